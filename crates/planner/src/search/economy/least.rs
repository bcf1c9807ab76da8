//! A width of spectrum under which no legal plan exists.
//!
//! A few tightly coupled hops of one width are taken alone, with no leaks between channels, and each on
//! the terms of its kindest channel. Channels are then interchangeable, like colours. If no way to
//! share out k of them keeps the floors at any powers, the whole band needs more than k.

use super::terms::{Demand, LinkTerms, Terms};
use crate::bands::Side;
use crate::carrier::{Carrier, Spectrum, distinct};
use crate::ids::{LinkId, UnitId};
use crate::network::Polarization;
use crate::score::most_culled;
use crate::search::problem::{Conflict, Problem};
use crate::search::sides::Sides;
use crate::sort;
use fastrand::Rng;
use std::collections::BTreeMap;

/// A set of hops on one channel is a `u64` with three bits for each.
const CORE_SIZES: [usize; 3] = [6, 12, 21];
const MOST_SEEDS: usize = 24;
/// Two polarisations, each with the first link low or high.
const MODES: usize = 4;
const LEEWAY: f64 = 1e-5;

/// `steps` is how many sets of hops may be looked at.
pub(crate) fn least_spectrum_mhz(problem: &Problem, terms: &Terms, steps: i64) -> f64 {
    let rules = &problem.model.rules;
    let locked = problem.model.links.keys().filter(|&link| rules.is_locked(link));
    let mut least_mhz = Spectrum::of(locked.filter_map(|link| rules.in_use[link])).width_mhz();
    let classes = classes(problem);
    let groups = Sides::new(problem, &mut Rng::with_seed(0)).rigid_groups();
    let seed_steps = steps / (classes.len().max(1) * CORE_SIZES.len() * MOST_SEEDS / 4) as i64;
    for class in classes {
        let mut fewest = 1;
        let mut steps_left = steps;
        for units in class.cores(problem, terms).filter(|_| class.are_colours) {
            let sender = |unit: &UnitId| rules.sites.ends[problem.units[*unit].links[0]].from;
            let ties = units
                .iter()
                .map(|unit| groups[sender(unit)].filter(|_| problem.units[*unit].links.len() == 2));
            let mut core = Core::new(problem, terms, &units, ties.collect());
            core.steps_left = seed_steps.min(steps_left);
            steps_left -= core.steps_left;
            while fewest < units.len() && core.can_share(fewest) == Some(false) {
                fewest += 1;
            }
            steps_left += core.steps_left;
        }
        least_mhz = least_mhz.max(class.width_mhz(problem, fewest));
    }
    least_mhz
}

/// Units that have the same channels open to them.
struct Class {
    units: Vec<UnitId>,
    /// The carriers of each channel or pair, polarisation aside.
    lots: Vec<Vec<Carrier>>,
    /// No two lots overlap.
    are_colours: bool,
}

fn lots_of(problem: &Problem, unit: UnitId) -> Vec<Vec<Carrier>> {
    let mut lots = Vec::new();
    for choice in &problem.units[unit].choices {
        let carriers = (0..2).filter_map(|slot| problem.channels.carrier(choice.channel(slot)));
        let lot = distinct(carriers.map(|own| Carrier { polarization: None, ..own }));
        if !lot.is_empty() && !lots.contains(&lot) {
            lots.push(lot);
        }
    }
    lots
}

/// A unit with only some of a class's channels, such as a locked one, belongs to it too.
fn classes(problem: &Problem) -> Vec<Class> {
    let mut units: Vec<UnitId> = problem.units.keys().collect();
    sort::by_key(&mut units, |&unit| std::cmp::Reverse(problem.units[unit].choices.len()));
    let mut classes: Vec<Class> = Vec::new();
    for unit in units {
        let lots = lots_of(problem, unit);
        match classes.iter_mut().find(|class| lots.iter().all(|lot| class.lots.contains(lot))) {
            _ if lots.is_empty() => {}
            Some(class) => class.units.push(unit),
            None => {
                let all = lots.concat();
                let meets_another = |(at, own): (usize, &Carrier)| {
                    all[..at].iter().any(|other| problem.model.rules.overlap(own, other))
                };
                let are_colours = !all.iter().enumerate().any(meets_another);
                classes.push(Class { units: vec![unit], lots, are_colours });
            }
        }
    }
    classes
}

