//! Objective `traffic`: the highest least share, then the most delivered, then the least spectrum.

use super::criterion::{Criterion, Strategy};
use super::ranking::Ranking;
use crate::model::Model;
use crate::score::Score;
use skyhop_traffic::Throughput;

pub(super) struct Traffic;

impl Criterion for Traffic {
    fn strategy(&self) -> Strategy {
        Strategy::CarryTraffic
    }

    fn rank(&self, model: &Model, score: &Score, by_rate: Ranking) -> Ranking {
        Ranking {
            service: service_of(&score.backhaul(model).throughput()),
            level: -score.terrestrial.spectrum_mhz,
            ..by_rate
        }
    }

    fn headline(&self) -> Option<&'static str> {
        Some("Least share (%)")
    }

    /// The traffic ties the bands together, so there is one score.
    fn level(&self, model: &Model, scores: &[&Score]) -> Option<f64> {
        Some(100.0 * scores.first()?.backhaul(model).throughput().least_share)
    }
}

/// First that no station is cut off, since a share counts only those that are not. Then the least
/// share to a hundred-thousandth, and the traffic delivered to 10 kbit/s.
pub(crate) fn service_of(throughput: &Throughput) -> [i64; 3] {
    let Throughput { cut_off_mbps, least_share, delivered_mbps, .. } = throughput;
    [-cut_off_mbps * 1e6, least_share * 1e5, delivered_mbps * 1e2]
        .map(|figure| (figure + 1e-3).floor() as i64)
}
