//! What a draft says of traffic.

use crate::draft::Draft;
use crate::errors::ScenarioErrors;
use crate::faults::Faults;
use crate::network::Dish;
use crate::settings::Objective;

impl Draft {
    /// What `station` asks for: its own figure or else, unless it is a gateway, that of the settings.
    pub fn demand_mbps(&self, station: usize) -> f64 {
        let own = &self.network.stations[station];
        let usual_mbps = self.settings.demand_mbps.filter(|_| own.gateway.is_none());
        own.demand_mbps.or(usual_mbps).unwrap_or(0.0)
    }

    /// Whether any station asks for anything.
    pub fn has_traffic(&self) -> bool {
        (0..self.network.stations.len()).any(|station| self.demand_mbps(station) > 0.0)
    }

    /// Refuses settings that go by traffic where there is none.
    pub(crate) fn check_demand(&self, errors: &mut ScenarioErrors) {
        let goes_by_traffic =
            self.settings.objective == Objective::Traffic || self.settings.traffic_floors;
        if goes_by_traffic && !self.has_traffic() {
            let message = "No station has a demand, so there is no traffic to plan for. \
                           Give the stations a demand_mbps, or set one for all";
            errors.add_setting("traffic.demand_mbps", message.into());
        }
    }

    /// Refuses traffic that has no way in. Such a draft is a scenario all the same, since a user
    /// may be about to add its gateway or site its dishes.
    pub fn check_supply(&self) -> Result<(), Faults> {
        let mut stations = self.network.stations.iter();
        if !self.has_traffic() || stations.any(|own| own.gateway.is_some() || own.dish.is_some()) {
            return Ok(());
        }
        let aside =
            match self.network.set_aside.stations.iter().any(|(_, own)| own.gateway.is_some()) {
                true => {
                    ". Its gateways are on links outside 17.7–19.7 GHz, which only the preset \
                 operator plans"
                }
                false => ". Mark a station as a gateway",
            };
        Err(format!(
            "The stations have demands, but the network has no gateway and no dish to feed \
             them{aside}"
        )
        .into())
    }

    /// Puts a dish at each of `stations`, and takes all others away.
    pub fn set_dishes(&mut self, stations: &[usize]) {
        let all = &mut self.network.stations;
        all.iter_mut().for_each(|own| own.dish = None);
        stations.iter().for_each(|&station| all[station].dish = Some(Dish::default()));
    }
}
