//! What a receiver takes in of a transmitter on another channel.
//!
//! The masks' corners are from memory: no copy of the standard was at hand.

use crate::units::Db;
use libm::{cos, expm1, sin};
use std::f64::consts::{LN_10, PI};

/// The corners are for channels this wide, and scale with the width.
const STATED_WIDTH_MHZ: f64 = 28.0;
/// Nothing is sent further than this from the centre, in widths.
const REACH_WIDTHS: f64 = 2.5;
/// Of the receiver's filter: a raised cosine in power that ends at the channel's edge.
const ROLL_OFF: f64 = 0.12;

/// A transmitter's power density. The constants are those of 17 to 30 GHz; see [`Mask::in_band`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mask {
    /// Offsets in MHz and levels in dB, with straight lines between. The last slope runs to the floor.
    corners: &'static [(f64, f64)],
    floor_db: f64,
}

/// A stretch of a mask between two corners, in MHz from the receiver's centre.
#[derive(Clone, Copy)]
struct Piece {
    from_mhz: f64,
    to_mhz: f64,
    from_db: f64,
    slope_db_mhz: f64,
}

impl Mask {
    /// QPSK.
    pub const CLASS_2: Self =
        Self::new(&[(0.0, 2.0), (12.8, 2.0), (16.4, -23.0), (25.0, -23.0), (45.0, -45.0)]);
    /// 16-QAM.
    pub const CLASS_4L: Self = Self::new(&[(0.0, 2.0), (12.8, 2.0), (17.0, -27.0), (49.0, -50.0)]);
    /// 32-QAM.
    #[rustfmt::skip]
    pub const CLASS_4H: Self = Self::new(&[
        (0.0, 2.0), (12.0, 2.0), (15.0, -10.0), (16.8, -33.0), (35.0, -40.0), (48.3, -50.0),
    ]);
    /// 64-QAM and up, for neighbours in the other polarisation.
    #[rustfmt::skip]
    pub const CLASS_5A: Self = Self::new(&[
        (0.0, 2.0), (12.5, 2.0), (15.0, -10.0), (17.0, -32.0), (20.0, -35.0), (40.0, -45.0), (47.0, -50.0),
    ]);
    /// 64-QAM and up, for neighbours in the same polarisation.
    #[rustfmt::skip]
    pub const CLASS_5B: Self = Self::new(&[
        (0.0, 2.0), (12.0, 2.0), (14.5, -10.0), (15.5, -32.0), (17.0, -36.0), (40.0, -45.0), (47.0, -50.0),
    ]);

    const fn new(corners: &'static [(f64, f64)]) -> Self {
        Self { corners, floor_db: corners[corners.len() - 1].1 }
    }

    /// The mask of a transmitter at `f_ghz`. From class 4L up, its floor is −55 dB below 17 GHz,
    /// −50 dB up to 30 GHz and −45 dB above.
    ///
    /// ```
    /// use skyhop_propagation::{en302217::Mask, units::Db};
    /// let second_neighbour = Mask::CLASS_5B.in_band(38.0).leak(28.0, 28.0, 56.0);
    /// assert!((Db::from_ratio(second_neighbour).0 + 46.92).abs() < 0.01);
    /// ```
    pub fn in_band(self, f_ghz: f64) -> Self {
        let floor_db = match f_ghz {
            _ if self == Self::CLASS_2 => self.floor_db,
            ..17.0 => -55.0,
            ..=30.0 => -50.0,
            _ => -45.0,
        };
        Self { floor_db, ..self }
    }

    /// The density far from the centre, against the mask's reference level.
    pub fn floor(&self) -> Db {
        Db(self.floor_db)
    }

    /// Whether any of the transmitter's power is inside the receiver's channel.
    pub fn reaches(tx_width_mhz: f64, rx_width_mhz: f64, offset_mhz: f64) -> bool {
        offset_mhz.abs() < REACH_WIDTHS * tx_width_mhz + rx_width_mhz / 2.0
    }

    /// The share of a transmitter's whole power that a receiver takes in: ∫T(f − Δ) H(f) df / ∫T(f) df.
    /// In decibels it is the total rejection.
    pub fn passed_share(&self, tx_width_mhz: f64, rx_width_mhz: f64, offset_mhz: f64) -> f64 {
        let edge_mhz = rx_width_mhz / 2.0;
        let flat_mhz = edge_mhz * (1.0 - ROLL_OFF) / (1.0 + ROLL_OFF);
        let mut whole = 0.0;
        let mut passed = 0.0;
        for piece in self.pieces(tx_width_mhz, offset_mhz) {
            whole += piece.power(piece.from_mhz, piece.to_mhz);
            passed += piece.power(-flat_mhz, flat_mhz)
                + piece.rolled_off_power(flat_mhz, edge_mhz)
                + piece.rolled_off_power(-flat_mhz, -edge_mhz);
        }
        passed / whole
    }

