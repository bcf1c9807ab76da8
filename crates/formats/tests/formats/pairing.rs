//! Which links make a hop, and the rate that a hop requires.

use crate::hops::hop;
use crate::support::*;
use skyhop_planner::Scenario;
use skyhop_planner::settings::{Preset, Settings};

const LINK: &str = "tx_name,tx_lat,tx_lon,tx_height_m,rx_name,rx_lat,rx_lon,rx_height_m,freq_mhz,bandwidth_mhz,polarization";

/// Rows between Mill and Farm: whether each starts at Mill, its antennas' height, and its other cells.
fn link_table(titles: &str, rows: &[(bool, u32, &str)]) -> String {
    let row = |&(goes, height_m, cells): &(bool, u32, &str)| {
        let [mill, farm] =
            [format!("Mill,48.1,9.1,{height_m}"), format!("Farm,48.13,9.15,{height_m}")];
        if goes { format!("\n{mill},{farm},{cells}") } else { format!("\n{farm},{mill},{cells}") }
    };
    format!("{LINK}{titles}{}", String::from_iter(rows.iter().map(row)))
}

/// Two rows of hops between the same sites, each with an id of its own.
fn two_rows(first: &str, second: &str) -> String {
    let table = hop("Link ID,Tx freq,Rx freq,Pol,height_m", &format!("L1,{first}"));
    format!("{table}\nMill,55.8,12.5,Quay,55.85,12.52,L2,{second}")
}

fn opened(table: impl AsRef<[u8]>) -> Scenario {
    scenario(network(table), Settings::new(Preset::Operator))
}

fn configurations(scenario: &Scenario) -> Vec<String> {
    scenario.hops().all().iter().map(|hop| hop.configuration()).collect()
}

fn returns(scenario: &Scenario) -> Vec<Option<usize>> {
    (0..scenario.network.links.len()).map(|link| scenario.hops().return_link(link)).collect()
}

fn rates_mbps(table: impl AsRef<[u8]>) -> Vec<Option<f64>> {
    network(table).whole().links.iter().map(|link| link.required_mbps).collect()
}

#[test]
fn crossed_links_on_one_pair_of_antennas_are_one_hop() {
    let rows = [
        (true, 50, "17810,27.5,H"),
        (false, 50, "18820,27.5,V"),
        (true, 50, "17810,27.5,V"),
        (false, 50, "18820,27.5,H"),
    ];
    let table = link_table("", &rows);
    let scenario = opened(&table);
    assert_eq!(configurations(&scenario), ["2+0 XPIC"]);
    assert_eq!(returns(&scenario), [3, 2, 1, 0].map(Some));
    assert_says(&import(&table).counts(), "4 links on 2 directed paths and 1 hop,");
}

#[test]
fn links_on_other_antennas_are_another_hop_and_pair_by_frequency() {
    let rows = [
        (true, 40, "17810,27.5,V"),
        (true, 25, "17920,27.5,V"),
        (false, 25, "18930,27.5,V"),
        (false, 40, "18820,27.5,V"),
    ];
    let table = link_table("", &rows);
    assert_eq!(configurations(&opened(&table)), ["1+0", "1+0"]);
    assert_eq!(returns(&opened(&table)), [3, 2, 1, 0].map(Some));
    assert_says(&import(&table).counts(), "and 2 hops,");
}

#[test]
fn a_hop_column_parts_hops_and_joins_them() {
    let table = |heights_m: [u32; 2], hops: [&str; 2]| {
        let cells = [(17810, 0), (18820, 0), (17920, 1), (18930, 1)]
            .map(|(mhz, pair)| format!("{mhz},27.5,V,{}", hops[pair]));
        let rows: Vec<_> =
            (0..4).map(|row| (row % 2 == 0, heights_m[row / 2], cells[row].as_str())).collect();
        link_table(",hop", &rows)
    };
    let parted = opened(table([40, 40], ["North", "South"]));
    assert_eq!(configurations(&parted), ["1+0", "1+0"]);
    assert_eq!(parted.network.links[3].hop_id.as_deref(), Some("South"));
    assert_eq!(configurations(&opened(table([40, 41], ["7", "7"]))), ["2+0"]);
}

#[test]
fn an_id_pairs_two_links_before_their_frequencies_do() {
    let rows = [
        (true, 40, "17810,27.5,V,L1"),
        (true, 40, "17920,27.5,V,L2"),
        (false, 40, "18820,27.5,V,L2"),
        (false, 40, "18930,27.5,V,L1"),
    ];
    let scenario = opened(link_table(",Link ID", &rows));
    assert_eq!(returns(&scenario), [3, 2, 1, 0].map(Some));
    assert_eq!(configurations(&scenario), ["2+0"]);
}

#[test]
fn a_row_is_a_pair_and_rows_on_one_pair_of_antennas_are_one_hop() {
    let scenario = opened(two_rows("17810,18930,V,40", "17920,18820,V,40"));
    assert_eq!(returns(&scenario), [1, 0, 3, 2].map(Some));
    assert_eq!(configurations(&scenario), ["2+0"]);
}

