//! A sheet for each hop, which prints on one page of A4 or Letter.

use super::assumptions::models;
use super::subject::{Extras, Subject};
use super::table::{Cell, Table};
use super::{html, tables};
use crate::text::escape;
use skyhop_planner::network::{Link, Network, OwnColumns};
use skyhop_planner::score::{Inspection, PathView};
use skyhop_planner::{Scenario, Score};
use std::collections::BTreeMap;

const INTERFERERS_A_WAY: usize = 3;
/// More of the user's own text would not fit on the page. The link table has it all.
const MOST_OWN_CHARS: usize = 1_100;

const STYLE: &str = "body{font-size:7.5pt;line-height:1.22;max-width:186mm}\
section{break-after:page;margin-bottom:3em}section:last-of-type{break-after:auto}\
h1{font-size:13pt;margin:0;overflow-wrap:anywhere}h2{font-size:8.5pt;margin:.7em 0 .15em}p{margin:.3em 0;overflow-wrap:anywhere}\
table{font-size:7pt}th,td{padding:.5px 4px}th,td{overflow-wrap:anywhere}td.n{white-space:nowrap}\
.pair{display:grid;grid-template-columns:1fr 1fr;gap:0 5mm}svg{display:block;height:50mm}\
.small{font-size:6.3pt}.signed{display:flex;gap:8mm;margin-top:7mm}.signed span{flex:1;border-top:1px solid}\
@page{margin:11mm}@media print{body,section{margin:0;padding:0}}";

/// Each link with its return, if it has one: the next in the list that runs the other way in its band.
fn hops(network: &Network) -> Vec<Vec<usize>> {
    let mut hops: Vec<Vec<usize>> = Vec::new();
    let mut unpaired: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, link) in network.links.iter().enumerate() {
        let awaited = unpaired
            .get_mut(&(link.rx.station, link.tx.station, link.band()))
            .filter(|hops| !hops.is_empty());
        match awaited {
            Some(waiting) => hops[waiting.remove(0)].push(index),
            None => {
                unpaired
                    .entry((link.tx.station, link.rx.station, link.band()))
                    .or_default()
                    .push(hops.len());
                hops.push(vec![index]);
            }
        }
    }
    hops
}

pub(super) fn write(subject: &Subject, extras: &Extras) -> String {
    let scenario = &subject.model.scenario;
    let assumptions = assumptions(subject);
    let wanted = hops(&scenario.network)
        .into_iter()
        .filter(|links| extras.only_link.is_none_or(|link| links.contains(&link)));
    let sheets = wanted.map(|links| {
        let ways = links
            .iter()
            .filter_map(|&link| subject.solution.score.inspect(subject.model, link))
            .collect();
        Sheet { subject, scenario, score: &subject.solution.score, first: links[0], ways }
            .to_html(extras, &assumptions)
    });
    html::document(&format!("Hop sheets: {}", scenario.name), STYLE, &sheets.collect::<String>())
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
    sentences.join(" ")
}

struct Sheet<'a> {
    subject: &'a Subject<'a>,
    scenario: &'a Scenario,
    score: &'a Score,
    /// The link that names the hop.
    first: usize,
    /// That link's inspection, and its return's.
    ways: Vec<Inspection>,
}

fn paragraph(class: &str, lead: &str, text: &str) -> String {
    format!("<p class=\"{class}\"><b>{}</b> {}</p>\n", escape(lead), escape(text))
}

