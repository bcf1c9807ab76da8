//! How each type of setting is read from text and written back.

use std::ops::RangeInclusive;

/// The kind of control that suits a setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    /// A box for a number.
    Number,
    /// A number that may be left empty.
    OptionalNumber,
    /// On or off.
    Switch,
    /// One of these names.
    Choice(&'static [&'static str]),
    /// A list, or other text.
    Text,
}

pub(super) type Range = Option<RangeInclusive<f64>>;

/// `parse` fails with a phrase that says what was expected.
pub(super) trait Value: Sized {
    const INPUT: Input;
    fn parse(text: &str, range: &Range) -> Result<Self, String>;
    fn text(&self) -> String;
}

pub(super) fn within(range: &Range) -> String {
    range
        .as_ref()
        .map_or_else(String::new, |range| format!(" from {} to {}", range.start(), range.end()))
}

impl Value for f64 {
    const INPUT: Input = Input::Number;

    fn parse(text: &str, range: &Range) -> Result<Self, String> {
        let in_range = |value: &f64| {
            value.is_finite() && range.as_ref().is_none_or(|range| range.contains(value))
        };
        text.replace('−', "-")
            .parse()
            .ok()
            .filter(in_range)
            .ok_or_else(|| format!("a number{}", within(range)))
    }

    fn text(&self) -> String {
        self.to_string()
    }
}

macro_rules! whole_number {
    ($($type:ty),+) => {$(
        impl Value for $type {
            const INPUT: Input = Input::Number;

            fn parse(text: &str, range: &Range) -> Result<Self, String> {
                let whole = text.parse().ok().filter(|_| <f64 as Value>::parse(text, range).is_ok());
                whole.ok_or_else(|| format!("a whole number{}", within(range)))
            }

            fn text(&self) -> String {
                self.to_string()
            }
        }
    )+};
}
whole_number!(u32, u64);

impl<T: Value> Value for Option<T> {
    const INPUT: Input = Input::OptionalNumber;

    fn parse(text: &str, range: &Range) -> Result<Self, String> {
        match text {
            "" | "none" | "off" => Ok(None),
            _ => T::parse(text, range)
                .map(Some)
                .map_err(|expected| format!("{expected}, or nothing")),
        }
    }

    fn text(&self) -> String {
        self.as_ref().map_or_else(String::new, T::text)
    }
}

impl Value for bool {
    const INPUT: Input = Input::Switch;

    fn parse(text: &str, _: &Range) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "on" | "yes" | "true" | "1" => Ok(true),
            "off" | "no" | "false" | "0" => Ok(false),
            _ => Err("on or off".into()),
        }
    }

    fn text(&self) -> String {
        if *self { "on" } else { "off" }.into()
    }
}

pub(super) fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', ' ', '\n']).filter(|item| !item.is_empty())
}

pub(super) const LONGEST_LIST: usize = 300;

impl Value for Vec<f64> {
    const INPUT: Input = Input::Text;

    fn parse(text: &str, range: &Range) -> Result<Self, String> {
        let list: Result<Self, _> = items(text).map(|item| Value::parse(item, range)).collect();
        let list = list.ok().filter(|list| list.len() <= LONGEST_LIST);
        list.ok_or_else(|| {
            format!("up to {LONGEST_LIST} numbers{}, with commas between them", within(range))
        })
    }

    fn text(&self) -> String {
        self.iter().map(f64::to_string).collect::<Vec<_>>().join(", ")
    }
}

/// Channel numbers such as `1-4, 9`.
impl Value for Vec<RangeInclusive<u32>> {
    const INPUT: Input = Input::Text;

    fn parse(text: &str, range: &Range) -> Result<Self, String> {
        let span = |item: &str| {
            let (first, last) = item.split_once(['-', '–']).unwrap_or((item, item));
            let span = u32::parse(first, range).ok()?..=u32::parse(last, range).ok()?;
            (!span.is_empty()).then_some(span)
        };
        let spans: Option<Self> = items(text).map(span).collect();
        spans.ok_or_else(|| format!("channel numbers{}, such as 1-4, 9", within(range)))
    }

    fn text(&self) -> String {
        let span = |span: &RangeInclusive<u32>| match (span.start(), span.end()) {
            (first, last) if first == last => first.to_string(),
            (first, last) => format!("{first}-{last}"),
        };
        self.iter().map(span).collect::<Vec<_>>().join(", ")
    }
}

/// One step of an adaptive modem.
#[derive(Clone, Debug, PartialEq)]
pub struct Modulation {
    /// Such as 256-QAM.
    pub name: String,
    /// Net throughput over the channel's width.
    pub bit_s_hz: f64,
    /// The least SINR at which it runs.
    pub threshold_db: f64,
}

/// Steps such as `QPSK 1.6 9.5; 16-QAM 3.2 16.4`.
impl Value for Vec<Modulation> {
    const INPUT: Input = Input::Text;

