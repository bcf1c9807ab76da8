//! Version 1 of the project format. It is frozen: a change is a new version beside this one.
//! Rows are arrays and not objects, which keeps a link short. `docs/file-formats.md` names the fields.

use super::contents::Project;
use super::parts::{
    FORMAT, StoredAntenna, StoredPlan, StoredPolarization, StoredRaster, StoredWork,
};
use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::{Dish, End, Link, Network, Station};
use skyhop_planner::settings::{CarrierSource, Objective, Pattern, Preset, Settings};
use skyhop_planner::{Draft, Scenario};
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeMap;

/// The settings that its readers know.
pub(super) const KEYS: &str = "method objective effort seed min_sinr_db weights.terrestrial weights.satellite \
    paper.max_sweeps carriers.source carriers.count carriers.bandwidth_mhz \
    carriers.block_starts_mhz carriers.raster_mhz carriers.channels carriers.list_mhz \
    rules.own_widths rules.duplex rules.duplex_spacing_mhz rules.high_low rules.polarization \
    rules.xpd_db rules.max_retunes dish.min_sinr_db dish.max_i_over_n_db terrestrial.pattern \
    terrestrial.gain_dbi terrestrial.power_dbw terrestrial.height_m terrestrial.noise_dbw \
    interference.overlap interference.criterion_db satellite.carriers satellite.bandwidth_mhz \
    satellite.block_starts_mhz satellite.longitude_deg satellite.power_dbw satellite.gain_dbi \
    satellite.half_power_deg satellite.beam_lat_deg satellite.beam_lon_deg satellite.c_over_i_db \
    satellite.range_km dish.gain_dbi dish.noise_dbw dish.height_share propagation.diffraction \
    propagation.k_factor propagation.gas propagation.fading rain.rate_mm_h rain.height_km \
    rain.time_pct multipath.dn1 multipath.roughness_m air.temperature_c air.pressure_hpa \
    air.vapour_g_m3 modem.rate modem.table dvb.standard dvb.roll_off dvb.margin_db";

/// Whether a release that reads only this version would open all of a project that version 2 holds.
pub(super) fn holds(project: &Project) -> bool {
    let Draft { network, settings, antennas, .. } = &*project.scenario;
    let has_floor =
        |link: &Link| link.min_sinr_db.or(link.required_mbps).or(link.max_power_dbw).is_some();
    let is_plain =
        |link: &Link| link.named_band.is_none() && link.tx_loss_db == 0.0 && link.rx_loss_db == 0.0;
    matches!(settings.preset(), Preset::Paper | Preset::Field)
        && matches!(settings.pattern, Pattern::F1245 | Pattern::F699 | Pattern::Vendor)
        && settings.carrier_source != CarrierSource::Auto
        && settings.changes().all(|(spec, _)| KEYS.split(' ').any(|key| key == spec.key))
        && !matches!(settings.objective, Objective::Economy | Objective::Traffic)
        && project.pinned_on.is_none()
        && !project.view.contains_key(super::contents::NAMED_TERRAIN)
        && network.stations.iter().all(|own| own.gateway.is_none() && own.demand_mbps.is_none())
        && [&project.plan, &project.pinned]
            .into_iter()
            .flatten()
            .all(|plan| plan.powers_dbw.is_empty())
        && !network.links.iter().any(has_floor)
        && network.set_aside.is_empty()
        && network.links.iter().all(|link| is_plain(link) && link.own_columns.is_empty())
        && network.stations.iter().all(|station| station.own_columns.is_empty())
        && antennas.iter().all(|antenna| antenna.co_polar.range_mhz().is_none())
}

#[derive(Serialize, Deserialize)]
pub(super) struct Document {
    format: String,
    version: u32,
    name: String,
    settings: StoredSettings,
    stations: Vec<StationRow>,
    links: Vec<LinkRow>,
    antennas: Vec<StoredAntenna>,
    plan: Option<StoredPlan>,
    pinned: Option<StoredPlan>,
    paper: Option<StoredPlan>,
    paper_history_mbps: Vec<f64>,
    history_mbps: Vec<f64>,
    bound_mbps: Option<f64>,
    proven: bool,
    view: BTreeMap<String, String>,
    terrain: Vec<StoredRaster>,
}

/// Only the changes are stored, so the values of the presets `paper` and `field` are frozen too.
#[derive(Serialize, Deserialize)]
struct StoredSettings {
    preset: String,
    changes: BTreeMap<String, String>,
}

