//! Stations and the directed links between them.

use crate::band::Band;
use crate::figures::Figures;
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::{Sample, Terrain};
use std::fmt;
use std::sync::Arc;

/// Stations and the directed links between them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Network {
    /// Links refer to them by their place here.
    pub stations: Vec<Station>,
    /// In the order of the user's file.
    pub links: Vec<Link>,
    /// What the settings do not plan. Validation fills and empties it.
    #[serde(default)]
    pub set_aside: SetAside,
}

/// The links outside 17.7–19.7 GHz, and the stations that only they use.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SetAside {
    /// In order, each with its place in [`Network::whole`], by which their ends count too.
    pub(crate) links: Vec<(usize, Link)>,
    pub(crate) stations: Vec<(usize, Station)>,
}

impl SetAside {
    /// How many links it holds.
    pub fn link_count(&self) -> usize {
        self.links.len()
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.links.is_empty() && self.stations.is_empty()
    }
}

/// A place with antennas.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Station {
    /// The user's own. It need not be unique.
    pub name: String,
    /// WGS84, north positive.
    pub lat_deg: f64,
    /// WGS84, east positive.
    pub lon_deg: f64,
    /// Above sea level. `None` leaves it to the terrain.
    pub ground_m: Option<f64>,
    /// The height above ground that a newly drawn antenna gets.
    pub mast_m: f64,
    /// Its satellite terminal, if it has one.
    pub dish: Option<Dish>,
    /// What else the user's list of sites says of it.
    #[serde(default)]
    pub own_columns: OwnColumns,
    /// Its connection to the core, if it has one.
    #[serde(default)]
    pub gateway: Option<Gateway>,
    /// The traffic that it asks for. `None` leaves that to the settings.
    #[serde(default)]
    pub demand_mbps: Option<f64>,
    /// A default stands in for `mast_m`.
    #[serde(default)]
    pub is_mast_assumed: bool,
    /// A neighbour's stands in for `ground_m`.
    #[serde(default)]
    pub is_ground_assumed: bool,
}

/// Where traffic from the core enters the network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gateway {
    /// `None` is no limit.
    pub capacity_mbps: Option<f64>,
}

impl Gateway {
    /// `None` is no limit.
    pub fn new(capacity_mbps: Option<f64>) -> Self {
        Self { capacity_mbps }
    }
}

/// Cells of the user's file that Skyhop has no use for, such as a licence number. They stay text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OwnColumns(Arc<[(Arc<str>, String)]>);

impl OwnColumns {
    /// Each title with its text, in the order of the file.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(title, text)| (&**title, text.as_str()))
    }

    /// The text under a title.
    pub fn get(&self, title: &str) -> Option<&str> {
        self.iter().find(|(own, _)| *own == title).map(|(_, text)| text)
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl FromIterator<(Arc<str>, String)> for OwnColumns {
    fn from_iter<Cells: IntoIterator<Item = (Arc<str>, String)>>(cells: Cells) -> Self {
        Self(cells.into_iter().collect())
    }
}

/// A satellite terminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dish {
    /// The satellite carrier in use today.
    pub freq_mhz: Option<f64>,
}

