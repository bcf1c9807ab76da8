//! The rules as plain loops over all pairs, written from their wording alone.
//!
//! It takes each station for a site, knows only the usual duplex spacings of 18, 23 and 38 GHz, and
//! wants the stations of a path joined by as many links one way as the other, or one way only.

use crate::naive_floors::Floors;
use crate::naive_sides;
use skyhop_planner::network::Link;
use skyhop_planner::settings::{CarrierSource, Objective};
use skyhop_planner::{Carrier, Draft, Model, Plan, Scenario, Score};
use skyhop_propagation::terrain::Terrain;
use std::collections::BTreeSet;

pub type OnAir<'a> = (&'a Link, Carrier);

pub fn same(a_mhz: f64, b_mhz: f64) -> bool {
    (a_mhz - b_mhz).abs() < 1e-3
}

fn overlap(a: &Carrier, b: &Carrier) -> bool {
    (a.freq_mhz - b.freq_mhz).abs() < (a.bandwidth_mhz + b.bandwidth_mhz) / 2.0 - 1e-3
}

fn crossed(a: &Carrier, b: &Carrier) -> bool {
    a.polarization.zip(b.polarization).is_some_and(|(a, b)| a != b)
}

pub fn ends(link: &Link) -> [usize; 2] {
    [link.tx.station, link.rx.station]
}

/// The band's name in GHz, and its duplex spacing in MHz.
pub fn band(draft: &Draft, freq_mhz: f64) -> (u32, f64) {
    let settings = &draft.settings;
    let usual_mhz = if settings.carrier_source == CarrierSource::Blocks { 1008.0 } else { 1010.0 };
    match freq_mhz {
        ..=19_700.0 => (18, settings.duplex_spacing_mhz.unwrap_or(usual_mhz)),
        ..=23_600.0 => (23, 1008.0),
        _ => (38, 1260.0),
    }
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

/// The stations that send both high and low in one band.
pub fn mixed_stations(draft: &Draft, score: &Score) -> Vec<usize> {
    naive_sides::mixed_stations(draft, &on_air(draft, score))
}

fn spares_locked_links(draft: &Draft, score: &Score) -> bool {
    let scenario = Scenario::new(draft.clone()).unwrap();
    let today = Score::of(&Model::new(&scenario, &Terrain::default()), &Plan::in_use(&scenario));
    let mut links = draft.network.links.iter().zip(today.links.iter().zip(&score.links));
    links.all(|(link, (today, planned))| {
        let (Some(today), Some(planned), true) = (today, planned, link.locked) else { return true };
        let is_past =
            |level_db: Option<f64>| level_db.is_some_and(|db| db > draft.settings.criterion_db);
        !is_past(planned.i_over_n_db)
            || is_past(today.i_over_n_db) && planned.sinr_db >= today.sinr_db - 0.1
    })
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
        // The networks of the tests have one width in a band, so what is held is what is in use.
        CarrierSource::File | CarrierSource::Auto => {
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

    require("on air", links.len() == draft.network.links.len());
    for (index, own @ (link, carrier)) in links.iter().enumerate() {
        let [from, to] = ends(link);
        let (ghz, spacing_mhz) = band(draft, carrier.freq_mhz);
        require("band", link.freq_mhz.is_none_or(|own_mhz| band(draft, own_mhz).0 == ghz));
        require("lock", !(link.locked && has_moved(own)));
        // No link here has the gain to reach a limit on EIRP, or the power for any limit but this.
        let is_over_sensors = overlap(carrier, &Carrier::new(18_700.0, 200.0));
        let is_too_loud = is_over_sensors && score.power_dbw(draft, index) > -3.0 + 0.05;
        require("power limit", !(settings.power_limits && is_too_loud));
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
        let back: Vec<_> = links
            .iter()
            .filter(|(other, theirs)| {
                ends(other) == [to, from] && band(draft, theirs.freq_mhz).0 == ghz
            })
            .collect();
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

    if settings.high_low {
        require("high and low", naive_sides::are_sound(draft, &links));
    }

    if settings.protects_locked && draft.network.links.iter().any(|link| link.locked) {
        require("locked protection", spares_locked_links(draft, score));
    }

    if settings.has_floors() && draft.network.links.iter().all(|link| link.freq_mhz.is_some()) {
        require("floors and powers", Floors::new(draft).are_kept(score));
    }

    let spectrum_floor_db = (settings.objective == Objective::Spectrum).then_some(30.0);
    let floor_db = settings.min_sinr_db.or(spectrum_floor_db).unwrap_or(f64::MIN);
    require("least SINR", score.links.iter().flatten().all(|link| link.sinr_db >= floor_db));
    for (index, dish) in score.dishes.iter().enumerate() {
        let earlier = &score.dishes[..index];
        let centres_mhz = [17_731.2, 17_793.6, 17_856.0, 18_739.2, 18_801.6, 18_864.0];
        require("dish carrier", centres_mhz.iter().any(|&mhz| same(mhz, dish.carrier.freq_mhz)));
        require(
            "equation 4",
            settings.dishes_share
                || earlier.iter().all(|other| !overlap(&dish.carrier, &other.carrier)),
        );
        require("dish floor", dish.sinr_db >= settings.dish_min_sinr_db.unwrap_or(f64::MIN));
        let levels_db = dish.i_over_n_db.zip(settings.dish_max_i_over_n_db);
        require("dish cap", levels_db.is_none_or(|(level_db, cap_db)| level_db <= cap_db));
    }
    broken.into_iter().collect()
}
