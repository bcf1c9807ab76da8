//! Each floor as a limit on the hops that have been changed.

use super::transition::{End, Transition};
use crate::ids::LinkId;
use crate::model::Model;
use crate::outcome::Change;
use crate::rules::Rule;
use crate::score::{Baseline, Emissions, USUAL_DEGRADATION_DB};
use crate::sort;
use skyhop_propagation::units::Db;

/// Hops that together take no more than this share of a link's room are counted at their worst throughout.
const FAINT_SHARE: f64 = 0.05;
/// Covers sums that are taken in another order.
const ROUNDING: f64 = 1.0 + 1e-9;

/// When a limit binds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binds {
    /// The link is not changed.
    Always,
    /// Until the link's own hop is changed.
    Before(usize),
    /// From then on.
    After(usize),
}

/// What one link can bear, on one carrier. All figures are I/N.
#[derive(Debug)]
pub(super) struct Limit {
    pub link: usize,
    pub binds: Binds,
    /// What it could still take with every other hop as it is today. It may be negative.
    pub room: f64,
    /// What the change of each hop adds, from the greatest relief up.
    pub added: Vec<(usize, f64)>,
    /// Where the plan itself takes the link under its floor: with less room than this, it is under.
    pub lost_under: Option<f64>,
}

/// Whether anything changes, and any link has something to keep.
pub(super) fn are_needed(model: &Model, baseline: &Baseline, changes: &[Change]) -> bool {
    let settings = &model.scenario.settings;
    let has_limits = settings.has_floors()
        || settings.floor_db().is_some()
        || model.links.keys().any(|link| baseline.locked_limit(link).is_some());
    has_limits && !changes.is_empty()
}

/// `hop_of` has, for each link that changes, its place among the hops that do.
pub(super) fn of(
    transition: &Transition,
    baseline: &Baseline,
    hop_of: &[Option<usize>],
) -> Vec<Limit> {
    let Transition { today, planned, stands_for } = transition;
    let if_changed = planned.carriers.iter().zip(stands_for);
    let changed: Vec<_> = if_changed.map(|(carrier, &link)| hop_of[link].and(*carrier)).collect();
    let mut survey = Survey {
        transition,
        hop_of,
        emissions: [
            Emissions::new(&today.model, &today.carriers),
            Emissions::new(&planned.model, &changed),
        ],
        heard: vec![[0.0; 2]; hop_of.iter().flatten().max().map_or(0, |last| last + 1)],
    };
    let [before, after] = [today, planned].map(|end| Floors::of(end, baseline));
    let mut limits = Vec::new();
    for (link, &hop) in hop_of.iter().enumerate() {
        let kept_today = before.bearable[link].filter(|_| !before.is_broken[link]);
        let is_lost = kept_today.is_some() && after.is_under(link);
        let bearable_after = after.bearable.get(link).copied().flatten();
        let binding = match hop {
            None => [Some(Binds::Always).zip(kept_today), None],
            Some(hop) => [
                Some(Binds::Before(hop)).zip(kept_today),
                Some(Binds::After(hop)).zip(bearable_after),
            ],
        };
        for (binds, bearable) in binding.into_iter().flatten() {
            let is_lost = is_lost && !matches!(binds, Binds::Before(_));
            limits.extend(survey.limit(link, binds, bearable, is_lost));
        }
    }
    limits
}

/// The floors at one end of the transition, as its score has them.
struct Floors {
    /// The most 1 + I/N of each link that is on air and has a floor.
    bearable: Vec<Option<f64>>,
    is_broken: Vec<bool>,
    is_new_shortfall: Vec<bool>,
}

impl Floors {
    fn of(End { model, score, .. }: &End, baseline: &Baseline) -> Self {
        let count = score.links.len();
        let [mut is_broken, mut is_shortfall, mut is_new_shortfall] =
            [0; 3].map(|_| vec![false; count]);
        for violation in &score.violations {
            if matches!(violation.rule, Rule::Floor | Rule::LeastSinr | Rule::LockedProtection) {
                is_broken[violation.links[0]] = true;
            }
        }
        for shortfall in &score.shortfalls {
            (is_shortfall[shortfall.link], is_new_shortfall[shortfall.link]) =
                (true, shortfall.is_new);
        }
        let bearable = |link: usize| {
            let reception = score.links[link].as_ref()?;
            let by_service = score.service(link).map(|service| {
                let loss_db = reception.alone_db - service.required_sinr_db;
                let requirement = baseline.requirement(LinkId(link));
                let most_db = requirement.map_or(USUAL_DEGRADATION_DB, |it| it.most_loss_db);
                let kept_db = requirement
                    .map_or(f64::MIN, |it| it.kept.at(score.sent_dbw(&model.scenario, link)));
                match is_shortfall[link] && loss_db < 0.0 {
                    true => most_db.min(reception.alone_db - kept_db),
                    false => loss_db,
                }
            });
            let common =
                model.scenario.settings.floor_db().map(|floor_db| reception.alone_db - floor_db);
            let locked = baseline.locked_limit(LinkId(link)).map(|limit| 1.0 + limit.most_i_over_n);
            let losses_db = by_service.into_iter().chain(common);
            losses_db.map(|loss_db| Db(loss_db).ratio()).chain(locked).reduce(f64::min)
        };
        Self { bearable: (0..count).map(bearable).collect(), is_broken, is_new_shortfall }
    }

