//! Geostationary Ka-band satellites, and which of them a network can see.

use crate::sort;
use crate::wording::listed;
use skyhop_propagation::geometry::{LatLon, geostationary};

/// Lower than this, hills and the air leave a dish little.
const LEAST_ELEVATION_DEG: f64 = 5.0;
const MOST_NAMED: usize = 3;

/// Each name, and its longitude east in April 2026.
#[rustfmt::skip]
const FLEET: [(&str, f64); 24] = [
    ("ViaSat-1", -115.1), ("EchoStar 19", -97.1), ("Jupiter 3", -95.2), ("ViaSat-3 F1", -88.9),
    ("SGDC", -74.9), ("ViaSat-2", -69.9), ("SES-17", -67.1), ("Inmarsat 5-F2", -55.0),
    ("Hylas 4", -33.5), ("Thor 7", -0.7), ("Eutelsat Konnect VHTS", 2.7), ("Eutelsat Konnect", 7.2),
    ("KA-SAT", 9.0), ("Inmarsat GX5", 11.0), ("Amos-17", 17.0), ("Yahsat 1B", 47.6),
    ("Inmarsat 5-F1", 62.6), ("GSAT-N2", 68.0), ("ChinaSat 26", 125.1), ("Sky Muster 1", 140.3),
    ("Sky Muster 2", 144.8), ("Satria-1", 146.0), ("Kacific-1", 150.0), ("Inmarsat 5-F3", 179.6),
];

/// A satellite that some places can all see. That says nothing of where its beams are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Satellite {
    /// As its operator calls it.
    pub name: &'static str,
    /// East is positive.
    pub lon_deg: f64,
    /// From the place that sees it lowest.
    pub elevation_deg: f64,
}

/// Such as "EchoStar 19 at -97.1° east".
impl std::fmt::Display for Satellite {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} at {}° east", self.name, self.lon_deg)
    }
}

/// The lowest elevation at which any of `places` sees a satellite at `lon_deg`.
pub fn elevation_deg(lon_deg: f64, places: &[LatLon]) -> f64 {
    let position = geostationary(lon_deg);
    places.iter().map(|place| place.look_at(0.0, position).elevation_deg).fold(90.0, f64::min)
}

/// Those that all of `places` can see, the highest first.
pub fn in_sight(places: &[LatLon]) -> Vec<Satellite> {
    let seen = |(name, lon_deg)| Satellite {
        name,
        lon_deg,
        elevation_deg: elevation_deg(lon_deg, places),
    };
    let mut all = FLEET.map(seen).to_vec();
    all.retain(|own| own.elevation_deg >= LEAST_ELEVATION_DEG);
    sort::by(&mut all, |a, b| b.elevation_deg.total_cmp(&a.elevation_deg));
    all
}

/// The highest that `places` can see, where one of them cannot see that at `lon_deg`.
pub fn in_place_of(lon_deg: f64, places: &[LatLon]) -> Option<Satellite> {
    (elevation_deg(lon_deg, places) <= 0.0).then(|| in_sight(places).first().copied()).flatten()
}

/// The end of a message on a satellite that is out of sight.
pub(crate) fn in_sight_in_words(places: &[LatLon]) -> String {
    match listed(in_sight(places).into_iter().take(MOST_NAMED)) {
        names if names.is_empty() => names,
        names => format!(". In sight are {names}"),
    }
}
