//! Rates as the solvers count them: from the capacity x = log2(1 + SINR), in units of one carrier.

use super::fast_math::log2;
use crate::model::Model;
use crate::score::{Modem, Modems, shannon_bit_s_hz};
use crate::settings::RateModel;
use skyhop_propagation::units::Db;

#[inline(always)]
pub(crate) fn capacity(sinr: f64) -> f64 {
    log2(1.0 + sinr)
}

/// From capacity to bit/s/Hz: itself, or a modem's staircase.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    /// The capacity at which each step starts, and its rate. Empty for Shannon.
    steps: Vec<(f64, f64)>,
}

impl Curve {
    /// For the links and for the dishes. A positive `leeway` lets each step start that much early.
    pub fn both(model: &Model, leeway: f64) -> [Self; 2] {
        let modems = Modems::new(model);
        [&modems.links, &modems.dishes].map(|modem: &Modem| {
            let steps = modem
                .steps()
                .iter()
                .filter(|_| model.scenario.settings.rate_model == RateModel::Modem);
            Self {
                steps: steps
                    .map(|step| (shannon_bit_s_hz(Db(step.threshold_db)) - leeway, step.bit_s_hz))
                    .collect(),
            }
        })
    }

    pub fn is_stepped(&self) -> bool {
        !self.steps.is_empty()
    }

    #[inline(always)]
    pub fn rate(&self, capacity: f64) -> f64 {
        if self.steps.is_empty() {
            return capacity;
        }
        self.steps.iter().rfind(|step| step.0 <= capacity).map_or(0.0, |step| step.1)
    }

    /// The least capacity that gives `rate`, or else that of the last step.
    pub fn capacity_for(&self, rate: f64) -> f64 {
        const ROUNDING: f64 = 1e-9;
        let enough = self.steps.iter().find(|step| step.1 + ROUNDING >= rate).or(self.steps.last());
        enough.filter(|_| rate > 0.0).map_or(rate, |step| step.0)
    }

    /// The slope with the steps smoothed out. It is flat well above the last one.
    #[inline(always)]
    pub fn slope(&self, capacity: f64) -> f64 {
        match self.steps.last() {
            None => 1.0,
            Some(&(start, rate)) if capacity < start + 0.2 => rate / start,
            Some(_) => 0.0,
        }
    }
}

/// The width against which rates are counted, so that temperatures suit any bandwidth.
pub(crate) fn unit_width_mhz(model: &Model) -> f64 {
    let links = model.links.len();
    if links == 0 {
        1.0
    } else {
        (0..links).map(|link| model.rules.width_mhz(link)).sum::<f64>() / links as f64
    }
}
