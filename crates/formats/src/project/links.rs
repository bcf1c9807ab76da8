//! The links of versions 2 and 3, as named columns.

use super::columns::{Sparse, Texts, column, rows};
use super::parts::{StoredPolarization, band};
use crate::error::ProjectError;
use serde::{Deserialize, Serialize};
use skyhop_planner::network::{End, Link};
use skyhop_planner::{Band, Figures};

#[derive(Serialize, Deserialize)]
struct Ends {
    station: Vec<usize>,
    height_m: Vec<f64>,
    gain_dbi: Vec<f64>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    loss_db: Sparse<f64>,
}

impl Ends {
    fn of(ends: &[(End, f64)]) -> Self {
        Self {
            station: column(ends, |(end, _)| end.station),
            height_m: column(ends, |(end, _)| end.height_m),
            gain_dbi: column(ends, |(end, _)| end.gain_dbi),
            loss_db: Sparse::of(ends, |(_, loss_db)| *loss_db),
        }
    }

    fn rows(&self) -> Result<usize, ProjectError> {
        let full = [self.station.len(), self.height_m.len(), self.gain_dbi.len()];
        rows("links", &full, &[self.loss_db.len()])
    }

    fn at(&self, row: usize) -> End {
        End {
            station: self.station[row],
            height_m: self.height_m[row],
            gain_dbi: self.gain_dbi[row],
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Links {
    tx: Ends,
    rx: Ends,
    power_dbw: Vec<f64>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    freq_mhz: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    bandwidth_mhz: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    polarization: Sparse<Option<StoredPolarization>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    locked: Sparse<bool>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    band_ghz: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    min_sinr_db: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    required_mbps: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    max_power_dbw: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Texts::is_empty")]
    own_columns: Texts,
    // The columns from here on came with version 3.
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    hop: Sparse<Option<u32>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    pair: Sparse<Option<u32>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    xpic_twin: Sparse<bool>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    link_id: Sparse<Option<String>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    hop_id: Sparse<Option<String>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    radio: Sparse<Option<String>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    tx_antenna: Sparse<Option<String>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    rx_antenna: Sparse<Option<String>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    atpc_db: Sparse<f64>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    target_pct: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    measured_dbm: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    min_power_dbw: Sparse<Option<f64>>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    assumed: Sparse<String>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    fitted: Sparse<String>,
    #[serde(default, skip_serializing_if = "Sparse::is_empty")]
    origin: Sparse<Option<usize>>,
}

impl Links {
    pub fn of(links: &[Link]) -> Self {
        Self {
            tx: Ends::of(&column(links, |link| (link.tx, link.tx_loss_db))),
            rx: Ends::of(&column(links, |link| (link.rx, link.rx_loss_db))),
            power_dbw: column(links, |link| link.power_dbw),
            freq_mhz: Sparse::of(links, |link| link.freq_mhz),
            bandwidth_mhz: Sparse::of(links, |link| link.bandwidth_mhz),
            polarization: Sparse::of(links, |link| link.polarization.map(Into::into)),
            locked: Sparse::of(links, |link| link.locked),
            band_ghz: Sparse::of(links, |link| link.named_band.map(Band::ghz)),
            min_sinr_db: Sparse::of(links, |link| link.min_sinr_db),
            required_mbps: Sparse::of(links, |link| link.required_mbps),
            max_power_dbw: Sparse::of(links, |link| link.max_power_dbw),
            own_columns: Texts::of(links, |link| &link.own_columns),
            hop: Sparse::of(links, |link| link.hop),
            pair: Sparse::of(links, |link| link.pair),
            xpic_twin: Sparse::of(links, |link| link.is_xpic),
            link_id: Sparse::of(links, |link| link.link_id.clone()),
            hop_id: Sparse::of(links, |link| link.hop_id.clone()),
            radio: Sparse::of(links, |link| link.radio.clone()),
            tx_antenna: Sparse::of(links, |link| link.tx_antenna.clone()),
            rx_antenna: Sparse::of(links, |link| link.rx_antenna.clone()),
            atpc_db: Sparse::of(links, |link| link.atpc_db),
            target_pct: Sparse::of(links, |link| link.target_pct),
            measured_dbm: Sparse::of(links, |link| link.measured_dbm),
            min_power_dbw: Sparse::of(links, |link| link.min_power_dbw),
            assumed: Sparse::of(links, |link| names_of(link.assumed)),
            fitted: Sparse::of(links, |link| names_of(link.fitted)),
            origin: Sparse::of(links, |link| link.origin),
        }
    }

    /// As version 2 has them.
    pub fn without_hops(self) -> Self {
        Self { hop: Sparse::default(), pair: Sparse::default(), ..self }
    }

    pub fn restore(&self) -> Result<Vec<Link>, ProjectError> {
        let full = [self.power_dbw.len(), self.tx.rows()?, self.rx.rows()?];
        let sparse = [
            self.freq_mhz.len(),
            self.bandwidth_mhz.len(),
            self.polarization.len(),
            self.locked.len(),
            self.band_ghz.len(),
            self.min_sinr_db.len(),
            self.required_mbps.len(),
            self.max_power_dbw.len(),
            self.own_columns.len(),
            self.hop.len(),
            self.pair.len(),
            self.xpic_twin.len(),
            self.link_id.len(),
            self.hop_id.len(),
            self.radio.len(),
            self.tx_antenna.len(),
            self.rx_antenna.len(),
            self.atpc_db.len(),
            self.target_pct.len(),
            self.measured_dbm.len(),
            self.min_power_dbw.len(),
            self.assumed.len(),
            self.fitted.len(),
            self.origin.len(),
        ];
        let link = |row: usize| {
            Ok(Link {
                freq_mhz: self.freq_mhz.at(row),
                bandwidth_mhz: self.bandwidth_mhz.at(row),
                polarization: self.polarization.at(row).map(Into::into),
                locked: self.locked.at(row),
                named_band: self.band_ghz.at(row).map(band).transpose()?,
                tx_loss_db: self.tx.loss_db.at(row),
                rx_loss_db: self.rx.loss_db.at(row),
                own_columns: self.own_columns.at(row, "links")?,
                min_sinr_db: self.min_sinr_db.at(row),
                required_mbps: self.required_mbps.at(row),
                max_power_dbw: self.max_power_dbw.at(row),
                hop: self.hop.at(row),
                pair: self.pair.at(row),
                is_xpic: self.xpic_twin.at(row),
                link_id: self.link_id.at(row),
                hop_id: self.hop_id.at(row),
                radio: self.radio.at(row),
                tx_antenna: self.tx_antenna.at(row),
                rx_antenna: self.rx_antenna.at(row),
                atpc_db: self.atpc_db.at(row),
                target_pct: self.target_pct.at(row),
                measured_dbm: self.measured_dbm.at(row),
                min_power_dbw: self.min_power_dbw.at(row),
                assumed: figures_named(&self.assumed.at(row))?,
                fitted: figures_named(&self.fitted.at(row))?,
                origin: self.origin.at(row),
                tx: self.tx.at(row),
                rx: self.rx.at(row),
                power_dbw: self.power_dbw[row],
            })
        };
        (0..rows("links", &full, &sparse)?).map(link).collect()
    }
}

/// Their columns in the link table, parted by spaces.
fn names_of(figures: Figures) -> String {
    Vec::from_iter(figures.columns()).join(" ")
}

fn figures_named(names: &str) -> Result<Figures, ProjectError> {
    let figure = |name: &str| {
        Figures::of_column(name).ok_or_else(|| ProjectError::NewerFeature { feature: name.into() })
    };
    names.split_whitespace().map(figure).collect()
}
