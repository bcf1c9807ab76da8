//! Method `best`: simulated annealing on the true objective, links and dishes together.

mod aims;
mod dishes;
mod moves;
mod state;
mod survey;
mod worth;

pub(super) mod sides;

use super::problem::{Assignment, Problem, Ranks, Unit};
use super::standing::Standing;
use super::{Goal, Progress};
use crate::score::{Reception, Score};
use aims::Aims;
use fastrand::Rng;
use moves::Mover;
use skyhop_propagation::units::Db;
use state::State;
use worth::Worth;

/// A run reports, and corrects its sums against the exact scorer, this many times.
const CHECKPOINTS: usize = 10;
/// The scorer's cost grows with the square of the links, so larger networks call it less often.
const ALWAYS_VERIFIED_LINKS: usize = 5_000;
/// Where they call it, counted from 0. The last comes after the polish, and must be among them.
const SPARSE_CHECKPOINTS: [usize; 3] = [3, 6, CHECKPOINTS - 1];
/// No plan is worth a breach at this fine.
const PROHIBITIVE_FINE: f64 = 1e4;

/// The share of the units that also try a swap in each sweep.
const SWAP_SHARE: f32 = 0.5;
const HELPING_ROUNDS: usize = 4;

/// A quantity that changes by the same factor with each sweep.
struct Ramp(f64, f64);

impl Ramp {
    fn at(&self, share: f64) -> f64 {
        self.0 * libm::pow(self.1 / self.0, share.clamp(0.0, 1.0))
    }
}

/// One run of the annealer.
pub(super) struct Run<'a> {
    mover: Mover<'a>,
    aims: Aims,
    goal: Goal,
    /// In bit/s/Hz of one link.
    temperatures: Ramp,
    /// The best since the last checkpoint, by the search's own sums.
    promising: Option<(Standing, Assignment)>,
    /// The best of all, by the exact scorer.
    best: Option<(Standing, Assignment, Score)>,
}

/// Searches for `sweeps` passes over all units, and returns the best plan's score.
pub(super) fn search(
    problem: &Problem,
    goal: Goal,
    seed: u64,
    sweeps: usize,
    report: &mut dyn FnMut(Progress),
) -> Score {
    let (carriers, start) = if goal.saves_carriers {
        fewest_carriers(problem, goal, seed, sweeps / 4)
    } else {
        (goal.most_carriers, None)
    };
    let mut run = Run::new(problem, Goal { most_carriers: carriers, ..goal }, seed, start.as_ref());
    run.verify();
    run.report(0.0, report);
    for checkpoint in 0..CHECKPOINTS {
        for sweep in sweeps * checkpoint / CHECKPOINTS..sweeps * (checkpoint + 1) / CHECKPOINTS {
            run.cool(sweep as f64 / sweeps as f64);
        }
        if checkpoint + 1 == CHECKPOINTS {
            run.polish();
        }
        if problem.model.link_count() <= ALWAYS_VERIFIED_LINKS
            || SPARSE_CHECKPOINTS.contains(&checkpoint)
        {
            run.verify();
        }
        run.report((checkpoint + 1) as f64 / CHECKPOINTS as f64, report);
    }
    run.best.map(|(.., score)| score).unwrap_or_default()
}

/// The fewest carriers on which a legal plan turns up, by bisection, and that plan.
fn fewest_carriers(
    problem: &Problem,
    goal: Goal,
    seed: u64,
    sweeps: usize,
) -> (u16, Option<Assignment>) {
    let counts = Ranks::new(&problem.model).counts();
    let (mut open, mut found) = (0..counts.len(), (u16::MAX, None));
    while !open.is_empty() {
        let middle = (open.start + open.end - 1) / 2;
        match Run::new(problem, Goal { most_carriers: counts[middle], ..goal }, seed, None)
            .find_legal(sweeps)
        {
            Some(assignment) => (open.end, found) = (middle, (counts[middle], Some(assignment))),
            None => open.start = middle + 1,
        }
    }
    found
}

