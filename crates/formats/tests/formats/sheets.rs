//! The hop sheets, the sentence that each opens with, and what the report and the workbook open with.

use crate::files::unzipped;
use crate::support::*;
use skyhop_formats::export::{ExportError, Extras, Format, Subject, tables};
use skyhop_planner::settings::{Preset, Settings};
use skyhop_planner::{Model, Plan, Solution};

const HEADER: &str = "tx_name,tx_lat,tx_lon,tx_ground_m,tx_height_m,rx_name,rx_lat,rx_lon,rx_ground_m,rx_height_m,power_dbw,freq_mhz,polarization,licence\n";
const HOP: &str = "Mill,50,8,100,30,<Quay>,50.018,8,200,30,-12,17755,V,L-17\n\
                   <Quay>,50.018,8,200,30,Mill,50,8,100,30,-10,18765,V,L-17\n";

fn in_use(rows: &str) -> (Model, Solution) {
    let scenario = scenario(network(format!("{HEADER}{rows}")), Settings::new(Preset::Field));
    let model = Model::new(&scenario, &Default::default());
    let solution = Solution::of_plan(&model, &Plan::in_use(&scenario));
    (model, solution)
}

fn printed(rows: &str, format: Format) -> String {
    let (model, solution) = in_use(rows);
    let mut extras = Extras::default();
    extras.date = Some("2026-03-31");
    String::from_utf8(
        Subject { model: &model, solution: &solution, map_svg: "" }
            .write_with(format, &extras)
            .unwrap(),
    )
    .unwrap()
}

/// The cells of the row that starts with `label`.
pub fn row<'a>(html: &'a str, label: &str) -> Vec<&'a str> {
    let line =
        html.lines().find(|line| line.starts_with(&format!("<tr><td>{label}"))).expect(label);
    line.split("</td>")
        .skip(1)
        .filter_map(|cell| Some(cell.split_once('>')?.1))
        .filter(|cell| !cell.is_empty())
        .collect()
}

#[test]
fn a_sheet_has_both_ends_and_both_ways() {
    let sheet = printed(HOP, Format::HopSheets);
    assert_eq!(sheet.matches("<section>").count(), 1);
    assert_eq!(row(&sheet, "Latitude"), ["50.000000", "50.018000"]);
    assert_eq!(row(&sheet, "Azimuth"), ["0.00", "180.00"]);
    // 100 m in 2,002 m is 2.86°, and the earth's curve takes 0.009° from each end.
    assert_eq!(row(&sheet, "Tilt"), ["2.85", "-2.87"]);
    assert_eq!(row(&sheet, "EIRP"), ["assumed 56.0", "assumed 58.0"]);
    assert_eq!(row(&sheet, "Channel"), ["17755", "18765"]);
    for part in [
        "2026-03-31",
        "Hop: licence L-17",
        "Availability by modulation",
        "Worst interferers",
        "P.530",
        "least clearance",
    ] {
        assert_says(&sheet, part);
    }
    assert!(!sheet.contains("<Quay>") && !sheet.contains("<script"));
}

#[test]
fn a_second_channel_shares_its_hops_sheet_and_a_one_way_link_has_its_own() {
    let rows = format!(
        "{HOP}{}Mill,50,8,100,30,Far,50,8.03,100,30,-12,17865,V,\n",
        HOP.replace("17755", "17810").replace("18765", "18820")
    );
    let sheets = printed(&rows, Format::HopSheets);
    assert_eq!(sheets.matches("<section").count(), 2);
    assert_says(&sheets, "<h1>Mill – &lt;Quay&gt; (L-17), 2+0</h1>");
    assert_eq!(row(&sheets, "Channel"), ["17755", "18765", "17810", "18820"]);
}

#[test]
fn an_xpic_hop_is_one_sheet_whichever_link_asks_for_it() {
    let (model, solution) = in_use(&format!("{HOP}{}", HOP.replace(",V,", ",H,")));
    let subject = Subject { model: &model, solution: &solution, map_svg: "" };
    let sheet_of = |link: usize| {
        let mut extras = Extras::default();
        extras.only_link = Some(link);
        subject.export(Format::HopSheets, &extras).map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let sheet = sheet_of(3).unwrap();
    assert_says(&sheet, "2+0 XPIC</h1>");
    assert_eq!(row(&sheet, "Polarisation"), ["V", "V", "H", "H"]);
    assert_eq!(sheet_of(0), Ok(sheet));
    assert_eq!(sheet_of(4), Err(ExportError::NoSuchLink { link: 4, links: 4 }));
}

#[test]
fn one_sentence_gives_the_cause_and_the_mend() {
    let reason = |rows: &str| {
        let (model, solution) = in_use(rows);
        tables::reason(&model.scenario, &solution, &solution.score.inspect(&model, 0).unwrap())
    };
    let both_ways = |lat: &str, height_m: u32, power_dbw: i32| {
        format!(
            "A,50,8,0,{height_m},B,{lat},8,0,{height_m},{power_dbw},17755,V,\nB,{lat},8,0,{height_m},A,50,8,0,{height_m},{power_dbw},18765,V,\n"
        )
    };
    let jammed = format!(
        "{HOP}Loud,50.001,8,110,30,Ear,50.03,8,270,30,5,17755,V,\nEar,50.03,8,270,30,Loud,50.001,8,110,30,-30,18765,V,\n"
    );
    for (rows, parts) in [
        (HOP.into(), ["healthy", "its own noise"]),
        (
            both_ways("50.36", 5, -24),
            [
                "the earth's bulge blocks it 20.0 km from A",
                "antennas at 32 and 32 m would clear it",
            ],
        ),
        (both_ways("50.09", 60, -70), ["10.0 km is too long", "larger antennas"]),
        (jammed, ["led by Loud → Ear", "MHz would give it"]),
    ] {
        let sentence = reason(&rows);
        parts.into_iter().for_each(|part| assert_says(&sentence, part));
        assert!(!sentence.contains(". "), "{sentence}");
    }
}

#[test]
fn the_report_opens_with_the_verdict_and_is_dated() {
    let report = printed(HOP, Format::Report);
    assert_says(&report, "</h1>\n<h2>Verdict</h2>\n<p>The plan is legal.");
    assert_says(&report, "2026-03-31");
    assert_says(&report, "<td>Mill → &lt;Quay&gt;</td><td class=n>2.002</td><td class=n>0.0</td>");
    assert_says(&report, "<td>Mill</td><td class=n>50.000000</td>");
}

#[test]
fn the_workbook_has_a_summary_and_each_sheet_a_filter_and_a_frozen_header() {
    let (model, solution) = in_use(HOP);
    let parts = unzipped(&export(&model, &solution, Format::Xlsx));
    let texts = |name: &str| {
        Vec::from_iter(
            parts
                .iter()
                .filter(|own| own.0.contains(name))
                .map(|own| String::from_utf8_lossy(&own.1)),
        )
    };
    assert_says(&texts("xl/workbook.xml").concat(), "name=\"Summary\"");
    assert_says(&texts("sharedStrings").concat(), "The plan is legal.");
    assert_says(&texts("sharedStrings").concat(), "availability_pct");
    assert!(texts("worksheets/sheet").len() >= 5);
    assert!(
        texts("worksheets/sheet")
            .iter()
            .all(|sheet| sheet.contains("<autoFilter") && sheet.contains("state=\"frozen\""))
    );
}
