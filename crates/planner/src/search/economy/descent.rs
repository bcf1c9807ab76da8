//! One search for economy: find a sound plan, then give up spectrum for as long as it can be mended.

use super::repair::{Mender, Repair};
use super::state::State;
use super::terms::{Rigour, Terms};
use crate::advice::retuned_hops;
use crate::ids::{DishId, LinkId};
use crate::objective::Goal;
use crate::objective::Ranking;
use crate::outcome::Saving;
use skyhop_propagation::units::Db;

use crate::rules::Rule;
use crate::score::{ALWAYS_SCORED_LINKS, Score};
use crate::search::problem::Problem;
use crate::search::sides::Sides;
use fastrand::Rng;

/// The first repair of each cut may take this many steps, and this many more for each unit displaced.
pub(super) const FIRST_STEPS: [u64; 2] = [100, 20];
/// Of a retune in the first round. It halves with each round.
pub(super) const FIRST_PRICE: f64 = 0.6;
/// The shares of the work that the first plan, and the last fewest retunes, may take besides.
const FIRST_PLAN_SHARE: f64 = 0.5;
const RESTORING_SHARE: f64 = 0.25;
/// The same for a first plan on terms that can be given up.
const TRIAL_SHARE: f64 = 0.1;
/// On the way down, a plan is scored once it saves this share more.
const NOTABLE_SAVING: f64 = 0.04;
/// How often a plan that the scorer rejects is corrected and mended.
const VERIFICATIONS: usize = 6;
/// By which a receiver that the scorer finds short is held more tightly.
const TIGHTENING: f64 = 1.02;

pub(crate) struct Descent<'a> {
    pub(super) mender: Mender<'a>,
    pub(super) goal: Goal,
    /// What it was given, and what it may use now.
    first_work: u64,
    pub(super) most_work: u64,
    /// The last plan that the scorer has found no worse than the best before it.
    verified: Option<State<'a>>,
    best: Option<(Ranking, Score)>,
    /// Each legal plan on the way down.
    pub savings: Vec<Saving>,
    /// No plan takes less. It is worked out when the savings stop coming easily.
    pub(super) least_mhz: Option<f64>,
    /// Whether it has anything to add to the descent that it continues.
    has_saved: bool,
    is_done: bool,
}

impl<'a> Descent<'a> {
    /// With a first plan, the least bad if none is sound. `most_work` is in couplings looked at.
    pub fn new(problem: &'a Problem, terms: &'a Terms, seed: u64, most_work: u64) -> Self {
        let mut descent = Self::empty(problem, terms, seed, most_work);
        descent.seat_all();
        if descent.mend_or_least_bad(FIRST_PLAN_SHARE) > 0 {
            descent.try_every_plan();
        }
        if descent.mender.state.troubles() > 0 {
            descent.give_up_on_the_short();
        }
        descent.started()
    }

    /// The same, or `None` where a brief search finds no plan on these terms.
    pub fn if_sound(
        problem: &'a Problem,
        terms: &'a Terms,
        seed: u64,
        most_work: u64,
    ) -> Option<Self> {
        let mut descent = Self::empty(problem, terms, seed, most_work);
        descent.seat_all();
        let is_sound = match terms.rigour == Rigour::Strict
            && terms.power_changes == problem.model.power_changes()
        {
            // If this fails, a link loses a modulation.
            true => descent.mend_or_least_bad(FIRST_PLAN_SHARE) == 0,
            false => descent.mend_or_least_bad(TRIAL_SHARE) == 0,
        };
        is_sound.then(|| descent.started()).filter(|descent| descent.verified.is_some())
    }

    /// A descent from this one's last plan, on terms that ask no more.
    pub fn continued(&mut self, terms: &'a Terms) -> Self {
        let seed = self.mender.rng.u64(..);
        let mut next = Self::empty(self.problem(), terms, seed, self.first_work);
        let choices = self.mender.state.assignment().choices;
        let state = &mut next.mender.state;
        state.sides.adopt(&choices);
        choices.iter_enumerated().for_each(|(unit, &option)| state.place(unit, option));
        state
            .dishes
            .iter_mut()
            .zip(&self.mender.state.dishes)
            .for_each(|(to, from)| to.carrier = from.carrier);
        state.settle();
        state.work = 0;
        next.verified = Some(state.clone());
        Self { best: self.best.clone(), has_saved: false, ..next }
    }

    fn empty(problem: &'a Problem, terms: &'a Terms, seed: u64, most_work: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let state = State::new(problem, terms, Sides::new(problem, &mut rng));
        Self {
            mender: Mender::new(state, rng),
            goal: Goal::of(&problem.model.scenario.settings),
            first_work: most_work,
            most_work,
            verified: None,
            best: None,
            savings: Vec::new(),
            least_mhz: None,
            has_saved: true,
            is_done: false,
        }
    }

    fn started(mut self) -> Self {
        self.is_done = self.mender.state.troubles() > 0;
        self.keep(self.most_work / 50);
        self.mender.state.work = 0;
        self
    }

