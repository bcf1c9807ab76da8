//! Cells that hold a word: flags, directions and hemispheres.

use super::coordinate::Axis;
use super::number::plain;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Without accents, so that "Höhe" and "Hohe" are one word.
pub(crate) fn unaccented(text: &str) -> String {
    let bare: String = text.nfd().filter(|&letter| !is_combining_mark(letter)).collect();
    bare.replace('ł', "l").replace('Ł', "L").replace('ß', "ss")
}

/// A name without the slips that typing it twice brings: case, spacing, width, the two ways to
/// store an accent, and a closing full stop.
pub(crate) fn folded_name(name: &str) -> String {
    let name = plain(name).trim_end_matches('.').to_lowercase();
    name.nfc().filter(|letter| !letter.is_whitespace()).collect()
}

/// Only the letters and digits, in lower case.
pub(crate) fn letters(cell: &str) -> String {
    unaccented(cell).to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect()
}

pub(crate) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn yes_or_no(word: &str, yes: &str, no: &str) -> Option<bool> {
    is_among(word, yes).then_some(true).or(is_among(word, no).then_some(false))
}

pub(crate) fn flag(cell: &str) -> Option<bool> {
    yes_or_no(
        &cell.to_lowercase(),
        "yes y true t 1 1.0 1,0 x on ✓ ✔ ja wahr oui vrai sí si sim tak verdadero kyllä tosi sant",
        "no n false f 0 0.0 0,0 off nein nej falsch non faux não nao nie falso ei epätosi falskt",
    )
}

/// Whether a row runs from the second end of its hop to the first.
pub(crate) fn is_return(direction: &str) -> Option<bool> {
    let word = letters(direction);
    yes_or_no(
        word.trim_start_matches("sublink").trim_start_matches("channel"),
        "2 ba btoa za ztoa 21 reverse return ruck retour vuelta volta",
        "1 ab atob az atoz 12 forward go hin aller ida",
    )
}

/// Whether a register's row stands for a transmitter, and not a receiver.
pub(crate) fn is_transmitter(function: &str) -> Option<bool> {
    yes_or_no(&letters(function), "t tx transmit transmitter", "r rx receive receiver")
}

/// Whether a cell such as "A" or "far" means the first end of a hop.
pub(crate) fn is_first_end(end: &str) -> Option<bool> {
    let word = letters(end).replace("site", "").replace("end", "");
    yes_or_no(&word, "a 1 near local", "b z 2 far remote")
}

/// Whether an end sends in the upper half of its band.
pub(crate) fn is_high(side: &str) -> Option<bool> {
    yes_or_no(
        letters(side).trim_start_matches("tx"),
        "h hi high u upper oberband ob haut haute alta alto",
        "l lo low lower unterband ub bas basse baja bajo baixa baixo",
    )
}

/// 1 for north and east, −1 for south and west. O is west, as in French, Spanish and Portuguese.
pub(crate) fn hemisphere_sign(cell: &str, axis: Axis) -> Option<f64> {
    let (positive, negative) = match axis {
        Axis::Latitude => ("n north nord norte", "s south sud sur sul"),
        Axis::Longitude => ("e l east est este leste ost", "w o west ouest oeste"),
    };
    yes_or_no(&letters(cell), positive, negative)
        .map(|is_positive| if is_positive { 1.0 } else { -1.0 })
}
