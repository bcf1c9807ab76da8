//! The carrier and the interference at every receiver.

use super::interference::Airwaves;
use super::{Modems, shannon_bit_s_hz};
use crate::matching::best_matching;
use crate::model::Model;
use crate::plan::{Carrier, Plan};

/// The costly half of a score, which can follow a moving station.
#[derive(Clone, Debug)]
pub struct Levels {
    pub(crate) carriers: Vec<Option<Carrier>>,
    pub(crate) interference_w: Vec<f64>,
}

impl Levels {
    pub fn new(model: &Model, plan: &Plan) -> Self {
        let mut airwaves = Airwaves::new(model, &plan.links);
        let links = plan.links.iter().enumerate();
        let interference_w = links
            .map(|(link, carrier)| carrier.map_or(0.0, |carrier| airwaves.total_w(link, &carrier)))
            .collect();
        Self::with_dishes(model, plan, &mut airwaves, interference_w)
    }

    /// The levels of `plan` under `model`, from these levels under `before`. Where few links differ,
    /// only their own couplings are worked out again. Each call may add as much error as culling
    /// does, so start each from the same levels, and finish a drag with [`Levels::new`].
    pub fn moved(&self, before: &Model, model: &Model, plan: &Plan) -> Self {
        let changed =
            model.links_changed_since(before).filter(|_| self.carriers.starts_with(&plan.links));
        let Some(changed) = changed else { return Self::new(model, plan) };
        let moved: Vec<_> = plan
            .links
            .iter()
            .zip(&changed)
            .map(|(carrier, &changed)| carrier.filter(|_| changed))
            .collect();
        let (then, now) = (Airwaves::new(before, &moved), Airwaves::new(model, &moved));
        let mut airwaves = Airwaves::new(model, &plan.links);
        let interference_w = plan.links.iter().enumerate().map(|(link, carrier)| match carrier {
            None => 0.0,
            Some(carrier) if changed[link] => airwaves.total_w(link, carrier),
            Some(carrier) => {
                let sum_w = |moved: &Airwaves| {
                    moved.sources(link, carrier).iter().map(|(_, watts)| watts).sum::<f64>()
                };
                let rest_w = self.interference_w[link] - sum_w(&then);
                // Where the moved links drowned the rest, the difference says little about it.
                if rest_w < 0.5 * self.interference_w[link] {
                    airwaves.total_w(link, carrier)
                } else {
                    rest_w + sum_w(&now)
                }
            }
        });
        let interference_w = interference_w.collect();
        Self::with_dishes(model, plan, &mut airwaves, interference_w)
    }

    fn with_dishes(
        model: &Model,
        plan: &Plan,
        airwaves: &mut Airwaves,
        mut interference_w: Vec<f64>,
    ) -> Self {
        assert!(plan.fits(&model.scenario), "the plan is for another network");
        let mut carriers = plan.links.clone();
        for (dish, carrier) in dish_carriers(model, plan, airwaves).into_iter().enumerate() {
            interference_w.push(airwaves.total_w(model.link_count() + dish, &carrier));
            carriers.push(Some(carrier));
        }
        Self { carriers, interference_w }
    }
}

/// The plan's own, and for the dishes that have none, the best matching to the carriers left.
fn dish_carriers(model: &Model, plan: &Plan, airwaves: &mut Airwaves) -> Vec<Carrier> {
    let width_mhz = model.scenario.settings.satellite_bandwidth_mhz;
    let mut carriers: Vec<_> = plan
        .dishes_mhz
        .iter()
        .map(|freq_mhz| freq_mhz.map(|freq_mhz| Carrier::new(freq_mhz, width_mhz)))
        .collect();
    let waiting: Vec<usize> =
        (0..carriers.len()).filter(|&dish| carriers[dish].is_none()).collect();
    let (offered, modems) = (&model.rules.satellite_carriers, Modems::new(model));
    let chosen = best_matching(waiting.len(), offered.len(), |row, column| {
        let (receiver, carrier) = (model.link_count() + waiting[row], &offered[column]);
        let budget = model.budget(receiver, carrier, &model.tuning(carrier.freq_mhz));
        let interference_w = airwaves.total_w(receiver, carrier);
        let sinr = budget.sinr(interference_w);
        let is_taken = carriers.iter().flatten().any(|taken| taken.overlap_mhz(carrier) > 0.0);
        let is_exposed = interference_w > model.dish_allowance_w(&budget);
        // A free carrier first, then a protected one, then the rate, then the margin.
        let rate_bit_s_hz = modems.rate_mbps(&budget, carrier, sinr) / width_mhz;
        rate_bit_s_hz + 1e-4 * shannon_bit_s_hz(sinr)
            - 1e2 * f64::from(is_exposed)
            - 1e5 * f64::from(is_taken)
    });
    waiting.iter().zip(chosen).for_each(|(&dish, column)| carriers[dish] = Some(offered[column]));
    carriers.into_iter().flatten().collect()
}
