//! Tables of radios and of antennas. All their figures are synthetic.

use crate::hops::hop;
use crate::support::*;
use skyhop_formats::import::{Import, ImportOptions, equipment_names, meaning_label};
use skyhop_formats::{Content, read};
use skyhop_planner::equipment::{AntennaModel, Equipment, Mode, Radio};
use skyhop_planner::{Band, Figures};
use std::io::Cursor;

pub const RADIOS: &str = "\
radio,band_ghz,width_mhz,modulation,rate_mbps,threshold_dbm,tx_min_dbm,tx_max_dbm,noise_figure_db,xpif_db,cost
R-20,18,28,QPSK,40,-87.5,0,20,5.5,22,1200
R-20,18,28,256-QAM,170,-68,0,10,5.5,22,1200
";
pub const ANTENNAS: &str =
    "antenna,band_ghz,gain_dbi,diameter_m,pattern,cost\nHP 2,18,39.1,0.6,etsi-3,300\n";

fn radios() -> Vec<Radio> {
    let modes = vec![
        Mode::new("QPSK", 40.0, -87.5).sent_at(0.0, 20.0),
        Mode::new("256-QAM", 170.0, -68.0).sent_at(0.0, 10.0),
    ];
    let mut radio = Radio::new("R-20", Band::SHARED, 28.0, modes);
    [radio.noise_figure_db, radio.xpif_db, radio.cost] = [5.5, 22.0, 1200.0].map(Some);
    vec![radio]
}

fn antennas() -> Vec<AntennaModel> {
    let mut antenna = AntennaModel::new("HP 2", Band::SHARED, 39.1);
    (antenna.diameter_m, antenna.pattern, antenna.cost) =
        (Some(0.6), Some("etsi-3".into()), Some(300.0));
    vec![antenna]
}

#[track_caller]
fn table_with(bytes: impl AsRef<[u8]>, options: &ImportOptions) -> Import {
    match read("table", Cursor::new(bytes.as_ref()), options) {
        Ok(Content::Equipment(import)) => import,
        other => panic!("expected equipment, found {other:?}"),
    }
}

#[track_caller]
fn table(bytes: impl AsRef<[u8]>) -> Import {
    table_with(bytes, &ImportOptions::default())
}

#[track_caller]
pub fn equipment(bytes: impl AsRef<[u8]>) -> Equipment {
    let import = table(bytes);
    assert!(import.faults.0.is_empty(), "{}", import.faults);
    import.equipment
}

fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number),
                    Err(_) => sheet.write(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn skyhops_own_titles_need_no_preview() {
    assert_eq!((equipment(RADIOS).radios, equipment(ANTENNAS).antennas), (radios(), antennas()));
    for text in [RADIOS, ANTENNAS] {
        assert_eq!(table(text).account(), [""; 0]);
    }
}

#[test]
fn the_example_tables_read_as_they_are() {
    let example =
        |name: &str| table(skyhop_testkit::read(&skyhop_testkit::repo_path("examples").join(name)));
    for (name, counts) in
        [("radios.csv", "1 radio with 8 thresholds"), ("antennas.csv", "3 antennas")]
    {
        assert_eq!(
            (example(name).counts().as_str(), example(name).needs_preview()),
            (counts, false)
        );
    }
}

#[test]
fn radios_have_many_spellings() {
    for text in [
        "Datasheet\n\nModel;Frequency band;Channel spacing (MHz);Modulation;Capacity (Gbit/s);Rx sensitivity BER 10-3 (dBm);Rx threshold @ BER 1e-6 (dBm);Min Tx power (dBm);Tx power (mW);NF (dB);XPIC gain (dB);Price (EUR)\n\
         R-20;17,7-19,7 GHz;28;QPSK;0,04;-90;−87,5;0;100;5,5;22;€ 1.200\nr-20;18 GHz;28;256-QAM;0,17;-70;-68;0;10;;;",
        "Gerät\tBand\tKanalbreite\tModulation\tDatenrate\tEmpfindlichkeit\tLeistung min\tLeistung max\tRauschzahl\tXPIF\tPreis\n\
         \tGHz\tMHz\t\tMbit/s\tdBm\tdBW\tdBW\tdB\tdB\t\n\
         R-20\t18\t28\tQPSK\t40\t-87.5\t-30\t-10\t5.5\t22\t1200\nR-20\t18\t28\t256-QAM\t170\t-68\t-30\t-20\t5.5\t22\t1200",
    ] {
        assert_eq!(equipment(text).radios, radios(), "{text}");
    }
    let by_points =
        RADIOS.replace("modulation", "QAM").replace("QPSK", "4").replace("256-QAM", "256");
    assert_eq!(equipment(by_points).radios, radios());
    let utf_16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(RADIOS.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    assert_eq!(equipment(utf_16).radios, radios());
}

#[test]
fn antennas_have_many_spellings() {
    let text = "Model,Frequency range (MHz),Gain low band (dBi),Gain mid band (dBd),Size (cm),ETSI class,Price,Weight (kg)\nHP 2,17700-19700,38.6,36.95,60,Class 3,$300,7";
    assert_eq!(equipment(text).antennas, antennas());
    let pasted = "antenna,band,gain,diameter,pattern,cost\n,GHz,dBi,m,,€\nHP\u{a0}2,1.8E+01,39.1,0.6,etsi-3,300";
    assert_eq!(equipment(pasted).antennas, antennas());
    assert_notes(&table(text), "Weight (kg). They are left out.");
}

#[test]
fn a_row_may_hold_for_several_bands() {
    for (cell, bands_ghz) in [
        ("5.925-7.125", &[6.0, 6.5][..]),
        ("7/8", &[7.0, 8.0]),
        ("71-76/81-86", &[80.0]),
        ("E-band", &[80.0]),
        ("21.2-23.6 GHz", &[23.0]),
        ("10.7 to 11.7", &[11.0]),
    ] {
        let antennas = equipment(format!("antenna,band_ghz,gain_dbi\nHP 2,{cell},39")).antennas;
        assert_eq!(
            Vec::from_iter(antennas.iter().map(|antenna| antenna.band.ghz())),
            bands_ghz,
            "{cell}"
        );
    }
}

#[test]
fn a_bad_cell_is_named_by_its_row_and_column() {
    for (sound, bad, fault) in [
        ("170,-68", "170,68", "Row 3, column threshold_dbm: found \"68\"; expected -130 to -1 dBm"),
        ("170,-68", "170,", "Row 3, column threshold_dbm: it is empty"),
        ("QPSK,40", "QPSK,fast", "Row 2, column rate_mbps: found \"fast\""),
        ("QPSK,40", "QPSK,0", "Row 2, column rate_mbps: found \"0\""),
        ("QPSK", "", "Row 2, column modulation: it is empty"),
        ("R-20,18,28,256", ",18,28,256", "Row 3, column radio: it is empty"),
        ("18,28,QPSK", "2.4,28,QPSK", "Row 2, column band_ghz: found \"2.4\""),
        ("18,28,QPSK", "18,2000,QPSK", "Row 2, column width_mhz: found \"2000\""),
        (
            "0,10",
            "15,10",
            "Row 3, column tx_min_dbm: found \"15\"; expected at most the greatest power, 10 dBm",
        ),
        ("256-QAM,170", "qpsk,40", "Row 3, column threshold_dbm: found -68, but row 2 gives -87.5"),
        ("10,5.5", "10,7", "Row 3, column noise_figure_db: found 7, but an earlier row gives 5.5"),
        ("20,5.5,22,1200", "20,5.5,22,-1", "Row 2, column cost: found \"-1\""),
        ("20,5.5,22,1200", "20,5.5,22,1,200", "Row 2: it has 12 cells, but the header has 11"),
        ("threshold_dbm", "remarks", "Row 1: no column was found for threshold_dbm"),
        ("tx_max_dbm", "tx_max", "Column \"tx_max\" has no unit"),
        ("rate_mbps", "Rate (kbps)", "\"kbps\" is no known unit of rate"),
    ] {
        assert_says(&table(RADIOS.replace(sound, bad)).faults.to_string(), fault);
    }
    for (rows, fault) in [
        ("HP 2,18,390", "Row 2, column gain_dbi: found \"390\""),
        ("HP 2,18,39\nhp 2,18,40", "Row 3, column gain_dbi: found 40, but row 2 gives 39"),
        ("", "holds no radios and no antennas"),
    ] {
        assert_says(&table(format!("antenna,band_ghz,gain_dbi\n{rows}")).faults.to_string(), fault);
    }
}

#[test]
fn what_is_sound_but_unlikely_is_a_question() {
    let questions = table(RADIOS.replace("-68", "-88")).questions;
    assert_eq!(
        questions,
        ["Is the threshold right? It is lower than that of a slower modulation: row 3."]
    );
}

#[test]
fn unknown_titles_can_be_mapped() {
    let text = "A,B,C\nHP 2,18,39";
    let options = ImportOptions { as_equipment: true, ..ImportOptions::default() };
    assert_says(
        &table_with(text, &options).faults.to_string(),
        "no column was found for radio or antenna",
    );
    let options = ImportOptions {
        as_equipment: true,
        ..mapping(&[("A", "antenna"), ("2", "band_ghz"), ("c", "gain_dbi")])
    };
    let import = table_with(text, &options);
    assert_eq!(import.equipment.antennas, [AntennaModel::new("HP 2", Band::SHARED, 39.0)]);
    let saved = ImportOptions { mappings: import.mappings, ..ImportOptions::default() };
    assert_eq!(table_with(text, &saved).equipment, import.equipment);
}

#[test]
fn each_name_in_the_menu_reads_back_as_itself() {
    let options = ImportOptions { as_equipment: true, ..ImportOptions::default() };
    for name in equipment_names().into_iter().flat_map(|(_, names)| names) {
        let import = table_with(format!("{name},remarks\nodd,even"), &options);
        assert_eq!(import.columns[0].meaning.as_ref(), Some(&name));
        assert!(!meaning_label(&name).contains(['_', '·']), "{name}");
    }
}

#[test]
fn a_network_with_unknown_coordinates_is_no_equipment() {
    let table = "Name,Phi,Lambda,Frequency (GHz),Gain (dBi)\nMill,48.1,9.1,18,39";
    assert_says(&refusal("a.csv", table), "No column was found for lat and lon");
}

#[test]
fn a_workbook_may_hold_both_kinds_and_a_network_too() {
    let both = equipment(workbook(&[
        ("Notes", "Prices of May"),
        ("Radios", RADIOS),
        ("Antennas", ANTENNAS),
    ]));
    assert_eq!((&both.radios, &both.antennas), (&radios(), &antennas()));
    let bad = RADIOS.replace("-68", "68");
    let faults = table(workbook(&[("Radios", &bad), ("Antennas", ANTENNAS)])).faults;
    assert_says(&faults.to_string(), "Row 3 of Radios, column threshold_dbm");

    let hops = hop("radio,antenna,EIRP (dBW)", "R-20,HP 2,25");
    let whole = import(workbook(&[("Radios", RADIOS), ("Hops", &hops), ("Antennas", ANTENNAS)]));
    let link = &whole.network.links[0];
    assert_eq!((link.tx.gain_dbi, link.power_dbw, link.assumed), (39.1, -14.1, Figures::HEIGHTS));
    assert_eq!(whole.equipment, both);
    let partly = import(workbook(&[("Radios", &bad), ("Hops", &hops)]));
    assert!(partly.faults.0.is_empty() && partly.equipment.is_empty());
    assert_says(&partly.questions.concat(), "Row 3 of Radios, column threshold_dbm");
}
