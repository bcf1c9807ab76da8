//! The residual graph: what each arc could still carry, in whole units, so that a cut is exact.

use crate::backhaul::Backhaul;
use std::ops::Range;

pub(crate) type Units = i64;

/// The whole demand stays under this, where an `f64` still holds every whole number.
const MOST_UNITS: f64 = 1e15;
const FINEST_UNITS_A_MBPS: f64 = 1e12;

/// Arcs come in pairs, so `arc ^ 1` runs the other way. The hops' come first, then one from the core
/// to each site, and then one from each site to the users.
#[derive(Clone)]
pub(crate) struct Residual {
    pub sites: usize,
    pub hops: usize,
    pub spare: Vec<Units>,
    heads: Vec<u32>,
    /// The arcs that leave each site, one site after another.
    leaving: Vec<u32>,
    firsts: Vec<u32>,
    units_a_mbps: f64,
    demand_mbps: f64,
}

impl Residual {
    /// With the hops and the demands, and no supply yet.
    pub fn new(backhaul: &Backhaul) -> Self {
        let sites = backhaul.sites.len();
        let ends = backhaul.hops.iter().map(|hop| hop.ends);
        let ends = ends.chain((0..sites).map(|site| [sites, site]));
        let ends = ends.chain((0..sites).map(|site| [site, sites + 1]));
        let heads: Vec<u32> = ends.flat_map(|[tail, head]| [head as u32, tail as u32]).collect();

        let mut firsts = vec![0; sites + 3];
        heads.iter().for_each(|&head| firsts[head as usize + 1] += 1);
        (1..firsts.len()).for_each(|node| firsts[node] += firsts[node - 1]);
        let mut next = firsts.clone();
        let mut leaving = vec![0; heads.len()];
        for arc in 0..heads.len() {
            let place = &mut next[heads[arc ^ 1] as usize];
            leaving[*place as usize] = arc as u32;
            *place += 1;
        }

        let demand_mbps = backhaul.demand_mbps();
        let mut units_a_mbps = FINEST_UNITS_A_MBPS;
        while units_a_mbps > 1.0 && demand_mbps * units_a_mbps > MOST_UNITS {
            units_a_mbps /= 10.0;
        }
        let spare = vec![0; heads.len()];
        let hops = backhaul.hops.len();
        let mut graph =
            Self { sites, hops, spare, heads, leaving, firsts, units_a_mbps, demand_mbps };
        let rates_mbps = backhaul.hops.iter().flat_map(|hop| hop.rates_mbps);
        rates_mbps.enumerate().for_each(|(arc, rate_mbps)| graph.widen(arc, rate_mbps));
        for (site, own) in backhaul.sites.iter().enumerate() {
            graph.widen(graph.demand_arc(site), own.demand_mbps);
        }
        graph
    }

    /// Twice the whole demand is as good as no limit.
    pub fn units(&self, mbps: f64) -> Units {
        (mbps.min(2.0 * self.demand_mbps + 1.0) * self.units_a_mbps).round() as Units
    }

    pub fn mbps(&self, units: Units) -> f64 {
        units as f64 / self.units_a_mbps
    }

    pub fn widen(&mut self, arc: usize, more_mbps: f64) {
        self.spare[arc] += self.units(more_mbps);
    }

    pub fn core(&self) -> usize {
        self.sites
    }

    pub fn users(&self) -> usize {
        self.sites + 1
    }

    pub fn supply_arc(&self, site: usize) -> usize {
        2 * (self.hops + site)
    }

    pub fn demand_arc(&self, site: usize) -> usize {
        2 * (self.hops + self.sites + site)
    }

    #[inline]
    pub fn head(&self, arc: usize) -> usize {
        self.heads[arc] as usize
    }

    /// Places for [`Self::arc_at`]: those of the arcs that leave `node`.
    #[inline]
    pub fn places(&self, node: usize) -> Range<usize> {
        self.firsts[node] as usize..self.firsts[node + 1] as usize
    }

    #[inline]
    pub fn arc_at(&self, place: usize) -> usize {
        self.leaving[place] as usize
    }

    #[inline]
    pub fn push(&mut self, arc: usize, amount: Units) {
        self.spare[arc] -= amount;
        self.spare[arc ^ 1] += amount;
    }

    /// The sites that `starts` lead to over the arcs that are open, the nearest first, and at most `most`.
    pub fn reach(
        &self,
        starts: impl IntoIterator<Item = usize>,
        is_open: impl Fn(usize) -> bool,
        is_seen: &mut [bool],
        most: usize,
    ) -> Vec<usize> {
        let mut found: Vec<usize> = starts.into_iter().collect();
        found.retain(|&site| !std::mem::replace(&mut is_seen[site], true));
        let mut done = 0;
        while done < found.len() && found.len() < most {
            for arc in self.places(found[done]).map(|place| self.arc_at(place)) {
                let head = self.head(arc);
                if head < self.sites && !is_seen[head] && is_open(arc) {
                    is_seen[head] = true;
                    found.push(head);
                }
            }
            done += 1;
        }
        found
    }

    /// For each site, whether more could flow to it from the core.
    pub fn fed_sites(&self) -> Vec<bool> {
        let mut is_fed = vec![false; self.sites];
        let starts = (0..self.sites).filter(|&site| self.spare[self.supply_arc(site)] > 0);
        self.reach(starts, |arc| self.spare[arc] > 0, &mut is_fed, usize::MAX);
        is_fed
    }
}
