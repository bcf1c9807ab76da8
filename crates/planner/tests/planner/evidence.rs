//! Guesses, measured levels, and the gains that are fitted to them.

use crate::support::*;
use skyhop_planner::advice::{GainFit, Guess, Refusal, fit_gains};
use skyhop_planner::network::Network;
use skyhop_planner::{Figures, Model, Plan, Scenario, Solution};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::assert_close;

const DRY: &str = "preset=operator propagation.gas=off";
/// 6 dBm and twice 38 dBi, less 92.45 + 20 log(f/GHz) over 1 km at 17.975 and 18.985 GHz.
const LEVELS_DBM: [f64; 2] = [-35.54, -36.02];

/// Hops of 1 km with assumed gains. Each direction is measured so much over its prediction.
fn measured(differences_db: &[[f64; 2]]) -> Network {
    let mut network = hub(&vec![[17_975.0, 18_985.0]; differences_db.len()], 55.0);
    for (index, link) in network.links.iter_mut().enumerate() {
        link.assumed = Figures::GAINS;
        link.measured_dbm = Some(LEVELS_DBM[index % 2] + differences_db[index / 2][index % 2]);
    }
    network
}

fn fitted(scenario: &Scenario) -> (Scenario, GainFit) {
    fit_gains(scenario, &Terrain::default()).unwrap()
}

fn assessed(scenario: &Scenario) -> Solution {
    Solution::of_plan(&Model::new(scenario, &Terrain::default()), &Plan::in_use(scenario))
}

#[track_caller]
fn assert_gains(network: &Network, link: usize, [tx_dbi, rx_dbi]: [f64; 2]) {
    assert_close(network.links[link].tx.gain_dbi, tx_dbi, 0.03);
    assert_close(network.links[link].rx.gain_dbi, rx_dbi, 0.03);
}

#[test]
fn the_hops_that_differ_most_come_first() {
    let mut network = measured(&[[1.0, 3.0], [-9.0, -7.0], [5.0, 0.0], [0.0, 0.0]]);
    [5, 6, 7].into_iter().for_each(|link| network.links[link].measured_dbm = None);
    let scenario = model(&network, DRY).scenario;
    let checks = assessed(&scenario).level_checks(&scenario);
    assert_eq!(Vec::from_iter(checks.iter().map(|check| check.link)), [2, 4, 0]);
    for (check, difference_db) in checks.iter().zip([-8.0, 5.0, 2.0]) {
        assert_close(check.difference_db(), difference_db, 0.03);
    }
}

#[test]
fn a_measured_level_is_held_against_todays_plan_and_not_the_new_one() {
    let model = model(&measured(&[[2.0, 2.0]]), DRY);
    let quieter = Plan::in_use(&model.scenario).with_powers([Some(-34.0); 2]);
    let checks = Solution::of_plan(&model, &quieter).level_checks(&model.scenario);
    assert_close(checks[0].difference_db(), 2.0, 0.03);
}

#[test]
fn each_assumed_end_takes_its_share_of_the_mean_and_a_second_fit_changes_nothing() {
    let mut network = measured(&[[-3.0, -5.0], [4.0, 2.0], [6.0, 6.0]]);
    network.links[2].assumed = Figures::RX_GAIN;
    network.links[3].assumed = Figures::TX_GAIN;
    network.links[4..].iter_mut().for_each(|link| link.assumed = Figures::HEIGHTS);
    let (scenario, fit) = fitted(&model(&network, DRY).scenario);
    assert_eq!((fit.fitted_hops(), fit.refused()), (2, &[][..]));
    let gains_dbi = [[36.0; 2], [36.0; 2], [38.0, 41.0], [41.0, 38.0], [38.0; 2], [38.0; 2]];
    for (link, gains_dbi) in gains_dbi.into_iter().enumerate() {
        assert_gains(&scenario.network, link, gains_dbi);
        let (before, after) = (&network.links[link], &scenario.network.links[link]);
        assert_eq!(after.fitted, before.assumed & Figures::GAINS);
        assert_eq!(after.assumed, before.assumed - Figures::GAINS);
    }
    let (again, second) = fitted(&scenario);
    assert!(second.is_empty() && again == scenario);
    assert!(second.in_words(&scenario)[0].starts_with("No gain is fitted"));
}

#[test]
fn feeders_are_not_taken_for_gain() {
    let mut network = measured(&[[-3.0, -3.0]]);
    network.links.iter_mut().for_each(|link| link.rx_loss_db = 3.0);
    assert_gains(&fitted(&model(&network, DRY).scenario).0.network, 0, [38.0; 2]);
}

