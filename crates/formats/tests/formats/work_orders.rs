//! The work order, the change list and the JSON's steps.

use crate::sheets::row;
use crate::support::*;
use calamine::{Reader, Xlsx};
use serde_json::{Value, json};
use skyhop_formats::export::Format;
use skyhop_planner::network::{Link, Polarization};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Draft, Model, Plan, Scenario, Solution};
use std::io::Cursor;

const TABLE: &str = "tx_name,tx_lat,tx_lon,tx_ground_m,tx_height_m,tx_gain_dbi,tx_loss_db,rx_name,rx_lat,rx_lon,rx_ground_m,rx_height_m,rx_gain_dbi,power_dbw,freq_mhz,bandwidth_mhz,polarization\n\
    Mill,50,8,100,30,38,2,<Quay>,50.018,8,100,30,38,-12,17755,55,V\n\
    <Quay>,50.018,8,100,30,38,0,Mill,50,8,100,30,38,-10,18765,55,V\n\
    Farm,51,9,100,30,38,0,Hill,51.018,9,100,30,38,-12,17755,55,V\n\
    Hill,51.018,9,100,30,38,0,Farm,51,9,100,30,38,-12,18765,55,V\n";

/// Two hops far apart. The first has ids, and a measured level at Quay.
fn today() -> Scenario {
    let mut network = network(TABLE);
    network.links[0].link_id = Some("=L1".into());
    network.links[0].measured_dbm = Some(-40.0);
    network.links[1].link_id = Some("L2".into());
    scenario(network, Settings::new(Preset::Operator))
}

fn proposal(edit: impl FnOnce(&mut Draft), change: impl FnOnce(&mut Plan)) -> (Model, Solution) {
    let scenario = today().edited(|draft| {
        draft.keep_today();
        edit(draft);
    });
    let model = Model::new(&scenario.unwrap(), &Default::default());
    let mut plan = Plan::in_use(&model.scenario);
    change(&mut plan);
    let solution = Solution::of_plan(&model, &plan);
    (model, solution)
}

/// The first hop goes up a channel, and Mill sends 3 dB less.
fn retuned() -> (Model, Solution) {
    proposal(
        |_| {},
        |plan| {
            plan.links[..2].iter_mut().flatten().for_each(|carrier| carrier.freq_mhz += 55.0);
            plan.set_power(0, Some(-15.0));
        },
    )
}

fn text((model, solution): &(Model, Solution), format: Format) -> String {
    String::from_utf8(export(model, solution, format)).unwrap()
}

/// The cells under `column`.
fn column((model, solution): &(Model, Solution), sheet: &str, column: &str) -> Vec<String> {
    let mut workbook = Xlsx::new(Cursor::new(export(model, solution, Format::WorkOrder))).unwrap();
    let sheet = workbook.worksheet_range(sheet).unwrap();
    let at = sheet.headers().unwrap().iter().position(|title| title == column).expect(column);
    sheet.rows().skip(1).map(|cells| cells[at].to_string()).collect()
}

#[test]
fn a_steps_page_has_each_radio_before_and_after() {
    let pages = text(&retuned(), Format::WorkOrderPages);
    assert_eq!(pages.matches("<section class=step>").count(), 1);
    assert_says(&pages, "<h1>Step 1 of 1: Mill – &lt;Quay&gt; (=L1, L2)</h1>");
    assert_says(&pages, "No climb.");
    assert!(!pages.contains("<Quay>") && !pages.contains("Farm –"));
    // Mill before and after, and then Quay.
    assert_eq!(row(&pages, "Transmit frequency"), ["17755", "17810", "18765", "18820"]);
    assert_eq!(row(&pages, "Receive frequency"), ["18765", "18820", "17755", "17810"]);
    // Mill's radio sends 2 dB more than its antenna gets.
    assert_eq!(row(&pages, "Transmit power"), ["20.0", "17.0", "20.0", "20.0"]);
    // Mill gets 20 dBm + 76 dB − 123.95 dB of free space − 0.15 dB of gases.
    assert_eq!(row(&pages, "Level to expect"), ["-28.1", "-28.1", "measured -40.0", "-43.0"]);
    assert_eq!(row(&pages, "Change in level"), ["+0.0", "-3.0"]);
}

#[test]
fn the_workbook_has_the_same_by_the_users_ids() {
    let order = retuned();
    assert_eq!(column(&order, "Steps", "Work"), ["retune, set the power"]);
    assert_eq!(column(&order, "Links", "Link id"), ["=L1", "L2"]);
    assert_eq!(column(&order, "Links", "Frequency before (MHz)"), ["17755", "18765"]);
    assert_eq!(column(&order, "Links", "Frequency after (MHz)"), ["17810", "18820"]);
    assert_eq!(column(&order, "Links", "Level to expect (dBm)"), ["-43", "-28.1"]);
    assert_eq!(
        column(&order, "Links", "That level rests on"),
        ["the level measured today", "a prediction"]
    );
}

#[test]
fn a_swap_of_radios_names_the_end_that_is_to_send_high() {
    let order = proposal(|_| {}, |plan| plan.links.swap(0, 1));
    let [there, back] =
        ["What to do", "How to go back"].map(|title| column(&order, "Steps", title).concat());
    assert_eq!(there.matches("sends high").count(), 1, "{there}");
    assert_says(&there, "so that Mill sends high and <Quay> low");
    assert_says(&back, "so that <Quay> sends high and Mill low");
}

