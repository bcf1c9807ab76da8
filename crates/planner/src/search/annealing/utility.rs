//! What a receiver's SINR is worth to the search.
//!
//! Floors are soft. A receiver under its aim costs its shortfall times a pressure, and the pressure
//! grows for as long as it stays there, until the search has to make room for it.

use crate::ids::{DishId, LinkId};
use crate::search::fast_math::log2;
use crate::search::problem::{Choice, DishOption, Problem};
use crate::search::rate::{Curves, capacity, unit_width_mhz};
use typed_index_collections::TiVec;

/// Steps start this much late, and limits are met with this much to spare, in bits. It covers the
/// difference between the sparse sums and the exact ones.
pub(super) const GUARD: f64 = 0.004;
pub(super) const LEAST_PRESSURE: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Priority {
    /// Of its rate.
    pub weight: f64,
    /// The capacity that a link should reach on any option. A dish has its allowance instead.
    pub aim: f64,
    /// That which its own floor asks for on the option that it has.
    pub floor: f64,
    pub pressure: f64,
}

/// The capacity that a link's own floor asks for on one option.
#[inline(always)]
pub(super) fn floor_on(choice: &Choice, slot: usize) -> f64 {
    let [least_sinr, snr] = [choice.least_sinr[slot], choice.snr[slot]].map(f64::from);
    if least_sinr == 0.0 {
        return 0.0;
    }
    let guarded = capacity(least_sinr) + GUARD;
    if least_sinr <= snr { guarded.min(capacity(snr) - 1e-6) } else { guarded }
}

pub(super) struct Utility {
    pub curves: Curves,
    pub links: TiVec<LinkId, Priority>,
    pub dishes: TiVec<DishId, Priority>,
    /// The weight of the capacity beside a modem's rate.
    pub tie_break: f64,
    /// The cost of the square of what a dish loses to interference. It evens the dishes out.
    pub dish_fairness: f64,
}

impl Utility {
    pub fn new(problem: &Problem, weights: [f64; 2]) -> Self {
        let model = &problem.model;
        let scale = unit_width_mhz(model) * if weights[0] > 0.0 { weights[0] } else { weights[1] };
        let priority = |weighted_mhz: f64| Priority {
            weight: weighted_mhz / scale,
            aim: 0.0,
            floor: 0.0,
            pressure: LEAST_PRESSURE,
        };

        Self {
            links: (0..model.links.len())
                .map(|link| priority(weights[0] * model.rules.width_mhz(link)))
                .collect(),
            dishes: vec![
                priority(weights[1] * model.scenario.settings.satellite_bandwidth_mhz);
                model.dishes.len()
            ]
            .into(),
            tie_break: 0.0,
            dish_fairness: 0.0,
            curves: Curves::new(model, -GUARD),
        }
    }

    #[inline(always)]
    pub fn of_link(&self, link: LinkId, capacity: f64) -> f64 {
        self.of_link_over(link, capacity, self.links[link].floor)
    }

    /// The same with the floor of another option.
    #[inline(always)]
    pub fn of_link_over(&self, link: LinkId, capacity: f64, floor: f64) -> f64 {
        let priority = &self.links[link];
        let shortfall = if floor > priority.aim { floor } else { priority.aim } - capacity;
        let penalty = if shortfall > 0.0 { priority.pressure * shortfall } else { 0.0 };
        priority.weight * (self.curves.of_link(link).rate(capacity) + self.tie_break * capacity)
            - penalty
    }

    /// The slope of [`Self::of_link`].
    #[inline(always)]
    pub fn link_slope(&self, link: LinkId, capacity: f64) -> f64 {
        let priority = &self.links[link];
        priority.weight * (self.curves.of_link(link).slope(capacity) + self.tie_break)
            + if capacity < priority.aim || capacity < priority.floor {
                priority.pressure
            } else {
                0.0
            }
    }

    pub fn of_dish(
        &self,
        dish: DishId,
        option: &DishOption,
        interference: f64,
        time_share: f64,
    ) -> f64 {
        let priority = &self.dishes[dish];
        let now = capacity(option.sinr(interference));
        let mut utility =
            time_share * priority.weight * (self.curves.of_dishes.rate(now) + self.tie_break * now);
        if self.dish_fairness > 0.0 {
            let lost = capacity(option.sinr(0.0)) - now;
            utility -= self.dish_fairness * lost * lost;
        }
        utility - priority.pressure * dish_excess(option, interference)
    }
}

/// How far a dish's interference is over its allowance, in bits. A floor that is out of reach on
/// this carrier costs the same whatever the links do.
pub(super) fn dish_excess(option: &DishOption, interference: f64) -> f64 {
    if option.allowance <= 0.0 {
        return 20.0;
    }
    let share = interference * (1.0 + GUARD) / option.allowance;
    if share > 1.0 { 0.1 + log2(share) } else { 0.0 }
}
