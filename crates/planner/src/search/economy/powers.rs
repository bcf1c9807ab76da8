//! The least powers for a plan's channels, from the scorer's own couplings.

use super::state::State;
use super::transceiver::Transceiver;
use crate::ids::{LinkId, Receiver};
use crate::plan::Plan;
use crate::score::{Emissions, InAFade, OpenPowers, most_culled};
use crate::settings::PowerChanges;
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// Radios are set in tenths of a decibel. Where those do not fit, hundredths may.
const STEPS_IN_A_DB: [f64; 2] = [10.0, 100.0];
/// Covers the rounding of a link's terms to `f32`.
const ROUNDING: f64 = 1.0 + 2e-6;
/// What a loud neighbour's coupling errs by goes away with that neighbour, so its I/N is capped.
const MOST_CORRECTION: f64 = 3.0;

/// An interferer's I/N at one link, where it sends as today.
#[derive(Clone, Copy)]
pub(super) struct Gain {
    pub source: LinkId,
    pub i_over_n: f64,
    /// The part of that which the victim's own fade takes away.
    pub relief: f64,
}

/// For each link, its interferers.
pub(super) struct Gains(pub TiVec<LinkId, Vec<Gain>>);

/// What each link sends in clear sky, on the steps that radios have.
#[derive(Clone)]
pub(super) struct Powers<'a> {
    pub state: &'a State<'a>,
    /// `None` off the air.
    open: TiVec<LinkId, Option<OpenPowers>>,
    pub sent_dbw: TiVec<LinkId, f64>,
    /// The same over today's.
    pub ratios: TiVec<LinkId, f64>,
    pub steps_in_a_db: f64,
}

impl<'a> Powers<'a> {
    /// Each link at the next step up from `ratio` times today's.
    fn new(state: &'a State<'a>, steps_in_a_db: f64, ratio: impl Fn(&Transceiver) -> f64) -> Self {
        let model = &state.problem.model;
        let open = state.radios.iter_enumerated().map(|(link, radio)| {
            let carrier = state.problem.channels.carrier(radio.channel)?;
            Some(model.open_powers(link, &carrier, state.terms.power_changes))
        });
        let mut powers = Self {
            state,
            open: open.collect(),
            sent_dbw: vec![0.0; model.links.len()].into(),
            ratios: vec![1.0; model.links.len()].into(),
            steps_in_a_db,
        };
        for (link, radio) in state.radios.iter_enumerated() {
            powers.set(link, powers.on_a_step(link, ratio(radio)));
        }
        powers
    }

    pub fn today_dbw(&self, link: LinkId) -> f64 {
        self.state.problem.model.scenario.sent_dbw(link.0)
    }

    /// Today's, or the nearest to it that the link may send.
    pub fn usual_dbw(&self, link: LinkId) -> f64 {
        let today_dbw = self.today_dbw(link);
        self.open[link].map_or(today_dbw, |open| today_dbw.clamp(open.least_dbw, open.most_dbw))
    }

    /// Today's power counts as a step, so that a link that needs just that is left alone.
    pub fn on_a_step(&self, link: LinkId, ratio: f64) -> f64 {
        let wanted_dbw = self.today_dbw(link) + Db::from_ratio(ratio).0;
        let usual_dbw = self.usual_dbw(link);
        let step_dbw = self.open[link]
            .map_or(usual_dbw, |open| open.on_a_step(wanted_dbw, self.steps_in_a_db));
        if wanted_dbw - 1e-6 <= usual_dbw { step_dbw.min(usual_dbw) } else { step_dbw }
    }

    pub fn set(&mut self, link: LinkId, sent_dbw: f64) {
        self.sent_dbw[link] = sent_dbw;
        self.ratios[link] = Db(sent_dbw - self.today_dbw(link)).ratio();
    }

    /// `link` with what it hears at these powers.
    pub fn hearing(&self, gains: &Gains, link: LinkId) -> Transceiver {
        let silent =
            Transceiver { background: 1.0, i_over_n: 0.0, relief: 0.0, ..self.state.radios[link] };
        gains.0[link].iter().fold(silent, |radio, gain| Transceiver {
            i_over_n: radio.i_over_n + gain.i_over_n * self.ratios[gain.source],
            relief: radio.relief + gain.relief * self.ratios[gain.source],
            ..radio
        })
    }

    /// Covers the interferers that the scorer leaves out.
    pub fn margin(&self) -> f64 {
        most_culled(&self.state.problem.model) * ROUNDING
    }