#[test]
fn a_fit_corrects_today_too_and_is_not_misled_by_a_proposal() {
    let proposal = model(&measured(&[[4.0, 4.0]]), DRY).scenario.edited(|draft| {
        draft.keep_today();
        draft.network.links.iter_mut().for_each(|link| link.power_dbw += 10.0);
    });
    let (scenario, _) = fitted(&proposal.unwrap());
    assert_gains(&scenario.network, 1, [40.0; 2]);
    assert_gains(&scenario.today().network, 1, [40.0; 2]);
}

#[test]
fn a_hop_that_cannot_be_fitted_keeps_its_guess_and_says_why() {
    let mut network = measured(&[[-40.0; 2], [34.0, 35.0], [1.0; 2], [-2.0; 2], [-30.0; 2]]);
    network.links[2..4].iter_mut().for_each(|link| link.power_dbw -= 10.0);
    network.links[4].assumed |= Figures::POWER;
    // Antennas 0.1 m above the ground lose some 13 dB.
    for link in &mut network.links[8..] {
        link.assumed |= Figures::HEIGHTS;
        [link.tx.height_m, link.rx.height_m] = [0.1; 2];
    }
    let (scenario, fit) = fitted(&model(&network, DRY).scenario);
    let reasons = Vec::from_iter(fit.refused().iter().map(|hop| (hop.link, hop.reason)));
    use Refusal::*;
    assert!(
        matches!(
            reasons[..],
            [(0, TooWeak(_)), (2, TooStrong(_)), (4, PowerAssumed), (8, PathGuessed)]
        ),
        "{reasons:?}"
    );
    for (index, link) in scenario.network.links.iter().enumerate() {
        assert_eq!(link.assumed.contains(Figures::GAINS), index / 2 != 3);
    }
    let words = fit.in_words(&scenario).join(" ");
    assert!(
        words.contains("1 hop are fitted") && words.contains("A – B (a gain of 18.0 dBi"),
        "{words}"
    );
}

/// Two hops far apart, each with an SINR of about 56 dB and a stated floor.
fn with_floors(floors_db: [f64; 2]) -> Network {
    let mut network = layout(&[[0.0, 0.0], [0.0, 1e3], [9e4, 0.0], [9e4, 1e3]], &[[0, 1], [2, 3]]);
    network.stations.iter_mut().for_each(|station| station.ground_m = Some(0.0));
    (0..2).for_each(|hop| license(&mut network, hop, [17_975.0, 18_985.0], 55.0));
    for (index, link) in network.links.iter_mut().enumerate() {
        link.min_sinr_db = Some(floors_db[index / 2]);
    }
    network
}

fn verdict(network: &Network) -> String {
    let scenario = model(network, DRY).scenario;
    assessed(&scenario).evidence(&scenario).verdict(&scenario).join(" ")
}

#[test]
fn the_guess_nearest_to_a_floor_is_most_worth_finding() {
    let mut network = with_floors([20.0, 52.0]);
    assert_eq!(verdict(&network), "");
    network.links.iter_mut().for_each(|link| link.assumed = Figures::GAINS | Figures::WIDTH);
    let scenario = model(&network, DRY).scenario;
    let evidence = assessed(&scenario).evidence(&scenario);
    let first = evidence.worth_finding[0];
    assert_eq!((first.link, first.guess, first.error_db), (3, Guess::Gain, 10.0));
    // −36.02 dBm over a noise of −91.60 dBm.
    assert_close(first.margin_db, 55.58 - 52.0, 0.05);
    assert_eq!(evidence.worth_finding.len(), 4);
    assert_eq!(
        verdict(&network),
        "Figures are assumed on 4 of 4 links: antenna gains on 4 and channel widths on 4. A plausible \
         error in one of them could carry 2 links across a floor or the availability target. Most \
         worth finding are the antenna gains of D – C."
    );
}

#[test]
fn a_guess_that_a_margin_or_a_measurement_covers_is_not_worth_finding() {
    let mut network = with_floors([20.0, 52.0]);
    for (index, link) in network.links.iter_mut().enumerate() {
        link.assumed = Figures::GAINS;
        link.measured_dbm = (index >= 2).then_some(LEVELS_DBM[index % 2] - 1.0);
    }
    let verdict = verdict(&network);
    assert!(verdict.contains("No plausible error") && !verdict.contains("worth"), "{verdict}");
}
