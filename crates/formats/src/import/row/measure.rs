//! Cells that hold a number with a unit.

use super::cells::{Cells, Found};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::number::{Reading, emission_width_mhz, number};
use crate::import::value::unit::Unit;
use skyhop_planner::limits::ALL_BANDS_MHZ;
use std::ops::RangeInclusive;

impl Cells<'_> {
    /// In the first of the quantity's units.
    pub fn measure(
        &mut self,
        quantity: Quantity,
        end: HopEnd,
        range: RangeInclusive<f64>,
    ) -> Option<f64> {
        self.value_of(self.take(quantity, end)?, &range)
    }

    pub(super) fn value_of(&mut self, found: Found, range: &RangeInclusive<f64>) -> Option<f64> {
        let quantity = found.role.quantity;
        let base = quantity.units()[0].symbol();
        let in_range = || format!("{} to {} {base}", range.start(), range.end());
        let designated = emission_width_mhz(found.cell).filter(|_| quantity == Quantity::Bandwidth);
        let value = match (designated, number(found.cell)) {
            (Some(width_mhz), _) => width_mhz,
            (None, None) => return self.reject(found.column, &format!("a number, {}", in_range())),
            (None, Some(reading)) => {
                let unit = match Unit::named(&reading.unit)
                    .filter(|unit| quantity.units().contains(unit))
                {
                    None if reading.unit.is_empty() => {
                        found.role.unit.or_else(|| self.unit_in_row(quantity))
                    }
                    None if quantity == Quantity::Azimuth && reading.unit == "°" => None,
                    None => {
                        return self.reject(
                            found.column,
                            &format!("a number in a known unit, such as {base}"),
                        );
                    }
                    own => own,
                };
                let value = self.ungrouped(found, &reading, unit, range);
                unit.or_else(|| self.assume_unit(found, value, range))?
                    .convert(value, quantity.units()[0])
            }
        };
        if range.contains(&value) { Some(value) } else { self.reject(found.column, &in_range()) }
    }

    /// A register may give the unit of each power or height in a column of its own.
    fn unit_in_row(&self, quantity: Quantity) -> Option<Unit> {
        let of_units = match quantity {
            Quantity::Ground | Quantity::Height | Quantity::Altitude => Quantity::HeightUnit,
            _ if quantity.is_power() => Quantity::PowerUnit,
            _ => return None,
        };
        let cell = self.take(of_units, HopEnd::First)?.cell;
        Unit::named(cell).filter(|unit| quantity.units().contains(unit))
    }

    /// The value of `1,234` or `1.234`, whose sign may separate thousands.
    fn ungrouped(
        &mut self,
        found: Found,
        reading: &Reading,
        unit: Option<Unit>,
        range: &RangeInclusive<f64>,
    ) -> f64 {
        let Some((sign, grouped)) = reading.grouped else { return reading.value };
        // 17,728 MHz and 17.728 GHz are plain from their size, whatever the file's custom.
        let is_frequency =
            matches!(found.role.quantity, Quantity::Frequency | Quantity::DishFrequency);
        let is_in_band = |value: f64| {
            is_frequency && unit.is_some_and(|unit| ALL_BANDS_MHZ.contains(&unit.to_base(value)))
        };
        let custom = self.reader.decimal_sign;
        let could_group = !is_in_band(reading.value)
            && unit.is_none_or(|unit| {
                range.contains(&unit.convert(grouped, found.role.quantity.units()[0]))
            });
        let title = self.title(found.column);
        if is_in_band(grouped) || could_group && custom.is_some_and(|custom| custom != sign) {
            self.remark(format!("In column {title}, \"{sign}\" is taken to separate thousands"));
            return grouped;
        }
        if could_group && custom.is_none() && sign == ',' {
            self.remark(format!("In column {title}, \",\" is taken as a decimal sign"));
        }
        reading.value
    }

    /// For a column that names none. Power is never guessed: 20 may well be dBW, dBm or W.
    fn assume_unit(
        &mut self,
        found: Found,
        value: f64,
        range: &RangeInclusive<f64>,
    ) -> Option<Unit> {
        let title = self.title(found.column);
        let quantity = found.role.quantity;
        let name = found.role.own_name(self.reader.columns.scheme);
        let unit = match quantity {
            _ if quantity.is_power() => {
                return self.ask(format!(
                    "Column \"{title}\" has no unit. Is it dBW, dBm, W or mW? Map it to \
                     {name}_dbw, {name}_dbm, {name}_w or {name}_mw"
                ));
            }
            Quantity::Azimuth => return Some(Unit::Degree),
            Quantity::Diameter => self.diameter_unit(found.column).or_else(|| {
                self.ask(format!(
                    "Column \"{title}\" has no unit. Is it metres or feet? Map it to {name}_m \
                     or {name}_ft"
                ))
            })?,
            Quantity::Frequency | Quantity::DishFrequency if value < 200.0 => Unit::Gigahertz,
            Quantity::Frequency | Quantity::DishFrequency if value >= 2e8 => Unit::Hertz,
            Quantity::Frequency | Quantity::DishFrequency if value >= 2e5 => Unit::Kilohertz,
            Quantity::Bandwidth if value >= 1e6 => Unit::Hertz,
            Quantity::Bandwidth if value >= 1e3 && !range.contains(&value) => Unit::Kilohertz,
            _ => quantity.units()[0],
        };
        let datum = match quantity {
            Quantity::Ground | Quantity::Altitude => " above sea level",
            Quantity::Height => " above ground",
            _ => "",
        };
        self.assume(format!(
            "Column \"{title}\" has no unit and is taken as {}{datum}.",
            unit.symbol()
        ));
        Some(unit)
    }

    /// Dishes come in 0.3, 0.6 and 1.2 m, or in whole and half feet.
    fn diameter_unit(&self, column: usize) -> Option<Unit> {
        const ROWS_TRIED: usize = 50;
        let sizes = self
            .reader
            .table
            .cells(column)
            .take(ROWS_TRIED)
            .filter_map(|cell| Some(number(cell)?.value));
        let smallest = sizes.clone().reduce(f64::min)?;
        match smallest {
            200.0.. => Some(Unit::Millimetre),
            20.0.. => Some(Unit::Centimetre),
            _ => sizes
                .into_iter()
                .any(|size| size < 1.0 || (2.0 * size).fract() != 0.0)
                .then_some(Unit::Metre),
        }
    }
}
