//! Pins and lines, with their properties.

use crate::error::{DrawingError, ReadError};
use crate::limits::{DRAWING_POINTS, TABLE_COLUMNS, TABLE_ROWS};
use skyhop_propagation::geometry::LatLon;

#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub place: LatLon,
    /// Above ground.
    pub height_m: Option<f64>,
}

pub(super) struct Feature {
    /// Its place in the file, from 1.
    pub number: usize,
    /// Titles and texts. Its name is among them, as `name`.
    pub properties: Vec<(String, String)>,
    /// A pin has one.
    pub vertices: Vec<Vertex>,
}

impl Feature {
    pub fn property(&self, title: &str) -> Option<&str> {
        self.properties.iter().find(|(own, _)| own == title).map(|(_, text)| text.as_str())
    }
}

#[derive(Default)]
pub(crate) struct Drawing {
    pub(super) pins: Vec<Feature>,
    pub(super) lines: Vec<Feature>,
    pub notices: Vec<String>,
    /// Each with its place and its reason.
    pub left_out: Vec<(String, &'static str)>,
    points: usize,
}

impl Drawing {
    /// Adds the pins and lines of one placemark or feature. One that has none is listed.
    pub(super) fn add(
        &mut self,
        number: usize,
        properties: &[(String, String)],
        shapes: Vec<Vec<Vertex>>,
    ) -> Result<(), ReadError> {
        if shapes.iter().all(Vec::is_empty) {
            self.left_out.push((format!("feature {number}"), "as neither a pin nor a line"));
        }
        for vertices in joined(shapes) {
            self.points += vertices.len() + properties.len();
            let features = self.pins.len() + self.lines.len();
            if features >= TABLE_ROWS
                || self.points > DRAWING_POINTS
                || properties.len() > TABLE_COLUMNS
            {
                return Err(DrawingError::TooLarge { feature: number }.into());
            }
            if let Some(Vertex { place, .. }) = vertices
                .iter()
                .find(|own| !(own.place.lat_deg.abs() <= 90.0 && own.place.lon_deg.abs() <= 180.0))
            {
                let [x, y] = [place.lon_deg, place.lat_deg];
                return Err(DrawingError::OffTheGlobe { feature: number, x, y }.into());
            }
            let list = if vertices.len() == 1 { &mut self.pins } else { &mut self.lines };
            list.push(Feature { number, properties: properties.into(), vertices });
        }
        Ok(())
    }
}

/// A line that was cut at 180° is one line again.
fn joined(shapes: Vec<Vec<Vertex>>) -> Vec<Vec<Vertex>> {
    let mut whole: Vec<Vec<Vertex>> = Vec::new();
    for shape in shapes.into_iter().filter(|shape| !shape.is_empty()) {
        let is_cut_before = |before: &&mut Vec<Vertex>| {
            let (end, start) = (before[before.len() - 1].place, shape[0].place);
            before.len() > 1
                && end.lon_deg.abs() == 180.0
                && end.lon_deg == -start.lon_deg
                && end.lat_deg == start.lat_deg
        };
        match whole.last_mut().filter(is_cut_before) {
            Some(before) => {
                before.pop();
                before.extend(&shape[1..]);
            }
            None => whole.push(shape),
        }
    }
    whole
}
