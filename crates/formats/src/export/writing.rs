//! From a format to its writer.

use super::format::Format;
use super::subject::{Extras, Subject};
use super::{geojson, hop_sheets, json, kml, link_table, report, tables, workbook};
use crate::project::Project;

impl Subject<'_> {
    /// With no date, and with no profiles on the hop sheets.
    pub fn write(&self, format: Format) -> Result<Vec<u8>, String> {
        self.write_with(format, &Extras::default())
    }

    /// The file's bytes.
    pub fn write_with(&self, format: Format, extras: &Extras) -> Result<Vec<u8>, String> {
        let scenario = &self.model.scenario;
        let score = &self.solution.score;
        match format {
            Format::Csv => link_table::of(scenario, score).to_csv(),
            Format::InterferenceCsv => self.interference().to_csv(),
            Format::ChangesCsv => tables::changes(scenario, self.solution).to_csv(),
            Format::Xlsx => workbook::write(self).map_err(|error| error.to_string()),
            Format::Kml => Ok(kml::write(scenario, score).into_bytes()),
            Format::GeoJson => geojson::write(scenario, score).map_err(|error| error.to_string()),
            Format::Report => Ok(report::write(self, extras).into_bytes()),
            Format::HopSheets => Ok(hop_sheets::write(self, extras).into_bytes()),
            Format::Json => json::write(scenario, self.solution).map_err(|error| error.to_string()),
            Format::Project => {
                let project = Project {
                    terrain: self.model.terrain().clone(),
                    plan: Some(score.plan()),
                    record: self.solution.record.clone(),
                    ..Project::new(scenario.clone())
                };
                Ok(project.to_file())
            }
        }
    }
}
