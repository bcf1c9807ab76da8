//! Terrain from Terrarium tiles.

use crate::support::*;
use skyhop_formats::project::{NAMED_TERRAIN, Project};
use skyhop_formats::terrain::{TERRAIN_SOURCES, TileAddress, TileSet, WebTile};
use skyhop_planner::network::{Network, Station};
use skyhop_planner::settings::Settings;
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Sample;
use skyhop_testkit::{assert_close, read, shared_path};

const ADDRESS: &str = "http://127.0.0.1:9/{z}/{x}/{y}.png";

fn sites(places: &[[f64; 2]]) -> Network {
    let stations = places.iter().map(|&[lat, lon]| Station::new("Site", LatLon::new(lat, lon)));
    Network { stations: stations.collect(), ..Network::default() }
}

fn covering(places: &[[f64; 2]]) -> Result<TileSet, String> {
    TileSet::covering(&sites(places), ADDRESS.parse().unwrap())
}

/// By the slippy map's own formula, and not by the code under test.
fn pixels(tile: WebTile, side: u32, height_m: impl Fn(f64, f64) -> f64) -> Vec<u8> {
    let world_px = f64::from(side << tile.zoom);
    let pixel = |at: u32| {
        let x = (f64::from(tile.column) * f64::from(side) + f64::from(at % side) + 0.5) / world_px;
        let y = (f64::from(tile.row) * f64::from(side) + f64::from(at / side) + 0.5) / world_px;
        let lat_deg =
            (2.0 * (std::f64::consts::PI * (1.0 - 2.0 * y)).exp().atan()).to_degrees() - 90.0;
        let [_, red, green, blue] =
            (((height_m(lat_deg, 360.0 * x - 180.0) + 32_768.0) * 256.0) as u32).to_be_bytes();
        [red, green, blue]
    };
    (0..side * side).flat_map(pixel).collect()
}

fn png_of(pixels: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 256, 256);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(pixels).unwrap();
    file
}

fn files(tiles: &TileSet, height_m: impl Fn(f64, f64) -> f64) -> Vec<Vec<u8>> {
    tiles.tiles().into_iter().map(|tile| png_of(&pixels(tile, 256, &height_m))).collect()
}

#[track_caller]
fn height_m(sample: Sample) -> f64 {
    let Sample::Height(height_m) = sample else { panic!("{sample:?}") };
    height_m
}

#[test]
fn a_slope_comes_back_at_any_latitude_and_across_180_degrees() {
    for [lat_deg, lon_deg] in [[-1.3, 36.8], [69.6, 18.9], [-16.8, 179.97]] {
        let places =
            [[lat_deg, lon_deg], [lat_deg + 0.1, (lon_deg + 0.08 + 180.0) % 360.0 - 180.0]];
        let slope_m = |lat: f64, lon: f64| {
            2e3 + 4e3 * (lat - lat_deg) + 3e3 * ((lon - lon_deg + 540.0) % 360.0 - 180.0)
        };
        let tiles = covering(&places).unwrap();
        let (raster, missing) = tiles.raster(&files(&tiles, slope_m)).unwrap();
        assert_eq!(missing, 0);
        for [lat, lon] in places {
            assert_close(height_m(raster.sample(LatLon::new(lat, lon))), slope_m(lat, lon), 0.1);
        }
        assert!(tiles.tiles().iter().all(|&tile| !tiles.address().of(tile).contains("/4096/")));
    }
}

#[test]
fn nairobi_is_in_the_tile_that_maps_give_it() {
    // (36.82 + 180) / 360 × 4096 = 2466.9, and 1.28° south is 14.6 rows under the equator.
    let tiles = covering(&[[-1.28, 36.81]]).unwrap();
    assert_eq!(tiles.address().of(tiles.tiles()[0]), "http://127.0.0.1:9/12/2466/2062.png");
}

