//! Real licence data.

use crate::support::*;
use skyhop_formats::import::Import;
use skyhop_propagation::geometry::wrap_deg;
use skyhop_testkit::{assert_close, read, shared_path, shared_rows};

fn register(name: &str) -> Import {
    let import = import(read(&shared_path(&format!("registers/{name}"))));
    assert!(import.faults.0.is_empty(), "{}", import.faults);
    import
}

#[test]
#[ignore = "needs ../shared"]
fn the_fcc_table_loads_whole_with_its_licensed_bearings() {
    let import = register("fcc-18ghz.csv");
    assert_says(&import.counts(), "646 links on 443 directed paths and 368 hops");
    assert_notes(&import, "Polarisation \"S\" is neither H nor V");
    let network = &import.network;
    for (link, row) in network.links.iter().zip(shared_rows("registers/fcc-18ghz.csv")) {
        let [from, to] = [link.tx, link.rx].map(|end| network.stations[end.station].place());
        assert_close(
            wrap_deg(from.course_to(to).azimuth_deg - row.number("tx_azimuth_deg")),
            0.0,
            2.0,
        );
        row.check("eirp_dbm", link.power_dbw + 30.0 + link.tx.gain_dbi, 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_uls_zip_loads_with_its_counts() {
    assert_says(&register("fcc-uls-2015-08-21.zip").counts(), "177 links on 117 directed paths");
}

#[test]
#[ignore = "needs ../shared"]
fn openmrg_keeps_its_44_rows_in_the_band() {
    let import = register("openmrg-gothenburg.csv");
    assert_says(&import.counts(), "44 links on 44 directed paths and 22 hops");
    assert_notes(&import, "outside 17.7–19.7 GHz: 684 rows");
}
