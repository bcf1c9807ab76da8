//! Real licence data.

use crate::support::*;
use skyhop_formats::import::Import;
use skyhop_formats::project::Project;
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Carrier, Score};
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
    assert_says(&import.counts(), "646 links on 443 directed paths");
    // The file has 368 pairs of sites, and between them 394 pairs of antennas.
    let hops = import.network.links.iter().filter_map(|link| link.hop).max().unwrap();
    assert!((369..=394).contains(&hops), "{hops}");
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

/// Every link, as licensed and as planned.
fn operated(network: Network) -> (Score, Score) {
    let settings = Settings::new(Preset::Operator).with("effort", "quick").unwrap();
    let (_, solution) = planned(&Project::new(scenario(network, settings)));
    assert_eq!(solution.score.violations, []);
    (solution.in_use.unwrap(), solution.score)
}

#[test]
#[ignore = "needs ../shared"]
fn the_uls_zip_is_planned_whole_on_its_own_channels() {
    let import = register("fcc-uls-2015-08-21.zip");
    assert_says(&import.counts(), "963 links");
    let (licensed, planned) = operated(import.network);
    assert_eq!(planned.links.len(), 963);
    let at_fault =
        licensed.violations.iter().filter(|own| matches!(own.rule, Rule::Channel | Rule::Duplex));
    assert!(at_fault.map(|own| own.links.len()).sum::<usize>() <= 963 * 2 / 100);
    let closed = Carrier::new((18_140.0 + 19_260.0) / 2.0, 19_260.0 - 18_140.0);
    assert!(planned.plan().carriers().iter().all(|own| own.overlap_mhz(&closed) == 0.0));
}

#[test]
#[ignore = "needs ../shared"]
fn openmrg_has_44_links_in_the_shared_band_and_is_planned_whole() {
    let import = register("openmrg-gothenburg.csv");
    assert_eq!((import.network.links.len(), import.network.set_aside.link_count()), (44, 684));
    assert_eq!(operated(import.network).1.links.len(), 728);
}

#[test]
#[ignore = "needs ../shared"]
fn the_live_network_is_legal_but_for_the_mask_above_30_ghz_and_no_plan_takes_more_spectrum() {
    let (licensed, planned) = operated(network(read(&shared_path("networks/gothenburg-live.csv"))));
    assert_eq!(licensed.links.len(), 644);
    // The file's floors are for a mask that ends at −50 dB. Above 30 GHz it ends at −45 dB.
    for violation in &licensed.violations {
        let carrier = licensed.links[violation.links[0]].as_ref().unwrap().carrier;
        assert!(violation.rule == Rule::Floor && carrier.freq_mhz > 30e3, "{violation:?}");
    }
    assert!(planned.spectrum_mhz <= licensed.spectrum_mhz);
}

#[test]
#[ignore = "needs ../shared"]
fn the_bound_lies_over_a_plan_whose_interferers_are_culled() {
    let settings =
        Settings::default().with("carriers.count", "2").unwrap().with("effort", "quick").unwrap();
    let network = network(read(&shared_path("faults/bound-under-plan.csv")));
    let (_, solution) = planned(&Project::new(scenario(network, settings)));
    assert!(solution.record.bound_mbps.unwrap() >= solution.score.total_mbps());
}

#[test]
#[ignore = "needs ../shared"]
fn brazils_rows_pair_up_and_the_italian_list_loads_whole() {
    assert_says(&register("anatel-lavras.csv").counts(), "26 links");
    assert_says(&register("openrainer.csv").counts(), "302 links");
}
