//! Short ways to build a model.

use skyhop_planner::network::{Dish, Network, Polarization, Station};
use skyhop_planner::rules::Rule;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Carrier, Draft, Faults, Model, Plan, Scenario, Score, Solution, solve};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::Synthetic;

/// `changes` is `key=value` with spaces between, at quick effort unless it says otherwise.
pub fn draft(network: &Network, changes: &str) -> Draft {
    let mut settings = Settings::new(Preset::Paper).with("effort", "quick").unwrap();
    for change in changes.split_whitespace() {
        match change.split_once('=').expect(change) {
            ("preset", preset) => settings = settings.with_preset(preset.parse().unwrap()),
            (key, value) => settings.set(key, value).unwrap(),
        }
    }
    Draft { network: network.clone(), settings, ..Draft::default() }
}

pub fn refusal(network: &Network, changes: &str) -> Faults {
    Scenario::new(draft(network, changes)).expect_err(changes)
}

pub fn model(network: &Network, changes: &str) -> Model {
    Model::new(&Scenario::new(draft(network, changes)).expect(changes), &Terrain::default())
}

pub fn solved(model: &Model) -> Solution {
    solve(model.clone(), &|_, _| {})
}

pub fn planned(network: &Network, changes: &str) -> Solution {
    solved(&model(network, changes))
}

pub fn synthetic(links: usize, seed: u64) -> Network {
    Synthetic::new(links, seed).network()
}

/// Stations A, B, … at metres east and north of a point, joined both ways by `hops`.
pub fn layout(places_m: &[[f64; 2]], hops: &[[usize; 2]]) -> Network {
    let station = |([east_m, north_m], name): (&[f64; 2], char)| {
        Station::new(name, LatLon::new(60.0 + north_m / 111_412.0, 25.0 + east_m / 55_800.0))
    };
    let stations = places_m.iter().zip('A'..).map(station).collect();
    let mut network = Network { stations, ..Network::default() };
    hops.iter().for_each(|&[a, b]| network.add_hop(a, b));
    network
}

/// A ring of `hops` hops, 1 km in radius.
pub fn ring(hops: usize) -> Network {
    let angles = (0..hops).map(|step| std::f64::consts::TAU * step as f64 / hops as f64);
    let places_m: Vec<_> = angles.map(|angle| [1e3 * angle.cos(), 1e3 * angle.sin()]).collect();
    layout(&places_m, &(0..hops).map(|step| [step, (step + 1) % hops]).collect::<Vec<_>>())
}

pub fn with_dishes(mut network: Network, stations: &[usize]) -> Network {
    stations.iter().for_each(|&station| network.stations[station].dish = Some(Dish::default()));
    network
}

/// The network with `plan` as its plan in use.
pub fn on_air(network: &Network, plan: &Plan) -> Network {
    let mut draft = Draft { network: network.clone(), ..Draft::default() };
    plan.write_into(&mut draft);
    draft.network
}

/// The dishes are left to the scorer.
pub fn plan_of(network: &Network, links: impl IntoIterator<Item = Carrier>) -> Plan {
    let dishes_mhz = vec![None; network.dish_stations().len()];
    Plan::new(links.into_iter().map(Some).collect(), dishes_mhz)
}

/// Any carrier on offer for each link, legal or not.
pub fn random_plan(model: &Model, seed: u64) -> Plan {
    let (mut rng, network) = (fastrand::Rng::with_seed(seed), &model.scenario.network);
    plan_of(network, network.links.iter().map(|_| *rng.choice(&model.rules.carriers).unwrap()))
}

/// Puts the two links of a hop, which are neighbours in the list, in use.
pub fn license(network: &mut Network, hop: usize, freqs_mhz: [f64; 2], width_mhz: f64) {
    for (link, freq_mhz) in network.links[2 * hop..].iter_mut().zip(freqs_mhz) {
        link.freq_mhz = Some(freq_mhz);
        link.bandwidth_mhz = Some(width_mhz);
        link.polarization = Some(Polarization::V);
    }
}

/// A hub, A, with a hop of 1 km for each of `hops_mhz`, in use on those centres.
pub fn hub(hops_mhz: &[[f64; 2]], width_mhz: f64) -> Network {
    let count = hops_mhz.len();
    let angles = (0..count).map(|step| std::f64::consts::TAU * step as f64 / (count + 1) as f64);
    let places_m: Vec<_> = [[0.0; 2]]
        .into_iter()
        .chain(angles.map(|own| [1e3 * own.sin(), 1e3 * own.cos()]))
        .collect();
    let mut network = layout(&places_m, &Vec::from_iter((1..=count).map(|end| [0, end])));
    for (hop, &freqs_mhz) in hops_mhz.iter().enumerate() {
        license(&mut network, hop, freqs_mhz, width_mhz);
    }
    network
}

/// The score of the plan in use, with the notices.
pub fn in_use(network: &Network, changes: &str) -> Solution {
    let model = model(network, changes);
    Solution::of_plan(&model, &Plan::in_use(&model.scenario))
}

pub fn broken_rules(score: &Score) -> Vec<Rule> {
    score.violations.iter().map(|violation| violation.rule).collect()
}

#[track_caller]
pub fn assert_notice(solution: &Solution, part: &str) {
    let notices = solution.notices.join("\n");
    assert!(notices.contains(part), "expected \"{part}\" in:\n{notices}");
}