    pub(super) fn problem(&self) -> &'a Problem {
        self.mender.state.problem
    }

    pub fn best(&self) -> &Score {
        &self.best.as_ref().expect("the first plan is always scored").1
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        if self.is_done {
            1.0
        } else {
            (self.mender.state.work as f64 / self.most_work as f64).min(1.0)
        }
    }

    /// Goes on until it has saved more spectrum, or has no work left.
    pub fn advance(&mut self) {
        if self.is_done {
            return;
        }
        let saves = self.save_spectrum();
        self.has_saved |= saves;
        if !self.has_saved {
            self.is_done = true;
        } else if !saves {
            let restoring_work = (RESTORING_SHARE * self.most_work as f64) as u64;
            self.keep(restoring_work);
            self.most_work = self.mender.state.work + restoring_work / 2;
            while self.trade_for_fewer_retunes() {
                self.keep(restoring_work / 20);
            }
            self.is_done = true;
        } else if self.problem().model.links.len() <= ALWAYS_SCORED_LINKS
            && self.mender.state.spectrum_mhz()
                <= (1.0 - NOTABLE_SAVING) * self.best().terrestrial.spectrum_mhz
        {
            self.keep(self.most_work / 200);
        }
    }

    /// Finishes the present plan and scores it. If the scorer rejects it for good, the last good one is taken up again.
    fn keep(&mut self, restoring_work: u64) {
        const RESTORING_ROUNDS: usize = 40;
        if self.mender.state.troubles() == 0 {
            self.mender.state.close_the_rest();
            self.mender.send_home(RESTORING_ROUNDS, restoring_work);
            self.mender.save_power(2);
        }
        for _ in 0..VERIFICATIONS {
            if self.verify() {
                self.verified = Some(self.mender.state.clone());
                return;
            }
            let steps = 10 * FIRST_STEPS[0];
            if self.mender.mend(Repair { steps, price: FIRST_PRICE, may_turn: false, pinned: None })
                > 0
            {
                break;
            }
        }
        match &self.verified {
            Some(verified) => self.mender.state.revert(verified),
            None => self.is_done = true,
        }
    }

    /// Scores the plan at its least powers. Says whether the scorer found nobody short that the search did not.
    fn verify(&mut self) -> bool {
        let problem = self.problem();
        let model = &problem.model;
        let state = &mut self.mender.state;
        let (plan, gains) = state.powered_plan();
        let score = problem.score(&plan);
        let short = score
            .violations
            .iter()
            .filter(|own| matches!(own.rule, Rule::Floor | Rule::LockedProtection));
        let mut links: Vec<LinkId> = short.map(|own| LinkId(own.links[0])).collect();
        let is_starved =
            |link: &LinkId| score.service(link.0).is_some_and(|service| service.is_starved);
        links.extend(
            model
                .links
                .keys()
                .filter(|_| state.terms.rigour == Rigour::Reviving)
                .filter(is_starved),
        );
        links.retain(|&link| state.radios[link].correction >= 1.0);
        let is_exposed = |&dish: &DishId| {
            let mut exposed =
                score.violations.iter().filter(|own| own.rule == Rule::DishProtection);
            state.dishes[dish].correction >= 1.0
                && exposed.any(|own| own.stations == [model.dishes[dish].station])
        };
        let dishes: Vec<DishId> = state.dishes.keys().filter(is_exposed).collect();
        let is_sound = links.is_empty() && dishes.is_empty();
        if !is_sound {
            state.calibrate(&gains.unwrap_or_else(|| state.measure()));
            for link in links {
                // The search only estimates how the links on one path fade together.
                let lacking = score.service(link.0).zip(score.links[link.0].as_ref());
                let lacking = lacking.filter(|_| !state.terms.parallels[link].is_empty());
                let lacking_db =
                    lacking.map(|(service, own)| service.required_sinr_db - own.sinr_db);
                state.correct(
                    link,
                    TIGHTENING * Db(lacking_db.unwrap_or(0.0)).ratio().clamp(1.0, 2.0),
                );
            }
            for dish in dishes {
                let exposure = state.exposure(dish, state.dishes[dish].carrier, 0.0);
                state.dishes[dish].correction *= (TIGHTENING / exposure).clamp(TIGHTENING, 2.0);
            }
        }
        if score.is_legal() {
            self.savings.push(Saving {
                retuned_hops: retuned_hops(model, &score),
                spectrum_mhz: score.terrestrial.spectrum_mhz,
            });
        }
        let ranking = self.goal.rank(model, &score);
        if self.best.as_ref().is_none_or(|(best, _)| ranking.beats(best)) {
            self.best = Some((ranking, score));
        }
        is_sound
    }
}

impl State<'_> {
    /// Holds a link that many times more tightly from now on.
    pub(super) fn correct(&mut self, link: LinkId, factor: f64) {
        self.change(link, |radio| radio.correction *= factor);
    }
}
