//! What the title of a column says in a table of radios or antennas.

use super::meaning::{Meaning, is_bracketed};
use super::patterns::{Pattern as TitlePattern, first_fit};
use super::quantity::Quantity::*;
use super::vocabulary::tokens;
use crate::import::value::unit::{FREQUENCIES, Unit};
use crate::import::value::words::is_among;

/// `Name` is a model of either kind.
const PATTERNS: &[TitlePattern] = &[
    (RadioModel, 0, "radio model? name? equipment?"),
    (RadioModel, 2, "radio type? id?"),
    (AntennaModel, 0, "antenna model? name? dish?"),
    (AntennaModel, 0, "dish model"),
    (AntennaModel, 2, "antenna type? id?"),
    (Name, 1, "model name? id? equipment? product?"),
    (Name, 1, "equipment name? type?"),
    (Name, 1, "product name? id?"),
    (Name, 3, "name"),
    (Name, 4, "part id"),
    (Name, 4, "type"),
    (Band, 0, "band freq? range?"),
    (Band, 1, "freq range?"),
    (Width, 0, "bandwidth channel? carrier? radio?"),
    (Width, 0, "width channel? carrier?"),
    (Width, 1, "channel"),
    (Modulation, 0, "modulation type? scheme? name? level? acm?"),
    (Modulation, 1, "qam level? modulation?"),
    (Modulation, 1, "mode acm?"),
    (Modulation, 1, "profile acm?"),
    (Rate, 0, "rate max? radio? link? ethernet? net?"),
    (Threshold, 0, "threshold rx? rsl? level? signal?"),
    (Threshold, 1, "min rsl"),
    (TxMin, 0, "min power tx? output? level? atpc?"),
    (TxMin, 0, "min tx output? level?"),
    (TxMax, 0, "max power tx? output? level? atpc?"),
    (TxMax, 0, "max tx output? level?"),
    (TxMax, 1, "power tx? output? level? nominal?"),
    (NoiseFigure, 0, "noise figure rx?"),
    (Xpif, 0, "xpif"),
    (Xpif, 0, "config gain"),
    (Xpif, 0, "config improvement factor?"),
    (Gain, 0, "gain antenna? dish? mid? midband? centre? band? nominal? max?"),
    (Gain, 1, "gain low antenna? band?"),
    (Diameter, 0, "diameter antenna? dish? nominal?"),
    (Diameter, 0, "size antenna? dish? nominal?"),
    (Pattern, 0, "pattern antenna? radiation? class? etsi?"),
    (Pattern, 0, "class etsi? antenna?"),
];

/// Takes the "BER 10-6" off the title of a threshold. Says whether it was the looser 10-3.
fn take_error_ratio(tokens: &mut Vec<String>) -> bool {
    let is_loose = tokens.iter().any(|token| is_among(token, "3 03 ³"));
    tokens.retain(|token| !is_among(token, "ber e first") && !token.chars().all(char::is_numeric));
    is_loose
}

impl Meaning {
    /// `None` for a title that names nothing that such a table holds.
    pub fn of_equipment(title: &str) -> Option<Self> {
        let mut tokens = tokens(title);
        let has = |tokens: &[String], wanted: &str| tokens.iter().any(|token| token == wanted);
        let is_loose = has(&tokens, "threshold") && take_error_ratio(&mut tokens);
        let unit = tokens.iter().rev().find_map(|token| Some((Unit::named(token)?, token.clone())));
        tokens.retain(|token| Unit::named(token).is_none());
        let mut strange_unit = None;
        let (quantity, rank) = match (first_fit(PATTERNS, &tokens), &unit) {
            // A cost may name any currency.
            _ if has(&tokens, "cost") => (Cost, 0),
            (Some(known), _) => known,
            (None, Some((Unit::Mbps | Unit::Gbps, _))) if tokens.is_empty() => (Rate, 1),
            (None, _) => {
                let word = tokens.pop().filter(|word| is_bracketed(word, title))?;
                let known = first_fit(PATTERNS, &tokens)?;
                // Beside a unit, or where none is wanted, a word in brackets is a remark.
                strange_unit = Some(word).filter(|_| unit.is_none() && !known.0.units().is_empty());
                known
            }
        };
        let unit = match unit {
            Some((unit, _)) if quantity.units().contains(&unit) => Some(unit),
            // A band is plain from its size.
            Some((unit, _)) if quantity == Band && FREQUENCIES.contains(&unit) => None,
            Some(_) if quantity.units().is_empty() => return None,
            Some((_, word)) => {
                strange_unit = Some(word);
                None
            }
            None => None,
        };
        let rank = rank + u8::from(is_loose);
        Some(Self {
            quantity,
            rank,
            marks: Default::default(),
            unit,
            strange_unit,
            sign: None,
            is_dms: false,
        })
    }
}