/// The options of `unit` within the carriers licensed and on its sites' sides. Where either leaves
/// none it is waived, and the checker has the last word.
fn open_options(
    problem: &Problem,
    unit: &Unit,
    most_carriers: u16,
    sides: &[Option<bool>],
) -> Vec<u16> {
    let rules = &problem.model.rules;
    let is_held = unit.links.iter().all(|&link| rules.held_carrier(link).is_some());
    let suits_sides = |option: &u16| {
        let choice = &unit.choices[usize::from(*option)];
        let suits = |(slot, &link): (usize, &usize)| {
            let side = sides.get(rules.sites.ends[link][0]).copied().flatten();
            side.zip(problem.channels.carriers.get(choice.channel(slot)))
                .is_none_or(|(high, carrier)| carrier.is_high() == high)
        };
        is_held && choice.stays() || unit.links.iter().enumerate().all(suits)
    };
    let is_licensed = |option: &u16| unit.choices[usize::from(*option)].rank <= most_carriers;
    let mut options: Vec<u16> = (0..unit.choices.len() as u16).collect();
    for is_open in [&suits_sides as &dyn Fn(&u16) -> bool, &is_licensed] {
        if options.iter().any(is_open) {
            options.retain(is_open);
        }
    }
    options
}

impl<'a> Run<'a> {
    fn new(problem: &'a Problem, goal: Goal, seed: u64, start: Option<&Assignment>) -> Self {
        let mut rng = Rng::with_seed(seed);
        let sides = if problem.model.scenario.settings.high_low {
            sides::choose(problem, &mut rng)
        } else {
            Vec::new()
        };
        let options = problem
            .units
            .iter()
            .map(|unit| open_options(problem, unit, goal.most_carriers, &sides))
            .collect();
        let mut state = State::new(problem, Worth::new(problem, goal.weights));
        state.fine = PROHIBITIVE_FINE;
        state.worth.tie_break = if state.worth.link_curve.is_stepped() { 0.05 } else { 0.0 };
        state.worth.dish_fairness = if goal.is_fair { 8.0 } else { 0.0 };
        let mut run = Self {
            mover: Mover::new(state, options, rng),
            aims: Aims::new(problem, goal),
            goal,
            temperatures: Ramp(1.0, 1.0),
            promising: None,
            best: None,
        };
        run.aims.review(&mut run.mover.state);
        match start {
            Some(start) => run.mover.state.restore(start),
            None => {
                let mut units: Vec<usize> = (0..problem.units.len()).collect();
                let is_new = |unit: &Unit| {
                    unit.links.iter().any(|&link| problem.model.rules.held_carrier(link).is_none())
                };
                units.sort_by_key(|&unit| is_new(&problem.units[unit]));
                units.into_iter().for_each(|unit| run.mover.seat(unit));
            }
        }
        run.review();
        run.quench(3);
        let gap = run.mover.mean_gap().max(1e-3);
        run.temperatures = Ramp(gap, 0.03 * gap);
        run
    }

    fn review(&mut self) {
        let standing = self.aims.review(&mut self.mover.state);
        if self.promising.as_ref().is_none_or(|(best, _)| standing.beats(best)) {
            self.promising = Some((standing, self.mover.state.assignment()));
        }
    }

    /// One pass over the units and dishes. Says whether any unit moved.
    fn sweep(&mut self, swap_share: f32) -> bool {
        let mover = &mut self.mover;
        let mut moved = false;
        for unit in 0..mover.options.len() {
            moved |= mover.redraw(unit);
            if mover.rng.f32() < swap_share {
                moved |= mover.swap_along_chain(unit) | mover.flip_polarization(unit);
            }
        }
        if mover.temperature > 0.0 {
            (0..mover.state.dishes.carriers.len()).for_each(|dish| mover.move_dish(dish));
        } else {
            mover.state.dishes.rematch(&mover.state.worth);
        }
        moved
    }

    /// Takes only gains, until there are none or `sweeps` are done.
    fn quench(&mut self, sweeps: usize) {
        (self.mover.temperature, self.mover.state.fine) = (0.0, PROHIBITIVE_FINE);
        for _ in 0..sweeps {
            let moved = self.sweep(1.0);
            self.review();
            if !moved {
                break;
            }
        }
    }

