//! Version 2 of the project format. Stations and links are named columns, and one that holds only
//! defaults is left out. A later release may add a column or a setting, and names it in `needs` where
//! a reader must not pass it over. `docs/file-formats.md` names the fields.

use super::contents::Project;
use super::error::Unreadable;
use super::parts::{FORMAT, StoredAntenna, StoredPolarization, StoredWork};
use serde::{Deserialize, Serialize};
use skyhop_planner::network::{Dish, End, Gateway, Link, Network, OwnColumns, Station};
use skyhop_planner::settings::{Preset, SPECS, Settings, Spec};
use skyhop_planner::{Band, Draft, Faults, Scenario};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Serialize, Deserialize)]
pub(super) struct Document {
    format: String,
    version: u32,
    needs: Vec<String>,
    name: String,
    preset: String,
    /// Each that differs from the preset `paper`. So the other presets may change, and this will not.
    settings: BTreeMap<String, String>,
    stations: Stations,
    links: Links,
    antennas: Vec<StoredAntenna>,
    work: StoredWork,
    /// A plan that was pinned on another scenario, as a project of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pinned: Option<Box<Document>>,
}

/// A value for each row, or none at all if each is the default.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Sparse<T>(Vec<T>);

impl<T: Copy + Default + PartialEq> Sparse<T> {
    fn of<Row>(rows: &[Row], value: fn(&Row) -> T) -> Self {
        let is_needed = rows.iter().any(|row| value(row) != T::default());
        Self(if is_needed { column(rows, value) } else { Vec::new() })
    }

    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn at(&self, row: usize) -> T {
        self.0.get(row).copied().unwrap_or_default()
    }
}

fn column<Row, T>(rows: &[Row], value: fn(&Row) -> T) -> Vec<T> {
    rows.iter().map(value).collect()
}

/// The number of rows, from the lengths of a table's full columns and of its sparse ones.
fn rows(table: &'static str, full: &[usize], sparse: &[usize]) -> Result<usize, Unreadable> {
    let mut lengths = full.iter().chain(sparse.iter().filter(|&&length| length > 0));
    lengths.all(|&length| length == full[0]).then_some(full[0]).ok_or(Unreadable::Columns { table })
}

/// The user's own columns: each title once, and for each row its cells with the places of their titles.
#[derive(Default, Serialize, Deserialize)]
struct Texts {
    titles: Vec<Arc<str>>,
    rows: Vec<Vec<(usize, String)>>,
}

impl Texts {
    fn of<Row>(rows: &[Row], own: fn(&Row) -> &OwnColumns) -> Self {
        let titles = crate::own_columns::titles(rows.iter().map(own));
        let places: BTreeMap<&str, usize> = titles.iter().copied().zip(0..).collect();
        let cells =
            |row: &Row| own(row).iter().map(|(title, text)| (places[title], text.into())).collect();
        let rows = rows.iter().filter(|_| !titles.is_empty()).map(cells).collect();
        Self { titles: titles.into_iter().map(Arc::from).collect(), rows }
    }

    fn is_empty(&self) -> bool {
        self.titles.is_empty()
    }

    fn at(&self, row: usize, table: &'static str) -> Result<OwnColumns, Unreadable> {
        let cell = |(place, text): &(usize, String)| {
            Some((self.titles.get(*place)?.clone(), text.clone()))
        };
        self.rows
            .get(row)
            .into_iter()
            .flatten()
            .map(cell)
            .collect::<Option<_>>()
            .ok_or(Unreadable::Columns { table })
    }
}

#[derive(Serialize, Deserialize)]
struct Stations {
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
}

impl Stations {
    fn of(stations: &[Station]) -> Self {
        Self {
            name: column(stations, |own| own.name.clone()),
            lat_deg: column(stations, |own| own.lat_deg),
            lon_deg: column(stations, |own| own.lon_deg),
            mast_m: column(stations, |own| own.mast_m),
            ground_m: Sparse::of(stations, |own| own.ground_m),
            dish: Sparse::of(stations, |own| own.dish.is_some()),
            dish_freq_mhz: Sparse::of(stations, |own| own.dish?.freq_mhz),
            gateway: Sparse::of(stations, |own| own.gateway.is_some()),
            gateway_mbps: Sparse::of(stations, |own| own.gateway?.capacity_mbps),
            demand_mbps: Sparse::of(stations, |own| own.demand_mbps),
            own_columns: Texts::of(stations, |own| &own.own_columns),
        }
    }

