//! The equipment that hops can be given.

use crate::band::Band;
use crate::equipment::{Equipment, is_same_name};
use crate::scenario::Scenario;
use crate::sort;

impl Scenario {
    /// The radios that are made for the band of any of `links`: the project's, and then the generic ones.
    pub fn radio_names(&self, links: &[usize]) -> Vec<String> {
        self.names_for(links, |equipment| {
            equipment.radios.iter().map(|radio| (radio.band, radio.name.as_str())).collect()
        })
    }

    /// The same for antennas.
    pub fn antenna_names(&self, links: &[usize]) -> Vec<String> {
        self.names_for(links, |equipment| {
            equipment.antennas.iter().map(|antenna| (antenna.band, antenna.name.as_str())).collect()
        })
    }

    fn names_for(
        &self,
        links: &[usize],
        entries: fn(&Equipment) -> Vec<(Band, &str)>,
    ) -> Vec<String> {
        let links = links.iter().filter_map(|&link| self.network.links.get(link));
        let bands = sort::distinct(links.map(|link| link.band()));
        let generic = Equipment::generic();
        let (stocked, generic) = (entries(&self.equipment), entries(&generic));
        // A generic one keeps its place in the list once the project holds a copy.
        let is_generic = |name: &str| generic.iter().any(|(_, other)| is_same_name(name, other));
        let (copies, from_tables): (Vec<_>, Vec<_>) =
            stocked.into_iter().partition(|(_, name)| is_generic(name));
        let mut names: Vec<String> = Vec::new();
        for (band, name) in [from_tables, generic, copies].concat() {
            if bands.contains(&band) && !names.iter().any(|known| is_same_name(known, name)) {
                names.push(name.into());
            }
        }
        names
    }
}
