//! The reasons behind one receiver's figures.

use super::fading::{Availability, Fades};
use super::interference::Airwaves;
use super::{Modems, Score};
use crate::model::{Budget, Model};
use crate::plan::{Carrier, distinct};
use serde::{Deserialize, Serialize};
use skyhop_propagation::p526::{ProfilePoint, fresnel_radius_m};
use skyhop_propagation::units::{Db, Dbw};

const MOST_INTERFERERS: usize = 5;
const SMOOTH_PROFILE_STEPS: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    /// Links first, then dishes.
    pub receiver: usize,
    /// On its carrier or, off the air, on the first that it could take.
    pub budget: Budget,
    pub azimuth_deg: f64,
    pub elevation_deg: f64,
    /// The strongest first.
    pub interferers: Vec<Interferer>,
    pub alternatives: Vec<Alternative>,
    pub modulations: Vec<ModulationStep>,
    /// `None` for a dish.
    pub path: Option<PathView>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interferer {
    pub link: usize,
    pub level_dbw: f64,
    pub i_over_n_db: f64,
    pub distance_km: f64,
    /// At the interferer, then at the victim.
    pub off_axis_deg: [f64; 2],
}

/// What the receiver would get on another carrier, with everyone else where they are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub carrier: Carrier,
    pub sinr_db: f64,
    pub rate_mbps: f64,
    /// It would break equation 1 or 4.
    pub clashes: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ModulationStep {
    pub name: String,
    pub rate_mbps: f64,
    pub margin_db: f64,
    pub availability: Availability,
}

/// A side view of a hop, in metres above sea level, with the earth's bulge added to the ground.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PathView {
    pub distance_km: Vec<f64>,
    pub ground_m: Vec<f64>,
    pub ray_m: Vec<f64>,
    pub fresnel_radius_m: Vec<f64>,
    pub has_terrain: bool,
}

impl Score {
    /// `None` where there is no such receiver, or no carrier that it could take.
    pub fn inspect(&self, model: &Model, receiver: usize) -> Option<Inspection> {
        let terminal = model.receivers.get(receiver)?;
        let (plan, modems) = (self.plan(), Modems::new(model));
        let mut airwaves = Airwaves::new(model, &plan.links);
        let dish = receiver.checked_sub(model.link_count());
        let (own, offered, taken): (_, _, Vec<Carrier>) = match dish {
            Some(dish) => {
                let others = self.dishes.iter().enumerate().filter(|(other, _)| *other != dish);
                (
                    Some(self.dishes[dish].carrier),
                    model.rules.satellite_carriers.clone(),
                    others.map(|(_, other)| other.carrier).collect(),
                )
            }
            None => {
                let own = plan.links[receiver];
                let offered = model.rules.carriers_of_width(
                    own.map_or_else(|| model.rules.width_mhz(receiver), |own| own.bandwidth_mhz),
                );
                (
                    own,
                    offered,
                    model
                        .rules
                        .sites
                        .rivals(receiver)
                        .filter_map(|rival| plan.links[rival])
                        .collect(),
                )
            }
        };
        let polarization = own.and_then(|own| own.polarization);
        let offered = distinct(
            offered.into_iter().map(|carrier| Carrier { polarization, ..carrier }).chain(own),
        );
        let carrier = own.or(offered.first().copied())?;
        let budget_on =
            |carrier: &Carrier| model.budget(receiver, carrier, &model.tuning(carrier.freq_mhz));

        let alternatives = offered.iter().map(|carrier| {
            let budget = budget_on(carrier);
            let sinr = budget.sinr(airwaves.total_w(receiver, carrier));
            Alternative {
                carrier: *carrier,
                sinr_db: sinr.0,
                rate_mbps: modems.rate_mbps(&budget, carrier, sinr),
                clashes: taken.iter().any(|taken| taken.overlap_mhz(carrier) > 0.0),
            }
        });
        let alternatives = alternatives.collect();

        let budget = budget_on(&carrier);
        let fades =
            Fades::new(model, receiver, &carrier, budget, airwaves.total_w(receiver, &carrier));
        let steps = modems
            .of(&budget)
            .steps()
            .iter()
            .filter(|_| model.scenario.settings.fading && own.is_some());
        let modulations = steps.map(|step| ModulationStep {
            name: step.name.clone(),
            rate_mbps: step.bit_s_hz * carrier.bandwidth_mhz,
            margin_db: fades.margin(Db(step.threshold_db)).0,
            availability: fades.availability(Db(step.threshold_db)),
        });
        // A link is described from its transmitter, as a licence does.
        let look = match model.transmitters.get(receiver) {
            Some(tx) => tx.place.look_at(tx.altitude_m(), terminal.position),
            None => model.dish_look(receiver),
        };
        Some(Inspection {
            receiver,
            budget,
            azimuth_deg: look.azimuth_deg,
            elevation_deg: look.elevation_deg,
            interferers: own.map_or_else(Vec::new, |own| {
                strongest(model, &mut airwaves, receiver, &own, MOST_INTERFERERS)
            }),
            alternatives,
            modulations: modulations.collect(),
            path: dish.is_none().then(|| path_view(model, receiver, carrier.freq_mhz)),
        })
    }

