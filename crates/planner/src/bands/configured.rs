//! The channels of the shared band as the settings spell them out: the paper's blocks, a raster of
//! ITU-R F.595, a list, or the file's own.

use super::band_plan::{BandPlan, Origin, Pairing};
use super::raster::{Raster, with_merged};
use crate::band::Band;
use crate::carrier::{Carrier, SAME_MHZ, Spectrum, distinct, round_mhz};
use crate::errors::ScenarioErrors;
use crate::network::Link;
use crate::settings::{self, CarrierSource, Settings};
use crate::sort;
use std::collections::BTreeMap;

pub(super) const F595_DUPLEX_MHZ: f64 = 1010.0;
/// Each spacing with its number of pairs.
const F595: [(settings::Raster, f64, u32); 4] = [
    (settings::Raster::Mhz13_75, 13.75, 70),
    (settings::Raster::Mhz27_5, 27.5, 35),
    (settings::Raster::Mhz55, 55.0, 17),
    (settings::Raster::Mhz110, 110.0, 8),
];

/// The four rasters, from the narrowest up.
pub(super) fn f595(duplex_mhz: f64) -> [Raster; 4] {
    let [band_start_mhz, _] = Band::SHARED.edges_mhz();
    F595.map(|(_, step_mhz, count)| Raster {
        width_mhz: step_mhz,
        first_mhz: band_start_mhz + step_mhz,
        step_mhz,
        count,
        duplex_mhz,
        publication: None,
        is_merged: false,
    })
}

pub(super) fn chosen_raster(settings: &Settings, duplex_mhz: f64) -> Raster {
    let chosen = F595.iter().position(|(name, ..)| *name == settings.raster);
    f595(duplex_mhz)[chosen.unwrap_or_default()]
}

fn is_in_band(carrier: &Carrier) -> bool {
    Spectrum::between(Band::SHARED.edges_mhz()).contains(carrier)
}

