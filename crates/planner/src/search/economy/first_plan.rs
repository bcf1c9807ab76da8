//! The plan that a descent starts from: today's, mended as far as it can be.

use super::descent::{Descent, FIRST_PRICE};
use super::repair::Repair;
use super::state::State;
use crate::rules::Rule;
use crate::search::problem::Assignment;
use crate::search::small;

impl Descent<'_> {
    /// Units stay where they are today, unless they have to turn, and the rest fit in around them.
    pub(super) fn seat_all(&mut self) {
        let problem = self.problem();
        let state = &mut self.mender.state;
        let homes = &state.terms.homes;
        if let Some(choices) = homes.iter().copied().collect::<Option<_>>() {
            let today = Assignment { choices, dishes: Default::default() };
            let (violations, _) = crate::rules::check(&problem.model.rules, &problem.plan(&today));
            if violations.iter().all(|own| own.rule != Rule::HighLow) {
                state.sides.adopt(&today.choices);
            }
        }
        for (unit, home) in homes.iter_enumerated() {
            home.filter(|home| state.open_options(unit).contains(home))
                .inspect(|&home| state.place(unit, home));
        }
        for unit in problem.units.keys() {
            if self.mender.state.choices[unit].is_none() && !self.mender.seat(unit, FIRST_PRICE) {
                self.mender.state.place(unit, homes[unit].unwrap_or(0));
            }
            self.mender.state.settle();
        }
    }

    /// Ends on the plan with the fewest troubles, clashes first, and returns their number.
    pub(super) fn mend_or_least_bad(&mut self, share_of_the_work: f64) -> usize {
        let mender = &mut self.mender;
        let badness = |state: &mut State| {
            let short = state.short_links().to_vec();
            (short.iter().filter(|&&link| state.radios[link].clashes > 0).count(), state.troubles())
        };
        let mut least_bad = (badness(&mut mender.state), mender.state.clone());
        let most_work = share_of_the_work * self.most_work as f64;
        while least_bad.0.1 > 0 && (mender.state.work as f64) < most_work {
            let spent = mender.state.work as f64 / most_work;
            let price = FIRST_PRICE * (1.0 - 4.0 * spent).max(0.0);
            mender.take_step(Repair { steps: 1, price, may_turn: spent > 0.02, pinned: None });
            // A step that can move nobody looks at no coupling.
            mender.state.work += 100;
            if badness(&mut mender.state) < least_bad.0 {
                least_bad = (badness(&mut mender.state), mender.state.clone());
            }
        }
        mender.state.revert(&least_bad.1);
        least_bad.0.1
    }

    /// Branch and bound at today's powers, where the network or a part of it is small enough.
    pub(super) fn try_every_plan(&mut self) {
        let problem = self.problem();
        let state = &mut self.mender.state;
        let found =
            small::improved(problem, self.goal.for_rate(), problem.score(&state.channel_plan()));
        let mut before = state.clone();
        let choices = problem.assignment(&found.plan()).choices;
        state.sides.adopt(&choices);
        choices.iter_enumerated().for_each(|(unit, &option)| state.place(unit, option));
        state.settle();
        if state.troubles() >= before.troubles() && !found.is_legal() {
            state.revert(&before);
        }
    }

    /// Those that no plan was found for may stay as they are, so that the rest can still be planned well.
    pub(super) fn give_up_on_the_short(&mut self) {
        const ROOM: f64 = 1.01;
        let state = &mut self.mender.state;
        for link in state.short_links().to_vec() {
            let excess = state.radios[link].need().max(1.0) * ROOM;
            state.correct(link, 1.0 / excess);
        }
        for dish in Vec::from_iter(state.exposed_dishes()) {
            state.dishes[dish].correction /=
                state.exposure(dish, state.dishes[dish].carrier, 0.0) * ROOM;
        }
        state.settle();
    }
}
