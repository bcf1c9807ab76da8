//! Reading the cells of one row by what their columns hold.

use super::coordinate::{Axis, degrees};
use super::header::Header;
use super::meaning::{Meaning, Quantity, Side, words};
use super::sheet::Row;
use super::values::{self, Reading, Unit, emission_width_mhz, is_blank, number};
use crate::import::builder::{RowEnd, RowRadio, tidy};
use skyhop_planner::Band;
use skyhop_planner::limits::*;
use skyhop_planner::network::Dish;
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// Any radio frequency. Whether it is in a band is asked later.
const FREQUENCY_MHZ: RangeInclusive<f64> = 1.0..=1e6;
const EIRP_DBW: RangeInclusive<f64> = -80.0..=95.0;

/// What holds for the whole table.
pub(super) struct Conventions {
    /// The decimal sign, if the table's numbers show one. The other sign may then separate thousands.
    pub decimal_sign: Option<char>,
    /// The text may carry the apostrophes that keep names from being formulas.
    pub is_guarded: bool,
    /// Units that were assumed, each said once.
    pub assumptions: BTreeSet<String>,
    /// Columns whose unit has to be asked for.
    pub questions: BTreeSet<String>,
}

pub(super) struct Cells<'a> {
    pub header: &'a Header,
    pub conventions: &'a mut Conventions,
    pub row: &'a Row,
    /// Each goes on from "Row 12".
    pub problems: Vec<String>,
    pub remarks: Vec<String>,
}

impl<'a> Cells<'a> {
    pub fn new(header: &'a Header, conventions: &'a mut Conventions, row: &'a Row) -> Self {
        Self { header, conventions, row, problems: Vec::new(), remarks: Vec::new() }
    }

    /// The first filled cell for that side or, failing that, for both sides.
    fn find(
        &self,
        quantity: Quantity,
        side: Option<Side>,
    ) -> Option<(usize, &'a Meaning, &'a str)> {
        let (header, row) = (self.header, self.row);
        let columns = header.columns(quantity, side).chain(header.columns(quantity, None));
        let is_filled = |cell: &str| {
            if matches!(quantity, Quantity::Name | Quantity::LinksTo) {
                !cell.is_empty()
            } else {
                !is_blank(cell)
            }
        };
        columns
            .map(|(column, meaning)| (column, meaning, row.cell(column)))
            .find(|(.., cell)| is_filled(cell))
    }

    pub fn has(&self, quantity: Quantity, side: Option<Side>) -> bool {
        self.find(quantity, side).is_some()
    }

    pub fn reject<T>(&mut self, column: usize, expected: &str) -> Option<T> {
        let cell: String = self.row.cell(column).chars().take(60).collect();
        let found =
            if cell.is_empty() { "it is empty".into() } else { format!("found \"{cell}\"") };
        let problem =
            format!(", column {}: {found}; expected {expected}", self.header.titles[column]);
        if !self.problems.contains(&problem) {
            self.problems.push(problem);
        }
        None
    }

    pub fn text(&self, quantity: Quantity, side: Option<Side>) -> Option<(usize, &'a str)> {
        let (column, _, cell) = self.find(quantity, side)?;
        Some((column, if self.conventions.is_guarded { crate::text::unguard(cell) } else { cell }))
    }

    fn coordinate(&mut self, quantity: Quantity, side: Option<Side>) -> Option<f64> {
        let axis = if quantity == Quantity::Latitude { Axis::Latitude } else { Axis::Longitude };
        let column = self
            .find(quantity, side)
            .map(|found| found.0)
            .or_else(|| Some(self.header.columns(quantity, side).next()?.0))?;
        degrees(self.row.cell(column), axis)
            .map_or_else(|expected| self.reject(column, &expected), Some)
    }

    fn flag(&mut self, quantity: Quantity, side: Option<Side>) -> bool {
        let flag = self.find(quantity, side).and_then(|(column, _, cell)| {
            values::flag(cell).or_else(|| self.reject(column, "yes or no"))
        });
        flag.unwrap_or(false)
    }

