//! The account of an import, and its options.

use super::columns::Columns;
use crate::maps::Thumbnail;
use crate::state::{Importer, Preview, Previewing, use_store};
use crate::views::parts::setting_control;
use crate::widgets::{button, choice, field, lines, switch};
use leptos::prelude::*;
use skyhop_formats::import::{Import, ImportOptions};
use skyhop_planner::settings::{Preset, Settings, Spec};
use skyhop_planner::sort;
use skyhop_planner::{Draft, Scenario};

fn filled(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// Reads the file again with one option changed. The box keeps what was typed.
fn change(importer: &'static Importer, change: impl FnOnce(&mut ImportOptions)) -> bool {
    importer.correct_import(|preview| {
        change(&mut preview.options);
        Ok(())
    });
    true
}

/// Those that matter only for some files show only for them.
fn options(importer: &'static Importer, preview: &Preview) -> AnyView {
    let Preview { import, options, .. } = preview;
    let text = |value: &Option<String>| Signal::stored(value.clone().unwrap_or_default());
    let sheets = (import.sheets.len() > 1).then(|| {
        choice(
            "Sheet",
            import.sheets.clone(),
            Signal::stored(import.sheets[0].clone()),
            move |name| {
                change(importer, |options| {
                    options.sheet = Some(name.into());
                    options.columns.clear();
                })
            },
        )
    });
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
    let crs = field("UTM zone or EPSG code, if not degrees", text(&options.crs), move |text| {
        change(importer, |options| options.crs = filled(text))
    });
    let encoding = field("Encoding, if letters look wrong", text(&options.encoding), move |text| {
        change(importer, |options| options.encoding = filled(text))
    });
    let toggle = |label: &str, is_on: bool, set: fn(&mut ImportOptions, bool)| {
        switch(label, Signal::stored(is_on), move |is_on| {
            change(importer, |options| set(options, is_on))
        })
    };
    let skip = toggle("Leave faulty rows out", options.skip_bad_rows, |options, is_on| {
        options.skip_bad_rows = is_on
    });
    let hidden = (!import.sheets.is_empty()).then(|| {
        toggle("Read hidden rows too", options.hidden_rows, |options, is_on| {
            options.hidden_rows = is_on
        })
    });
    let returns = (options.both_ways || !import.questions.is_empty()).then(|| {
        toggle("Add the return of each one-way link", options.both_ways, |options, is_on| {
            options.both_ways = is_on
        })
    });
    view! {
        {returns}
        {sheets}
        {area}
        {crs}
        {encoding}
        {skip}
        {hidden}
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

/// What was left out and what is asked stand first and whole. The other facts may scroll.
fn account(import: &Import) -> (AnyView, AnyView) {
    let leading: Vec<String> =
        import.left_out.iter().map(ToString::to_string).chain(import.questions.clone()).collect();
    let rest = lines(import.account().into_iter().filter(|line| !leading.contains(line)));
    let paragraphs = leading.into_iter().map(|line| view! { <p>{line}</p> }).collect::<Vec<_>>();
    let leading = (!paragraphs.is_empty()).then(|| {
        view! {
            <div class="message leading" role="note">
                {paragraphs}
            </div>
        }
    });
    (leading.into_any(), rest)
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
    let faults = lines(preview.faults.0.iter().map(|fault| fault.message.clone()));
    let (leading, facts) = account(import);
    view! {
        <section class="card panel preview" aria-label="Import preview">
            <header>
                <h2>{title}</h2>
                {is_sound.then_some(accept)}
                {button("Discard", move || importer.discard_import())}
            </header>
            {(!is_sound)
                .then(|| {
                    view! {
                        <div class="message error" role="alert">
                            {faults}
                        </div>
                    }
                })}
            {leading}
            {keys.into_iter().filter_map(Spec::find).map(setting).collect_view()}
            <div class="columns">
                <div>{facts}{options(importer, &preview)}</div>
                {(!import.columns.is_empty()).then(|| view! { <Columns import=import.clone() /> })}
                {mapped_scenario(import).map(|scenario| view! { <Thumbnail scenario /> })}
            </div>
        </section>
    }
}
