//! What the command prints for people to read.

use comfy_table::{CellAlignment, presets};
use skyhop_formats::export::{Table, tables};
use skyhop_planner::settings::{Input, Preset, SPECS};
use skyhop_planner::wording::counted;
use skyhop_planner::{Scenario, Solution};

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
        tables::weather(settings, score),
    ];
    let mut text: String =
        all.iter().flatten().filter(|table| !table.rows.is_empty()).map(laid_out).collect();
    if settings.fading {
        text += &format!("{}\n", tables::AVAILABILITY_MARKS);
    }
    let verdict = if score.is_legal() {
        "legal".into()
    } else {
        format!("NOT LEGAL, with {}", counted(score.violations.len(), "violation"))
    };
    let gap = solution.gap_pct().map_or_else(String::new, |gap_pct| {
        format!(", and within {gap_pct:.2} % of the best possible")
    });
    text + &format!("Total {:.1} Mbit/s. The plan is {verdict}{gap}.\n", score.total_mbps())
}

/// This is `docs/settings.md`.
pub fn settings_page() -> String {
    let mut page = String::from(
        "# Settings\n\nEach is a field under Settings on the page and a key for `--set KEY=VALUE`. A preset is only a set of\n\
         defaults. `skyhop settings` prints this page.\n",
    );
    for group in SPECS.chunk_by(|a, b| a.group == b.group) {
        page += &format!(
            "\n## {}\n\n| Key | Takes | `paper` | `field` | Meaning |\n|---|---|---|---|---|\n",
            group[0].group
        );
        for spec in group {
            let takes = match (spec.input, &spec.range) {
                (Input::Switch, _) => "on, off".into(),
                (Input::Choice(names), _) => names.join(", "),
                (_, Some(range)) => format!("{} to {}", range.start(), range.end()),
                (_, None) => String::new(),
            };
            let [paper, field] =
                [Preset::Paper, Preset::Field].map(|preset| spec.default_in(preset));
            let (takes, field) =
                (format!("{takes} {}", spec.unit), if field == paper { "the same" } else { field });
            page += &format!(
                "| `{}` | {} | {paper} | {field} | {}. {} |\n",
                spec.key,
                takes.trim(),
                spec.label,
                spec.help
            );
        }
    }
    page
}
