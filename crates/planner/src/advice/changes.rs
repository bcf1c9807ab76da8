//! What it takes to get from the plan in use to another, and what that does to the links.

use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::model::Model;
use crate::outcome::{Change, Changes, Visit};
use crate::score::Score;

impl Visit {
    pub(crate) fn between(
        model: &Model,
        link: LinkId,
        today: &Carrier,
        planned: &Carrier,
    ) -> Option<Self> {
        let side = |carrier: &Carrier| model.rules.band_plan(link).side(carrier.freq_mhz);
        match (side(today) != side(planned), today.is_crossed_with(planned)) {
            (true, true) => Some(Self::SwapRadiosAndTurnFeed),
            (true, false) => Some(Self::SwapRadios),
            (false, true) => Some(Self::TurnFeed),
            (false, false) => None,
        }
    }
}

fn hops_among(model: &Model, is_chosen: impl Fn(LinkId) -> bool) -> usize {
    model.rules.sites.paths.iter().map(|path| path.hops_among(&is_chosen)).sum()
}

/// Today's and the planned one, where they differ.
fn retune(model: &Model, score: &Score, link: LinkId) -> Option<[Carrier; 2]> {
    let [today, planned] = [model.rules.in_use[link]?, score.links[link.0].as_ref()?.carrier];
    today.differs_from(&planned).then_some([today, planned])
}

pub(crate) fn retuned_hops(model: &Model, score: &Score) -> usize {
    hops_among(model, |link| retune(model, score, link).is_some())
}

impl Changes {
    pub(crate) fn of(model: &Model, score: &Score, in_use: Option<&Score>) -> Self {
        let scenario = &model.scenario;
        let count = model.links.len();
        let saving_db = |link: usize| scenario.power_dbw(link) - score.power_dbw(scenario, link);
        let visit = |link: LinkId| {
            retune(model, score, link)
                .and_then(|[today, planned]| Visit::between(model, link, &today, &planned))
        };
        let change = |link: LinkId| {
            score.links[link.0].as_ref()?;
            let is_new = model.rules.in_use[link].is_none();
            let is_retuned = retune(model, score, link).is_some();
            let visit = visit(link).or(is_new.then_some(Visit::Install));
            (is_new || is_retuned || saving_db(link.0) != 0.0).then_some(Change {
                link: link.0,
                is_retuned,
                visit,
            })
        };
        let slower = |rate_mbps: fn(&Score, usize) -> Option<f64>| {
            (0..count)
                .filter(|&link| {
                    rate_mbps(score, link) < in_use.and_then(|own| rate_mbps(own, link))
                })
                .count()
        };
        Self {
            links: model.links.keys().filter_map(change).collect(),
            retuned_hops: retuned_hops(model, score),
            visited_hops: hops_among(model, |link| visit(link).is_some()),
            slower_in_clear_sky: slower(|own, link| Some(own.links[link].as_ref()?.modem_mbps)),
            slower_at_target: slower(|own, link| Some(own.service(link)?.target_mbps)),
            mean_power_saving_db: (0..count).map(saving_db).sum::<f64>() / count.max(1) as f64,
        }
    }
}
