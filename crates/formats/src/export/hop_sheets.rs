//! A sheet for each hop, be it 1+0, 2+0 or XPIC, which prints on one page of A4 or Letter.

use super::assumptions::models;
use super::changes::hop_label;
use super::error::ExportError;
use super::html::{self, SIGNATURES, paragraph, side_by_side};
use super::inspection::{Line, service_lines, signal_lines};
use super::provenance::{FIGURE_MARKS, Provenance};
use super::reasons::Troubles;
use super::site::{SITE_LABELS, site_cells};
use super::subject::{Extras, Subject};
use super::table::{Cell, Table};
use super::tables;
use super::transmitter::{TRANSMITTER_LABELS, transmitter_cells};
use crate::text::escape;
use skyhop_planner::hops::Hop;
use skyhop_planner::network::OwnColumns;
use skyhop_planner::score::Inspection;
use skyhop_planner::{Scenario, Score};

/// They are shared out among its links.
const INTERFERERS_A_SHEET: usize = 6;
const INTERFERERS_A_LINK: usize = 3;
/// More of the user's own text would not fit on the page. The link table has it all.
const MOST_OWN_CHARS: usize = 1_100;

const STYLE: &str = "body{font-size:7.5pt;line-height:1.22;max-width:186mm}\
section{break-after:page;margin-bottom:3em}section:last-of-type{break-after:auto}\
h1{font-size:13pt;margin:0;overflow-wrap:anywhere}h2{font-size:8.5pt;margin:.7em 0 .15em}p{margin:.3em 0;overflow-wrap:anywhere}\
table{font-size:7pt}th,td{padding:.5px 4px}th,td{overflow-wrap:anywhere}td.n{overflow-wrap:normal}\
.pair{display:grid;grid-template-columns:1fr 1fr;gap:0 5mm}svg{display:block;height:44mm}\
.many table{font-size:6pt}.many th,.many td{padding:.5px 2px}.small{font-size:6.3pt}\
@page{margin:11mm}@media print{body,section{margin:0;padding:0}}";

pub(super) fn write(subject: &Subject, extras: &Extras) -> Result<String, ExportError> {
    let (scenario, score) = (&subject.model.scenario, &subject.solution.score);
    let links = scenario.network.links.len();
    let hops = match extras.only_link {
        Some(link) if link >= links => return Err(ExportError::NoSuchLink { link, links }),
        Some(link) => std::slice::from_ref(scenario.hops().of(link)),
        None => scenario.hops().all(),
    };
    let assumptions = paragraph("small", "Assumptions.", &assumptions(subject));
    let troubles = Troubles::of(score);
    let mut body = String::new();
    score.inspect_hops(subject.model, hops, &mut |hop, inspections| {
        let sheet = Sheet { subject, scenario, score, hop, inspections };
        body += &sheet.to_html(extras, &troubles, &assumptions);
    });
    Ok(html::document(&format!("Hop sheets: {}", scenario.name), STYLE, body))
}

fn assumptions(subject: &Subject) -> String {
    let settings = &subject.model.scenario.settings;
    let rows = models(subject.model)
        .rows
        .into_iter()
        .filter(|row| !["Dishes", "Satellite beam", "Dish modems"].contains(&&*row[0].to_string()));
    let mut sentences = vec![format!(
        "Preset {}; k-factor {:.2}; no clutter, reflections or ducting.",
        settings.preset().name(),
        settings.k_factor.unwrap_or(4.0 / 3.0)
    )];
    sentences.extend(rows.map(|row| format!("{}: {}.", row[0], row[1])));
    sentences.push(match settings.fading {
        true => format!(
            "Availability rests on {}. {}",
            settings.climate_in_words(),
            tables::AVAILABILITY_MARKS
        ),
        false => "These settings work out no availability; Operator rules do.".into(),
    });
    sentences.extend(subject.solution.storm.map(|storm| {
        format!("The SINRs and rates are those in a storm of {} mm/h.", storm.peak_mm_h())
    }));
    sentences.push(FIGURE_MARKS.into());
    sentences.join(" ")
}

