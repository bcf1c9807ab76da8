//! A plan's figures in a storm. As in all rain, only the interference that runs along the wanted path
//! fades with it, which is the cautious case.

use super::fading::Fades;
use super::figures::{Reception, Score, Segment};
use super::modem::Modems;
use super::same_path::SamePath;
use super::scoring::time_share;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::storm::Storm;
use skyhop_propagation::p838::Coefficients;
use skyhop_propagation::rain_cell::{RainCell, Ray};
use skyhop_propagation::units::Db;

/// A path this many radii from the centre is dry.
const DRY_FROM_RADII: f64 = 25.0;

impl Model {
    fn storm_fade(&self, cell: &RainCell, receiver: Receiver, carrier: &Carrier) -> Db {
        let f_ghz = carrier.freq_mhz / 1e3;
        match receiver {
            Receiver::Link(link) => {
                let placed = &self.links[link];
                let length_km = placed.path.length_m / 1e3;
                let away_km =
                    (placed.tx.position - cell.centre.at_altitude(placed.tx.altitude_m())).length()
                        / 1e3;
                if away_km > length_km + DRY_FROM_RADII * cell.radius_km {
                    return Db(0.0);
                }
                let start = placed.tx.place;
                let look = start.look_at(0.0, placed.rx.place.at_altitude(0.0));
                let ray = Ray {
                    start,
                    azimuth_deg: look.azimuth_deg,
                    ground_km: look.range_m / 1e3,
                    length_km,
                };
                cell.fade(&ray, Coefficients::new(f_ghz, 0.0, self.tilt_deg(link, carrier)))
            }
            Receiver::Dish(dish) => {
                let path = self.slant_path(dish, carrier);
                let ray = Ray {
                    start: self.dishes[dish].rx.place,
                    azimuth_deg: self.dish_look(dish).azimuth_deg,
                    ground_km: path.length_km() * libm::cos(path.elevation_deg.to_radians()),
                    length_km: path.length_km(),
                };
                cell.fade(&ray, Coefficients::new(f_ghz, path.elevation_deg, path.tau_deg))
            }
        }
    }
}

impl Score {
    /// The SINRs, modulations and rates of this clear-sky score while `storm` stands over the network.
    /// The rules, the floors and the availabilities are still those of clear sky.
    pub fn in_storm(&self, model: &Model, storm: &Storm) -> Self {
        let model = &*model.as_scored(self);
        let modems = Modems::new(model);
        let radius_km = model.scenario.settings.storm_radius_km;
        let cell = RainCell { centre: storm.centre(), peak_mm_h: storm.peak_mm_h(), radius_km };
        let tuned: Vec<Carrier> = self.dishes.iter().map(|dish| dish.carrier).collect();
        let mut score = Self { storm_fades_db: Vec::new(), ..self.clone() };
        for receiver in model.receivers() {
            let clear = self.reception(receiver);
            let fade = clear.map_or(Db(0.0), |own| model.storm_fade(&cell, receiver, &own.carrier));
            score.storm_fades_db.push(fade.0);
            let Some(clear) = clear.filter(|_| fade.0 > 0.0) else { continue };
            let faded = self.faded(model, &modems, receiver, clear, fade);
            match receiver {
                Receiver::Link(link) => {
                    score.links[link.0] = Some(Reception { fading: clear.fading, ..faded })
                }
                Receiver::Dish(dish) => {
                    let share = faded.for_share(time_share(model, &clear.carrier, &tuned));
                    score.dishes[dish.0] = Reception { fading: clear.fading, ..share };
                }
            }
        }
        score.terrestrial = Segment::of(&Vec::from_iter(score.links.iter().flatten()));
        score.satellite = Segment::of(&Vec::from_iter(&score.dishes));
        score
    }

    fn faded(
        &self,
        model: &Model,
        modems: &Modems,
        receiver: Receiver,
        clear: &Reception,
        fade: Db,
    ) -> Reception {
        let carrier = clear.carrier;
        let budget = model.budget(receiver, &carrier);
        let carrier_of = |link: LinkId| self.links[link.0].as_ref().map(|own| own.carrier);
        let same_path = SamePath::of(model, receiver, &carrier, &carrier_of);
        let interference_w = clear.i_over_n_db.map_or(0.0, |db| Db(db).ratio() * budget.noise_w());
        let fades = Fades::new(model, receiver, &carrier, budget, interference_w, same_path);
        let alone = Fades::new(model, receiver, &carrier, budget, 0.0, SamePath::default())
            .sinr_under(fade);
        Reception {
            alone_db: alone.0,
            i_over_n_db: clear.i_over_n_db,
            ..modems.reception(
                receiver,
                carrier,
                fades.sinr_under(fade),
                fades.power_under_dbw(fade),
            )
        }
    }
}
