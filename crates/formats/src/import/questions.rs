//! Columns that were not used, though they look as if they hold what a default now stands in for.

use super::findings::Findings;
use super::record::{LinkRecord, Record};
use super::row::Reader;
use super::title::tokens;
use super::value::number::{is_blank, number};
use super::value::words::is_among;
use skyhop_planner::limits::ALL_BANDS_MHZ;

/// Something that a link can lack.
struct Need {
    /// A title with any of these tokens looks like it,
    signs: &'static str,
    /// unless it has one of these too.
    exceptions: &'static str,
    is_lacking: fn(&LinkRecord) -> bool,
    /// Goes on from "while".
    consequence: &'static str,
    example: &'static str,
    /// Every figure would be wrong without it, so that the import waits for an answer.
    stops_import: bool,
}

const NEEDS: [Need; 8] = [
    Need {
        signs: "power eirp erp dbm dbw",
        exceptions: "rx rsl rssi threshold sensitivity noise interference level consumption \
                     supply range tolerance min margin rated psu dc ac",
        is_lacking: |link| link.radio.power_at(&link.tx).is_none(),
        consequence: "the default power stands in",
        example: "power_dbm",
        stops_import: true,
    },
    Need {
        signs: "gain dbi dbd diameter",
        exceptions: "system diversity div coding",
        is_lacking: |link| link.tx.gain_dbi.or(link.tx.diameter_m).is_none(),
        consequence: "the default antenna gain stands in",
        example: "gain_dbi",
        stops_import: true,
    },
    Need {
        signs: "height agl centerline",
        exceptions: "ground amsl rain clutter obstacle building tree diversity div",
        is_lacking: |link| link.tx.height_m.is_none() || link.tx.is_at_top_of_tower,
        consequence: "a default or the tower's height stands in for the antenna's",
        example: "height_m",
        stops_import: true,
    },
    Need {
        signs: "freq mhz ghz",
        exceptions: "band bandwidth width tolerance stability spacing duplex shift id plan dish \
                     satellite",
        is_lacking: |link| link.radio.freq_mhz.is_none(),
        consequence: "the links have no frequency",
        example: "freq_mhz",
        stops_import: true,
    },
    Need {
        signs: "channel carrier",
        exceptions: "width bandwidth",
        is_lacking: |link| link.radio.freq_mhz.is_none(),
        consequence: "the links are off the air, since a channel number does not tell its frequency",
        example: "freq_mhz",
        stops_import: false,
    },
    Need {
        signs: "bandwidth",
        exceptions: "mbps mbit kbps",
        is_lacking: |link| link.radio.bandwidth_mhz.is_none(),
        consequence: "the links have no bandwidth",
        example: "bandwidth_mhz",
        stops_import: false,
    },
    Need {
        signs: "ground amsl altitude",
        exceptions: "agl",
        is_lacking: |link| link.tx.ground_m.is_none(),
        consequence: "the stations have no ground height",
        example: "ground_m",
        stops_import: false,
    },
    Need {
        signs: "loss",
        exceptions: "link free space rain atmospheric gas absorption diffraction obstruction \
                     net second packet",
        is_lacking: |link| link.tx.sending_loss_db == 0.0,
        consequence: "the feeders have no loss",
        example: "feeder_loss_db",
        stops_import: false,
    },
];

/// `unused` are columns of `reader`, and `records` all that the import gave.
pub(super) fn ask_about(
    reader: &Reader,
    unused: &[usize],
    records: &[Record],
    findings: &mut Findings,
) {
    let links: Vec<&LinkRecord> = records.iter().filter_map(Record::link).collect();
    let is_common = |need: &&Need| {
        !links.is_empty()
            && 2 * links.iter().filter(|link| (need.is_lacking)(link)).count() >= links.len()
    };
    let needs: Vec<&Need> = NEEDS.iter().filter(is_common).collect();
    let lacks_gain = needs.iter().any(|need| need.example == "gain_dbi");
    let is_on_whole_degrees =
        !links.is_empty() && links.iter().all(|link| link.tx.place.lat_deg.fract() == 0.0);
    for &column in unused.iter().filter(|&&column| reader.columns.mapped.names[column].is_none()) {
        let title = &reader.table.titles[column];
        let tokens = tokens(title);
        let has_any = |words: &str| tokens.iter().any(|token| is_among(token, words));
        let is_antenna =
            has_any("antenna dish") && !has_any("manufacturer maker vendor make angle azimuth pol");
        if is_antenna && lacks_gain && !has_any("gain diameter height") {
            findings.questions.push(format!(
                "Column \"{title}\" is not used, while the default antenna gain stands in. Does \
                 it tell the antenna? Then add a column with its gain or diameter."
            ));
        }
        if !holds_numbers(reader, column, |value| value != 0.0) {
            continue;
        }
        if has_any("lat lon") && (has_any("min sec") || is_on_whole_degrees) {
            findings.fault(format!(
                "Column \"{title}\" is not used, but looks like part of a coordinate. Map it, \
                 such as to lat_min, or ignore it"
            ));
        }
        let Some(need) = needs.iter().find(|need| has_any(need.signs) && !has_any(need.exceptions))
        else {
            let is_carrier =
                has_any("freq carrier mhz") && !has_any("band edge start stop min max low high");
            if is_carrier && holds_numbers(reader, column, |mhz| ALL_BANDS_MHZ.contains(&mhz)) {
                findings.questions.push(format!(
                    "Column \"{title}\" is not used, but holds frequencies. Are they further \
                     carriers? Then title it Ch2 Tx freq or the like."
                ));
            }
            continue;
        };
        let question = format!(
            "Column \"{title}\" is not used, while {}. What does it hold? Map it, such as to \
             {}, or ignore it",
            need.consequence, need.example
        );
        if need.stops_import {
            findings.fault(question)
        } else {
            findings.questions.push(question + ".")
        }
    }
}

/// Whether most of its cells are such numbers.
fn holds_numbers(reader: &Reader, column: usize, counts: fn(f64) -> bool) -> bool {
    let values = reader.table.cells(column).filter(|cell| !is_blank(cell));
    let numbers = values.clone().filter(|cell| number(cell).is_some_and(|own| counts(own.value)));
    2 * numbers.count() > values.count()
}
