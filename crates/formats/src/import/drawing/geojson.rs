//! GeoJSON (RFC 7946), and the older kind with a `crs` that QGIS still writes.

use super::features::{Drawing, Vertex};
use crate::crs::Crs;
use crate::error::{DrawingError, ReadError};
use crate::import::grid::number_text;
use serde_json::Value;
use skyhop_propagation::geometry::LatLon;

impl Drawing {
    /// `named_crs` is the user's, for a file that names none.
    pub fn from_geojson(text: &str, named_crs: Option<&str>) -> Result<Self, ReadError> {
        let root: Value = serde_json::from_str(text)
            .map_err(|error| DrawingError::GeoJson { reason: error.to_string() })?;
        let own_crs =
            root["crs"]["properties"]["name"].as_str().filter(|name| !name.ends_with("CRS84"));
        let crs = own_crs
            .and_then(|name| name.rsplit(':').next())
            .or(named_crs)
            .map(Crs::named)
            .transpose()?;
        let features =
            root["features"].as_array().map_or(std::slice::from_ref(&root), Vec::as_slice);
        let mut drawing = Self::default();
        for (number, feature) in (1..).zip(features) {
            let geometry = feature.get("geometry").unwrap_or(feature);
            let shapes =
                shapes(geometry, crs.as_ref()).ok_or(DrawingError::NoPlace { feature: number })?;
            let properties = feature["properties"].as_object().into_iter().flatten();
            let properties: Vec<_> =
                properties.map(|(title, value)| (title.clone(), text_of(value))).collect();
            drawing.add(number, &properties, shapes)?;
        }
        Ok(drawing)
    }
}

fn text_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => {
            number.as_f64().map(number_text).unwrap_or_default()
        }
        other => other.to_string(),
    }
}

/// The pins and lines of a geometry. A third coordinate is over the ellipsoid, and of no use.
fn shapes(geometry: &Value, crs: Option<&Crs>) -> Option<Vec<Vec<Vertex>>> {
    let vertex = |position: &Value| {
        let [x, y] = [position[0].as_f64()?, position[1].as_f64()?];
        let place = crs.map_or(Some(LatLon::new(y, x)), |crs| crs.to_wgs84([x, y]))?;
        Some(Vertex { place, height_m: None })
    };
    let line =
        |positions: &Value| positions.as_array()?.iter().map(vertex).collect::<Option<Vec<_>>>();
    let coordinates = &geometry["coordinates"];
    match geometry["type"].as_str().unwrap_or_default() {
        "Point" => Some(vec![vec![vertex(coordinates)?]]),
        "MultiPoint" => Some(line(coordinates)?.into_iter().map(|own| vec![own]).collect()),
        "LineString" => Some(vec![line(coordinates)?]),
        "MultiLineString" => coordinates.as_array()?.iter().map(line).collect(),
        "GeometryCollection" => {
            let parts = geometry["geometries"].as_array()?.iter().map(|part| shapes(part, crs));
            Some(parts.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => Some(Vec::new()),
    }
}
