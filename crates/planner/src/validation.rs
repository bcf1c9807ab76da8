//! What makes a draft unsound, apart from its carriers.

use crate::draft::Draft;
use crate::equipment::Equipment;
use crate::faults::Faults;
use crate::limits::*;
use crate::network::{Link, Network, Station};
use crate::satellites;
use crate::settings::Pattern;
use crate::sort;
use skyhop_propagation::geometry::{geostationary, ground_distance_m};
use std::ops::RangeInclusive;

/// Each value on its own.
pub(crate) fn check_ranges(draft: &Draft) -> Result<(), Faults> {
    let network = &draft.network;
    let mut faults = Faults::default();
    draft.settings.check(&mut faults);
    network.stations.iter().for_each(|station| check_station(station, &mut faults));
    (0..network.links.len()).for_each(|link| check_link(network, link, &mut faults));
    for antenna in &draft.antennas {
        let owner = || format!("Antenna {}", antenna.model);
        faults.require(&owner, "the gain in dBi", Some(antenna.gain_dbi), GAIN_DBI);
    }
    check_equipment(&draft.equipment, &mut faults);
    faults.into_result()
}

fn check_equipment(equipment: &Equipment, faults: &mut Faults) {
    for radio in &equipment.radios {
        let owner = || format!("Radio {} at {}", radio.name, radio.band);
        if radio.modes.is_empty() {
            faults.add(format!("{}: it has no modulation", owner()));
        }
        faults.require(
            &owner,
            "the width in MHz",
            Some(radio.width_mhz),
            bandwidth_mhz(radio.band),
        );
        faults.require(&owner, "the noise figure in dB", radio.noise_figure_db, NOISE_FIGURE_DB);
        faults.require(&owner, "the XPIF in dB", radio.xpif_db, XPIF_DB);
        faults.require(&owner, "the cost", radio.cost, COST);
        for mode in &radio.modes {
            faults.require(&owner, "a rate in Mbit/s", Some(mode.rate_mbps), RADIO_MBPS);
            faults.require(&owner, "a threshold in dBm", Some(mode.threshold_dbm), LEVEL_DBM);
            faults.require(&owner, "a least power in dBm", mode.tx_min_dbm, RADIO_POWER_DBM);
            faults.require(&owner, "a greatest power in dBm", mode.tx_max_dbm, RADIO_POWER_DBM);
        }
    }
    for antenna in &equipment.antennas {
        let owner = || format!("Antenna {} at {}", antenna.name, antenna.band);
        faults.require(&owner, "the gain in dBi", Some(antenna.gain_dbi), GAIN_DBI);
        faults.require(&owner, "the diameter in m", antenna.diameter_m, DIAMETER_M);
        faults.require(&owner, "the cost", antenna.cost, COST);
    }
}

pub(crate) fn check_pattern(draft: &Draft, faults: &mut Faults) {
    if draft.settings.pattern == Pattern::Vendor && draft.antennas.is_empty() {
        let message = "The vendor pattern needs an NSMA antenna file; add one first";
        faults.add_setting("terrestrial.pattern", message.into());
    }
}

impl Faults {
    fn require(
        &mut self,
        owner: &dyn Fn() -> String,
        what: &str,
        value: Option<f64>,
        range: RangeInclusive<f64>,
    ) {
        if let Some(value) = value.filter(|value| !range.contains(value)) {
            self.add(format!(
                "{}: {what} is {value}; expected {} to {}",
                owner(),
                range.start(),
                range.end()
            ));
        }
    }
}

pub(crate) fn check_size(network: &Network) -> Result<(), Faults> {
    let widths = sort::distinct(
        network.links.iter().filter_map(|link| link.bandwidth_mhz).map(f64::to_bits),
    );
    let carrier =
        |link: &Link| Some((link.freq_mhz?.to_bits(), link.bandwidth_mhz.map(f64::to_bits)));
    let carriers = sort::distinct(network.links.iter().filter_map(carrier));
    let mut faults = Faults::default();
    for (what, count, most) in [
        ("links", network.links.len(), MOST_LINKS),
        ("stations", network.stations.len(), MOST_STATIONS),
        ("different bandwidths", widths.len(), MOST_BANDWIDTHS),
        ("different carriers in use", carriers.len(), MOST_CARRIERS_IN_USE),
    ] {
        if count > most {
            faults.add(format!("The network has {count} {what}; the limit is {most}"));
        }
    }
    faults.into_result()
}

