//! What an import gave, and how.

use super::mapping::Mapping;
use crate::error::RowError;
use serde::{Deserialize, Serialize};
use skyhop_planner::Faults;
use skyhop_planner::equipment::Equipment;
use skyhop_planner::network::{Link, Network};
use skyhop_planner::wording::{counted, listed};
use std::collections::BTreeSet;

/// A column of a table, as it was understood.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Its title.
    pub header: String,
    /// Skyhop's own name for it, with its unit. `None` is not used.
    pub meaning: Option<String>,
    /// Its first cells.
    pub samples: Vec<String>,
}

/// Rows that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    /// Such as "outside the area".
    pub reason: String,
    /// Of rows.
    pub count: usize,
    /// The first of them, such as "row 12".
    pub places: Vec<String>,
}

/// A network as it was read, with all that a user should know before trusting it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Import {
    /// The sound rows. It is to be used only if there are no faults. Those outside 17.7–19.7 GHz are
    /// set aside in it, until settings that plan every band take them in.
    pub network: Network,
    /// Such as "a link table".
    pub layout: String,
    /// Those of the table, and then those of its list of sites.
    pub columns: Vec<Column>,
    /// The workbook's sheets, the one that was read first.
    pub sheets: Vec<String>,
    /// Guesses and defaults.
    pub notices: Vec<String>,
    /// Rows that gave nothing.
    pub left_out: Vec<LeftOut>,
    /// They stop the import.
    pub faults: Faults,
    /// Those of rows outside 17.7–19.7 GHz. They stop the import only where every band is planned.
    #[serde(default)]
    pub other_band_faults: Faults,
    /// Doubts that only the user can settle, though the network can be used as it is.
    #[serde(default)]
    pub questions: Vec<String>,
    /// Its centre, the nearest town and the range of its hops' lengths, as a sentence.
    #[serde(default)]
    pub whereabouts: Option<String>,
    /// The user's corrections, for each table that has any. They can be saved and used again.
    #[serde(default)]
    pub mappings: Vec<Mapping>,
    /// The table names its stations, and needs a list of sites for their places.
    #[serde(default)]
    pub lacks_sites: bool,
    /// Whether a link table that Skyhop writes holds all that the file does, under the same titles.
    #[serde(default)]
    pub is_held_by_export: bool,
    /// The radios and antennas of a table of equipment, or of such sheets beside a network's.
    #[serde(default)]
    pub equipment: Equipment,
    /// The first faulty rows as data, whether they stop the import or were left out.
    #[serde(default)]
    pub row_errors: Vec<RowError>,
}

impl Import {
    /// Whether a user should look at it before trusting it.
    pub fn needs_preview(&self) -> bool {
        !(self.notices.is_empty()
            && self.left_out.is_empty()
            && self.questions.is_empty()
            && self.faults.0.is_empty())
    }

    /// "4 links on 4 directed paths and 2 hops, between 3 stations", in all bands.
    pub fn counts(&self) -> String {
        let network = &self.network.whole();
        if network.stations.is_empty() && !self.equipment.is_empty() {
            return equipment_counts(&self.equipment);
        }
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
        // A network that is too large to plan is not paired, and has a hop for each pair of places.
        let hop_of = |link: &Link| {
            let (from, to) = (place(link.tx.station), place(link.rx.station));
            link.hop.ok_or((from.min(to), from.max(to)))
        };
        let hops: BTreeSet<_> = network.links.iter().map(hop_of).collect();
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
            .chain(self.whereabouts.clone().filter(|_| self.needs_preview()))
            .chain(self.left_out.iter().map(LeftOut::to_string))
            .chain(self.questions.iter().cloned())
            .chain(self.notices.iter().cloned())
            .collect()
    }
}

/// "2 radios with 14 thresholds, and 3 antennas". A model counts once, however many bands it has.
pub(super) fn equipment_counts(equipment: &Equipment) -> String {
    let Equipment { radios, antennas, .. } = equipment;
    let radio_names =
        BTreeSet::from_iter(radios.iter().map(|radio| radio.name.to_ascii_lowercase()));
    let antenna_names =
        BTreeSet::from_iter(antennas.iter().map(|antenna| antenna.name.to_ascii_lowercase()));
    let modes = radios.iter().map(|radio| radio.modes.len()).sum();
    let of_radios = (modes > 0).then(|| {
        format!("{} with {}", counted(radio_names.len(), "radio"), counted(modes, "threshold"))
    });
    let of_antennas = (!antennas.is_empty()).then(|| counted(antenna_names.len(), "antenna"));
    Vec::from_iter(of_radios.into_iter().chain(of_antennas)).join(", and ")
}

impl LeftOut {
    /// "row 2, row 5 and 7 more".
    pub(super) fn listed_places(&self) -> String {
        let unlisted = std::iter::repeat_n("", self.count.saturating_sub(self.places.len()));
        listed(self.places.iter().map(String::as_str).chain(unlisted))
    }
}

impl std::fmt::Display for LeftOut {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let rows = counted(self.count, "row");
        write!(formatter, "Left out, {}: {rows} ({}).", self.reason, self.listed_places())
    }
}
