//! What the command prints for people to read.

use comfy_table::{CellAlignment, presets};
use skyhop_formats::export::{Table, tables};
use skyhop_planner::settings::{Input, Preset, SPECS};
use skyhop_planner::{Scenario, Solution};

/// The JSON and the workbook have them all.
const EVIDENCE_ROWS: usize = 10;

/// Names come from files, and a control character in one would steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn laid_out(table: &Table) -> String {
    let mut text = comfy_table::Table::new();
    text.load_preset(presets::NOTHING).set_header(&table.columns);
    text.add_rows(table.rows.iter().map(|row| row.iter().map(|cell| printable(&cell.to_string()))));
    for (index, column) in text.column_iter_mut().enumerate() {
        column.set_cell_alignment(if table.is_numeric(index) {
            CellAlignment::Right
        } else {
            CellAlignment::Left
        });
    }
    format!("{}\n{}\n\n", table.title, text.trim_fmt())
}

pub fn solution(scenario: &Scenario, solution: &Solution, plan_name: &str) -> String {
    let (settings, score) = (&scenario.settings, &solution.score);
    let all = [
        Some(tables::links(scenario, score)),
        Some(tables::dishes(scenario, score)),
        solution.step_1.as_ref().map(tables::step_1),
        Some(tables::comparison(&tables::named_plans(settings, solution, plan_name))),
        Some(tables::bands(scenario, score)),
        tables::weather(settings, score),
        Some(tables::impairments(scenario, score)),
        Some(tables::shortfalls(scenario, solution)),
        Some(tables::disturbed(scenario, solution)),
        Some(tables::disturbing(scenario, solution)),
    ];
    let traffic = tables::of_traffic(&scenario.network, solution);
    let evidence = tables::of_evidence(scenario, solution, EVIDENCE_ROWS);
    let mut text: String = all
        .iter()
        .flatten()
        .chain(&traffic)
        .chain(&evidence)
        .filter(|table| !table.rows.is_empty())
        .map(laid_out)
        .collect();
    if settings.fading {
        text += &format!("{}\n", tables::availability_note(settings));
    }
    if solution.in_use.is_some() && settings.has_floors() {
        text.extend(tables::order_in_words(scenario, solution).map(|order| order + "\n"));
    }
    let verdict: Vec<String> =
        tables::conclusion(scenario, solution).iter().map(|line| printable(line)).collect();
    // A script that looks for "legal" must not find it in "not legal".
    let verdict = verdict.join("\n").replacen(
        "is not legal: ",
        "is NOT LEGAL, with ",
        usize::from(!score.is_legal()),
    );
    text + &format!("Total {:.1} Mbit/s. {verdict}\n", score.total_mbps())
}

/// This is `docs/settings.md`.
pub fn settings_page() -> String {
    let mut page = String::from(
        "# Settings\n\nEach is a field under Settings on the page and a key for `--set \
         KEY=VALUE`. A preset is only a set of\ndefaults. \"The same\" is as in the column to \
         its left. `skyhop settings` prints this page.\n",
    );
    for group in SPECS.chunk_by(|a, b| a.group == b.group) {
        page += &format!(
            "\n## {}\n\n| Key | Takes | `paper` | `field` | `operator` | Meaning \
             |\n|---|---|---|---|---|---|\n",
            group[0].group
        );
        for spec in group {
            let takes = match (spec.input, &spec.range) {
                (Input::Switch, _) => "on, off".into(),
                (Input::Choice(names), _) => names.join(", "),
                (_, Some(range)) => format!("{} to {}", range.start(), range.end()),
                (_, None) => String::new(),
            };
            let [paper, field, operator] = [Preset::Paper, Preset::Field, Preset::Operator]
                .map(|preset| spec.default_in(preset));
            let [field, operator] = [(field, paper), (operator, field)]
                .map(|(own, before)| if own == before { "the same" } else { own });
            let takes = format!("{takes} {}", spec.unit);
            page += &format!(
                "| `{}` | {} | {paper} | {field} | {operator} | {}. {} |\n",
                spec.key,
                takes.trim(),
                spec.label,
                spec.help
            );
        }
    }
    page
}
