//! Sharing a solve out, and stopping it.

use crate::support::*;
use skyhop_planner::Solution;
use skyhop_planner::search::{Finding, Planner, Task};

#[test]
fn the_plan_does_not_depend_on_who_runs_the_tasks_or_when() {
    // Under `field` every search reaches the same modem rate, so ties have to be broken alike.
    for changes in ["", "preset=field", "objective=fair", "carriers.count=2 rules.polarization=on"]
    {
        for links in [2, 4, 20] {
            let model = model(&synthetic(links, 4), &format!("{changes} effort=normal"));
            let (expected, tasks) = (solved(&model), Task::all(&model.scenario.settings));
            let mut findings: Vec<Finding> = std::thread::scope(|scope| {
                let model = &model;
                let worker =
                    |&task| scope.spawn(move || Planner::new(model.clone()).run(task, &mut |_| {}));
                let workers: Vec<_> = tasks.iter().map(worker).collect();
                workers.into_iter().map(|worker| worker.join().unwrap()).collect()
            });
            for _ in 0..2 {
                let same = Solution::conclude(&model, &findings).as_ref() == Some(&expected);
                assert!(same, "{links} links, {changes}");
                findings.reverse();
            }
        }
    }
}

#[test]
#[cfg(feature = "threads")]
fn the_plan_does_not_depend_on_the_number_of_threads() {
    let model = model(&synthetic(60, 4), "effort=normal");
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| solved(&model))
    });
    assert_eq!(one, five);
}

#[test]
fn another_seed_gives_another_plan() {
    let [first, second] = ["seed=1", "seed=2"].map(|seed| planned(&synthetic(100, 4), seed));
    assert_ne!(first.score.plan(), second.score.plan());
}

#[test]
fn a_search_stopped_at_any_report_leaves_its_best_legal_plan() {
    let (planner, task) = (Planner::new(model(&synthetic(100, 2), "")), Task::Search(0));
    let (mut finding, mut totals_mbps) = (Finding::new(task), Vec::new());
    assert_eq!(Solution::conclude(planner.model(), std::slice::from_ref(&finding)), None);
    planner.run(task, &mut |progress| {
        totals_mbps.push(progress.total_mbps);
        finding.record(progress);
        let stopped = Solution::conclude(planner.model(), std::slice::from_ref(&finding)).unwrap();
        assert!(stopped.score.is_legal());
        assert_eq!(Some(&stopped.score.total_mbps()), totals_mbps.last());
    });
    assert!(totals_mbps.is_sorted() && totals_mbps.first() < totals_mbps.last());
}
