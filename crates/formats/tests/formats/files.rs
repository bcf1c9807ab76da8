//! Synthetic files of the kinds that are not plain text.

use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;

pub fn zipped(entries: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name.as_ref(), SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut file = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    file.write_all(bytes).unwrap();
    file.finish().unwrap()
}

pub fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let entry = |index| {
        let (mut file, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        (String::from_utf8(file.name_raw().into()).unwrap(), bytes)
    };
    (0..zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(entry).collect()
}

/// A sheet for each name and CSV text, with numbers stored as numbers.
pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, csv) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(csv.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match (cell.parse::<f64>(), cell) {
                    (Ok(number), _) => sheet.write(row, column, number),
                    (_, "yes" | "no") => sheet.write(row, column, cell == "yes"),
                    _ => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

/// One sheet, of these `table:table-row` elements.
pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?><office:document-content><office:body><office:spreadsheet>
        <table:table table:name="Sites"><table:table-column/>{rows}</table:table>
        </office:spreadsheet></office:body></office:document-content>"#
    );
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &content),
    ])
}

/// As LibreOffice writes them: numbers shown rounded, and empty cells up to the sheet's edge.
pub fn ods_rows(csv: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(number) => format!(
            r#"<table:table-cell office:value-type="float" office:value="{number}"><text:p>{number:.0}</text:p></table:table-cell>"#
        ),
        Err(_) => format!(
            r#"<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>"#
        ),
    };
    let row = |line: &str| {
        let cells: String = line.split(',').map(cell).collect();
        format!(
            r#"<table:table-row>{cells}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#
        )
    };
    csv.lines().map(row).collect()
}

/// A line of a ULS table, from its fields by number.
fn uls_line(table: &str, licence: u32, fields: &[(usize, &str)]) -> String {
    let licence = licence.to_string();
    let mut line = vec![""; 50];
    (line[0], line[1]) = (table, &licence);
    fields.iter().for_each(|&(number, text)| line[number - 1] = text);
    line.join("|") + "\r\n"
}

/// Four licences of one path each: 1 and 2 are in the band at 34° N and 40° N, 3 is at 11 GHz, and 4 is cancelled.
pub fn uls() -> Vec<u8> {
    let licences = [
        (1, "A", "34", "17765.0"),
        (2, "A", "40", "19325.0"),
        (3, "A", "34", "11200.0"),
        (4, "C", "35", "17765.0"),
    ];
    let table = |table: &str| {
        let lines = licences.iter().flat_map(|&(licence, status, lat, mhz)| {
            let location = |number, ground, minutes, name| {
                vec![
                    (9, number),
                    (19, ground),
                    (20, lat),
                    (21, minutes),
                    (22, "36.0"),
                    (23, "N"),
                    (24, "118"),
                    (25, "15"),
                    (26, "0.0"),
                    (27, "W"),
                    (43, name),
                ]
            };
            let antenna = |location, height, gain| {
                vec![(7, "1"), (8, location), (12, height), (16, "V"), (18, gain), (33, "1")]
            };
            let carrier = |eirp| vec![(7, "1"), (8, "1"), (11, mhz), (21, eirp)];
            let emission = |designator| vec![(6, "1"), (7, "1"), (8, mhz), (10, designator)];
            let records = match table {
                "HD" => vec![vec![(5, "WAB123"), (6, status)]],
                "LO" => {
                    vec![location("1", "100.5", "0", "RIDGE"), location("2", "80", "3", "DEPOT")]
                }
                "AN" => vec![antenna("1", "25", "38.5"), antenna("2", "12", "42")],
                "PA" => vec![vec![(7, "1"), (8, "1"), (9, "1"), (10, "2"), (11, "1")]],
                "FR" => vec![carrier("55.5"), carrier("58.5"), carrier("52")],
                _ => vec![emission("30M0D7W"), emission("47M1D7W"), emission("10M0D7W")],
            };
            records.into_iter().map(move |fields| uls_line(table, licence, &fields))
        });
        (format!("{table}.dat"), lines.collect::<String>())
    };
    zipped(&["HD", "LO", "AN", "PA", "FR", "EM"].map(table))
}
