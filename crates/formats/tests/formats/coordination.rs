//! New hops beside a live network: the verdict, its JSON and the notice.

use crate::sheets::row;
use crate::support::*;
use serde_json::Value;
use skyhop_formats::export::Format;
use skyhop_planner::settings::Settings;
use skyhop_planner::{Carrier, Figures, Model, Plan, Solution};
use skyhop_testkit::assert_close;

/// A live link A → B of 2.002 km, and a new one that overshoots it along the same line.
fn overshoot(new_mhz: Option<f64>) -> (Model, Solution) {
    let mut network = network(
        "tx_name,tx_lat,tx_lon,tx_ground_m,tx_height_m,tx_gain_dbi,rx_name,rx_lat,rx_lon,rx_ground_m,rx_height_m,rx_gain_dbi,power_dbw,freq_mhz,bandwidth_mhz\n\
         A,50,8,100,30,38,B,50.018,8,100,30,38,-30,17728,56\n\
         <C>,49.982,8,100,30,38,D,50.036,8,100,30,38,-60,,56\n",
    );
    network.links[1].assumed = Figures::TX_GAIN;
    let model = Model::new(&scenario(network, Settings::default()), &Default::default());
    let mut plan = Plan::in_use(&model.scenario);
    plan.links[1] = new_mhz.map(|freq_mhz| Carrier::new(freq_mhz, 56.0));
    let solution = Solution::of_plan(&model, &plan);
    (model, solution)
}

#[test]
fn a_new_link_costs_a_live_one_what_the_budget_says() {
    let (model, solution) = overshoot(Some(17_728.0));
    let output: Value = serde_json::from_slice(&export(&model, &solution, Format::Json)).unwrap();
    let coordination = &output["coordination"];
    let victim = &coordination["victims"][0];
    // −60 dBW + 76 dB − 129.47 dB over 4.004 km, against −121.52 dBW of noise.
    assert_close(victim["interferers"][0]["i_over_n_db"].as_f64().unwrap(), 8.05, 0.03);
    assert_close(victim["after"]["degradation_db"].as_f64().unwrap(), 8.68, 0.03);
    assert_eq!(victim["before"]["degradation_db"], 0.0);
    // Alone it has 44.07 dB, and then 35.39, against thresholds of 40.4, 37.4 and 34.5.
    assert_eq!(
        [&victim["before"]["modulation"], &victim["after"]["modulation"]],
        ["4096-QAM", "1024-QAM"]
    );
    assert_eq!([&victim["over_criterion"], &coordination["harmless"]], [true, false]);
    // The same path from A to D, at 30 dB more power.
    let into_new = &coordination["new_links"][0]["interferers"][0];
    assert_eq!(into_new["link"], 0);
    assert_close(into_new["i_over_n_db"].as_f64().unwrap(), 38.05, 0.03);
    assert_says(
        output["verdict"].as_str().unwrap(),
        "reaches 1 live link: 1 is pushed past its I/N criterion, and 1 loses a modulation.",
    );
}

#[test]
fn the_notice_has_the_new_hops_data_and_each_receiver_that_it_reaches() {
    let (model, solution) = overshoot(Some(17_728.0));
    let notice = String::from_utf8(export(&model, &solution, Format::CoordinationNotice)).unwrap();
    assert_says(&notice, "New hop &lt;C&gt; – D: one-way, 6.01 km");
    assert_eq!(row(&notice, "EIRP"), ["assumed 8.0"]);
    assert_eq!(row(&notice, "Antenna gain"), ["assumed 38.0", "38.0"]);
    assert_eq!(row(&notice, "A → B")[..2], ["50.018000", "8.000000"]);
    assert_eq!(row(&notice, "&lt;C&gt; → D")[5..], ["pushed past", "4096-QAM to 1024-QAM", "yes"]);
    assert!(!notice.contains("<C>"));
}

#[test]
fn a_new_link_on_a_channel_of_its_own_reaches_nobody() {
    let (model, solution) = overshoot(Some(18_400.0));
    let coordination = solution.coordination.unwrap();
    assert!(coordination.victims.is_empty() && coordination.is_harmless());
    assert_says(
        &coordination.verdict(&model.scenario)[0],
        "No live link or dish gets an I/N of −20 dB",
    );
}

#[test]
fn there_is_no_verdict_without_both_new_and_live_links() {
    assert_eq!(overshoot(None).1.coordination, None);
    let (model, planned) = overshoot(Some(17_728.0));
    let all_new = model.scenario.edited(|draft| draft.network.links[0].freq_mhz = None).unwrap();
    let model = Model::new(&all_new, &Default::default());
    assert_eq!(Solution::of_plan(&model, &planned.score.plan()).coordination, None);
}

#[test]
fn a_dish_in_the_new_links_beam_is_among_those_it_disturbs() {
    let (model, planned) = overshoot(Some(17_728.0));
    let with_dish = model.scenario.edited(|draft| {
        draft.set_dishes(&[1]);
        draft.network.links[1].power_dbw = -10.0;
    });
    let model = Model::new(&with_dish.unwrap(), &Default::default());
    let plan = Plan { dishes_mhz: vec![Some(17_731.2)], ..planned.score.plan() };
    let solution = Solution::of_plan(&model, &plan);
    assert_says(
        &solution.coordination.as_ref().unwrap().verdict(&model.scenario)[0],
        "1 live link and 1 dish",
    );
    let notice = String::from_utf8(export(&model, &solution, Format::CoordinationNotice)).unwrap();
    assert_eq!(row(&notice, "Dish at B")[..2], ["50.018000", "8.000000"]);
}
