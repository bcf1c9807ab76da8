//! The radiation pattern envelopes that an antenna of each class must stay under.

use crate::units::{Db, Dbi};
use crate::{Aperture, f699};
use std::ops::RangeInclusive;

/// The frequencies that these envelopes are stated for.
pub const ANTENNA_RANGE_GHZ: RangeInclusive<f64> = 14.0..=20.0;

/// Angles off the axis in degrees and gains in dBi, from 5° outward, with straight lines between.
type Corners = &'static [(f64, f64)];

/// The co-polar and the cross-polar envelope of one class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AntennaClass {
    co_polar: Corners,
    cross_polar: Corners,
}

impl AntennaClass {
    /// For networks with a high risk of interference.
    #[rustfmt::skip]
    pub const CLASS_2: Self = Self {
        co_polar: &[
            (5.0, 25.0), (15.0, 13.0), (20.0, 10.0), (70.0, 0.0), (80.0, -8.0), (100.0, -18.0), (160.0, -20.0), (180.0, -20.0),
        ],
        cross_polar: &[
            (5.0, 10.0), (7.0, 7.0), (15.0, 2.0), (20.0, 2.0), (25.0, -1.0), (45.0, -1.0), (70.0, -10.0), (90.0, -20.0), (180.0, -20.0),
        ],
    };
    /// For a very high one.
    #[rustfmt::skip]
    pub const CLASS_3: Self = Self {
        co_polar: &[
            (5.0, 18.0), (10.0, 9.0), (25.0, 2.0), (60.0, -4.0), (95.0, -27.0), (180.0, -27.0),
        ],
        cross_polar: &[
            (5.0, 5.0), (10.0, 1.0), (30.0, -13.0), (50.0, -15.0), (85.0, -25.0), (95.0, -31.0), (180.0, -31.0),
        ],
    };
    /// For an extremely high one.
    #[rustfmt::skip]
    pub const CLASS_4: Self = Self {
        co_polar: &[
            (5.0, 18.0), (10.0, 9.0), (20.0, -4.0), (40.0, -13.0), (80.0, -25.0), (100.0, -30.0), (180.0, -30.0),
        ],
        cross_polar: &[
            (5.0, -3.0), (13.0, -7.0), (20.0, -15.0), (30.0, -20.0), (65.0, -22.0), (95.0, -31.0), (180.0, -31.0),
        ],
    };

    /// The co-polar gain. The standard says nothing inside 5°, so F.699 stands in there, though
    /// never under the envelope's first corner.
    pub fn gain(&self, aperture: &Aperture, phi_deg: f64) -> Dbi {
        let (first_deg, first_dbi) = self.co_polar[0];
        let gain_dbi = if phi_deg < first_deg {
            f699::gain(aperture, phi_deg).0.max(first_dbi)
        } else {
            along(self.co_polar, phi_deg)
        };
        Dbi(gain_dbi.min(aperture.gmax_dbi))
    }

    /// How far the cross-polar gain lies below the co-polar one. Inside 5° the cross-polar gain runs
    /// straight from `on_axis` under the peak to the envelope's first corner.
    pub fn discrimination(&self, aperture: &Aperture, on_axis: Db, phi_deg: f64) -> Db {
        let first = self.cross_polar[0];
        let cross_dbi = if phi_deg < first.0 {
            along(&[(0.0, aperture.gmax_dbi - on_axis.0), first], phi_deg)
        } else {
            along(self.cross_polar, phi_deg)
        };
        Db((self.gain(aperture, phi_deg).0 - cross_dbi).max(0.0))
    }
}

fn along(corners: &[(f64, f64)], phi_deg: f64) -> f64 {
    let next = corners.partition_point(|corner| corner.0 < phi_deg).clamp(1, corners.len() - 1);
    let (from_deg, from_dbi) = corners[next - 1];
    let (to_deg, to_dbi) = corners[next];
    from_dbi + (to_dbi - from_dbi) * (phi_deg - from_deg) / (to_deg - from_deg)
}
