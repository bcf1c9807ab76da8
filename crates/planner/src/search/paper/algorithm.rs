//! The dishes by the Hungarian method, and then Algorithm 1 as printed.

use super::board::Board;
use super::shortlist::Shortlist;
use super::trace::{Cell, Round, Trace};
use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, numbers};
use crate::matching::best_matching;
use crate::objective::Goal;
use crate::objective::Ranking;
use crate::plan::Plan;
use crate::score::{ALWAYS_SCORED_LINKS, Score};
use crate::search::problem::Problem;
use crate::search::rate::capacity;
use crate::search::tasks::Progress;
use crate::settings::Method;
use crate::sort;
use crate::wording::counted;
use fastrand::Rng;
use skyhop_propagation::units::Db;

/// Outweighs any rate, so that the Hungarian method takes a forbidden pair only for want of others.
const FORBIDDEN: f64 = -1e5;
const REPAIR_STEPS: usize = 20_000;

pub(crate) struct Outcome {
    pub score: Score,
    /// Why the refinement stopped.
    pub notice: String,
    /// Its rounds are filled in only on request.
    pub trace: Trace,
}

struct Algorithm<'a> {
    board: Board<'a>,
    /// w_t and w_s.
    weights: [f64; 2],
    /// The sets A_t.
    groups: Vec<Vec<LinkId>>,
    rounds: Option<Vec<Round>>,
}

pub(crate) fn solve(problem: &Problem, traced: bool, report: &mut dyn FnMut(Progress)) -> Outcome {
    let model = &problem.model;
    let settings = &model.scenario.settings;
    let offered = &model.rules.satellite_carriers;

    // Step 1: the dishes, as if there were no terrestrial network.
    let alone = |dish: usize, carrier: usize| problem.dish_options[DishId(dish)][carrier].sinr(0.0);
    let dish_carriers = best_matching(model.dishes.len(), offered.len(), |dish, carrier| {
        capacity(alone(dish, carrier))
    });
    let dishes_mhz: Vec<_> =
        dish_carriers.iter().map(|&carrier| Some(offered[carrier].freq_mhz)).collect();

    // Step 2: lines 1 to 15, then the sweeps of lines 16 and 17.
    let goal = Goal::of(settings).for_rate();
    let board = Board::new(problem, &dish_carriers);
    let mut algorithm = Algorithm {
        board,
        weights: goal.weights,
        groups: Vec::new(),
        rounds: traced.then(Vec::new),
    };
    algorithm.first_pass(&mut Rng::with_seed(settings.seed));
    let mut seen = Vec::new();
    let mut history_mbps = Vec::new();
    let mut best: Option<(Ranking, usize, Score)> = None;
    let mut judge = |sweep: usize, links: Vec<Option<Carrier>>| {
        let score = Score::of(model, &Plan::new(links, dishes_mhz.clone()));
        report(Progress::at(sweep as f64 / f64::from(settings.most_sweeps.max(1)), &score));
        history_mbps.push(score.total_mbps());
        let ranking = goal.rank(model, &score);
        if best.as_ref().is_none_or(|(best, ..)| ranking.beats(best)) {
            best = Some((ranking, sweep, score));
        }
    };
    // Where it is only the search's rival in a large network, its own sums pick the one sweep to score.
    let scores_each_sweep =
        settings.method == Method::Paper || model.links.len() <= ALWAYS_SCORED_LINKS;
    let mut likeliest = (f64::MIN, 0, Vec::new());
    let notice = loop {
        let sweep = seen.len();
        if scores_each_sweep {
            judge(sweep, algorithm.board.on_air());
        } else if algorithm.board.total_rate() > likeliest.0 {
            likeliest = (algorithm.board.total_rate(), sweep, algorithm.board.on_air());
        }
        match seen.iter().position(|earlier| *earlier == algorithm.board.channels) {
            Some(earlier) if earlier + 1 == sweep => {
                break format!("Algorithm 1 converged: sweep {sweep} repeated the plan before it.");
            }
            Some(earlier) => {
                break format!(
                    "Algorithm 1 went round in a cycle: sweep {sweep} repeated the plan of \
                     sweep {earlier}."
                );
            }
            None if sweep == settings.most_sweeps as usize => {
                break format!(
                    "Algorithm 1 had not converged at its cap of {}.",
                    counted(sweep, "sweep")
                );
            }
            None => seen.push(algorithm.board.channels.clone()),
        }
        algorithm.sweep(sweep + 1);
    };

    if !scores_each_sweep {
        judge(likeliest.1, likeliest.2);
    }

    let (_, best_sweep, score) = best.unwrap_or_default();
    let row = |dish: usize| {
        (0..offered.len()).map(|carrier| Db::from_ratio(alone(dish, carrier)).0).collect()
    };
    let trace = Trace {
        dish_sinr_db: (0..model.dishes.len()).map(row).collect(),
        dish_signals: problem
            .dish_options
            .iter()
            .map(|row| row.iter().map(|option| (option.signal, option.background)).collect())
            .collect(),
        dish_carriers,
        carriers: algorithm
            .board
            .columns
            .iter()
            .map(|&channel| problem.channels.carriers[channel])
            .collect(),
        rounds: algorithm.rounds.unwrap_or_default(),
        history_mbps,
        best_sweep,
        plan: score.plan(),
    };
    let best_one =
        if best_sweep == 0 { "the first pass".into() } else { format!("sweep {best_sweep}") };
    Outcome { score, notice: format!("{notice} The best plan seen is that of {best_one}."), trace }
}

