//! What the readers of workbooks and KML need of XML alike.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use std::io::BufRead;

/// By its name without a namespace.
pub(crate) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|own| own.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}

/// The text that an event adds to its element. Most add none.
pub(crate) fn text_of(event: &Event) -> Result<String, quick_xml::Error> {
    Ok(match event {
        Event::Text(part) => part.xml10_content().into_owned(),
        Event::CData(part) => part.xml10_content().into_owned(),
        Event::GeneralRef(entity) => match entity.resolve_char_ref()? {
            Some(letter) => letter.into(),
            None => resolve_predefined_entity(entity).unwrap_or_default().into(),
        },
        _ => String::new(),
    })
}

/// Calls `visit` with each opening tag.
pub(crate) fn for_each_tag(
    source: impl BufRead,
    mut visit: impl FnMut(&BytesStart),
) -> Result<(), quick_xml::Error> {
    let mut xml = quick_xml::Reader::from_reader(source);
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer)? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
