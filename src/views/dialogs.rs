//! Starting points, sharing and downloads.

use super::widgets::{button, close};
use crate::platform::{address, blob_of, download, store};
use crate::state::App;
use leptos::prelude::*;
use leptos::task::spawn_local;
use qrcodegen::{QrCode, QrCodeEcc};
use skyhop_formats::examples::{EXAMPLES, LINK_TABLE_TEMPLATE, STATION_LIST_TEMPLATE};
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::{Draft, Scenario};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialog {
    Start,
    Share,
    Download,
}

type Open = RwSignal<Option<Dialog>>;

pub fn dialog(app: App, dialog: Dialog, open: Open) -> impl IntoView {
    let node = NodeRef::<leptos::html::Dialog>::new();
    node.on_load(|dialog| _ = dialog.show_modal());
    let (title, body) = match dialog {
        Dialog::Start => ("Examples and saved work", start(app, open).into_any()),
        Dialog::Share => ("Share this plan", share(app)),
        Dialog::Download => ("Download", downloads(app).into_any()),
    };
    view! {
        <dialog node_ref=node class="card panel" aria-label=title on:close=move |_: web_sys::Event| open.set(None)>
            <header><h2>{title}</h2>{close("the dialog", move || _ = node.get_untracked().map(|dialog| dialog.close()))}</header>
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

fn start(app: App, open: Open) -> impl IntoView {
    let closing = move |name: &str, act: Box<dyn Fn()>| {
        button(name, move || {
            act();
            open.set(None);
        })
    };
    let empty = move || {
        _ = Scenario::new(Draft { name: "New network".into(), ..Draft::default() })
            .map(|scenario| app.open_and_save(Project::new(scenario)))
    };
    let (pasted, saved) = (RwSignal::new(String::new()), RwSignal::new(Ok(Vec::new())));
    let list = move || {
        spawn_local(async move {
            _ = saved.try_set(store::list().await.map_err(|error| error.to_string()))
        })
    };
    list();
    let entry = move |entry: store::Entry| {
        let (id, is_sure) = (StoredValue::new(entry.id), RwSignal::new(false));
        let delete = move |_| {
            if is_sure.get_untracked() {
                spawn_local(async move {
                    app.delete_saved(&id.get_value()).await;
                    list();
                });
            }
            is_sure.set(true);
        };
        view! {
            <li class="row">
                {closing(&entry.name, Box::new(move || {
                    let id = id.get_value();
                    spawn_local(app.open_saved(id));
                }))}
                <small>{String::from(js_sys::Date::new(&entry.saved_at_ms.into()).to_locale_string("en-GB", &Default::default()))}</small>
                <button class="quiet" on:click=delete>{move || if is_sure.get() { "Delete for good?" } else { "Delete" }}</button>
            </li>
        }
    };
    view! {
        <p class="row">
            {EXAMPLES.iter().map(|example| closing(example.name, Box::new(move || app.open_example(example.key)))).collect_view()}
            {closing("Empty map", Box::new(empty))}
        </p>
        <h3>"Your own network"</h3>
        <p>"Open or drop a CSV, xlsx or ods table, or an FCC register. Only the coordinates are required."</p>
        <p class="row">
            {button("Link table template", || download("link-table.csv", LINK_TABLE_TEMPLATE.as_bytes()))}
            {button("Station list template", || download("station-list.csv", STATION_LIST_TEMPLATE.as_bytes()))}
        </p>
        <label class="stack">"Or paste cells from a spreadsheet, with their header"<textarea rows="3" on:input=move |event| pasted.set(event_target_value(&event))></textarea></label>
        <p>{closing("Read the cells", Box::new(move || open_pasted(app, &pasted.get_untracked())))}</p>
        <h3>"Saved work"</h3>
        {move || match saved.get() {
            Ok(entries) if entries.is_empty() => view! { <p>"Nothing yet. Whatever you open or change is saved in this browser."</p> }.into_any(),
            Ok(entries) => view! { <ul class="plain">{entries.into_iter().map(entry).collect_view()}</ul> }.into_any(),
            Err(reason) => view! { <p>{format!("The browser's store is blocked: {reason}")}</p> }.into_any(),
        }}
    }
}

fn qr_code(link: &str) -> Option<impl IntoView + use<>> {
    let code = QrCode::encode_text(link, QrCodeEcc::Low).ok()?;
    let cells = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let outline: String = cells
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let frame = format!("-4 -4 {0} {0}", code.size() + 8);
    Some(
        view! { <svg class="qr" role="img" aria-label="QR code of the link" viewBox=frame shape-rendering="crispEdges"><path d=outline /></svg> },
    )
}

fn share(app: App) -> AnyView {
    let file =
        button("Download the project file", move || spawn_local(app.export(Format::Project)));
    let href = address::base();
    let link = match app.whole_project().to_link() {
        Ok(fragment) => format!("{href}#{fragment}"),
        Err(reason) => return view! { <p>{reason}" Send the project file instead; it holds everything."</p><p>{file}</p> }.into_any(),
    };
    let (copied, text) = (RwSignal::new("Copy it from the box below."), link.clone());
    if !window().navigator().clipboard().is_undefined() {
        spawn_local(async move {
            if wasm_bindgen_futures::JsFuture::from(
                window().navigator().clipboard().write_text(&text),
            )
            .await
            .is_ok()
            {
                copied.try_set("The link is copied.");
            }
        });
    }
    view! {
        <p><strong>{copied}</strong>{format!(" Its {} characters hold the network, the settings, the plan and the view. Nothing reaches a server.", link.len())}</p>
        {href.starts_with("file:").then_some(view! { <p>"It points at this copy of Skyhop. For others, put the part from # onwards after the address of theirs."</p> })}
        <label class="stack">"Link"<textarea rows="2" readonly prop:value=link.clone()></textarea></label>
        {qr_code(&link).map_or_else(|| view! { <p>"It is too long for a QR code."</p> }.into_any(), IntoAny::into_any)}
    }
    .into_any()
}

fn downloads(app: App) -> impl IntoView {
    let formats = [
        (Format::Csv, "Link table (CSV)", "The plan, with the dishes' carriers. It loads back."),
        (Format::Xlsx, "Workbook (xlsx)", "The link table, interference, violations and settings."),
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
