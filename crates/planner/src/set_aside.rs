//! Moving the links of other bands out of a network and back. Settings that plan only 17.7–19.7 GHz
//! then see a network that has no others, and the project loses nothing.

use crate::band::Band;
use crate::network::{Link, Network, SetAside};

/// The places in the whole list of the `count` items that are not set aside.
fn places<T>(count: usize, aside: &[(usize, T)]) -> Vec<usize> {
    let mut taken = aside.iter().map(|(place, _)| *place).peekable();
    (0..).filter(|&place| taken.next_if_eq(&place).is_none()).take(count).collect()
}

/// An item whose place is past the end, since others were removed, goes last.
fn merged<T: Clone>(kept: impl IntoIterator<Item = T>, aside: &[(usize, T)]) -> Vec<T> {
    let mut kept = kept.into_iter();
    let mut all = Vec::new();
    for (place, item) in aside {
        all.extend(kept.by_ref().take(place.saturating_sub(all.len())));
        all.push(item.clone());
    }
    all.extend(kept);
    all
}

/// An end at a station that does not exist stays at none.
fn renumbered(mut link: Link, stations: &[usize]) -> Link {
    for end in [&mut link.tx, &mut link.rx] {
        end.station = stations.get(end.station).copied().unwrap_or(usize::MAX);
    }
    link
}

impl Network {
    /// With the links and stations that were set aside back in their places.
    pub fn whole(&self) -> Network {
        let stations = places(self.stations.len(), &self.set_aside.stations);
        let links = self.links.iter().map(|link| renumbered(link.clone(), &stations));
        Network {
            stations: merged(self.stations.iter().cloned(), &self.set_aside.stations),
            links: merged(links, &self.set_aside.links),
            set_aside: SetAside::default(),
        }
    }

    /// With the links outside 17.7–19.7 GHz set aside, and the stations that only they use. A station
    /// with a dish stays, since the dish is in the band.
    pub fn in_shared_band(&self) -> Network {
        let whole = self.whole();
        let mut is_used: Vec<Option<bool>> = vec![None; whole.stations.len()];
        for link in &whole.links {
            for end in [link.tx, link.rx] {
                if let Some(is_used) = is_used.get_mut(end.station) {
                    *is_used = (*is_used).max(Some(link.band() == Band::SHARED));
                }
            }
        }
        let mut network = Network::default();
        let mut numbers = Vec::new();
        for (place, station) in whole.stations.into_iter().enumerate() {
            numbers.push(network.stations.len());
            if is_used[place] == Some(false) && station.dish.is_none() {
                network.set_aside.stations.push((place, station));
            } else {
                network.stations.push(station);
            }
        }
        for (place, link) in whole.links.into_iter().enumerate() {
            if link.band() == Band::SHARED {
                network.links.push(renumbered(link, &numbers));
            } else {
                network.set_aside.links.push((place, link));
            }
        }
        network
    }

    /// The place of each link in [`Self::whole`].
    pub(crate) fn link_places(&self) -> Vec<usize> {
        places(self.links.len(), &self.set_aside.links)
    }

    /// Removes a station and every link that ends there, those set aside too.
    pub fn remove_station(&mut self, station: usize) {
        let outlives = |link: &mut Link, gone: usize| {
            let is_spared = link.tx.station != gone && link.rx.station != gone;
            for end in [&mut link.tx, &mut link.rx] {
                end.station -= usize::from(end.station > gone);
            }
            is_spared
        };
        let aside = &mut self.set_aside;
        let place = places(self.stations.len(), &aside.stations)[station];
        aside.links.retain_mut(|(_, link)| outlives(link, place));
        aside.stations.iter_mut().for_each(|(other, _)| *other -= usize::from(*other > place));
        self.links.retain_mut(|link| outlives(link, station));
        self.stations.remove(station);
    }
}
