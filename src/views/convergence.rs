//! The solvers at work.

use crate::state::{Figures, Run, Shown, use_store};
use crate::widgets::plot;
use leptos::prelude::*;
use skyhop_charts::plot::{Progress, convergence};
use skyhop_planner::search::Task;

fn under_way(run: &Run) -> Progress {
    let baseline = run.baseline.clone().unwrap_or_default();
    let history = |is_paper: bool| {
        let findings =
            run.findings.iter().filter(|finding| (finding.task == Task::Paper) == is_paper);
        let histories = findings.map(|own| {
            if baseline.label.is_some() { &own.history_levels } else { &own.history_mbps }
        });
        histories.max_by_key(|history| history.len()).cloned().unwrap_or_default()
    };
    Progress { paper: history(true), search: history(false), ..baseline }
}

fn finished(Shown { scenario, solution }: &Shown) -> Progress {
    let progress = Progress::of_objective(&scenario.settings, solution);
    Progress { ceiling: progress.ceiling.filter(|&ceiling| ceiling > 0.0), ..progress }
}

#[component]
pub fn Convergence() -> impl IntoView {
    let figures: &Figures = use_store();
    let progress = move || {
        let running = figures.run.read().as_ref().filter(|run| !run.is_study).map(under_way);
        running.unwrap_or_else(|| finished(&figures.shown.read()))
    };
    plot("Convergence", move |theme| convergence(&progress(), theme), None)
}
