//! No file is lost to an output.

use crate::support::*;
use serde_json::Value;

#[test]
fn an_input_is_not_written_over_where_any_of_it_would_be_lost() {
    let folder = Folder::new();
    let before = folder.read("lecture.csv");
    for out in ["lecture.csv", "./lecture.csv"] {
        let text = folder.refusal(&format!("plan lecture.csv --out p.json --out {out}"));
        assert_says(&text, "writing over it would lose");
        assert_says(&text, "Not written: p.json and ");
    }
    assert_eq!(folder.read("lecture.csv"), before);
}

#[test]
fn skyhops_own_table_can_be_scored_onto_itself_with_the_users_columns() {
    let folder = Folder::new();
    let table = "tx_lat,tx_lon,rx_lat,rx_lon,freq_mhz,licence\n55.8,12.5,55.85,12.52,17728,007";
    folder.write("a.csv", table);
    assert_says(&folder.refusal("plan a.csv --out a.csv"), "the carriers in use");
    folder.json("score a.csv --out a.csv");
    let written = String::from_utf8(folder.read("a.csv")).unwrap();
    ["sinr_db", "licence", ",007"].iter().for_each(|part| assert_says(&written, part));
}

#[test]
fn one_output_that_fails_is_named_and_stops_no_other() {
    let folder = Folder::new();
    folder.write("p.csv", "");
    let mut permissions = folder.path().join("p.csv").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path().join("p.csv"), permissions).unwrap();
    let run = folder.run("plan lecture.csv --out p.csv --out p.json");
    assert_eq!(run.code, Some(2));
    assert_says(&run.err, "Not written: p.csv.");
    assert!(folder.read("p.json").starts_with(b"{"));
}

/// The shell caps the size of a file at 512 bytes, as a full disk would.
#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("p.csv", "an earlier plan");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" plan lecture.csv --out p.csv";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_skyhop")]).current_dir(folder.path());
    let output = shell.output().unwrap();
    assert_says(&String::from_utf8_lossy(&output.stderr), "Not written: p.csv.");
    assert_eq!(folder.read("p.csv"), b"an earlier plan");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn a_project_that_is_scored_and_saved_keeps_all_that_it_held() {
    let folder = Folder::new();
    folder.json("plan lecture.csv --out p.skyhop");
    let stored = || serde_json::from_slice::<Value>(&folder.read("p.skyhop")).unwrap();
    let mut project = stored();
    project["work"]["pinned"] = project["work"]["paper"].clone();
    project["work"]["view"]["tab"] = "links".into();
    folder.write("p.skyhop", project.to_string());
    folder.json("score p.skyhop --out p.skyhop");
    assert!(project["work"]["pinned"].is_object());
    assert_eq!(stored(), project);
}