/// One direction of a hop.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    /// The transmitting antenna.
    pub tx: End,
    /// The receiving antenna.
    pub rx: End,
    /// Into the transmitting antenna.
    pub power_dbw: f64,
    /// With the next two fields, the carrier in use today.
    pub freq_mhz: Option<f64>,
    /// Its width, which it keeps under `rules.own_widths`.
    pub bandwidth_mhz: Option<f64>,
    /// `None` couples fully with both.
    pub polarization: Option<Polarization>,
    /// No solver moves a locked link off the carrier in use.
    pub locked: bool,
    /// Its band while it has no frequency.
    #[serde(default)]
    pub named_band: Option<Band>,
    /// Feeder and branching loss before the antenna. The radio sends this much over `power_dbw`.
    #[serde(default)]
    pub tx_loss_db: f64,
    /// The same behind the receiving antenna. It weakens the signal and the interference alike.
    #[serde(default)]
    pub rx_loss_db: f64,
    /// What else the user's file says of it.
    #[serde(default)]
    pub own_columns: OwnColumns,
    /// Its own floor, in clear sky.
    #[serde(default)]
    pub min_sinr_db: Option<f64>,
    /// What it must carry at the availability target, where it has no floor of its own.
    #[serde(default)]
    pub required_mbps: Option<f64>,
    /// The most that a plan may put into the antenna. `None` is `power_dbw`.
    #[serde(default)]
    pub max_power_dbw: Option<f64>,
    /// The least that a plan may put into the antenna. `None` leaves that to the settings.
    #[serde(default)]
    pub min_power_dbw: Option<f64>,
    /// The links of a hop share this number. Validation gives one to a link that has none, and numbers
    /// all hops from 1; see [`Scenario::hops`](crate::Scenario::hops).
    #[serde(default)]
    pub hop: Option<u32>,
    /// The same for the two directions of a duplex pair, within their hop.
    #[serde(default)]
    pub pair: Option<u32>,
    /// It is to share its channel with a crossed link of its hop, whatever they are on today.
    #[serde(default)]
    pub is_xpic: bool,
    /// What the user's own records call this link.
    #[serde(default)]
    pub link_id: Option<String>,
    /// What they call its hop.
    #[serde(default)]
    pub hop_id: Option<String>,
    /// The name of its radio among the project's equipment. With none, the settings' modem stands in.
    #[serde(default)]
    pub radio: Option<String>,
    /// The name of its transmitting antenna there. Validation takes an assumed gain from it.
    #[serde(default)]
    pub tx_antenna: Option<String>,
    /// The same for the receiving antenna.
    #[serde(default)]
    pub rx_antenna: Option<String>,
    /// In clear sky it sends this much under `power_dbw`, and in a fade it rises to that.
    #[serde(default)]
    pub atpc_db: f64,
    /// Its availability target, in per cent of the year. `None` leaves that to the settings.
    #[serde(default)]
    pub target_pct: Option<f64>,
    /// The level that the receiving radio reports in clear sky, today.
    #[serde(default)]
    pub measured_dbm: Option<f64>,
    /// The heights, gains, power and width for which a default stood in. An unknown ground height is
    /// a station with none. [`Model::assumed`](crate::Model::assumed) has all that count.
    #[serde(default)]
    pub assumed: Figures,
    /// The gains that were worked out from the measured level.
    #[serde(default)]
    pub fitted: Figures,
    /// Its place among the links of [`Draft::today`](crate::Draft::today). A copy that is to be a new link has none.
    #[serde(default)]
    pub origin: Option<usize>,
}

/// The antenna at one end of a link.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct End {
    /// An index into [`Network::stations`].
    pub station: usize,
    /// Above ground.
    pub height_m: f64,
    /// On the axis.
    pub gain_dbi: f64,
}

/// Of a terrestrial carrier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Polarization {
    /// Horizontal.
    H,
    /// Vertical.
    V,
}

impl Polarization {
    pub(crate) fn crossed(self) -> Self {
        if self == Self::H { Self::V } else { Self::H }
    }
}

impl fmt::Display for Polarization {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(if *self == Self::H { "H" } else { "V" })
    }
}

/// What stands in for a value that a file leaves out: the middle of each range in Table I.
pub mod defaults {
    /// Above ground.
    pub const HEIGHT_M: f64 = 30.0;
    /// On the axis.
    pub const GAIN_DBI: f64 = 38.0;
    /// Into the antenna.
    pub const POWER_DBW: f64 = -24.0;
}

