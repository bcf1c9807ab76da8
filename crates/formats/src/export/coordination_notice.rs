//! The notice that tells another licensee or the regulator of new hops, and of whom they reach.

use super::assumptions::models;
use super::changes::hop_label;
use super::coordination::{dish_station, receiver_label};
use super::html::{self, SIGNATURES, paragraph};
use super::provenance::{FIGURE_MARKS, Provenance};
use super::site::{SITE_LABELS, site_cells};
use super::subject::{Extras, Subject};
use super::table::{Cell, Table};
use super::tables;
use super::transmitter::{TRANSMITTER_LABELS, transmitter_cells};
use crate::text::escape;
use skyhop_planner::hops::Hop;
use skyhop_planner::network::OwnColumns;
use skyhop_planner::outcome::{Coordination, Victim};
use skyhop_planner::wording::counted;
use skyhop_planner::{Figures, sort};

const STYLE: &str = "section{break-inside:avoid}td:first-child{min-width:9em}\
.pair{display:grid;grid-template-columns:1fr 1fr;gap:0 6mm}.pair h2{font-size:9pt;margin-top:.4em}\
.fields{display:flex;gap:8mm;margin-top:9mm}.fields span{flex:1;border-top:1px solid;font-size:8pt}\
.small{font-size:8pt}";

const ADDRESSES: &str = "<div class=fields><span>From (licensee)</span><span>To</span>\
<span>Planned date of service</span><span>Reply by</span></div>\n";

pub(super) fn write(subject: &Subject, extras: &Extras) -> String {
    let scenario = &subject.model.scenario;
    let title = format!("Coordination notice: {}", scenario.name);
    let content = match &subject.solution.coordination {
        Some(coordination) => content(subject, coordination),
        None => paragraph(
            "",
            "",
            "This plan puts no new hop beside live ones, so there is nothing to coordinate.",
        ),
    };
    let body = format!(
        "<h1>{}</h1>\n{}{content}",
        escape(&title),
        paragraph("", "", &format!("{}.", extras.imprint()))
    );
    html::document(&title, STYLE, body)
}

fn content(subject: &Subject, coordination: &Coordination) -> String {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let hops = scenario.hops();
    let new_hops = sort::distinct(coordination.new_links.iter().map(|new| hops.of(new.link).id));
    let findings = [
        tables::disturbed(scenario, solution),
        receivers(subject, coordination),
        tables::disturbing(scenario, solution),
    ];
    [
        ADDRESSES.into(),
        "<h2>Finding</h2>\n".into(),
        paragraph("", "", &coordination.verdict(scenario).join(" ")),
        cautions(subject).iter().map(|caution| paragraph("illegal", "", caution)).collect(),
        new_hops.into_iter().map(|id| technical_data(subject, &hops[id])).collect(),
        findings.iter().map(Table::to_html_if_filled).collect(),
        "<h2>How to read this</h2>\n".into(),
        paragraph("small", "", &method(subject)),
        models(subject.model).to_html(),
        SIGNATURES.into(),
    ]
    .concat()
}