impl Sheet<'_> {
    fn link(&self, link: usize) -> &Link {
        &self.scenario.network.links[link]
    }

    fn way_names(&self) -> impl Iterator<Item = &'static str> {
        self.ways.iter().map(|way| if way.receiver == self.first { "A → B" } else { "B → A" })
    }

    fn path(&self) -> Option<&PathView> {
        self.ways.first().filter(|way| way.receiver == self.first)?.path.as_ref()
    }

    fn to_html(&self, extras: &Extras, assumptions: &str) -> String {
        let network = &self.scenario.network;
        let reasons = self.ways.iter().zip(self.way_names()).map(|(way, name)| {
            paragraph(
                "",
                &format!("{name}."),
                &tables::reason(self.scenario, self.subject.solution, way),
            )
        });
        let profile = self.path().map(|path| {
            let picture = extras.profile_svg.map(|draw| draw(self.first, path)).unwrap_or_default();
            let words =
                tables::clearance_in_words(self.scenario, self.first, path).unwrap_or_default();
            format!("<h2>Path profile</h2>\n{picture}{}", paragraph("", "", &words))
        });
        let filled =
            |table: Table| if table.rows.is_empty() { String::new() } else { table.to_html() };
        let pair = |left: String, right: String| {
            format!("<div class=pair><div>{left}</div><div>{right}</div></div>\n")
        };
        [
            format!("<section>\n<h1>{}</h1>\n", escape(&network.hop_name(self.first))),
            paragraph("", &format!("{}.", self.scenario.name), &format!("{}.", extras.imprint())),
            reasons.collect(),
            pair(filled(self.ends()) + &filled(self.radios()), filled(self.budgets())),
            profile.unwrap_or_default(),
            pair(filled(self.availabilities()), self.interferers().to_html()),
            self.own_columns().map_or_else(String::new, |text| paragraph("small", "From your file.", &text)),
            paragraph("small", "Assumptions.", assumptions),
            "<div class=signed><span>Prepared by</span><span>Checked by</span><span>Date</span></div>\n</section>\n".into(),
        ]
        .concat()
    }

    /// Labels down the side, and a column for each of `columns`.
    fn upright<const N: usize>(
        title: &str,
        headings: Vec<&str>,
        labels: [&str; N],
        columns: Vec<[Cell; N]>,
    ) -> Table {
        let row = |(at, label): (usize, &&str)| {
            [Cell::text(label)]
                .into_iter()
                .chain(columns.iter().map(|cells| cells[at].clone()))
                .collect()
        };
        Table::new(title, [""].into_iter().chain(headings), labels.iter().enumerate().map(row))
    }

    fn ends(&self) -> Table {
        let link = self.link(self.first);
        let settings = &self.scenario.settings;
        let ends = [link.tx, link.rx];
        let stations = ends.map(|end| &self.scenario.network.stations[end.station]);
        let grounds_m = stations.map(|own| {
            own.ground_m.or(own.ground_over(self.subject.model.terrain())).unwrap_or(0.0)
        });
        let heights_m = ends.map(|end| settings.height_m.unwrap_or(end.height_m));
        let column = |end: usize| {
            let far =
                stations[1 - end].place().at_altitude(grounds_m[1 - end] + heights_m[1 - end]);
            let look = stations[end].place().look_at(grounds_m[end] + heights_m[end], far);
            [
                Cell::text(&stations[end].name),
                Cell::rounded(stations[end].lat_deg, 6),
                Cell::rounded(stations[end].lon_deg, 6),
                Cell::rounded(grounds_m[end], 1),
                Cell::rounded(heights_m[end], 1),
                Cell::azimuth(look.azimuth_deg, 2),
                Cell::rounded(look.elevation_deg, 2),
                Cell::rounded(settings.gain_dbi.unwrap_or(ends[end].gain_dbi), 1),
            ]
        };
        let labels = [
            "Station",
            "Latitude (° north)",
            "Longitude (° east)",
            "Ground (m above sea)",
            "Antenna height (m above ground)",
            "Azimuth (° from true north)",
            "Tilt (°, up is positive)",
            "Antenna gain (dBi)",
        ];
        Self::upright("Ends", vec!["A", "B"], labels, vec![column(0), column(1)])
    }

    fn radios(&self) -> Table {
        let column = |way: &Inspection| {
            let reception = self.score.of_receiver(way.receiver);
            let carrier = reception.map(|own| own.carrier);
            let polarization =
                carrier.and_then(|own| own.polarization).or(self.link(way.receiver).polarization);
            let power_dbm = way.budget.power_dbw + 30.0;
            [
                carrier.map_or(Cell::text("not planned"), |own| Cell::exact(own.freq_mhz)),
                Cell::exact(carrier.map(|own| own.bandwidth_mhz)),
                polarization.map_or(Cell::text("not set"), Cell::text),
                Cell::rounded(power_dbm, 1),
                Cell::rounded(power_dbm + way.budget.tx_gain_dbi, 1),
                reception.map_or(Cell::Empty, |own| {
                    Cell::text(own.modulation.as_deref().unwrap_or("none"))
                }),
            ]
        };
        let labels = [
            "Channel (MHz)",
            "Width (MHz)",
            "Polarisation",
            "Power into the antenna (dBm)",
            "EIRP (dBm)",
            "Modulation in clear sky",
        ];
        Self::upright(
            "Radios",
            self.way_names().collect(),
            labels,
            self.ways.iter().map(column).collect(),
        )
    }

    /// A line that only one way has is left empty for the other.
    fn budgets(&self) -> Table {
        let mut rows: Vec<Vec<Cell>> = Vec::new();
        for (column, way) in self.ways.iter().enumerate() {
            let mut next = 0;
            for line in tables::budget(self.scenario, self.score, way)
                .rows
                .into_iter()
                .filter(|line| line[2] != Cell::text("°"))
            {
                let label = Cell::Text(format!("{} ({})", line[0], line[2]));
                let at = rows.iter().position(|row| row[0] == label).unwrap_or_else(|| {
                    rows.insert(next, [vec![label], vec![Cell::Empty; self.ways.len()]].concat());
                    next
                });
                rows[at][1 + column] = line[1].clone();
                next = at + 1;
            }
        }
        Table::new("Budget", [""].into_iter().chain(self.way_names()), rows)
    }

    fn availabilities(&self) -> Table {
        let steps = self.ways.iter().map(|way| &way.modulations).find(|steps| !steps.is_empty());
        let rows = steps.into_iter().flatten().enumerate().map(|(at, step)| {
            let of_way = |way: &Inspection| {
                way.modulations.get(at).map_or(Cell::Empty, |own| {
                    tables::availability_cells(&own.availability)[0].clone()
                })
            };
            [Cell::text(&step.name), Cell::rounded(step.rate_mbps, 0)]
                .into_iter()
                .chain(self.ways.iter().map(of_way))
                .collect()
        });
        Table::new(
            "Availability by modulation (% of the year)",
            ["Modulation", "Mbit/s"].into_iter().chain(self.way_names()),
            rows,
        )
    }

    fn interferers(&self) -> Table {
        let rows = self.ways.iter().zip(self.way_names()).flat_map(|(way, name)| {
            let mut rows = tables::interferers(self.scenario, self.score, way).rows;
            rows.resize(
                rows.len().clamp(1, INTERFERERS_A_WAY),
                vec![Cell::text("none"), Cell::Empty, Cell::Empty],
            );
            rows.into_iter()
                .map(move |row| [&[Cell::Text(name.replace(' ', "\u{a0}"))], &row[..3]].concat())
        });
        Table::new("Worst interferers", ["Into", "From", "I/N (dB)", "Offset (MHz)"], rows)
    }

    fn own_columns(&self) -> Option<String> {
        let link = self.link(self.first);
        let of_ways = self.ways.iter().map(|way| &self.link(way.receiver).own_columns);
        let of_ends =
            [link.tx, link.rx].map(|end| &self.scenario.network.stations[end.station].own_columns);
        let mut owners: Vec<(&str, &OwnColumns)> =
            self.way_names().zip(of_ways).chain(["A", "B"].into_iter().zip(of_ends)).collect();
        if self.ways.len() == 2 && owners[0].1 == owners[1].1 {
            owners.remove(0);
            owners[0].0 = "Hop";
        }
        let parts =
            owners.into_iter().filter(|(_, cells)| !cells.is_empty()).map(|(owner, cells)| {
                format!(
                    "{owner}: {}.",
                    Vec::from_iter(cells.iter().map(|(title, text)| format!("{title} {text}")))
                        .join("; ")
                )
            });
        let text = Some(parts.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())?;
        Some(match text.char_indices().nth(MOST_OWN_CHARS) {
            Some((end, _)) => format!("{}… The link table has the rest.", &text[..end]),
            None => text,
        })
    }
}
