//! A drawing as a table of links and a list of sites.

use super::features::{Drawing, Feature, Vertex};
use super::hops::Anchors;
use crate::error::{DrawingError, ReadError};
use crate::import::grid::{Sheet, Source, Usage, number_text};
use crate::import::title::is_own_file;
use skyhop_planner::wording::{counted, listed};
use std::collections::BTreeMap;

/// What QGIS and Google Earth add to each feature to draw it.
const STYLING: [&str; 12] = [
    "altitudeMode",
    "tessellate",
    "extrude",
    "visibility",
    "drawOrder",
    "icon",
    "styleUrl",
    "styleHash",
    "stroke",
    "stroke-width",
    "stroke-opacity",
    "marker-color",
];

/// A feature's number and its cells, each with its title.
type Entry = (usize, Vec<(String, String)>);

impl Drawing {
    pub fn sheets(&mut self) -> Result<Vec<Sheet>, ReadError> {
        if self.pins.is_empty() && self.lines.is_empty() {
            return Err(DrawingError::Empty.into());
        }
        let mut anchors = Anchors::default();
        self.pins.iter().for_each(|pin| anchors.add(pin.vertices[0].place));
        let mut links = Vec::new();
        let mut bent = Vec::new();
        for line in &self.lines {
            let hops = anchors.hops(line);
            bent.extend((hops.len() > 1).then(|| format!("feature {}", line.number)));
            links.extend(hops.into_iter().map(|hop| link_entry(line, hop)));
        }
        if !bent.is_empty() {
            self.notices.push(format!(
                "A line with corners is read as a hop from each corner to the next: {}.",
                listed(bent)
            ));
        }
        if anchors.moved > 0 {
            let ends = counted(anchors.moved, "line end");
            self.notices.push(format!(
                "To meet a pin or another line, {ends} moved by at most {:.0} m.",
                anchors.farthest_m
            ));
        }
        let sites: Vec<Entry> = self.pins.iter().map(site_entry).collect();
        let mut usage = Usage::default();
        let tables = [("the lines", links), ("the pins", sites)]
            .into_iter()
            .filter(|(_, entries)| !entries.is_empty());
        tables.map(|(name, entries)| sheet(name, &entries, &mut usage)).collect()
    }
}

fn place_cells(prefix: &str, vertex: Vertex) -> impl Iterator<Item = (String, String)> {
    let cells = [
        ("lat", Some(vertex.place.lat_deg)),
        ("lon", Some(vertex.place.lon_deg)),
        ("height_m", vertex.height_m),
    ];
    cells
        .into_iter()
        .filter_map(move |(title, value)| Some((format!("{prefix}{title}"), number_text(value?))))
}

fn properties(feature: &Feature) -> impl Iterator<Item = (String, String)> {
    feature.properties.iter().filter(|(title, _)| !STYLING.contains(&title.as_str())).cloned()
}

/// Skyhop draws each direction, and names it after its ends.
fn link_entry(line: &Feature, [from, to]: [Vertex; 2]) -> Entry {
    let is_own =
        is_own_file(&Vec::from_iter(line.properties.iter().map(|(title, _)| title.clone())));
    let [first, second] = if is_own { ["tx_", "rx_"] } else { ["a_", "b_"] };
    let renamed = properties(line).filter_map(|(title, text)| match title.as_str() {
        "name" if is_own => None,
        "from" if is_own => Some(("tx_name".into(), text)),
        "to" if is_own => Some(("rx_name".into(), text)),
        _ => Some((title, text)),
    });
    (line.number, place_cells(first, from).chain(place_cells(second, to)).chain(renamed).collect())
}

/// In Skyhop's KML, a pin that has figures is a dish.
fn site_entry(pin: &Feature) -> Entry {
    let has_figures = pin.property("Modem (Mbit/s)").is_some();
    let renamed = properties(pin).filter_map(|(title, text)| match title.as_str() {
        "Carrier (MHz)" if has_figures => Some(("dish_freq_mhz".into(), text)),
        "Width (MHz)" if has_figures => Some(("dish".into(), "yes".into())),
        "Pol." if has_figures => None,
        _ => Some((title, text)),
    });
    (pin.number, place_cells("", pin.vertices[0]).chain(renamed).collect())
}

/// The header is a row before all the features.
fn sheet(name: &str, entries: &[Entry], usage: &mut Usage) -> Result<Sheet, ReadError> {
    let mut sheet = Sheet::new(name, Source::Drawing);
    let mut columns: BTreeMap<&str, usize> = BTreeMap::new();
    for (title, _) in entries.iter().flat_map(|(_, cells)| cells) {
        let next = columns.len();
        if *columns.entry(title).or_insert(next) == next {
            sheet.put(0, next, title, usage)?;
        }
    }
    // The hops of one line share its number, but each is a row.
    for (row, (_, cells)) in (1..).zip(entries) {
        cells
            .iter()
            .rev()
            .try_for_each(|(title, text)| sheet.put(row, columns[title.as_str()], text, usage))?;
    }
    sheet.rows.iter_mut().skip(1).zip(entries).for_each(|(row, (number, _))| row.number = *number);
    Ok(sheet)
}
