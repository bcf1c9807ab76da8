//! The climate of each hop's and each dish's own place.

use crate::support::*;
use skyhop_planner::climate::{MapExcerpt, RainSource};
use skyhop_planner::network::{Network, Station};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Draft, Model, Plan, Scenario, Solution};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::assert_close;

const BY_PLACE: &str = "preset=operator rain.by_place=on";
const HELSINKI: [f64; 2] = [60.17, 24.94];
const LAGOS: [f64; 2] = [6.45, 3.39];

/// A hop of 11 km across each place, with a dish at the place itself.
fn hops_at(places_deg: &[[f64; 2]]) -> Network {
    let mut network = Network::default();
    for (hop, [lat_deg, lon_deg]) in places_deg.iter().enumerate() {
        let end = |north_deg: f64| {
            Station::new(format!("S{hop}"), LatLon::new(lat_deg + north_deg, *lon_deg))
        };
        network.stations.extend([-0.05, 0.05, 0.0].map(end));
        network.add_hop(3 * hop, 3 * hop + 1);
        license(&mut network, hop, [17_975.0, 18_985.0], 55.0);
    }
    with_dishes(network, &Vec::from_iter((0..places_deg.len()).map(|hop| 3 * hop + 2)))
}

fn assessed(draft: Draft) -> Solution {
    let model = Model::new(&Scenario::new(draft).unwrap(), &Terrain::default());
    Solution::of_plan(&model, &Plan::in_use(&model.scenario))
}

#[test]
fn each_hop_and_dish_fades_as_under_the_estimate_for_its_place() {
    let network = hops_at(&[HELSINKI, LAGOS]);
    let solution = in_use(&network, BY_PLACE);
    assert_notice(&solution, "The rain of 18 to 63 mm/h is an estimate");
    for (receivers, rain_mm_h) in [([0, 1, 4], 18.37), ([2, 3, 5], 63.01)] {
        let typed =
            format!("preset=operator rain.rate_mm_h={rain_mm_h} rain.height_from_latitude=on");
        let typed = in_use(&network, &typed);
        for receiver in receivers {
            assert_close(solution.score.rain_mm_h[receiver], rain_mm_h, 0.01);
            let [by_place_db, typed_db] = [&solution, &typed].map(|solution| {
                solution.score.of_receiver(receiver).unwrap().fading.unwrap().rain_001_db
            });
            assert_close(by_place_db, typed_db, 0.02);
        }
    }
    let plain = in_use(&network, "preset=operator");
    assert_eq!(plain.score.rain_mm_h, [32.0; 6]);
    assert!(!plain.notices.join("\n").contains("an estimate"));
}

fn excerpt(key: &str, place_deg: [f64; 2], value_at: impl Fn(LatLon) -> f64) -> MapExcerpt {
    MapExcerpt::around(key, 1441, &[LatLon::new(place_deg[0], place_deg[1])], value_at).unwrap()
}

#[test]
fn itus_maps_come_first_and_the_estimate_serves_where_they_were_not_kept() {
    let mut draft = draft(&hops_at(&[HELSINKI, LAGOS]), &format!("{BY_PLACE} rain.map_mm_h=50"));
    draft.climate.push(excerpt("rain.map_mm_h", HELSINKI, |place| place.lat_deg + place.lon_deg));
    let sources = [0, 2, 4, 5].map(|receiver| draft.rain_source(receiver));
    assert_eq!(
        sources,
        [RainSource::Map, RainSource::Estimate, RainSource::Map, RainSource::Estimate]
    );
    let solution = assessed(draft);
    for (receiver, rain_mm_h) in [(0, 85.11), (1, 85.11), (2, 63.01), (4, 85.11)] {
        assert_close(solution.score.rain_mm_h[receiver], rain_mm_h, 0.01);
    }
    assert_notice(&solution, "Open them again for 3 receivers");
}

#[test]
fn the_rain_height_and_the_multipath_climate_follow_their_maps() {
    let network = hops_at(&[HELSINKI]);
    let figures =
        [("rain.height_km", 4.5), ("multipath.dn1", -900.0), ("multipath.roughness_m", 5.0)];
    for (key, value) in figures {
        let mut mapped = draft(&network, BY_PLACE);
        mapped.climate.push(excerpt(key, HELSINKI, |_| value));
        let outages = |solution: Solution| {
            [0, 2].map(|receiver| {
                let fading = solution.score.of_receiver(receiver).unwrap().fading.unwrap();
                fading.availability.outage_min_year() + fading.rain_001_db
            })
        };
        let typed = outages(in_use(&network, &format!("{BY_PLACE} {key}={value}")));
        assert_ne!(typed, outages(in_use(&network, BY_PLACE)), "{key}");
        outages(assessed(mapped))
            .into_iter()
            .zip(typed)
            .for_each(|(a, b)| assert_close(a, b, 1e-6));
    }
}

#[test]
fn an_excerpt_reads_across_the_date_line_and_at_a_pole_and_refuses_bad_samples() {
    for place_deg in [[-17.0, 179.99], [-17.0, -180.0], [90.0, 180.0], [-90.0, 0.0]] {
        let map = excerpt("rain.map_mm_h", place_deg, |place| 100.0 + place.lat_deg);
        assert_close(
            map.at(LatLon::new(place_deg[0], place_deg[1])).unwrap(),
            100.0 + place_deg[0],
            1e-4,
        );
        assert_eq!(map.at(LatLon::new(10.0, 10.0)), None);
        let stored = serde_json::to_string(&map).unwrap();
        assert_eq!(serde_json::from_str::<MapExcerpt>(&stored).unwrap(), map);
    }
    for (key, rows, samples) in [
        ("seed", 3, vec![]),
        ("rain.map_mm_h", 1, vec![]),
        ("rain.map_mm_h", u32::MAX, vec![]),
        ("rain.map_mm_h", 3, vec![(12, 5.0)]),
        ("rain.map_mm_h", 3, vec![(2, 5.0), (2, 5.0)]),
        ("rain.map_mm_h", 3, vec![(2, f32::NAN)]),
    ] {
        assert!(MapExcerpt::new(key, rows, samples.clone()).is_err(), "{key} {rows} {samples:?}");
    }
}

#[test]
fn the_last_choice_of_rain_holds_and_survives_being_stored() {
    let choices = [
        ("rain.by_place", "on"),
        ("rain.zone", "N"),
        ("rain.rate_mm_h", "70"),
        ("rain.map_mm_h", "50"),
    ];
    let words = ["estimate", "zone N", "entered (70", "ITU's rain map"];
    for (first, (last, words)) in
        choices.iter().flat_map(|first| choices.iter().zip(words).map(move |last| (first, last)))
    {
        let settings = Settings::new(Preset::Operator).with(first.0, first.1).unwrap();
        let settings = settings.with(last.0, last.1).unwrap();
        let is_map_by_place = first.0 == "rain.map_mm_h" && last.0 == "rain.by_place";
        let words = if is_map_by_place { "place by place" } else { words };
        assert!(settings.climate_in_words().contains(words), "{first:?} {last:?}");
        let stored = serde_json::to_string(&settings).unwrap();
        assert_eq!(serde_json::from_str::<Settings>(&stored).unwrap(), settings);
    }
}
