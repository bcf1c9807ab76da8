//! Which stations are one site, and which links meet there.

use crate::limits::SITE_RADIUS_M;
use crate::network::Network;
use pathfinding::undirected::connected_components::connected_components;
use std::collections::BTreeMap;

/// Stations within [`SITE_RADIUS_M`] of each other, directly or through others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Site {
    pub stations: Vec<usize>,
    pub sending: Vec<usize>,
    pub receiving: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sites {
    pub all: Vec<Site>,
    /// The transmitting and the receiving site of each link.
    pub ends: Vec<[usize; 2]>,
}

/// The links between two sites.
#[derive(Default)]
pub(crate) struct SharedPath {
    pub outward: Vec<usize>,
    pub back: Vec<usize>,
}

impl Sites {
    pub fn of(network: &Network) -> Self {
        let points: Vec<_> =
            network.stations.iter().map(|station| station.place().at_altitude(0.0)).collect();
        // Sorted along a skew line, so that no row or column of a regular layout falls on one value.
        let along = |station: usize| {
            0.48 * points[station].x + 0.6 * points[station].y + 0.64 * points[station].z
        };
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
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
        groups.iter_mut().for_each(|stations| stations.sort_unstable());
        groups.sort_unstable();

        let mut site_of = vec![0; points.len()];
        for (site, stations) in groups.iter().enumerate() {
            stations.iter().for_each(|&station| site_of[station] = site);
        }
        let mut all: Vec<Site> =
            groups.into_iter().map(|stations| Site { stations, ..Site::default() }).collect();
        let ends: Vec<_> = network
            .links
            .iter()
            .map(|link| [site_of[link.tx.station], site_of[link.rx.station]])
            .collect();
        for (link, &[from, to]) in ends.iter().enumerate() {
            all[from].sending.push(link);
            all[to].receiving.push(link);
        }
        Self { all, ends }
    }

    pub fn paths(&self) -> Vec<SharedPath> {
        let mut paths: BTreeMap<_, SharedPath> = BTreeMap::new();
        for (link, &[from, to]) in self.ends.iter().enumerate() {
            let path = paths.entry((from.min(to), from.max(to))).or_default();
            if from < to { path.outward.push(link) } else { path.back.push(link) }
        }
        paths.into_values().collect()
    }

    /// The links that equation 1 keeps off `link`'s carrier. Its own return link comes twice.
    pub fn rivals(&self, link: usize) -> impl Iterator<Item = usize> {
        let [from, to] = self.ends[link];
        self.all[from]
            .receiving
            .iter()
            .chain(&self.all[to].sending)
            .copied()
            .filter(move |&other| other != link)
    }

    /// The other links that run the same way along `link`'s path.
    pub fn parallels(&self, link: usize) -> impl Iterator<Item = usize> {
        let sending = self.all[self.ends[link][0]].sending.iter().copied();
        sending.filter(move |&other| other != link && self.ends[other] == self.ends[link])
    }
}
