//! What each option asks of its links, and what it costs their owner.

use crate::carrier::Carrier;
use crate::ids::{LinkId, UnitId};
use crate::network::Polarization;
use crate::outcome::Work;
use crate::score::{Floor, InAFade, OpenPowers, Threshold, Thresholds};
use crate::search::problem::{Choice, Problem, Unit};
use crate::settings::PowerChanges;
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// A visit to the mast, against a retune from the desk.
const VISIT: f32 = 0.4;
/// Of a move to where a link cannot reach its floor, and of that in the polarisation that fades more.
const SHORTFALL: f32 = 1.0;
const HORIZONTAL_SHORTFALL: f32 = 2.0;
/// The tolerance of a link that nothing binds.
const ENDLESS: f64 = 1e30;

/// How much a search asks beyond the floors, from the most down.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Rigour {
    /// It also gives a modulation back to each link that interference leaves with none today.
    Reviving,
    /// It makes no link a shortfall that is none today.
    Strict,
    /// It asks for a legal plan.
    Legal,
}

/// What one condition, clear sky or the fade at the target, asks of a link on one option.
#[derive(Clone, Copy, Default)]
pub(super) struct Demand {
    /// One over the most 1 + I/N that the link can bear at any power.
    pub sensitivity: f32,
    /// The power, over today's, at which it bears that. For less, it needs less in proportion.
    pub top: f32,
}

/// One link on one option.
#[derive(Clone, Copy, Default)]
pub(super) struct LinkTerms {
    pub clear: Demand,
    pub faded: Demand,
    /// The least that it may send, over today's.
    pub least: f32,
    /// See [`Model::depolarised_share`](crate::Model::depolarised_share). It is 0 alone on its path.
    pub depolarised: f32,
}

#[derive(Clone, Copy)]
pub(super) struct OptionTerms {
    pub links: [LinkTerms; 2],
    /// 0 to stay, and 1 to retune.
    pub disruption: f32,
}

pub(crate) struct Terms {
    pub(super) rigour: Rigour,
    pub(super) power_changes: PowerChanges,
    pub(super) options: TiVec<UnitId, Vec<OptionTerms>>,
    /// For each link, the others that run along its path.
    pub(super) parallels: TiVec<LinkId, Vec<LinkId>>,
    /// The option that each unit has today, if it may keep it.
    pub homes: TiVec<UnitId, Option<usize>>,
}

impl Terms {
    /// The terms that every legal plan meets.
    pub fn legal(problem: &Problem) -> Self {
        Self::new(problem, Rigour::Legal, problem.model.power_changes())
    }

    pub fn new(problem: &Problem, rigour: Rigour, power_changes: PowerChanges) -> Self {
        let model = &problem.model;
        let parallels: TiVec<LinkId, Vec<LinkId>> = model
            .links
            .keys()
            .map(|link| model.rules.sites.parallel_links(link).collect())
            .collect();
        let options = |unit: &Unit| {
            let asks = [0, unit.links.len() - 1].map(|slot| Asks {
                problem,
                link: unit.links[slot],
                slot,
                rigour,
                power_changes,
                keeps_its_reach: rigour < Rigour::Legal
                    && is_in_reach_today(problem, unit.links[slot]),
                has_parallels: !parallels[unit.links[slot]].is_empty(),
            });
            let terms = |choice: &Choice| OptionTerms {
                links: asks.each_ref().map(|asks| asks.on(choice)),
                disruption: disruption(problem, unit, choice),
            };
            unit.choices.iter().map(terms).collect()
        };
        let in_use = model.rules.in_use.as_slice().as_ref();
        Self {
            rigour,
            power_changes,
            options: problem.units.iter().map(options).collect(),
            homes: problem.units.keys().map(|unit| problem.option_on(unit, in_use)).collect(),
            parallels,
        }
    }
}

impl LinkTerms {
    /// The most that the link ever has to send, over today's.
    pub fn most(&self) -> f64 {
        f64::from(self.least.max(self.clear.top).max(self.faded.top))
    }
}

/// Whether `link` is on air, and could be made a shortfall only by moving it.
pub(super) fn is_in_reach_today(problem: &Problem, link: LinkId) -> bool {
    let Problem { model, baseline, .. } = problem;
    baseline.requirement(link).is_some_and(|requirement| requirement.is_out_of_reach)
        && baseline.is_in_reach_today(model, link)
}

/// Works out the terms of one link.
struct Asks<'a> {
    problem: &'a Problem,
    link: LinkId,
    slot: usize,
    rigour: Rigour,
    power_changes: PowerChanges,
    keeps_its_reach: bool,
    has_parallels: bool,
}

