//! Hops: which links are on one pair of antennas, and which of those are each other's return.
//!
//! Each link stores the number of its hop and of its duplex pair, so a hop survives any change to the
//! list of links. This is the one place where links that have none are paired. All else asks [`Hops`].

use crate::Carrier;
use crate::bands::BandPlans;
use crate::carrier::is_same_mhz;
use crate::ids::LinkId;
use crate::network::{Link, Network};
use crate::sites::{SharedPath, Sites};
use crate::sort;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Index;

/// A place in a network's list of hops, which is in the order of their first links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct HopId(usize);

impl HopId {
    /// From 0.
    pub fn index(self) -> usize {
        self.0
    }

    /// From 1, as tables and the JSON show it.
    pub fn number(self) -> usize {
        self.0 + 1
    }
}

/// The two directions on one pair of channels. A one-way link has only one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DuplexPair {
    /// The link that runs the way of its hop's first.
    pub go: Option<usize>,
    /// The link that runs back.
    pub back: Option<usize>,
}

impl DuplexPair {
    /// Its one or two links.
    pub fn links(&self) -> impl Iterator<Item = usize> + use<> {
        self.go.into_iter().chain(self.back)
    }
}

/// All the links on one pair of antennas: 1+0, 2+0 or XPIC.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hop {
    /// Its place among the hops.
    pub id: HopId,
    /// In the network's order. There is at least one.
    pub links: Vec<usize>,
    /// In the order of their first links.
    pub pairs: Vec<DuplexPair>,
    /// Two of its pairs share a channel in opposite polarisations.
    pub is_xpic: bool,
}

impl Hop {
    /// Such as "1+0", "2+0", "2+0 XPIC" or "one-way".
    pub fn configuration(&self) -> String {
        match (self.links.len(), self.is_xpic) {
            (1, _) => "one-way".into(),
            (_, true) => format!("{}+0 XPIC", self.pairs.len()),
            (_, false) => format!("{}+0", self.pairs.len()),
        }
    }

    /// Whether `link` runs the way of its first.
    pub fn goes(&self, link: usize) -> bool {
        self.pairs.iter().any(|pair| pair.go == Some(link))
    }

    /// Its links that run the way of its first, and those that run back.
    pub fn ways(&self) -> [Vec<usize>; 2] {
        [
            self.pairs.iter().filter_map(|pair| pair.go).collect(),
            self.pairs.iter().filter_map(|pair| pair.back).collect(),
        ]
    }
}

/// The hops of a network.
#[derive(Clone, Debug, Default)]
pub struct Hops {
    all: Vec<Hop>,
    seats: Vec<Seat>,
}

/// Where one link stands among the hops.
#[derive(Clone, Copy, Debug)]
struct Seat {
    hop: HopId,
    pair: usize,
    xpic_twin: Option<usize>,
}

impl Index<HopId> for Hops {
    type Output = Hop;

    fn index(&self, id: HopId) -> &Hop {
        &self.all[id.0]
    }
}

impl Hops {
    /// In the order of their first links.
    pub fn all(&self) -> &[Hop] {
        &self.all
    }

    /// The hop that `link` is in.
    pub fn of(&self, link: usize) -> &Hop {
        &self[self.seats[link].hop]
    }

    pub(crate) fn id_of(&self, link: usize) -> HopId {
        self.seats[link].hop
    }

    /// The other direction of its duplex pair.
    pub fn return_link(&self, link: usize) -> Option<usize> {
        self.of(link).pairs[self.seats[link].pair].links().find(|&other| other != link)
    }

    /// The link that shares its channel in the opposite polarisation.
    pub fn xpic_twin(&self, link: usize) -> Option<usize> {
        self.seats[link].xpic_twin
    }

    /// How many hops have a link that is chosen.
    pub fn count_where(&self, is_chosen: impl Fn(usize) -> bool) -> usize {
        self.all.iter().filter(|hop| hop.links.iter().any(|&link| is_chosen(link))).count()
    }

