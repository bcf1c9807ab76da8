//! Why terrain cannot be read or fetched.

use super::CrsError;
use skyhop_propagation::terrain::RasterError;

/// Why terrain cannot be read or fetched.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TerrainError {
    /// All rasters together are over the limit.
    #[error(
        "The terrain has {millions} million cells; the limit is {most_millions} million. Crop \
         it, or use 3 arc-second tiles"
    )]
    TooManyCells {
        /// Rounded up.
        millions: u64,
        /// The limit.
        most_millions: u64,
    },
    /// The name of a tile does not say where it lies.
    #[error("An .hgt tile is placed by its name, and \"{name}\" holds none such as N57E011")]
    HgtName {
        /// Of the file.
        name: String,
    },
    /// A tile is no square of a known size.
    #[error(
        "{name} has {bytes} bytes; expected 2884802 (3 arc-seconds) or 25934402 (1 \
         arc-second)"
    )]
    HgtSize {
        /// Of the file.
        name: String,
        /// Its size.
        bytes: usize,
    },
    /// The heights of a tile make no raster.
    #[error("{name}: {cause}")]
    Heights {
        /// Of the file.
        name: String,
        /// Why not.
        cause: RasterError,
    },
    /// It is one of the layers that come beside a height model.
    #[error(
        "{name}: by its name it is a layer of quality, and holds no heights. Rename it if it \
         does"
    )]
    QualityLayer {
        /// Of the file.
        name: String,
    },
    /// A file in a zip is named like one, and is something else.
    #[error("{name} is no GeoTIFF")]
    NoGeoTiff {
        /// Of the file.
        name: String,
    },
    /// A GeoTIFF gives no heights.
    #[error("{name}: {cause}")]
    GeoTiff {
        /// Of the file.
        name: String,
        /// Why not.
        cause: Box<GeoTiffError>,
    },
    /// An address is none of tiles.
    #[error(
        "The address is \"{text}\"; expected one such as \
         https://example.org/{{z}}/{{x}}/{{y}}.png"
    )]
    Address {
        /// As it was given.
        text: String,
    },
    /// The network is empty.
    #[error("There is no station to fetch terrain for")]
    NoStation,
    /// The network lies past the edge of Web Mercator.
    #[error("Tiles do not reach beyond 85° north or south. Open terrain files instead")]
    Polar,
    /// Tiles that cover the network within the limit would flatten its hills.
    #[error(
        "The network is too wide to fetch terrain with cells of {cell_m} m or less. Open a \
         part of it, or terrain files"
    )]
    TooWide {
        /// The coarsest that will do.
        cell_m: f64,
    },
    /// The text that names a set of tiles is unsound.
    #[error("The name of its terrain is damaged")]
    TileSetName,
    /// Not one tile could be decoded.
    #[error("{host} sent no Terrarium tile, as PNG or WebP, for this area")]
    NoTiles {
        /// The server.
        host: String,
    },
    /// The tiles make no raster.
    #[error(transparent)]
    Mosaic(RasterError),
}

/// Why a GeoTIFF gives no heights. Each sentence goes on from the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GeoTiffError {
    /// Its tags or its compressed data are unsound.
    #[error("{reason}")]
    Damaged {
        /// In the words of the library or the system that refused.
        reason: String,
    },
    /// It is a plain TIFF.
    #[error("it is a TIFF with no geographic position")]
    NoPosition,
    /// Its transform is missing, or is not along the axes.
    #[error("its grid is rotated, or it states no position")]
    Rotated,
    /// Its projection is its own.
    #[error(
        "it is in projected coordinates with no EPSG code. Convert it to latitude and \
         longitude, such as with gdalwarp -t_srs EPSG:4326"
    )]
    NoEpsgCode,
    /// It lies where its system does not reach.
    #[error("its position is no place in {system}")]
    OutsideSystem {
        /// Such as "EPSG:27700".
        system: String,
    },
    /// It has several bands.
    #[error("it is a picture or has several bands; expected one band of heights")]
    Bands,
    /// Its samples are too small for heights.
    #[error("its samples have {bits} bits, so it is a picture and no height model")]
    FewBits {
        /// Of one sample.
        bits: usize,
    },
    /// Its samples are of an unknown kind.
    #[error("its samples are not 16-bit or 32-bit integers, or floats, so it is no height model")]
    Samples,
    /// Its compression is unknown.
    #[error("its compression is number {number}; expected none, LZW, deflate, zstd or PackBits")]
    Compression {
        /// As TIFF counts.
        number: usize,
    },
    /// Its tiles, strips or mask are not as its tags say.
    #[error("{0}")]
    Layout(&'static str),
    /// Its values are no lengths.
    #[error("its values are in \"{text}\"; expected metres or feet")]
    Unit {
        /// As it was given.
        text: String,
    },
    /// Its heights may be in feet.
    #[error(
        "its grid is in feet, and it does not say whether its heights are. State their unit, \
         such as with gdal_edit.py -units ft"
    )]
    UnknownUnit,
    /// Its scale or its offset is no number.
    #[error("its {role} is \"{text}\"; expected a number")]
    Scale {
        /// "scale" or "offset".
        role: String,
        /// As it was given.
        text: String,
    },
    /// Its system cannot be converted.
    #[error(transparent)]
    Crs(#[from] CrsError),
    /// It is over the limit on cells.
    #[error(transparent)]
    Size(#[from] TerrainError),
    /// Its heights make no raster.
    #[error(transparent)]
    Heights(#[from] RasterError),
}

impl GeoTiffError {
    pub(crate) fn damaged(error: impl std::fmt::Display) -> Self {
        Self::Damaged { reason: error.to_string() }
    }
}
