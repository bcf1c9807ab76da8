//! The SINR that each link must reach: its own, or what its required rate needs, or what keeps the
//! modulations that it has today.

use super::interference::Emissions;
use super::modem::Modem;
use super::sizing::{USUAL_DEGRADATION_DB, routed_needs_mbps};
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver, SiteId};
use crate::model::{Model, Requirement};
use crate::network::Polarization;
use crate::plan::Plan;
use crate::rules::Rules;
use crate::settings::{RateModel, Settings};
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// A floor counts as met this close under it.
pub(crate) const ROUNDING_DB: f64 = 1e-9;
const NO_FLOOR_DB: f64 = f64::NEG_INFINITY;

/// A link's floor on one carrier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    /// In clear sky.
    pub required_db: f64,
    /// The fade at the availability target.
    pub fade_db: f64,
    /// The link is a shortfall there, and may only not be made worse.
    pub is_waived: bool,
}

impl Floor {
    /// The least SINR that is no violation, for a link that would have `alone_db`.
    pub fn least_db(&self, alone_db: f64) -> f64 {
        if self.is_waived { alone_db - USUAL_DEGRADATION_DB } else { self.required_db }
    }
}

impl Requirement {
    fn required_db(&self, fade: Db) -> f64 {
        self.clear_sky_db.max(self.faded_db + fade.0)
    }
}

impl Model {
    /// `None` where links have no floors, or where no carrier fits this one.
    pub(crate) fn requirement(&self, link: LinkId) -> Option<Requirement> {
        let all = || self.today.requirements.get_or_init(|| requirements(&self.at_powers(&[])));
        self.scenario.settings.has_floors().then(|| all()[link]).flatten()
    }

    /// A required rate asks for more of a narrower carrier.
    pub(crate) fn requirement_on(&self, link: LinkId, carrier: &Carrier) -> Option<Requirement> {
        let own = self.requirement(link)?;
        let rate_mbps = own.rate_mbps.filter(|_| self.rules.is_width_free(link));
        Some(rate_mbps.map_or(own, |rate_mbps| Requirement {
            is_out_of_reach: own.is_out_of_reach,
            ..for_rate(&self.scenario.settings, rate_mbps, carrier.bandwidth_mhz)
        }))
    }

    /// Its own requirement on that carrier, raised so that it carries `load_mbps` in clear sky.
    pub(crate) fn requirement_to_carry(
        &self,
        link: LinkId,
        carrier: &Carrier,
        load_mbps: f64,
    ) -> Requirement {
        let own = self.requirement_on(link, carrier).unwrap_or(at_least(NO_FLOOR_DB, NO_FLOOR_DB));
        let usable_db = self.scenario.settings.modulations[0]
            .threshold_db
            .min(self.best_alone_db(link, carrier) - USUAL_DEGRADATION_DB);
        let needed_db =
            for_rate(&self.scenario.settings, load_mbps, carrier.bandwidth_mhz).faded_db;
        let needed_db = if load_mbps > 0.0 { needed_db.max(usable_db) } else { usable_db };
        Requirement { clear_sky_db: own.clear_sky_db.max(needed_db), rate_mbps: None, ..own }
    }

    /// The same model, with the floors that it has now, for a solver to try these widths on.
    pub(crate) fn at_widths(&self, widths_mhz: Vec<f64>) -> Self {
        self.links.keys().next().and_then(|link| self.requirement(link));
        let mut model = self.clone();
        model.rules = Rules::at_widths(&self.scenario, widths_mhz);
        model
    }

    /// Gives a model of `links` alone the floors that they have here, where it could not work them out.
    pub(crate) fn hand_floors_to(&self, part: &Model, links: &[LinkId]) {
        if self.scenario.settings.traffic_floors || !self.rules.tried_widths_mhz.is_empty() {
            part.today
                .requirements
                .get_or_init(|| links.iter().map(|&link| self.requirement(link)).collect());
        }
    }

    pub(crate) fn floor(&self, link: LinkId, carrier: &Carrier) -> Option<Floor> {
        let requirement = self.requirement_on(link, carrier)?;
        let fade = self.target_fade(link, carrier);
        Some(Floor {
            required_db: requirement.required_db(fade),
            fade_db: fade.0,
            is_waived: requirement.is_out_of_reach && !self.can_reach(link, carrier, &requirement),
        })
    }

    /// On that channel, in the polarisation that fades least if it may choose.
    fn can_reach(&self, link: LinkId, carrier: &Carrier, requirement: &Requirement) -> bool {
        let may_turn = self.scenario.settings.polarization && !self.rules.is_locked(link);
        let polarization = if may_turn { Some(Polarization::V) } else { carrier.polarization };
        let fade = self.target_fade(link, &Carrier { polarization, ..*carrier });
        self.best_alone_db(link, carrier) + ROUNDING_DB >= requirement.required_db(fade)
    }
}

