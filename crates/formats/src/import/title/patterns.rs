//! The sets of tokens that name each quantity.

use super::quantity::Quantity::{self, *};

/// A quantity, a rank, and the tokens in any order. One with a `?` may be missing, and "site" may
/// always be added. The first line that fits counts. Of two columns, the lower rank is read first.
pub(super) type Pattern = (Quantity, u8, &'static str);

/// Of the tables that hold a network.
const PATTERNS: &[Pattern] = &[
    (Name, 0, "name location?"),
    (Name, 2, "location"),
    (Name, 3, "id site location?"),
    (Name, 3, "id location"),
    (Name, 4, "id"),
    (Name, 5, "town"),
    (Latitude, 0, "lat antenna? location? gps? coord?"),
    (Longitude, 0, "lon antenna? location? gps? coord?"),
    (Latitude, 1, "y coord? location?"),
    (Longitude, 1, "x coord? location?"),
    (LatitudeMinutes, 0, "lat min"),
    (LatitudeSeconds, 0, "lat sec"),
    (LatitudeHemisphere, 0, "ns lat? hemisphere?"),
    (LatitudeHemisphere, 0, "lat hemisphere? direction? id?"),
    (LongitudeMinutes, 0, "lon min"),
    (LongitudeSeconds, 0, "lon sec"),
    (LongitudeHemisphere, 0, "ew lon? hemisphere?"),
    (LongitudeHemisphere, 0, "lon hemisphere? direction? id?"),
    (Zone, 0, "zone coord?"),
    (Ground, 0, "ground height? elevation? altitude? level? amsl?"),
    (Ground, 1, "elevation amsl? location?"),
    (Ground, 1, "altitude amsl? location?"),
    (Ground, 2, "amsl height?"),
    (Height, 0, "antenna height agl? main? centerline? centre? dish?"),
    (Height, 0, "centerline antenna? main? height? agl?"),
    (Height, 0, "antenna agl elevation? altitude?"),
    (Height, 1, "height agl? dish? main?"),
    (Height, 1, "agl elevation? altitude?"),
    (Height, 2, "tower height? agl? max?"),
    (Height, 2, "height max"),
    (Altitude, 0, "antenna amsl height? altitude? elevation? main? centerline?"),
    (Altitude, 0, "centerline amsl height?"),
    (Altitude, 0, "antenna altitude"),
    (Altitude, 1, "antenna elevation"),
    (Gain, 0, "gain antenna? dish? main? max? nominal?"),
    (Diameter, 0, "diameter antenna? dish? main?"),
    (Diameter, 0, "size antenna dish? main?"),
    (Diameter, 0, "size dish"),
    (AntennaModel, 0, "antenna model? name? main? dish?"),
    (AntennaModel, 0, "dish model"),
    (AntennaModel, 1, "antenna type main? dish?"),
    (AntennaModel, 1, "dish type"),
    (AntennaModel, 2, "antenna id model? main?"),
    (FeederLoss, 0, "loss feeder antenna? main?"),
    (FeederLoss, 1, "loss antenna? total?"),
    (BranchingLoss, 0, "loss branching"),
    (OtherLoss, 0, "loss other"),
    (Azimuth, 0, "azimuth antenna? main? lobe?"),
    (HighLow, 0, "highlow band?"),
    (Gateway, 0, "gateway rate?"),
    (Demand, 0, "demand traffic? rate? max?"),
    (Demand, 1, "traffic rate? max?"),
    (Dish, 0, "dish satellite?"),
    (Dish, 0, "satellite"),
    (DishFrequency, 0, "dish freq? carrier? satellite?"),
    (DishFrequency, 0, "satellite freq? carrier?"),
    (Power, 0, "power output? level? radio? atpc?"),
    (Power, 1, "power nominal output? level? radio? atpc?"),
    (MaxPower, 0, "power max output? level? radio? atpc?"),
    (MinPower, 0, "power min output? level? radio? atpc?"),
    (Eirp, 0, "eirp antenna? nominal? power? atpc?"),
    (Eirp, 1, "eirp max antenna? power? atpc?"),
    (Erp, 0, "erp antenna? max? power? atpc?"),
    (Frequency, 0, "freq centre? channel? carrier? txrx? highlow? link?"),
    (Frequency, 1, "carrier centre?"),
    (Frequency, 1, "channel centre?"),
    (Bandwidth, 0, "bandwidth channel? carrier? radio?"),
    (Bandwidth, 0, "width channel? carrier?"),
    (Bandwidth, 1, "bandwidth occupied? emission?"),
    (Bandwidth, 2, "emission designator?"),
    (MinSinr, 0, "min sinr"),
    (MinSinr, 1, "required sinr"),
    (RequiredRate, 0, "required rate?"),
    (RadioModel, 0, "radio model? equipment?"),
    (RadioModel, 1, "radio type equipment?"),
    (RadioModel, 1, "equipment model? type?"),
    (RadioModel, 2, "radio name? id? model?"),
    (Atpc, 0, "atpc range? max? reduction?"),
    (Target, 0, "required availability annual? link?"),
    (Target, 0, "min availability annual? link?"),
    (Measured, 0, "measured rsl? level? signal? mean?"),
    (Measured, 1, "rsl level? mean?"),
    (Polarization, 0, "pol antenna? channel? id?"),
    (Configuration, 0, "config radio? link? type?"),
    (Locked, 0, "locked"),
    (Band, 0, "band freq?"),
    (PowerUnit, 0, "unit power"),
    (PowerUnit, 0, "unit erp antenna?"),
    (PowerUnit, 0, "unit eirp antenna?"),
    (HeightUnit, 0, "unit height antenna?"),
    (ErpKind, 0, "type erp antenna?"),
    (LinksTo, 0, "links"),
    (LinksTo, 1, "link"),
    (Direction, 0, "direction link?"),
    (Direction, 0, "sublink id?"),
    (Direction, 1, "txrx type?"),
    (Direction, 1, "type"),
    (LinkId, 0, "link id"),
    (LinkId, 1, "link name"),
    (LinkId, 2, "licence id?"),
    (Pair, 0, "pair duplex?"),
    (XpicTwin, 0, "config twin"),
    (Assumed, 0, "assumed"),
    (Fitted, 0, "fitted"),
];

/// The quantity and the rank of a title's tokens, without its units and its marks for an end.
pub(super) fn quantity_of(tokens: &[String]) -> Option<(Quantity, u8)> {
    first_fit(PATTERNS, tokens)
}

pub(super) fn first_fit(patterns: &[Pattern], tokens: &[String]) -> Option<(Quantity, u8)> {
    let fits = |pattern: &str| {
        let is_allowed = |token: &String| {
            token == "site" || pattern.split(' ').any(|own| own.trim_end_matches('?') == token)
        };
        let mut needed = pattern.split(' ').filter(|own| !own.ends_with('?'));
        needed.all(|own| tokens.iter().any(|token| token == own)) && tokens.iter().all(is_allowed)
    };
    // Most patterns lack the first token, which a search of their text shows soonest.
    let first = tokens.iter().find(|token| *token != "site")?;
    let mut candidates = patterns.iter().filter(|(.., pattern)| pattern.contains(first.as_str()));
    candidates.find(|(.., pattern)| fits(pattern)).map(|&(quantity, rank, _)| (quantity, rank))
}
