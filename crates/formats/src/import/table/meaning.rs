//! What a header says about its column: which end, which quantity, which unit.

use super::values::Unit;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quantity {
    Name,
    Latitude,
    Longitude,
    Ground,
    Height,
    Gain,
    FeederLoss,
    BranchingLoss,
    Dish,
    DishFrequency,
    Power,
    Eirp,
    Frequency,
    Bandwidth,
    Polarization,
    Locked,
    /// Of a link that has no frequency yet.
    Band,
    LinksTo,
    /// Which way a row runs, where both rows of a hop list the ends in one order.
    Direction,
    /// A figure that Skyhop itself writes, and works out again.
    Result,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Tx,
    Rx,
    /// An end that is named by a number or a letter, with no direction. A is 1 and B is 2.
    Numbered(u8),
}

/// Each quantity, with Skyhop's own name first and then the words that others use for it.
const WORDS: [(Quantity, &str, &str); 20] = [
    (Quantity::Name, "name", "name|label|node|node name|location|location name|place"),
    (Quantity::Latitude, "lat", "lat|latitude|y|northing"),
    (Quantity::Longitude, "lon", "lon|long|lng|longitude|x|easting"),
    (
        Quantity::Ground,
        "ground",
        "ground|gnd|gnd elev|ground elev|ground ht|elevation|elev|altitude|alt|ground elevation|ground height|ground level|ground altitude|terrain|terrain height|asl|amsl",
    ),
    (
        Quantity::Height,
        "height",
        "height|ht|hgt|mast ht|tower ht|agl|height ground|height ground level|mast|mast height|tower height|maximum height|max height|centerline|centreline",
    ),
    (Quantity::Gain, "gain", "gain|max gain|maximum gain|peak gain"),
    (
        Quantity::FeederLoss,
        "feeder_loss",
        "loss|feeder loss|feeding loss|line loss|transmission line loss|cable loss|waveguide loss",
    ),
    (
        Quantity::BranchingLoss,
        "branching_loss",
        "branching loss|circuit branching loss|coupler loss|combiner loss",
    ),
    (Quantity::Dish, "dish", "dish|satellite|sat|satellite dish|sat dish|vsat|hybrid"),
    (
        Quantity::DishFrequency,
        "dish_freq",
        "dish freq|dish frequency|dish carrier|satellite freq|satellite frequency",
    ),
    (Quantity::Power, "power", "power|pwr|output power|power level|tsl|ptx|txpower"),
    (Quantity::Eirp, "eirp", "eirp|e i r p"),
    (
        Quantity::Frequency,
        "freq",
        "freq|frequency|f|carrier|carrier frequency|centre frequency|center frequency|channel frequency|assigned frequency",
    ),
    (
        Quantity::Bandwidth,
        "bandwidth",
        "bandwidth|band width|bw|width|channel width|channel bandwidth|channel spacing|emission|emission designator",
    ),
    (Quantity::Polarization, "polarization", "polarization|polarisation|pol|polarity"),
    (Quantity::Locked, "locked", "locked|lock|fixed"),
    (Quantity::Band, "band", "band|freq band|frequency band"),
    (
        Quantity::LinksTo,
        "links_to",
        "links|link|linksto|linked|connects|connected|connections|neighbours|neighbors|peers",
    ),
    (Quantity::Direction, "direction", "direction|sublink|sublink id"),
    (
        Quantity::Result,
        "result",
        "sinr db|rate mbps|modulation|availability pct|length km|azimuth deg|fade margin db|result",
    ),
];
const TX_WORDS: [&str; 10] = [
    "tx",
    "transmit",
    "transmitter",
    "transmitting",
    "from",
    "source",
    "src",
    "near",
    "start",
    "local",
];
const RX_WORDS: [&str; 11] = [
    "rx",
    "receive",
    "receiver",
    "receiving",
    "to",
    "dest",
    "destination",
    "dst",
    "target",
    "far",
    "remote",
];
/// After a quantity these make a description of it, such as "Frequency band", and are no unit.
const DESCRIPTIONS: [&str; 8] =
    ["band", "class", "mode", "notes", "plan", "source", "supply", "type"];
/// Words that add nothing to the meaning.
const FILLERS: [&str; 16] = [
    "site", "station", "antenna", "ant", "tr", "design", "median", "has", "is", "in", "of",
    "above", "decimal", "wgs", "84", "end",
];

/// What a column holds.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Meaning {
    pub(super) quantity: Quantity,
    pub(super) side: Option<Side>,
    pub(super) unit: Option<Unit>,
    /// A word that stands where a unit would, but is none of this quantity's.
    pub(super) strange_unit: Option<String>,
    /// The header says only `id`, which is a name if nothing else is.
    pub(super) is_last_resort: bool,
}

