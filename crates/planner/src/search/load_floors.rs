//! The last aim of `traffic`: the same traffic in less spectrum. That is a problem for economy, in
//! which each link's floor is what its load needs and no power moves.

use crate::carrier::Carrier;
use crate::draft::Draft;
use crate::ids::LinkId;
use crate::model::Model;
use crate::scenario::Scenario;
use crate::score::{Baseline, Requirement, Score, Threshold, Thresholds, USUAL_DEGRADATION_DB};

/// `None` where the satellite carries any of the traffic, since economy does not keep a dish's rate.
pub(super) fn as_economy(
    model: &Model,
    baseline: &Baseline,
    score: &Score,
) -> Option<(Model, Baseline)> {
    let rates_mbps = score.link_rates_mbps();
    (score.is_legal() && score.backhaul(model).route().by_satellite_mbps == 0.0).then_some(())?;
    let loads_mbps = model.layout().needs_mbps(&rates_mbps, &rates_mbps, &[]);
    let mut draft = Draft::clone(&model.scenario);
    let changes = [
        ("objective", "economy"),
        ("power.changes", "none"),
        ("traffic.floors", "off"),
        ("traffic.widths", "off"),
    ];
    changes.into_iter().try_for_each(|(key, value)| draft.settings.set(key, value)).ok()?;

    let carrier = |link: LinkId| Some(score.links[link.0].as_ref()?.carrier);
    let requirements = model
        .links
        .keys()
        .map(|link| Some(to_carry(model, baseline, link, &carrier(link)?, loads_mbps[link.0])));
    let widths_mhz =
        model.links.keys().map(|link| Some(carrier(link)?.bandwidth_mhz)).collect::<Option<_>>()?;
    let economy = Model::new(&Scenario::new(draft).ok()?, model.terrain());
    Some((economy.at_widths(widths_mhz), baseline.with_requirements(requirements.collect())))
}

/// The link's own requirement on that carrier, raised so that it carries `load_mbps` in clear sky.
fn to_carry(
    model: &Model,
    baseline: &Baseline,
    link: LinkId,
    carrier: &Carrier,
    load_mbps: f64,
) -> Requirement {
    let stated = baseline.requirement_on(model, link, carrier);
    let mut requirement = stated.unwrap_or(Requirement::new(Thresholds::NONE));
    let sent_dbw = model.scenario.sent_dbw(link.0);
    let lowest = model.modem(link, carrier.bandwidth_mhz).lowest(sent_dbw).threshold;
    let usable_db =
        lowest.at(sent_dbw).min(model.alone_db(link, carrier, sent_dbw) - USUAL_DEGRADATION_DB);
    let for_load =
        Requirement::for_rate(model, link, load_mbps, carrier.bandwidth_mhz).thresholds.faded;
    let needed_db = if load_mbps > 0.0 { for_load.at(sent_dbw).max(usable_db) } else { usable_db };
    requirement.thresholds.clear =
        Threshold::of(requirement.thresholds.clear.at(sent_dbw).max(needed_db));
    Requirement { rate_mbps: None, revival: None, ..requirement }
}
