//! The rules as plain loops over all pairs, written from their wording alone.
//!
//! It takes each station for a site, knows only the usual duplex spacings, and wants the stations
//! of a path joined by as many links one way as the other, or one way only.

use skyhop_planner::network::Link;
use skyhop_planner::settings::{CarrierSource, Objective};
use skyhop_planner::{Carrier, Draft, Score};
use std::collections::BTreeSet;

type OnAir<'a> = (&'a Link, Carrier);

fn same(a_mhz: f64, b_mhz: f64) -> bool {
    (a_mhz - b_mhz).abs() < 1e-3
}

fn overlap(a: &Carrier, b: &Carrier) -> bool {
    (a.freq_mhz - b.freq_mhz).abs() < (a.bandwidth_mhz + b.bandwidth_mhz) / 2.0 - 1e-3
}

fn crossed(a: &Carrier, b: &Carrier) -> bool {
    a.polarization.zip(b.polarization).is_some_and(|(a, b)| a != b)
}

fn ends(link: &Link) -> [usize; 2] {
    [link.tx.station, link.rx.station]
}

fn has_moved((link, carrier): &OnAir) -> bool {
    link.freq_mhz.is_some_and(|freq_mhz| {
        freq_mhz != carrier.freq_mhz
            || link.bandwidth_mhz.is_some_and(|width_mhz| width_mhz != carrier.bandwidth_mhz)
            || link.polarization.zip(carrier.polarization).is_some_and(|(a, b)| a != b)
    })
}

fn on_air<'a>(draft: &'a Draft, score: &Score) -> Vec<OnAir<'a>> {
    let links = draft.network.links.iter().zip(&score.links);
    links.filter_map(|(link, reception)| Some((link, reception.as_ref()?.carrier))).collect()
}

/// The pairs of stations between which any link has left its carrier.
pub fn retuned_hops(draft: &Draft, score: &Score) -> usize {
    let moved = on_air(draft, score).into_iter().filter(has_moved);
    moved.map(|(link, _)| BTreeSet::from(ends(link))).collect::<BTreeSet<_>>().len()
}

/// The stations that send in both halves of the band.
pub fn mixed_stations(draft: &Draft, score: &Score) -> Vec<usize> {
    let senders = |high: bool| -> BTreeSet<usize> {
        let links = on_air(draft, score).into_iter();
        let links = links.filter(|(_, carrier)| (carrier.freq_mhz > 18_700.0) == high);
        links.map(|(link, _)| link.tx.station).collect()
    };
    senders(true).intersection(&senders(false)).copied().collect()
}

/// Whether the stations but `spared` can be given two colours, with each hop between the two.
fn can_alternate(draft: &Draft, spared: &[usize]) -> bool {
    let hops: Vec<_> = draft.network.links.iter().map(ends).collect();
    let mut colours = vec![None; draft.network.stations.len()];
    for start in 0..colours.len() {
        let mut waiting = vec![(start, colours[start].unwrap_or(true))];
        while let Some((station, colour)) = waiting.pop() {
            match colours[station].replace(colour) {
                _ if spared.contains(&station) => {}
                Some(before) if before != colour => return false,
                Some(_) => {}
                None => waiting.extend(
                    hops.iter().filter(|hop| hop[0] == station).map(|hop| (hop[1], !colour)),
                ),
            }
        }
    }
    true
}

fn is_on_offer(draft: &Draft, carrier: &Carrier) -> bool {
    let (settings, freq_mhz) = (&draft.settings, carrier.freq_mhz);
    match settings.carrier_source {
        CarrierSource::Blocks => (0..settings.carrier_count).any(|index| {
            let (starts_mhz, index) = (&settings.block_starts_mhz, index as usize);
            let start_mhz = starts_mhz[index % starts_mhz.len()];
            same(freq_mhz, start_mhz + 28.0 + 56.0 * (index / starts_mhz.len()) as f64)
        }),
        CarrierSource::List => settings.list_mhz.iter().any(|&listed_mhz| {
            same(freq_mhz, listed_mhz) || settings.duplex && same(freq_mhz, listed_mhz + 1010.0)
        }),
        CarrierSource::File => {
            draft.network.links.iter().any(|link| link.freq_mhz == Some(freq_mhz))
        }
        CarrierSource::Raster => {
            // F.595: channel n is at 17 700 + n × spacing, and its partner 1010 MHz higher.
            let rasters = [(13.75, 70.0), (27.5, 35.0), (55.0, 17.0), (110.0, 8.0)];
            let fits = |raster: &(f64, f64)| carrier.bandwidth_mhz <= raster.0 * 56.0 / 55.0;
            let Some((spacing_mhz, last)) = rasters.into_iter().find(fits) else { return false };
            let above_mhz = freq_mhz - if freq_mhz > 18_700.0 { 18_710.0 } else { 17_700.0 };
            let n = (above_mhz / spacing_mhz).round();
            let held_mhz: f64 = settings.raster.name().parse().unwrap();
            let is_held = settings.channels.iter().any(|span| {
                above_mhz - spacing_mhz / 2.0 >= (f64::from(*span.start()) - 0.5) * held_mhz
                    && above_mhz + spacing_mhz / 2.0 <= (f64::from(*span.end()) + 0.5) * held_mhz
            });
            same(n * spacing_mhz, above_mhz)
                && (1.0..=last).contains(&n)
                && (is_held || settings.channels.is_empty())
        }
    }
}

