//! From rows, whatever their layout, to a network: shared stations, defaults, the band and the area.

use super::{Import, ImportOptions, Tally};
use skyhop_planner::limits::{ALL_BANDS_MHZ, FEEDER_LOSS_DB, MOST_LINKS, POWER_DBW};
use skyhop_planner::network::{Dish, End, Link, Network, Polarization, Station, defaults};
use skyhop_planner::wording::{counted, listed};
use skyhop_planner::{Band, Faults, hop_problem};
use skyhop_propagation::geometry::LatLon;
use std::collections::{BTreeMap, BTreeSet};

/// More faults than this are counted, not listed.
const MOST_FAULTS: usize = 200;
pub(super) const OUT_OF_BAND: &str = "outside 5.925–86 GHz";

/// One end of a link as a row gives it.
#[derive(Clone, Debug)]
pub(super) struct RowEnd {
    pub name: Option<String>,
    pub place: LatLon,
    pub ground_m: Option<f64>,
    pub height_m: Option<f64>,
    pub gain_dbi: Option<f64>,
    /// Between the antenna and the radio.
    pub loss_db: f64,
    pub dish: Option<Dish>,
}

/// What one end sends.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RowRadio {
    /// Into the antenna.
    pub power_dbw: Option<f64>,
    pub eirp_dbw: Option<f64>,
    pub freq_mhz: Option<f64>,
    /// Only where there is no frequency.
    pub named_band: Option<Band>,
    pub bandwidth_mhz: Option<f64>,
    pub polarization: Option<Polarization>,
    pub locked: bool,
}

impl RowRadio {
    pub fn band(&self) -> Band {
        self.freq_mhz.map_or(self.named_band, Band::of).unwrap_or(Band::SHARED)
    }
}

