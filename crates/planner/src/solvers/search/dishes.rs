//! The dishes' carriers during a search, with the interference that each would meet on every one.

use super::utility::Utility;
use crate::ids::{ChannelId, DishId, LinkId};
use crate::matching::best_matching;
use crate::solvers::problem::{DishOption, Problem};
use typed_index_collections::{TiSlice, TiVec};

/// An I/N that a survey may overlook. The move itself still counts it.
const FAINT: f64 = 2e-3;

pub(super) struct Dishes<'a> {
    problem: &'a Problem,
    pub carriers: TiVec<DishId, usize>,
    /// The dish on each satellite carrier.
    tenants: Vec<Option<DishId>>,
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
            tenants: vec![None; offered],
            i_over_n: vec![vec![0.0; offered]; count].into(),
            corrections: vec![1.0; count].into(),
        };
        dishes.retune_all(&(0..count).collect::<TiVec<_, _>>());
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
        utility.of_dish(dish, &self.problem.dish_options[dish][carrier], i_over_n)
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
            if let Some(dish) = self.tenants[carrier] {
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
            let Some(dish) = self.tenants[leak.carrier] else { continue };
            let coupling = self.problem.dish_couplings[link][dish];
            if coupling * leak.factor < FAINT {
                continue;
            }
            let now = leaks[from].iter().find(|now| now.carrier == leak.carrier);
            let own = now.map_or(0.0, |now| coupling * now.factor);
            gain += self.utility_on(utility, dish, leak.carrier, coupling * leak.factor - own)
                - self.utility_on(utility, dish, leak.carrier, -own);
        }
        gain
    }

    /// Moves a dish, swapping with any that is there, and returns the gain in utility.
    pub fn retune(&mut self, utility: &Utility, dish: DishId, to: usize) -> f64 {
        let from = self.carriers[dish];
        let gain_of = |dish: DishId, from: usize, to: usize| {
            self.utility_on(utility, dish, to, 0.0) - self.utility_on(utility, dish, from, 0.0)
        };
        let mut gain = gain_of(dish, from, to);
        if let Some(other) = self.tenants[to] {
            gain += gain_of(other, to, from);
            self.carriers[other] = from;
        }
        self.carriers[dish] = to;
        self.tenants.swap(from, to);
        gain
    }

    pub fn retune_all(&mut self, carriers: &TiSlice<DishId, usize>) {
        self.carriers = carriers.to_vec();
        self.tenants.fill(None);
        carriers.iter_enumerated().for_each(|(dish, &carrier)| self.tenants[carrier] = Some(dish));
    }

    /// The Hungarian method, with the links where they are.
    pub fn rematch(&mut self, utility: &Utility) {
        let carriers = best_matching(self.carriers.len(), self.offered(), |dish, carrier| {
            self.utility_on(utility, DishId(dish), carrier, 0.0)
        });
        self.retune_all(&TiVec::from(carriers));
    }
}