    /// Raises each link until all keep their floors. Says whether that is within their greatest.
    fn raise_to_the_floors(&mut self, gains: &Gains) -> bool {
        let scenario = &self.state.problem.model.scenario;
        let mut does_fit = true;
        let mut has_risen = true;
        while std::mem::take(&mut has_risen) {
            for link in gains.0.keys() {
                let radio = self.hearing(gains, link);
                does_fit &= radio.need() <= 1.0;
                // The two links of an XPIC pair send alike, or the weaker would lose its discrimination.
                let twin = scenario.xpic_twin(link).map_or(0.0, |twin| self.ratios[twin]);
                let wanted = radio.wanted(self.margin()).max(twin);
                if wanted > self.ratios[link] && self.on_a_step(link, wanted) > self.sent_dbw[link]
                {
                    self.set(link, self.on_a_step(link, wanted));
                    has_risen = true;
                }
            }
        }
        does_fit
    }

    fn plan(&self) -> Plan {
        let scenario = &self.state.problem.model.scenario;
        let changed = |now: f64, today: f64| {
            Some((now * 1e10).round() / 1e10).filter(|_| (now - today).abs() > 1e-9)
        };
        let settings = self.open.iter_enumerated().map(|(link, open)| {
            let Some(open) = open else { return (None, None) };
            let sent_dbw = self.sent_dbw[link];
            let atpc_db = match open.in_a_fade {
                InAFade::MoreBy(atpc_db) => atpc_db,
                InAFade::Fixed(full_dbw) => full_dbw - sent_dbw,
            };
            (
                changed(open.full_dbw(sent_dbw), scenario.power_dbw(link.0)),
                changed(atpc_db, scenario.network.links[link.0].atpc_db),
            )
        });
        let (powers_dbw, atpc_db): (Vec<_>, Vec<_>) = settings.unzip();
        self.state.channel_plan().with_powers(powers_dbw).with_atpc(atpc_db)
    }
}

impl<'a> State<'a> {
    /// At today's powers.
    pub fn channel_plan(&self) -> Plan {
        let dishes_mhz = vec![None; self.problem.model.dishes.len()];
        Plan { dishes_mhz, ..self.problem.plan(&self.assignment()) }
    }

    /// The scorer leaves out the weakest interferers, so they are measured at about the final powers.
    pub fn measure(&self) -> Gains {
        self.measure_at(&self.radios.iter().map(|radio| radio.power).collect())
    }

    fn measure_at(&self, ratios: &TiVec<LinkId, f64>) -> Gains {
        let plan = self.channel_plan();
        let scenario = &self.problem.model.scenario;
        let powers_dbw = ratios.iter_enumerated().map(|(link, &ratio)| {
            (ratio > 0.0).then(|| scenario.power_dbw(link.0) + Db::from_ratio(ratio).0)
        });
        let model = self.problem.model.at_powers(&Vec::from_iter(powers_dbw), &[]);
        let mut emissions = Emissions::new(&model, &plan.links);
        let row = |link: LinkId| {
            let mut row = Vec::new();
            let Some(carrier) = plan.links[link.0] else { return row };
            let noise_w = model.link_noise(link, carrier.bandwidth_mhz).watts();
            emissions.visit(Receiver::Link(link), &carrier, |source| {
                let i_over_n = source.watts / noise_w / ratios[source.link];
                let relief = match self.terms.parallels[link].contains(&source.link) {
                    true => i_over_n * self.relieved_share(source.link, link),
                    false => 0.0,
                };
                row.push(Gain { source: source.link, i_over_n, relief });
            });
            row
        };
        Gains(model.links.keys().map(row).collect())
    }

    /// Adds to each link's noise what the stored couplings miss.
    pub fn calibrate(&mut self, gains: &Gains) {
        for (link, row) in gains.0.iter_enumerated() {
            let heard = row.iter().map(|gain| gain.i_over_n * self.radios[gain.source].power);
            let i_over_n: f64 = heard.sum();
            self.change(link, |radio| {
                radio.background = 1.0 + (i_over_n - radio.i_over_n).clamp(0.0, MOST_CORRECTION)
            });
        }
        self.settle();
    }

    /// A link that cannot keep its floor sends all that is of use to it.
    fn least_powers(&'a self, gains: &Gains) -> Powers<'a> {
        let attempt = |steps_in_a_db: f64| {
            let mut powers = Powers::new(self, steps_in_a_db, |radio| radio.terms.least.into());
            (powers.raise_to_the_floors(gains), powers)
        };
        let [coarse, fine] = STEPS_IN_A_DB;
        let (does_fit, powers) = attempt(coarse);
        if does_fit { powers } else { attempt(fine).1 }
    }

    /// The plan with the powers that `power.changes` asks for, and the gains if they had to be measured.
    pub fn powered_plan(&'a self) -> (Plan, Option<Gains>) {
        if self.terms.power_changes == PowerChanges::None {
            return (self.channel_plan(), None);
        }
        let gains = self.measure();
        let least = self.least_powers(&gains);
        if self.terms.power_changes == PowerChanges::All {
            return (least.plan(), Some(gains));
        }
        // Interferers that were too faint to count may be loud at today's powers, so they are measured again.
        let louder = self.measure_at(&least.near_today(&gains).ratios);
        (self.least_powers(&louder).near_today(&louder).plan(), Some(gains))
    }
}