impl Class {
    /// No `count` of its lots take less. Carriers that are wider than their step share their edges.
    fn width_mhz(&self, problem: &Problem, count: usize) -> f64 {
        let of_lot = |lot: &Vec<Carrier>| {
            let counted = lot.iter().map(|own| problem.model.scenario.as_counted(own));
            let further_mhz = (count - 1) as f64 * Spectrum::of(counted).width_mhz();
            Spectrum::of(lot.iter().copied()).width_mhz() + further_mhz
        };
        self.lots.iter().map(of_lot).fold(f64::INFINITY, f64::min)
    }

    /// Sets of units that are hard to fit together, each grown from one of the most hemmed in.
    fn cores(&self, problem: &Problem, terms: &Terms) -> impl Iterator<Item = Vec<UnitId>> {
        let places: BTreeMap<UnitId, usize> = self.units.iter().copied().zip(0..).collect();
        let mut bonds: Vec<BTreeMap<usize, f64>> = vec![BTreeMap::new(); self.units.len()];
        for (place, &unit) in self.units.iter().enumerate() {
            for (slot, &link) in problem.units[unit].links.iter().enumerate() {
                let options = terms.options[unit].iter();
                let tolerance = options
                    .map(|option| Ask::of(terms, link, &option.links[slot]).tolerance as f32)
                    .fold(0.0, f32::max);
                for source in &problem.couplings.sources[link] {
                    let bond = f64::from((source.co / tolerance).min(1.0));
                    let other = places
                        .get(&problem.unit_of[source.link()])
                        .filter(|&&other| other != place && bond > 0.01);
                    for (a, b) in
                        other.into_iter().flat_map(|&other| [(place, other), (other, place)])
                    {
                        let held = bonds[a].entry(b).or_default();
                        *held = (*held + bond).min(1.5);
                    }
                }
            }
        }
        let mut seeds: Vec<(usize, f64)> =
            bonds.iter().map(|own| own.values().sum()).enumerate().collect();
        sort::by(&mut seeds, |a, b| b.1.total_cmp(&a.1));
        seeds.truncate(MOST_SEEDS);
        let grown: Vec<Vec<usize>> = seeds.iter().map(|&(seed, _)| grown(&bonds, seed)).collect();
        let mut cores: Vec<Vec<usize>> = Vec::new();
        for (size, whole) in
            CORE_SIZES.iter().flat_map(|&size| grown.iter().map(move |own| (size, own)))
        {
            let mut core = whole[..size.min(whole.len())].to_vec();
            sort::rising(&mut core);
            cores.extend(Some(core).filter(|core| !cores.contains(core)));
        }
        cores.into_iter().map(|core| core.into_iter().map(|place| self.units[place]).collect())
    }
}

fn grown(bonds: &[BTreeMap<usize, f64>], seed: usize) -> Vec<usize> {
    let mut members = Vec::new();
    let mut pulls = BTreeMap::new();
    pulls.insert(seed, 0.0);
    while let Some((&next, _)) = pulls.iter().max_by(|a, b| f64::total_cmp(a.1, b.1)) {
        members.push(next);
        bonds[next].iter().for_each(|(&other, bond)| *pulls.entry(other).or_default() += bond);
        pulls.retain(|other, _| !members.contains(other) && members.len() < CORE_SIZES[2]);
    }
    members
}

/// One link of a member in one mode, on its kindest channel.
#[derive(Clone, Copy)]
struct Seat {
    link: LinkId,
    is_high: bool,
    polarization: Option<Polarization>,
    ask: Ask,
    /// Turns a coupling into I/N.
    leak: f64,
}

/// What a link asks for at the least.
#[derive(Clone, Copy)]
struct Ask {
    /// The most 1 + I/N that it can bear.
    tolerance: f64,
    /// The power that it needs for each unit of that, and whatever it hears.
    power_a_unit: f64,
    least_power: f64,
}

