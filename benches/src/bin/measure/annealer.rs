//! The reference for the traffic objective: a plain annealer on each link's load over its rate, under
//! the paper's rules. It shares nothing with the search but the scorer that gives it its couplings.

use crate::networks::plan_on;
use fastrand::Rng;
use skyhop_planner::{Model, Plan, Score};
use skyhop_propagation::units::Db;

const MOVES: u32 = 1_500_000;
/// A high power of each link's use, summed, stands in for the highest.
const POWER: i32 = 24;
const TEMPERATURES: [f64; 2] = [0.5, 1e-4];
/// For each breach of equation 1.
const FINES: [f64; 2] = [0.3, 1e3];

struct State {
    /// By carrier, then by link.
    snr: Vec<Vec<f64>>,
    /// By source: each victim, and its I/N on the same carrier.
    victims: Vec<Vec<(usize, f64)>>,
    /// By link: those that equation 1 keeps off its carrier.
    rivals: Vec<Vec<usize>>,
    /// Scaled so that the busiest link, alone, is just full.
    loads_bits: Vec<f64>,
    carriers: Vec<usize>,
    /// By link, then by carrier.
    i_over_n: Vec<Vec<f64>>,
}

impl State {
    fn new(model: &Model, loads_mbps: &[f64]) -> Self {
        let links = &model.scenario.network.links;
        let all_on = |&carrier| Score::of(model, &plan_on(model, links.iter().map(|_| carrier)));
        let scores: Vec<Score> = model.rules.carriers.iter().map(all_on).collect();
        let snr: Vec<Vec<f64>> = scores
            .iter()
            .map(|score| score.links.iter().flatten().map(|own| Db(own.alone_db).ratio()).collect())
            .collect();
        let mut victims = vec![Vec::new(); links.len()];
        let mut i_over_n = vec![vec![0.0; snr.len()]; links.len()];
        for (victim, sources) in
            scores[0].worst_interferers(model, links.len()).iter().take(links.len()).enumerate()
        {
            for source in sources {
                victims[source.link].push((victim, Db(source.i_over_n_db).ratio()));
                i_over_n[victim][0] += Db(source.i_over_n_db).ratio();
            }
        }
        let meet = |a: usize, b: usize| {
            links[a].tx.station == links[b].rx.station || links[a].rx.station == links[b].tx.station
        };
        let busiest = loads_mbps
            .iter()
            .zip(&snr[0])
            .map(|(load, snr)| load / (1.0 + snr).log2())
            .fold(0.0, f64::max);
        Self {
            rivals: (0..links.len())
                .map(|own| (0..links.len()).filter(|&other| meet(own, other)).collect())
                .collect(),
            loads_bits: loads_mbps.iter().map(|load| load / busiest).collect(),
            carriers: vec![0; links.len()],
            snr,
            victims,
            i_over_n,
        }
    }

    fn cost(&self, link: usize, carrier: usize, more_i_over_n: f64) -> f64 {
        let sinr = self.snr[carrier][link]
            / (1.0 + (self.i_over_n[link][carrier] + more_i_over_n).max(0.0));
        // Far past full, the cost grows only slowly, so that no one link freezes the search.
        (self.loads_bits[link] / (1.0 + sinr).log2()).powi(POWER).ln_1p()
    }

    fn change(&self, link: usize, to: usize, fine: f64) -> f64 {
        let from = self.carriers[link];
        let breaches = |carrier: usize| {
            self.rivals[link].iter().filter(|&&other| self.carriers[other] == carrier).count()
                as f64
        };
        let mut change = self.cost(link, to, 0.0) - self.cost(link, from, 0.0)
            + fine * (breaches(to) - breaches(from));
        for &(victim, level) in self.victims[link].iter().filter(|own| self.loads_bits[own.0] > 0.0)
        {
            let carrier = self.carriers[victim];
            if carrier == from || carrier == to {
                change += self.cost(victim, carrier, if carrier == to { level } else { -level })
                    - self.cost(victim, carrier, 0.0);
            }
        }
        change
    }

    fn retune(&mut self, link: usize, to: usize) {
        let from = std::mem::replace(&mut self.carriers[link], to);
        for &(victim, level) in &self.victims[link] {
            self.i_over_n[victim][from] -= level;
            self.i_over_n[victim][to] += level;
        }
    }
}

pub fn annealed(model: &Model, loads_mbps: &[f64]) -> Plan {
    let mut state = State::new(model, loads_mbps);
    let mut rng = Rng::with_seed(1);
    let offered = &model.rules.carriers;
    for step in 0..MOVES {
        let ramp = |[first, last]: [f64; 2]| {
            first * (last / first).powf(f64::from(step) / f64::from(MOVES))
        };
        let link = rng.usize(..state.carriers.len());
        let to = (state.carriers[link] + rng.usize(1..offered.len())) % offered.len();
        if state.change(link, to, ramp(FINES)) < -ramp(TEMPERATURES) * rng.f64().ln() {
            state.retune(link, to);
        }
    }
    plan_on(model, state.carriers.iter().map(|&carrier| offered[carrier]))
}
