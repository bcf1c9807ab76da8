//! What each open option of a unit would cost, from one pass over its neighbours.

use super::state::{CLASH, HEADROOM, State, strain};
use super::transceiver::Transceiver;
use crate::ids::{ChannelId, DishId, LinkId, UnitId};
use crate::search::problem::{Choice, Leak, Problem};
use typed_index_collections::TiVec;

/// A leak that moves a victim's need by less than this is overlooked. The move itself counts it.
const FAINT_NEED: f64 = 2e-3;

/// What a link would meet on one channel.
#[derive(Clone, Copy, Default)]
struct Prospect {
    i_over_n: f64,
    /// What it would send there. It is 0 on a channel that is not asked about.
    power: f64,
    cost: f64,
}

pub(super) struct Survey {
    /// The sources' co-polar and cross-polar couplings at their powers, by their channel.
    heard: TiVec<ChannelId, [f64; 2]>,
    prospects: TiVec<ChannelId, Prospect>,
    /// The open options and the present one, each with its cost.
    pub costs: Vec<(usize, f64)>,
}

impl State<'_> {
    /// The options of `unit` on its sides, in the spectrum kept and within the limit on retunes.
    pub fn open_options(&mut self, unit: UnitId) -> Vec<usize> {
        let own = &self.problem.units[unit];
        let suits_sides = self.sides.suiting(own);
        let has_side = own.choices.iter().any(&suits_sides);
        let is_open = |choice: &Choice| {
            self.is_open[choice.channel(0)]
                && self.is_open[choice.channel(1)]
                && (suits_sides(choice) || !has_side)
        };
        let mut options: Vec<usize> =
            (0..own.choices.len()).filter(|&option| is_open(&own.choices[option])).collect();
        if let Some(most) = self.problem.model.scenario.settings.most_retunes {
            let now = self.choices[unit].map(|now| &own.choices[now]);
            now.inspect(|now| _ = self.retunes.count(unit, now, -1));
            let left = most.saturating_sub(self.retunes.hops());
            options.retain(|&option| self.retunes.added_by(unit, &own.choices[option]) <= left);
            now.inspect(|now| _ = self.retunes.count(unit, now, 1));
        }
        options
    }
}

impl Survey {
    pub fn new(problem: &Problem) -> Self {
        Self {
            heard: problem.channels.table(|_| [0.0; 2]),
            prospects: problem.channels.table(|_| Prospect::default()),
            costs: Vec::new(),
        }
    }

    /// `price` is that of a retune.
    pub fn take(&mut self, state: &mut State, unit: UnitId, options: &[usize], price: f64) {
        let own = &state.problem.units[unit];
        let terms = &state.terms.options[unit];
        self.costs.clear();
        self.costs.extend(
            options.iter().map(|&option| (option, price * f64::from(terms[option].disruption))),
        );
        for (slot, &link) in own.links.iter().enumerate() {
            let mut leaks = self.listen(state, unit, link);
            let radio = state.radios[link];
            for &option in options {
                let prospect = &mut self.prospects[own.choices[option].channel(slot)];
                let there = Transceiver {
                    i_over_n: prospect.i_over_n,
                    relief: state.relief_on(link, option),
                    terms: terms[option].links[slot],
                    ..radio
                };
                prospect.power = there.wanted(HEADROOM);
                prospect.cost = radio.weight * strain(there.need());
            }
            leaks += self.charge_victims(state, unit, link);
            self.charge_clashes(state, unit, link);
            for (option, cost) in &mut self.costs {
                let channel = own.choices[*option].channel(slot);
                let prospect = self.prospects[channel];
                *cost += prospect.cost + cost_to_dishes(state, link, channel, prospect.power);
            }
            let neighbours =
                state.problem.victims[link].len() + state.problem.couplings.sources[link].len();
            state.work += (neighbours + leaks + 4 * own.choices.len() + self.heard.len()) as u64;
        }
    }

