//! The plan in brief, and the paper's tables for it.

use crate::state::{Editor, Figures, Shown, Work, use_store};
use crate::views::parts::{Buried, Verdict};
use crate::widgets::{choice, lines, plot, table_card};
use leptos::prelude::*;
use skyhop_charts::Numbering;
use skyhop_charts::plot::spectrum_of_band;
use skyhop_formats::export::{Table, tables};
use skyhop_planner::edit::Edit;
use skyhop_planner::settings::{Preset, RainZone};

const BY_PLACE: &str = "by place";

/// Rain decides the floors, so the summary says whose it is and offers another.
#[component]
fn Climate() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let editor: &Editor = use_store();
    let zone = Signal::derive(move || {
        let settings = &scenario.read().settings;
        if settings.rain_by_place { BY_PLACE } else { settings.rain_zone.name() }.to_owned()
    });
    let zones = [BY_PLACE].iter().chain(RainZone::NAMES).map(|&name| name.into()).collect();
    let choose = move |zone: &str| {
        let values = match zone {
            BY_PLACE => vec![("rain.by_place", "on")],
            _ => vec![("rain.by_place", "off"), ("rain.zone", zone)],
        };
        let values = values.into_iter().map(|(key, value)| (key.into(), value.into()));
        editor.apply(Edit::Settings(values.collect()))
    };
    let words = move || {
        format!(
            "Availabilities and floors rest on {}.",
            scenario.read().settings.climate_in_words()
        )
    };
    view! {
        <section class="card panel" aria-label="Climate">
            <p>
                {words}
                " Choose your zone, enter a rate under Settings, or open ITU's map files here."
            </p>
            <p class="row">{choice("Rain zone (P.837-1)", zones, zone, choose)}</p>
        </section>
    }
}

#[component]
pub(super) fn Summary() -> impl IntoView {
    let work: &Work = use_store();
    let Figures { shown, is_settled, .. } = *use_store();
    let card =
        move |make: fn(&Shown) -> Option<Table>| table_card(move || make(&shown.read()), None);
    let spectrum = move |theme: &_| {
        let Shown { scenario, solution } = &*shown.get();
        spectrum_of_band(
            scenario,
            &solution.score,
            &Numbering::new(scenario, &solution.score.plan().links),
            theme,
            work.band(),
        )
    };
    let notices = Memo::new(move |_| {
        Some(shown.read().solution.notices.clone()).filter(|all| !all.is_empty())
    });
    let has_bad_news = Memo::new(move |_| {
        let solution = &shown.read().solution;
        let score = &solution.score;
        let is_short = solution.traffic.as_ref().is_some_and(|own| !own.flow.is_whole());
        is_settled.get()
            && (is_short
                || !(score.is_legal()
                    && score.impairments.is_empty()
                    && score.shortfalls.is_empty()
                    && score.unknown_ground.is_empty()))
    });
    let has_climate = Memo::new(move |_| work.scenario.read().settings.fading);
    // Under other rules there is nothing to hold beside them.
    let published = move |at: usize| {
        table_card(
            move || {
                (work.scenario.read().settings.preset() == Preset::Paper)
                    .then(|| tables::published()[at].clone())
            },
            None,
        )
    };
    view! {
        {move || has_bad_news.get().then(Verdict)}
        <Buried />
        {move || has_climate.get().then(Climate)}
        {move || {
            notices
                .get()
                .map(|all| {
                    view! {
                        <section class="card panel">
                            <h2>"Good to know"</h2>
                            {lines(all)}
                        </section>
                    }
                })
        }}
        <div class="columns">
            {card(|Shown { scenario, solution }| Some(
                tables::comparison(&tables::named_plans(&scenario.settings, solution, "This plan")),
            ))}
            <div class="pile">
                {published(1)} {plot("Spectrum", spectrum, None)}
                {card(|shown| Some(tables::bands(&shown.scenario, &shown.solution.score)))}
                {card(|shown| tables::weather(&shown.scenario.settings, &shown.solution.score))}
            </div>
        </div>
        <div class="columns">
            {card(|shown| shown.solution.step_1.as_ref().map(tables::step_1))}{published(0)}
        </div>
    }
}