/// Lower-case words, split at punctuation, between letters and digits, and inside `camelCase`.
pub(super) fn words(header: &str) -> Vec<String> {
    let mut header = header.replace('°', " deg ").replace("D B", "dB");
    // Units keep their capitals in the middle.
    for unit in ["dBW", "dBm", "dBi", "dBd", "dB", "mW", "kW", "kHz", "MHz", "GHz"] {
        header = header.replace(unit, &format!(" {} ", unit.to_lowercase()));
    }
    let (mut words, mut previous) = (vec![String::new()], ' ');
    for letter in header.chars() {
        let is_break = previous.is_lowercase() && letter.is_uppercase()
            || previous.is_numeric() != letter.is_numeric();
        if is_break || !letter.is_alphanumeric() {
            words.push(String::new());
        }
        if let (Some(word), true) = (words.last_mut(), letter.is_alphanumeric()) {
            word.extend(letter.to_lowercase());
        }
        previous = letter;
    }
    words.retain(|word| !word.is_empty());
    words
}

fn take_side(words: &mut Vec<String>) -> Option<Side> {
    let mut take = |is_wanted: &dyn Fn(&str) -> bool| {
        words.iter().position(|word| is_wanted(word)).map(|found| words.remove(found))
    };
    let number = take(&|word| matches!(word, "0" | "1" | "2" | "a" | "b"));
    if number.is_some() {
        take(&|word| word == "s");
    }
    let (tx, rx) = (take(&|word| TX_WORDS.contains(&word)), take(&|word| RX_WORDS.contains(&word)));
    match (number.as_deref(), tx, rx) {
        // "RX power S1" is what site 1 receives, and of no use here.
        (Some(_), _, Some(rx)) => {
            words.push(rx);
            None
        }
        (Some("0"), ..) => Some(Side::Numbered(0)),
        (Some("1" | "a"), ..) => Some(Side::Numbered(1)),
        (Some(_), ..) => Some(Side::Numbered(2)),
        (None, Some(_), _) => Some(Side::Tx),
        (None, None, rx) => rx.map(|_| Side::Rx),
    }
}

fn quantity_of(words: &[String]) -> Option<Quantity> {
    let phrase = words.join(" ");
    WORDS
        .iter()
        .find(|(.., phrases)| phrases.split('|').any(|known| known == phrase))
        .map(|(quantity, ..)| *quantity)
}

impl Meaning {
    /// `None` for a header that names nothing that Skyhop uses.
    pub fn of(header: &str) -> Option<Self> {
        let mut words = words(header);
        // Pathloss numbers a hop's channels: "#1 Design frequency S2" is the first channel of site 2.
        let numbers = words.iter().filter(|word| word.parse::<u8>().is_ok()).count();
        let has_channel = words.first().is_some_and(|word| word.parse::<u8>().is_ok())
            && (numbers > 1 || header.starts_with('#'));
        if has_channel && words.remove(0) != "1" {
            return None;
        }
        // "txlat" and "rxlon".
        if let Some(word) = words
            .first()
            .filter(|word| word.len() > 4 && (word.starts_with("tx") || word.starts_with("rx")))
            .cloned()
        {
            words.splice(..1, [word[..2].to_owned(), word[2..].to_owned()]);
        }
        if matches!(&words[..], [_, last] if DESCRIPTIONS.contains(&last.as_str()))
            && quantity_of(&words[..1]).is_some_and(|quantity| quantity >= Quantity::Power)
        {
            return None;
        }
        let names_a_place = words.iter().any(|word| word == "site" || word == "station");
        // "End" is the opposite of "start" only where nothing else names the side.
        let side = take_side(&mut words).or_else(|| (words.first()? == "end").then_some(Side::Rx));
        words.retain(|word| !FILLERS.contains(&word.as_str()));
        if let Some(Quantity::Result) = quantity_of(&words) {
            return Some(Self {
                quantity: Quantity::Result,
                side: None,
                unit: None,
                strange_unit: None,
                is_last_resort: false,
            });
        }
        let unit_word = words
            .iter()
            .rposition(|word| Unit::named(word).is_some())
            .map(|found| words.remove(found));
        let unit = unit_word.as_deref().and_then(Unit::named);

        let is_last_resort = words == ["id"] || words == ["code"];
        let is_bare = is_last_resort
            || words.is_empty()
                && unit.is_none()
                && (names_a_place || matches!(side, Some(Side::Tx | Side::Rx)));
        let (quantity, mut strange_unit) = match (quantity_of(&words), words.split_last()) {
            _ if is_bare => (Quantity::Name, None),
            (Some(quantity), _) => (quantity, None),
            (None, Some((last, rest))) => match (quantity_of(rest), last.as_str()) {
                (Some(Quantity::Ground), "asl" | "amsl" | "msl") => (Quantity::Ground, None),
                (Some(Quantity::Height), "agl") => (Quantity::Height, None),
                (Some(Quantity::Latitude), "n" | "north") => (Quantity::Latitude, None),
                (Some(Quantity::Longitude), "e" | "east") => (Quantity::Longitude, None),
                (Some(quantity), _) if !quantity.units().is_empty() && rest.join(" ").len() > 2 => {
                    (quantity, Some(last.clone()))
                }
                _ => return None,
            },
            (None, None) => return None,
        };
        let is_projected = matches!(quantity, Quantity::Latitude | Quantity::Longitude)
            && unit == Some(Unit::Metre);
        match unit {
            // An elevation in degrees is a tilt.
            Some(Unit::Degree) if quantity == Quantity::Ground => return None,
            Some(unit) if !quantity.units().contains(&unit) && !is_projected => {
                strange_unit = strange_unit.or(unit_word)
            }
            _ => {}
        }
        let is_received = side == Some(Side::Rx)
            && matches!(quantity, Quantity::Power | Quantity::Eirp | Quantity::Frequency);
        let unit = unit.filter(|unit| quantity.units().contains(unit));
        // A bare loss may be the path's, and a bare band any label.
        let is_doubtful = match quantity {
            Quantity::FeederLoss | Quantity::BranchingLoss => {
                strange_unit.is_some()
                    || words == ["loss"] && !matches!(side, Some(Side::Tx | Side::Rx))
            }
            Quantity::Band => strange_unit.is_some() || unit.is_none(),
            _ => false,
        };
        (!is_received && !is_doubtful).then_some(Self {
            quantity,
            side: side.filter(|_| quantity != Quantity::LinksTo),
            unit,
            strange_unit,
            is_last_resort,
        })
    }
}

