//! The reasons behind one receiver's figures.

use super::fading::{Availability, Fades};
use super::figures::Score;
use super::interference::{Emissions, Source};
use super::modem::Modems;
use super::path_view::PathView;
use super::same_path::SamePath;
use super::scoring::time_share;
use crate::carrier::{Carrier, distinct};
use crate::hops::Hop;
use crate::ids::{LinkId, Receiver};
use crate::model::{Budget, Model};
use crate::sort;
use serde::{Deserialize, Serialize};
use skyhop_propagation::units::{Db, Dbw};

const MOST_INTERFERERS: usize = 5;

/// The reasons behind the figures of one link or dish.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inspection {
    /// Links first, then dishes.
    pub receiver: usize,
    /// On its carrier or, off the air, on the first that it could take.
    pub budget: Budget,
    /// From true north, at a link's transmitter or at a dish.
    pub azimuth_deg: f64,
    /// Above the horizontal, at the same antenna.
    pub elevation_deg: f64,
    /// The strongest first.
    pub interferers: Vec<Interferer>,
    /// From the lowest carrier up.
    pub alternatives: Vec<Alternative>,
    /// Empty unless `propagation.fading` is on.
    pub modulations: Vec<ModulationStep>,
    /// `None` for a dish.
    pub path: Option<PathView>,
}

/// One link's part in a receiver's interference.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interferer {
    /// Its place in the network's list.
    pub link: usize,
    /// What counts of its power at the receiver.
    pub level_dbw: f64,
    /// The same over the receiver's noise.
    pub i_over_n_db: f64,
    /// From its transmitter to the receiver.
    pub distance_km: f64,
    /// At the interferer, then at the victim.
    pub off_axis_deg: [f64; 2],
}

/// What the receiver would get on another carrier, with everyone else where they are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    /// With the polarisation that the receiver has now.
    pub carrier: Carrier,
    /// In clear sky.
    pub sinr_db: f64,
    /// Shannon's or the modem's, as `modem.rate` says.
    pub rate_mbps: f64,
    /// It would break equation 1 or 4.
    pub clashes: bool,
}

/// How often a receiver runs in one modulation or better.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ModulationStep {
    /// Such as 256-QAM.
    pub name: String,
    /// What it carries.
    pub rate_mbps: f64,
    /// The deepest fade that it survives.
    pub margin_db: f64,
    /// The share of the year with no deeper fade.
    pub availability: Availability,
}

impl Score {
    /// `None` where there is no such receiver, or no carrier that it could take. Receivers are
    /// numbered links first, then dishes.
    pub fn inspect(&self, model: &Model, receiver: usize) -> Option<Inspection> {
        let model = &*model.as_scored(self);
        let number = receiver;
        let receiver = model.receivers().nth(number)?;
        let mut emissions = Emissions::new(model, &self.plan().links);
        let own = self.reception(receiver).map(|reception| reception.carrier);
        let alternatives = self.alternatives(model, &mut emissions, receiver);
        let carrier = own.or(alternatives.first().map(|first| first.carrier))?;
        let inspection = self.inspection(model, &mut emissions, number, carrier);
        Some(Inspection { alternatives, ..inspection })
    }

    /// Calls `found` with the inspections of each hop's links. They are set up once for all, and have
    /// no [`Inspection::alternatives`], which would cost as much as a score for each carrier.
    pub fn inspect_hops(
        &self,
        model: &Model,
        hops: &[Hop],
        found: &mut dyn FnMut(&Hop, Vec<Inspection>),
    ) {
        let model = &*model.as_scored(self);
        let mut emissions = Emissions::new(model, &self.plan().links);
        for hop in hops {
            let inspections = hop.links.iter().filter_map(|&link| {
                let planned = self.links[link].as_ref().map(|reception| reception.carrier);
                let carrier = planned.or_else(|| model.rules.open_carriers(LinkId(link)).next())?;
                Some(self.inspection(model, &mut emissions, link, carrier))
            });
            found(hop, inspections.collect());
        }
    }

    /// With no alternatives.
    fn inspection(
        &self,
        model: &Model,
        emissions: &mut Emissions,
        number: usize,
        carrier: Carrier,
    ) -> Inspection {
        let receiver = Receiver::numbered(number, model.links.len());
        let own = self.reception(receiver).map(|reception| reception.carrier);
        // A link is described from its transmitter, as a licence does.
        let (look, path) = match receiver {
            Receiver::Link(link) => {
                let placed = &model.links[link];
                let look = placed.tx.place.look_at(placed.tx.altitude_m(), placed.rx.position);
                (look, Some(PathView::of(model, link, carrier.freq_mhz)))
            }
            Receiver::Dish(dish) => (model.dish_look(dish), None),
        };
        Inspection {
            receiver: number,
            budget: model.budget(receiver, &carrier),
            azimuth_deg: look.azimuth_deg,
            elevation_deg: look.elevation_deg,
            interferers: self.strongest(model, emissions, receiver, MOST_INTERFERERS),
            alternatives: Vec::new(),
            modulations: own
                .filter(|_| model.scenario.settings.fading)
                .map_or_else(Vec::new, |own| self.modulations(model, receiver, &own)),
            path,
        }
    }

    /// Up to `most` interferers of each receiver, links first, the strongest first.
    pub fn worst_interferers(&self, model: &Model, most: usize) -> Vec<Vec<Interferer>> {
        let receivers = Vec::from_iter(0..self.links.len() + self.dishes.len());
        self.interferers_among(model, &|_| true, &receivers, most)
    }

