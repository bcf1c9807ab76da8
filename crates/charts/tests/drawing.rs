//! What plotters is handed, and where labels go.

use skyhop_charts::map::{Camera, Emphasis, Mark, Point, Style, Topology, to_svg, whole_network};
use skyhop_charts::plot::hop_profile;
use skyhop_charts::{Size, Theme};
use skyhop_planner::score::PathView;
use skyhop_planner::{Draft, Model, Plan, Scenario, Score, rules};
use skyhop_testkit::{Synthetic, assert_close};

const SIZE: Size = [900.0, 600.0];

fn scored(links: usize, seed: u64, power_dbw: f64) -> Topology {
    let mut network = Synthetic::new(links, seed).network();
    network.links.iter_mut().for_each(|link| link.power_dbw = power_dbw);
    let scenario = Scenario::new(Draft { network, ..Draft::default() }).unwrap();
    let [offered, _] = rules::offered(&scenario);
    let plan =
        Plan::new(offered.into_iter().cycle().take(links).map(Some).collect(), vec![None; 3]);
    Topology::new(
        &scenario,
        &plan.links,
        Some(&Score::of(&Model::new(&scenario, &Default::default()), &plan)),
    )
}

fn marks(topology: &Topology, camera: Camera) -> Vec<Mark> {
    topology.draw(&camera.lens(SIZE), &Default::default(), &Emphasis::default(), &Style::PRINT)
}

#[test]
fn no_label_lands_on_a_station_a_link_or_another_label() {
    for (links, seed) in [(12, 1), (28, 2), (70, 3), (200, 4), (800, 5)] {
        let topology = scored(links, seed, -24.0);
        let network = &topology.scenario.network;
        let camera = whole_network(network, SIZE);
        let point = |station: usize| {
            camera.lens(SIZE).point(network.stations[station].place().at_altitude(0.0))
        };
        let on_links = network.links.iter().flat_map(|link| {
            let [a, b] = [link.tx.station, link.rx.station].map(point);
            (0..=200).map(move |step| {
                [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(step) / 200.0)
            })
        });
        let mut taken: Vec<Point> = on_links.collect();
        let mut names = 0;
        // A carrier's number has no halo, and stands on its own link.
        for mark in marks(&topology, camera) {
            let Mark::Label { at, text, size, halo: Some(_), .. } = mark else { continue };
            // Digits and capitals are over 0.55 em wide in any sans-serif.
            let half = [0.275 * size * text.chars().count() as f64, 0.45 * size];
            let is_hit = |own: &Point| (0..2).all(|axis| (own[axis] - at[axis]).abs() < half[axis]);
            assert!(
                text == "N" || text.ends_with('m') || !taken.iter().any(is_hit),
                "{text} among {links} links"
            );
            taken.extend([-1.0, 0.0, 1.0].map(|side| [at[0] + side * half[0], at[1]]));
            names += usize::from(text.starts_with('S'));
        }
        assert!(links > 70 || names == network.stations.len(), "{names} names among {links} links");
    }
}

#[test]
fn the_weakest_link_is_red_only_if_it_fails() {
    let colour = |power_dbw: f64| {
        let topology = scored(4, 1, power_dbw);
        marks(&topology, whole_network(&topology.scenario.network, SIZE)).into_iter().find_map(
            |mark| match mark {
                Mark::Label { text, colour, .. } if text.starts_with("weakest") => Some(colour),
                _ => None,
            },
        )
    };
    assert_eq!([-24.0, -85.0].map(colour), [Some(Theme::LIGHT.muted), Some(Theme::LIGHT.alarm)]);
}

#[test]
fn a_line_that_leaves_the_map_keeps_its_direction_and_its_fractions() {
    let segments = vec![[[10.25, 20.5], [10_010.25, 1_020.5]]];
    let svg = to_svg(
        &[Mark::Segments { segments, colour: Theme::LIGHT.ink, width: 1.0, dashed: false }],
        SIZE,
    );
    let numbers = |name: &str| -> Vec<f64> {
        let text = svg.split(&format!("{name}=\"")).nth(1).unwrap().split('"').next().unwrap();
        text.split([' ', ',']).filter_map(|own| own.parse().ok()).collect()
    };
    let [left, top, width, _] = numbers("viewBox")[..] else { panic!("{svg}") };
    let [x0, y0, x1, y1] = numbers("points")[..] else { panic!("{svg}") };
    assert_eq!([x0 - left, y0 - top].map(|own| own * SIZE[0] / width), [10.25, 20.5]);
    assert!(x1 >= left + width);
    assert_close((y1 - y0) / (x1 - x0), 0.1, 1e-4);
}

#[test]
fn a_link_out_of_view_is_brought_in_and_one_in_view_moves_nothing() {
    let network = scored(200, 1, -24.0).scenario.network.clone();
    let ends = |link: usize| {
        [network.links[link].tx, network.links[link].rx]
            .map(|end| network.stations[end.station].place())
    };
    let lens = Camera::around(&ends(0), SIZE).unwrap().lens(SIZE);
    assert_eq!(lens.revealing(&ends(0)), None);
    let moved = lens.revealing(&ends(199)).unwrap().lens(SIZE);
    for [x, y] in ends(199).map(|place| moved.point(place.at_altitude(0.0))) {
        assert!((0.0..SIZE[0]).contains(&x) && (0.0..SIZE[1]).contains(&y));
    }
}

#[test]
fn two_plans_share_the_scale_that_holds_both() {
    let [mut loud, mut faint] = [-24.0, -60.0].map(|power_dbw| scored(8, 1, power_dbw));
    let wanted_db = [faint.sinr_range_db.unwrap()[0], loud.sinr_range_db.unwrap()[1]];
    loud.share_scale(&mut faint);
    assert_eq!([loud.sinr_range_db, faint.sinr_range_db], [Some(wanted_db); 2]);
}

#[test]
fn a_profile_draws_no_ground_in_a_gap_and_marks_no_clearance() {
    let network = Synthetic::new(2, 1).network();
    let scenario = Scenario::new(Draft { network, ..Draft::default() }).unwrap();
    let path = PathView {
        distance_km: vec![0.0, 1.0, 2.0, 3.0, 4.0, 5.0],
        ground_m: vec![50.0, 20.0, f64::NAN, f64::NAN, 25.0, 50.0],
        ray_m: vec![80.0; 6],
        fresnel_radius_m: vec![0.0, 3.0, 4.0, 4.0, 3.0, 0.0],
        has_terrain: true,
    };
    let plot = hop_profile(&path, &scenario, 0, &Theme::LIGHT);
    let distances_km = |name: &str| {
        let series = plot.series.iter().find(|series| series.name == name).unwrap();
        Vec::from_iter(series.points.iter().map(|point| point.0))
    };
    assert_eq!(distances_km("Terrain"), [0.0, 0.0, 1.0, 1.0, 4.0, 4.0, 5.0, 5.0]);
    assert_eq!(distances_km("Ground not known"), [1.0, 1.0, 4.0, 4.0]);
    let svg = plot.to_svg(&Theme::LIGHT, SIZE).unwrap();
    assert!(svg.contains("clearance not known") && !svg.contains("least") && !svg.contains("NaN"));
}
