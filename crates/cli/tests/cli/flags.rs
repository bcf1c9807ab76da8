//! The flags that answer what a file leaves open, and those that add files.

use crate::support::*;
use skyhop_testkit::assert_close;

#[test]
fn a_question_points_to_the_flag_that_answers_it() {
    let folder = Folder::new();
    let lecture = String::from_utf8(folder.read("lecture.csv")).unwrap();
    folder.write("a.csv", lecture.replace("power_dbw", "power").replace("-24", "6"));
    assert_says(&folder.refusal("plan a.csv"), "help: --column HEADER=NAME");
    assert_eq!(
        folder.json("plan a.csv --method paper --column power=power_dbm")["links"],
        folder.json("plan lecture.csv --method paper")["links"]
    );
}

#[test]
fn rows_can_be_skipped_or_cut_to_an_area() {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        "tx_lat,tx_lon,rx_lat,rx_lon\n-33,18,-33.01,18\n95,24,60,24\n60,24,60.01,24",
    );
    let output = folder.json("plan a.csv --method paper --skip-bad-rows --area -34,17,-32,19");
    assert_eq!(output["links"].as_array().unwrap().len(), 1);
    assert_says(&output["notices"].to_string(), "as faulty: 1 row (row 3)");
    assert_says(&output["notices"].to_string(), "outside the area: 1 row (row 4)");
}

#[test]
fn terrain_obstructs_a_hop() {
    let folder = Folder::new();
    // A wall of 200 m along 60.5° N.
    let heights = (0..1201 * 1201)
        .flat_map(|cell| if cell / 1201 == 600 { 200_i16 } else { 0 }.to_be_bytes());
    folder.write("N60E024.hgt", heights.collect::<Vec<_>>());
    folder.write("a.csv", "tx_lat,tx_lon,rx_lat,rx_lon,freq_mhz\n60.49,24.5,60.51,24.5,17728");
    let [open, walled] = ["score a.csv", "score a.csv --terrain N60E024.hgt"]
        .map(|words| folder.json(words)["links"][0]["sinr_db"].as_f64().unwrap());
    // By hand: 170 m over the ray at the middle of 2.228 km is ν = 78.3, so J = 50.8 dB, and Bullington adds 10.0.
    // A sample may miss the crest by half a cell, which halves the wall and takes up to 8 dB off.
    assert!((52.0..61.0).contains(&(open - walled)), "{open} and {walled} dB");
}

#[test]
fn a_vendor_antenna_takes_the_place_of_the_itu_pattern() {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        "tx_lat,tx_lon,rx_lat,rx_lon,freq_mhz\n60,24,60.01,24,17728\n60,24.02,60.01,24.02,17728",
    );
    let i_over_n_db = |side_db: f64| {
        folder.write(
            "a.adf",
            format!(
                "ANTMAN:,A\nMDGAIN:,38\nPATCUT:,AZ\nPOLARI:,V/V\n0,0\n5,{side_db}\n180,{side_db}"
            ),
        );
        folder.json("score a.csv --antenna a.adf")["links"][0]["i_over_n_db"].as_f64().unwrap()
    };
    // Both antennas see the neighbour through a side lobe.
    assert_close(i_over_n_db(-30.0) - i_over_n_db(-40.0), 20.0, 1e-6);
}