impl Station {
    /// With the default mast, no dish, and its ground left to the terrain.
    pub fn new(name: impl Into<String>, place: LatLon) -> Self {
        let LatLon { lat_deg, lon_deg } = place;
        Self {
            name: name.into(),
            lat_deg,
            lon_deg,
            ground_m: None,
            mast_m: defaults::HEIGHT_M,
            dish: None,
            gateway: None,
            demand_mbps: None,
            is_mast_assumed: false,
            is_ground_assumed: false,
            own_columns: OwnColumns::default(),
        }
    }

    /// Its latitude and longitude.
    pub fn place(&self) -> LatLon {
        LatLon::new(self.lat_deg, self.lon_deg)
    }

    /// Its own ground height in m, or else the terrain's. With neither, the model takes sea level.
    pub fn ground_over(&self, terrain: &Terrain) -> Option<f64> {
        self.ground_m.or_else(|| match terrain.sample(self.place()) {
            Sample::Height(height_m) => Some(height_m),
            Sample::Void | Sample::Outside => None,
        })
    }
}

impl Link {
    /// A link that is not on air yet.
    pub fn new(tx: End, rx: End, power_dbw: f64) -> Self {
        Self {
            tx,
            rx,
            power_dbw,
            freq_mhz: None,
            bandwidth_mhz: None,
            polarization: None,
            locked: false,
            named_band: None,
            tx_loss_db: 0.0,
            rx_loss_db: 0.0,
            own_columns: OwnColumns::default(),
            min_sinr_db: None,
            required_mbps: None,
            max_power_dbw: None,
            min_power_dbw: None,
            hop: None,
            pair: None,
            is_xpic: false,
            link_id: None,
            hop_id: None,
            radio: None,
            tx_antenna: None,
            rx_antenna: None,
            atpc_db: 0.0,
            target_pct: None,
            measured_dbm: None,
            assumed: Figures::empty(),
            fitted: Figures::empty(),
            origin: None,
        }
    }

    /// That of its frequency, else the one that it names, else 18 GHz.
    pub fn band(&self) -> Band {
        self.freq_mhz.map_or(self.named_band, Band::of).unwrap_or(Band::SHARED)
    }
}

impl Network {
    /// "From → To".
    pub fn link_name(&self, link: usize) -> String {
        let Link { tx, rx, .. } = &self.links[link];
        format!("{} → {}", self.stations[tx.station].name, self.stations[rx.station].name)
    }

    /// "One end – the other", of the hop that a link is in.
    pub fn hop_name(&self, link: usize) -> String {
        let Link { tx, rx, .. } = &self.links[link];
        format!("{} – {}", self.stations[tx.station].name, self.stations[rx.station].name)
    }

    /// The middle of a link's path, which is the same in both directions.
    pub fn midpoint(&self, link: usize) -> LatLon {
        let Link { tx, rx, .. } = &self.links[link];
        let [from, to] = [tx, rx].map(|end| self.stations[end.station].place().at_altitude(0.0));
        (from + to).ground_point()
    }

    /// The indices of the stations that have a dish. Dishes are numbered in this order everywhere.
    pub fn dish_stations(&self) -> Vec<usize> {
        (0..self.stations.len()).filter(|&station| self.stations[station].dish.is_some()).collect()
    }

    /// Adds both directions between two stations, with the default radio.
    pub fn add_hop(&mut self, a: usize, b: usize) {
        let [a, b] = [a, b].map(|station| End {
            station,
            height_m: self.stations[station].mast_m,
            gain_dbi: defaults::GAIN_DBI,
        });
        let hop = Some(self.unused_hop_number());
        self.links.extend([(a, b), (b, a)].map(|(tx, rx)| Link {
            hop,
            pair: Some(1),
            ..Link::new(tx, rx, defaults::POWER_DBW)
        }));
    }

    /// A value of [`Link::hop`] that makes a hop of its own.
    pub fn unused_hop_number(&self) -> u32 {
        // Validation numbers the hops from 1, so this passes them all without a look at each.
        let count = self.links.len() + self.set_aside.links.len();
        let last = self.links.last().and_then(|link| link.hop).unwrap_or(0);
        last.max(count as u32).saturating_add(1)
    }
}
