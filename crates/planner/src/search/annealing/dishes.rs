//! The dishes' carriers during a search, with the interference that each would meet on every one.

use super::utility::{Utility, dish_excess};
use crate::ids::{ChannelId, DishId, LinkId};
use crate::matching::{best_matching, share_out};
use crate::search::problem::{DishOption, Problem};
use typed_index_collections::{TiSlice, TiVec};

/// An I/N that a survey may overlook. The move itself still counts it.
const FAINT: f64 = 2e-3;

pub(super) struct Dishes<'a> {
    problem: &'a Problem,
    pub carriers: TiVec<DishId, usize>,
    /// The dishes on each satellite carrier.
    tenants: Vec<Vec<DishId>>,
    /// On each satellite carrier, by the stored couplings.
    i_over_n: TiVec<DishId, Vec<f64>>,
    /// The true I/N over that of the stored couplings.
    corrections: TiVec<DishId, f64>,
}

impl<'a> Dishes<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let count = problem.model.dishes.len();
        let offered = problem.model.rules.satellite_carriers.len();
        let mut dishes = Self {
            problem,
            carriers: TiVec::new(),
            tenants: vec![Vec::new(); offered],
            i_over_n: vec![vec![0.0; offered]; count].into(),
            corrections: vec![1.0; count].into(),
        };
        dishes.retune_all(&(0..count).map(|dish| dish % offered).collect::<TiVec<_, _>>());
        dishes
    }

    pub fn offered(&self) -> usize {
        self.tenants.len()
    }

    /// A dish's own carrier, and the I/N on it.
    pub fn reception(&self, dish: DishId) -> (&DishOption, f64) {
        let carrier = self.carriers[dish];
        let i_over_n = self.i_over_n[dish][carrier] * self.corrections[dish];
        (&self.problem.dish_options[dish][carrier], i_over_n)
    }

    /// Scales a dish's sums to the I/N that the scorer found.
    pub fn correct(&mut self, dish: DishId, true_i_over_n: f64) {
        let stored = self.reception(dish).1 / self.corrections[dish];
        self.corrections[dish] =
            if stored > 1e-9 { (true_i_over_n / stored).clamp(1.0, 2.0) } else { 1.0 };
    }

    fn utility_on(&self, utility: &Utility, dish: DishId, carrier: usize, more: f64) -> f64 {
        let i_over_n = (self.i_over_n[dish][carrier] + more) * self.corrections[dish];
        let time_share = 1.0 / self.tenants[carrier].len().max(1) as f64;
        utility.of_dish(dish, &self.problem.dish_options[dish][carrier], i_over_n, time_share)
    }

    fn utility_of(&self, utility: &Utility, carriers: impl IntoIterator<Item = usize>) -> f64 {
        let of_carrier = |carrier: usize| {
            self.tenants[carrier]
                .iter()
                .map(move |&dish| self.utility_on(utility, dish, carrier, 0.0))
        };
        carriers.into_iter().flat_map(of_carrier).sum()
    }

    /// Takes a link's move into account, and returns the gain in utility.
    pub fn follow(
        &mut self,
        utility: &Utility,
        link: LinkId,
        from: ChannelId,
        to: ChannelId,
    ) -> f64 {
        let leaks = &self.problem.leaks.into_dishes;
        let couplings = &self.problem.dish_couplings[link];
        let removed = leaks[from].iter().map(|leak| (leak.carrier, -leak.factor));
        let added = leaks[to].iter().map(|leak| (leak.carrier, leak.factor));
        let mut gain = 0.0;
        for (carrier, factor) in removed.chain(added) {
            for &dish in &self.tenants[carrier] {
                gain += self.utility_on(utility, dish, carrier, couplings[dish] * factor)
                    - self.utility_on(utility, dish, carrier, 0.0);
            }
            for (i_over_n, coupling) in self.i_over_n.iter_mut().zip(couplings) {
                i_over_n[carrier] += coupling * factor;
            }
        }
        gain
    }

    /// The dishes' utility with `link` on `to`, less that with it off the air. It is now on `from`.
    #[inline]
    pub fn gain_on(&self, utility: &Utility, link: LinkId, from: ChannelId, to: ChannelId) -> f64 {
        let leaks = &self.problem.leaks.into_dishes;
        let mut gain = 0.0;
        for leak in &leaks[to] {
            for &dish in &self.tenants[leak.carrier] {
                let coupling = self.problem.dish_couplings[link][dish];
                if coupling * leak.factor < FAINT {
                    continue;
                }
                let now = leaks[from].iter().find(|now| now.carrier == leak.carrier);
                let own = now.map_or(0.0, |now| coupling * now.factor);
                gain += self.utility_on(utility, dish, leak.carrier, coupling * leak.factor - own)
                    - self.utility_on(utility, dish, leak.carrier, -own);
            }
        }
        gain
    }

    /// The dish that has been on a carrier longest.
    pub fn tenant(&self, carrier: usize) -> Option<DishId> {
        self.tenants[carrier].first().copied()
    }

    /// Moves a dish, and `other` to where it was. Returns the gain in utility.
    pub fn swap(
        &mut self,
        utility: &Utility,
        dish: DishId,
        to: usize,
        other: Option<DishId>,
    ) -> f64 {
        let from = self.carriers[dish];
        let before = self.utility_of(utility, [from, to]);
        for (dish, carrier) in [(dish, to)].into_iter().chain(other.zip(Some(from))) {
            self.tenants[self.carriers[dish]].retain(|&tenant| tenant != dish);
            self.tenants[carrier].push(dish);
            self.carriers[dish] = carrier;
        }
        self.utility_of(utility, [from, to]) - before
    }

    pub fn retune_all(&mut self, carriers: &TiSlice<DishId, usize>) {
        self.carriers = carriers.to_vec();
        self.tenants.iter_mut().for_each(Vec::clear);
        carriers.iter_enumerated().for_each(|(dish, &carrier)| self.tenants[carrier].push(dish));
    }

    /// The Hungarian method, with the links where they are. Sharing out is not sure to gain, so it is
    /// taken only if it does.
    pub fn rematch(&mut self, utility: &Utility) {
        let before = self.carriers.clone();
        let utility_before = self.utility_of(utility, 0..self.offered());
        self.tenants.iter_mut().for_each(Vec::clear);
        let worth =
            |dish: usize, carrier: usize| self.utility_on(utility, DishId(dish), carrier, 0.0);
        if !self.problem.model.scenario.settings.dishes_share {
            let carriers = best_matching(before.len(), self.offered(), worth);
            return self.retune_all(&TiVec::from(carriers));
        }
        let is_protected = |dish: usize, carrier: usize| {
            let i_over_n = self.i_over_n[DishId(dish)][carrier] * self.corrections[DishId(dish)];
            dish_excess(&self.problem.dish_options[DishId(dish)][carrier], i_over_n) == 0.0
        };
        let carriers = share_out(before.len(), vec![0; self.offered()], &is_protected, &worth);
        self.retune_all(&TiVec::from(carriers));
        if self.utility_of(utility, 0..self.offered()) < utility_before {
            self.retune_all(&before);
        }
    }

    /// The share of its carrier's time that a dish has.
    pub fn time_share(&self, dish: DishId) -> f64 {
        1.0 / self.tenants[self.carriers[dish]].len() as f64
    }
}