#[test]
fn the_sea_floor_is_raised_and_a_bad_tile_leaves_a_void() {
    let tiles = covering(&[[57.7, 11.7], [57.7, 11.9]]).unwrap();
    let mut files = files(&tiles, |_, _| -80.0);
    let last = files.len() - 1;
    files[0] = b"<html>Not found</html>".into();
    files[1] = png_of(&[242; 3 * 256 * 256]);
    let (raster, missing) = tiles.raster(&files).unwrap();
    let middle = |at: usize| raster.sample(tiles.tiles()[at].place([0.5; 2]));
    assert_eq!(
        (missing, middle(0), middle(1), middle(last)),
        (2, Sample::Void, Sample::Void, Sample::Height(0.0))
    );
    assert_says(&tiles.raster(&[b""]).unwrap_err(), "sent no Terrarium tile");
}

#[test]
fn webp_tiles_of_512_pixels_are_read() {
    let tiles =
        TileSet::covering(&sites(&[[46.5, 7.5]]), TERRAIN_SOURCES[1].address.parse().unwrap())
            .unwrap();
    let file = |tile: WebTile| {
        let mut file = Vec::new();
        let pixels = pixels(tile, 512, |lat, _| 1e4 * (lat - 46.3));
        image_webp::WebPEncoder::new(&mut file)
            .encode(&pixels, 512, 512, image_webp::ColorType::Rgb8)
            .unwrap();
        file
    };
    let (raster, _) = tiles.raster(&Vec::from_iter(tiles.tiles().into_iter().map(file))).unwrap();
    assert_close(height_m(raster.sample(LatLon::new(46.5, 7.5))), 2e3, 0.1);
}

#[test]
fn a_continent_a_bad_address_and_a_greedy_name_are_refused() {
    assert_says(&covering(&[[30.0, -120.0], [45.0, -75.0]]).unwrap_err(), "too wide");
    for address in [
        "ftp://a/{z}/{x}/{y}",
        "https://a/{z}/{x}.png",
        "https://a@b/{z}/{x}/{y}",
        "https://{x}.a/{z}/{y}",
    ] {
        assert_says(&address.parse::<TileAddress>().unwrap_err(), "expected one such as");
    }
    for numbers in ["12/0/0/4000/4000", "40/0/0/1/1", "12/0/4095/1/2", "12/1/1/0/1", "12/1/1"] {
        assert!(
            format!("Terrarium tiles {numbers} {ADDRESS}").parse::<TileSet>().is_err(),
            "{numbers}"
        );
    }
}

#[test]
fn a_link_names_fetched_terrain_in_a_version_that_the_first_release_refuses() {
    let tiles = covering(&[[-1.3, 36.8]]).unwrap();
    let mut project = Project::new(scenario(sites(&[[-1.3, 36.8]]), Settings::default()));
    project.terrain.add(tiles.raster(&files(&tiles, |_, _| 1700.0)).unwrap().0);
    let link = project.to_link().unwrap();
    assert!(link.starts_with("p2."));
    assert_eq!(Project::from_link(&link).unwrap().view[NAMED_TERRAIN].parse(), Ok(tiles.clone()));
    assert_eq!(Project::from_file(&project.to_file()).unwrap().fetched_terrain(), Some(tiles));
}

#[test]
#[ignore = "needs ../shared"]
fn a_real_tile_decodes_to_its_published_heights() {
    let tiles: TileSet = format!("Terrarium tiles 12/100/2047/1/1 {ADDRESS}").parse().unwrap();
    let (raster, _) = tiles.raster(&[read(&shared_path("radio/terrarium-sample.png"))]).unwrap();
    let all_m = raster.heights_m();
    let [least_m, most_m] =
        [f32::min, f32::max].map(|pick| all_m.iter().copied().reduce(pick).unwrap());
    for (ours_m, theirs_m) in [
        (all_m[0], 869.129),
        (all_m[all_m.len() - 1], 2080.727),
        (least_m, 852.117),
        (most_m, 2475.066),
    ] {
        assert_close(f64::from(ours_m), theirs_m, 1.0 / 16.0 + 1e-3);
    }
}
