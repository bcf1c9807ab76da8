//! The order in which carriers are licensed when only some may be used.

use crate::bands::BandPlan;
use crate::carrier::{Carrier, distinct};
use crate::model::Model;
use crate::settings::Settings;
use crate::sort;

/// For each carrier on offer, how many of its band are licensed once it is.
pub(crate) struct Ranks(Vec<(f64, u16)>);

impl Ranks {
    pub fn new(model: &Model) -> Self {
        let plans = model.scenario.bands().all().iter();
        Self(plans.flat_map(|plan| Self::of_band(model, plan)).collect())
    }

    /// First those that locked links occupy anyway, then those that spare protected dishes, then
    /// the lowest, which lose least. A duplex pair comes as two at once.
    fn of_band(model: &Model, plan: &BandPlan) -> Vec<(f64, u16)> {
        let rules = &model.rules;
        let settings = &model.scenario.settings;
        let held = distinct(model.links.keys().filter_map(|link| rules.held_carrier(link)));
        let protects = !model.dishes.is_empty()
            && (settings.dish_min_sinr_db.is_some() || settings.dish_max_i_over_n_db.is_some());
        let mut lots = lots(settings, plan);
        sort::by_key(&mut lots, |lot| {
            let is_occupied =
                lot.iter().any(|carrier| held.iter().any(|held| held.freq_mhz == carrier.freq_mhz));
            let meets_satellite = lot.iter().any(|carrier| {
                rules.satellite_carriers.iter().any(|other| other.overlaps(carrier))
            });
            (!is_occupied, protects && meets_satellite)
        });
        let mut ranks: Vec<(f64, u16)> = Vec::new();
        for lot in lots {
            let rank = (ranks.len() + lot.len()) as u16;
            ranks.extend(lot.iter().map(|carrier| (carrier.freq_mhz, rank)));
        }
        sort::by(&mut ranks, |a, b| a.0.total_cmp(&b.0));
        ranks
    }

    /// That of the nearest carrier on offer.
    pub fn of(&self, carrier: &Carrier) -> u16 {
        let next = self.0.partition_point(|&(freq_mhz, _)| freq_mhz < carrier.freq_mhz);
        let around = &self.0[next.saturating_sub(1)..self.0.len().min(next + 1)];
        let distance =
            |&&(freq_mhz, _): &&(f64, u16)| (freq_mhz - carrier.freq_mhz).abs().to_bits();
        around.iter().min_by_key(distance).map_or(0, |&(_, rank)| rank)
    }

    /// The numbers of carriers that can be licensed, from the fewest up.
    pub fn counts(&self) -> Vec<u16> {
        let mut counts: Vec<u16> = self.0.iter().map(|&(_, rank)| rank).collect();
        sort::by_key(&mut counts, |&count| count);
        counts.dedup();
        counts
    }
}

/// The carriers that are only of use together.
fn lots(settings: &Settings, plan: &BandPlan) -> Vec<Vec<Carrier>> {
    let mut left = plan.carriers().to_vec();
    left.dedup_by_key(|carrier| carrier.freq_mhz);
    let mut lots = Vec::new();
    while !left.is_empty() {
        let first = left.remove(0);
        let goes_with = |other: &Carrier| match settings.duplex {
            true => plan.are_paired(&first, other),
            false => settings.high_low && plan.side(other.freq_mhz) != plan.side(first.freq_mhz),
        };
        let partner = left.iter().position(goes_with).map(|found| left.remove(found));
        lots.push([first].into_iter().chain(partner).collect());
    }
    lots
}
