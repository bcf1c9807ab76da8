//! The three figures that a visitor should take in at a glance.

use crate::state::{App, Selection, Shown, Tab};
use leptos::prelude::*;
use skyhop_charts::grouped;
use skyhop_planner::Score;
use skyhop_planner::settings::RateModel;
use skyhop_planner::wording::counted;

/// The figure, and the line under it.
type Tile = (String, String);

fn gain(score: &Score, other: &Score) -> Option<String> {
    let is_comparable =
        other.total_mbps() > 0.0 && other != score && other.links.iter().all(Option::is_some);
    is_comparable.then(|| {
        format!("{:+.1} %", 100.0 * (score.total_mbps() / other.total_mbps() - 1.0))
            .replace('-', "−")
    })
}

fn comparison(Shown { solution, .. }: &Shown) -> Tile {
    let score = &solution.score;
    // A gain that comes from other spectrum would flatter, so none is claimed.
    let in_use = solution.in_use.as_ref().filter(|in_use| in_use.spectrum_notice(score).is_none());
    let caveat = (solution.in_use.is_some() && in_use.is_none())
        .then(|| "The plan in use has other spectrum.".to_owned());
    let rivals =
        [(in_use, "on the plan in use"), (solution.paper.as_ref(), "on the paper's method")];
    let fair: Vec<_> = rivals
        .into_iter()
        .filter_map(|(rival, against)| Some((gain(score, rival?)?, against)))
        .collect();
    let best_mbps = solution
        .record
        .history_mbps
        .iter()
        .copied()
        .reduce(f64::max)
        .filter(|best_mbps| *best_mbps > score.total_mbps() + 0.1);
    let best = if solution.record.is_proven { "The optimum is" } else { "The best plan found has" };
    let best = best_mbps.map(|best_mbps| format!("{best} {} Mbit/s.", grouped(best_mbps)));
    let gap = solution.gap_pct().map(|gap_pct| {
        format!(
            "Within {:.2} % of the best possible.",
            (gap_pct * 100.0 - 1e-3).ceil().abs() / 100.0
        )
    });

    let (figure, first) = match fair.first() {
        Some((gain, against)) => (gain.clone(), format!("{against}.")),
        None if solution.ceiling_mbps > 0.0 => (
            format!("{:.1} %", 100.0 * score.total_mbps() / solution.ceiling_mbps),
            "of the interference-free ceiling.".into(),
        ),
        None => ("–".into(), String::new()),
    };
    let others = fair.iter().skip(1).map(|(gain, against)| format!("{gain} {against}."));
    (
        figure,
        [first]
            .into_iter()
            .chain(others)
            .chain(caveat)
            .chain(best.or(gap))
            .collect::<Vec<_>>()
            .join(" "),
    )
}

fn weakest(Shown { scenario, solution }: &Shown) -> Tile {
    let score = &solution.score;
    let dish = score
        .satellite
        .worst_sinr_db
        .map_or_else(String::new, |sinr_db| format!(" Weakest dish {sinr_db:.1} dB."));
    match score.worst_link().zip(score.terrestrial.worst_sinr_db) {
        Some((link, sinr_db)) => {
            (format!("{sinr_db:.1} dB"), format!("{}.{dish}", scenario.network.link_name(link)))
        }
        None => ("–".into(), "No link is on air.".into()),
    }
}

pub fn headline(app: App) -> impl IntoView {
    let total_mbps = move || app.shown.read().solution.score.total_mbps();
    let parts = move || {
        let score = &app.shown.read().solution.score;
        let (terrestrial, satellite) =
            (grouped(score.terrestrial.rate_mbps), grouped(score.satellite.rate_mbps));
        format!(
            "{terrestrial} terrestrial and {satellite} satellite, in {} MHz.",
            grouped(score.spectrum_mhz)
        )
    };
    let rate_name = move || {
        if app.shown.read().scenario.settings.rate_model == RateModel::Modem {
            "Sum-rate of the modems"
        } else {
            "Sum-rate"
        }
    };
    let violations = Memo::new(move |_| app.shown.read().solution.score.violations.len());
    let verdict = move || match violations.get() {
        _ if app.project.read().plan.is_none() => "Planning".into(),
        0 => "Legal".into(),
        count => format!("Not legal: {}", counted(count, "violation")),
    };
    let open = move |tab: Tab| {
        app.view.tab.set(tab);
        crate::platform::focus("tab-panel");
    };
    let (comparison, weakest) = (
        Memo::new(move |_| comparison(&app.shown.read())),
        Memo::new(move |_| weakest(&app.shown.read())),
    );
    view! {
        <section class="headline" aria-label="Headline figures" class:stale=move || app.project.read().plan.is_none()>
            <button class="card tile" on:click=move |_| open(if violations.get_untracked() > 0 { Tab::Violations } else { Tab::Summary })>
                <span class="label">{rate_name}<span class="badge" class:bad=move || { violations.get() > 0 && app.project.read().plan.is_some() }>{verdict}</span></span>
                <strong data-testid="sum-rate" data-value=move || (app.is_settled.get() && app.activity.read().is_none()).then(|| total_mbps().to_string())>{move || grouped(total_mbps())}<small>" Mbit/s"</small></strong>
                <span>{parts}</span>
            </button>
            <button class="card tile" on:click=move |_| open(Tab::Summary)>
                <span class="label">"How good it is"</span>
                <strong>{move || comparison.get().0}</strong>
                <span>{move || comparison.get().1}</span>
            </button>
            <button class="card tile" on:click=move |_| app.view.select(app.shown.read_untracked().solution.score.worst_link().map(Selection::Link))>
                <span class="label">"Weakest link, by SINR"</span>
                <strong>{move || weakest.get().0}</strong>
                <span>{move || weakest.get().1}</span>
            </button>
        </section>
    }
}
