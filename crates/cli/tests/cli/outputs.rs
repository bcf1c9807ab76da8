//! The files that `--out` writes.

use crate::support::*;

#[test]
fn each_ending_gives_its_format_and_the_same_bytes_twice() {
    let folder = Folder::new();
    let files = [
        ("p.csv", "tx_name,tx_lat"),
        ("p.interference.csv", "I/N"),
        ("p.XLSX", "xl/workbook.xml"),
        ("p.kml", "<kml "),
        ("p.geojson", "\"FeatureCollection\""),
        ("p.html", "<svg"),
        ("p.hops.html", "least clearance"),
        ("p.skyhop", "\"format\":\"skyhop-project\""),
        ("p.json", "\"terrestrial_mbps\""),
        ("p.svg", "Relay"),
        ("p.png", "PNG\r\n"),
    ];
    let outs: String = files.iter().map(|(name, _)| format!(" --out {name}")).collect();
    let write = || {
        folder.json(&format!("plan lecture.csv --method paper{outs}"));
        files.map(|(name, _)| folder.read(name))
    };
    for (((name, mark), first), second) in files.into_iter().zip(write()).zip(write()) {
        assert!(String::from_utf8_lossy(&first).contains(mark), "{name} lacks {mark}");
        assert!(first == second, "{name} differs");
    }
}

#[test]
fn each_chart_is_its_own_picture_and_keeps_names_as_text() {
    let folder = Folder::new();
    folder.write(
        "a.csv",
        String::from_utf8(folder.read("lecture.csv")).unwrap().replace("Hub", "<b>&"),
    );
    let mut pictures = std::collections::BTreeSet::new();
    for (chart, mark) in [
        ("topology", "&lt;b&gt;&amp;"),
        ("beam", "dB"),
        ("convergence", "bit/s"),
        ("spectrum", "Hz"),
        ("antennas", "dBi"),
    ] {
        folder.json(&format!("plan a.csv --method paper --chart {chart} --out c.svg"));
        let svg = String::from_utf8(folder.read("c.svg")).unwrap();
        assert!(svg.contains(mark) && !svg.contains("<b>") && !svg.contains("NaN"), "{chart}");
        resvg::usvg::Tree::from_str(&svg, &Default::default()).expect(chart);
        assert!(pictures.insert(svg), "{chart}");
    }
}

#[test]
fn a_written_plan_scores_the_same() {
    let folder = Folder::new();
    let planned =
        folder.json("plan helsinki.csv --method paper --out p.csv --out p.xlsx --out p.skyhop");
    for name in ["p.csv", "p.xlsx", "p.skyhop"] {
        let scored = folder.json(&format!("score {name}"));
        for key in ["links", "dishes", "totals"] {
            assert_eq!(scored[key], planned[key], "{key} of {name}");
        }
    }
}
