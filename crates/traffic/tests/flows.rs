//! Seeded random graphs, against another library's maximum flow and against brute force.

use fastrand::Rng;
use pathfinding::directed::edmonds_karp::edmonds_karp_sparse;
use skyhop_traffic::{Backhaul, Hop, Site};
use std::collections::BTreeMap;

/// Whole Mbit/s. Some are lightly loaded and some swamped; some have dead links, or fall apart.
fn random(seed: u64, most_sites: usize) -> Backhaul {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(2..=most_sites);
    let most_demand = [8, 40, 150][seed as usize % 3];
    let mut draw = |chance: f64, most: u32| {
        if rng.f64() < chance { f64::from(rng.u32(1..=most)) } else { 0.0 }
    };
    let mut sites: Vec<Site> = (0..count)
        .map(|_| Site {
            demand_mbps: draw(0.8, most_demand),
            gateway_mbps: draw(0.1, 300),
            dish_mbps: draw(0.2, 60),
        })
        .collect();
    sites[0].gateway_mbps = [f64::INFINITY, 200.0][seed as usize % 2];
    sites[1].demand_mbps += 1.0;
    let mut hops = Vec::new();
    for site in (1..count).chain((1..count).step_by(3)) {
        let other = draw(1.0, site as u32) as usize - 1;
        hops.push(Hop { ends: [other, site], rates_mbps: [draw(0.93, 120), draw(0.85, 120)] });
    }
    Backhaul { sites, hops }
}

fn maximum_flow_mbps(backhaul: &Backhaul) -> f64 {
    let [core, users] = [0, 1].map(|more| backhaul.sites.len() + more);
    let mut capacities = BTreeMap::new();
    let mut add = |ends: (usize, usize), mbps: f64| {
        *capacities.entry(ends).or_insert(0) += mbps.min(1e9) as i64
    };
    for (index, site) in backhaul.sites.iter().enumerate() {
        add((core, index), site.gateway_mbps + site.dish_mbps);
        add((index, users), site.demand_mbps);
    }
    for &Hop { ends: [a, b], rates_mbps } in &backhaul.hops {
        add((a, b), rates_mbps[0]);
        add((b, a), rates_mbps[1]);
    }
    edmonds_karp_sparse(&Vec::from_iter(0..=users), &core, &users, capacities).1 as f64
}

/// All that can enter a set of sites, given as bits.
fn cut_mbps(backhaul: &Backhaul, set: usize) -> f64 {
    let has = |site: usize| set >> site & 1 == 1;
    let sites = backhaul.sites.iter().enumerate().filter(|(site, _)| has(*site));
    let entering = |hop: &Hop| match hop.ends.map(has) {
        [false, true] => hop.rates_mbps[0],
        [true, false] => hop.rates_mbps[1],
        _ => 0.0,
    };
    sites
        .map(|(_, own)| own.gateway_mbps + own.dish_mbps)
        .chain(backhaul.hops.iter().map(entering))
        .sum()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, seed: u64) {
    assert!((actual - expected).abs() < 1e-6, "seed {seed}: {actual} is not {expected}");
}

#[test]
fn flow_is_conserved_and_nothing_is_over_its_rate() {
    for seed in 0..600 {
        let backhaul = random(seed, 40);
        let routing = backhaul.route();
        let mut balances = Vec::new();
        for (site, flow) in backhaul.sites.iter().zip(&routing.sites) {
            assert!((0.0..=site.gateway_mbps).contains(&flow.gateway_mbps), "seed {seed}");
            assert!((0.0..=site.dish_mbps).contains(&flow.dish_mbps), "seed {seed}");
            assert!((0.0..=1.0).contains(&flow.share), "seed {seed}");
            balances.push(flow.gateway_mbps + flow.dish_mbps - flow.share * site.demand_mbps);
        }
        for (hop, flow) in backhaul.hops.iter().zip(&routing.hops) {
            for way in 0..2 {
                assert!(
                    (0.0..=hop.rates_mbps[way]).contains(&flow.carried_mbps[way]),
                    "seed {seed}"
                );
                assert!(
                    !flow.is_bottleneck[way] || flow.carried_mbps[way] == hop.rates_mbps[way],
                    "seed {seed}"
                );
                balances[hop.ends[way]] -= flow.carried_mbps[way];
                balances[hop.ends[1 - way]] += flow.carried_mbps[way];
            }
        }
        balances.into_iter().for_each(|balance| assert_near(balance, 0.0, seed));
        assert_near(routing.delivered_mbps, maximum_flow_mbps(&backhaul), seed);
        let by_satellite_mbps =
            routing.delivered_mbps - maximum_flow_mbps(&backhaul.without_satellite());
        assert_near(routing.by_satellite_mbps, by_satellite_mbps, seed);
        assert_near(routing.sites.iter().map(|site| site.dish_mbps).sum(), by_satellite_mbps, seed);
        assert_near(backhaul.throughput().least_share, routing.least_share, seed);
    }
}

#[test]
fn the_flow_equals_the_least_cut() {
    for seed in 0..300 {
        let backhaul = random(seed, 9);
        let with_the_rest = |set: usize| {
            let rest = backhaul.sites.iter().enumerate().filter(|(site, _)| set >> site & 1 == 0);
            cut_mbps(&backhaul, set) + rest.map(|(_, own)| own.demand_mbps).sum::<f64>()
        };
        let least_mbps = (0..1 << backhaul.sites.len()).map(with_the_rest).fold(f64::MAX, f64::min);
        assert_near(backhaul.route().delivered_mbps, least_mbps, seed);
    }
}

