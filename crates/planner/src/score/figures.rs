//! A plan's figures, as plain data.

use super::fading::Availability;
use super::impairment::{Impairment, Shortfall};
use crate::carrier::{Carrier, SAME_MHZ, Spectrum, distinct};
use crate::draft::Draft;
use crate::figures::Figures;
use crate::ids::Receiver;
use crate::plan::Plan;
use crate::rules::{MixedSite, Violation};
use crate::wording::counted;
use serde::{Deserialize, Serialize};
use skyhop_propagation::units::Db;

/// The figures of one link or dish.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reception {
    /// What it receives on.
    pub carrier: Carrier,
    /// In clear sky: equation 3 or 6.
    pub sinr_db: f64,
    /// The SINR with no terrestrial interference.
    pub alone_db: f64,
    /// Terrestrial interference over thermal noise. `None` where there is none.
    pub i_over_n_db: Option<f64>,
    /// Shannon's or the modem's, as `modem.rate` says. A dish that shares a carrier has its share.
    pub rate_mbps: f64,
    /// B log2(1 + SINR).
    pub shannon_mbps: f64,
    /// In its fastest modulation that runs.
    pub modem_mbps: f64,
    /// `None` below the modem's lowest threshold.
    pub modulation: Option<String>,
    /// `None` unless `propagation.fading` is on.
    pub fading: Option<Fading>,
}

impl Reception {
    /// How far interference raises the receiver's threshold: 10 log(1 + I/N).
    pub fn degradation_db(&self) -> f64 {
        self.i_over_n_db.map_or(0.0, |db| Db::from_ratio(1.0 + Db(db).ratio()).0)
    }
}

/// How a receiver stands up to rain and multipath.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fading {
    /// Down to the lowest modulation, under interference.
    pub margin_db: f64,
    /// In the lowest modulation or better.
    pub availability: Availability,
    /// The rain fade exceeded for 0.01 % of the year.
    pub rain_001_db: f64,
    /// With the next field, under the fade that `rain.time_pct` picks.
    pub rain_sinr_db: f64,
    /// The rate at that SINR.
    pub rain_rate_mbps: f64,
}

/// What a link must deliver on its carrier, and what it does at the availability target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Service {
    /// Its floor, in clear sky.
    pub required_sinr_db: f64,
    /// The deepest fade that it must survive to meet the availability target.
    pub target_fade_db: f64,
    /// What its modem carries during that fade.
    pub target_mbps: f64,
    /// Interference leaves it with no modulation, as it does today, where it would have one alone.
    #[serde(default)]
    pub is_starved: bool,
}

/// The figures of the terrestrial or the satellite segment, as in the paper's Tables II and III.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// The sum of the receivers' rates.
    pub rate_mbps: f64,
    /// The same by Shannon.
    pub shannon_mbps: f64,
    /// The same by the modems.
    pub modem_mbps: f64,
    /// With every receiver in its own rain fade at once.
    pub rain_rate_mbps: Option<f64>,
    /// How many different ones are in use, polarisation aside.
    pub carriers: usize,
    /// The width of their union.
    pub spectrum_mhz: f64,
    /// The mean of the decibel figures.
    pub mean_sinr_db: Option<f64>,
    /// `None` with no receiver on air.
    pub worst_sinr_db: Option<f64>,
}

/// Everything that is known of one plan.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Score {
    /// `None` is off the air.
    pub links: Vec<Option<Reception>>,
    /// In the order of their stations.
    pub dishes: Vec<Reception>,
    /// The links together.
    pub terrestrial: Segment,
    /// The dishes together.
    pub satellite: Segment,
    /// The width of the union of all carriers in use.
    pub spectrum_mhz: f64,
    /// The rules that it breaks.
    pub violations: Vec<Violation>,
    /// The sites that send both high and low, and have to.
    pub mixed_sites: Vec<MixedSite>,
    /// The links and dishes that carry nothing or miss the availability target.
    #[serde(default)]
    pub impairments: Vec<Impairment>,
    /// As in [`Plan::powers_dbw`].
    #[serde(default)]
    pub powers_dbw: Vec<Option<f64>>,
    /// One for each link, if the links have floors.
    #[serde(default)]
    pub services: Vec<Option<Service>>,
    /// The links that cannot reach their floor even alone.
    #[serde(default)]
    pub shortfalls: Vec<Shortfall>,
    /// Where the figures are those in a storm: its fade at each link, and then at each dish.
    #[serde(default)]
    pub storm_fades_db: Vec<f64>,
    /// As in [`Plan::atpc_db`].
    #[serde(default)]
    pub atpc_db: Vec<Option<f64>>,
    /// At each link's radio, in clear sky. `None` is off the air.
    #[serde(default)]
    pub levels_dbm: Vec<Option<f64>>,
    /// For each link, the figures for which a default stands in.
    #[serde(default)]
    pub assumed: Vec<Figures>,
    /// The rain rate for 0.01 % of the year at each link, and then at each dish.
    #[serde(default)]
    pub rain_mm_h: Vec<f64>,
    /// The links whose path crosses a void or leaves the terrain that is loaded.
    #[serde(default)]
    pub unknown_ground: Vec<usize>,
    /// What diffraction takes from each link, at its frequency in use or else in the middle of its band.
    #[serde(default)]
    pub diffraction_db: Vec<f64>,
}

impl Score {
    pub(crate) fn reception(&self, receiver: Receiver) -> Option<&Reception> {
        match receiver {
            Receiver::Link(link) => self.links[link.0].as_ref(),
            Receiver::Dish(dish) => self.dishes.get(dish.0),
        }
    }

