//! A street map under the topology. Its tiles are plain images, each warped onto the map's own
//! projection, so the browser fetches and caches them as it would for any web map.

use crate::platform::address;
use crate::state::{Basemap, Messages, View, use_store};
use crate::widgets::{button, field};
use leptos::prelude::*;
use skyhop_charts::map::{Lens, Point};
use skyhop_formats::terrain::{TileAddress, WebTile};
use skyhop_propagation::geometry::wrap_deg;

const OPEN_STREET_MAP: &str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const TILE_PX: f64 = 256.0;
/// A wider tile bends too much on the globe.
const ZOOMS: std::ops::RangeInclusive<f64> = 6.0..=19.0;
const MOST_TILES: i32 = 120;

fn tiles_in_view(lens: &Lens) -> Option<Vec<WebTile>> {
    let centre = lens.camera.centre;
    let zoom = (WebTile::side_m(0, centre.lat_deg) / TILE_PX / lens.metres_per_px)
        .log2()
        .round()
        .min(*ZOOMS.end());
    let zoom = (ZOOMS.contains(&zoom) && lens.size[0] > 0.0).then_some(zoom as u8)?;
    let mut low = [i32::MAX; 2];
    let mut high = [i32::MIN; 2];
    for [right, down] in [0.0, 0.5, 1.0].into_iter().flat_map(|right| [[right, 0.0], [right, 1.0]])
    {
        let mut place = lens.place([right * lens.size[0], down * lens.size[1]])?;
        place.lon_deg = centre.lon_deg + wrap_deg(place.lon_deg - centre.lon_deg);
        let at = WebTile::locate(place, zoom).map(|own| own.floor() as i32);
        low = [0, 1].map(|axis| low[axis].min(at[axis]));
        high = [0, 1].map(|axis| high[axis].max(at[axis]));
    }
    let tiles = (low[1]..=high[1])
        .flat_map(|row| (low[0]..=high[0]).map(move |column| WebTile { zoom, column, row }));
    ((high[0] - low[0] + 1) * (high[1] - low[1] + 1) <= MOST_TILES).then(|| tiles.collect())
}

/// The CSS transform that takes a tile's corners to their places: a square to a quadrilateral, after Heckbert.
fn warp(tile: WebTile, lens: &Lens) -> String {
    let corner = |shares: Point| lens.point(tile.place(shares).at_altitude(0.0));
    let [[x0, y0], [x1, y1], [x2, y2], [x3, y3]] =
        [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(corner);
    let [skew_x, skew_y] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
    let area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
    let g = (skew_x * (y3 - y2) - (x3 - x2) * skew_y) / area;
    let h = ((x1 - x2) * skew_y - skew_x * (y1 - y2)) / area;
    let across =
        [x1 - x0 + g * x1, y1 - y0 + g * y1, 0.0, g].map(|own| (own / TILE_PX).to_string());
    let down = [x3 - x0 + h * x3, y3 - y0 + h * y3, 0.0, h].map(|own| (own / TILE_PX).to_string());
    format!("transform:matrix3d({},{},0,0,1,0,{x0},{y0},0,1)", across.join(","), down.join(","))
}

/// `is_showing` says whether any tile in view has come. Until one has, the map keeps its own ground.
#[component]
pub(super) fn Streets(
    address: TileAddress,
    lens: Signal<Lens>,
    is_showing: RwSignal<bool>,
) -> impl IntoView {
    let tiles = Memo::new(move |_| tiles_in_view(&lens.read()).unwrap_or_default());
    // The tiles that have answered, each with whether it came.
    let answered = RwSignal::new(Vec::<(WebTile, bool)>::new());
    let count = move |has_come: bool| {
        answered
            .read()
            .iter()
            .filter(|own| own.1 == has_come && tiles.read().contains(&own.0))
            .count()
    };
    Effect::new(move || {
        let tiles = tiles.read();
        answered.write().retain(|own| tiles.contains(&own.0));
    });
    let has_any = Memo::new(move |_| count(true) > 0);
    Effect::new(move || is_showing.set(has_any.get()));
    on_cleanup(move || _ = is_showing.try_set(false));

    let host = address.host().to_owned();
    let credit = match address.to_string() == OPEN_STREET_MAP {
        true => view! {
            "© "
            <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
                "OpenStreetMap"
            </a>
            " contributors"
        }
        .into_any(),
        false => format!("Street map from {host}").into_any(),
    };
    let status = move || match [tiles.read().len(), count(true), count(false)] {
        [0, ..] => "Zoom in for streets. ".into(),
        [all, _, missing] if missing == all => format!("{host} sends no tiles here. "),
        [all, come, missing] if come + missing < all => format!("{come} of {all} tiles. "),
        [.., 0] => String::new(),
        [all, _, missing] => format!("{missing} of {all} tiles are missing. "),
    };
    let image = move |tile: WebTile| {
        let answer = move |has_come| _ = answered.try_update(|all| all.push((tile, has_come)));
        view! {
            <img
                alt=""
                referrerpolicy="origin"
                src=address.of(tile)
                style=move || warp(tile, &lens.read())
                hidden=move || answered.read().contains(&(tile, false))
                on:load=move |_| answer(true)
                on:error=move |_| answer(false)
            />
        }
    };
    view! {
        <div class="streets">
            <For each=move || tiles.get() key=|tile| *tile children=image />
        </div>
        <p class="credit">
            <span role="status">{status}</span>
            {credit}
        </p>
    }
}

#[component]
pub fn StreetsConsent() -> impl IntoView {
    let basemap: &Basemap = use_store();
    let view: &View = use_store();
    let messages: &Messages = use_store();
    let own = RwSignal::new(String::new());
    let show = move |address: &str| {
        view.dialog.set(None);
        match address.parse() {
            Ok(address) => basemap.streets.set(Some(address)),
            Err(reason) => messages.refuse("The street map is not shown", reason, None),
        }
    };
    // OpenStreetMap asks for a Referer, which a page that is opened from a file cannot send.
    let open_street_map = match address::base().starts_with("http") {
        true => button("Show OpenStreetMap", move || show(OPEN_STREET_MAP)),
        false => "OpenStreetMap does not serve a page that is opened from a file.".into_any(),
    };
    let keep = move |text: &str| {
        own.set(text.into());
        true
    };
    view! {
        <p>
            <strong>"The host will learn which area you look at, and your IP address."</strong>
            " It gets nothing else of your network. Streets are not kept for use offline, and \
             are in no download or link."
        </p>
        <p class="row">
            {open_street_map}<small>"From tile.openstreetmap.org, for light use."</small>
        </p>
        {field("Or your own tile address", own.into(), keep)}
        <p class="row">
            {button("Show that map", move || show(&own.get_untracked()))}
            <small>"Such as https://example.org/{z}/{x}/{y}.png. Keep to its terms."</small>
        </p>
    }
}
