//! A printable report: one HTML file with no scripts and nothing to fetch.

use super::table::{Cell, Table};
use super::{Subject, tables};
use crate::text::escape;
use skyhop_planner::settings::{Diffraction, GasMethod, MaskClass, Pattern};
use skyhop_planner::wording::listed;

const STYLE: &str = "body{font:10pt/1.4 system-ui,sans-serif;color:#16202a;max-width:62em;margin:2em auto;padding:0 1em}\
h1{margin-bottom:0}h2{font-size:12pt;margin:1.6em 0 .4em;break-after:avoid}table{border-collapse:collapse;width:100%;font-size:8.5pt}\
th,td{text-align:left;padding:2px 6px;border-bottom:1px solid #d5dbe1;overflow-wrap:break-word}.n{text-align:right;font-variant-numeric:tabular-nums}\
tr{break-inside:avoid}svg{width:100%;height:auto;border:1px solid #d5dbe1}.illegal{color:#a3200f}@page{margin:15mm}";

fn models(subject: &Subject) -> Table {
    let (scenario, settings) = (&subject.model.scenario, &subject.model.scenario.settings);
    let pattern = match settings.pattern {
        Pattern::F1245 => "ITU-R F.1245-2".into(),
        Pattern::F699 => "ITU-R F.699, 1–70 GHz".into(),
        Pattern::Etsi2 => "ETSI EN 302 217-4, class 2".into(),
        Pattern::Etsi3 => "ETSI EN 302 217-4, class 3".into(),
        Pattern::Etsi4 => "ETSI EN 302 217-4, class 4".into(),
        Pattern::Vendor => format!(
            "NSMA envelopes: {}",
            listed(scenario.antennas.iter().map(|antenna| &antenna.model))
        ),
    };
    let diffraction = match settings.diffraction {
        Diffraction::Bullington => "ITU-R P.526-13 §4.5.1, Bullington",
        Diffraction::DeltaBullington => "ITU-R P.526-13 §4.5.2, delta-Bullington",
        Diffraction::None => "not counted",
    };
    let gases = match settings.gas_method {
        GasMethod::ClosedForm => "ITU-R P.676-10 Annex 2, and P.676-12 Annex 1 above 54 GHz",
        _ => "ITU-R P.676-12 Annex 1, line by line; P.676-10 Annex 2 towards the satellite",
    };
    let neighbours = match settings.mask {
        MaskClass::None => "only where they overlap".into(),
        mask => {
            format!("ETSI EN 302 217-2 mask of class {}, into a raised-cosine filter", mask.name())
        }
    };
    let rasters = subject.model.terrain().rasters();
    let terrain = if rasters.is_empty() {
        "none: a straight line between ground heights".into()
    } else {
        listed(rasters.iter().map(|raster| raster.name()))
    };
    let when = |is_on: bool, edition: &'static str| if is_on { edition } else { "not counted" };
    let rows = [
        ["Geometry", "WGS84, straight rays"],
        ["Link antennas", &pattern],
        ["Dishes", "ITU-R S.465-6, with APEREC026V01 in the main lobe"],
        ["Satellite beam", "Bessel spot beam"],
        ["Free space", "ITU-R P.525"],
        ["Diffraction", diffraction],
        ["Terrain", &terrain],
        ["Gases", when(settings.gas, gases)],
        ["Neighbouring channels", &neighbours],
        ["Rain and multipath", when(settings.fading, "ITU-R P.838-3, P.530-17 and P.618-13")],
        ["Dish modems", "ETSI EN 302 307-1 (DVB-S2) and -2 (S2X)"],
    ];
    Table::new(
        "Models",
        ["Subject", "Model and edition"],
        rows.map(|row| row.map(Cell::text).into()),
    )
}

pub(super) fn write(subject: &Subject) -> String {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let (settings, score) = (&scenario.settings, &solution.score);
    let sentences = solution.verdict(scenario).len();
    let verdict = solution.conclusion(scenario).into_iter().enumerate().map(|(index, sentence)| {
        let is_good_news = index == 0 && score.is_legal() || index >= sentences;
        let sentence = escape(&sentence);
        if is_good_news { sentence } else { format!("<strong class=illegal>{sentence}</strong>") }
    });
    let verdict = verdict.collect::<Vec<_>>().join("<br>");
    let mixed = score.mixed_sites.iter().map(|site| &site.message);
    let notices: String = solution
        .notices
        .iter()
        .chain(mixed)
        .map(|notice| format!("<li>{}</li>", escape(notice)))
        .collect();
    let faults = [
        tables::violations(score),
        tables::impairments(scenario, score),
        tables::shortfalls(scenario, solution),
    ];
    let traffic = tables::of_traffic(&scenario.network, solution);
    let tables = [
        Some(tables::comparison(&tables::named_plans(settings, solution, "This plan"))),
        Some(tables::bands(scenario, score)),
        solution.step_1.as_ref().map(tables::step_1),
        tables::weather(settings, score),
        subject.changes(),
        Some(tables::links(scenario, score)),
        Some(tables::dishes(scenario, score)),
        Some(subject.interference()),
        Some(models(subject)),
        Some(tables::settings(settings)),
    ];
    let tables: String = faults
        .iter()
        .chain(&traffic)
        .chain(tables.iter().flatten())
        .filter(|table| !table.rows.is_empty())
        .map(Table::to_html)
        .collect();
    let name = escape(&scenario.name);
    let marks =
        if settings.fading { escape(&tables::availability_note(settings)) } else { String::new() };
    format!(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">\
         <meta http-equiv=Content-Security-Policy content=\"default-src 'none';style-src 'unsafe-inline';img-src data:\">\
         <title>Carrier plan: {name}</title><style>{STYLE}</style>\n<h1>Carrier plan: {name}</h1>\n\
         <p>Skyhop {}. Total {:.1} Mbit/s. {verdict}</p>\n<ul>{notices}</ul>\n{}\n{tables}<p>{marks}</p></html>\n",
        env!("CARGO_PKG_VERSION"),
        score.total_mbps(),
        subject.map_svg
    )
}
