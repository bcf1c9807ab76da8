//! The tables of a plan, as the page, the command line and the report all show them.

pub use super::availability::{AVAILABILITY_MARKS, availability_cells, availability_note};
pub use super::changes::{changed_links, changes, order_in_words, removals, shortfalls, steps};
pub use super::coordination::{disturbances, disturbed, disturbing};
pub use super::evidence::{
    agreement_in_words, decisive, fit_in_words, guesses, levels, of_evidence, worth_finding,
};
pub use super::inspection::{budget, interferers, modulations};
pub use super::provenance::FIGURE_MARKS;
pub use super::published::published;
pub use super::reasons::{clearance_in_words, reason};
pub use super::traffic::{
    deliveries, failures, loads, of_traffic, ranked_failures, siting, traffic,
};

use super::provenance::Provenance;
use super::table::{Cell, Table};
use super::transmitter::radio_cell;
use skyhop_planner::score::{Effect, Interferer, Reception, Segment};
use skyhop_planner::settings::{Method, SPECS, Settings};
use skyhop_planner::{Figures, Scenario, Score, Solution};

/// [`Solution::conclusion`], then the verdict on any new hops beside live ones, and what it all rests on.
pub fn conclusion(scenario: &Scenario, solution: &Solution) -> Vec<String> {
    let coordination = solution.coordination.iter().flat_map(|new_hops| new_hops.verdict(scenario));
    let evidence = super::evidence::in_words(scenario, solution);
    solution.conclusion(scenario).into_iter().chain(coordination).chain(evidence).collect()
}

/// The headings of [`reception_cells`].
pub fn reception_columns(settings: &Settings) -> Vec<&'static str> {
    let always = ["SINR (dB)", "I/N (dB)", "Shannon (Mbit/s)", "Modem (Mbit/s)", "Modulation"];
    let fading = ["Fade margin (dB)", "Rain 0.01 % (dB)", "Availability (%)", "Outage (min/year)"];
    let carrier =
        ["Carrier (MHz)", "Width (MHz)"].into_iter().chain(settings.polarization.then_some("Pol."));
    carrier.chain(always).chain(fading.into_iter().filter(|_| settings.fading)).collect()
}

pub fn reception_cells(settings: &Settings, reception: Option<&Reception>) -> Vec<Cell> {
    let Some(reception) = reception else {
        return vec![Cell::Empty; reception_columns(settings).len()];
    };
    let mut cells =
        vec![Cell::exact(reception.carrier.freq_mhz), Cell::exact(reception.carrier.bandwidth_mhz)];
    cells.extend(
        settings
            .polarization
            .then(|| reception.carrier.polarization.map_or(Cell::Empty, Cell::text)),
    );
    cells.extend([
        Cell::rounded(reception.sinr_db, 2),
        Cell::rounded(reception.i_over_n_db, 1),
        Cell::rounded(reception.shannon_mbps, 1),
        Cell::rounded(reception.modem_mbps, 1),
        Cell::text(reception.modulation.as_deref().unwrap_or("none")),
    ]);
    if let Some(fading) = &reception.fading {
        cells.extend([Cell::rounded(fading.margin_db, 1), Cell::rounded(fading.rain_001_db, 1)]);
        cells.extend(availability_cells(&fading.availability));
    }
    cells
}

/// The headings of [`particular_cells`].
const PARTICULARS: [&str; 8] = [
    "Id",
    "Radio",
    "ATPC (dB)",
    "Target (%)",
    "Level (dBm)",
    "Measured today (dBm)",
    "Assumed",
    "Fitted",
];

/// What only some networks state of a link.
fn particular_cells(
    scenario: &Scenario,
    score: &Score,
    index: usize,
) -> impl Iterator<Item = Cell> {
    let link = &scenario.network.links[index];
    let level_dbm = link.measured_dbm.and(score.levels_dbm.get(index).copied().flatten());
    let cells = [
        link.link_id.as_ref().map_or(Cell::Empty, Cell::text),
        radio_cell(scenario, score, index),
        Cell::rounded(Some(score.atpc_db(scenario, index)).filter(|&range_db| range_db > 0.0), 1),
        Cell::exact(link.target_pct),
        Cell::rounded(level_dbm, 1),
        Cell::rounded(link.measured_dbm, 1),
    ];
    cells.into_iter().chain(Provenance::of(scenario, score, index).cells())
}