impl Asks<'_> {
    fn on(&self, choice: &Choice) -> LinkTerms {
        let Problem { model, baseline, channels, .. } = self.problem;
        let Some(carrier) = channels.carrier(choice.channel(self.slot)) else {
            return LinkTerms::default();
        };
        let floor = baseline.requirement_on(model, self.link, &carrier).map(|requirement| Floor {
            requirement,
            fade_db: f64::from(choice.fade_db[self.slot]),
            is_waived: choice.is_waived[self.slot] && !self.keeps_its_reach,
        });
        let signal = Signal {
            snr: f64::from(choice.snr[self.slot]),
            today_dbw: model.scenario.sent_dbw(self.link.0),
            open: model.open_powers(self.link, &carrier, self.power_changes),
        };
        let revival = floor.and_then(|floor| floor.requirement.revival);
        let Thresholds { clear, faded } = match revival.filter(|_| self.rigour == Rigour::Reviving)
        {
            Some(revival) => revival,
            None => floor.map_or(Thresholds::NONE, |floor| floor.thresholds()),
        };
        // A floor for all links that this one cannot reach is a violation whatever the plan.
        let common = model.scenario.settings.floor_db().map(Threshold::of);
        let common = common.filter(|&common| signal.tolerance(common) >= 1.0);
        let thresholds = [clear, faded, common.unwrap_or(Threshold::NONE)];
        let waived = floor.filter(|floor| floor.is_waived);
        let most_loss = waived.map(|floor| Db(floor.requirement.most_loss_db).ratio());
        let locked = baseline.locked_limit(self.link).map(|limit| 1.0 + limit.most_i_over_n);
        let tolerances = thresholds.map(|threshold| signal.tolerance(threshold));
        let tolerance =
            tolerances.into_iter().chain(most_loss).chain(locked).fold(ENDLESS, f64::min);
        let hardest_db =
            thresholds.iter().map(|threshold| threshold.sinr_db).fold(f64::MIN, f64::max);
        // Where the power has to change to be lawful, there is no plan at a fixed one.
        let usual = model.usual_powers(self.link, &carrier);
        let is_barred = self.power_changes != model.power_changes()
            && (signal.today_dbw < usual.least_dbw - 1e-9
                || signal.least_full_dbw() > usual.full_dbw(usual.most_dbw) + 1e-9);
        LinkTerms {
            clear: match is_barred {
                true => demand(0.0, 0.0),
                false => demand(tolerance, tolerance * Db(hardest_db).ratio() / signal.snr),
            },
            faded: signal.in_a_fade(faded, floor.map_or(0.0, |floor| floor.fade_db)),
            least: signal.over_today(self.least_dbw(&signal, waived.is_some())) as f32,
            depolarised: match self.has_parallels {
                true => model.depolarised_share(self.link, &carrier) as f32,
                false => 0.0,
            },
        }
    }

    /// A shortfall is never turned down, and where every power is planned it sends all that it can.
    fn least_dbw(&self, signal: &Signal, is_shortfall: bool) -> f64 {
        let OpenPowers { least_dbw, most_dbw, .. } = signal.open;
        match (is_shortfall, self.power_changes) {
            (false, _) => least_dbw,
            (true, PowerChanges::All) => most_dbw,
            (true, _) => signal.today_dbw.clamp(least_dbw, most_dbw),
        }
    }
}

fn demand(tolerance: f64, top: f64) -> Demand {
    Demand { sensitivity: (1.0 / tolerance.clamp(1.0 / ENDLESS, ENDLESS)) as f32, top: top as f32 }
}

/// A link's own signal on one carrier.
struct Signal {
    /// Where it sends `today_dbw`.
    snr: f64,
    today_dbw: f64,
    open: OpenPowers,
}

impl Signal {
    fn over_today(&self, power_dbw: f64) -> f64 {
        Db(power_dbw - self.today_dbw).ratio()
    }

    fn least_full_dbw(&self) -> f64 {
        self.open.full_dbw(self.open.least_dbw)
    }

    /// The most 1 + I/N at which it can meet `threshold` in clear sky. Power past the back-off is of no use.
    fn tolerance(&self, threshold: Threshold) -> f64 {
        let useful_dbw = self.open.most_dbw.min(threshold.most_dbw);
        self.snr * Db(useful_dbw - self.today_dbw - threshold.sinr_db).ratio()
    }

    fn in_a_fade(&self, threshold: Threshold, fade_db: f64) -> Demand {
        let useful_dbw = self.open.full_dbw(self.open.most_dbw).min(threshold.most_dbw);
        let tolerance =
            self.snr * Db(useful_dbw - self.today_dbw - fade_db - threshold.sinr_db).ratio();
        match self.open.in_a_fade {
            InAFade::MoreBy(atpc_db) if tolerance < ENDLESS => {
                demand(tolerance, self.over_today(useful_dbw - atpc_db))
            }
            _ => demand(tolerance, 0.0),
        }
    }
}

fn disruption(problem: &Problem, unit: &Unit, choice: &Choice) -> f32 {
    let model = &problem.model;
    let of_link = |(slot, &link): (usize, &LinkId)| {
        let carrier: Carrier = problem.channels.carrier(choice.channel(slot))?;
        let is_horizontal = carrier.polarization == Some(Polarization::H);
        let shortfall = f32::from(choice.is_waived[slot])
            * if is_horizontal { HORIZONTAL_SHORTFALL } else { SHORTFALL };
        let needs_a_visit = |today: &Carrier| {
            Work::to_retune(&model.scenario, link, today, &carrier).visit().is_some()
        };
        let retune = match model.rules.in_use[link] {
            Some(today) if !today.differs_from(&carrier) => return None,
            Some(today) if needs_a_visit(&today) => 1.0 + VISIT,
            Some(_) => 1.0,
            None => 0.0,
        };
        Some(retune + shortfall)
    };
    unit.links.iter().enumerate().filter_map(of_link).fold(0.0, f32::max)
}
