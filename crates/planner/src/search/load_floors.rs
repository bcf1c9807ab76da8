//! The last aim of `traffic`: the same traffic in less spectrum. That is a problem for economy, in
//! which each link's floor is what its load needs and no power moves.

use crate::draft::Draft;
use crate::ids::LinkId;
use crate::model::Model;
use crate::scenario::Scenario;
use crate::score::Score;

/// `None` where the satellite carries any of the traffic, since economy does not keep a dish's rate.
pub(super) fn as_economy(model: &Model, score: &Score) -> Option<Model> {
    let rates_mbps = score.link_rates_mbps();
    (score.is_legal() && score.backhaul(model).route().by_satellite_mbps == 0.0).then_some(())?;
    let loads_mbps = model.layout().needs_mbps(&rates_mbps, &rates_mbps, &[]);
    let mut draft = Draft::clone(&model.scenario);
    let changes = [
        ("objective", "economy"),
        ("power.range_db", "0"),
        ("traffic.floors", "off"),
        ("traffic.widths", "off"),
    ];
    changes.into_iter().try_for_each(|(key, value)| draft.settings.set(key, value)).ok()?;
    draft.network.links.iter_mut().for_each(|link| link.max_power_dbw = None);

    let carrier = |link: LinkId| Some(score.links[link.0].as_ref()?.carrier);
    let requirements = model
        .links
        .keys()
        .map(|link| Some(model.requirement_to_carry(link, &carrier(link)?, loads_mbps[link.0])));
    let widths_mhz =
        model.links.keys().map(|link| Some(carrier(link)?.bandwidth_mhz)).collect::<Option<_>>()?;
    let economy = Model::new(&Scenario::new(draft).ok()?, model.terrain());
    economy.today.requirements.get_or_init(|| requirements.collect());
    Some(economy.at_widths(widths_mhz))
}
