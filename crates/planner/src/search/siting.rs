//! Where the dishes should go.
//!
//! What a dish gets depends on the plan, and the plan on the dishes. So sites are chosen by estimates,
//! each choice is planned and scored, and what its dishes really get corrects the estimates.

use super::planner::solve;
use crate::carrier::Carrier;
use crate::draft::Draft;
use crate::faults::Faults;
use crate::ids::Receiver;
use crate::model::Model;
use crate::outcome::{Siting, SitingPoint, Solution};
use crate::rules::Rule;
use crate::satellites;
use crate::scenario::Scenario;
use crate::score::{Emissions, Modems, Score};
use crate::settings::Effort;
use crate::sort;
use crate::wording::counted;
use skyhop_propagation::geometry::LatLon;
use skyhop_traffic::Backhaul;

/// Of one choice of sites at normal effort.
const STEPS: f64 = 6e7;
const MOST_CORRECTIONS: usize = 4;
/// The curve runs at least this far, and has about this many points at most.
const CURVE_DISHES: usize = 6;
const CURVE_POINTS: usize = 10;
/// A beam that moves less than this leaves the estimates as they are.
const SAME_AIM_M: f64 = 20e3;

/// Chooses `count` stations for dishes, in place of the network's own, so that the least traffic is
/// unserved on average over the failures of one hop.
pub fn site_dishes(model: &Model, count: usize) -> Result<Siting, Faults> {
    let scenario = &model.scenario;
    let lon_deg = scenario.settings.satellite_lon_deg;
    let places: Vec<LatLon> = scenario.network.stations.iter().map(|own| own.place()).collect();
    let sees =
        |&station: &usize| satellites::elevation_deg(lon_deg, &places[station..=station]) > 0.0;
    let survey = Survey { model, candidates: (0..places.len()).filter(sees).collect(), places };
    survey.check(count)?;

    let bare = survey.trial(Vec::new())?;
    let mut trials: Vec<Trial> = Vec::new();
    for aim in survey.first_aims(&bare) {
        for on_air in [None, Some(&bare.solution.score)] {
            let rates_mbps = survey.rates_mbps(aim, on_air, count, &[])?;
            survey.try_out(survey.chosen(&bare, &rates_mbps, count, 1.0), &mut trials)?;
        }
    }
    for _ in 0..MOST_CORRECTIONS {
        let best = best_of(&trials).unwrap_or(&bare);
        let rates_mbps = survey.rates_mbps(survey.aim_of(&best.stations), None, count, &trials)?;
        if !survey.try_out(survey.chosen(best, &rates_mbps, count, 1.0), &mut trials)? {
            break;
        }
    }
    let best = best_of(&trials).unwrap_or(&bare);
    Ok(Siting { stations: best.stations.clone(), curve: survey.curve(best, &trials)? })
}

/// A choice of sites, planned quickly.
struct Trial {
    stations: Vec<usize>,
    solution: Solution,
}

impl Trial {
    /// What its dish at `station` gets. One that cannot be protected gets nothing.
    fn rate_mbps(&self, station: usize) -> Option<f64> {
        let score = &self.solution.score;
        let dish = &score.dishes[self.stations.binary_search(&station).ok()?];
        let mut violations = score.violations.iter();
        let is_exposed = violations
            .any(|own| own.rule == Rule::DishProtection && own.stations.contains(&station));
        Some(if is_exposed { 0.0 } else { dish.rate_mbps })
    }
}

fn best_of(trials: &[Trial]) -> Option<&Trial> {
    trials.iter().min_by_key(|Trial { solution, .. }| {
        let loss_mbps = solution.traffic.as_ref().map_or(0.0, |own| own.mean_unserved_mbps);
        (!solution.score.is_legal(), loss_mbps.to_bits())
    })
}

struct Survey<'a> {
    model: &'a Model,
    places: Vec<LatLon>,
    /// The stations that can see the satellite.
    candidates: Vec<usize>,
}

