//! Web Mercator tiles, and the set of them that covers a network. Fetching them is the front end's work.

use crate::error::TerrainError;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::Network;
use skyhop_propagation::geometry::{LatLon, wrap_deg};
use std::f64::consts::{PI, TAU};
use std::fmt;
use std::str::FromStr;

const EQUATOR_M: f64 = 40_075_017.0;
/// Web Mercator ends here.
const MOST_LAT_DEG: f64 = 85.05;
/// In tiles of 256 pixels, this zoom has cells of 38 m at the equator: as fine as the open data are.
const FINEST_ZOOM: u8 = 12;
/// Coarser cells would flatten the hills that block a hop.
const COARSEST_CELL_M: f64 = 250.0;
const MOST_CELLS: u64 = 10_000_000;
/// About a kilometre is fetched beyond the outermost stations.
const MARGIN_DEG: f64 = 0.01;
const NAME_START: &str = "Terrarium tiles ";

/// An open source of Terrarium tiles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TileSource {
    /// As its publisher calls it.
    pub name: &'static str,
    /// With `{z}`, `{x}` and `{y}`.
    pub address: &'static str,
    /// What its terms ask to be shown.
    pub credit: &'static str,
    /// Its list of data providers.
    pub credit_url: &'static str,
    side_px: u32,
}

/// Neither needs a key.
pub const TERRAIN_SOURCES: [TileSource; 2] = [
    TileSource {
        name: "AWS Terrain Tiles",
        address: "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png",
        credit: "Terrain Tiles by Mapzen, on AWS Open Data, from SRTM, GMTED2010 and 3DEP \
                 (USGS), ETOPO1 (NOAA) and other providers",
        credit_url: "https://github.com/tilezen/joerd/blob/master/docs/attribution.md",
        side_px: 256,
    },
    TileSource {
        name: "Mapterhorn",
        address: "https://tiles.mapterhorn.com/{z}/{x}/{y}.webp",
        credit: "© Mapterhorn",
        credit_url: "https://mapterhorn.com/attribution",
        side_px: 512,
    },
];

/// One tile. Rows count from the north. A column past the last is the same as one turn further west.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct WebTile {
    /// The world has 2 to this power tiles each way.
    pub zoom: u8,
    /// From 180° west.
    pub column: i32,
    /// From 85° north.
    pub row: i32,
}

impl WebTile {
    /// The column and the row of a place, with their fractions.
    pub fn locate(place: LatLon, zoom: u8) -> [f64; 2] {
        let lat_rad = place.lat_deg.clamp(-MOST_LAT_DEG, MOST_LAT_DEG).to_radians();
        let shares = [place.lon_deg / 360.0 + 0.5, 0.5 - libm::asinh(libm::tan(lat_rad)) / TAU];
        shares.map(|share| share * f64::from(1 << zoom))
    }

    /// The place at these shares of its width and its height, from its north-west corner.
    pub fn place(&self, [right, down]: [f64; 2]) -> LatLon {
        let tiles = f64::from(1 << self.zoom);
        let lat_rad =
            libm::atan(libm::sinh(PI * (1.0 - 2.0 * (f64::from(self.row) + down) / tiles)));
        LatLon::new(lat_rad.to_degrees(), 360.0 * (f64::from(self.column) + right) / tiles - 180.0)
    }

    /// The width of a tile on the ground.
    pub fn side_m(zoom: u8, lat_deg: f64) -> f64 {
        EQUATOR_M * libm::cos(lat_deg.to_radians()) / f64::from(1 << zoom)
    }
}

/// An http or https address with `{z}`, `{x}` and `{y}` in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TileAddress(String);

impl fmt::Display for TileAddress {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl FromStr for TileAddress {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::new(text).map_err(|error| error.to_string())
    }
}

impl TileAddress {
    /// Spaces around it do not count.
    pub fn new(text: &str) -> Result<Self, TerrainError> {
        let address = Self(text.trim().into());
        // A browser would find another host in an address with a user's name, a backslash or a space in it.
        let is_in_host = |letter: char| letter.is_ascii_alphanumeric() || ".-:[]".contains(letter);
        let is_sound = !address.host().is_empty()
            && address.host().chars().all(is_in_host)
            && !address.0.contains(char::is_whitespace)
            && ["{z}", "{x}", "{y}"].iter().all(|part| address.0.contains(part));
        is_sound.then_some(address).ok_or_else(|| TerrainError::Address { text: text.into() })
    }
    /// Who learns of each request.
    pub fn host(&self) -> &str {
        let rest = self.0.strip_prefix("https://").or(self.0.strip_prefix("http://"));
        rest.and_then(|rest| rest.split(['/', '?', '#']).next()).unwrap_or("")
    }

    /// Where that tile is.
    pub fn of(&self, tile: WebTile) -> String {
        let column = tile.column.rem_euclid(1 << tile.zoom);
        self.0
            .replace("{z}", &tile.zoom.to_string())
            .replace("{x}", &column.to_string())
            .replace("{y}", &tile.row.to_string())
    }

    /// The open source that it is, if any.
    pub fn source(&self) -> Option<&'static TileSource> {
        TERRAIN_SOURCES.iter().find(|source| source.address == self.0)
    }
}