    /// The same against a transmitter of the receiver's own width on its own channel, whose power
    /// counts whole. Between like carriers it is the net filter discrimination.
    ///
    /// ```
    /// use skyhop_propagation::{en302217::Mask, units::Db};
    /// let first_neighbour = Mask::CLASS_5B.leak(28.0, 28.0, 28.0);
    /// assert!((Db::from_ratio(first_neighbour).0 + 37.57).abs() < 0.01);
    /// ```
    pub fn leak(&self, tx_width_mhz: f64, rx_width_mhz: f64, offset_mhz: f64) -> f64 {
        if !Self::reaches(tx_width_mhz, rx_width_mhz, offset_mhz) {
            return 0.0;
        }
        self.passed_share(tx_width_mhz, rx_width_mhz, offset_mhz)
            / self.passed_share(rx_width_mhz, rx_width_mhz, 0.0)
    }

    /// Both skirts of a transmitter at `offset_mhz`.
    fn pieces(&self, width_mhz: f64, offset_mhz: f64) -> impl Iterator<Item = Piece> {
        let scale = width_mhz / STATED_WIDTH_MHZ;
        let piece = move |(from, from_db): (f64, f64), (to, to_db): (f64, f64)| Piece {
            from_mhz: offset_mhz + scale * from,
            to_mhz: offset_mhz + scale * to,
            from_db,
            slope_db_mhz: (to_db - from_db) / (scale * (to - from)),
        };
        let mirrored = |(offset, level_db): (f64, f64)| (-offset, level_db);
        let sides = self.outline().zip(self.outline().skip(1)).filter(|(from, to)| from.0 < to.0);
        sides.flat_map(move |(from, to)| [piece(from, to), piece(mirrored(to), mirrored(from))])
    }

    /// The corners, with the last slope cut short or run on to the floor, and the floor to the end.
    fn outline(&self) -> impl Iterator<Item = (f64, f64)> {
        let kept = &self.corners[..self.corners.len() - 1];
        let (from_mhz, from_db) = kept[kept.len() - 1];
        let (to_mhz, to_db) = self.corners[kept.len()];
        let knee_mhz = to_mhz + (self.floor_db - to_db) * (to_mhz - from_mhz) / (to_db - from_db);
        let floor = [knee_mhz, REACH_WIDTHS * STATED_WIDTH_MHZ].map(|mhz| (mhz, self.floor_db));
        kept.iter().copied().chain(floor)
    }
}

impl Piece {
    fn density(&self, at_mhz: f64) -> f64 {
        Db(self.from_db + self.slope_db_mhz * (at_mhz - self.from_mhz)).ratio()
    }

    /// The density is e to this times the frequency.
    fn growth_per_mhz(&self) -> f64 {
        self.slope_db_mhz * LN_10 / 10.0
    }

    /// Its part between two frequencies, which may come in either order.
    fn clipped(&self, a_mhz: f64, b_mhz: f64) -> Option<[f64; 2]> {
        let low_mhz = a_mhz.min(b_mhz).max(self.from_mhz);
        let high_mhz = a_mhz.max(b_mhz).min(self.to_mhz);
        (low_mhz < high_mhz).then_some([low_mhz, high_mhz])
    }

    /// ∫T df.
    fn power(&self, a_mhz: f64, b_mhz: f64) -> f64 {
        let Some([low_mhz, high_mhz]) = self.clipped(a_mhz, b_mhz) else { return 0.0 };
        let span_mhz = high_mhz - low_mhz;
        let growth = self.growth_per_mhz();
        self.density(low_mhz)
            * if growth == 0.0 { span_mhz } else { expm1(growth * span_mhz) / growth }
    }

    /// ∫T H df, where H = (1 + cos k(f − `pass_mhz`)) / 2 falls to nothing at `stop_mhz`.
    fn rolled_off_power(&self, pass_mhz: f64, stop_mhz: f64) -> f64 {
        let Some([low_mhz, high_mhz]) = self.clipped(pass_mhz, stop_mhz) else { return 0.0 };
        let k = PI / (stop_mhz - pass_mhz);
        let growth = self.growth_per_mhz();
        let primitive = |at_mhz: f64| {
            let phase = k * (at_mhz - pass_mhz);
            self.density(at_mhz) * (growth * cos(phase) + k * sin(phase))
                / (growth * growth + k * k)
        };
        // Rounding can leave a sliver at the very edge below zero.
        (0.5 * (self.power(low_mhz, high_mhz) + primitive(high_mhz) - primitive(low_mhz))).max(0.0)
    }
}
