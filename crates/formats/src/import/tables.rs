//! From a file's grids to its network: which table is read, with which list of sites, and the stages in turn.

use super::account::Import;
use super::builder::build;
use super::columns::{Columns, Mapped, Scheme, unknown_targets};
use super::equipment::{self, EquipmentTable};
use super::findings::Findings;
use super::grid::Source;
use super::header::{Fit, Table, fit};
use super::layout::{names_a_site, read_records};
use super::mapping::Mapping;
use super::options::ImportOptions;
use super::questions::ask_about;
use super::record::Record;
use super::report::Report;
use super::row::Reader;
use super::sheets::Sheets;
use super::title::Quantity;
use crate::crs::Crs;
use crate::error::{ReadError, TableError};
use skyhop_planner::wording::listed;
use std::cmp::Reverse;

struct Candidate {
    table: Table,
    columns: Columns,
    fit: Fit,
    is_hidden: bool,
}

impl Candidate {
    fn parts(&self) -> (&Table, &Columns) {
        (&self.table, &self.columns)
    }

    /// Columns that the user names by number count from `first_number`.
    fn renumber(&mut self, options: &ImportOptions, first_number: usize) {
        let mapped = Mapped::of(&self.table, options, Some(first_number));
        if mapped.names != self.columns.mapped.names {
            self.columns = Columns::of(&self.table, mapped);
        }
    }

    fn has_links(&self, all: &[Self]) -> bool {
        let is_its_list = |other: &Self| {
            other.columns.is_site_list() && names_a_site(self.parts(), other.parts())
        };
        match self.columns.scheme {
            Scheme::OneEnd => self.columns.has_coordinates() && self.columns.has(Quantity::LinksTo),
            _ => {
                self.columns.has_coordinates()
                    || self.columns.lacks_sites() && all.iter().any(is_its_list)
            }
        }
    }
}

/// What the tables of a file hold.
pub(crate) enum Tabled {
    Network(Import),
    Equipment(Import),
}

/// `are_two_files` joins a list of sites to links that have coordinates of their own too.
pub(crate) fn from_sheets(
    file: Sheets,
    are_two_files: bool,
    options: &ImportOptions,
) -> Result<Tabled, ReadError> {
    let mut findings = Findings::new(options.skip_bad_rows);
    findings.notices = file.notices;
    file.left_out.iter().for_each(|(place, reason)| findings.leave_out(place, reason));
    let candidates = file.sheets.into_iter().filter_map(|sheet| {
        let (fit, is_hidden) = (fit(&sheet, options), sheet.is_hidden);
        let table = Table::of(sheet, options)?;
        Some(Candidate {
            columns: Columns::of(&table, Mapped::of(&table, options, None)),
            table,
            fit,
            is_hidden,
        })
    });
    let candidates = in_order(candidates.collect(), options);
    let names: Vec<String> = candidates.iter().map(|own| own.table.name.clone()).collect();
    if let Some(wanted) =
        options.sheet.as_ref().filter(|wanted| file.is_workbook && !names.contains(wanted))
    {
        return Err(TableError::NoSuchSheet { wanted: wanted.clone(), sheets: names }.into());
    }
    if candidates.is_empty() {
        let rows = if options.as_equipment { "modulation or antenna" } else { "link or station" };
        return Err(TableError::Empty { rows }.into());
    }
    let sheets = if file.is_workbook { names } else { Vec::new() };
    let is_asked = |candidate: &Candidate| {
        file.is_workbook && options.sheet.as_ref() == Some(&candidate.table.name)
    };
    let (mut of_equipment, mut others): (Vec<_>, Vec<_>) =
        candidates.into_iter().partition(|candidate| {
            EquipmentTable::is_held_by(&candidate.table, &candidate.columns, options)
                && (!candidate.is_hidden || is_asked(candidate))
                || options.as_equipment && is_asked(candidate)
        });
    if of_equipment.iter().any(is_asked) {
        others.extend(of_equipment.split_off(1));
    } else if options.as_equipment && of_equipment.is_empty() {
        of_equipment.push(others.remove(0));
    }
    let may_be_network = |candidate: &Candidate| {
        is_asked(candidate)
            || candidate.columns.has_coordinates()
            || candidate.columns.lacks_sites()
    };
    let is_equipment = options.as_equipment
        || of_equipment.iter().any(is_asked)
        || !of_equipment.is_empty() && !others.iter().any(may_be_network);
    let equipment_sheets: Vec<String> =
        of_equipment.iter().map(|candidate| candidate.table.name.clone()).collect();
    let is_beside_others = !others.is_empty();
    let tables = of_equipment
        .into_iter()
        .map(|candidate| Table { is_one_of_two: is_beside_others, ..candidate.table });
    if is_equipment {
        if is_beside_others && options.sheet.is_none() {
            let unread = listed(others.iter().map(|candidate| &candidate.table.name));
            findings.notices.push(format!(
                "Equipment was read from {}, and not from {unread}.",
                listed(&equipment_sheets)
            ));
        }
        let mut sheets = sheets;
        sheets.sort_by_key(|name| !equipment_sheets.contains(name));
        return Ok(Tabled::Equipment(Import {
            sheets,
            ..equipment::read(tables.collect(), options, findings)
        }));
    }

    // The user's answers on columns are about the network's table.
    let mut options = options.clone();
    let found = (!equipment_sheets.is_empty()).then(|| {
        let options = ImportOptions { columns: Vec::new(), ..options.clone() };
        equipment::read(tables.collect(), &options, Findings::new(options.skip_bad_rows))
    });
    if let Some(found) = found.as_ref().filter(|found| found.faults.0.is_empty()) {
        options.equipment.merge(found.equipment.clone());
    }
    let mut import = read_network(others, are_two_files, &options, findings)?;
    found
        .into_iter()
        .for_each(|found| equipment::add_to_network(&mut import, found, &equipment_sheets));
    import.is_held_by_export &= !file.is_workbook && equipment_sheets.is_empty();
    Ok(Tabled::Network(Import { sheets, ..import }))
}

