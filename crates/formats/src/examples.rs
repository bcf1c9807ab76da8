//! The built-in networks. All are synthetic.
//!
//! Each is a table in `examples/`, held here as a project file so that the page can open it without
//! the table importer. A test keeps the two alike.

use crate::project::Project;
use skyhop_planner::Faults;
use skyhop_propagation::terrain::{Grid, Raster, Terrain};

pub const STATION_LIST_TEMPLATE: &str = include_str!("../../../examples/lecture.csv");
pub const LINK_TABLE_TEMPLATE: &str = include_str!("../../../examples/helsinki.csv");

pub struct Example {
    pub key: &'static str,
    pub name: &'static str,
    project: &'static [u8],
}

pub const EXAMPLES: [Example; 4] = [
    Example {
        key: "helsinki",
        name: "Helsinki, 28 links (synthetic)",
        project: include_bytes!("../data/helsinki.skyhop"),
    },
    Example {
        key: "lecture",
        name: "Lecture, 8 links (synthetic)",
        project: include_bytes!("../data/lecture.skyhop"),
    },
    Example {
        key: "city",
        name: "City, 200 links (synthetic)",
        project: include_bytes!("../data/city.skyhop"),
    },
    Example {
        key: "hills",
        name: "Hills, 24 links (synthetic)",
        project: include_bytes!("../data/hills.skyhop"),
    },
];

/// The example with that key, not yet planned.
pub fn open(key: &str) -> Result<Project, Faults> {
    let example = EXAMPLES
        .iter()
        .find(|example| example.key == key)
        .ok_or_else(|| format!("There is no example \"{key}\""))?;
    let mut project = Project::from_file(example.project)?;
    if key == "hills" {
        project.terrain = hills().map_err(|error| error.to_string())?;
    }
    Ok(project)
}

/// The first example as the default search plans it, so that the page can open without its solvers.
/// A test holds it to what they find.
pub fn opening() -> Result<Project, Faults> {
    Project::from_file(include_bytes!("../data/opening.skyhop"))
}

/// Two valleys, parted by a ridge with a pass in it.
fn hills() -> Result<Terrain, skyhop_propagation::terrain::RasterError> {
    /// Kilometres east and north of the pass, the height in m, and the reach east and north in km.
    const HILLS: [[f64; 5]; 7] = [
        [0.0, 1.6, 230.0, 0.9, 1.3],
        [0.0, -1.6, 200.0, 0.9, 1.3],
        [0.0, 0.0, 25.0, 2.5, 2.5],
        [-5.0, 0.4, 170.0, 1.6, 3.0],
        [5.0, -0.6, 190.0, 1.6, 3.0],
        [-2.0, 3.2, 140.0, 2.2, 1.4],
        [2.4, -3.2, 150.0, 2.2, 1.4],
    ];
    let grid = Grid {
        north_deg: 46.59,
        west_deg: 7.46,
        lat_step_deg: 0.0005,
        lon_step_deg: 0.00075,
        columns: 241,
        rows: 161,
    };
    let height_m = |cell: usize| {
        let (east_km, north_km) = (
            ((cell % grid.columns) as f64 - 120.0) * 0.0574,
            (80.0 - (cell / grid.columns) as f64) * 0.0556,
        );
        let hill_m = |&[east, north, top_m, wide, long]: &[f64; 5]| {
            let (x, y) = ((east_km - east) / wide, (north_km - north) / long);
            let fall = (1.0 - x * x - y * y).max(0.0);
            top_m * fall * fall
        };
        (600.0 + HILLS.iter().map(hill_m).sum::<f64>()) as f32
    };
    let mut terrain = Terrain::default();
    terrain.add(Raster::new(
        "Synthetic hills".into(),
        grid,
        (0..grid.columns * grid.rows).map(height_m).collect(),
    )?);
    Ok(terrain)
}
