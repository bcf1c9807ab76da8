//! Who is on which carrier.

use crate::band::Band;
use crate::carrier::{Carrier, distinct};
use crate::draft::Draft;
use crate::limits::{BAND_MHZ, bandwidth_mhz};
use serde::{Deserialize, Serialize};

/// A carrier for each link and each dish of a network.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// In the network's order. `None` is off the air.
    pub links: Vec<Option<Carrier>>,
    /// The centre of each dish's carrier. The scorer gives a dish that has none the best one left.
    pub dishes_mhz: Vec<Option<f64>>,
}

impl Plan {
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
    }

    /// Makes this the plan in use. A link that is off the air here keeps what it had.
    pub fn write_into(&self, draft: &mut Draft) {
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

    /// The terrestrial carriers in use, polarisation aside, from the lowest up.
    pub fn carriers(&self) -> Vec<Carrier> {
        distinct(
            self.links.iter().flatten().map(|carrier| Carrier { polarization: None, ..*carrier }),
        )
    }
}