    fn restore(&self) -> Result<Vec<Station>, Unreadable> {
        let full = [self.name.len(), self.lat_deg.len(), self.lon_deg.len(), self.mast_m.len()];
        let sparse = [
            self.ground_m.0.len(),
            self.dish.0.len(),
            self.dish_freq_mhz.0.len(),
            self.gateway.0.len(),
            self.gateway_mbps.0.len(),
            self.demand_mbps.0.len(),
            self.own_columns.rows.len(),
        ];
        let station = |row: usize| {
            Ok(Station {
                is_mast_assumed: false,
                is_ground_assumed: false,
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

    fn rows(&self) -> Result<usize, Unreadable> {
        let full = [self.station.len(), self.height_m.len(), self.gain_dbi.len()];
        rows("links", &full, &[self.loss_db.0.len()])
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
struct Links {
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
}

impl Links {
    fn of(links: &[Link]) -> Self {
        Self {
            tx: Ends::of(&column(links, |own| (own.tx, own.tx_loss_db))),
            rx: Ends::of(&column(links, |own| (own.rx, own.rx_loss_db))),
            power_dbw: column(links, |own| own.power_dbw),
            freq_mhz: Sparse::of(links, |own| own.freq_mhz),
            bandwidth_mhz: Sparse::of(links, |own| own.bandwidth_mhz),
            polarization: Sparse::of(links, |own| own.polarization.map(Into::into)),
            locked: Sparse::of(links, |own| own.locked),
            band_ghz: Sparse::of(links, |own| own.named_band.map(Band::ghz)),
            min_sinr_db: Sparse::of(links, |own| own.min_sinr_db),
            required_mbps: Sparse::of(links, |own| own.required_mbps),
            max_power_dbw: Sparse::of(links, |own| own.max_power_dbw),
            own_columns: Texts::of(links, |own| &own.own_columns),
        }
    }

    fn restore(&self) -> Result<Vec<Link>, Faults> {
        let full = [self.power_dbw.len(), self.tx.rows()?, self.rx.rows()?];
        let sparse = [
            self.freq_mhz.0.len(),
            self.bandwidth_mhz.0.len(),
            self.polarization.0.len(),
            self.locked.0.len(),
            self.band_ghz.0.len(),
            self.min_sinr_db.0.len(),
            self.required_mbps.0.len(),
            self.max_power_dbw.0.len(),
            self.own_columns.rows.len(),
        ];
        let link = |row: usize| {
            Ok(Link {
                freq_mhz: self.freq_mhz.at(row),
                bandwidth_mhz: self.bandwidth_mhz.at(row),
                polarization: self.polarization.at(row).map(Into::into),
                locked: self.locked.at(row),
                named_band: self.band_ghz.at(row).map(Band::try_from).transpose()?,
                tx_loss_db: self.tx.loss_db.at(row),
                rx_loss_db: self.rx.loss_db.at(row),
                own_columns: self.own_columns.at(row, "links")?,
                min_sinr_db: self.min_sinr_db.at(row),
                required_mbps: self.required_mbps.at(row),
                max_power_dbw: self.max_power_dbw.at(row),
                ..Link::new(self.tx.at(row), self.rx.at(row), self.power_dbw[row])
            })
        };
        (0..rows("links", &full, &sparse)?).map(link).collect()
    }
}

impl From<&Project> for Document {
    fn from(project: &Project) -> Self {
        let scenario = &project.scenario;
        let network = scenario.network.whole();
        let values = SPECS.iter().map(|spec| (spec, spec.value_in(&scenario.settings)));
        let changes = values.filter(|(spec, value)| value != spec.default_in(Preset::Paper));
        Self {
            format: FORMAT.into(),
            version: 2,
            needs: Vec::new(),
            name: scenario.name.clone(),
            preset: scenario.settings.preset().name().into(),
            settings: changes.map(|(spec, value)| (spec.key.to_owned(), value)).collect(),
            stations: Stations::of(&network.stations),
            links: Links::of(&network.links),
            antennas: scenario.antennas.iter().map(Into::into).collect(),
            work: project.into(),
            pinned: project.pinned_on.clone().map(|scenario| {
                Box::new(Self::from(&Project {
                    plan: project.pinned.clone(),
                    ..Project::new(scenario)
                }))
            }),
        }
    }
}

impl Document {
    fn settings(&self) -> Result<Settings, Faults> {
        let preset =
            self.preset.parse().map_err(|expected| format!("The preset must be {expected}"))?;
        let mut settings = Settings::new(preset);
        for spec in SPECS {
            let stored = self.settings.get(spec.key).map(String::as_str);
            settings.set(spec.key, stored.unwrap_or(spec.default_in(Preset::Paper)))?;
        }
        Ok(settings)
    }
}

impl TryFrom<Document> for Project {
    type Error = Faults;

    fn try_from(document: Document) -> Result<Self, Faults> {
        let unknown_key = document.settings.keys().find(|key| Spec::find(key).is_none());
        if let Some(feature) = document.needs.first().or(unknown_key) {
            return Err(Unreadable::NewerFeature { feature: feature.clone() }.into());
        }
        let settings = document.settings()?;
        let antennas = document.antennas.into_iter().map(StoredAntenna::restore);
        let scenario = Scenario::new(Draft {
            name: document.name,
            network: Network {
                stations: document.stations.restore()?,
                links: document.links.restore()?,
                ..Network::default()
            },
            settings,
            antennas: antennas.collect::<Result<_, _>>()?,
            ..Draft::default()
        })?;
        let mut project = document.work.restore(scenario)?;
        if let Some(pinned) = document.pinned {
            let Project { scenario, plan, .. } = (*pinned).try_into()?;
            project.pinned_on = Some(scenario);
            project.pinned = plan;
        }
        Ok(project)
    }
}
