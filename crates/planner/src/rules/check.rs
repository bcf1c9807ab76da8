//! The checker for the rules that need only the carriers. The scorer adds those that need levels.
//! It reads a plan as it is, and uses none of the tables that the solvers compile from the rules.

use super::pinned;
use super::resolved::Rules;
use super::rings::{self, MixedSite};
use super::sides::sides;
use super::violation::{Rule, Violation};
use crate::bands::Side;
use crate::carrier::{Carrier, is_same_mhz, round_mhz};
use crate::figures::Figures;
use crate::hops::Hop;
use crate::ids::{LinkId, SiteId, numbers};
use crate::plan::Plan;
use crate::settings::CarrierSource;
use crate::sites::SharedPath;
use crate::wording::listed;
use typed_index_collections::TiVec;

/// The violations, and the mixed sites that no plan could avoid.
pub(crate) fn check(rules: &Rules, plan: &Plan) -> (Vec<Violation>, Vec<MixedSite>) {
    let mut checker = Checker { rules, plan, found: Vec::new() };
    rules.in_use.keys().for_each(|link| checker.link(link));
    rules.in_use.keys().for_each(|link| checker.power(link));
    checker.equation_1();
    checker.dishes();
    rules.sites.paths.iter().for_each(|path| checker.path(path));
    rules.scenario.hops().all().iter().for_each(|hop| checker.hop(hop));
    checker.retunes();
    let excused = if rules.scenario.settings.high_low { checker.high_low() } else { Vec::new() };
    (checker.found, excused)
}

#[derive(Clone, Copy)]
struct OnAir {
    link: LinkId,
    carrier: Carrier,
}

struct Checker<'a> {
    rules: &'a Rules,
    plan: &'a Plan,
    found: Vec<Violation>,
}

