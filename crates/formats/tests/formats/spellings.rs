//! Each way of saving one small table gives the network that is written out here.

use crate::support::*;
use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use skyhop_formats::examples::{LINK_TABLE_TEMPLATE, STATION_LIST_TEMPLATE};
use skyhop_formats::import::ImportOptions;
use skyhop_planner::network::{Dish, End, Link, Network, Polarization, Station};

pub const CLEAN: &str = "\
tx_name,tx_lat,tx_lon,tx_ground_m,tx_height_m,tx_gain_dbi,tx_dish,rx_name,rx_lat,rx_lon,rx_ground_m,rx_height_m,rx_gain_dbi,rx_dish,power_dbw,freq_mhz,bandwidth_mhz,polarization
Käpylä,60.19,-24.94,15.24,30.48,38.15,yes,Töölö,60.2,-24.9,3.125,20,41,no,-20,17755,27.5,V
";

pub fn expected() -> Network {
    let station = |name: &str, lat_deg, lon_deg, ground_m, mast_m, dish| Station {
        is_mast_assumed: false,
        is_ground_assumed: false,
        name: name.into(),
        lat_deg,
        lon_deg,
        ground_m: Some(ground_m),
        mast_m,
        dish,
        own_columns: Default::default(),
        gateway: None,
        demand_mbps: None,
    };
    Network {
        stations: vec![
            station("Käpylä", 60.19, -24.94, 15.24, 30.48, Some(Dish::default())),
            station("Töölö", 60.2, -24.9, 3.125, 20.0, None),
        ],
        links: vec![Link {
            freq_mhz: Some(17755.0),
            bandwidth_mhz: Some(27.5),
            polarization: Some(Polarization::V),
            hop: Some(1),
            pair: Some(1),
            ..Link::new(
                End { station: 0, height_m: 30.48, gain_dbi: 38.15 },
                End { station: 1, height_m: 20.0, gain_dbi: 41.0 },
                -20.0,
            )
        }],
        ..Network::default()
    }
}

#[track_caller]
fn assert_same(bytes: impl AsRef<[u8]>) {
    assert_eq!(network(&bytes), expected(), "{}", String::from_utf8_lossy(bytes.as_ref()));
}

/// The clean table with one column's header and cell replaced, and bars between the cells.
fn with_column(column: &str, header: &str, cell: &str) -> String {
    let mut rows: Vec<Vec<&str>> = CLEAN.lines().map(|line| line.split(',').collect()).collect();
    let at = rows[0].iter().position(|title| *title == column).unwrap();
    (rows[0][at], rows[1][at]) = (header, cell);
    format!("{}\n{}\n", rows[0].join("|"), rows[1].join("|"))
}

fn with_header(header: &str) -> String {
    format!("{header}\n{}", CLEAN.lines().nth(1).unwrap())
}

#[test]
fn a_clean_file_needs_no_preview() {
    assert_same(CLEAN);
    for table in [CLEAN, LINK_TABLE_TEMPLATE, STATION_LIST_TEMPLATE] {
        assert_eq!(import(table).account(), [""; 0]);
    }
}

