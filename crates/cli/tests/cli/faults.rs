//! The files on which a release was wrong about equipment, limits and floors.

use crate::support::*;
use serde_json::Value;
use skyhop_testkit::{read, shared_path};

fn folder_with(path: &str) -> Folder {
    let folder = Folder::new();
    folder.write("in.csv", read(&shared_path(path)));
    folder
}

/// The JSON under `operator`, whether the plan is legal or not.
fn operated(folder: &Folder, words: &str) -> Value {
    let run = folder.run(&format!("{words} --preset operator --json"));
    serde_json::from_str(&run.out).expect(&run.err)
}

fn figures(json: &Value, key: &str) -> Vec<f64> {
    json["links"].as_array().unwrap().iter().map(|link| link[key].as_f64().unwrap()).collect()
}

fn violations(json: &Value) -> Vec<String> {
    json["violations"].as_array().unwrap().iter().map(Value::to_string).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn an_xpic_hop_is_one_legal_hop_in_55_mhz() {
    let folder = folder_with("faults/xpic.csv");
    let today = operated(&folder, "score in.csv");
    assert_eq!((violations(&today), figures(&today, "hop")), (vec![], vec![1.0; 4]));
    assert!(figures(&today, "sinr_db").iter().all(|sinr_db| (45.0..50.0).contains(sinr_db)));
    let plan = operated(&folder, "plan in.csv");
    assert_eq!(violations(&plan), [""; 0]);
    assert_eq!(plan["totals"]["terrestrial_spectrum_mhz"], 55.0);
}

#[test]
#[ignore = "needs ../shared"]
fn too_much_eirp_is_a_violation() {
    for (file, flags, limit) in [
        ("too-loud", "", "is 55.0 dBW"),
        ("short-and-loud", " --set carriers.region=fcc", "is 17.8 dBW"),
    ] {
        let folder = folder_with(&format!("faults/{file}.csv"));
        let found = violations(&operated(&folder, &format!("score in.csv{flags}")));
        assert_eq!(
            found.iter().filter(|violation| violation.contains(limit)).count(),
            2,
            "{found:?}"
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_required_rate_sets_the_floor_of_both_directions() {
    let plan = operated(&folder_with("faults/rate-each-way.csv"), "plan in.csv");
    // The two differ by the fade at their own frequencies.
    assert!(
        figures(&plan, "required_sinr_db").iter().all(|floor_db| (28.0..30.5).contains(floor_db))
    );
    assert!(figures(&plan, "target_mbps").iter().all(|&rate_mbps| rate_mbps >= 200.0));
}

#[test]
#[ignore = "needs ../shared"]
fn planning_a_real_network_again_and_again_lowers_no_floor() {
    let folder = folder_with("registers/openmrg-gothenburg.csv");
    let today = operated(&folder, "score in.csv");
    let first = operated(&folder, "plan in.csv --effort quick --out next.csv");
    let adopted = operated(&folder, "score next.csv");
    let second = operated(&folder, "plan next.csv --effort quick");
    let is_no_lower = |key: &str, before: &Value, after: &Value| {
        figures(before, key).into_iter().zip(figures(after, key)).all(|(was, is)| is >= was - 1e-6)
    };
    assert_eq!(violations(&first), [""; 0]);
    assert!(is_no_lower("required_sinr_db", &first, &adopted));
    assert!(
        is_no_lower("target_mbps", &today, &first) && is_no_lower("target_mbps", &adopted, &second)
    );
    let spectrum_mhz = |json: &Value| json["totals"]["terrestrial_spectrum_mhz"].as_f64().unwrap();
    assert!(spectrum_mhz(&second) < spectrum_mhz(&first) || second["changes"]["touched_hops"] == 0);
}
