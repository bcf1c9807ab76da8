//! Seeded properties of a change to a live network: its floors, its powers and its steps.

use crate::operated::operated;
use crate::support::*;
use fastrand::Rng;
use skyhop_planner::equipment::Equipment;
use skyhop_planner::network::{Link, Network, Polarization};
use skyhop_planner::outcome::Work;
use skyhop_planner::rules::Rule;
use skyhop_planner::score::Baseline;
use skyhop_planner::{Draft, Model, Plan, Scenario, Score, Solution};
use skyhop_propagation::terrain::Terrain;

const POWER_CHANGES: [&str; 4] = ["all", "needed", "atpc", "none"];

/// A live network with generic radios, ATPC, targets of its own and second pairs on some hops.
fn live(hops: usize, seed: u64, changes: &str) -> Draft {
    let mut rng = Rng::with_seed(seed);
    let mut network: Network = operated(hops, 3, 6, seed);
    for hop in 0..network.links.len() / 2 {
        let power_dbw = f64::from(rng.i32(-26..=-14));
        let radio = (rng.u8(..3) == 0).then(|| "Generic radio".to_owned());
        let atpc_db = if rng.u8(..5) == 0 { 3.0 } else { 0.0 };
        let target_pct = (rng.u8(..4) == 0).then_some(99.999);
        let has_twin = rng.u8(..6) == 0;
        for link in [2 * hop, 2 * hop + 1] {
            let first = Link {
                power_dbw,
                radio: radio.clone(),
                atpc_db,
                target_pct,
                ..network.links[link].clone()
            };
            let is_vertical = first.polarization == Some(Polarization::V);
            let polarization = Some(if is_vertical { Polarization::H } else { Polarization::V });
            network.links.extend(has_twin.then(|| Link {
                polarization,
                pair: Some(2),
                ..first.clone()
            }));
            network.links[link] = first;
        }
    }
    let mut draft = draft(&network, &format!("preset=operator {changes}"));
    draft.equipment = Equipment::generic();
    draft
}

fn model_of(draft: Draft) -> Model {
    Model::new(&Scenario::new(draft).unwrap(), &Terrain::default())
}

fn adopted(model: &Model, solution: &Solution) -> Model {
    let mut draft = Draft::clone(&model.scenario);
    solution.score.plan().write_into(&mut draft);
    model_of(draft)
}

/// The rule on high and low sites can send a link to a side on which it cannot keep its modulation.
fn new_shortfalls(score: &Score) -> Vec<usize> {
    score.shortfalls.iter().filter(|shortfall| shortfall.is_new).map(|it| it.link).collect()
}

fn links_under_floor(score: &Score) -> Vec<usize> {
    let under = score.violations.iter().filter(|violation| violation.rule == Rule::Floor);
    under.map(|violation| violation.links[0]).collect()
}

#[test]
fn any_plan_in_use_meets_its_own_floors() {
    for seed in 0..20 {
        let mut draft = live(12, seed, "rain.rate_mm_h=120");
        // Crowded onto one pair, some links carry nothing.
        for link in draft.network.links.iter_mut().filter(|_| seed % 2 == 0) {
            link.freq_mhz =
                link.freq_mhz.map(|mhz| if mhz < 18_700.0 { 17_755.0 } else { 18_765.0 });
        }
        let model = model_of(draft);
        assert_eq!(
            links_under_floor(&Score::of(&model, &Plan::in_use(&model.scenario))),
            [0_usize; 0],
            "seed {seed}"
        );
    }
}

