//! The least powers for a plan's channels, from the scorer's own couplings.

use super::state::State;
use crate::ids::{LinkId, Receiver};
use crate::plan::Plan;
use crate::score::{Emissions, most_culled};
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// Radios are set in tenths of a decibel. Where those do not fit, hundredths may.
const STEPS_IN_A_DB: [f64; 2] = [10.0, 100.0];
/// Covers the rounding of a tolerance to `f32`.
const ROUNDING: f64 = 1.0 + 1e-6;
/// What a loud neighbour's coupling errs by goes away with that neighbour, so its I/N is capped.
const MOST_CORRECTION: f64 = 3.0;

/// For each link, its interferers and the I/N that each gives at today's power.
pub(super) struct Gains(TiVec<LinkId, Vec<(LinkId, f64)>>);

impl State<'_> {
    fn power_dbw(&self, link: LinkId, power: f64) -> f64 {
        self.problem.model.scenario.power_dbw(link.0) + Db::from_ratio(power).0
    }

    fn channel_plan(&self) -> Plan {
        Plan {
            dishes_mhz: vec![None; self.problem.model.dishes.len()],
            ..self.problem.plan(&self.assignment())
        }
    }

    /// The scorer leaves out the weakest interferers, so they are measured at about the final powers.
    pub fn measure(&self) -> Gains {
        let plan = self.channel_plan();
        let powers = self.radios.iter_enumerated();
        let powers_dbw =
            powers.map(|(link, own)| (own.power > 0.0).then(|| self.power_dbw(link, own.power)));
        let model = self.problem.model.at_powers(&Vec::from_iter(powers_dbw));
        let mut emissions = Emissions::new(&model, &plan.links);
        let row = |link: LinkId| {
            let mut row = Vec::new();
            if let Some(carrier) = plan.links[link.0] {
                let noise_w = model.link_noise(carrier.bandwidth_mhz).watts();
                emissions.visit(Receiver::Link(link), &carrier, |source| {
                    row.push((source.link, source.watts / noise_w / self.radios[source.link].power))
                });
            }
            row
        };
        Gains(model.links.keys().map(row).collect())
    }

    /// Adds to each link's noise what the stored couplings miss.
    pub fn calibrate(&mut self, gains: &Gains) {
        for (link, row) in gains.0.iter_enumerated() {
            let i_over_n: f64 =
                row.iter().map(|&(source, gain)| gain * self.radios[source].power).sum();
            self.change(link, |radio| {
                radio.background = 1.0 + (i_over_n - radio.i_over_n).clamp(0.0, MOST_CORRECTION)
            });
        }
        self.settle();
    }

    /// A link that cannot keep its floor sends all that it can.
    pub fn plan_at_least_powers(&self, gains: &Gains) -> Plan {
        let [coarse, fine] = STEPS_IN_A_DB;
        let (powers_dbw, does_fit) = self.least_powers_dbw(gains, coarse);
        let powers_dbw = if does_fit { powers_dbw } else { self.least_powers_dbw(gains, fine).0 };
        let scenario = &self.problem.model.scenario;
        let changed = powers_dbw
            .iter_enumerated()
            .map(|(link, &own)| Some(own).filter(|&own| own != scenario.power_dbw(link.0)));
        self.channel_plan().with_powers(changed)
    }

    /// Raises each link from its least until all keep their floors. Says whether that is within their greatest.
    fn least_powers_dbw(&self, gains: &Gains, steps_in_a_db: f64) -> (TiVec<LinkId, f64>, bool) {
        let model = &self.problem.model;
        let margin = most_culled(model) * ROUNDING;
        let on_a_step = |link: LinkId, power: f64| {
            let range_dbw = model.scenario.power_range_dbw(link.0);
            let wanted_dbw = self.power_dbw(link, power);
            let step_dbw = (wanted_dbw * steps_in_a_db - 1e-6).ceil() / steps_in_a_db;
            step_dbw.clamp(*range_dbw.start(), *range_dbw.end())
        };
        let ratio =
            |link: LinkId, power_dbw: f64| Db(power_dbw - model.scenario.power_dbw(link.0)).ratio();
        let start = |link: LinkId| match self.radios[link].power {
            0.0 => model.scenario.power_dbw(link.0),
            _ => on_a_step(link, self.terms.powers[link].least),
        };
        let mut powers_dbw: TiVec<LinkId, f64> = model.links.keys().map(start).collect();
        let mut powers: TiVec<LinkId, f64> =
            powers_dbw.iter_enumerated().map(|(link, &own)| ratio(link, own)).collect();
        let mut does_fit = true;
        let mut has_risen = true;
        while std::mem::take(&mut has_risen) {
            for (link, row) in gains.0.iter_enumerated() {
                let i_over_n: f64 = row.iter().map(|&(source, gain)| gain * powers[source]).sum();
                let need = (1.0 + i_over_n) * self.radios[link].sensitivity;
                let most = self.terms.powers[link].most;
                does_fit &= need <= 1.0;
                let wanted = most * (need * margin).min(1.0);
                if wanted > powers[link] && on_a_step(link, wanted) > powers_dbw[link] {
                    powers_dbw[link] = on_a_step(link, wanted);
                    powers[link] = ratio(link, powers_dbw[link]);
                    has_risen = true;
                }
            }
        }
        (powers_dbw, does_fit)
    }
}