pub(super) struct Builder<'a> {
    options: &'a ImportOptions,
    network: Network,
    /// By [`folded`] name and place. There are several only where rows disagree on the ground.
    stations: BTreeMap<(Option<String>, u64, u64), Vec<usize>>,
    unnamed: usize,
    /// Stations whose mast is still the default.
    without_mast: BTreeSet<usize>,
    /// Stations whose name is spelled in more than one way.
    respelled: BTreeSet<usize>,
    remarks: Tally,
    left_out: Tally,
    faults: Faults,
    unlisted_faults: usize,
    /// Whether the row at hand lies outside the shared band.
    pub is_in_other_band: bool,
    other_band_faults: Faults,
    /// The ends of such links, by the link's place. They get their stations last, so that the shared
    /// band's stations are numbered alike whatever else the file holds.
    waiting_ends: Vec<(usize, [RowEnd; 2])>,
    pub notices: Vec<String>,
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a ImportOptions) -> Self {
        Self {
            options,
            network: Network::default(),
            stations: BTreeMap::new(),
            unnamed: 0,
            without_mast: BTreeSet::new(),
            respelled: BTreeSet::new(),
            remarks: Tally::default(),
            left_out: Tally::default(),
            faults: Faults::default(),
            unlisted_faults: 0,
            is_in_other_band: false,
            other_band_faults: Faults::default(),
            waiting_ends: Vec::new(),
            notices: Vec::new(),
        }
    }

    /// A fault of the whole table, which no skipping of rows mends.
    pub fn fault(&mut self, message: String) {
        if self.faults.0.len() < MOST_FAULTS {
            self.faults.add(message)
        } else {
            self.unlisted_faults += 1
        }
    }

    /// `place` is such as "row 12", and `problem` goes on from it: ", column …: …" or ": …".
    pub fn bad_row(&mut self, place: &str, problem: &str) {
        let message = format!("{}{}{problem}", place[..1].to_uppercase(), &place[1..]);
        if self.options.skip_bad_rows {
            self.left_out.add("as faulty", place);
        } else if self.is_in_other_band {
            self.left_out.add("as faulty and outside 17.7–19.7 GHz", place);
            if self.other_band_faults.0.len() < MOST_FAULTS {
                self.other_band_faults.add(message);
            }
        } else {
            self.fault(message);
        }
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.0.is_empty()
    }

    pub fn leave_out(&mut self, place: &str, reason: &str) {
        self.left_out.add(reason, place);
    }

    /// Something that was assumed for this row, as a sentence without its end.
    pub fn remark(&mut self, place: &str, remark: &str) {
        self.remarks.add(remark, place);
    }

    pub fn is_in_area(&self, ends: &[&RowEnd]) -> bool {
        self.options.area.is_none_or(|area| ends.iter().any(|end| area.contains(end.place)))
    }

    pub fn station(&mut self, end: &RowEnd) -> usize {
        // Adding 0 turns −0 into 0.
        let key = (
            end.name.as_deref().map(folded),
            (end.place.lat_deg + 0.0).to_bits(),
            (end.place.lon_deg + 0.0).to_bits(),
        );
        let (alike, stations) = (self.stations.entry(key).or_default(), &mut self.network.stations);
        let agrees = |&&index: &&usize| {
            stations[index].ground_m.zip(end.ground_m).is_none_or(|(held, given)| held == given)
        };
        let index = alike.iter().take(20).find(agrees).copied().unwrap_or_else(|| {
            let name = alike
                .first()
                .map(|&first| stations[first].name.clone())
                .or_else(|| end.name.clone())
                .unwrap_or_else(|| {
                    self.unnamed += 1;
                    format!("Site {}", self.unnamed)
                });
            alike.push(stations.len());
            self.without_mast.insert(stations.len());
            stations.push(Station::new(name, end.place));
            stations.len() - 1
        });
        let station = &mut stations[index];
        if end.name.as_ref().is_some_and(|name| *name != station.name) {
            self.respelled.insert(index);
        }
        station.ground_m = station.ground_m.or(end.ground_m);
        if let Some(height_m) = end.height_m {
            station.mast_m = if self.without_mast.remove(&index) {
                height_m
            } else {
                station.mast_m.max(height_m)
            };
        }
        if let Some(dish) = end.dish {
            let held = stations[alike[0]].dish.get_or_insert(dish);
            held.freq_mhz = held.freq_mhz.or(dish.freq_mhz);
        }
        index
    }

    pub fn link(&mut self, place: &str, tx: &RowEnd, rx: &RowEnd, radio: RowRadio) {
        if radio.freq_mhz.is_some_and(|freq_mhz| !ALL_BANDS_MHZ.contains(&freq_mhz)) {
            return self.leave_out(place, OUT_OF_BAND);
        }
        if !self.is_in_area(&[tx, rx]) {
            return self.leave_out(place, "outside the area");
        }
        let power_dbw = radio.power_dbw.or(radio
            .eirp_dbw
            .map(|eirp_dbw| tidy(eirp_dbw - tx.gain_dbi.unwrap_or(defaults::GAIN_DBI))));
        if let Some(problem) = link_problem(tx, rx, &radio, power_dbw) {
            return self.bad_row(place, &format!(": {problem}"));
        }
        let mut or_default = |value: Option<f64>, default: f64, what: &str, unit: &str| {
            value.unwrap_or_else(|| {
                self.remarks.add(
                    &format!("No {what}, so the default of {default} {unit} stands in"),
                    place,
                );
                default
            })
        };
        let power_dbw = or_default(power_dbw, defaults::POWER_DBW, "power", "dBW");
        let [tx, rx] = [tx, rx].map(|end| RowEnd {
            height_m: Some(or_default(end.height_m, defaults::HEIGHT_M, "antenna height", "m")),
            gain_dbi: Some(or_default(end.gain_dbi, defaults::GAIN_DBI, "antenna gain", "dBi")),
            ..end.clone()
        });
        let [tx_end, rx_end] = [&tx, &rx].map(|end| End {
            station: 0,
            height_m: end.height_m.unwrap_or_default(),
            gain_dbi: end.gain_dbi.unwrap_or_default(),
        });
        let RowRadio { freq_mhz, named_band, bandwidth_mhz, polarization, locked, .. } = radio;
        let link = self.network.links.len();
        self.network.links.push(Link {
            freq_mhz,
            bandwidth_mhz,
            polarization,
            locked,
            named_band: named_band.filter(|&band| band != Band::SHARED),
            tx_loss_db: tx.loss_db,
            rx_loss_db: rx.loss_db,
            ..Link::new(tx_end, rx_end, power_dbw)
        });
        match radio.band() {
            Band::SHARED => self.connect(link, &[tx, rx]),
            _ => self.waiting_ends.push((link, [tx, rx])),
        }
    }

    fn connect(&mut self, link: usize, [tx, rx]: &[RowEnd; 2]) {
        self.network.links[link].tx.station = self.station(tx);
        self.network.links[link].rx.station = self.station(rx);
    }

    pub fn finish(mut self, layout: &str) -> Import {
        let shared_links = self.network.links.len() - self.waiting_ends.len();
        for (link, ends) in std::mem::take(&mut self.waiting_ends) {
            self.connect(link, &ends);
        }
        if shared_links > MOST_LINKS {
            self.fault(format!(
                "The file has {shared_links} links in 17.7–19.7 GHz; the limit is {MOST_LINKS}. Choose an area"
            ));
            self.network = Network::default();
        } else if self.network.stations.is_empty() && !self.has_faults() {
            let reasons =
                self.left_out.0.values().map(|rows| format!(" {rows}")).collect::<String>();
            self.fault(format!("The file holds no links and no stations.{reasons}"));
        }
        if self.unlisted_faults > 0 {
            self.faults.add(format!("… and {} more", counted(self.unlisted_faults, "fault")));
        }
        if self.unnamed > 0 {
            self.notices.push(format!(
                "No name for {}, so they are numbered: Site 1 and on.",
                counted(self.unnamed, "station")
            ));
        }
        self.name_notices();
        for rows in self.remarks.0.into_values() {
            let places = listed(
                rows.places
                    .iter()
                    .map(String::as_str)
                    .chain(std::iter::repeat_n("", rows.count - rows.places.len())),
            );
            self.notices.push(format!("{}: {places}.", rows.reason));
        }
        Import {
            network: self.network.in_shared_band(),
            layout: layout.into(),
            notices: self.notices,
            left_out: self.left_out.0.into_values().collect(),
            faults: self.faults,
            other_band_faults: self.other_band_faults,
            ..Import::default()
        }
    }

    fn name_notices(&mut self) {
        let stations = &self.network.stations;
        let name = |station: &usize| stations.get(*station).map(|station| station.name.as_str());
        let mut places: BTreeMap<&str, usize> = BTreeMap::new();
        let mut dishes: BTreeMap<(u64, u64), Vec<&str>> = BTreeMap::new();
        for (&(_, lat, lon), alike) in &self.stations {
            let Some(station) = stations.get(alike[0]) else { continue };
            *places.entry(&station.name).or_default() += 1;
            dishes
                .entry((lat, lon))
                .or_default()
                .extend(station.dish.map(|_| station.name.as_str()));
        }
        let reused = places.into_iter().filter(|&(_, count)| count > 1).map(|(name, _)| name);
        let split = self.stations.values().filter(|alike| alike.len() > 1);
        let findings = [
            ("The same name stands at different places, which are kept apart", listed(reused)),
            (
                "Rows give different ground heights for one station, and each keeps its own",
                listed(split.filter_map(|alike| name(&alike[0]))),
            ),
            (
                "One station's name is spelled in several ways, and the first is kept",
                listed(self.respelled.iter().filter_map(name)),
            ),
            (
                "Stations with different names stand at one place, and each has a dish of its own",
                listed(dishes.into_values().filter(|names| names.len() > 1).flatten()),
            ),
        ];
        let findings = findings.into_iter().filter(|(_, names)| !names.is_empty());
        self.notices.extend(findings.map(|(finding, names)| format!("{finding}: {names}.")));
    }
}

