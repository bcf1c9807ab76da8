//! A hop from the side.

use super::model::{Kind, Note, Plot, around, fitted, series};
use crate::{Theme, fixed};
use skyhop_planner::Scenario;
use skyhop_planner::score::{CLEAR_FRESNEL_ZONES, PathView, Sight};
use std::ops::Range;

/// A profile of more points is drawn by the highest of each few.
const MOST_POINTS: usize = 240;
const LONGEST_NAME_CHARS: usize = 18;

/// The places in `path` of the points to draw, from among `all`, which follow each other.
fn thinned(path: &PathView, all: &[usize]) -> Vec<usize> {
    let highest = |few: &[usize]| {
        few.iter().copied().max_by(|&a, &b| path.ground_m[a].total_cmp(&path.ground_m[b]))
    };
    let inner = all.chunks(path.ground_m.len().div_ceil(MOST_POINTS).max(1)).filter_map(highest);
    let mut points: Vec<usize> =
        all.first().copied().into_iter().chain(inner).chain(all.last().copied()).collect();
    points.dedup();
    points
}

fn drawn_points(path: &PathView) -> Vec<usize> {
    thinned(path, &Vec::from_iter(0..path.ground_m.len()))
}

/// One outline of all the known ground, which drops to `base_m` at the ends and in each gap.
fn ground_outline(path: &PathView, base_m: f64) -> Vec<(f64, f64)> {
    let known = Vec::from_iter((0..path.ground_m.len()).filter(|&at| !path.ground_m[at].is_nan()));
    let stretches = known.chunk_by(|before, after| before + 1 == *after).flat_map(|stretch| {
        let [start, end] =
            [stretch[0], stretch[stretch.len() - 1]].map(|at| (path.distance_km[at], base_m));
        let ground =
            thinned(path, stretch).into_iter().map(|at| (path.distance_km[at], path.ground_m[at]));
        [start].into_iter().chain(ground).chain([end])
    });
    stretches.collect()
}

/// A band as high as the plot over each gap.
fn gap_outline(path: &PathView, y_range: &Range<f64>) -> Vec<(f64, f64)> {
    let band = |[from_km, to_km]: [f64; 2]| {
        [
            (from_km, y_range.start),
            (from_km, y_range.end),
            (to_km, y_range.end),
            (to_km, y_range.start),
        ]
    };
    path.gaps_km().into_iter().flat_map(band).collect()
}

/// The line `zones` radii of the first Fresnel zone above the ray.
fn beside_ray(path: &PathView, zones: f64) -> Vec<(f64, f64)> {
    let point =
        |at: usize| (path.distance_km[at], path.ray_m[at] + zones * path.fresnel_radius_m[at]);
    drawn_points(path).into_iter().map(point).collect()
}

/// The ground, the ray and its first Fresnel zone.
pub fn path_profile(path: &PathView, theme: &Theme) -> Plot {
    profile_within(path, 0.0, 0.0, theme)
}

/// With `spare_m` more under the lowest ground, and a share `headroom` more above.
fn profile_within(path: &PathView, spare_m: f64, headroom: f64, theme: &Theme) -> Plot {
    let zone = Vec::from_iter(
        beside_ray(path, 1.0).into_iter().chain(beside_ray(path, -1.0).into_iter().rev()),
    );
    let mut y_range =
        around(path.ground_m.iter().copied().chain(zone.iter().map(|point| point.1)), 0.1);
    y_range.start -= spare_m;
    y_range.end += headroom * (y_range.end - y_range.start);
    let gaps = gap_outline(path, &y_range);
    let ground_name =
        if path.has_terrain || !gaps.is_empty() { "Terrain" } else { "Ground, assumed" };
    let mut all = vec![
        series("First Fresnel zone", Kind::Area, theme.accent.faded(0.25), zone),
        series(
            ground_name,
            Kind::Area,
            theme.muted.faded(0.4),
            ground_outline(path, y_range.start),
        ),
        series("", Kind::Line, theme.accent, beside_ray(path, 0.0)),
    ];
    if !gaps.is_empty() {
        all.push(series("Ground not known", Kind::Area, theme.muted.faded(0.13), gaps));
    }
    Plot { y_range, ..fitted("Distance (km)", "Above sea level (m)", all) }
}