#[test]
fn two_ids_on_unknown_antennas_are_two_hops_unless_they_are_crossed() {
    assert_eq!(
        configurations(&opened(two_rows("17810,18820,V,", "17920,18930,V,"))),
        ["1+0", "1+0"]
    );
    assert_eq!(configurations(&opened(two_rows("17810,18820,V,", "17810,18820,H,"))), ["2+0 XPIC"]);
}

#[test]
fn a_configuration_holds_before_there_are_frequencies() {
    for (stated, expected) in [("2+0", "2+0"), ("2+0 XPIC", "2+0 XPIC"), ("4+0 XPIC", "4+0 XPIC")] {
        let scenario = opened(hop("Configuration", stated));
        assert_eq!(configurations(&scenario), [expected]);
        let links = 0..scenario.network.links.len();
        assert!(
            links
                .map(|link| scenario.hops().xpic_twin(link))
                .all(|twin| twin.is_some() == stated.ends_with("XPIC"))
        );
    }
}

#[test]
fn the_users_ids_stay_with_the_links() {
    for (titles, cells, link_id, hop_id) in [
        ("Link ID", "007", "007", "007"),
        ("ID", "L-1", "L-1", "L-1"),
        ("Name", "Harbour feed", "Harbour feed", "Harbour feed"),
        ("Licence,Hop name,Link no", "99,Harbour,'=12", "=12", "Harbour"),
    ] {
        for link in network(hop(titles, cells)).links {
            assert_eq!(
                (link.link_id.as_deref(), link.hop_id.as_deref()),
                (Some(link_id), Some(hop_id)),
                "{titles}"
            );
        }
    }
}

#[test]
fn in_a_list_of_stations_hop_may_name_the_far_end() {
    let table = "name,lat,lon,hop\nMill,48.1,9.1,Farm\nFarm,48.13,9.15,";
    assert_eq!(links(table), ["Mill → Farm", "Farm → Mill"]);
    let by_end = "name,lat,lon,hop\nMill,48.1,9.1,H1\nFarm,48.13,9.15,H1";
    assert_eq!(links(by_end), ["Mill → Farm", "Farm → Mill"]);
}

#[test]
fn a_required_rate_holds_in_both_directions() {
    let stations = |far: &str| {
        format!(
            "name,lat,lon,required_mbps,links_to\nMill,48.1,9.1,150,Farm\nFarm,48.13,9.15,{far},"
        )
    };
    assert_eq!(rates_mbps(stations("")), [Some(150.0); 2]);
    assert_eq!(rates_mbps(stations("300")), [Some(300.0); 2]);
    assert_eq!(rates_mbps(hop("Required rate (Mbit/s)", "150")), [Some(150.0); 2]);
    assert_eq!(rates_mbps(hop("a_required_mbps,b_required_mbps", ",150")), [Some(150.0); 2]);
    assert_eq!(
        rates_mbps(hop("a_required_mbps,b_required_mbps", "150,50")),
        [Some(150.0), Some(50.0)]
    );
    let by_end = "name,lat,lon,Link ID,required_mbps\nMill,48.1,9.1,7,150\nFarm,48.13,9.15,7,";
    assert_eq!(rates_mbps(by_end), [Some(150.0); 2]);
}

#[test]
fn the_links_of_a_direction_share_its_rate() {
    assert_eq!(rates_mbps(hop("required_mbps,Configuration", "500,2+0 XPIC")), [Some(250.0); 4]);
    let titles =
        "required_mbps,Ch1 Tx freq,Ch1 Rx freq,Ch1 bandwidth,Ch2 Tx freq,Ch2 Rx freq,Ch2 bandwidth";
    let rates = rates_mbps(hop(titles, "600,17810,18820,27.5,17920,18930,55"));
    assert_eq!(rates, [200.0, 200.0, 400.0, 400.0].map(Some));
}

#[test]
fn a_row_of_one_link_requires_its_rate_of_that_link() {
    let rows = [(true, 40, "17810,27.5,V,150"), (false, 40, "18820,27.5,V,")];
    assert_eq!(rates_mbps(link_table(",required_mbps", &rows)), [Some(150.0), None]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_files_that_were_once_misread() {
    let fault =
        |name: &str| skyhop_testkit::read(&skyhop_testkit::shared_path("faults").join(name));
    assert_eq!(configurations(&opened(fault("xpic.csv"))), ["2+0 XPIC"]);
    assert_eq!(returns(&opened(fault("two-hops.csv"))), [3, 2, 1, 0].map(Some));
    assert_eq!(configurations(&opened(fault("two-hops.csv"))), ["1+0", "1+0"]);
    assert_eq!(rates_mbps(fault("rate-each-way.csv")), [Some(200.0); 2]);
}
