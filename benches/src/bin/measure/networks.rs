//! What is measured. A network is a file's path, or `LINKS:SEED` for a synthetic one.

use skyhop_formats::Content;
use skyhop_planner::network::{Gateway, Network};
use skyhop_planner::{Carrier, Draft, Model, Plan, Scenario};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::Synthetic;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const STATIONS_A_GATEWAY: usize = 35;

/// Synthetic gateways, and demands from a tenth of `most_mbps` up.
fn feed(network: &mut Network, most_mbps: f64) {
    let mut rng = fastrand::Rng::with_seed(1);
    for (index, station) in network.stations.iter_mut().enumerate() {
        station.gateway = (index % STATIONS_A_GATEWAY == 0).then(Gateway::default);
        station.demand_mbps = Some(most_mbps * f64::from(rng.u32(1..=10)) / 10.0);
    }
}

fn draft(name: &str) -> Outcome<Draft> {
    let network = match name.split_once(':').map(|(links, seed)| (links.parse(), seed.parse())) {
        Some((Ok(links), Ok(seed))) => Synthetic::new(links, seed).network(),
        _ => match skyhop_formats::read(name, std::fs::File::open(name)?, &Default::default())? {
            Content::Network(import) => import.faults.into_result().map(|()| import.network)?,
            Content::Project(project) => return Ok(Draft::clone(&project.scenario)),
            _ => return Err(format!("{name} holds no network").into()),
        },
    };
    Ok(Draft { network, ..Draft::default() })
}

/// Beside the settings, `changes` may have `preset=NAME` and `fed=MBPS`.
pub fn scenario(name: &str, changes: &[&str]) -> Outcome<Scenario> {
    let mut draft = draft(name)?;
    for change in changes {
        match change.split_once('=').ok_or("expected KEY=VALUE")? {
            ("preset", preset) => draft.settings = draft.settings.with_preset(preset.parse()?),
            ("fed", most_mbps) => feed(&mut draft.network, most_mbps.parse()?),
            (key, value) => draft.settings.set(key, value)?,
        }
    }
    Ok(Scenario::new(draft)?)
}

/// From arguments such as `terrain=N57E011.hgt`.
pub fn terrain(tiles: &[&str]) -> Outcome<Terrain> {
    let mut terrain = Terrain::default();
    for path in tiles.iter().map(|own| own.trim_start_matches("terrain=")) {
        let Content::Terrain(rasters) =
            skyhop_formats::read(path, std::fs::File::open(path)?, &Default::default())?
        else {
            return Err(format!("{path} holds no terrain").into());
        };
        rasters.into_iter().for_each(|raster| terrain.add(raster));
    }
    Ok(terrain)
}

pub fn model(scenario: &Scenario) -> Model {
    Model::new(scenario, &Terrain::default())
}

pub fn plan_on(model: &Model, links: impl Iterator<Item = Carrier>) -> Plan {
    let dishes = model.scenario.network.dish_stations().len();
    Plan::new(links.map(Some).collect(), vec![None; dishes])
}
