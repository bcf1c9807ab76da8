//! The plots of traffic.

use super::kinds::trade_off;
use super::model::{Kind, Plot, fitted, series};
use crate::Theme;
use skyhop_planner::outcome::Siting;
use skyhop_planner::score::{Crossing, Moment};

/// Delivered traffic while a storm crosses, with a ring at `now`, a time in minutes and a rate.
pub fn crossing(crossing: &Crossing, now: Option<(f64, f64)>, theme: &Theme) -> Plot {
    let line = |figure: fn(&Moment) -> f64| {
        crossing.moments.iter().map(move |own| (own.time_min, figure(own)))
    };
    let with = || line(|own| own.delivered_mbps);
    let without = || line(|own| own.without_satellite_mbps);
    let mut all = vec![series("Delivered", Kind::Line, theme.accent, with())];
    if with().ne(without()) {
        all.insert(
            0,
            series(
                "By satellite",
                Kind::Area,
                theme.satellite().faded(0.4),
                with().chain(without().rev()),
            ),
        );
    }
    all.push(series("", Kind::Ringed, theme.ink, now));
    fitted("Time (min)", "Traffic (Mbit/s)", all)
}

/// The loss against the number of dishes. The first series can be clicked, in the order of the curve.
pub fn siting(siting: &Siting, chosen: Option<usize>, theme: &Theme) -> Plot {
    let points: Vec<(f64, f64)> = siting
        .curve
        .iter()
        .map(|own| (own.stations.len() as f64, own.mean_unserved_mbps))
        .collect();
    trade_off(["Dishes", "Mean unserved (Mbit/s)"], points, chosen, true, theme)
}
