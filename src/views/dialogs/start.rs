//! Where to begin: an example, an empty map, a file of one's own, or saved work.

use super::saved_work::SavedWork;
use crate::platform::files::download;
use crate::state::{Importer, Opener, Tool, View, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::examples::{EXAMPLES, Example, LINK_TABLE_TEMPLATE, STATION_LIST_TEMPLATE};
use skyhop_formats::project::Project;
use skyhop_planner::settings::Settings;
use skyhop_planner::{Draft, Scenario};

#[component]
pub(super) fn Start(done: Callback<()>) -> impl IntoView {
    let opener: &Opener = use_store();
    let importer: &Importer = use_store();
    let view: &View = use_store();
    let closing = move |name: &str, act: Box<dyn Fn()>| {
        button(name, move || {
            act();
            done.run(());
        })
    };
    let example = move |example: &'static Example| {
        closing(example.name, Box::new(move || opener.go_to(&format!("example-{}", example.key))))
    };
    let empty = move || {
        let settings = Settings::default().for_new_work();
        if let Ok(scenario) =
            Scenario::new(Draft { name: "New network".into(), settings, ..Draft::default() })
        {
            opener.open_and_save(Project::new(scenario));
            view.tool.set(Tool::AddStation);
        }
    };
    let pasted = RwSignal::new(String::new());
    view! {
        <p class="row">
            {EXAMPLES.iter().map(example).collect_view()}{closing("Empty map", Box::new(empty))}
        </p>
        <small>"The examples' networks, gateways and demands are synthetic."</small>
        <h3>"Your own network"</h3>
        <p>
            "Open or drop a table (CSV, xlsx, xls, ods), a drawing (KML, KMZ, GeoJSON) or a \
             register. Sites and links may be two files. Only the coordinates are required."
        </p>
        <p class="row">
            {button(
                "Link table template",
                || download("link-table.csv", LINK_TABLE_TEMPLATE.as_bytes()),
            )}
            {button(
                "Station list template",
                || download("station-list.csv", STATION_LIST_TEMPLATE.as_bytes()),
            )}
        </p>
        <label class="stack">
            "Or paste cells from a spreadsheet, with their header"
            <textarea
                rows="3"
                on:input=move |event| pasted.set(event_target_value(&event))
            ></textarea>
        </label>
        <p>
            {closing(
                "Read the cells",
                Box::new(move || importer.open_pasted(&pasted.get_untracked())),
            )}
        </p>
        <h3>"Saved work"</h3>
        <SavedWork done />
    }
}
