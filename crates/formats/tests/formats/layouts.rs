//! What a row stands for in each layout.

use crate::files::{uls, unzipped, zipped};
use crate::support::*;
use skyhop_formats::import::ImportOptions;
use skyhop_planner::network::{End, Link, Network, Polarization};

pub const PATHLOSS: &str = "\
Site name S1,Site name S2,Latitude S1,Longitude S1,Latitude S2,Longitude S2,Elevation S1,Elevation S2,\
TR Antenna height (m) S1,TR Antenna height (m) S2,TR Antenna gain (dBi) S1,TR Antenna gain (dBi) S2,TX power (dBm) S1,TX power (dBm) S2,\
#2 Design frequency S1,#1 Design frequency S1,#1 Design frequency S2,Emission designator S1,Emission designator S2,Polarization
Mill,Quay,55 50 15.00 N,012 30 00.00 E,55.85,12.525,12.5 (m),40 (m),25,35.5,38.5,41,10,12,17810,17755,18765,27M5D7W,28M0D7W,Horizontal
";

fn link_names(network: &Network) -> Vec<String> {
    (0..network.links.len()).map(|link| network.link_name(link)).collect()
}

#[test]
fn a_pathloss_row_gives_both_directions_and_each_channel() {
    let (mill, quay) = (
        End { station: 0, height_m: 25.0, gain_dbi: 38.5 },
        End { station: 1, height_m: 35.5, gain_dbi: 41.0 },
    );
    let link = |tx, rx, power_dbw, freq_mhz, width_mhz| Link {
        freq_mhz: Some(freq_mhz),
        bandwidth_mhz: Some(width_mhz),
        polarization: Some(Polarization::H),
        hop: Some(1),
        pair: Some(1),
        ..Link::new(tx, rx, power_dbw)
    };
    for table in [
        PATHLOSS.into(),
        PATHLOSS.replace(" S1", " 1").replace(" S2", " 2"),
        PATHLOSS.replace('#', ""),
        PATHLOSS.to_lowercase(),
    ] {
        let network = network(&table);
        let expected = [
            link(mill, quay, -20.0, 17755.0, 27.5),
            link(quay, mill, -18.0, 18765.0, 28.0),
            Link { pair: Some(2), ..link(mill, quay, -20.0, 17810.0, 27.5) },
        ];
        assert_eq!(network.links, expected, "{table}");
        let places: Vec<_> = network
            .stations
            .iter()
            .map(|station| (station.lat_deg, station.lon_deg, station.ground_m))
            .collect();
        assert_eq!(places, [(55.8375, 12.5, Some(12.5)), (55.85, 12.525, Some(40.0))]);
    }
}

#[test]
fn a_linkplanner_list_gives_stations_without_links() {
    let import = import(
        "Name, Latitude, Longitude, Maximum Height, Description\nTor, 50.371N, 3.523W, 18, \"Roof, east side\"\n",
    );
    let station = &import.network.stations[0];
    assert_eq!(
        (station.name.as_str(), station.lat_deg, station.lon_deg, station.mast_m),
        ("Tor", 50.371, -3.523, 18.0)
    );
    assert_eq!((import.layout.as_str(), import.network.links.len()), ("a site list", 0));
    assert_notes(&import, "the hops are yours to draw");
}

#[test]
fn a_station_list_makes_each_hop_once_with_the_senders_power() {
    let network = network(
        "name,lat,lon,power_dbw,links_to\nHub,60,24,-20,North|east\nNorth,60.01,24,-21,Hub\nEast,60,24.01,-22,",
    );
    assert_eq!(link_names(&network), ["Hub → North", "North → Hub", "Hub → East", "East → Hub"]);
    assert_eq!(
        network.links.iter().map(|link| link.power_dbw).collect::<Vec<_>>(),
        [-20.0, -21.0, -20.0, -22.0]
    );
}

