//! A place's climate without ITU's digital maps: the rain zones of P.837-1, the rain height of P.839-2,
//! and an estimate of the rain rate from the yearly precipitation.

use crate::geometry::LatLon;
use libm::pow;

/// Each zone with the rain rate in mm/h that is exceeded for 0.01 % of the year (P.837-1, Table 1).
#[rustfmt::skip]
const ZONES: [(char, f64); 15] = [
    ('A', 8.0), ('B', 12.0), ('C', 15.0), ('D', 19.0), ('E', 22.0), ('F', 28.0), ('G', 30.0), ('H', 32.0),
    ('J', 35.0), ('K', 42.0), ('L', 60.0), ('M', 63.0), ('N', 95.0), ('P', 145.0), ('Q', 115.0),
];

/// The rain rate exceeded for 0.01 % of the year. `None` if there is no such zone.
pub fn zone_rate_mm_h(zone: char) -> Option<f64> {
    ZONES.iter().find(|(own, _)| *own == zone).map(|&(_, rate_mm_h)| rate_mm_h)
}

/// The mean rain height above sea level.
pub fn rain_height_km(lat_deg: f64) -> f64 {
    const TROPICAL_KM: f64 = 5.0;
    let fall_km = 0.075 * (lat_deg - 23.0).max(0.0) + 0.1 * (-21.0 - lat_deg).max(0.0);
    (TROPICAL_KM - fall_km).max(0.0)
}

/// NOAA's Climate Forecast System 2 for 2016, in the public domain. `scripts/make-precipitation.mjs`
/// makes the file and gives its layout.
static PRECIPITATION: &[u8; 2 * ROWS * COLUMNS] = include_bytes!("../data/precipitation.bin");
const ROWS: usize = 168;
const COLUMNS: usize = 360;
const NORTH_DEG: f64 = 87.0;

/// The mean of the 3 × 3 cells of 1° around `place`.
fn precipitation_mm_year(place: LatLon) -> f64 {
    let [row, column] =
        [NORTH_DEG - place.lat_deg, place.lon_deg + 180.0].map(|deg| deg.floor() as i32);
    let cell_mm = |neighbour: i32| {
        let row = (row + neighbour / 3 - 1).clamp(0, ROWS as i32 - 1) as usize;
        let at = row * COLUMNS + (column + neighbour % 3 - 1).rem_euclid(COLUMNS as i32) as usize;
        f64::from(u16::from_be_bytes([PRECIPITATION[at], PRECIPITATION[ROWS * COLUMNS + at]]))
    };
    (0..9).map(cell_mm).sum::<f64>() / 9.0
}

/// An estimate of the rain rate exceeded for 0.01 % of the year: 0.348 M^0.435 hR^1.289, with M the
/// yearly precipitation in mm and hR the [`rain_height_km`].
///
/// It is a fit to P.837-7, and no ITU method. It is off by 14 % in the median town and by over 43 % in
/// one of ten: too low in the far north and the wettest tropics, and far too high in deserts.
///
/// ```
/// use skyhop_propagation::{climate::estimated_rate_mm_h, geometry::LatLon};
/// assert!((estimated_rate_mm_h(LatLon::new(60.17, 24.94)) - 18.37).abs() < 0.01);
/// ```
pub fn estimated_rate_mm_h(place: LatLon) -> f64 {
    0.348 * pow(precipitation_mm_year(place), 0.435) * pow(rain_height_km(place.lat_deg), 1.289)
}