/// The names of the rules that the plan breaks.
pub fn breaches(draft: &Draft, score: &Score) -> Vec<&'static str> {
    let (settings, links) = (&draft.settings, on_air(draft, score));
    let mut broken = BTreeSet::new();
    let mut require = |rule: &'static str, holds: bool| broken.extend((!holds).then_some(rule));
    let is_kept = |on_air: &OnAir| {
        let may_stay = on_air.0.locked || settings.most_retunes.is_some();
        may_stay && on_air.0.freq_mhz.is_some() && !has_moved(on_air)
    };
    let spacing_mhz =
        if settings.carrier_source == CarrierSource::Blocks { 1008.0 } else { 1010.0 };

    require("on air", links.len() == draft.network.links.len());
    for (index, own @ (link, carrier)) in links.iter().enumerate() {
        let [from, to] = ends(link);
        require("lock", !(link.locked && has_moved(own)));
        require("channel", is_kept(own) || is_on_offer(draft, carrier));
        let own_mhz = link.bandwidth_mhz.filter(|_| settings.own_widths);
        require("width", own_mhz.is_none_or(|own_mhz| own_mhz == carrier.bandwidth_mhz));
        require(
            "polarised",
            !settings.polarization || is_kept(own) || carrier.polarization.is_some(),
        );
        for (_, (other, theirs)) in links.iter().enumerate().filter(|(other, _)| *other != index) {
            let shares = overlap(carrier, theirs);
            require("equation 1", !(shares && other.rx.station == from));
            let is_parallel = settings.polarization && ends(other) == [from, to];
            require("same path", !(is_parallel && shares) || crossed(carrier, theirs));
        }
        let back: Vec<_> = links.iter().filter(|(other, _)| ends(other) == [to, from]).collect();
        let is_partner = |other: &&OnAir| {
            let is_paired = same((carrier.freq_mhz - other.1.freq_mhz).abs(), spacing_mhz);
            is_kept(own) && is_kept(other)
                || (is_paired || !settings.duplex)
                    && !(settings.polarization && crossed(carrier, &other.1))
        };
        require("return link", back.is_empty() || back.iter().any(is_partner));
    }
    require(
        "retunes",
        retuned_hops(draft, score) <= settings.most_retunes.unwrap_or(u32::MAX) as usize,
    );

    // Links that stay on air can force a site to mix. Otherwise each mixed site must be needed.
    if settings.high_low && !links.iter().any(is_kept) {
        let mixed = mixed_stations(draft, score);
        for station in &mixed {
            let others: Vec<usize> =
                mixed.iter().copied().filter(|other| other != station).collect();
            require("high and low", settings.duplex && !can_alternate(draft, &others));
        }
    }

    let spectrum_floor_db = (settings.objective == Objective::Spectrum).then_some(30.0);
    let floor_db = settings.min_sinr_db.or(spectrum_floor_db).unwrap_or(f64::MIN);
    require("least SINR", score.links.iter().flatten().all(|link| link.sinr_db >= floor_db));
    for (index, dish) in score.dishes.iter().enumerate() {
        let earlier = &score.dishes[..index];
        require("equation 4", earlier.iter().all(|other| !overlap(&dish.carrier, &other.carrier)));
        require("dish floor", dish.sinr_db >= settings.dish_min_sinr_db.unwrap_or(f64::MIN));
        let levels_db = dish.i_over_n_db.zip(settings.dish_max_i_over_n_db);
        require("dish cap", levels_db.is_none_or(|(level_db, cap_db)| level_db <= cap_db));
    }
    broken.into_iter().collect()
}
