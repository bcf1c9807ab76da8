//! The preview of a table of radios or antennas.

use super::columns::{Columns, Menu};
use super::parts::{account, faults, table_options};
use crate::state::{EquipmentImporter, EquipmentPreview, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::import::equipment_names;
use std::rc::Rc;

fn panel(importer: &'static EquipmentImporter, preview: EquipmentPreview) -> AnyView {
    let import = preview.import.clone();
    let is_sound = import.faults.0.is_empty();
    let title = match is_sound {
        true => format!("Check how {} was read", preview.name),
        false => format!("{} has faults, so the project is as it was", preview.name),
    };
    let [accepted, discarded, corrected, forgotten] = [(); 4].map(|()| preview.clone());
    let accept = view! {
        <button class="primary" on:click=move |_| importer.accept(&accepted)>
            "Use this equipment"
        </button>
    };
    let menu = Menu {
        names: equipment_names(),
        unused: "Not used",
        correct: Rc::new(move |change| importer.correct(&corrected.name, change)),
        forget: Rc::new(move || importer.forget_mappings(&forgotten)),
    };
    let options = table_options(&import, &preview.options, &menu.correct);
    let (leading, facts) = account(&import);
    view! {
        <section class="card panel preview" aria-label="Equipment preview">
            <header>
                <h2>{title}</h2>
                {is_sound.then_some(accept)}
                {button("Discard", move || importer.discard(&discarded.name))}
            </header>
            {faults(&import.faults)}
            {leading}
            <div class="columns">
                <div>{facts}{options}</div>
                <Columns import menu />
            </div>
        </section>
    }
    .into_any()
}

#[component]
pub fn EquipmentPreviews() -> impl IntoView {
    let importer: &EquipmentImporter = use_store();
    move || {
        importer.previews.get().into_iter().map(|preview| panel(importer, preview)).collect_view()
    }
}
