//! One run of the annealer.

use super::aims::Aims;
use super::moves::Mover;
use super::state::State;
use super::utility::Utility;
use crate::ids::UnitId;
use crate::objective::Ranking;
use crate::objective::{Goal, Strategy};
use crate::score::{Reception, Score};
use crate::search::problem::{Assignment, Problem};
use crate::search::sides::Sides;
use crate::sort;
use fastrand::Rng;
use skyhop_propagation::units::Db;

/// No plan is worth a breach at this fine.
const PROHIBITIVE_FINE: f64 = 1e4;
/// A low fine at first lets the search pass through illegal plans.
const FINE: Ramp = Ramp { start: 1.5, end: 200.0 };
/// Floors press hard, and would buy breaches at a lower fine.
const FINE_WITH_FLOORS: Ramp = Ramp { start: 30.0, end: PROHIBITIVE_FINE };
/// With Shannon rates the search ends this much colder than it starts.
const COOLING: f64 = 0.03;
/// With modem rates it starts at a fraction of a modulation step, whatever the network.
const STEPPED_TEMPERATURE: Ramp = Ramp { start: 0.3, end: 0.002 };
/// The margin first smooths the staircase. In the second half it shrinks to a tie-break.
const TIE_BREAK: f64 = 0.05;
const TIE_BREAK_SHARE: Ramp = Ramp { start: 1.0, end: 0.02 };
/// In bits: `fair` first lifts many links at once, and last only the worst.
const FAIR_REACH: Ramp = Ramp { start: 1.5, end: 0.1 };
/// `traffic` first aims at the share with no interference, and last just past the best so far.
const TRAFFIC_REACH: Ramp = Ramp { start: 1.0, end: 0.15 };
const DISH_FAIRNESS: f64 = 8.0;
/// What a loud neighbour's coupling errs by goes away with that neighbour, so its I/N is capped.
const MOST_CORRECTION: f64 = 3.0;

/// The share of the units that also try a swap in each sweep.
const SWAP_SHARE: f32 = 0.5;
const HELPING_ROUNDS: usize = 4;

/// A quantity that changes by the same factor with each sweep.
struct Ramp {
    start: f64,
    end: f64,
}

impl Ramp {
    fn at(&self, share: f64) -> f64 {
        self.start * libm::pow(self.end / self.start, share.clamp(0.0, 1.0))
    }
}

pub(super) struct Candidate {
    pub ranking: Ranking,
    pub assignment: Assignment,
}

pub(super) struct Run<'a> {
    pub mover: Mover<'a>,
    aims: Aims,
    goal: Goal,
    /// In bit/s/Hz of one link.
    temperatures: Ramp,
    /// The best since the last checkpoint, by the search's own sums.
    pub promising: Option<Candidate>,
    /// The best of all, by the exact scorer.
    best: Option<Candidate>,
    best_score: Score,
}

impl<'a> Run<'a> {
    pub fn new(problem: &'a Problem, goal: Goal, seed: u64, start: Option<&Assignment>) -> Self {
        let mut rng = Rng::with_seed(seed);
        let sides = Sides::new(problem, &mut rng);
        let mut state = State::new(problem, Utility::new(problem, goal.weights));
        let utility = &mut state.utility;
        utility.tie_break = if utility.curves.are_stepped() { TIE_BREAK } else { 0.0 };
        utility.dish_fairness =
            if goal.follows(Strategy::LiftTheWorst) { DISH_FAIRNESS } else { 0.0 };
        state.fine = PROHIBITIVE_FINE;
        let mut run = Self {
            mover: Mover::new(state, sides, goal.most_carriers, rng),
            aims: Aims::new(problem, goal),
            goal,
            temperatures: Ramp { start: 1.0, end: 1.0 },
            promising: None,
            best: None,
            best_score: Score::default(),
        };
        run.aims.review(&mut run.mover.state);
        match start {
            Some(start) => run.mover.restore(start),
            None => run.seat_all(),
        }
        run.review();
        run.quench(3);
        let gap = run.mover.mean_gap().max(1e-3);
        run.temperatures = Ramp { start: gap, end: COOLING * gap };
        run
    }

