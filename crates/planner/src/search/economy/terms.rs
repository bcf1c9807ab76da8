//! What each option asks of its links, and what it costs their owner.

use crate::carrier::Carrier;
use crate::ids::{LinkId, UnitId};
use crate::network::Polarization;
use crate::outcome::Work;
use crate::score::USUAL_DEGRADATION_DB;
use crate::search::problem::{Choice, Problem, Unit};
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// A visit to the mast, against a retune from the desk.
const VISIT: f32 = 0.4;
/// Of a move to where a link cannot reach its floor, and of that in the polarisation that fades more.
const SHORTFALL: f32 = 1.0;
const HORIZONTAL_SHORTFALL: f32 = 2.0;

/// A link's powers, over the one that it has today.
#[derive(Clone, Copy)]
pub(super) struct PowerRange {
    pub least: f64,
    pub most: f64,
}

#[derive(Clone, Copy)]
pub(super) struct OptionTerms {
    /// The most 1 + I/N that each link can bear there at its greatest power.
    pub tolerances: [f32; 2],
    /// 0 to stay, and 1 to retune.
    pub disruption: f32,
}

pub(crate) struct Terms {
    pub(super) powers: TiVec<LinkId, PowerRange>,
    pub(super) options: TiVec<UnitId, Vec<OptionTerms>>,
    /// The option that each unit has today, if it may keep it.
    pub homes: TiVec<UnitId, Option<usize>>,
}

impl Terms {
    pub fn new(problem: &Problem) -> Self {
        let model = &problem.model;
        let powers: TiVec<LinkId, _> =
            model.links.keys().map(|link| power_range(problem, link)).collect();
        let in_use = model.rules.in_use.as_slice().as_ref();
        let options = |unit: &Unit| {
            let terms = |choice: &Choice| OptionTerms {
                tolerances: [0, unit.links.len() - 1].map(|slot| {
                    tolerance(
                        problem,
                        unit.links[slot],
                        choice,
                        slot,
                        powers[unit.links[slot]].most,
                    ) as f32
                }),
                disruption: disruption(problem, unit, choice),
            };
            unit.choices.iter().map(terms).collect()
        };
        Self {
            options: problem.units.iter().map(options).collect(),
            homes: problem.units.keys().map(|unit| problem.option_on(unit, in_use)).collect(),
            powers,
        }
    }
}

/// A link that may fall short of its floor sends all that it can.
fn power_range(problem: &Problem, link: LinkId) -> PowerRange {
    let scenario = &problem.model.scenario;
    let over_today = |power_dbw: &f64| Db(power_dbw - scenario.power_dbw(link.0)).ratio();
    let range_dbw = scenario.power_range_dbw(link.0);
    let most = over_today(range_dbw.end());
    PowerRange {
        least: if is_out_of_reach(problem, link) { most } else { over_today(range_dbw.start()) },
        most,
    }
}

fn is_out_of_reach(problem: &Problem, link: LinkId) -> bool {
    problem.model.requirement(link).is_some_and(|own| own.is_out_of_reach)
}

fn tolerance(
    problem: &Problem,
    link: LinkId,
    choice: &Choice,
    slot: usize,
    most_power: f64,
) -> f64 {
    /// For a link that is off the air.
    const ENDLESS: f64 = 1e30;
    let model = &problem.model;
    if choice.channel(slot) == problem.channels.off() {
        return ENDLESS;
    }
    let best_snr = f64::from(choice.snr[slot]) * most_power;
    let own = match choice.is_waived[slot] {
        true => Db(USUAL_DEGRADATION_DB).ratio() * most_power,
        false => best_snr / f64::from(choice.least_sinr[slot]),
    };
    // A floor for all links that this one cannot reach is a violation whatever the plan.
    let common = model.scenario.settings.floor_db().map(|floor_db| best_snr / Db(floor_db).ratio());
    let locked = model.locked_limit(link).map(|limit| 1.0 + limit.most_i_over_n);
    let limits = common.filter(|&own| own >= 1.0).into_iter().chain(locked).chain([own]);
    limits.fold(ENDLESS, f64::min).max(1.0 / ENDLESS)
}

fn disruption(problem: &Problem, unit: &Unit, choice: &Choice) -> f32 {
    let model = &problem.model;
    let of_link = |(slot, &link): (usize, &LinkId)| {
        let carrier: Carrier = problem.channels.carrier(choice.channel(slot))?;
        let is_horizontal = carrier.polarization == Some(Polarization::H);
        let shortfall = f32::from(choice.is_waived[slot])
            * if is_horizontal { HORIZONTAL_SHORTFALL } else { SHORTFALL };
        let retune = match model.rules.in_use[link] {
            Some(today) if !today.differs_from(&carrier) => return None,
            Some(today)
                if Work::to_retune(&model.scenario, link, &today, &carrier).visit().is_some() =>
            {
                1.0 + VISIT
            }
            Some(_) => 1.0,
            None => 0.0,
        };
        Some(retune + shortfall)
    };
    unit.links.iter().enumerate().filter_map(of_link).fold(0.0, f32::max)
}