/// [`path_profile`] with the masts and names of `link`, the earth's bulge and the least clearance.
/// Its first series is the two antennas.
pub fn hop_profile(path: &PathView, scenario: &Scenario, link: usize, theme: &Theme) -> Plot {
    let (Some(&length_km), Some(link)) =
        (path.distance_km.last(), scenario.network.links.get(link))
    else {
        return Plot::default();
    };
    let bulge_m = |d_km: f64| {
        500.0 * d_km * (length_km - d_km) / scenario.settings.effective_earth_radius_km()
    };
    let lowest_m = path.ground_m.iter().copied().fold(f64::MAX, f64::min);
    // The bulge is drawn as the ground's foot, and must fit under it.
    let under_ground_m = path
        .distance_km
        .iter()
        .zip(&path.ground_m)
        .map(|(&d_km, ground_m)| lowest_m + bulge_m(d_km) - ground_m);
    let mut plot = profile_within(path, under_ground_m.fold(0.0, f64::max), 0.22, theme);

    let foot = drawn_points(path)
        .into_iter()
        .map(|at| (path.distance_km[at], plot.y_range.start + bulge_m(path.distance_km[at])));
    let name = format!("Earth's bulge, {} m", fixed(bulge_m(length_km / 2.0), 1));
    plot.series.push(series(&name, Kind::Area, theme.ink.faded(0.55), foot));
    plot.series.push(series(
        "0.6 of the zone",
        Kind::Dashed,
        theme.accent.faded(0.6),
        beside_ray(path, -CLEAR_FRESNEL_ZONES),
    ));

    let ends = [0, path.ray_m.len() - 1];
    for (at, end) in ends.into_iter().zip([link.tx, link.rx]) {
        let top = (path.distance_km[at], path.ray_m[at]);
        let name: String =
            scenario.network.stations[end.station].name.chars().take(LONGEST_NAME_CHARS).collect();
        let text = format!("{name}, {} m", fixed(top.1 - path.ground_m[at], 1));
        plot.series.push(series("", Kind::Line, theme.ink, [(top.0, path.ground_m[at]), top]));
        plot.notes.push(Note {
            at: top,
            text,
            colour: theme.ink,
            offset: [if at == 0 { 2.0 } else { -2.0 }, -19.0],
        });
    }
    let widest_gap =
        path.gaps_km().into_iter().max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    if let (Sight::Unknown, Some([from_km, to_km])) = (path.sight(), widest_gap) {
        // The least clearance may lie in the gap, so none is marked.
        let is_late = from_km > 0.55 * length_km;
        plot.notes.push(Note {
            at: (
                if is_late { to_km } else { from_km },
                plot.y_range.start.midpoint(plot.y_range.end),
            ),
            text: "clearance not known".into(),
            colour: theme.ink,
            offset: [if is_late { -5.0 } else { 5.0 }, 14.0],
        });
    } else if let Some(least) = path.least_clearance() {
        let colour = if least.is_clear() { theme.satellite_ink() } else { theme.alarm };
        let gap = [least.ground_m, least.ground_m + least.above_ground_m]
            .map(|height_m| (least.distance_km, height_m));
        plot.series.push(series("", Kind::Joined, colour, gap));
        let text = format!("least clearance {} m", fixed(least.above_ground_m, 1));
        let offset = [if least.distance_km > 0.55 * length_km { -7.0 } else { 7.0 }, -11.0];
        plot.notes.push(Note { at: gap[0], text, colour, offset });
    }
    plot.series.insert(
        0,
        series("", Kind::Ringed, theme.ink, ends.map(|at| (path.distance_km[at], path.ray_m[at]))),
    );
    plot
}

/// [`hop_profile`] as a hop's sheet has it.
pub fn sheet_profile_svg(path: &PathView, scenario: &Scenario, link: usize) -> String {
    let plot = hop_profile(path, scenario, link, &Theme::LIGHT);
    plot.to_svg(&Theme::LIGHT, [860.0, 230.0]).unwrap_or_default()
}