    pub fn problem(&self) -> &'a Problem {
        self.mover.state.problem
    }

    /// Of the best plan that has been verified.
    pub fn best(&self) -> &Score {
        &self.best_score
    }

    /// The units that are on air today go first, so that new ones fit in around them.
    fn seat_all(&mut self) {
        let problem = self.problem();
        let is_new = |unit: &UnitId| {
            let mut links = problem.units[*unit].links.iter();
            links.any(|&link| problem.model.rules.held_carrier(link).is_none())
        };
        let (new, on_air): (Vec<UnitId>, Vec<UnitId>) = problem.units.keys().partition(is_new);
        on_air.into_iter().chain(new).for_each(|unit| self.mover.seat(unit));
    }

    fn review(&mut self) {
        let ranking = self.aims.review(&mut self.mover.state);
        if self.promising.as_ref().is_none_or(|best| ranking.beats(&best.ranking)) {
            self.promising = Some(Candidate { ranking, assignment: self.mover.state.assignment() });
        }
    }

    /// One pass over the units and dishes. Says whether any unit moved.
    fn sweep(&mut self, swap_share: f32) -> bool {
        let problem = self.problem();
        let mover = &mut self.mover;
        let mut moved = false;
        for unit in problem.units.keys() {
            moved |= mover.redraw(unit);
            if mover.rng.f32() < swap_share {
                moved |= mover.swap_along_chain(unit) | mover.flip_polarization(unit);
            }
        }
        moved |= mover.turn_some_sides();
        if mover.temperature > 0.0 {
            problem.model.dishes.keys().for_each(|dish| mover.move_dish(dish));
        } else {
            mover.state.dishes.rematch(&mover.state.utility);
        }
        moved
    }

    /// Takes only gains, until there are none or `sweeps` are done.
    fn quench(&mut self, sweeps: usize) {
        self.mover.temperature = 0.0;
        self.mover.state.fine = PROHIBITIVE_FINE;
        for _ in 0..sweeps {
            let moved = self.sweep(1.0);
            self.review();
            if !moved {
                break;
            }
        }
    }

    /// One sweep, `share` of the way through the cooling.
    pub fn cool(&mut self, share: f64) {
        let state = &mut self.mover.state;
        self.mover.temperature = self.temperatures.at(share);
        if state.utility.curves.are_stepped() {
            let left = TIE_BREAK_SHARE.at(2.0 * share - 1.0);
            state.utility.tie_break = TIE_BREAK * left;
            self.mover.temperature = STEPPED_TEMPERATURE.at(share) * left;
        }
        if self.goal.follows(Strategy::LiftTheWorst) {
            self.aims.reach = FAIR_REACH.at(share);
        } else if self.goal.follows(Strategy::CarryTraffic) {
            self.aims.reach = TRAFFIC_REACH.at(share);
        }
        state.fine =
            if self.aims.has_floors(state.problem) { FINE_WITH_FLOORS } else { FINE }.at(share);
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
        sort::by(&mut short, |a, b| a.0.total_cmp(&b.0));
        let problem = self.problem();
        let mover = &mut self.mover;
        for &(_, link) in short.iter().take(2 + problem.units.len() / 200) {
            for source in mover.state.loudest_sources(link, 3).into_iter().chain([link]) {
                let unit = problem.unit_of[source];
                _ = mover.redraw(unit) || mover.swap_along_chain(unit);
            }
        }
        self.review();
    }

    /// Climbs from the best plan with every victim worked out exactly.
    pub fn polish(&mut self) {
        self.verify();
        let Some(best) = &self.best else { return };
        self.mover.restore(&best.assignment);
        let state = &mut self.mover.state;
        let ranking = self.aims.review(state);
        state.precise = true;
        state.retune_price = 0.0;
        self.aims.settle_for(state, &ranking);
        self.quench(6);
    }

    /// Cools until the scorer, which is asked at most `verifications` times, finds a plan legal.
    pub fn find_legal(mut self, sweeps: usize, mut verifications: usize) -> Option<Assignment> {
        for sweep in 0..=sweeps {
            let seems_legal = self.promising.as_ref().is_some_and(|own| own.ranking.is_legal());
            if seems_legal && verifications > 0 {
                verifications -= 1;
                self.verify();
                if let Some(legal) = self.best.take_if(|best| best.ranking.is_legal()) {
                    return Some(legal.assignment);
                }
            }
            self.cool(sweep as f64 / sweeps as f64);
        }
        None
    }

    /// Scores the most promising plan exactly, and corrects each receiver so that the search's sums
    /// would have given the same.
    pub fn verify(&mut self) {
        let Some(Candidate { assignment, .. }) = self.promising.take() else { return };
        let problem = self.problem();
        let score = problem.score(&problem.plan(&assignment));
        let true_i_over_n =
            |reception: &Reception| reception.i_over_n_db.map_or(0.0, |db| Db(db).ratio());
        let state = &mut self.mover.state;
        let now = state.assignment();
        state.restore(&assignment);
        for ((link, sums), reception) in state.sums.iter_mut_enumerated().zip(&score.links) {
            let missed = reception.as_ref().map(|own| true_i_over_n(own) - sums.i_over_n);
            // A locked link is held to a tenth of a decibel, so its sum has to be right.
            let most = problem.baseline.locked_limit(link).map_or(MOST_CORRECTION, |_| f64::MAX);
            sums.background = 1.0 + missed.unwrap_or(0.0).clamp(0.0, most);
        }
        for (dish, reception) in problem.model.dishes.keys().zip(&score.dishes) {
            state.dishes.correct(dish, true_i_over_n(reception));
        }
        state.restore(&now);

        let ranking = self.goal.rank(&problem.model, &score);
        if self.best.as_ref().is_none_or(|best| ranking.beats(&best.ranking)) {
            self.best = Some(Candidate { ranking, assignment });
            self.best_score = score;
        }
    }
}
