//! The measurements.

use crate::networks::{Outcome, model, plan_on, scenario, terrain};
use crate::{annealer, refarm, traffic};
use serde_json::{Value, json};
use skyhop_benches::Workload;
use skyhop_formats::Content;
use skyhop_planner::score::Baseline;
use skyhop_planner::search::Task;
use skyhop_planner::{Carrier, Model, Scenario, Score, solve};
use skyhop_propagation::terrain::Terrain;
use skyhop_propagation::units::Db;
use std::sync::Mutex;
use std::time::Instant;

const USAGE: &str = "expected plan NETWORK [KEY=VALUE]..., pairs NETWORK, \
                     score NETWORK CARRIERS, traffic NETWORK [KEY=VALUE]..., \
                     site NETWORK DISHES [KEY=VALUE]..., anneal NETWORK LOADS [KEY=VALUE]..., \
                     solve, twice or papers NETWORK [KEY=VALUE]..., import FILE or workload LINKS";
/// How many neighbours of each link the pairwise model keeps.
const WORST_NEIGHBOURS: usize = 20;

pub fn measure(arguments: &[String]) -> Outcome<Value> {
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["plan", network, changes @ ..] => {
            let (tiles, changes): (Vec<&str>, Vec<&str>) =
                changes.iter().partition(|own| own.starts_with("terrain="));
            Ok(plan(&scenario(network, &changes)?, &terrain(&tiles)?))
        }
        ["pairs", network] => Ok(pairs(&model(&scenario(network, &[])?))),
        ["score", network, carriers] => {
            Ok(score(&model(&scenario(network, &[])?), &serde_json::from_str::<Vec<_>>(carriers)?))
        }
        ["traffic", network, changes @ ..] => traffic::planned(&scenario(network, changes)?),
        ["site", network, dishes, changes @ ..] => {
            traffic::sited(&scenario(network, changes)?, dishes.parse()?)
        }
        ["anneal", network, loads_mbps, changes @ ..] => {
            let model = model(&scenario(network, changes)?);
            let plan = annealer::annealed(&model, &serde_json::from_str::<Vec<f64>>(loads_mbps)?);
            traffic::described(&model, &Score::of(&model, &plan))
        }
        ["solve", network, changes @ ..] => Ok(refarm::solved(&scenario(network, changes)?)),
        ["twice", network, changes @ ..] => refarm::twice(&scenario(network, changes)?),
        ["papers", network, changes @ ..] => refarm::papers(&scenario(network, changes)?),
        ["import", path] => import(path),
        ["workload", links] => {
            let (workload, start) = (Workload::synthetic(links.parse()?), Instant::now());
            Ok(json!({ "figure": workload.plan(), "time_s": start.elapsed().as_secs_f64() }))
        }
        _ => Err(USAGE.into()),
    }
}

fn import(path: &str) -> Outcome<Value> {
    let file = std::io::Cursor::new(std::fs::read(path)?);
    let start = Instant::now();
    let Content::Network(import) = skyhop_formats::read(path, file, &Default::default())? else {
        return Err(format!("{path} holds no network").into());
    };
    let time_s = start.elapsed().as_secs_f64();
    import.faults.into_result()?;
    Ok(json!({ "time_s": time_s, "links": import.network.whole().links.len() }))
}

/// The clock starts before the model and the couplings are built.
fn plan(scenario: &Scenario, terrain: &Terrain) -> Value {
    let (start, reports) = (Instant::now(), Mutex::new(Vec::new()));
    let solution = solve(Model::new(scenario, terrain), &|task: Task, progress| {
        if progress.plan.is_some() {
            let (time_s, total_mbps) = (start.elapsed().as_secs_f64(), progress.total_mbps);
            let report = json!({ "task": task, "time_s": time_s, "total_mbps": total_mbps });
            reports.lock().expect("no task panics").push(report);
        }
    });
    json!({
        "time_s": start.elapsed().as_secs_f64(),
        "total_mbps": solution.score.total_mbps(),
        "worst_db": solution.score.terrestrial.worst_sinr_db,
        "legal": solution.score.is_legal(),
        "proven": solution.record.is_proven,
        "paper_mbps": solution.paper.as_ref().map(Score::total_mbps),
        "bound_mbps": solution.record.bound_mbps,
        "ceiling_mbps": solution.ceiling_mbps,
        "spectrum_mhz": solution.score.terrestrial.spectrum_mhz,
        "least_spectrum_mhz": solution.least_spectrum_mhz(),
        "retuned_hops": solution.changes.retuned_hops,
        "spare_power_db": spare_power_db(&Model::new(scenario, terrain), &solution.score),
        "peak_mb": peak_mb(),
        "legal_reports": reports.into_inner().expect("no task panics"),
    })
}

/// By how much the powers exceed the least that keep the floors on the same channels, on average. Those are
/// found apart from the solver: the scorer is asked again and again, and each link moves by what it lacks.
fn spare_power_db(model: &Model, score: &Score) -> Option<f64> {
    const ROUNDS: usize = 200;
    let scenario = &model.scenario;
    let links = Some(0..score.links.len()).filter(|_| scenario.settings.plans_power())?;
    let baseline = Baseline::of(model);
    let mut least = score.clone();
    for _ in 0..ROUNDS {
        let power_dbw = |link: usize| {
            let lacking_db =
                least.service(link)?.required_sinr_db - least.links[link].as_ref()?.sinr_db;
            let range_dbw = scenario.power_range_dbw(link);
            Some(
                (least.power_dbw(scenario, link) + lacking_db)
                    .clamp(*range_dbw.start(), *range_dbw.end()),
            )
        };
        least = Score::against(
            model,
            &baseline,
            &least.plan().with_powers(links.clone().map(power_dbw)),
        );
    }
    let spare_db =
        links.clone().map(|link| score.power_dbw(scenario, link) - least.power_dbw(scenario, link));
    Some(spare_db.sum::<f64>() / links.len() as f64)
}

/// Linux only. What `wait4` tells a parent would count the parent's own memory at the fork too.
fn peak_mb() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// What a pairwise model needs: each link's rate alone, its worst neighbours, and equation 1.
fn pairs(model: &Model) -> Value {
    let (links, carriers) = (&model.scenario.network.links, &model.rules.carriers);
    let all_on =
        |carrier: &Carrier| Score::of(model, &plan_on(model, links.iter().map(|_| *carrier)));
    let bits = |db: f64| (1.0 + Db(db).ratio()).log2();
    let scores: Vec<Score> = carriers.iter().map(all_on).collect();
    let alone = |score: &Score| -> Vec<f64> {
        score.links.iter().flatten().map(|link| bits(link.alone_db)).collect()
    };
    let worst = scores[0].worst_interferers(model, WORST_NEIGHBOURS);
    let costs = worst.iter().take(links.len()).enumerate().flat_map(|(victim, sources)| {
        sources.iter().map(move |source| json!([victim, source.link, bits(source.i_over_n_db)]))
    });
    json!({
        "alone_bits_by_carrier": scores.iter().map(alone).collect::<Vec<_>>(),
        "costs_bits": costs.collect::<Vec<_>>(),
        "ends": links.iter().map(|link| [link.tx.station, link.rx.station]).collect::<Vec<_>>(),
    })
}

/// The exact score of a carrier number for each link, with the dishes matched afterwards.
fn score(model: &Model, carriers: &[usize]) -> Value {
    let plan = plan_on(model, carriers.iter().map(|&carrier| model.rules.carriers[carrier]));
    let score = Score::of(model, &plan);
    json!({ "total_mbps": score.total_mbps(), "legal": score.is_legal() })
}
