//! What makes a draft unsound, apart from its carriers.

use crate::draft::Draft;
use crate::equipment::Equipment;
use crate::errors::{HopError, Place, ScenarioError, ScenarioErrors};
use crate::limits::*;
use crate::network::{Link, Network, Station};
use crate::satellites;
use crate::settings::Pattern;
use crate::sort;
use skyhop_propagation::geometry::{geostationary, ground_distance_m};
use std::ops::RangeInclusive;

/// Each value on its own.
pub(crate) fn check_ranges(draft: &Draft) -> Result<(), ScenarioErrors> {
    let network = &draft.network;
    let mut errors = ScenarioErrors::default();
    draft.settings.check(&mut errors);
    (0..network.stations.len()).for_each(|station| check_station(network, station, &mut errors));
    (0..network.links.len()).for_each(|link| check_link(network, link, &mut errors));
    for antenna in &draft.antennas {
        let place = || Place::Pattern(antenna.model.clone());
        errors.require(&place, "the gain in dBi", Some(antenna.gain_dbi), GAIN_DBI);
    }
    check_equipment(&draft.equipment, &mut errors);
    errors.into_result()
}

fn check_equipment(equipment: &Equipment, errors: &mut ScenarioErrors) {
    for radio in &equipment.radios {
        let place = || Place::Radio(radio.name.clone(), radio.band);
        if radio.modes.is_empty() {
            errors.add(ScenarioError::NoModulation(place()));
        }
        errors.require(
            &place,
            "the width in MHz",
            Some(radio.width_mhz),
            bandwidth_mhz(radio.band),
        );
        errors.require(&place, "the noise figure in dB", radio.noise_figure_db, NOISE_FIGURE_DB);
        errors.require(&place, "the XPIF in dB", radio.xpif_db, XPIF_DB);
        errors.require(&place, "the cost", radio.cost, COST);
        for mode in &radio.modes {
            errors.require(&place, "a rate in Mbit/s", Some(mode.rate_mbps), RADIO_MBPS);
            errors.require(&place, "a threshold in dBm", Some(mode.threshold_dbm), LEVEL_DBM);
            errors.require(&place, "a least power in dBm", mode.tx_min_dbm, RADIO_POWER_DBM);
            errors.require(&place, "a greatest power in dBm", mode.tx_max_dbm, RADIO_POWER_DBM);
        }
    }
    for antenna in &equipment.antennas {
        let place = || Place::Antenna(antenna.name.clone(), antenna.band);
        errors.require(&place, "the gain in dBi", Some(antenna.gain_dbi), GAIN_DBI);
        errors.require(&place, "the diameter in m", antenna.diameter_m, DIAMETER_M);
        errors.require(&place, "the cost", antenna.cost, COST);
    }
}

pub(crate) fn check_pattern(draft: &Draft, errors: &mut ScenarioErrors) {
    if draft.settings.pattern == Pattern::Vendor && draft.antennas.is_empty() {
        let message = "The vendor pattern needs an NSMA antenna file; add one first";
        errors.add_setting("terrestrial.pattern", message.into());
    }
}

impl ScenarioErrors {
    fn require(
        &mut self,
        place: &dyn Fn() -> Place,
        figure: &'static str,
        value: Option<f64>,
        range: RangeInclusive<f64>,
    ) {
        if let Some(value) = value.filter(|value| !range.contains(value)) {
            self.add(ScenarioError::OutOfRange { place: place(), figure, value, range });
        }
    }
}

pub(crate) fn check_size(network: &Network) -> Result<(), ScenarioErrors> {
    let widths = sort::distinct(
        network.links.iter().filter_map(|link| link.bandwidth_mhz).map(f64::to_bits),
    );
    let carrier =
        |link: &Link| Some((link.freq_mhz?.to_bits(), link.bandwidth_mhz.map(f64::to_bits)));
    let carriers = sort::distinct(network.links.iter().filter_map(carrier));
    let mut errors = ScenarioErrors::default();
    for (what, count, most) in [
        ("links", network.links.len(), MOST_LINKS),
        ("stations", network.stations.len(), MOST_STATIONS),
        ("different bandwidths", widths.len(), MOST_BANDWIDTHS),
        ("different carriers in use", carriers.len(), MOST_CARRIERS_IN_USE),
    ] {
        if count > most {
            errors.add(ScenarioError::TooMany { what, count, most });
        }
    }
    errors.into_result()
}

