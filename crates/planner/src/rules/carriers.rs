//! The carriers on offer: the paper's blocks, the rasters of ITU-R F.595, a list, or the file's own.

use crate::limits::BAND_MHZ;
use crate::network::Network;
use crate::plan::{Carrier, SAME_MHZ, distinct, round_mhz, union};
use crate::scenario::{Draft, Faults};
use crate::settings::{CarrierSource, Raster, Settings};
use std::collections::BTreeMap;

const F595_DUPLEX_SPACING_MHZ: f64 = 1010.0;
/// Radios built for 14, 28, 56 and 112 MHz are licensed on the rasters just under those widths.
const WIDEST_SHARE_OF_CHANNEL: f64 = 1.02;

impl Raster {
    const ALL: [Raster; 4] = [Self::Mhz13_75, Self::Mhz27_5, Self::Mhz55, Self::Mhz110];

    /// The spacing in MHz and the number of channel pairs.
    fn layout(self) -> (f64, u32) {
        match self {
            Self::Mhz13_75 => (13.75, 70),
            Self::Mhz27_5 => (27.5, 35),
            Self::Mhz55 => (55.0, 17),
            Self::Mhz110 => (110.0, 8),
        }
    }

    fn channels(self, duplex_spacing_mhz: f64, held: impl Fn(u32) -> bool) -> Vec<Carrier> {
        let (spacing_mhz, count) = self.layout();
        let pairs = (1..=count).filter(|&n| held(n)).map(|n| {
            let lower_mhz = BAND_MHZ.start() + spacing_mhz * f64::from(n);
            [lower_mhz, round_mhz(lower_mhz + duplex_spacing_mhz)]
                .map(|freq_mhz| Carrier::new(freq_mhz, spacing_mhz))
        });
        distinct(pairs.filter(|pair| pair.iter().all(is_in_band)).flatten())
    }
}

fn is_in_band(carrier: &Carrier) -> bool {
    carrier.low_mhz() >= BAND_MHZ.start() - SAME_MHZ
        && carrier.high_mhz() <= BAND_MHZ.end() + SAME_MHZ
}

/// The earlier blocks take the odd carriers.
fn blocks(starts_mhz: &[f64], count: u32, width_mhz: f64) -> Vec<Carrier> {
    let carrier = |index: usize| {
        let (place, block) = (index / starts_mhz.len(), index % starts_mhz.len());
        Carrier::new(round_mhz(starts_mhz[block] + width_mhz * (place as f64 + 0.5)), width_mhz)
    };
    let mut carriers: Vec<_> =
        (0..count as usize).filter(|_| !starts_mhz.is_empty()).map(carrier).collect();
    carriers.sort_by(|a, b| a.freq_mhz.total_cmp(&b.freq_mhz));
    carriers
}

fn commonest(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
    values.for_each(|value| *counts.entry(round_mhz(value).to_bits()).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(bits, _)| f64::from_bits(bits))
}

