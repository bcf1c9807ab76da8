//! The flags that say how a table is to be read.

use crate::support::*;

#[test]
fn a_mapping_is_saved_once_and_used_again() {
    let folder = Folder::new();
    folder.write("a.csv", "p,q,r,s\n440000,4475000,441000,4476000");
    folder.write("b.csv", "p,q,r,s\n440000,4475000,442000,4476000\n440000,4475000,439000,4475000");
    assert_says(&folder.refusal("plan b.csv"), "\"p\" not used");
    let columns =
        "--column p=a_easting --column q=a_northing --column r=b_easting --column s=b_northing";
    folder.json(&format!("plan a.csv {columns} --crs 30N --save-mapping m.json"));
    let again = folder.json("plan b.csv --mapping m.json");
    assert_eq!(again["links"].as_array().unwrap().len(), 4);
    assert_says(&again["notices"].to_string(), "(ES)");
}

#[test]
fn sites_come_from_a_second_file() {
    let folder = Folder::new();
    folder.write("sites.csv", "name,lat,lon\nMill,55.8,12.5\nQuay,55.85,12.52");
    folder.write("hops.csv", "Site A,Site B\nMill,Quay");
    assert_says(&folder.refusal("plan hops.csv"), "--sites");
    assert_eq!(folder.json("plan hops.csv --sites sites.csv")["links"][1]["from"], "Quay");
}

#[test]
fn a_question_stands_apart_from_the_notices() {
    let folder = Folder::new();
    folder
        .write("a.csv", "tx_lat,tx_lon,rx_lat,rx_lon\n55.8,12.5,55.85,12.52\n55.8,12.5,55.7,12.4");
    assert_says(&folder.run("plan a.csv").err, "question: ");
    let answered = folder.run("plan a.csv --both-ways");
    assert_eq!((answered.code, answered.err.contains("question: ")), (Some(0), false));
}

#[test]
fn even_a_clean_file_says_where_it_lies() {
    assert_says(&Folder::new().run("plan helsinki.csv --method paper").err, "(FI). Its hops are");
}