#[test]
fn mast_work_is_spelt_out_and_so_is_its_undoing() {
    let order = proposal(
        |draft| {
            let links = &mut draft.network.links;
            [links[0].rx.height_m, links[1].tx.height_m] = [42.0; 2];
            [links[0].tx.gain_dbi, links[1].rx.gain_dbi] = [44.0; 2];
        },
        |plan| {
            let carriers = plan.links[..2].iter_mut().flatten();
            carriers.for_each(|carrier| carrier.polarization = Some(Polarization::H));
        },
    );
    let [there, back] =
        ["What to do", "How to go back"].map(|title| column(&order, "Steps", title).concat());
    for (task, undoing) in [
        ("At <Quay>, move the antenna from 30.0 m to 42.0 m.", "from 42.0 m to 30.0 m."),
        (
            "At Mill, replace the antenna (one of 38.0 dBi) with one of 44.0 dBi.",
            "with one of 38.0 dBi.",
        ),
        ("turn the feed from V to H.", "turn the feed from H to V."),
    ] {
        assert_eq!(there.matches(task).count(), 1, "{task} in {there}");
        assert_says(&back, undoing);
    }
    assert_eq!(column(&order, "Steps", "Climb"), ["yes"]);
    // The level that was measured on the old antennas says nothing of the new.
    assert_eq!(column(&order, "Links", "That level rests on"), ["a prediction"; 2]);
    assert_says(
        &text(&order, Format::ChangesCsv),
        "move an antenna, change an antenna or its feeder, turn the feed",
    );
}

#[test]
fn a_hop_that_is_taken_down_and_a_new_width_are_in_every_list() {
    let order = proposal(
        |draft| draft.network.links.truncate(2),
        |plan| plan.links.iter_mut().flatten().for_each(|carrier| carrier.bandwidth_mhz = 27.5),
    );
    let list = text(&order, Format::ChangesCsv);
    assert_says(&list, "Farm,Hill,remove,take the link down,,17755,V,-12.00,,,,");
    assert_says(&list, "set the width,55,");
    let pages = text(&order, Format::WorkOrderPages);
    assert_says(&pages, "switch off the transmitter and take down the radio");
    assert_says(&pages, "The plan takes down 2 links.");
    let changes = &serde_json::from_str::<Value>(&text(&order, Format::Json)).unwrap()["changes"];
    assert_eq!(
        (&changes["touched_hops"], &changes["links"][0]["work"]),
        (&json!(2), &json!(["set-width"]))
    );
    assert_eq!(changes["removed_links"][1]["from"], "Hill");
    let steps =
        [&changes["links"][0], &changes["removed_links"][0]].map(|change| change["step"].as_u64());
    assert!([[Some(1), Some(2)], [Some(2), Some(1)]].contains(&steps), "{steps:?}");
}

#[test]
fn a_pair_that_is_taken_from_a_hop_leaves_its_antennas_up() {
    let two_plus_zero = today().edited(|draft| {
        let second = draft.network.links[..2].iter().map(|link| Link {
            freq_mhz: link.freq_mhz.map(|freq_mhz| freq_mhz + 110.0),
            pair: Some(2),
            ..link.clone()
        });
        draft.network.links.extend(Vec::from_iter(second));
    });
    let scenario = two_plus_zero.unwrap().edited(|draft| {
        draft.keep_today();
        draft.network.links.truncate(4);
    });
    let model = Model::new(&scenario.unwrap(), &Default::default());
    let order = (model.clone(), Solution::of_plan(&model, &Plan::in_use(&model.scenario)));
    assert_eq!(
        column(&order, "Links", "Work"),
        ["none", "none", "take the link down", "take the link down"]
    );
    assert_eq!(
        column(&order, "Links", "Frequency before (MHz)"),
        ["17755", "18765", "17865", "18875"]
    );
    assert_says(
        &column(&order, "Steps", "How to go back")[0],
        "Pair 2: At both ends, add the radio to the hop's antenna.",
    );
}

#[test]
fn no_loss_and_no_harm_are_claimed_only_where_there_is_none() {
    const NO_LOSS: &str = "No link that stays ends up slower";
    const NO_HARM: &str = "still meets it";
    let harmless =
        text(&proposal(|_| {}, |plan| plan.set_power(2, Some(-11.0))), Format::WorkOrderPages);
    assert!(harmless.contains(NO_LOSS) && harmless.contains(NO_HARM), "{harmless}");
    for slower in [[1, 0], [0, 1]] {
        let mut order = retuned();
        [order.1.changes.slower_in_clear_sky, order.1.changes.slower_at_target] = slower;
        order.1.changes.steps[0].links_under_floor = vec![2];
        let pages = text(&order, Format::WorkOrderPages);
        assert!(!pages.contains(NO_LOSS) && !pages.contains(NO_HARM), "{pages}");
        assert_says(&pages, "Under their floor after this step:</b> Farm → Hill.");
    }
}

#[test]
fn hops_that_must_change_together_say_so_on_each_page() {
    let mut order = proposal(
        |_| {},
        |plan| [0, 2].into_iter().for_each(|link| plan.set_power(link, Some(-11.0))),
    );
    let steps = &mut order.1.changes.steps;
    let second = steps.remove(1);
    steps[0].hops.extend(second.hops);
    let pages = text(&order, Format::WorkOrderPages);
    assert_eq!(pages.matches("2 hops must change together.").count(), 2);
    assert_says(&pages, "<h1>Step 1 of 1, hop 2 of 2: ");
    assert_eq!(column(&order, "Steps", "Together"), ["2 hops at once"; 2]);
}

#[test]
fn a_plan_that_changes_nothing_says_so() {
    let pages = text(&proposal(|_| {}, |_| {}), Format::WorkOrderPages);
    assert_says(&pages, "there is no work to do");
    assert!(!pages.contains("<section class=step>"));
}
