//! Which of two plans is the better.

use super::changes::retuned_hops;
use super::goal::Goal;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::rules::Rule;
use crate::score::{Reception, Score};
use crate::sort;
use skyhop_traffic::Throughput;
use std::cmp::Ordering;

/// A link this close to its best SINR alone is limited by noise, and no plan can lift it.
pub(crate) const NOISE_LIMITED_DB: f64 = 0.01;
/// Sums of the same modem rates in another order differ by less than this share.
const SAME_RATE: f64 = 1e-12;
/// No saving of power outweighs a megahertz of width at this rate.
const DB_A_MHZ: f64 = 1e6;

/// The fields are in the order of their importance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Standing {
    /// Breaches of the rules on carriers.
    pub faults: usize,
    /// Receivers under their floor.
    pub shortfalls: usize,
    /// What the traffic asks for ahead of the objective's level, each figure the higher the better.
    pub service: [i64; 3],
    /// What the objective asks for ahead of the rate: the worst link, or minus the carriers or MHz used.
    pub level: f64,
    /// Under economy, minus the hops retuned.
    pub rate: f64,
    /// The Shannon rate, as the tie-break between equal modem rates. Under economy, minus the power.
    pub margin: f64,
}

impl Standing {
    pub fn of(model: &Model, score: &Score, goal: &Goal) -> Self {
        let count = |counted: &dyn Fn(Rule) -> bool| {
            score.violations.iter().filter(|violation| counted(violation.rule)).count()
        };
        let [links, dishes] = goal.weights;
        let standing = Self {
            faults: count(&|rule| {
                !matches!(
                    rule,
                    Rule::LeastSinr | Rule::Floor | Rule::DishProtection | Rule::LockedProtection
                )
            }),
            shortfalls: count(&|rule| {
                rule == Rule::LeastSinr && goal.floor_db.is_some()
                    || rule == Rule::DishProtection && goal.protects_dishes
                    || matches!(rule, Rule::Floor | Rule::LockedProtection)
            }),
            service: match () {
                _ if goal.is_traffic => service_of(&score.backhaul(model).throughput()),
                // A narrower channel must not pass for a saving where the link can then carry too little.
                _ if model.scenario.settings.plans_widths() => {
                    [-(score.shortfalls.len() as i64), 0, 0]
                }
                _ => [0; 3],
            },
            level: if goal.is_traffic {
                -score.terrestrial.spectrum_mhz
            } else if goal.is_fair {
                fair_level_db(model, score)
            } else if goal.saves_carriers {
                -(score.terrestrial.carriers as f64)
            } else {
                0.0
            },
            rate: links * score.terrestrial.rate_mbps + dishes * score.satellite.rate_mbps,
            margin: links * score.terrestrial.shannon_mbps + dishes * score.satellite.shannon_mbps,
        };
        if !goal.is_economy {
            return standing;
        }
        let powers_dbw = (0..score.links.len()).map(|link| score.power_dbw(&model.scenario, link));
        // A licence is paid for by its width, so where widths are free the narrower comes before less power.
        let widths =
            score.links.iter().flatten().filter(|_| model.scenario.settings.plans_widths());
        let widths_mhz: f64 = widths.map(|own| own.carrier.bandwidth_mhz).sum();
        Self {
            level: -score.terrestrial.spectrum_mhz,
            rate: -(retuned_hops(model, score) as f64),
            margin: -powers_dbw.sum::<f64>() - DB_A_MHZ * widths_mhz,
            ..standing
        }
    }

    pub fn is_legal(&self) -> bool {
        self.faults == 0 && self.shortfalls == 0
    }

    pub fn beats(&self, other: &Standing) -> bool {
        let same_rate = (self.rate - other.rate).abs() <= SAME_RATE * self.rate.abs();
        let order = (other.faults, other.shortfalls)
            .cmp(&(self.faults, self.shortfalls))
            .then(self.service.cmp(&other.service))
            .then(self.level.total_cmp(&other.level))
            .then(if same_rate {
                self.margin.total_cmp(&other.margin)
            } else {
                self.rate.total_cmp(&other.rate)
            });
        order == Ordering::Greater
    }
}

/// First that no station is cut off, since a share counts only those that are not. Then the least
/// share to a hundred-thousandth, and the traffic delivered to 10 kbit/s.
pub(crate) fn service_of(throughput: &Throughput) -> [i64; 3] {
    let Throughput { cut_off_mbps, least_share, delivered_mbps, .. } = throughput;
    [-cut_off_mbps * 1e6, least_share * 1e5, delivered_mbps * 1e2]
        .map(|figure| (figure + 1e-3).floor() as i64)
}

/// The best of some scores of one model. Of equals it is the first.
pub(crate) fn best(
    model: &Model,
    goal: &Goal,
    scores: impl IntoIterator<Item = Score>,
) -> Option<Score> {
    let candidates = scores.into_iter().map(|score| (Standing::of(model, &score, goal), score));
    let best = candidates.reduce(|best, next| if next.0.beats(&best.0) { next } else { best });
    best.map(|(_, score)| score)
}

/// The worst SINR among the links that a better plan could lift.
fn fair_level_db(model: &Model, score: &Score) -> f64 {
    let on_air = model.links.keys().filter_map(|link| Some((link, score.links[link.0].as_ref()?)));
    let could_rise = |&(link, reception): &(LinkId, &Reception)| {
        let offered = model.rules.free_carriers(link).iter();
        let alone_db = offered.map(|own| model.budget(Receiver::Link(link), own).sinr(0.0).0);
        reception.sinr_db < alone_db.fold(reception.alone_db, f64::max) - NOISE_LIMITED_DB
    };
    let mut links: Vec<_> = on_air.collect();
    sort::by(&mut links, |a, b| a.1.sinr_db.total_cmp(&b.1.sinr_db));
    links.into_iter().find(could_rise).map_or(f64::MAX, |(_, reception)| reception.sinr_db)
}
