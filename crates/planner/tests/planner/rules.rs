//! The solver's plans under each field rule, alone and together, by the naive checker.

use crate::naive;
use crate::support::*;
use skyhop_planner::network::{Network, Polarization};
use skyhop_planner::rules::Rule;
use skyhop_planner::{Carrier, Score};
use skyhop_testkit::Synthetic;

const SEEDS: std::ops::Range<u64> = 0..6;
/// Few enough channels that the rules bite.
const TIGHT_FIELD: &str = "preset=field carriers.channels=2-5";

/// With many rings, and for odd seeds one link that has no return.
fn ringed(seed: u64) -> Network {
    Synthetic { ring_share: 0.3, ..Synthetic::new(30 + seed as usize % 2, seed) }.network()
}

#[track_caller]
fn legal_plan(network: &Network, changes: &str) -> Score {
    let model = model(network, changes);
    let score = solved(&model).score;
    assert_eq!(score.violations, [], "{changes}");
    assert_eq!(naive::breaches(&model.scenario, &score), [""; 0], "{changes}");
    score
}

fn with_mixed_widths(mut network: Network) -> Network {
    for (index, link) in network.links.iter_mut().enumerate() {
        link.bandwidth_mhz = Some([13.75, 28.0, 55.0, 40.0, 110.0][index / 2 % 5]);
    }
    network
}

/// A legal plan in use that is far from the best: it was made for a satellite weighted above all.
fn live(seed: u64, changes: &str) -> Network {
    let network = ringed(seed);
    let careless = format!("{changes} weights.terrestrial=0.001 terrestrial.gain_dbi=60");
    on_air(&network, &legal_plan(&network, &careless).plan())
}

#[test]
fn each_rule_holds_alone_and_together() {
    let cases = [
        "",
        "carriers.source=raster carriers.channels=1-2,9",
        "carriers.source=list carriers.list_mhz=17800,17830,17900,19000,19100",
        "carriers.source=list carriers.list_mhz=17800,17900,18000 rules.duplex=on",
        "rules.duplex=on",
        "rules.high_low=on",
        "rules.duplex=on rules.high_low=on",
        "rules.polarization=on",
        "rules.polarization=on rules.high_low=on",
        "rules.duplex=on rules.polarization=on",
        "min_sinr_db=40",
        "dish.min_sinr_db=9.8",
        "dish.max_i_over_n_db=-10",
        "preset=field",
        TIGHT_FIELD,
        "preset=field carriers.channels=2-6 min_sinr_db=40 dish.min_sinr_db=9.5 objective=fair",
        "preset=field terrestrial.pattern=f699 objective=spectrum",
    ];
    for (changes, seed) in cases.iter().flat_map(|changes| SEEDS.map(move |seed| (changes, seed))) {
        legal_plan(&ringed(seed), &format!("{changes} seed={seed}"));
    }
}

#[test]
fn each_raster_gives_its_own_width() {
    for (width_mhz, seed) in [13.75, 27.5, 55.0, 110.0].into_iter().zip(SEEDS) {
        for preset in ["carriers.source=raster", "preset=field"] {
            let changes = format!("{preset} carriers.raster_mhz={width_mhz}");
            let carriers = legal_plan(&ringed(seed), &changes).plan().carriers();
            assert!(carriers.iter().all(|carrier| carrier.bandwidth_mhz == width_mhz));
        }
    }
}

#[test]
fn links_keep_their_own_widths() {
    for seed in SEEDS {
        let network = with_mixed_widths(ringed(seed));
        legal_plan(&network, "carriers.source=raster rules.own_widths=on");
        legal_plan(&network, "preset=field");
        legal_plan(&network, "preset=field carriers.channels=3-9");
    }
}

#[test]
fn the_channels_of_the_file_are_the_only_ones_used() {
    for seed in SEEDS {
        let network = live(seed, TIGHT_FIELD);
        legal_plan(&network, "carriers.source=file");
        legal_plan(&network, "preset=field carriers.source=file");
    }
}

#[test]
fn an_odd_ring_has_one_mixed_site_and_an_even_ring_none() {
    for hops in 3..=8 {
        let (network, changes) = (ring(hops), "preset=field");
        let score = legal_plan(&network, changes);
        let mixed = naive::mixed_stations(&draft(&network, changes), &score);
        assert_eq!(mixed.len(), hops % 2);
        let shown: Vec<_> =
            score.mixed_sites.iter().map(|site| (site.station, site.links.len())).collect();
        assert_eq!(shown, mixed.iter().map(|&station| (station, hops)).collect::<Vec<_>>());
    }
}

#[test]
fn two_odd_rings_through_one_site_mix_only_that_site() {
    let places_m = [[0.0, 0.0], [900.0, 400.0], [900.0, -400.0], [-900.0, 400.0], [-900.0, -400.0]];
    let network = layout(&places_m, &[[0, 1], [1, 2], [2, 0], [0, 3], [3, 4], [4, 0]]);
    let score = legal_plan(&network, "preset=field");
    assert_eq!(naive::mixed_stations(&draft(&network, ""), &score), [0]);
}

