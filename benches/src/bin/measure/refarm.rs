//! Changing a live network: the plan, its steps, a second plan after it, and the papers for the crew.

use crate::networks::{Outcome, model};
use serde_json::{Value, json};
use skyhop_charts::plot::sheet_profile_svg;
use skyhop_formats::export::{Extras, Format, Subject};
use skyhop_planner::outcome::Work;
use skyhop_planner::score::PathView;
use skyhop_planner::{Carrier, Model, Plan, Scenario, Score, Solution, solve};
use std::time::Instant;

/// The solve alone, so that the process's processor time is that of the solve.
pub fn solved(scenario: &Scenario) -> Value {
    let start = Instant::now();
    let solution = solve(model(scenario), &|_, _| {});
    described(&solution, start.elapsed().as_secs_f64())
}

fn described(Solution { score, changes, in_use, .. }: &Solution, time_s: f64) -> Value {
    let power_alone = changes.links.iter().filter(|change| change.work == Work::SET_POWER);
    let starved = score.services.iter().flatten().filter(|service| service.is_starved);
    json!({
        "time_s": time_s,
        "legal": score.is_legal(),
        "spectrum_mhz": score.terrestrial.spectrum_mhz,
        "today_mhz": in_use.as_ref().map(|today| today.terrestrial.spectrum_mhz),
        "slower": changes.slower_at_target.max(changes.slower_in_clear_sky),
        "starved": starved.count(),
        "retuned_hops": changes.retuned_hops,
        "touched_hops": changes.touched_hops,
        "power_alone": power_alone.count(),
        "single_steps": changes.steps.iter().filter(|step| step.hops.len() == 1).count(),
        "steps": changes.steps.len(),
    })
}

/// Plans, adopts and plans again.
pub fn twice(scenario: &Scenario) -> Outcome<Value> {
    let timed = |scenario: &Scenario| {
        let start = Instant::now();
        let solution = solve(model(scenario), &|_, _| {});
        let figures = described(&solution, start.elapsed().as_secs_f64());
        (solution, figures)
    };
    let (first, mut figures) = timed(scenario);
    let (second, again) = timed(&scenario.edited(|draft| first.score.plan().write_into(draft))?);
    let adopted = second.in_use.as_ref().ok_or("the first plan has no link on air")?;
    let floor_db = |score: &Score, link: usize| Some(score.service(link)?.required_sinr_db);
    let has_fallen = |&link: &usize| {
        floor_db(adopted, link).map(|floor_db| floor_db + 1e-6) < floor_db(&first.score, link)
    };
    figures["fallen_floors"] = (0..adopted.links.len()).filter(has_fallen).count().into();
    figures["worst_step_db"] = worst_step_db(&model(scenario), &first).into();
    figures["second"] = again;
    Ok(figures)
}

/// The most by which any step leaves a link under a floor that it met today, by scoring each step afresh.
fn worst_step_db(model: &Model, solution: &Solution) -> Option<f64> {
    let spare_db = |score: &Score, link: usize| {
        Some(score.links[link].as_ref()?.sinr_db - score.service(link)?.required_sinr_db)
    };
    let (today, planned) = (solution.in_use.as_ref()?, solution.score.plan());
    let links = 0..planned.links.len();
    let mut plan = Plan::in_use(&model.scenario);
    let [mut powers_dbw, mut atpc_db] = [0; 2].map(|_| vec![None; links.len()]);
    let mut worst_db = 0.0_f64;
    for step in &solution.changes.steps {
        for link in step.hops.iter().flatten().map(|change| change.link) {
            plan.links[link] = planned.links[link];
            (powers_dbw[link], atpc_db[link]) = (planned.power_dbw(link), planned.atpc_db(link));
        }
        let score = Score::of(
            model,
            &plan.clone().with_powers(powers_dbw.clone()).with_atpc(atpc_db.clone()),
        );
        let met_today = links.clone().filter(|&link| spare_db(today, link) >= Some(-1e-6));
        worst_db =
            met_today.filter_map(|link| spare_db(&score, link)).fold(worst_db, |a, b| a.max(-b));
    }
    Some(worst_db)
}

/// The times of the papers, for a network in which every hop moves from one random pair to another.
pub fn papers(scenario: &Scenario) -> Outcome<Value> {
    let pairs = scenario.bands().of_link(0);
    let lower: Vec<[Carrier; 2]> = pairs
        .carriers()
        .iter()
        .filter_map(|&low| {
            let freq_mhz = pairs.partner_mhz(low.freq_mhz).filter(|&mhz| mhz > low.freq_mhz)?;
            Some([low, Carrier { freq_mhz, ..low }])
        })
        .collect();
    let drawn = |seed: u64| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let hops = std::iter::repeat_with(|| lower[rng.usize(..lower.len())]);
        let links = hops.flatten().map(Some).take(scenario.network.links.len()).collect();
        Plan::new(links, Plan::in_use(scenario).dishes_mhz)
    };
    let model = model(&scenario.edited(|draft| drawn(1).write_into(draft))?);
    let start = Instant::now();
    let solution = Solution::of_plan(&model, &drawn(2));
    let mut figures = json!({ "score_and_steps_s": start.elapsed().as_secs_f64() });
    figures["steps"] = solution.changes.steps.len().into();
    let draw = |link: usize, path: &PathView| sheet_profile_svg(path, &model.scenario, link);
    let mut extras = Extras::default();
    extras.profile_svg = Some(&draw);
    let subject = Subject { model: &model, solution: &solution, map_svg: "" };
    for (key, format) in [
        ("hop_sheets_s", Format::HopSheets),
        ("workbook_s", Format::WorkOrder),
        ("pages_s", Format::WorkOrderPages),
    ] {
        let start = Instant::now();
        subject.write_with(format, &extras)?;
        figures[key] = start.elapsed().as_secs_f64().into();
    }
    Ok(figures)
}
