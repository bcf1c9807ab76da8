//! Bands, the channel plans that are recognised in them, and the spectrum that is held.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::rules::Rule;
use skyhop_planner::{Band, Carrier, Solution};
use skyhop_testkit::{assert_close, shared_rows};

const OPERATOR: &str = "preset=operator";

fn centres_mhz(solution: &Solution) -> Vec<f64> {
    solution.score.plan().carriers().iter().map(|carrier| carrier.freq_mhz).collect()
}

#[test]
fn published_rasters_are_recognised_in_each_band() {
    let cept = hub(&[[22_022.0, 23_030.0], [37_072.0, 38_332.0]], 28.0);
    let solution = in_use(&cept, OPERATOR);
    assert_eq!(solution.score.violations, []);
    assert_notice(&solution, "At 23 GHz the frequencies in use fit T/R 13-02");
    assert_notice(&solution, "At 38 GHz the frequencies in use fit T/R 12-01");
    let fcc = in_use(&hub(&[[10_735.0, 11_225.0], [17_820.0, 19_380.0]], 40.0), OPERATOR);
    assert_eq!(fcc.score.violations, []);
    assert_notice(&fcc, "At 11 GHz the frequencies in use fit 47 CFR");
}

#[test]
fn where_no_raster_fits_the_files_own_channels_are_kept() {
    let network = hub(&[[17_748.5, 18_756.5], [17_846.5, 18_854.5]], 28.0);
    let solution = planned(&network, OPERATOR);
    assert_notice(&solution, "the file's own channels, 1008 MHz duplex");
    assert!(solution.score.is_legal() && solution.in_use.as_ref().unwrap().is_legal());
    let own_mhz = [17_748.5, 17_846.5, 18_756.5, 18_854.5];
    assert!(centres_mhz(&solution).iter().all(|mhz| own_mhz.contains(mhz)));
    assert_notice(&in_use(&network, "preset=field"), "duplex spacing of 1008 MHz");
    assert_notice(&in_use(&network, "preset=field"), "The preset operator");
}

#[test]
fn no_link_leaves_the_spectrum_held_until_the_raster_is_opened() {
    let network = hub(&[[22_022.0, 23_030.0]; 5], 28.0);
    let shannon = "preset=operator objective=sum-rate modem.rate=shannon";
    assert_eq!(centres_mhz(&planned(&network, shannon)), [22_022.0, 23_030.0]);
    assert!(centres_mhz(&planned(&network, &format!("{shannon} carriers.held=all"))).len() > 2);
}

#[test]
fn a_band_with_nothing_in_use_follows_the_region_or_a_typed_plan() {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3]], &[[0, 1]]);
    network.links.iter_mut().for_each(|link| link.named_band = Band::named_ghz(23.0));
    let spacing_mhz = |solution: &Solution| centres_mhz(solution)[1] - centres_mhz(solution)[0];
    assert_eq!(spacing_mhz(&planned(&network, OPERATOR)), 1008.0);
    assert_eq!(spacing_mhz(&planned(&network, "preset=operator carriers.region=fcc")), 1200.0);
    let typed = planned(&network, "preset=operator carriers.plan=21300,25,1,1111");
    assert_eq!(centres_mhz(&typed), [21_300.0, 22_411.0]);
}

#[test]
fn sides_are_counted_in_each_band_apart() {
    let apart = hub(&[[22_022.0, 23_030.0], [38_332.0, 37_072.0]], 28.0);
    assert_eq!(in_use(&apart, OPERATOR).score.violations, []);
    let together = hub(&[[22_022.0, 23_030.0], [23_058.0, 22_050.0]], 28.0);
    assert_eq!(broken_rules(&in_use(&together, OPERATOR).score), [Rule::HighLow]);
}

#[test]
fn the_high_side_is_the_upper_channel_of_a_pair() {
    // All four lie over the middle of the band.
    let network = hub(&[[18_765.0, 19_105.0], [19_160.0, 18_820.0]], 55.0);
    let changes = "preset=field carriers.source=file rules.duplex_spacing_mhz=340";
    let model = model(&network, changes);
    let score = in_use(&network, changes).score;
    assert_eq!(broken_rules(&score), [Rule::HighLow]);
    assert_eq!(crate::naive::breaches(&model.scenario, &score), ["high and low"]);
}

