//! The verdict, and what its figures rest on.

use crate::state::{Editor, Figures, Work, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::export::tables;
use skyhop_planner::edit::Edit;
use skyhop_planner::wording::{counted, listed};

/// In the words of the report and the command line, but that links just drawn are no fault.
#[component]
pub fn Verdict() -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let paragraphs = move || {
        let shown = shown.read();
        let mut sentences = shown.solution.verdict(&shown.scenario);
        if shown.unplanned() > 0 && shown.breaches() == 0 {
            sentences[0] =
                format!("Not planned yet: {}. Press Plan.", counted(shown.unplanned(), "link"));
        }
        let flow = shown
            .solution
            .traffic
            .as_ref()
            .map(|own| &own.flow)
            .filter(|flow| !flow.is_whole() && shown.unplanned() == 0);
        sentences.extend(flow.into_iter().flat_map(|flow| flow.verdict(&shown.scenario)));
        sentences.extend(shown.solution.evidence(&shown.scenario).verdict(&shown.scenario));
        sentences.into_iter().map(|sentence| view! { <p>{sentence}</p> }).collect_view()
    };
    view! {
        <section class="card panel" aria-label="Verdict">
            <h2>"Verdict"</h2>
            {paragraphs}
        </section>
    }
}

/// It shows only where the file's ground heights put antennas under the terrain.
#[component]
pub fn Buried() -> impl IntoView {
    let work: &Work = use_store();
    let editor: &Editor = use_store();
    let words = Memo::new(move |_| {
        let scenario = work.scenario.read();
        let buried = scenario.buried_stations(&work.terrain.read());
        let names =
            listed(buried.iter().map(|&(station, _)| &scenario.network.stations[station].name));
        let count = counted(buried.len(), "station");
        (!buried.is_empty()).then(|| {
            format!(
                "The file's ground height puts an antenna under the terrain at {count}: {names}."
            )
        })
    });
    let card = move |words: String| {
        let mend = button("Take the ground from the terrain", move || {
            _ = editor.apply(Edit::TakeGroundFromTerrain)
        });
        view! { <p class="card panel row">{mend}<span>{words}</span></p> }
    };
    move || words.get().map(card)
}

#[component]
pub fn AvailabilityNote() -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    move || {
        let settings = &scenario.read().settings;
        settings.fading.then(|| view! { <small>{tables::availability_note(settings)}</small> })
    }
}
