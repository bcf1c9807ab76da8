//! The rules that need levels: the floor on each link's SINR, and the protection of the dishes and
//! the locked links.

use super::baseline::{Baseline, LockedLimit};
use super::figures::{Reception, Score};
use super::interference::{Emissions, Source};
use crate::ids::{DishId, LinkId, Receiver, numbers};
use crate::model::{Budget, Model};
use crate::rules::{Rule, Violation};
use crate::sort;
use crate::wording::listed;
use skyhop_propagation::units::Db;
use std::cell::LazyCell;

impl Model {
    /// The most terrestrial interference that a dish with this budget may suffer, in W.
    /// It is negative where the floor is out of reach even without any.
    pub(crate) fn dish_allowance_w(&self, budget: &Budget) -> f64 {
        let settings = &self.scenario.settings;
        let by_floor = settings.dish_min_sinr_db.map(|floor_db| {
            (budget.received() - Db(floor_db)).watts() - budget.noise_w() - budget.co_channel_w()
        });
        let by_cap =
            settings.dish_max_i_over_n_db.map(|cap_db| budget.noise_w() * Db(cap_db).ratio());
        by_floor.into_iter().chain(by_cap).fold(f64::INFINITY, f64::min)
    }
}

pub(super) fn check(model: &Model, baseline: &Baseline, score: &Score) -> Vec<Violation> {
    let emissions = LazyCell::new(|| Emissions::new(model, &score.plan().links));
    let on_air = model.links.keys().filter_map(|link| Some((link, score.links[link.0].as_ref()?)));
    let mut violations = Vec::new();
    for (link, reception) in on_air {
        violations.extend(least_sinr(model, link, reception));
        let is_passed = |limit: &LockedLimit| {
            reception
                .i_over_n_db
                .is_some_and(|db| Db(db).ratio() > limit.most_i_over_n * (1.0 + 1e-9))
        };
        if let Some(limit) = baseline.locked_limit(link).filter(is_passed) {
            violations.push(disturbed_link(model, &emissions, score, link, reception, &limit));
        }
    }
    for (dish, reception) in model.dishes.keys().zip(&score.dishes) {
        if let Some(breach) = dish_breach(model, reception) {
            violations.push(exposed_dish(model, &emissions, dish, reception, &breach));
        }
    }
    violations
}

fn least_sinr(model: &Model, link: LinkId, reception: &Reception) -> Option<Violation> {
    let Reception { sinr_db, alone_db, .. } = *reception;
    let floor_db = model.scenario.settings.floor_db().filter(|&floor_db| sinr_db < floor_db)?;
    let name = model.name(Receiver::Link(link));
    let mut message = format!("{name} has {sinr_db:.2} dB, under the floor of {floor_db} dB");
    if alone_db < floor_db {
        message += &format!("; even alone on its carrier it has only {alone_db:.2} dB");
    }
    Some(Violation { rule: Rule::LeastSinr, message, links: vec![link.0], stations: Vec::new() })
}

fn disturbed_link(
    model: &Model,
    emissions: &Emissions,
    score: &Score,
    link: LinkId,
    reception: &Reception,
    limit: &LockedLimit,
) -> Violation {
    let receiver = Receiver::Link(link);
    let has_changed = |source: &Source| {
        score.links[source.link.0].as_ref().map(|own| own.carrier)
            != model.rules.in_use[source.link]
    };
    let (changed, same): (Vec<Source>, Vec<Source>) =
        emissions.sources(receiver, &reception.carrier).into_iter().partition(has_changed);
    let allowance_w = limit.most_i_over_n
        * model.link_noise(link, reception.carrier.bandwidth_mhz).watts()
        - same.iter().map(|source| source.watts).sum::<f64>();
    let culprits = culprits(changed, allowance_w.max(0.0));
    let [today_db, most_db] =
        [limit.i_over_n_today, limit.most_i_over_n].map(|ratio| Db::from_ratio(1.0 + ratio).0);
    let mut message = format!(
        "{} is locked and loses {:.2} dB to interference, against {today_db:.2} dB today and \
         {most_db:.2} dB at most",
        model.name(receiver),
        reception.degradation_db(),
    );
    if !culprits.is_empty() {
        message += &format!(": broken by {}", names(model, &culprits));
    }
    let links = numbers([link].into_iter().chain(culprits));
    Violation { rule: Rule::LockedProtection, message, links, stations: Vec::new() }
}

fn dish_breach(model: &Model, reception: &Reception) -> Option<String> {
    let settings = &model.scenario.settings;
    match (settings.dish_min_sinr_db, settings.dish_max_i_over_n_db, reception.i_over_n_db) {
        (Some(floor_db), ..) if reception.sinr_db < floor_db => {
            Some(format!("{:.2} dB, under the floor of {floor_db} dB", reception.sinr_db))
        }
        (_, Some(cap_db), Some(level_db)) if level_db > cap_db => {
            Some(format!("an I/N of {level_db:.2} dB, over the cap of {cap_db} dB"))
        }
        _ => None,
    }
}

fn exposed_dish(
    model: &Model,
    emissions: &Emissions,
    dish: DishId,
    reception: &Reception,
    breach: &str,
) -> Violation {
    let receiver = Receiver::Dish(dish);
    let allowance_w = model.dish_allowance_w(&model.budget(receiver, &reception.carrier));
    let links = if allowance_w < 0.0 {
        Vec::new()
    } else {
        culprits(emissions.sources(receiver, &reception.carrier), allowance_w)
    };
    let cause = if links.is_empty() {
        format!("even with no link on air it has only {:.2} dB", reception.alone_db)
    } else {
        format!("broken by {}", names(model, &links))
    };
    let station = model.dishes[dish].station;
    let name = &model.scenario.network.stations[station].name;
    Violation {
        rule: Rule::DishProtection,
        message: format!("The dish at {name} has {breach}: {cause}"),
        links: numbers(links),
        stations: vec![station],
    }
}

fn names(model: &Model, links: &[LinkId]) -> String {
    listed(links.iter().map(|&link| model.name(Receiver::Link(link))))
}

/// The fewest links, the strongest first, without which the sum would be within the allowance.
fn culprits(mut sources: Vec<Source>, allowance_w: f64) -> Vec<LinkId> {
    sort::by(&mut sources, |a, b| a.watts.total_cmp(&b.watts));
    let mut sum_w = 0.0;
    let past_allowance = sources.into_iter().filter(|source| {
        sum_w += source.watts;
        sum_w > allowance_w
    });
    let mut links: Vec<LinkId> = past_allowance.map(|source| source.link).collect();
    links.reverse();
    links
}
