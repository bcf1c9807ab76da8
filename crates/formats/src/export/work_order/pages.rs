//! The work order for print: a cover, and then a page for each step. It goes by the radio at each
//! end, which is what a crew has before it, and not by the link.

use super::job::{Basis, HopJob, LinkJob, Setting};
use super::{preface, procedure};
use crate::export::changes::{steps, under_floor_in_words, work_in_words};
use crate::export::html::{self, paragraph};
use crate::export::site::{SITE_LABELS, site_cells};
use crate::export::subject::{Extras, Subject};
use crate::export::table::{Cell, Table};
use crate::text::escape;
use skyhop_planner::Figures;
use skyhop_planner::outcome::{Step, Work};
use skyhop_planner::wording::listed;

const STYLE: &str = "body{font-size:9pt;line-height:1.3;max-width:186mm}\
.step{break-before:page;margin-top:4em}h1{font-size:15pt;margin:0;overflow-wrap:anywhere}\
h2{font-size:10pt;margin:.8em 0 .2em}h3{font-size:12pt;margin:1em 0 0}p{margin:.35em 0;overflow-wrap:anywhere}\
table{break-inside:auto}.step table{table-layout:fixed;break-inside:avoid;margin-top:.5em}th,td{padding:1px 5px}\
.step th,.step td{text-align:center}.step tr>:first-child{text-align:left;width:29%}\
.radios td:nth-child(even),.radios th[colspan],.radios th.before{border-left:1px solid #16202a}\
.changed{font-weight:700;background:#e3e8ed;print-color-adjust:exact}.blank td{height:7mm;border-bottom-color:#16202a}\
.box{border:1.5px solid;padding:.35em .6em}ol{margin:0;padding-left:1.6em}li{margin:.2em 0}li::before{content:'☐ '}\
.hop+.hop{break-before:page}@page{margin:12mm}@media print{body,.step{margin:0;padding:0}}";

const SIGNATURES: &str = "<div class=signed><span>Done by</span><span>Date and time</span>\
<span>Checked by</span></div>\n";

const UNRECORDED: &str = "not on record";

