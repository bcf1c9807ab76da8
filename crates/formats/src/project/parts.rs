//! The parts that every version of the format has in common. They are frozen, and so hold no type
//! of the planner's: those may grow. `docs/file-formats.md` names the fields.

use super::contents::Project;
use crate::error::ProjectError;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::Polarization;
use skyhop_planner::outcome::{Record, Saving};
use skyhop_planner::{Band, Carrier, Plan, Scenario, VendorAntenna};
use skyhop_propagation::envelope::Envelope;
use skyhop_propagation::terrain::{Grid, Raster, Terrain};
use std::collections::BTreeMap;

pub(super) const FORMAT: &str = "skyhop-project";

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) enum StoredPolarization {
    H,
    V,
}

impl From<Polarization> for StoredPolarization {
    fn from(polarization: Polarization) -> Self {
        if polarization == Polarization::H { Self::H } else { Self::V }
    }
}

impl From<StoredPolarization> for Polarization {
    fn from(stored: StoredPolarization) -> Self {
        if stored == StoredPolarization::H { Self::H } else { Self::V }
    }
}

pub(super) fn band(ghz: f64) -> Result<Band, ProjectError> {
    Band::named_ghz(ghz).ok_or(ProjectError::Band { ghz })
}

/// Pairs of an angle in degrees and a level in dB.
type StoredCut = Vec<(f64, f64)>;

#[derive(Serialize, Deserialize)]
pub(super) struct StoredAntenna {
    model: String,
    gain_dbi: f64,
    co_polar: StoredCut,
    cross_polar: Option<StoredCut>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    range_mhz: Option<[f64; 2]>,
}

impl From<&VendorAntenna> for StoredAntenna {
    fn from(antenna: &VendorAntenna) -> Self {
        let cut = |envelope: &Envelope| envelope.points().to_vec();
        Self {
            model: antenna.model.clone(),
            gain_dbi: antenna.gain_dbi,
            co_polar: cut(&antenna.co_polar),
            cross_polar: antenna.cross_polar.as_ref().map(cut),
            range_mhz: antenna.co_polar.range_mhz(),
        }
    }
}

impl StoredAntenna {
    pub fn restore(self) -> Result<VendorAntenna, ProjectError> {
        let envelope = |cut: StoredCut| {
            Envelope::try_from(cut)
                .map_err(|cause| ProjectError::Pattern { model: self.model.clone(), cause })
        };
        let co_polar = envelope(self.co_polar)?;
        Ok(VendorAntenna {
            co_polar: self.range_mhz.into_iter().fold(co_polar, Envelope::measured_over),
            cross_polar: self.cross_polar.map(envelope).transpose()?,
            gain_dbi: self.gain_dbi,
            model: self.model,
        })
    }
}

/// The centre and the width in MHz, and the polarisation.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct CarrierRow(f64, f64, Option<StoredPolarization>);

#[derive(Serialize, Deserialize)]
pub(super) struct StoredPlan {
    carriers: Vec<CarrierRow>,
    /// Indices into `carriers`.
    links: Vec<Option<usize>>,
    dishes_mhz: Vec<Option<f64>>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    powers_dbw: Vec<Option<f64>>,
    /// Since version 3.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    atpc_db: Vec<Option<f64>>,
}

impl From<&Plan> for StoredPlan {
    fn from(plan: &Plan) -> Self {
        let carriers = skyhop_planner::distinct(plan.links.iter().flatten().copied());
        let index = |carrier: &Carrier| {
            let first = carriers.partition_point(|other| other.freq_mhz < carrier.freq_mhz);
            Some(first + carriers[first..].iter().position(|other| other == carrier)?)
        };
        let row = |carrier: &Carrier| {
            CarrierRow(
                carrier.freq_mhz,
                carrier.bandwidth_mhz,
                carrier.polarization.map(Into::into),
            )
        };
        Self {
            links: plan.links.iter().map(|carrier| index(carrier.as_ref()?)).collect(),
            carriers: carriers.iter().map(row).collect(),
            dishes_mhz: plan.dishes_mhz.clone(),
            powers_dbw: plan.powers_dbw.clone(),
            atpc_db: plan.atpc_db.clone(),
        }
    }
}

impl StoredPlan {
    fn restore(self, scenario: &Scenario) -> Result<Plan, ProjectError> {
        let carrier = |index: usize| {
            let row = self.carriers.get(index).ok_or(ProjectError::Plan)?;
            let CarrierRow(freq_mhz, bandwidth_mhz, polarization) = *row;
            Ok(Carrier { freq_mhz, bandwidth_mhz, polarization: polarization.map(Into::into) })
        };
        let links = self.links.iter().map(|index| index.map(carrier).transpose());
        let links = links.collect::<Result<_, ProjectError>>()?;
        let plan = Plan {
            atpc_db: self.atpc_db,
            links,
            dishes_mhz: self.dishes_mhz,
            powers_dbw: self.powers_dbw,
        };
        if plan.fits(scenario) { Ok(plan) } else { Err(ProjectError::Plan) }
    }
}

