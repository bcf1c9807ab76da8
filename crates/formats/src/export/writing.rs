//! From a format to its writer.

use super::error::ExportError;
use super::format::Format;
use super::subject::{Extras, Subject};
use super::xlsx::{self, Layout};
use super::{
    coordination_notice, geojson, hop_sheets, json, kml, link_table, report, tables, work_order,
    workbook,
};
use crate::project::Project;

impl Subject<'_> {
    /// With no date, and with no profiles on the hop sheets.
    pub fn write(&self, format: Format) -> Result<Vec<u8>, String> {
        self.write_with(format, &Extras::default())
    }

    /// [`Self::export`], with its error in words.
    pub fn write_with(&self, format: Format, extras: &Extras) -> Result<Vec<u8>, String> {
        self.export(format, extras).map_err(|error| error.to_string())
    }

    /// The file's bytes.
    pub fn export(&self, format: Format, extras: &Extras) -> Result<Vec<u8>, ExportError> {
        let scenario = &self.model.scenario;
        let score = &self.solution.score;
        let [planned, links] = [score.links.len(), scenario.network.links.len()];
        if planned != links {
            return Err(ExportError::OtherNetwork { planned, links });
        }
        let refused = |error: serde_json::Error| ExportError::Json { reason: error.to_string() };
        match format {
            Format::Csv => link_table::of(scenario, score).to_csv(),
            Format::InterferenceCsv => self.interference().to_csv(),
            Format::ChangesCsv => tables::changes(scenario, self.solution).to_csv(),
            Format::Xlsx => xlsx::write(&workbook::sheets(self), Layout::Data),
            Format::Kml => Ok(kml::write(scenario, score).into_bytes()),
            Format::GeoJson => geojson::write(scenario, score).map_err(refused),
            Format::Report => Ok(report::write(self, extras).into_bytes()),
            Format::HopSheets => hop_sheets::write(self, extras).map(String::into_bytes),
            Format::WorkOrder => xlsx::write(&work_order::sheets(self, extras), Layout::Reading),
            Format::WorkOrderPages => Ok(work_order::pages(self, extras).into_bytes()),
            Format::CoordinationNotice => Ok(coordination_notice::write(self, extras).into_bytes()),
            Format::Json => json::write(scenario, self.solution).map_err(refused),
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
