//! The channels of the shared band as the settings spell them out: the paper's blocks, a raster of
//! ITU-R F.595, a list, or the file's own.

use super::band_plan::BandPlan;
use super::raster::Raster;
use crate::band::Band;
use crate::carrier::{Carrier, SAME_MHZ, Spectrum, distinct, round_mhz};
use crate::draft::Draft;
use crate::faults::Faults;
use crate::network::Network;
use crate::settings::{self, CarrierSource, Settings};
use std::collections::BTreeMap;

const F595_DUPLEX_MHZ: f64 = 1010.0;
/// Each spacing with its number of pairs.
const F595: [(settings::Raster, f64, u32); 4] = [
    (settings::Raster::Mhz13_75, 13.75, 70),
    (settings::Raster::Mhz27_5, 27.5, 35),
    (settings::Raster::Mhz55, 55.0, 17),
    (settings::Raster::Mhz110, 110.0, 8),
];

/// The four rasters, from the narrowest up.
fn f595(duplex_mhz: f64) -> [Raster; 4] {
    let [band_start_mhz, _] = Band::SHARED.edges_mhz();
    F595.map(|(_, step_mhz, count)| Raster {
        width_mhz: step_mhz,
        first_mhz: band_start_mhz + step_mhz,
        step_mhz,
        count,
        duplex_mhz,
    })
}

fn chosen_raster(settings: &Settings, duplex_mhz: f64) -> Raster {
    let chosen = F595.iter().position(|(name, ..)| *name == settings.raster);
    f595(duplex_mhz)[chosen.unwrap_or_default()]
}

fn is_in_band(carrier: &Carrier) -> bool {
    Spectrum::of_band(Band::SHARED).contains(carrier)
}

/// The earlier blocks take the odd carriers.
fn blocks(starts_mhz: &[f64], count: u32, width_mhz: f64) -> Vec<Carrier> {
    let carrier = |index: usize| {
        let block = index % starts_mhz.len();
        let place = index / starts_mhz.len();
        Carrier::new(round_mhz(starts_mhz[block] + width_mhz * (place as f64 + 0.5)), width_mhz)
    };
    let mut carriers: Vec<_> =
        (0..count as usize).filter(|_| !starts_mhz.is_empty()).map(carrier).collect();
    carriers.sort_by_key(Carrier::sort_key);
    carriers
}

/// Of equally common values, the highest.
pub(super) fn commonest(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
    values
        .into_iter()
        .for_each(|value| *counts.entry(round_mhz(value).to_bits()).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(bits, _)| f64::from_bits(bits))
}

fn usual_width_mhz(network: &Network, settings: &Settings) -> f64 {
    match settings.carrier_source {
        CarrierSource::Blocks | CarrierSource::List => settings.bandwidth_mhz,
        CarrierSource::Raster => chosen_raster(settings, F595_DUPLEX_MHZ).width_mhz,
        CarrierSource::File => {
            commonest(network.links.iter().filter_map(|link| link.bandwidth_mhz))
                .unwrap_or(settings.bandwidth_mhz)
        }
    }
}

fn commonest_spacing_mhz(network: &Network) -> Option<f64> {
    let on_air = network
        .links
        .iter()
        .filter_map(|link| Some(((link.tx.station, link.rx.station), link.freq_mhz?)));
    let by_ends: BTreeMap<_, _> = on_air.collect();
    let spacings = by_ends
        .iter()
        .filter_map(|(&(from, to), freq_mhz)| Some(by_ends.get(&(to, from))? - freq_mhz));
    commonest(spacings.filter(|&spacing_mhz| spacing_mhz > 0.0))
}

fn duplex_spacing_mhz(network: &Network, settings: &Settings) -> f64 {
    let own = || match (settings.carrier_source, &settings.block_starts_mhz[..]) {
        (CarrierSource::Blocks, [first, second, ..]) => Some((second - first).abs()),
        (CarrierSource::File, _) => commonest_spacing_mhz(network),
        _ => None,
    };
    settings.duplex_spacing_mhz.or_else(own).unwrap_or(F595_DUPLEX_MHZ)
}

fn holds_a_pair(carriers: &[Carrier], spacing_mhz: f64) -> bool {
    carriers.iter().any(|lower| {
        let next = carriers
            .partition_point(|upper| upper.freq_mhz < lower.freq_mhz + spacing_mhz - SAME_MHZ);
        carriers
            .get(next)
            .is_some_and(|upper| upper.freq_mhz <= lower.freq_mhz + spacing_mhz + SAME_MHZ)
    })
}

fn raster_channels(settings: &Settings, spacing_mhz: f64) -> Vec<Carrier> {
    let raster = chosen_raster(settings, spacing_mhz);
    let is_held = |n: &u32| {
        settings.channels.is_empty() || settings.channels.iter().any(|span| span.contains(n))
    };
    let held = (1..).zip(raster.pairs_mhz()).filter(|(n, _)| is_held(n));
    let pairs = held.map(|(_, pair)| pair.map(|freq_mhz| Carrier::new(freq_mhz, raster.width_mhz)));
    distinct(pairs.filter(|pair| pair.iter().all(is_in_band)).flatten())
}