/// The first of `others` is the table that is read, and another may list its sites.
fn read_network(
    mut others: Vec<Candidate>,
    are_two_files: bool,
    options: &ImportOptions,
    mut findings: Findings,
) -> Result<Import, ReadError> {
    let mut main = others.remove(0);
    main.renumber(options, 1);
    let mut sites = site_list(&main, &mut others, are_two_files);
    if let Some(sites) = &mut sites {
        sites.renumber(options, main.table.titles.len() + 1);
        sites.table.is_one_of_two = true;
        main.table.is_one_of_two = true;
        if main.table.source != Source::Drawing {
            findings.notices.push(format!(
                "The links are read from {}, and their sites from {}.",
                main.table.name, sites.table.name
            ));
        }
    } else if are_two_files {
        return Err(TableError::NoSiteList.into());
    }
    if !others.is_empty() && options.sheet.is_none() {
        let unread = others.iter().map(|own| {
            format!("{}{}", own.table.name, if own.is_hidden { " (hidden)" } else { "" })
        });
        findings.notices.push(format!(
            "The sheet \"{}\" was read, and not {}.",
            main.table.name,
            listed(unread)
        ));
    }
    read(&main, sites.as_ref(), options, findings)
}

/// The sheet that was asked for, then those that are shown, have links, and have the best header.
fn in_order(candidates: Vec<Candidate>, options: &ImportOptions) -> Vec<Candidate> {
    let rank = |own: &Candidate| {
        let is_asked = options.sheet.as_ref() == Some(&own.table.name);
        Reverse((
            is_asked,
            !own.is_hidden,
            candidates.len() > 1 && own.has_links(&candidates),
            own.fit,
        ))
    };
    let ranks: Vec<_> = candidates.iter().map(rank).collect();
    let mut ranked: Vec<_> = ranks.into_iter().zip(candidates).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}

