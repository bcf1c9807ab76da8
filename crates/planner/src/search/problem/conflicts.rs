//! The rules between two links, compiled once for every solver: who may not be on what while
//! another link is on a given channel. The checker reads the rules for itself.

use super::channels::{Channels, within};
use crate::carrier::Carrier;
use crate::ids::{ChannelId, LinkId};
use crate::model::Model;
use crate::network::Polarization;
use std::ops::Range;
use typed_index_collections::{TiSlice, TiVec};

/// Why two links restrict each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Conflict {
    /// One sends where the other receives, so they may not overlap (equation 1).
    Cosite,
    /// They run the same way along one path, so they may overlap only if crossed.
    SamePath,
    /// They are the two directions of a hop, so they may not be crossed.
    Polarization,
    /// They are an XPIC pair, so they have to be crossed on one channel.
    Xpic,
}

pub(crate) struct Conflicts {
    /// Lists that many links share, such as all that a hub receives. A list for each link would
    /// grow with the square of a hub's links.
    groups: Vec<Vec<LinkId>>,
    groups_of: TiVec<LinkId, Vec<(Conflict, usize)>>,
    overlapping: TiVec<ChannelId, Vec<ChannelId>>,
    overlapping_uncrossed: TiVec<ChannelId, Vec<ChannelId>>,
    /// All channels but the crossed one. The rows are empty where there is no XPIC pair.
    not_crossed: TiVec<ChannelId, Vec<ChannelId>>,
    polarizations: TiVec<ChannelId, Option<Polarization>>,
    horizontal: Vec<ChannelId>,
    vertical: Vec<ChannelId>,
}

impl Conflicts {
    /// `twins` has the return link that must share each link's polarisation, where it is in another unit.
    pub fn new(
        model: &Model,
        channels: &Channels,
        twins: &TiSlice<LinkId, Option<LinkId>>,
    ) -> Self {
        let those = |is_wanted: &dyn Fn(&Carrier) -> bool| -> Vec<ChannelId> {
            channels.carriers.keys().filter(|&id| is_wanted(&channels.carriers[id])).collect()
        };
        let xpic_twin = |link: LinkId| model.scenario.xpic_twin(link);
        let has_xpic = model.links.keys().any(|link| xpic_twin(link).is_some());
        let mut conflicts = Self {
            not_crossed: channels.table(|carrier| {
                those(&|other| has_xpic && !carrier.is_crossed_on_the_channel_of(other))
            }),
            groups: Vec::new(),
            groups_of: model.links.iter().map(|_| Vec::new()).collect(),
            overlapping: channels.table(|own| those(&|other| model.rules.overlap(own, other))),
            overlapping_uncrossed: channels.table(|own| {
                those(&|other| model.rules.overlap(own, other) && !own.is_crossed_with(other))
            }),
            polarizations: channels.table(|own| own.polarization),
            horizontal: those(&|other| other.polarization == Some(Polarization::H)),
            vertical: those(&|other| other.polarization == Some(Polarization::V)),
        };
        let sites = &model.rules.sites;
        for site in &sites.all {
            conflicts.add(Conflict::Cosite, &site.sending, &site.receiving);
        }
        for site in &sites.all {
            conflicts.add(Conflict::Cosite, &site.receiving, &site.sending);
        }
        if model.scenario.settings.polarization {
            let ways = sites.paths.iter().flat_map(|path| [&path.outward, &path.back]);
            for links in ways.filter(|links| links.len() > 1) {
                conflicts.add(Conflict::SamePath, links, links);
            }
        }
        for (link, twin) in twins.iter_enumerated() {
            conflicts.add(Conflict::Polarization, &[link], twin.as_slice());
            conflicts.add(Conflict::Xpic, &[link], xpic_twin(link).as_slice());
        }
        conflicts
    }

    fn add(&mut self, conflict: Conflict, links: &[LinkId], against: &[LinkId]) {
        if !against.is_empty() {
            links.iter().for_each(|&link| self.groups_of[link].push((conflict, self.groups.len())));
            self.groups.push(against.to_vec());
        }
    }

    /// Each conflict stands in the lists of both its links. A return link is co-site twice over.
    #[inline(always)]
    pub fn of(&self, link: LinkId) -> impl Iterator<Item = (LinkId, Conflict)> {
        self.groups_of[link].iter().flat_map(move |&(conflict, group)| {
            let others = self.groups[group].iter().filter(move |&&other| other != link);
            others.map(move |&other| (other, conflict))
        })
    }

    /// The links that conflict with `link` in one way.
    pub fn with(&self, link: LinkId, wanted: Conflict) -> impl Iterator<Item = LinkId> {
        self.of(link).filter(move |&(_, conflict)| conflict == wanted).map(|(other, _)| other)
    }

    /// The channels, in order, that a link on `channel` bars to one that conflicts with it.
    #[inline(always)]
    pub fn barred(&self, conflict: Conflict, channel: ChannelId) -> &[ChannelId] {
        match (conflict, self.polarizations[channel]) {
            (Conflict::Cosite, _) => &self.overlapping[channel],
            (Conflict::SamePath, _) => &self.overlapping_uncrossed[channel],
            (Conflict::Polarization, Some(Polarization::H)) => &self.vertical,
            (Conflict::Polarization, Some(Polarization::V)) => &self.horizontal,
            (Conflict::Polarization, None) => &[],
            (Conflict::Xpic, _) => &self.not_crossed[channel],
        }
    }

    /// Those of them in `span`.
    #[inline(always)]
    pub fn barred_among(
        &self,
        conflict: Conflict,
        channel: ChannelId,
        span: &Range<ChannelId>,
    ) -> &[ChannelId] {
        within(self.barred(conflict, channel), span, |&barred| barred)
    }
}