#[test]
fn a_retune_limit_excuses_only_a_site_that_it_pins() {
    let network = hub(&[[17_975.0, 18_985.0], [19_040.0, 18_030.0]], 55.0);
    for (most, expected) in [(99, &[Rule::HighLow][..]), (1, &[Rule::HighLow]), (0, &[])] {
        let changes = format!("preset=field rules.max_retunes={most}");
        let score = in_use(&network, &changes).score;
        assert_eq!(broken_rules(&score), expected);
        assert_eq!(
            crate::naive::breaches(&model(&network, &changes).scenario, &score).len(),
            expected.len()
        );
        let planned = planned(&network, &changes).score;
        assert_eq!((planned.is_legal(), planned.mixed_sites.len()), (true, usize::from(most == 0)));
    }
}

#[test]
fn other_presets_set_other_bands_aside_and_lose_nothing() {
    let network = hub(&[[22_022.0, 23_030.0], [17_975.0, 18_985.0], [37_072.0, 38_332.0]], 27.5);
    let field = model(&network, "preset=field").scenario;
    assert_eq!((field.network.links.len(), field.network.stations.len()), (2, 2));
    assert_eq!(field.network.link_name(0), "A → C");
    assert_notice(&in_use(&network, "preset=field"), "4 links outside 17.7–19.7 GHz");
    let operator = field.edited(|own| own.settings = draft(&network, OPERATOR).settings);
    assert_eq!(operator.unwrap().network, model(&network, OPERATOR).scenario.network);
}

#[test]
fn models_say_where_they_are_used_outside_their_range() {
    let solution = in_use(&hub(&[[71_250.0, 81_250.0]], 250.0), OPERATOR);
    assert_eq!(solution.score.violations, []);
    assert!(!solution.notices.join("\n").contains("antenna pattern"));
    let classed = "preset=operator terrestrial.pattern=etsi-3";
    assert_notice(&in_use(&hub(&[[71_250.0, 81_250.0]], 250.0), classed), "that of 14–20 GHz");
}

