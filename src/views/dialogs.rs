//! The dialogs, and the two plainest: starting points and downloads.

use super::widgets::{button, close};
use super::{learn, saved_work, share};
use crate::platform::{blob_of, download};
use crate::state::{App, Tool};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_formats::examples::{EXAMPLES, LINK_TABLE_TEMPLATE, STATION_LIST_TEMPLATE};
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::{Draft, Scenario};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Start,
    Saved,
    Learn,
    Share,
    Download,
}

pub fn dialog(app: App, dialog: Dialog, open: RwSignal<Option<Dialog>>) -> impl IntoView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    node.on_load(|dialog| _ = dialog.show_modal());
    let done = move || _ = node.get_untracked().map(|dialog| dialog.close());
    let (title, body) = match dialog {
        Dialog::Start => ("Examples and saved work", start(app, done).into_any()),
        Dialog::Saved => {
            ("Saved work", (saved_work::name(app), saved_work::list(app, done)).into_any())
        }
        Dialog::Learn => ("Learn", learn::menu(app, done).into_any()),
        Dialog::Share => ("Share this plan", share::panel(app).into_any()),
        Dialog::Download => ("Download", downloads(app).into_any()),
    };
    view! {
        <dialog node_ref=node class="card panel" aria-label=title on:close=move |_: web_sys::Event| open.set(None)>
            <header><h2>{title}</h2>{close("the dialog", done)}</header>
            {body}
        </dialog>
    }
}

pub fn open_pasted(app: App, text: &str) {
    app.open_files(
        blob_of(text.as_bytes())
            .map(|blob| ("Pasted cells".to_owned(), blob))
            .into_iter()
            .collect(),
    );
}

fn start(app: App, done: impl Fn() + Copy + Send + Sync + 'static) -> impl IntoView {
    let closing = move |name: &str, act: Box<dyn Fn()>| {
        button(name, move || {
            act();
            done();
        })
    };
    let empty = move || {
        if let Ok(scenario) =
            Scenario::new(Draft { name: "New network".into(), ..Draft::default() })
        {
            app.open_and_save(Project::new(scenario));
            app.view.tool.set(Tool::AddStation);
        }
    };
    let pasted = RwSignal::new(String::new());
    view! {
        <p class="row">
            {EXAMPLES.iter().map(|example| closing(example.name, Box::new(move || app.go_to(&format!("example-{}", example.key))))).collect_view()}
            {closing("Empty map", Box::new(empty))}
        </p>
        <h3>"Your own network"</h3>
        <p>"Open or drop a table (CSV, xlsx, xls, ods), a drawing (KML, KMZ, GeoJSON) or a register. Sites and links may be two files. Only the coordinates are required."</p>
        <p class="row">
            {button("Link table template", || download("link-table.csv", LINK_TABLE_TEMPLATE.as_bytes()))}
            {button("Station list template", || download("station-list.csv", STATION_LIST_TEMPLATE.as_bytes()))}
        </p>
        <label class="stack">"Or paste cells from a spreadsheet, with their header"<textarea rows="3" on:input=move |event| pasted.set(event_target_value(&event))></textarea></label>
        <p>{closing("Read the cells", Box::new(move || open_pasted(app, &pasted.get_untracked())))}</p>
        <h3>"Saved work"</h3>
        {saved_work::list(app, done)}
    }
}

fn downloads(app: App) -> impl IntoView {
    let formats = [
        (Format::Csv, "Link table (CSV)", "The plan, with the dishes' carriers. It loads back."),
        (Format::Xlsx, "Workbook (xlsx)", "The link table, interference, violations and settings."),
        (
            Format::ChangesCsv,
            "Change list (CSV)",
            "Which hops to retune and to what, and which need a visit.",
        ),
        (
            Format::InterferenceCsv,
            "Interference report (CSV)",
            "Each receiver's I/N and worst interferers.",
        ),
        (
            Format::Report,
            "Printable report (HTML)",
            "The map, the tables, the settings and the models.",
        ),
        (Format::Kml, "KML", "For Google Earth."),
        (Format::GeoJson, "GeoJSON", "For GIS programs."),
        (Format::Project, "Project file", "Everything, terrain included, to open here again."),
    ];
    let item = |(format, name, what): (Format, &'static str, &'static str)| view! { <li class="row">{button(name, move || spawn_local(app.export(format)))}<small>{what}</small></li> };
    view! { <ul class="plain downloads">{formats.map(item).into_iter().collect_view()}</ul><p>"Each chart has its own PNG and SVG buttons."</p> }
}
