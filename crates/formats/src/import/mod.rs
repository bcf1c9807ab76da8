//! Networks from tables and registers, with an account of everything that was guessed or left out.

mod builder;
mod table;
mod uls;

pub use table::{Typed, meaning_names};

pub(crate) use table::{from_text, from_workbook};
pub(crate) use uls::from_uls;

use serde::{Deserialize, Serialize};
use skyhop_planner::Faults;
use skyhop_planner::network::Network;
use skyhop_planner::wording::{counted, listed};
use skyhop_propagation::geometry::LatLon;
use std::collections::{BTreeMap, BTreeSet};

/// The user's answers to what a file leaves open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImportOptions {
    /// A header, or a column's number from 1, and what it holds: a name of Skyhop's own such as
    /// `tx_lat` or `power_dbm`, or `ignore`.
    pub columns: Vec<(String, String)>,
    /// Keeps only the links with an end inside.
    pub area: Option<Area>,
    /// The encoding of a text file, such as `windows-1250`.
    pub encoding: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// Leaves faulty rows out, where they would otherwise stop the import.
    pub skip_bad_rows: bool,
}

/// A box of latitudes and longitudes. It crosses the date line if its west is east of its east.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Area {
    south_west: (f64, f64),
    north_east: (f64, f64),
}

impl std::str::FromStr for Area {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers: Result<Vec<f64>, _> =
            text.split(',').map(|number| number.trim().replace('−', "-").parse()).collect();
        match numbers.as_deref() {
            Ok(&[south, west, north, east])
                if -90.0 <= south
                    && south < north
                    && north <= 90.0
                    && west.abs() <= 180.0
                    && east.abs() <= 180.0 =>
            {
                Ok(Self { south_west: (south, west), north_east: (north, east) })
            }
            _ => Err(format!(
                "The area is \"{text}\"; expected south,west,north,east in degrees, such as 33.5,-119,34.5,-117"
            )),
        }
    }
}

impl Area {
    fn contains(&self, place: LatLon) -> bool {
        let ((south, west), (north, east)) = (self.south_west, self.north_east);
        let (past_west, before_east) = (place.lon_deg >= west, place.lon_deg <= east);
        (south..=north).contains(&place.lat_deg)
            && if west <= east { past_west && before_east } else { past_west || before_east }
    }
}

/// A column of a table, as it was understood.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub header: String,
    /// Skyhop's own name for it, with its unit. `None` is not used.
    pub meaning: Option<String>,
    pub samples: Vec<String>,
}

/// Rows that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    pub reason: String,
    pub count: usize,
    /// The first of them, such as "row 12".
    pub places: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Import {
    /// The sound rows. It is to be used only if there are no faults. Those outside 17.7–19.7 GHz are
    /// set aside in it, until settings that plan every band take them in.
    pub network: Network,
    /// Such as "a link table".
    pub layout: String,
    pub columns: Vec<Column>,
    /// The workbook's sheets, the one that was read first.
    pub sheets: Vec<String>,
    /// Guesses and defaults.
    pub notices: Vec<String>,
    pub left_out: Vec<LeftOut>,
    pub faults: Faults,
    /// Those of rows outside 17.7–19.7 GHz. They stop the import only where every band is planned.
    #[serde(default)]
    pub other_band_faults: Faults,
}

impl Import {
    /// Whether a user should look at it before trusting it.
    pub fn needs_preview(&self) -> bool {
        !(self.notices.is_empty() && self.left_out.is_empty() && self.faults.0.is_empty())
    }

    /// "646 links on 443 directed paths and 368 hops, between 574 stations", in all bands.
    pub fn counts(&self) -> String {
        let network = &self.network.whole();
        let place = |station: usize| {
            (
                network.stations[station].lat_deg.to_bits(),
                network.stations[station].lon_deg.to_bits(),
            )
        };
        let paths: BTreeSet<_> = network
            .links
            .iter()
            .map(|link| (place(link.tx.station), place(link.rx.station)))
            .collect();
        let hops: BTreeSet<_> =
            paths.iter().map(|&(from, to)| (from.min(to), from.max(to))).collect();
        let (links, paths, hops) = (
            counted(network.links.len(), "link"),
            counted(paths.len(), "directed path"),
            counted(hops.len(), "hop"),
        );
        format!(
            "{links} on {paths} and {hops}, between {}",
            counted(network.stations.len(), "station")
        )
    }

    /// The facts of the preview, a sentence each. A clean file has none.
    pub fn account(&self) -> Vec<String> {
        let summary =
            self.needs_preview().then(|| format!("Read as {}: {}.", self.layout, self.counts()));
        summary
            .into_iter()
            .chain(self.notices.iter().cloned())
            .chain(self.left_out.iter().map(LeftOut::to_string))
            .collect()
    }
}

impl std::fmt::Display for LeftOut {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let unlisted = std::iter::repeat_n("", self.count - self.places.len());
        let places = listed(self.places.iter().map(String::as_str).chain(unlisted));
        write!(formatter, "Left out, {}: {} ({places}).", self.reason, counted(self.count, "row"))
    }
}

/// Rows grouped by something that they have in common.
#[derive(Default)]
struct Tally(BTreeMap<String, LeftOut>);

impl Tally {
    const MOST_PLACES: usize = 1_000;

    fn add(&mut self, reason: &str, place: &str) {
        let entry = self.0.entry(reason.into()).or_insert_with(|| LeftOut {
            reason: reason.into(),
            count: 0,
            places: Vec::new(),
        });
        if entry.places.last().is_none_or(|last| last != place) {
            entry.count += 1;
            entry.places.extend((entry.count <= Self::MOST_PLACES).then(|| place.to_owned()));
        }
    }
}
