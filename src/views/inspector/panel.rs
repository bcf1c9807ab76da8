//! The inspector's order: the cause first, then the profile and the budget, then interferers and carriers.

use super::carriers::Carriers;
use super::hop_editor::HopEditor;
use super::hop_facts::HopFacts;
use super::profile::Profile;
use super::section::section;
use super::station_editor::StationEditor;
use crate::platform::focus;
use crate::state::{
    Aid, Editor, Exporter, Figures, Incidents, Inspecting, Selection, Shown, View, Work, use_store,
};
use crate::views::parts::AvailabilityNote;
use crate::widgets::{button, close, switch};
use leptos::prelude::*;
use skyhop_charts::{fixed, grouped};
use skyhop_formats::export::tables;
use skyhop_planner::edit::{Edit, HopEdit, StationEdit};
use skyhop_planner::outcome::Remedy;
use skyhop_planner::score::{Aftermath, Flow};

fn figures_in_words(Shown { scenario, solution }: &Shown, selection: Selection) -> Option<String> {
    let own = solution.score.of_receiver(selection.receiver(&scenario.network)?)?;
    let polarization = own
        .carrier
        .polarization
        .map_or_else(String::new, |polarization| format!(" {polarization}"));
    Some(format!(
        "{} dB and {:.1} Mbit/s on {} MHz{polarization}. ",
        fixed(own.sinr_db, 2),
        own.rate_mbps,
        own.carrier.freq_mhz
    ))
}

fn flow_in_words(flow: &Flow, selection: Selection) -> Option<String> {
    Some(match selection {
        Selection::Link(link) if flow.links.get(link)?.carried_mbps == 0.0 => {
            "No traffic flows this way. ".into()
        }
        Selection::Link(link) => format!(
            "It carries {} Mbit/s of traffic. ",
            grouped(flow.links.get(link)?.carried_mbps)
        ),
        Selection::Station(station) => {
            let own = flow.stations.get(station).filter(|own| own.demand_mbps > 0.0)?;
            format!(
                "The station gets {} of its {} Mbit/s. ",
                grouped(own.delivered_mbps),
                grouped(own.demand_mbps)
            )
        }
    })
}

fn fade_in_words(aftermath: &Aftermath, receiver: usize) -> Option<String> {
    let fade_db = aftermath.fades_db.get(receiver)?;
    let stepped = aftermath.stepped_down.iter().find(|own| own.0 == receiver);
    let modulation = stepped
        .map(|(_, name)| format!(", down to {}", name.as_deref().unwrap_or("no modulation")));
    Some(format!(
        "The storm fades it by {fade_db:.1} dB{}; all else here is for clear sky.",
        modulation.unwrap_or_default()
    ))
}

#[component]
fn Lead(selection: Selection) -> impl IntoView {
    let shown = use_store::<Figures>().shown;
    let inspection = use_store::<Inspecting>().inspection;
    let aftermath = use_store::<Incidents>().aftermath;
    let reason = move || {
        let shown = shown.read();
        let inspection = inspection
            .get()
            .filter(|own| Some(own.receiver) == selection.receiver(&shown.scenario.network))?;
        Some(tables::reason(&shown.scenario, &shown.solution, &inspection))
    };
    let figures = move || {
        let shown = shown.read();
        let aftermath = aftermath.get();
        let flow = aftermath.as_ref().map(|own| &own.flow).or(shown
            .solution
            .traffic
            .as_ref()
            .map(|own| &own.flow));
        let fade = aftermath
            .as_ref()
            .and_then(|own| fade_in_words(own, selection.receiver(&shown.scenario.network)?));
        String::from_iter(
            [
                figures_in_words(&shown, selection),
                flow.and_then(|own| flow_in_words(own, selection)),
                fade,
            ]
            .into_iter()
            .flatten(),
        )
    };
    let hop = match selection {
        Selection::Link(link) => Some(view! { <HopFacts link /> }),
        Selection::Station(_) => None,
    };
    view! {
        <p class="reason">{reason}</p>
        <p class="figures">{figures}</p>
        {hop}
    }
}