    /// In metres, dBi, dBW or MHz.
    fn measure(
        &mut self,
        quantity: Quantity,
        side: Option<Side>,
        range: RangeInclusive<f64>,
    ) -> Option<f64> {
        let (column, meaning, cell) = self.find(quantity, side)?;
        let base = quantity.units()[0].symbol();
        let in_range = || format!("{} to {} {base}", range.start(), range.end());
        if let (Quantity::Bandwidth, Some(width_mhz)) = (quantity, emission_width_mhz(cell)) {
            return if range.contains(&width_mhz) {
                Some(width_mhz)
            } else {
                self.reject(column, &in_range())
            };
        }
        let Some(reading) = number(cell) else {
            return self.reject(column, &format!("a number, {}", in_range()));
        };
        let unit = match Unit::named(&reading.unit).filter(|unit| quantity.units().contains(unit)) {
            None if reading.unit.is_empty() => meaning.unit,
            None => {
                return self.reject(column, &format!("a number in a known unit, such as {base}"));
            }
            own => own,
        };
        let mut value = reading.value;
        if let Some((sign, grouped)) = reading.grouped {
            // 17,728 MHz and 17.728 GHz are plain from their size, whatever the file's custom.
            let is_frequency = matches!(quantity, Quantity::Frequency | Quantity::DishFrequency);
            let is_in_band = |value: f64| {
                is_frequency
                    && unit.is_some_and(|unit| ALL_BANDS_MHZ.contains(&unit.to_base(value)))
            };
            let custom = self.conventions.decimal_sign;
            let could_group = !is_in_band(value)
                && unit.is_none_or(|unit| range.contains(&unit.to_base(grouped)));
            let title = &self.header.titles[column];
            if is_in_band(grouped) || could_group && custom.is_some_and(|custom| custom != sign) {
                self.remarks
                    .push(format!("In column {title}, \"{sign}\" is taken to separate thousands"));
                value = grouped;
            } else if could_group && custom.is_none() && sign == ',' {
                self.remarks.push(format!("In column {title}, \",\" is taken as a decimal sign"));
            }
        }
        let value =
            unit.or_else(|| self.assume_unit(column, quantity, value, &range))?.to_base(value);
        if range.contains(&value) { Some(value) } else { self.reject(column, &in_range()) }
    }

    /// For a column that names none. Power is never guessed: 20 may well be dBW, dBm or W.
    fn assume_unit(
        &mut self,
        column: usize,
        quantity: Quantity,
        value: f64,
        range: &RangeInclusive<f64>,
    ) -> Option<Unit> {
        let title = &self.header.titles[column];
        let unit = match quantity {
            Quantity::Power | Quantity::Eirp => {
                let name = quantity.name();
                let question = format!(
                    "Column \"{title}\" has no unit. Is it dBW, dBm, W or mW? Map it to {name}_dbw, {name}_dbm, {name}_w or {name}_mw"
                );
                self.conventions.questions.insert(question);
                return None;
            }
            Quantity::Frequency | Quantity::DishFrequency if value < 200.0 => Unit::Gigahertz,
            Quantity::Frequency | Quantity::DishFrequency if value >= 2e8 => Unit::Hertz,
            Quantity::Frequency | Quantity::DishFrequency if value >= 2e5 => Unit::Kilohertz,
            Quantity::Bandwidth if value >= 1e6 => Unit::Hertz,
            Quantity::Bandwidth if value >= 1e3 && !range.contains(&value) => Unit::Kilohertz,
            _ => quantity.units()[0],
        };
        let datum = match quantity {
            Quantity::Ground => " above sea level",
            Quantity::Height => " above ground",
            _ => "",
        };
        self.conventions.assumptions.insert(format!(
            "Column \"{title}\" has no unit and is taken as {}{datum}.",
            unit.symbol()
        ));
        Some(unit)
    }

