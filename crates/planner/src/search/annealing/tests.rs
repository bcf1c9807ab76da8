//! The search's running sums, after many moves.

use super::run::{Candidate, Run};
use super::state::State;
use super::utility::Utility;
use crate::Score;
use crate::fixtures;
use crate::objective::Goal;
use crate::objective::Ranking;
use crate::search::problem::{Couplings, Problem};
use crate::settings::Preset;
use skyhop_propagation::units::Db;
use skyhop_testkit::assert_close;

fn problems(gas: &str) -> [Problem; 3] {
    let mut mixed = fixtures::draft(
        61,
        Preset::Field,
        &[("carriers.channels", "1-4"), ("propagation.gas", gas)],
    );
    for (index, link) in mixed.network.links.iter_mut().enumerate() {
        link.bandwidth_mhz = Some([13.75, 28.0, 55.0][index / 2 % 3]);
    }
    let overlapping =
        [("carriers.source", "list"), ("carriers.list_mhz", "17730, 17760, 17850, 18800")];
    let drafts = [
        fixtures::draft(60, Preset::Paper, &[]),
        fixtures::draft(60, Preset::Paper, &overlapping),
        mixed,
    ];
    drafts.map(fixtures::model).map(|model| {
        let couplings = Couplings::new(&model);
        let baseline = crate::score::Baseline::for_scoring(&model);
        Problem::new(model, baseline, couplings)
    })
}

/// Kept hot, so that nearly every sweep moves most links, and never corrected by the scorer.
fn stirred(problem: &Problem) -> Run<'_> {
    let mut run = Run::new(problem, Goal::of(&problem.model.scenario.settings), 1, None);
    (0..2_000).for_each(|_| run.cool(0.0));
    run
}

#[test]
fn running_sums_equal_fresh_ones() {
    for problem in &problems("on") {
        let state = stirred(problem).mover.state;
        let mut fresh = State::new(problem, Utility::new(problem, [1.0; 2]));
        fresh.restore(&state.assignment());
        assert_eq!(state.clashes, fresh.clashes);
        for (running, fresh) in state.sums.iter().zip(&fresh.sums) {
            assert_close(running.capacity(0.0), fresh.capacity(0.0), 1e-4);
        }
    }
}

#[test]
fn running_sums_equal_the_exact_scorer() {
    // A stored coupling takes the band's worst gas loss on purpose; the next test covers that.
    for problem in &problems("off") {
        let state = stirred(problem).mover.state;
        let score = Score::of(&problem.model, &problem.plan(&state.assignment()));
        for (running, exact) in state.sums.iter().zip(score.links.iter().flatten()) {
            let sinr = running.snr / (running.background + running.i_over_n);
            assert_close(Db::from_ratio(sinr).0, exact.sinr_db, 0.05);
        }
        for (dish, exact) in problem.model.dishes.keys().zip(&score.dishes) {
            let (option, i_over_n) = state.dishes.reception(dish);
            assert_close(Db::from_ratio(option.sinr(i_over_n)).0, exact.sinr_db, 0.05);
        }
    }
}

#[test]
fn with_gas_the_running_sums_err_low_until_the_scorer_corrects_them() {
    let [.., problem] = &problems("on");
    let mut run = stirred(problem);
    let assignment = run.mover.state.assignment();
    let score = Score::of(&problem.model, &problem.plan(&assignment));
    let errors_db = |run: &Run| -> Vec<f64> {
        let links = run.mover.state.sums.iter().zip(score.links.iter().flatten());
        links
            .map(|(ours, exact)| {
                Db::from_ratio(ours.snr / (ours.background + ours.i_over_n)).0 - exact.sinr_db
            })
            .collect()
    };
    assert!(errors_db(&run).iter().all(|&error_db| error_db > -1e-4));
    run.promising = Some(Candidate { ranking: Ranking::default(), assignment });
    run.verify();
    errors_db(&run).into_iter().for_each(|error_db| assert_close(error_db, 0.0, 0.05));
}
