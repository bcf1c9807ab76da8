//! The printable report on a whole plan.

use super::assumptions::models;
use super::provenance::{FIGURE_MARKS, Provenance, ground_cell};
use super::subject::{Extras, Subject};
use super::table::{Cell, Table};
use super::{html, tables};
use crate::text::escape;
use skyhop_planner::network::{Link, Station};
use skyhop_planner::{Figures, Model, Scenario, Score, Solution};

/// The workbook has them all.
const EVIDENCE_ROWS: usize = 20;

fn verdict(scenario: &Scenario, solution: &Solution) -> String {
    let on_the_rules = solution.verdict(scenario).len();
    let sentences =
        tables::conclusion(scenario, solution).into_iter().enumerate().map(|(index, sentence)| {
            let is_good_news = index == 0 && solution.score.is_legal() || index >= on_the_rules;
            let sentence = escape(&sentence);
            if is_good_news {
                sentence
            } else {
                format!("<strong class=illegal>{sentence}</strong>")
            }
        });
    sentences.collect::<Vec<_>>().join("<br>")
}

fn sites(model: &Model) -> Table {
    let row = |station: &Station| {
        vec![
            Cell::text(&station.name),
            Cell::rounded(station.lat_deg, 6),
            Cell::rounded(station.lon_deg, 6),
            ground_cell(station, model.terrain()),
        ]
    };
    let columns = ["Station", "Latitude (° north)", "Longitude (° east)", "Ground (m above sea)"];
    Table::new("Sites (WGS84)", columns, model.scenario.network.stations.iter().map(row))
}

fn paths(scenario: &Scenario, score: &Score) -> Table {
    let network = &scenario.network;
    let settings = &scenario.settings;
    let row = |(index, link): (usize, &Link)| {
        let course = network.stations[link.tx.station]
            .place()
            .course_to(network.stations[link.rx.station].place());
        let gain_dbi = settings.gain_dbi.unwrap_or(link.tx.gain_dbi);
        let power_dbm = score.power_dbw(scenario, index) + 30.0;
        let provenance = Provenance::of(scenario, score, index);
        let figures = [
            (Figures::TX_HEIGHT, settings.height_m.unwrap_or(link.tx.height_m)),
            (Figures::POWER, power_dbm),
            (Figures::TX_GAIN, gain_dbi),
            (Figures::POWER | Figures::TX_GAIN, power_dbm + gain_dbi),
        ];
        [
            Cell::Text(network.link_name(index)),
            Cell::rounded(course.distance_m / 1e3, 3),
            Cell::azimuth(course.azimuth_deg, 1),
        ]
        .into_iter()
        .chain(figures.map(|(basis, value)| provenance.mark(basis, Cell::rounded(value, 1))))
        .collect()
    };
    let columns = [
        "Link",
        "Length (km)",
        "Azimuth (°)",
        "Antenna (m)",
        "Power (dBm)",
        "Gain (dBi)",
        "EIRP (dBm)",
    ];
    Table::new("Transmitters", columns, network.links.iter().enumerate().map(row))
}

pub(super) fn write(subject: &Subject, extras: &Extras) -> String {
    let scenario = &subject.model.scenario;
    let settings = &scenario.settings;
    let solution = subject.solution;
    let score = &solution.score;
    let as_html = |tables: &[Table]| String::from_iter(tables.iter().map(Table::to_html_if_filled));
    let faults = [
        tables::violations(score),
        tables::impairments(scenario, score),
        tables::shortfalls(scenario, solution),
    ];
    let notices = solution.notices.iter().chain(score.mixed_sites.iter().map(|site| &site.message));
    let notices: String = notices.map(|notice| format!("<li>{}</li>", escape(notice))).collect();
    let figures = [
        Some(tables::comparison(&tables::named_plans(settings, solution, "This plan"))),
        Some(tables::bands(scenario, score)),
        solution.step_1.as_ref().map(tables::step_1),
        tables::weather(settings, score),
        subject.changes().map(Table::without_empty_columns),
        Some(tables::disturbed(scenario, solution)),
        Some(tables::disturbing(scenario, solution)),
        Some(tables::links(scenario, score)),
        Some(tables::dishes(scenario, score)),
        Some(paths(scenario, score)),
        Some(sites(subject.model)),
        Some(subject.interference()),
    ];
    let mut figures: Vec<Table> = figures.into_iter().flatten().collect();
    figures.extend(tables::of_traffic(&scenario.network, solution));
    figures.extend([models(subject.model), tables::settings(settings)]);

    let title = format!("Carrier plan: {}", scenario.name);
    let body = [
        format!(
            "<h1>{}</h1>\n<h2>Verdict</h2>\n<p>{}</p>",
            escape(&title),
            verdict(scenario, solution)
        ),
        format!("<p>Total {:.1} Mbit/s. {}.</p>", score.total_mbps(), escape(&extras.imprint())),
        subject.map_svg.into(),
        as_html(&faults),
        as_html(&tables::of_evidence(scenario, solution, EVIDENCE_ROWS)),
        if notices.is_empty() {
            notices
        } else {
            format!("<h2>Good to know</h2>\n<ul>{notices}</ul>")
        },
        as_html(&figures),
        format!("<p>{}</p>", escape(FIGURE_MARKS)),
        if settings.fading {
            format!("<p>{}</p>", escape(&tables::availability_note(settings)))
        } else {
            String::new()
        },
    ];
    html::document(&title, "svg{border:1px solid #d5dbe1}", body.join("\n"))
}