/// The earlier blocks take the odd carriers.
pub(super) fn blocks(starts_mhz: &[f64], count: u32, width_mhz: f64) -> Vec<Carrier> {
    let carrier = |index: usize| {
        let block = index % starts_mhz.len();
        let place = index / starts_mhz.len();
        Carrier::new(round_mhz(starts_mhz[block] + width_mhz * (place as f64 + 0.5)), width_mhz)
    };
    let mut carriers: Vec<_> =
        (0..count as usize).filter(|_| !starts_mhz.is_empty()).map(carrier).collect();
    sort::by_key(&mut carriers, Carrier::sort_key);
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

fn usual_width_mhz(links: &[&Link], settings: &Settings) -> f64 {
    match settings.carrier_source {
        CarrierSource::Blocks | CarrierSource::List => settings.bandwidth_mhz,
        CarrierSource::Raster | CarrierSource::Auto => {
            chosen_raster(settings, F595_DUPLEX_MHZ).width_mhz
        }
        CarrierSource::File => commonest(links.iter().filter_map(|link| link.bandwidth_mhz))
            .unwrap_or(settings.bandwidth_mhz),
    }
}

/// How far apart the two directions of each hop on air are.
pub(super) fn spacings_mhz(links: &[&Link]) -> Vec<f64> {
    let on_air =
        links.iter().filter_map(|link| Some(((link.tx.station, link.rx.station), link.freq_mhz?)));
    let mut by_ends = BTreeMap::new();
    on_air.for_each(|(ends, freq_mhz)| _ = by_ends.insert(ends, freq_mhz));
    let spacings = by_ends
        .iter()
        .filter_map(|(&(from, to), freq_mhz)| Some(by_ends.get(&(to, from))? - freq_mhz));
    spacings.filter(|&spacing_mhz| spacing_mhz > 0.0).collect()
}

pub(super) fn duplex_spacing_mhz(links: &[&Link], settings: &Settings) -> f64 {
    let own = || match (settings.carrier_source, &settings.block_starts_mhz[..]) {
        (CarrierSource::Blocks, [first, second, ..]) => Some((second - first).abs()),
        (CarrierSource::File, _) => commonest(spacings_mhz(links)),
        _ => None,
    };
    settings.duplex_spacing_mhz.or_else(own).unwrap_or(F595_DUPLEX_MHZ)
}

/// The lower and the upper centre of each two carriers that are `spacing_mhz` apart.
pub(super) fn pairs_among(
    carriers: &[Carrier],
    spacing_mhz: f64,
) -> impl Iterator<Item = [f64; 2]> {
    carriers.iter().filter_map(move |lower| {
        let upper_mhz = lower.freq_mhz + spacing_mhz;
        let next = carriers.partition_point(|upper| upper.freq_mhz < upper_mhz - SAME_MHZ);
        let upper = carriers.get(next).filter(|upper| upper.freq_mhz <= upper_mhz + SAME_MHZ)?;
        Some([lower.freq_mhz, upper.freq_mhz])
    })
}

fn holds_a_pair(carriers: &[Carrier], spacing_mhz: f64) -> bool {
    pairs_among(carriers, spacing_mhz).next().is_some()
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

/// `links` are those of the shared band. The source `auto` comes here with channels of F.595 named.
pub(super) fn terrestrial(
    links: &[&Link],
    settings: &Settings,
    errors: &mut ScenarioErrors,
) -> BandPlan {
    let usual_width_mhz = usual_width_mhz(links, settings);
    let spacing_mhz = duplex_spacing_mhz(links, settings);
    let carriers = match settings.carrier_source {
        CarrierSource::Blocks => {
            blocks(&settings.block_starts_mhz, settings.carrier_count, usual_width_mhz)
        }
        CarrierSource::Raster | CarrierSource::Auto => raster_channels(settings, spacing_mhz),
        CarrierSource::List => listed_channels(settings, spacing_mhz),
        CarrierSource::File => distinct(links.iter().filter_map(|link| {
            Some(Carrier::new(link.freq_mhz?, link.bandwidth_mhz.unwrap_or(usual_width_mhz)))
        })),
    };
    check_terrestrial(settings, &carriers, spacing_mhz, errors);
    let is_raster = matches!(settings.carrier_source, CarrierSource::Raster | CarrierSource::Auto);
    let rasters: Vec<Raster> = if is_raster { f595(spacing_mhz).into() } else { Vec::new() };
    let widths_mhz = links.iter().filter_map(|link| link.bandwidth_mhz);
    let mut rasters = with_merged(rasters, widths_mhz.filter(|_| settings.own_widths));
    sort::by(&mut rasters, |a, b| a.width_mhz.total_cmp(&b.width_mhz));
    let pairs_mhz: Vec<[f64; 2]> = match (settings.duplex, is_raster) {
        (false, _) => Vec::new(),
        (true, true) => rasters.iter().flat_map(|raster| raster.pairs_mhz()).collect(),
        (true, false) => pairs_among(&carriers, spacing_mhz).collect(),
    };
    let mut plan = BandPlan::new([Band::SHARED; 2], Origin::Settings, usual_width_mhz);
    plan.held = if is_raster && settings.channels.is_empty() {
        Spectrum::between(Band::SHARED.edges_mhz())
    } else {
        Spectrum::of(carriers.iter().copied())
    };
    plan.pairing = if settings.duplex { Pairing::Spacing } else { Pairing::Free };
    plan.duplex_mhz = Some(spacing_mhz);
    plan.set_pairs(pairs_mhz);
    plan.rasters = rasters;
    plan.carriers = carriers;
    plan.note_steps();
    plan
}

pub(super) fn satellite(settings: &Settings, errors: &mut ScenarioErrors) -> Vec<Carrier> {
    let starts_mhz = &settings.satellite_block_starts_mhz;
    if starts_mhz.is_empty() {
        let message = "The satellite needs at least one block start";
        errors.add_setting("satellite.block_starts_mhz", message.into());
    }
    let carriers =
        blocks(starts_mhz, settings.satellite_carriers, settings.satellite_bandwidth_mhz);
    check_in_band("satellite", "satellite.carriers", &carriers, errors);
    check_apart("satellite", "satellite.carriers", &carriers, errors);
    carriers
}

fn check_terrestrial(
    settings: &Settings,
    offered: &[Carrier],
    spacing_mhz: f64,
    errors: &mut ScenarioErrors,
) {
    let source = settings.carrier_source;
    let (key, when_empty) = match source {
        CarrierSource::Blocks => ("carriers.block_starts_mhz", "no block start is given"),
        CarrierSource::Raster | CarrierSource::Auto => (
            "carriers.channels",
            "no channel pair of the raster fits the band at this duplex spacing",
        ),
        CarrierSource::List => ("carriers.list_mhz", "the list of centres is empty"),
        CarrierSource::File => ("carriers.source", "no link in the file has a frequency"),
    };
    let Raster { step_mhz, count, .. } = chosen_raster(settings, spacing_mhz);
    let beyond = settings.channels.iter().map(|span| *span.end()).find(|&n| n > count);
    if let (CarrierSource::Raster | CarrierSource::Auto, Some(n)) = (source, beyond) {
        let message =
            format!("The {step_mhz} MHz raster has channels 1 to {count}, and no channel {n}");
        errors.add_setting(key, message);
    } else if offered.is_empty() {
        errors.add_setting(key, format!("There are no carriers: {when_empty}"));
    } else if settings.duplex && !holds_a_pair(offered, spacing_mhz) {
        let message = format!(
            "No two carriers are {spacing_mhz} MHz apart, so no hop can take a duplex pair"
        );
        errors.add_setting("rules.duplex_spacing_mhz", message);
    }
    if source == CarrierSource::Blocks {
        check_in_band("terrestrial", "carriers.count", offered, errors);
        check_apart("terrestrial", "carriers.count", offered, errors);
    } else if source == CarrierSource::List {
        check_in_band("terrestrial", key, offered, errors);
    }
}

fn check_in_band(kind: &str, key: &'static str, carriers: &[Carrier], errors: &mut ScenarioErrors) {
    if let Some(carrier) = carriers.iter().find(|carrier| !is_in_band(carrier)) {
        let [low, high] = [carrier.low_mhz(), carrier.high_mhz()].map(round_mhz);
        let [start, end] = Band::SHARED.edges_mhz();
        let message = format!(
            "The {kind} carrier from {low} to {high} MHz leaves the band, {start} to {end} MHz"
        );
        errors.add_setting(key, message);
    }
}

fn check_apart(kind: &str, key: &'static str, carriers: &[Carrier], errors: &mut ScenarioErrors) {
    if let Some([a, b]) = carriers.windows(2).find(|pair| pair[0].overlaps(&pair[1])) {
        let message = format!(
            "The {kind} blocks run into each other: the carriers at {} and {} MHz overlap",
            a.freq_mhz, b.freq_mhz
        );
        errors.add_setting(key, message);
    }
}
