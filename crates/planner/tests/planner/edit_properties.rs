//! Seeded runs of random edits, sound and unsound, on a synthetic network of mixed hops.

use crate::support::{draft, layout, license};
use fastrand::Rng;
use skyhop_planner::edit::{
    Choice, Configuration, Edit, HopEdit, Intent, LinkEnd, StationEdit, UndoStack,
};
use skyhop_planner::network::{Gateway, Link, Network, Polarization};
use skyhop_planner::outcome::Remedy;
use skyhop_planner::settings::Preset;
use skyhop_planner::{Band, Carrier, Figures, Plan, Scenario};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeMap;

const SEEDS: u64 = 60;
const EDITS_A_SEED: usize = 30;

type Project = (Scenario, Option<Plan>);

/// Three hops between A and B, of which two share a band; an XPIC hop; and one that is not on air.
/// The links are shuffled, so that no return link is found by its place in the list.
fn start(rng: &mut Rng) -> Project {
    let places_m = [[0.0, 0.0], [3e3, 0.0], [0.0, 4e3], [5e3, 5e3]];
    let mut network = layout(&places_m, &[[0, 1], [0, 1], [0, 1], [0, 2], [0, 2], [1, 3], [2, 3]]);
    let [low, other, high] = [[17810.0, 18820.0], [17920.0, 18930.0], [22022.0, 23030.0]];
    for (hop, freqs_mhz) in [low, other, high, low, low, other].into_iter().enumerate() {
        license(&mut network, hop, freqs_mhz, if freqs_mhz == high { 28.0 } else { 27.5 });
    }
    let xpic_hop = network.links[6].hop;
    for link in &mut network.links[8..10] {
        (link.hop, link.pair, link.polarization) = (xpic_hop, Some(2), Some(Polarization::H));
    }
    for (index, link) in network.links.iter_mut().enumerate() {
        link.link_id = Some(format!("L{index}"));
        link.assumed = Figures::from_bits_retain(rng.u8(..) & rng.u8(..)) - Figures::GROUNDS;
    }
    rng.shuffle(&mut network.links);
    let scenario = Scenario::new(draft(&network, "preset=operator")).unwrap();
    assert_eq!(scenario.hops().all().len(), 6);
    let plan = Plan::in_use(&scenario);
    (scenario, Some(plan))
}

/// Mostly within `range`, and now and then out of any.
fn figure(rng: &mut Rng, range: std::ops::Range<i32>) -> f64 {
    match rng.u8(..16) {
        0 => f64::NAN,
        1 => 1e12,
        _ => f64::from(rng.i32(range)),
    }
}

fn perhaps(rng: &mut Rng, range: std::ops::Range<i32>) -> Option<f64> {
    (rng.u8(..4) > 0).then(|| figure(rng, range))
}

fn any_carrier(rng: &mut Rng, scenario: &Scenario, link: usize) -> Option<Carrier> {
    scenario.network.links.get(link)?;
    let polarization = rng.choice([Polarization::H, Polarization::V]);
    Some(Carrier { polarization, ..*rng.choice(scenario.bands().of_link(link).carriers())? })
}

fn hop_edit(rng: &mut Rng, scenario: &Scenario, link: usize) -> HopEdit {
    let end = LinkEnd::BOTH[rng.usize(..2)];
    let remedies =
        [Remedy::Power(3.0), Remedy::Vertical, Remedy::Dishes(1.2, 44.5), Remedy::Masts(5.0)];
    match rng.u8(..20) {
        0 => HopEdit::Delete,
        1..=3 => HopEdit::Configure(Configuration::ALL[rng.usize(..3)].0),
        4 => HopEdit::Band(Band::named_ghz(38.0).unwrap()),
        5 => HopEdit::HeightsM([perhaps(rng, 5..60), perhaps(rng, 5..60)]),
        6 => HopEdit::GainDbi(end, figure(rng, 30..45)),
        7 => HopEdit::FeederLossDb(end, figure(rng, 0..4)),
        8 => HopEdit::WidthMhz(rng.choice([None, Some(55.0), Some(-1.0)]).unwrap()),
        9 => HopEdit::PowerDbw(figure(rng, -30..-10)),
        10 => HopEdit::PlannedPowerDbw(perhaps(rng, -40..-20)),
        11 => HopEdit::MaxPowerDbw(perhaps(rng, -20..-5)),
        12 => HopEdit::AtpcDb(figure(rng, 0..10)),
        13 => HopEdit::RequiredMbps(perhaps(rng, 50..300)),
        14 => HopEdit::MinSinrDb(perhaps(rng, 10..30)),
        15 => HopEdit::TargetPct(rng.choice([None, Some(99.9), Some(50.0)]).unwrap()),
        16 => any_carrier(rng, scenario, link).map_or(HopEdit::Lock, HopEdit::Tune),
        17 => HopEdit::Lock,
        18 => HopEdit::Unlock,
        _ => HopEdit::Remedy(remedies[rng.usize(..4)]),
    }
}

fn place(rng: &mut Rng) -> LatLon {
    LatLon::new(60.0 + 0.1 * rng.f64(), 25.0 + 0.01 * figure(rng, 0..10))
}