    /// Keeps each stored hop and pair that lies on one path in one band, and pairs the other links.
    pub(crate) fn new(network: &Network, bands: &BandPlans) -> Self {
        let sites = Sites::of(network, &|link| bands.index_of(link));
        let matcher = Matcher { links: &network.links, bands };
        Self::from_pairs(
            &network.links,
            sites.paths.iter().flat_map(|path| matcher.hops(path)).collect(),
        )
    }

    /// The hops of a network that has just `links`, which are whole hops.
    pub(crate) fn of_links(&self, part: &Network, links: &[LinkId]) -> Self {
        let place = |link: Option<usize>| links.binary_search(&LinkId(link?)).ok();
        let ids = sort::distinct(links.iter().map(|link| self.seats[link.0].hop));
        let pairs = |id: HopId| {
            let pairs = self[id].pairs.iter();
            pairs.map(|pair| DuplexPair { go: place(pair.go), back: place(pair.back) }).collect()
        };
        Self::from_pairs(&part.links, ids.into_iter().map(pairs).collect())
    }

    fn from_pairs(links: &[Link], mut hops: Vec<Vec<DuplexPair>>) -> Self {
        for pairs in &mut hops {
            sort::by_key(pairs, |pair| pair.links().min());
            if pairs[0].links().min() != pairs[0].go {
                pairs.iter_mut().for_each(|pair| std::mem::swap(&mut pair.go, &mut pair.back));
            }
        }
        sort::by_key(&mut hops, |pairs| pairs[0].go);
        let mut seats = vec![Seat { hop: HopId(0), pair: 0, xpic_twin: None }; links.len()];
        let mut all = Vec::new();
        for (index, pairs) in hops.into_iter().enumerate() {
            let id = HopId(index);
            for (place, pair) in pairs.iter().enumerate() {
                pair.links()
                    .for_each(|link| seats[link] = Seat { hop: id, pair: place, xpic_twin: None });
            }
            let twins = xpic_twins(links, &pairs);
            for &[a, b] in &twins {
                [seats[a].xpic_twin, seats[b].xpic_twin] = [Some(b), Some(a)];
            }
            let members = sort::distinct(pairs.iter().flat_map(DuplexPair::links));
            all.push(Hop { id, links: members, pairs, is_xpic: !twins.is_empty() });
        }
        Self { all, seats }
    }

    fn numbers(&self, link: usize) -> [Option<u32>; 2] {
        let Seat { hop, pair, .. } = self.seats[link];
        [hop.number(), pair + 1].map(|number| Some(number as u32))
    }

    /// Whether each link has its numbers already.
    pub(crate) fn are_stored_in(&self, network: &Network) -> bool {
        network
            .links
            .iter()
            .enumerate()
            .all(|(index, link)| [link.hop, link.pair] == self.numbers(index))
    }

    pub(crate) fn store_in(&self, network: &mut Network) {
        for (index, link) in network.links.iter_mut().enumerate() {
            [link.hop, link.pair] = self.numbers(index);
        }
    }
}

/// The links that run the same way in two pairs which are crossed on one channel today, or are marked to be.
fn xpic_twins(links: &[Link], pairs: &[DuplexPair]) -> Vec<[usize; 2]> {
    let side_by_side = |a: &DuplexPair, b: &DuplexPair| {
        [a.go.zip(b.go), a.back.zip(b.back)].into_iter().flatten().map(|(a, b)| [a, b])
    };
    let are_crossed = |[a, b]: [&Link; 2]| {
        a.freq_mhz.zip(b.freq_mhz).is_some_and(|(a_mhz, b_mhz)| is_same_mhz(a_mhz, b_mhz))
            && a.polarization.zip(b.polarization).is_some_and(|(a, b)| a != b)
    };
    let are_marked = |[a, b]: [&Link; 2]| a.is_xpic && b.is_xpic;
    let mut single = pairs.to_vec();
    let mut twins = Vec::new();
    for are_twins in [&are_crossed as &dyn Fn([&Link; 2]) -> bool, &are_marked] {
        for pair in std::mem::take(&mut single) {
            let is_twin = |other: &DuplexPair| {
                side_by_side(other, &pair).any(|both| are_twins(both.map(|link| &links[link])))
            };
            match single.iter().position(is_twin) {
                Some(found) => twins.extend(side_by_side(&single.remove(found), &pair)),
                None => single.push(pair),
            }
        }
    }
    twins
}

