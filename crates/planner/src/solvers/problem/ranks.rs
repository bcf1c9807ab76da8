//! The order in which carriers are licensed when only some may be used.

use crate::model::Model;
use crate::plan::Carrier;

/// For each carrier on offer, how many are licensed once it is.
pub(crate) struct Ranks(Vec<(f64, u16)>);

impl Ranks {
    /// First those that locked links occupy anyway, then those that spare protected dishes, then
    /// the lowest, which lose least. A duplex pair comes as two at once.
    pub fn new(model: &Model) -> Self {
        let (rules, settings) = (&model.rules, &model.scenario.settings);
        let held = crate::plan::distinct(
            (0..model.link_count()).filter_map(|link| rules.held_carrier(link)),
        );
        let protects = model.dish_count() > 0
            && (settings.dish_min_sinr_db.is_some() || settings.dish_max_i_over_n_db.is_some());
        let lots = lots(model);
        let mut lots: Vec<_> = lots.iter().collect();
        lots.sort_by_key(|lot| {
            let is_occupied =
                lot.iter().any(|carrier| held.iter().any(|held| held.freq_mhz == carrier.freq_mhz));
            let meets_satellite = lot.iter().any(|carrier| {
                rules.satellite_carriers.iter().any(|other| other.overlap_mhz(carrier) > 0.0)
            });
            (!is_occupied, protects && meets_satellite)
        });
        let mut ranks: Vec<(f64, u16)> = Vec::new();
        for lot in lots {
            let rank = (ranks.len() + lot.len()) as u16;
            ranks.extend(lot.iter().map(|carrier| (carrier.freq_mhz, rank)));
        }
        ranks.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self(ranks)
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
        counts.sort_unstable();
        counts.dedup();
        counts
    }
}

/// The carriers that are only of use together.
fn lots(model: &Model) -> Vec<Vec<Carrier>> {
    let (rules, high_low) = (&model.rules, model.scenario.settings.high_low);
    let mut left = rules.carriers.clone();
    left.dedup_by_key(|carrier| carrier.freq_mhz);
    let mut lots = Vec::new();
    while !left.is_empty() {
        let first = left.remove(0);
        let goes_with = |other: &Carrier| match rules.duplex_spacing_mhz {
            Some(_) => rules.are_paired(&first, other),
            None => high_low && other.is_high() != first.is_high(),
        };
        let partner = left.iter().position(goes_with).map(|found| left.remove(found));
        lots.push([first].into_iter().chain(partner).collect());
    }
    lots
}
