//! Objective `fair`: the best worst link, among those that interference and not noise holds down.

use super::criterion::{Criterion, Strategy};
use super::ranking::Ranking;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::score::{Reception, Score};
use crate::sort;

/// A link this close to its best SINR alone is limited by noise, and no plan can lift it.
pub(crate) const NOISE_LIMITED_DB: f64 = 0.01;

pub(super) struct Fair;

impl Criterion for Fair {
    fn strategy(&self) -> Strategy {
        Strategy::LiftTheWorst
    }

    fn rank(&self, model: &Model, score: &Score, by_rate: Ranking) -> Ranking {
        Ranking { level: fair_level_db(model, score), ..by_rate }
    }

    fn headline(&self) -> Option<&'static str> {
        Some("Worst link's SINR (dB)")
    }

    fn level_of_scores(&self, scores: &[&Score]) -> Option<f64> {
        scores.iter().filter_map(|score| score.terrestrial.worst_sinr_db).reduce(f64::min)
    }
}

/// The worst SINR among the links that a better plan could lift.
fn fair_level_db(model: &Model, score: &Score) -> f64 {
    let on_air = model.links.keys().filter_map(|link| Some((link, score.links[link.0].as_ref()?)));
    let could_rise = |&(link, reception): &(LinkId, &Reception)| {
        let offered = model.rules.free_carriers(link).iter();
        let alone_db =
            offered.map(|carrier| model.budget(Receiver::Link(link), carrier).sinr(0.0).0);
        reception.sinr_db < alone_db.fold(reception.alone_db, f64::max) - NOISE_LIMITED_DB
    };
    let mut links: Vec<_> = on_air.collect();
    sort::by(&mut links, |a, b| a.1.sinr_db.total_cmp(&b.1.sinr_db));
    links.into_iter().find(could_rise).map_or(f64::MAX, |(_, reception)| reception.sinr_db)
}
