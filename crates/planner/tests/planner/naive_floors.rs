//! Floors and powers, from their wording alone. It knows hops of under 5 km, which have no multipath,
//! and links that are in use today and can reach their floor.

use skyhop_planner::network::Polarization;
use skyhop_planner::{Carrier, Draft, Model, Plan, Scenario, Score};
use skyhop_propagation::p530::Rain;
use skyhop_propagation::terrain::Terrain;

/// At 99.99 %.
fn rain_db(draft: &Draft, link: usize, carrier: &Carrier) -> f64 {
    let own = &draft.network.links[link];
    let [from, to] = [own.tx, own.rx].map(|end| {
        let station = &draft.network.stations[end.station];
        station.place().at_altitude(station.ground_m.unwrap_or(0.0) + end.height_m)
    });
    let is_vertical = carrier.polarization.or(own.polarization) == Some(Polarization::V);
    let tilt_deg = if is_vertical { 90.0 } else { 0.0 };
    let rain = Rain::new(
        (to - from).length() / 1e3,
        carrier.freq_mhz / 1e3,
        tilt_deg,
        draft.settings.rain_mm_h,
    );
    if draft.settings.fading { rain.fade(0.01).0 } else { 0.0 }
}

pub struct Floors {
    draft: Draft,
    today: Score,
}

impl Floors {
    pub fn new(draft: &Draft) -> Self {
        let scenario = Scenario::new(draft.clone()).unwrap();
        let today =
            Score::of(&Model::new(&scenario, &Terrain::default()), &Plan::in_use(&scenario));
        Self { draft: draft.clone(), today }
    }

    pub fn floor_db(&self, link: usize, carrier: &Carrier) -> f64 {
        let draft = &self.draft;
        let own = &draft.network.links[link];
        let steps = &draft.settings.modulations;
        if let Some(floor_db) = own.min_sinr_db {
            return floor_db;
        }
        if let Some(rate_mbps) = own.required_mbps {
            let step = steps.iter().find(|step| step.bit_s_hz * carrier.bandwidth_mhz >= rate_mbps);
            return step.unwrap().threshold_db + rain_db(draft, link, carrier);
        }
        let today = self.today.links[link].as_ref().unwrap();
        let today_db = today.sinr_db;
        // With no modulation to keep, it keeps the whole decibels of its SINR.
        let kept_db = |sinr_db: f64| {
            let thresholds_db = steps.iter().map(|step| step.threshold_db);
            let met_db =
                thresholds_db.filter(|&threshold_db| threshold_db <= sinr_db).reduce(f64::max);
            met_db.unwrap_or(sinr_db.floor())
        };
        let in_rain_db = kept_db(today_db - rain_db(draft, link, &today.carrier));
        kept_db(today_db).max(in_rain_db + rain_db(draft, link, carrier))
    }

    /// The least and the greatest.
    pub fn powers_dbw(&self, link: usize) -> [f64; 2] {
        let own = &self.draft.network.links[link];
        match own.locked {
            true => [own.power_dbw; 2],
            false => [own.power_dbw - 20.0, own.max_power_dbw.unwrap_or(own.power_dbw)],
        }
    }

    /// A link that the scorer lists as a shortfall is held to 1 dB of interference instead.
    pub fn are_kept(&self, score: &Score) -> bool {
        score.links.iter().enumerate().all(|(link, reception)| {
            let Some(reception) = reception else { return true };
            let floor_db = self.floor_db(link, &reception.carrier);
            let [least_dbw, most_dbw] = self.powers_dbw(link);
            let power_dbw = score.power_dbw(&self.draft, link);
            let keeps_floor = match score.shortfalls.iter().any(|own| own.link == link) {
                true => {
                    reception.alone_db < floor_db
                        && reception.alone_db - reception.sinr_db <= 1.0 + 1e-9
                }
                false => reception.sinr_db >= floor_db - 1e-9,
            };
            keeps_floor && (least_dbw - 1e-9..=most_dbw + 1e-9).contains(&power_dbw)
        })
    }

    /// The plan's channels at the least powers that keep the floors, or as near as any come. Each link
    /// starts at its least and moves by what it lacks.
    pub fn at_least_powers(&self, model: &Model, plan: &Plan) -> Score {
        const MARGIN_DB: f64 = 1e-4;
        let links = 0..plan.links.len();
        let mut powers_dbw: Vec<f64> = links.clone().map(|link| self.powers_dbw(link)[0]).collect();
        loop {
            let score =
                Score::of(model, &plan.clone().with_powers(powers_dbw.iter().copied().map(Some)));
            let before = powers_dbw.clone();
            for (link, reception) in score.links.iter().flatten().enumerate() {
                let lacking_db = self.floor_db(link, &reception.carrier) - reception.sinr_db;
                if lacking_db > 0.0 {
                    powers_dbw[link] =
                        (powers_dbw[link] + lacking_db + MARGIN_DB).min(self.powers_dbw(link)[1]);
                }
            }
            if powers_dbw == before {
                return score;
            }
        }
    }
}
