//! The account of an import, and its options.

use super::columns::{Columns, Menu};
use super::parts::{Correct, account, faults, filled, switch_option, table_options, text_option};
use crate::maps::Thumbnail;
use crate::state::{Importer, Preview, Previewing, use_store};
use crate::views::parts::setting_control;
use crate::widgets::{button, field};
use leptos::prelude::*;
use skyhop_formats::import::{Column, Import, meaning_names};
use skyhop_planner::settings::{Preset, Settings, Spec};
use skyhop_planner::sort;
use skyhop_planner::{Draft, Scenario};
use std::rc::Rc;

/// Those that matter only for some files show only for them.
fn options(importer: &'static Importer, preview: &Preview, correct: &Correct) -> AnyView {
    let Preview { import, options, .. } = preview;
    let area = field(
        "Only this area (south,west,north,east)",
        Signal::stored(preview.area.clone()),
        move |text| {
            importer.correct_import(|preview| {
                preview.options.area = filled(text).map(|text| text.parse()).transpose()?;
                preview.area = text.into();
                Ok(())
            });
            true
        },
    );
    let crs = text_option(
        "UTM zone or EPSG code, if not degrees",
        &options.crs,
        correct,
        |options, name| options.crs = name,
    );
    let returns = (options.both_ways || !import.questions.is_empty()).then(|| {
        switch_option(
            "Add the return of each one-way link",
            options.both_ways,
            correct,
            |options, is_on| options.both_ways = is_on,
        )
    });
    // A table with no coordinates may be one of equipment, under titles that nobody knows.
    let is_latitude =
        |column: &Column| column.meaning.as_ref().is_some_and(|name| name.contains("lat"));
    let may_be_equipment = !(import.columns.is_empty()
        || import.lacks_sites
        || import.columns.iter().any(is_latitude));
    let as_equipment = may_be_equipment.then(|| {
        button("Read it as radios or antennas", move || importer.read_previewed_as_equipment())
    });
    view! {
        {returns}
        {area}
        {crs}
        {table_options(import, options, correct)}
        {as_equipment}
    }
    .into_any()
}

/// The map needs only the places, whatever the satellite settings make of the dishes.
fn mapped_scenario(import: &Import) -> Option<Scenario> {
    let mut network = import.network.whole();
    network.stations.iter_mut().for_each(|station| station.dish = None);
    let preset = if import.network.set_aside.is_empty() { Preset::Paper } else { Preset::Operator };
    let scenario =
        Scenario::new(Draft { network, settings: Settings::new(preset), ..Draft::default() });
    scenario.ok().filter(|scenario| !scenario.network.stations.is_empty())
}

#[component]
pub fn ImportPreview(preview: Preview) -> impl IntoView {
    let importer: &Importer = use_store();
    let open = use_store::<Previewing>().preview;
    let import = &preview.import;
    let is_sound = preview.faults.0.is_empty();
    let keys = sort::distinct(preview.faults.0.iter().filter_map(|fault| fault.setting.as_deref()));
    let setting = |spec: &'static Spec| {
        let commit = move |text: &str| {
            importer.correct_import(|preview| preview.settings.set(spec.key, text));
            true
        };
        setting_control(spec, Signal::stored(spec.value_in(&preview.settings)), Box::new(commit))
    };
    let title = match is_sound {
        true => format!("Check how {} was read", preview.name),
        false => format!("{} cannot be planned yet", preview.name),
    };
    let accept = view! {
        <button class="primary" on:click=move |_| open.set(None)>
            "Use this import"
        </button>
    };
    let menu = Menu {
        names: meaning_names(),
        unused: "Not used, kept as text",
        correct: Rc::new(move |change| {
            importer.correct_import(|preview| {
                change(&mut preview.options);
                Ok(())
            })
        }),
        forget: Rc::new(move || importer.forget_mappings()),
    };
    let options = options(importer, &preview, &menu.correct);
    let (leading, facts) = account(import);
    view! {
        <section class="card panel preview" aria-label="Import preview">
            <header>
                <h2>{title}</h2>
                {is_sound.then_some(accept)}
                {button("Discard", move || importer.discard_import())}
            </header>
            {faults(&preview.faults)}
            {leading}
            {keys.into_iter().filter_map(Spec::find).map(setting).collect_view()}
            <div class="columns">
                <div>{facts}{options}</div>
                {(!import.columns.is_empty())
                    .then(|| view! { <Columns import=import.clone() menu /> })}
                {mapped_scenario(import).map(|scenario| view! { <Thumbnail scenario /> })}
            </div>
        </section>
    }
}