/// A row for each link. Its last columns show only where some link has something in them.
pub fn links(scenario: &Scenario, score: &Score) -> Table {
    let (network, settings) = (&scenario.network, &scenario.settings);
    let has_bands = scenario.bands().all().len() > 1;
    let has_floors = settings.has_floors();
    let rows =
        network.links.iter().zip(&score.links).enumerate().map(|(index, (link, reception))| {
            let floor_db = score.service(index).map(|own| own.required_sinr_db);
            let power = Cell::rounded(score.power_dbw(scenario, index), 1);
            let power = Provenance::of(scenario, score, index).mark(Figures::POWER, power);
            let service = [power, Cell::rounded(floor_db, 2)];
            let names =
                [link.tx, link.rx].map(|end| Cell::text(&network.stations[end.station].name));
            let band = has_bands.then(|| Cell::exact(link.band().ghz()));
            names
                .into_iter()
                .chain(band)
                .chain(reception_cells(settings, reception.as_ref()))
                .chain(service.into_iter().filter(|_| has_floors))
                .chain(particular_cells(scenario, score, index))
                .collect()
        });
    let columns = ["From", "To"].into_iter().chain(has_bands.then_some("Band (GHz)"));
    let service = ["Power (dBW)", "Floor (dB)"].into_iter().filter(|_| has_floors);
    let always = Vec::from_iter(columns.chain(reception_columns(settings)).chain(service));
    Table::new("Links", always.iter().chain(&PARTICULARS), rows)
        .without_empty_columns_from(always.len())
}

pub fn dishes(scenario: &Scenario, score: &Score) -> Table {
    let (network, settings) = (&scenario.network, &scenario.settings);
    let rows =
        network.dish_stations().into_iter().zip(&score.dishes).map(|(station, reception)| {
            [Cell::text(&network.stations[station].name)]
                .into_iter()
                .chain(reception_cells(settings, Some(reception)))
                .collect()
        });
    Table::new("Dishes", ["Station"].into_iter().chain(reception_columns(settings)), rows)
}

/// The plans of a solution side by side, each with its name.
pub fn named_plans<'a>(
    settings: &Settings,
    solution: &'a Solution,
    own_name: &'a str,
) -> Vec<(&'a str, &'a Score)> {
    let paper = solution
        .paper
        .as_ref()
        .filter(|paper| settings.method != Method::Paper || **paper != solution.score);
    let in_use = solution
        .in_use
        .as_ref()
        .filter(|in_use| own_name != "In use" || **in_use != solution.score);
    let others = [in_use.map(|score| ("In use", score)), paper.map(|score| ("Paper", score))];
    others.into_iter().flatten().chain([(own_name, &solution.score)]).collect()
}

fn efficiency(rate_mbps: f64, spectrum_mhz: f64) -> Cell {
    Cell::rounded((spectrum_mhz > 0.0).then(|| rate_mbps / spectrum_mhz), 2)
}

