//! The search gives an option to a unit. Under the paper's rules a unit is a link and an option a
//! carrier. With duplex pairs a unit is a hop, and an option a pair, a side and a polarisation.

use super::channels::Channels;
use super::ranks::Ranks;
use crate::model::Model;
use crate::network::Polarization;
use crate::plan::{Carrier, SAME_MHZ};
use crate::sites::SharedPath;
use std::collections::BTreeMap;
use std::ops::Range;

/// One option of a unit. Each array has an entry for each of the unit's links.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    channels: [u32; 2],
    pub snr: [f32; 2],
    /// How many carriers must be licensed before this option is open.
    pub rank: u16,
    /// It takes the link off a carrier that it holds today.
    pub moves: [bool; 2],
}

impl Choice {
    pub fn off_air(channels: &Channels) -> Self {
        Self { channels: [channels.off() as u32; 2], snr: [0.0; 2], rank: 0, moves: [false; 2] }
    }

    #[inline(always)]
    pub fn stays(&self) -> bool {
        self.moves == [false; 2]
    }

    #[inline(always)]
    pub fn channel(&self, slot: usize) -> usize {
        self.channels[slot] as usize
    }
}

pub(crate) struct Unit {
    /// One link, or the two directions of a hop.
    pub links: Vec<usize>,
    /// Never empty: a link that no channel fits has the one option of staying off the air.
    pub choices: Vec<Choice>,
    /// For each link, a range that holds all its channels.
    pub spans: Vec<Range<usize>>,
}

pub(super) struct Layout {
    pub channels: Channels,
    pub units: Vec<Unit>,
    /// The return link of each link that has one.
    pub twins: Vec<Option<usize>>,
}

pub(super) fn lay_out(model: &Model) -> Layout {
    let (rules, links) = (&model.rules, &model.scenario.network.links);
    let polarizations: &[_] = if model.scenario.settings.polarization {
        &[Some(Polarization::H), Some(Polarization::V)]
    } else {
        &[None]
    };
    let mut offered: BTreeMap<u64, Vec<Carrier>> = BTreeMap::new();
    for link in (0..links.len()).filter(|&link| !links[link].locked) {
        offered.entry(rules.width_mhz(link).to_bits()).or_insert_with(|| {
            let carriers = rules.carriers_of_width(rules.width_mhz(link)).into_iter();
            carriers
                .flat_map(|carrier| {
                    polarizations
                        .iter()
                        .map(move |&polarization| Carrier { polarization, ..carrier })
                })
                .collect()
        });
    }
    let held = (0..links.len()).filter_map(|link| rules.held_carrier(link));
    let channels = Channels::new(model, offered.values().flatten().copied().chain(held));
    let tunings: Vec<_> =
        channels.carriers.iter().map(|carrier| model.tuning(carrier.freq_mhz)).collect();
    let ranks = Ranks::new(model);

    // The options of a link on its own, in the order of frequency.
    let alone = |link: usize| {
        let held = rules.held_carrier(link);
        let free =
            if links[link].locked { &[][..] } else { &offered[&rules.width_mhz(link).to_bits()] };
        let free = free.iter().filter(|carrier| held.is_none_or(|held| held.differs_from(carrier)));
        let carriers = crate::plan::distinct(free.copied().chain(held));
        let choice = |carrier: &Carrier| {
            let channel = channels.index_of(carrier)?;
            let snr = model.budget(link, carrier, &tunings[channel]).sinr(0.0).ratio() as f32;
            let rank = if held == Some(*carrier) { 0 } else { ranks.of(carrier) };
            Some(Choice {
                channels: [channel as u32; 2],
                snr: [snr; 2],
                rank,
                moves: [held.is_some_and(|held| held != *carrier); 2],
            })
        };
        carriers.iter().filter_map(choice).collect::<Vec<_>>()
    };

    let mut twins = vec![None; links.len()];
    for (a, b) in rules.sites.paths().into_iter().flat_map(|path| hops(model, path)) {
        (twins[a], twins[b]) = (Some(b), Some(a));
    }
    let (mut units, mut placed) = (Vec::new(), vec![false; links.len()]);
    for link in 0..links.len() {
        if placed[link] {
            continue;
        }
        let own = alone(link);
        let twin = twins[link].filter(|&twin| twin > link && rules.duplex_spacing_mhz.is_some());
        let paired =
            twin.map(|twin| (twin, pairs(model, &channels, [link, twin], &own, &alone(twin))));
        // A hop that no pair fits is placed a direction at a time, and the checker then says so.
        units.push(match paired.filter(|(_, choices)| !choices.is_empty()) {
            Some((twin, choices)) => {
                placed[twin] = true;
                Unit::new(vec![link, twin], choices)
            }
            None if own.is_empty() => Unit::new(vec![link], vec![Choice::off_air(&channels)]),
            None => Unit::new(vec![link], own),
        });
    }
    Layout { channels, units, twins }
}