    fn parse(text: &str, _: &Range) -> Result<Self, String> {
        let step = |line: &str| {
            let (rest, threshold) = line.trim().rsplit_once(' ')?;
            let (name, efficiency) = rest.trim().rsplit_once(' ')?;
            Some(Modulation {
                name: name.trim().into(),
                bit_s_hz: Value::parse(efficiency, &Some(0.01..=30.0)).ok()?,
                threshold_db: Value::parse(threshold, &Some(-20.0..=90.0)).ok()?,
            })
        };
        let lines = text.split([';', '\n']).filter(|line| !line.trim().is_empty());
        let sound = |steps: &Self| {
            let rises = |a: &Modulation, b: &Modulation| {
                a.bit_s_hz < b.bit_s_hz && a.threshold_db < b.threshold_db
            };
            (1..=40).contains(&steps.len()) && steps.is_sorted_by(rises)
        };
        lines.map(step).collect::<Option<Self>>().filter(sound).ok_or_else(|| {
            "1 to 40 steps with semicolons between them, each a name, bit/s/Hz and a threshold in dB, \
             both rising, such as QPSK 1.6 9.5; 16-QAM 3.2 16.4"
                .into()
        })
    }

    fn text(&self) -> String {
        let step =
            |step: &Modulation| format!("{} {} {}", step.name, step.bit_s_hz, step.threshold_db);
        self.iter().map(step).collect::<Vec<_>>().join("; ")
    }
}

/// Declares an enum whose variants are chosen by name.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal),+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $(#[doc = concat!("`", $text, "`.")] $variant),+ }

        impl $name {
            /// As a user types them.
            pub const NAMES: &[&str] = &[$($text),+];

            /// As a user types it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text),+ }
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                $(if text.eq_ignore_ascii_case($text) { return Ok(Self::$variant); })+
                Err(format!("one of {}", Self::NAMES.join(", ")))
            }
        }

        impl Value for $name {
            const INPUT: Input = Input::Choice(Self::NAMES);

            fn parse(text: &str, _: &Range) -> Result<Self, String> {
                text.parse()
            }

            fn text(&self) -> String {
                self.name().into()
            }
        }
    };
}

choice!(
    /// A set of defaults.
    Preset { Paper = "paper", Field = "field", Operator = "operator" }
);
choice!(
    /// Which solver plans.
    Method { Best = "best", Paper = "paper", Exact = "exact" }
);
choice!(
    /// What the search is after.
    Objective { SumRate = "sum-rate", Fair = "fair", Spectrum = "spectrum", Economy = "economy", Traffic = "traffic" }
);
choice!(
    /// How many steps the solvers may take.
    Effort { Quick = "quick", Normal = "normal", Thorough = "thorough" }
);
choice!(
    /// Where the carriers on offer come from.
    CarrierSource { Blocks = "blocks", Raster = "raster", List = "list", File = "file", Auto = "auto" }
);
choice!(
    /// The channel spacings of ITU-R F.595, in MHz.
    Raster { Mhz13_75 = "13.75", Mhz27_5 = "27.5", Mhz55 = "55", Mhz110 = "110" }
);
choice!(
    /// The pattern of the link antennas.
    Pattern { F1245 = "f1245", F699 = "f699", Vendor = "vendor", Etsi2 = "etsi-2", Etsi3 = "etsi-3", Etsi4 = "etsi-4" }
);
choice!(
    /// The method of P.526.
    Diffraction { Bullington = "bullington", DeltaBullington = "delta-bullington", None = "none" }
);
choice!(
    /// Whose width a partial overlap is divided by.
    Overlap { Victim = "victim", Interferer = "interferer" }
);
choice!(
    /// Which rate counts.
    RateModel { Shannon = "shannon", Modem = "modem" }
);
choice!(
    /// The modem of the dishes.
    DvbStandard { S2 = "s2", S2x = "s2x" }
);
choice!(
    /// How much of a band's rasters the operator holds.
    #[non_exhaustive]
    Held { InUse = "in-use", All = "all" }
);
choice!(
    /// Which powers a plan for economy changes.
    #[non_exhaustive]
    PowerChanges { All = "all", Needed = "needed", Atpc = "atpc", None = "none" }
);
choice!(
    /// Whose channel arrangements apply.
    #[non_exhaustive]
    Region { Cept = "cept", Fcc = "fcc" }
);
choice!(
    /// The spectrum mask of ETSI EN 302 217-2.
    #[non_exhaustive]
    MaskClass { None = "none", Class2 = "2", Class4L = "4L", Class4H = "4H", Class5A = "5A", Class5B = "5B" }
);
choice!(
    /// The method of P.676 on terrestrial paths.
    #[non_exhaustive]
    GasMethod { ClosedForm = "closed-form", LineByLine = "line-by-line" }
);

choice!(
    /// The rain zones of ITU-R P.837-1.
    #[non_exhaustive]
    RainZone {
        None = "none", A = "A", B = "B", C = "C", D = "D", E = "E", F = "F", G = "G", H = "H",
        J = "J", K = "K", L = "L", M = "M", N = "N", P = "P", Q = "Q"
    }
);

impl Preset {
    /// Its own of a setting's defaults, the last of which holds for the presets after it.
    pub(super) fn among(self, defaults: &[&'static str]) -> &'static str {
        defaults[(self as usize).min(defaults.len() - 1)]
    }
}
