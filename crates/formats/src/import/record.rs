//! Links and stations as a file gives them, whatever its layout, with no default filled in.

use super::findings::Place;
use super::value::unit::tidy;
use skyhop_planner::limits::{FEEDER_LOSS_DB, GAIN_DBI, POWER_DBW};
use skyhop_planner::network::{Dish, Gateway, OwnColumns, Polarization, Station, defaults};
use skyhop_planner::{Band, Figures, hop_problem};
use skyhop_propagation::f699;
use skyhop_propagation::geometry::LatLon;

/// One end of a link, or a station by itself.
#[derive(Clone, Debug)]
pub(super) struct Terminal {
    pub name: Option<String>,
    pub place: LatLon,
    pub ground_m: Option<f64>,
    pub height_m: Option<f64>,
    /// That height is the tower's.
    pub is_at_top_of_tower: bool,
    pub gain_dbi: Option<f64>,
    /// Only where there is no gain.
    pub diameter_m: Option<f64>,
    /// Its name among the equipment.
    pub antenna: Option<String>,
    /// The figures that the file itself calls guesses, as those of a transmitting end.
    pub assumed: Figures,
    /// The same for a gain that was fitted to the measured level.
    pub fitted: Figures,
    /// Between the radio and the antenna, each way.
    pub sending_loss_db: f64,
    pub receiving_loss_db: f64,
    pub dish: Option<Dish>,
    pub gateway: Option<Gateway>,
    pub demand_mbps: Option<f64>,
    /// The station's own row in a list of them.
    pub site_row: Option<usize>,
    pub own_columns: OwnColumns,
}

impl Terminal {
    pub fn at(place: LatLon) -> Self {
        Self {
            name: None,
            place,
            ground_m: None,
            height_m: None,
            is_at_top_of_tower: false,
            gain_dbi: None,
            diameter_m: None,
            antenna: None,
            assumed: Figures::empty(),
            fitted: Figures::empty(),
            sending_loss_db: 0.0,
            receiving_loss_db: 0.0,
            dish: None,
            gateway: None,
            demand_mbps: None,
            site_row: None,
            own_columns: OwnColumns::default(),
        }
    }

    /// Its own, or that of its diameter.
    pub fn gain_in(&self, band: Band) -> Option<f64> {
        let from_diameter = |diameter_m: f64| f699::gain_of_diameter(diameter_m, band.ghz()).0;
        self.gain_dbi.or(self.diameter_m.map(from_diameter))
    }
}

/// One carrier that an end sends.
#[derive(Clone, Debug, Default)]
pub(super) struct Radio {
    /// Its name among the equipment.
    pub model: Option<String>,
    /// Into the antenna.
    pub power_dbw: Option<f64>,
    /// Only where there is no power.
    pub eirp_dbw: Option<f64>,
    pub freq_mhz: Option<f64>,
    /// Only where there is no frequency.
    pub named_band: Option<Band>,
    pub bandwidth_mhz: Option<f64>,
    pub polarization: Option<Polarization>,
    pub locked: bool,
    pub max_power_dbw: Option<f64>,
    pub min_power_dbw: Option<f64>,
    pub atpc_db: f64,
    pub min_sinr_db: Option<f64>,
    pub required_mbps: Option<f64>,
    /// That rate is this carrier's alone, and not one for all that its end sends.
    pub has_rate_to_itself: bool,
    pub target_pct: Option<f64>,
    /// At the far end.
    pub measured_dbm: Option<f64>,
    /// It is to share a channel with a crossed carrier of its hop.
    pub is_xpic: bool,
    /// The power or the width, where the file itself calls it a guess.
    pub assumed: Figures,
    pub basis: Basis,
}

impl Radio {
    pub fn band(&self) -> Band {
        self.freq_mhz.map_or(self.named_band, Band::of).unwrap_or(Band::SHARED)
    }

    /// Into the antenna of `sender`.
    pub fn power_at(&self, sender: &Terminal) -> Option<f64> {
        let gain_dbi = sender.gain_in(self.band()).unwrap_or(defaults::GAIN_DBI);
        self.power_dbw.or(self.eirp_dbw.map(|eirp_dbw| tidy(eirp_dbw - gain_dbi)))
    }
    /// Its figures that rest on a default. A power does where it is an EIRP less a default gain.
    pub fn assumed_at(&self, sender: &Terminal) -> Figures {
        let is_gain_known =
            sender.gain_in(self.band()).is_some() && !sender.assumed.contains(Figures::TX_GAIN);
        let is_power_known = self.power_dbw.is_some() || self.eirp_dbw.is_some() && is_gain_known;
        if is_power_known { self.assumed } else { self.assumed | Figures::POWER }
    }
}