/// A line of the table of radios, for the link that a radio sends or the one that it receives.
type Line = (&'static str, Way, fn(&Setting) -> Cell);

#[derive(Clone, Copy)]
enum Way {
    Sent,
    Received,
}

const SETTINGS: [Line; 8] = [
    ("Sends the link", Way::Sent, |setting| {
        setting.link.link_id.as_ref().map_or(Cell::Empty, Cell::text)
    }),
    ("Radio", Way::Sent, |setting| setting.link.radio.as_ref().map_or(Cell::Empty, Cell::text)),
    ("Transmit frequency (MHz)", Way::Sent, |setting| Cell::exact(setting.carrier.freq_mhz)),
    ("Receive frequency (MHz)", Way::Received, |setting| Cell::exact(setting.carrier.freq_mhz)),
    ("Width (MHz)", Way::Sent, |setting| {
        setting.provenance.mark(Figures::WIDTH, Cell::exact(setting.carrier.bandwidth_mhz))
    }),
    ("Polarisation", Way::Sent, |setting| {
        setting.carrier.polarization.map_or(Cell::text(UNRECORDED), Cell::text)
    }),
    ("Transmit power (dBm)", Way::Sent, |setting| {
        setting.provenance.mark(Figures::POWER, Cell::rounded(setting.power_dbm, 1))
    }),
    ("ATPC range (dB)", Way::Sent, |setting| match setting.atpc_db {
        0.0 => Cell::text("off"),
        range_db => Cell::rounded(range_db, 1),
    }),
];

pub(in crate::export) fn pages(subject: &Subject, extras: &Extras) -> String {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let title = format!("Work order: {}", scenario.name);
    let imprint = format!("{}.", extras.imprint());
    let notes = preface::notes(subject).into_iter().map(|note| {
        paragraph(
            if note.is_warning { "illegal" } else { "" },
            &format!("{}.", note.label),
            &note.text,
        )
    });
    let mut body = format!(
        "<section>\n<h1>{}</h1>\n{}{}{}</section>\n",
        escape(&title),
        paragraph("", "", &imprint),
        String::from_iter(notes),
        steps(scenario, solution).without_empty_columns().to_html_if_filled()
    );
    // A page may be handed out alone.
    let heading = paragraph("", &format!("{title}."), &imprint)
        + &preface::warning(subject)
            .map_or_else(String::new, |text| paragraph("box illegal", "", &text));
    for (step, number) in solution.changes.steps.iter().zip(1..) {
        body += &page(subject, step, number, &heading);
    }
    html::document(&title, STYLE, body)
}

fn page(subject: &Subject, step: &Step, number: usize, heading: &str) -> String {
    let hops = HopJob::all(subject, step);
    let place = format!("Step {number} of {}", subject.solution.changes.steps.len());
    let after = (number > 1)
        .then(|| paragraph("", "", &format!("Start only when step {} is done.", number - 1)));
    let together = (hops.len() > 1).then(|| {
        let text = format!(
            "Do them in one window, and go back on all or none, since a link may be under its floor \
             until all are done: {}.",
            listed(hops.iter().map(|hop| &hop.label))
        );
        paragraph("box", &format!("{} hops must change together.", hops.len()), &text)
    });
    let under_floor = (!step.links_under_floor.is_empty()).then(|| {
        let links = under_floor_in_words(&subject.model.scenario, step);
        paragraph("box illegal", "Under their floor after this step:", &format!("{links}."))
    });
    let cautions = String::from_iter([after, together, under_floor].into_iter().flatten());
    let parts = hops.iter().zip(1..).map(|(hop, part)| {
        let share =
            if hops.len() > 1 { format!(", hop {part} of {}", hops.len()) } else { String::new() };
        format!(
            "<div class=hop>\n<h1>{}</h1>\n{heading}{cautions}{}{SIGNATURES}</div>\n",
            escape(&format!("{place}{share}: {}", hop.label)),
            hop_part(subject, hop)
        )
    });
    format!("<section class=step>\n{}</section>\n", String::from_iter(parts))
}

fn hop_part(subject: &Subject, hop: &HopJob) -> String {
    let climb = if hop.work.visit().is_some() { "A climb is needed." } else { "No climb." };
    let work = format!("{} hop: {}.", hop.configuration, work_in_words(hop.work));
    let instructions = procedure::instructions(hop)
        .into_iter()
        .map(|line| format!("<li>{}</li>\n", escape(&line)));
    let radios = hop.pairs.iter().zip(1..).map(|(pair, number)| {
        radios(
            hop,
            pair,
            &if hop.pairs.len() > 1 { format!("Pair {number}") } else { String::new() },
        )
    });
    [
        paragraph("box", climb, &work),
        format!("<h2>What to do</h2>\n<ol>\n{}</ol>\n", String::from_iter(instructions)),
        "<h2>The radios, with what changes in bold</h2>\n".into(),
        radios.collect(),
        "<h2>How to go back</h2>\n".into(),
        paragraph("", "", &procedure::way_back(hop)),
        sites(subject, hop).to_html(),
    ]
    .concat()
}

/// Where the ends are and, for work on the antennas, how they are to stand.
fn sites(subject: &Subject, hop: &HopJob) -> Table {
    const PLACE_LABELS: usize = 3;
    let first = hop.links().find(|link| link.index == hop.first).and_then(LinkJob::latest);
    let provenance = first.map(|setting| setting.provenance).unwrap_or_default();
    let cells = site_cells(hop.home, subject.model.terrain(), hop.first, provenance);
    let is_aimed = hop.work.intersects(Work::INSTALL | Work::MOVE_ANTENNA | Work::CHANGE_ANTENNA);
    let labels = if is_aimed { &SITE_LABELS[1..] } else { &SITE_LABELS[1..PLACE_LABELS] };
    let title = if is_aimed { "The ends, after the work" } else { "The ends" };
    Table::upright(title, hop.end_names(), labels, cells.map(|cells| cells[1..].to_vec()))
}

/// Before and after at end A, and the same at end B. Nothing is written for a line that is empty.
fn row(label: &str, ends: [[Cell; 2]; 2], shows_changes: bool) -> String {
    if ends.iter().flatten().all(|cell| *cell == Cell::Empty) {
        return String::new();
    }
    let cells = ends.map(|cells| {
        let [before, after] = cells.map(|cell| escape(&cell.to_string()));
        let is_changed =
            shows_changes && before != after && !after.is_empty() && before != UNRECORDED;
        format!(
            "<td>{before}</td><td{}>{after}</td>",
            if is_changed { " class=changed" } else { "" }
        )
    });
    format!("<tr><td>{label}</td>{}</tr>\n", cells.concat())
}

fn before_and_after(link: &Option<LinkJob>, figure: fn(&Setting) -> Cell) -> [Cell; 2] {
    let Some(link) = link else { return [Cell::Empty, Cell::Empty] };
    [&link.before, &link.after].map(|setting| setting.as_ref().map_or(Cell::Empty, figure))
}

/// What the radio that receives `link` should read before the step, and after it.
fn levels(link: &LinkJob) -> [Cell; 2] {
    let predicted = link.before.as_ref().map_or(Cell::Empty, |before| {
        let is_assumed = before.provenance.assumed.intersects(Figures::POWER | Figures::GAINS);
        let level = Cell::rounded(before.level_dbm, 1);
        if is_assumed { level.marked("assumed") } else { level }
    });
    let measured = link.measured_dbm().map(|dbm| Cell::rounded(dbm, 1).marked("measured"));
    let expected = link.expected_level().map_or(Cell::Empty, |level| match level.basis {
        Basis::Assumed => Cell::rounded(level.dbm, 1).marked("assumed"),
        Basis::Measured | Basis::Predicted => Cell::rounded(level.dbm, 1),
    });
    [measured.unwrap_or(predicted), expected]
}

fn radios(hop: &HopJob, pair: &[Option<LinkJob>; 2], caption: &str) -> String {
    let at_ends = |way: Way| match way {
        Way::Sent => [&pair[0], &pair[1]],
        Way::Received => [&pair[1], &pair[0]],
    };
    let received = |figure: &dyn Fn(&LinkJob) -> [Cell; 2]| {
        at_ends(Way::Received).map(|link| link.as_ref().map_or([Cell::Empty, Cell::Empty], figure))
    };
    let settings = SETTINGS.into_iter().map(|(label, way, figure)| {
        row(label, at_ends(way).map(|link| before_and_after(link, figure)), true)
    });
    let level_change = |link: &LinkJob| {
        let change_db =
            link.level_change_db().map(|change_db| (10.0 * change_db).round() / 10.0 + 0.0);
        [
            Cell::Empty,
            change_db.map_or(Cell::Empty, |change_db| Cell::Text(format!("{change_db:+.1}"))),
        ]
    };
    let modulation =
        |setting: &Setting| setting.modulation.as_ref().map_or(Cell::Empty, Cell::text);
    let readings = [
        row("Level to expect (dBm)", received(&levels), false),
        row("Change in level (dB)", received(&level_change), false),
        row(
            "Modulation received",
            at_ends(Way::Received).map(|link| before_and_after(link, modulation)),
            false,
        ),
    ];
    let [a, b] = hop.end_names().map(escape);
    format!(
        "<table class=radios><thead><tr><th>{caption}</th><th colspan=2>At {a}</th><th colspan=2>At {b}</th></tr>\n\
         <tr><th></th>{}</tr></thead><tbody>\n{}{}\
         <tr class=blank><td>Level that you read (dBm)</td>{}</tr>\n</tbody></table>\n",
        "<th class=before>Before</th><th>After</th>".repeat(2),
        String::from_iter(settings),
        readings.concat(),
        "<td></td>".repeat(4)
    )
}
