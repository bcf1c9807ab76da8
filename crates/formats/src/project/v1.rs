//! Version 1 of the project format. It is frozen: a change is a new version beside this one.
//! Rows are arrays and not objects, which keeps a link short. `docs/file-formats.md` names the fields.

use super::{FORMAT, Project};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::{Dish, End, Link, Network, Polarization, Station};
use skyhop_planner::settings::Settings;
use skyhop_planner::solvers::Record;
use skyhop_planner::{Carrier, Draft, Faults, Plan, Scenario, VendorAntenna};
use skyhop_propagation::terrain::{Grid, Raster, Terrain};
use std::collections::BTreeMap;

type StationRow = (String, f64, f64, Option<f64>, f64, bool, Option<f64>);
type LinkRow =
    (usize, f64, f64, usize, f64, f64, f64, Option<f64>, Option<f64>, Option<Polarization>, bool);

#[derive(Serialize, Deserialize)]
pub(super) struct Document {
    format: String,
    version: u32,
    name: String,
    settings: Settings,
    stations: Vec<StationRow>,
    links: Vec<LinkRow>,
    antennas: Vec<VendorAntenna>,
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

#[derive(Serialize, Deserialize)]
struct StoredPlan {
    carriers: Vec<(f64, f64, Option<Polarization>)>,
    /// Indices into `carriers`.
    links: Vec<Option<usize>>,
    dishes_mhz: Vec<Option<f64>>,
}

#[derive(Serialize, Deserialize)]
struct StoredRaster {
    name: String,
    grid: Grid,
    /// Little-endian `f32`, compressed with zlib, in base64.
    heights: String,
}

impl From<&Plan> for StoredPlan {
    fn from(plan: &Plan) -> Self {
        let carriers = skyhop_planner::distinct(plan.links.iter().flatten().copied());
        let index = |carrier: &Carrier| {
            let first = carriers.partition_point(|other| other.freq_mhz < carrier.freq_mhz);
            Some(first + carriers[first..].iter().position(|other| other == carrier)?)
        };
        Self {
            links: plan.links.iter().map(|carrier| index(carrier.as_ref()?)).collect(),
            carriers: carriers
                .iter()
                .map(|carrier| (carrier.freq_mhz, carrier.bandwidth_mhz, carrier.polarization))
                .collect(),
            dishes_mhz: plan.dishes_mhz.clone(),
        }
    }
}

impl StoredPlan {
    fn restore(self, scenario: &Scenario) -> Result<Plan, String> {
        let carrier = |index: usize| {
            self.carriers.get(index).map(|&(freq_mhz, bandwidth_mhz, polarization)| Carrier {
                freq_mhz,
                bandwidth_mhz,
                polarization,
            })
        };
        let links: Option<Vec<_>> = self
            .links
            .iter()
            .map(|index| index.map_or(Some(None), |index| carrier(index).map(Some)))
            .collect();
        let plan = links
            .map(|links| Plan { links, dishes_mhz: self.dishes_mhz })
            .filter(|plan| plan.fits(scenario));
        plan.ok_or_else(|| "The project is damaged: a plan in it does not fit its network".into())
    }
}

impl From<&Raster> for StoredRaster {
    fn from(raster: &Raster) -> Self {
        let bytes: Vec<u8> =
            raster.heights_m().iter().flat_map(|height_m| height_m.to_le_bytes()).collect();
        let heights = STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&bytes, 1));
        Self { name: raster.name().into(), grid: *raster.grid(), heights }
    }
}

impl StoredRaster {
    fn cells(&self) -> u64 {
        (self.grid.columns as u64).saturating_mul(self.grid.rows as u64)
    }

    fn restore(self) -> Result<Raster, String> {
        let packed = STANDARD.decode(&self.heights).ok();
        let bytes = packed.and_then(|packed| {
            miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(
                &packed,
                4 * self.cells() as usize + 4,
            )
            .ok()
        });
        let bytes = bytes.ok_or_else(|| {
            format!("The project is damaged: its terrain {} cannot be unpacked", self.name)
        })?;
        let heights_m = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        Raster::new(self.name, self.grid, heights_m)
            .map_err(|error| format!("The project's terrain is damaged: {error}"))
    }
}

