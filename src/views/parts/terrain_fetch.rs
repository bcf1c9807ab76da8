//! Asking before terrain is fetched, and showing how far it has come.

use crate::state::{History, TerrainFetcher, View, Work, use_store};
use crate::widgets::{button, choice, field};
use leptos::prelude::*;
use skyhop_formats::terrain::{TERRAIN_SOURCES, TileSet};
use skyhop_planner::wording::counted;

const OWN: &str = "An address of your own";

/// What a fetch would tell to whom, and its button.
#[component]
fn Consent(tiles: TileSet) -> impl IntoView {
    let fetcher: &TerrainFetcher = use_store();
    let warning =
        format!("{} will learn the network's area, and your IP address.", tiles.address().host());
    let size = format!(
        " It takes {}, with cells of {:.0} m. Credit: {}.",
        counted(tiles.tiles().len(), "tile"),
        tiles.cell_m(),
        tiles.credit()
    );
    let is_fetching = Memo::new(move |_| fetcher.progress.read().is_some());
    let progress = move || fetcher.progress.get().unwrap_or_default();
    let control = move || {
        let tiles = tiles.clone();
        match is_fetching.get() {
            false => button("Fetch the terrain", move || fetcher.fetch(tiles.clone())),
            true => view! {
                {button("Stop fetching", move || fetcher.cancel())}
                <progress
                    aria-label="Fetching terrain"
                    value=move || progress()[0]
                    max=move || progress()[1]
                ></progress>
                <span role="status">
                    {move || format!("{} of {} tiles", progress()[0], progress()[1])}
                </span>
            }
            .into_any(),
        }
    };
    view! {
        <p>
            <strong>{warning}</strong>
            {size}
        </p>
        <p class="row">{control}</p>
    }
}

#[component]
pub fn TerrainFetch() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let source = RwSignal::new(TERRAIN_SOURCES[0].name.to_owned());
    let own = RwSignal::new(String::new());
    let keep = |signal: RwSignal<String>| {
        move |text: &str| {
            signal.set(text.into());
            true
        }
    };
    let tiles = Memo::new(move |_| {
        let open = TERRAIN_SOURCES.iter().find(|known| *source.read() == known.name);
        let address = Some(open.map_or_else(|| own.get(), |known| known.address.into()))
            .filter(|text| !text.is_empty());
        let address = address.ok_or(
            "Type the address of Terrarium tiles, with {z}, {x} and {y} in it, and press Enter",
        )?;
        TileSet::covering(&scenario.read().network, address.parse()?)
    });
    let names =
        TERRAIN_SOURCES.iter().map(|known| known.name).chain([OWN]).map(String::from).collect();
    let consent = move || match tiles.get() {
        Ok(tiles) => view! { <Consent tiles /> }.into_any(),
        Err(reason) => view! { <p>{reason}"."</p> }.into_any(),
    };
    view! {
        <div class="roomy">
            {choice("Fetch from", names, source.into(), keep(source))}
            {move || {
                (source.get() == OWN).then(|| field("Address of the tiles", own.into(), keep(own)))
            }}
        </div>
        {consent}
    }
}

/// It stays until the terrain that a link names is fetched or declined.
#[component]
pub fn NamedTerrain() -> impl IntoView {
    let named = use_store::<View>().named_terrain;
    let history: &History = use_store();
    let decline = move || {
        named.set(None);
        // The plan was made for other ground.
        history.change(|project| {
            project.plan = None;
            Ok(())
        });
    };
    let card = move |name: String| {
        let offer = match name.parse::<TileSet>() {
            Ok(tiles) => view! { <Consent tiles /> }.into_any(),
            Err(reason) => view! { <p>{reason}". Ask for the project file."</p> }.into_any(),
        };
        view! {
            <section class="card panel message unfetched" aria-label="Terrain of this plan">
                <header>
                    <h2>"This plan was made over terrain, and has no figures without it"</h2>
                    {button("Plan again without terrain", decline)}
                </header>
                {offer}
            </section>
        }
    };
    move || named.get().map(card)
}
