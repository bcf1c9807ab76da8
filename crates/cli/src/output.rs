//! The files that `--out` writes.

use crate::args::{Chart, Job};
use skyhop_charts::map::{self, Emphasis, Footprint, Style, Topology, TrafficLayer};
use skyhop_charts::{Size, Theme, plot};
use skyhop_formats::export::{Extras, Format, Subject};
use skyhop_formats::project::Project;
use skyhop_planner::score::PathView;
use skyhop_planner::{Band, Model, Scenario, Solution};
use std::path::Path;
use std::time::{Duration, SystemTime};

const MAP_SIZE: Size = [1000.0, 700.0];
const PLOT_SIZE: Size = [640.0, 360.0];

/// What a job came to.
pub struct Outcome<'a> {
    pub job: &'a Job,
    /// As it was loaded.
    pub project: &'a Project,
    pub model: &'a Model,
    pub solution: &'a Solution,
    /// The solution is a new plan, and not the score of the project's own.
    pub is_new: bool,
}

impl Outcome<'_> {
    /// All that the project held, with the solution's plan.
    fn saved_project(&self) -> Project {
        let mut project = self.project.clone();
        project.plan = Some(self.solution.score.plan());
        if self.is_new {
            project.record = self.solution.record.clone();
        }
        project
    }
}

#[derive(Clone, Copy)]
pub enum Target {
    Data(Format),
    Svg,
    Png,
}

impl Target {
    /// Checked before planning, so that a slip in a name costs no run.
    pub fn of(path: &Path) -> Result<Self, String> {
        if let Some(folder) =
            path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
        {
            return Err(format!("{}: there is no folder {}", path.display(), folder.display()));
        }
        let name = path.to_string_lossy().to_ascii_lowercase();
        let picture = [(".svg", Self::Svg), (".png", Self::Png)]
            .into_iter()
            .find(|(ending, _)| name.ends_with(ending))
            .map(|(_, target)| target);
        picture.or(Format::of_file(&name).map(Self::Data)).ok_or_else(|| {
            format!(
                "{}: the ending names no format; expected {}, .svg or .png",
                path.display(),
                Vec::from_iter(Format::all().iter().map(|format| format.ending())).join(", ")
            )
        })
    }

    pub fn render(self, outcome: &Outcome) -> Result<Vec<u8>, String> {
        let &Outcome { job, model, solution, .. } = outcome;
        let chart = job.chart;
        let band = job.chart_band.map(|band| charted_band(&model.scenario, band)).transpose()?;
        match self {
            Self::Svg => svg(model, solution, chart, band).map(String::into_bytes),
            Self::Png => png(&svg(model, solution, chart, band)?),
            Self::Data(Format::Project) => Ok(outcome.saved_project().to_file()),
            Self::Data(format) => {
                let map_svg = if format == Format::Report {
                    svg(model, solution, Chart::Topology, None)?
                } else {
                    String::new()
                };
                let profile_svg =
                    |link, path: &PathView| plot::sheet_profile_svg(path, &model.scenario, link);
                let date = today();
                let mut extras = Extras::default();
                extras.date = Some(&date);
                extras.profile_svg = Some(&profile_svg);
                Subject { model, solution, map_svg: &map_svg }.write_with(format, &extras)
            }
        }
    }
}

/// In UTC. `SOURCE_DATE_EPOCH` sets it, for output that can be made again byte for byte.
fn today() -> String {
    let seconds = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse::<u32>().ok());
    let now = seconds.map_or_else(SystemTime::now, |own| {
        SystemTime::UNIX_EPOCH + Duration::from_secs(own.into())
    });
    humantime::format_rfc3339_seconds(now).to_string()[.."YYYY-MM-DD".len()].into()
}

/// Refuses a chart that the network has nothing for.
pub fn check_chart(job: &Job, scenario: &Scenario) -> Result<(), String> {
    if matches!(job.chart, Chart::Traffic) && !scenario.has_traffic() {
        return Err("--chart traffic: no station has a demand".into());
    }
    job.chart_band.map(|band| charted_band(scenario, band)).transpose().map(drop)
}

/// The band as its plan names it: 7 and 8 GHz may have one plan.
fn charted_band(scenario: &Scenario, band: Band) -> Result<Band, String> {
    let plans = scenario.bands().all();
    let own = plans.iter().find(|plan| plan.covers(band.edges_mhz()[0] + 1.0));
    own.map(|plan| plan.band()).ok_or_else(|| {
        let names = plans.iter().map(|plan| plan.name()).collect::<Vec<_>>().join(", ");
        format!("--chart-band: no link is planned at {band}; the network has {names}")
    })
}

fn svg(
    model: &Model,
    solution: &Solution,
    chart: Chart,
    band: Option<Band>,
) -> Result<String, String> {
    let (scenario, score, theme) = (&model.scenario, &solution.score, Theme::LIGHT);
    let topology = || Topology::new(scenario, &score.plan().links, Some(score));
    match chart {
        Chart::Topology | Chart::Traffic => {
            let flow = solution
                .traffic
                .as_ref()
                .filter(|_| matches!(chart, Chart::Traffic))
                .map(|own| &own.flow);
            let layer = flow.map(|flow| TrafficLayer::new(flow).under(solution.storm));
            let lens = map::whole_network(&scenario.network, MAP_SIZE).lens(MAP_SIZE);
            let marks = topology().of_band(band).with_traffic(layer).draw(
                &lens,
                model.terrain(),
                &Emphasis::default(),
                &Style::PRINT,
            );
            Ok(map::to_svg(&marks, MAP_SIZE))
        }
        Chart::Beam => {
            let (topology, whole) = (topology(), map::whole_network(&scenario.network, MAP_SIZE));
            let footprint = Footprint::new(&topology);
            let lens = footprint.camera(MAP_SIZE).unwrap_or(whole).lens(MAP_SIZE);
            Ok(map::to_svg(&footprint.draw(&lens, &Style::PRINT), MAP_SIZE))
        }
        Chart::Convergence => {
            plot::convergence(&plot::Progress::of_objective(&scenario.settings, solution), &theme)
                .to_svg(&theme, PLOT_SIZE)
        }
        Chart::Spectrum => {
            plot::spectrum_of_band(scenario, score, &topology().numbering, &theme, band)
                .to_svg(&theme, PLOT_SIZE)
        }
        Chart::Savings => plot::savings(solution, &theme).to_svg(&theme, PLOT_SIZE),
        Chart::Antennas => plot::antenna_patterns(scenario, &theme).to_svg(&theme, PLOT_SIZE),
    }
}

fn png(svg: &str) -> Result<Vec<u8>, String> {
    const WIDTH_PX: f32 = 2000.0;
    let mut options = resvg::usvg::Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_system_fonts();
    let families =
        fonts.faces().filter_map(|face| face.families.first()).map(|(family, _)| family.clone());
    let family = families
        .min_by_key(|family| (!family.ends_with("Sans"), family.clone()))
        .ok_or("No font is installed to draw the labels; write an .svg")?;
    fonts.set_sans_serif_family(family);
    let tree = resvg::usvg::Tree::from_str(svg, &options).map_err(|error| error.to_string())?;
    let scale = WIDTH_PX / tree.size().width();
    let mut pixels =
        resvg::tiny_skia::Pixmap::new(WIDTH_PX as u32, (tree.size().height() * scale) as u32)
            .ok_or("The chart has no size")?;
    resvg::render(&tree, resvg::usvg::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| error.to_string())
}