type Figure<T> = (&'static str, fn(&T) -> Cell);

const SEGMENT_FIGURES: [Figure<Segment>; 6] = [
    ("carriers", |segment| Cell::exact(segment.carriers as f64)),
    ("spectrum (MHz)", |segment| Cell::rounded(segment.spectrum_mhz, 1)),
    ("mean SINR (dB)", |segment| Cell::rounded(segment.mean_sinr_db, 2)),
    ("worst SINR (dB)", |segment| Cell::rounded(segment.worst_sinr_db, 2)),
    ("sum-rate (Mbit/s)", |segment| Cell::rounded(segment.rate_mbps, 1)),
    ("efficiency (bit/s/Hz)", |segment| efficiency(segment.rate_mbps, segment.spectrum_mhz)),
];

/// The paper's Table II for this network.
pub fn step_1(step_1: &Score) -> Table {
    let assignment = step_1
        .dishes
        .iter()
        .map(|dish| dish.carrier.freq_mhz.to_string())
        .collect::<Vec<_>>()
        .join(", ");
    let rows = SEGMENT_FIGURES.iter().map(|(label, figure)| {
        vec![Cell::text(format!("Satellite {label}")), figure(&step_1.satellite)]
    });
    let rows =
        [vec![Cell::text("Assignment (MHz)"), Cell::text(assignment)]].into_iter().chain(rows);
    Table::new(
        "This network after step 1, with no link on air (as in Table II)",
        ["Figure", "Value"],
        rows,
    )
}

/// The paper's Table III for this network, with a column for each plan.
pub fn comparison(plans: &[(&str, &Score)]) -> Table {
    const TOTALS: [Figure<Score>; 8] = [
        ("Total spectrum (MHz)", |score| Cell::rounded(score.spectrum_mhz, 1)),
        ("Total sum-rate (Mbit/s)", |score| Cell::rounded(score.total_mbps(), 1)),
        ("Total efficiency (bit/s/Hz)", |score| efficiency(score.total_mbps(), score.spectrum_mhz)),
        ("Total by Shannon (Mbit/s)", |score| {
            Cell::rounded(score.terrestrial.shannon_mbps + score.satellite.shannon_mbps, 1)
        }),
        ("Total by the modems (Mbit/s)", |score| {
            Cell::rounded(score.terrestrial.modem_mbps + score.satellite.modem_mbps, 1)
        }),
        ("Links on air", |score| Cell::exact(score.links.iter().flatten().count() as f64)),
        ("Violations", |score| Cell::exact(score.violations.len() as f64)),
        ("Links that fail", |score| Cell::exact(score.impairments.len() as f64)),
    ];
    let row = |label: String, figure: &dyn Fn(&Score) -> Cell| {
        [Cell::Text(label)]
            .into_iter()
            .chain(plans.iter().map(|(_, score)| figure(score)))
            .collect()
    };
    let mut rows: Vec<Vec<Cell>> = SEGMENT_FIGURES
        .iter()
        .map(|(label, figure)| {
            row(format!("Terrestrial {label}"), &|score| figure(&score.terrestrial))
        })
        .collect();
    if plans.iter().any(|(_, score)| !score.dishes.is_empty()) {
        rows.extend(SEGMENT_FIGURES.iter().map(|(label, figure)| {
            row(format!("Satellite {label}"), &|score| figure(&score.satellite))
        }));
    }
    rows.extend(TOTALS.iter().map(|(label, figure)| row((*label).into(), figure)));
    Table::new(
        "This network's plans side by side (as in Table III)",
        ["Figure"].into_iter().chain(plans.iter().map(|(name, _)| *name)),
        rows,
    )
}

/// Clear sky against rain. `None` unless fading is on.
pub fn weather(settings: &Settings, score: &Score) -> Option<Table> {
    score.terrestrial.rain_rate_mbps?;
    let rows = |name: &str, segment: &Segment, receptions: Vec<&Reception>| {
        let in_rain = || receptions.iter().filter_map(|reception| reception.fading);
        let worst_db = in_rain().map(|fading| fading.rain_sinr_db).reduce(f64::min);
        [
            vec![
                Cell::text(format!("{name} sum-rate (Mbit/s)")),
                Cell::rounded(segment.rate_mbps, 1),
                Cell::rounded(segment.rain_rate_mbps, 1),
            ],
            vec![
                Cell::text(format!("{name} worst SINR (dB)")),
                Cell::rounded(segment.worst_sinr_db, 2),
                Cell::rounded(worst_db, 2),
            ],
        ]
    };
    let satellite = rows("Satellite", &score.satellite, score.dishes.iter().collect())
        .into_iter()
        .filter(|_| !score.dishes.is_empty());
    let rows = rows("Terrestrial", &score.terrestrial, score.links.iter().flatten().collect())
        .into_iter()
        .chain(satellite);
    let rain = format!("Rain, {} % of the year", settings.rain_time_pct);
    Some(Table::new(
        "Clear sky against rain, each receiver in its own fade",
        ["Figure", "Clear sky", &rain],
        rows,
    ))
}

/// Each receiver's I/N against the criterion. `interferers` is from [`Score::worst_interferers`].
pub fn interference(scenario: &Scenario, score: &Score, interferers: &[Vec<Interferer>]) -> Table {
    let (network, settings) = (&scenario.network, &scenario.settings);
    let links = score.links.iter().enumerate().map(|(link, reception)| {
        (network.link_name(link), reception.as_ref(), settings.criterion_db)
    });
    let dish_criterion_db = settings.dish_max_i_over_n_db.unwrap_or(settings.criterion_db);
    let dishes = network.dish_stations().into_iter().zip(&score.dishes);
    let dishes = dishes.map(|(station, reception)| {
        (format!("Dish at {}", network.stations[station].name), Some(reception), dish_criterion_db)
    });
    let rows = links.chain(dishes).zip(interferers).filter_map(
        |((name, reception, criterion_db), interferers)| {
            let reception = reception?;
            let worst = interferers.iter().map(|source| {
                format!("{} ({:.1} dB)", network.link_name(source.link), source.i_over_n_db)
            });
            Some(vec![
                Cell::Text(name),
                Cell::exact(reception.carrier.freq_mhz),
                Cell::rounded(reception.i_over_n_db, 1),
                Cell::rounded(reception.degradation_db(), 2),
                Cell::exact(criterion_db),
                Cell::text(
                    if reception.i_over_n_db.is_some_and(|level_db| level_db > criterion_db) {
                        "over"
                    } else {
                        "met"
                    },
                ),
                Cell::Text(worst.collect::<Vec<_>>().join("; ")),
            ])
        },
    );
    let columns = [
        "Receiver",
        "Carrier (MHz)",
        "I/N (dB)",
        "Degradation (dB)",
        "Criterion (dB)",
        "Verdict",
        "Worst interferers (I/N)",
    ];
    Table::new("Interference", columns, rows)
}

pub fn violations(score: &Score) -> Table {
    let rows = score.violations.iter().map(|violation| {
        [violation.rule.title(), &violation.message, violation.rule.remedy()].map(Cell::text).into()
    });
    Table::new("Violations", ["Rule", "Where", "What would help"], rows)
}

/// The links and dishes that fail, in the order of [`Score::failures`].
pub fn impairments(scenario: &Scenario, score: &Score) -> Table {
    let failures = score.failures(scenario).into_iter().flat_map(|(_, group)| group);
    let rows = failures.map(|own| {
        let reception = score.links.get(own.receiver).and_then(Option::as_ref);
        let availability = reception.and_then(|own| own.fading).map(|own| own.availability);
        let effect = match availability.filter(|_| own.effect == Effect::MissesAvailability) {
            Some(availability) => {
                format!("is up for {} % of the year", availability_cells(&availability)[0])
            }
            None => "carries nothing".into(),
        };
        [&own.name(scenario), &effect, own.cause.title(), own.cause.remedy()].map(Cell::text).into()
    });
    Table::new("Links that fail", ["Link", "How", "Cause", "What would help"], rows)
}

/// A row for each band.
pub fn bands(scenario: &Scenario, score: &Score) -> Table {
    let plans = scenario.bands();
    let rows = plans.all().iter().map(|plan| {
        let is_member =
            |link: usize| link < score.links.len() && plans.of_link(link).band() == plan.band();
        let segment = score.segment_of(is_member);
        vec![
            Cell::text(plan.name().trim_end_matches(" GHz")),
            Cell::exact((0..score.links.len()).filter(|&link| is_member(link)).count() as f64),
            Cell::exact(segment.carriers as f64),
            Cell::rounded(segment.spectrum_mhz, 1),
            Cell::rounded(segment.rate_mbps, 1),
            Cell::rounded(segment.worst_sinr_db, 2),
            Cell::exact(
                score.impairments.iter().filter(|own| is_member(own.receiver)).count() as f64
            ),
        ]
    });
    let columns = [
        "Band (GHz)",
        "Links",
        "Carriers",
        "Spectrum (MHz)",
        "Sum-rate (Mbit/s)",
        "Worst SINR (dB)",
        "Links that fail",
    ];
    Table::new("The links by band", columns, rows.filter(|_| plans.all().len() > 1))
}

pub fn settings(settings: &Settings) -> Table {
    let rows = SPECS.iter().map(|spec| {
        [spec.group, spec.label, spec.key, &spec.value_in(settings), spec.unit]
            .map(Cell::text)
            .into()
    });
    Table::new(
        &format!("Settings (preset {})", settings.preset().name()),
        ["Group", "Setting", "Key", "Value", "Unit"],
        rows,
    )
}
