//! The fast paths against the plain ones, when a station moves.

use crate::support::*;
use skyhop_planner::network::Network;
use skyhop_planner::score::Levels;
use skyhop_planner::search::{Couplings, Planner, Task};
use skyhop_planner::{Model, Score};
use skyhop_testkit::assert_close;

/// The network with one station 300 m further north, and how many links that touches.
fn with_moved(network: &Network, station: usize) -> (Network, usize) {
    let mut moved = network.clone();
    moved.stations[station].lat_deg += 0.0027;
    let touched = moved
        .links
        .iter()
        .filter(|link| [link.tx, link.rx].iter().any(|end| end.station == station));
    let count = touched.count();
    (moved, count)
}

#[test]
fn updating_the_couplings_equals_computing_them_afresh() {
    for (links, changes) in [(60, ""), (60, "preset=field"), (700, "")] {
        let network = synthetic(links, 3);
        let before = model(&network, changes);
        let (mut couplings, (moved, touched)) = (Couplings::new(&before), with_moved(&network, 11));
        let after = model(&moved, changes);
        assert_eq!(couplings.update(&before, &after), touched);
        assert!(couplings == Couplings::new(&after) && couplings != Couplings::new(&before));

        let louder = model(&moved, &format!("{changes} terrestrial.noise_dbw=-130"));
        assert_eq!(couplings.update(&after, &louder), links);
        assert!(couplings == Couplings::new(&louder));
    }
}

#[test]
fn an_updated_planner_plans_as_a_new_one() {
    let network = synthetic(40, 3);
    let after = model(&with_moved(&network, 5).0, "");
    let updated = Planner::new(model(&network, "")).updated(after.clone());
    let [updated, fresh] =
        [updated, Planner::new(after)].map(|planner| planner.run(Task::Search(0), &mut |_| {}));
    assert_eq!(updated, fresh);
}

#[test]
fn levels_follow_a_moved_station() {
    let network = synthetic(900, 5);
    let before = model(&network, "carriers.count=4");
    let plan = random_plan(&before, 1);
    let levels = Levels::new(&before, &plan);
    let sinr_db = |model: &Model, levels: &Levels| -> Vec<f64> {
        let score = Score::from_levels(model, levels);
        score.links.iter().flatten().chain(&score.dishes).map(|link| link.sinr_db).collect()
    };
    for station in [0, 100, network.dish_stations()[0]] {
        let after = model(&with_moved(&network, station).0, "carriers.count=4");
        let fresh_db = sinr_db(&after, &Levels::new(&after, &plan));
        let followed_db = sinr_db(&after, &levels.moved(&before, &after, &plan));
        followed_db.iter().zip(&fresh_db).for_each(|(&a, &b)| assert_close(a, b, 0.05));
        assert!(sinr_db(&before, &levels).iter().zip(&fresh_db).any(|(a, b)| (a - b).abs() > 1.0));
    }
}
