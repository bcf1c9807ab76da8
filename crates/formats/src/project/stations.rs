//! The stations of versions 2 and 3, as named columns.

use super::columns::{Sparse, Texts, column, rows};
use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::{Dish, Gateway, Station};

#[derive(Serialize, Deserialize)]
pub(super) struct Stations {
    name: Vec<String>,
    lat_deg: Vec<f64>,
    lon_deg: Vec<f64>,
    mast_m: Vec<f64>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    ground_m: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    dish: Sparse<bool>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    dish_freq_mhz: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    gateway: Sparse<bool>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    gateway_mbps: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    demand_mbps: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Texts::is_empty")]
    own_columns: Texts,
    // The columns from here on came with version 3.
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    mast_assumed: Sparse<bool>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    ground_assumed: Sparse<bool>,
}

impl Stations {
    pub fn of(stations: &[Station]) -> Self {
        Self {
            name: column(stations, |station| station.name.clone()),
            lat_deg: column(stations, |station| station.lat_deg),
            lon_deg: column(stations, |station| station.lon_deg),
            mast_m: column(stations, |station| station.mast_m),
            ground_m: Sparse::of(stations, |station| station.ground_m),
            dish: Sparse::of(stations, |station| station.dish.is_some()),
            dish_freq_mhz: Sparse::of(stations, |station| station.dish?.freq_mhz),
            gateway: Sparse::of(stations, |station| station.gateway.is_some()),
            gateway_mbps: Sparse::of(stations, |station| station.gateway?.capacity_mbps),
            demand_mbps: Sparse::of(stations, |station| station.demand_mbps),
            own_columns: Texts::of(stations, |station| &station.own_columns),
            mast_assumed: Sparse::of(stations, |station| station.is_mast_assumed),
            ground_assumed: Sparse::of(stations, |station| station.is_ground_assumed),
        }
    }

    pub fn restore(&self) -> Result<Vec<Station>, ProjectError> {
        let full = [self.name.len(), self.lat_deg.len(), self.lon_deg.len(), self.mast_m.len()];
        let sparse = [
            self.ground_m.len(),
            self.dish.len(),
            self.dish_freq_mhz.len(),
            self.gateway.len(),
            self.gateway_mbps.len(),
            self.demand_mbps.len(),
            self.own_columns.len(),
            self.mast_assumed.len(),
            self.ground_assumed.len(),
        ];
        let station = |row: usize| {
            Ok(Station {
                is_mast_assumed: self.mast_assumed.at(row),
                is_ground_assumed: self.ground_assumed.at(row),
                name: self.name[row].clone(),
                lat_deg: self.lat_deg[row],
                lon_deg: self.lon_deg[row],
                ground_m: self.ground_m.at(row),
                mast_m: self.mast_m[row],
                dish: self.dish.at(row).then(|| Dish { freq_mhz: self.dish_freq_mhz.at(row) }),
                gateway: self.gateway.at(row).then(|| Gateway::new(self.gateway_mbps.at(row))),
                demand_mbps: self.demand_mbps.at(row),
                own_columns: self.own_columns.at(row, "stations")?,
            })
        };
        (0..rows("stations", &full, &sparse)?).map(station).collect()
    }
}
