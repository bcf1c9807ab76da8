//! The sheets of the workbook on a whole plan.

use super::subject::Subject;
use super::table::{Cell, Table};
use super::{link_table, tables};

/// The verdict, and under it the figures of each plan.
fn summary(subject: &Subject) -> Table {
    let scenario = &subject.model.scenario;
    let solution = subject.solution;
    let mut table =
        tables::comparison(&tables::named_plans(&scenario.settings, solution, "This plan"));
    let basis = scenario.settings.fading.then(|| tables::availability_note(&scenario.settings));
    let sentences = [("Network", scenario.name.clone())]
        .into_iter()
        .chain(subject.conclusion().into_iter().map(|own| ("Verdict", own)))
        .chain(basis.into_iter().chain(solution.notices.clone()).map(|own| ("Note", own)));
    table
        .rows
        .splice(..0, sentences.map(|(label, text)| vec![Cell::text(label), Cell::Text(text)]));
    Table { title: "Summary".into(), ..table }
}

/// New sheets go after the first four, since scripts may count them.
pub(super) fn sheets(subject: &Subject) -> Vec<Table> {
    let scenario = &subject.model.scenario;
    let solution = subject.solution;
    let mut sheets = vec![
        link_table::of(scenario, &solution.score),
        subject.interference(),
        tables::violations(&solution.score),
        Table { title: "Settings".into(), ..tables::settings(&scenario.settings) },
        summary(subject),
    ];
    let shortfalls = Table { title: "Shortfalls".into(), ..tables::shortfalls(scenario, solution) };
    let further = subject
        .changes()
        .into_iter()
        .chain([shortfalls])
        .chain(tables::of_traffic(&scenario.network, solution))
        .chain([tables::disturbed(scenario, solution), tables::disturbing(scenario, solution)])
        .chain(tables::of_evidence(scenario, solution, usize::MAX));
    sheets.extend(further.filter(|sheet| !sheet.rows.is_empty()));
    sheets
}