    /// `None` without sound coordinates.
    pub fn end(&mut self, side: Option<Side>) -> Option<RowEnd> {
        let name = self.text(Quantity::Name, side).and_then(|(column, name)| {
            let is_short = name.chars().count() <= LONGEST_NAME_CHARS;
            if is_short {
                Some(name.to_owned())
            } else {
                self.reject(column, &format!("a name of at most {LONGEST_NAME_CHARS} characters"))
            }
        });
        let (lat_deg, lon_deg) =
            (self.coordinate(Quantity::Latitude, side), self.coordinate(Quantity::Longitude, side));
        let ground_m = self.measure(Quantity::Ground, side, GROUND_M);
        let height_m = self.measure(Quantity::Height, side, HEIGHT_M);
        let gain_dbi = self.measure(Quantity::Gain, side, GAIN_DBI);
        let loss_db = self.loss_db(side);
        let freq_mhz = self.measure(Quantity::DishFrequency, side, BAND_MHZ);
        let dish = self.flag(Quantity::Dish, side).then_some(Dish { freq_mhz });
        Some(RowEnd {
            name,
            place: LatLon::new(lat_deg?, lon_deg?),
            ground_m,
            height_m,
            gain_dbi,
            loss_db,
            dish,
        })
    }

    pub fn frequency_mhz(&mut self, side: Option<Side>) -> Option<f64> {
        self.measure(Quantity::Frequency, side, FREQUENCY_MHZ)
    }

    fn loss_db(&mut self, side: Option<Side>) -> f64 {
        let losses = [Quantity::FeederLoss, Quantity::BranchingLoss];
        tidy(
            losses.map(|loss| self.measure(loss, side, FEEDER_LOSS_DB).unwrap_or(0.0)).iter().sum(),
        )
    }

    /// Into the antenna, as Skyhop's own columns have it. Other tools state it at the radio.
    fn power_dbw(&mut self, side: Option<Side>) -> Option<f64> {
        let stated_dbw = self.measure(Quantity::Power, side, POWER_DBW)?;
        let (column, meaning, _) = self.find(Quantity::Power, side)?;
        let title = &self.header.titles[column];
        let loss_db = self.loss_db(side);
        let is_own =
            title.eq_ignore_ascii_case(&meaning.to_string()) || words(title) == ["power", "dbw"];
        if loss_db == 0.0 || is_own {
            return Some(stated_dbw);
        }
        let assumption = format!(
            "Column \"{title}\" is taken as the power at the radio, before the feeder loss."
        );
        self.conventions.assumptions.insert(assumption);
        Some(tidy(stated_dbw - loss_db))
    }

    fn named_band(&mut self, side: Option<Side>) -> Option<Band> {
        let (column, _, cell) = self.find(Quantity::Band, side)?;
        let is_in_ghz =
            |own: &Reading| own.unit.is_empty() || Unit::named(&own.unit) == Some(Unit::Gigahertz);
        let band =
            number(cell).filter(is_in_ghz).and_then(|reading| Band::named_ghz(reading.value));
        band.or_else(|| self.reject(column, "a band from 6 to 86 GHz, such as 23"))
    }

    /// What the end on `side` sends.
    pub fn radio(&mut self, side: Option<Side>) -> RowRadio {
        let power_dbw = self.power_dbw(side);
        let polarization = self.find(Quantity::Polarization, side).and_then(|(.., cell)| {
            let known = values::polarization(cell);
            self.remarks.extend(known.is_none().then(|| {
                format!("Polarisation \"{}\" is neither H nor V, and is taken to couple fully with both", cell.chars().take(12).collect::<String>())
            }));
            known
        });
        let freq_mhz = self.frequency_mhz(side);
        let named_band = if freq_mhz.is_none() { self.named_band(side) } else { None };
        let band = RowRadio { freq_mhz, named_band, ..RowRadio::default() }.band();
        RowRadio {
            power_dbw,
            eirp_dbw: if power_dbw.is_none() {
                self.measure(Quantity::Eirp, side, EIRP_DBW)
            } else {
                None
            },
            freq_mhz,
            named_band,
            bandwidth_mhz: self.measure(Quantity::Bandwidth, side, bandwidth_mhz(band)),
            polarization,
            locked: self.flag(Quantity::Locked, side),
        }
    }
}
