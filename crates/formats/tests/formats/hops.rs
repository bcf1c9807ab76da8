//! A row for each hop gives both directions, whatever the ends and the frequencies are called.

use crate::support::*;

const BOTH_WAYS: [&str; 2] = ["Mill → Quay 17755", "Quay → Mill 18765"];

/// The hop from Mill to Quay, with more columns.
pub fn hop(titles: &str, cells: &str) -> String {
    format!(
        "Site A,Lat A,Lon A,Site B,Lat B,Lon B,{titles}\nMill,55.8,12.5,Quay,55.85,12.52,{cells}"
    )
}

#[test]
fn the_ends_have_many_names() {
    for (first, second) in [
        ("Site A *", "Site B *"),
        ("A-end *", "Z-end *"),
        ("* 1", "* 2"),
        ("Near *", "Far *"),
        ("Local *", "Remote *"),
        ("From *", "To *"),
        ("*_a", "*_b"),
    ] {
        let titles = [first, second].map(|end| {
            ["Name", "Latitude", "Longitude", "Tx Frequency"].map(|own| end.replace('*', own))
        });
        let header = titles.concat().join(",");
        let table = format!("{header}\nMill,55.8,12.5,17755,Quay,55.85,12.52,18765");
        assert_eq!(links(&table), BOTH_WAYS, "{header}");
    }
}

#[test]
fn the_two_frequencies_have_many_names() {
    for (titles, cells) in [
        ("Tx Freq (MHz),Rx Freq (MHz)", "17755,18765"),
        ("Go frequency,Return frequency", "17755,18765"),
        ("High freq,Low freq", "18765,17755"),
        ("Freq B-A (GHz),Freq A-B (GHz)", "18.765,17.755"),
        ("Rx freq A,Rx freq B", "18765,17755"),
        ("Fréq. émission,Fréq. réception", "17755,18765"),
        ("Frequenz hin,Frequenz zurück", "17755,18765"),
        ("Frequencies (MHz)", "17755 / 18765"),
    ] {
        assert_eq!(links(hop(titles, cells)), BOTH_WAYS, "{titles}");
    }
    assert_notes(&import(hop("Low freq,High freq", "17755,18765")), "sends");
}

#[test]
fn a_column_may_say_which_end_sends_high() {
    for (title, cell) in [("High site", "Mill"), ("Tx low end", "B"), ("Bandlage", "OB")] {
        let table = hop(&format!("Low freq,High freq,{title}"), &format!("17755,18765,{cell}"));
        assert_eq!(links(table), ["Mill → Quay 18765", "Quay → Mill 17755"], "{title}");
    }
}

#[test]
fn a_value_for_the_whole_hop_holds_at_both_ends() {
    let network = network(hop("Tx Power (dBm),Gain (dBi),Height A,Height B", "18,41,20,35"));
    let found = network.links.iter().map(|own| (own.power_dbw, own.tx.gain_dbi, own.tx.height_m));
    assert_eq!(Vec::from_iter(found), [(-12.0, 41.0, 20.0), (-12.0, 41.0, 35.0)]);
}

#[test]
fn each_channel_gives_a_link_each_way() {
    let titles = "Ch1 Tx freq,Ch1 Rx freq,Ch2 Tx freq,Ch2 Rx freq";
    let mut found = links(hop(titles, "17755,18765,17810,18820"));
    found.sort();
    assert_eq!(
        found,
        ["Mill → Quay 17755", "Mill → Quay 17810", "Quay → Mill 18765", "Quay → Mill 18820"]
    );
    assert_eq!(links(hop(titles, "17755,18765,,")), BOTH_WAYS);
}

#[test]
fn both_polarisations_give_a_link_each() {
    for (titles, cells) in [("Pol", "H+V"), ("Pol", "XPIC"), ("Pol,Config", "V,2+0 XPIC")] {
        let mut found =
            links(hop(&format!("Freq A,Freq B,{titles}"), &format!("17755,18765,{cells}")));
        found.sort();
        let expected = BOTH_WAYS.map(|link| ["H", "V"].map(|own| format!("{link} {own}")));
        assert_eq!(found, expected.concat(), "{cells}");
    }
}

#[test]
fn a_return_that_has_its_own_row_is_not_doubled() {
    let table =
        hop("Tx freq,Rx freq", "17755,18765") + "\nQuay,55.85,12.52,Mill,55.8,12.5,18765,17755";
    assert_eq!(links(table), BOTH_WAYS);
}
