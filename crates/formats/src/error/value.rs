//! Why one value, typed or in a cell, means nothing.

/// What a cell or a box should have held. Each sentence goes on from "expected".
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ValueError {
    /// It is no angle in range.
    #[error("{axis} from -{most_deg} to {most_deg}, such as 60.19 or 60°11'24\"{positive}")]
    Coordinate {
        /// "a latitude" or "a longitude".
        axis: &'static str,
        /// 90 or 180.
        most_deg: f64,
        /// N or E.
        positive: char,
    },
    /// Its hemisphere is that of the other coordinate.
    #[error("{axis}, with {} or {}. Are two columns swapped?", .letters[0], .letters[1])]
    OtherAxis {
        /// "a latitude" or "a longitude".
        axis: &'static str,
        /// Its own hemispheres.
        letters: [char; 2],
    },
    /// It has both a minus and a letter.
    #[error("{axis} with a sign or a hemisphere, not both")]
    SignAndHemisphere {
        /// "a latitude" or "a longitude".
        axis: &'static str,
    },
    /// It is too large for degrees.
    #[error(
        "{axis} in degrees. This looks like a projected coordinate; name its UTM zone or EPSG \
         code"
    )]
    Projected {
        /// "a latitude" or "a longitude".
        axis: &'static str,
    },
    /// It is not two coordinates.
    #[error("a latitude and a longitude, such as 60.19, 24.94")]
    Place,
    /// It is no number, or has another unit.
    #[error("a number in {}", .units.join(" or "))]
    Number {
        /// The symbols of those that it may have.
        units: Vec<&'static str>,
    },
    /// It is no share of the year.
    #[error("a number in %, such as 99.995")]
    Percentage,
    /// Its comma may be a decimal sign, or separate thousands.
    #[error("{decimal} or {grouped}, whichever is meant")]
    Ambiguous {
        /// The one reading.
        decimal: f64,
        /// The other.
        grouped: f64,
    },
}

/// Why text is no area.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AreaError {
    /// It is not four angles in order.
    #[error(
        "The area is \"{text}\"; expected south,west,north,east in degrees, such as \
         33.5,-119,34.5,-117"
    )]
    NoBox {
        /// As it was given.
        text: String,
    },
}

/// Why coordinates cannot be converted to WGS84.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CrsError {
    /// The name is of no known form.
    #[error(
        "\"{text}\" is no coordinate system; expected a UTM zone and hemisphere such as 30N, \
         or an EPSG code such as 27700"
    )]
    Name {
        /// As it was given.
        text: String,
    },
    /// No system has that code.
    #[error("EPSG:{code} is no known coordinate system")]
    UnknownCode {
        /// EPSG's.
        code: u16,
    },
    /// The system needs grid files, or has no inverse.
    #[error(
        "EPSG:{code} has a projection or a datum that Skyhop cannot convert. Convert the file \
         to WGS84"
    )]
    Unconvertible {
        /// EPSG's.
        code: u16,
    },
    /// The feature `projections` is off.
    #[error("This build of Skyhop cannot convert {text}. Convert the file to WGS84")]
    NotBuiltIn {
        /// As it was given.
        text: String,
    },
}