impl Ask {
    /// The fade is left out for a link that has others on its path, since they fade too.
    fn of(all: &Terms, link: LinkId, terms: &LinkTerms) -> Self {
        let faded = Some(terms.faded).filter(|_| all.parallels[link].is_empty());
        let demands = || faded.into_iter().chain([terms.clear]);
        let greatest =
            |figure: fn(Demand) -> f32| f64::from(demands().map(figure).fold(0.0, f32::max));
        Self {
            tolerance: 1.0 / greatest(|demand| demand.sensitivity),
            power_a_unit: greatest(|demand| demand.top * demand.sensitivity),
            least_power: f64::from(terms.least),
        }
    }

    fn kinder(self, other: Self) -> Self {
        Self {
            tolerance: self.tolerance.max(other.tolerance),
            power_a_unit: self.power_a_unit.min(other.power_a_unit),
            least_power: self.least_power.min(other.least_power),
        }
    }
}

struct Core<'a> {
    problem: &'a Problem,
    /// By member and mode. A mode that it cannot have is empty.
    seats: Vec<[Vec<Seat>; MODES]>,
    /// The group of each member's first sender, and its side there.
    ties: Vec<Option<(usize, Side)>>,
    /// Whether each set of members, with their modes, can share a channel.
    known: BTreeMap<u64, bool>,
    steps_left: i64,
}

impl<'a> Core<'a> {
    fn new(
        problem: &'a Problem,
        terms: &Terms,
        units: &[UnitId],
        ties: Vec<Option<(usize, Side)>>,
    ) -> Self {
        let seats = |&unit: &UnitId| {
            let own = &problem.units[unit];
            let mut modes: [Vec<Seat>; MODES] = Default::default();
            for (choice, option) in own.choices.iter().zip(&terms.options[unit]) {
                let seat = |(slot, &link): (usize, &LinkId)| Seat {
                    link,
                    is_high: own.links.len() == 2 && choice.sides[slot] == Some(Side::High),
                    polarization: problem
                        .channels
                        .carrier(choice.channel(slot))
                        .and_then(|own| own.polarization),
                    ask: Ask::of(terms, link, &option.links[slot]),
                    leak: f64::from(problem.leaks.co_channel[choice.channel(slot)]),
                };
                let mut seats: Vec<Seat> = own.links.iter().enumerate().map(seat).collect();
                let is_horizontal = seats[0].polarization == Some(Polarization::H);
                let held =
                    &mut modes[2 * usize::from(is_horizontal) + usize::from(seats[0].is_high)];
                for (seat, other) in seats.iter_mut().zip(&*held) {
                    seat.ask = seat.ask.kinder(other.ask);
                    seat.leak = seat.leak.min(other.leak);
                    seat.polarization = seat.polarization.or(other.polarization);
                }
                *held = seats;
            }
            modes
        };
        Self {
            problem,
            seats: units.iter().map(seats).collect(),
            ties,
            known: BTreeMap::new(),
            steps_left: 0,
        }
    }

    /// Whether the members fit on `count` channels. `None` where the steps ran out.
    fn can_share(&mut self, count: usize) -> Option<bool> {
        self.extend(&mut vec![0; count], &mut vec![None; self.seats.len()])
    }

    /// The member with the fewest places left goes first.
    fn extend(&mut self, channels: &mut [u64], modes: &mut [Option<usize>]) -> Option<bool> {
        let mut tightest: Option<(usize, Vec<(usize, usize)>)> = None;
        for member in (0..modes.len()).filter(|&member| modes[member].is_none()) {
            let places = self.places(member, channels, modes);
            if places.is_empty() {
                return Some(false);
            }
            if tightest.as_ref().is_none_or(|(_, fewest)| places.len() < fewest.len()) {
                tightest = Some((member, places));
            }
        }
        let Some((member, places)) = tightest else { return Some(true) };
        for (channel, mode) in places {
            if self.steps_left <= 0 {
                return None;
            }
            channels[channel] ^= mark(member, mode);
            modes[member] = Some(mode);
            let outcome = self.extend(channels, modes);
            channels[channel] ^= mark(member, mode);
            modes[member] = None;
            if outcome != Some(false) {
                return outcome;
            }
        }
        Some(false)
    }

