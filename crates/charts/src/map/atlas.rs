//! The finer coasts, the borders and the towns, which a front end loads when it needs them.

use super::outlines::{Outline, unpack};
use skyhop_propagation::geometry::{Ecef, LatLon};
use std::sync::Arc;

/// A clone shares its data, and only a clone is equal.
#[derive(Clone, Debug)]
pub struct Atlas(Arc<(Vec<Outline>, Vec<Town>)>);

/// One of [`Atlas::towns_named`].
#[derive(Clone, Debug, PartialEq)]
pub struct Town {
    /// As GeoNames has it.
    pub name: String,
    /// Its country's two letters.
    pub country: String,
    /// Good to a kilometre.
    pub place: LatLon,
    pub(super) position: Ecef,
    /// The name in lower case, without its accents.
    plain_name: String,
}

impl PartialEq for Atlas {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Town {
    fn read(line: &str) -> Option<Self> {
        let mut fields = line.split('\t');
        let name = fields.next()?.into();
        let country = fields.next()?.into();
        let place = LatLon::new(fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        Some(Self {
            name,
            country,
            place,
            position: place.at_altitude(0.0),
            plain_name: fields.next()?.into(),
        })
    }
}

impl Atlas {
    /// From the two files that `scripts/atlas.mjs` makes.
    pub fn new(outlines: &[u8], towns: &str) -> Self {
        Self(Arc::new((unpack(outlines), towns.lines().filter_map(Town::read).collect())))
    }

    pub(super) fn outlines(&self) -> &[Outline] {
        &self.0.0
    }

    /// The largest first.
    pub(super) fn towns(&self) -> &[Town] {
        &self.0.1
    }

    /// Those with that name and then those that start with it, the largest first. `text` is in lower
    /// case and has no accents. It may end in a comma and a country's two letters.
    pub fn towns_named<'a>(&'a self, text: &'a str) -> impl Iterator<Item = &'a Town> {
        let (name, country) =
            text.split_once(',').map_or((text, ""), |(name, rest)| (name.trim(), rest.trim()));
        let alike = self.towns().iter().filter(move |town| {
            !name.is_empty()
                && town.plain_name.starts_with(name)
                && (country.is_empty() || town.country.eq_ignore_ascii_case(country))
        });
        let is_whole = move |town: &&Town| town.plain_name == name;
        alike.clone().filter(is_whole).chain(alike.filter(move |town| !is_whole(town)))
    }
}
