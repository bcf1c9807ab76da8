//! ITU's maps, as synthetic grids of their shape.

use crate::support::*;
use skyhop_formats::Content;
use skyhop_planner::Draft;
use skyhop_testkit::assert_close;

/// From 90° N and 0° E, with `value` of the latitude and the longitude.
pub fn grid(rows: usize, value: impl Fn(f64, f64) -> f64) -> String {
    let step_deg = 180.0 / (rows - 1) as f64;
    let line = |row: usize| {
        let figure = |column: usize| {
            format!("{:.3} ", value(90.0 - step_deg * row as f64, step_deg * column as f64))
        };
        (0..2 * rows - 1).map(figure).collect::<String>() + "\r\n"
    };
    (0..rows).map(line).collect()
}

fn applied(name: &str, text: &str) -> (Draft, String) {
    let Ok(Content::Climate(map)) = open(name, text) else { panic!("{name} is no map") };
    let network = network("name,lat,lon,links_to\nA,-23.5,-46.6,B\nB,-23.6,-46.6,");
    let mut draft = Draft { network, ..Draft::default() };
    let words = map.apply(&mut draft).unwrap();
    (draft, words)
}

#[test]
fn the_rain_height_is_read_between_samples_west_of_greenwich() {
    let (draft, words) = applied("h0.txt", &grid(121, |lat, lon| 2.0 + lat / 100.0 + lon / 200.0));
    // 2 − 0.2355 + 313.4 / 200, and 0.36 km over the isotherm.
    assert_close(draft.settings.rain_height_km, 3.69, 1e-9);
    assert_says(&words, "rain height (P.839-4) at the network's centre is 3.69 km");
}

#[test]
fn the_rain_map_runs_north_from_the_date_line() {
    // Read so, the row called 23.55° N is 23.55° S, and the column called 133.4° is 46.6° W.
    let wet = |lat: f64, lon: f64| (lat - 23.55).abs() < 1.0 && (lon - 133.4).abs() < 1.0;
    let (_, words) =
        applied("R001.TXT", &grid(1441, |lat, lon| if wet(lat, lon) { 63.0 } else { 5.0 }));
    assert_says(&words, "rain rate (P.837-7) at the network's centre is 63 mm/h");
}

#[test]
fn a_grid_that_is_cut_of_coordinates_or_of_another_thing_is_refused() {
    let heights = grid(121, |lat, _| 3.0 + lat / 100.0);
    assert_says(&refusal("h0.txt", &heights[..heights.len() / 2]), "no grid of 121 × 241");
    assert_says(&refusal("Lat.txt", grid(121, |lat, _| lat)), "only the coordinates");
    assert_says(&refusal("Lon.txt", grid(121, |_, lon| lon)), "only the coordinates");
    assert_says(&refusal("wet.txt", grid(241, |lat, lon| lat + lon)), "dndz_01 in its name");
}

#[test]
fn the_project_keeps_the_samples_around_its_places() {
    let (draft, _) = applied("h0.txt", &grid(121, |lat, lon| 2.0 + lat / 100.0 + lon / 200.0));
    let [excerpt] = &draft.climate[..] else { panic!("{:?}", draft.climate) };
    let station = &draft.network.stations[0];
    // 2 − 0.235 + 313.4 / 200 + 0.36, from samples that are written to a thousandth.
    assert_close(excerpt.at(station.place()).unwrap(), 3.692, 1e-3);
    assert_eq!((excerpt.key(), excerpt.samples().len()), ("rain.height_km", 16));
}