fn station_edit(rng: &mut Rng) -> StationEdit {
    match rng.u8(..12) {
        0 => StationEdit::Delete,
        1 => StationEdit::Rename(rng.choice(["", "Mill", "Farm"]).unwrap().into()),
        2..=4 => StationEdit::Move(place(rng)),
        5 => StationEdit::GroundM(perhaps(rng, 0..100)),
        6 | 7 => StationEdit::MastM(figure(rng, 5..60)),
        8 => StationEdit::Dish(rng.bool()),
        9 => StationEdit::TuneDishMhz(18_000.0),
        10 => StationEdit::Gateway(rng.bool().then(Gateway::default)),
        _ => StationEdit::DemandMbps(perhaps(rng, 0..100)),
    }
}

fn choice(rng: &mut Rng, scenario: &Scenario, link: usize) -> Choice {
    let mut pick = |names: Vec<String>| {
        rng.choice([names, vec!["No such thing".into()]].concat()).filter(|_| rng.u8(..6) > 0)
    };
    let [radio, antenna] =
        [pick(scenario.radio_names(&[link])), pick(scenario.antenna_names(&[link]))];
    match rng.u8(..3) {
        0 => Choice::Radio(radio),
        1 => Choice::Antennas(antenna),
        _ => Choice::Antenna(LinkEnd::Rx, antenna),
    }
}

fn any_edit(rng: &mut Rng, (scenario, plan): &Project) -> Edit {
    let Network { links, stations, .. } = &scenario.network;
    // One past the end, too.
    let (link, station) = (rng.usize(..=links.len()), rng.usize(..=stations.len()));
    let solved = |rng: &mut Rng| {
        let carriers =
            Vec::from_iter((0..links.len()).map(|link| any_carrier(rng, scenario, link)));
        let powers_dbw = links.iter().map(|link| rng.bool().then_some(link.power_dbw - 2.0));
        Edit::SetPlan(
            Plan::new(carriers, Plan::in_use(scenario).dishes_mhz).with_powers(powers_dbw),
        )
    };
    match rng.u8(..40) {
        _ if plan.is_none() && rng.u8(..4) > 0 => solved(rng),
        0..=19 => Edit::Hop(link, hop_edit(rng, scenario, link)),
        20..=23 => Edit::Station(station, station_edit(rng)),
        24..=26 => Edit::Equip(vec![link], choice(rng, scenario, link)),
        27 => Edit::Equip((0..links.len()).collect(), choice(rng, scenario, link)),
        28 => Edit::AddStation(String::new(), place(rng)),
        29 | 30 => Edit::AddHop([station, rng.usize(..=stations.len())], None),
        31 => Edit::LockAllAsPlanned,
        32 => Edit::LockAllAsInUse,
        33 | 34 => Edit::UnlockAll,
        35 => Edit::Adopt,
        36 => {
            Edit::Preset(rng.choice([Preset::Field, Preset::Operator, Preset::Operator]).unwrap())
        }
        37 => Edit::setting("seed", rng.choice(["7", "many"]).unwrap()),
        38 => Edit::Hop(link, hop_edit(rng, scenario, link)).meant_as(Intent::Correction),
        _ => solved(rng),
    }
}

fn applied(edit: &Edit, (scenario, plan): &Project) -> Option<Project> {
    let edited = edit.apply(scenario, plan.as_ref(), &Terrain::default()).ok()?;
    Some((edited.scenario, edited.plan))
}

/// Calls `check` for each edit that is taken, with the project before and after it.
fn for_each_edit(mut check: impl FnMut(&Edit, &Project, &Project)) {
    for seed in 0..SEEDS {
        let mut rng = Rng::with_seed(seed);
        let mut project = start(&mut rng);
        for _ in 0..EDITS_A_SEED {
            let edit = any_edit(&mut rng, &project);
            if let Some(next) = applied(&edit, &project) {
                check(&edit, &project, &next);
                project = next;
            }
        }
    }
}

/// A deep copy, which an edit that wrote into shared memory could not reach.
fn stored(project: &Project) -> String {
    serde_json::to_string(project).unwrap()
}

#[test]
fn undo_restores_the_project_and_a_refused_edit_changes_nothing() {
    let mut refusals = 0;
    for seed in 0..SEEDS {
        let mut rng = Rng::with_seed(seed);
        let mut project = start(&mut rng);
        let mut stack = UndoStack::default();
        let mut states = vec![stored(&project)];
        for _ in 0..EDITS_A_SEED {
            let edit = any_edit(&mut rng, &project);
            let next = applied(&edit, &project);
            assert_eq!(Some(&stored(&project)), states.last(), "seed {seed}: {edit:?}");
            match next {
                Some(next) => {
                    states.push(stored(&next));
                    stack.remember(std::mem::replace(&mut project, next));
                }
                None => refusals += 1,
            }
        }
        for state in states.iter().rev().skip(1) {
            project = stack.undo(project).unwrap();
            assert_eq!(&stored(&project), state, "seed {seed}");
        }
        assert!(stack.previous().is_none());
        for state in &states[1..] {
            project = stack.redo(project).unwrap();
            assert_eq!(&stored(&project), state, "seed {seed}");
        }
    }
    assert!(refusals > 100, "only {refusals} edits were refused");
}