    /// One sweep, `share` of the way through the cooling. Temperatures are in bit/s/Hz of one link.
    fn cool(&mut self, share: f64) {
        let state = &mut self.mover.state;
        self.mover.temperature = self.temperatures.at(share);
        if state.worth.link_curve.is_stepped() {
            // The margin first smooths the staircase, then shrinks with the temperature to a tie-break.
            let fading = Ramp(1.0, 0.02).at(2.0 * share - 1.0);
            state.worth.tie_break = 0.05 * fading;
            self.mover.temperature = Ramp(0.3, 0.002).at(share) * fading;
        }
        if self.goal.is_fair {
            self.aims.reach = Ramp(1.5, 0.1).at(share);
        }
        // A low fine at first lets the search pass through illegal plans.
        let has_floors = self.goal.is_fair || self.goal.floor_db.is_some();
        state.fine =
            if has_floors { Ramp(30.0, PROHIBITIVE_FINE) } else { Ramp(1.5, 200.0) }.at(share);
        if let Some(most) = state.problem.model.scenario.settings.most_retunes {
            // The price settles where the retunes allowed are just taken, by those that gain most.
            let factor = if state.retunes.hops() >= most { 1.1 } else { 0.9 };
            state.retune_price = (state.retune_price * factor).clamp(self.mover.temperature, 100.0);
        }
        self.sweep(SWAP_SHARE);
        self.review();
        for _ in 0..HELPING_ROUNDS {
            self.help_the_worst();
        }
    }

    /// Gives extra moves to the links furthest under their aim, and to their loudest interferers.
    fn help_the_worst(&mut self) {
        let mut short = std::mem::take(&mut self.aims.short);
        if short.is_empty() {
            return;
        }
        short.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (problem, mover) = (self.mover.state.problem, &mut self.mover);
        for &(_, link) in short.iter().take(2 + problem.units.len() / 200) {
            for source in mover.state.loudest_sources(link, 3).into_iter().chain([link]) {
                _ = mover.redraw(problem.unit_of[source])
                    || mover.swap_along_chain(problem.unit_of[source]);
            }
        }
        self.review();
    }

    /// Climbs from the best plan with every victim worked out exactly.
    fn polish(&mut self) {
        self.verify();
        let Some((_, best, _)) = &self.best else { return };
        let state = &mut self.mover.state;
        state.restore(best);
        let standing = self.aims.review(state);
        (state.precise, state.retune_price) = (true, 0.0);
        self.aims.settle_for(state, &standing);
        self.quench(6);
    }

    fn find_legal(mut self, sweeps: usize) -> Option<Assignment> {
        let mut verifications = 0;
        for sweep in 0..=sweeps {
            if self.promising.as_ref().is_some_and(|(standing, _)| standing.is_legal())
                && verifications < CHECKPOINTS
            {
                verifications += 1;
                self.verify();
                if let Some((_, assignment, _)) =
                    self.best.take_if(|(standing, ..)| standing.is_legal())
                {
                    return Some(assignment);
                }
            }
            self.cool(sweep as f64 / sweeps as f64);
        }
        None
    }

    /// Scores the most promising plan exactly, and sets the floor of each receiver so that the
    /// search's sums would have given the same.
    fn verify(&mut self) {
        let Some((_, assignment)) = self.promising.take() else { return };
        let state = &mut self.mover.state;
        let (problem, now) = (state.problem, state.assignment());
        let score = Score::of(&problem.model, &problem.plan(&assignment));
        let true_heard =
            |reception: &Reception| reception.i_over_n_db.map_or(0.0, |db| Db(db).ratio());
        state.restore(&assignment);
        for (receiver, reception) in state.receivers.iter_mut().zip(&score.links) {
            // What a loud neighbour's coupling errs by goes away with that neighbour, so it is capped.
            receiver.floor = 1.0
                + reception.as_ref().map_or(0.0, |reception| {
                    (true_heard(reception) - receiver.heard).clamp(0.0, 3.0)
                });
        }
        for (dish, reception) in score.dishes.iter().enumerate() {
            let stored = state.dishes.reception(dish).1 / state.dishes.corrections[dish];
            state.dishes.corrections[dish] =
                if stored > 1e-9 { (true_heard(reception) / stored).clamp(1.0, 2.0) } else { 1.0 };
        }
        state.restore(&now);

        let standing = Standing::of(&problem.model, &score, &self.goal);
        if self.best.as_ref().is_none_or(|(best, ..)| standing.beats(best)) {
            self.best = Some((standing, assignment, score));
        }
    }

    fn report(&self, share: f64, report: &mut dyn FnMut(Progress)) {
        if let Some((.., score)) = &self.best {
            report(Progress::at(share, score));
        }
    }
}

#[cfg(test)]
mod tests;
