//! Who is on which carrier, and at what power.

use crate::band::Band;
use crate::carrier::{Carrier, distinct};
use crate::draft::Draft;
use crate::figures::Figures;
use crate::limits::{ATPC_DB, BAND_MHZ, POWER_DBW, bandwidth_mhz};
use crate::network::Link;
use serde::{Deserialize, Serialize};

/// A carrier for each link and each dish of a network.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// In the network's order. `None` is off the air.
    pub links: Vec<Option<Carrier>>,
    /// The centre of each dish's carrier. The scorer gives a dish that has none the best one left.
    pub dishes_mhz: Vec<Option<f64>>,
    /// Into each link's antenna. `None` is the power that it has today, and an empty list is that for all.
    #[serde(default)]
    pub powers_dbw: Vec<Option<f64>>,
    /// How far under that each link sends in clear sky, with `None` and an empty list read the same way.
    #[serde(default)]
    pub atpc_db: Vec<Option<f64>>,
}

/// One for each link, or none at all where none is set. Two plans that mean the same are then equal.
fn sparse(figures: impl IntoIterator<Item = Option<f64>>) -> Vec<Option<f64>> {
    let figures: Vec<Option<f64>> = figures.into_iter().collect();
    if figures.iter().any(Option::is_some) { figures } else { Vec::new() }
}

impl Plan {
    /// At today's powers.
    pub fn new(links: Vec<Option<Carrier>>, dishes_mhz: Vec<Option<f64>>) -> Self {
        Self { links, dishes_mhz, ..Self::default() }
    }

    /// With these powers, one for each link. Two plans that mean the same are then equal.
    pub fn with_powers(self, powers_dbw: impl IntoIterator<Item = Option<f64>>) -> Self {
        Self { powers_dbw: sparse(powers_dbw), ..self }
    }

    /// With these ranges of ATPC, one for each link.
    pub fn with_atpc(self, atpc_db: impl IntoIterator<Item = Option<f64>>) -> Self {
        Self { atpc_db: sparse(atpc_db), ..self }
    }

    /// The range of ATPC of `link`, if the plan changes it.
    pub fn atpc_db(&self, link: usize) -> Option<f64> {
        self.atpc_db.get(link).copied().flatten()
    }

    /// The power of `link`, if the plan changes it.
    pub fn power_dbw(&self, link: usize) -> Option<f64> {
        self.powers_dbw.get(link).copied().flatten()
    }

    /// `None` gives `link` today's power again.
    pub fn set_power(&mut self, link: usize, power_dbw: Option<f64>) {
        let power = |other: usize| if other == link { power_dbw } else { self.power_dbw(other) };
        *self = self.clone().with_powers((0..self.links.len()).map(power));
    }

    /// Whether no link has a carrier.
    pub fn is_off_air(&self) -> bool {
        self.links.iter().all(Option::is_none)
    }

    /// Whether it has a sound entry for each link and dish of `draft`.
    pub fn fits(&self, draft: &Draft) -> bool {
        let sound = |carrier: &Carrier| {
            let band = Band::of(carrier.freq_mhz);
            band.filter(|&band| draft.settings.all_bands || band == Band::SHARED)
                .is_some_and(|band| bandwidth_mhz(band).contains(&carrier.bandwidth_mhz))
        };
        self.links.len() == draft.network.links.len()
            && self.dishes_mhz.len() == draft.network.dish_stations().len()
            && self.links.iter().flatten().all(sound)
            && self.dishes_mhz.iter().flatten().all(|freq_mhz| BAND_MHZ.contains(freq_mhz))
            && [0, self.links.len()].contains(&self.powers_dbw.len())
            && self.powers_dbw.iter().flatten().all(|power_dbw| POWER_DBW.contains(power_dbw))
            && [0, self.links.len()].contains(&self.atpc_db.len())
            && self.atpc_db.iter().flatten().all(|atpc_db| ATPC_DB.contains(atpc_db))
    }

    /// Adopts this plan: it becomes the plan in use, and the draft becomes today's network. A link that is
    /// off the air here keeps what it had.
    pub fn write_into(&self, draft: &mut Draft) {
        let outdated: Vec<bool> =
            (0..self.links.len()).map(|link| self.changes_level(draft, link)).collect();
        draft.forget_today();
        if !self.powers_dbw.is_empty() {
            self.write_powers_into(draft);
        }
        for (index, (link, carrier)) in draft.network.links.iter_mut().zip(&self.links).enumerate()
        {
            link.atpc_db = self.atpc_db(index).unwrap_or(link.atpc_db);
            link.measured_dbm = link.measured_dbm.filter(|_| !outdated[index]);
            if let Some(carrier) = carrier {
                if link.bandwidth_mhz.is_none() {
                    link.assumed.insert(Figures::WIDTH);
                }
                link.freq_mhz = Some(carrier.freq_mhz);
                link.bandwidth_mhz = Some(carrier.bandwidth_mhz);
                link.polarization = carrier.polarization.or(link.polarization);
            }
        }
        let dishes = draft.network.stations.iter_mut().filter_map(|station| station.dish.as_mut());
        dishes.zip(&self.dishes_mhz).for_each(|(dish, freq_mhz)| dish.freq_mhz = *freq_mhz);
    }

    /// Whether a level that was measured today no longer holds under this plan.
    fn changes_level(&self, draft: &Draft, link: usize) -> bool {
        let planned = &draft.network.links[link];
        let antennas = |link: &Link| [link.tx, link.rx].map(|end| [end.height_m, end.gain_dbi]);
        draft.link_today(link).is_none_or(|today| {
            let today_dbw = draft.settings.power_dbw.unwrap_or(today.power_dbw);
            self.power_dbw(link).unwrap_or(draft.power_dbw(link)) != today_dbw
                || self.atpc_db(link).unwrap_or(planned.atpc_db) != today.atpc_db
                || antennas(planned) != antennas(today)
                || planned.band() != today.band()
        })
    }

    /// A link that is turned down keeps the range that it had, so that planning again takes it no further.
    fn write_powers_into(&self, draft: &mut Draft) {
        for link in 0..self.links.len() {
            let today_dbw = draft.power_dbw(link);
            let power_dbw = self.power_dbw(link).unwrap_or(today_dbw);
            let least_dbw = *draft.power_range_dbw(link).start();
            let link = &mut draft.network.links[link];
            link.power_dbw = power_dbw;
            if power_dbw < today_dbw {
                link.max_power_dbw.get_or_insert(today_dbw);
                link.min_power_dbw.get_or_insert(least_dbw);
            }
        }
        draft.settings.take_powers_from_file();
    }

    /// The terrestrial carriers in use, polarisation aside, from the lowest up.
    pub fn carriers(&self) -> Vec<Carrier> {
        distinct(
            self.links.iter().flatten().map(|carrier| Carrier { polarization: None, ..*carrier }),
        )
    }
}