impl Algorithm<'_> {
    fn first_pass(&mut self, rng: &mut Rng) {
        let mut waiting = self.board.free.clone();
        let mut shortlist = Shortlist::new(&waiting, self.board.columns.len());
        while !waiting.is_empty() {
            let rows = shortlist.rows(&waiting, |link, column| self.merit(link, column));
            let chosen = self.choose(&waiting, &rows);
            if chosen.is_empty() {
                break;
            }
            self.assign(0, self.groups.len(), &waiting, &chosen);
            let group: Vec<LinkId> = chosen.iter().map(|&(row, _)| waiting[row]).collect();
            waiting.retain(|link| !group.contains(link));
            self.groups.push(group);
        }
        if !waiting.is_empty() && !self.board.columns.is_empty() {
            self.repair(&waiting, rng);
            self.groups.extend(waiting.chunks(self.board.columns.len()).map(<[LinkId]>::to_vec));
        }
    }

    /// Takes each group off the air in turn, the oldest first, and assigns it again.
    fn sweep(&mut self, sweep: usize) {
        for (index, group) in self.groups.clone().iter().enumerate() {
            let before: Vec<_> = group
                .iter()
                .enumerate()
                .filter_map(|(row, &link)| Some((row, self.board.column_of(link)?)))
                .collect();
            group.iter().for_each(|&link| self.board.unassign(link));
            let chosen = Some(self.choose(group, &[])).filter(|chosen| chosen.len() == group.len());
            self.assign(sweep, index, group, &chosen.unwrap_or(before));
        }
    }

    fn merit(&self, link: LinkId, column: usize) -> f64 {
        let [terrestrial, satellite] = self.weights;
        match self.board.cell(link, column) {
            Cell { forbidden: true, .. } => FORBIDDEN,
            cell => {
                (terrestrial * cell.terrestrial_rate + satellite * cell.satellite_rate)
                    / (terrestrial + satellite)
            }
        }
    }

    /// Lines 3 to 12: the legal pairs of a row of `links` and a carrier that cost least together.
    /// The cost is a constant less the weighted rates, so this maximises those.
    /// A carrier's partner is always among its K best links, so of more than K only `shortlist` counts.
    fn choose(&self, links: &[LinkId], shortlist: &[usize]) -> Vec<(usize, usize)> {
        let columns = self.board.columns.len();
        let merit = |row: usize, column: usize| self.merit(links[row], column);
        let mut chosen: Vec<(usize, usize)> = if links.len() <= columns {
            best_matching(links.len(), columns, merit).into_iter().enumerate().collect()
        } else {
            let partners = best_matching(columns, shortlist.len(), |column, index| {
                merit(shortlist[index], column)
            });
            partners
                .into_iter()
                .enumerate()
                .map(|(column, index)| (shortlist[index], column))
                .collect()
        };
        chosen.retain(|&(row, column)| merit(row, column) > FORBIDDEN);
        sort::rising(&mut chosen);
        chosen
    }

    /// Lines 13 and 14.
    fn assign(&mut self, sweep: usize, group: usize, links: &[LinkId], chosen: &[(usize, usize)]) {
        let matrices = self.rounds.is_some().then(|| self.matrices(links));
        chosen
            .iter()
            .for_each(|&(row, column)| self.board.tune(links[row], self.board.columns[column]));
        if let (Some(rounds), Some((cells, most_rates))) = (&mut self.rounds, matrices) {
            rounds.push(Round {
                sweep,
                group,
                links: numbers(links.iter().copied()),
                cells,
                most_rates,
                chosen: chosen.to_vec(),
                on_air: self.board.on_air(),
            });
        }
    }

    fn matrices(&self, links: &[LinkId]) -> (Vec<Vec<Cell>>, [f64; 2]) {
        let row = |&link: &LinkId| {
            (0..self.board.columns.len()).map(|column| self.board.cell(link, column)).collect()
        };
        let mut cells: Vec<Vec<Cell>> = links.iter().map(row).collect();
        let most = |rate: fn(&Cell) -> f64| cells.iter().flatten().map(rate).fold(0.0, f64::max);
        let most_rates = [most(|cell| cell.terrestrial_rate), most(|cell| cell.satellite_rate)];
        for cell in cells.iter_mut().flatten() {
            cell.cost = self.weights[0] * (most_rates[0] - cell.terrestrial_rate)
                + self.weights[1] * (most_rates[1] - cell.satellite_rate);
        }
        (cells, most_rates)
    }

    /// The paper is silent on links that equation 1 leaves no carrier. Each takes the one with the
    /// fewest clashes, and then clashing links move the same way until none is left.
    fn repair(&mut self, stuck: &[LinkId], rng: &mut Rng) {
        let board = &mut self.board;
        let columns = board.columns.len();
        let least_clashing = |board: &Board, link: LinkId, rng: &mut Rng| {
            let start = rng.u32(..columns as u32) as usize;
            let mut from_start = (0..columns).map(|offset| (start + offset) % columns);
            // Now and then a move is random, to get out of a dead end.
            let column = if rng.u32(..20) == 0 {
                from_start.next()
            } else {
                from_start.min_by_key(|&column| board.clashes(link, column))
            };
            board.columns[column.unwrap_or(start)]
        };
        stuck.iter().for_each(|&link| board.tune(link, least_clashing(board, link, rng)));
        let mut fewest_clashing = usize::MAX;
        let mut best_channels = board.channels.clone();
        let mut steps = 0;
        while steps < REPAIR_STEPS {
            let is_clashing = |board: &Board, link: LinkId| {
                board.column_of(link).is_some_and(|column| board.clashes(link, column) > 0)
            };
            let clashing: Vec<LinkId> =
                board.free.iter().copied().filter(|&link| is_clashing(board, link)).collect();
            if clashing.len() < fewest_clashing {
                fewest_clashing = clashing.len();
                best_channels = board.channels.clone();
            }
            if clashing.is_empty() {
                return;
            }
            for _ in 0..clashing.len() {
                let link = clashing[rng.u32(..clashing.len() as u32) as usize];
                if is_clashing(board, link) {
                    board.tune(link, least_clashing(board, link, rng));
                }
            }
            steps += clashing.len().min(20);
        }
        best_channels.into_iter_enumerated().for_each(|(link, channel)| board.tune(link, channel));
    }
}
