//! How far a guess could move a link, against how far the link is from a limit.
//!
//! Some limits stay put whatever the guess: the availability target, and a floor or rate that the user
//! states. An error moves the link against those decibel for decibel. A floor that keeps today's
//! modulation moves with the guess, so there only the interference that the plan adds counts.

use crate::draft::Draft;
use crate::figures::Figures;
use crate::outcome::Solution;
use crate::score::Reception;
use skyhop_propagation::units::Db;

/// Keeps the ranking finite at a limit, and the larger error first there.
const LEAST_MARGIN_DB: f64 = 0.1;

/// A kind of figure for which a default can stand in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Guess {
    /// An antenna's gain.
    Gain,
    /// The power into the antenna.
    Power,
    /// An antenna's height.
    Height,
    /// The ground height at a station.
    Ground,
    /// The width of the carrier.
    Width,
}

impl Guess {
    pub(super) const ALL: [Self; 5] =
        [Self::Gain, Self::Power, Self::Height, Self::Ground, Self::Width];

    /// Its name for people, such as "antenna gains".
    pub fn title(self) -> &'static str {
        match self {
            Self::Gain => "antenna gains",
            Self::Power => "powers",
            Self::Height => "antenna heights",
            Self::Ground => "ground heights",
            Self::Width => "channel widths",
        }
    }

    pub(super) fn figures(self) -> Figures {
        match self {
            Self::Gain => Figures::GAINS,
            Self::Power => Figures::POWER,
            Self::Height => Figures::HEIGHTS,
            Self::Ground => Figures::GROUNDS,
            Self::Width => Figures::WIDTH,
        }
    }

    /// How far the SINR may well be off, with no measured level to go by.
    fn usual_error_db(self, assumed: Figures, diffraction_db: f64) -> f64 {
        match self {
            // At 18 GHz, dishes of 0.3 to 1.2 m have 34 to 44.5 dBi.
            Self::Gain => 5.0 * (assumed & Figures::GAINS).iter().count() as f64,
            // The default is 11 dB under the median of US licences.
            Self::Power => 10.0,
            // A ray that grazes the ground loses 6 dB, and a loss that the model finds may not be there.
            Self::Height | Self::Ground => diffraction_db.max(6.0),
            // The next raster is twice as wide, or half.
            Self::Width => 3.0,
        }
    }
}

/// A guess on one link, and what hangs on it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorthFinding {
    /// Its place in the network's list.
    pub link: usize,
    /// What is assumed.
    pub guess: Guess,
    /// How far a plausible error in it moves the link against its nearest limit.
    pub error_db: f64,
    /// How far the link is over that limit. It is negative under it.
    pub margin_db: f64,
}

impl WorthFinding {
    /// Whether that error could carry the link across the limit, either way.
    pub fn could_turn(&self) -> bool {
        self.error_db > self.margin_db.abs()
    }

    /// The error over the margin.
    pub(super) fn weight(&self) -> f64 {
        self.error_db / self.margin_db.abs().max(LEAST_MARGIN_DB)
    }
}

/// What interference costs `reception` if it is `more_db` stronger.
fn degradation_db(reception: &Reception, more_db: f64) -> f64 {
    reception.i_over_n_db.map_or(0.0, |db| Db::from_ratio(1.0 + Db(db + more_db).ratio()).0)
}

impl Solution {
    /// `None` where the link is off the air, or that figure is not assumed.
    pub(super) fn worth_finding(
        &self,
        draft: &Draft,
        link: usize,
        guess: Guess,
    ) -> Option<WorthFinding> {
        let reception = self.score.links.get(link)?.as_ref()?;
        let assumed =
            *self.score.assumed.get(link).filter(|all| all.intersects(guess.figures()))?;
        let error_db = self.error_db(draft, link, guess, assumed);
        let against = |error_db, margin_db| WorthFinding { link, guess, error_db, margin_db };
        let service = self.score.service(link);
        let to_outage_db = match reception.fading {
            Some(fading) => {
                fading.margin_db
                    - service.map_or(fading.rain_001_db, |service| service.target_fade_db)
            }
            None => reception.sinr_db - draft.settings.modulations[0].threshold_db,
        };
        let to_common_floor =
            draft.settings.floor_db().map(|db| against(error_db, reception.sinr_db - db));
        let to_floor = service.map(|service| {
            let stated = &draft.network.links[link];
            let is_fixed = stated.min_sinr_db.or(stated.required_mbps).is_some()
                || draft.settings.traffic_floors;
            let today = self.in_use.as_ref().and_then(|today| today.links.get(link)?.as_ref());
            let rise_db = |reception: &Reception| {
                degradation_db(reception, error_db) - reception.degradation_db()
            };
            let added_db = (rise_db(reception) - today.map_or(0.0, rise_db)).max(0.0);
            against(
                if is_fixed { error_db } else { added_db },
                reception.sinr_db - service.required_sinr_db,
            )
        });
        let limits = [Some(against(error_db, to_outage_db)), to_common_floor, to_floor];
        limits.into_iter().flatten().max_by(|a, b| a.weight().total_cmp(&b.weight()))
    }

    /// A measured level shows how far off the gains, the power and the path are together.
    fn error_db(&self, draft: &Draft, link: usize, guess: Guess, assumed: Figures) -> f64 {
        let predicted_dbm = self.in_use.as_ref().and_then(|today| *today.levels_dbm.get(link)?);
        let measured_dbm = draft.link_today(link).and_then(|today| today.measured_dbm);
        let diffraction_db = self.score.diffraction_db.get(link).copied().unwrap_or(0.0);
        match predicted_dbm.zip(measured_dbm).filter(|_| guess != Guess::Width) {
            Some((predicted_dbm, measured_dbm)) => (measured_dbm - predicted_dbm).abs(),
            None => guess.usual_error_db(assumed, diffraction_db),
        }
    }
}