struct Matcher<'a> {
    links: &'a [Link],
    bands: &'a BandPlans,
}

/// What the pairs of one hop have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum HopKey {
    Stored(u32),
    /// The height, the gain and the name of the antenna at each end.
    Antennas([(u64, u64, String); 2]),
}

impl Matcher<'_> {
    fn in_use(&self, link: usize) -> Option<Carrier> {
        let Link { freq_mhz, bandwidth_mhz, polarization, .. } = self.links[link];
        let bandwidth_mhz = bandwidth_mhz.unwrap_or(self.bands.usual_width_mhz(link));
        Some(Carrier { freq_mhz: freq_mhz?, bandwidth_mhz, polarization })
    }

    /// How unlike a go and a return two links are. Each test outweighs all after it.
    fn misfit(&self, go: usize, back: usize) -> [bool; 6] {
        let [a, b] = [go, back].map(|link| &self.links[link]);
        let is_on_air_as_a_pair = self.in_use(go).zip(self.in_use(back)).is_some_and(|(a, b)| {
            self.bands.of_link(go).are_paired(&a, &b) && !a.is_crossed_with(&b)
        });
        let is_held_alike = a.locked == b.locked && a.freq_mhz.is_some() == b.freq_mhz.is_some();
        [
            a.hop == b.hop,
            a.hop == b.hop && a.pair.is_some() && a.pair == b.pair,
            is_on_air_as_a_pair,
            a.tx == b.rx && a.rx == b.tx,
            is_held_alike,
            a.bandwidth_mhz == b.bandwidth_mhz && a.polarization == b.polarization,
        ]
        .map(|is_alike| !is_alike)
    }

    /// Matches each link with a return link, the most alike first.
    fn pairs(&self, path: &SharedPath) -> Vec<DuplexPair> {
        let mut returns: Vec<usize> = path.back.iter().map(|link| link.0).collect();
        let mut waiting: Vec<usize> = path.outward.iter().map(|link| link.0).collect();
        let mut pairs = Vec::new();
        // Each round takes every match that is as good as the best, so there are few rounds.
        while let Some(best) = waiting
            .iter()
            .flat_map(|&go| returns.iter().map(move |&back| self.misfit(go, back)))
            .min()
        {
            waiting.retain(|&go| {
                let found = returns.iter().position(|&back| self.misfit(go, back) == best);
                pairs.extend(
                    found.map(|found| DuplexPair {
                        go: Some(go),
                        back: Some(returns.remove(found)),
                    }),
                );
                found.is_none()
            });
        }
        pairs.extend(waiting.into_iter().map(|go| DuplexPair { go: Some(go), back: None }));
        pairs.extend(returns.into_iter().map(|back| DuplexPair { go: None, back: Some(back) }));
        pairs
    }

    fn key(&self, pair: &DuplexPair) -> HopKey {
        let stored = pair.links().find_map(|link| self.links[link].hop);
        let antennas_of = |link: usize| {
            let Link { tx, rx, tx_antenna, rx_antenna, .. } = &self.links[link];
            [(tx, tx_antenna), (rx, rx_antenna)].map(|(end, name)| {
                let name = name.as_deref().unwrap_or_default().trim().to_ascii_lowercase();
                (end.height_m.to_bits(), end.gain_dbi.to_bits(), name)
            })
        };
        let by_back = || pair.back.map(antennas_of).map(|[tx, rx]| [rx, tx]);
        let antennas = || pair.go.map(antennas_of).or_else(by_back).unwrap_or_default();
        stored.map_or_else(|| HopKey::Antennas(antennas()), HopKey::Stored)
    }

    fn hops(&self, path: &SharedPath) -> Vec<Vec<DuplexPair>> {
        let mut hops: BTreeMap<HopKey, Vec<DuplexPair>> = BTreeMap::new();
        self.pairs(path)
            .into_iter()
            .for_each(|pair| hops.entry(self.key(&pair)).or_default().push(pair));
        hops.into_values().collect()
    }
}
