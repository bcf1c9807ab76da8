//! One search for economy: find a sound plan, then give up spectrum for as long as it can be mended.

use super::held_spectrum::Cut;
use super::least::least_spectrum_mhz;
use super::repair::{Mender, Repair};
use super::state::State;
use super::terms::{Rigour, Terms};
use crate::advice::retuned_hops;
use crate::carrier::SAME_MHZ;
use crate::ids::{DishId, LinkId};
use crate::objective::Goal;
use crate::objective::Ranking;
use crate::outcome::Saving;
use skyhop_propagation::units::Db;

use crate::rules::Rule;
use crate::score::{ALWAYS_SCORED_LINKS, Score};
use crate::search::problem::{Assignment, Problem};
use crate::search::sides::Sides;
use crate::search::small;
use crate::sort;
use fastrand::Rng;

/// The first repair of each cut may take this many steps, and this many more for each unit displaced.
const FIRST_STEPS: [u64; 2] = [100, 20];
/// When all cuts have failed, the better half go on with this many times the steps.
const PATIENCE: u64 = 3;
/// A cut is given up when its repair stalls with more links short than this, and this many more for each unit.
/// Each is a knot of its own, and the odds of undoing them all fall fast with their number.
const HOPELESS_TROUBLES: [f64; 2] = [8.0, 0.002];
/// Such a repair has stalled when this share of its steps has brought no gain.
const STALLED_SHARE: f64 = 0.15;
/// Any first repair has stalled after this many. A knot is no harder to undo in a large network.
const MOST_IDLE_STEPS: u64 = 2_000;
/// Of a retune in the first round. It halves with each round.
const FIRST_PRICE: f64 = 0.6;
/// Draws for an exchange of channels in each round, and how many of those are tried.
const EXCHANGES: [usize; 2] = [40, 3];
/// The shares of the work that the first plan, and the last fewest retunes, may take besides.
const FIRST_PLAN_SHARE: f64 = 0.5;
const RESTORING_SHARE: f64 = 0.25;
/// The same for a first plan on terms that can be given up.
const TRIAL_SHARE: f64 = 0.1;
/// On the way down, a plan is scored once it saves this share more.
const NOTABLE_SAVING: f64 = 0.04;
/// Against the work of the search, the steps that may go into proving that it can stop.
const WORK_A_PROOF_STEP: u64 = 200;
/// How often a plan that the scorer rejects is corrected and mended.
const VERIFICATIONS: usize = 6;
/// By which a receiver that the scorer finds short is held more tightly.
const TIGHTENING: f64 = 1.02;

