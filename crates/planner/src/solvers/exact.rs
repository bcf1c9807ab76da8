//! Method `exact`: depth-first branch and bound over the units' options.
//!
//! A partial plan's bound gives each unplaced unit its best option against the placed ones alone.
//! Couplings err low, so it is never under a true total. Whole plans go to the exact scorer.

use super::Goal;
use super::problem::{Assignment, Choice, Problem, Retunes};
use super::rate::{Curve, capacity};
use super::search::sides;
use super::standing::Standing;
use crate::score::Score;
use skyhop_propagation::units::Db;

/// Past this many units no proof is within reach, and the tables would be large.
const MOST_UNITS: usize = 200;
/// A branch must promise this much more than the best plan. It is the rounding error of the bound.
const LEAST_GAIN_MBPS: f64 = 1e-4;
/// A floor or a step counts as met this close under it, for the same reason.
const LEEWAY: f64 = 1e-6;

pub(super) struct Outcome {
    pub score: Score,
    /// No legal plan has a higher weighted rate than this. `None` where the search ended, which
    /// proves the score the best, or, if it is illegal, that there is no legal plan.
    pub open_bound_mbps: Option<f64>,
}

struct Tree<'a> {
    problem: &'a Problem,
    goal: Goal,
    curves: [Curve; 2],
    /// The least SINR of a link, as a ratio.
    floor: f64,
    /// Whether no site need be mixed, so that none may be.
    pure_sides: bool,
    choices: Vec<Option<usize>>,
    /// By link, then by channel: I/N from the placed links, and how many of them clash.
    heard: Vec<Vec<f64>>,
    clashes: Vec<Vec<i32>>,
    /// By dish, then by satellite carrier.
    dish_heard: Vec<Vec<f64>>,
    retunes: Retunes<'a>,
    best: (Standing, Score),
    steps_left: i64,
    open_bound_mbps: Option<f64>,
}

/// Improves on `start`, or proves it the best, within `steps` evaluations of an option.
pub(super) fn solve(problem: &Problem, start: Score, steps: i64) -> Outcome {
    if problem.units.len() > MOST_UNITS {
        return Outcome { score: start, open_bound_mbps: Some(f64::INFINITY) };
    }
    let model = &problem.model;
    let (goal, links, channels) =
        (Goal::of(&model.scenario.settings), model.link_count(), problem.channels.off() + 1);
    let no_mixed_sites =
        || sides::choose(problem, &mut fastrand::Rng::with_seed(0)).iter().all(Option::is_some);
    let mut tree = Tree {
        problem,
        goal,
        curves: Curve::both(model, LEEWAY),
        floor: goal.floor_db.map_or(0.0, |floor_db| Db(floor_db).ratio() * (1.0 - LEEWAY)),
        pure_sides: model.scenario.settings.high_low && no_mixed_sites(),
        choices: vec![None; problem.units.len()],
        heard: vec![vec![0.0; channels]; links],
        clashes: vec![vec![0; channels]; links],
        dish_heard: vec![vec![0.0; model.rules.satellite_carriers.len()]; model.dish_count()],
        retunes: Retunes::new(problem),
        best: (Standing::of(model, &start, &goal), start),
        steps_left: steps,
        open_bound_mbps: None,
    };
    tree.explore();
    Outcome { score: tree.best.1, open_bound_mbps: tree.open_bound_mbps }
}

