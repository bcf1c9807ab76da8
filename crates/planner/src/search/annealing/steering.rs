//! Steering the search by the traffic: each link aims at its load, and those in a cut weigh more.

use super::state::State;
use crate::backhaul::{part_of, rates_mbps};
use crate::ids::LinkId;
use crate::objective::service_of;
use crate::score::link_ceilings_mbps;
use crate::search::problem::Problem;
use crate::search::rate::capacity;
use skyhop_traffic::{Backhaul, Throughput};
use typed_index_collections::TiVec;

/// The routes follow the plan at every so many reviews, so that the pressures have time to tell.
const REVIEWS_A_ROUTING: u32 = 12;
/// Past this many links a routing costs more than the sweeps between, so they are rarer.
const OFTEN_ROUTED_LINKS: f64 = 300.0;
/// A link or a dish that always holds the delivered traffic back weighs this many times more.
const CUT_WEIGHT: f64 = 15.0;
/// How fast that weight follows the cut, at each routing.
const CUT_MEMORY: f64 = 0.75;

pub(super) struct Steering {
    /// The capacity that each link's load needs.
    pub aims: TiVec<LinkId, f64>,
    ceilings_mbps: Vec<f64>,
    /// The weights of the sum-rate, for the links and then the dishes.
    plain_weights: Vec<f64>,
    /// How often each of those has been in the minimum cut of late.
    cut_shares: Vec<f64>,
    best_share: f64,
    reviews: u32,
}

fn link_rates_mbps(state: &State) -> Vec<f64> {
    let rules = &state.problem.model.rules;
    let rate_mbps = |link: LinkId| {
        rules.width_mhz(link.0)
            * state.utility.curves.of_link(link).rate(state.sums[link].capacity(0.0))
    };
    state.sums.keys().map(rate_mbps).collect()
}

fn dish_rates_mbps(state: &State) -> Vec<f64> {
    let model = &state.problem.model;
    let rate_mbps = |dish| {
        let (option, i_over_n) = state.dishes.reception(dish);
        let width_mhz =
            model.scenario.settings.satellite_bandwidth_mhz * state.dishes.time_share(dish);
        width_mhz * state.utility.curves.of_dishes.rate(capacity(option.sinr(i_over_n)))
    };
    model.dishes.keys().map(rate_mbps).collect()
}

impl Steering {
    pub fn new(problem: &Problem) -> Self {
        let model = &problem.model;
        Self {
            aims: vec![0.0; model.links.len()].into(),
            ceilings_mbps: link_ceilings_mbps(model),
            plain_weights: Vec::new(),
            cut_shares: vec![0.0; model.links.len() + model.dishes.len()],
            best_share: 0.0,
            reviews: 0,
        }
    }

    /// Returns how the plan serves the traffic. The aims go `reach` of the way from the best share so
    /// far to that with no interference.
    pub fn review(&mut self, state: &mut State, reach: f64) -> [i64; 3] {
        let layout = state.problem.model.layout();
        let dishes_mbps = dish_rates_mbps(state);
        let now = layout.backhaul(&link_rates_mbps(state), &dishes_mbps);
        let throughput = now.throughput();
        if state.clashes == 0 && throughput.cut_off_mbps == 0.0 {
            self.best_share = self.best_share.max(throughput.least_share);
        }
        let rarity = (self.aims.len() as f64 / OFTEN_ROUTED_LINKS).max(1.0).sqrt();
        if self.reviews.is_multiple_of((f64::from(REVIEWS_A_ROUTING) * rarity) as u32) {
            self.aim(state, &now, layout.backhaul(&self.ceilings_mbps, &dishes_mbps), reach);
            self.weigh(state, &now, &throughput);
        }
        self.reviews += 1;
        service_of(&throughput)
    }

    /// Aims at the share that the plan now has, from the next review on.
    pub fn settle(&mut self) {
        self.best_share = 0.0;
        self.reviews = 0;
    }

    fn aim(&mut self, state: &State, now: &Backhaul, mut ideal: Backhaul, reach: f64) {
        let model = &state.problem.model;
        let ceiling_share = ideal.throughput().least_share;
        let share = ceiling_share - (1.0 - reach) * (ceiling_share - self.best_share).max(0.0);
        ideal.sites.iter_mut().for_each(|site| site.demand_mbps *= share);
        let loads_mbps = ideal.lightest_loads_mbps(&rates_mbps(now));
        let loads_mbps = model.layout().link_loads_mbps(&ideal, &self.ceilings_mbps, &loads_mbps);
        for (link, aim) in self.aims.iter_mut_enumerated() {
            *aim = state
                .utility
                .curves
                .of_link(link)
                .capacity_for(part_of(loads_mbps[link.0], model.rules.width_mhz(link.0)));
        }
    }

    fn weigh(&mut self, state: &mut State, now: &Backhaul, throughput: &Throughput) {
        let layout = state.problem.model.layout();
        let is_starved = |site: usize| throughput.starved.binary_search(&site).is_ok();
        let links = layout.ways.iter().map(|&(hop, way)| {
            let ends = now.hops[hop].ends;
            !is_starved(ends[way]) && is_starved(ends[1 - way])
        });
        let is_in_cut = links.chain(layout.dish_sites.iter().map(|&site| is_starved(site)));
        let utility = &mut state.utility;
        if self.plain_weights.is_empty() {
            self.plain_weights =
                utility.links.iter().chain(&utility.dishes).map(|own| own.weight).collect();
        }
        for (index, (priority, is_in_cut)) in
            utility.links.iter_mut().chain(&mut utility.dishes).zip(is_in_cut).enumerate()
        {
            let share = &mut self.cut_shares[index];
            *share = CUT_MEMORY * *share + (1.0 - CUT_MEMORY) * f64::from(is_in_cut);
            priority.weight = self.plain_weights[index] * (1.0 + CUT_WEIGHT * *share);
        }
    }
}
