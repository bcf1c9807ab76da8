//! Where the satellite's beam points.

use crate::scenario::Scenario;
use skyhop_propagation::geometry::{LatLon, geostationary};
use skyhop_propagation::spot_beam::SpotBeam;

/// The beam that serves the network. With no dishes it points at the stations.
pub fn beam(scenario: &Scenario) -> SpotBeam {
    let settings = &scenario.settings;
    SpotBeam::new(
        geostationary(settings.satellite_lon_deg),
        beam_aim(scenario),
        settings.half_power_deg,
    )
}

/// With no dishes it may be out of the satellite's sight.
pub fn beam_aim(scenario: &Scenario) -> LatLon {
    let stations = &scenario.network.stations;
    let settings = &scenario.settings;
    let mean = |with_dish: bool| {
        LatLon::mean(
            stations
                .iter()
                .filter(|station| station.dish.is_some() == with_dish)
                .map(|station| station.place()),
        )
    };
    let centre = settings.beam_centre().or_else(|| mean(true)).or_else(|| mean(false));
    centre.unwrap_or(LatLon::new(0.0, settings.satellite_lon_deg))
}