#[component]
fn Actions(selection: Selection) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let shown = use_store::<Figures>().shown;
    let editor: &Editor = use_store();
    let exporter: &Exporter = use_store();
    let incidents: &Incidents = use_store();
    let link = if let Selection::Link(link) = selection { Some(link) } else { None };
    let remedies = Memo::new(move |_| {
        let solution = &shown.read().solution;
        solution
            .remedies
            .get(solution.score.shortfalls.iter().position(|own| Some(own.link) == link)?)
            .cloned()
    });
    let trial = move |remedy: Remedy| {
        link.map(|link| {
            button(format!("Try {}", remedy.title()), move || {
                _ = editor.apply(Edit::Hop(link, HopEdit::Remedy(remedy)))
            })
        })
    };
    let has_traffic = Memo::new(move |_| scenario.read().has_traffic());
    let failer = move || {
        let name = move || {
            format!(
                "{} this {}",
                if incidents.has_failed(selection) { "Restore" } else { "Fail" },
                link.map_or("station", |_| "hop")
            )
        };
        view! { <button on:click=move |_| incidents.switch(selection)>{name}</button> }
    };
    view! {
        <p class="row inspector-actions">
            {move || remedies.get().into_iter().flatten().map(trial).collect_view()}
            {link.map(|link| button("Print the hop sheet", move || exporter.print_hop_sheet(link)))}
            {move || has_traffic.get().then(failer)}
        </p>
    }
}

/// A lesson's task is on the carriers or the dish, so those come first in it.
#[component]
fn Panel(selection: Selection, aid: Option<Aid>) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let inspection = use_store::<Inspecting>().inspection;
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let title = move || {
        let network = &scenario.read().network;
        match selection {
            Selection::Link(link) => (link < network.links.len()).then(|| network.link_name(link)),
            Selection::Station(station) => {
                network.stations.get(station).map(|own| own.name.clone())
            }
        }
    };
    let dismiss = move || {
        view.select(None);
        focus::back();
    };
    let (fields, profile, dish) = match selection {
        Selection::Link(index) => {
            (view! { <HopEditor index /> }.into_any(), Some(view! { <Profile link=index /> }), None)
        }
        Selection::Station(index) => {
            let has_dish = Signal::derive(move || {
                scenario.read().network.stations.get(index).is_some_and(|own| own.dish.is_some())
            });
            let dish = (aid == Some(Aid::Editing)).then(|| {
                switch("A dish here", has_dish, move |has_dish| {
                    editor.apply(Edit::Station(index, StationEdit::Dish(has_dish)))
                })
            });
            (view! { <StationEditor index /> }.into_any(), None, dish)
        }
    };
    let editing = view! {
        <details open=aid.is_none() && profile.is_none()>
            <summary>"Edit"</summary>
            {fields}
        </details>
    };
    let budget =
        section(|shown, own| tables::budget(&shown.scenario, &shown.solution.score, own), None);
    let mut parts = vec![
        view! { <Actions selection /> }.into_any(),
        editing.into_any(),
        profile.into_any(),
        budget,
    ];
    parts.insert(
        if aid.is_some() { 0 } else { parts.len() },
        view! { <Carriers selection /> }.into_any(),
    );
    view! {
        <section class="card panel inspector" id="inspector" tabindex="-1" aria-label="Inspector">
            <header>
                <h2>{title}</h2>
                {close("the inspector", dismiss)}
            </header>
            {dish}
            <Lead selection />
            {parts}
            {section(|_, own| tables::modulations(own), None)}
            {move || inspection.read().is_some().then(AvailabilityNote)}
        </section>
    }
}

#[component]
pub fn Inspector() -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let selection = Memo::new(move |_| work.selected().filter(|_| view.step.get().is_none()));
    let aid = Memo::new(move |_| view.current_lesson().map(|(_, lesson)| lesson.aid));
    move || {
        let aid = aid.get();
        selection.get().map(|selection| view! { <Panel selection aid /> })
    }
}
