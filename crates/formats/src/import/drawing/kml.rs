//! KML, as Google Earth, QGIS and Skyhop write it.

use super::features::{Drawing, Vertex};
use crate::error::{DrawingError, ReadError};
use crate::xml::{attribute, text_of};
use quick_xml::events::Event;
use skyhop_propagation::geometry::LatLon;

pub(crate) fn is_kml(text: &str) -> bool {
    let start: String = text.trim_start().chars().take(2_000).collect();
    start.starts_with('<') && (start.contains("<kml") || start.contains(":kml"))
}

#[derive(Default)]
struct Placemark {
    properties: Vec<(String, String)>,
    shapes: Vec<Vec<Vertex>>,
    /// The pin or line that is being read.
    shape: Option<Shape>,
    /// That of the `Data` element that is being read.
    data_title: Option<String>,
}

#[derive(Default)]
struct Shape {
    coordinates: String,
    is_above_ground: bool,
}

/// The start of some text that stands where a point should.
struct NoPoint(String);

impl Drawing {
    pub fn from_kml(text: &str) -> Result<Self, ReadError> {
        let unreadable = |error: quick_xml::Error| DrawingError::Kml { reason: error.to_string() };
        let mut xml = quick_xml::Reader::from_str(text);
        xml.config_mut().expand_empty_elements = true;
        let mut drawing = Self::default();
        let mut placemark: Option<Placemark> = None;
        let mut content = String::new();
        let mut number = 0;
        let mut depth = 0_usize;
        loop {
            match xml.read_event().map_err(unreadable)? {
                Event::Start(tag) => {
                    content.clear();
                    depth += 1;
                    match (tag.local_name().as_ref(), &mut placemark) {
                        ("Placemark", _) => placemark = Some(Placemark::default()),
                        ("Point" | "LineString", Some(own)) => own.shape = Some(Shape::default()),
                        ("Data" | "SimpleData", Some(own)) => {
                            own.data_title = attribute(&tag, "name")
                        }
                        ("NetworkLink", _) => {
                            drawing.notices =
                                vec!["The KML links to other files, which are not fetched.".into()]
                        }
                        _ => {}
                    }
                }
                Event::End(tag) => {
                    depth = depth.saturating_sub(1);
                    let name = tag.local_name();
                    if let Some(done) = placemark.take_if(|_| name.as_ref() == "Placemark") {
                        number += 1;
                        drawing.add(number, &done.properties, done.shapes)?;
                    } else if let Some(own) = &mut placemark {
                        own.close(name.as_ref(), content.trim()).map_err(|NoPoint(text)| {
                            DrawingError::Point { feature: number + 1, text }
                        })?;
                    }
                }
                Event::Eof if depth > 0 => {
                    return Err(DrawingError::Kml { reason: "it is cut short".into() }.into());
                }
                Event::Eof => return Ok(drawing),
                other => content += &text_of(&other).map_err(unreadable)?,
            }
        }
    }
}

impl Placemark {
    /// Takes in an element that has ended. It fails with a point that is none.
    fn close(&mut self, element: &str, content: &str) -> Result<(), NoPoint> {
        match (element, &mut self.shape) {
            ("description", _) if !table_in(content).is_empty() => {
                self.properties.extend(table_in(content))
            }
            ("name" | "description", _) if !content.is_empty() => {
                self.properties.push((element.into(), content.into()))
            }
            ("value" | "SimpleData", _) => {
                self.properties.extend(self.data_title.take().map(|title| (title, content.into())))
            }
            ("coordinates", Some(shape)) => shape.coordinates = content.into(),
            ("altitudeMode", Some(shape)) => shape.is_above_ground = content == "relativeToGround",
            ("Point" | "LineString", _) => {
                self.shapes.extend(self.shape.take().map(Shape::vertices).transpose()?)
            }
            _ => {}
        }
        Ok(())
    }
}

/// ArcGIS writes a feature's properties into its description, as a table with two cells to a row.
fn table_in(html: &str) -> Vec<(String, String)> {
    let without_tags = |cell: &str| -> String {
        let text: String =
            cell.split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect();
        quick_xml::escape::unescape(&text).map_or(text.clone(), Into::into).trim().into()
    };
    let property = |row: &str| {
        let row = row.replace("<th", "<td");
        match Vec::from_iter(row.split("<td").skip(1).map(without_tags)).as_slice() {
            [title, text] if !title.is_empty() => Some((title.clone(), text.clone())),
            _ => None,
        }
    };
    html.split("<tr").skip(1).filter_map(property).collect()
}

impl Shape {
    fn vertices(self) -> Result<Vec<Vertex>, NoPoint> {
        let vertex = |point: &str| {
            let numbers: Result<Vec<f64>, _> = point.split(',').map(str::parse).collect();
            match numbers.as_deref() {
                Ok(&[lon_deg, lat_deg, ref rest @ ..]) if rest.len() < 2 => {
                    let height_m = rest
                        .first()
                        .copied()
                        .filter(|&height_m| self.is_above_ground && height_m > 0.0);
                    Ok(Vertex { place: LatLon::new(lat_deg, lon_deg), height_m })
                }
                _ => Err(NoPoint(point.chars().take(60).collect())),
            }
        };
        self.coordinates.replace(", ", ",").split_whitespace().map(vertex).collect()
    }
}
