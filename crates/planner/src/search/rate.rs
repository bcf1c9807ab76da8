//! Rates as the solvers count them: from the capacity x = log2(1 + SINR), in units of one carrier.

use super::fast_math::log2;
use crate::ids::LinkId;
use crate::model::Model;
use crate::score::{Modem, Modems, shannon_bit_s_hz};
use crate::settings::RateModel;
use crate::sort;
use skyhop_propagation::units::Db;
use std::collections::BTreeMap;
use typed_index_collections::TiVec;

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
    /// A positive `leeway` lets each step start that much early.
    fn new(model: &Model, modem: Modem, width_mhz: f64, power_dbw: f64, leeway: f64) -> Self {
        let is_stepped = model.scenario.settings.rate_model == RateModel::Modem;
        let steps = modem.steps().filter(|_| is_stepped).map(|step| {
            (
                shannon_bit_s_hz(Db(step.threshold.at(power_dbw))) - leeway,
                step.rate_mbps / width_mhz,
            )
        });
        let mut steps: Vec<(f64, f64)> = steps.collect();
        sort::by(&mut steps, |a, b| a.0.total_cmp(&b.0));
        steps.dedup_by(|harder, kept| harder.1 <= kept.1);
        Self { steps }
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

/// The curves of a model's receivers, at today's powers.
pub(crate) struct Curves {
    /// The settings' modem first, then one for each different radio.
    of_links: Vec<Curve>,
    places: TiVec<LinkId, u32>,
    pub of_dishes: Curve,
}

impl Curves {
    /// A positive `leeway` lets each step start that much early.
    pub fn new(model: &Model, leeway: f64) -> Self {
        let table = Modem::Table { steps: &model.scenario.settings.modulations, width_mhz: 1.0 };
        let mut of_links = vec![Curve::new(model, table, 1.0, 0.0, leeway)];
        let mut known = BTreeMap::new();
        let place = |link: LinkId| {
            let width_mhz = model.rules.width_mhz(link.0);
            let modem @ Modem::Radio { .. } = model.modem(link, width_mhz) else { return 0 };
            let curve = Curve::new(model, modem, width_mhz, model.links[link].power.0, leeway);
            let key =
                Vec::from_iter(curve.steps.iter().map(|step| [step.0, step.1].map(f64::to_bits)));
            *known.entry(key).or_insert_with(|| {
                of_links.push(curve);
                of_links.len() as u32 - 1
            })
        };
        let places = model.links.keys().map(place).collect();
        let of_dishes = Curve::new(model, Modems::new(model).of_dishes(1.0), 1.0, 0.0, leeway);
        Self { of_links, places, of_dishes }
    }

    #[inline(always)]
    pub fn of_link(&self, link: LinkId) -> &Curve {
        match &self.of_links[..] {
            [only] => only,
            all => &all[self.places[link] as usize],
        }
    }

    /// Whether rates are a modem's.
    pub fn are_stepped(&self) -> bool {
        self.of_dishes.is_stepped()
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