    /// Up to `most` interferers of each receiver, links first, the strongest first.
    pub fn worst_interferers(&self, model: &Model, most: usize) -> Vec<Vec<Interferer>> {
        let mut airwaves = Airwaves::new(model, &self.plan().links);
        let receptions =
            self.links.iter().map(Option::as_ref).chain(self.dishes.iter().map(Some)).enumerate();
        receptions
            .map(|(receiver, reception)| {
                reception.map_or_else(Vec::new, |reception| {
                    strongest(model, &mut airwaves, receiver, &reception.carrier, most)
                })
            })
            .collect()
    }
}

fn strongest(
    model: &Model,
    airwaves: &mut Airwaves,
    receiver: usize,
    carrier: &Carrier,
    most: usize,
) -> Vec<Interferer> {
    let noise = Dbw(model.budget(receiver, carrier, &model.tuning(carrier.freq_mhz)).noise_dbw);
    let mut sources = Vec::new();
    airwaves.visit(receiver, carrier, |link, watts| {
        sources.extend((watts > 0.0).then_some((link, watts)))
    });
    sources.sort_by(|a, b| b.1.total_cmp(&a.1));
    let interferer = |&(link, watts): &(usize, f64)| Interferer {
        link,
        level_dbw: Dbw::from_watts(watts).0,
        i_over_n_db: (Dbw::from_watts(watts) - noise).0,
        distance_km: (model.transmitters[link].position - model.receivers[receiver].position)
            .length()
            / 1e3,
        off_axis_deg: model.off_axis_deg(link, receiver),
    };
    sources.iter().take(most).map(interferer).collect()
}

fn path_view(model: &Model, link: usize, freq_mhz: f64) -> PathView {
    let (tx, rx) = (&model.transmitters[link], &model.receivers[link]);
    let profile = model.medium.profile(tx, rx);
    let has_terrain = profile.is_some();
    let points = profile.map(|profile| profile.points).unwrap_or_else(|| {
        let length_km = tx.place.course_to(rx.place).distance_m / 1e3;
        let shares =
            (0..=SMOOTH_PROFILE_STEPS).map(|step| step as f64 / SMOOTH_PROFILE_STEPS as f64);
        shares
            .map(|t| ProfilePoint {
                d_km: t * length_km,
                h_m: tx.ground_m + t * (rx.ground_m - tx.ground_m),
            })
            .collect()
    });
    let d = points.last().map_or(0.0, |point| point.d_km);
    let along = |figure: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|point| figure(point.d_km, point.h_m)).collect()
    };
    PathView {
        distance_km: along(&|d_km, _| d_km),
        ground_m: along(&|d_km, h_m| h_m + 500.0 * d_km * (d - d_km) / model.medium.ae_km),
        ray_m: along(&|d_km, _| tx.altitude_m() + (rx.altitude_m() - tx.altitude_m()) * d_km / d),
        fresnel_radius_m: along(&|d_km, _| {
            fresnel_radius_m(freq_mhz / 1e3, d_km, (d - d_km).max(0.0))
        }),
        has_terrain,
    }
}
