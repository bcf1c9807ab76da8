//! SRTM `.hgt` tiles: a square of big-endian 16-bit heights, placed by the file's name.

use crate::error::TerrainError;
use skyhop_propagation::terrain::{Grid, Raster};

pub(crate) fn read_hgt(name: &str, bytes: &[u8]) -> Result<Raster, TerrainError> {
    let (south_deg, west_deg) =
        corner_deg(name).ok_or_else(|| TerrainError::HgtName { name: name.into() })?;
    let side = [1201, 3601]
        .into_iter()
        .find(|side| 2 * side * side == bytes.len())
        .ok_or_else(|| TerrainError::HgtSize { name: name.into(), bytes: bytes.len() })?;
    let step_deg = 1.0 / (side - 1) as f64;
    let grid = Grid {
        north_deg: south_deg + 1.0,
        west_deg,
        lat_step_deg: step_deg,
        lon_step_deg: step_deg,
        columns: side,
        rows: side,
    };
    let heights_m =
        bytes.as_chunks().0.iter().map(|&pair| f32::from(i16::from_be_bytes(pair))).collect();
    Raster::new(name.into(), grid, heights_m)
        .map_err(|cause| TerrainError::Heights { name: name.into(), cause })
}

/// The south-west corner, from `N57E011` anywhere in the name.
fn corner_deg(name: &str) -> Option<(f64, f64)> {
    let signed = |letters: [u8; 2], text: &[u8]| {
        let sign =
            [1.0, -1.0][letters.iter().position(|letter| text[0].eq_ignore_ascii_case(letter))?];
        let digits = text[1..].iter().try_fold(0.0, |sum, &digit| {
            Some(10.0 * sum + f64::from(char::from(digit).to_digit(10)?))
        });
        Some(sign * digits?)
    };
    let corners = name
        .as_bytes()
        .windows(7)
        .filter_map(|text| Some((signed(*b"NS", &text[..3])?, signed(*b"EW", &text[3..])?)));
    corners.into_iter().find(|(lat_deg, lon_deg)| {
        (-90.0..90.0).contains(lat_deg) && (-180.0..180.0).contains(lon_deg)
    })
}