impl From<&Project> for Document {
    fn from(project: &Project) -> Self {
        let (scenario, record) = (&project.scenario, &project.record);
        let station = |Station { name, lat_deg, lon_deg, ground_m, mast_m, dish }: &Station| {
            (
                name.clone(),
                *lat_deg,
                *lon_deg,
                *ground_m,
                *mast_m,
                dish.is_some(),
                dish.and_then(|dish| dish.freq_mhz),
            )
        };
        let link =
            |&Link { tx, rx, power_dbw, freq_mhz, bandwidth_mhz, polarization, locked }: &Link| {
                (
                    tx.station,
                    tx.height_m,
                    tx.gain_dbi,
                    rx.station,
                    rx.height_m,
                    rx.gain_dbi,
                    power_dbw,
                    freq_mhz,
                    bandwidth_mhz,
                    polarization,
                    locked,
                )
            };
        // The histories are only plotted, and their last digits would fill a link.
        let rounded = |history_mbps: &[f64]| {
            history_mbps.iter().map(|total_mbps| (total_mbps * 10.0).round() / 10.0).collect()
        };
        Self {
            format: FORMAT.into(),
            version: 1,
            name: scenario.name.clone(),
            settings: scenario.settings.clone(),
            stations: scenario.network.stations.iter().map(station).collect(),
            links: scenario.network.links.iter().map(link).collect(),
            antennas: scenario.antennas.clone(),
            plan: project.plan.as_ref().map(Into::into),
            pinned: project.pinned.as_ref().map(Into::into),
            paper: record.paper.as_ref().map(Into::into),
            paper_history_mbps: rounded(&record.paper_history_mbps),
            history_mbps: rounded(&record.history_mbps),
            bound_mbps: record.bound_mbps,
            proven: record.is_proven,
            view: project.view.clone(),
            terrain: project
                .terrain
                .rasters()
                .iter()
                .map(|raster| StoredRaster::from(&**raster))
                .collect(),
        }
    }
}

impl TryFrom<Document> for Project {
    type Error = Faults;

    fn try_from(document: Document) -> Result<Self, Faults> {
        let station =
            |(name, lat_deg, lon_deg, ground_m, mast_m, has_dish, freq_mhz): StationRow| Station {
                name,
                lat_deg,
                lon_deg,
                ground_m,
                mast_m,
                dish: has_dish.then_some(Dish { freq_mhz }),
            };
        let link = |(
            from,
            tx_m,
            tx_dbi,
            to,
            rx_m,
            rx_dbi,
            power_dbw,
            freq_mhz,
            bandwidth_mhz,
            polarization,
            locked,
        ): LinkRow| {
            let (tx, rx) = (
                End { station: from, height_m: tx_m, gain_dbi: tx_dbi },
                End { station: to, height_m: rx_m, gain_dbi: rx_dbi },
            );
            Link { tx, rx, power_dbw, freq_mhz, bandwidth_mhz, polarization, locked }
        };
        let network = Network {
            stations: document.stations.into_iter().map(station).collect(),
            links: document.links.into_iter().map(link).collect(),
        };
        let scenario = Scenario::new(Draft {
            name: document.name,
            network,
            settings: document.settings,
            antennas: document.antennas,
        })?;
        let restore =
            |plan: Option<StoredPlan>| plan.map(|plan| plan.restore(&scenario)).transpose();
        crate::terrain::require_cells(
            document.terrain.iter().map(StoredRaster::cells).fold(0, u64::saturating_add),
        )?;
        let mut terrain = Terrain::default();
        for raster in document.terrain {
            terrain.add(raster.restore()?);
        }
        let record = Record {
            paper: restore(document.paper)?,
            paper_history_mbps: document.paper_history_mbps,
            history_mbps: document.history_mbps,
            bound_mbps: document.bound_mbps,
            is_proven: document.proven,
        };
        Ok(Self {
            plan: restore(document.plan)?,
            pinned: restore(document.pinned)?,
            record,
            view: document.view,
            terrain,
            scenario,
        })
    }
}
