//! A whole search: its sweeps, its checkpoints and its reports.

use super::run::Run;
use crate::objective::{Goal, Strategy};
use crate::score::{ALWAYS_SCORED_LINKS, Score};
use crate::search::problem::{Assignment, Problem, Ranks};

/// A run reports, and corrects its sums against the exact scorer, this many times.
const CHECKPOINTS: usize = 10;
/// Where large networks call it, counted from 0. The last comes after the polish, and must be among them.
const SPARSE_CHECKPOINTS: [usize; 2] = [5, CHECKPOINTS - 1];

/// Searches the parts in step, each for as many passes over its units as `sweeps` gives it, and
/// returns each one's best score. `report` hears the share done, and the best scores so far.
pub(in crate::search) fn search(
    problems: &[Problem],
    goal: Goal,
    seed: u64,
    sweeps: &dyn Fn(&Problem) -> usize,
    report: &mut dyn FnMut(f64, &[&Score]),
) -> Vec<Score> {
    let mut runs: Vec<Run> =
        problems.iter().map(|own| start(own, goal, seed, sweeps(own))).collect();
    report(0.0, &Vec::from_iter(runs.iter().map(Run::best)));
    for checkpoint in 0..CHECKPOINTS {
        for run in &mut runs {
            advance(run, checkpoint, sweeps(run.problem()));
        }
        let share = (checkpoint + 1) as f64 / CHECKPOINTS as f64;
        report(share, &Vec::from_iter(runs.iter().map(Run::best)));
    }
    runs.iter().map(|run| run.best().clone()).collect()
}

/// `found`, or a plan that serves the traffic as well on fewer carriers, by bisection.
pub(in crate::search) fn thinned(
    problem: &Problem,
    goal: Goal,
    seed: u64,
    sweeps: usize,
    mut found: Score,
) -> Score {
    let ranking = |score: &Score| goal.rank(&problem.model, score);
    let counts = Ranks::new(&problem.model).counts();
    let mut open = 0..counts.len().saturating_sub(1);
    while !open.is_empty() {
        let middle = (open.start + open.end - 1) / 2;
        let fewer = Goal { most_carriers: counts[middle], ..goal };
        let other = search(std::slice::from_ref(problem), fewer, seed, &|_| sweeps, &mut |_, _| {})
            .remove(0);
        let [theirs, ours] = [&other, &found].map(ranking);
        if theirs.is_legal() && theirs.service >= ours.service {
            open.end = middle;
        } else {
            open.start = middle + 1;
        }
        if theirs.beats(&ours) {
            found = other;
        }
    }
    found
}

/// Climbs from a plan, taking only gains.
pub(in crate::search) fn resume(problem: &Problem, goal: Goal, seed: u64, start: &Score) -> Score {
    let mut run = Run::new(problem, goal, seed, Some(&problem.assignment(&start.plan())));
    run.polish();
    run.verify();
    let ranking = |score: &Score| goal.rank(&problem.model, score);
    if ranking(run.best()).beats(&ranking(start)) { run.best() } else { start }.clone()
}

fn start(problem: &Problem, goal: Goal, seed: u64, sweeps: usize) -> Run<'_> {
    let fewest = goal
        .follows(Strategy::BisectCarriers)
        .then(|| fewest_carriers(problem, goal, seed, sweeps / 4));
    let mut run = match fewest.flatten() {
        Some((most_carriers, plan)) => {
            Run::new(problem, Goal { most_carriers, ..goal }, seed, Some(&plan))
        }
        None => Run::new(problem, goal, seed, None),
    };
    run.verify();
    run
}

/// Cools through the sweeps that lead up to a checkpoint.
fn advance(run: &mut Run, checkpoint: usize, sweeps: usize) {
    for sweep in sweeps * checkpoint / CHECKPOINTS..sweeps * (checkpoint + 1) / CHECKPOINTS {
        run.cool(sweep as f64 / sweeps as f64);
    }
    if checkpoint + 1 == CHECKPOINTS {
        run.polish();
    }
    let is_small = run.problem().model.links.len() <= ALWAYS_SCORED_LINKS;
    if is_small || SPARSE_CHECKPOINTS.contains(&checkpoint) {
        run.verify();
    }
}

/// The fewest carriers on which a legal plan turns up, by bisection, and that plan.
fn fewest_carriers(
    problem: &Problem,
    goal: Goal,
    seed: u64,
    sweeps: usize,
) -> Option<(u16, Assignment)> {
    let counts = Ranks::new(&problem.model).counts();
    let mut open = 0..counts.len();
    let mut found = None;
    while !open.is_empty() {
        let middle = (open.start + open.end - 1) / 2;
        let run = Run::new(problem, Goal { most_carriers: counts[middle], ..goal }, seed, None);
        match run.find_legal(sweeps, CHECKPOINTS) {
            Some(assignment) => {
                open.end = middle;
                found = Some((counts[middle], assignment));
            }
            None => open.start = middle + 1,
        }
    }
    found
}
