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
        ("p.work-order.xlsx", "xl/workbook.xml"),
        ("p.work-order.html", "<h1>Step 1 of "),
        ("p.coordination.html", "nothing to coordinate"),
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

#[test]
fn a_new_hop_beside_a_live_one_gets_its_verdict_in_the_text_and_the_json() {
    let folder = Folder::new();
    let live = "tx_name,tx_lat,tx_lon,rx_name,rx_lat,rx_lon,freq_mhz,bandwidth_mhz\n\
                A,50,8,B,50.02,8,17755,55\nB,50.02,8,A,50,8,18765,55\n";
    folder.write("live.csv", live);
    folder.write(
        "more.csv",
        format!("{live}C,50,8.01,D,50.02,8.01,,55\nD,50.02,8.01,C,50,8.01,,55\n"),
    );
    for (name, is_said) in [("live.csv", false), ("more.csv", true)] {
        let words = format!("plan {name} --preset field --effort quick");
        assert_eq!(folder.run(&words).out.contains("the new hop"), is_said, "{name}");
        assert_eq!(folder.json(&words).get("coordination").is_some(), is_said, "{name}");
    }
}
