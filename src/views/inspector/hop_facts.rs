//! What a link's hop consists of, and which of its figures nobody has stated.

use super::guesses::figures_in_words;
use crate::state::{Figures, Shown, use_store};
use leptos::prelude::*;
use skyhop_charts::fixed;

/// Such as "Hop H7, 2+0 XPIC, link L12, on Generic radio."
fn identity(Shown { scenario, solution }: &Shown, index: usize) -> String {
    let link = &scenario.network.links[index];
    let configuration = scenario.hops().of(index).configuration();
    let hop = match &link.hop_id {
        Some(id) => format!("Hop {id}, {configuration}"),
        None => format!("A {configuration} hop"),
    };
    let link_id = link.link_id.as_ref().filter(|_| link.link_id != link.hop_id);
    let radio = link.radio.as_ref().map(|name| {
        let is_unknown = solution.score.links[index].as_ref().is_some_and(|reception| {
            scenario.equipment.radio(name, link.band(), reception.carrier.bandwidth_mhz).is_none()
        });
        let caveat = ", which no table has for this channel, so the settings' modem stands in";
        format!("on {name}{}", if is_unknown { caveat } else { "" })
    });
    let parts = [Some(hop), link_id.map(|id| format!("link {id}")), radio];
    Vec::from_iter(parts.into_iter().flatten()).join(", ") + "."
}

/// The measured level is today's, and so stands beside today's prediction.
fn level(Shown { scenario, solution }: &Shown, link: usize) -> Option<String> {
    let level_dbm = (*solution.score.levels_dbm.get(link)?)?;
    let atpc_db = solution.score.atpc_db(scenario, link);
    let atpc =
        (atpc_db > 0.0).then(|| format!(", with {}\u{a0}dB of ATPC in hand", fixed(atpc_db, 1)));
    let today_dbm = solution.in_use.as_ref().and_then(|today| *today.levels_dbm.get(link)?);
    let measured = scenario.network.links[link].measured_dbm.map(|measured_dbm| {
        let predicted = today_dbm
            .filter(|today_dbm| (today_dbm - level_dbm).abs() >= 0.05)
            .map(|today_dbm| format!(", against {} predicted", fixed(today_dbm, 1)));
        format!(
            " Today it measures {}\u{a0}dBm{}.",
            fixed(measured_dbm, 1),
            predicted.unwrap_or_default()
        )
    });
    Some(format!(
        "The radio should receive {}\u{a0}dBm{}.{}",
        fixed(level_dbm, 1),
        atpc.unwrap_or_default(),
        measured.unwrap_or_default()
    ))
}

fn target(Shown { scenario, solution }: &Shown, link: usize) -> Option<String> {
    let rain_mm_h = solution.score.rain_mm_h.get(link).filter(|_| scenario.settings.fading)?;
    Some(format!(
        "Its target is {}\u{a0}% of the year, where rain passes {rain_mm_h:.0}\u{a0}mm/h for 0.01\u{a0}%.",
        scenario.target_pct(link)
    ))
}

fn guesses(Shown { scenario, solution }: &Shown, link: usize) -> Option<String> {
    let fitted = scenario.network.links[link].fitted;
    let assumed = solution.score.assumed.get(link).copied().unwrap_or_default() - fitted;
    let kinds = [("Assumed", assumed), ("Fitted to the measured level", fitted)];
    let kinds = kinds.into_iter().filter(|(_, figures)| !figures.is_empty());
    let sentences = kinds.map(|(kind, figures)| format!("{kind}: {}.", figures_in_words(figures)));
    Some(Vec::from_iter(sentences).join(" ")).filter(|words| !words.is_empty())
}

#[component]
pub(super) fn HopFacts(link: usize) -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    move || {
        let shown = shown.read();
        (link < shown.solution.score.links.len()).then(|| {
            let sentences =
                [Some(identity(&shown, link)), level(&shown, link), target(&shown, link)];
            let facts = Vec::from_iter(sentences.into_iter().flatten()).join(" ");
            let guesses = guesses(&shown, link).map(|words| {
                view! {
                    " "
                    <em>{words}</em>
                }
            });
            view! { <p class="figures hop-facts">{facts}{guesses}</p> }
        })
    }
}