#[test]
fn the_power_limits_of_18_6_ghz_are_a_warning_where_limits_are_no_rule() {
    let mut network = hub(&[[17_755.0, 18_765.0]], 55.0);
    let warnings = |network: &_| {
        let solution = in_use(network, "preset=operator rules.power_limits=off");
        assert!(solution.score.is_legal());
        solution.notices.into_iter().filter(|own| own.contains("18.6–18.8")).collect::<Vec<_>>()
    };
    network.links.iter_mut().for_each(|link| link.power_dbw = -3.0);
    assert_eq!(warnings(&network), [""; 0]);
    network.links.iter_mut().for_each(|link| link.power_dbw = -2.0);
    let over = warnings(&network);
    assert!(over.len() == 2 && over.iter().all(|own| own.contains("1 link (B → A)")), "{over:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_first_and_the_last_pair_of_every_reference_raster_are_recognised() {
    for row in ["radio/rasters.csv", "radio/rasters_more.csv"].into_iter().flat_map(shared_rows) {
        let pair = |n: f64| {
            let low_mhz = row.number("first_lower_centre_mhz") + n * row.number("step_mhz");
            [low_mhz, low_mhz + row.number("duplex_mhz")]
        };
        let mut network =
            hub(&[pair(0.0), pair(row.number("count") - 1.0)], row.number("width_mhz"));
        // The FCC allows little over 1 km at 6 GHz.
        network.links.iter_mut().for_each(|link| link.power_dbw = -35.0);
        let solution = planned(&network, OPERATOR);
        let notices = solution.notices.join("\n");
        assert!(notices.contains("the frequencies in use fit"), "{row:?}\n{notices}");
        assert!(!notices.contains("off the rasters"), "{row:?}\n{notices}");
        assert!(!notices.contains("past the edge"), "{row:?}\n{notices}");
        assert_eq!(solution.in_use.unwrap().violations, [], "{row:?}");
        assert_eq!(solution.score.violations, [], "{row:?}");
    }
}

#[test]
fn where_both_regions_fit_the_one_whose_channels_are_filled_wins() {
    assert_notice(&in_use(&hub(&[[10_735.0, 11_225.0]], 10.0), OPERATOR), "fit 47 CFR");
    assert_notice(&in_use(&hub(&[[10_735.0, 11_225.0]], 40.0), OPERATOR), "fit ERC 12-06");
}

#[test]
fn likely_slips_in_the_file_get_a_notice() {
    let notices = |hop_mhz: [f64; 2], width_mhz: f64| {
        in_use(&hub(&[hop_mhz], width_mhz), OPERATOR).notices.join("\n")
    };
    let slips = [
        ([22_134.0, 32_142.0], 28.0, "return link in another band"),
        ([17_727.5, 18_737.5], 110.0, "past the edge of its band: 1 link (A → B)"),
    ];
    for (hop_mhz, width_mhz, notice) in slips {
        assert!(notices(hop_mhz, width_mhz).contains(notice), "{notice}");
        assert!(!notices([17_755.0, 18_765.0], 110.0).contains(notice), "{notice}");
    }
    let typed = "preset=operator carriers.plan=17727.5,27.5,15,1560";
    assert_notice(
        &in_use(&hub(&[[17_755.0, 19_315.0]], 56.0), typed),
        "56 MHz are wider than any channel",
    );
}

#[test]
fn a_new_return_link_is_advised_the_partner_of_the_channel_in_use() {
    let mut network = hub(&[[22_022.0, 23_030.0]], 28.0);
    network.links[1].freq_mhz = None;
    network.links[1].named_band = Band::named_ghz(23.0);
    assert_notice(&planned(&network, OPERATOR), "would help: 23030 and 22022 MHz");
}

/// The centres that the first link may take with the whole raster held.
fn offered_mhz(network: &Network, changes: &str) -> Vec<f64> {
    let scenario = model(network, &format!("{changes} carriers.held=all")).scenario;
    let offered =
        scenario.bands().of_link(0).carriers_of_width(network.links[0].bandwidth_mhz.unwrap());
    offered.iter().map(|carrier| carrier.freq_mhz).collect()
}

#[test]
fn the_outer_channels_at_161_mhz_duplex_are_on_offer() {
    let network = hub(&[[7_166.5, 7_327.5], [7_466.5, 7_627.5]], 28.0);
    let offered_mhz = offered_mhz(&network, OPERATOR);
    assert_eq!((offered_mhz.len(), offered_mhz[0], offered_mhz[19]), (20, 7_138.5, 7_711.5));
}

#[test]
fn the_fccs_interleaved_channels_at_6_ghz_are_neighbours_that_do_not_overlap() {
    let network = hub(&[[5_935.32, 6_187.36]], 10.0);
    assert_eq!(offered_mhz(&network, OPERATOR).len(), 48);
    let [first, second] = [5_935.32, 5_945.2].map(|freq_mhz| Carrier::new(freq_mhz, 10.0));
    assert_close(model(&network, OPERATOR).scenario.rejection_db(&first, &second), 37.6, 0.1);
}

#[test]
fn a_link_wider_than_every_raster_stands_midway_between_neighbours() {
    // The 28 MHz channels are at 7747, 7775, … 7971 MHz.
    let network = hub(&[[7_761.0, 8_044.5]], 56.0);
    let solution = planned(&network, "preset=operator carriers.held=all");
    assert_notice(&solution, "fit ECC (02)06");
    assert_notice(&solution, "56 MHz are wider than any channel");
    assert!(solution.score.is_legal() && !solution.notices.join("\n").contains("off the rasters"));
    let midway_mhz = Vec::from_iter((0..8).map(|n| 7_761.0 + 28.0 * f64::from(n)));
    assert_eq!(offered_mhz(&network, OPERATOR)[..8], midway_mhz);

    // Two of F.595's 110 MHz channels, at 17 810 and 17 920 MHz.
    let widest = hub(&[[17_865.0, 18_875.0]], 220.0);
    for preset in ["preset=field", OPERATOR] {
        assert_eq!(offered_mhz(&widest, preset)[..2], [17_865.0, 17_975.0]);
        assert_eq!(in_use(&widest, preset).score.violations, []);
    }
}

#[test]
fn each_band_has_the_floor_of_its_own_mask() {
    let hops_mhz = [[12_765.0, 13_031.0], [22_022.0, 23_030.0], [37_072.0, 38_332.0]];
    let scenario = model(&hub(&hops_mhz, 28.0), OPERATOR).scenario;
    for ([freq_mhz, _], second_neighbour_db) in hops_mhz.into_iter().zip([54.58, 51.70, 46.92]) {
        let [source, victim] = [0.0, 56.0].map(|by_mhz| Carrier::new(freq_mhz + by_mhz, 28.0));
        assert_close(scenario.rejection_db(&source, &victim), second_neighbour_db, 0.005);
    }
}