    /// The channels and modes that are open to a member. Of the empty channels one stands for all.
    fn places(
        &mut self,
        member: usize,
        channels: &[u64],
        modes: &[Option<usize>],
    ) -> Vec<(usize, usize)> {
        let is_turned = |member: usize, mode: usize| {
            self.ties[member].map(|(group, side)| (group, (side == Side::High) != (mode % 2 == 1)))
        };
        let placed =
            || modes.iter().enumerate().filter_map(|(other, mode)| is_turned(other, (*mode)?));
        let suits_group = |mode: usize| {
            is_turned(member, mode)
                .is_none_or(|(group, own)| placed().all(|other| other != (group, !own)))
        };
        let open: Vec<usize> = (0..MODES)
            .filter(|&mode| !self.seats[member][mode].is_empty() && suits_group(mode))
            .collect();
        let used = channels.iter().take_while(|&&set| set != 0).count();
        let places = (0..channels.len().min(used + 1))
            .flat_map(|channel| open.iter().map(move |&mode| (channel, mode)));
        places
            .filter(|&(channel, mode)| self.fits(channels[channel] | mark(member, mode)))
            .collect()
    }

    fn fits(&mut self, set: u64) -> bool {
        /// What it costs to work a set out, against looking it up.
        const STEPS_A_SET: i64 = 30;
        self.steps_left -= 1;
        if let Some(&fits) = self.known.get(&set) {
            return fits;
        }
        self.steps_left -= STEPS_A_SET;
        let members = self.seats.iter().enumerate();
        let seats = members.filter_map(|(member, modes)| {
            modes.get((set >> (3 * member) & 7).checked_sub(1)? as usize)
        });
        let (high, low): (Vec<Seat>, Vec<Seat>) = seats.flatten().partition(|seat| seat.is_high);
        let fits = self.keep_their_floors(&low) && self.keep_their_floors(&high);
        self.known.insert(set, fits);
        fits
    }

    /// Of links on one carrier. Powers rise from the least, so one that passes its greatest proves that none will do.
    fn keep_their_floors(&self, seats: &[Seat]) -> bool {
        const MOST_ROUNDS: usize = 50;
        let problem = self.problem;
        let mut gains = Vec::new();
        for victim in seats {
            let row = &problem.couplings.sources[victim.link];
            for source in seats {
                let is_crossed = victim
                    .polarization
                    .zip(source.polarization)
                    .is_some_and(|(own, other)| own != other);
                let is_barred = |(other, conflict)| {
                    other == source.link
                        && (conflict == Conflict::Cosite
                            || conflict == Conflict::SamePath && !is_crossed)
                };
                if problem.conflicts.of(victim.link).any(is_barred) {
                    return false;
                }
                let entry = row
                    .binary_search_by_key(&source.link, |entry| entry.link())
                    .ok()
                    .map(|found| &row[found]);
                gains.push(entry.map_or(0.0, |own| {
                    victim.leak * f64::from(if is_crossed { own.cross() } else { own.co })
                }));
            }
        }
        let allowance = most_culled(&problem.model) + LEEWAY;
        let mut powers: Vec<f64> = seats.iter().map(|seat| seat.ask.least_power).collect();
        for _ in 0..MOST_ROUNDS {
            let mut has_risen = false;
            for (at, (seat, row)) in seats.iter().zip(gains.chunks(seats.len().max(1))).enumerate()
            {
                let i_over_n: f64 = row.iter().zip(&powers).map(|(gain, power)| gain * power).sum();
                let heard = (1.0 + i_over_n) / allowance;
                if heard > seat.ask.tolerance {
                    return false;
                }
                let power = heard * seat.ask.power_a_unit;
                has_risen |= power > 1.001 * powers[at];
                powers[at] = powers[at].max(power);
            }
            if !has_risen {
                break;
            }
        }
        true
    }
}

fn mark(member: usize, mode: usize) -> u64 {
    (mode as u64 + 1) << (3 * member)
}