/// What a row calls its link, its hop and its duplex pair.
#[derive(Clone, Debug, Default)]
pub(super) struct Labels {
    pub link_id: Option<String>,
    pub hop_id: Option<String>,
    /// Shared by the links of one hop.
    pub hop: Option<String>,
    /// Shared by the two links of a duplex pair, within their hop.
    pub pair: Option<String>,
    /// The row that stands for both directions, where one does.
    pub duplex_row: Option<usize>,
}

/// Why a link is taken to exist. One that is only implied gives way to a row that states it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Basis {
    #[default]
    Stated,
    /// The way back of a row's hop.
    Return,
    /// The other polarisation or a further carrier, with how many come before it on its path.
    Twin(usize),
}

#[derive(Clone, Debug)]
pub(super) struct LinkRecord {
    pub place: Place,
    pub tx: Terminal,
    pub rx: Terminal,
    pub radio: Radio,
    pub labels: Labels,
    /// The row that its own columns come from, and that of a receiver which has a row to itself.
    pub rows: [Option<usize>; 2],
    pub own_columns: OwnColumns,
}

impl LinkRecord {
    pub fn new(place: Place, [tx, rx]: [&Terminal; 2], radio: Radio) -> Self {
        Self {
            place,
            tx: tx.clone(),
            rx: rx.clone(),
            radio,
            labels: Labels::default(),
            rows: [None; 2],
            own_columns: OwnColumns::default(),
        }
    }

    /// From where to where, to the bit.
    pub fn path(&self) -> [[u64; 2]; 2] {
        [&self.tx, &self.rx].map(|end| place_key(end.place))
    }

    /// Why no such link can be.
    pub fn problem(&self) -> Option<String> {
        let Self { tx, rx, radio, .. } = self;
        if radio.locked && radio.freq_mhz.is_none() {
            return Some("the link is locked, but has no frequency to keep".into());
        }
        if let Some(power_dbw) =
            radio.power_at(tx).filter(|power_dbw| !POWER_DBW.contains(power_dbw))
        {
            let (least, most) = POWER_DBW.into_inner();
            return Some(format!(
                "the EIRP or the feeder loss leaves {power_dbw} dBW into the antenna; expected \
                 {least} to {most}"
            ));
        }
        let mut gains_dbi = [tx, rx].into_iter().filter_map(|end| end.gain_in(radio.band()));
        if let Some(gain_dbi) = gains_dbi.find(|gain_dbi| !GAIN_DBI.contains(gain_dbi)) {
            let (least, most) = GAIN_DBI.into_inner();
            return Some(format!(
                "an antenna's diameter gives it {gain_dbi} dBi; expected {least} to {most}"
            ));
        }
        let losses_db = [tx.sending_loss_db, rx.receiving_loss_db];
        if let Some(loss_db) =
            losses_db.into_iter().find(|loss_db| !FEEDER_LOSS_DB.contains(loss_db))
        {
            return Some(format!(
                "the losses at one end add up to {loss_db} dB; expected at most {}",
                FEEDER_LOSS_DB.end()
            ));
        }
        hop_fault([tx, rx])
    }
}

/// Why no hop can run between two ends.
pub(super) fn hop_fault([from, to]: [&Terminal; 2]) -> Option<String> {
    let station = |end: &Terminal, stand_in: &str| {
        Station::new(end.name.as_deref().unwrap_or(stand_in), end.place)
    };
    hop_problem(&station(from, "one end"), &station(to, "the other"))
}

pub(super) fn place_key(place: LatLon) -> [u64; 2] {
    // Adding 0 turns −0 into 0.
    [place.lat_deg, place.lon_deg].map(|angle_deg| (angle_deg + 0.0).to_bits())
}

/// In the order of the file.
#[derive(Clone, Debug)]
pub(super) enum Record {
    Link(Box<LinkRecord>),
    Station(Box<Terminal>),
}

impl Record {
    pub fn link(&self) -> Option<&LinkRecord> {
        match self {
            Self::Link(link) => Some(link),
            Self::Station(_) => None,
        }
    }
}

impl From<Terminal> for Record {
    fn from(station: Terminal) -> Self {
        Self::Station(Box::new(station))
    }
}

impl From<LinkRecord> for Record {
    fn from(link: LinkRecord) -> Self {
        Self::Link(Box::new(link))
    }
}
