//! Who disturbs the receiver, and what each other carrier would give it.

use super::section::section;
use crate::platform::focus;
use crate::state::{Editor, Figures, Inspecting, Selection, Shown, View, Work, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_charts::Numbering;
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::Carrier;
use skyhop_planner::edit::{Edit, HopEdit, StationEdit};
use skyhop_planner::network::Polarization;
use skyhop_planner::score::Inspection;

fn alternatives(shown: &Shown, inspection: &Inspection) -> Table {
    let own =
        shown.solution.score.of_receiver(inspection.receiver).map(|reception| reception.carrier);
    let is_dish = inspection.path.is_none();
    let numbering = Numbering::new(&shown.scenario, &shown.solution.score.plan().links);
    let is_link = inspection.receiver < shown.scenario.network.links.len();
    let plan = is_link.then(|| shown.scenario.bands().of_link(inspection.receiver));
    let rows = inspection.alternatives.iter().enumerate().map(|(index, other)| {
        let number = if is_dish {
            format!("S{}", index + 1)
        } else {
            numbering.number(other.carrier.freq_mhz).to_string()
        };
        let clash = if is_dish {
            "another dish has it (eq. 4)"
        } else {
            "a site hears itself (eq.\u{a0}1)"
        };
        let is_flipped = plan.zip(own).is_some_and(|(plan, own)| {
            plan.side(own.freq_mhz) != plan.side(other.carrier.freq_mhz)
        });
        let notes = [
            (own == Some(other.carrier), "now"),
            (other.clashes, clash),
            (is_flipped && shown.scenario.settings.high_low, "swaps high and low"),
        ];
        let note = notes.into_iter().find(|(applies, _)| *applies).map_or("", |(_, note)| note);
        vec![
            Cell::Text(format!("{number}:\u{a0}{}\u{a0}MHz", other.carrier.freq_mhz)),
            Cell::rounded(other.sinr_db, 2),
            Cell::rounded(other.rate_mbps, 1),
            Cell::text(note),
        ]
    });
    Table::new(
        "On each carrier (click to set it by hand)",
        ["Carrier", "SINR (dB)", "Mbit/s", "Note"],
        rows,
    )
}

#[component]
pub(super) fn Carriers(selection: Selection) -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let shown = use_store::<Figures>().shown;
    let inspection = use_store::<Inspecting>().inspection;
    let is_polarized = Memo::new(move |_| work.scenario.read().settings.polarization);
    let to_interferer = Callback::new(move |row: usize| {
        let link = inspection.get_untracked().and_then(|own| Some(own.interferers.get(row)?.link));
        view.select(link.map(Selection::Link));
        focus::to("inspector");
    });
    let retune = move |carrier: Option<Carrier>| {
        if let Some(mut carrier) = carrier.filter(|_| work.project.read_untracked().plan.is_some())
        {
            carrier.polarization =
                carrier.polarization.or(is_polarized.get_untracked().then_some(Polarization::V));
            editor.apply(match selection {
                Selection::Link(link) => Edit::Hop(link, HopEdit::Tune(carrier)),
                Selection::Station(station) => {
                    Edit::Station(station, StationEdit::TuneDishMhz(carrier.freq_mhz))
                }
            });
        }
    };
    let to_carrier = Callback::new(move |row: usize| {
        retune(inspection.get_untracked().and_then(|own| Some(own.alternatives.get(row)?.carrier)))
    });
    let turned = move || {
        let carrier = shown
            .read_untracked()
            .solution
            .score
            .of_receiver(inspection.get_untracked()?.receiver)?
            .carrier;
        let other = if carrier.polarization == Some(Polarization::H) {
            Polarization::V
        } else {
            Polarization::H
        };
        Some(Carrier { polarization: Some(other), ..carrier })
    };
    let turner = move || view! { <p>{button("Turn to the other polarisation", move || retune(turned()))}</p> };
    view! {
        {section(
            |shown, own| tables::interferers(&shown.scenario, &shown.solution.score, own),
            Some(to_interferer),
        )}
        {section(alternatives, Some(to_carrier))}
        {move || (matches!(selection, Selection::Link(_)) && is_polarized.get()).then(turner)}
    }
}