    /// Receivers are numbered links first, then dishes. `None` for a link that is off the air.
    pub fn of_receiver(&self, receiver: usize) -> Option<&Reception> {
        match self.links.get(receiver) {
            Some(link) => link.as_ref(),
            None => self.dishes.get(receiver - self.links.len()),
        }
    }

    /// The plan that was scored, with a carrier for every dish.
    pub fn plan(&self) -> Plan {
        Plan {
            links: self.links.iter().map(|link| link.as_ref().map(|link| link.carrier)).collect(),
            dishes_mhz: self.dishes.iter().map(|dish| Some(dish.carrier.freq_mhz)).collect(),
            powers_dbw: self.powers_dbw.clone(),
            atpc_db: self.atpc_db.clone(),
        }
    }

    /// What `link` puts into its antenna under this plan.
    pub fn power_dbw(&self, draft: &Draft, link: usize) -> f64 {
        self.powers_dbw.get(link).copied().flatten().unwrap_or(draft.power_dbw(link))
    }

    /// How far under that it sends in clear sky.
    pub fn atpc_db(&self, draft: &Draft, link: usize) -> f64 {
        self.atpc_db.get(link).copied().flatten().unwrap_or(draft.network.links[link].atpc_db)
    }

    /// What it puts into its antenna in clear sky.
    pub fn sent_dbw(&self, draft: &Draft, link: usize) -> f64 {
        self.power_dbw(draft, link) - self.atpc_db(draft, link)
    }

    /// `None` off the air, and where the links have no floors.
    pub fn service(&self, link: usize) -> Option<&Service> {
        self.services.get(link)?.as_ref()
    }

    /// Each link's, which is 0 off the air.
    pub(crate) fn link_rates_mbps(&self) -> Vec<f64> {
        self.links.iter().map(|link| link.as_ref().map_or(0.0, |own| own.rate_mbps)).collect()
    }

    pub(crate) fn dish_rates_mbps(&self) -> Vec<f64> {
        self.dishes.iter().map(|own| own.rate_mbps).collect()
    }

    /// Of the links and the dishes.
    pub fn total_mbps(&self) -> f64 {
        self.terrestrial.rate_mbps + self.satellite.rate_mbps
    }

    /// The figures of some of the links together, such as one band's.
    pub fn segment_of(&self, is_member: impl Fn(usize) -> bool) -> Segment {
        let members = self.links.iter().enumerate().filter(|(link, _)| is_member(*link));
        Segment::of(&Vec::from_iter(members.filter_map(|(_, link)| link.as_ref())))
    }

    /// Whether it breaks no rule.
    pub fn is_legal(&self) -> bool {
        self.violations.is_empty()
    }

    /// The link with the lowest SINR.
    pub fn worst_link(&self) -> Option<usize> {
        let on_air = self
            .links
            .iter()
            .enumerate()
            .filter_map(|(index, link)| Some((index, link.as_ref()?.sinr_db)));
        on_air.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    fn keeps_widths_of(&self, other: &Score) -> bool {
        let width = |link: &Option<Reception>| link.as_ref().map(|link| link.carrier.bandwidth_mhz);
        let mut links = self.links.iter().zip(&other.links);
        links.all(|(ours, theirs)| theirs.is_none() || width(ours) == width(theirs))
    }

    /// Whether it has the same links on air as `other`, as wide, in no more spectrum. Only then is a
    /// higher rate a gain.
    pub fn is_comparable_with(&self, other: &Score) -> bool {
        let mut links = self.links.iter().zip(&other.links);
        links.all(|(ours, theirs)| ours.is_some() == theirs.is_some())
            && self.keeps_widths_of(other)
            && self.spectrum_mhz <= other.spectrum_mhz + SAME_MHZ
    }

    /// A warning, where comparing this plan in use with `planned` is not like for like.
    pub fn spectrum_notice(&self, planned: &Score) -> Option<String> {
        let [ours, theirs] = [self, planned].map(|score| score.plan().carriers());
        let same_widths = planned.keeps_widths_of(self);
        (Spectrum::of(ours) != Spectrum::of(theirs) || !same_widths).then(|| {
            let [today, then] = [self, planned].map(|own| {
                let Segment { spectrum_mhz, carriers, .. } = own.terrestrial;
                format!("{spectrum_mhz} MHz in {}", counted(carriers, "carrier"))
            });
            let sizes = if today == then {
                format!("{today} each, but other ones")
            } else {
                format!("{today}, against {then}")
            };
            let widths = if same_widths { "" } else { ", with other widths" };
            format!(
                "The plan in use and the new plan do not use the same spectrum ({sizes}{widths}), \
                 so their rates are not like for like."
            )
        })
    }
}

impl Segment {
    pub(super) fn of(receptions: &[&Reception]) -> Self {
        let receptions = receptions.iter();
        let sum = |figure: fn(&Reception) -> f64| {
            receptions.clone().fold(0.0, |sum, reception| sum + figure(reception))
        };
        let carriers = distinct(
            receptions.clone().map(|reception| Carrier { polarization: None, ..reception.carrier }),
        );
        let count = receptions.clone().count();
        Self {
            rate_mbps: sum(|reception| reception.rate_mbps),
            shannon_mbps: sum(|reception| reception.shannon_mbps),
            modem_mbps: sum(|reception| reception.modem_mbps),
            rain_rate_mbps: receptions
                .clone()
                .filter_map(|reception| reception.fading)
                .map(|fading| fading.rain_rate_mbps)
                .reduce(|a, b| a + b),
            carriers: carriers.len(),
            spectrum_mhz: Spectrum::of(carriers).width_mhz(),
            mean_sinr_db: (count > 0).then(|| sum(|reception| reception.sinr_db) / count as f64),
            worst_sinr_db: receptions.clone().map(|reception| reception.sinr_db).reduce(f64::min),
        }
    }
}
