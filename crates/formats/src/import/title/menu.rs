//! The names that a column can be mapped to, and their labels. The page lists them without the reader.

use super::quantity::{ANTENNA_COLUMNS, RADIO_COLUMNS};
use super::quantity::{QUANTITIES, Quantity};
use crate::import::value::unit::Unit;

/// Each with the start of its names, the end of its labels, and whether it has a quantity.
type Group = (&'static str, &'static str, &'static str, fn(Quantity) -> bool);

const GROUPS: [Group; 6] = [
    ("Transmitting end", "tx_", " · transmitting end", Quantity::is_of_an_end),
    ("Receiving end", "rx_", " · receiving end", |own| {
        own.is_of_an_end() || own == Quantity::Frequency
    }),
    ("Radio", "", "", |quantity| !quantity.is_of_an_end() && !quantity.is_only_of_equipment()),
    ("Station, or both ends", "", "", Quantity::is_of_an_end),
    ("End A of a hop", "a_", " · end A", |own| own <= Quantity::Polarization),
    ("End B of a hop", "b_", " · end B", |own| own <= Quantity::Polarization),
];

/// What a coordinate's name may end in.
const READINGS: [(Quantity, &str, &str); 4] = [
    (Quantity::Latitude, "_s", "Latitude, positive south"),
    (Quantity::Latitude, "_dms", "Latitude as DD.MMSS"),
    (Quantity::Longitude, "_w", "Longitude, positive west"),
    (Quantity::Longitude, "_dms", "Longitude as DD.MMSS"),
];

/// The name and the label of each choice in a group.
fn choices((_, prefix, suffix, has): Group) -> Vec<(String, String)> {
    let mut choices = Vec::new();
    for (quantity, _, label) in QUANTITIES.into_iter().filter(|(quantity, ..)| has(*quantity)) {
        let is_offered =
            |&unit: &Unit| unit != Unit::Degree && (unit, quantity) != (Unit::Db, Quantity::Gain);
        let units: Vec<Unit> = quantity.units().iter().copied().filter(is_offered).collect();
        let plain = quantity.column_name(prefix, None);
        choices.extend(units.is_empty().then(|| (plain.clone(), format!("{label}{suffix}"))));
        choices.extend(units.into_iter().map(|unit| {
            (
                quantity.column_name(prefix, Some(unit)),
                format!("{label} ({}){suffix}", unit.symbol()),
            )
        }));
        let readings = READINGS.iter().filter(|(own, ..)| *own == quantity);
        choices
            .extend(readings.map(|(_, ending, label)| {
                (format!("{plain}{ending}"), format!("{label}{suffix}"))
            }));
    }
    choices
}

/// Every name that a column can be mapped to, in groups with a title each.
pub fn meaning_names() -> Vec<(&'static str, Vec<String>)> {
    GROUPS.into_iter().map(|group| (group.0, names(group))).collect()
}

/// The same for a table of radios or antennas.
pub fn equipment_names() -> Vec<(&'static str, Vec<String>)> {
    let groups: [Group; 2] = [
        ("Radios", "", "", |quantity| RADIO_COLUMNS.contains(&quantity)),
        ("Antennas", "", "", |quantity| ANTENNA_COLUMNS.contains(&quantity)),
    ];
    groups.into_iter().map(|group| (group.0, names(group))).collect()
}

fn names(group: Group) -> Vec<String> {
    choices(group).into_iter().map(|(name, _)| name).collect()
}

/// Words for one of Skyhop's own column names.
///
/// ```
/// use skyhop_formats::import::meaning_label;
/// assert_eq!(meaning_label("b_power_dbm"), "Power (dBm) · end B");
/// assert_eq!(meaning_label("freq_mhz_ch2"), "Frequency (MHz) · channel 2");
/// ```
pub fn meaning_label(name: &str) -> String {
    // A radio's `tx_min_dbm` names no end.
    let of_equipment = choices(("", "", "", Quantity::is_only_of_equipment));
    if let Some((_, label)) = of_equipment.into_iter().find(|(known, _)| known == name) {
        return label;
    }
    let group =
        GROUPS.iter().find(|(_, prefix, ..)| !prefix.is_empty() && name.starts_with(prefix));
    let (prefix, suffix) = group.map_or(("", ""), |&(_, prefix, suffix, _)| (prefix, suffix));
    let rest = &name[prefix.len()..];
    let flows = [("tx_", ", sending"), ("rx_", ", receiving")];
    let flow = flows.into_iter().find_map(|(mark, flow)| Some((rest.strip_prefix(mark)?, flow)));
    let (rest, flow) = flow.unwrap_or((rest, ""));
    let (rest, channel) = match rest.rsplit_once("_ch") {
        Some((rest, number)) => (rest, format!(" · channel {number}")),
        None => (rest, String::new()),
    };
    let rest = if rest.starts_with("loss") { format!("feeder_{rest}") } else { rest.into() };
    let reading =
        READINGS.iter().find(|(own, ending, _)| rest == format!("{}{ending}", own.name()));
    let measure = QUANTITIES.iter().find_map(|&(quantity, _, label)| {
        let mut units = quantity.units().iter().copied().map(Some).chain([None]).rev();
        let unit = units.find(|&unit| quantity.column_name("", unit) == rest)?;
        Some(unit.map_or(label.into(), |unit| format!("{label} ({})", unit.symbol())))
    });
    let label = reading.map(|(.., label)| label.to_string()).or(measure).unwrap_or(rest);
    format!("{label}{flow}{suffix}{channel}")
}