/// A rectangle of Terrarium tiles. Its text names the raster that is made of them, and is all that it
/// takes to fetch them again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TileSet {
    address: TileAddress,
    pub(super) north_west: WebTile,
    pub(super) columns: u32,
    pub(super) rows: u32,
}

impl TileSet {
    /// [`Self::around`], with its error as a sentence.
    pub fn covering(network: &Network, address: TileAddress) -> Result<Self, String> {
        Self::around(network, address).map_err(|error| error.to_string())
    }

    /// The finest that covers the network within the limit.
    pub fn around(network: &Network, address: TileAddress) -> Result<Self, TerrainError> {
        let places = || network.stations.iter().map(|station| station.place());
        let middle = LatLon::mean(places()).ok_or(TerrainError::NoStation)?;
        let span = |degrees: &dyn Fn(LatLon) -> f64| {
            let [least, most] = places()
                .map(degrees)
                .fold([f64::MAX, f64::MIN], |[least, most], own| [least.min(own), most.max(own)]);
            [least - MARGIN_DEG, most + MARGIN_DEG]
        };
        let [south, north] = span(&|place| place.lat_deg);
        let [west, east] = span(&|place| middle.lon_deg + wrap_deg(place.lon_deg - middle.lon_deg));
        if south < -MOST_LAT_DEG || north > MOST_LAT_DEG {
            return Err(TerrainError::Polar);
        }
        let at_zoom = |zoom: u8| {
            let [first, last] = [(north, west), (south, east)].map(|(lat, lon)| {
                WebTile::locate(LatLon::new(lat, lon), zoom).map(|own| own.floor() as i32)
            });
            Self {
                address: address.clone(),
                north_west: WebTile { zoom, column: first[0].rem_euclid(1 << zoom), row: first[1] },
                columns: (last[0] - first[0] + 1) as u32,
                rows: (last[1] - first[1] + 1) as u32,
            }
        };
        let is_fine_enough = |set: &Self| set.cell_m() <= COARSEST_CELL_M;
        let is_too_fine = |set: &Self| set.side_px() << set.north_west.zoom > 256 << FINEST_ZOOM;
        let sets = (1..=FINEST_ZOOM).rev().map(at_zoom);
        sets.filter(|set| !is_too_fine(set))
            .find(Self::is_within_limit)
            .filter(is_fine_enough)
            .ok_or(TerrainError::TooWide { cell_m: COARSEST_CELL_M })
    }

    fn is_within_limit(&self) -> bool {
        u64::from(self.columns) * u64::from(self.rows)
            <= MOST_CELLS / u64::from(self.side_px()).pow(2)
    }

    /// The cells that each tile gives, each way.
    pub(super) fn side_px(&self) -> u32 {
        self.address.source().map_or(256, |source| source.side_px)
    }

    /// The width of a cell, in the middle.
    pub fn cell_m(&self) -> f64 {
        let middle = self.north_west.place([0.0, f64::from(self.rows) / 2.0]);
        WebTile::side_m(self.north_west.zoom, middle.lat_deg) / f64::from(self.side_px())
    }

    /// Where they are.
    pub fn address(&self) -> &TileAddress {
        &self.address
    }

    /// Row by row from the north-west.
    pub fn tiles(&self) -> Vec<WebTile> {
        let WebTile { zoom, column, row } = self.north_west;
        let tile = |at: u32| WebTile {
            zoom,
            column: column + (at % self.columns) as i32,
            row: row + (at / self.columns) as i32,
        };
        (0..self.columns * self.rows).map(tile).collect()
    }

    /// The source's credit, or else its host.
    pub fn credit(&self) -> String {
        self.address.source().map_or_else(
            || format!("tiles from {}", self.address.host()),
            |source| source.credit.into(),
        )
    }
}

impl fmt::Display for TileSet {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let WebTile { zoom, column, row } = self.north_west;
        write!(
            formatter,
            "{NAME_START}{zoom}/{column}/{row}/{}/{} {}",
            self.columns, self.rows, self.address
        )
    }
}

impl FromStr for TileSet {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text).map_err(|error| error.to_string())
    }
}

impl TileSet {
    /// From the text that it displays as.
    pub fn named(text: &str) -> Result<Self, TerrainError> {
        let damaged = || TerrainError::TileSetName;
        let (numbers, address) = text
            .strip_prefix(NAME_START)
            .and_then(|rest| rest.split_once(' '))
            .ok_or_else(damaged)?;
        let numbers: Option<Vec<u16>> =
            numbers.split('/').map(|number| number.parse().ok()).collect();
        let Some(&[zoom, column, row, columns, rows]) = numbers.as_deref() else {
            return Err(damaged());
        };
        let set = Self {
            address: TileAddress::new(address)?,
            north_west: WebTile { zoom: zoom as u8, column: column.into(), row: row.into() },
            columns: columns.into(),
            rows: rows.into(),
        };
        let is_on_earth = (1..=FINEST_ZOOM.into()).contains(&zoom)
            && column < 1 << zoom
            && u32::from(row) + set.rows <= 1 << zoom;
        (is_on_earth && columns > 0 && rows > 0 && set.is_within_limit())
            .then_some(set)
            .ok_or_else(damaged)
    }
}
