//! SRTM tiles and GeoTIFFs put each height in its place.

use crate::files::{gzipped, zipped};
use crate::support::*;
use crate::tiffs::Tiff;
use skyhop_formats::Content;
use skyhop_formats::terrain::{Tile, tiles_needed};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::{Raster, Sample, Terrain};
use skyhop_testkit::{assert_close, read, shared_path};

#[track_caller]
fn raster(name: &str, bytes: impl AsRef<[u8]>) -> Raster {
    match open(name, bytes) {
        Ok(Content::Terrain(mut rasters)) => rasters.remove(0),
        other => panic!("expected terrain, found {other:?}"),
    }
}

#[track_caller]
fn assert_height(raster: &Raster, lat_deg: f64, lon_deg: f64, expected_m: f64) {
    let Sample::Height(height_m) = raster.sample(LatLon::new(lat_deg, lon_deg)) else {
        panic!("no height at {lat_deg}, {lon_deg}");
    };
    assert_close(height_m, expected_m, 1e-3);
}

/// It rises by 1 m a row southwards and falls by 1 m a column eastwards, from 3600 m, with a void in the middle.
fn hgt(side: usize) -> Vec<u8> {
    let height = |cell: usize| {
        if cell == side * side / 2 { i16::MIN } else { (3600 + cell / side - cell % side) as i16 }
    };
    (0..side * side).flat_map(|cell| height(cell).to_be_bytes()).collect()
}

#[test]
fn an_hgt_tile_is_placed_by_its_name_in_every_quadrant() {
    let bytes = hgt(1201);
    for (name, south_deg, west_deg) in [
        ("N57E011.hgt", 57.0, 11.0),
        ("dem/n34w119.HGT", 34.0, -119.0),
        ("S34E018.SRTMGL3.hgt", -34.0, 18.0),
        ("S01W001 (1).hgt", -1.0, -1.0),
    ] {
        let tile = raster(name, &bytes);
        assert_height(&tile, south_deg, west_deg, 4800.0);
        assert_height(&tile, south_deg + 0.75, west_deg + 0.5, 3300.0);
        assert_eq!(tile.sample(LatLon::new(south_deg + 0.5, west_deg + 0.5)), Sample::Void);
    }
}

#[test]
fn a_one_arc_second_tile() {
    assert_height(&raster("N46E007.hgt", hgt(3601)), 46.75, 7.5, 2700.0);
}

#[test]
fn a_zip_may_hold_several_tiles() {
    let bytes = hgt(1201);
    let zip = zipped(&[
        ("N57E011.hgt", &bytes[..]),
        ("readme.txt", b"tiles"),
        ("more/N57E012.hgt", &bytes),
    ]);
    let Ok(Content::Terrain(tiles)) = open("tiles.zip", zip) else { panic!("expected terrain") };
    assert_height(&tiles[0], 57.75, 11.5, 3300.0);
    assert_height(&tiles[1], 57.75, 12.5, 3300.0);
}

#[test]
fn a_renamed_or_short_tile_is_refused() {
    assert_says(&refusal("hills.hgt", hgt(1201)), "placed by its name");
    assert_says(&refusal("N57E011.hgt", [0; 1000]), "has 1000 bytes; expected 2884802");
}

const HEIGHTS: [i16; 6] = [100, 200, 300, 400, 500, 600];

#[test]
fn an_area_pixel_holds_at_its_centre_and_a_point_pixel_at_its_position() {
    let area = raster("a.tif", Tiff::of_integers(HEIGHTS).bytes());
    assert_height(&area, 46.985, 8.015, 500.0);
    assert_height(&area, 46.99, 8.01, 300.0);
    let point = raster("a.tif", Tiff::of_integers(HEIGHTS).keys(&[(1024, 2), (1025, 2)]).bytes());
    assert_height(&point, 46.99, 8.01, 500.0);
}

#[test]
fn copernicus_cells_are_not_square() {
    let tile = raster(
        "cop.tif",
        Tiff::like_copernicus([[10.5, 20.25, 31.125], [-2.5, 44.0, 57.75]]).bytes(),
    );
    assert_height(&tile, 61.0, 24.0 + 4.0 / 3600.0, 31.125);
    assert_height(&tile, 61.0 - 1.0 / 3600.0, 24.0 + 1.0 / 3600.0, 20.75);
}

