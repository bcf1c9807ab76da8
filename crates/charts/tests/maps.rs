use base64::Engine;
use skyhop_charts::map::{Camera, Footprint, Hit, Mark, Style, Topology, to_svg, whole_network};
use skyhop_charts::{ChartError, Numbering, Theme, fixed};
use skyhop_planner::network::{Network, Station};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Carrier, Draft, Scenario, rules};
use skyhop_propagation::geometry::LatLon;
use skyhop_testkit::assert_close;
use std::collections::BTreeSet;

#[test]
fn a_kilometre_is_as_long_east_as_north_at_60_degrees() {
    let lens = Camera { centre: LatLon::new(60.0, 25.0), span_m: 4e3 }.lens([800.0, 400.0]);
    // On WGS84 at 60°, a degree of latitude is 111 412 m and one of longitude 55 800 m.
    let [x, y] =
        lens.point(LatLon::new(60.0 + 1e3 / 111_412.0, 25.0 + 1e3 / 55_800.0).at_altitude(0.0));
    assert_close(x, 500.0, 0.1);
    assert_close(y, 100.0, 0.1);
}

#[test]
fn the_relief_in_an_svg_decodes_to_its_pixels() {
    let pixels: Vec<u8> = (0..24).collect();
    let svg =
        to_svg(&[Mark::Backdrop { columns: 3, rows: 2, pixels: pixels.clone() }], [30.0, 20.0]);
    let encoded = svg.split("base64,").nth(1).unwrap().split('"').next().unwrap();
    let bytes = base64::engine::general_purpose::STANDARD.decode(encoded).unwrap();
    let mut decoded = vec![0; 24];
    png::Decoder::new(std::io::Cursor::new(bytes))
        .read_info()
        .unwrap()
        .next_frame(&mut decoded)
        .unwrap();
    assert_eq!(decoded, pixels);
}

fn sites(places: &[(f64, f64)]) -> Topology {
    let stations = places.iter().map(|&(lat, lon)| Station::new("Site", LatLon::new(lat, lon)));
    let network = Network { stations: stations.collect(), ..Network::default() };
    Topology::new(&Scenario::new(Draft { network, ..Draft::default() }).unwrap(), &[], None)
}

fn labels(marks: &[Mark]) -> Vec<&str> {
    let texts =
        marks.iter().map(|mark| if let Mark::Label { text, .. } = mark { text } else { "" });
    texts.filter(|text| !text.is_empty()).collect()
}

#[test]
fn a_continent_fits_with_its_margin() {
    // Most are in the east, so their mean is far from the middle of the map.
    let mut places = vec![(40.7, -74.0); 30];
    places.extend([(61.2, -149.9), (21.3, -157.9), (18.4, -66.1)]);
    let (network, size) = (sites(&places).scenario.network.clone(), [900.0, 600.0]);
    let lens = whole_network(&network, size).lens(size);
    for station in &network.stations {
        let [x, y] = lens.point(station.place().at_altitude(0.0));
        assert!((50.0..850.0).contains(&x) && (45.0..555.0).contains(&y), "{x}, {y}");
    }
}

#[test]
fn no_beam_is_drawn_where_the_satellite_cannot_see() {
    let size = [400.0, 300.0];
    // From 13° east, Puerto Rico is just in sight, and California and their mean are not.
    for (places, is_in_sight) in
        [(&[(34.0, -118.0), (18.4, -66.1)][..], false), (&[(60.2, 24.9)][..], true)]
    {
        let topology = sites(places);
        let footprint = Footprint::new(&topology);
        let marks = footprint.draw(&footprint.camera(size).unwrap().lens(size), &Style::PRINT);
        assert_eq!(footprint.centre().is_some(), is_in_sight);
        assert_eq!(labels(&marks).contains(&"−3 dB"), is_in_sight);
        assert_eq!(labels(&marks).concat().contains("below the horizon"), !is_in_sight);
    }
}

