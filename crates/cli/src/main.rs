//! `skyhop`: a thin front on the same engine that the page runs.

mod args;
mod error;
mod input;
mod load;
mod output;
mod refusal;
mod saving;
mod text;

use args::{Aim, Cli, Command, Job};
use clap::Parser;
use error::{FileProblem, JobError};
use load::Loaded;
use output::{Outcome, Target};
use refusal::Refusal;
use skyhop_formats::export::Format;
use skyhop_formats::import::Import;
use skyhop_formats::project::Project;
use skyhop_planner::outcome::Siting;
use skyhop_planner::search::{Task, site_dishes};
use skyhop_planner::wording::listed;
use skyhop_planner::{Faults, Model, Plan, Solution};
use std::io::Write;
use std::process::ExitCode;

const NO_LEGAL_PLAN: u8 = 1;
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Plan { job, search } => run(&job, Aim { search: Some(&search), dishes: None }),
        Command::Site { job, dishes, search } => {
            run(&job, Aim { search: Some(&search), dishes: Some(dishes) })
        }
        Command::Score { job } => run(&job, Aim::default()),
        Command::Settings => print(text::settings_page().as_bytes()).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|Refusal { faults, notices, help }| {
        for fault in faults.0 {
            let hint = fault
                .setting
                .filter(|key| !fault.message.contains(key))
                .map_or_else(String::new, |key| format!(" (see --set {key}=…)"));
            tell("error", &(fault.message + &hint));
        }
        notices.iter().for_each(|notice| tell("notice", notice));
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
            Err(JobError::Output(error).into())
        }
        _ => Ok(()),
    }
}

fn run(job: &Job, aim: Aim) -> Result<ExitCode, Refusal> {
    let search = aim.search;
    let none_written = |mut refusal: Refusal| {
        refusal.notices.extend((!job.out.is_empty()).then(|| not_written(job.out.iter())));
        refusal
    };
    let Work { targets, loaded, model, solution } = work(job, aim).map_err(none_written)?;
    tell_all(&model, &solution, loaded.import.as_ref());

    let outcome = Outcome {
        job,
        project: &loaded.project,
        model: &model,
        solution: &solution,
        is_new: search.is_some(),
    };
    let plan_name = if search.is_some() { "New plan" } else { "In use" };
    let printed = match job.json {
        true => Target::Data(Format::Json).render(&outcome),
        false => Ok(text::solution(&model.scenario, &solution, plan_name).into_bytes()),
    };
    printed.map_err(Refusal::from).and_then(|bytes| print(&bytes)).map_err(none_written)?;
    write_all(&outcome, &targets)?;
    let is_illegal = search.is_some() && !solution.score.is_legal();
    Ok(if is_illegal { ExitCode::from(NO_LEGAL_PLAN) } else { ExitCode::SUCCESS })
}

struct Work {
    targets: Vec<Target>,
    loaded: Loaded,
    model: Model,
    solution: Solution,
}

/// All that can be refused is checked before any planning.
fn work(job: &Job, aim: Aim) -> Result<Work, Refusal> {
    let targets = job.out.iter().map(|path| Target::of(path)).collect::<Result<Vec<_>, _>>()?;
    let mut loaded = load::load(job, aim)?;
    saving::protect_inputs(job, &loaded, aim)?;
    output::check_chart(job, &loaded.project.scenario)?;
    job.save_mapping.iter().try_for_each(|path| saving::save_mapping(path, &loaded))?;
    let siting = aim.dishes.map(|count| site(&mut loaded.project, count)).transpose()?;
    let project = &loaded.project;
    project.scenario.check_supply().map_err(|faults| Refusal {
        help: Some("--gateway STATION makes one a gateway"),
        ..faults.into()
    })?;
    let model = Model::new(&project.scenario, &project.terrain);
    let mut solution = match aim.search {
        Some(_) => plan(model.clone()),
        None => {
            let plan = project.plan.clone().unwrap_or_else(|| Plan::in_use(&model.scenario));
            if plan.is_off_air() {
                return Err(Refusal {
                    notices: loaded.notices,
                    ..input::refuse(&job.file, FileProblem::NoCarriers)
                });
            }
            Solution::of_plan(&model, &plan)
        }
    };
    solution.notices.splice(..0, loaded.notices.clone());
    solution.siting = siting;
    if let Some(storm) = job.storm {
        solution = solution.in_storm(&model, storm);
        // The page opens a saved project under the same storm.
        loaded.project.view.insert("storm".into(), storm.to_string());
    }
    Ok(Work { targets, loaded, model, solution })
}

fn site(project: &mut Project, count: usize) -> Result<Siting, Faults> {
    let siting = site_dishes(&Model::new(&project.scenario, &project.terrain), count)?;
    project.set_scenario(project.scenario.edited(|draft| draft.set_dishes(&siting.stations))?);
    Ok(siting)
}

fn tell_all(model: &Model, solution: &Solution, import: Option<&Import>) {
    let score = &solution.score;
    let questions = import.map_or(&[][..], |import| &import.questions);
    // A clean file has no notices, but a misread coordinate would not show in them.
    let whereabouts = import
        .filter(|import| !import.needs_preview())
        .and_then(|import| import.whereabouts.as_ref());
    let mixed_sites = score.mixed_sites.iter().map(|site| &site.message);
    for notice in whereabouts.into_iter().chain(&solution.notices).chain(mixed_sites) {
        tell(if questions.contains(notice) { "question" } else { "notice" }, notice);
    }
    if !questions.is_empty() {
        tell(
            "help",
            "--column HEADER=NAME says what a column holds, and --both-ways adds the returns",
        );
    }
    for violation in &score.violations {
        tell("violation", &format!("{}: {}", violation.rule.title(), violation.message));
    }
    let remedies: std::collections::BTreeSet<&str> =
        score.violations.iter().map(|violation| violation.rule.remedy()).collect();
    remedies.into_iter().for_each(|remedy| tell("help", remedy));
    if !model.scenario.buried_stations(model.terrain()).is_empty() {
        tell(
            "help",
            "--ground-from-terrain takes the ground of the buried stations from the terrain",
        );
    }
}

fn not_written<'a>(paths: impl Iterator<Item = &'a std::path::PathBuf>) -> String {
    format!("Not written: {}.", listed(paths.map(|path| path.display())))
}

/// One output that fails does not stop the others.
fn write_all(outcome: &Outcome, targets: &[Target]) -> Result<(), Refusal> {
    let mut faults = Faults::default();
    let mut failed = Vec::new();
    for (path, target) in outcome.job.out.iter().zip(targets) {
        let written = target
            .render(outcome)
            .and_then(|bytes| saving::write(path, &bytes).map_err(|error| error.to_string()));
        if let Err(error) = written {
            faults.add(format!("{}: {error}", path.display()));
            failed.push(path);
        }
    }
    faults.into_result().map_err(|faults| Refusal {
        notices: vec![not_written(failed.into_iter())],
        ..faults.into()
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