pub(crate) struct Descent<'a> {
    mender: Mender<'a>,
    goal: Goal,
    /// What it was given, and what it may use now.
    first_work: u64,
    most_work: u64,
    /// The last plan that the scorer has found no worse than the best before it.
    verified: Option<State<'a>>,
    best: Option<(Ranking, Score)>,
    /// Each legal plan on the way down.
    pub savings: Vec<Saving>,
    /// No plan takes less. It is worked out when the savings stop coming easily.
    least_mhz: Option<f64>,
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

    fn problem(&self) -> &'a Problem {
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

    /// Units stay where they are today, unless they have to turn, and the rest fit in around them.
    fn seat_all(&mut self) {
        let problem = self.problem();
        let state = &mut self.mender.state;
        let homes = &state.terms.homes;
        if let Some(choices) = homes.iter().copied().collect::<Option<_>>() {
            let today = Assignment { choices, dishes: Default::default() };
            let (violations, _) = crate::rules::check(&problem.model.rules, &problem.plan(&today));
            if violations.iter().all(|own| own.rule != Rule::HighLow) {
                state.sides.adopt(&today.choices);
            }
        }
        for (unit, home) in homes.iter_enumerated() {
            home.filter(|home| state.open_options(unit).contains(home))
                .inspect(|&home| state.place(unit, home));
        }
        for unit in problem.units.keys() {
            if self.mender.state.choices[unit].is_none() && !self.mender.seat(unit, FIRST_PRICE) {
                self.mender.state.place(unit, homes[unit].unwrap_or(0));
            }
            self.mender.state.settle();
        }
    }

    /// Ends on the plan with the fewest troubles, clashes first, and returns their number.
    fn mend_or_least_bad(&mut self, share_of_the_work: f64) -> usize {
        let mender = &mut self.mender;
        let badness = |state: &mut State| {
            let short = state.short_links().to_vec();
            (short.iter().filter(|&&link| state.radios[link].clashes > 0).count(), state.troubles())
        };
        let mut least_bad = (badness(&mut mender.state), mender.state.clone());
        let most_work = share_of_the_work * self.most_work as f64;
        while least_bad.0.1 > 0 && (mender.state.work as f64) < most_work {
            let spent = mender.state.work as f64 / most_work;
            let price = FIRST_PRICE * (1.0 - 4.0 * spent).max(0.0);
            mender.take_step(Repair { steps: 1, price, may_turn: spent > 0.02, pinned: None });
            // A step that can move nobody looks at no coupling.
            mender.state.work += 100;
            if badness(&mut mender.state) < least_bad.0 {
                least_bad = (badness(&mut mender.state), mender.state.clone());
            }
        }
        mender.state.revert(&least_bad.1);
        least_bad.0.1
    }

    /// Branch and bound at today's powers, where the network or a part of it is small enough.
    fn try_every_plan(&mut self) {
        let problem = self.problem();
        let state = &mut self.mender.state;
        let found =
            small::improved(problem, self.goal.for_rate(), problem.score(&state.channel_plan()));
        let mut before = state.clone();
        let choices = problem.assignment(&found.plan()).choices;
        state.sides.adopt(&choices);
        choices.iter_enumerated().for_each(|(unit, &option)| state.place(unit, option));
        state.settle();
        if state.troubles() >= before.troubles() && !found.is_legal() {
            state.revert(&before);
        }
    }

    /// Those that no plan was found for may stay as they are, so that the rest can still be planned well.
    fn give_up_on_the_short(&mut self) {
        const ROOM: f64 = 1.01;
        let state = &mut self.mender.state;
        for link in state.short_links().to_vec() {
            let excess = state.radios[link].need().max(1.0) * ROOM;
            state.correct(link, 1.0 / excess);
        }
        for dish in Vec::from_iter(state.exposed_dishes()) {
            state.dishes[dish].correction /=
                state.exposure(dish, state.dishes[dish].carrier, 0.0) * ROOM;
        }
        state.settle();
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

    /// Tries every cut briefly, and the more hopeful ones for longer and longer.
    fn save_spectrum(&mut self) -> bool {
        self.mender.state.close_the_rest();
        self.mender.reset_weights();
        let before = self.mender.state.clone();
        let mut cuts = self.mender.state.cuts();
        for round in 0.. {
            if round == 1 && before.spectrum_mhz() <= self.least_mhz() + SAME_MHZ {
                break;
            }
            let mut tried = Vec::new();
            for cut in cuts {
                if self.mender.state.work >= self.most_work {
                    return false;
                }
                let troubles = self.try_cut(&cut, round);
                if troubles == 0 && self.mender.state.spectrum_mhz() < before.spectrum_mhz() {
                    return true;
                }
                self.mender.state.revert(&before);
                tried.push((troubles, cut));
            }
            sort::by_key(&mut tried, |(troubles, _)| *troubles);
            if tried
                .first()
                .is_some_and(|&(fewest, _)| fewest < usize::MAX && self.is_hopeless(fewest))
            {
                break;
            }
            tried.retain(|(troubles, _)| *troubles < usize::MAX);
            tried.truncate(tried.len().div_ceil(2).max(2));
            cuts = tried.into_iter().map(|(_, cut)| cut).collect();
            let [draws, most] = EXCHANGES;
            let Mender { state, rng, .. } = &mut self.mender;
            cuts.extend((0..draws).filter_map(|_| state.random_exchange(rng)).take(most));
            if cuts.is_empty() {
                break;
            }
        }
        false
    }

    /// The same spectrum in other channels may let more hops stay as they are.
    fn trade_for_fewer_retunes(&mut self) -> bool {
        // Sides are turned by chance, and a small network can afford many tries.
        let restoring_rounds = if self.problem().units.len() <= 20 { 40 } else { 4 };
        self.mender.state.close_the_rest();
        let before = self.mender.state.clone();
        for cut in self.mender.state.trades() {
            let work_left = self.most_work.saturating_sub(self.mender.state.work);
            if work_left == 0 {
                break;
            }
            self.mender.reset_weights();
            if self.try_cut(&cut, 1) == 0 {
                self.mender.send_home(restoring_rounds, work_left);
                let state = &self.mender.state;
                if state.spectrum_mhz() <= before.spectrum_mhz() + SAME_MHZ
                    && state.retuned_units().count() < before.retuned_units().count()
                {
                    return true;
                }
            }
            self.mender.state.revert(&before);
        }
        false
    }

    fn is_hopeless(&self, troubles: usize) -> bool {
        troubles as f64
            > HOPELESS_TROUBLES[0] + HOPELESS_TROUBLES[1] * self.problem().units.len() as f64
    }

    fn least_mhz(&mut self) -> f64 {
        let State { problem, terms, .. } = self.mender.state;
        let steps = (self.most_work / WORK_A_PROOF_STEP) as i64;
        *self.least_mhz.get_or_insert_with(|| least_spectrum_mhz(problem, terms, steps))
    }

    /// Returns the fewest troubles that the repair came to, or the most of all where a unit has no room.
    fn try_cut(&mut self, cut: &Cut, round: u32) -> usize {
        const LONGEST_ROUND: u32 = 4;
        let mender = &mut self.mender;
        let round = round.min(LONGEST_ROUND);
        let price = FIRST_PRICE / f64::from(1 << round);
        mender.state.is_open = cut.is_open.clone();
        if !cut.displaced.iter().all(|&unit| mender.seat(unit, price)) {
            return usize::MAX;
        }
        let steps =
            (FIRST_STEPS[0] + FIRST_STEPS[1] * cut.displaced.len() as u64) * PATIENCE.pow(round);
        let repair = Repair { steps: FIRST_STEPS[0], price, may_turn: round > 0, pinned: None };
        let (mut fewest, mut idle_steps) = (usize::MAX, 0);
        for _ in 0..steps.div_ceil(repair.steps) {
            let troubles = self.mender.mend(repair);
            idle_steps = if troubles < fewest { 0 } else { idle_steps + repair.steps };
            fewest = fewest.min(troubles);
            self.mender.state.work += 100 * repair.steps;
            let has_stalled = idle_steps > MOST_IDLE_STEPS * PATIENCE.pow(round)
                || idle_steps as f64 > STALLED_SHARE * steps as f64 && self.is_hopeless(fewest);
            if fewest == 0 || has_stalled || self.mender.state.work >= self.most_work {
                break;
            }
        }
        fewest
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
    fn correct(&mut self, link: LinkId, factor: f64) {
        self.change(link, |radio| radio.correction *= factor);
    }
}
