//! Where dishes save the most when a hop fails.
//!
//! What they save is submodular, so taking the best site each time comes close. Exchanging one dish
//! and then two at a time, and starting again from other sites, mends the rest.

use crate::backhaul::Backhaul;
use crate::detour::Detours;
use crate::failures::Failures;

/// For each failure the nearest sites are worked out exactly, and the others count as if no hop were
/// down. This many pairs of a failure and a site are shared between the failures.
const EXACT_PAIRS: usize = 400_000;
const LEAST_NEAR: usize = 16;
const MOST_RESTARTS: usize = 12;
/// A smaller gain is rounding.
const LEAST_GAIN_MBPS: f64 = 1e-7;

struct Choice {
    sites: Vec<usize>,
    loss_mbps: f64,
}

impl Choice {
    fn beats(&self, other: &Self) -> bool {
        self.sites.len() == other.sites.len() && self.loss_mbps < other.loss_mbps - LEAST_GAIN_MBPS
    }
}

struct Search<'a> {
    /// With no dishes.
    backhaul: Backhaul,
    rates_mbps: &'a [Option<f64>],
    steps_left: i64,
}

impl Backhaul {
    /// The `count` sites, in order, at which dishes leave the least unserved on average over the
    /// failures of one hop. They stand in place of its own dishes.
    ///
    /// `rates_mbps` has what a dish would get at each site, or `None` where there can be none. Once
    /// `steps` are spent, no further exchange is tried.
    pub fn best_dish_sites(
        &self,
        rates_mbps: &[Option<f64>],
        count: usize,
        steps: i64,
    ) -> Vec<usize> {
        let mut search =
            Search { backhaul: self.without_satellite(), rates_mbps, steps_left: steps };
        let mut best = search.improved(Vec::new(), count);
        let mut gains = search.gains(&[]);
        for _ in 0..MOST_RESTARTS {
            let others =
                (0..gains.len()).filter(|site| gains[*site] > 0 && !best.sites.contains(site));
            let first = others.max_by_key(|&site| gains[site]);
            let Some(first) = first.filter(|_| count > 1 && search.could_beat(&best)) else {
                break;
            };
            gains[first] = 0;
            let other = search.improved(vec![first], count);
            if other.beats(&best) {
                best = other;
            }
        }
        (0..self.sites.len()).filter(|site| best.sites.contains(site)).collect()
    }
}

impl Search<'_> {
    fn failures(&mut self, chosen: &[usize]) -> Failures {
        let mut backhaul = self.backhaul.clone();
        for &site in chosen {
            backhaul.sites[site].dish_mbps = self.rates_mbps[site].unwrap_or(0.0);
        }
        self.steps_left -= 10 * backhaul.sites.len() as i64;
        Failures::new(&backhaul)
    }

    fn judged(&mut self, sites: Vec<usize>) -> Choice {
        let mut failures = self.failures(&sites);
        let loss_mbps = failures.mean_unserved_mbps();
        self.steps_left -= failures.detours.steps as i64;
        Choice { sites, loss_mbps }
    }

    fn could_beat(&self, choice: &Choice) -> bool {
        self.steps_left >= 0 && choice.loss_mbps > 0.0
    }

    fn improved(&mut self, start: Vec<usize>, count: usize) -> Choice {
        let sites = self.filled(start, count, &[]);
        let mut best = self.judged(sites);
        while let Some(better) = self.exchanged(&best) {
            best = better;
        }
        best
    }

    /// Adds the best site until there are `count`. The first that it adds is none of `barred`.
    fn filled(&mut self, mut chosen: Vec<usize>, count: usize, mut barred: &[usize]) -> Vec<usize> {
        while chosen.len() < count {
            let gains = self.gains(&chosen);
            let is_open = |site: &usize| !chosen.contains(site) && !barred.contains(site);
            let offers = (0..gains.len()).rev().filter(is_open);
            let offers =
                offers.filter_map(|site| Some((gains[site], self.rates_mbps[site]?, site)));
            let best = offers.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let Some((.., site)) = best else { break };
            chosen.push(site);
            barred = &[];
        }
        chosen
    }

    /// The first better choice that gives up one site, or else two.
    fn exchanged(&mut self, choice: &Choice) -> Option<Choice> {
        let chosen = &choice.sites;
        let ones = chosen.iter().map(|&site| [site; 2]);
        let twos = (0..chosen.len()).flat_map(|a| (0..a).map(move |b| [chosen[a], chosen[b]]));
        for given_up in ones.chain(twos) {
            if !self.could_beat(choice) {
                break;
            }
            let kept = chosen.iter().copied().filter(|site| !given_up.contains(site)).collect();
            let other = self.filled(kept, chosen.len(), &given_up);
            let other = self.judged(other);
            if other.beats(choice) {
                return Some(other);
            }
        }
        None
    }

    /// What one more dish would save at each site, summed over the failures.
    fn gains(&mut self, chosen: &[usize]) -> Vec<i128> {
        let mut failures = self.failures(chosen);
        let rates_mbps = self.rates_mbps;
        let hops = &self.backhaul.hops;
        let saved = |detours: &mut Detours, site: usize, is_open: &dyn Fn(usize) -> bool| {
            let rate = detours.graph.units(rates_mbps[site].unwrap_or(0.0));
            let ends = [site, detours.graph.users()];
            i128::from(detours.trying(|detours| detours.push(ends, rate, &is_open)))
        };
        let Failures { detours, is_fed, .. } = &mut failures;
        let with_all_up = |site: usize| {
            if is_fed[site] { 0 } else { saved(detours, site, &|node| !is_fed[node]) }
        };
        let with_all_up: Vec<i128> = (0..rates_mbps.len()).map(with_all_up).collect();

        let mut gains: Vec<i128> =
            with_all_up.iter().map(|gain| gain * hops.len().max(1) as i128).collect();
        let most_near =
            if self.steps_left < 0 { 0 } else { EXACT_PAIRS / hops.len().max(1) }.max(LEAST_NEAR);
        let mut is_near = vec![false; rates_mbps.len() + 2];
        for (hop, own) in hops.iter().enumerate() {
            failures.without(hop, |detours, is_fed, loss| {
                // What is lost is a demand at the site that lost it.
                let arc = detours.graph.demand_arc(loss.site);
                detours.set_spare(arc, detours.graph.spare[arc] + loss.amount);
                let graph = &detours.graph;
                let losers = (loss.amount > 0).then_some(loss.site);
                let mut near =
                    graph.reach(losers, |arc| graph.spare[arc ^ 1] > 0, &mut is_near, most_near);
                let starved =
                    own.ends.into_iter().chain(near.clone()).filter(|&site| !is_fed[site]);
                near.iter().filter(|&&site| !is_fed[site]).for_each(|&site| is_near[site] = false);
                near.retain(|&site| is_fed[site]);
                near.extend(graph.reach(
                    starved,
                    |arc| !is_fed[graph.head(arc)],
                    &mut is_near,
                    most_near,
                ));
                for &site in &near {
                    gains[site] += saved(detours, site, &|node| !is_fed[node] || is_near[node])
                        - with_all_up[site];
                }
                near.into_iter().for_each(|site| is_near[site] = false);
            });
        }
        self.steps_left -= failures.detours.steps as i64;
        gains
    }
}