impl From<&Settings> for StoredSettings {
    fn from(settings: &Settings) -> Self {
        let changes = settings.changes().map(|(spec, value)| (spec.key.to_owned(), value));
        Self { preset: settings.preset().name().into(), changes: changes.collect() }
    }
}

impl StoredSettings {
    fn restore(self) -> Result<Settings, ProjectError> {
        let preset = self.preset.parse().map_err(|expected| ProjectError::Preset { expected })?;
        let mut changes = self.changes.iter();
        Ok(changes
            .try_fold(Settings::new(preset), |settings, (key, text)| settings.with(key, text))?)
    }
}

#[derive(Serialize, Deserialize)]
struct StationRow(String, f64, f64, Option<f64>, f64, bool, Option<f64>);

impl From<&Station> for StationRow {
    fn from(station: &Station) -> Self {
        Self(
            station.name.clone(),
            station.lat_deg,
            station.lon_deg,
            station.ground_m,
            station.mast_m,
            station.dish.is_some(),
            station.dish.and_then(|dish| dish.freq_mhz),
        )
    }
}

impl From<StationRow> for Station {
    fn from(row: StationRow) -> Self {
        let StationRow(name, lat_deg, lon_deg, ground_m, mast_m, has_dish, freq_mhz) = row;
        let dish = has_dish.then_some(Dish { freq_mhz });
        Self { ground_m, mast_m, dish, ..Self::new(name, LatLon::new(lat_deg, lon_deg)) }
    }
}

#[derive(Serialize, Deserialize)]
struct LinkRow(
    usize,
    f64,
    f64,
    usize,
    f64,
    f64,
    f64,
    Option<f64>,
    Option<f64>,
    Option<StoredPolarization>,
    bool,
);

impl From<&Link> for LinkRow {
    fn from(link: &Link) -> Self {
        Self(
            link.tx.station,
            link.tx.height_m,
            link.tx.gain_dbi,
            link.rx.station,
            link.rx.height_m,
            link.rx.gain_dbi,
            link.power_dbw,
            link.freq_mhz,
            link.bandwidth_mhz,
            link.polarization.map(Into::into),
            link.locked,
        )
    }
}

impl From<LinkRow> for Link {
    fn from(row: LinkRow) -> Self {
        let tx = End { station: row.0, height_m: row.1, gain_dbi: row.2 };
        let rx = End { station: row.3, height_m: row.4, gain_dbi: row.5 };
        let LinkRow(.., power_dbw, freq_mhz, bandwidth_mhz, polarization, locked) = row;
        let polarization = polarization.map(Into::into);
        Self { freq_mhz, bandwidth_mhz, polarization, locked, ..Self::new(tx, rx, power_dbw) }
    }
}

impl From<&Project> for Document {
    fn from(project: &Project) -> Self {
        let scenario = &project.scenario;
        let work = StoredWork::from(project);
        Self {
            format: FORMAT.into(),
            version: 1,
            name: scenario.name.clone(),
            settings: (&scenario.settings).into(),
            stations: scenario.network.stations.iter().map(Into::into).collect(),
            links: scenario.network.links.iter().map(Into::into).collect(),
            antennas: scenario.antennas.iter().map(Into::into).collect(),
            plan: work.plan,
            pinned: work.pinned,
            paper: work.paper,
            paper_history_mbps: work.paper_history_mbps,
            history_mbps: work.history_mbps,
            bound_mbps: work.bound_mbps,
            proven: work.proven,
            view: work.view,
            terrain: work.terrain,
        }
    }
}

impl TryFrom<Document> for Project {
    type Error = ProjectError;

    fn try_from(document: Document) -> Result<Self, ProjectError> {
        let antennas = document.antennas.into_iter().map(StoredAntenna::restore);
        let scenario = Scenario::new(Draft {
            name: document.name,
            network: Network {
                stations: document.stations.into_iter().map(Into::into).collect(),
                links: document.links.into_iter().map(Into::into).collect(),
                ..Network::default()
            },
            settings: document.settings.restore()?,
            antennas: antennas.collect::<Result<_, _>>()?,
            ..Draft::default()
        })?;
        let work = StoredWork {
            plan: document.plan,
            pinned: document.pinned,
            paper: document.paper,
            paper_history_mbps: document.paper_history_mbps,
            history_mbps: document.history_mbps,
            bound_mbps: document.bound_mbps,
            proven: document.proven,
            view: document.view,
            terrain: document.terrain,
            pursuit: Default::default(),
        };
        work.restore(scenario)
    }
}
