//! The levels that the radios report, against those that the model predicts.

use super::model::{Kind, Plot, around, fitted, series};
use crate::Theme;
use skyhop_planner::advice::LevelCheck;

/// A dot for each hop, in the order given, and the line on which the two levels agree.
pub fn measured_levels(checks: &[LevelCheck], theme: &Theme) -> Plot {
    let points = checks.iter().map(|check| (check.predicted_dbm, check.measured_dbm));
    let range_dbm = around(points.clone().flat_map(<[f64; 2]>::from), 0.05);
    let diagonal = [range_dbm.start, range_dbm.end].map(|level_dbm| (level_dbm, level_dbm));
    let all = vec![
        series("Hop", Kind::Joined, theme.accent.faded(0.55), points),
        series("As predicted", Kind::Dashed, theme.muted, diagonal),
    ];
    Plot {
        is_scatter: true,
        x_ranges: vec![range_dbm.clone()],
        y_range: range_dbm,
        ..fitted("Predicted (dBm)", "Measured (dBm)", all)
    }
}
