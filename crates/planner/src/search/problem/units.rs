//! The search gives an option to a unit. Under the paper's rules a unit is a link and an option a
//! carrier. With duplex pairs a unit is a hop, and an option a pair, a side and a polarisation.

use super::channels::Channels;
use super::ranks::Ranks;
use crate::bands::Side;
use crate::carrier::{Carrier, SAME_MHZ, distinct};
use crate::ids::{ChannelId, LinkId, UnitId};
use crate::model::{Model, Tuning};
use crate::network::Polarization;
use crate::score::{Baseline, Floor};
use skyhop_propagation::units::Db;
use std::collections::BTreeSet;
use std::ops::Range;
use typed_index_collections::TiVec;

/// One option of a unit. Each array has an entry for each of the unit's links.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    channels: [u32; 2],
    pub snr: [f32; 2],
    /// What each link's own floor asks for there, as a ratio. It is 0 where it has none. For a link that has
    /// others on its path it is an estimate, since what they add fades with it.
    pub least_sinr: [f32; 2],
    /// The fade at each link's target.
    pub fade_db: [f32; 2],
    /// That link cannot reach its floor there, and is a shortfall.
    pub is_waived: [bool; 2],
    /// `None` off the air.
    pub sides: [Option<Side>; 2],
    /// How many carriers must be licensed before this option is open.
    pub rank: u16,
    /// It takes the link off a carrier that it holds today.
    pub moves: [bool; 2],
}

impl Choice {
    fn off_air(channels: &Channels) -> Self {
        let channels = [channels.off().0 as u32; 2];
        Self {
            channels,
            snr: [0.0; 2],
            least_sinr: [0.0; 2],
            fade_db: [0.0; 2],
            is_waived: [false; 2],
            sides: [None; 2],
            rank: 0,
            moves: [false; 2],
        }
    }

    #[inline(always)]
    pub fn stays(&self) -> bool {
        self.moves == [false; 2]
    }

    #[inline(always)]
    pub fn channel(&self, slot: usize) -> ChannelId {
        ChannelId(self.channels[slot] as usize)
    }
}

pub(crate) struct Unit {
    /// One link, or the two directions of a hop.
    pub links: Vec<LinkId>,
    /// Never empty: a link that no channel fits has the one option of staying off the air.
    pub choices: Vec<Choice>,
    /// For each link, a range that holds all its channels.
    pub spans: Vec<Range<ChannelId>>,
}

impl Unit {
    fn new(links: Vec<LinkId>, choices: Vec<Choice>) -> Self {
        let span = |slot: usize| {
            let channels = choices.iter().map(|choice| choice.channel(slot).0);
            let first = channels.clone().min().unwrap_or(0);
            ChannelId(first)..ChannelId(channels.max().map_or(0, |last| last + 1))
        };
        Self { spans: (0..links.len()).map(span).collect(), links, choices }
    }
}

pub(super) struct Layout {
    pub channels: Channels,
    pub units: TiVec<UnitId, Unit>,
    pub unit_of: TiVec<LinkId, UnitId>,
    /// The return link that must share each link's polarisation, where it is in another unit.
    pub loose_twins: TiVec<LinkId, Option<LinkId>>,
}

pub(super) fn lay_out(model: &Model, baseline: &Baseline) -> Layout {
    let options = Options::new(model, baseline);
    let return_link = |link: LinkId| model.scenario.hops().return_link(link.0).map(LinkId);
    let twins: TiVec<LinkId, Option<LinkId>> = model.links.keys().map(return_link).collect();
    let mut units: TiVec<UnitId, Unit> = TiVec::new();
    let mut unit_of: TiVec<LinkId, Option<UnitId>> = vec![None; model.links.len()].into();
    for link in model.links.keys() {
        if unit_of[link].is_none() {
            let twin = twins[link].filter(|&twin| twin > link && model.scenario.settings.duplex);
            let unit = options.unit(link, twin);
            unit.links.iter().for_each(|&member| unit_of[member] = Some(units.next_key()));
            units.push(unit);
        }
    }
    let is_loose = |link: LinkId, twin: LinkId| {
        let held = model.rules.held_carrier(link).zip(model.rules.held_carrier(twin));
        let may_stay_crossed = held.is_some_and(|(a, b)| a.is_crossed_with(&b));
        model.scenario.settings.polarization && unit_of[link] != unit_of[twin] && !may_stay_crossed
    };
    let loose_twin = |link: LinkId| twins[link].filter(|&twin| is_loose(link, twin));
    Layout {
        loose_twins: model.links.keys().map(loose_twin).collect(),
        unit_of: unit_of.into_iter().flatten().collect(),
        channels: options.channels,
        units,
    }
}

/// Lists the options of links and hops.
struct Options<'a> {
    model: &'a Model,
    baseline: &'a Baseline,
    channels: Channels,
    tunings: TiVec<ChannelId, Tuning>,
    ranks: Ranks,
}

/// The carriers that `link` may move to, in each polarisation that counts.
fn polarized_carriers(model: &Model, link: LinkId) -> impl Iterator<Item = Carrier> {
    let polarizations: &[_] = if model.scenario.settings.polarization {
        &[Some(Polarization::H), Some(Polarization::V)]
    } else {
        &[None]
    };
    model.rules.free_carriers(link).iter().flat_map(|&carrier| {
        polarizations.iter().map(move |&polarization| Carrier { polarization, ..carrier })
    })
}

