//! The page, part by part.

mod bands;
mod compare;
mod dialogs;
mod economy;
mod editors;
mod equations;
mod forms;
mod headline;
mod heat_map;
mod inspector;
mod learn;
mod messages;
mod preview;
mod preview_columns;
mod saved_work;
mod settings;
mod share;
mod stepper;
mod tabs;
mod terrain;
mod theme;
mod toolbar;
mod trade_offs;
mod verdict;
mod widgets;
mod window_events;

pub use bands::band_choice;
pub use forms::typed_place;
pub use widgets::{data_table, field, toggle};

use crate::charts;
use crate::state::App;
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
        let whole = match (app.step(), app.project.with(|project| project.plan.clone())) {
            (Some(step), _) => Topology::new(&scenario, &step.plan().links, None),
            (None, plan) => Topology::new(
                &scenario,
                &plan.or(score.map(|score| score.plan())).unwrap_or_default().links,
                score,
            ),
        };
        whole.of_band(app.band())
    });
    let is_stepping = Memo::new(move |_| app.view.step.get().is_some());
    let shows_trade_offs = Memo::new(move |_| app.teaches_trade_offs());
    view! {
        <div class="app" class:presenting=app.view.is_presenting>
            {toolbar::toolbar(app)}
            <div class="body">
                {move || app.view.shows_settings.get().then(|| settings::panel(app))}
                <main>
                    {messages::messages(app)}
                    {move || app.preview.get().map(|preview| preview::panel(app, preview))}
                    <div class="screen">
                        {learn::lesson(app)}
                        {headline::headline(app)}
                        <div class="stage" class:wide=is_stepping>
                            {charts::topology(app, drawn)}
                            <div class="side" class:lesson-charts=shows_trade_offs>
                                {move || is_stepping.get().then(|| stepper::panel(app))}
                                {inspector::panel(app)}
                                {move || side_charts(app, drawn, shows_trade_offs.get())}
                            </div>
                        </div>
                    </div>
                    {tabs::tabs(app)}
                </main>
            </div>
            <footer>
                "Skyhop runs in your browser, and sends nothing anywhere. "<span class="offline">"It is ready for use offline. "</span>
                "“The paper” is Lagunas et al., "
                <cite>"Carrier Allocation for Hybrid Satellite-Terrestrial Backhaul Networks"</cite>". Coastlines: Natural Earth."
            </footer>
        </div>
    }
}

fn side_charts(app: App, drawn: Memo<Topology>, shows_trade_offs: bool) -> AnyView {
    if shows_trade_offs {
        return trade_offs::by_carriers(app).into_any();
    }
    let convergence = move |theme: &_| plot::convergence(&progress(app), theme);
    (charts::footprint(app, drawn), charts::plot(app, "Convergence", convergence, None)).into_any()
}

/// The solve under way, or else the one on screen.
fn progress(app: App) -> Progress {
    let running = app.run.with(|run| {
        let run = run.as_ref().filter(|run| !run.is_study)?;
        let baseline = run.baseline.clone().unwrap_or_default();
        let history = |is_wanted: fn(Task) -> bool| {
            let histories =
                run.findings.iter().filter(|finding| is_wanted(finding.task)).map(|own| {
                    if baseline.label.is_some() { &own.history_levels } else { &own.history_mbps }
                });
            histories.max_by_key(|history| history.len()).cloned().unwrap_or_default()
        };
        Some(Progress {
            paper: history(|task| task == Task::Paper),
            search: history(|task| task != Task::Paper),
            ..baseline
        })
    });
    running.unwrap_or_else(|| {
        let shown = app.shown.read();
        let progress = Progress::of_objective(&shown.scenario.settings, &shown.solution);
        Progress {
            ceiling: progress.ceiling.filter(|&ceiling_mbps| ceiling_mbps > 0.0),
            ..progress
        }
    })
}
