//! Where a title can mean two things, the column's values and its neighbours decide.

use crate::import::header::Table;
use crate::import::title::{Flow, HopEnd, Meaning, Quantity, is_own_title, tokens};
use crate::import::value::carriers::{band, configuration, is_duplex_pair};
use crate::import::value::coordinate::{Axis, degrees_from_packed, has_hemisphere};
use crate::import::value::figures::named_figures;
use crate::import::value::number::{is_blank, is_number, number};
use crate::import::value::unit::Unit;
use crate::import::value::words::{
    flag, folded_name, hemisphere_sign, is_first_end, is_high, is_return, is_transmitter,
};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Evidence<'a> {
    table: &'a Table,
    /// As the titles and the user have them.
    meanings: &'a [Option<Meaning>],
    pub notices: Vec<String>,
    /// Those that stop the import.
    pub faults: Vec<String>,
}

impl<'a> Evidence<'a> {
    pub fn new(table: &'a Table, meanings: &'a [Option<Meaning>]) -> Self {
        Self { table, meanings, notices: Vec::new(), faults: Vec::new() }
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.table.cells(column).filter(|cell| !is_blank(cell))
    }

    fn numbers(&self, column: usize) -> impl Iterator<Item = f64> + Clone + use<'a> {
        self.values(column).filter_map(|cell| Some(number(cell)?.value))
    }

    fn others(&self, column: usize) -> impl Iterator<Item = (usize, &'a Meaning)> + use<'a> {
        let others = self.meanings.iter().enumerate().filter(move |&(other, _)| other != column);
        others.filter_map(|(other, meaning)| Some((other, meaning.as_ref()?)))
    }

    /// Whether another column holds that quantity for the same end.
    fn has_sibling(&self, column: usize, own: &Meaning, quantity: Quantity) -> bool {
        self.others(column).any(|(_, other)| other.quantity == quantity && other.marks == own.marks)
    }

    /// Whether it names no end, in a table whose rows have two.
    fn is_of_a_whole_hop(&self, column: usize, own: &Meaning) -> bool {
        let tells_an_end =
            |other: &Meaning| other.quantity == Quantity::Name || other.quantity.is_coordinate();
        let ends =
            || self.others(column).map(|(_, other)| other).filter(|other| tells_an_end(other));
        let has_twin = |one: &Meaning| {
            ends().any(|other| other.quantity == one.quantity && other.marks != one.marks)
        };
        let is_station_list = self
            .others(column)
            .any(|(_, other)| other.quantity == Quantity::LinksTo && other.rank == 0);
        own.marks == Default::default() && !is_station_list && ends().any(has_twin)
    }

    /// What a column that the user has not mapped holds.
    pub fn weigh(&mut self, column: usize, own: Meaning) -> Option<Meaning> {
        let mut values = self.values(column);
        // A word is no measure: "Power" may be "solar", and "Carrier" a company.
        let is_word = |cell: &str| {
            !cell.starts_with('#') && !cell.contains(|letter: char| letter.is_ascii_digit())
        };
        let is_of_words =
            own.unit.is_none() && !self.table.rows.is_empty() && values.clone().all(is_word);
        let is_sound = match own.quantity {
            _ if own.quantity.axis().is_some() => return self.angle(column, own),
            Quantity::Name if self.only_tells_ends_apart(column) => false,
            Quantity::ErpKind if values.all(|cell| Unit::named(cell).is_some()) => {
                return Some(Meaning { quantity: Quantity::PowerUnit, ..own });
            }
            Quantity::Name | Quantity::LinksTo => return Some(self.name(column, own)),
            Quantity::Hop if self.is_of_a_whole_hop(column, &own) => true,
            // In a list of stations, "Hop" may name the station at the far end.
            Quantity::Hop => {
                let is_id = !self.names_stations(column);
                return Some(if is_id {
                    own
                } else {
                    Meaning { quantity: Quantity::LinksTo, ..own }
                });
            }
            Quantity::RadioModel | Quantity::AntennaModel => self.names_models(column),
            Quantity::Assumed | Quantity::Fitted => {
                values.any(|cell| named_figures(cell).is_some())
            }
            // A yes or a no gives no range.
            Quantity::Atpc
                if own.unit.is_none() && values.clone().all(|cell| flag(cell).is_some()) =>
            {
                false
            }
            Quantity::Band => own.unit.is_some() || values.all(|cell| band(cell).is_some()),
            Quantity::Gateway | Quantity::Demand if self.is_of_a_whole_hop(column, &own) => false,
            // Another gateway is a router's address, or the name of a site.
            Quantity::Gateway => {
                let is_rate = |cell| {
                    number(cell)
                        .is_some_and(|own| own.unit.is_empty() || Unit::named(&own.unit).is_some())
                };
                values.clone().next().is_none()
                    || values.any(|cell| flag(cell).is_some() || is_rate(cell))
            }
            _ if is_of_words && !own.quantity.units().is_empty() => false,
            Quantity::Frequency => return self.frequency(column, own),
            Quantity::Ground => return self.ground(column, own),
            Quantity::Dish
                if values.clone().any(|cell| flag(cell).is_none())
                    && values.clone().all(|cell| number(cell).is_some()) =>
            {
                return Some(Meaning { quantity: Quantity::Diameter, ..own });
            }
            Quantity::Direction if own.rank > 0 => {
                values.all(|cell| is_transmitter(cell).is_some())
            }
            Quantity::Direction => {
                values.any(|cell| is_return(cell).or(is_transmitter(cell)).is_some())
            }
            Quantity::HighLow => {
                own.marks.half.is_some() || values.any(|cell| is_high(cell).is_some())
            }
            Quantity::Configuration => return self.configuration(column, own),
            Quantity::Zone => values.all(|cell| cell.len() <= 4 && number(cell).is_some()),
            _ => true,
        };
        is_sound.then_some(own)
    }

    /// Under "Antenna" may stand a size or a number, and under "Radio" a yes.
    fn names_models(&self, column: usize) -> bool {
        let title = &self.table.titles[column];
        let is_figure = |cell: &str| {
            number(cell).is_some_and(|reading| {
                reading.unit.is_empty() || Unit::named(&reading.unit).is_some()
            })
        };
        is_own_title(title) && title != "antenna"
            || self.values(column).any(|cell| !is_figure(cell) && flag(cell).is_none())
    }

    /// Whether a value holds the name of a station.
    fn names_stations(&self, column: usize) -> bool {
        let names = self.others(column).filter(|(_, other)| other.quantity == Quantity::Name);
        let stations: BTreeSet<String> =
            names.flat_map(|(other, _)| self.values(other)).map(folded_name).collect();
        let mut parts = self.values(column).flat_map(|cell| cell.split(['|', ';', ',']));
        parts.any(|part| stations.contains(&folded_name(part)))
    }

    /// In a table with a row for each end, "End" holds A or B.
    fn only_tells_ends_apart(&self, column: usize) -> bool {
        let has_other_name = self.others(column).any(|(_, other)| other.quantity == Quantity::Name);
        has_other_name
            && tokens(&self.table.titles[column]) == ["end"]
            && self.values(column).all(|cell| is_first_end(cell).is_some())
    }

    /// A yes means XPIC only under that title.
    fn configuration(&self, column: usize, own: Meaning) -> Option<Meaning> {
        let title = self.table.titles[column].to_lowercase();
        let asks_for_xpic = title.contains("xpic") || title.contains("ccdp");
        let mut values = self.values(column);
        let is_sound = asks_for_xpic || values.clone().all(|cell| flag(cell).is_none());
        (is_sound && values.any(|cell| configuration(cell).is_some())).then_some(own)
    }

    fn angle(&mut self, column: usize, mut own: Meaning) -> Option<Meaning> {
        let axis = own.quantity.axis()?;
        let [degrees, minutes, seconds, hemisphere] = Quantity::parts_of(axis);
        let has_degrees = self.has_sibling(column, &own, degrees);
        let is_of_letters = self.values(column).any(|cell| hemisphere_sign(cell, axis).is_some());
        let is_in_metres = |other: &Meaning| {
            other.quantity == degrees && other.rank == 0 && other.unit == Some(Unit::Metre)
        };
        let has_minutes = self.others(column).any(|(_, other)| {
            other.marks == own.marks && (other.quantity == minutes || is_in_metres(other))
        });
        if own.quantity == degrees && has_degrees && own.rank == 0 {
            // "Lat D", "Lat M" and "Lat S".
            let quantity = match own.sign {
                _ if is_of_letters => hemisphere,
                _ if is_in_metres(&own) && self.numbers(column).all(|value| value <= 60.0) => {
                    minutes
                }
                Some(..0.0) if has_minutes && axis == Axis::Latitude => seconds,
                _ => degrees,
            };
            if quantity != degrees {
                return Some(Meaning { quantity, unit: None, sign: None, ..own });
            }
        }
        // "Latitude (N/S)" and "Latitude (deg min)" hold the whole coordinate.
        let is_whole = own.quantity == hemisphere && !is_of_letters || own.quantity == minutes;
        if is_whole
            && !has_degrees
            && tokens(&self.table.titles[column]).iter().any(|token| token == degrees.name())
        {
            own.quantity = degrees;
        } else if own.quantity == hemisphere && !is_of_letters {
            return None;
        }
        own.sign = own.sign.filter(|&sign| sign < 0.0 && !self.values(column).all(has_hemisphere));
        own.is_dms = own.is_dms && self.is_packed(column, &own);
        Some(own)
    }

    /// Whether plain numbers under a title that says DMS are DD.MMSS. Any decimal fraction can be
    /// that with a chance of 0.36, so it takes several to tell.
    fn is_packed(&mut self, column: usize, own: &Meaning) -> bool {
        const ENOUGH_TO_TELL: usize = 6;
        let alike = self.others(column).filter(|(_, other)| other.is_dms).map(|(other, _)| other);
        let cells = alike.chain([column]).flat_map(|column| self.values(column));
        let plain: BTreeSet<&str> = cells.filter(|cell| is_number(cell)).collect();
        let is_possible =
            !plain.is_empty() && plain.iter().all(|cell| degrees_from_packed(cell).is_some());
        let title = &self.table.titles[column];
        let has_whole_numbers =
            plain.iter().filter_map(|cell| number(cell)).any(|own| own.value.abs() > 360.0);
        if is_possible && plain.len() < ENOUGH_TO_TELL && !has_whole_numbers {
            let name = own.quantity.name();
            self.faults.push(format!(
                "Column \"{title}\" says DMS, but holds plain numbers. Is 40.2730 40°27'30\", \
                 or decimal degrees? Map it to a name that ends in {name}_dms or in {name}"
            ));
        } else if is_possible {
            self.notices.push(format!(
                "Column \"{title}\" is read as degrees, minutes and seconds run together."
            ));
        }
        is_possible
    }

    /// "Link" or "ID" is the hop's number where rows share it in twos and it names no station.
    fn name(&self, column: usize, own: Meaning) -> Meaning {
        let title = tokens(&self.table.titles[column]);
        let names = || self.others(column).filter(|(_, other)| other.quantity == Quantity::Name);
        if title != ["link"] && title != ["id"] || names().next().is_none() {
            return own;
        }
        let stations: BTreeSet<String> =
            names().flat_map(|(other, _)| self.values(other)).map(folded_name).collect();
        let mut rows_by_value: BTreeMap<&str, BTreeSet<Vec<&str>>> = BTreeMap::new();
        let name_columns: Vec<usize> = names().map(|(other, _)| other).collect();
        for row in self.table.rows.iter().filter(|row| !row.cell(column).is_empty()) {
            let station = name_columns.iter().map(|&other| row.cell(other)).collect();
            rows_by_value.entry(row.cell(column)).or_default().insert(station);
        }
        let names_stations =
            rows_by_value.keys().any(|value| stations.contains(&folded_name(value)));
        let pairs = rows_by_value.values().filter(|stations| stations.len() == 2).count();
        match !names_stations && 2 * pairs > rows_by_value.len() {
            true => Meaning { quantity: Quantity::LinkId, ..own },
            false => own,
        }
    }

    fn ground(&self, column: usize, own: Meaning) -> Option<Meaning> {
        const STEEPEST_TILT_DEG: f64 = 15.0;
        let is_beside_azimuth = self.has_sibling(column, &own, Quantity::Azimuth);
        let is_tilt = own.unit.is_none()
            && own.rank == 1
            && is_beside_azimuth
            && self.numbers(column).all(|value| value.abs() <= STEEPEST_TILT_DEG)
            && self.numbers(column).any(|value| value < 0.0);
        // Beside the ground's own height, a height above sea level is the antenna's.
        let is_of_antenna = own.rank == 2 && self.has_sibling(column, &own, Quantity::Ground);
        let quantity = if is_of_antenna { Quantity::Altitude } else { Quantity::Ground };
        (!is_tilt).then_some(Meaning { quantity, ..own })
    }

    fn frequency(&mut self, column: usize, mut own: Meaning) -> Option<Meaning> {
        let title = &self.table.titles[column];
        let numbers = self.numbers(column);
        let is_own_name = title.eq_ignore_ascii_case(&own.quantity.column_name("", own.unit));
        if is_own_name && own.unit.is_some()
            || numbers.clone().count() < self.values(column).count().max(1)
        {
            return Some(own);
        }
        let is_bare = own.unit.is_none()
            && self.values(column).all(|cell| !cell.to_lowercase().contains("hz"));
        let are_small = numbers.clone().all(|value| value.fract() == 0.0 && value < 200.0);
        if is_bare
            && (own.rank > 0 && numbers.clone().all(|value| value < 1e3 && value.fract() == 0.0)
                || are_small && numbers.clone().any(|value| value < 6.0))
        {
            return None;
        }
        if self.names_bands(column, &own) {
            self.notices.push(format!(
                "Column \"{title}\" is read as each link's band, and not as its carrier."
            ));
            return Some(Meaning { quantity: Quantity::Band, unit: None, rank: 1, ..own });
        }
        if let Some(end) = self.end_by_number(column, &own) {
            own.marks.end = Some(end);
            own.marks.number = None;
        }
        Some(own)
    }

    /// Round figures such as 18 GHz name a band, and so does one figure for all the hops.
    fn names_bands(&self, column: usize, own: &Meaning) -> bool {
        const FEWEST_HOPS: usize = 3;
        let to_ghz = |value: f64| if value < 200.0 { value } else { value / 1e3 };
        let is_round = |ghz: f64| {
            (2.0 * ghz).fract() == 0.0 && (6.0..=60.0).contains(&ghz) || [70.0, 80.0].contains(&ghz)
        };
        let mut all_ghz = self.numbers(column).map(to_ghz);
        let is_directed = self
            .others(column)
            .any(|(_, other)| other.quantity == Quantity::Latitude && other.marks.flow.is_some());
        let first_ghz = all_ghz.clone().next().unwrap_or_default();
        let is_one_figure = (10.0 * first_ghz).fract() == 0.0
            && all_ghz.clone().count() >= FEWEST_HOPS
            && all_ghz.clone().all(|ghz| ghz == first_ghz);
        let is_unmarked = own.marks == Default::default();
        is_unmarked && (is_one_figure && !is_directed || all_ghz.all(is_round))
    }

    /// "Freq 1" and "Freq 2" are a hop's go and return where they lie a duplex spacing apart.
    fn end_by_number(&self, column: usize, own: &Meaning) -> Option<HopEnd> {
        let place = usize::from(own.marks.number?).checked_sub(1)?;
        let end = *HopEnd::BOTH
            .get(place)
            .filter(|_| own.marks.end.is_none() && own.marks.flow != Some(Flow::Rx))?;
        let mut others = self.others(column).filter(|(_, other)| {
            other.quantity == Quantity::Frequency && other.marks.number.is_some()
        });
        let (other, _) = others.next().filter(|_| others.next().is_none())?;
        let to_mhz = |cell: &str| {
            number(cell).map(|own| if own.value < 200.0 { 1e3 * own.value } else { own.value })
        };
        let pairs: Vec<(f64, f64)> = self
            .table
            .rows
            .iter()
            .filter_map(|row| to_mhz(row.cell(column)).zip(to_mhz(row.cell(other))))
            .collect();
        let duplex = pairs.iter().filter(|(first, second)| is_duplex_pair(*first, *second)).count();
        (2 * duplex > pairs.len()).then_some(end)
    }
}
