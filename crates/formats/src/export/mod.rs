//! Handing a plan on.

mod changes;
mod geojson;
mod json;
mod json_traffic;
mod kml;
mod link_table;
mod map_fields;
mod report;
mod table;
pub mod tables;
mod traffic;

pub use table::{Cell, Table};

use crate::project::Project;
use serde::{Deserialize, Serialize};
use skyhop_planner::{Model, Solution};

const INTERFERERS_REPORTED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Format {
    InterferenceCsv,
    Csv,
    Xlsx,
    Kml,
    GeoJson,
    Report,
    Project,
    Json,
    /// The change list.
    ChangesCsv,
}

impl Format {
    /// A longer ending comes before any that it ends in.
    pub const ALL: [Format; 9] = [
        Self::ChangesCsv,
        Self::InterferenceCsv,
        Self::Csv,
        Self::Xlsx,
        Self::Kml,
        Self::GeoJson,
        Self::Report,
        Self::Project,
        Self::Json,
    ];

    pub fn ending(self) -> &'static str {
        match self {
            Self::InterferenceCsv => ".interference.csv",
            Self::ChangesCsv => ".changes.csv",
            Self::Csv => ".csv",
            Self::Xlsx => ".xlsx",
            Self::Kml => ".kml",
            Self::GeoJson => ".geojson",
            Self::Report => ".html",
            Self::Project => ".skyhop",
            Self::Json => ".json",
        }
    }

    pub fn of_file(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| name.to_ascii_lowercase().ends_with(format.ending()))
    }
}

/// What is exported.
pub struct Subject<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution,
    /// The topology, for the report. It goes in as it is.
    pub map_svg: &'a str,
}

impl Subject<'_> {
    pub fn write(&self, format: Format) -> Result<Vec<u8>, String> {
        let (scenario, score) = (&self.model.scenario, &self.solution.score);
        let link_table = || link_table::of(scenario, score);
        match format {
            Format::Csv => link_table().to_csv(),
            Format::InterferenceCsv => self.interference().to_csv(),
            Format::ChangesCsv => tables::changes(scenario, self.solution).to_csv(),
            Format::Xlsx => {
                let settings =
                    Table { title: "Settings".into(), ..tables::settings(&scenario.settings) };
                let mut sheets =
                    vec![link_table(), self.interference(), tables::violations(score), settings];
                let shortfalls = Table {
                    title: "Shortfalls".into(),
                    ..tables::shortfalls(scenario, self.solution)
                };
                let further = self.changes().into_iter().chain([shortfalls]);
                let further = further.chain(tables::of_traffic(&scenario.network, self.solution));
                sheets.extend(further.filter(|sheet| !sheet.rows.is_empty()));
                table::to_xlsx(&sheets).map_err(|error| error.to_string())
            }
            Format::Kml => Ok(kml::write(scenario, score).into_bytes()),
            Format::GeoJson => geojson::write(scenario, score).map_err(|error| error.to_string()),
            Format::Report => Ok(report::write(self).into_bytes()),
            Format::Json => json::write(scenario, self.solution).map_err(|error| error.to_string()),
            Format::Project => {
                let (terrain, record) =
                    (self.model.terrain().clone(), self.solution.record.clone());
                Ok(Project {
                    terrain,
                    plan: Some(score.plan()),
                    record,
                    ..Project::new(scenario.clone())
                }
                .to_file())
            }
        }
    }

    /// Where there is a plan in use to change.
    fn changes(&self) -> Option<Table> {
        self.solution.in_use.as_ref().map(|_| tables::changes(&self.model.scenario, self.solution))
    }

    fn interference(&self) -> Table {
        let score = &self.solution.score;
        tables::interference(
            &self.model.scenario,
            score,
            &score.worst_interferers(self.model, INTERFERERS_REPORTED),
        )
    }
}