/// The links on air today, in every band, each with its two places.
fn on_air_today(scenario: &Scenario) -> Vec<(Link, [LatLon; 2])> {
    let today = scenario.today.as_deref().cloned().unwrap_or_else(|| scenario.network.whole());
    let on_air = today.links.iter().filter(|link| link.freq_mhz.is_some());
    let place = |link: &Link| [link.tx, link.rx].map(|end| today.stations[end.station].place());
    on_air.map(|link| (link.clone(), place(link))).collect()
}

#[test]
fn only_adopting_and_corrections_change_today() {
    let mut proposals = 0;
    for_each_edit(|edit, (before, _), (after, _)| {
        if matches!(edit, Edit::Adopt | Edit::Meant(Intent::Correction, _)) {
            return;
        }
        proposals += usize::from(after.is_proposal());
        let [then, now] = [before, after].map(on_air_today);
        assert_eq!(then.len(), now.len(), "{edit:?}");
        let may_correct = !matches!(edit, Edit::Hop(_, HopEdit::Remedy(_) | HopEdit::Lock));
        for ((then, places_then), (now, places_now)) in then.iter().zip(&now) {
            let fixed = |link: &Link| {
                (link.freq_mhz, link.polarization, link.atpc_db, link.tx_loss_db, link.rx_loss_db)
            };
            assert_eq!((fixed(then), places_then), (fixed(now), places_now), "{edit:?}");
            let figures = |link: &Link| {
                [
                    (Figures::TX_HEIGHT, Some(link.tx.height_m)),
                    (Figures::RX_HEIGHT, Some(link.rx.height_m)),
                    (Figures::TX_GAIN, Some(link.tx.gain_dbi)),
                    (Figures::RX_GAIN, Some(link.rx.gain_dbi)),
                    (Figures::POWER, Some(link.power_dbw)),
                    (Figures::WIDTH, link.bandwidth_mhz),
                ]
            };
            for ((figure, was), (_, is)) in figures(then).into_iter().zip(figures(now)) {
                let was_open = was.is_none() || then.assumed.contains(figure);
                let is_corrected = may_correct && was_open && !now.assumed.contains(figure);
                assert!(was == is || is_corrected, "{figure:?} by {edit:?}");
            }
            let names =
                |link: &Link| [&link.radio, &link.tx_antenna, &link.rx_antenna].map(Clone::clone);
            for (was, is) in names(then).into_iter().zip(names(now)) {
                assert!(was == is || was.is_none(), "{was:?} by {edit:?}");
            }
        }
    });
    assert!(proposals > 500, "only {proposals} edits left a proposal");
}

#[test]
fn an_edit_to_a_hop_changes_no_other_hop() {
    // Each hop as its links and what the plan gives them, less the numbers that only order them.
    let hops = |(scenario, plan): &Project, with_plan: bool| {
        let link = |&index: &usize| {
            let link = Link { hop: None, origin: None, ..scenario.network.links[index].clone() };
            let plan = plan.as_ref().filter(|_| with_plan);
            let planned =
                plan.map(|plan| (plan.links[index], plan.power_dbw(index), plan.atpc_db(index)));
            format!("{link:?} {planned:?}")
        };
        let all = scenario.hops().all().iter();
        Vec::from_iter(all.map(|hop| Vec::from_iter(hop.links.iter().map(link))))
    };
    let mut counts = BTreeMap::new();
    for_each_edit(|edit, before, after| {
        let (link, is_deleted) = match edit {
            Edit::Hop(link, edit) => (*link, *edit == HopEdit::Delete),
            Edit::Equip(links, _) if links.len() == 1 => (links[0], false),
            _ => return,
        };
        let [mut then, mut now] = [before, after].map(|project| hops(project, after.1.is_some()));
        let hop = before.0.hops().of(link);
        then.remove(hop.id.index());
        if !is_deleted {
            now.remove(hop.id.index());
        }
        assert_eq!(then, now, "{edit:?}");
        *counts.entry(hop.configuration()).or_insert(0) += 1;
    });
    for (_, name) in Configuration::ALL {
        assert!(counts[name] > 10, "{counts:?}");
    }
}

#[test]
fn a_hop_has_the_configuration_that_it_was_given_until_it_is_given_another() {
    for_each_edit(|edit, (before, _), (after, _)| {
        let Edit::Hop(link, change) = edit else { return };
        let hop = before.hops().of(*link);
        let expected = match change {
            HopEdit::Delete => return,
            HopEdit::Configure(given) => {
                Configuration::ALL.iter().find(|(known, _)| known == given).unwrap().1.to_owned()
            }
            _ => hop.configuration(),
        };
        let found = after.hops().all()[hop.id.index()].configuration();
        // Two pairs that are locked crossed on one channel are XPIC from then on.
        let became_xpic = *change == HopEdit::Lock && found == "2+0 XPIC";
        assert!(found == expected || became_xpic, "{found} after {edit:?}");
    });
}
