//! Changing as few powers as a plan's channels allow. From the least powers, each hop in turn is put back to
//! today's, if the links that it disturbs can make up for that.

use super::powers::{Gain, Gains, Powers};
use super::transceiver::Transceiver;
use crate::ids::LinkId;
use crate::sort;
use typed_index_collections::TiVec;

/// A link that cannot go back to today's power comes nearer to it by each of these, in dB, where it can.
const RISES_DB: [f64; 5] = [16.0, 8.0, 4.0, 2.0, 1.0];

struct Sparing<'a> {
    powers: Powers<'a>,
    radios: TiVec<LinkId, Transceiver>,
    /// For each link, those that hear it. `source` names the victim here.
    victims: TiVec<LinkId, Vec<Gain>>,
    /// What each link may need: all that it can bear, or what it needs at the least powers if that is more.
    most_needs: TiVec<LinkId, f64>,
    /// For each dish, the I/N that it can still take.
    dishes_room: Vec<f64>,
}

impl<'a> Powers<'a> {
    /// These are the least powers.
    pub fn near_today(self, gains: &Gains) -> Self {
        let mut sparing = Sparing::new(self, gains);
        let hops = sparing.powers.state.problem.model.scenario.hops();
        let mut order: Vec<Vec<LinkId>> =
            hops.all().iter().map(|hop| hop.links.iter().copied().map(LinkId).collect()).collect();
        // A hop that is retuned is worked on anyway, so the others have the first claim.
        sort::by_key(&mut order, |links| {
            (sparing.is_retuned(links[0]), sparing.harm(links).to_bits())
        });
        for links in &order {
            if !sparing.settle(links) {
                sparing.each_way(links).iter().for_each(|way| _ = sparing.settle(way));
            }
        }
        for rise_db in RISES_DB {
            order.iter().for_each(|links| sparing.raise_towards_today(links, rise_db));
        }
        sparing.powers
    }
}

impl<'a> Sparing<'a> {
    fn new(powers: Powers<'a>, gains: &Gains) -> Self {
        let radios: TiVec<LinkId, _> =
            gains.0.keys().map(|link| powers.hearing(gains, link)).collect();
        let mut victims: TiVec<LinkId, Vec<Gain>> = vec![Vec::new(); radios.len()].into();
        for (victim, row) in gains.0.iter_enumerated() {
            row.iter().for_each(|gain| victims[gain.source].push(Gain { source: victim, ..*gain }));
        }
        let state = powers.state;
        let dishes_room = state.dishes.iter_enumerated().map(|(dish, held)| {
            let heard = radios.keys().map(|link| powers.ratios[link] * state.at_dish(link, dish));
            let allowance = state.problem.dish_options[dish][held.carrier].allowance;
            (allowance / held.correction / powers.margin() - heard.sum::<f64>()).max(0.0)
        });
        Self {
            most_needs: radios
                .iter()
                .map(|radio| radio.need().max(1.0 / powers.margin()))
                .collect(),
            dishes_room: dishes_room.collect(),
            powers,
            radios,
            victims,
        }
    }

    fn is_retuned(&self, link: LinkId) -> bool {
        let state = self.powers.state;
        let unit = state.problem.unit_of[link];
        state.choices[unit] != state.terms.homes[unit]
    }

    /// By how much today's powers on `links` would raise the others' needs.
    fn harm(&self, links: &[LinkId]) -> f64 {
        let of_link = |&link: &LinkId| {
            let needs = self.victims[link].iter();
            let needs = needs.map(|gain| gain.i_over_n * self.radios[gain.source].sensitivity());
            (1.0 - self.powers.ratios[link]).max(0.0) * needs.sum::<f64>()
        };
        links.iter().map(of_link).sum::<f64>().abs()
    }

    /// The links of a hop that run one way, which have to send alike, and those that run the other.
    fn each_way(&self, links: &[LinkId]) -> [Vec<LinkId>; 2] {
        let hop = self.powers.state.problem.model.scenario.hops().of(links[0].0);
        hop.ways().map(|way| way.into_iter().map(LinkId).collect())
    }

    /// Puts `links` at today's power, if that can be done.
    fn settle(&mut self, links: &[LinkId]) -> bool {
        let usual = links.iter().map(|&link| (link, self.powers.usual_dbw(link)));
        let usual: Vec<(LinkId, f64)> = usual.collect();
        usual.iter().all(|&(link, usual_dbw)| self.powers.sent_dbw[link] <= usual_dbw)
            && self.try_raising(usual)
    }

    fn raise_towards_today(&mut self, links: &[LinkId], rise_db: f64) {
        for way in self.each_way(links) {
            let raised = way.iter().map(|&link| (link, self.powers.sent_dbw[link] + rise_db));
            let raised: Vec<(LinkId, f64)> = raised.collect();
            if raised.iter().all(|&(link, sent_dbw)| sent_dbw < self.powers.usual_dbw(link)) {
                self.try_raising(raised);
            }
        }
    }

    /// Raises those links, and the others that then need more. Where one would have to pass today's power,
    /// or a floor would break, nothing changes.
    fn try_raising(&mut self, mut waiting: Vec<(LinkId, f64)>) -> bool {
        let mut undo = Vec::new();
        let mut is_sound = true;
        while let Some((link, sent_dbw)) = waiting.pop().filter(|_| is_sound) {
            if sent_dbw <= self.powers.sent_dbw[link] {
                continue;
            }
            undo.push((link, self.powers.sent_dbw[link]));
            self.send(link, sent_dbw);
            is_sound = self.dishes_room.iter().all(|&room| room >= -1e-12);
            for victim in self.victims[link].iter().map(|gain| gain.source) {
                let radio = &self.radios[victim];
                is_sound &= radio.need() <= self.most_needs[victim] * (1.0 + 1e-9);
                let wanted = radio.wanted(self.powers.margin());
                if is_sound && wanted > self.powers.ratios[victim] {
                    let wanted_dbw = self.powers.on_a_step(victim, wanted);
                    let most_dbw = self.powers.usual_dbw(victim).max(self.powers.sent_dbw[victim]);
                    is_sound &= wanted_dbw <= most_dbw;
                    waiting.push((victim, wanted_dbw));
                }
            }
        }
        if !is_sound {
            undo.into_iter().rev().for_each(|(link, sent_dbw)| self.send(link, sent_dbw));
        }
        is_sound
    }

    fn send(&mut self, link: LinkId, sent_dbw: f64) {
        let before = self.powers.ratios[link];
        self.powers.set(link, sent_dbw);
        let more = self.powers.ratios[link] - before;
        for gain in &self.victims[link] {
            self.radios[gain.source].i_over_n += more * gain.i_over_n;
            self.radios[gain.source].relief += more * gain.relief;
        }
        let state = self.powers.state;
        for (dish, room) in state.dishes.keys().zip(&mut self.dishes_room) {
            *room -= more * state.at_dish(link, dish);
        }
    }
}
