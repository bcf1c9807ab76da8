//! What today entitles each link to: its floor and, if it is locked, the most interference that it may get.
//!
//! A link on air keeps the modulations that the plan in use gives it, in clear sky and at its target, by the
//! fade model that scores it. So the plan in use meets every such floor, and adopting a plan lowers none.

use super::delivery::Delivery;
use super::figures::Score;
use super::floors::{Floor, ROUNDING_DB, Requirement, Thresholds};
use super::levels::Levels;
use super::modem::{ModemStep, Threshold};
use super::sizing::{USUAL_DEGRADATION_DB, routed_needs_mbps};
use crate::carrier::Carrier;
use crate::ids::{LinkId, SiteId};
use crate::model::Model;
use crate::plan::Plan;
use skyhop_propagation::units::Db;
use std::borrow::Cow;
use std::sync::Arc;
use typed_index_collections::TiVec;

/// What a plan may take from a locked link that is past the criterion already.
const MOST_FURTHER_LOSS: Db = Db(0.1);

/// What plans for one [`Model`] are held against. It is made once, from today's network.
#[derive(Clone, Debug, Default)]
pub struct Baseline {
    /// Empty where links have no floors. A link that no carrier fits has none.
    requirements: TiVec<LinkId, Option<Requirement>>,
    /// Empty where no link is protected.
    locked_limits: TiVec<LinkId, Option<LockedLimit>>,
    /// Of [`Scenario::today`](crate::Scenario::today), with all its links.
    today: Option<Arc<Score>>,
}

/// What protects a locked link, as ratios.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LockedLimit {
    /// Under the plan in use.
    pub i_over_n_today: f64,
    pub most_i_over_n: f64,
}

/// Today's network under the plan in use. Each link has the place that it has in the proposal.
struct Today<'a> {
    model: Cow<'a, Model>,
    levels: Levels,
}

impl<'a> Today<'a> {
    /// `None` with nothing on air.
    fn of(model: &'a Model) -> Option<Self> {
        let scenario = model.scenario.today();
        let plan = Some(Plan::in_use(scenario)).filter(|plan| !plan.is_off_air())?;
        let model = match model.scenario.is_proposal() {
            true => Cow::Owned(Model::new(scenario, model.terrain())),
            false => model.under(&plan),
        };
        Some(Self { levels: Levels::new(&model, &plan), model })
    }
}

impl Baseline {
    /// It costs one score of the plan in use.
    pub fn of(model: &Model) -> Self {
        let today = Today::of(model);
        let baseline = Self::entitling(model, today.as_ref());
        let score = today.map(|today| match model.scenario.is_proposal() {
            true => {
                let todays = Self::entitling(&today.model, Some(&today));
                Score::from_levels_against(&today.model, &todays, &today.levels)
            }
            false => Score::from_levels_against(model, &baseline, &today.levels),
        });
        Self { today: score.map(Arc::new), ..baseline }
    }

    /// The score of [`Scenario::today`](crate::Scenario::today). `None` with nothing on air.
    pub fn today(&self) -> Option<&Score> {
        self.today.as_deref()
    }

    /// Without [`Self::today`]. It costs nothing where no link has a floor or a limit.
    pub(crate) fn for_scoring(model: &Model) -> Self {
        let is_needed = model.scenario.settings.has_floors() || protects_any(model);
        Self::entitling(model, is_needed.then(|| Today::of(model)).flatten().as_ref())
    }

    fn entitling(model: &Model, today: Option<&Today>) -> Self {
        let model = &*model.under(&Plan::default());
        let settings = &model.scenario.settings;
        let floored = model.links.keys().filter(|_| settings.has_floors());
        let is_routed = settings.has_floors() && settings.traffic_floors;
        let routed_mbps = is_routed.then(|| routed_needs_mbps(model));
        let routed_mbps = |link: LinkId| Some(routed_mbps.as_ref()?[link.0]);
        let today_if_protected = today.filter(|_| protects_any(model));
        Self {
            requirements: floored
                .map(|link| requirement(model, today, link, routed_mbps(link)))
                .collect(),
            locked_limits: today_if_protected
                .iter()
                .flat_map(|today| model.links.keys().map(|link| locked_limit(model, today, link)))
                .collect(),
            today: None,
        }
    }

    /// That of a model which has just `links`.
    pub(crate) fn of_links(&self, links: &[LinkId]) -> Self {
        Self {
            requirements: links.iter().map(|&link| self.requirement(link)).collect(),
            locked_limits: links.iter().map(|&link| self.locked_limit(link)).collect(),
            today: None,
        }
    }