impl Quantity {
    /// The first is the one that Skyhop works in.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::Latitude | Self::Longitude => &[Unit::Degree],
            Self::Ground | Self::Height => &[Unit::Metre, Unit::Foot],
            Self::Gain => &[Unit::Dbi, Unit::Dbd, Unit::Db],
            Self::FeederLoss | Self::BranchingLoss => &[Unit::Db],
            Self::Band => &[Unit::Gigahertz],
            Self::Power | Self::Eirp => &[Unit::Dbw, Unit::Dbm, Unit::Watt, Unit::Milliwatt],
            Self::Frequency | Self::DishFrequency | Self::Bandwidth => {
                &[Unit::Megahertz, Unit::Gigahertz, Unit::Kilohertz, Unit::Hertz]
            }
            _ => &[],
        }
    }

    pub fn name(self) -> &'static str {
        WORDS.iter().find(|(quantity, ..)| *quantity == self).map_or("", |(_, name, _)| name)
    }

    pub fn column_name(self, side: Option<Side>) -> String {
        Meaning { quantity: self, side, unit: None, strange_unit: None, is_last_resort: false }
            .to_string()
    }

    /// Whether each end of a link has its own.
    pub fn is_of_an_end(self) -> bool {
        self <= Self::DishFrequency
    }
}

/// Skyhop's own name for the column, which [`Meaning::of`] reads back.
impl fmt::Display for Meaning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let side = match self.side {
            Some(Side::Tx) if self.quantity.is_of_an_end() => "tx_",
            Some(Side::Rx) => "rx_",
            Some(Side::Numbered(1)) => "a_",
            Some(Side::Numbered(_)) => "b_",
            _ => "",
        };
        let name = match (self.quantity, self.side) {
            (Quantity::FeederLoss, Some(Side::Tx | Side::Rx)) => "loss",
            (quantity, _) => quantity.name(),
        };
        match self.unit.filter(|&unit| unit != Unit::Degree) {
            Some(unit) => write!(formatter, "{side}{name}_{}", unit.symbol().to_lowercase()),
            None => write!(formatter, "{side}{name}"),
        }
    }
}

/// Every name that a column can be mapped to, in groups with a title each.
pub fn meaning_names() -> Vec<(&'static str, Vec<String>)> {
    let group = |side: Option<Side>, is_wanted: fn(Quantity) -> bool| {
        let quantities =
            WORDS.iter().map(|(quantity, ..)| *quantity).filter(|&quantity| is_wanted(quantity));
        let meanings = quantities.flat_map(|quantity| {
            let is_offered = move |&unit: &Unit| unit != Unit::Db || quantity != Quantity::Gain;
            let units = quantity.units().iter().copied().filter(is_offered).map(Some);
            units.chain(quantity.units().is_empty().then_some(None)).map(move |unit| Meaning {
                quantity,
                side,
                unit,
                strange_unit: None,
                is_last_resort: false,
            })
        });
        meanings.map(|meaning| meaning.to_string()).collect()
    };
    vec![
        ("Transmitting end", group(Some(Side::Tx), Quantity::is_of_an_end)),
        ("Receiving end", group(Some(Side::Rx), Quantity::is_of_an_end)),
        (
            "Radio",
            group(None, |quantity| (Quantity::Power..=Quantity::Direction).contains(&quantity)),
        ),
        ("Station, or both ends", group(None, Quantity::is_of_an_end)),
        (
            "End A of a hop",
            group(Some(Side::Numbered(1)), |quantity| quantity <= Quantity::Bandwidth),
        ),
        (
            "End B of a hop",
            group(Some(Side::Numbered(2)), |quantity| quantity <= Quantity::Bandwidth),
        ),
    ]
}
