//! Where a link names equipment that the project's tables cannot supply.

use super::resolved::Model;
use crate::equipment::{AntennaModel, is_same_name};
use crate::ids::LinkId;
use crate::sort;
use crate::wording::listed;
use skyhop_propagation::units::Dbi;

impl Model {
    pub(super) fn equipment_notices(&self, notices: &mut Vec<String>) {
        let scenario = &self.scenario;
        let (equipment, links) = (&scenario.equipment, &scenario.network.links);
        // `lacking` gives what each link lacks, and `sentence` words the list of all that is lacking.
        let mut note = |lacking: &dyn Fn(LinkId) -> Vec<String>,
                        sentence: &dyn Fn(&str) -> String| {
            if let Some(links) = self.links_where(|link| !lacking(link).is_empty()) {
                let all = sort::distinct(self.links.keys().flat_map(lacking));
                notices.push(format!("{}: {links}.", sentence(&listed(all))));
            }
        };

        let is_listed =
            |name: &str| equipment.radios.iter().any(|radio| is_same_name(&radio.name, name));
        let radio = |link: LinkId| links[link.0].radio.as_deref();
        note(
            &|link| Vec::from_iter(radio(link).filter(|name| !is_listed(name)).map(String::from)),
            &|names| format!("No table of radios has {names}, so the settings' modem stands in"),
        );
        note(
            &|link| {
                let (band, width_mhz) = (links[link.0].band(), self.rules.width_mhz(link.0));
                let lacks_a_row = |name: &&str| {
                    is_listed(name) && equipment.radio(name, band, width_mhz).is_none()
                };
                let row = |name| format!("{name} at {band} in {width_mhz} MHz");
                Vec::from_iter(radio(link).filter(lacks_a_row).map(row))
            },
            &|rows| {
                format!(
                    "The table of radios has no row for {rows}, so the settings' modem stands in"
                )
            },
        );

        // Each antenna that a link names, with its row and the gain that it is given.
        let antennas = |link: LinkId| {
            let (placed, link) = (&self.links[link], &links[link.0]);
            let ends = [(&link.tx_antenna, placed.tx), (&link.rx_antenna, placed.rx)];
            ends.into_iter().filter_map(|(name, end)| {
                let name = name.as_ref()?;
                Some((name, equipment.antenna(name, link.band()), self.antennas[end.antenna].peak))
            })
        };
        let models_where = |link: LinkId, is_chosen: &dyn Fn(&AntennaModel, Dbi) -> bool| {
            let chosen = antennas(link)
                .filter(|&(_, model, peak)| model.is_some_and(|model| is_chosen(model, peak)));
            chosen.map(|(name, ..)| name.clone()).collect()
        };
        note(
            &|link| {
                let unlisted = antennas(link).filter(|(_, model, _)| model.is_none());
                unlisted.map(|(name, ..)| format!("{name} at {}", links[link.0].band())).collect()
            },
            &|names| {
                format!(
                    "No table of antennas has {names}, so the link's own gain and the settings' \
                     pattern stand in"
                )
            },
        );
        note(&|link| models_where(link, &|model, _| model.lacks_its_pattern(scenario)), &|names| {
            format!(
                "The pattern that the table names for {names} is not among those open for that \
                 band, so the settings' pattern stands in"
            )
        });
        note(
            &|link| {
                models_where(link, &|model, peak| {
                    model.diameter_m.is_some() && model.aperture(peak).is_none()
                })
            },
            &|names| {
                format!(
                    "The diameter of {names} does not suit the gain, so the pattern goes by the gain alone"
                )
            },
        );
    }
}
