//! Which tables hold equipment, and the account of reading them.

use super::catalogue::Catalogue;
use crate::import::account::{Import, equipment_counts};
use crate::import::columns::{Columns, Mapped, unknown_targets};
use crate::import::findings::Findings;
use crate::import::grid::Source;
use crate::import::header::Table;
use crate::import::layout::data_rows;
use crate::import::mapping::Mapping;
use crate::import::options::ImportOptions;
use crate::import::report::Report;
use crate::import::row::{Cells, Reader};
use crate::import::title::Meaning;
use crate::import::title::Quantity::{self, *};
use skyhop_planner::wording::listed;

const NEEDED_BY_RADIOS: [Quantity; 6] = [RadioModel, Band, Width, Modulation, Rate, Threshold];
const NEEDED_BY_ANTENNAS: [Quantity; 3] = [AntennaModel, Band, Gain];

pub(crate) struct EquipmentTable {
    pub table: Table,
    columns: Columns,
}

impl EquipmentTable {
    /// Columns that the user names by number count from `first_number`.
    pub fn new(table: Table, options: &ImportOptions, first_number: Option<usize>) -> Self {
        Self {
            columns: Columns::of_equipment(&table, Mapped::of(&table, options, first_number)),
            table,
        }
    }

    /// Whether a table holds equipment, given what its columns would be in a network. A table of links
    /// may name radios and gains too, and its coordinates may have titles that nobody knows.
    pub fn is_held_by(table: &Table, of_network: &Columns, options: &ImportOptions) -> bool {
        let places_things = of_network.has_coordinates()
            || of_network.lacks_sites()
            || [Ground, Height, Azimuth, LinksTo]
                .into_iter()
                .any(|quantity| of_network.has(quantity));
        let is_of_a_network = |(_, name): &(String, String)| {
            name != "ignore" && Meaning::of_equipment(name).is_none()
        };
        if places_things
            || options.columns.iter().any(is_of_a_network) && !options.as_equipment
            || table.source == Source::Drawing
        {
            return false;
        }
        let columns = Columns::of_equipment(table, Mapped::of(table, options, None));
        let count =
            |wanted: &[Quantity]| wanted.iter().filter(|&&quantity| columns.has(quantity)).count();
        let names_model = columns.all(AntennaModel).any(|(_, role)| role.rank < 3)
            || columns.roles.iter().all(Option::is_some);
        let is_of_antennas = names_model
            && count(&[Band, Gain, Diameter, Pattern])
                >= if table.titles.len() > 2 { 2 } else { 1 }
            && count(&[Width, TxMax]) == 0
            && columns.has(AntennaModel);
        is_of_antennas
            || count(&[Modulation, Rate, Threshold]) >= 2 && count(&[Width, Threshold]) > 0
    }

    fn has_radios(&self) -> bool {
        [Modulation, Rate, Threshold].into_iter().any(|quantity| self.columns.has(quantity))
            || self.columns.has(RadioModel) && !self.has_antennas()
    }

    fn has_antennas(&self) -> bool {
        self.columns.has(AntennaModel)
            && (self.columns.has(Gain)
                || self.columns.has(Diameter)
                || !self.columns.has(RadioModel))
    }

    fn missing_columns(&self) -> Option<String> {
        let name =
            |quantity: &Quantity| quantity.column_name("", quantity.units().first().copied());
        let names = |needed: &[Quantity]| Vec::from_iter(needed.iter().map(name)).join(", ");
        let is_missing = |&&quantity: &&Quantity| {
            !(self.columns.has(quantity) || quantity == Gain && self.columns.has(Diameter))
        };
        let needed: &[Quantity] = match (self.has_radios(), self.has_antennas()) {
            (true, _) => &NEEDED_BY_RADIOS,
            (false, true) => &NEEDED_BY_ANTENNAS,
            (false, false) => &[RadioModel, AntennaModel],
        };
        let missing: Vec<String> = needed.iter().filter(is_missing).map(name).collect();
        let header_row = self.table.header_row;
        let sheet = if self.table.is_one_of_two {
            format!(" of {}", self.table.name)
        } else {
            String::new()
        };
        (!missing.is_empty()).then(|| {
            format!(
                "Row {header_row}{sheet}: no column was found for {}. A table of radios needs {}, and one \
                 of antennas {}. Rename or map the columns; the header has: {}",
                missing.join(" or "),
                names(&NEEDED_BY_RADIOS),
                names(&NEEDED_BY_ANTENNAS),
                self.table.titles.join(", ").chars().take(400).collect::<String>()
            )
        })
    }

