//! ITU's digital maps of the climate. They may not be bundled, so a user brings them.

use crate::error::ClimateError;
use serde::{Deserialize, Serialize};
use skyhop_planner::climate::MapExcerpt;
use skyhop_planner::{Draft, Faults};
use skyhop_propagation::geometry::LatLon;

/// A grid of figures in text, with no header.
struct Layout {
    rows: usize,
    columns: usize,
    /// The first row's latitude and the first column's longitude. Each grid covers the globe.
    first_deg: [f64; 2],
    /// Where maps of other things have the same size, its name has one of these.
    names: &'static [&'static str],
    title: &'static str,
    unit: &'static str,
    key: &'static str,
    /// Added to the map's figure to give the setting.
    offset: f64,
}

const LAYOUTS: [Layout; 4] = [
    Layout {
        rows: 1441,
        columns: 2881,
        first_deg: [-90.0, -180.0],
        names: &[""],
        title: "rain rate (P.837-7)",
        unit: "mm/h",
        key: "rain.map_mm_h",
        offset: 0.0,
    },
    Layout {
        rows: 121,
        columns: 241,
        first_deg: [90.0, 0.0],
        names: &[""],
        title: "rain height (P.839-4)",
        unit: "km",
        key: "rain.height_km",
        offset: 0.36,
    },
    Layout {
        rows: 241,
        columns: 481,
        first_deg: [90.0, 0.0],
        names: &["dn65m_01d00", "dndz_01"],
        title: "refractivity gradient (P.453)",
        unit: "N/km",
        key: "multipath.dn1",
        offset: 0.0,
    },
    Layout {
        rows: 361,
        columns: 721,
        first_deg: [90.0, 0.0],
        names: &["gtopo"],
        title: "terrain roughness (P.530)",
        unit: "m",
        key: "multipath.roughness_m",
        offset: 0.0,
    },
];

/// One of ITU's maps.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClimateMap {
    layout: usize,
    values: Vec<f32>,
}

fn figures(line: &str) -> impl Iterator<Item = Option<f32>> {
    let words = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().ok().filter(|value: &f32| value.is_finite()))
}

/// `None` where the text is no such grid.
pub(crate) fn read(name: &str, text: &str) -> Option<Result<ClimateMap, ClimateError>> {
    let lines = || text.lines().filter(|line| !line.trim().is_empty());
    let columns = figures(lines().next()?).collect::<Option<Vec<f32>>>()?.len();
    let place = LAYOUTS.iter().position(|own| own.columns == columns)?;
    let layout = &LAYOUTS[place];
    let values: Option<Vec<f32>> = lines().take(layout.rows + 1).flat_map(figures).collect();
    let Some(values) = values.filter(|own| own.len() == layout.rows * columns) else {
        return Some(Err(ClimateError::Shape { title: layout.title, rows: layout.rows, columns }));
    };
    let mut rows = values.chunks(columns);
    let is_of_coordinates = rows.clone().all(|row| row.iter().all(|&own| own == row[0]))
        && values[0].abs() == 90.0
        || rows.all(|row| row == &values[..columns]) && values[columns - 1] - values[0] == 360.0;
    Some(if is_of_coordinates {
        Err(ClimateError::OnlyCoordinates)
    } else if !layout.names.iter().any(|own| name.to_lowercase().contains(own)) {
        Err(ClimateError::Name { title: layout.title, names: layout.names })
    } else {
        Ok(ClimateMap { layout: place, values })
    })
}

impl ClimateMap {
    /// Bilinear, as in P.1144.
    fn at(&self, layout: &Layout, place: LatLon) -> f64 {
        let step_deg = 180.0 / (layout.rows - 1) as f64;
        let locate = |cells: f64, count: usize| {
            let index = (cells as usize).min(count - 2);
            [(index, 1.0 - (cells - index as f64)), (index + 1, cells - index as f64)]
        };
        let rows = locate((place.lat_deg - layout.first_deg[0]).abs() / step_deg, layout.rows);
        let columns = locate(
            (place.lon_deg - layout.first_deg[1]).rem_euclid(360.0) / step_deg,
            layout.columns,
        );
        let corners = rows.into_iter().flat_map(|(row, down)| {
            columns.map(|(column, across)| {
                down * across * f64::from(self.values[row * layout.columns + column])
            })
        });
        corners.sum::<f64>() + layout.offset
    }

    /// The samples around every station and hop, those set aside too.
    fn excerpt(&self, layout: &Layout, draft: &Draft) -> Result<MapExcerpt, String> {
        let network = draft.network.whole();
        let stations = network.stations.iter().map(|station| station.place());
        let places = Vec::from_iter(
            stations.chain((0..network.links.len()).map(|link| network.midpoint(link))),
        );
        MapExcerpt::around(layout.key, layout.rows as u32, &places, |place| self.at(layout, place))
            .map_err(|error| error.to_string())
    }

    /// Sets its figure at the network's centre, and keeps its samples around the network for
    /// `rain.by_place`. Returns a sentence that says so.
    pub fn apply(&self, draft: &mut Draft) -> Result<String, Faults> {
        let layout = &LAYOUTS[self.layout];
        let places = || draft.network.stations.iter().map(|station| station.place());
        let centre = LatLon::mean(places()).ok_or_else(|| {
            "Open a network first, so that the map has a place to be read at".to_owned()
        })?;
        let rounded = |value: f64| (100.0 * value).round() / 100.0;
        let [least, most] = [f64::min, f64::max].map(|pick| {
            places().map(|place| rounded(self.at(layout, place))).reduce(pick).unwrap_or_default()
        });
        let value = rounded(self.at(layout, centre));
        // P.530 takes flatter ground than this as 1 m.
        let value = if layout.key == "multipath.roughness_m" { value.max(1.0) } else { value };
        let excerpt = self.excerpt(layout, draft)?;
        draft.settings.set(layout.key, &value.to_string())?;
        if layout.key == "rain.height_km" {
            draft.settings.set("rain.height_from_latitude", "off")?;
        }
        draft.climate.retain(|kept| kept.key() != layout.key);
        draft.climate.push(excerpt);
        let takers = match draft.settings.rain_by_place {
            true => "Each hop and dish takes that of its own place",
            false => "All links take that",
        };
        Ok(format!(
            "By ITU's map, the {} at the network's centre is {value} {}. {takers}; \
             at the stations it runs from {least} to {most}.",
            layout.title, layout.unit
        ))
    }
}
