//! Which channel would help, where the spectrum that a network holds is too little. Advice is given
//! only once the scorer has found that it does help.

use crate::carrier::{Carrier, round_mhz};
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::network::Polarization;
use crate::parts::Part;
use crate::plan::Plan;
use crate::rules::Rule;
use crate::score::{Baseline, Cause, Emissions, Score};
use crate::wording::listed;

/// Each costs a score of its band.
const MOST_SUSPECTS: usize = 4;

/// A sentence for each band in which a channel that is not held would help.
pub(crate) fn channels(model: &Model, baseline: &Baseline, score: &Score) -> Vec<String> {
    let is_given = model.scenario.bands().all().iter().all(|plan| plan.is_from_settings());
    if is_given || suspects(model, score).is_empty() {
        return Vec::new();
    }
    let plan = score.plan();
    Part::bands(model)
        .iter()
        .filter_map(|part| of_band(&part.model(model), &part.baseline(baseline), &part.plan(&plan)))
        .collect()
}

fn of_band(model: &Model, baseline: &Baseline, plan: &Plan) -> Option<String> {
    let score = Score::against(model, baseline, plan);
    let suspects = suspects(model, &score);
    let band = model.rules.band_plan(*suspects.first()?);
    let powered = model.under(plan);
    let mut emissions = Emissions::new(&powered, &plan.links);
    let helps = |moves: &Vec<(LinkId, Carrier)>| {
        let mut tried = plan.clone();
        moves.iter().for_each(|&(link, carrier)| tried.links[link.0] = Some(carrier));
        troubles(&Score::against(model, baseline, &tried)) < troubles(&score)
    };
    let suspects = || suspects.iter().copied().take(MOST_SUSPECTS);
    let completions = suspects().filter_map(|link| completed_pair(model, plan, link));
    let fresh = suspects().filter_map(|link| quietest_unheld(model, plan, &mut emissions, link));
    let moves = completions.chain(fresh).find(helps)?;
    let edges = |(_, own): &(LinkId, Carrier)| {
        format!("{}-{}", round_mhz(own.low_mhz()), round_mhz(own.high_mhz()))
    };
    Some(format!(
        "At {} one more channel would help: {} MHz, {} MHz wide, for {}. To plan with it, add \
         {} to carriers.also_held_mhz.",
        band.name(),
        listed(moves.iter().map(|(_, own)| own.freq_mhz)),
        moves[0].1.bandwidth_mhz,
        model.name(Receiver::Link(moves[0].0)),
        moves.iter().map(edges).collect::<Vec<_>>().join(", "),
    ))
}

/// What spectrum can mend. A channel that is only tried is not held, so that does not count.
fn troubles(score: &Score) -> (usize, usize) {
    let breaches = score.violations.iter().filter(|own| own.rule != Rule::Channel);
    (breaches.map(|own| own.links.len().max(1)).sum(), score.impairments.len())
}

/// The links that nothing holds in place and that are at fault or interfered with, the former first.
fn suspects(model: &Model, score: &Score) -> Vec<LinkId> {
    let crowded =
        score.violations.iter().filter(|own| !matches!(own.rule, Rule::HighLow | Rule::Retunes));
    let interfered = score.impairments.iter().filter(|own| own.cause == Cause::InterferedWith);
    let numbers =
        crowded.flat_map(|own| own.links.iter().copied()).chain(interfered.map(|own| own.receiver));
    let can_move = |&link: &LinkId| {
        link.0 < model.links.len()
            && model.rules.held_carrier(link).is_none()
            && !model.rules.band_plan(link).is_from_settings()
    };
    numbers.map(LinkId).filter(can_move).collect()
}

/// A new link on the partner of its return link's channel, where only that half of the pair is held.
fn completed_pair(model: &Model, plan: &Plan, link: LinkId) -> Option<Vec<(LinkId, Carrier)>> {
    let rules = &model.rules;
    let back = return_link(model, link).filter(|_| rules.in_use[link].is_none())?;
    let polarization = plan.links[back.0]?.polarization;
    let theirs = Carrier { polarization, ..rules.in_use[back]? };
    let own =
        Carrier::new(rules.band_plan(link).partner_mhz(theirs.freq_mhz)?, rules.width_mhz(link.0));
    let is_unheld = rules.free_carriers(link).iter().all(|held| held.differs_from(&own));
    is_unheld.then(|| vec![(link, Carrier { polarization, ..own }), (back, theirs)])
}

/// Where `link`, and its return link if hops take pairs, would meet the least interference outside
/// the spectrum held, each on the side that it has.
fn quietest_unheld(
    model: &Model,
    plan: &Plan,
    emissions: &mut Emissions,
    link: LinkId,
) -> Option<Vec<(LinkId, Carrier)>> {
    let rules = &model.rules;
    let band = rules.band_plan(link);
    let now = plan.links[link.0];
    let partner = return_link(model, link);
    let polarization = now.and_then(|own| own.polarization).or(model
        .scenario
        .settings
        .polarization
        .then_some(Polarization::V));
    let unheld = band.unheld_carriers(rules.width_mhz(link.0)).into_iter();
    let on_its_side = unheld
        .filter(|own| now.is_none_or(|now| band.side(now.freq_mhz) == band.side(own.freq_mhz)));
    let candidates = on_its_side.filter_map(|own| {
        let mut moves = vec![(link, Carrier { polarization, ..own })];
        if let Some(partner) = partner {
            let freq_mhz = band.partner_mhz(own.freq_mhz)?;
            moves.push((
                partner,
                Carrier { freq_mhz, bandwidth_mhz: rules.width_mhz(partner.0), polarization },
            ));
        }
        let heard = moves.iter().map(|(link, own)| emissions.total_w(Receiver::Link(*link), own));
        Some((heard.sum::<f64>(), moves))
    });
    candidates.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, moves)| moves)
}

fn return_link(model: &Model, link: LinkId) -> Option<LinkId> {
    let scenario = &model.scenario;
    scenario.hops().return_link(link.0).filter(|_| scenario.settings.duplex).map(LinkId)
}
