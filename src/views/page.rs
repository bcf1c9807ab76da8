//! Where each part goes.

use super::convergence::Convergence;
use super::dialogs::Dialogs;
use super::headline::Headline;
use super::incident::IncidentCard;
use super::inspector::Inspector;
use super::messages::MessageList;
use super::parts::BandChoice;
use super::preview::{EquipmentPreviews, ImportPreview};
use super::settings::SettingsPanel;
use super::tabs::{ByCarriers, Tabs};
use super::teaching::{LessonBanner, Stepper};
use super::toolbar::Toolbar;
use super::window_events;
use crate::maps::{FootprintMap, TopologyMap, planned_topology};
use crate::state::{Aid, Incidents, Look, Previewing, Selection, Staged, View, Work, use_store};
use leptos::prelude::*;

#[component]
pub fn Page() -> impl IntoView {
    let view: &View = use_store();
    let preview = use_store::<Previewing>().preview;
    let is_presenting = use_store::<Look>().is_presenting;
    let shows_settings = Memo::new(move |_| view.shows_settings.get() && !is_presenting.get());
    window_events::listen();
    view! {
        <div class="app" class:presenting=is_presenting>
            <Toolbar />
            <Dialogs />
            <div class="body">
                {move || shows_settings.get().then(SettingsPanel)} <main>
                    <MessageList />
                    <EquipmentPreviews />
                    {move || preview.get().map(|preview| view! { <ImportPreview preview /> })}
                    <div class="screen">
                        <LessonBanner />
                        <Headline />
                        <Stage />
                    </div>
                    <Tabs />
                </main>
            </div>
            <Footer />
        </div>
    }
}

/// The map, and the column beside it.
#[component]
fn Stage() -> impl IntoView {
    let view: &View = use_store();
    let work: &Work = use_store();
    let is_presenting = use_store::<Look>().is_presenting;
    let has_incident = use_store::<Incidents>().is_on;
    let planned = planned_topology();
    let is_stepping = Memo::new(move |_| view.step.get().is_some());
    let is_wide = move || {
        let is_inspected =
            |selection| view.lesson.get().is_some() || matches!(selection, Selection::Link(_));
        is_stepping.get() || work.selected().is_some_and(is_inspected)
    };
    let shows_trade_offs = Memo::new(move |_| {
        view.current_lesson().is_some_and(|(_, lesson)| lesson.aid == Aid::TradeOffs)
    });
    let staged =
        Memo::new(move |_| if is_presenting.get() { view.staged.get() } else { Staged::Topology });
    let main_chart = move || match staged.get() {
        Staged::Topology => {
            view! { <TopologyMap planned more_buttons=BandChoice().into_any() /> }.into_any()
        }
        Staged::Footprint => view! { <FootprintMap drawn=planned /> }.into_any(),
        Staged::Convergence => Convergence().into_any(),
    };
    let side_charts = move || match shows_trade_offs.get() {
        true => Some(ByCarriers().into_any()),
        false => (!is_presenting.get()).then(|| {
            view! {
                <FootprintMap drawn=planned />
                <Convergence />
            }
            .into_any()
        }),
    };
    view! {
        <div class="stage" class:wide=is_wide>
            {main_chart}
            <div class="side" class:lesson-charts=shows_trade_offs>
                {move || is_stepping.get().then(Stepper)}
                <Inspector />
                {move || has_incident.get().then(IncidentCard)}
                {side_charts}
            </div>
        </div>
    }
}

#[component]
fn Footer() -> impl IntoView {
    let work: &Work = use_store();
    let tiles = Memo::new(move |_| work.project.read().fetched_terrain());
    let terrain_credit = move || {
        let tiles = tiles.get()?;
        let url = tiles.address().source().map(|source| source.credit_url);
        Some(view! {
            " Terrain: "
            <a href=url target="_blank" rel="noreferrer">
                {tiles.credit()}
            </a>
            "."
        })
    };
    view! {
        <footer>
            "Skyhop runs in your browser, and calls on no other host unless you ask for streets \
             or terrain. " <span class="offline">"It is ready for use offline. "</span>
            <strong class="brief-storage">
                "Safari drops a site's saved work after seven days without a visit: download \
                 the project file to keep it. "
            </strong> "“The paper” is Lagunas et al., "
            <cite>"Carrier Allocation for Hybrid Satellite-Terrestrial Backhaul Networks"</cite>
            ". Coasts and borders: Natural Earth. Towns: "
            <a href="https://www.geonames.org" target="_blank" rel="noreferrer">
                "GeoNames"
            </a>", CC BY 4.0." {terrain_credit}
        </footer>
    }
}
