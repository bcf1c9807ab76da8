//! The dishes' carriers during a search, with the interference that each would meet on every one.

use super::worth::Worth;
use crate::matching::best_matching;
use crate::solvers::problem::{DishOption, Problem};

/// An I/N that a survey may overlook. The move itself still counts it.
const FAINT: f64 = 2e-3;

pub(super) struct Dishes<'a> {
    problem: &'a Problem,
    pub carriers: Vec<usize>,
    /// The dish on each satellite carrier.
    tenants: Vec<Option<usize>>,
    /// I/N by dish, then by satellite carrier.
    heard: Vec<Vec<f64>>,
    /// For each dish, the true I/N over that of the stored couplings.
    pub corrections: Vec<f64>,
}

impl<'a> Dishes<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (dishes, offered) =
            (problem.model.dish_count(), problem.model.rules.satellite_carriers.len());
        Self {
            problem,
            carriers: (0..dishes).collect(),
            tenants: (0..offered).map(|carrier| (carrier < dishes).then_some(carrier)).collect(),
            heard: vec![vec![0.0; offered]; dishes],
            corrections: vec![1.0; dishes],
        }
    }

    pub fn offered(&self) -> usize {
        self.tenants.len()
    }

    /// A dish's own carrier, and the I/N on it.
    pub fn reception(&self, dish: usize) -> (&DishOption, f64) {
        let carrier = self.carriers[dish];
        (
            &self.problem.dish_options[dish][carrier],
            self.heard[dish][carrier] * self.corrections[dish],
        )
    }

    fn worth_on(&self, worth: &Worth, dish: usize, carrier: usize, more_heard: f64) -> f64 {
        let heard = (self.heard[dish][carrier] + more_heard) * self.corrections[dish];
        worth.of_dish(dish, &self.problem.dish_options[dish][carrier], heard)
    }

    /// Takes a link's move into account, and returns the gain in worth.
    pub fn follow(&mut self, worth: &Worth, link: usize, from: usize, to: usize) -> f64 {
        let (leaks, couplings) =
            (&self.problem.channels.dish_leaks, &self.problem.dish_couplings[link]);
        let removed = leaks[from].iter().map(|&(carrier, leak)| (carrier, -leak));
        let mut gain = 0.0;
        for (carrier, leak) in removed.chain(leaks[to].iter().copied()) {
            if let Some(dish) = self.tenants[carrier] {
                gain += self.worth_on(worth, dish, carrier, couplings[dish] * leak)
                    - self.worth_on(worth, dish, carrier, 0.0);
            }
            self.heard
                .iter_mut()
                .zip(couplings)
                .for_each(|(heard, coupling)| heard[carrier] += coupling * leak);
        }
        gain
    }

    /// The dishes' worth with `link` on `to`, less that with it off the air. It is now on `from`.
    #[inline]
    pub fn gain_on(&self, worth: &Worth, link: usize, from: usize, to: usize) -> f64 {
        let leaks = &self.problem.channels.dish_leaks;
        let mut gain = 0.0;
        for &(carrier, leak) in &leaks[to] {
            let Some(dish) = self.tenants[carrier] else { continue };
            let coupling = self.problem.dish_couplings[link][dish];
            if coupling * leak < FAINT {
                continue;
            }
            let own = leaks[from]
                .iter()
                .find(|(other, _)| *other == carrier)
                .map_or(0.0, |(_, leak)| coupling * leak);
            gain += self.worth_on(worth, dish, carrier, coupling * leak - own)
                - self.worth_on(worth, dish, carrier, -own);
        }
        gain
    }

    /// Moves a dish, swapping with any that is there, and returns the gain in worth.
    pub fn retune(&mut self, worth: &Worth, dish: usize, to: usize) -> f64 {
        let (from, other) = (self.carriers[dish], self.tenants[to]);
        let mut gain = self.worth_on(worth, dish, to, 0.0) - self.worth_on(worth, dish, from, 0.0);
        if let Some(other) = other {
            gain += self.worth_on(worth, other, from, 0.0) - self.worth_on(worth, other, to, 0.0);
            self.carriers[other] = from;
        }
        self.carriers[dish] = to;
        self.tenants.swap(from, to);
        gain
    }

    pub fn retune_all(&mut self, carriers: &[usize]) {
        self.carriers = carriers.to_vec();
        self.tenants.fill(None);
        carriers.iter().enumerate().for_each(|(dish, &carrier)| self.tenants[carrier] = Some(dish));
    }

    /// The Hungarian method, with the links where they are.
    pub fn rematch(&mut self, worth: &Worth) {
        let carriers = best_matching(self.carriers.len(), self.offered(), |dish, carrier| {
            self.worth_on(worth, dish, carrier, 0.0)
        });
        self.retune_all(&carriers);
    }
}
