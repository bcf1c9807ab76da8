//! Why a job's files or flags are refused. Each sentence names the flag that would mend it.

use skyhop_formats::error::TerrainError;
use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum JobError {
    #[error("{}: {problem}", .path.display())]
    File { path: PathBuf, problem: FileProblem },
    #[error("--gateway: no station is named \"{name}\"")]
    NoSuchStation { name: String },
    #[error("--ground-from-terrain needs terrain; give it with --terrain")]
    NoTerrain,
    #[error(transparent)]
    Terrain(#[from] TerrainError),
    #[error("The output cannot be written: {0}")]
    Output(std::io::Error),
}

/// Why a file is of no use where it was given.
#[derive(Debug, thiserror::Error)]
pub enum FileProblem {
    #[error(transparent)]
    Unopened(#[from] std::io::Error),
    #[error(
        "It holds no network. Give terrain with --terrain, a pattern with --antenna, a map with \
         --climate and a mapping with --mapping"
    )]
    NoNetwork,
    #[error("It holds equipment, and no network. Give it with --equipment")]
    OnlyEquipment,
    #[error(
        "It holds stations but no links. Add a links_to column, give it with --sites beside a \
         table of links, or draw the hops on Skyhop's page"
    )]
    NoLinks,
    #[error("Every link is outside 17.7–19.7 GHz. Use --preset operator, which plans all bands")]
    AllSetAside,
    #[error("no link has a carrier to score. Add a freq_mhz column, or run skyhop plan")]
    NoCarriers,
    #[error("It is no terrain; expected an SRTM .hgt tile or a GeoTIFF")]
    NoTerrain,
    #[error("It is no antenna pattern in the NSMA or Planet format")]
    NoPattern,
    #[error("It is no table of radios or antennas. A manufacturer's pattern goes with --antenna")]
    NoEquipment,
    #[error("It is none of ITU's maps; expected R001.TXT of P.837-7 or h0.txt of P.839-4")]
    NoClimate,
    #[error("It is no mapping; --save-mapping writes one")]
    NoMapping,
}

/// Why the value of a flag is refused. The parser names the flag.
#[derive(Debug, thiserror::Error)]
pub enum FlagError {
    #[error("expected a number such as 23")]
    Number,
    #[error("{ghz} GHz is in no band from 6 to 86 GHz")]
    Band { ghz: f64 },
    #[error("expected an = between the two parts")]
    Pair,
}