/// `model` is at today's powers.
fn requirements(model: &Model) -> TiVec<LinkId, Option<Requirement>> {
    let mut emissions = Emissions::new(model, &Plan::in_use(&model.scenario).links);
    let settings = &model.scenario.settings;
    let modem = Modem::of_links(settings);
    let routed_mbps = settings.traffic_floors.then(|| routed_needs_mbps(model));
    let requirement = |link: LinkId| {
        let own = &model.scenario.network.links[link.0];
        let carriers = reference_carriers(model, link)?;
        let routed_mbps = routed_mbps.as_ref().filter(|_| !own.locked).map(|all| all[link.0]);
        let mut requirement = match (own.min_sinr_db, own.required_mbps.or(routed_mbps)) {
            (Some(floor_db), _) => at_least(floor_db, NO_FLOOR_DB),
            (None, Some(rate_mbps)) => for_rate(settings, rate_mbps, model.rules.width_mhz(link.0)),
            (None, None) => as_today(model, &modem, &mut emissions, link, &carriers),
        };
        requirement.is_out_of_reach = !carriers
            .iter()
            .chain(&forced_carrier(model, link))
            .all(|carrier| model.can_reach(link, carrier, &requirement));
        Some(requirement)
    };
    model.links.keys().map(requirement).collect()
}

/// The carrier in use or, for a new link, the two ends of its band, so that any channel will do.
fn reference_carriers(model: &Model, link: LinkId) -> Option<Vec<Carrier>> {
    if let Some(in_use) = model.rules.in_use[link] {
        return Some(vec![in_use]);
    }
    let chosen = model.scenario.settings.polarization.then_some(Polarization::V);
    let polarization = model.scenario.network.links[link.0].polarization.or(chosen);
    let offered = model.rules.free_carriers(link);
    Some([offered.first()?, offered.last()?].map(|own| Carrier { polarization, ..*own }).into())
}

/// The other side of its pair, where a site that is mixed today may have to send it there.
fn forced_carrier(model: &Model, link: LinkId) -> Option<Carrier> {
    let rules = &model.rules;
    let in_use = rules.in_use[link]
        .filter(|_| model.scenario.settings.high_low && !rules.is_locked(link))?;
    let is_mixed = |site: SiteId| {
        let mut sides =
            rules.sites.all[site].sending.iter().filter_map(|&own| rules.in_use_side(own));
        sides.next().is_some_and(|first| sides.any(|other| other != first))
    };
    let ends = rules.sites.ends[link];
    let freq_mhz = rules.band_plan(link).partner_mhz(in_use.freq_mhz)?;
    (is_mixed(ends.from) || is_mixed(ends.to)).then_some(Carrier { freq_mhz, ..in_use })
}

fn at_least(clear_sky_db: f64, faded_db: f64) -> Requirement {
    Requirement {
        clear_sky_db,
        faded_db,
        rate_mbps: None,
        is_too_narrow: false,
        is_out_of_reach: false,
    }
}

fn for_rate(settings: &Settings, rate_mbps: f64, width_mhz: f64) -> Requirement {
    const ROUNDING_BIT_S_HZ: f64 = 1e-9;
    let bit_s_hz = rate_mbps / width_mhz;
    let steps = &settings.modulations;
    let enough = steps.iter().find(|step| step.bit_s_hz + ROUNDING_BIT_S_HZ >= bit_s_hz);
    let shannon_db = Db::from_ratio(libm::exp2(bit_s_hz.clamp(0.01, 50.0)) - 1.0).0;
    let requirement = match (settings.rate_model, enough) {
        (RateModel::Shannon, _) => at_least(NO_FLOOR_DB, shannon_db),
        (RateModel::Modem, Some(step)) => at_least(NO_FLOOR_DB, step.threshold_db),
        (RateModel::Modem, None) => Requirement {
            is_too_narrow: true,
            ..at_least(NO_FLOOR_DB, steps[steps.len() - 1].threshold_db)
        },
    };
    Requirement { rate_mbps: Some(rate_mbps), ..requirement }
}

/// Today is the worse of the plan in use and the link alone, less the usual degradation.
fn as_today(
    model: &Model,
    modem: &Modem,
    emissions: &mut Emissions,
    link: LinkId,
    carriers: &[Carrier],
) -> Requirement {
    let receiver = Receiver::Link(link);
    let mut clear_sky_db = f64::INFINITY;
    let mut faded_db = f64::INFINITY;
    for carrier in carriers {
        let budget = model.budget(receiver, carrier);
        let in_use = model.rules.in_use[link].map_or(0.0, |own| emissions.total_w(receiver, &own));
        let today_db = budget.sinr(in_use).0.min(budget.sinr(0.0).0 - USUAL_DEGRADATION_DB);
        clear_sky_db = clear_sky_db.min(today_db);
        faded_db = faded_db.min(today_db - model.target_fade(link, carrier).0);
    }
    let threshold_db = |sinr_db: f64| {
        modem.at(Db(sinr_db)).map_or(modem.lowest_threshold().0, |step| step.threshold_db)
    };
    at_least(threshold_db(clear_sky_db), threshold_db(faded_db))
}