/// All rise together, and each set stops where its cut is full.
fn progressive_filling(backhaul: &Backhaul) -> Vec<f64> {
    let count = backhaul.sites.len();
    let mut shares: Vec<Option<f64>> =
        backhaul.sites.iter().map(|own| (own.demand_mbps == 0.0).then_some(0.0)).collect();
    while shares.contains(&None) {
        let level = |set: usize| {
            let members = || (0..count).filter(move |site| set >> site & 1 == 1);
            let taken: f64 = members()
                .filter_map(|site| Some(shares[site]? * backhaul.sites[site].demand_mbps))
                .sum();
            let rising: f64 = members()
                .filter(|&site| shares[site].is_none())
                .map(|site| backhaul.sites[site].demand_mbps)
                .sum();
            (rising > 0.0).then(|| ((cut_mbps(backhaul, set) - taken) / rising, set))
        };
        let (share, set) =
            (0..1 << count).filter_map(level).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
        (0..count)
            .filter(|site| set >> site & 1 == 1)
            .for_each(|site| _ = shares[site].get_or_insert(share.min(1.0)));
    }
    shares.into_iter().flatten().collect()
}

#[test]
fn shares_are_max_min_fair() {
    let mut uneven = 0;
    for seed in 0..400 {
        let backhaul = random(seed, 9);
        let routing = backhaul.route();
        let asking =
            || (0..backhaul.sites.len()).filter(|&site| backhaul.sites[site].demand_mbps > 0.0);
        let shares = progressive_filling(&backhaul);
        asking().for_each(|site| assert_near(routing.sites[site].share, shares[site], seed));
        let least =
            asking().map(|site| shares[site]).filter(|&share| share > 1e-9).reduce(f64::min);
        assert_near(routing.least_share, least.unwrap_or(0.0), seed);
        uneven += usize::from(routing.least_share < 1.0);
    }
    assert!(uneven > 100, "{uneven}");
}

#[test]
fn each_failure_is_the_flow_of_the_graph_without_that_hop() {
    for seed in 0..400 {
        let backhaul = random(seed, 22);
        for (hop, unserved_mbps) in backhaul.unserved_by_failure_mbps().into_iter().enumerate() {
            let mut rest = backhaul.clone();
            rest.hops.remove(hop);
            assert_near(unserved_mbps, backhaul.demand_mbps() - maximum_flow_mbps(&rest), seed);
        }
    }
}

#[test]
fn three_dishes_are_sited_within_two_per_cent_of_the_best_of_all_choices() {
    for seed in 0..150 {
        let backhaul = random(seed, 16).without_satellite();
        let count = backhaul.sites.len();
        let rates_mbps: Vec<_> =
            (0..count).map(|site| Some(30.0 + (site * 7 % 5 * 10) as f64)).collect();
        let loss_mbps = |sites: &[usize]| {
            let mut with = backhaul.clone();
            sites.iter().for_each(|&site| with.sites[site].dish_mbps = rates_mbps[site].unwrap());
            with.mean_unserved_mbps()
        };
        let all = (0..count).flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])));
        let Some(least_mbps) = all.map(|sites| loss_mbps(&sites)).reduce(f64::min) else {
            continue;
        };
        let chosen = backhaul.best_dish_sites(&rates_mbps, 3, i64::MAX);
        assert_eq!(chosen.len(), 3);
        assert!(
            loss_mbps(&chosen) <= 1.02 * least_mbps + 1e-9,
            "seed {seed}: {} over {least_mbps}",
            loss_mbps(&chosen)
        );
    }
}

#[test]
fn a_light_routing_takes_the_long_way_round_before_it_asks_for_more() {
    let hop = |ends| Hop { ends, rates_mbps: [100.0; 2] };
    let gateway = Site { gateway_mbps: f64::INFINITY, ..Site::default() };
    let ring = Backhaul {
        sites: vec![gateway, Site { demand_mbps: 130.0, ..Site::default() }, Site::default()],
        hops: vec![hop([0, 1]), hop([0, 2]), hop([1, 2])],
    };
    let loads_mbps = ring.lightest_loads_mbps(&[[20.0; 2], [100.0; 2], [100.0; 2]]);
    assert_eq!(loads_mbps, [[30.0, 0.0], [100.0, 0.0], [0.0, 100.0]]);
}

#[test]
fn no_link_is_filled_while_another_way_idles() {
    // Round a ring, 120 Mbit/s can go 60 each way. The short way alone would take 100.
    let hop = |ends| Hop { ends, rates_mbps: [100.0; 2] };
    let ring = Backhaul {
        sites: vec![
            Site { gateway_mbps: f64::INFINITY, ..Site::default() },
            Site { demand_mbps: 120.0, ..Site::default() },
            Site::default(),
        ],
        hops: vec![hop([0, 1]), hop([0, 2]), hop([2, 1])],
    };
    let routing = ring.route();
    assert_eq!(routing.delivered_mbps, 120.0);
    assert!(routing.hops.iter().all(|own| own.carried_mbps[0] <= 70.0), "{routing:?}");

    let mut faded = ring.clone();
    faded.hops[0].rates_mbps = [90.0; 2];
    assert_eq!(ring.downstream_of_losses(&routing, &faded), [false; 3]);
}
