//! The two-step method and its trace.

use crate::naive;
use crate::support::*;
use skyhop_planner::search::Planner;

#[test]
fn the_trace_ends_on_the_plan_of_method_paper() {
    for seed in 0..6 {
        let model = model(&synthetic(40, seed), "method=paper");
        let (solution, trace) = (solved(&model), Planner::new(model).trace().unwrap());
        assert_eq!(trace.plan, solution.score.plan());
        assert_eq!(trace.history_mbps, solution.record.history_mbps);
        let last = trace.rounds.iter().rfind(|round| round.sweep == trace.best_sweep).unwrap();
        assert_eq!(last.on_air, trace.plan.links);
        let best_mbps = trace.history_mbps.iter().copied().fold(0.0, f64::max);
        assert_eq!(solution.score.total_mbps(), best_mbps);
    }
}

/// The least cost of giving each column from `column` on a row of its own.
fn least_cost(costs: &[Vec<f64>], column: usize, taken: u32) -> f64 {
    if column == costs[0].len() {
        return 0.0;
    }
    let rows = (0..costs.len()).filter(|row| taken >> row & 1 == 0);
    rows.map(|row| costs[row][column] + least_cost(costs, column + 1, taken | 1 << row))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn each_full_round_takes_the_cheapest_legal_matching() {
    let trace = Planner::new(model(&synthetic(14, 3), "carriers.count=4")).trace().unwrap();
    let full: Vec<_> = trace.rounds.iter().filter(|round| round.chosen.len() == 4).collect();
    assert!(full.len() >= 4);
    for round in full {
        let costs = round.cells.iter().map(|row| {
            row.iter().map(|cell| if cell.forbidden { f64::INFINITY } else { cell.cost }).collect()
        });
        let costs: Vec<Vec<f64>> = costs.collect();
        let taken: f64 = round.chosen.iter().map(|&(row, column)| costs[row][column]).sum();
        skyhop_testkit::assert_close(taken, least_cost(&costs, 0, 0), 1e-8);
    }
}

#[test]
fn links_left_without_a_carrier_are_repaired() {
    for seed in 0..6 {
        let model = model(&synthetic(60, seed), "method=paper carriers.count=4");
        assert_eq!(naive::breaches(&model.scenario, &solved(&model).score), [""; 0]);
    }
}

#[test]
fn the_refinement_says_why_it_stopped() {
    let capped = planned(&synthetic(60, 1), "method=paper paper.max_sweeps=1");
    assert_eq!(capped.record.history_mbps.len(), 2);
    assert!(capped.notices.iter().any(|notice| notice.contains("cap of 1 sweep")));
    let settled = planned(&synthetic(2, 1), "method=paper");
    assert!(settled.notices.iter().any(|notice| notice.contains("Algorithm 1 converged")));
}