/// A name without the slips that typing it twice brings: case, spacing, width and a closing full stop.
fn folded(name: &str) -> String {
    super::table::plain(name).trim_end_matches('.').to_lowercase().split_whitespace().collect()
}

pub(super) fn link_problem(
    tx: &RowEnd,
    rx: &RowEnd,
    radio: &RowRadio,
    power_dbw: Option<f64>,
) -> Option<String> {
    let station = |end: &RowEnd, stand_in: &str| {
        Station::new(end.name.as_deref().unwrap_or(stand_in), end.place)
    };
    if radio.locked && radio.freq_mhz.is_none() {
        return Some("the link is locked, but has no frequency to keep".into());
    }
    if let Some(power_dbw) = power_dbw.filter(|power_dbw| !POWER_DBW.contains(power_dbw)) {
        return Some(format!(
            "the EIRP or the feeder loss leaves {power_dbw} dBW into the antenna; expected {} to {}",
            POWER_DBW.start(),
            POWER_DBW.end()
        ));
    }
    if let Some(end) = [tx, rx].into_iter().find(|end| !FEEDER_LOSS_DB.contains(&end.loss_db)) {
        return Some(format!(
            "the losses at one end add up to {} dB; expected at most {}",
            end.loss_db,
            FEEDER_LOSS_DB.end()
        ));
    }
    hop_problem(&station(tx, "one end"), &station(rx, "the other"))
}

/// Removes the last-digit noise of a unit conversion, so that 6 dBm is exactly −24 dBW.
pub(super) fn tidy(value: f64) -> f64 {
    if value.abs() < 1e6 { (value * 1e9).round() / 1e9 } else { value }
}