#[test]
fn links_to_takes_other_separators() {
    for table in [
        "name|lat|lon|links_to\nA|60|24|B|C\nB|60.01|24|\nC|60|24.01|",
        "name,lat,lon,to\nA,60,24,B; C\nB,60.01,24,-\nC,60,24.01,",
        "name;lat;lon;links_to\nA;60;24;B, C\nB;60.01;24\nC;60;24.01",
    ] {
        assert_eq!(link_names(&network(table)), ["A → B", "B → A", "A → C", "C → A"]);
    }
}

#[test]
fn the_second_sublink_runs_backwards() {
    let network = network(
        "sublink_id,site_0_lat,site_0_lon,site_1_lat,site_1_lon,frequency\nsublink_1,57,12,57.01,12,17755\nsublink_2,57,12,57.01,12,18765",
    );
    assert_eq!(link_names(&network), ["Site 1 → Site 2", "Site 2 → Site 1"]);
}

#[test]
fn a_uls_register_is_joined_and_filtered_by_status() {
    let import = import(uls());
    let first = Link {
        freq_mhz: Some(17765.0),
        bandwidth_mhz: Some(47.1),
        polarization: Some(Polarization::V),
        own_columns: [("Call sign".into(), "WAB123".into())].into_iter().collect(),
        link_id: Some("WAB123 path 1".into()),
        hop: Some(1),
        pair: Some(1),
        // 58.5 dBm of EIRP through 38.5 dBi.
        ..Link::new(
            End { station: 0, height_m: 25.0, gain_dbi: 38.5 },
            End { station: 1, height_m: 12.0, gain_dbi: 42.0 },
            -10.0,
        )
    };
    assert_eq!((import.network.links.len(), &import.network.links[0]), (2, &first));
    let ridge = &import.network.stations[0];
    assert_eq!(
        (ridge.name.as_str(), ridge.lat_deg, ridge.lon_deg, ridge.ground_m),
        ("RIDGE", 34.01, -118.25, Some(100.5))
    );
    assert_eq!(import.network.whole().links[2].freq_mhz, Some(11_200.0));
    assert_notes(&import, "as not active: 1 row (licence 4 path 1 at 17765 MHz)");
    assert_notes(&import, "kept apart: DEPOT and RIDGE");
}

#[test]
fn a_uls_register_is_filtered_by_area() {
    let options =
        ImportOptions { area: Some("39,-119,41,-118".parse().unwrap()), ..Default::default() };
    let import = import_with(uls(), &options);
    assert_eq!(
        import.network.links.iter().map(|link| link.freq_mhz).collect::<Vec<_>>(),
        [Some(19325.0)]
    );
    assert_notes(&import, "outside the area: 2 rows");
}

#[test]
fn a_uls_path_over_a_passive_repeater_is_left_out() {
    let mut tables = unzipped(&uls());
    let (_, paths) = tables.iter_mut().find(|(name, _)| name == "PA.dat").unwrap();
    *paths = String::from_utf8_lossy(paths).replacen("|2|1|||", "|2|1|||Y", 1).into();
    let import = import(zipped(&tables));
    assert_eq!(described(&import.network), ["RIDGE → DEPOT 19325 V", "RIDGE → DEPOT 11200 V"]);
    assert_notes(&import, "passive repeater: 1 row (licence 1");
}

#[test]
fn a_uls_register_that_lacks_a_table_names_it() {
    let mut tables = unzipped(&uls());
    tables.retain(|(name, _)| name != "AN.dat");
    assert_says(&refusal("l_micro.zip", zipped(&tables)), "lacks its table AN.dat");
}

#[test]
fn an_area_may_cross_the_date_line() {
    let options =
        ImportOptions { area: Some("-20,179,-15,-179".parse().unwrap()), ..Default::default() };
    let import = import_with(
        "tx_lat,tx_lon,rx_lat,rx_lon\n-17,179.99,-17,-179.99\n-17,178,-17,178.01",
        &options,
    );
    assert_eq!((import.network.links.len(), import.network.stations[0].lon_deg), (1, 179.99));
}