/// What makes the findings less than they seem.
fn cautions(subject: &Subject) -> Vec<String> {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let violations = solution.score.violations.len();
    let is_live = |link: usize| scenario.today().carrier_in_use(link).is_some();
    let changes = &solution.changes;
    let changed = changes.links.iter().filter(|change| is_live(change.link)).count()
        + changes.removed_links.len();
    [
        (violations > 0)
            .then(|| format!("The plan is not legal: {}.", counted(violations, "violation"))),
        (changed > 0).then(|| {
            format!(
                "The plan also changes {} on air today, and the figures hold only once that is done.",
                counted(changed, "link")
            )
        }),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn technical_data(subject: &Subject, hop: &Hop) -> String {
    let (scenario, score) = (&subject.model.scenario, &subject.solution.score);
    let network = &scenario.network;
    let first = hop.links[0];
    let sites = site_cells(
        scenario,
        subject.model.terrain(),
        first,
        Provenance::of(scenario, score, first),
    );
    let heading = |&link: &usize| {
        let is_live = scenario.today().carrier_in_use(link).is_some();
        let way = if hop.goes(link) { "A → B" } else { "B → A" };
        format!("{way}{}", if is_live { ", live" } else { "" })
    };
    let radios = hop.links.iter().map(|&link| transmitter_cells(scenario, score, link));
    let [from, to] = [network.links[first].tx, network.links[first].rx]
        .map(|end| network.stations[end.station].place());
    let title = format!(
        "New hop {}: {}, {:.2} km",
        hop_label(scenario, first),
        hop.configuration(),
        from.course_to(to).distance_m / 1e3
    );
    format!(
        "<section><h2>{}</h2>\n{}</section>\n",
        escape(&title),
        html::side_by_side(
            &Table::upright("Ends (WGS84)", ["A", "B"], &SITE_LABELS, sites).to_html(),
            &Table::upright(
                "Transmitters",
                hop.links.iter().map(heading),
                &TRANSMITTER_LABELS,
                radios
            )
            .to_html(),
        )
    )
}

/// The user's own columns, where a licence number or a call sign would be.
fn references(columns: &OwnColumns) -> Cell {
    const MOST_CHARS: usize = 120;
    let text =
        Vec::from_iter(columns.iter().map(|(title, text)| format!("{title} {text}"))).join("; ");
    Cell::text_or_empty(match text.char_indices().nth(MOST_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    })
}

fn receivers(subject: &Subject, coordination: &Coordination) -> Table {
    let (scenario, score) = (&subject.model.scenario, &subject.solution.score);
    let (network, settings) = (&scenario.network, &scenario.settings);
    let dishes = network.dish_stations();
    let row = |victim: &Victim| {
        let link = network.links.get(victim.receiver);
        let station = link.map(|link| link.rx.station).or(dish_station(
            scenario,
            &dishes,
            victim.receiver,
        ))?;
        let station = &network.stations[station];
        let carrier = score.of_receiver(victim.receiver)?.carrier;
        let provenance = Provenance::of(scenario, score, victim.receiver);
        let height_m = link.map(|link| settings.height_m.unwrap_or(link.rx.height_m));
        let gain_dbi = link
            .map_or(settings.dish_gain_dbi, |link| settings.gain_dbi.unwrap_or(link.rx.gain_dbi));
        Some(vec![
            Cell::Text(receiver_label(scenario, &dishes, victim.receiver)),
            Cell::rounded(station.lat_deg, 6),
            Cell::rounded(station.lon_deg, 6),
            provenance.mark(Figures::RX_HEIGHT, Cell::rounded(height_m, 1)),
            provenance.mark(Figures::RX_GAIN, Cell::rounded(gain_dbi, 1)),
            Cell::exact(carrier.freq_mhz),
            provenance.mark(Figures::WIDTH, Cell::exact(carrier.bandwidth_mhz)),
            carrier.polarization.map_or(Cell::Empty, Cell::text),
            Cell::exact(victim.criterion_db),
            references(link.map_or(&station.own_columns, |link| &link.own_columns)),
        ])
    };
    let columns = [
        "Receiver",
        "Latitude (°)",
        "Longitude (°)",
        "Height (m)",
        "Gain (dBi)",
        "Channel (MHz)",
        "Width (MHz)",
        "Pol.",
        "I/N criterion (dB)",
        "On record",
    ];
    Table::new("The receivers affected", columns, coordination.victims.iter().filter_map(row))
        .without_empty_columns()
}

fn method(subject: &Subject) -> String {
    let ground = match subject.model.terrain().is_empty() {
        true => "No terrain is loaded, so no hill shields any receiver.",
        false => "Where the terrain has a gap, a straight line stands in for the ground.",
    };
    format!(
        "All figures are for clear sky; in its own fade a link with ATPC rises to its full power. \
         Degradation is how far one transmitter alone raises a receiver's threshold, 10 log(1 + I/N). \
         The totals count all interference, before and after the new links go on air. A receiver is \
         pushed past its criterion where its total I/N crosses it or, being past it already, where its \
         threshold rises by more than 0.1 dB. Transmitters under an I/N of {} dB are counted in the \
         totals and not listed. Only the links and dishes in this network's file are known. {ground} \
         {FIGURE_MARKS}",
        Coordination::LEAST_I_OVER_N_DB
    )
}