fn listed_channels(settings: &Settings, spacing_mhz: f64) -> Vec<Carrier> {
    let at = |freq_mhz: f64| Carrier::new(freq_mhz, settings.bandwidth_mhz);
    let listed = distinct(settings.list_mhz.iter().copied().map(at));
    if !settings.duplex || holds_a_pair(&listed, spacing_mhz) {
        return listed;
    }
    // A licence names one channel of each pair.
    let partners = listed.iter().filter_map(|carrier| {
        let shifted = [spacing_mhz, -spacing_mhz].map(|by| at(round_mhz(carrier.freq_mhz + by)));
        shifted.into_iter().find(is_in_band)
    });
    distinct(partners.chain(listed.iter().copied()))
}

pub(super) fn terrestrial(draft: &Draft, faults: &mut Faults) -> BandPlan {
    let Draft { network, settings, .. } = draft;
    let usual_width_mhz = usual_width_mhz(network, settings);
    let spacing_mhz = duplex_spacing_mhz(network, settings);
    let carriers = match settings.carrier_source {
        CarrierSource::Blocks => {
            blocks(&settings.block_starts_mhz, settings.carrier_count, usual_width_mhz)
        }
        CarrierSource::Raster => raster_channels(settings, spacing_mhz),
        CarrierSource::List => listed_channels(settings, spacing_mhz),
        CarrierSource::File => distinct(network.links.iter().filter_map(|link| {
            Some(Carrier::new(link.freq_mhz?, link.bandwidth_mhz.unwrap_or(usual_width_mhz)))
        })),
    };
    check_terrestrial(settings, &carriers, spacing_mhz, faults);
    let is_raster = settings.carrier_source == CarrierSource::Raster;
    BandPlan {
        band: Band::SHARED,
        rasters: if is_raster { f595(spacing_mhz).into() } else { Vec::new() },
        held: if is_raster && settings.channels.is_empty() {
            Spectrum::of_band(Band::SHARED)
        } else {
            Spectrum::of(carriers.iter().copied())
        },
        carriers,
        usual_width_mhz,
        duplex_mhz: settings.duplex.then_some(spacing_mhz),
    }
}

pub(super) fn satellite(settings: &Settings, faults: &mut Faults) -> Vec<Carrier> {
    let starts_mhz = &settings.satellite_block_starts_mhz;
    if starts_mhz.is_empty() {
        let message = "The satellite needs at least one block start";
        faults.add_setting("satellite.block_starts_mhz", message.into());
    }
    let carriers =
        blocks(starts_mhz, settings.satellite_carriers, settings.satellite_bandwidth_mhz);
    check_in_band("satellite", "satellite.carriers", &carriers, faults);
    check_apart("satellite", "satellite.carriers", &carriers, faults);
    carriers
}

fn check_terrestrial(
    settings: &Settings,
    offered: &[Carrier],
    spacing_mhz: f64,
    faults: &mut Faults,
) {
    let source = settings.carrier_source;
    let (key, when_empty) = match source {
        CarrierSource::Blocks => ("carriers.block_starts_mhz", "no block start is given"),
        CarrierSource::Raster => (
            "carriers.channels",
            "no channel pair of the raster fits the band at this duplex spacing",
        ),
        CarrierSource::List => ("carriers.list_mhz", "the list of centres is empty"),
        CarrierSource::File => ("carriers.source", "no link in the file has a frequency"),
    };
    let Raster { step_mhz, count, .. } = chosen_raster(settings, spacing_mhz);
    let beyond = settings.channels.iter().map(|span| *span.end()).find(|&n| n > count);
    if let (CarrierSource::Raster, Some(n)) = (source, beyond) {
        let message =
            format!("The {step_mhz} MHz raster has channels 1 to {count}, and no channel {n}");
        faults.add_setting(key, message);
    } else if offered.is_empty() {
        faults.add_setting(key, format!("There are no carriers: {when_empty}"));
    } else if settings.duplex && !holds_a_pair(offered, spacing_mhz) {
        let message = format!(
            "No two carriers are {spacing_mhz} MHz apart, so no hop can take a duplex pair"
        );
        faults.add_setting("rules.duplex_spacing_mhz", message);
    }
    if source == CarrierSource::Blocks {
        check_in_band("terrestrial", "carriers.count", offered, faults);
        check_apart("terrestrial", "carriers.count", offered, faults);
    } else if source == CarrierSource::List {
        check_in_band("terrestrial", key, offered, faults);
    }
}

fn check_in_band(kind: &str, key: &str, carriers: &[Carrier], faults: &mut Faults) {
    if let Some(carrier) = carriers.iter().find(|carrier| !is_in_band(carrier)) {
        let [low, high] = [carrier.low_mhz(), carrier.high_mhz()].map(round_mhz);
        let [start, end] = Band::SHARED.edges_mhz();
        let message = format!(
            "The {kind} carrier from {low} to {high} MHz leaves the band, {start} to {end} MHz"
        );
        faults.add_setting(key, message);
    }
}

fn check_apart(kind: &str, key: &str, carriers: &[Carrier], faults: &mut Faults) {
    if let Some([a, b]) = carriers.windows(2).find(|pair| pair[0].overlaps(&pair[1])) {
        let message = format!(
            "The {kind} blocks run into each other: the carriers at {} and {} MHz overlap",
            a.freq_mhz, b.freq_mhz
        );
        faults.add_setting(key, message);
    }
}