struct Sheet<'a> {
    subject: &'a Subject<'a>,
    scenario: &'a Scenario,
    score: &'a Score,
    hop: &'a Hop,
    /// Of its links, in their order.
    inspections: Vec<Inspection>,
}

/// Columns whose rows go by their labels. A row that only some have is left empty for the others.
fn merged(columns: Vec<Vec<(Cell, Cell)>>) -> Vec<Vec<Cell>> {
    let count = columns.len();
    let mut rows: Vec<Vec<Cell>> = Vec::new();
    for (column, cells) in columns.into_iter().enumerate() {
        let mut next = 0;
        for (label, cell) in cells {
            let at = rows.iter().position(|row| row[0] == label).unwrap_or_else(|| {
                rows.insert(next, [vec![label], vec![Cell::Empty; count]].concat());
                next
            });
            rows[at][1 + column] = cell;
            next = at + 1;
        }
    }
    rows
}

impl Sheet<'_> {
    /// The link that names the hop.
    fn first(&self) -> usize {
        self.hop.links[0]
    }

    /// "A → B", with the number of its duplex pair where there are several.
    fn way_name(&self, link: usize) -> String {
        let way = if self.hop.goes(link) { "A → B" } else { "B → A" };
        let pairs = &self.hop.pairs;
        match pairs.iter().position(|pair| pair.links().any(|member| member == link)) {
            Some(pair) if pairs.len() > 1 => format!("{way} {}", pair + 1).replace(' ', "\u{a0}"),
            _ => way.into(),
        }
    }

    fn way_names(&self) -> impl Iterator<Item = String> {
        self.inspections.iter().map(|inspection| self.way_name(inspection.receiver))
    }

    fn title(&self) -> String {
        let label = hop_label(self.scenario, self.first());
        match self.hop.pairs.len() {
            1 => label,
            _ => format!("{label}, {}", self.hop.configuration()),
        }
    }

    fn to_html(&self, extras: &Extras, troubles: &Troubles, assumptions: &str) -> String {
        let reasons = self.inspections.iter().zip(self.way_names()).map(|(inspection, name)| {
            let reason = troubles.reason(self.scenario, self.subject.solution, inspection);
            paragraph("", &format!("{name}."), &reason)
        });
        let equipment = self.ends().to_html() + &self.radios().to_html_if_filled();
        let budget = self.budgets("Budget", signal_lines).to_html_if_filled()
            + &self.interferers().to_html();
        let service = self.budgets("Service", service_lines).to_html_if_filled();
        let class = if self.hop.pairs.len() > 1 { " class=many" } else { "" };
        [
            format!("<section{class}>\n<h1>{}</h1>\n", escape(&self.title())),
            paragraph("", &format!("{}.", self.scenario.name), &format!("{}.", extras.imprint())),
            reasons.collect(),
            side_by_side(&equipment, &budget),
            self.profile(extras).unwrap_or_default(),
            side_by_side(&self.availabilities().to_html_if_filled(), &service),
            self.users_text()
                .map_or_else(String::new, |text| paragraph("small", "From your file.", &text)),
            assumptions.into(),
            format!("{SIGNATURES}</section>\n"),
        ]
        .concat()
    }

    fn profile(&self, extras: &Extras) -> Option<String> {
        let first = self.inspections.first().filter(|first| first.receiver == self.first())?;
        let path = first.path.as_ref()?;
        let picture = extras.profile_svg.map(|draw| draw(self.first(), path)).unwrap_or_default();
        let words = tables::clearance_in_words(self.scenario, self.first(), path);
        Some(format!(
            "<h2>Path profile</h2>\n{picture}{}",
            paragraph("", "", &words.unwrap_or_default())
        ))
    }

    fn ends(&self) -> Table {
        let provenance = Provenance::of(self.scenario, self.score, self.first());
        let sites =
            site_cells(self.scenario, self.subject.model.terrain(), self.first(), provenance);
        Table::upright("Ends", ["A", "B"], &SITE_LABELS, sites)
    }

    fn radios(&self) -> Table {
        let links = self.inspections.iter().map(|inspection| inspection.receiver);
        let columns = links.map(|link| transmitter_cells(self.scenario, self.score, link));
        Table::upright("Radios", self.way_names(), &TRANSMITTER_LABELS, columns)
    }

    /// Some lines of each link's budget. The ends and the radios have the angles and the names.
    fn budgets(
        &self,
        title: &str,
        lines: fn(&Scenario, &Score, &Inspection) -> Vec<Line>,
    ) -> Table {
        let column = |inspection: &Inspection| {
            let lines = lines(self.scenario, self.score, inspection).into_iter();
            let lines =
                lines.filter(|(_, value, unit)| *value != Cell::Empty && !["°", ""].contains(unit));
            lines
                .map(|(name, value, unit)| (Cell::Text(format!("{name} ({unit})")), value))
                .collect()
        };
        let rows = merged(self.inspections.iter().map(column).collect());
        Table::new(title, [String::new()].into_iter().chain(self.way_names()), rows)
    }

    /// Links with other radios or widths have rows of their own.
    fn availabilities(&self) -> Table {
        let column = |inspection: &Inspection| {
            let cells = inspection.modulations.iter().map(|step| {
                let label = Cell::Text(format!("{}, {:.0} Mbit/s", step.name, step.rate_mbps));
                let [availability, _] = tables::availability_cells(&step.availability);
                (label, availability)
            });
            cells.collect()
        };
        Table::new(
            "Availability by modulation (% of the year)",
            ["Modulation".into()].into_iter().chain(self.way_names()),
            merged(self.inspections.iter().map(column).collect()),
        )
    }

    fn interferers(&self) -> Table {
        let most = INTERFERERS_A_SHEET.div_ceil(self.hop.links.len()).min(INTERFERERS_A_LINK);
        let rows = self.inspections.iter().zip(self.way_names()).flat_map(|(inspection, name)| {
            let mut rows = tables::interferers(self.scenario, self.score, inspection).rows;
            rows.resize(
                rows.len().clamp(1, most),
                vec![Cell::text("none"), Cell::Empty, Cell::Empty],
            );
            rows.into_iter()
                .map(move |row| [&[Cell::Text(name.replace(' ', "\u{a0}"))], &row[..3]].concat())
        });
        Table::new("Worst interferers", ["Into", "From", "I/N (dB)", "Offset (MHz)"], rows)
    }

    /// The user's own columns, of the links and the two stations.
    fn users_text(&self) -> Option<String> {
        let network = &self.scenario.network;
        let first = &network.links[self.first()];
        let of_links = self.hop.links.iter();
        let mut owners: Vec<(String, &OwnColumns)> =
            of_links.map(|&link| (self.way_name(link), &network.links[link].own_columns)).collect();
        if owners.len() > 1 && owners.iter().all(|(_, cells)| **cells == first.own_columns) {
            owners = vec![("Hop".into(), &first.own_columns)];
        }
        for (name, end) in [("A", first.tx), ("B", first.rx)] {
            owners.push((name.into(), &network.stations[end.station].own_columns));
        }
        let parts =
            owners.into_iter().filter(|(_, cells)| !cells.is_empty()).map(|(owner, cells)| {
                let cells = cells.iter().map(|(title, text)| format!("{title} {text}"));
                format!("{owner}: {}.", Vec::from_iter(cells).join("; "))
            });
        let text = Some(parts.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())?;
        Some(match text.char_indices().nth(MOST_OWN_CHARS) {
            Some((end, _)) => format!("{}… The link table has the rest.", &text[..end]),
            None => text,
        })
    }
}
