//! Which quantity a title names, of which end and in which unit.

use super::patterns::quantity_of;
use super::quantity::Quantity;
use super::vocabulary::{tokens, words};
use crate::import::value::unit::Unit;
use crate::import::value::words::{hemisphere_sign, is_among};

/// An end of a hop, in the order of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum HopEnd {
    First,
    Second,
}

impl HopEnd {
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    pub fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flow {
    Tx,
    Rx,
}

/// What tells a title from the others of its quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Marks {
    /// From a letter or a word: A, near, from, go.
    pub end: Option<HopEnd>,
    /// As in "S1" and "site_0".
    pub end_number: Option<u8>,
    pub channel: Option<u8>,
    /// That of an end or of a channel; the other columns tell which.
    pub number: Option<u8>,
    pub flow: Option<Flow>,
    /// Low is the first, and high the second.
    pub half: Option<HopEnd>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Meaning {
    pub quantity: Quantity,
    /// Of two columns for one thing, the lower is read first.
    pub rank: u8,
    pub marks: Marks,
    pub unit: Option<Unit>,
    /// A word that stands where a unit would, but is none of this quantity's.
    pub strange_unit: Option<String>,
    /// −1 where the title puts a coordinate in the south or the west.
    pub sign: Option<f64>,
    /// The title says that a coordinate is in degrees, minutes and seconds.
    pub is_dms: bool,
}

/// The tokens of a title that are still to be explained.
struct Tokens(Vec<String>);

impl Tokens {
    fn has(&self, token: &str) -> bool {
        self.0.iter().any(|own| own == token)
    }

    fn take(&mut self, token: &str) -> bool {
        let had = self.has(token);
        self.0.retain(|own| own != token);
        had
    }

    /// The value of whichever of the two tokens comes first.
    fn take_either<T: Copy>(&mut self, choices: [(&str, T); 2]) -> Option<T> {
        let value_of =
            |own: &String| choices.iter().find(|(token, _)| token == own).map(|found| found.1);
        let value = self.0.iter().find_map(value_of);
        self.0.retain(|own| value_of(own).is_none());
        value
    }

    fn take_last<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> Option<(T, String)> {
        let at = self.0.iter().rposition(|token| read(token).is_some())?;
        let token = self.0.remove(at);
        Some((read(&token)?, token))
    }

    /// Pathloss writes "#1 Design frequency S2", and frequency coordinators "freq2_1", for the first
    /// channel of the second end.
    fn take_numbers(&mut self, starts_with_hash: bool) -> Option<Marks> {
        let mut marks = Marks::default();
        let mut loose = Vec::new();
        let mut kept: Vec<String> = Vec::new();
        for (at, token) in std::mem::take(&mut self.0).into_iter().enumerate() {
            let Some(number) = token.parse::<u8>().ok().filter(|&number| number <= 16) else {
                kept.push(token);
                continue;
            };
            match kept.last().map(String::as_str) {
                Some("s" | "site" | "end") if marks.end_number.is_none() => {
                    marks.end_number = Some(number);
                    kept.pop_if(|last| last == "s");
                }
                Some("channel") => marks.channel = Some(number),
                None if starts_with_hash => marks.channel = Some(number),
                _ => loose.push((at, number)),
            }
        }
        self.0 = kept;
        match (&loose[..], marks.end_number, marks.channel) {
            ([], ..) => {}
            (&[(_, number)], None, None) => marks.number = Some(number),
            (&[(_, number)], Some(_), None) => marks.channel = Some(number),
            (&[(_, number)], None, Some(_)) => marks.end_number = Some(number),
            (&[(0, channel), (_, end)] | &[(_, end), (_, channel)], None, None) => {
                marks.end_number = Some(end);
                marks.channel = Some(channel);
            }
            _ => return None,
        }
        Some(marks)
    }