#[test]
fn adopting_lowers_no_floor_and_a_second_plan_only_saves_spectrum() {
    let (mut saved_mhz, mut lost_links) = (0.0, 0);
    for seed in 0..24 {
        let changes = POWER_CHANGES[seed as usize % 4];
        let case = format!("seed {seed}, {changes}");
        let model = model_of(live(8 + seed as usize, seed, &format!("power.changes={changes}")));
        let first = solved(&model);
        let before = first.in_use.as_ref().unwrap();
        assert_eq!(first.score.violations, [], "{case}");
        let lost = new_shortfalls(&first.score);
        let slower = first.changes.slower_in_clear_sky.max(first.changes.slower_at_target);
        assert!(slower <= lost.len(), "{case}");
        lost_links += lost.len();
        saved_mhz += before.terrestrial.spectrum_mhz - first.score.terrestrial.spectrum_mhz;

        let second = solved(&adopted(&model, &first));
        let after = second.in_use.as_ref().unwrap();
        assert_eq!(after.violations, [], "{case}");
        for link in (0..after.links.len()).filter(|link| !lost.contains(link)) {
            let [planned, adopted] =
                [&first.score, after].map(|score| score.service(link).unwrap());
            assert!(
                adopted.required_sinr_db >= planned.required_sinr_db - 1e-9,
                "{case}, link {link}"
            );
            assert!(
                adopted.target_mbps >= before.service(link).unwrap().target_mbps,
                "{case}, link {link}"
            );
        }
        let saves = second.score.terrestrial.spectrum_mhz < after.terrestrial.spectrum_mhz;
        assert!(saves || second.changes.touched_hops == 0, "{case}: {:?}", second.changes.links);
    }
    assert!(saved_mhz > 24.0 * 110.0 && lost_links <= 2, "{saved_mhz} MHz, {lost_links} links");
}

#[test]
fn powers_change_only_where_that_buys_something() {
    let mut bought = 0;
    for seed in 0..10 {
        let solution = |changes: &str| {
            let mut draft = live(14, seed, &format!("power.changes={changes}"));
            // Half the hops have power to spare.
            for link in draft.network.links.iter_mut().filter(|link| link.hop.unwrap() % 4 < 2) {
                link.required_mbps = Some(100.0);
            }
            solved(&model_of(draft))
        };
        let [all, needed, atpc, none] = POWER_CHANGES.map(solution);
        let spectrum_mhz = |solution: &Solution| solution.score.terrestrial.spectrum_mhz;
        let count = |solution: &Solution, work: Work| {
            solution.changes.links.iter().filter(|change| change.work.contains(work)).count()
        };
        assert_eq!([&none, &atpc].map(|solution| count(solution, Work::SET_POWER)), [0; 2]);
        assert_eq!([&none, &needed, &all].map(|solution| count(solution, Work::SET_ATPC)), [0; 3]);
        assert!(atpc.score.atpc_db.iter().flatten().all(|atpc_db| (0.0..=10.0).contains(atpc_db)));
        for (sparing, work) in [(&needed, Work::SET_POWER), (&atpc, Work::SET_ATPC)] {
            assert_eq!(sparing.score.violations, [], "seed {seed}");
            assert!(spectrum_mhz(sparing) <= spectrum_mhz(&none), "seed {seed}");
            let buys = spectrum_mhz(sparing) < spectrum_mhz(&none) || !none.score.is_legal();
            assert_eq!(count(sparing, work) > 0, buys, "seed {seed}");
            assert!(2 * count(sparing, work) < count(&all, Work::SET_POWER), "seed {seed}");
            bought += usize::from(buys);
        }
    }
    assert!(bought >= 3, "{bought}");
}

/// The plan with the changes of `links` made, and all else as it is today.
fn part_way(model: &Model, score: &Score, links: &[usize]) -> Plan {
    let mut plan = Plan::in_use(&model.scenario);
    links.iter().for_each(|&link| plan.links[link] = score.plan().links[link]);
    let made = |figure: fn(&Plan, usize) -> Option<f64>| {
        Vec::from_iter(
            (0..plan.links.len())
                .map(|link| figure(&score.plan(), link).filter(|_| links.contains(&link))),
        )
    };
    let (powers_dbw, atpc_db) = (made(Plan::power_dbw), made(Plan::atpc_db));
    plan.with_powers(powers_dbw).with_atpc(atpc_db)
}

