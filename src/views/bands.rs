//! Showing one band, or all.

use super::widgets::{choice, table_card};
use crate::state::{App, Shown};
use leptos::prelude::*;
use skyhop_formats::export::Table;
use skyhop_planner::Band;

const ALL: &str = "All bands";

/// It shows only where the network has several.
pub fn band_choice(app: App) -> AnyView {
    let bands = Memo::new(move |_| {
        let scenario = app.scenario.read();
        Vec::from_iter(scenario.bands().all().iter().map(|plan| (plan.band(), plan.name())))
    });
    let name = Signal::derive(move || {
        let shown = bands.get().into_iter().find(|(band, _)| Some(*band) == app.band());
        shown.map_or_else(|| ALL.into(), |(_, name)| name)
    });
    let show = move |wanted: &str| {
        let band = bands.get_untracked().into_iter().find(|(_, name)| name == wanted);
        app.view.band.set(band.map(|(band, _)| band));
        app.view.select(None);
        true
    };
    let control = move || {
        let names: Vec<String> =
            [ALL.into()].into_iter().chain(bands.get().into_iter().map(|own| own.1)).collect();
        (bands.read().len() > 1)
            .then(|| view! { <span class="band">{choice("Band", names, name, show)}</span> })
    };
    control.into_any()
}

/// The band of a link, or of a dish, which are numbered after the links.
pub fn band_of(shown: &Shown, receiver: usize) -> Band {
    let is_link = receiver < shown.scenario.network.links.len();
    if is_link { shown.scenario.bands().of_link(receiver).band() } else { Band::SHARED }
}

/// A table with the receiver that each of its rows is about.
pub type Rows = (Table, Vec<usize>);

/// A card with only the rows of the band shown. `picked` hears a row's place among all the rows.
pub fn band_card(
    app: App,
    make: impl Fn(&Shown) -> Option<Rows> + Send + Sync + 'static,
    picked: Option<Callback<usize>>,
) -> AnyView {
    filtered_card(app, Box::new(make), picked)
}

type Maker = Box<dyn Fn(&Shown) -> Option<Rows> + Send + Sync>;

/// Apart from [`band_card`], so that it is compiled once.
fn filtered_card(app: App, make: Maker, picked: Option<Callback<usize>>) -> AnyView {
    let filtered = Memo::new(move |_| {
        let shown = app.shown.get();
        let band = app.band();
        let (table, receivers) = make(&shown)?;
        let rows = table.rows.into_iter().enumerate().zip(receivers);
        let rows =
            rows.filter(|(_, receiver)| band.is_none_or(|band| band == band_of(&shown, *receiver)));
        let (places, rows): (Vec<usize>, _) = rows.map(|(row, _)| row).unzip();
        Some((Table { rows, ..table }, places))
    });
    let picked = picked.map(|picked| {
        Callback::new(move |row: usize| {
            let place = filtered.with_untracked(|own| own.as_ref()?.1.get(row).copied());
            place.inspect(|&place| picked.run(place));
        })
    });
    table_card(move || Some(filtered.get()?.0), picked)
}
