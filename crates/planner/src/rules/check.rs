//! The checker for the rules that need only the carriers. The scorer adds those that need levels.
//! It reads a plan as it is and shares no logic with the solvers.

use super::rings::{self, MixedSite};
use super::{Rule, Rules, Violation};
use crate::plan::{Carrier, Plan, SAME_MHZ};
use crate::settings::CarrierSource;
use crate::wording::listed;
use std::collections::BTreeMap;

/// The violations, and the mixed sites that no plan could avoid.
pub(crate) fn check(rules: &Rules, plan: &Plan) -> (Vec<Violation>, Vec<MixedSite>) {
    let mut checker = Checker { rules, plan, found: Vec::new() };
    checker.each_link();
    checker.equation_1();
    checker.equation_4();
    checker.each_path();
    checker.retunes();
    let excused = if rules.scenario.settings.high_low { checker.high_low() } else { Vec::new() };
    (checker.found, excused)
}

struct Checker<'a> {
    rules: &'a Rules,
    plan: &'a Plan,
    found: Vec<Violation>,
}

impl Checker<'_> {
    fn name(&self, link: usize) -> String {
        self.rules.scenario.network.link_name(link)
    }

    fn station_name(&self, station: usize) -> &str {
        &self.rules.scenario.network.stations[station].name
    }

    fn report(&mut self, rule: Rule, links: &[usize], stations: &[usize], message: String) {
        self.found.push(Violation {
            rule,
            message,
            links: links.to_vec(),
            stations: stations.to_vec(),
        });
    }

    fn on_air(&self, links: &[usize]) -> Vec<(usize, Carrier)> {
        links.iter().filter_map(|&link| Some((link, self.plan.links[link]?))).collect()
    }

    /// Whether `link` stays on a carrier that it is entitled to keep.
    fn is_held(&self, link: usize, carrier: &Carrier) -> bool {
        self.rules.held_carrier(link).is_some_and(|held| !held.differs_from(carrier))
    }

    fn each_link(&mut self) {
        let (rules, scenario) = (self.rules, &self.rules.scenario);
        let mut offered: BTreeMap<u64, Vec<Carrier>> = BTreeMap::new();
        for (link, carrier) in self.plan.links.iter().enumerate() {
            let Some(carrier) = carrier else {
                self.report(
                    Rule::NoCarrier,
                    &[link],
                    &[],
                    format!("{} has no carrier", self.name(link)),
                );
                continue;
            };
            if self.is_held(link, carrier) {
                continue;
            }
            let (freq_mhz, width_mhz) = (carrier.freq_mhz, carrier.bandwidth_mhz);
            if scenario.network.links[link].locked {
                let message =
                    format!("{} is locked, but has moved to {freq_mhz} MHz", self.name(link));
                self.report(Rule::Lock, &[link], &[], message);
            }
            if scenario.settings.own_widths && (width_mhz - rules.width_mhz(link)).abs() > SAME_MHZ
            {
                let message = format!(
                    "{} takes {width_mhz} MHz, not its own {} MHz",
                    self.name(link),
                    rules.width_mhz(link)
                );
                self.report(Rule::Width, &[link], &[], message);
            }
            // The paper's blocks are no licence. A plan outside them gets a notice instead.
            if scenario.settings.carrier_source != CarrierSource::Blocks {
                let offered = offered
                    .entry(width_mhz.to_bits())
                    .or_insert_with(|| rules.carriers_of_width(width_mhz));
                if offered.iter().all(|channel| channel.differs_from(carrier)) {
                    let message = format!(
                        "{} is on {freq_mhz} MHz, {width_mhz} MHz wide, which is no channel held",
                        self.name(link)
                    );
                    self.report(Rule::Channel, &[link], &[], message);
                }
            }
        }
    }

    /// One violation for each site, which names the first clash and points at all.
    fn equation_1(&mut self) {
        for site in &self.rules.sites.all {
            let (sent, received) = (self.on_air(&site.sending), self.on_air(&site.receiving));
            let clashing =
                |own: &[(usize, Carrier)], others: &[(usize, Carrier)]| -> Vec<(usize, Carrier)> {
                    let clashes = |(link, carrier): &&(usize, Carrier)| {
                        others.iter().any(|(other, theirs)| {
                            other != link && carrier.overlap_mhz(theirs) > 0.0
                        })
                    };
                    own.iter().filter(clashes).copied().collect()
                };
            let (sent, received) = (clashing(&sent, &received), clashing(&received, &sent));
            let Some((_, first)) = sent.first() else { continue };
            let names =
                |links: &[(usize, Carrier)]| listed(links.iter().map(|(link, _)| self.name(*link)));
            let message = format!(
                "{} sends and receives on overlapping carriers, first at {} MHz: {} against {}",
                self.station_name(site.stations[0]),
                first.freq_mhz,
                names(&sent),
                names(&received)
            );
            let links: Vec<usize> = sent.iter().chain(&received).map(|(link, _)| *link).collect();
            self.report(Rule::Equation1, &links, &site.stations, message);
        }
    }

    fn equation_4(&mut self) {
        let scenario = &self.rules.scenario;
        let width_mhz = scenario.settings.satellite_bandwidth_mhz;
        let tuned = scenario.network.dish_stations().into_iter().zip(&self.plan.dishes_mhz);
        let tuned: Vec<_> = tuned
            .filter_map(|(station, freq_mhz)| {
                Some((station, Carrier::new((*freq_mhz)?, width_mhz)))
            })
            .collect();
        for (index, &(a, carrier)) in tuned.iter().enumerate() {
            if let Some(&(b, _)) =
                tuned[..index].iter().find(|(_, other)| carrier.overlap_mhz(other) > 0.0)
            {
                let (first, second) = (self.station_name(b), self.station_name(a));
                let message = format!(
                    "The dishes at {first} and {second} share the carrier at {} MHz",
                    carrier.freq_mhz
                );
                self.report(Rule::Equation4, &[], &[b, a], message);
            }
        }
    }

    fn each_path(&mut self) {
        let polarized = self.rules.scenario.settings.polarization;
        for path in self.rules.sites.paths() {
            let (mut outward, mut back) = (self.on_air(&path.outward), self.on_air(&path.back));
            if polarized {
                self.same_path(&outward);
                self.same_path(&back);
            }
            // Sound pairs go first, then pairs that were on air before. What is left both ways is at fault.
            strike_pairs(&mut outward, &mut back, |a, b| {
                self.rules.are_paired(&a.1, &b.1) && !(polarized && a.1.is_crossed_with(&b.1))
            });
            strike_pairs(&mut outward, &mut back, |a, b| {
                self.is_held(a.0, &a.1) && self.is_held(b.0, &b.1)
            });
            for (&(a, ours), &(b, theirs)) in outward.iter().zip(&back) {
                if let (Some(spacing_mhz), false) =
                    (self.rules.duplex_spacing_mhz, self.rules.are_paired(&ours, &theirs))
                {
                    let apart_mhz = crate::plan::round_mhz((ours.freq_mhz - theirs.freq_mhz).abs());
                    let message = format!(
                        "{} and its return link are {apart_mhz} MHz apart, not {spacing_mhz} MHz",
                        self.name(a)
                    );
                    self.report(Rule::Duplex, &[a, b], &[], message);
                } else {
                    let message =
                        format!("{} and its return link have opposite polarisations", self.name(a));
                    self.report(Rule::Polarization, &[a, b], &[], message);
                }
            }
        }
    }

    fn same_path(&mut self, links: &[(usize, Carrier)]) {
        for (index, (link, carrier)) in links.iter().enumerate() {
            let clashes = |(_, other): &&(usize, Carrier)| {
                carrier.overlap_mhz(other) > 0.0 && !carrier.is_crossed_with(other)
            };
            if let Some((other, _)) = links[..index].iter().find(clashes) {
                let message = format!(
                    "Two links {} overlap at {} MHz without opposite polarisations",
                    self.name(*link),
                    carrier.freq_mhz
                );
                self.report(Rule::SamePath, &[*other, *link], &[], message);
            }
        }
    }

    fn retunes(&mut self) {
        let Some(most) = self.rules.scenario.settings.most_retunes else { return };
        let moved = |link: &&usize| match (self.rules.in_use.links[**link], self.plan.links[**link])
        {
            (Some(before), Some(after)) => before.differs_from(&after),
            _ => false,
        };
        let (mut hops, mut links) = (0, Vec::new());
        for path in self.rules.sites.paths() {
            hops += path
                .outward
                .iter()
                .filter(moved)
                .count()
                .max(path.back.iter().filter(moved).count());
            links.extend(path.outward.iter().chain(&path.back).filter(moved));
        }
        if hops > most as usize {
            self.report(
                Rule::Retunes,
                &links,
                &[],
                format!("{hops} hops are retuned; at most {most} may be"),
            );
        }
    }

    fn high_low(&mut self) -> Vec<MixedSite> {
        let sites = &self.rules.sites.all;
        let sends_both = |links: &[usize]| {
            let sent = self.on_air(links);
            sent.iter().any(|(_, carrier)| carrier.is_high())
                && sent.iter().any(|(_, carrier)| !carrier.is_high())
        };
        let mixed: Vec<bool> = sites.iter().map(|site| sends_both(&site.sending)).collect();
        let graph = rings::Graph::new(self.rules);
        let mut excused = Vec::new();
        for (index, site) in sites.iter().enumerate().filter(|(index, _)| mixed[*index]) {
            match graph.excuse(index, &mixed) {
                Some(excuse) => excused.push(excuse),
                None => {
                    let message =
                        format!("{} sends both high and low", self.station_name(site.stations[0]));
                    self.report(Rule::HighLow, &site.sending, &site.stations, message);
                }
            }
        }
        excused
    }
}

/// Removes one link from each list for as long as two match.
fn strike_pairs<T>(outward: &mut Vec<T>, back: &mut Vec<T>, matches: impl Fn(&T, &T) -> bool) {
    outward.retain(|ours| {
        back.iter()
            .position(|theirs| matches(ours, theirs))
            .map(|found| back.remove(found))
            .is_none()
    });
}
