//! Cells that describe carriers: lists of frequencies, polarisations and configurations.

use super::number::{number, plain};
use super::words::{flag, is_among, letters};
use skyhop_planner::Band;
use skyhop_planner::limits::ALL_BANDS_MHZ;
use skyhop_planner::network::Polarization;
use std::collections::BTreeSet;

/// No duplex spacing is a smaller share of its frequency; the least is 119 MHz at 8.3 GHz.
pub(crate) const LEAST_DUPLEX_SHARE: f64 = 0.014;

/// What a cell says of a carrier's polarisation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Polarized {
    One(Polarization),
    /// In the order of the cell: "V/H" starts with V.
    Both([Polarization; 2]),
}

pub(crate) fn polarization(cell: &str) -> Option<Polarized> {
    use Polarization::{H, V};
    let word = letters(cell);
    let word = word.trim_start_matches("linear").trim_end_matches("pol");
    let one = |word: &str| {
        let is_h = is_among(word, "h hor horiz horizontal horizontale pozioma");
        let is_v = is_among(word, "v ver vert vertical verticale vertikal pionowa");
        is_h.then_some(H).or(is_v.then_some(V))
    };
    if is_among(word, "both dual xpic ccdp doble dupla double beide") {
        return Some(Polarized::Both([V, H]));
    }
    let pair = word.trim_start_matches("both").trim_start_matches("dual").trim_end_matches("xpic");
    let mut halves = (1..pair.len()).filter_map(|at| pair.split_at_checked(at));
    let both = halves
        .find_map(|(first, second)| Some([one(first)?, one(second.trim_start_matches("and"))?]));
    match both {
        Some([first, second]) if first == second => Some(Polarized::One(first)),
        Some(both) => Some(Polarized::Both(both)),
        None => one(word).map(Polarized::One),
    }
}

/// Such as "2+0 XPIC".
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Configuration {
    /// Those that carry traffic, each way. A standby radio is off the air.
    pub carriers: Option<usize>,
    /// Each frequency is used on both polarisations.
    pub is_dual: bool,
}

/// A yes or a no answers a column such as "XPIC".
pub(crate) fn configuration(cell: &str) -> Option<Configuration> {
    let word = letters(cell);
    let is_dual = flag(cell).or((word.contains("xpic") || word.contains("ccdp")).then_some(true));
    let before_plus = cell.split_once('+').map(|(before, _)| before.trim_end());
    let carriers = before_plus.and_then(|before| before.chars().last()?.to_digit(10));
    (is_dual.is_some() || carriers.is_some()).then_some(Configuration {
        carriers: carriers.map(|count| count as usize),
        is_dual: is_dual.unwrap_or(false),
    })
}

/// The frequencies of a cell such as "17810 / 18820" or "17755.00V", each with its polarisation.
pub(crate) fn frequency_list(cell: &str) -> Vec<(String, Option<Polarization>)> {
    let text = plain(cell).replace(", ", ";").replace(" - ", ";");
    let parts =
        text.split(['/', ';', '+', '&', '|']).map(str::trim).filter(|part| !part.is_empty());
    let parts: Vec<&str> = match number(&text) {
        // The plus of 1.7755E+10 parts nothing.
        Some(_) => vec![&text],
        None => parts.collect(),
    };
    parts.into_iter().flat_map(split_in_one_band).map(without_polarization).collect()
}

/// A comma, a space or a dash parts frequencies only where each side is one, in the same band.
fn split_in_one_band(text: &str) -> Vec<&str> {
    let band = |part: &str| {
        let value = number(part)?.value;
        let is_ghz = part.contains('.') && value < 100.0;
        Band::of(if is_ghz { 1e3 * value } else { value })
    };
    let splits = [',', ' ', '-'].into_iter().map(|mark| text.split(mark).collect::<Vec<_>>());
    let mut sound = splits.filter(|parts| {
        parts.len() > 1
            && parts.iter().all(|part| band(part).is_some() && band(part) == band(parts[0]))
    });
    sound.next().unwrap_or_else(|| vec![text])
}

