//! The reasons behind the selected link or dish, fetched whenever the view calls for them.

use super::context::{provide, use_store};
use super::figures::Figures;
use super::view::{Selection, View};
use super::work::Work;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{ScorerAnswer, ScorerJob};
use skyhop_planner::network::Network;
use skyhop_planner::score::Inspection;
use std::sync::Arc;

#[derive(Default)]
pub struct Inspecting {
    pub inspection: RwSignal<Option<Arc<Inspection>>>,
}

impl Selection {
    /// Its number among the links and then the dishes. `None` for a station with no dish.
    pub fn receiver(self, network: &Network) -> Option<usize> {
        match self {
            Self::Link(link) => (link < network.links.len()).then_some(link),
            Self::Station(station) => {
                Some(network.links.len() + network.dish_stations().binary_search(&station).ok()?)
            }
        }
    }
}

impl Inspecting {
    pub(super) fn provide() {
        let inspection = provide(Self::default()).inspection;
        let figures: &Figures = use_store();
        let view: &View = use_store();
        let work: &Work = use_store();
        Effect::new(move |opened_before: Option<u32>| {
            let shown = figures.shown.get();
            let selection = view.selection.get();
            let receiver = selection.and_then(|own| own.receiver(&shown.scenario.network));
            let is_same_project = opened_before == Some(work.opened.get());
            inspection.update(|held| {
                _ = held.take_if(|held| Some(held.receiver) != receiver || !is_same_project)
            });
            if let Some(receiver) = receiver.filter(|_| figures.is_settled.get()) {
                let answer = figures.ask(ScorerJob::Inspect(shown.solution.score.plan(), receiver));
                spawn_local(async move {
                    if let Some(ScorerAnswer::Inspection(found)) = answer.await
                        && view.selection.get_untracked() == selection
                    {
                        inspection.set(found.map(Arc::from));
                    }
                });
            }
            work.opened.get()
        });
    }
}
