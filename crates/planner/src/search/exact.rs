//! Method `exact`: depth-first branch and bound over the units' options.
//!
//! A partial plan's bound gives each unplaced unit its best option against the placed ones alone.
//! Couplings err low, so it is never under a true total. Whole plans go to the exact scorer.

use super::problem::{Assignment, Choice, Problem, Retunes};
use super::rate::{Curves, capacity};
use super::sides::Sides;
use crate::ids::{ChannelId, DishId, LinkId, SiteId, UnitId};
use crate::matching::best_pairs;
use crate::objective::Goal;
use crate::objective::Ranking;
use crate::score::{Score, most_culled};
use crate::sort;
use fastrand::Rng;
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// Past this many units no proof is within reach, and the tables would be large.
const MOST_UNITS: usize = 200;
/// A branch must promise this much more than the best plan. It is the rounding error of the bound.
const LEAST_GAIN_MBPS: f64 = 1e-4;
/// A floor or a step counts as met this close under it, for the same reason.
const LEEWAY: f64 = 1e-6;
/// What matching a dish and scoring a receiver cost, against evaluating one option.
const STEPS_A_DISH: i64 = 40;
const STEPS_A_SCORED_RECEIVER: i64 = 200;

pub(super) struct Outcome {
    pub score: Score,
    /// No legal plan has a higher weighted rate than this. `None` where the search ended, which
    /// proves the score the best, or, if it is illegal, that there is no legal plan.
    pub open_bound_mbps: Option<f64>,
}

/// The options of the unit to place next, each with its weighted rate, the best first.
struct Branch {
    unit: UnitId,
    options: Vec<(f64, usize)>,
}

/// What a partial plan can still come to.
struct Node {
    bound_mbps: f64,
    /// The bound has each dish on a carrier of its own, as a plan can.
    seats_every_dish: bool,
    /// `None` once every unit is placed.
    branch: Option<Branch>,
}

struct Tree<'a> {
    problem: &'a Problem,
    goal: Goal,
    curves: Curves,
    /// The links that have others on their path. Only the scorer can judge their floors.
    shares_its_path: TiVec<LinkId, bool>,
    /// As a ratio.
    min_sinr: f64,
    /// Whether no site need be mixed, so that none may be. A limit on retunes can pin any.
    pure_sides: bool,
    choices: TiVec<UnitId, Option<usize>>,
    /// From the placed links.
    i_over_n: TiVec<LinkId, TiVec<ChannelId, f64>>,
    /// How many of the placed links bar each channel.
    clashes: TiVec<LinkId, TiVec<ChannelId, i32>>,
    /// How many placed links send low, and how many high.
    senders: TiVec<SiteId, [i32; 2]>,
    /// On each satellite carrier.
    dish_i_over_n: TiVec<DishId, Vec<f64>>,
    retunes: Retunes<'a>,
    best: Ranking,
    best_score: Score,
    steps_left: i64,
    open_bound_mbps: Option<f64>,
}

/// Improves on `start`, or proves it the best, within `steps` evaluations of an option.
pub(super) fn solve(problem: &Problem, start: Score, steps: i64) -> Outcome {
    if problem.units.len() > MOST_UNITS {
        return Outcome { score: start, open_bound_mbps: Some(f64::INFINITY) };
    }
    let model = &problem.model;
    let goal = Goal::of(&model.scenario.settings).for_rate();
    let links = model.links.len();
    let shares_its_path = |link| model.rules.sites.parallel_links(link).next().is_some();
    let settings = &model.scenario.settings;
    let satellite_carriers = model.rules.satellite_carriers.len();
    let mut tree = Tree {
        problem,
        goal,
        curves: Curves::new(model, LEEWAY),
        shares_its_path: model.links.keys().map(shares_its_path).collect(),
        min_sinr: goal.floor_db.map_or(0.0, |floor_db| Db(floor_db).ratio() * (1.0 - LEEWAY)),
        pure_sides: settings.high_low
            && (settings.most_retunes.is_none() || model.rules.in_use.iter().all(Option::is_none))
            && Sides::new(problem, &mut Rng::with_seed(0)).none_is_mixed(),
        choices: vec![None; problem.units.len()].into(),
        i_over_n: vec![problem.channels.table(|_| 0.0); links].into(),
        clashes: vec![problem.channels.table(|_| 0); links].into(),
        senders: vec![[0; 2]; model.rules.sites.all.len()].into(),
        dish_i_over_n: vec![vec![0.0; satellite_carriers]; model.dishes.len()].into(),
        retunes: Retunes::new(problem),
        best: goal.rank(model, &start),
        best_score: start,
        steps_left: steps,
        open_bound_mbps: None,
    };
    tree.explore();
    let open_bound_mbps = tree.open_bound_mbps.filter(|&bound_mbps| tree.is_promising(bound_mbps));
    Outcome { score: tree.best_score, open_bound_mbps }
}

