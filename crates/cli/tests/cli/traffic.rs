//! Traffic, storms and dish sites.

use crate::support::*;
use serde_json::Value;
use skyhop_testkit::{assert_close, read, shared_path};

const SITES: &str = "name,lat,lon,links_to,gateway,demand_mbps\n\
                     Core,39.74,-104.99,Mill,yes,0\n\
                     Mill,39.75,-104.99,Quay,no,20\n\
                     Quay,39.75,-104.97,,no,30";

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn the_json_has_the_traffic_of_the_contract() {
    let folder = Folder::new();
    folder.write("sites.csv", SITES);
    let traffic = &folder.json("plan sites.csv")["traffic"];
    let totals =
        ["demand_mbps", "delivered_mbps", "by_satellite_mbps", "least_share", "mean_unserved_mbps"];
    assert_eq!(totals.map(|key| number(&traffic[key])), [50.0, 50.0, 0.0, 1.0, 40.0]);
    assert_eq!(traffic["stations"][2]["station"], "Quay");
    assert_eq!(traffic["failures"][1]["to"], "Quay");
    assert_eq!(number(&traffic["failures"][1]["unserved_without_satellite_mbps"]), 30.0);
}

#[test]
fn a_first_dish_in_denver_finds_its_satellite_and_the_end_of_the_chain() {
    let folder = Folder::new();
    folder.write("sites.csv", SITES);
    let sited = folder.json("site sites.csv --dishes 1");
    assert_eq!(sited["dishes"][0]["station"], "Quay");
    assert_eq!(number(&sited["traffic"]["mean_unserved_mbps"]), 0.0);
    assert_says(&sited["notices"].to_string(), "EchoStar 19");
}

#[test]
fn a_storm_costs_traffic_and_moves_no_carrier() {
    let folder = Folder::new();
    let clear = folder.json("plan helsinki.csv");
    let stormy = folder.json("plan helsinki.csv --storm 60.2005,24.934,150");
    let carriers = |run: &Value| {
        Vec::from_iter(run["links"].as_array().unwrap().iter().map(|own| own["freq_mhz"].clone()))
    };
    assert_eq!(carriers(&clear), carriers(&stormy));
    assert!(
        number(&stormy["traffic"]["delivered_mbps"]) < number(&clear["traffic"]["delivered_mbps"])
    );
}

#[test]
fn bad_traffic_names_its_cause() {
    let folder = Folder::new();
    folder.write("sites.csv", SITES);
    folder.write("negative.csv", SITES.replace(",30", ",-30"));
    folder.write("unfed.csv", SITES.replace("yes", "no"));
    for (words, cause) in [
        ("plan negative.csv", "Row 4, column demand_mbps"),
        ("plan unfed.csv", "no gateway and no dish"),
        ("site sites.csv --dishes 4", "only 3 stations"),
        ("plan sites.csv --storm 39.7,-105,heavy", "expected three numbers"),
    ] {
        assert_says(&folder.refusal(words), cause);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_reference_networks_come_out_at_the_figures_of_the_linear_programmes() {
    let folder = Folder::new();
    for name in ["city-traffic-200.csv", "city-busy-200.csv"] {
        folder.write(name, read(&shared_path("networks").join(name)));
    }
    let loss_mbps = |words: &str| number(&folder.json(words)["traffic"]["mean_unserved_mbps"]);
    assert_close(
        loss_mbps("plan city-traffic-200.csv --preset field --effort quick"),
        45.18,
        0.005,
    );
    assert!(loss_mbps("site city-traffic-200.csv --dishes 3 --preset field") <= 1.02 * 18.04);
    let busy = folder.json("plan city-busy-200.csv --objective traffic --set carriers.count=4");
    assert!(number(&busy["traffic"]["least_share"]) >= 0.325);
    assert_close(number(&busy["traffic"]["ceiling_share"]), 0.3261, 1e-4);
}