#[derive(Serialize, Deserialize)]
struct StoredGrid {
    north_deg: f64,
    west_deg: f64,
    lat_step_deg: f64,
    lon_step_deg: f64,
    columns: usize,
    rows: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredRaster {
    name: String,
    grid: StoredGrid,
    /// Little-endian `f32`, compressed with zlib, in base64.
    heights: String,
}

impl From<&Raster> for StoredRaster {
    fn from(raster: &Raster) -> Self {
        let bytes: Vec<u8> =
            raster.heights_m().iter().flat_map(|height_m| height_m.to_le_bytes()).collect();
        let Grid { north_deg, west_deg, lat_step_deg, lon_step_deg, columns, rows } =
            *raster.grid();
        Self {
            name: raster.name().into(),
            grid: StoredGrid { north_deg, west_deg, lat_step_deg, lon_step_deg, columns, rows },
            heights: STANDARD.encode(compress_to_vec_zlib(&bytes, 1)),
        }
    }
}

impl StoredRaster {
    fn cells(&self) -> u64 {
        (self.grid.columns as u64).saturating_mul(self.grid.rows as u64)
    }

    fn restore(self) -> Result<Raster, ProjectError> {
        let most_bytes = 4 * self.cells() as usize + 4;
        let packed = STANDARD.decode(&self.heights).ok();
        let bytes =
            packed.and_then(|packed| decompress_to_vec_zlib_with_limit(&packed, most_bytes).ok());
        let Some(bytes) = bytes else {
            return Err(ProjectError::PackedTerrain { name: self.name });
        };
        let heights_m = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        let StoredGrid { north_deg, west_deg, lat_step_deg, lon_step_deg, columns, rows } =
            self.grid;
        let grid = Grid { north_deg, west_deg, lat_step_deg, lon_step_deg, columns, rows };
        Ok(Raster::new(self.name, grid, heights_m)?)
    }
}

/// All of a project but its scenario.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredWork {
    pub plan: Option<StoredPlan>,
    pub pinned: Option<StoredPlan>,
    pub paper: Option<StoredPlan>,
    pub paper_history_mbps: Vec<f64>,
    pub history_mbps: Vec<f64>,
    pub bound_mbps: Option<f64>,
    pub proven: bool,
    pub view: BTreeMap<String, String>,
    pub terrain: Vec<StoredRaster>,
    /// Since version 2.
    #[serde(default, skip_serializing_if = "StoredPursuit::is_empty")]
    pub pursuit: StoredPursuit,
}

/// What the solvers learnt of an objective other than the sum-rate.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub(super) struct StoredPursuit {
    history: Vec<f64>,
    least_spectrum_mhz: Vec<f64>,
    /// The hops retuned, and the spectrum in MHz.
    savings: Vec<(usize, f64)>,
}

impl StoredPursuit {
    fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl From<&Project> for StoredWork {
    fn from(project: &Project) -> Self {
        let record = &project.record;
        // The histories are only plotted, and their last digits would fill a link.
        let rounded = |history_mbps: &[f64]| {
            history_mbps.iter().map(|total_mbps| (total_mbps * 10.0).round() / 10.0).collect()
        };
        Self {
            plan: project.plan.as_ref().map(Into::into),
            pinned: project.pinned.as_ref().filter(|_| project.pinned_on.is_none()).map(Into::into),
            paper: record.paper.as_ref().map(Into::into),
            paper_history_mbps: rounded(&record.paper_history_mbps),
            history_mbps: rounded(&record.history_mbps),
            bound_mbps: record.bound_mbps,
            proven: record.is_proven,
            pursuit: StoredPursuit {
                history: record.history_levels.clone(),
                least_spectrum_mhz: record.least_spectrum_mhz.clone(),
                savings: record
                    .savings
                    .iter()
                    .map(|own| (own.retuned_hops, own.spectrum_mhz))
                    .collect(),
            },
            view: project.view.clone(),
            terrain: project.terrain.rasters().iter().map(|raster| (&**raster).into()).collect(),
        }
    }
}

impl StoredWork {
    pub fn restore(self, scenario: Scenario) -> Result<Project, ProjectError> {
        let cells = self.terrain.iter().map(StoredRaster::cells).fold(0, u64::saturating_add);
        crate::terrain::require_cells(cells)?;
        let mut terrain = Terrain::default();
        for raster in self.terrain {
            terrain.add(raster.restore()?);
        }
        let restore =
            |plan: Option<StoredPlan>| plan.map(|plan| plan.restore(&scenario)).transpose();
        let saving = |(retuned_hops, spectrum_mhz)| Saving { retuned_hops, spectrum_mhz };
        Ok(Project {
            record: Record {
                paper: restore(self.paper)?,
                paper_history_mbps: self.paper_history_mbps,
                history_mbps: self.history_mbps,
                bound_mbps: self.bound_mbps,
                is_proven: self.proven,
                history_levels: self.pursuit.history,
                least_spectrum_mhz: self.pursuit.least_spectrum_mhz,
                savings: self.pursuit.savings.into_iter().map(saving).collect(),
            },
            plan: restore(self.plan)?,
            pinned: restore(self.pinned)?,
            pinned_on: None,
            view: self.view,
            terrain,
            scenario,
        })
    }
}