impl Tree<'_> {
    /// The weighted rate of an option against the placed links, or `None` if it is illegal.
    fn worth_mbps(&self, unit: usize, choice: &Choice) -> Option<f64> {
        let worth = |(slot, &link): (usize, &usize)| {
            let channel = choice.channel(slot);
            let sinr = f64::from(choice.snr[slot]) / (1.0 + self.heard[link][channel].max(0.0));
            let width_mhz = self.problem.channels.carriers.get(channel)?.bandwidth_mhz;
            (self.clashes[link][channel] == 0 && sinr >= self.floor)
                .then(|| self.goal.weights[0] * width_mhz * self.curves[0].rate(capacity(sinr)))
        };
        self.problem.units[unit].links.iter().enumerate().map(worth).sum()
    }

    fn dishes_worth_mbps(&self) -> Option<f64> {
        let width_mhz = self.problem.model.scenario.settings.satellite_bandwidth_mhz;
        let offered = self.problem.model.rules.satellite_carriers.len();
        let rate = |dish: usize, carrier: usize| {
            let (option, heard) =
                (&self.problem.dish_options[dish][carrier], self.dish_heard[dish][carrier]);
            if heard * (1.0 - LEEWAY) > option.allowance + LEEWAY {
                -1e5
            } else {
                self.curves[1].rate(capacity(option.sinr(heard)))
            }
        };
        let carriers = crate::matching::best_matching(self.dish_heard.len(), offered, rate);
        let total: f64 =
            carriers.into_iter().enumerate().map(|(dish, carrier)| rate(dish, carrier)).sum();
        (total >= 0.0).then_some(self.goal.weights[1] * width_mhz * total)
    }

    fn is_promising(&self, bound_mbps: f64) -> bool {
        !self.best.0.is_legal() || bound_mbps > self.best.0.rate + LEAST_GAIN_MBPS
    }

    /// The bound of the partial plan, and the unit to branch on with its legal options, best first.
    /// `None` if no legal plan extends it.
    #[expect(clippy::type_complexity)]
    fn survey(&mut self) -> Option<(f64, Option<(usize, Vec<(f64, usize)>)>)> {
        let most_retunes = self.problem.model.scenario.settings.most_retunes.unwrap_or(u32::MAX);
        let retunes_left = most_retunes - self.retunes.hops();
        let (mut bound_mbps, mut branch, mut widest_spread) =
            (self.dishes_worth_mbps()?, None, f64::MIN);
        self.steps_left -= 40 * self.dish_heard.len() as i64;
        for (index, unit) in self.problem.units.iter().enumerate() {
            if let Some(choice) = self.choices[index] {
                bound_mbps += self.worth_mbps(index, &unit.choices[choice])?;
                continue;
            }
            self.steps_left -= unit.choices.len() as i64;
            let open = unit.choices.iter().enumerate().filter_map(|(option, choice)| {
                let worth_mbps = self.worth_mbps(index, choice)?;
                (self.retunes.added_by(index, choice) <= retunes_left)
                    .then_some((worth_mbps, option))
            });
            let options: Vec<(f64, usize)> = open.collect();
            let best_mbps = options.iter().map(|option| option.0).reduce(f64::max)?;
            bound_mbps += best_mbps;
            // The unit with the fewest good options goes first.
            let spread = -options
                .iter()
                .map(|option| 1.0 / (1.0 + 0.2 * (best_mbps - option.0)))
                .sum::<f64>();
            if spread > widest_spread {
                (widest_spread, branch) = (spread, Some((index, options)));
            }
        }
        branch.iter_mut().for_each(|(_, options)| options.sort_by(|a, b| b.0.total_cmp(&a.0)));
        Some((bound_mbps, branch))
    }

    fn explore(&mut self) {
        let Some((bound_mbps, branch)) =
            self.survey().filter(|(bound_mbps, _)| self.is_promising(*bound_mbps))
        else {
            return;
        };
        let Some((unit, options)) = branch else { return self.judge() };
        for &(worth_mbps, option) in &options {
            let bound_mbps = bound_mbps - options[0].0 + worth_mbps;
            if !self.is_promising(bound_mbps) {
                return;
            }
            if self.steps_left <= 0 {
                self.open_bound_mbps =
                    Some(self.open_bound_mbps.map_or(bound_mbps, |open| open.max(bound_mbps)));
                return;
            }
            self.radiate(unit, option, 1);
            self.explore();
            self.radiate(unit, option, -1);
        }
    }

    /// Places an option, or with a `sign` of −1 takes it back.
    fn radiate(&mut self, unit: usize, option: usize, sign: i32) {
        let (problem, choice) = (self.problem, &self.problem.units[unit].choices[option]);
        let (channels, sites) = (&problem.channels, &problem.model.rules.sites);
        self.choices[unit] = (sign > 0).then_some(option);
        self.retunes.count(unit, choice, sign);
        for (slot, &link) in problem.units[unit].links.iter().enumerate() {
            let channel = choice.channel(slot);
            for touch in &channels.touches[channel] {
                for victim in &problem.victims[link] {
                    let coupling = if touch.crossed { victim.cross() } else { victim.co };
                    self.heard[victim.link()][touch.other] +=
                        f64::from(sign) * f64::from(coupling) * f64::from(touch.into_other);
                }
                let same_path = sites
                    .parallels(link)
                    .filter(|_| problem.model.scenario.settings.polarization && !touch.crossed);
                sites
                    .rivals(link)
                    .chain(same_path)
                    .for_each(|rival| self.clashes[rival][touch.other] += sign);
            }
            for &(carrier, leak) in &channels.dish_leaks[channel] {
                let dishes = self.dish_heard.iter_mut().zip(&problem.dish_couplings[link]);
                dishes.for_each(|(heard, coupling)| {
                    heard[carrier] += f64::from(sign) * coupling * leak
                });
            }
            let own = &channels.carriers[channel];
            for (other, carrier) in channels.carriers.iter().enumerate() {
                if self.pure_sides && carrier.is_high() != own.is_high() {
                    sites.all[sites.ends[link][0]]
                        .sending
                        .iter()
                        .for_each(|&sibling| self.clashes[sibling][other] += sign);
                }
                if let (Some(twin), true) =
                    (problem.polarization_twins[link], carrier.is_crossed_with(own))
                {
                    self.clashes[twin][other] += sign;
                }
            }
        }
    }

    fn judge(&mut self) {
        let model = &self.problem.model;
        let mut plan = self.problem.plan(&Assignment {
            choices: self.choices.iter().flatten().copied().collect(),
            dishes: Vec::new(),
        });
        plan.dishes_mhz = vec![None; model.dish_count()];
        self.steps_left -= 200 * model.receivers.len() as i64;
        let score = Score::of(model, &plan);
        let standing = Standing::of(model, &score, &self.goal);
        if standing.beats(&self.best.0) {
            self.best = (standing, score);
        }
    }
}
