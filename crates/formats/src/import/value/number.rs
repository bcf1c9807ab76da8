//! Numbers as people type them.

use super::unit::Unit;

/// A cell that stands for no value.
pub(crate) fn is_blank(cell: &str) -> bool {
    ["", "-", "–", "—", "--", "n/a", "na", "#n/a", "null", "nan", "none", "\\n"]
        .iter()
        .any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// With every kind of minus and of full-width digit made plain, and without a spreadsheet's quoting.
pub(crate) fn plain(cell: &str) -> String {
    let cell = cell
        .strip_prefix("=\"")
        .and_then(|cell| cell.strip_suffix('"'))
        .or(cell.strip_prefix('\''))
        .unwrap_or(cell);
    let plain = |letter: char| match letter {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '！'..='～' => char::from_u32(u32::from(letter) - 0xFEE0).unwrap_or(letter),
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    };
    cell.chars().map(plain).collect()
}

/// Whether a cell is a number and nothing else.
pub(crate) fn is_number(cell: &str) -> bool {
    number(cell).is_some_and(|reading| reading.unit.is_empty())
}

/// A number, and the unit after it if there is one.
pub(crate) struct Reading {
    pub value: f64,
    /// What `1,234` or `1.234` would be if that sign, the first field, separated thousands.
    pub grouped: Option<(char, f64)>,
    pub unit: String,
}

pub(crate) fn number(cell: &str) -> Option<Reading> {
    let text = plain(cell);
    let end = text.rfind(|letter: char| letter.is_ascii_digit())? + 1;
    let end = end + usize::from(text[end..].starts_with(['.', ',']));
    let unit = text[end..].trim_matches([' ', '(', ')', '[', ']']).to_owned();
    let digits = &text[..end];
    let groups_by = |whole: &str, marks: &[char]| {
        let mut groups = whole.trim_start_matches(['-', '+']).split(marks);
        let first = groups.next().unwrap_or_default();
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|group| group.len() == 3)
    };
    let parse = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());

    // The last point or comma is the decimal sign, unless it comes more than once.
    let sign = digits.rfind(['.', ',']).filter(|&at| digits.matches(&digits[at..=at]).count() == 1);
    let (whole, fraction) = sign.map_or((digits, ""), |at| (&digits[..at], &digits[at + 1..]));
    let whole = whole.replacen("- ", "-", 1);
    let marks = ['.', ',', ' ', '\'', '’'];
    if whole.contains(marks) && !groups_by(&whole, &marks) {
        return None;
    }
    let bare = whole.replace(marks, "");
    let value = if sign.is_some() { parse(&format!("{bare}.{fraction}"))? } else { parse(&bare)? };
    let is_ambiguous = !whole.contains(marks)
        && groups_by(digits, &['.', ','])
        && fraction.bytes().all(|digit| digit.is_ascii_digit());
    let grouped = sign
        .filter(|_| is_ambiguous)
        .and_then(|at| Some((digits[at..].chars().next()?, parse(&format!("{bare}{fraction}"))?)));
    Some(Reading { value, grouped, unit })
}

/// The necessary bandwidth of an emission designator: `47M1D7W` is 47.1 MHz.
pub(crate) fn emission_width_mhz(designator: &str) -> Option<f64> {
    let (width, class) = designator.split_at_checked(4)?;
    let at = width.find(|letter: char| !letter.is_ascii_digit())?;
    let unit = match width.get(at..=at)? {
        "H" | "h" => Unit::Hertz,
        "K" | "k" => Unit::Kilohertz,
        "M" | "m" => Unit::Megahertz,
        "G" | "g" => Unit::Gigahertz,
        _ => return None,
    };
    let is_sound = width[at + 1..].bytes().all(|digit| digit.is_ascii_digit())
        && (class.is_empty() || class.trim_end_matches('-').len() >= 3);
    is_sound
        .then(|| format!("0{}.{}0", &width[..at], &width[at + 1..]).parse().ok())
        .flatten()
        .map(|value| unit.to_base(value))
}