#[test]
fn a_projector_names_every_station_of_the_example_and_a_phone_its_hubs() {
    let scenario = skyhop_formats::examples::open("helsinki").unwrap().scenario;
    let topology = Topology::new(&scenario, &skyhop_planner::Plan::in_use(&scenario).links, None);
    let all: Vec<&str> = scenario.network.stations.iter().map(|own| own.name.as_str()).collect();
    for (size, magnify, names) in [
        ([1890.0, 760.0], 1.65, &all[..]),
        ([1250.0, 450.0], 1.0, &all),
        ([372.0, 390.0], 1.0, &["Pasila", "Vallila"]),
    ] {
        let lens = whole_network(&scenario.network, size).lens(size);
        let style = Style { magnify, ..Style::PRINT };
        let marks = topology.draw(&lens, &Default::default(), &Default::default(), &style);
        names.iter().for_each(|name| assert!(labels(&marks).contains(name), "{name} at {size:?}"));
    }
}

#[test]
fn figures_have_a_true_minus_and_zero_has_none() {
    assert_eq!([-14.66, -0.04, 0.06].map(|value| fixed(value, 1)), ["−14.7", "0.0", "0.1"]);
}

#[test]
fn carriers_in_use_differ_in_colour_and_keep_theirs_when_another_joins() {
    let scenario =
        Scenario::new(Draft { settings: Settings::new(Preset::Field), ..Draft::default() })
            .unwrap();
    let [offered, _] = rules::offered(&scenario);
    let colours = |channels: &[usize]| {
        let on_air: Vec<_> = channels.iter().map(|&channel| Some(offered[channel])).collect();
        let numbering = Numbering::new(&scenario, &on_air);
        channels
            .iter()
            .map(|&own| numbering.colour(&Theme::LIGHT, offered[own].freq_mhz))
            .collect::<Vec<_>>()
    };
    assert_eq!(colours(&[5, 20, 23]), colours(&[5, 20, 23, 2])[..3]);
    // Four of these would have one colour if each kept its own.
    assert_eq!(BTreeSet::from_iter(colours(&[0, 8, 16, 24, 1, 2, 3, 4])).len(), 8);
}

#[test]
fn a_two_plus_zero_hop_is_one_line_each_way_and_two_hops_are_two() {
    let drawn = |second_hop: Option<u32>| {
        let mut network = sites(&[(60.0, 25.0), (60.0, 25.05)]).scenario.network.clone();
        network.add_hop(0, 1);
        let mut second = network.links.clone();
        for link in &mut second {
            (link.hop, link.pair) = (second_hop.or(link.hop), Some(2));
        }
        network.links.extend(second);
        let scenario = Scenario::new(Draft { network, ..Draft::default() }).unwrap();
        let on_air =
            [17_728.0, 18_738.0, 17_784.0, 18_794.0].map(|mhz| Some(Carrier::new(mhz, 56.0)));
        let size = [900.0, 600.0];
        let lens = whole_network(&scenario.network, size).lens(size);
        let topology = Topology::new(&scenario, &on_air, None);
        let marks = topology.draw(&lens, &Default::default(), &Default::default(), &Style::PRINT);
        // The hop runs east through the middle of the map, so each line has its own height.
        let segments = marks.iter().flat_map(|mark| match mark {
            Mark::Segments { segments, .. } => &segments[..],
            _ => &[],
        });
        let on_hop = segments
            .filter(|[from, to]| (from[1] - 300.0).abs() < 15.0 && (from[0] - to[0]).abs() > 100.0);
        let heights = BTreeSet::from_iter(on_hop.map(|[from, _]| from[1].round() as i32));
        let picked = [300.0, 600.0].map(|x| topology.hit(&lens, [x, 302.6]));
        (heights.len(), labels(&marks).contains(&"2+0"), picked)
    };
    assert_eq!(drawn(None), (2, true, [Some(Hit::Link(0)), Some(Hit::Link(2))]));
    assert_eq!(drawn(Some(99)), (4, false, [Some(Hit::Link(0)); 2]));
}

#[test]
fn a_plot_with_no_room_is_refused() {
    let refusal = skyhop_charts::plot::Plot::default().svg(&Theme::LIGHT, [0.0, 300.0]);
    assert_eq!(refusal, Err(ChartError::NoRoom([0.0, 300.0])));
}
