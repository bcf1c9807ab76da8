//! Who is on which carrier, and at what power.

use crate::band::Band;
use crate::carrier::{Carrier, distinct};
use crate::draft::Draft;
use crate::limits::{BAND_MHZ, POWER_DBW, bandwidth_mhz};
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
}

impl Plan {
    /// At today's powers.
    pub fn new(links: Vec<Option<Carrier>>, dishes_mhz: Vec<Option<f64>>) -> Self {
        Self { links, dishes_mhz, powers_dbw: Vec::new() }
    }

    /// With these powers, one for each link. Two plans that mean the same are then equal.
    pub fn with_powers(self, powers_dbw: impl IntoIterator<Item = Option<f64>>) -> Self {
        let powers_dbw: Vec<Option<f64>> = powers_dbw.into_iter().collect();
        let is_any_set = powers_dbw.iter().any(Option::is_some);
        Self { powers_dbw: if is_any_set { powers_dbw } else { Vec::new() }, ..self }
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
    }

    /// Makes this the plan in use. A link that is off the air here keeps what it had.
    pub fn write_into(&self, draft: &mut Draft) {
        if !self.powers_dbw.is_empty() {
            self.write_powers_into(draft);
        }
        for (link, carrier) in draft.network.links.iter_mut().zip(&self.links) {
            if let Some(carrier) = carrier {
                link.freq_mhz = Some(carrier.freq_mhz);
                link.bandwidth_mhz = Some(carrier.bandwidth_mhz);
                link.polarization = carrier.polarization.or(link.polarization);
            }
        }
        let dishes = draft.network.stations.iter_mut().filter_map(|station| station.dish.as_mut());
        dishes.zip(&self.dishes_mhz).for_each(|(dish, freq_mhz)| dish.freq_mhz = *freq_mhz);
    }

    /// A link that is turned down may go back up to what it had.
    fn write_powers_into(&self, draft: &mut Draft) {
        for link in 0..self.links.len() {
            let today_dbw = draft.power_dbw(link);
            let power_dbw = self.power_dbw(link).unwrap_or(today_dbw);
            let own = &mut draft.network.links[link];
            own.power_dbw = power_dbw;
            own.max_power_dbw = own.max_power_dbw.or((power_dbw < today_dbw).then_some(today_dbw));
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