#[test]
fn two_hops_on_one_path_share_one_pair_by_crossing() {
    let network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1], [0, 1]]);
    for changes in ["preset=field carriers.channels=5", "rules.polarization=on carriers.count=2"] {
        let links = legal_plan(&network, changes).plan().links;
        let [first, second] = [0, 2].map(|link| links[link].unwrap());
        assert_eq!(first.freq_mhz, second.freq_mhz);
        assert_ne!(first.polarization, second.polarization);
    }
}

#[test]
fn doubled_hops_stay_apart_in_a_network() {
    for seed in SEEDS {
        let mut network = ringed(2 * seed);
        network.links.extend_from_within(4..10);
        legal_plan(&network, TIGHT_FIELD);
        legal_plan(&network, "rules.polarization=on");
    }
}

#[test]
fn locked_links_stay_whether_whole_hops_or_halves() {
    let cases = ["", "method=paper", "rules.polarization=on", "rules.duplex=on", TIGHT_FIELD];
    for (changes, seed) in cases.iter().flat_map(|changes| SEEDS.map(move |seed| (changes, seed))) {
        let (mut network, mut rng) = (live(seed, changes), fastrand::Rng::with_seed(seed));
        for link in &mut network.links {
            link.locked = rng.bool();
            link.freq_mhz = link.freq_mhz.filter(|_| link.locked);
        }
        legal_plan(&network, changes);
    }
}

#[test]
fn a_locked_link_keeps_a_width_and_a_polarisation_that_the_rules_do_not_offer() {
    let foreign = Carrier { polarization: Some(Polarization::H), ..Carrier::new(17_801.5, 40.0) };
    let mut network = ringed(1);
    let link = network.links.last_mut().unwrap();
    (link.locked, link.polarization) = (true, foreign.polarization);
    (link.freq_mhz, link.bandwidth_mhz) = (Some(foreign.freq_mhz), Some(foreign.bandwidth_mhz));
    for changes in ["", "method=paper", "objective=fair", "objective=spectrum", "preset=field"] {
        assert_eq!(legal_plan(&network, changes).plan().links.last(), Some(&Some(foreign)));
    }
}

#[test]
fn the_free_half_of_a_hop_follows_its_locked_half() {
    let mut network = ring(4);
    let link = &mut network.links[0];
    (link.locked, link.polarization) = (true, Some(Polarization::V));
    (link.freq_mhz, link.bandwidth_mhz) = (Some(17_810.0), Some(55.0));
    let back = legal_plan(&network, "preset=field").plan().links[1].unwrap();
    assert_eq!((back.freq_mhz, back.polarization), (18_820.0, Some(Polarization::V)));

    // No channel is 1010 MHz above this one, and the plan must not pass for legal.
    network.links[0].freq_mhz = Some(17_801.5);
    let score = planned(&network, "preset=field").score;
    assert_eq!(score.plan().links[0].unwrap().freq_mhz, 17_801.5);
    assert_eq!(score.violations.iter().map(|found| found.rule).collect::<Vec<_>>(), [Rule::Duplex]);
}

#[test]
fn new_hops_join_a_live_network_with_nothing_retuned() {
    for seed in SEEDS {
        let mut network = live(seed, "preset=field");
        network.links[20..].iter_mut().for_each(|link| link.freq_mhz = None);
        legal_plan(&network, "preset=field rules.max_retunes=0");
    }
}

#[test]
fn each_retune_allowed_is_used_while_it_helps() {
    let cases = ["carriers.count=6", "rules.duplex=on", "rules.polarization=on carriers.count=4"];
    for (changes, seed) in cases.iter().flat_map(|changes| SEEDS.map(move |seed| (changes, seed))) {
        let (network, mut before_mbps) = (live(seed, changes), 0.0);
        for most in [0, 1, 3] {
            let changes = format!("{changes} rules.max_retunes={most}");
            let score = legal_plan(&network, &changes);
            assert_eq!(naive::retuned_hops(&draft(&network, ""), &score), most, "{changes}");
            assert!(score.total_mbps() > before_mbps, "{changes}");
            before_mbps = score.total_mbps();
        }
    }
}

#[test]
fn floors_and_caps_are_met_where_the_free_plan_misses_them() {
    for seed in SEEDS {
        let (network, tight) = (ringed(seed), "carriers.count=8 weights.satellite=0");
        let free = legal_plan(&network, tight);
        let fair_db = legal_plan(&network, "objective=fair").terrestrial.worst_sinr_db.unwrap();
        let floor_db = (free.terrestrial.worst_sinr_db.unwrap() + fair_db) / 2.0;
        legal_plan(&network, &format!("{tight} min_sinr_db={}", floor_db.min(fair_db) - 0.05));
        for limit in ["dish.min_sinr_db=10.1", "dish.max_i_over_n_db=-6"] {
            legal_plan(&network, &format!("{tight} {limit}"));
        }
        let capped = draft(&network, "dish.max_i_over_n_db=-6");
        assert_eq!(naive::breaches(&capped, &free), ["dish cap"]);
    }
}
