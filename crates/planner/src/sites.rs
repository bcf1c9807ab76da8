//! Which stations are one site, and which links meet there.

use crate::ids::{LinkId, SiteId};
use crate::limits::SITE_RADIUS_M;
use crate::network::Network;
use crate::sort;
use pathfinding::undirected::connected_components::connected_components;
use std::collections::BTreeMap;
use typed_index_collections::TiVec;

/// Stations within [`SITE_RADIUS_M`] of each other, directly or through others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Site {
    pub stations: Vec<usize>,
    pub sending: Vec<LinkId>,
    pub receiving: Vec<LinkId>,
}

/// The sites at the two ends of a link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ends {
    pub from: SiteId,
    pub to: SiteId,
}

#[derive(Clone, Debug)]
pub(crate) struct Sites {
    pub all: TiVec<SiteId, Site>,
    pub ends: TiVec<LinkId, Ends>,
    pub paths: Vec<SharedPath>,
}

/// The links between two sites.
#[derive(Clone, Debug, Default)]
pub(crate) struct SharedPath {
    pub outward: Vec<LinkId>,
    pub back: Vec<LinkId>,
}

impl SharedPath {
    pub fn links(&self) -> impl Iterator<Item = LinkId> {
        self.outward.iter().chain(&self.back).copied()
    }
}

/// The stations that stand together, each group in order and the groups by their first.
fn groups(network: &Network) -> Vec<Vec<usize>> {
    let points: Vec<_> =
        network.stations.iter().map(|station| station.place().at_altitude(0.0)).collect();
    // Sorted along a skew line, so that no row or column of a regular layout falls on one value.
    let along = |station: usize| {
        0.48 * points[station].x + 0.6 * points[station].y + 0.64 * points[station].z
    };
    let mut order: Vec<usize> = (0..points.len()).collect();
    sort::by(&mut order, |&a, &b| along(a).total_cmp(&along(b)));
    let mut groups = connected_components(&(0..order.len()).collect::<Vec<_>>(), |&rank| {
        let station = order[rank];
        let candidates = (rank + 1..order.len())
            .take_while(|&next| along(order[next]) - along(station) <= SITE_RADIUS_M);
        candidates
            .filter(|&next| (points[order[next]] - points[station]).length() <= SITE_RADIUS_M)
            .collect::<Vec<_>>()
    })
    .into_iter()
    .map(|ranks| ranks.into_iter().map(|rank| order[rank]).collect::<Vec<_>>())
    .collect::<Vec<_>>();
    groups.iter_mut().for_each(sort::rising);
    sort::rising(&mut groups);
    groups
}

impl Sites {
    /// `band_of` numbers each link's band from 0. One place is a site of its own in each band, so no
    /// rule reaches from one band into another.
    pub fn of(network: &Network, band_of: &dyn Fn(usize) -> usize) -> Self {
        let at = |stations: Vec<usize>| Site { stations, ..Site::default() };
        let mut all: TiVec<SiteId, Site> = groups(network).into_iter().map(at).collect();
        let mut first_site = vec![SiteId(0); network.stations.len()];
        for (id, site) in all.iter_enumerated() {
            site.stations.iter().for_each(|&station| first_site[station] = id);
        }
        let mut further_sites = BTreeMap::new();
        let mut site_of = |station: usize, band: usize| match (first_site[station], band) {
            (first, 0) => first,
            (first, _) => *further_sites
                .entry((first, band))
                .or_insert_with(|| all.push_and_get_key(at(all[first].stations.clone()))),
        };
        let ends = network.links.iter().enumerate().map(|(index, link)| Ends {
            from: site_of(link.tx.station, band_of(index)),
            to: site_of(link.rx.station, band_of(index)),
        });
        let ends: TiVec<LinkId, Ends> = ends.collect();
        let mut paths: BTreeMap<_, SharedPath> = BTreeMap::new();
        for (link, &Ends { from, to }) in ends.iter_enumerated() {
            all[from].sending.push(link);
            all[to].receiving.push(link);
            let path = paths.entry((from.min(to), from.max(to))).or_default();
            if from < to { path.outward.push(link) } else { path.back.push(link) }
        }
        Self { all, ends, paths: paths.into_values().collect() }
    }

    /// The links that equation 1 keeps off `link`'s carrier. Its own return link comes twice.
    pub fn cosite_links(&self, link: LinkId) -> impl Iterator<Item = LinkId> {
        let Ends { from, to } = self.ends[link];
        let others = self.all[from].receiving.iter().chain(&self.all[to].sending);
        others.copied().filter(move |&other| other != link)
    }

    /// The other links that run the same way along `link`'s path.
    pub fn parallel_links(&self, link: LinkId) -> impl Iterator<Item = LinkId> {
        let sending = self.all[self.ends[link].from].sending.iter().copied();
        sending.filter(move |&other| other != link && self.ends[other] == self.ends[link])
    }
}
