//! Joining the tasks' findings into the one answer.

use super::savings;
use super::tasks::{Finding, Task};
use crate::advice;
use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::model::Model;
use crate::network::Polarization;
use crate::objective::Goal;
use crate::outcome::{Changes, Record, Solution};
use crate::parts::Part;
use crate::plan::Plan;
use crate::score::{Baseline, Score, Traffic, ceiling_mbps, dishes_alone};
use crate::settings::Method;
use crate::sort;
use crate::storm::Storm;
use crate::wording::counted;
use std::borrow::Cow;

impl Solution {
    /// A given plan, such as the one in use or one made by hand.
    pub fn of_plan(model: &Model, plan: &Plan) -> Self {
        Self::against(model, &Baseline::of(model), plan)
    }

    /// The same, with the model's baseline at hand.
    pub fn against(model: &Model, baseline: &Baseline, plan: &Plan) -> Self {
        let is_todays = !model.scenario.is_proposal() && Plan::in_use(&model.scenario) == *plan;
        let todays = baseline.today().filter(|_| is_todays).cloned();
        let score = todays.unwrap_or_else(|| Score::against(model, baseline, plan));
        let mut solution = Self::around(model, baseline, score);
        let model = &*as_wide_as(model, &solution.score);
        let strays = model.links.keys().filter(|&link| {
            plan.links[link.0].is_some_and(|carrier| !is_open(model, link, &carrier))
        });
        match strays.count() {
            0 => {}
            count => solution.notices.push(format!(
                "Scored on carriers of their own, outside those that the settings offer: {}.",
                counted(count, "link")
            )),
        }
        solution
    }

    /// The best plan among the findings, which may be those of tasks that were stopped. `None` if
    /// they hold no plan. Under methods `best` and `exact`, a legal plan in use competes too.
    pub fn conclude(model: &Model, findings: &[Finding]) -> Option<Self> {
        Self::conclude_against(model, &Baseline::of(model), findings, &[])
    }

    /// `known` has scores of the whole model that need not be worked out again.
    pub(super) fn conclude_against(
        model: &Model,
        baseline: &Baseline,
        findings: &[Finding],
        known: &[Score],
    ) -> Option<Self> {
        let settings = &model.scenario.settings;
        // Ties go to the earlier task, not to whichever worker finished first.
        let tasks = Task::all(settings);
        let mut findings = Vec::from_iter(findings);
        sort::by_key(&mut findings, |finding| tasks.iter().position(|&task| task == finding.task));
        let parts = Part::all(model);
        let bests = parts.iter().map(|part| {
            let plans = findings.iter().filter_map(|finding| finding.plan.as_ref());
            best_of(
                &part.model(model),
                &part.baseline(baseline),
                plans.map(|plan| part.plan(plan)).collect(),
                known,
            )
        });
        let best = &Part::scored(model, baseline, &parts, bests.collect::<Option<_>>()?);

        let mut solution = Self::around(model, baseline, best.clone());
        solution.notices.extend(advice::channels(&as_wide_as(model, best), baseline, best));
        let paper = findings.iter().find(|finding| finding.task == Task::Paper);
        solution.paper =
            paper.and_then(|own| Some(scored(model, baseline, own.plan.as_ref()?, known)));
        solution.record = Record {
            paper: solution.paper.as_ref().map(Score::plan),
            paper_history_mbps: paper.map_or_else(Vec::new, |finding| finding.history_mbps.clone()),
            history_mbps: history_mbps(model, &findings, best),
            bound_mbps: findings
                .iter()
                .filter_map(|finding| finding.bound_mbps)
                .reduce(f64::min)
                .filter(|_| best.is_legal()),
            is_proven: findings.iter().any(|finding| finding.is_proven),
            history_levels: history_levels(model, &findings, best),
            least_spectrum_mhz: findings
                .iter()
                .flat_map(|own| own.least_spectrum_mhz.clone())
                .collect(),
            savings: savings::curve(&findings, parts.len()),
        };
        match settings.method {
            Method::Paper => solution
                .notices
                .extend(findings.iter().filter_map(|finding| finding.notice.clone())),
            Method::Exact => solution.notices.push(solution.exact_verdict()),
            Method::Best => {}
        }
        Some(solution)
    }

    fn around(model: &Model, baseline: &Baseline, score: Score) -> Self {
        let in_use = baseline.today().map(|today| today.clone().of_today_in(&model.scenario));
        let model = &*as_wide_as(model, &score);
        let mut notices = model.notices();
        notices.extend(baseline.notice(model));
        notices.extend(score.power_notices(model));
        // Under economy, other spectrum is the aim.
        let rival = in_use.as_ref().filter(|_| !model.scenario.settings.plans_power());
        notices.extend(rival.and_then(|in_use| in_use.spectrum_notice(&score)));
        notices.extend((model.scenario.has_traffic() && !model.scenario.network.set_aside.is_empty()).then(|| {
            "The traffic leaves out the links that are set aside, and the stations that only \
             they reach.".into()
        }));
        Self {
            traffic: Traffic::of(model, &score),
            step_1: (!model.dishes.is_empty()).then(|| dishes_alone(model)),
            ceiling_mbps: ceiling_mbps(model),
            coordination: advice::Coordination::of(model, baseline, &score),
            changes: Changes::of(model, baseline, &score),
            remedies: score
                .shortfalls
                .iter()
                .map(|own| advice::remedies(model, baseline, &score, own))
                .collect(),
            score,
            in_use,
            notices,
            ..Self::default()
        }
    }

