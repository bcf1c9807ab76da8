//! The place of an end: in degrees, in one column or several, or on a map grid.

use super::cells::{Cells, Found};
use crate::crs::Crs;
use crate::error::RowProblem;
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::coordinate::{Axis, degrees, degrees_from_packed, has_hemisphere};
use crate::import::value::number::number;
use crate::import::value::unit::tidy;
use crate::import::value::words::hemisphere_sign;
use skyhop_propagation::geometry::LatLon;

/// No angle is larger, so a larger coordinate is on a grid.
const FULL_TURN_DEG: f64 = 360.0;

impl Cells<'_> {
    pub fn place(&mut self, end: HopEnd) -> Option<LatLon> {
        let found = Axis::BOTH.map(|axis| self.take(Quantity::parts_of(axis)[0], end));
        if let [Some(northing), Some(easting)] = found
            && let Some(grid) = grid_position([easting, northing])
        {
            return self.on_grid(grid, end, northing.column);
        }
        let [lat_deg, lon_deg] =
            Axis::BOTH.map(|axis| self.angle_deg(found[axis as usize], axis, end));
        let place = LatLon::new(lat_deg?, lon_deg?);
        match self.reader.crs.as_ref().filter(|crs| !crs.is_projected()) {
            Some(crs) => self.converted(crs, [place.lon_deg, place.lat_deg]),
            None => Some(place),
        }
    }

    fn converted(&mut self, crs: &Crs, position: [f64; 2]) -> Option<LatLon> {
        self.reader.is_crs_used.set(true);
        let place =
            crs.to_wgs84(position).map(|own| LatLon::new(tidy(own.lat_deg), tidy(own.lon_deg)));
        let [x, y] = position;
        place.or_else(|| {
            let reason = format!("{x} east and {y} north is no place in {}", crs.name());
            self.complain(RowProblem::Unsound { reason })
        })
    }

    fn on_grid(&mut self, position: [f64; 2], end: HopEnd, column: usize) -> Option<LatLon> {
        let named = self.reader.crs.as_ref().filter(|crs| crs.is_projected());
        let zones = self.filled(Quantity::Zone, end, 1).filter(|_| named.is_none_or(Crs::is_utm));
        let of_zone = self.take_first(zones).and_then(|zone| Crs::of_zone_cell(zone.cell, named));
        match of_zone.as_ref().or(named) {
            Some(crs) => self.converted(crs, position),
            None => self.ask(format!(
                "Column \"{}\" holds projected coordinates. Name their system: a UTM zone and \
                 hemisphere such as 30N, or an EPSG code",
                self.title(column)
            )),
        }
    }

    fn angle_deg(&mut self, found: Option<Found>, axis: Axis, end: HopEnd) -> Option<f64> {
        let [whole, minutes, seconds, hemisphere] = Quantity::parts_of(axis);
        let Some(found) = found else {
            let (column, _) = self.reader.columns.of_end(whole, end).next()?;
            return self.reject(column, &degrees("", axis).err()?.to_string());
        };
        let cell = self.in_english(found.cell);
        let packed = degrees_from_packed(&cell)
            .filter(|_| found.role.is_dms && !cell.contains(['°', ':', '\'']));
        let read = match packed {
            // The cell's own hemisphere, if it has one, follows the number.
            Some(packed_deg) => degrees(&format!("{packed_deg}{}", number(&cell)?.unit), axis),
            None => degrees(&cell, axis),
        };
        let mut angle_deg =
            read.map_or_else(|expected| self.reject(found.column, &expected.to_string()), Some)?;
        if angle_deg.fract() == 0.0 {
            let part_deg =
                self.sixtieths(minutes, end) / 60.0 + self.sixtieths(seconds, end) / 3600.0;
            angle_deg = tidy(angle_deg + part_deg.copysign(angle_deg));
        }
        let letter = self.take(hemisphere, end);
        let read_sign =
            |cell: &str| hemisphere_sign(&in_english(cell, self.reader.columns.is_o_east), axis);
        let sign = match letter.map(|letter| (letter.column, read_sign(letter.cell))) {
            Some((column, None)) => return self.reject(column, "a hemisphere"),
            Some((_, sign)) => sign,
            None => found.role.sign.filter(|&sign| sign < 0.0),
        };
        match sign {
            Some(sign) if !has_hemisphere(&cell) => Some(sign * angle_deg),
            // A minus under a title that says west may mean either.
            Some(sign)
                if sign != angle_deg.signum()
                    || letter.is_none() && number(&cell).is_some_and(|own| own.value < 0.0) =>
            {
                self.reject(found.column, "a sign or a hemisphere, not both")
            }
            _ => Some(angle_deg),
        }
    }

    fn in_english(&self, cell: &str) -> String {
        in_english(cell, self.reader.columns.is_o_east)
    }

    fn sixtieths(&mut self, quantity: Quantity, end: HopEnd) -> f64 {
        let read = |cell: &str| {
            number(cell).map(|own| own.value).filter(|value| (0.0..=60.0).contains(value))
        };
        self.word(self.take(quantity, end), read, "0 to 60").unwrap_or(0.0)
    }
}

fn in_english(cell: &str, is_o_east: bool) -> String {
    let is_lone_letter = cell.chars().filter(|letter| letter.is_alphabetic()).count() == 1;
    if is_o_east && is_lone_letter { cell.replace(['O', 'o'], "E") } else { cell.into() }
}

/// The easting and the northing, if that is what the cells hold.
fn grid_position(cells: [Found; 2]) -> Option<[f64; 2]> {
    let value = |found: Found| {
        let reading = number(found.cell)
            .filter(|own| ["", "m", "ft", "mE", "mN"].contains(&own.unit.as_str()))?;
        (!found.role.is_dms).then_some(reading)
    };
    let readings = [value(cells[0])?, value(cells[1])?];
    let are_large = readings.iter().all(|own| own.value.abs() > FULL_TURN_DEG);
    let is_grid = are_large
        || cells[0].role.rank > 0 && readings.iter().any(|own| own.value.abs() > FULL_TURN_DEG);
    // No grid is given to the millimetre within a kilometre of its origin, so 440.642 is 440 642.
    is_grid.then(|| readings.map(|own| own.grouped.map_or(own.value, |(_, grouped)| grouped)))
}