#[test]
fn no_data_feet_and_rows_that_run_north() {
    let tiff = || Tiff::of_integers(HEIGHTS);
    assert_eq!(
        raster("a.tif", tiff().text(42113, "500").bytes()).sample(LatLon::new(46.985, 8.015)),
        Sample::Void
    );
    assert_height(
        &raster("a.tif", tiff().keys(&[(1024, 2), (4099, 9002)]).bytes()),
        46.985,
        8.015,
        152.4,
    );
    assert_height(
        &raster("a.tif", tiff().doubles(33550, &[0.01, -0.01, 0.0]).bytes()),
        47.015,
        8.015,
        500.0,
    );
}

#[test]
fn an_unnamed_projection_and_pictures_are_refused() {
    let tiff = || Tiff::of_integers(HEIGHTS);
    assert_says(
        &refusal("utm.tif", tiff().keys(&[(1024, 1), (3072, 32767)]).bytes()),
        "utm.tif: it is in projected coordinates",
    );
    assert_says(
        &refusal("a.tif", tiff().shorts(258, &[8]).shorts(317, &[3]).shorts(339, &[3]).bytes()),
        "a.tif: ",
    );
    assert_says(
        &refusal("a.tif", tiff().shorts(258, &[8]).shorts(339, &[1]).bytes()),
        "it is a picture",
    );
}

/// GDAL wrote one plane in each of these ways.
pub const WHOLE_PLANES: [&str; 8] =
    ["tiled-lzw", "zstd", "big-endian", "feet", "scaled", "utm", "swiss-grid", "old-datum"];
/// These lack their north-west quarter.
pub const CUT_PLANES: [&str; 3] = ["sparse", "masked", "with-alpha"];

#[test]
fn every_way_to_store_a_plane_gives_its_heights() {
    for name in WHOLE_PLANES.iter().chain(&CUT_PLANES) {
        let plane = raster("a.tif", foreign(&format!("{name}.tif")));
        let sample = |lat_deg, lon_deg| plane.sample(LatLon::new(lat_deg, lon_deg));
        for (lat_deg, lon_deg, expected_m) in [(46.99, 8.0, 400.0), (47.01, 8.01, 650.0)] {
            let Sample::Height(height_m) = sample(lat_deg, lon_deg) else { panic!("{name}") };
            // The heights are rounded to a metre.
            assert!((height_m - expected_m).abs() <= 0.51, "{name}: {height_m} m");
        }
        assert_eq!(sample(47.01, 7.99) == Sample::Void, CUT_PLANES.contains(name), "{name}");
    }
}

#[test]
fn a_gzipped_tile() {
    assert_height(&raster("N57E011.hgt.gz", gzipped(&hgt(1201))), 57.75, 11.5, 3300.0);
}

#[test]
fn a_quality_layer_is_not_taken_for_heights() {
    let layers = [("a_num.tif", [9; 6]), ("a_dem.tif", HEIGHTS)];
    let zip = zipped(&layers.map(|(name, values)| (name, Tiff::of_integers(values).bytes())));
    let Ok(Content::Terrain(rasters)) = open("a.zip", zip) else { panic!("expected terrain") };
    assert_eq!(rasters.len(), 1);
    assert_height(&rasters[0], 46.985, 8.015, 500.0);
}

#[test]
fn the_tiles_under_a_hop_are_named() {
    // It cuts the corner of a third tile, in which it has no end.
    let network = network("tx_lat,tx_lon,rx_lat,rx_lon\n57.95,11.8,58.2,12.05");
    let mut terrain = Terrain::default();
    terrain.add(raster("N57E011.hgt", hgt(1201)));
    let tiles: Vec<_> = tiles_needed(&network, &terrain)
        .iter()
        .map(|(tile, is_covered)| format!("{} {is_covered}", tile.name()))
        .collect();
    assert_eq!(tiles, ["N57E011 true", "N58E011 false", "N58E012 false"]);
    assert_eq!(Tile::holding(LatLon::new(-0.5, -70.2)).name(), "S01W071");
}

#[test]
#[ignore = "needs ../shared"]
fn real_terrain() {
    let real = |name: &str| raster(name, read(&shared_path(&format!("terrain/{name}"))));
    assert_height(&real("N57E011.hgt"), 57.7, 11.9, 13.0);
    let los_angeles = real("los_angeles_dem_geoid.tif");
    assert_eq!((los_angeles.grid().columns, los_angeles.grid().rows), (361, 361));
    let heights_m = || los_angeles.heights_m().iter().map(|&height_m| f64::from(height_m));
    assert_close(heights_m().fold(f64::MAX, f64::min), 41.0, 1.0);
    assert_close(heights_m().fold(f64::MIN, f64::max), 422.0, 1.0);
}