    /// The same plans while `storm` stands over the network. They were made for clear sky.
    pub fn in_storm(self, model: &Model, storm: Storm) -> Self {
        let stormy = |score: Score| score.in_storm(model, &storm);
        let score = stormy(self.score);
        let ceiling_share = self.traffic.map_or(0.0, |own| own.ceiling_share);
        Self {
            traffic: Traffic::of(model, &score).map(|own| Traffic { ceiling_share, ..own }),
            in_use: self.in_use.map(stormy),
            paper: self.paper.map(stormy),
            storm: Some(storm),
            score,
            ..self
        }
    }

    /// Adds what an earlier solve of the same scenario learnt.
    pub fn with_record(self, model: &Model, record: Record) -> Self {
        Self { paper: record.paper.as_ref().map(|plan| Score::of(model, plan)), record, ..self }
    }
}

/// Of `plans` and, unless the method is the paper's, the plan in use.
fn best_of(
    model: &Model,
    baseline: &Baseline,
    mut plans: Vec<Plan>,
    known: &[Score],
) -> Option<Score> {
    let settings = &model.scenario.settings;
    if settings.method != Method::Paper {
        plans.extend(as_candidate(model, &Plan::in_use(&model.scenario)));
    }
    plans.dedup();
    Goal::of(settings).best(model, plans.iter().map(|plan| scored(model, baseline, plan, known)))
}

fn scored(model: &Model, baseline: &Baseline, plan: &Plan, known: &[Score]) -> Score {
    let found = known.iter().find(|score| score.plan() == *plan);
    found.cloned().unwrap_or_else(|| Score::against(model, baseline, plan))
}

/// At the widths that `score` has, where a plan may choose them.
pub(super) fn as_wide_as<'a>(model: &'a Model, score: &Score) -> Cow<'a, Model> {
    if !model.scenario.settings.plans_widths() {
        return Cow::Borrowed(model);
    }
    let width_mhz = |link: LinkId| {
        let planned_mhz = score.links[link.0].as_ref().map(|own| own.carrier.bandwidth_mhz);
        let is_open =
            |&width_mhz: &f64| model.open_widths_mhz(link).any(|open_mhz| open_mhz == width_mhz);
        planned_mhz.filter(is_open).unwrap_or(model.rules.width_mhz(link.0))
    };
    Cow::Owned(model.at_widths(model.links.keys().map(width_mhz).collect()))
}

/// Whether a solver could have put `link` on `carrier`.
fn is_open(model: &Model, link: LinkId, carrier: &Carrier) -> bool {
    model.rules.open_carriers(link).any(|open| !open.differs_from(carrier))
}

/// The plan in use, if it is whole and within the carriers on offer, with the dishes matched afresh.
fn as_candidate(model: &Model, in_use: &Plan) -> Option<Plan> {
    let links = model.links.keys().zip(&in_use.links).map(|(link, carrier)| {
        let carrier = carrier.filter(|carrier| is_open(model, link, carrier))?;
        let needs_polarization =
            model.scenario.settings.polarization && model.rules.held_carrier(link).is_none();
        Some(Some(Carrier {
            polarization: carrier.polarization.or(needs_polarization.then_some(Polarization::V)),
            ..carrier
        }))
    });
    Some(Plan::new(links.collect::<Option<_>>()?, vec![None; model.dishes.len()]))
}

/// Algorithm 1's true history, or that of the search that did best, ending on the plan returned.
fn history_mbps(model: &Model, findings: &[&Finding], best: &Score) -> Vec<f64> {
    let is_paper = model.scenario.settings.method == Method::Paper;
    let runs = findings.iter().copied().filter(|finding| {
        (finding.task == Task::Paper) == is_paper && !finding.history_mbps.is_empty()
    });
    let distance = |finding: &&Finding| {
        finding
            .history_mbps
            .last()
            .map_or(u64::MAX, |last| (last - best.total_mbps()).abs().to_bits())
    };
    let mut history_mbps =
        runs.min_by_key(distance).map_or_else(Vec::new, |finding| finding.history_mbps.clone());
    if !is_paper && history_mbps.last() != Some(&best.total_mbps()) {
        history_mbps.push(best.total_mbps());
    }
    history_mbps
}

/// That of the search which came nearest to the plan returned, ending on that plan.
fn history_levels(model: &Model, findings: &[&Finding], best: &Score) -> Vec<f64> {
    let Some(last) = Goal::of(&model.scenario.settings).level(model, &[best]) else {
        return Vec::new();
    };
    let histories = findings.iter().map(|finding| &finding.history_levels);
    let distance =
        |history: &&Vec<f64>| history.last().map_or(u64::MAX, |own| (own - last).abs().to_bits());
    let mut history = histories.min_by_key(distance).cloned().unwrap_or_default();
    if history.last() != Some(&last) {
        history.push(last);
    }
    history
}
