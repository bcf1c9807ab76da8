//! The terrain and the antenna patterns in use.

use crate::state::{Editor, Figures, History, Work, use_store};
use crate::views::parts::{Buried, FilePicker, TerrainFetch};
use crate::widgets::{button, lines, plot};
use leptos::prelude::*;
use skyhop_charts::plot::antenna_patterns;
use skyhop_formats::terrain::{Tile, TileSet, tiles_needed};
use skyhop_planner::edit::Edit;
use skyhop_propagation::terrain::Raster;

const MOST_TILES_LISTED: usize = 40;

fn tile((tile, is_covered): (Tile, bool)) -> impl IntoView {
    let srtm = if tile.is_in_srtm() {
        format!(", or {}.hgt from SRTM", tile.name())
    } else {
        ". SRTM does not reach it".into()
    };
    view! {
        <li>
            <strong>{tile.name()}</strong>
            {if is_covered { " is loaded. " } else { " is missing. " }}
            <a href=tile.copernicus_url() target="_blank" rel="noreferrer">
                "Copernicus GLO-30 on AWS Open Data"
            </a>
            {srtm}
            "."
        </li>
    }
}

fn described(raster: &Raster) -> String {
    let name = raster
        .name()
        .parse::<TileSet>()
        .map_or_else(|_| raster.name().into(), |tiles| format!("Fetched {}", tiles.credit()));
    format!("{name}: {} × {} cells", raster.grid().columns, raster.grid().rows)
}

#[component]
fn TerrainCard() -> impl IntoView {
    let terrain = use_store::<Work>().terrain;
    let shown = use_store::<Figures>().shown;
    let history: &History = use_store();
    let tiles = Memo::new(move |_| tiles_needed(&shown.read().scenario.network, &terrain.read()));
    let remove = move || {
        history.change(|project| {
            project.terrain = Default::default();
            project.plan = None;
            Ok(())
        });
    };
    let rest = move || {
        let names = Vec::from_iter(
            tiles.read().iter().skip(MOST_TILES_LISTED).map(|(tile, _)| tile.name()),
        );
        (!names.is_empty()).then(|| format!("Also {}. ", names.join(", ")))
    };
    view! {
        <section class="card panel">
            <h2>"Terrain"</h2>
            <p>
                "It fills in missing ground heights, drives diffraction on every path, and is \
                 kept with the project."
            </p>
            <TerrainFetch />
            <h3>"From files"</h3>
            <p class="row">
                <FilePicker name="Add terrain" />
                {move || (!terrain.read().is_empty()).then(|| button("Remove the terrain", remove))}
                <small>"SRTM .hgt tiles, zipped or not, or GeoTIFFs."</small>
            </p>
            {move || lines(terrain.read().rasters().iter().map(|raster| described(raster)))}
            {move || lines(shown.read().solution.notices.clone())}
            <h3>{move || format!("Tiles that this network needs: {}", tiles.read().len())}</h3>
            <ul class="lines" tabindex="0">
                {move || tiles.get().into_iter().take(MOST_TILES_LISTED).map(tile).collect_view()}
            </ul>
            <small>{rest}"SRTM is published by NASA Earthdata as SRTMGL1 and SRTMGL3."</small>
        </section>
    }
}

#[component]
fn Patterns() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let remove = move || {
        editor.apply(Edit::RemovePatterns);
    };
    view! {
        {plot("Antenna patterns", move |theme| antenna_patterns(&scenario.read(), theme), None)}
        <section class="card panel">
            <h2>"Vendor patterns"</h2>
            <p>
                "NSMA or Planet files. Each antenna takes the one of its band whose gain is \
                 nearest to its own, unless the table of antennas names a pattern for it."
            </p>
            <p class="row">
                <FilePicker name="Add a pattern" />
                {move || {
                    (!scenario.read().antennas.is_empty())
                        .then(|| button("Remove the patterns", remove))
                }}
            </p>
            {move || lines(
                scenario
                    .read()
                    .antennas
                    .iter()
                    .map(|antenna| format!("{}, {} dBi", antenna.model, antenna.gain_dbi)),
            )}
        </section>
    }
}

#[component]
pub(super) fn TerrainAndAntennas() -> impl IntoView {
    view! {
        <Buried />
        <div class="columns">
            <TerrainCard />
            <div class="pile">
                <Patterns />
            </div>
        </div>
    }
}