fn without_polarization(part: &str) -> (String, Option<Polarization>) {
    let bare = part.trim_end_matches([')', ']']);
    let marked = [(['H', 'h'], Polarization::H), (['V', 'v'], Polarization::V)]
        .into_iter()
        .find_map(|(marks, polarization)| Some((bare.strip_suffix(marks)?, polarization)));
    match marked.filter(|(rest, _)| !rest.ends_with(char::is_alphabetic)) {
        Some((rest, polarization)) => {
            (rest.trim_end_matches([' ', '(', '[']).into(), Some(polarization))
        }
        None => (part.into(), None),
    }
}

/// Whether two frequencies are a hop's go and return, and not two channels that run one way.
pub(crate) fn is_duplex_pair(first_mhz: f64, second_mhz: f64) -> bool {
    /// Few half-bands are wider than this share of their frequency.
    const WIDER_THAN_A_HALF_BAND: f64 = 0.04;
    let gap_mhz = (first_mhz - second_mhz).abs();
    let band = Band::of(first_mhz).filter(|&band| Band::of(second_mhz) == Some(band));
    let is_wide = gap_mhz >= WIDER_THAN_A_HALF_BAND * first_mhz.min(second_mhz);
    band.is_some_and(|band| is_wide && band.ghz() < 60.0)
        || skyhop_planner::bands::is_published_duplex(first_mhz.min(second_mhz), gap_mhz)
}

/// From the start of a cell such as "23", "18 GHz (US)", "L6" or "E-band".
pub(crate) fn band(cell: &str) -> Option<Band> {
    let ghz = match letters(cell).trim_end_matches("ghz") {
        "e" | "eband" | "7080" => 80.0,
        "l6" | "6l" => 6.0,
        "u6" | "6u" => 6.5,
        _ => {
            let end = cell.find(|letter: char| !(letter.is_ascii_digit() || ".,".contains(letter)));
            let (digits, rest) = cell.split_at(end.unwrap_or(cell.len()));
            let is_measure = rest.is_empty() || rest.trim_start().starts_with(['G', 'g', 'M']);
            let whole = number(cell).filter(|reading| reading.unit.is_empty());
            let value = number(digits).filter(|_| is_measure).or(whole)?.value;
            if value < 200.0 { value } else { value / 1e3 }
        }
    };
    Band::named_ghz(ghz)
}

/// The bands of a cell that may hold several, such as "7/8", or a range, such as "5.925-7.125 GHz".
pub(crate) fn bands(cell: &str) -> Option<Vec<Band>> {
    let text = plain(cell).replace(" to ", "-").replace("..", "-").replace(", ", "/");
    let parts = text.split(['/', '&', '|', ';', '+']).map(str::trim);
    let of_part = |part: &str| bands_in_range(part).or_else(|| Some(vec![band(part)?]));
    let found: Option<Vec<Vec<Band>>> = parts.map(of_part).collect();
    let found = found.map(|lists| lists.concat()).or_else(|| Some(vec![band(cell)?]))?;
    Some(Vec::from_iter(BTreeSet::from_iter(found))).filter(|bands| !bands.is_empty())
}

fn bands_in_range(text: &str) -> Option<Vec<Band>> {
    /// A range that only laps over a band's edge is another band's.
    const LEAST_SHARE: f64 = 0.25;
    let to_mhz = |part: &str| {
        number(part.trim())
            .map(|reading| if reading.value < 200.0 { 1e3 * reading.value } else { reading.value })
    };
    let (low, high) = text.split_once('-')?;
    let (low_mhz, high_mhz) = (to_mhz(low)?, to_mhz(high)?);
    let first = Band::of(low_mhz.max(*ALL_BANDS_MHZ.start())).filter(|_| low_mhz < high_mhz)?;
    let next = |band: &Band| Band::of(band.edges_mhz()[1] + 1.0);
    let is_covered = |band: &Band| {
        let [from_mhz, to_mhz] = band.edges_mhz();
        let shared_mhz = high_mhz.min(to_mhz) - low_mhz.max(from_mhz);
        shared_mhz >= LEAST_SHARE * (high_mhz - low_mhz).min(to_mhz - from_mhz)
    };
    Some(std::iter::successors(Some(first), next).filter(is_covered).collect())
}