    fn is_under(&self, link: usize) -> bool {
        link < self.is_broken.len() && (self.is_broken[link] || self.is_new_shortfall[link])
    }
}

struct Survey<'a> {
    transition: &'a Transition<'a>,
    hop_of: &'a [Option<usize>],
    /// Of all links as they are today, and of those that change as they are planned.
    emissions: [Emissions<'a>; 2],
    /// From each hop that changes, before and after. It is a buffer, and all 0 between uses.
    heard: Vec<[f64; 2]>,
}

impl Survey<'_> {
    /// `None` where no order could break it.
    fn limit(&mut self, link: usize, binds: Binds, bearable: f64, is_lost: bool) -> Option<Limit> {
        let Transition { today, planned, stands_for } = self.transition;
        let own_end = usize::from(matches!(binds, Binds::After(_)));
        let End { model, carriers, places, .. } = [today, planned][own_end];
        let (victim, own_hop) = (places[link], self.hop_of[link]);
        let carrier = carriers[victim.0]?;
        let mut steady = 1.0;
        let mut hops = Vec::new();
        for (end, emissions) in self.emissions.iter_mut().enumerate() {
            emissions.visit_to_within(victim, &carrier, bearable.max(1.0), |source, i_over_n| {
                match self.hop_of[stands_for[source.0]] {
                    None => steady += i_over_n,
                    hop if hop == own_hop => steady += if end == own_end { i_over_n } else { 0.0 },
                    Some(hop) if i_over_n > 0.0 => {
                        hops.extend((self.heard[hop] == [0.0; 2]).then_some(hop));
                        self.heard[hop][end] += i_over_n;
                    }
                    Some(_) => {}
                }
            });
        }
        // What runs along its own path fades with it, so the room that such a link leaves is not for others.
        for parallel in model.rules.sites.parallel_links(victim) {
            if let Some(hop) = self.hop_of[stands_for[parallel.0]] {
                let heard = &mut self.heard[hop];
                *heard = heard.map(|i_over_n| i_over_n.max(heard[own_end]));
            }
        }
        let heard: Vec<(usize, [f64; 2])> =
            hops.into_iter().map(|hop| (hop, std::mem::take(&mut self.heard[hop]))).collect();
        let [at_first, at_last] =
            [0, 1].map(|end| steady + heard.iter().map(|(_, both)| both[end]).sum::<f64>());
        // Each end of the transition that the limit binds at is allowed as it is.
        let at_its_ends = match binds {
            Binds::Always => at_first.max(at_last),
            Binds::Before(_) => at_first,
            Binds::After(_) => at_last,
        };
        let allowed = bearable.max(at_its_ends) * ROUNDING;
        // A hop that would break the limit alone does so by no more than this, which keeps the sums exact.
        let capped = |i_over_n: f64| i_over_n.min(2.0 * allowed);
        let faint = FAINT_SHARE * (allowed - at_its_ends) / heard.len() as f64;
        let mut room = allowed - steady;
        let mut added = Vec::new();
        for (hop, both) in heard {
            let [before, after] = both.map(capped);
            match (after - before).abs() <= faint {
                true => room -= before.max(after),
                false => {
                    room -= before;
                    added.push((hop, after - before));
                }
            }
        }
        let at_worst: f64 = added.iter().map(|&(_, more)| more.max(0.0)).sum();
        (at_worst > room || is_lost).then(|| {
            sort::by(&mut added, |a, b| a.1.total_cmp(&b.1));
            let lost_under = match binds {
                Binds::Always => allowed - bearable,
                _ => f64::INFINITY,
            };
            Limit { link, binds, room, added, lost_under: is_lost.then_some(lost_under) }
        })
    }
}