/// Whether some order of single hops is safe, by scoring every set of them that can be reached.
fn has_a_safe_order(hops: &[Vec<usize>], is_safe: &dyn Fn(&[usize]) -> bool) -> bool {
    let mut is_reached = vec![false; 1 << hops.len()];
    is_reached[0] = true;
    for set in 1..is_reached.len() {
        let members = || (0..hops.len()).filter(move |hop| set >> hop & 1 == 1);
        is_reached[set] = members().any(|hop| is_reached[set ^ 1 << hop])
            && is_safe(&Vec::from_iter(members().flat_map(|hop| hops[hop].clone())));
    }
    is_reached[is_reached.len() - 1]
}

#[test]
fn each_step_is_safe_and_is_one_hop_wherever_such_an_order_exists() {
    let [mut grouped, mut reordered] = [0; 2];
    for seed in 0..40 {
        let changes = POWER_CHANGES[seed as usize % 4];
        let model =
            model_of(live(7 + seed as usize % 3, seed, &format!("power.changes={changes}")));
        let (baseline, solution) = (Baseline::of(&model), solved(&model));
        let is_safe = |links: &[usize]| {
            links_under_floor(&Score::against(
                &model,
                &baseline,
                &part_way(&model, &solution.score, links),
            ))
            .is_empty()
        };
        let mut made = Vec::new();
        let mut hops: Vec<Vec<usize>> = Vec::new();
        for (step, number) in solution.changes.steps.iter().zip(1..) {
            hops.extend(step.hops.iter().map(|hop| hop.iter().map(|change| change.link).collect()));
            made.extend(
                step.hops
                    .iter()
                    .flatten()
                    .inspect(|change| assert_eq!(change.step, number))
                    .map(|change| change.link),
            );
            assert!(is_safe(&made), "seed {seed}, step {number}");
        }
        assert_eq!(made.len(), solution.changes.links.len());
        let mut named = Vec::from_iter(
            solution.changes.steps.iter().flat_map(|step| step.links_under_floor.clone()),
        );
        named.sort();
        assert_eq!(named, new_shortfalls(&solution.score), "seed {seed}");
        if hops.len() > solution.changes.steps.len() {
            assert!(!has_a_safe_order(&hops, &is_safe), "seed {seed}");
            grouped += 1;
        }
        reordered += usize::from(!hops.is_sorted());
    }
    assert!(grouped >= 2 && reordered >= 5, "{grouped} grouped, {reordered} reordered");
}

#[test]
fn a_proposal_keeps_todays_floors_and_lists_each_kind_of_work() {
    let mut draft = draft(
        &hub(&[[17_755.0, 18_765.0], [17_920.0, 18_930.0]], 55.0),
        "preset=operator power.changes=none",
    );
    draft.network.links.iter_mut().for_each(|link| link.power_dbw = -35.0);
    let today = solved(&model_of(draft.clone())).in_use.unwrap();
    draft.keep_today();
    draft.network.links.truncate(2);
    draft.network.add_hop(1, 2);
    draft.network.links[..2].iter_mut().for_each(|link| link.power_dbw += 12.0);
    let model = model_of(draft);
    let held_mhz = Vec::from_iter(model.rules.carriers.iter().map(|carrier| carrier.freq_mhz));
    let solution = solved(&model);
    let floor_db = |score: &Score| score.service(0).unwrap().required_sinr_db;
    let in_use = solution.in_use.as_ref().unwrap();
    assert_eq!((floor_db(in_use), in_use.terrestrial.spectrum_mhz), (floor_db(&today), 220.0));
    assert!((floor_db(&solution.score) - floor_db(&today)).abs() < 0.5);
    // The channels of the hop that goes are still held.
    assert!(held_mhz.contains(&17_920.0), "{held_mhz:?}");
    let works: Vec<Work> = solution.changes.steps.iter().map(|step| step.hops[0][0].work).collect();
    assert_eq!(works.len(), 3);
    assert!(works.iter().any(|work| work.contains(Work::SET_POWER)));
    assert!(works.contains(&Work::INSTALL) && works.contains(&Work::TAKE_DOWN), "{works:?}");
}
