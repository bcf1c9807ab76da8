//! The descents of one run on one band. Each asks as much as it can: the first terms on which a sound plan is
//! found are kept. Where powers are to change only if that buys something, they stay fixed until no more
//! spectrum can be saved so.

use super::descent::Descent;
use super::terms::{Rigour, Terms, is_in_reach_today};
use crate::objective::Goal;
use crate::outcome::Saving;
use crate::score::Score;
use crate::search::problem::Problem;
use crate::settings::PowerChanges;
use std::cell::OnceCell;

/// The terms to try, in order. Each is worked out when it is first needed.
pub(crate) struct Stages(Vec<(Rigour, PowerChanges, OnceCell<Terms>)>);

impl Stages {
    pub fn new(problem: &Problem) -> Self {
        let Problem { model, baseline, .. } = problem;
        let links = || model.links.keys();
        let has_revival = |link| baseline.requirement(link).is_some_and(|it| it.revival.is_some());
        let rigours = [
            links().any(has_revival).then_some(Rigour::Reviving),
            links().any(|link| is_in_reach_today(problem, link)).then_some(Rigour::Strict),
            Some(Rigour::Legal),
        ];
        let can_change = links().any(|link| {
            model.rules.open_carriers(link).next().is_some_and(|carrier| {
                let open = model.usual_powers(link, &carrier);
                [open.least_dbw, open.most_dbw] != [model.scenario.sent_dbw(link.0); 2]
            })
        });
        let powers = match model.power_changes() {
            PowerChanges::All if can_change => vec![PowerChanges::All],
            sparing @ (PowerChanges::Needed | PowerChanges::Atpc) if can_change => {
                vec![PowerChanges::None, sparing]
            }
            _ => vec![PowerChanges::None],
        };
        let stages = rigours.into_iter().flatten();
        let stages = stages.flat_map(|rigour| powers.iter().map(move |&powers| (rigour, powers)));
        Self(stages.map(|(rigour, powers)| (rigour, powers, OnceCell::new())).collect())
    }

    fn terms(&self, problem: &Problem, stage: usize) -> &Terms {
        let (rigour, powers, terms) = &self.0[stage];
        terms.get_or_init(|| Terms::new(problem, *rigour, *powers))
    }

    /// Whether the next stage has the same rigour, and frees the powers.
    fn frees_powers_after(&self, stage: usize) -> bool {
        self.0.get(stage + 1).is_some_and(|next| next.0 == self.0[stage].0)
    }
}

pub(crate) struct Campaign<'a> {
    problem: &'a Problem,
    stages: &'a Stages,
    stage: usize,
    descent: Descent<'a>,
    /// The best plan at fixed powers, and the savings on the way to it, once powers are free.
    earlier: Option<(Score, Vec<Saving>)>,
}

impl<'a> Campaign<'a> {
    /// With a first plan. `most_work` is that of each descent, in couplings looked at.
    pub fn new(problem: &'a Problem, stages: &'a Stages, seed: u64, most_work: u64) -> Self {
        let last = stages.0.len() - 1;
        let attempt = |stage: usize| {
            Some((
                stage,
                Descent::if_sound(problem, stages.terms(problem, stage), seed, most_work)?,
            ))
        };
        let (stage, descent) = (0..last).find_map(attempt).unwrap_or_else(|| {
            (last, Descent::new(problem, stages.terms(problem, last), seed, most_work))
        });
        Self { problem, stages, stage, descent, earlier: None }
    }

    pub fn advance(&mut self) {
        self.descent.advance();
        if self.descent.is_done() && self.stages.frees_powers_after(self.stage) {
            self.stage += 1;
            let next = self.descent.continued(self.stages.terms(self.problem, self.stage));
            let fixed = std::mem::replace(&mut self.descent, next);
            self.earlier = Some((fixed.best().clone(), fixed.savings));
        }
    }

    pub fn is_done(&self) -> bool {
        self.descent.is_done() && !self.stages.frees_powers_after(self.stage)
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        match (&self.earlier, self.stages.frees_powers_after(self.stage)) {
            (Some(_), _) => 0.5 + 0.5 * self.descent.share_done(),
            (None, true) => 0.5 * self.descent.share_done(),
            (None, false) => self.descent.share_done(),
        }
    }

    pub fn best(&self) -> &Score {
        let model = &self.problem.model;
        let rank = |score: &Score| Goal::of(&model.scenario.settings).rank(model, score);
        match &self.earlier {
            Some((fixed, _)) if !rank(self.descent.best()).beats(&rank(fixed)) => fixed,
            _ => self.descent.best(),
        }
    }

    /// Each legal plan on the way down.
    pub fn savings(self) -> Vec<Saving> {
        self.earlier
            .into_iter()
            .flat_map(|(_, savings)| savings)
            .chain(self.descent.savings)
            .collect()
    }
}
