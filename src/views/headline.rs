//! The three figures that a visitor should take in at a glance.

use crate::platform::focus;
use crate::state::{App, Selection, Shown, Tab};
use leptos::prelude::*;
use skyhop_charts::{fixed, grouped};
use skyhop_planner::Score;
use skyhop_planner::settings::{Method, RateModel};
use skyhop_planner::wording::{counted, listed, megahertz};

/// The figure, and the line under it.
type Tile = (String, String);

fn gain(score: &Score, other: &Score) -> Option<String> {
    let is_comparable = other.total_mbps() > 0.0 && other != score && off_air(other) == 0;
    let gain_pct = 100.0 * (score.total_mbps() / other.total_mbps() - 1.0);
    is_comparable.then(|| {
        format!("{}{}\u{a0}%", if gain_pct > -0.05 { "+" } else { "" }, fixed(gain_pct, 1))
    })
}

fn off_air(score: &Score) -> usize {
    score.links.iter().filter(|link| link.is_none()).count()
}

/// Rounded down, so that only the whole is 100 %.
fn share(part_mbps: f64, whole_mbps: f64) -> String {
    format!("{:.1}\u{a0}%", (1e3 * (part_mbps + 0.06) / whole_mbps).floor() / 10.0)
}

/// The total of the plan that the solvers returned for this network.
fn solved_mbps(Shown { scenario, solution }: &Shown) -> Option<f64> {
    let total_mbps = match scenario.settings.method {
        Method::Paper => solution.paper.as_ref().map(Score::total_mbps),
        Method::Best | Method::Exact => solution.record.history_mbps.last().copied(),
    };
    total_mbps.filter(|&total_mbps| total_mbps > 0.0)
}

/// Under the economy objective a plan is measured by its spectrum, and not by its rate.
fn saving(Shown { scenario, solution }: &Shown) -> Tile {
    match solution.gain(scenario) {
        Some(gain) => (gain.figure, [vec![gain.claim], gain.details].concat().join(" ")),
        None => {
            let figure = format!("{} MHz", megahertz(solution.score.terrestrial.spectrum_mhz));
            (figure, "are taken. Only a legal plan can claim a gain.".into())
        }
    }
}

/// The solvers' plan is measured against its rivals. Any other, and a student's, against the solvers'.
fn comparison(shown: &Shown, is_exercise: bool) -> Tile {
    let (solution, score) = (&shown.solution, &shown.solution.score);
    if shown.scenario.settings.plans_power() {
        return saving(shown);
    }
    // A gain that comes from other spectrum would flatter, so none is claimed.
    let in_use = solution.in_use.as_ref().filter(|in_use| off_air(in_use) + off_air(score) == 0);
    let is_elsewhere = in_use.is_some_and(|in_use| in_use.spectrum_notice(score).is_some());
    let paper = solution.paper.as_ref().filter(|paper| off_air(paper) + off_air(score) == 0);
    let is_wider = paper.is_some_and(|paper| !score.is_comparable_with(paper));
    let rivals = [
        (in_use.filter(|own| !is_elsewhere && score.is_comparable_with(own)), "on the plan in use"),
        (paper.filter(|_| !is_wider), "on the paper's method"),
    ];
    let mut claims: Vec<(String, String)> = rivals
        .into_iter()
        .filter_map(|(rival, against)| Some((gain(score, rival?)?, against.into())))
        .filter(|_| off_air(score) == 0)
        .collect();

    let is_other =
        |&solved_mbps: &f64| is_exercise || (solved_mbps - score.total_mbps()).abs() > 0.06;
    let mut verdict = None;
    if let Some(solved_mbps) = solved_mbps(shown).filter(is_other) {
        let name = if solution.record.is_proven { "the optimum" } else { "the solver's plan" };
        claims.insert(
            0,
            (
                share(score.total_mbps(), solved_mbps),
                format!("of {name}, {} Mbit/s", grouped(solved_mbps)),
            ),
        );
    } else if solution.record.is_proven && score.is_legal() {
        verdict = Some("It is the proven optimum on the carriers offered.".to_owned());
    } else if let Some(gap) = solution.gap_in_words() {
        verdict = Some(gap.replacen("within", "Within", 1).replace(" %", "\u{a0}%") + ".");
    }
    if claims.is_empty() && solution.ceiling_mbps > 0.0 {
        claims.push((
            share(score.total_mbps(), solution.ceiling_mbps),
            "of the rate with no interference".into(),
        ));
    }
    let Some(((figure, first), others)) = claims.split_first() else {
        return ("–".into(), String::new());
    };
    let others = others.iter().map(|(figure, against)| format!("{figure} {against}."));
    let caveat = match (is_elsewhere, is_wider) {
        (true, _) => Some("The plan in use has other spectrum.".to_owned()),
        (false, true) => Some("The paper's plan takes less spectrum.".to_owned()),
        (false, false) => None,
    };
    let sentences: Vec<_> =
        [format!("{first}.")].into_iter().chain(others).chain(caveat).chain(verdict).collect();
    (figure.clone(), sentences.join(" "))
}