impl Tree<'_> {
    /// The weighted rate of an option against the placed links, or `None` if it is illegal.
    fn rate_mbps(&self, unit: UnitId, choice: &Choice) -> Option<f64> {
        let model = &self.problem.model;
        let rate = |(slot, &link): (usize, &LinkId)| {
            let channel = choice.channel(slot);
            let width_mhz = self.problem.channels.carrier(channel)?.bandwidth_mhz;
            let unwanted = ((1.0 + self.i_over_n[link][channel]) / most_culled(model)).max(1.0);
            let sinr = f64::from(choice.snr[slot]) / unwanted;
            let limit = self.problem.baseline.locked_limit(link);
            let is_protected =
                limit.is_none_or(|own| unwanted * (1.0 - LEEWAY) <= 1.0 + own.most_i_over_n);
            let senders = self.senders[model.rules.sites.ends[link].from];
            let mixes = self.pure_sides && senders[choice.sides[slot]?.opposite() as usize] > 0;
            let floor = if self.shares_its_path[link] { 0.0 } else { choice.least_sinr[slot] };
            let least_sinr = self.min_sinr.max(f64::from(floor) * (1.0 - LEEWAY));
            let is_legal =
                self.clashes[link][channel] == 0 && !mixes && sinr >= least_sinr && is_protected;
            is_legal.then(|| {
                self.goal.weights[0] * width_mhz * self.curves.of_link(link).rate(capacity(sinr))
            })
        };
        self.problem.units[unit].links.iter().enumerate().map(rate).sum()
    }

    /// A node with only the dishes counted, on their best carriers. `None` if one cannot be protected.
    /// A shared carrier carries no more than its best dish would alone.
    fn dishes(&self) -> Option<Node> {
        const EXPOSED: f64 = -1e5;
        let settings = &self.problem.model.scenario.settings;
        let dishes = self.dish_i_over_n.len();
        let offered = self.problem.model.rules.satellite_carriers.len();
        let rate = |dish: usize, carrier: usize| {
            let option = &self.problem.dish_options[DishId(dish)][carrier];
            let i_over_n = self.dish_i_over_n[DishId(dish)][carrier];
            let is_exposed = i_over_n * (1.0 - LEEWAY) > option.allowance + LEEWAY;
            (!is_exposed).then(|| self.curves.of_dishes.rate(capacity(option.sinr(i_over_n))))
        };
        let exposed = if settings.dishes_share { 0.0 } else { EXPOSED };
        let pairs =
            best_pairs(dishes, offered, &|dish, carrier| rate(dish, carrier).unwrap_or(exposed));
        let rates: Vec<f64> =
            pairs.into_iter().filter_map(|(dish, carrier)| rate(dish, carrier)).collect();
        let seats_every_dish = rates.len() == dishes;
        let can_share = || {
            let has_carrier =
                |dish: usize| (0..offered).any(|carrier| rate(dish, carrier).is_some());
            settings.dishes_share && (0..dishes).all(has_carrier)
        };
        let bound_mbps =
            self.goal.weights[1] * settings.satellite_bandwidth_mhz * rates.iter().sum::<f64>();
        (seats_every_dish || can_share()).then_some(Node {
            bound_mbps,
            seats_every_dish,
            branch: None,
        })
    }

    fn is_promising(&self, bound_mbps: f64) -> bool {
        !self.best.is_legal() || bound_mbps > self.best.rate + LEAST_GAIN_MBPS
    }

    /// `None` if no legal plan extends the partial one.
    fn survey(&mut self) -> Option<Node> {
        let most_retunes = self.problem.model.scenario.settings.most_retunes.unwrap_or(u32::MAX);
        let retunes_left = most_retunes - self.retunes.hops();
        let mut node = self.dishes()?;
        let mut fewest_good = f64::MAX;
        self.steps_left -= STEPS_A_DISH * self.dish_i_over_n.len() as i64;
        for (id, unit) in self.problem.units.iter_enumerated() {
            if let Some(choice) = self.choices[id] {
                node.bound_mbps += self.rate_mbps(id, &unit.choices[choice])?;
                continue;
            }
            self.steps_left -= unit.choices.len() as i64;
            let open = unit.choices.iter().enumerate().filter_map(|(option, choice)| {
                let rate_mbps = self.rate_mbps(id, choice)?;
                (self.retunes.added_by(id, choice) <= retunes_left).then_some((rate_mbps, option))
            });
            let options: Vec<(f64, usize)> = open.collect();
            let best_mbps = options.iter().map(|option| option.0).reduce(f64::max)?;
            node.bound_mbps += best_mbps;
            // The unit with the fewest good options goes first. One 5 Mbit/s short counts as half.
            let good: f64 =
                options.iter().map(|option| 1.0 / (1.0 + 0.2 * (best_mbps - option.0))).sum();
            if good < fewest_good {
                fewest_good = good;
                node.branch = Some(Branch { unit: id, options });
            }
        }
        if let Some(branch) = &mut node.branch {
            sort::by(&mut branch.options, |a, b| b.0.total_cmp(&a.0));
        }
        Some(node)
    }

    fn explore(&mut self) {
        let Some(node) = self.survey().filter(|node| self.is_promising(node.bound_mbps)) else {
            return;
        };
        let Some(Branch { unit, options }) = &node.branch else { return self.judge(&node) };
        for &(rate_mbps, option) in options {
            let bound_mbps = node.bound_mbps - options[0].0 + rate_mbps;
            if !self.is_promising(bound_mbps) {
                return;
            }
            if self.steps_left <= 0 {
                return self.leave_open(bound_mbps);
            }
            self.radiate(*unit, option, 1);
            self.explore();
            self.radiate(*unit, option, -1);
        }
    }

    fn leave_open(&mut self, bound_mbps: f64) {
        self.open_bound_mbps = Some(self.open_bound_mbps.unwrap_or(f64::MIN).max(bound_mbps));
    }

    /// Places an option, or with a `sign` of −1 takes it back.
    fn radiate(&mut self, unit: UnitId, option: usize, sign: i32) {
        let problem = self.problem;
        let choice = &problem.units[unit].choices[option];
        self.choices[unit] = (sign > 0).then_some(option);
        self.retunes.count(unit, choice, sign);
        for (slot, &link) in problem.units[unit].links.iter().enumerate() {
            let channel = choice.channel(slot);
            for leak in &problem.leaks.between[channel] {
                for victim in &problem.victims[link] {
                    let coupling = if leak.is_crossed { victim.cross() } else { victim.co };
                    self.i_over_n[victim.link()][leak.other] +=
                        f64::from(sign) * f64::from(coupling) * f64::from(leak.into_other);
                }
            }
            for leak in &problem.leaks.into_dishes[channel] {
                let dishes = self.dish_i_over_n.iter_mut().zip(&problem.dish_couplings[link]);
                for (i_over_n, coupling) in dishes {
                    i_over_n[leak.carrier] += f64::from(sign) * coupling * leak.factor;
                }
            }
            for (other, conflict) in problem.conflicts.of(link) {
                for &barred in problem.conflicts.barred(conflict, channel) {
                    self.clashes[other][barred] += sign;
                }
            }
            if let Some(side) = choice.sides[slot] {
                self.senders[problem.model.rules.sites.ends[link].from][side as usize] += sign;
            }
        }
    }

    fn judge(&mut self, node: &Node) {
        let model = &self.problem.model;
        let choices = self.choices.iter().flatten().copied().collect();
        let mut plan = self.problem.plan(&Assignment { choices, dishes: TiVec::new() });
        plan.dishes_mhz = vec![None; model.dishes.len()];
        self.steps_left -= STEPS_A_SCORED_RECEIVER * model.receivers().count() as i64;
        let score = self.problem.score(&plan);
        let ranking = self.goal.rank(model, &score);
        // The scorer shares carriers out well, but not provably best.
        if !node.seats_every_dish || score.satellite.carriers < score.dishes.len() {
            self.leave_open(node.bound_mbps);
        }
        if ranking.beats(&self.best) {
            self.best = ranking;
            self.best_score = score;
        }
    }
}
