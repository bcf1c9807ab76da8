//! `skyhop`: a thin front on the same engine that the page runs.

mod args;
mod load;
mod output;
mod refusal;
mod text;

use args::{Cli, Command, Job, Search};
use clap::Parser;
use output::Target;
use refusal::Refusal;
use skyhop_formats::export::Format;
use skyhop_planner::solvers::Task;
use skyhop_planner::{Model, Plan, Solution};
use std::io::Write;
use std::process::ExitCode;

const NO_LEGAL_PLAN: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Plan { job, search } => run(&job, Some(&search)),
        Command::Score { job } => run(&job, None),
        Command::Settings => print(text::settings_page().as_bytes()).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|Refusal { faults, help }| {
        for fault in faults.0 {
            let hint = fault
                .setting
                .filter(|key| !fault.message.contains(key))
                .map_or_else(String::new, |key| format!(" (see --set {key}=…)"));
            tell("error", &(fault.message + &hint));
        }
        help.into_iter().for_each(|help| tell("help", help));
        ExitCode::from(BAD_INPUT)
    })
}

/// A closed standard error is no reason to stop.
fn tell(kind: &str, message: &str) {
    _ = writeln!(std::io::stderr(), "{kind}: {}", text::printable(message));
}

/// A reader that has seen enough, such as `head`, is no error.
fn print(bytes: &[u8]) -> Result<(), Refusal> {
    match std::io::stdout().write_all(bytes) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("The output cannot be written: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Plans with `search`, or without it scores.
fn run(job: &Job, search: Option<&Search>) -> Result<ExitCode, Refusal> {
    let targets = job.out.iter().map(|path| Target::of(path)).collect::<Result<Vec<_>, _>>()?;
    let (project, import_notices) = load::load(job, search.unwrap_or(&Search::default()))?;
    job.chart_band.map(|band| output::charted_band(&project.scenario, band)).transpose()?;
    let model = Model::new(&project.scenario, &project.terrain);
    let mut solution = match search {
        Some(_) => plan(model.clone()),
        None => {
            let plan = project.plan.unwrap_or_else(|| Plan::in_use(&model.scenario));
            if plan.is_off_air() {
                return Err(format!(
                    "{}: no link has a carrier to score. Add a freq_mhz column, or run skyhop plan",
                    job.file.display()
                )
                .into());
            }
            Solution::of_plan(&model, &plan)
        }
    };
    solution.notices.splice(..0, import_notices);

    let score = &solution.score;
    solution
        .notices
        .iter()
        .chain(score.mixed_sites.iter().map(|site| &site.message))
        .for_each(|notice| tell("notice", notice));
    score.violations.iter().for_each(|violation| {
        tell("violation", &format!("{}: {}", violation.rule.title(), violation.message))
    });
    let remedies: std::collections::BTreeSet<&str> =
        score.violations.iter().map(|violation| violation.rule.remedy()).collect();
    remedies.into_iter().for_each(|remedy| tell("help", remedy));
    if !model.scenario.buried_stations(model.terrain()).is_empty() {
        tell(
            "help",
            "--ground-from-terrain takes the ground of the buried stations from the terrain",
        );
    }

    let plan_name = if search.is_some() { "New plan" } else { "In use" };
    let printed = match job.json {
        true => Target::Data(Format::Json).render(&model, &solution, job)?,
        false => text::solution(&model.scenario, &solution, plan_name).into_bytes(),
    };
    print(&printed)?;
    for (path, target) in job.out.iter().zip(targets) {
        std::fs::write(path, target.render(&model, &solution, job)?)
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }
    Ok(if search.is_some() && !score.is_legal() {
        ExitCode::from(NO_LEGAL_PLAN)
    } else {
        ExitCode::SUCCESS
    })
}

/// The bar shows only on a terminal.
fn plan(model: Model) -> Solution {
    let last = Task::all(&model.scenario.settings).into_iter().rfind(|task| *task != Task::Bound);
    let bar = indicatif::ProgressBar::new(100);
    let solution = skyhop_planner::solve(model, &|task, progress| {
        if Some(task) == last {
            bar.set_position((100.0 * progress.share) as u64);
        }
    });
    bar.finish_and_clear();
    solution
}