fn weakest(Shown { scenario, solution }: &Shown) -> Tile {
    let score = &solution.score;
    let dish = score
        .satellite
        .worst_sinr_db
        .map(|sinr_db| format!(" The weakest dish has {}\u{a0}dB.", fixed(sinr_db, 1)));
    let (figure, link) = match score.worst_link().zip(score.terrestrial.worst_sinr_db) {
        Some((link, sinr_db)) => {
            (format!("{} dB", fixed(sinr_db, 1)), scenario.network.link_name(link))
        }
        None => ("–".into(), "No link is on air".into()),
    };
    (figure, format!("{link}.{}", dish.unwrap_or_default()))
}

/// Links and dishes that have a Shannon rate, but are under their modem's lowest threshold. Where the
/// modems' rates count, the verdict has them.
fn too_weak(Shown { scenario, solution }: &Shown) -> Option<String> {
    let score = &solution.score;
    let count = score
        .links
        .iter()
        .flatten()
        .chain(&score.dishes)
        .filter(|own| own.modulation.is_none())
        .count();
    (count > 0 && scenario.settings.rate_model == RateModel::Shannon)
        .then(|| format!("{count} too weak to carry data"))
}

pub fn headline(app: App) -> impl IntoView {
    let shown = Signal::derive(move || app.stepped.get().unwrap_or_else(|| app.shown.get()));
    let total_mbps = move || shown.read().solution.score.total_mbps();
    let parts = move || {
        let score = &shown.read().solution.score;
        let (terrestrial, satellite) =
            (grouped(score.terrestrial.rate_mbps), grouped(score.satellite.rate_mbps));
        format!(
            "{terrestrial} terrestrial and {satellite} satellite, in {} MHz.",
            grouped(score.spectrum_mhz)
        )
    };
    let rate_name = move || {
        if shown.read().scenario.settings.rate_model == RateModel::Modem {
            "Sum-rate of the modems"
        } else {
            "Sum-rate"
        }
    };
    let violations = Memo::new(move |_| shown.read().solution.score.violations.len());
    let failures = Memo::new(move |_| {
        let shown = shown.read();
        let score = &shown.solution.score;
        let failures = score.failures(&shown.scenario).into_iter().map(|(words, _)| words);
        listed(
            failures.chain(
                score
                    .shortfalls_in_words()
                    .filter(|_| score.shortfalls.len() > score.impairments.len()),
            ),
        )
    });
    // The badge's words, and whether they are bad news.
    let verdict = Memo::new(move |_| {
        let (links, waiting) =
            shown.with(|shown| (shown.solution.score.links.len(), off_air(&shown.solution.score)));
        match violations.get() {
            _ if app.project.read().plan.is_none() => ("Planning".into(), false),
            _ if app.stepped.read().is_some() => {
                (format!("Paper's method, {} of {links} links placed", links - waiting), false)
            }
            0 if failures.read().is_empty() => ("Legal".into(), false),
            0 => ("Legal, but links fail".into(), true),
            count => (format!("Not legal: {}", counted(count, "violation")), true),
        }
    });
    let open = move |tab: Tab| {
        app.view.tab.set(tab);
        focus::to("tab-panel");
    };
    let is_exercise = move || app.lesson().is_some() || app.stepped.read().is_some();
    let is_economy = move || shown.read().scenario.settings.plans_power();
    let has_changes = move || untrack(|| is_economy() && shown.read().solution.in_use.is_some());
    let comparison = Memo::new(move |_| comparison(&shown.read(), is_exercise()));
    let weakest = Memo::new(move |_| weakest(&shown.read()));
    view! {
        <section class="headline" aria-label="Headline figures" class:stale=move || app.project.read().plan.is_none()>
            <button class="card tile" on:click=move |_| open(if violations.get_untracked() > 0 || !failures.read_untracked().is_empty() { Tab::Violations } else { Tab::Summary })>
                <span class="label">{rate_name}<span class="badge" class:bad=move || verdict.get().1>{move || verdict.get().0}</span></span>
                <strong data-testid="sum-rate" data-value=move || (app.is_settled.get() && app.activity.read().is_none()).then(|| total_mbps().to_string())>{move || grouped(total_mbps())}<small>" Mbit/s"</small></strong>
                <span>{parts}<b class="failures">{move || Some(failures.get()).filter(|own| !own.is_empty()).map(|own| format!(" {own}."))}</b></span>
            </button>
            <button class="card tile" on:click=move |_| open(if has_changes() { Tab::Changes } else { Tab::Summary })>
                <span class="label">{move || if is_economy() { "Terrestrial spectrum" } else { "Against the alternatives" }}</span>
                <strong>{move || comparison.get().0}</strong>
                <span>{move || comparison.get().1}</span>
            </button>
            <button class="card tile" on:click=move |_| app.view.select(shown.read_untracked().solution.score.worst_link().map(Selection::Link))>
                <span class="label">"Weakest link, by SINR"{move || too_weak(&shown.read()).map(|words| view! { <span class="warning">{words}</span> })}</span>
                <strong>{move || weakest.get().0}</strong>
                <span>{move || weakest.get().1}</span>
            </button>
        </section>
    }
}
