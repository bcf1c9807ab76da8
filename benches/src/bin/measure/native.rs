//! The measurements. A network is a file's path, or `LINKS:SEED` for a synthetic one.

use serde_json::{Value, json};
use skyhop_benches::Workload;
use skyhop_formats::Content;
use skyhop_planner::settings::Settings;
use skyhop_planner::solvers::Task;
use skyhop_planner::{Carrier, Draft, Model, Plan, Scenario, Score, solve};
use skyhop_propagation::terrain::Terrain;
use skyhop_propagation::units::Db;
use skyhop_testkit::Synthetic;
use std::sync::Mutex;
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "expected plan NETWORK [KEY=VALUE]..., pairs NETWORK, \
                     score NETWORK CARRIERS, import FILE or workload LINKS";
/// How many neighbours of each link the pairwise model keeps.
const WORST_NEIGHBOURS: usize = 20;

pub fn measure(arguments: &[String]) -> Outcome<Value> {
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["plan", network, changes @ ..] => Ok(plan(&scenario(network, changes)?)),
        ["pairs", network] => Ok(pairs(&model(&scenario(network, &[])?))),
        ["score", network, carriers] => {
            Ok(score(&model(&scenario(network, &[])?), &serde_json::from_str::<Vec<_>>(carriers)?))
        }
        ["import", path] => import(path),
        ["workload", links] => {
            let (workload, start) = (Workload::synthetic(links.parse()?), Instant::now());
            Ok(json!({ "figure": workload.plan(), "time_s": start.elapsed().as_secs_f64() }))
        }
        _ => Err(USAGE.into()),
    }
}

fn scenario(name: &str, changes: &[&str]) -> Outcome<Scenario> {
    let network = match name.split_once(':').map(|(links, seed)| (links.parse(), seed.parse())) {
        Some((Ok(links), Ok(seed))) => Synthetic::new(links, seed).network(),
        _ => match skyhop_formats::read(name, std::fs::File::open(name)?, &Default::default())? {
            Content::Network(import) => import.faults.into_result().map(|()| import.network)?,
            _ => return Err(format!("{name} holds no network").into()),
        },
    };
    let mut settings = Settings::default();
    for change in changes {
        match change.split_once('=').ok_or(USAGE)? {
            ("preset", preset) => settings = settings.with_preset(preset.parse()?),
            (key, value) => settings.set(key, value)?,
        }
    }
    Ok(Scenario::new(Draft { network, settings, ..Draft::default() })?)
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

fn model(scenario: &Scenario) -> Model {
    Model::new(scenario, &Terrain::default())
}

/// The clock starts before the model and the couplings are built.
fn plan(scenario: &Scenario) -> Value {
    let (start, reports) = (Instant::now(), Mutex::new(Vec::new()));
    let solution = solve(model(scenario), &|task: Task, progress| {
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
        "paper_mbps": solution.paper.as_ref().map(Score::total_mbps),
        "bound_mbps": solution.record.bound_mbps,
        "ceiling_mbps": solution.ceiling_mbps,
        "peak_mb": peak_mb(),
        "legal_reports": reports.into_inner().expect("no task panics"),
    })
}

/// Linux only. What `wait4` tells a parent would count the parent's own memory at the fork too.
fn peak_mb() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

fn plan_on(model: &Model, links: impl Iterator<Item = Carrier>) -> Plan {
    let dishes = model.scenario.network.dish_stations().len();
    Plan { links: links.map(Some).collect(), dishes_mhz: vec![None; dishes] }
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