#[test]
fn unicode_encodings() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        assert_same(&text);
        assert_same(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_same(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn a_code_page_is_guessed_aloud() {
    for (encoding, name) in [
        (WINDOWS_1252, "Sörnäinen"),
        (WINDOWS_1251, "Северная башня"),
        (SHIFT_JIS, "東京タワーの中継局"),
    ] {
        let import = import(encoding.encode(&format!("name,lat,lon\n{name},60,24")).0);
        assert_eq!(import.network.stations[0].name, name);
        assert_notes(&import, &format!("was read as {}", encoding.name()));
    }
}

#[test]
fn a_named_code_page_overrules_the_guess() {
    let options = ImportOptions { encoding: Some("windows-1250".into()), ..Default::default() };
    let import = import_with(WINDOWS_1250.encode("name,lat,lon\nKroměříž,49,17").0, &options);
    assert_eq!(import.network.stations[0].name, "Kroměříž");
}

#[test]
fn one_stray_byte_spoils_no_other_name() {
    let import = import([CLEAN.as_bytes(), b"Checked by Ren\xE9\n"].concat());
    assert_eq!(import.network, expected());
    assert_notes(&import, "Some bytes are not UTF-8");
}

#[test]
fn line_ends() {
    for end in ["\r\n", "\r", "\r\r\n", "\n\n"] {
        assert_same(CLEAN.replace('\n', end));
    }
    assert_same(CLEAN.trim_end());
    assert_same(format!("{CLEAN}\u{1a}"));
}

#[test]
fn separators_and_quotes() {
    for separator in [";", "\t", "|", ", ", " ; "] {
        assert_same(CLEAN.replace(',', separator));
    }
    for separator in ["\",\"", "\", \""] {
        assert_same(
            CLEAN
                .lines()
                .map(|line| format!("\"{}\"\n", line.replace(',', separator)))
                .collect::<String>(),
        );
    }
    assert_same(format!("sep=;\n{}", CLEAN.replace(',', ";")));
}

#[test]
fn a_quoted_name_may_hold_the_separator_after_a_space() {
    let network = network("lat, lon, name\n60, 24, \"Hill, north\"");
    assert_eq!(network.stations[0].name, "Hill, north");
}

#[test]
fn quotes_inside_a_name_are_kept() {
    let network =
        network("name,lat,lon\nMast 12\",60,24\n\"The \"\"Hill\"\", \"\"north\"\"\",61,24");
    assert_eq!(
        [&network.stations[0].name, &network.stations[1].name],
        ["Mast 12\"", "The \"Hill\", \"north\""]
    );
}

#[test]
fn decimal_commas() {
    assert_same(CLEAN.replace(',', ";").replace('.', ","));
    assert_same(
        CLEAN
            .lines()
            .map(|line| format!("\"{}\"\n", line.replace(',', "\",\"").replace('.', ",")))
            .collect::<String>(),
    );
}

#[test]
fn thousands_separators() {
    for cell in
        ["17,755", "17.755", "17 755", "17\u{202f}755,0", "17'755", "17,755.00", "17.755,00"]
    {
        assert_same(with_column("freq_mhz", "freq_mhz", cell));
    }
}

#[test]
fn three_decimals_follow_the_tables_custom_or_are_pointed_out() {
    let ground_m = |table: &str| network(table).stations[0].ground_m;
    assert_eq!(ground_m("lat;lon;ground_m\n46.5;7.5;1,250"), Some(1250.0));
    assert_eq!(ground_m("lat;lon;ground_m\n46,5;7,5;1,250"), Some(1.25));
    assert_eq!(ground_m("lat;lon;ground_m;height_m\n46 30 N;7 30 E;1,250;12,5"), Some(1.25));
    assert_notes(&import("lat;lon;ground_m\n46 30 N;7 30 E;1,250"), "is taken as a decimal sign");
    assert_eq!(
        network(with_column("bandwidth_mhz", "bandwidth_mhz", "18.125")).links[0].bandwidth_mhz,
        Some(18.125)
    );
}

#[test]
fn unicode_minus() {
    assert_same(CLEAN.replace('-', "−"));
    assert_same(CLEAN.replace('-', "–"));
}

#[test]
fn pasted_cells() {
    assert_same(format!("```csv\n{CLEAN}```\n"));
    assert_same(CLEAN.replace(',', "\t").replace('.', ",").replace('\n', "\t\t\r\n"));
}

#[test]
fn titles_notes_totals_and_empty_rows_are_left_out_aloud() {
    let header = CLEAN.lines().next().unwrap();
    let import = import(format!(
        "Links, spring 2024\n\n,,,\n{CLEAN}\n{header}\n# checked 2024, 12, 1\nTotal,300.9,124.7,,,,,,,,,,,,-120\nSource: survey\n"
    ));
    assert_eq!((&import.network, import.faults.0.len()), (&expected(), 0));
    assert_notes(&import, "as a title above the header: 1 row (row 1)");
    assert_notes(&import, "4 rows (row 7, row 8, row 9 and row 10)");
}

#[test]
fn a_station_may_be_called_total_or_start_with_a_hash() {
    let network = network("name,lat,lon,a,b,c,d,e\nTotal,60,24\n#4,61,24");
    assert_eq!(
        network.stations.iter().map(|station| &station.name).collect::<Vec<_>>(),
        ["Total", "#4"]
    );
}

#[test]
fn extra_columns_in_any_order() {
    let reversed = CLEAN.lines().zip(["owner", "Acme"]).map(|(line, extra)| {
        format!("{extra},{}\n", line.rsplit(',').collect::<Vec<_>>().join(","))
    });
    let import = import(reversed.collect::<String>());
    let mut expected = expected();
    expected.links[0].own_columns = [("owner".into(), "Acme".into())].into_iter().collect();
    assert_eq!(import.network, expected);
    assert_notes(&import, "Columns not used: owner");
}

#[test]
fn header_synonyms_in_any_case() {
    assert_same(with_header(&CLEAN.lines().next().unwrap().to_uppercase()));
    assert_same(with_header(
        "From,From Latitude,From lng,From Elevation (m),From Antenna Height [m],From Gain (dBi),From VSAT,\
         To,To Latitude,To Long,To Altitude (m),To AGL (m),To Antenna Gain (dBi),To Satellite,TX Power (dBW),Frequency (MHz),BW (MHz),Pol",
    ));
    assert_same(with_header(
        "txName,txLat,txLon,txGroundM,txHeightM,txGainDbi,txDish,rxName,rxLat,rxLon,rxGroundM,rxHeightM,rxGainDbi,rxDish,powerDbw,freqMHz,bandwidthMHz,polarisation",
    ));
}

#[test]
fn other_words_for_the_two_ends() {
    for (tx, rx) in [
        ("start_", "end_"),
        ("Near end ", "Far end "),
        ("Local ", "Remote "),
        ("source_", "target_"),
    ] {
        assert_same(CLEAN.replace("tx_", tx).replace("rx_", rx));
    }
}

#[test]
fn a_column_that_describes_a_quantity_is_not_taken_for_it() {
    let import = import("name,lat,lon,Frequency band,Power source\nA,60,24,18 GHz,solar");
    assert!(import.faults.0.is_empty(), "{}", import.faults);
    assert_notes(&import, "Columns not used: Frequency band and Power source");
}

#[test]
fn units_in_the_header_or_the_cell() {
    for (column, header, cell) in [
        ("tx_ground_m", "tx_ground_ft", "50"),
        ("tx_height_m", "TX height (feet)", "100"),
        ("tx_height_m", "tx_height", "100 ft"),
        ("tx_gain_dbi", "tx_gain_dbd", "36"),
        ("power_dbw", "power_dbm", "10"),
        ("power_dbw", "Tx Power (D Bm)", "10"),
        ("power_dbw", "power_w", "0.01"),
        ("power_dbw", "Power (mW)", "10"),
        ("power_dbw", "power", "+10dBm"),
        ("power_dbw", "eirp_dbw", "18.15"),
        ("power_dbw", "E.I.R.P. (dBm)", "48.15"),
        ("freq_mhz", "freq_ghz", "17.755"),
        ("freq_mhz", "freq_ghz", "17,755"),
        ("freq_mhz", "freq_khz", "17755000"),
        ("freq_mhz", "freq_hz", "1.7755E+10"),
        ("bandwidth_mhz", "Bandwidth (kHz)", "27500"),
    ] {
        assert_same(with_column(column, header, cell));
    }
}

#[test]
fn units_in_a_row_of_their_own() {
    let (header, row) = CLEAN.split_once('\n').unwrap();
    let units = ",deg,°,m,m,dBi,,,deg,°,[m],(m),dBi,-,dBW,MHz,MHz,";
    assert_same(format!("{header}\n{units}\n{row}"));
    let bare = header.replace("_mhz", "").replace("_dbw", "").replace("_m,", ",");
    assert_same(format!("{bare}\n{units}\n{row}"));
}

#[test]
fn emission_designators() {
    for (designator, width_mhz) in [
        ("27M5D7W", 27.5),
        ("112MD7WET", 112.0),
        ("7M00G7W--", 7.0),
        ("500KF3E", 0.5),
        ("56M0", 56.0),
    ] {
        let network = network(with_column("bandwidth_mhz", "Emission designator", designator));
        assert_eq!(network.links[0].bandwidth_mhz, Some(width_mhz), "{designator}");
    }
}

#[test]
fn coordinate_spellings() {
    for cell in [
        "60.19N",
        "N60.19",
        "n 60,19",
        "+60.19°",
        "60.19° North",
        "60°11'24\"N",
        "60° 11′ 24″ N",
        "60º11’24”",
        "60°11'24''N",
        "N 60 11 24.00",
        "60:11:24",
        "60-11-24 N",
        "60d11m24s",
        "60d 11m 24s N",
        "60 deg 11 min 24 sec N",
        "60°11.4'N",
        "601124N",
        "60N11'24\"",
        "6011.400N",
    ] {
        assert_same(with_column("tx_lat", "tx_lat", cell));
    }
    for cell in [
        "24.94W",
        "W 024 56 24",
        "-24°56'24\"",
        "−24 56 24",
        "0245624.0W",
        "24-56-24.0 W",
        "02456.400W",
    ] {
        assert_same(with_column("tx_lon", "tx_lon", cell));
    }
}

#[test]
fn the_sign_holds_under_one_degree() {
    let station = &network("lat|lon\n0 30 0 S|-0°15'").stations[0];
    assert_eq!((station.lat_deg, station.lon_deg), (-0.5, -0.25));
}

#[test]
fn flags_and_polarisations_in_words() {
    for cell in ["Y", "TRUE", "1", "x"] {
        assert_same(with_column("tx_dish", "tx_dish", cell));
    }
    assert_same(with_column("rx_dish", "rx_dish", ""));
    assert_same(with_column("polarization", "polarization", "Vertical"));
}

#[test]
fn a_respelled_name_at_one_place_is_one_station_with_one_dish() {
    let row = CLEAN.lines().nth(1).unwrap();
    let import = import(format!("{CLEAN}{}", row.replace("Käpylä", "KÄPYLÄ.")));
    assert_eq!(import.network.stations, expected().stations);
    assert_notes(&import, "spelled in several ways, and the first is kept: Käpylä");
}

#[test]
fn two_dishes_at_one_place_are_pointed_out() {
    let row = CLEAN.lines().nth(1).unwrap();
    assert_notes(
        &import(format!("{CLEAN}{}", row.replace("Käpylä", "Kapyla"))),
        "each has a dish of its own",
    );
}