    fn take_marks(&mut self, title: &str) -> Option<Marks> {
        let mut marks = self.take_numbers(title.starts_with('#'))?;
        marks.end = self.take_either([("first", HopEnd::First), ("second", HopEnd::Second)]);
        marks.flow = self.take_either([("tx", Flow::Tx), ("rx", Flow::Rx)]);
        marks.half = self.take_either([("low", HopEnd::First), ("high", HopEnd::Second)]);
        if self.take("end") {
            self.0.push("site".into());
            // "End" is the opposite of "start" only where nothing else names the end.
            marks.end = marks.end.or((marks == Marks::default()).then_some(HopEnd::Second));
        }
        if marks.channel.is_some()
            && self.0.iter().any(|own| own != "channel" && Unit::named(own).is_none())
        {
            self.take("channel");
        }
        Some(marks)
    }

    /// "Rx level", "Received power" and "Receive signal" all name the received level.
    fn name_received_level(&mut self) {
        let is_level = |token: &String| is_among(token, "power level signal");
        let is_allowed = |token: &String| is_level(token) || is_among(token, "site measured mean");
        if self.0.iter().any(is_level) && self.0.iter().all(is_allowed) {
            self.0.retain(|token| !is_level(token));
            self.0.push("rsl".into());
        }
    }

    /// The hemisphere in a title such as "Longitude (°W)".
    fn take_sign(&mut self) -> Option<f64> {
        let quantity = if self.has("lat") { Quantity::Latitude } else { Quantity::Longitude };
        let axis = quantity.axis().filter(|_| self.has("lat") || self.has("lon"))?;
        // "Lat D" is the degrees beside "Lat M" and "Lat S".
        self.take("d");
        self.take("g");
        Some(self.take_last(|token| hemisphere_sign(token, axis))?.0)
    }
}

impl Meaning {
    /// The rank of a name whose title is only that of its end, such as "Site A" or "From".
    pub const BARE_NAME: u8 = 1;
    /// The rank of one whose title is a single letter, which may well be something else.
    pub const LETTER_NAME: u8 = 6;

    /// `None` for a title that names nothing that Skyhop uses.
    pub fn of(title: &str) -> Option<Self> {
        let mut tokens = Tokens(tokens(title));
        // "Fréquence d'émission" is the frequency sent, and "Emission" alone a designator.
        if (tokens.has("freq") || tokens.has("power")) && tokens.take("emission") {
            tokens.0.push("tx".into());
        }
        let marks = tokens.take_marks(title)?;
        let sign = tokens.take_sign();
        let is_dms = tokens.take("dms");
        let unit = tokens.take_last(Unit::named);
        while tokens
            .take_last(|token| Unit::named(token).filter(|&unit| unit == Unit::Degree))
            .is_some()
        {}

        if marks.flow == Some(Flow::Rx) {
            tokens.name_received_level();
        }
        let known = match tokens.0.iter().all(|token| token == "site") {
            true => bare(title, &tokens, marks, unit.as_ref().map(|found| found.0)),
            false => quantity_of(&tokens.0),
        };
        let ((quantity, rank), strange_unit) = match known {
            Some(known) => (known, None),
            None => {
                let word = tokens.0.pop().filter(|word| is_bracketed(word, title))?;
                (quantity_of(&tokens.0)?, Some(word))
            }
        };
        let meaning = Self { quantity, rank, marks, unit: None, strange_unit, sign, is_dms };
        meaning.in_unit(unit)?.if_sound()?.by_words(title)
    }

    /// Tells apart what has the same tokens.
    fn by_words(mut self, title: &str) -> Option<Self> {
        if !matches!(self.quantity, Quantity::LinksTo | Quantity::LinkId | Quantity::Measured) {
            return Some(self);
        }
        let words = words(title);
        let has_any = |wanted: &str| words.iter().any(|word| is_among(word, wanted));
        let is_of_a_hop = has_any("hop bond vano przeslo") && self.marks == Marks::default();
        match self.quantity {
            Quantity::LinksTo if is_of_a_hop => self.quantity = Quantity::Hop,
            Quantity::LinkId if is_of_a_hop => self.quantity = Quantity::HopId,
            // A design's level is a prediction, and "measured Tx level" is a power.
            Quantity::Measured if has_any("design") => return None,
            Quantity::Measured => {
                if self.marks.flow.take() == Some(Flow::Tx) {
                    let names_the_end = has_any("site end station");
                    self.marks.end = Some(self.marks.end.unwrap_or(HopEnd::First));
                    return names_the_end.then_some(self);
                }
                // The level of "A to B" is received at B.
                if has_any("go forward return reverse ab ba") || has_any("a") && has_any("b z") {
                    self.marks.end = self.marks.end.map(HopEnd::other);
                }
            }
            _ => {}
        }
        Some(self)
    }