fn check_station(station: &Station, faults: &mut Faults) {
    let length = station.name.chars().count();
    if station.name.trim().is_empty() || length > LONGEST_NAME_CHARS {
        let (lat, lon) = (station.lat_deg, station.lon_deg);
        faults.add(format!(
            "The station at {lat}, {lon} needs a name of 1 to {LONGEST_NAME_CHARS} characters"
        ));
    }
    let owner = || format!("Station {}", station.name);
    faults.require(&owner, "the latitude", Some(station.lat_deg), LATITUDE_DEG);
    faults.require(&owner, "the longitude", Some(station.lon_deg), LONGITUDE_DEG);
    faults.require(&owner, "the ground in m above sea level", station.ground_m, GROUND_M);
    faults.require(&owner, "the mast in m above ground", Some(station.mast_m), HEIGHT_M);
    faults.require(&owner, "the demand in Mbit/s", station.demand_mbps, TRAFFIC_MBPS);
    let capacity_mbps = station.gateway.and_then(|gateway| gateway.capacity_mbps);
    faults.require(&owner, "the gateway's capacity in Mbit/s", capacity_mbps, TRAFFIC_MBPS);
    faults.require(
        &owner,
        "the dish's carrier in MHz",
        station.dish.and_then(|dish| dish.freq_mhz),
        BAND_MHZ,
    );
}

fn check_link(network: &Network, index: usize, faults: &mut Faults) {
    let link = &network.links[index];
    let Link { tx, rx, power_dbw, freq_mhz, locked, .. } = *link;
    let (Some(from), Some(to)) =
        (network.stations.get(tx.station), network.stations.get(rx.station))
    else {
        return faults.add(format!("Link {} ends at a station that does not exist", index + 1));
    };
    let owner = || format!("Link {} ({})", index + 1, network.link_name(index));
    for end in [tx, rx] {
        faults.require(
            &owner,
            "an antenna's height in m above ground",
            Some(end.height_m),
            HEIGHT_M,
        );
        faults.require(&owner, "an antenna's gain in dBi", Some(end.gain_dbi), GAIN_DBI);
    }
    faults.require(&owner, "the power in dBW", Some(power_dbw), POWER_DBW);
    faults.require(&owner, "the greatest power in dBW", link.max_power_dbw, POWER_DBW);
    faults.require(&owner, "the least power in dBW", link.min_power_dbw, POWER_DBW);
    faults.require(&owner, "the ATPC range in dB", Some(link.atpc_db), ATPC_DB);
    faults.require(&owner, "the availability target in per cent", link.target_pct, TARGET_PCT);
    faults.require(&owner, "the measured level in dBm", link.measured_dbm, LEVEL_DBM);
    faults.require(&owner, "the least SINR in dB", link.min_sinr_db, MIN_SINR_DB);
    faults.require(&owner, "the required rate in Mbit/s", link.required_mbps, REQUIRED_MBPS);
    faults.require(&owner, "the carrier in MHz", freq_mhz, ALL_BANDS_MHZ);
    faults.require(&owner, "the bandwidth in MHz", link.bandwidth_mhz, bandwidth_mhz(link.band()));
    for loss_db in [link.tx_loss_db, link.rx_loss_db] {
        faults.require(&owner, "a feeder loss in dB", Some(loss_db), FEEDER_LOSS_DB);
    }
    if locked && freq_mhz.is_none() {
        faults.add(format!("{}: it is locked, but has no carrier to keep", owner()));
    }
    if let Some(problem) = hop_problem(from, to) {
        faults.add(format!("{}: {problem}", owner()));
    }
}

/// Why no hop can join two stations, if none can.
pub fn hop_problem(from: &Station, to: &Station) -> Option<String> {
    let length_m = ground_distance_m(from.place().at_altitude(0.0), to.place().at_altitude(0.0));
    if length_m <= SITE_RADIUS_M && from.name == to.name {
        Some(format!("it leads from {} to itself; expected two different stations", from.name))
    } else if length_m <= SITE_RADIUS_M {
        Some(format!(
            "both ends are at one spot, {length_m:.1} m apart; expected more than {SITE_RADIUS_M} m"
        ))
    } else if length_m > LONGEST_HOP_KM * 1e3 {
        let length_km = from.place().course_to(to.place()).distance_m / 1e3;
        Some(format!(
            "the hop is {length_km:.0} km long; expected at most {LONGEST_HOP_KM} km. \
             Check the signs and the order of its coordinates"
        ))
    } else {
        None
    }
}

pub(crate) fn check_satellite(draft: &Draft, faults: &mut Faults) {
    let settings = &draft.settings;
    let dishes = draft.network.dish_stations();
    if dishes.len() > settings.satellite_carriers as usize && !settings.dishes_share {
        faults.add_setting(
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
            faults.add_setting(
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
