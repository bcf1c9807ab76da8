//! The terrain and the antenna patterns in use.

use super::toolbar::file_picker;
use super::verdict::buried;
use super::widgets::{button, lines};
use crate::charts;
use crate::state::App;
use leptos::prelude::*;
use skyhop_charts::plot;
use skyhop_formats::terrain::{Tile, tiles_needed};
use skyhop_planner::settings::Pattern;

const MOST_TILES_LISTED: usize = 40;

fn tile((tile, is_covered): (Tile, bool)) -> impl IntoView {
    let srtm = if tile.is_in_srtm() {
        format!(", or {}.hgt from SRTM", tile.name())
    } else {
        ". SRTM does not reach it".into()
    };
    view! {
        <li>
            <strong>{tile.name()}</strong>{if is_covered { " is loaded. " } else { " is missing. " }}
            <a href=tile.copernicus_url() target="_blank" rel="noreferrer">"Copernicus GLO-30 on AWS Open Data"</a>{srtm}"."
        </li>
    }
}

pub fn panel(app: App) -> impl IntoView {
    let terrain = Memo::new(move |_| app.project.read().terrain.clone());
    let tiles =
        Memo::new(move |_| tiles_needed(&app.shown.read().scenario.network, &terrain.read()));
    let loaded = move || {
        lines(terrain.read().rasters().iter().map(|raster| {
            format!("{}: {} × {} cells", raster.name(), raster.grid().columns, raster.grid().rows)
        }))
    };
    let remove_terrain = move || {
        app.change(|project| {
            (project.terrain, project.plan) = Default::default();
            Ok(())
        });
    };
    let remove_antennas = move || {
        app.replan_with(|draft| {
            draft.antennas.clear();
            if draft.settings.pattern == Pattern::Vendor {
                draft.settings.set("terrestrial.pattern", "f1245")
            } else {
                Ok(())
            }
        });
    };
    let antennas = move || {
        lines(
            app.scenario
                .read()
                .antennas
                .iter()
                .map(|antenna| format!("{}, {} dBi", antenna.model, antenna.gain_dbi)),
        )
    };
    view! {
        {buried(app)}
        <div class="columns">
            <section class="card panel">
                <h2>"Terrain"</h2>
                <p>"SRTM .hgt tiles, zipped or not, or GeoTIFFs in latitude and longitude. Terrain fills in missing ground heights and drives diffraction on every path."</p>
                <p class="row">{file_picker(app, "Add terrain")}{move || (!terrain.read().is_empty()).then(|| button("Remove the terrain", remove_terrain))}</p>
                {loaded}
                {move || lines(app.shown.read().solution.notices.clone())}
                <h3>{move || format!("Tiles that this network needs: {}", tiles.read().len())}</h3>
                <ul class="lines" tabindex="0">{move || tiles.get().into_iter().take(MOST_TILES_LISTED).map(tile).collect_view()}</ul>
                <small>
                    {move || tiles.read().get(MOST_TILES_LISTED..).filter(|rest| !rest.is_empty()).map(|rest| format!("Also {}. ", rest.iter().map(|(tile, _)| tile.name()).collect::<Vec<_>>().join(", ")))}
                    "SRTM is published by NASA Earthdata as SRTMGL1 and SRTMGL3. Skyhop fetches nothing itself."
                </small>
            </section>
            <div class="pile">
                {charts::plot(app, "Antenna patterns", move |theme| plot::antenna_patterns(&app.scenario.read(), theme), None)}
                <section class="card panel">
                    <h2>"Vendor patterns"</h2>
                    <p>"NSMA or Planet files. Each antenna takes the one of its band whose gain is nearest to its own."</p>
                    <p class="row">{file_picker(app, "Add a pattern")}{move || (!app.scenario.read().antennas.is_empty()).then(|| button("Remove the patterns", remove_antennas))}</p>
                    {antennas}
                </section>
            </div>
        </div>
    }
}