/// The width of a link that states none.
pub(crate) fn usual_width_mhz(draft: &Draft) -> f64 {
    let settings = &draft.settings;
    match settings.carrier_source {
        CarrierSource::Blocks | CarrierSource::List => settings.bandwidth_mhz,
        CarrierSource::Raster => settings.raster.layout().0,
        CarrierSource::File => {
            commonest(draft.network.links.iter().filter_map(|link| link.bandwidth_mhz))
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

pub(super) fn duplex_spacing_mhz(draft: &Draft) -> f64 {
    let settings = &draft.settings;
    let own = || match (settings.carrier_source, &settings.block_starts_mhz[..]) {
        (CarrierSource::Blocks, [first, second, ..]) => Some((second - first).abs()),
        (CarrierSource::File, _) => commonest_spacing_mhz(&draft.network),
        _ => None,
    };
    settings.duplex_spacing_mhz.or_else(own).unwrap_or(F595_DUPLEX_SPACING_MHZ)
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

pub(super) fn terrestrial(draft: &Draft) -> Vec<Carrier> {
    let settings = &draft.settings;
    let (width_mhz, spacing_mhz) = (usual_width_mhz(draft), duplex_spacing_mhz(draft));
    match settings.carrier_source {
        CarrierSource::Blocks => {
            blocks(&settings.block_starts_mhz, settings.carrier_count, width_mhz)
        }
        CarrierSource::Raster => {
            let held = |n| {
                settings.channels.is_empty()
                    || settings.channels.iter().any(|span| span.contains(&n))
            };
            settings.raster.channels(spacing_mhz, held)
        }
        CarrierSource::List => {
            let listed = distinct(
                settings.list_mhz.iter().map(|&freq_mhz| Carrier::new(freq_mhz, width_mhz)),
            );
            if !settings.duplex || holds_a_pair(&listed, spacing_mhz) {
                return listed;
            }
            // A licence names one channel of each pair.
            let partners = listed.iter().filter_map(|carrier| {
                let shifted = [spacing_mhz, -spacing_mhz]
                    .map(|by| Carrier::new(round_mhz(carrier.freq_mhz + by), width_mhz));
                shifted.into_iter().find(is_in_band)
            });
            distinct(partners.chain(listed.iter().copied()))
        }
        CarrierSource::File => distinct(draft.network.links.iter().filter_map(|link| {
            Some(Carrier::new(link.freq_mhz?, link.bandwidth_mhz.unwrap_or(width_mhz)))
        })),
    }
}

pub(super) fn satellite(settings: &Settings) -> Vec<Carrier> {
    blocks(
        &settings.satellite_block_starts_mhz,
        settings.satellite_carriers,
        settings.satellite_bandwidth_mhz,
    )
}

pub(super) fn of_width(draft: &Draft, offered: &[Carrier], width_mhz: f64) -> Vec<Carrier> {
    let settings = &draft.settings;
    let takes = |channel_mhz: f64| width_mhz <= channel_mhz * WIDEST_SHARE_OF_CHANNEL;
    let held = union(offered.iter().copied());
    let is_held = |channel: &Carrier| {
        held.iter().any(|&(low, high)| {
            channel.low_mhz() >= low - SAME_MHZ && channel.high_mhz() <= high + SAME_MHZ
        })
    };
    let channels: Vec<Carrier> = if settings.carrier_source == CarrierSource::Raster {
        let raster = Raster::ALL
            .into_iter()
            .find(|raster| takes(raster.layout().0))
            .unwrap_or(Raster::Mhz110);
        let all = raster.channels(duplex_spacing_mhz(draft), |_| true).into_iter();
        let widened = all.map(|channel| {
            if takes(channel.bandwidth_mhz) {
                channel
            } else {
                Carrier::new(channel.freq_mhz, width_mhz)
            }
        });
        widened
            .filter(|channel| {
                if settings.channels.is_empty() { is_in_band(channel) } else { is_held(channel) }
            })
            .collect()
    } else {
        let fits = |channel: &&Carrier| {
            takes(channel.bandwidth_mhz) || is_held(&Carrier::new(channel.freq_mhz, width_mhz))
        };
        offered.iter().filter(fits).copied().collect()
    };
    distinct(channels.iter().map(|channel| Carrier::new(channel.freq_mhz, width_mhz)))
}

pub(crate) fn check_carriers(draft: &Draft, faults: &mut Faults) {
    let settings = &draft.settings;
    let offered = terrestrial(draft);
    let (key, when_empty) = match settings.carrier_source {
        CarrierSource::Blocks => ("carriers.block_starts_mhz", "no block start is given"),
        CarrierSource::Raster => (
            "carriers.channels",
            "no channel pair of the raster fits the band at this duplex spacing",
        ),
        CarrierSource::List => ("carriers.list_mhz", "the list of centres is empty"),
        CarrierSource::File => ("carriers.source", "no link in the file has a frequency"),
    };
    let (spacing_mhz, count) = settings.raster.layout();
    let beyond = settings.channels.iter().map(|span| *span.end()).find(|&n| n > count);
    if let (CarrierSource::Raster, Some(n)) = (settings.carrier_source, beyond) {
        faults.add_setting(
            key,
            format!("The {spacing_mhz} MHz raster has channels 1 to {count}, and no channel {n}"),
        );
    } else if offered.is_empty() {
        faults.add_setting(key, format!("There are no carriers: {when_empty}"));
    } else if settings.duplex && !holds_a_pair(&offered, duplex_spacing_mhz(draft)) {
        let message = format!(
            "No two carriers are {} MHz apart, so no hop can take a duplex pair",
            duplex_spacing_mhz(draft)
        );
        faults.add_setting("rules.duplex_spacing_mhz", message);
    }
    match settings.carrier_source {
        CarrierSource::Blocks => {
            check_layout("terrestrial", "carriers.count", &offered, false, faults)
        }
        CarrierSource::List => check_layout("terrestrial", key, &offered, true, faults),
        CarrierSource::Raster | CarrierSource::File => {}
    }
    if settings.satellite_block_starts_mhz.is_empty() {
        faults.add_setting(
            "satellite.block_starts_mhz",
            "The satellite needs at least one block start".into(),
        );
    }
    check_layout("satellite", "satellite.carriers", &satellite(settings), false, faults);
}

fn check_layout(
    kind: &str,
    key: &str,
    carriers: &[Carrier],
    may_overlap: bool,
    faults: &mut Faults,
) {
    if let Some(carrier) = carriers.iter().find(|carrier| !is_in_band(carrier)) {
        let (low, high) = (round_mhz(carrier.low_mhz()), round_mhz(carrier.high_mhz()));
        faults.add_setting(
            key,
            format!(
                "The {kind} carrier from {low} to {high} MHz leaves the band, 17700 to 19700 MHz"
            ),
        );
    }
    if let Some([a, b]) =
        carriers.windows(2).find(|pair| !may_overlap && pair[0].overlap_mhz(&pair[1]) > 0.0)
    {
        let (a, b) = (a.freq_mhz, b.freq_mhz);
        faults.add_setting(
            key,
            format!(
                "The {kind} blocks run into each other: the carriers at {a} and {b} MHz overlap"
            ),
        );
    }
}
