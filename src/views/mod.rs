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
mod toolbar;
mod trade_offs;
mod widgets;

pub use stepper::step_on_map;
pub use widgets::{data_table, toggle};

use crate::charts;
use crate::state::{App, LESSONS, Offer, Tab};
use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use skyhop_charts::map::Topology;
use skyhop_charts::plot::{self, Progress};
use skyhop_planner::solvers::Task;
use wasm_bindgen::JsCast;

pub fn page(app: App) -> impl IntoView {
    listen(app);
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

fn is_typing(event: &web_sys::Event) -> bool {
    event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok()).is_some_and(
        |target| target.matches("input:not([type=checkbox]), textarea").unwrap_or(false),
    )
}

/// What the whole window answers to.
fn listen(app: App) {
    let on = |name: &'static str, heard: fn(App, &web_sys::Event)| {
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| heard(app, event),
        )
        .forget();
    };
    on("dragover", |_, event| event.prevent_default());
    on("drop", |app, event| {
        event.prevent_default();
        app.open_files(toolbar::listed_files(
            event
                .unchecked_ref::<web_sys::DragEvent>()
                .data_transfer()
                .and_then(|data| data.files()),
        ));
    });
    on("paste", |app, event| {
        let text = event
            .unchecked_ref::<web_sys::ClipboardEvent>()
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        text.filter(|text| !is_typing(event) && text.trim().contains(['\n', '\r']))
            .inspect(|text| dialogs::open_pasted(app, text));
    });
    on("keydown", |app, event| {
        let key: &web_sys::KeyboardEvent = event.unchecked_ref();
        let name = js_sys::Reflect::get(key, &"key".into())
            .ok()
            .and_then(|name| name.as_string())
            .unwrap_or_default();
        match (name.to_lowercase().as_str(), key.ctrl_key() || key.meta_key(), key.shift_key()) {
            _ if is_typing(event) => {}
            ("z", true, false) => app.undo(),
            ("z", true, true) | ("y", true, _) => app.redo(),
            ("delete", ..) => _ = editors::selected(app).map(|selection| app.delete(selection)),
            ("escape", ..) => {
                app.view.select(None);
                app.view.is_presenting.set(false);
            }
            _ => {}
        }
    });
    on("hashchange", |app, _| {
        if app.open_fragment() {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    on("fullscreenchange", |app, _| {
        app.view.is_presenting.update(|is_on| *is_on &= document().fullscreen_element().is_some())
    });
    on("skyhop-updated", |app, _| {
        app.note(
            "A new version of Skyhop is ready",
            "Your work is saved, and will be there after a reload.",
            Some(Offer::Reload),
        )
    });

    let prefers_dark = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    if let Some(query) = prefers_dark {
        app.view.is_dark.set(query.matches());
        EventListener::new(&query.clone(), "change", move |_| {
            app.view.is_dark.set(query.matches())
        })
        .forget();
    }
    Effect::new(move || {
        _ = document().document_element().map(|root| {
            root.set_attribute("data-theme", if app.view.is_dark.get() { "dark" } else { "light" })
        })
    });
    // Small networks plan their trade-offs as soon as the tab is open.
    Effect::new(move || {
        let is_small = app.scenario.read().network.links.len() <= trade_offs::MOST_LINKS_UNASKED;
        if app.view.tab.get() == Tab::TradeOffs
            && app.is_settled.get()
            && is_small
            && app.studies.read_untracked().is_empty()
            && app.run.read_untracked().is_none()
        {
            app.study();
        }
    });
}
