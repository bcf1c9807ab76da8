use base64::Engine;
use skyhop_charts::map::{Camera, Mark, to_svg};
use skyhop_propagation::geometry::LatLon;
use skyhop_testkit::assert_close;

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