impl Checker<'_> {
    fn name(&self, link: LinkId) -> String {
        self.rules.scenario.network.link_name(link.0)
    }

    fn station_name(&self, station: usize) -> &str {
        &self.rules.scenario.network.stations[station].name
    }

    fn report(&mut self, rule: Rule, links: &[LinkId], stations: &[usize], message: String) {
        let links = numbers(links.iter().copied());
        self.found.push(Violation { rule, message, links, stations: stations.to_vec() });
    }

    fn on_air(&self, links: &[LinkId]) -> Vec<OnAir> {
        let on_air = |&link: &LinkId| Some(OnAir { link, carrier: self.plan.links[link.0]? });
        links.iter().filter_map(on_air).collect()
    }

    /// Whether a link stays on a carrier that it is entitled to keep.
    fn is_held(&self, own: &OnAir) -> bool {
        self.rules.held_carrier(own.link).is_some_and(|held| !held.differs_from(&own.carrier))
    }

    fn link(&mut self, link: LinkId) {
        let rules = self.rules;
        let settings = &rules.scenario.settings;
        let Some(carrier) = self.plan.links[link.0] else {
            let message = format!("{} has no carrier", self.name(link));
            return self.report(Rule::NoCarrier, &[link], &[], message);
        };
        if self.is_held(&OnAir { link, carrier }) {
            return;
        }
        let Carrier { freq_mhz, bandwidth_mhz, .. } = carrier;
        if rules.is_locked(link) {
            let message = format!("{} is locked, but has moved to {freq_mhz} MHz", self.name(link));
            self.report(Rule::Lock, &[link], &[], message);
        }
        let own_mhz = rules.width_mhz(link.0);
        let is_chosen = || {
            rules.is_width_free(link) && rules.band_plan(link).widths_mhz().contains(&bandwidth_mhz)
        };
        if settings.own_widths && !is_same_mhz(bandwidth_mhz, own_mhz) && !is_chosen() {
            let message =
                format!("{} takes {bandwidth_mhz} MHz, not its own {own_mhz} MHz", self.name(link));
            self.report(Rule::Width, &[link], &[], message);
        }
        // The paper's blocks are no licence. A plan outside them gets a notice instead.
        let is_in_blocks = settings.carrier_source == CarrierSource::Blocks
            && rules.band_plan(link).is_from_settings()
            && rules.band_plan(link).covers(freq_mhz);
        if !is_in_blocks && !self.is_on_offer(link, &carrier) {
            let message = format!(
                "{} is on {freq_mhz} MHz, {bandwidth_mhz} MHz wide, which is no channel held",
                self.name(link)
            );
            self.report(Rule::Channel, &[link], &[], message);
        }
    }

    fn power(&mut self, link: LinkId) {
        const ROUNDING_DB: f64 = 1e-9;
        let scenario = &self.rules.scenario;
        let planned_dbw = self.plan.power_dbw(link.0);
        let full_dbw = planned_dbw.unwrap_or(scenario.power_dbw(link.0));
        let atpc_db = self.plan.atpc_db(link.0).unwrap_or(scenario.network.links[link.0].atpc_db);
        let is_guess = planned_dbw.is_none() && scenario.assumed(link.0).contains(Figures::POWER);
        let has_radio = scenario.network.links[link.0].radio.is_some() && !is_guess;
        let in_its_range =
            planned_dbw.map(|power_dbw| (power_dbw, scenario.power_range_dbw(link.0), "its"));
        let sent_dbw = [full_dbw, full_dbw - atpc_db].into_iter().filter(|_| has_radio);
        let in_the_radios =
            sent_dbw.map(|power_dbw| (power_dbw, scenario.radio_range_dbw(link.0), "its radio's"));
        let breach =
            in_its_range.into_iter().chain(in_the_radios).find(|(power_dbw, range_dbw, _)| {
                !(range_dbw.start() - ROUNDING_DB..=range_dbw.end() + ROUNDING_DB)
                    .contains(power_dbw)
            });
        if let Some((power_dbw, range_dbw, whose)) = breach {
            let (least_dbw, most_dbw) = range_dbw.into_inner();
            let message = format!(
                "{} sends {power_dbw:.2} dBW, outside {whose} range of {least_dbw:.2} to {most_dbw:.2} dBW",
                self.name(link)
            );
            self.report(Rule::Power, &[link], &[], message);
        }
    }

    /// At the carrier's width, which need not be the link's own.
    fn is_on_offer(&self, link: LinkId, carrier: &Carrier) -> bool {
        let is_among = |offered: &[Carrier]| offered.iter().any(|own| !own.differs_from(carrier));
        is_among(self.rules.free_carriers(link))
            || is_among(&self.rules.band_plan(link).carriers_of_width(carrier.bandwidth_mhz))
    }

    /// One violation for each site, which names the first clash and points at all.
    fn equation_1(&mut self) {
        let rules = self.rules;
        let clashing = |own: &[OnAir], others: &[OnAir]| -> Vec<OnAir> {
            let clashes = |own: &&OnAir| {
                let mut others = others.iter().filter(|other| other.link != own.link);
                others.any(|other| rules.overlap(&own.carrier, &other.carrier))
            };
            own.iter().filter(clashes).copied().collect()
        };
        for site in &self.rules.sites.all {
            let all_sent = self.on_air(&site.sending);
            let all_received = self.on_air(&site.receiving);
            let sent = clashing(&all_sent, &all_received);
            let Some(first) = sent.first() else { continue };
            let received = clashing(&all_received, &all_sent);
            let names = |links: &[OnAir]| listed(links.iter().map(|own| self.name(own.link)));
            let message = format!(
                "{} sends and receives on overlapping carriers, first at {} MHz: {} against {}",
                self.station_name(site.stations[0]),
                first.carrier.freq_mhz,
                names(&sent),
                names(&received)
            );
            let links: Vec<LinkId> = sent.iter().chain(&received).map(|own| own.link).collect();
            self.report(Rule::Equation1, &links, &site.stations, message);
        }
    }

    /// Each on a carrier of the satellite, and unless they may share, on one of its own (equation 4).
    fn dishes(&mut self) {
        let scenario = &self.rules.scenario;
        let width_mhz = scenario.settings.satellite_bandwidth_mhz;
        let tuned = scenario.network.dish_stations().into_iter().zip(&self.plan.dishes_mhz);
        let tuned: Vec<_> = tuned
            .filter_map(|(station, freq_mhz)| {
                Some((station, Carrier::new((*freq_mhz)?, width_mhz)))
            })
            .collect();
        for (index, &(station, carrier)) in tuned.iter().enumerate() {
            if self.rules.satellite_carrier_at(carrier.freq_mhz).is_none() {
                let message = format!(
                    "The dish at {} is on {} MHz, where the satellite has no carrier",
                    self.station_name(station),
                    carrier.freq_mhz
                );
                self.report(Rule::DishCarrier, &[], &[station], message);
            }
            let rivals = if scenario.settings.dishes_share { &[] } else { &tuned[..index] };
            let earlier = rivals.iter().find(|(_, other)| carrier.overlaps(other));
            if let Some(&(earlier, _)) = earlier {
                let message = format!(
                    "The dishes at {} and {} share the carrier at {} MHz",
                    self.station_name(earlier),
                    self.station_name(station),
                    carrier.freq_mhz
                );
                self.report(Rule::Equation4, &[], &[earlier, station], message);
            }
        }
    }

    fn path(&mut self, path: &SharedPath) {
        if self.rules.scenario.settings.polarization {
            self.same_path(&self.on_air(&path.outward));
            self.same_path(&self.on_air(&path.back));
        }
    }

    fn xpic(&mut self, link: LinkId) {
        let Some(twin) = self.rules.scenario.xpic_twin(link).filter(|&twin| twin > link) else {
            return;
        };
        let [a, b] = self.on_air(&[link, twin])[..] else { return };
        let are_held = self.is_held(&a) && self.is_held(&b);
        if !(are_held || a.carrier.is_crossed_on_the_channel_of(&b.carrier)) {
            let message = format!(
                "The two links {} are an XPIC pair, but are not crossed on one channel",
                self.name(link)
            );
            self.report(Rule::Xpic, &[link, twin], &[], message);
        }
    }

    fn hop(&mut self, hop: &Hop) {
        hop.links.iter().for_each(|&link| self.xpic(LinkId(link)));
        let rules = self.rules;
        let polarized = rules.scenario.settings.polarization;
        let pairs = hop.pairs.iter();
        let (outward, back): (Vec<LinkId>, Vec<LinkId>) =
            pairs.filter_map(|pair| Some((LinkId(pair.go?), LinkId(pair.back?)))).unzip();
        let [mut outward, mut back] = [outward, back].map(|links| self.on_air(&links));
        let are_paired =
            |a: &OnAir, b: &OnAir| rules.band_plan(a.link).are_paired(&a.carrier, &b.carrier);
        // Sound pairs go first, then pairs that were on air before. What is left both ways is at fault.
        strike_pairs(&mut outward, &mut back, &|a, b| {
            are_paired(a, b) && !(polarized && a.carrier.is_crossed_with(&b.carrier))
        });
        strike_pairs(&mut outward, &mut back, &|a, b| self.is_held(a) && self.is_held(b));
        for (a, b) in outward.iter().zip(&back) {
            let name = self.name(a.link);
            if !are_paired(a, b) {
                let apart_mhz = round_mhz((a.carrier.freq_mhz - b.carrier.freq_mhz).abs());
                let spacing_mhz = rules.band_plan(a.link).duplex_spacing_mhz();
                let expected = match spacing_mhz.filter(|&mhz| !is_same_mhz(mhz, apart_mhz)) {
                    Some(spacing_mhz) => format!("not {spacing_mhz} MHz"),
                    None => "on no pair of the channel plan".into(),
                };
                let message =
                    format!("{name} and its return link are {apart_mhz} MHz apart, {expected}");
                self.report(Rule::Duplex, &[a.link, b.link], &[], message);
            } else {
                let message = format!("{name} and its return link have opposite polarisations");
                self.report(Rule::Polarization, &[a.link, b.link], &[], message);
            }
        }
    }

    fn same_path(&mut self, links: &[OnAir]) {
        for (index, OnAir { link, carrier }) in links.iter().enumerate() {
            let clashes = |other: &&OnAir| {
                self.rules.overlap(carrier, &other.carrier)
                    && !carrier.is_crossed_with(&other.carrier)
            };
            if let Some(other) = links[..index].iter().find(clashes) {
                let message = format!(
                    "Two links {} overlap at {} MHz without opposite polarisations",
                    self.name(*link),
                    carrier.freq_mhz
                );
                self.report(Rule::SamePath, &[other.link, *link], &[], message);
            }
        }
    }

    fn retunes(&mut self) {
        let Some(most) = self.rules.scenario.settings.most_retunes else { return };
        let has_moved = |link: LinkId| match (self.rules.in_use[link], self.plan.links[link.0]) {
            (Some(before), Some(after)) => before.differs_from(&after),
            _ => false,
        };
        let hops = self.rules.scenario.hops().count_where(|link| has_moved(LinkId(link)));
        if hops > most as usize {
            let links = self.rules.sites.paths.iter().flat_map(SharedPath::links);
            let moved: Vec<LinkId> = links.filter(|&link| has_moved(link)).collect();
            let message = format!("{hops} hops are retuned; at most {most} may be");
            self.report(Rule::Retunes, &moved, &[], message);
        }
    }

    fn high_low(&mut self) -> Vec<MixedSite> {
        let rules = self.rules;
        let sides = sides(&rules.scenario, &self.plan.links);
        let sends_both = |links: &[LinkId]| {
            let sends = |side: &Side| links.iter().any(|&link| sides[link] == Some(*side));
            [Side::Low, Side::High].iter().all(sends)
        };
        let mixed: TiVec<SiteId, bool> =
            rules.sites.all.iter().map(|site| sends_both(&site.sending)).collect();
        let graph = rings::Graph::new(rules);
        let mut excused = Vec::new();
        for (id, site) in rules.sites.all.iter_enumerated().filter(|(id, _)| mixed[*id]) {
            match graph.excuse(id, &mixed).or_else(|| pinned::excuse(rules, &sides, id, &mixed)) {
                Some(excuse) => excused.push(excuse),
                None => {
                    let mut message =
                        format!("{} sends both high and low", self.station_name(site.stations[0]));
                    if rules.scenario.bands().all().len() > 1 {
                        message += &format!(" at {}", rules.band_plan(site.sending[0]).name());
                    }
                    self.report(Rule::HighLow, &site.sending, &site.stations, message);
                }
            }
        }
        excused
    }
}

/// Removes one link from each list for as long as two match.
fn strike_pairs(
    outward: &mut Vec<OnAir>,
    back: &mut Vec<OnAir>,
    matches: &dyn Fn(&OnAir, &OnAir) -> bool,
) {
    outward.retain(|ours| {
        let found = back.iter().position(|theirs| matches(ours, theirs));
        found.map(|found| back.remove(found)).is_none()
    });
}