    pub(crate) fn with_requirements(
        &self,
        requirements: TiVec<LinkId, Option<Requirement>>,
    ) -> Self {
        Self { requirements, ..self.clone() }
    }

    pub(crate) fn requirement(&self, link: LinkId) -> Option<Requirement> {
        *self.requirements.get(link)?
    }

    /// `None` for a link that is not protected.
    pub(crate) fn locked_limit(&self, link: LinkId) -> Option<LockedLimit> {
        *self.locked_limits.get(link)?
    }

    /// Names the locked links that the plan in use takes past the criterion.
    pub(crate) fn notice(&self, model: &Model) -> Option<String> {
        let criterion = Db(model.scenario.settings.criterion_db).ratio();
        let is_past =
            |link| self.locked_limit(link).is_some_and(|it| it.i_over_n_today > criterion);
        let links = model.links_where(is_past)?;
        Some(format!(
            "Locked, and past the I/N criterion under the plan in use already: {links}. A plan may \
             take {} dB more from each.",
            MOST_FURTHER_LOSS.0
        ))
    }

    /// Whether `link` is on air, and is no shortfall there.
    pub(crate) fn is_in_reach_today(&self, model: &Model, link: LinkId) -> bool {
        let floor = model.rules.in_use[link].and_then(|carrier| self.floor(model, link, &carrier));
        floor.is_some_and(|floor| !floor.is_waived)
    }

    /// A required rate asks for more of a narrower carrier.
    pub(crate) fn requirement_on(
        &self,
        model: &Model,
        link: LinkId,
        carrier: &Carrier,
    ) -> Option<Requirement> {
        let requirement = self.requirement(link)?;
        let rate_mbps = requirement.rate_mbps.filter(|_| model.rules.is_width_free(link));
        Some(rate_mbps.map_or(requirement, |rate_mbps| Requirement {
            is_out_of_reach: requirement.is_out_of_reach,
            ..Requirement::for_rate(model, link, rate_mbps, carrier.bandwidth_mhz)
        }))
    }

    pub(crate) fn floor(&self, model: &Model, link: LinkId, carrier: &Carrier) -> Option<Floor> {
        Some(self.requirement_on(model, link, carrier)?.on(model, link, carrier))
    }
}

fn protects_any(model: &Model) -> bool {
    model.scenario.settings.protects_locked
        && model.links.keys().any(|link| model.rules.is_locked(link))
}

/// A link that is locked on a carrier that it does not have yet is held by its floor alone.
fn locked_limit(model: &Model, today: &Today, link: LinkId) -> Option<LockedLimit> {
    let locked = model.rules.in_use[link].filter(|_| model.rules.is_locked(link))?;
    let level = today.levels.links[link].filter(|level| !level.carrier.differs_from(&locked))?;
    let criterion = Db(model.scenario.settings.criterion_db).ratio();
    let i_over_n_today =
        level.interference_w / model.link_noise(link, locked.bandwidth_mhz).watts();
    let most_i_over_n = match i_over_n_today > criterion {
        true => (1.0 + i_over_n_today) * MOST_FURTHER_LOSS.ratio() - 1.0,
        false => criterion,
    };
    Some(LockedLimit { i_over_n_today, most_i_over_n })
}

fn requirement(
    model: &Model,
    today: Option<&Today>,
    link: LinkId,
    routed_mbps: Option<f64>,
) -> Option<Requirement> {
    let stated = &model.scenario.network.links[link.0];
    let carriers = reference_carriers(model, link)?;
    let rate_mbps = stated.required_mbps.or(routed_mbps.filter(|_| !stated.locked));
    let delivery = || today.and_then(|today| Delivery::of(&today.model, &today.levels, link));
    let mut requirement = match (stated.min_sinr_db, rate_mbps) {
        (Some(floor_db), _) => {
            Requirement::new(Thresholds { clear: Threshold::of(floor_db), ..Thresholds::NONE })
        }
        (None, Some(rate_mbps)) => {
            Requirement::for_rate(model, link, rate_mbps, model.rules.width_mhz(link.0))
        }
        (None, None) => match delivery() {
            Some(delivery) => as_today(model, link, &carriers[0], &delivery),
            None => as_alone(model, link, &carriers),
        },
    };
    let mut carriers = carriers.into_iter().chain(forced_carrier(model, link));
    requirement.is_out_of_reach =
        !carriers.all(|carrier| requirement.thresholds.are_in_reach(model, link, &carrier));
    Some(requirement)
}

