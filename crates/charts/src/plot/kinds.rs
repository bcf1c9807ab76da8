//! Each of Skyhop's plots, as data.

use super::model::{Kind, Plot, fitted, series};
use crate::Theme;
use skyhop_planner::model::Antenna;
use skyhop_planner::settings::{Method, Objective, Settings};
use skyhop_planner::sort;
use skyhop_planner::{Scenario, Score, Solution};
use skyhop_propagation::units::Dbi;

/// The figures of a solve so far: totals in Mbit/s, unless `label` names another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    pub paper: Vec<f64>,
    pub search: Vec<f64>,
    pub in_use: Option<f64>,
    pub bound: Option<f64>,
    pub ceiling: Option<f64>,
    pub label: Option<&'static str>,
}

impl Progress {
    pub fn of(method: Method, solution: &Solution) -> Self {
        let record = &solution.record;
        Self {
            paper: record.paper_history_mbps.clone(),
            search: if method == Method::Paper { Vec::new() } else { record.history_mbps.clone() },
            in_use: solution
                .in_use
                .as_ref()
                .filter(|in_use| in_use.links.iter().all(Option::is_some))
                .map(Score::total_mbps),
            bound: record.bound_mbps,
            ceiling: Some(solution.ceiling_mbps),
            label: None,
        }
    }

    /// In the figure that the objective pursues. A project that kept only its totals shows those.
    pub fn of_objective(settings: &Settings, solution: &Solution) -> Self {
        let totals = Self::of(settings.method, solution);
        let record = &solution.record;
        let has_levels = !record.history_levels.is_empty() || record.history_mbps.is_empty();
        let Some(label) = settings.objective.headline().filter(|_| has_levels) else {
            return totals;
        };
        let in_use = solution.in_use.as_ref().filter(|_| totals.in_use.is_some());
        Self {
            search: record.history_levels.clone(),
            in_use: in_use.and_then(|own| settings.objective.level(&[own])),
            bound: solution.least_spectrum_mhz(),
            ceiling: solution
                .traffic
                .as_ref()
                .filter(|_| settings.objective == Objective::Traffic)
                .map(|own| 100.0 * own.ceiling_share),
            label: Some(label),
            ..Self::default()
        }
    }
}

pub fn convergence(progress: &Progress, theme: &Theme) -> Plot {
    let last = (progress.paper.len().max(progress.search.len()).max(5) - 1) as f64;
    let level = |name, total_mbps: Option<f64>, colour| {
        series(
            name,
            Kind::Dashed,
            colour,
            total_mbps.into_iter().flat_map(|y| [(0.0, y), (last, y)]),
        )
    };
    let history = |name, totals_mbps: &[f64], colour| {
        series(name, Kind::Joined, colour, (0..).map(f64::from).zip(totals_mbps.iter().copied()))
    };
    let all = [
        level("Ceiling", progress.ceiling, theme.ink),
        level("Bound", progress.bound, theme.carriers[2]),
        level("In use", progress.in_use, theme.carriers[3]),
        history("Paper", &progress.paper, theme.second),
        history("Search", &progress.search, theme.accent),
    ];
    let shown = all.into_iter().filter(|series| !series.points.is_empty()).collect();
    let x_label = match (progress.paper.is_empty(), progress.search.is_empty()) {
        (true, true) => "Press Plan to see the solvers at work on this network",
        (false, true) => "Sweep",
        _ if progress.label.is_some() => "Step of the search",
        _ => "Step: a sweep, or a tenth of the search",
    };
    Plot {
        is_x_whole: true,
        ..fitted(x_label, progress.label.unwrap_or("Sum-rate (Mbit/s)"), shown)
    }
}

/// One series of points that can be clicked, in the order given, and a ring on the one that is `loaded`.
pub fn trade_off(
    labels: [&str; 2],
    points: Vec<(f64, f64)>,
    loaded: Option<usize>,
    is_x_whole: bool,
    theme: &Theme,
) -> Plot {
    let ring = loaded.and_then(|index| points.get(index).copied());
    let ring = ring.map(|point| series("On the map", Kind::Ringed, theme.second, [point]));
    let all = [series("", Kind::Joined, theme.accent, points)].into_iter().chain(ring);
    Plot { is_x_whole, ..fitted(labels[0], labels[1], all.collect()) }
}

/// The least spectrum that was found for each number of hops retuned, with a ring on the plan shown.
pub fn savings(solution: &Solution, theme: &Theme) -> Plot {
    let points =
        solution.record.savings.iter().map(|own| (own.retuned_hops as f64, own.spectrum_mhz));
    let shown = (solution.changes.retuned_hops as f64, solution.score.terrestrial.spectrum_mhz);
    let all = vec![
        series("", Kind::Joined, theme.accent, points),
        series("This plan", Kind::Ringed, theme.second, [shown]),
    ];
    Plot { is_x_whole: true, ..fitted("Hops retuned", "Terrestrial spectrum (MHz)", all) }
}

/// The patterns in use: that of the commonest gain among the links, and the dishes'.
pub fn antenna_patterns(scenario: &Scenario, theme: &Theme) -> Plot {
    let settings = &scenario.settings;
    let mut gains_dbi: Vec<f64> = scenario
        .network
        .links
        .iter()
        .map(|link| settings.gain_dbi.unwrap_or(link.tx.gain_dbi))
        .collect();
    sort::by(&mut gains_dbi, f64::total_cmp);
    let commonest_dbi = gains_dbi
        .chunk_by(|a, b| a == b)
        .max_by_key(|same| same.len())
        .map_or(skyhop_planner::network::defaults::GAIN_DBI, |same| same[0]);
    let (link, dish) = (
        Antenna::terrestrial(scenario, Dbi(commonest_dbi)),
        Antenna::dish(Dbi(settings.dish_gain_dbi)),
    );
    let angles_deg = || (0..=240).map(|step| 180.0 * (f64::from(step) / 240.0).powi(2));
    let co_polar = |antenna: &Antenna, colour| {
        series(
            &format!("{}, {} dBi", antenna.name(), antenna.peak.0),
            Kind::Line,
            colour,
            angles_deg().map(|phi_deg| (phi_deg, antenna.gain(phi_deg).0)),
        )
    };
    let cross_polar = angles_deg()
        .map(|phi_deg| (phi_deg, link.gain(phi_deg).0 - link.discrimination(phi_deg).0));
    let cross_polar = settings
        .polarization
        .then(|| series("Cross-polar", Kind::Line, theme.accent.faded(0.4), cross_polar));
    fitted(
        "Off the axis (°)",
        "Gain (dBi)",
        [co_polar(&link, theme.accent), co_polar(&dish, theme.second)]
            .into_iter()
            .chain(cross_polar)
            .collect(),
    )
}