impl Unit {
    fn new(links: Vec<usize>, choices: Vec<Choice>) -> Self {
        let span = |slot: usize| {
            let channels = choices.iter().map(|choice| choice.channel(slot));
            channels.clone().min().unwrap_or(0)..channels.max().map_or(0, |last| last + 1)
        };
        Self { spans: (0..links.len()).map(span).collect(), links, choices }
    }
}

/// Matches each link with a return link, the most alike first.
fn hops(model: &Model, SharedPath { mut outward, mut back }: SharedPath) -> Vec<(usize, usize)> {
    let (rules, links) = (&model.rules, &model.scenario.network.links);
    let on_air_as_a_pair = |a: usize, b: usize| match (rules.in_use.links[a], rules.in_use.links[b])
    {
        (Some(a), Some(b)) => rules.are_paired(&a, &b) && !a.is_crossed_with(&b),
        _ => false,
    };
    let equally_held = |a: usize, b: usize| {
        links[a].locked == links[b].locked
            && rules.held_carrier(a).is_some() == rules.held_carrier(b).is_some()
    };
    let equally_wide =
        |a: usize, b: usize| equally_held(a, b) && rules.width_mhz(a) == rules.width_mhz(b);
    let tests: [&dyn Fn(usize, usize) -> bool; 4] =
        [&on_air_as_a_pair, &equally_wide, &equally_held, &|_, _| true];
    let mut hops = Vec::new();
    for is_match in tests {
        outward.retain(|&a| {
            let found = back.iter().position(|&b| is_match(a, b));
            hops.extend(found.map(|found| (a, back.remove(found))));
            found.is_none()
        });
    }
    hops
}

/// The duplex pairs of one polarisation, and the pair on air today whatever its spacing.
fn pairs(
    model: &Model,
    channels: &Channels,
    links: [usize; 2],
    outward: &[Choice],
    back: &[Choice],
) -> Vec<Choice> {
    let rules = &model.rules;
    let carrier = |choice: &Choice| &channels.carriers[choice.channel(0)];
    let join = |a: &Choice, b: &Choice| Choice {
        channels: [a.channels[0], b.channels[0]],
        snr: [a.snr[0], b.snr[0]],
        rank: a.rank.max(b.rank),
        moves: [a.moves[0], b.moves[0]],
    };
    let both_held = links.iter().all(|&link| rules.held_carrier(link).is_some());
    let (spacing_mhz, polarized) =
        (rules.duplex_spacing_mhz.unwrap_or(0.0), model.scenario.settings.polarization);
    let mut pairs = Vec::new();
    for a in outward {
        for partner_mhz in [carrier(a).freq_mhz - spacing_mhz, carrier(a).freq_mhz + spacing_mhz] {
            let from = back.partition_point(|b| carrier(b).freq_mhz < partner_mhz - SAME_MHZ);
            let partners =
                back[from..].iter().take_while(|b| carrier(b).freq_mhz <= partner_mhz + SAME_MHZ);
            let partners =
                partners.filter(|b| !(polarized && carrier(a).is_crossed_with(carrier(b))));
            pairs.extend(partners.map(|b| join(a, b)).filter(|pair| !(both_held && pair.stays())));
        }
    }
    if let (true, Some(a), Some(b)) =
        (both_held, outward.iter().find(|a| a.stays()), back.iter().find(|b| b.stays()))
    {
        pairs.push(join(a, b));
    }
    pairs
}
