//! A plan against its alternatives.

use super::tile::Tile;
use crate::state::Shown;
use skyhop_charts::{fixed, grouped};
use skyhop_planner::Score;
use skyhop_planner::settings::Method;
use skyhop_planner::wording::megahertz;

fn gain(score: &Score, other: &Score) -> Option<String> {
    let is_comparable = other.total_mbps() > 0.0 && other != score && off_air(other) == 0;
    let gain_pct = 100.0 * (score.total_mbps() / other.total_mbps() - 1.0);
    is_comparable.then(|| {
        format!("{}{}\u{a0}%", if gain_pct > -0.05 { "+" } else { "" }, fixed(gain_pct, 1))
    })
}

pub(super) fn off_air(score: &Score) -> usize {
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
    let (figure, detail) = match solution.gain(scenario) {
        Some(gain) => (gain.figure, [vec![gain.claim], gain.details].concat().join(" ")),
        None => (
            format!("{} MHz", megahertz(solution.score.terrestrial.spectrum_mhz)),
            "are taken. Only a legal plan can claim a gain.".into(),
        ),
    };
    Tile { label: "Terrestrial spectrum", figure, detail, ..Tile::default() }
}

/// The solvers' plan is measured against its rivals. Any other, and a student's, against the solvers'.
pub(super) fn comparison(shown: &Shown, is_exercise: bool) -> Tile {
    let solution = &shown.solution;
    let score = &solution.score;
    let tile = Tile { label: "Against the alternatives", figure: "–".into(), ..Tile::default() };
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
        return tile;
    };
    let others = others.iter().map(|(figure, against)| format!("{figure} {against}."));
    let caveat = match (is_elsewhere, is_wider) {
        (true, _) => {
            Some("The plan in use is on other channels, so no gain on it is claimed.".to_owned())
        }
        (false, true) => Some("The paper's plan takes less spectrum.".to_owned()),
        (false, false) => None,
    };
    let sentences: Vec<_> =
        [format!("{first}.")].into_iter().chain(others).chain(caveat).chain(verdict).collect();
    Tile { figure: figure.clone(), detail: sentences.join(" "), ..tile }
}
