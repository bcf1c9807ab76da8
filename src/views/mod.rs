//! The page, part by part.

mod compare;
mod dialogs;
mod editors;
mod headline;
mod inspector;
mod messages;
mod preview;
mod settings;
mod stepper;
mod tabs;
mod terrain;
mod theme;
mod toolbar;
mod trade_offs;
mod widgets;
mod window_events;

pub use stepper::step_on_map;
pub use widgets::{data_table, toggle};

use crate::charts;
use crate::state::{App, LESSONS};
use leptos::prelude::*;
use skyhop_charts::map::Topology;
use skyhop_charts::plot::{self, Progress};
use skyhop_planner::solvers::Task;

pub fn page(app: App) -> impl IntoView {
    window_events::listen(app);
    theme::follow(app);
    trade_offs::plan_when_shown(app);
    let drawn = Memo::new(move |_| {
        let (scenario, shown) = (app.scenario.get(), app.shown.get());
        let score = Some(&shown.solution.score)
            .filter(|score| score.links.len() == scenario.network.links.len());
        match (step_on_map(app), app.project.with(|project| project.plan.clone())) {
            (Some((on_air, _)), _) => Topology::new(&scenario, &on_air, None),
            (None, plan) => Topology::new(
                &scenario,
                &plan.or(score.map(|score| score.plan())).unwrap_or_default().links,
                score,
            ),
        }
    });
    let is_stepping = Memo::new(move |_| app.view.step.get().is_some());
    view! {
        <div class="app" class:presenting=app.view.is_presenting>
            {toolbar::toolbar(app)}
            <div class="body">
                {move || app.view.shows_settings.get().then(|| settings::panel(app))}
                <main>
                    {messages::messages(app)}
                    {move || app.preview.get().map(|preview| preview::panel(app, preview))}
                    {headline::headline(app)}
                    <div class="stage" class:wide=is_stepping>
                        {charts::topology(app, drawn)}
                        <div class="side">
                            {move || lesson(app)}
                            {move || is_stepping.get().then(|| stepper::panel(app))}
                            {inspector::panel(app)}
                            {charts::footprint(app, drawn)}
                            {charts::plot(app, "Convergence", move |theme| plot::convergence(&progress(app), theme), None)}
                        </div>
                    </div>
                    {tabs::tabs(app)}
                </main>
            </div>
            <footer>
                "Skyhop runs in your browser, and sends nothing anywhere. After Lagunas et al., "
                <cite>"Carrier Allocation for Hybrid Satellite-Terrestrial Backhaul Networks"</cite>". Coastlines: Natural Earth."
            </footer>
        </div>
    }
}

/// The solve under way, or else the one on screen.
fn progress(app: App) -> Progress {
    let running = app.run.with(|run| {
        let run = run.as_ref().filter(|run| !run.is_study)?;
        let history = |is_wanted: fn(Task) -> bool| {
            let histories = run
                .findings
                .iter()
                .filter(|finding| is_wanted(finding.task))
                .map(|finding| &finding.history_mbps);
            histories.max_by_key(|history| history.len()).cloned().unwrap_or_default()
        };
        Some(Progress {
            paper: history(|task| task == Task::Paper),
            search: history(|task| task != Task::Paper),
            ..run.baseline.clone().unwrap_or_default()
        })
    });
    running.unwrap_or_else(|| {
        let shown = app.shown.read();
        let progress = Progress::of(shown.scenario.settings.method, &shown.solution);
        Progress {
            ceiling: progress.ceiling.filter(|&ceiling_mbps| ceiling_mbps > 0.0),
            ..progress
        }
    })
}

fn lesson(app: App) -> Option<impl IntoView> {
    let (index, lesson) =
        app.view.lesson.get().and_then(|index| Some((index, LESSONS.get(index)?)))?;
    Some(view! {
        <section class="card panel lesson" aria-label="Lesson">
            <header><h2>{format!("Lesson {}: {}", index + 1, lesson.title)}</h2>{widgets::close("the lesson", move || app.view.lesson.set(None))}</header>
            <p>{lesson.text}</p>
            <p><strong>"Try it. "</strong>{lesson.task}</p>
            {(index + 1 < LESSONS.len()).then(|| view! { <a href=format!("#lesson-{}", index + 2)>"Next lesson"</a> })}
        </section>
    })
}