impl Survey<'_> {
    fn check(&self, count: usize) -> Result<(), Faults> {
        let scenario = &self.model.scenario;
        let dishes = counted(count, "dish");
        let mut faults = Faults::default();
        if count > self.places.len() {
            faults.add(format!(
                "There is no room for {dishes}: the network has only {}",
                counted(self.places.len(), "station")
            ));
        } else if count > self.candidates.len() {
            let message = format!(
                "There is no room for {dishes}: the satellite at {}° east is above the horizon of {}{}",
                scenario.settings.satellite_lon_deg,
                counted(self.candidates.len(), "station"),
                satellites::in_sight_in_words(&self.places)
            );
            faults.add_setting("satellite.longitude_deg", message);
        } else if !scenario.has_traffic() {
            let message = "No station has a demand, so no dish can save anything. Give the stations a \
                 demand_mbps, or set one for all";
            faults.add_setting("traffic.demand_mbps", message.into());
        } else {
            return scenario
                .edited(|draft| draft.set_dishes(&self.candidates[..count]))?
                .check_supply();
        }
        faults.into_result()
    }

    fn model_with(&self, stations: &[usize], changes: &[(&str, String)]) -> Result<Model, Faults> {
        let mut draft = Draft::clone(&self.model.scenario);
        draft.set_dishes(stations);
        changes.iter().try_for_each(|(key, value)| draft.settings.set(key, value))?;
        Ok(Model::new(&Scenario::new(draft)?, self.model.terrain()))
    }

    fn trial(&self, stations: Vec<usize>) -> Result<Trial, Faults> {
        let model = self.model_with(&stations, &[("effort", "quick".into())])?;
        Ok(Trial { stations, solution: solve(model, &|_, _| {}) })
    }

    /// Says whether the choice is a new one.
    fn try_out(&self, stations: Vec<usize>, trials: &mut Vec<Trial>) -> Result<bool, Faults> {
        let is_new = trials.iter().all(|own| own.stations != stations);
        if is_new {
            trials.push(self.trial(stations)?);
        }
        Ok(is_new)
    }

    /// Where the beam points with dishes at `stations` or, with none, anywhere.
    fn aim_of(&self, stations: &[usize]) -> Option<LatLon> {
        let stations = if stations.is_empty() { &self.candidates } else { stations };
        let mean = || LatLon::mean(stations.iter().map(|&station| self.places[station]));
        self.model.scenario.settings.beam_centre().or_else(mean)
    }

    /// The middle and, in a network that is wider than the beam, the place that needs a dish most.
    fn first_aims(&self, bare: &Trial) -> Vec<Option<LatLon>> {
        let mut alike_mbps = vec![None; self.places.len()];
        let usual_mbps = 2.0 * self.model.scenario.settings.satellite_bandwidth_mhz;
        self.candidates.iter().for_each(|&station| alike_mbps[station] = Some(usual_mbps));
        let mut aims = vec![self.aim_of(&[]), self.aim_of(&self.chosen(bare, &alike_mbps, 1, 0.0))];
        aims.dedup_by(|a, b| {
            a.zip(*b).is_none_or(|(a, b)| {
                (a.at_altitude(0.0) - b.at_altitude(0.0)).length() < SAME_AIM_M
            })
        });
        aims
    }

    /// What one of `count` dishes would get at each station: as in the latest trial that had it there,
    /// or else on its best carrier under the links of `on_air`, in its share of the time.
    fn rates_mbps(
        &self,
        aim: Option<LatLon>,
        on_air: Option<&Score>,
        count: usize,
        trials: &[Trial],
    ) -> Result<Vec<Option<f64>>, Faults> {
        let angle = |angle_deg: fn(LatLon) -> f64| {
            aim.map(angle_deg).map_or_else(String::new, |deg| deg.to_string())
        };
        let changes = [
            ("method", "best".into()),
            ("satellite.sharing", "on".into()),
            ("satellite.beam_lat_deg", angle(|aim| aim.lat_deg)),
            ("satellite.beam_lon_deg", angle(|aim| aim.lon_deg)),
        ];
        let plan = on_air.map(Score::plan).unwrap_or_default();
        let model = self.model_with(&self.candidates, &changes)?;
        let model = &*model.under(&plan);
        let modems = Modems::new(model);
        let mut emissions = Emissions::new(model, &plan.links);
        let offered = &model.rules.satellite_carriers;
        let time_share = |count: usize| (offered.len() as f64 / count as f64).min(1.0);
        let mut rates_mbps = vec![None; self.places.len()];
        for (dish, &station) in model.dishes.keys().map(Receiver::Dish).zip(&self.candidates) {
            let rate_mbps = |own: &Carrier| {
                modems.rate_mbps(
                    dish,
                    own,
                    model.budget(dish, own).sinr(emissions.total_w(dish, own)),
                )
            };
            let found_mbps = trials
                .iter()
                .rev()
                .find_map(|own| Some(own.rate_mbps(station)? / time_share(own.stations.len())));
            let best_mbps = offered.iter().map(rate_mbps).fold(0.0, f64::max);
            rates_mbps[station] =
                Some(time_share(count) * found_mbps.map_or(best_mbps, |own| own.min(best_mbps)));
        }
        Ok(rates_mbps)
    }

    fn backhaul(&self, trial: &Trial) -> Backhaul {
        self.model.layout().backhaul(&trial.solution.score.link_rates_mbps(), &[])
    }

    /// At the link rates of `trial`, with `budget` times the usual steps.
    fn chosen(
        &self,
        trial: &Trial,
        rates_mbps: &[Option<f64>],
        count: usize,
        budget: f64,
    ) -> Vec<usize> {
        let backhaul = self.backhaul(trial);
        let site_of = &self.model.layout().site_of;
        // A site's further stations get a dish only once every site has one.
        let mut station_at: Vec<Option<usize>> = vec![None; backhaul.sites.len()];
        let mut spare = Vec::new();
        for &station in &self.candidates {
            match station_at[site_of[station]] {
                None => station_at[site_of[station]] = Some(station),
                Some(_) => spare.push(station),
            }
        }
        let at_sites: Vec<Option<f64>> =
            station_at.iter().map(|station| rates_mbps[(*station)?]).collect();
        let effort = match self.model.scenario.settings.effort {
            Effort::Quick => 0.2,
            Effort::Normal => 1.0,
            Effort::Thorough => 5.0,
        };
        let sites = backhaul.best_dish_sites(&at_sites, count, (STEPS * effort * budget) as i64);
        let mut stations: Vec<usize> = sites
            .into_iter()
            .filter_map(|site| station_at[site])
            .chain(spare)
            .take(count)
            .collect();
        sort::rising(&mut stations);
        stations
    }

    fn curve(&self, best: &Trial, trials: &[Trial]) -> Result<Vec<SitingPoint>, Faults> {
        let settings = &self.model.scenario.settings;
        let chosen = best.stations.len();
        let most =
            if settings.dishes_share { usize::MAX } else { settings.satellite_carriers as usize };
        let last = chosen.max(CURVE_DISHES.min(most)).min(self.candidates.len());
        let counts = (0..=last).filter(|&count| {
            count == chosen || count.is_multiple_of(last.div_ceil(CURVE_POINTS).max(1))
        });
        let point = |count: usize| {
            let rates_mbps = self.rates_mbps(self.aim_of(&best.stations), None, count, trials)?;
            let stations = match count == chosen {
                true => best.stations.clone(),
                false => self.chosen(best, &rates_mbps, count, 1.0 / CURVE_POINTS as f64),
            };
            let mut backhaul = self.backhaul(best);
            for &station in &stations {
                let found_mbps = best.rate_mbps(station).filter(|_| count == chosen);
                backhaul.sites[self.model.layout().site_of[station]].dish_mbps +=
                    found_mbps.or(rates_mbps[station]).unwrap_or(0.0);
            }
            Ok(SitingPoint { stations, mean_unserved_mbps: backhaul.mean_unserved_mbps() })
        };
        counts.map(point).collect()
    }
}
