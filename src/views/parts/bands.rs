//! Showing one band, or all.

use crate::state::{Figures, Shown, View, Work, use_store};
use crate::widgets::{Picked, choice, rows_holding, searched_card};
use leptos::prelude::*;
use skyhop_formats::export::Table;
use skyhop_planner::Band;

const ALL: &str = "All bands";

/// It shows only where the network has several.
#[component]
pub fn BandChoice() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let bands = Memo::new(move |_| {
        Vec::from_iter(
            work.scenario.read().bands().all().iter().map(|plan| (plan.band(), plan.name())),
        )
    });
    let name = Signal::derive(move || {
        let shown = bands.get().into_iter().find(|(band, _)| Some(*band) == work.band());
        shown.map_or_else(|| ALL.into(), |(_, name)| name)
    });
    let show = move |wanted: &str| {
        let band = bands.get_untracked().into_iter().find(|(_, name)| name == wanted);
        view.band.set(band.map(|(band, _)| band));
        view.select(None);
        true
    };
    move || {
        let names: Vec<String> =
            [ALL.into()].into_iter().chain(bands.get().into_iter().map(|own| own.1)).collect();
        (bands.read().len() > 1)
            .then(|| view! { <span class="band">{choice("Band", names, name, show)}</span> })
    }
}

/// The band of a link, or of a dish, which are numbered after the links.
fn band_of(shown: &Shown, receiver: usize) -> Band {
    let is_link = receiver < shown.scenario.network.links.len();
    if is_link { shown.scenario.bands().of_link(receiver).band() } else { Band::SHARED }
}

/// A table with the receiver that each of its rows is about.
pub type Rows = (Table, Vec<usize>);

/// A card with only the rows of the band shown. `picked` hears a row's place among all the rows, and its receiver.
pub fn band_card(
    make: impl Fn(&Shown) -> Option<Rows> + Send + Sync + 'static,
    picked: Option<Callback<(usize, usize)>>,
) -> AnyView {
    searched_band_card(Box::new(make), picked).0
}

type Maker = Box<dyn Fn(&Shown) -> Option<Rows> + Send + Sync>;

/// [`band_card`], with the receivers of the rows that the band and the search leave.
pub fn searched_band_card(
    make: Maker,
    picked: Option<Callback<(usize, usize)>>,
) -> (AnyView, Signal<Vec<usize>>) {
    let work: &Work = use_store();
    let shown = use_store::<Figures>().shown;
    let filtered = Memo::new(move |_| {
        let shown = shown.get();
        let band = work.band();
        let (table, receivers) = make(&shown)?;
        let rows = receivers.into_iter().enumerate().zip(table.rows);
        let rows = rows.filter(|((_, receiver), _)| {
            band.is_none_or(|band| band == band_of(&shown, *receiver))
        });
        let (places, rows): (Vec<(usize, usize)>, _) = rows.unzip();
        Some((Table { rows, ..table }, places))
    });
    let picked: Picked = picked.map(|picked| {
        Callback::new(move |row: usize| {
            _ = filtered
                .with_untracked(|own| own.as_ref()?.1.get(row).copied())
                .inspect(|&place| picked.run(place))
        })
    });
    let wanted = RwSignal::new(String::new());
    let listed = Signal::derive(move || {
        let Some((table, places)) = &*filtered.read() else { return Vec::new() };
        rows_holding(table, &wanted.read()).into_iter().map(|row| places[row].1).collect()
    });
    (searched_card(Box::new(move || Some(filtered.get()?.0)), picked, wanted), listed)
}