fn site_list(
    main: &Candidate,
    others: &mut Vec<Candidate>,
    are_two_files: bool,
) -> Option<Candidate> {
    let wants_sites =
        main.columns.lacks_sites() || are_two_files || main.table.source == Source::Drawing;
    let lists = others.iter().enumerate().filter(|(_, own)| {
        wants_sites && main.columns.scheme != Scheme::OneEnd && own.columns.scheme == Scheme::OneEnd
    });
    // One whose columns are not understood yet is still the one for the user to map.
    let (at, _) = lists.min_by_key(|(_, own)| {
        (!own.columns.has_coordinates(), !names_a_site(main.parts(), own.parts()))
    })?;
    Some(others.remove(at))
}

fn reader<'a>(candidate: &'a Candidate, options: &ImportOptions) -> Result<Reader<'a>, ReadError> {
    let name = options.crs.as_deref().or(candidate.columns.mapped.crs.as_deref());
    // A drawing is in WGS84 by now.
    let crs =
        name.filter(|_| candidate.table.source != Source::Drawing).map(Crs::named).transpose()?;
    Ok(Reader::new(&candidate.table, &candidate.columns, crs))
}

fn read(
    main: &Candidate,
    sites: Option<&Candidate>,
    options: &ImportOptions,
    mut findings: Findings,
) -> Result<Import, ReadError> {
    let used: Vec<&Candidate> = [main].into_iter().chain(sites).collect();
    let tables: Vec<&Table> = used.iter().map(|own| &own.table).collect();
    let column_faults = used.iter().flat_map(|own| own.columns.faults.clone());
    unknown_targets(&tables, options, false)
        .into_iter()
        .chain(column_faults)
        .for_each(|fault| findings.fault(fault));
    let readers: Vec<Reader> =
        used.iter().map(|own| reader(own, options)).collect::<Result<_, _>>()?;
    let (mut records, layout) = read_records(&readers[0], readers.get(1), options, &mut findings);

    let reports: Vec<Report> = readers.iter().map(Report::of).collect();
    keep_own_columns(&mut records, &reports);
    readers
        .iter()
        .flat_map(|reader| reader.open_questions.take())
        .for_each(|question| findings.fault(question));
    if !findings.has_faults() {
        reports
            .iter()
            .for_each(|report| ask_about(report.reader, &report.unused, &records, &mut findings));
    }
    reports.iter().for_each(|report| report.tell("They are kept as text.", &mut findings));
    let is_crs_used = readers.iter().any(|reader| reader.is_crs_used.get())
        || main.table.source == Source::Drawing;
    if let Some(crs) = options.crs.as_ref().filter(|_| !is_crs_used && !records.is_empty()) {
        findings.notices.push(format!("The coordinates are in degrees, so {crs} is not used."));
    }

    let import = build(records, layout, options, findings);
    let has_faults = !import.faults.0.is_empty();
    let mapping = |reader: &Reader| {
        let crs = options
            .crs
            .as_deref()
            .or(reader.columns.mapped.crs.as_deref())
            .filter(|_| reader.is_crs_used.get());
        Mapping::of(&reader.table.titles, &reader.columns.mapped.names, crs)
    };
    let is_own_layout = main.columns.scheme == Scheme::Flow
        && sites.is_none()
        && main.table.source != Source::Drawing;
    Ok(Import {
        columns: reports.iter().flat_map(|report| report.columns(has_faults)).collect(),
        mappings: readers.iter().filter_map(mapping).collect(),
        lacks_sites: main.columns.lacks_sites() && sites.is_none(),
        is_held_by_export: is_own_layout
            && import.left_out.is_empty()
            && reports[0].is_in_own_words(),
        ..import
    })
}

/// The last report is that of the table that lists the stations.
fn keep_own_columns(records: &mut [Record], reports: &[Report]) {
    let (of_links, of_sites) = (&reports[0], &reports[reports.len() - 1]);
    for record in records {
        let ends = match record {
            Record::Station(end) => vec![&mut **end],
            Record::Link(link) => {
                if let [Some(row), receiver_row] = link.rows {
                    link.own_columns = of_links.own_columns(row, receiver_row);
                }
                vec![&mut link.tx, &mut link.rx]
            }
        };
        for end in ends {
            end.own_columns =
                end.site_row.map(|row| of_sites.own_columns(row, None)).unwrap_or_default();
        }
    }
}
