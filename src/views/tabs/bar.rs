//! The row of tabs, and the panel of the one that is open.

use super::changes::Changes;
use super::compare::Compare;
use super::evidence::{self, EvidencePanel};
use super::interference::Interference;
use super::links::Links;
use super::stations::Stations;
use super::summary::Summary;
use super::terrain::TerrainAndAntennas;
use super::trade_offs::{self, TradeOffs};
use super::traffic::TrafficPanel;
use super::violations::Violations;
use crate::platform::focus;
use crate::state::{Figures, Tab, View, use_store};
use crate::views::parts::BandChoice;
use leptos::prelude::*;

#[component]
pub fn Tabs() -> impl IntoView {
    let view: &View = use_store();
    let shown = use_store::<Figures>().shown;
    trade_offs::plan_when_shown();
    let current = Memo::new(move |_| view.tab.get());
    let tab = move |(tab, _, title): (Tab, &str, &'static str)| {
        let is_hidden = move || match tab {
            _ if current.get() == tab => false,
            // With no plan in use there is nothing to change.
            Tab::Changes => shown.read().solution.in_use.is_none(),
            Tab::Evidence => !evidence::is_needed(&shown.read()),
            _ => false,
        };
        let open = move |_| {
            view.tab.set(tab);
            focus::reveal("tab-top");
        };
        view! {
            <button
                hidden=is_hidden
                aria-pressed=move || (current.get() == tab).to_string()
                on:click=open
            >
                {title}
            </button>
        }
    };
    let panel = move || match current.get() {
        Tab::Summary => Summary().into_any(),
        Tab::Links => Links().into_any(),
        Tab::Stations => Stations().into_any(),
        Tab::Traffic => TrafficPanel().into_any(),
        Tab::Changes => Changes().into_any(),
        Tab::Violations => Violations().into_any(),
        Tab::Interference => Interference().into_any(),
        Tab::Evidence => EvidencePanel().into_any(),
        Tab::TradeOffs => TradeOffs().into_any(),
        Tab::Compare => Compare().into_any(),
        Tab::Terrain => TerrainAndAntennas().into_any(),
    };
    view! {
        <nav class="tabs" id="tabs" tabindex="-1" aria-label="Tables and tools">
            {Tab::ALL.map(tab).into_iter().collect_view()}
            <BandChoice />
        </nav>
        <div class="pile tab-panel" id="tab-panel" tabindex="-1">
            <div id="tab-top"></div>
            {panel}
        </div>
    }
}
