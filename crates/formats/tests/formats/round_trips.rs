//! Export and then import is the identity, on seeded random networks with awkward names.

use crate::support::*;
use fastrand::Rng;
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::network::{Dish, End, Link, Network, Polarization, Station};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Figures, Model, Plan, Solution};

const NAME_PARTS: [&str; 30] = [
    "=1+1", "<b>", "+", "-", "@x", "'", "\"", ",", ";", "|", "a\tb", "a\nb", "a\r\nb", "a  b",
    "&amp;", "#", "Total", "n/a", "007", "1.500", "1e3", "Töölö", "東京", "📡", "_x0041_", "\\",
    "TRUE", "lat", "]]>", "a\u{1}b",
];

/// With a few decimals or with all, since three decimals can pass for thousands.
fn number(rng: &mut Rng, low: f64, high: f64) -> f64 {
    let (value, scale) = (low + (high - low) * rng.f64(), 10_f64.powi(rng.i32(0..5)));
    if rng.bool() { value } else { (value * scale).round() / scale }
}

/// In the order that a link table gives: a chain, and then stations with no links.
fn random_network(rng: &mut Rng) -> Network {
    let (lat_deg, lon_deg) = (number(rng, -55.0, 55.0), number(rng, -20.0, 40.0));
    let station = |index: usize| Station {
        is_mast_assumed: false,
        is_ground_assumed: false,
        own_columns: Default::default(),
        gateway: None,
        demand_mbps: None,
        name: (0..rng.usize(1..3)).map(|_| NAME_PARTS[rng.usize(..NAME_PARTS.len())]).collect(),
        lat_deg: lat_deg + 0.125 * index as f64,
        lon_deg: lon_deg + number(rng, 0.0, 0.1),
        ground_m: rng.bool().then(|| number(rng, -5.0, 9.0)),
        mast_m: number(rng, 1.0, 90.0),
        dish: rng.bool().then_some(Dish { freq_mhz: Some(17731.2 + 100.0 * index as f64) }),
    };
    let stations: Vec<Station> = (0..5).map(station).collect();
    let ends = (1..rng.usize(2..=5)).flat_map(|far| [(far - 1, far), (far, far - 1)]);
    let link = |(from, to): (usize, usize)| {
        let [tx, rx] = [from, to].map(|station| End {
            station,
            height_m: stations[station].mast_m,
            gain_dbi: number(rng, 25.0, 50.0),
        });
        let freq_mhz = (rng.u8(..5) > 0).then(|| number(rng, 17800.0, 19600.0));
        Link {
            freq_mhz,
            bandwidth_mhz: Some(number(rng, 1.0, 112.0)),
            polarization: [None, Some(Polarization::H), Some(Polarization::V)][rng.usize(..3)],
            locked: freq_mhz.is_some() && rng.bool(),
            ..Link::new(tx, rx, number(rng, -40.0, 5.0))
        }
    };
    Network { links: ends.map(link).collect(), stations, ..Network::default() }
}

/// Gives the links ids, equipment and evidence. The two directions of a hop agree on what is the hop's.
fn describe(network: &mut Network, rng: &mut Rng) {
    // "n/a" under a model's title is no model.
    let name = |rng: &mut Rng| {
        rng.bool().then(|| format!("{}x", NAME_PARTS[rng.usize(..NAME_PARTS.len())]))
    };
    for pair in network.links.chunks_mut(2) {
        let hop_id = name(rng);
        for (direction, link) in pair.iter_mut().enumerate() {
            link.hop_id.clone_from(&hop_id);
            link.link_id = name(rng).map(|id| format!("{id}{direction}"));
            [link.radio, link.tx_antenna, link.rx_antenna] = [(); 3].map(|()| name(rng));
            link.atpc_db = if rng.bool() { number(rng, 0.0, 20.0) } else { 0.0 };
            link.target_pct = rng.bool().then(|| number(rng, 99.0, 99.4));
            link.measured_dbm = rng.bool().then(|| number(rng, -80.0, -20.0));
            link.min_power_dbw = rng.bool().then(|| number(rng, -60.0, -41.0));
            link.is_xpic = rng.bool();
            link.assumed =
                Figures::from_bits_retain(rng.u8(..)) - Figures::HEIGHTS - Figures::GROUNDS;
            link.fitted = Figures::from_bits_retain(rng.u8(..)) & (Figures::GAINS - link.assumed);
        }
    }
    let guessed = rng.usize(..network.stations.len());
    network.stations[guessed].is_mast_assumed = true;
    for link in &mut network.links {
        link.assumed.set(Figures::TX_HEIGHT, link.tx.station == guessed);
        link.assumed.set(Figures::RX_HEIGHT, link.rx.station == guessed);
    }
}

