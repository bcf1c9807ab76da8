//! The rules that need levels: the floor on each link's SINR, and the protection of the dishes.

use super::Score;
use super::interference::Airwaves;
use crate::model::{Budget, Model};
use crate::rules::{Rule, Violation};
use crate::wording::listed;
use skyhop_propagation::units::Db;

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

pub(super) fn check(model: &Model, score: &Score) -> Vec<Violation> {
    let settings = &model.scenario.settings;
    let floor_db = settings.floor_db().unwrap_or(f64::NEG_INFINITY);
    let mut violations = Vec::new();
    for (link, reception) in score.links.iter().enumerate() {
        let Some(reception) = reception.as_ref().filter(|reception| reception.sinr_db < floor_db)
        else {
            continue;
        };
        let mut message = format!(
            "{} has {:.2} dB, under the floor of {floor_db} dB",
            model.receiver_name(link),
            reception.sinr_db
        );
        if reception.alone_db < floor_db {
            message +=
                &format!("; even alone on its carrier it has only {:.2} dB", reception.alone_db);
        }
        violations.push(Violation {
            rule: Rule::LeastSinr,
            message,
            links: vec![link],
            stations: Vec::new(),
        });
    }

    let mut airwaves = None;
    for (dish, reception) in score.dishes.iter().enumerate() {
        let breach =
            match (settings.dish_min_sinr_db, settings.dish_max_i_over_n_db, reception.i_over_n_db)
            {
                (Some(floor_db), ..) if reception.sinr_db < floor_db => {
                    format!("{:.2} dB, under the floor of {floor_db} dB", reception.sinr_db)
                }
                (_, Some(cap_db), Some(level_db)) if level_db > cap_db => {
                    format!("an I/N of {level_db:.2} dB, over the cap of {cap_db} dB")
                }
                _ => continue,
            };
        let (receiver, carrier) = (model.link_count() + dish, &reception.carrier);
        let allowance_w = model.dish_allowance_w(&model.budget(
            receiver,
            carrier,
            &model.tuning(carrier.freq_mhz),
        ));
        let airwaves = airwaves.get_or_insert_with(|| Airwaves::new(model, &score.plan().links));
        let links = if allowance_w < 0.0 {
            Vec::new()
        } else {
            culprits(airwaves.sources(receiver, carrier), allowance_w)
        };
        let cause = if links.is_empty() {
            format!("even with no link on air it has only {:.2} dB", reception.alone_db)
        } else {
            format!("broken by {}", listed(links.iter().map(|&link| model.receiver_name(link))))
        };
        let station = model.dish_stations[dish];
        let message = format!(
            "The dish at {} has {breach}: {cause}",
            model.scenario.network.stations[station].name
        );
        violations.push(Violation {
            rule: Rule::DishProtection,
            message,
            links,
            stations: vec![station],
        });
    }
    violations
}

/// The fewest links, the strongest first, without which the sum would be within the allowance.
fn culprits(mut sources: Vec<(usize, f64)>, allowance_w: f64) -> Vec<usize> {
    sources.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut sum_w = 0.0;
    let past_allowance = sources.into_iter().filter(|(_, watts)| {
        sum_w += watts;
        sum_w > allowance_w
    });
    let mut links: Vec<usize> = past_allowance.map(|(link, _)| link).collect();
    links.reverse();
    links
}