    fn read_rows(
        &self,
        reader: &Reader,
        options: &ImportOptions,
        catalogue: &mut Catalogue,
        findings: &mut Findings,
    ) {
        let faults = self
            .columns
            .faults
            .iter()
            .cloned()
            .reduce(|first, _| first)
            .or_else(|| self.missing_columns());
        if let Some(fault) = faults {
            return findings.fault(fault);
        }
        let (has_radios, has_antennas) = (self.has_radios(), self.has_antennas());
        for index in data_rows(reader, options, findings) {
            let row = &self.table.rows[index];
            let place = self.table.place_of(row);
            let mut cells = Cells::new(reader, row);
            // In a table of both, a row is of the kind that it names.
            let is_antenna = has_antennas && (!has_radios || cells.names(AntennaModel));
            let is_radio = has_radios && (!is_antenna || cells.names(RadioModel));
            let radio = is_radio.then(|| cells.radio_entry()).flatten();
            let antenna = is_antenna.then(|| cells.antenna_entry()).flatten();
            if cells.report(&place, findings) {
                radio
                    .into_iter()
                    .for_each(|entry| catalogue.add_radio(entry, reader, &place, findings));
                antenna
                    .into_iter()
                    .for_each(|entry| catalogue.add_antenna(entry, reader, &place, findings));
            }
        }
        reader.open_questions.take().into_iter().for_each(|question| findings.fault(question));
    }
}

/// The equipment of all `tables`, which are the sheets of one file.
pub(crate) fn read(tables: Vec<Table>, options: &ImportOptions, mut findings: Findings) -> Import {
    let are_several = tables.len() > 1;
    let mut next_number = 1;
    let numbered = |table: Table| {
        let first_number = next_number;
        next_number += table.titles.len();
        EquipmentTable::new(
            Table { is_one_of_two: are_several || table.is_one_of_two, ..table },
            options,
            Some(first_number),
        )
    };
    let tables: Vec<EquipmentTable> = tables.into_iter().map(numbered).collect();
    let grids: Vec<&Table> = tables.iter().map(|table| &table.table).collect();
    unknown_targets(&grids, options, true).into_iter().for_each(|fault| findings.fault(fault));

    let readers: Vec<Reader> =
        tables.iter().map(|table| Reader::new(&table.table, &table.columns, None)).collect();
    let mut catalogue = Catalogue::default();
    for (table, reader) in tables.iter().zip(&readers) {
        table.read_rows(reader, options, &mut catalogue, &mut findings);
    }
    let equipment = catalogue.finish(&mut findings);
    if equipment.is_empty() && !findings.has_faults() {
        let reasons: String = findings.left_out().iter().map(|rows| format!(" {rows}")).collect();
        findings.fault(format!("The file holds no radios and no antennas.{reasons}"));
    }
    let reports: Vec<Report> = readers.iter().map(Report::of).collect();
    reports.iter().for_each(|report| report.tell("They are left out.", &mut findings));
    let has_faults = findings.has_faults();
    let mapping = |table: &EquipmentTable| {
        Mapping::of(&table.table.titles, &table.columns.mapped.names, None)
    };
    Import {
        layout: "a table of equipment".into(),
        columns: reports.iter().flat_map(|report| report.columns(has_faults)).collect(),
        mappings: tables.iter().filter_map(mapping).collect(),
        equipment,
        ..findings.finish()
    }
}

/// Reads the sheets of equipment beside a network's. A fault in them does not stop the network.
pub(crate) fn add_to_network(import: &mut Import, found: Import, sheets: &[String]) {
    let sheets = listed(sheets);
    match found.faults.0.first() {
        Some(fault) => import.questions.push(format!(
            "The equipment in {sheets} is not used, since it has faults. The first: {}.",
            fault.message
        )),
        None => {
            import.notices.push(format!(
                "Equipment is read from {sheets}: {}.",
                equipment_counts(&found.equipment)
            ));
            import.notices.extend(found.notices);
            import.questions.extend(found.questions);
            import.left_out.extend(found.left_out);
            import.equipment = found.equipment;
        }
    }
}
