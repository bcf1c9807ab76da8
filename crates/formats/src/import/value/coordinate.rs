//! Latitudes and longitudes: decimals, hemisphere letters, and degrees, minutes and seconds.

use super::number::{number, plain};
use super::unit::tidy;
use crate::error::ValueError;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::Latitude, Self::Longitude];
}

/// In degrees, north and east positive. It fails with what was expected.
pub(crate) fn degrees(cell: &str, axis: Axis) -> Result<f64, ValueError> {
    let (name, most_deg, letters) = match axis {
        Axis::Latitude => ("a latitude", 90.0, ['N', 'S']),
        Axis::Longitude => ("a longitude", 180.0, ['E', 'W']),
    };
    let expected = || ValueError::Coordinate { axis: name, most_deg, positive: letters[0] };
    let text = plain(cell);
    let (hemisphere, rest) = split_hemisphere(&text);
    let angle_deg = match (signed_degrees(&rest, hemisphere.is_some()), hemisphere) {
        (_, Some(letter)) if !letters.contains(&letter) => {
            return Err(ValueError::OtherAxis { axis: name, letters });
        }
        (Some(angle_deg), None) => angle_deg,
        (Some(size_deg), Some(letter)) if size_deg.is_sign_positive() => {
            if letter == letters[0] {
                size_deg
            } else {
                -size_deg
            }
        }
        (Some(_), Some(_)) => return Err(ValueError::SignAndHemisphere { axis: name }),
        (None, _) => {
            number(&rest).filter(|reading| reading.value.abs() > 360.0).ok_or_else(expected)?.value
        }
    };
    if angle_deg.abs() > 360.0 {
        Err(ValueError::Projected { axis: name })
    } else if angle_deg.abs() > most_deg {
        Err(expected())
    } else {
        Ok(angle_deg)
    }
}

/// From degrees, minutes and seconds that are run together: 40.2730 or 402730 for 40°27'30".
pub(crate) fn degrees_from_packed(cell: &str) -> Option<f64> {
    let value = number(cell)?.value;
    let packed = tidy(if value.abs() > 360.0 { value.abs() } else { 1e4 * value.abs() });
    let minutes = (packed % 1e4 / 100.0).floor();
    let seconds = packed % 100.0;
    let size_deg = (packed / 1e4).floor() + minutes / 60.0 + seconds / 3600.0;
    (minutes < 60.0 && seconds < 60.0).then_some(tidy(size_deg.copysign(value)))
}

/// Whether the cell says by itself which hemisphere it is in, with a letter or a minus.
pub(crate) fn has_hemisphere(cell: &str) -> bool {
    let text = plain(cell);
    text.starts_with('-') || split_hemisphere(&text).0.is_some()
}

/// A latitude and a longitude in one text, as maps copy them: `60.19, 24.94` or `60°11'N 24°56'E`.
pub(crate) fn split_pair(text: &str) -> Option<(&str, &str)> {
    let text = text.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let at_only = |mark: &str| text.split_once(mark).filter(|(_, rest)| !rest.contains(mark));
    let at_hemisphere = || match (text.starts_with(['N', 'S']), text.ends_with(['E', 'W', 'O'])) {
        (true, _) => text.find(['E', 'W', 'O']),
        (_, true) => Some(text.find(['N', 'S'])? + 1),
        _ => None,
    };
    let (lat, lon) = [";", "/", ", "]
        .into_iter()
        .find_map(at_only)
        .or_else(|| Some(text.split_at(at_hemisphere()?)))
        .or_else(|| [" ", ",", "\t"].into_iter().find_map(at_only))?;
    Some((lat.trim_matches([' ', ',']), lon.trim_matches([' ', ','])))
}

/// The hemisphere's letter, before or after, and the rest with `deg`, `d`, `m` and `s` made marks.
fn split_hemisphere(text: &str) -> (Option<char>, String) {
    let mut text = text.trim().to_ascii_uppercase();
    for (word, mark) in [
        ("NORTH", "N"),
        ("SOUTH", "S"),
        ("EAST", "E"),
        ("WEST", "W"),
        ("OUEST", "W"),
        ("OESTE", "W"),
        ("OST", "E"),
        ("DEGREES", "°"),
        ("DEG", "°"),
        ("MIN", "'"),
        ("SEC", "\""),
    ] {
        text = text.replace(word, mark);
    }
    // In 60d11m24s the s is for seconds. A south would follow it.
    if let Some(minutes) = text.find('M') {
        let seconds = text[minutes..]
            .find('S')
            .map(|at| minutes + at)
            .filter(|&at| text[..at].ends_with(|letter: char| letter.is_ascii_digit()));
        seconds.into_iter().for_each(|at| text.replace_range(at..=at, "\""));
    }
    // O is west, and L east, in French, Spanish and Portuguese.
    let text = text.replace('D', "°").replace('M', "'").replace('O', "W").replace('L', "E");
    let is_hemisphere = |letter: char| "NSEW".contains(letter);
    match (text.strip_prefix(is_hemisphere), text.strip_suffix(is_hemisphere)) {
        (Some(rest), _) => (text.chars().next(), rest.trim().into()),
        (None, Some(rest)) => (text.chars().last(), rest.trim().into()),
        // In 60N11'24" it stands for the degree sign. In 2.4E1 it is an exponent.
        (None, None) => {
            match text.find(is_hemisphere).filter(|&at| text[at..].contains(['\'', '′', ' '])) {
                Some(at) => (text[at..].chars().next(), text.replacen(is_hemisphere, "°", 1)),
                None => (None, text),
            }
        }
    }
}

fn signed_degrees(text: &str, has_hemisphere: bool) -> Option<f64> {
    let text = text.replace(',', ".");
    let (sign, size) =
        text.strip_prefix('-').map_or((1.0, text.trim_start_matches('+')), |size| (-1.0, size));
    let unsigned = |text: &str| {
        text.parse().ok().filter(|value: &f64| value.is_finite() && value.is_sign_positive())
    };
    // 601124N packs degrees, minutes and seconds together, and a GPS receiver's 6011.4N the first two.
    let whole_digits = size.find('.').unwrap_or(size.len());
    let may_be_packed =
        has_hemisphere && size.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let parts: Vec<&str> = match unsigned(size) {
        _ if may_be_packed && (6..=7).contains(&whole_digits) => vec![
            &size[..whole_digits - 4],
            &size[whole_digits - 4..whole_digits - 2],
            &size[whole_digits - 2..],
        ],
        _ if may_be_packed && (4..=5).contains(&whole_digits) && size.contains('.') => {
            vec![&size[..whole_digits - 2], &size[whole_digits - 2..]]
        }
        Some(size_deg) => return Some(sign * size_deg),
        None => size
            .split(|letter: char| "°º˚'′’‘´`\"″”“:- ".contains(letter))
            .filter(|part| !part.is_empty())
            .collect(),
    };
    let values: Vec<f64> = parts.iter().map(|part| unsigned(part)).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last()?;
    let is_sound = values.len() <= 3
        && leading.iter().all(|part| !part.contains('.'))
        && values[1..].iter().all(|&value| value <= 60.0);
    let size_deg =
        values.iter().zip([1.0, 60.0, 3600.0]).map(|(value, per_degree)| value / per_degree).sum();
    is_sound.then(|| sign * if values.len() == 1 { size_deg } else { tidy(size_deg) })
}
