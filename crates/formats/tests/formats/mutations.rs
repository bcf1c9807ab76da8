//! No bytes make a reader panic. Release builds abort on a panic, even inside a library.

use crate::files::*;
use crate::support::{foreign, open};
use crate::tiffs::Tiff;
use crate::{antennas, drawings, ends, fixtures, headers, layouts, spellings, terrain};
use fastrand::Rng;
use skyhop_formats::Content;
use skyhop_formats::examples::STATION_LIST_TEMPLATE;

/// `SKYHOP_MUTATIONS=100000` makes a longer hunt.
fn rounds() -> u64 {
    std::env::var("SKYHOP_MUTATIONS").map_or(400, |rounds| rounds.parse().unwrap())
}

fn mutated(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    const PIECES: [&str; 22] = [
        "0",
        "-1",
        "4294967295",
        "99999999999999999999",
        "1e308",
        "NaN",
        "\"",
        "'",
        ",",
        ".",
        "|",
        "\n",
        "\r",
        "°",
        "ß",
        "−",
        "東",
        "M",
        "<",
        "/>",
        "&#0;",
        "null",
    ];
    let mut bytes = bytes.to_vec();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=bytes.len());
        let end = (at + rng.usize(..12)).min(bytes.len());
        let piece = PIECES[rng.usize(..PIECES.len())].bytes();
        match rng.u8(..12) {
            0 => bytes.truncate(at),
            1 => _ = bytes.drain(at..end),
            2 | 3 => _ = bytes.splice(at..at, piece),
            4..=6 => {
                // The next number, since counts and indices are where readers trip.
                let start =
                    at + bytes[at..].iter().take_while(|byte| !byte.is_ascii_digit()).count();
                let digits = bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
                bytes.splice(start..start + digits, piece);
            }
            _ if at < bytes.len() => bytes[at] = [rng.u8(..), rng.u8(..17), 255][rng.usize(..3)],
            _ => {}
        }
    }
    bytes
}

/// Some mutants must be refused and some read, or they would not be reaching the reader.
fn hunt(name: &str, mutant: impl Fn(&mut Rng) -> Vec<u8>) {
    let mut outcomes = [0, 0];
    for seed in 0..rounds() {
        let bytes = mutant(&mut Rng::with_seed(seed));
        let is_sound = std::panic::catch_unwind(|| match open(name, &bytes) {
            // The account is drawn up too, as it would be for a user.
            Ok(Content::Network(import) | Content::Equipment(import)) => {
                !import.account().iter().any(String::is_empty) && import.faults.0.is_empty()
            }
            other => other.is_ok(),
        });
        outcomes
            [usize::from(is_sound.unwrap_or_else(|_| panic!("{name} panics at seed {seed}")))] += 1;
    }
    assert!(!outcomes.contains(&0), "{name}: {outcomes:?} were refused and read");
}

#[test]
fn text_files() {
    let dms = "name;lat;lon;links_to\nA;60°11'24\"N;0245624E;B\nB;60d12m24s;24,9 E;";
    for text in [spellings::CLEAN, STATION_LIST_TEMPLATE, layouts::PATHLOSS, dms, antennas::NSMA] {
        hunt("a.txt", |rng| mutated(text.as_bytes(), rng));
    }
}

#[test]
fn other_layouts_drawings_patterns_and_mappings() {
    let split =
        "name,Lat deg,Lat min,Lat sec,N/S,Lon deg,Lon min,Lon sec,E/W\nA,34,3,36,N,118,15,0,W";
    let zoned = "name,Easting,Northing,Zone\nA,440000,4475000,30T";
    let tables = [ends::BY_LICENCE, headers::TWO_ROWS, headers::SPACED, split, zoned];
    let others = [drawings::KML, drawings::GEOJSON, antennas::PLANET, &headers::saved_mapping()];
    for text in tables.into_iter().chain(others) {
        hunt("a.txt", |rng| mutated(text.as_bytes(), rng));
    }
}

#[test]
fn equipment_and_the_project_that_holds_it() {
    for text in [crate::equipment::RADIOS, crate::equipment::ANTENNAS] {
        hunt("a.csv", |rng| mutated(text.as_bytes(), rng));
    }
    hunt("a.skyhop", |rng| mutated(include_bytes!("../fixtures/v3.skyhop"), rng));
}

#[test]
fn climate_maps() {
    let map = crate::climate::grid(121, |lat_deg, _| 3.0 + lat_deg / 100.0);
    hunt("h0.txt", |rng| mutated(map.as_bytes(), rng));
}

#[test]
fn old_workbooks_and_gzip() {
    for (name, bytes) in
        [("a.xls", foreign("hops.xls")), ("a.csv.gz", gzipped(spellings::CLEAN.as_bytes()))]
    {
        hunt(name, |rng| mutated(&bytes, rng));
    }
}

#[test]
fn zips_and_what_is_inside_them() {
    for (name, zip) in [
        ("a.xlsx", xlsx(&[("A", spellings::CLEAN)])),
        ("a.ods", ods(&ods_rows(spellings::CLEAN))),
        ("a.zip", uls()),
        ("a.kmz", zipped(&[("doc.kml", drawings::KML)])),
    ] {
        hunt(name, |rng| mutated(&zip, rng));
        let mut entries = unzipped(&zip);
        entries.retain(|(name, _)| !name.contains("theme") && !name.starts_with("docProps"));
        hunt(name, |rng| {
            let (mut entries, entry) = (entries.clone(), rng.usize(..entries.len()));
            entries[entry].1 = mutated(&entries[entry].1, rng);
            zipped(&entries)
        });
    }
}

#[test]
fn geotiffs() {
    for tiff in [
        Tiff::of_integers([1, 2, 3, 4, 5, 6]).shorts(317, &[2]).shorts(277, &[1]).shorts(284, &[1]),
        Tiff::like_copernicus([[1.0; 3]; 2]),
    ] {
        let bytes = tiff.bytes();
        hunt("a.tif", |rng| mutated(&bytes, rng));
    }
    for name in terrain::WHOLE_PLANES.iter().chain(&terrain::CUT_PLANES) {
        let name = format!("{name}.tif");
        let bytes = foreign(&name);
        hunt(&name, |rng| mutated(&bytes, rng));
    }
}

#[test]
fn projects() {
    hunt("a.skyhop", |rng| mutated(fixtures::V1_PROJECT, rng));
}
