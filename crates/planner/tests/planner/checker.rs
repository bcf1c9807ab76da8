//! The crate's checker, on a legal plan broken by hand in one way at a time.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::network::Polarization::{H, V};
use skyhop_planner::rules::Rule;
use skyhop_planner::{Carrier, Plan, Score};

/// A – B – C with a second hop from A to B, and dishes at A and C. B sends high.
fn legal() -> (Network, Plan) {
    let places_m = [[0.0, 0.0], [0.0, 1e3], [1e3, 1e3]];
    let network = with_dishes(layout(&places_m, &[[0, 1], [2, 1], [0, 1]]), &[0, 2]);
    let carriers = [17_975.0, 18_985.0, 18_030.0, 19_040.0, 18_085.0, 19_095.0]
        .map(|freq_mhz| Carrier { polarization: Some(H), ..Carrier::new(freq_mhz, 55.0) });
    let dishes_mhz = vec![Some(17_731.2), Some(17_793.6)];
    let plan = Plan { dishes_mhz, ..plan_of(&network, carriers) };
    (on_air(&network, &plan), plan)
}

/// The rules broken after an edit, each with the links that it points at.
fn found(changes: &str, edit: impl FnOnce(&mut Network, &mut Plan)) -> Vec<(Rule, Vec<usize>)> {
    let (mut network, mut plan) = legal();
    edit(&mut network, &mut plan);
    let score = Score::of(&model(&network, &format!("preset=field {changes}")), &plan);
    let sorted = |mut links: Vec<usize>| {
        links.sort_unstable();
        links
    };
    score.violations.into_iter().map(|found| (found.rule, sorted(found.links))).collect()
}

fn carrier(plan: &mut Plan, link: usize) -> &mut Carrier {
    plan.links[link].as_mut().unwrap()
}

fn tune_hop(plan: &mut Plan, hop: usize, freqs_mhz: [f64; 2]) {
    (0..2).for_each(|way| carrier(plan, 2 * hop + way).freq_mhz = freqs_mhz[way]);
}

#[test]
fn the_unbroken_plan_is_legal() {
    assert_eq!(found("rules.max_retunes=0 min_sinr_db=50 dish.min_sinr_db=9", |_, _| {}), []);
}

#[test]
fn a_link_off_the_air() {
    assert_eq!(found("", |_, plan| plan.links[2] = None), [(Rule::NoCarrier, vec![2])]);
}

#[test]
fn a_site_that_sends_on_what_it_receives() {
    let found = found("rules.high_low=off", |_, plan| tune_hop(plan, 1, [18_985.0, 17_975.0]));
    assert_eq!(found, [(Rule::Equation1, vec![0, 1, 2, 3])]);
}

#[test]
fn two_dishes_on_one_carrier() {
    assert_eq!(
        found("", |_, plan| plan.dishes_mhz.fill(Some(17_731.2))),
        [(Rule::Equation4, vec![])]
    );
}

#[test]
fn a_channel_that_is_not_held() {
    let expected = [(Rule::Channel, vec![4]), (Rule::Channel, vec![5])];
    assert_eq!(found("carriers.channels=5-6", |_, _| {}), expected);
    assert_eq!(found("", |_, plan| tune_hop(plan, 2, [18_090.0, 19_100.0])), expected);
}

#[test]
fn a_changed_width() {
    assert_eq!(
        found("", |_, plan| carrier(plan, 2).bandwidth_mhz = 27.5),
        [(Rule::Width, vec![2])]
    );
}

#[test]
fn a_wrong_duplex_spacing() {
    let found = found("", |_, plan| carrier(plan, 2).freq_mhz = 18_140.0);
    assert_eq!(found, [(Rule::Duplex, vec![2, 3])]);
}

#[test]
fn a_site_that_mixes_high_and_low_for_no_reason() {
    let found = found("", |_, plan| tune_hop(plan, 1, [19_040.0, 18_030.0]));
    assert_eq!(found, [(Rule::HighLow, vec![1, 3, 5])]);
}

#[test]
fn a_hop_with_two_polarisations() {
    let found = found("", |_, plan| carrier(plan, 2).polarization = Some(V));
    assert_eq!(found, [(Rule::Polarization, vec![2, 3])]);
}

#[test]
fn two_hops_on_one_path_and_one_channel_unless_crossed() {
    let share = |plan: &mut Plan| tune_hop(plan, 2, [17_975.0, 18_985.0]);
    let expected = [(Rule::SamePath, vec![0, 4]), (Rule::SamePath, vec![1, 5])];
    assert_eq!(found("", |_, plan| share(plan)), expected);
    let crossed = found("", |_, plan| {
        share(plan);
        (4..6).for_each(|link| carrier(plan, link).polarization = Some(V));
    });
    assert_eq!(crossed, []);
}

#[test]
fn a_locked_link_that_has_moved_or_turned() {
    let edits: [fn(&mut Plan); 2] = [
        |plan| tune_hop(plan, 1, [18_140.0, 19_150.0]),
        |plan| (2..4).for_each(|link| carrier(plan, link).polarization = Some(V)),
    ];
    for edit in edits {
        let found = found("", |network, plan| {
            network.links[2].locked = true;
            edit(plan);
        });
        assert_eq!(found, [(Rule::Lock, vec![2])]);
    }
}

#[test]
fn one_retune_too_many() {
    let retune = |_: &mut Network, plan: &mut Plan| tune_hop(plan, 1, [18_140.0, 19_150.0]);
    assert_eq!(found("rules.max_retunes=0", retune), [(Rule::Retunes, vec![2, 3])]);
    assert_eq!(found("rules.max_retunes=1", retune), []);
}

#[test]
fn a_link_under_the_floor() {
    let found = found("min_sinr_db=50", |network, _| network.links[3].power_dbw = -40.0);
    assert_eq!(found, [(Rule::LeastSinr, vec![3])]);
}

#[test]
fn an_exposed_dish_names_the_link_at_fault() {
    // Its own mast's back lobe about doubles the dish's noise, which takes 10.25 dB to under 10.1.
    for limit in ["", "dish.max_i_over_n_db= dish.min_sinr_db=10.15"] {
        let found = found(limit, |_, plan| tune_hop(plan, 0, [17_755.0, 18_765.0]));
        assert_eq!(found, [(Rule::DishProtection, vec![0])]);
    }
}
