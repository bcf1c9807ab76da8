//! A place's climate without ITU's digital maps: the rain zones of P.837-1, and the rain height of P.839-2.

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