    fn in_unit(mut self, unit: Option<(Unit, String)>) -> Option<Self> {
        let Some((unit, word)) = unit else { return Some(self) };
        if self.quantity == Quantity::Dish && Quantity::Diameter.units().contains(&unit) {
            self.quantity = Quantity::Diameter;
        }
        match unit {
            _ if self.quantity.units().contains(&unit) => self.unit = Some(unit),
            Unit::Metre | Unit::Foot if self.quantity.is_coordinate() => self.unit = Some(unit),
            // An elevation in degrees is a tilt.
            Unit::Degree => return self.quantity.axis().map(|_| self),
            _ if self.quantity.units().is_empty() => return None,
            _ => self.strange_unit = self.strange_unit.or(Some(word)),
        }
        Some(self)
    }

    fn if_sound(mut self) -> Option<Self> {
        let is_marked = self.marks != Marks::default();
        let has_units = !self.quantity.units().is_empty();
        // A word in brackets after a unit, or after a word such as "Name", is a remark.
        let is_remark = self.unit.is_some() || !has_units;
        let is_doubtful = match self.quantity {
            _ if self.marks.half.is_some() => {
                !matches!(self.quantity, Quantity::Frequency | Quantity::HighLow)
            }
            // "Required" alone may be anything.
            Quantity::RequiredRate => self.unit.is_none(),
            // A bare loss may be the path's.
            Quantity::FeederLoss if self.rank > 0 && !is_marked => true,
            // An antenna's elevation is a tilt, unless it is in metres.
            Quantity::Altitude if self.rank > 0 && self.unit.is_none() => true,
            // "Länge (km)" is a length, and "Gain (diversity)" another antenna's.
            quantity => {
                let is_lenient = quantity.is_coordinate()
                    || quantity.is_loss()
                    || matches!(
                        quantity,
                        Quantity::Band
                            | Quantity::MinPower
                            | Quantity::Atpc
                            | Quantity::Target
                            | Quantity::Measured
                    );
                self.strange_unit.is_some() && (is_lenient || is_remark)
            }
        };
        if self.quantity == Quantity::LinksTo && self.marks.end.is_some() {
            self.rank = 0;
        }
        (!is_doubtful).then_some(self)
    }
}

/// What a title with nothing but marks and a unit holds: "Site A" a name, "Go (MHz)" a frequency.
fn bare(title: &str, tokens: &Tokens, marks: Marks, unit: Option<Unit>) -> Option<(Quantity, u8)> {
    let names_an_end = marks.end.is_some() || marks.flow.is_some();
    match unit {
        // "High site" names the end that sends high.
        None if marks.half.is_some() => {
            (marks.end.is_none() && tokens.has("site")).then_some((Quantity::HighLow, 1))
        }
        None if title.chars().count() == 1 && names_an_end => {
            Some((Quantity::Name, Meaning::LETTER_NAME))
        }
        None => {
            (names_an_end || tokens.has("site")).then_some((Quantity::Name, Meaning::BARE_NAME))
        }
        Some(Unit::Megahertz | Unit::Gigahertz) => {
            (names_an_end || marks.half.is_some()).then_some((Quantity::Frequency, 1))
        }
        Some(_) => None,
    }
}

pub(super) fn is_bracketed(word: &str, title: &str) -> bool {
    let mut insides =
        title.split(['(', '[']).skip(1).filter_map(|rest| rest.split([')', ']']).next());
    insides.any(|inside| words(inside) == [word])
}
