//! The spectrum chart: terrestrial carriers as bars of their links, the satellite's in a row under
//! them, and the overlaps.

use super::model::{Kind, Plot, Series, around, fitted, series};
use crate::{Colour, Numbering, Theme};
use skyhop_planner::{Band, Carrier, Scenario, Score, distinct, rules};
use std::ops::Range;

/// The axis is cut only at a gap wider than this.
const LEAST_CUT_MHZ: f64 = 200.0;

struct Bar {
    carrier: Carrier,
    height: Range<f64>,
    label: String,
    colour: Colour,
}

fn bars(name: &str, colour: Colour, bars: Vec<Bar>) -> Series {
    let corners = |bar: &Bar| {
        [(bar.carrier.low_mhz(), bar.height.start), (bar.carrier.high_mhz(), bar.height.end)]
    };
    let faces = bars.iter().map(|bar| (bar.label.clone(), bar.colour));
    series(name, Kind::Boxes(faces.collect()), colour, bars.iter().flat_map(corners))
}

/// Of every band.
pub fn spectrum(scenario: &Scenario, score: &Score, numbering: &Numbering, theme: &Theme) -> Plot {
    spectrum_of_band(scenario, score, numbering, theme, None)
}

/// Of one band, as its band plan names it, or for `None` of all.
pub fn spectrum_of_band(
    scenario: &Scenario,
    score: &Score,
    numbering: &Numbering,
    theme: &Theme,
    band: Option<Band>,
) -> Plot {
    let plans = scenario.bands().all().iter();
    let plans: Vec<_> = plans.filter(|plan| band.is_none_or(|band| plan.band() == band)).collect();
    let shown = |mut carriers: Vec<Carrier>| {
        carriers.retain(|own| plans.iter().any(|plan| plan.covers(own.freq_mhz)));
        carriers
    };
    let [offered, satellite] = rules::offered(scenario).map(shown);
    let unpolarised = |own: Carrier| Carrier { polarization: None, ..own };
    let on_air =
        shown(score.links.iter().flatten().map(|link| unpolarised(link.carrier)).collect());
    let in_use = distinct(on_air.iter().copied());
    let dishes = shown(score.dishes.iter().map(|dish| dish.carrier).collect());
    let satellite = distinct(satellite.into_iter().chain(dishes.iter().copied()));

    let mut counts = vec![0.0; in_use.len()];
    let key = |own: &Carrier| (own.freq_mhz, own.bandwidth_mhz);
    on_air
        .iter()
        .for_each(|own| counts[in_use.partition_point(|other| key(other) < key(own))] += 1.0);
    let most = counts.iter().copied().fold(1.0, f64::max);
    let plain = |carrier: Carrier, [low, high]: [f64; 2], colour: Colour| Bar {
        carrier,
        height: low * most..high * most,
        label: String::new(),
        colour,
    };
    let idle = offered.iter().map(|&carrier| plain(carrier, [0.0, 0.02], theme.muted));
    let used = in_use.iter().zip(counts).map(|(&carrier, count)| Bar {
        carrier,
        height: 0.0..count,
        label: numbering.number(carrier.freq_mhz).to_string(),
        colour: numbering.colour(theme, carrier.freq_mhz),
    });
    let row = satellite.iter().zip(1..).map(|(&carrier, number)| {
        let colour = if dishes.contains(&carrier) { theme.ink } else { theme.muted.faded(0.2) };
        Bar { label: format!("S{number}"), ..plain(carrier, [-0.3, -0.12], colour) }
    });
    let overlaps =
        dishes.iter().flat_map(|dish| in_use.iter().filter_map(move |own| overlap(dish, own)));
    let overlaps = overlaps.map(|carrier| plain(carrier, [-0.09, -0.03], theme.alarm));
    let mut all = vec![bars("Terrestrial", theme.carriers[0], idle.chain(used).collect())];
    if !satellite.is_empty() {
        all.push(bars("Satellite, in use", theme.ink, row.collect()));
        all.push(bars("Overlap", theme.alarm, overlaps.collect()));
    }

    let everything = [offered, in_use, satellite.clone()].concat();
    let x_ranges = match plans[..] {
        [_] => halves(&everything),
        _ => plans
            .iter()
            .filter_map(|plan| span(&everything, &|own| plan.covers(own.freq_mhz)))
            .collect(),
    };
    let floor = if satellite.is_empty() { 0.0 } else { -0.34 * most };
    let plot = fitted("Frequency (MHz)", "Links", all);
    let plot = Plot {
        x_ranges: if x_ranges.is_empty() { plot.x_ranges.clone() } else { x_ranges },
        y_range: floor..1.08 * most,
        is_y_count: true,
        ..plot
    };
    if plans.len() > 1 { in_ghz(plot) } else { plot }
}

fn in_ghz(mut plot: Plot) -> Plot {
    plot.x_label = "Frequency (GHz)".into();
    plot.x_ranges.iter_mut().for_each(|own| *own = own.start / 1e3..own.end / 1e3);
    plot.series.iter_mut().flat_map(|own| &mut own.points).for_each(|point| point.0 /= 1e3);
    plot
}

fn overlap(a: &Carrier, b: &Carrier) -> Option<Carrier> {
    let width_mhz = a.overlap_mhz(b);
    (width_mhz > 0.0)
        .then(|| Carrier::new(a.low_mhz().max(b.low_mhz()) + width_mhz / 2.0, width_mhz))
}

fn span(carriers: &[Carrier], is_member: &dyn Fn(&Carrier) -> bool) -> Option<Range<f64>> {
    let edges_mhz = carriers
        .iter()
        .filter(|own| is_member(own))
        .flat_map(|own| [own.low_mhz(), own.high_mhz()]);
    edges_mhz.clone().next().map(|_| around(edges_mhz, 0.02))
}

/// One band's axis, cut in the middle, where the gap between its low and its high channels lies.
fn halves(carriers: &[Carrier]) -> Vec<Range<f64>> {
    let Some(whole) = span(carriers, &|_| true) else { return Vec::new() };
    let middle_mhz = (whole.start + whole.end) / 2.0;
    let half = |is_high: bool| span(carriers, &|own| (own.freq_mhz > middle_mhz) == is_high);
    match (half(false), half(true)) {
        (Some(low), Some(high)) if high.start - low.end >= LEAST_CUT_MHZ => vec![low, high],
        _ => vec![whole],
    }
}
