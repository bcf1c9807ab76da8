//! From the cuts of a measured pattern to one envelope.
//!
//! Skyhop's patterns are symmetric about the axis, so the envelope is the highest of the azimuth
//! cuts, over both sides and both polarisations.

use crate::error::AntennaError;
use skyhop_propagation::envelope::Envelope;
use skyhop_propagation::geometry::wrap_deg;

#[derive(Default)]
pub(super) struct Cut {
    pub is_azimuth: bool,
    pub is_cross_polar: bool,
    pub stated_points: Option<usize>,
    /// Angles within ±180°.
    points: Vec<(f64, f64)>,
}

impl Cut {
    pub fn new(is_azimuth: bool) -> Self {
        Self { is_azimuth, ..Self::default() }
    }

    pub fn add(&mut self, angle_deg: f64, level_db: f64) {
        self.points.push((
            if angle_deg.abs() > 180.0 { wrap_deg(angle_deg) } else { angle_deg },
            level_db,
        ));
    }

    /// Vendors miscount by one, which does no harm where the cut still goes all the way round.
    pub fn check_count(&self) -> Result<(), AntennaError> {
        const WIDEST_GAP_DEG: f64 = 1.0;
        let count = self.points.len();
        let (first, last) = self
            .points
            .first()
            .zip(self.points.last())
            .map_or((0.0, 0.0), |(first, last)| (first.0, last.0));
        let is_round = count > 2 && wrap_deg(last - first).abs() <= WIDEST_GAP_DEG;
        match self.stated_points.map(|stated| stated.abs_diff(count)) {
            None | Some(0) => Ok(()),
            Some(1) if is_round => Ok(()),
            _ => Err(AntennaError::PointCount { count }),
        }
    }
}

/// `line` counts from 0.
pub(super) fn number(text: &str, line: usize) -> Result<f64, AntennaError> {
    let value = text
        .trim()
        .replace('−', "-")
        .replace(',', ".")
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite());
    value.ok_or_else(|| AntennaError::Number { line: line + 1, text: text.trim().into() })
}

/// Some files give GHz where the format asks for MHz.
pub(super) fn in_mhz(frequency: f64) -> f64 {
    if frequency < 100.0 { 1e3 * frequency } else { frequency }
}

/// The highest level of any cut on either side, just before and just after each tabulated angle.
pub(super) fn highest<'a>(
    cuts: impl Iterator<Item = &'a Cut>,
    peak: f64,
) -> Result<Option<Envelope>, AntennaError> {
    const MOST_POINTS: usize = 20_000;

    let mut sides = Vec::new();
    for (cut, sign) in cuts.take(40).flat_map(|cut| [(cut, 1.0), (cut, -1.0)]) {
        // A cut from 0° to 360° states the back once, for both of its sides.
        let has = |is_wanted: fn(f64) -> bool| {
            cut.points.iter().any(|(angle_deg, _)| is_wanted(angle_deg * sign))
        };
        let borrows_back = has(|phi_deg| phi_deg > 0.0) && !has(|phi_deg| phi_deg == 180.0);
        let side = cut.points.iter().filter(|(angle_deg, _)| {
            angle_deg * sign >= 0.0 || borrows_back && angle_deg.abs() == 180.0
        });
        let mut points: Vec<(f64, f64)> =
            side.map(|&(angle_deg, level)| (angle_deg.abs(), (level - peak).max(-150.0))).collect();
        if sign < 0.0 {
            points.reverse();
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        if points.len() > 1 {
            sides.push(Envelope::try_from(points)?);
        }
    }
    let mut angles_deg: Vec<f64> =
        sides.iter().flat_map(|side| side.points()).map(|point| point.0).collect();
    angles_deg.sort_by(f64::total_cmp);
    angles_deg.dedup();
    if angles_deg.len() > MOST_POINTS {
        return Err(AntennaError::TooManyAngles { most: MOST_POINTS });
    }
    let level = |phi_deg: f64| {
        (sides.iter().map(|side| side.level(phi_deg).0).fold(f64::MIN, f64::max) * 1e3).round()
            / 1e3
    };
    let mut points: Vec<_> = angles_deg
        .iter()
        .flat_map(|&phi_deg| [(phi_deg, level(phi_deg)), (phi_deg, level(phi_deg + 1e-9))])
        .collect();
    points.dedup();
    Ok((!points.is_empty()).then(|| Envelope::try_from(points)).transpose()?)
}
