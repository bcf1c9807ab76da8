//! The network as it stands today, beside the one that is being planned.
//!
//! A draft is its own today until [`Draft::keep_today`] puts a copy aside. From then on a change to the
//! draft is a proposal, and only adopting a plan replaces the copy.

use crate::band::Band;
use crate::draft::Draft;
use crate::errors::{ScenarioError, ScenarioErrors};
use crate::network::{Link, Network, Station};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Keeps the hops that are new apart from today's, which are numbered on their own.
const NEW_HOPS_FROM: u32 = 1 << 30;

impl Draft {
    /// Puts the network aside as today's, unless that has been done or nothing is on air.
    pub fn keep_today(&mut self) {
        let aside = self.network.set_aside.links.iter().map(|(_, link)| link);
        if self.network.links.iter().chain(aside).any(|link| link.freq_mhz.is_some()) {
            self.put_today_aside();
        }
    }

    /// The same, even with nothing on air.
    pub(crate) fn put_today_aside(&mut self) {
        if self.today.is_none() {
            self.today = Some(Arc::new(self.network.whole()));
            let places = self.network.link_places();
            let planned = places.into_iter().zip(&mut self.network.links);
            let aside = self.network.set_aside.links.iter_mut().map(|(place, link)| (*place, link));
            planned.chain(aside).for_each(|(place, link)| link.origin = Some(place));
        }
    }

    /// Makes the network as it is now today's.
    pub fn forget_today(&mut self) {
        self.today = None;
        let aside = self.network.set_aside.links.iter_mut().map(|(_, link)| link);
        self.network.links.iter_mut().chain(aside).for_each(|link| link.origin = None);
    }

    /// `link` as it stands today. `None` where it has been added since today's network was put aside.
    pub fn link_today(&self, link: usize) -> Option<&Link> {
        let planned = &self.network.links[link];
        self.today.as_ref().map_or(Some(planned), |today| today.links.get(planned.origin?))
    }

    /// Corrects the record: `change` is made to `link` and to today's copy of it, so it is no work for a crew.
    pub fn correct_link(&mut self, link: usize, change: impl Fn(&mut Link)) {
        change(&mut self.network.links[link]);
        let today = self.today.as_mut().zip(self.network.links[link].origin);
        if let Some(link) =
            today.and_then(|(today, origin)| Arc::make_mut(today).links.get_mut(origin))
        {
            change(link);
        }
    }

    /// Today's network under the same settings, with each link in the place that it has in this draft.
    /// A link that is new is off the air there, and the links that have been removed come last.
    pub(crate) fn aligned_today(&self) -> Result<Option<Draft>, ScenarioErrors> {
        let Some(today) = &self.today else { return Ok(None) };
        let mut ends = today.links.iter().flat_map(|link| [link.tx, link.rx]);
        if ends.any(|end| end.station >= today.stations.len()) {
            return Err(ScenarioErrors(vec![ScenarioError::NoSuchStationToday]));
        }
        let is_counted = |link: &Link| {
            link.freq_mhz.is_some() && (self.settings.all_bands || link.band() == Band::SHARED)
        };
        let mut stations = Stations::new(&self.network.stations, today);
        let mut is_kept = vec![false; today.links.len()];
        let mut links = Vec::new();
        for planned in &self.network.links {
            let origin = planned.origin.filter(|&origin| {
                today.links.get(origin).is_some_and(is_counted)
                    && !std::mem::replace(&mut is_kept[origin], true)
            });
            links.push(match origin {
                Some(origin) => stations.placed(&today.links[origin], Some(planned)),
                None => off_air(planned),
            });
        }
        let aside = self.network.set_aside.links.iter().filter_map(|(_, link)| link.origin);
        aside
            .filter(|&origin| origin < today.links.len())
            .for_each(|origin| is_kept[origin] = true);
        let removed =
            today.links.iter().zip(is_kept).filter(|(link, is_kept)| !is_kept && is_counted(link));
        links.extend(removed.map(|(link, _)| stations.placed(link, None)));
        Ok(Some(self.with_network(Network { stations: stations.all, links, ..Network::default() })))
    }
}

fn off_air(planned: &Link) -> Link {
    Link {
        freq_mhz: None,
        locked: false,
        named_band: Some(planned.band()),
        hop: planned.hop.map(|hop| hop | NEW_HOPS_FROM),
        ..planned.clone()
    }
}

/// The draft's stations, and after them those of today that stand elsewhere.
struct Stations<'a> {
    all: Vec<Station>,
    today: &'a Network,
    by_spot: BTreeMap<Spot<'a>, usize>,
}

type Spot<'a> = ([u64; 2], Option<u64>, &'a str);

fn spot(station: &Station) -> Spot<'_> {
    (
        [station.lat_deg, station.lon_deg].map(f64::to_bits),
        station.ground_m.map(f64::to_bits),
        &station.name,
    )
}

impl<'a> Stations<'a> {
    fn new(planned: &'a [Station], today: &'a Network) -> Self {
        Self { all: planned.to_vec(), today, by_spot: planned.iter().map(spot).zip(0..).collect() }
    }

    /// Today's `link`, with its ends among these stations. A station that has not moved is the draft's,
    /// since a new name or ground height corrects the record.
    fn placed(&mut self, link: &Link, planned: Option<&Link>) -> Link {
        let mut link = link.clone();
        for (end, planned) in [
            (&mut link.tx, planned.map(|link| link.tx)),
            (&mut link.rx, planned.map(|link| link.rx)),
        ] {
            let station = &self.today.stations[end.station];
            let unmoved = planned
                .map(|end| end.station)
                .filter(|&index| self.all[index].place() == station.place());
            end.station = unmoved.unwrap_or_else(|| {
                *self.by_spot.entry(spot(station)).or_insert_with(|| {
                    self.all.push(Station {
                        dish: None,
                        gateway: None,
                        demand_mbps: Some(0.0),
                        ..station.clone()
                    });
                    self.all.len() - 1
                })
            });
        }
        link
    }
}
