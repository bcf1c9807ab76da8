//! Values that take more than one column, or that must be worked out.

use crate::hops::hop;
use crate::support::*;
use skyhop_formats::import::ImportOptions;
use skyhop_planner::network::Link;
use skyhop_testkit::assert_close;

#[track_caller]
fn first_link(titles: &str, cells: &str) -> Link {
    network(hop(titles, cells)).links.remove(0)
}

#[test]
fn a_coordinate_over_several_columns() {
    for table in [
        "name,Lat deg,Lat min,Lat sec,Lat N/S,Lon deg,Lon min,Lon sec,Lon E/W\nA,34,3,36,N,118,15,0,W",
        "name,Lat deg,Lat min,Lat sec,Lon deg,Lon min,Lon sec\nA,34,3,36,-118,15,0",
        "name,Lat DD,Lat MM,Lat SS,Lon DD,Lon MM,Lon SS\nA,34,3,36,-118,15,0",
        "name,Lat °,Lat ′,Lat ″,Lon °,Lon ′,Lon ″\nA,34,3,36,-118,15,0",
        "name,Lat (N) D,Lat (N) M,Lat (N) S,Lon (W) D,Lon (W) M,Lon (W) S\nA,34,3,36,118,15,0",
        "name,Latitud G,Latitud M,Latitud S,Longitud G,Longitud M,Longitud S\nA,34,3,36,-118,15,0",
        "name;Coordinates (Long, Lat)\nA;-118.25, 34.06",
        "name,Latitude,N/S,Longitude,E/W\nA,34.06,N,118.25,W",
        "name,Latitude (N),Longitude (W)\nA,34.06,118.25",
        "nombre,Latitud,Longitud\nA,34°03'36\"N,118°15'00\"O",
    ] {
        let station = &network(table).stations[0];
        assert_eq!((station.lat_deg, station.lon_deg), (34.06, -118.25), "{table}");
    }
}

/// The places are PROJ's.
#[test]
fn a_map_grid_is_read_once_it_is_named() {
    for (crs, cells, lat_deg, lon_deg) in [
        ("30N", "440000,4475000", 40.423_469, -3.707_293),
        ("EPSG:27700", "530000,180000", 51.503_991, -0.128_354),
        ("31983", "500000,7650000", -21.251_660, -45.0),
        ("epsg:2154", "652000,6862000", 48.856_248, 2.345_812),
    ] {
        let table = format!("name,Easting,Northing\nA,{cells}");
        assert_says(&refusal("a.csv", &table), "EPSG");
        let options = ImportOptions { crs: Some(crs.into()), ..Default::default() };
        let station = &import_with(table, &options).network.stations[0];
        assert_close(station.lat_deg, lat_deg, 1e-5);
        assert_close(station.lon_deg, lon_deg, 1e-5);
    }
}

#[test]
fn an_antennas_height_comes_before_its_towers_and_may_be_above_sea_level() {
    for (titles, cells) in [
        ("Tower height A,Antenna height A,Tower height B,Antenna height B", "60,20,60,35"),
        ("Masthöhe A,Montagehöhe A,Masthöhe B,Montagehöhe B", "60,20,60,35"),
        ("Height A/B (m)", "20/35"),
        ("Ground A,Antenna height AMSL A,Ground B,Antenna height AMSL B", "100,120,5,40"),
    ] {
        let link = first_link(titles, cells);
        assert_eq!((link.tx.height_m, link.rx.height_m), (20.0, 35.0), "{titles}");
    }
}

/// Makers list about 38.7 dBi for 0.6 m and 44.5 dBi for 4 ft at 18 GHz.
#[test]
fn a_gain_from_the_diameter() {
    let link =
        first_link("Dish diameter A (m),Dish diameter B (ft),Freq A,Freq B", "0.6,4,18000,19010");
    assert_close(link.tx.gain_dbi, 38.7, 1.0);
    assert_close(link.rx.gain_dbi, 44.5, 1.0);
}

#[test]
fn losses_add_up_and_lie_between_the_radio_and_the_antenna() {
    let titles = "Tx power (dBm),Feeder loss A,Branching loss A,Feeder loss B,Branching loss B";
    let link = first_link(titles, "20,1.5,2,0.5,0");
    assert_eq!((link.power_dbw, link.tx_loss_db, link.rx_loss_db), (-13.5, 3.5, 0.5));
}

#[test]
fn eirp_and_erp_stand_for_the_power() {
    assert_close(first_link("EIRP (dBm),Gain", "58,40").power_dbw, -12.0, 1e-9);
    assert_close(first_link("ERP (dBW),Gain", "28,40").power_dbw, -9.85, 1e-9);
}

#[test]
fn an_eirp_that_disagrees_is_pointed_out() {
    let account = |eirp_dbm: u8| {
        let table =
            hop("Tx power (dBm),Gain,Feeder loss,EIRP (dBm)", &format!("20,40,2,{eirp_dbm}"));
        import(table).account().join("\n")
    };
    assert_says(&account(50), "do not add up to the EIRP");
    assert!(!account(58).contains("do not add up"));
}

#[test]
fn a_unit_may_have_a_column_of_its_own() {
    let link = first_link("Height,Height unit,Gain,ERP,ERP type", "100,ft,40,58,dBm");
    assert_eq!((link.tx.height_m, link.power_dbw), (30.48, -9.85));
}

#[test]
fn an_attenuator_weakens_only_what_is_sent() {
    let link = first_link("Tx power (dBm),Tx attenuator (dB)", "20,10");
    assert_eq!((link.power_dbw, link.rx_loss_db), (-20.0, 0.0));
}
