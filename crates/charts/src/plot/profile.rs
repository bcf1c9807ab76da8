//! A hop from the side.

use super::model::{Kind, Note, Plot, around, fitted, series};
use crate::{Theme, fixed};
use skyhop_planner::Scenario;
use skyhop_planner::score::{CLEAR_FRESNEL_ZONES, PathView};

/// A profile of more points is drawn by the highest of each few.
const MOST_POINTS: usize = 240;
const LONGEST_NAME_CHARS: usize = 18;

/// The places in `path` of the points to draw.
fn drawn_points(path: &PathView) -> Vec<usize> {
    let all = Vec::from_iter(0..path.ground_m.len());
    let highest = |few: &[usize]| {
        few.iter().copied().max_by(|&a, &b| path.ground_m[a].total_cmp(&path.ground_m[b]))
    };
    let inner = all.chunks(all.len().div_ceil(MOST_POINTS).max(1)).filter_map(highest);
    let mut points: Vec<usize> =
        all.first().copied().into_iter().chain(inner).chain(all.last().copied()).collect();
    points.dedup();
    points
}

/// The line `zones` radii of the first Fresnel zone above the ray.
fn beside_ray(path: &PathView, zones: f64) -> Vec<(f64, f64)> {
    let point =
        |at: usize| (path.distance_km[at], path.ray_m[at] + zones * path.fresnel_radius_m[at]);
    drawn_points(path).into_iter().map(point).collect()
}

/// The ground, the ray and its first Fresnel zone.
pub fn path_profile(path: &PathView, theme: &Theme) -> Plot {
    profile_above(path, 0.0, theme)
}

/// With `spare_m` more under the lowest ground.
fn profile_above(path: &PathView, spare_m: f64, theme: &Theme) -> Plot {
    let mut ground = Vec::from_iter(
        drawn_points(path).into_iter().map(|at| (path.distance_km[at], path.ground_m[at])),
    );
    let zone = Vec::from_iter(
        beside_ray(path, 1.0).into_iter().chain(beside_ray(path, -1.0).into_iter().rev()),
    );
    let mut y_range = around(ground.iter().chain(&zone).map(|point| point.1), 0.1);
    y_range.start -= spare_m;
    let base = [ground.last(), ground.first()].map(|end| end.map(|point| (point.0, y_range.start)));
    ground.extend(base.into_iter().flatten());
    let all = vec![
        series("First Fresnel zone", Kind::Area, theme.accent.faded(0.25), zone),
        series(
            if path.has_terrain { "Terrain" } else { "Ground, assumed" },
            Kind::Area,
            theme.muted.faded(0.4),
            ground,
        ),
        series("", Kind::Line, theme.accent, beside_ray(path, 0.0)),
    ];
    Plot { y_range, ..fitted("Distance (km)", "Above sea level (m)", all) }
}

/// [`path_profile`] with the masts and names of `link`, the earth's bulge and the least clearance.
/// Its first series is the two antennas.
pub fn hop_profile(path: &PathView, scenario: &Scenario, link: usize, theme: &Theme) -> Plot {
    let (Some(&length_km), Some(own)) = (path.distance_km.last(), scenario.network.links.get(link))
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
    let mut plot = profile_above(path, under_ground_m.fold(0.0, f64::max), theme);
    plot.y_range.end += 0.22 * (plot.y_range.end - plot.y_range.start);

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
    for (at, end) in ends.into_iter().zip([own.tx, own.rx]) {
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
    if let Some(least) = path.least_clearance() {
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
