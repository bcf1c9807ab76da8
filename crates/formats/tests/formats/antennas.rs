//! NSMA and Planet pattern files.

use crate::support::*;
use skyhop_formats::Content;
use skyhop_planner::model::Antenna;
use skyhop_planner::{Draft, VendorAntenna};
use skyhop_propagation::units::Dbi;

pub const NSMA: &str = "\
REVNUM:,NSMA WG16.99.050
ANTMAN:,Synthetic
MODNUM:,Dish 0.6
GUNITS:,DBI/DBR
MDGAIN:,38.5
PATCUT:,AZ
POLARI:,H/H
NUPOIN:,5
-180,-60,
-10,-30,
0,0,
10,-25,
180,-65,
PATCUT:,EL
POLARI:,H/H
NUPOIN:,2
0,0
90,-1
PATCUT:,AZ
POLARI:,H/V
NUPOIN:,3
-180,-70
0,-30 ! on the axis
180,-70
ENDFIL:,EOF
";

pub const PLANET: &str = "\
NAME Dish 0.6
FREQUENCY 18700
GAIN 36.55 dBd
HORIZONTAL 3
0 0
10 25
180 60
VERTICAL 2
0 0
90 1
";

#[track_caller]
pub fn antenna(text: &str) -> VendorAntenna {
    match open("dish.adf", text) {
        Ok(Content::Antenna(antenna)) => antenna,
        other => panic!("expected an antenna, found {other:?}"),
    }
}

#[test]
fn the_envelope_is_the_higher_side_of_the_azimuth_cuts() {
    let antenna = antenna(NSMA);
    assert_eq!((antenna.model.as_str(), antenna.gain_dbi), ("Synthetic Dish 0.6", 38.5));
    assert_eq!(
        [0.0, 5.0, 10.0, 180.0].map(|phi_deg| antenna.co_polar.level(phi_deg).0),
        [0.0, -12.5, -25.0, -60.0]
    );
    assert_eq!(antenna.cross_polar.unwrap().level(90.0).0, -50.0);
}

#[test]
fn respellings_give_the_same_antenna() {
    for text in [
        NSMA.replace('\n', "\r\n"),
        NSMA.replace('\n', "\r"),
        NSMA.replace(',', "\t"),
        NSMA.replace(',', ";"),
        NSMA.replace('-', "−"),
        NSMA.replace(
            "-180,-60,\n-10,-30,\n0,0,\n10,-25,\n180,-65,",
            "0,0\n10,-25\n180,-65\n180.0,-60\n350,-30",
        ),
        NSMA.replace("DBI/DBR", "dBd/dBr").replace("38.5", "36.35"),
        NSMA.replace(',', ";").replace("38.5", "38,5").replace("10;-25", "10,0;-25,0"),
    ] {
        let (found, expected) = (antenna(&text), antenna(NSMA));
        assert_eq!(
            (&found.model, found.gain_dbi, &found.cross_polar),
            (&expected.model, 38.5, &expected.cross_polar),
            "{text}"
        );
        assert_eq!(found.co_polar.level(10.0).0, -25.0, "{text}");
    }
}

#[test]
fn absolute_levels_are_made_relative() {
    let antenna =
        antenna("ANTMAN:,A\nGUNITS:,DBI/DBI\nMDGAIN:,40\nPATCUT:,AZ\nPOLARI:,V/V\n0,40\n180,-20");
    assert_eq!(antenna.co_polar.points(), [(0.0, 0.0), (180.0, -60.0)]);
}

#[test]
fn the_back_of_a_cut_belongs_to_both_sides() {
    let antenna =
        antenna("ANTMAN:,A\nMDGAIN:,40\nPATCUT:,AZ\nPOLARI:,V/V\n0,0\n10,-30\n180,-70\n350,-20");
    assert_eq!([95.0, 180.0].map(|phi_deg| antenna.co_polar.level(phi_deg).0), [-45.0, -70.0]);
}

#[test]
fn a_faulty_file_says_why() {
    for (from, to, reason) in [
        ("0,0,\n10,-25,\n", "", "has 3 points"),
        ("10,-25", "10,low", "Line 12 of the antenna file has \"low\""),
        ("MDGAIN:,38.5", "", "no MDGAIN"),
        ("DBI/DBR", "DBI/LIN", "GUNITS is DBI/LIN"),
        ("10,-25", "10,25", "the level 25 dB"),
        ("H/H", "V/H", "no co-polar azimuth cut"),
    ] {
        assert_says(&refusal("dish.adf", NSMA.replace(from, to)), reason);
    }
}

#[test]
fn a_tolerance_on_the_gain_and_a_count_that_is_one_over_do_no_harm() {
    let antenna = antenna(&NSMA.replace("38.5", "38.7 +/- 0.2").replace("NUPOIN:,5", "NUPOIN:,6"));
    assert_eq!((antenna.gain_dbi, antenna.co_polar.level(10.0).0), (38.7, -25.0));
}

#[test]
fn a_planet_file_lists_losses() {
    let antenna = antenna(PLANET);
    skyhop_testkit::assert_close(antenna.gain_dbi, 38.7, 1e-9);
    assert_eq!([10.0, 180.0].map(|phi_deg| antenna.co_polar.level(phi_deg).0), [-25.0, -60.0]);
}

#[test]
fn a_pattern_serves_only_links_in_its_own_band() {
    let pattern_at_18_ghz = |range: &str| {
        let mut draft = Draft::default();
        draft.antennas.push(antenna(&NSMA.replace("GUNITS", &format!("{range}\nGUNITS"))));
        draft.settings.set("terrestrial.pattern", "vendor").unwrap();
        Antenna::terrestrial(&draft, Dbi(38.0)).name().to_owned()
    };
    assert_eq!(pattern_at_18_ghz("LOWFRQ:,806\nHGHFRQ:,896"), "F.1245-2");
    assert_eq!(pattern_at_18_ghz("LOWFRQ:,17700\nHGHFRQ:,19700"), "Synthetic Dish 0.6");
}