impl<'a> Options<'a> {
    fn new(model: &'a Model, baseline: &'a Baseline) -> Self {
        let rules = &model.rules;
        // Many links are offered the same carriers, so one stands for them all.
        let mut offers = BTreeSet::new();
        let free = model.links.keys().filter(|&link| !rules.is_locked(link));
        let free = free.filter(|&link| offers.insert(rules.offer_of[link]));
        let offered = free.flat_map(|link| polarized_carriers(model, link));
        let held = model.links.keys().filter_map(|link| rules.held_carrier(link));
        let channels = Channels::new(offered.chain(held));
        let tunings = channels.carriers.iter().map(|own| model.tuning(own.freq_mhz)).collect();
        Self { model, baseline, channels, tunings, ranks: Ranks::new(model) }
    }

    /// A hop that no pair fits is placed a direction at a time, and the checker then says so.
    fn unit(&self, link: LinkId, twin: Option<LinkId>) -> Unit {
        let own = self.alone(link);
        let hop = twin.map(|twin| (twin, self.pairs([link, twin], &own, &self.alone(twin))));
        match hop.filter(|(_, pairs)| !pairs.is_empty()) {
            Some((twin, pairs)) => Unit::new(vec![link, twin], pairs),
            None if own.is_empty() => Unit::new(vec![link], vec![Choice::off_air(&self.channels)]),
            None => Unit::new(vec![link], own),
        }
    }

    /// The options of a link on its own, in the order of frequency.
    fn alone(&self, link: LinkId) -> Vec<Choice> {
        let model = self.model;
        let held = model.rules.held_carrier(link);
        let free = polarized_carriers(model, link)
            .filter(|carrier| held.is_none_or(|held| held.differs_from(carrier)));
        // A link that is over the limit on power wherever it goes still needs a carrier.
        let (lawful, too_loud): (Vec<Carrier>, Vec<Carrier>) =
            free.partition(|carrier| model.can_keep_limit(link, carrier));
        let free = if lawful.is_empty() { too_loud } else { lawful }.into_iter();
        let choice = |carrier: &Carrier| {
            let channel = self.channels.id_of(carrier)?;
            let snr = model.link_budget(link, carrier, &self.tunings[channel]).sinr(0.0);
            let floor = self.baseline.floor(model, link, carrier);
            let least = floor.map(|floor| self.least_sinr(link, carrier, &floor, snr));
            Some(Choice {
                is_waived: [floor.is_some_and(|own| own.is_waived); 2],
                least_sinr: [least.unwrap_or(0.0) as f32; 2],
                fade_db: [floor.map_or(0.0, |floor| floor.fade_db as f32); 2],
                channels: [channel.0 as u32; 2],
                snr: [snr.ratio() as f32; 2],
                sides: [Some(model.rules.band_plan(link).side(carrier.freq_mhz)); 2],
                rank: if held == Some(*carrier) { 0 } else { self.ranks.of(carrier) },
                moves: [held.is_some_and(|held| held != *carrier); 2],
            })
        };
        distinct(free.chain(held)).iter().filter_map(choice).collect()
    }

    /// At today's power. An XPIC twin goes wherever `link` does, and on today's carrier the other links of
    /// its path are taken to stay too.
    fn least_sinr(&self, link: LinkId, carrier: &Carrier, floor: &Floor, snr: Db) -> f64 {
        let model = self.model;
        let placed = &model.links[link];
        let bearable = floor.bearable(snr.0, placed.power.0, placed.full_power().0);
        let is_home = model.rules.in_use[link].is_some_and(|today| !today.differs_from(carrier));
        let carrier_of = |other: LinkId| match model.scenario.xpic_twin(link) == Some(other) {
            true => Some(Carrier {
                polarization: carrier.polarization.map(Polarization::crossed),
                ..*carrier
            }),
            false => model.rules.in_use[other].filter(|_| is_home),
        };
        let faded = bearable.faded + model.relief(link, carrier, floor.fade_db, &carrier_of);
        snr.ratio() / bearable.clear.min(faded).max(f64::from(f32::EPSILON))
    }

    /// The duplex pairs of one polarisation, and the pair on air today whatever its spacing.
    fn pairs(&self, links: [LinkId; 2], outward: &[Choice], back: &[Choice]) -> Vec<Choice> {
        let rules = &self.model.rules;
        let carrier = |choice: &Choice| &self.channels.carriers[choice.channel(0)];
        let join = |a: &Choice, b: &Choice| Choice {
            channels: [a.channels[0], b.channels[0]],
            snr: [a.snr[0], b.snr[0]],
            is_waived: [a.is_waived[0], b.is_waived[0]],
            least_sinr: [a.least_sinr[0], b.least_sinr[0]],
            fade_db: [a.fade_db[0], b.fade_db[0]],
            sides: [(a, b), (b, a)].map(|(own, other)| {
                Some(Side::against(carrier(own).freq_mhz, carrier(other).freq_mhz))
            }),
            rank: a.rank.max(b.rank),
            moves: [a.moves[0], b.moves[0]],
        };
        let both_held = links.iter().all(|&link| rules.held_carrier(link).is_some());
        let polarized = self.model.scenario.settings.polarization;
        let mut pairs = Vec::new();
        for a in outward {
            for partner_mhz in rules.band_plan(links[0]).partners_mhz(carrier(a).freq_mhz) {
                let from = back.partition_point(|b| carrier(b).freq_mhz < partner_mhz - SAME_MHZ);
                let partners = back[from..]
                    .iter()
                    .take_while(|b| carrier(b).freq_mhz <= partner_mhz + SAME_MHZ)
                    .filter(|b| !(polarized && carrier(a).is_crossed_with(carrier(b))));
                let joined = partners.map(|b| join(a, b));
                pairs.extend(joined.filter(|pair| !(both_held && pair.stays())));
            }
        }
        let today = outward.iter().find(|a| a.stays()).zip(back.iter().find(|b| b.stays()));
        pairs.extend(today.filter(|_| both_held).map(|(a, b)| join(a, b)));
        pairs
    }
}
