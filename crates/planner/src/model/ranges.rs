//! Where a model is used outside the range in which it holds.

use super::antenna::Antenna;
use super::resolved::Model;
use crate::band::Band;
use crate::ids::{LinkId, Receiver};
use crate::settings::Pattern;
use skyhop_propagation::{en302217, p530, p676};

impl Model {
    /// Its frequency in use or, with none, the middle of what its band offers.
    pub(crate) fn typical_mhz(&self, link: LinkId) -> f64 {
        let plan = self.rules.band_plan(link);
        let offered = plan.carriers().first().zip(plan.carriers().last());
        let middle_mhz = offered.map(|(low, high)| (low.freq_mhz + high.freq_mhz) / 2.0);
        let own_mhz = self.rules.in_use[link].map(|own| own.freq_mhz).or(middle_mhz);
        own_mhz.filter(|_| !plan.is_from_settings()).unwrap_or(plan.band().middle_mhz())
    }

    pub(super) fn range_notices(&self, notices: &mut Vec<String>) {
        let settings = &self.scenario.settings;
        let mut note = |is_outside: &dyn Fn(LinkId) -> bool, what: &str| {
            notices.extend(self.links_where(is_outside).map(|links| format!("{what}: {links}.")));
        };
        let f_ghz = |link: LinkId| self.typical_mhz(link) / 1e3;
        let length_km = |link: LinkId| self.links[link].path.length_m / 1e3;
        let antennas = |link: LinkId| {
            let placed = &self.links[link];
            [placed.tx, placed.rx].map(|end| &self.antennas[end.antenna]).into_iter()
        };
        note(
            &|link| {
                antennas(link).any(Antenna::is_etsi_class)
                    && !en302217::ANTENNA_RANGE_GHZ.contains(&f_ghz(link))
            },
            "The ETSI class is that of 14–20 GHz, and is used in other bands all the same",
        );
        if settings.pattern == Pattern::Vendor {
            let band = |link: LinkId| self.scenario.network.links[link.0].band();
            note(
                &|link| {
                    !self.scenario.antennas.iter().any(|antenna| antenna.serves(band(link)))
                        && antennas(link).any(|antenna| antenna.name().starts_with("F.1245"))
                },
                "No antenna file covers their band, so F.1245 stands in",
            );
            note(
                &|link| {
                    let mut files = antennas(link).filter_map(Antenna::vendor_file);
                    band(link) != Band::SHARED
                        && files.any(|file| file.co_polar.range_mhz().is_none())
                },
                "An antenna file that names no frequencies goes by its gain alone. Outside 18 GHz",
            );
        }
        if settings.fading {
            note(
                &|link| length_km(link) > p530::RAIN_LONGEST_HOP_KM,
                "Longer than the 60 km for which P.530's rain method holds",
            );
            note(
                &|link| {
                    self.multipath(link, self.typical_mhz(link)).p0_pct
                        > p530::MULTIPATH_HIGHEST_P0_PCT
                },
                "More prone to multipath than P.530's method covers",
            );
            note(
                &|link| {
                    length_km(link) >= p530::MULTIPATH_SHORTEST_HOP_KM
                        && f_ghz(link) > p530::MULTIPATH_HIGHEST_GHZ
                },
                "Above the 45 GHz for which P.530's multipath method holds",
            );
            note(
                &|link| {
                    settings.polarization
                        && !p530::RAIN_XPD_RANGE_GHZ.contains(&f_ghz(link))
                        && self.rules.sites.parallel_links(link).next().is_some()
                },
                "Sharing a path outside the 8–35 GHz for which P.530's depolarisation by rain holds",
            );
        }
        for dish in self.dishes.keys() {
            let name = self.name(Receiver::Dish(dish));
            if settings.gas && self.dish_look(dish).elevation_deg < p676::LOWEST_ELEVATION_DEG {
                notices.push(format!(
                    "P.676 holds above 5° of elevation, so gas is understated for {name}."
                ));
            }
            let below_peak_db = -self.beam.relative_gain(self.dishes[dish].rx.position).0;
            if below_peak_db > 6.0 {
                notices
                    .push(format!("The beam is {below_peak_db:.1} dB below its peak at {name}."));
            }
        }
    }
}