fn random_project(seed: u64) -> Project {
    let rng = &mut Rng::with_seed(seed);
    let settings = Settings::new([Preset::Paper, Preset::Field][rng.usize(..2)]);
    let settings = settings.with("rain.rate_mm_h", &number(rng, 0.0, 99.0).to_string()).unwrap();
    let mut network = random_network(rng);
    if rng.bool() {
        describe(&mut network, rng);
    }
    let mut project = Project::new(scenario(network, settings));
    project.plan = Some(Plan::in_use(&project.scenario));
    project.pinned = project.plan.clone().filter(|_| rng.bool());
    project.record.history_mbps = vec![1000.5, f64::from(rng.u16(..))];
    project.view.insert("tab".into(), NAME_PARTS[rng.usize(..NAME_PARTS.len())].into());
    project
}

fn check_table(format: Format, seeds: u64) {
    for seed in 0..seeds {
        let project = random_project(seed);
        let model = Model::new(&project.scenario, &project.terrain);
        let solution = Solution::of_plan(&model, project.plan.as_ref().unwrap());
        assert_eq!(
            network(export(&model, &solution, format)),
            project.scenario.network,
            "seed {seed}"
        );
    }
}

#[test]
fn csv() {
    check_table(Format::Csv, 300);
}

#[test]
fn xlsx() {
    check_table(Format::Xlsx, 60);
}

/// A map holds a station's figures in its pin, and orders the stations its own way.
#[test]
fn maps_keep_hops_equipment_and_evidence() {
    for (seed, format) in (0..40).zip([Format::Kml, Format::GeoJson].into_iter().cycle()) {
        let project = random_project(seed);
        let model = Model::new(&project.scenario, &project.terrain);
        let solution = Solution::of_plan(&model, project.plan.as_ref().unwrap());
        let facts = |network: &Network| {
            let of_link = |link: &Link| {
                let names =
                    [&link.link_id, &link.hop_id, &link.radio, &link.tx_antenna, &link.rx_antenna];
                let figures =
                    [link.target_pct, link.measured_dbm, link.min_power_dbw, Some(link.atpc_db)];
                // XML has no control characters, and reads any line end as one.
                let plain_names = names.map(|name| {
                    name.as_ref()
                        .map(|name| name.replace(|letter: char| !letter.is_ascii_graphic(), ""))
                });
                (
                    link.hop,
                    link.pair,
                    link.is_xpic,
                    link.fitted,
                    link.assumed - Figures::WIDTH,
                    plain_names,
                    figures,
                )
            };
            let masts = network.stations.iter().filter(|station| station.is_mast_assumed).count();
            (Vec::from_iter(network.links.iter().map(of_link)), masts)
        };
        let read = network(export(&model, &solution, format));
        assert_eq!(facts(&read), facts(&project.scenario.network), "seed {seed}");
        assert!(
            read.links.iter().all(|link| link.own_columns.is_empty()),
            "{:?}",
            read.links[0].own_columns
        );
    }
}

#[test]
fn project_file_and_link() {
    for project in (0..100).map(random_project) {
        assert_eq!(Project::from_file(&project.to_file()).unwrap(), project);
        assert_eq!(Project::from_link(&project.to_link().unwrap()).unwrap(), project);
    }
}