/// The link's carrier or, if it has none, the two ends of its band, so that any channel will do.
fn reference_carriers(model: &Model, link: LinkId) -> Option<Vec<Carrier>> {
    if let Some(in_use) = model.rules.in_use[link] {
        return Some(vec![in_use]);
    }
    let polarization = match model.scenario.xpic_twin(link) {
        // Either link of the pair may be the horizontal one.
        Some(_) => Some(crate::network::Polarization::H),
        None => model.scenario.network.links[link.0].polarization.or(model.best_polarization(link)),
    };
    let offered = model.rules.free_carriers(link);
    Some([offered.first()?, offered.last()?].map(|end| Carrier { polarization, ..*end }).into())
}

/// The other side of its pair, where a site that is mixed today may have to send it there.
fn forced_carrier(model: &Model, link: LinkId) -> Option<Carrier> {
    let rules = &model.rules;
    let may_turn = model.scenario.settings.high_low && !rules.is_locked(link);
    let in_use = rules.in_use[link].filter(|_| may_turn)?;
    let is_mixed = |site: SiteId| {
        let sending = rules.sites.all[site].sending.iter();
        let mut sides = sending.filter_map(|&link| rules.in_use_side(link));
        sides.next().is_some_and(|first| sides.any(|other| other != first))
    };
    let ends = rules.sites.ends[link];
    let freq_mhz = rules.band_plan(link).partner_mhz(in_use.freq_mhz)?;
    (is_mixed(ends.from) || is_mixed(ends.to)).then_some(Carrier { freq_mhz, ..in_use })
}

/// A new link has the modulations of itself alone, less the usual degradation.
fn as_alone(model: &Model, link: LinkId, carriers: &[Carrier]) -> Requirement {
    let modem = model.modem(link, carriers[0].bandwidth_mhz);
    let alone: Vec<Delivery> =
        carriers.iter().map(|carrier| Delivery::alone(model, link, carrier)).collect();
    let slowest = |step_of: for<'a> fn(&Delivery<'a>, f64) -> Option<ModemStep<'a>>| {
        let lowest = modem.lowest(model.scenario.power_dbw(link.0));
        let steps =
            alone.iter().map(|alone| step_of(alone, USUAL_DEGRADATION_DB).unwrap_or(lowest));
        steps.min_by(|a, b| a.rate_mbps.total_cmp(&b.rate_mbps)).unwrap_or(lowest).threshold
    };
    Requirement::new(Thresholds {
        clear: slowest(|alone, less_db| alone.in_clear_sky(less_db)),
        faded: slowest(|alone, less_db| alone.at_target(less_db)),
    })
}

/// `carrier` is the one that the link has in the proposal, where its width or its radio may be another.
fn as_today(model: &Model, link: LinkId, carrier: &Carrier, today: &Delivery) -> Requirement {
    let modem = model.modem(link, carrier.bandwidth_mhz);
    let power_dbw = model.scenario.power_dbw(link.0);
    // A wider channel has to carry as much as today, and a narrower one as much for each hertz.
    let share = (carrier.bandwidth_mhz / today.carrier.bandwidth_mhz).min(1.0);
    let keeping = |step: ModemStep| {
        modem.easiest_for(share * step.rate_mbps, power_dbw).unwrap_or(modem.fastest()).threshold
    };
    let clear = today.in_clear_sky(0.0).map(keeping);
    let faded = today.at_target(-ROUNDING_DB).map(keeping);
    let lowest = modem.lowest(power_dbw).threshold;
    let working = Thresholds { clear: clear.unwrap_or(lowest), faded: faded.unwrap_or(lowest) };
    let spare_db = |thresholds: &Thresholds| -thresholds.least_lacking_db(model, link, carrier);
    let clear_only = Thresholds { faded: Threshold::NONE, ..working };
    let mut requirement = Requirement {
        most_loss_db: USUAL_DEGRADATION_DB.max(today.alone_db - today.sinr_db),
        ..Requirement::new(working)
    };
    if spare_db(&working) < -ROUNDING_DB {
        requirement.kept =
            clear.filter(|_| spare_db(&clear_only) >= 0.0).unwrap_or(Threshold::NONE);
    } else if faded.is_none() {
        // It has no modulation to keep, so it keeps its SINR. Whole decibels stay the same when adopted.
        let held = |sinr_db: f64| Threshold::of((sinr_db + ROUNDING_DB).floor());
        let faded_db = today.target_sinr_db.min(today.sinr_db);
        requirement.thresholds =
            Thresholds { clear: clear.unwrap_or(held(today.sinr_db)), faded: held(faded_db) };
    }
    let lost = [faded.is_none().then_some(working), clear.is_none().then_some(clear_only)];
    requirement.revival =
        lost.into_iter().flatten().find(|aim| spare_db(aim) >= USUAL_DEGRADATION_DB);
    requirement
}