    /// The same for some receivers, and of some links alone.
    pub(crate) fn interferers_among(
        &self,
        model: &Model,
        is_source: &dyn Fn(usize) -> bool,
        receivers: &[usize],
        most: usize,
    ) -> Vec<Vec<Interferer>> {
        let model = &*model.as_scored(self);
        let carriers = self.plan().links.into_iter().enumerate();
        let carriers = carriers.map(|(link, carrier)| carrier.filter(|_| is_source(link)));
        let mut emissions = Emissions::new(model, &Vec::from_iter(carriers));
        let strongest = |&number: &usize| {
            let receiver = Receiver::numbered(number, model.links.len());
            self.strongest(model, &mut emissions, receiver, most)
        };
        receivers.iter().map(strongest).collect()
    }

    fn alternatives(
        &self,
        model: &Model,
        emissions: &mut Emissions,
        receiver: Receiver,
    ) -> Vec<Alternative> {
        let rules = &model.rules;
        let carrier_of = |receiver| self.reception(receiver).map(|reception| reception.carrier);
        let own = carrier_of(receiver);
        let (offered, others): (_, Vec<Receiver>) = match receiver {
            Receiver::Link(link) => {
                let width_mhz = own.map_or(rules.width_mhz(link.0), |own| own.bandwidth_mhz);
                let offered = rules.band_plan(link).carriers_of_width(width_mhz);
                (offered, rules.sites.cosite_links(link).map(Receiver::Link).collect())
            }
            Receiver::Dish(dish) => {
                let may_share = model.scenario.settings.dishes_share;
                let others = model.dishes.keys().filter(|&other| other != dish && !may_share);
                (rules.satellite_carriers.clone(), others.map(Receiver::Dish).collect())
            }
        };
        let taken: Vec<Carrier> = others.into_iter().filter_map(carrier_of).collect();
        let polarization = own.and_then(|own| own.polarization);
        let offered = offered.into_iter().map(|carrier| Carrier { polarization, ..carrier });
        let modems = Modems::new(model);
        let alternative = |carrier: Carrier| {
            let sinr = model.budget(receiver, &carrier).sinr(emissions.total_w(receiver, &carrier));
            Alternative {
                carrier,
                sinr_db: sinr.0,
                rate_mbps: modems.rate_mbps(receiver, &carrier, sinr)
                    * self.share_on(model, receiver, &carrier),
                clashes: taken.iter().any(|taken| rules.overlap(taken, &carrier)),
            }
        };
        distinct(offered.chain(own)).into_iter().map(alternative).collect()
    }

    /// The share of the time that `receiver` would have on `carrier`.
    fn share_on(&self, model: &Model, receiver: Receiver, carrier: &Carrier) -> f64 {
        let Receiver::Dish(dish) = receiver else { return 1.0 };
        let mut tuned: Vec<Carrier> = self.dishes.iter().map(|own| own.carrier).collect();
        tuned[dish.0] = *carrier;
        time_share(model, carrier, &tuned)
    }

    fn strongest(
        &self,
        model: &Model,
        emissions: &mut Emissions,
        receiver: Receiver,
        most: usize,
    ) -> Vec<Interferer> {
        let Some(reception) = self.reception(receiver) else { return Vec::new() };
        let noise = Dbw(model.budget(receiver, &reception.carrier).noise_dbw);
        let mut sources = Vec::new();
        emissions.visit(receiver, &reception.carrier, |source| sources.push(source));
        sources.retain(|source| source.watts > 0.0);
        sort::by(&mut sources, |a, b| b.watts.total_cmp(&a.watts));
        let position = model.terminal(receiver).position;
        let interferer = |&Source { link, watts }: &Source| Interferer {
            link: link.0,
            level_dbw: Dbw::from_watts(watts).0,
            i_over_n_db: (Dbw::from_watts(watts) - noise).0,
            distance_km: (model.links[link].tx.position - position).length() / 1e3,
            off_axis_deg: model.off_axis_deg(link, receiver),
        };
        sources.iter().take(most).map(interferer).collect()
    }

    fn modulations(
        &self,
        model: &Model,
        receiver: Receiver,
        carrier: &Carrier,
    ) -> Vec<ModulationStep> {
        let budget = model.budget(receiver, carrier);
        let carrier_of = |link: LinkId| self.links[link.0].as_ref().map(|own| own.carrier);
        let same_path = SamePath::of(model, receiver, carrier, &carrier_of);
        let i_over_n_db = self.reception(receiver).and_then(|reception| reception.i_over_n_db);
        let interference_w = i_over_n_db.map_or(0.0, |db| Db(db).ratio() * budget.noise_w());
        let fades = Fades::new(model, receiver, carrier, budget, interference_w, same_path);
        let time_share = self.share_on(model, receiver, carrier);
        let modems = Modems::new(model);
        let mut steps: Vec<_> = modems.of(receiver, carrier.bandwidth_mhz).steps().collect();
        sort::by(&mut steps, |a, b| a.rate_mbps.total_cmp(&b.rate_mbps));
        let steps = steps.into_iter().map(|step| ModulationStep {
            name: step.name.into(),
            rate_mbps: step.rate_mbps * time_share,
            margin_db: fades.margin(step.threshold).0,
            availability: fades.availability(step.threshold),
        });
        steps.collect()
    }
}
