//! A workbook's value as text, with the unit or the hemisphere that its number format shows.

use crate::error::{ReadError, TableError};
use crate::import::value::unit::Unit;
use crate::import::value::words::{is_among, letters};
use calamine::{Data, ExcelDateTime};

pub(super) fn unreadable(error: impl std::fmt::Display) -> ReadError {
    TableError::DamagedWorkbook { reason: error.to_string() }.into()
}

/// A fourth decimal keeps the point from passing for a thousands separator.
pub(crate) fn number_text(value: f64) -> String {
    let text = value.to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text + "0"
    } else {
        text
    }
}

/// `format` is a number format of Excel's.
pub(super) fn cell_text(cell: &Data, format: &str) -> String {
    match cell {
        Data::Float(value) => formatted(*value, format),
        Data::Int(value) => formatted(*value as f64, format),
        Data::DateTime(moment) => moment_text(moment, format),
        other => other.to_string(),
    }
}

/// What a spreadsheet makes of 60:11:24 is a time. It is written as it was typed.
pub(super) fn clock_text(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let milliseconds = (1e3 * seconds.abs()).round();
    let hours = (milliseconds / 3.6e6).floor();
    let minutes = (milliseconds % 3.6e6 / 6e4).floor();
    format!("{sign}{hours}:{minutes:02}:{:02}", milliseconds % 6e4 / 1e3)
}

fn moment_text(moment: &ExcelDateTime, format: &str) -> String {
    /// No longitude has more degrees than these days have hours.
    const MOST_DAYS: f64 = 15.0;
    /// The last day of the year 9999.
    const LAST_DAY: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if moment.is_duration() || days.abs() < MOST_DAYS {
        return with_affix(clock_text(86_400.0 * days), &Pattern::of(format, days).literals);
    }
    if !(0.0..=LAST_DAY).contains(&days) {
        return format!("the date {days}");
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
    }
}

/// The section of a number format that applies to a value.
#[derive(Default)]
struct Pattern {
    /// The text that it shows around and between the digits.
    literals: String,
    /// The digits that it pads to.
    zeros: usize,
    /// Each comma after the last digit divides what is shown by a thousand.
    thousands: i32,
    /// The section is for negative values alone, and so shows no minus by itself.
    is_for_negatives: bool,
    /// It shows 601124 as 60°11'24".
    is_packed_angle: bool,
}

impl Pattern {
    fn of(format: &str, value: f64) -> Self {
        let sections: Vec<&str> = format.split(';').collect();
        let is_for_negatives = value < 0.0 && sections.len() > 1;
        let mut pattern = Self { is_for_negatives, ..Self::default() };
        let mut codes = sections[usize::from(is_for_negatives)].chars();
        while let Some(code) = codes.next() {
            match code {
                '"' => pattern.literals.extend(codes.by_ref().take_while(|&code| code != '"')),
                '\\' => pattern.literals.extend(codes.next()),
                '[' => _ = codes.find(|&code| code == ']'),
                '_' | '*' => _ = codes.next(),
                '0' | '#' | '?' => {
                    pattern.zeros += usize::from(code == '0');
                    pattern.thousands = 0;
                    pattern.is_packed_angle |= pattern.literals.contains(['\'', '′']);
                }
                ',' => pattern.thousands += 1,
                '°' | '\'' | '′' | '″' => pattern.literals.push(code),
                _ => {}
            }
        }
        pattern.is_packed_angle &= pattern.literals.contains('°');
        pattern
    }
}

fn is_hemisphere(word: &str) -> bool {
    is_among(word, "n s e w o")
}

/// Other text that a format shows, such as a currency, says nothing about a radio.
pub(super) fn with_affix(text: String, literals: &str) -> String {
    let word = letters(literals);
    let affix = literals.trim_matches([' ', '(', ')', '[', ']']);
    match Unit::named(affix).or(Unit::named(&word)) {
        _ if is_hemisphere(&word) => format!("{text} {}", word.to_uppercase()),
        Some(unit) if unit != Unit::Degree && !literals.contains('°') => {
            format!("{text} {}", unit.symbol())
        }
        _ => text,
    }
}

/// `-24.94` that shows as `24.94 W` has its sign once.
pub(super) fn shown_number(value: f64, literals: &str, hides_minus: bool) -> String {
    let is_size = hides_minus && is_hemisphere(&letters(literals));
    with_affix(number_text(if is_size { value.abs() } else { value }), literals)
}

fn formatted(value: f64, format: &str) -> String {
    let pattern = Pattern::of(format, value);
    if pattern.is_packed_angle {
        let sign = if value < 0.0 && !pattern.is_for_negatives { "-" } else { "" };
        let size = value.abs();
        let (degrees, minutes) = ((size / 1e4).floor(), (size % 1e4 / 100.0).floor());
        return with_affix(
            format!("{sign}{degrees}°{minutes}'{:.4}\"", size % 100.0),
            &pattern.literals,
        );
    }
    // A site code such as 0042 is a number with a format of zeros.
    if format.bytes().all(|code| code == b'0') && value.fract() == 0.0 && value >= 0.0 {
        return format!("{value:0width$}", width = pattern.zeros);
    }
    let has_unit = Unit::named(&letters(&pattern.literals)).is_some();
    let scale = if has_unit { 1e3_f64.powi(pattern.thousands) } else { 1.0 };
    shown_number(value / scale, &pattern.literals, pattern.is_for_negatives)
}
