//! Pairing a file's links into hops, once.
//!
//! What the file says goes first: its `hop` and `pair` columns, then its rows, then its ids. The planner
//! pairs the rest by frequency, and puts the pairs on one pair of antennas into one hop.

use super::rates::require_in_return;
use super::record::Labels;
use skyhop_planner::hops::Hop;
use skyhop_planner::network::{Link, Network, Station};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Draft, Figures, Scenario};
use std::collections::{BTreeMap, BTreeSet};

/// `labels` has an entry for each link.
pub(super) fn pair(network: &mut Network, labels: &[Labels]) {
    let mut hop_numbers = BTreeMap::new();
    for (link, labels) in network.links.iter_mut().zip(labels) {
        let next = hop_numbers.len() as u32 + 1;
        link.hop = labels.hop.as_ref().map(|hop| *hop_numbers.entry(hop).or_insert(next));
    }
    pair_by(&mut network.links, |link| labels[link].pair.as_ref());
    pair_by(&mut network.links, |link| labels[link].duplex_row);
    pair_by(&mut network.links, |link| labels[link].link_id.as_ref());
    part_by_ids(&mut network.links, labels, hop_numbers.len() as u32);

    // A network that is unsound, or too large in all bands together, is paired when it is validated.
    let Ok(paired) = Scenario::new(outline(network)) else { return };
    for (link, paired) in network.links.iter_mut().zip(&paired.network.links) {
        [link.hop, link.pair] = [paired.hop, paired.pair];
    }
    for hop in paired.hops().all() {
        name_after_links(hop, &mut network.links);
        let [go, back] = hop.ways();
        for [stating, other] in [[&go, &back], [&back, &go]] {
            if stating.iter().any(|&link| labels[link].duplex_row.is_some()) {
                require_in_return(&mut network.links, stating, other);
            }
        }
    }
}

/// Two single links make a pair where they alone have one key, and run opposite ways in one hop.
fn pair_by<Key: Ord>(links: &mut [Link], key_of: impl Fn(usize) -> Option<Key>) {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, link) in links.iter().enumerate().filter(|(_, link)| link.pair.is_none()) {
        let [from, to] = [link.tx.station, link.rx.station];
        if let Some(key) = key_of(index) {
            groups.entry((from.min(to), from.max(to), link.hop, key)).or_default().push(index);
        }
    }
    for group in groups.into_values() {
        if let [go, back] = group[..]
            && links[go].tx.station != links[back].tx.station
        {
            [links[go].pair, links[back].pair] = [Some(go as u32 + 1); 2];
        }
    }
}

/// Default antennas are alike and yet say nothing, so there each id that has both directions is a hop of its
/// own, numbered after `last_hop`. Crossed links on one channel can only be one hop, whatever their ids.
fn part_by_ids(links: &mut [Link], labels: &[Labels], last_hop: u32) {
    let path =
        |link: &Link| [link.tx.station.min(link.rx.station), link.tx.station.max(link.rx.station)];
    let mut polarizations = BTreeMap::new();
    let mut crossed_paths = BTreeSet::new();
    for link in links.iter().filter(|link| link.polarization.is_some()) {
        let channel = (link.tx.station, link.rx.station, link.freq_mhz.map(f64::to_bits));
        if *polarizations.entry(channel).or_insert(link.polarization) != link.polarization {
            crossed_paths.insert(path(link));
        }
    }
    let mut numbers = BTreeMap::new();
    for (link, labels) in links.iter_mut().zip(labels) {
        let is_unknown = link.assumed.contains(Figures::HEIGHTS | Figures::GAINS);
        let is_duplex = link.pair.is_some() || labels.duplex_row.is_some();
        if let (None, Some(id)) = (link.hop, &labels.link_id)
            && is_unknown
            && is_duplex
            && !crossed_paths.contains(&path(link))
        {
            let next = last_hop + numbers.len() as u32 + 1;
            link.hop = Some(*numbers.entry(id).or_insert(next));
        }
    }
}

/// All that pairing goes by, under settings that know the channel plans of every band.
fn outline(network: &Network) -> Draft {
    let link = |link: &Link| Link {
        freq_mhz: link.freq_mhz,
        bandwidth_mhz: link.bandwidth_mhz,
        polarization: link.polarization,
        locked: link.locked,
        named_band: link.named_band,
        hop: link.hop,
        pair: link.pair,
        tx_antenna: link.tx_antenna.clone(),
        rx_antenna: link.rx_antenna.clone(),
        ..Link::new(link.tx, link.rx, link.power_dbw)
    };
    let stations =
        network.stations.iter().map(|station| Station::new(&station.name, station.place()));
    Draft {
        network: Network {
            stations: stations.collect(),
            links: network.links.iter().map(link).collect(),
            ..Network::default()
        },
        settings: Settings::new(Preset::Operator),
        ..Draft::default()
    }
}

/// An id that all the links of a hop share is the hop's too.
fn name_after_links(hop: &Hop, links: &mut [Link]) {
    let id = links[hop.links[0]].link_id.clone();
    let is_shared =
        hop.links.iter().all(|&link| links[link].link_id == id && links[link].hop_id.is_none());
    if is_shared && hop.links.len() > 1 {
        hop.links.iter().for_each(|&link| links[link].hop_id.clone_from(&id));
    }
}