fn check_station(network: &Network, index: usize, errors: &mut ScenarioErrors) {
    let station = &network.stations[index];
    let length = station.name.chars().count();
    if station.name.trim().is_empty() || length > LONGEST_NAME_CHARS {
        let Station { lat_deg, lon_deg, .. } = *station;
        errors.add(ScenarioError::BadName { station: index, lat_deg, lon_deg });
    }
    let place = || Place::Station(index, station.name.clone());
    errors.require(&place, "the latitude", Some(station.lat_deg), LATITUDE_DEG);
    errors.require(&place, "the longitude", Some(station.lon_deg), LONGITUDE_DEG);
    errors.require(&place, "the ground in m above sea level", station.ground_m, GROUND_M);
    errors.require(&place, "the mast in m above ground", Some(station.mast_m), HEIGHT_M);
    errors.require(&place, "the demand in Mbit/s", station.demand_mbps, TRAFFIC_MBPS);
    let capacity_mbps = station.gateway.and_then(|gateway| gateway.capacity_mbps);
    errors.require(&place, "the gateway's capacity in Mbit/s", capacity_mbps, TRAFFIC_MBPS);
    errors.require(
        &place,
        "the dish's carrier in MHz",
        station.dish.and_then(|dish| dish.freq_mhz),
        BAND_MHZ,
    );
}

fn check_link(network: &Network, index: usize, errors: &mut ScenarioErrors) {
    let link = &network.links[index];
    let Link { tx, rx, power_dbw, freq_mhz, locked, .. } = *link;
    let (Some(from), Some(to)) =
        (network.stations.get(tx.station), network.stations.get(rx.station))
    else {
        return errors.add(ScenarioError::NoSuchStation(index));
    };
    let place = || Place::Link(index, network.link_name(index));
    for end in [tx, rx] {
        errors.require(
            &place,
            "an antenna's height in m above ground",
            Some(end.height_m),
            HEIGHT_M,
        );
        errors.require(&place, "an antenna's gain in dBi", Some(end.gain_dbi), GAIN_DBI);
    }
    errors.require(&place, "the power in dBW", Some(power_dbw), POWER_DBW);
    errors.require(&place, "the greatest power in dBW", link.max_power_dbw, POWER_DBW);
    errors.require(&place, "the least power in dBW", link.min_power_dbw, POWER_DBW);
    errors.require(&place, "the ATPC range in dB", Some(link.atpc_db), ATPC_DB);
    errors.require(&place, "the availability target in per cent", link.target_pct, TARGET_PCT);
    errors.require(&place, "the measured level in dBm", link.measured_dbm, LEVEL_DBM);
    errors.require(&place, "the least SINR in dB", link.min_sinr_db, MIN_SINR_DB);
    errors.require(&place, "the required rate in Mbit/s", link.required_mbps, REQUIRED_MBPS);
    errors.require(&place, "the carrier in MHz", freq_mhz, ALL_BANDS_MHZ);
    errors.require(&place, "the bandwidth in MHz", link.bandwidth_mhz, bandwidth_mhz(link.band()));
    for loss_db in [link.tx_loss_db, link.rx_loss_db] {
        errors.require(&place, "a feeder loss in dB", Some(loss_db), FEEDER_LOSS_DB);
    }
    if locked && freq_mhz.is_none() {
        errors.add(ScenarioError::LockedOffAir(place()));
    }
    if let Err(error) = check_hop(from, to) {
        errors.add(ScenarioError::NoHop(place(), error));
    }
}

/// [`check_hop`], in words.
pub fn hop_problem(from: &Station, to: &Station) -> Option<String> {
    check_hop(from, to).err().map(|error| error.to_string())
}

/// Whether a hop can join two stations.
pub fn check_hop(from: &Station, to: &Station) -> Result<(), HopError> {
    let length_m = ground_distance_m(from.place().at_altitude(0.0), to.place().at_altitude(0.0));
    if length_m <= SITE_RADIUS_M && from.name == to.name {
        Err(HopError::ToItself(from.name.clone()))
    } else if length_m <= SITE_RADIUS_M {
        Err(HopError::TooShort(length_m))
    } else if length_m > LONGEST_HOP_KM * 1e3 {
        Err(HopError::TooLong(from.place().course_to(to.place()).distance_m / 1e3))
    } else {
        Ok(())
    }
}

pub(crate) fn check_satellite(draft: &Draft, errors: &mut ScenarioErrors) {
    let settings = &draft.settings;
    let dishes = draft.network.dish_stations();
    if dishes.len() > settings.satellite_carriers as usize && !settings.dishes_share {
        errors.add_setting(
            "satellite.carriers",
            format!(
                "There are {} dishes but only {} satellite carriers; each dish needs its own \
                 (equation 4). Under the preset operator they share",
                dishes.len(),
                settings.satellite_carriers
            ),
        );
    }
    let satellite = geostationary(settings.satellite_lon_deg);
    let dish_places = dishes.iter().map(|&station| &draft.network.stations[station]);
    let dish_places =
        dish_places.map(|station| (format!("the dish at {}", station.name), station.place()));
    let centre = settings.beam_centre().map(|centre| ("the beam's centre".to_owned(), centre));
    for (what, place) in dish_places.chain(centre) {
        let elevation_deg = place.look_at(0.0, satellite).elevation_deg;
        if elevation_deg <= 0.0 {
            errors.add_setting(
                "satellite.longitude_deg",
                format!(
                    "The satellite at {}° east is {:.1}° below the horizon of {what}{}",
                    settings.satellite_lon_deg,
                    -elevation_deg,
                    satellites::in_sight_in_words(&[place])
                ),
            );
        }
    }
}