    /// Returns how many leaks it looked at.
    fn listen(&mut self, state: &State, unit: UnitId, link: LinkId) -> usize {
        let problem = state.problem;
        let mut count = 0;
        self.heard.fill([0.0; 2]);
        self.prospects.fill(Prospect::default());
        for source in
            problem.couplings.sources[link].iter().filter(|own| problem.unit_of[own.link()] != unit)
        {
            let theirs = &state.radios[source.link()];
            let [co, cross] = &mut self.heard[theirs.channel];
            *co += theirs.power * f64::from(source.co);
            *cross += theirs.power * f64::from(source.cross());
        }
        for (channel, heard) in self.heard.iter_enumerated().filter(|(_, heard)| heard[0] > 0.0) {
            count += problem.leaks.between[channel].len();
            for leak in &problem.leaks.between[channel] {
                self.prospects[leak.other].i_over_n +=
                    heard[usize::from(leak.is_crossed)] * f64::from(leak.into_other);
            }
        }
        count
    }

    /// Returns how many leaks it looked at.
    fn charge_victims(&mut self, state: &State, unit: UnitId, link: LinkId) -> usize {
        let problem = state.problem;
        let mut count = 0;
        let own = &state.radios[link];
        let most_power = own.terms.most().max(1.0);
        let parallels = &state.terms.parallels[link];
        for victim in &problem.victims[link] {
            let theirs = &state.radios[victim.link()];
            // What runs along a link's own path fades with it, so clear sky is the harder case there.
            let sensitivity = match parallels.contains(&victim.link()) {
                true => theirs.correction * f64::from(theirs.terms.clear.sensitivity),
                false => theirs.sensitivity(),
            };
            let scale = sensitivity * f64::from(problem.leaks.co_channel[theirs.channel]);
            let needs = [victim.co, victim.cross()].map(|coupling| scale * f64::from(coupling));
            if needs[0] * most_power < FAINT_NEED || problem.unit_of[victim.link()] == unit {
                continue;
            }
            let leaks = &problem.leaks.between[theirs.channel];
            let added = |leak: &Leak, power: f64| {
                power * needs[usize::from(leak.is_crossed)] * f64::from(leak.from_other_share)
            };
            let now = leaks.iter().find(|leak| leak.other == own.channel);
            let without = (theirs.need() - now.map_or(0.0, |leak| added(leak, own.power))).max(0.0);
            let strain_without = strain(without);
            for leak in leaks {
                let prospect = &mut self.prospects[leak.other];
                if prospect.power > 0.0 {
                    prospect.cost += theirs.weight
                        * (strain(without + added(leak, prospect.power)) - strain_without);
                }
            }
            count += 2 * leaks.len();
        }
        count
    }

    fn charge_clashes(&mut self, state: &State, unit: UnitId, link: LinkId) {
        let problem = state.problem;
        for (other, conflict) in
            problem.conflicts.of(link).filter(|&(other, _)| problem.unit_of[other] != unit)
        {
            let theirs = &state.radios[other];
            for &channel in problem.conflicts.barred(conflict, theirs.channel) {
                self.prospects[channel].cost += CLASH * (state.radios[link].weight + theirs.weight);
            }
        }
    }
}

/// Against `link` being off the air.
fn cost_to_dishes(state: &State, link: LinkId, channel: ChannelId, power: f64) -> f64 {
    let leaks = &state.problem.leaks.into_dishes;
    if leaks[channel].is_empty() {
        return 0.0;
    }
    let radio = &state.radios[link];
    let of_dish = |(dish, coupling): (DishId, &f64)| {
        let carrier = state.dishes[dish].carrier;
        let factor = |channel: ChannelId| {
            Some(leaks[channel].iter().find(|leak| leak.carrier == carrier)?.factor * coupling)
        };
        let added = power * factor(channel)?;
        let now = radio.power * factor(radio.channel).unwrap_or(0.0);
        let strain_with = |more: f64| strain(state.exposure(dish, carrier, more - now));
        Some(state.dishes[dish].weight * (strain_with(added) - strain_with(0.0)))
    };
    state.dishes.keys().zip(&state.problem.dish_couplings[link]).filter_map(of_dish).sum()
}
