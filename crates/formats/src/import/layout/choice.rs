//! Which layout a table has.

use super::implied::{ask_if_one_way, with_returns, without_repeats};
use super::paths::Paths;
use super::rows::data_rows;
use super::sites::Sites;
use super::{ends, station_list};
use crate::import::columns::Scheme;
use crate::import::findings::Findings;
use crate::import::options::ImportOptions;
use crate::import::record::Record;
use crate::import::row::Reader;
use crate::import::title::{HopEnd, Quantity};
use skyhop_planner::equipment::Equipment;

/// The records of a table, and the name of its layout.
pub(crate) fn read_records(
    reader: &Reader,
    sites: Option<&Reader>,
    options: &ImportOptions,
    findings: &mut Findings,
) -> (Vec<Record>, &'static str) {
    let columns = reader.columns;
    let placed = sites.filter(|_| columns.lacks_sites()).unwrap_or(reader);
    if let Some(fault) = missing_coordinates(placed) {
        findings.fault(fault);
        return (Vec::new(), "a table");
    }
    let rows = data_rows(reader, options, findings);
    let (records, layout) = match columns.scheme {
        Scheme::OneEnd if ends::is_by_end(reader, &rows) => {
            (ends::read(reader, &rows, findings), "a row for each end")
        }
        Scheme::OneEnd if columns.has(Quantity::LinksTo) => {
            (station_list::read(reader, &rows, findings), "a station list")
        }
        Scheme::OneEnd => (station_list::read(reader, &rows, findings), "a site list"),
        _ => {
            let sites = sites.map(|own| Sites::new(own, &data_rows(own, options, findings)));
            let mut paths = Paths::new(reader, sites);
            let mut records: Vec<Record> =
                rows.iter().flat_map(|&row| paths.read(row, findings)).collect();
            records.extend(paths.sites.iter().flat_map(|sites| sites.unused(findings)));
            if paths.has_hops {
                findings
                    .notices
                    .push("Each row is read as a hop, and gives a link in both directions.".into());
            }
            (records, if paths.has_hops { "a row for each hop" } else { "a link table" })
        }
    };
    let mut records = without_repeats(records);
    take_gains_of_named_antennas(&mut records, &options.equipment);
    let records = if options.both_ways { with_returns(records) } else { records };
    ask_if_one_way(&records, findings);
    (records, layout)
}

/// Before any power is worked out from an EIRP, which needs the gain.
fn take_gains_of_named_antennas(records: &mut [Record], equipment: &Equipment) {
    for record in records {
        let Record::Link(link) = record else { continue };
        let band = link.radio.band();
        for end in [&mut link.tx, &mut link.rx].into_iter().filter(|end| end.gain_dbi.is_none()) {
            if let Some(antenna) =
                end.antenna.as_ref().and_then(|name| equipment.antenna(name, band))
            {
                (end.gain_dbi, end.diameter_m) = (Some(antenna.gain_dbi), None);
            }
        }
    }
}

fn missing_coordinates(reader: &Reader) -> Option<String> {
    let columns = reader.columns;
    if columns.lacks_sites() {
        return Some(
            "The table names the ends of its links, but has no coordinates. Give the list of \
             sites with it, or map its coordinate columns"
                .into(),
        );
    }
    let prefix = |end: HopEnd| match columns.scheme {
        Scheme::OneEnd => "",
        Scheme::Flow => ["tx_", "rx_"][end as usize],
        _ => ["a_", "b_"][end as usize],
    };
    let needed = columns
        .ends()
        .iter()
        .flat_map(|&end| [(Quantity::Latitude, end), (Quantity::Longitude, end)]);
    let missing: Vec<String> = needed
        .filter(|&(quantity, end)| !columns.has_for(quantity, end))
        .map(|(quantity, end)| quantity.column_name(prefix(end), None))
        .collect();
    (!missing.is_empty()).then(|| {
        format!(
            "No column was found for {}. A link table needs tx_lat, tx_lon, rx_lat and rx_lon, \
             and a station list lat and lon. Rename or map the columns; the header has: {}",
            missing.join(" and "),
            reader.table.titles.join(", ").chars().take(400).collect::<String>()
        )
    })
}
