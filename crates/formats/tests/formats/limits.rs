//! Small files that stand for huge ones are refused before they take the memory.

use crate::files::*;
use crate::support::*;
use crate::tiffs::Tiff;
use skyhop_formats::limits::{TABLE_BYTES, TABLE_COLUMNS, TABLE_ROWS};

const SITES: &str = "name,lat,lon\nA,60,24";

/// The zip with the unpacked size that its directory states for the last entry replaced.
fn claiming(mut zip: Vec<u8>, size_bytes: u32) -> Vec<u8> {
    let entry = zip.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    zip[entry + 24..entry + 28].copy_from_slice(&size_bytes.to_le_bytes());
    zip
}

fn xlsx_with(part: &str, from: &str, to: &str) -> Vec<u8> {
    let mut entries = unzipped(&xlsx(&[("A", SITES)]));
    let (_, bytes) = entries.iter_mut().find(|(name, _)| name.ends_with(part)).unwrap();
    let text = String::from_utf8(bytes.clone()).unwrap();
    assert_says(&text, from);
    *bytes = text.replace(from, to).into();
    zipped(&entries)
}

#[test]
fn a_large_file_or_table() {
    assert_says(&refusal("a.csv", vec![b' '; TABLE_BYTES as usize + 1]), "over the limit of 64 MB");
    assert_says(
        &refusal("a.csv", format!("lat,lon\n{}", "1,2\n".repeat(TABLE_ROWS))),
        "200000 rows",
    );
    assert_says(&refusal("a.csv", format!("{SITES}{}x", ",".repeat(TABLE_COLUMNS))), "500 columns");
}

#[test]
fn a_zip_that_states_a_huge_size() {
    for zip in [
        zipped(&[("a.csv", SITES)]),
        zipped(&[("N57E011.hgt", "")]),
        xlsx(&[("A", SITES)]),
        ods(""),
        uls(),
    ] {
        assert_says(&refusal("a.zip", claiming(zip, 4_200_000_000)), "over the limit");
    }
}

#[test]
fn a_zip_that_hides_its_size() {
    let bomb = zipped(&[("a.csv", vec![b' '; TABLE_BYTES as usize + 1])]);
    let text = refusal("a.zip", claiming(bomb, 100));
    assert!(text.contains("over the limit") || text.contains("zip file is damaged"), "{text}");
}

#[test]
fn a_zip_inside_a_zip() {
    assert_says(
        &refusal("a.zip", zipped(&[("a.csv", zipped(&[("a.csv", SITES)]))])),
        "another zip file",
    );
}

#[test]
fn a_register_with_an_endless_line() {
    assert_says(
        &refusal("a.zip", zipped(&[("FR.dat", "|".repeat(100_000))])),
        "a line over 65536 bytes",
    );
}

#[test]
fn a_far_stray_cell_in_xlsx() {
    let stray = |cell: &str| {
        xlsx_with(
            "sheet1.xml",
            "</sheetData>",
            &format!(r#"<row r="1048576"><c r="{cell}"><v>1</v></c></row></sheetData>"#),
        )
    };
    assert_says(
        &refusal("a.xlsx", stray("XFD1048576")),
        "At row 1048576, the table is over the limit",
    );
    assert_says(&refusal("a.xlsx", stray("B1048576")), "Row 1048576, column lon");
}

#[test]
fn one_long_text_in_many_xlsx_cells() {
    let rows = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(100_000);
    let mut entries = unzipped(&xlsx_with("sheet1.xml", "</sheetData>", &(rows + "</sheetData>")));
    let (_, strings) =
        entries.iter_mut().find(|(name, _)| name.ends_with("sharedStrings.xml")).unwrap();
    *strings = String::from_utf8_lossy(strings)
        .replace(">name<", &format!(">{}<", "n".repeat(1_000_000)))
        .into();
    assert_says(&refusal("a.xlsx", zipped(&entries)), "The text of the table is over the limit");
}

#[test]
fn huge_repeat_counts_in_ods() {
    for (rows, columns) in
        [("999999999", "1"), ("1", "999999999"), ("99999999999999999999999", "16384")]
    {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}" office:value="1"/></table:table-row>"#
        );
        assert_says(&refusal("a.ods", ods(&row)), "over the limit");
    }
    assert_says(
        &refusal("a.ods", ods(&"</table:table><table:table>".repeat(1_000))),
        "1000 sheets",
    );
}

#[test]
fn a_far_stray_cell_in_ods() {
    let stray = r#"<table:table-row table:number-rows-repeated="1000000"/>
        <table:table-row><table:table-cell table:number-columns-repeated="16000"/><table:table-cell office:value="1"/></table:table-row>"#;
    assert_says(
        &refusal("a.ods", ods(&(ods_rows(SITES) + stray))),
        "At row 1000003, the table is over the limit",
    );
}

#[test]
fn a_huge_raster_or_tile() {
    let huge = Tiff::of_integers([0; 6]).long(256, 100_000).long(257, 100_000).long(278, 100_000);
    assert_says(&refusal("a.tif", huge.bytes()), "10000 million cells; the limit is 80 million");
    let wide = Tiff::like_copernicus([[0.0; 3]; 2]).long(322, 1 << 30);
    assert_says(&refusal("a.tif", wide.bytes()), "the limit is 80 million");
}

#[test]
fn a_gzip_file_that_unpacks_to_too_much() {
    let member = gzipped(&vec![b' '; 1_000_000]);
    assert_says(&refusal("a.csv.gz", member.repeat(401)), "over the limit");
}

#[test]
fn a_drawing_with_too_many_features_or_endless_nesting() {
    let pin = "<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>";
    let kml = format!("<kml>{}</kml>", pin.repeat(TABLE_ROWS + 1));
    assert_says(&refusal("a.kml", kml), "over the limit of 200000 pins and lines");
    let nested = format!(r#"{{"type":"FeatureCollection","features":{}"#, "[".repeat(100_000));
    assert_says(&refusal("a.geojson", nested), "GeoJSON");
}

#[test]
fn a_merge_over_a_whole_sheet_fills_only_its_rows() {
    let merge = r#"</sheetData><mergeCells><mergeCell ref="A2:XFD1048576"/></mergeCells>"#;
    assert_says(
        &refusal("a.xlsx", xlsx_with("sheet1.xml", "</sheetData>", merge)),
        "it has 500 cells",
    );
}
