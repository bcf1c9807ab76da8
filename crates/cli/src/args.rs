//! The command line's words.

use crate::error::FlagError;
use clap::builder::PossibleValuesParser;
use clap::{Args, Parser, Subcommand, ValueEnum};
use skyhop_formats::import::Area;
use skyhop_planner::settings::{Effort, Method, Objective, Preset};
use skyhop_planner::{Band, Storm};
use std::path::PathBuf;

/// Carrier planner for hybrid satellite-terrestrial backhaul, from 6 GHz to E-band.
///
/// Exits 0 with a legal plan or any score, 1 where no legal plan was found, and 2 on bad input.
#[derive(Parser)]
#[command(name = "skyhop", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Assign a carrier to every link and dish
    Plan {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        search: Search,
    },
    /// Put dishes, in place of the file's, where they save the most traffic when a hop fails; then plan
    Site {
        #[command(flatten)]
        job: Job,
        /// How many
        #[arg(long, value_name = "N", allow_hyphen_values = true)]
        dishes: usize,
        #[command(flatten)]
        search: Search,
    },
    /// Score the carriers that FILE holds; a dish that has none gets the best left
    Score {
        #[command(flatten)]
        job: Job,
    },
    /// List every key that --set takes, as Markdown
    Settings,
}

/// What a command does with its job.
#[derive(Clone, Copy, Default)]
pub struct Aim<'a> {
    /// `None` scores the plan that is there.
    pub search: Option<&'a Search>,
    /// How many dishes to site first.
    pub dishes: Option<usize>,
}

#[derive(Args, Default)]
pub struct Search {
    /// [default: best]
    #[arg(long, value_parser = PossibleValuesParser::new(Method::NAMES))]
    pub method: Option<String>,
    /// [default: sum-rate, but economy under the preset operator]
    #[arg(long, value_parser = PossibleValuesParser::new(Objective::NAMES))]
    pub objective: Option<String>,
    /// [default: normal]
    #[arg(long, value_parser = PossibleValuesParser::new(Effort::NAMES))]
    pub effort: Option<String>,
    /// The same seed gives the same plan [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<String>,
}

#[derive(Args)]
pub struct Job {
    /// A table of links, hops, ends or stations; a KML, KMZ or GeoJSON drawing; a register; or a project
    pub file: PathBuf,
    /// The list of sites whose names FILE's links use
    #[arg(long, value_name = "FILE")]
    pub sites: Option<PathBuf>,
    /// The paper's rules, real equipment in 17.7–19.7 GHz, or an operator's whole network [default: paper]
    #[arg(long, value_parser = PossibleValuesParser::new(Preset::NAMES))]
    pub preset: Option<String>,
    /// Change a setting; `skyhop settings` lists them
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = first_equals)]
    pub changes: Vec<(String, String)>,
    /// Make a station a gateway, where traffic from the core enters
    #[arg(long, value_name = "STATION")]
    pub gateway: Vec<String>,
    /// Give the figures while a rain cell of this peak rate stands there; carriers stay as planned
    #[arg(long, value_name = "LAT,LON,MM_H", allow_hyphen_values = true)]
    pub storm: Option<Storm>,
    /// An SRTM .hgt tile or a GeoTIFF, zipped or not
    #[arg(long, value_name = "FILE")]
    pub terrain: Vec<PathBuf>,
    /// Where the file's ground height puts an antenna under the terrain, take the terrain's
    #[arg(long)]
    pub ground_from_terrain: bool,
    /// A vendor's pattern in the NSMA or Planet format, used in place of F.1245
    #[arg(long, value_name = "FILE")]
    pub antenna: Vec<PathBuf>,
    /// A table of radios or of antennas, which the links name in their columns radio, tx_antenna and rx_antenna
    #[arg(long, value_name = "FILE")]
    pub equipment: Vec<PathBuf>,
    /// Work out each hop's assumed gains from its measured levels, half for each end
    #[arg(long)]
    pub fit_gains: bool,
    /// One of ITU's maps of rain rate, rain height, refractivity or roughness; read at the network's centre, or at each hop with rain.by_place=on
    #[arg(long, value_name = "FILE")]
    pub climate: Vec<PathBuf>,
    /// Say what a column holds, such as power=power_dbm, 3=tx_lat or notes=ignore
    #[arg(long = "column", visible_alias = "map", value_name = "HEADER=NAME", value_parser = last_equals)]
    pub columns: Vec<(String, String)>,
    /// Use the columns' meanings that --save-mapping wrote, where the header is the same
    #[arg(long, value_name = "FILE")]
    pub mapping: Vec<PathBuf>,
    /// Save what --column and --crs say for this header, beside any others in that file
    #[arg(long, value_name = "FILE")]
    pub save_mapping: Option<PathBuf>,
    /// The system of coordinates that are not WGS84 degrees: a UTM zone such as 30N, or an EPSG code
    #[arg(long, visible_aliases = ["epsg", "utm-zone"], value_name = "SYSTEM")]
    pub crs: Option<String>,
    /// Keep only the links with an end in this box, in degrees
    #[arg(long, value_name = "SOUTH,WEST,NORTH,EAST", allow_hyphen_values = true)]
    pub area: Option<Area>,
    /// The encoding of a text file, such as windows-1250
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Leave faulty rows out, and go on with the rest
    #[arg(long)]
    pub skip_bad_rows: bool,
    /// Read a workbook's hidden rows too
    #[arg(long)]
    pub hidden_rows: bool,
    /// Add the return of each link that has none
    #[arg(long)]
    pub both_ways: bool,
    /// Print JSON in place of tables
    #[arg(long)]
    pub json: bool,
    /// Write .csv, .xlsx, .changes.csv, .interference.csv, .kml, .geojson, .html, .hops.html, .work-order.xlsx, .work-order.html, .coordination.html, .skyhop, .json, .svg or .png
    #[arg(long, value_name = "FILE")]
    pub out: Vec<PathBuf>,
    /// What an .svg or .png shows
    #[arg(long, value_enum, default_value_t = Chart::Topology)]
    pub chart: Chart,
    /// Draw only this band in the topology and the spectrum chart
    #[arg(long, value_name = "GHZ", value_parser = band)]
    pub chart_band: Option<Band>,
}

impl Job {
    /// Every file that it reads, the network's own first.
    pub fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.file]
            .into_iter()
            .chain(&self.sites)
            .chain(&self.terrain)
            .chain(&self.antenna)
            .chain(&self.equipment)
            .chain(&self.climate)
            .chain(&self.mapping)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Chart {
    Topology,
    Beam,
    Convergence,
    Spectrum,
    Antennas,
    Savings,
    Traffic,
}

fn band(text: &str) -> Result<Band, FlagError> {
    let ghz = text.parse().map_err(|_| FlagError::Number)?;
    Band::named_ghz(ghz).ok_or(FlagError::Band { ghz })
}

fn owned(pair: Option<(&str, &str)>) -> Result<(String, String), FlagError> {
    pair.map(|(name, value)| (name.trim().into(), value.trim().into())).ok_or(FlagError::Pair)
}

fn first_equals(text: &str) -> Result<(String, String), FlagError> {
    owned(text.split_once('='))
}

fn last_equals(text: &str) -> Result<(String, String), FlagError> {
    owned(text.rsplit_once('='))
}
