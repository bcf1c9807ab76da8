//! An import is never wrong in silence.

use crate::hops::hop;
use crate::support::*;
use fastrand::Rng;
use skyhop_formats::import::{Import, ImportOptions};

/// The places of a hop in each layout, with the prefixes of its ends.
const LAYOUTS: [(&str, &str, [&str; 2]); 4] = [
    ("tx_lat,tx_lon,rx_lat,rx_lon", "55.8,12.5,55.85,12.52", ["Tx ", "Rx "]),
    ("Lat A,Lon A,Lat B,Lon B", "55.8,12.5,55.85,12.52", ["Site A ", "Site B "]),
    ("Near lat,Near lon,Far lat,Far lon", "55.8,12.5,55.85,12.52", ["Near ", "Far "]),
    ("name,lat,lon,links_to", "Mill,55.8,12.5,Quay\nQuay,55.85,12.52,", ["", ""]),
];
/// A title, a value, and another that is far from it.
const COLUMNS: [(&str, &str, &str); 20] = [
    ("Tx Power (dBm)", "18", "3"),
    ("Power (W)", "0.2", "0.002"),
    ("Max power (dBm)", "24", "9"),
    ("EIRP (dBm)", "56", "40"),
    ("ERP (dBW)", "24", "9"),
    ("Gain (dBi)", "38", "45"),
    ("Dish diameter (m)", "0.6", "1.8"),
    ("Antenna height (m)", "20", "44"),
    ("Tower height (m)", "60", "75"),
    ("Antenna height AMSL", "140", "170"),
    ("Ground elevation", "100", "60"),
    ("Feeder loss", "1", "4"),
    ("Branching loss", "2", "5"),
    ("Frequency", "17755", "17810"),
    ("Rx frequency", "18765", "18820"),
    ("Bandwidth", "28", "56"),
    ("Emission designator", "27M5D7W", "13M7D7W"),
    ("Polarization", "H", "V"),
    ("Locked", "no", "yes"),
    ("Azimuth", "12.7", "100"),
];

/// All that an import gave, but the text that it only carries along.
fn figures(import: &Import) -> String {
    let mut network = import.network.whole();
    network.links.iter_mut().for_each(|link| link.own_columns = Default::default());
    network.stations.iter_mut().for_each(|station| station.own_columns = Default::default());
    format!("{network:?} {:?}", import.faults)
}

#[test]
fn a_column_is_reported_as_read_only_if_its_values_were_used() {
    let mut counts = [0, 0];
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let (header, rows, ends) = LAYOUTS[rng.usize(..LAYOUTS.len())];
        let chosen = rng.choose_multiple(COLUMNS, 5);
        let prefixes = [0; 5].map(|_| ["", ends[0], ends[1]][rng.usize(..3)]);
        let titles = chosen.iter().zip(prefixes).map(|(own, prefix)| format!(",{prefix}{}", own.0));
        let header = header.to_owned() + &String::from_iter(titles);
        let read = |changed: Option<usize>| {
            let cell = |at: usize| if changed == Some(at) { chosen[at].2 } else { chosen[at].1 };
            let cells = [0, 1, 2, 3, 4].map(cell).join(",");
            let rows = rows.lines().map(|row| format!("\n{row},{cells}"));
            import(header.clone() + &String::from_iter(rows))
        };
        let first = read(None);
        for (at, column) in
            first.columns[4..].iter().enumerate().filter(|_| first.faults.0.is_empty())
        {
            let second = read(Some(at));
            // Of two columns that hold one thing, the values may decide which counts.
            let is_read = column.meaning.is_some() || second.columns[4 + at].meaning.is_some();
            let has_mattered = figures(&first) != figures(&second);
            assert_eq!(is_read, has_mattered, "\"{}\" of {header}", column.header);
            counts[usize::from(is_read)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?} were unused and read");
}

#[test]
fn an_unused_column_beside_a_default_is_a_question() {
    let table = hop("Power setpoint code 7 (dBm)", "18");
    assert_says(&refusal("a.csv", &table), "is not used, while the default power stands in");
    let answered = import_with(&table, &mapping(&[("7", "power_dbm")]));
    assert_eq!(answered.network.links[0].power_dbw, -12.0);
    assert_says(&import(hop("Channel", "12")).questions[0], "\"Channel\" is not used");
    assert_says(&import(hop("Antenna A", "0.6 m panel")).questions[0], "default antenna gain");
    let spare = hop("Freq A,Freq B,Spare freq", "17755,18765,17810");
    assert_says(&import(spare).questions[0], "holds frequencies");
    assert_says(
        &refusal("a.csv", hop("Tower height,Bracket height", "60,20")),
        "the tower's height",
    );
    assert!(import(hop("Cost", "1800")).questions.is_empty());
}

#[test]
fn hops_that_all_run_one_way_are_a_question() {
    let table = "tx_lat,tx_lon,rx_lat,rx_lon\n55.8,12.5,55.85,12.52\n55.8,12.5,55.7,12.4";
    assert_says(&import(table).questions[0], "one way");
    let answered = import_with(table, &ImportOptions { both_ways: true, ..Default::default() });
    assert_eq!((answered.network.links.len(), answered.questions.len()), (4, 0));
}

/// GeographicLib gives 5,706 and 12,782 m.
#[test]
fn an_import_says_where_it_lies() {
    let table = "name,lat,lon,links_to\nMill,55.8,12.5,Quay|Ruin\nQuay,55.85,12.52\nRuin,55.7,12.4";
    let sentence = import(table).whereabouts.unwrap();
    for part in ["55.78° N, 12.47° E", "(DK)", "5.7 to 12.8 km"] {
        assert_says(&sentence, part);
    }
    assert_says(&import("lat,lon\n-40,-130").whereabouts.unwrap(), "from any large town");
}

#[test]
fn an_empty_column_is_never_a_fault() {
    let titles = "Power,EIRP,Easting,Lat min A,Frequency (furlongs),Gain,Gain";
    assert_eq!(links(hop(titles, ",,,,,,")), ["Mill → Quay", "Quay → Mill"]);
}

#[test]
fn a_composed_and_a_decomposed_name_are_one_station() {
    let table = "name,lat,lon,links_to\nMa\u{308}ki,60,24,\nB,60.01,24,M\u{e4}ki";
    assert_eq!(network(table).links.len(), 2);
}
