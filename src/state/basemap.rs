//! What lies under the network: the atlas, which loads on first use, and a street map on request.

use super::context::{provide, use_store};
use super::view::View;
use super::work::Work;
use crate::platform::loader;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, Shared};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_charts::map::Atlas;
use skyhop_formats::examples::EXAMPLES;
use skyhop_formats::terrain::TileAddress;
use std::cell::RefCell;

thread_local! {
    static LOADING: RefCell<Option<Shared<LocalBoxFuture<'static, Option<Atlas>>>>> = const { RefCell::new(None) };
}

#[derive(Default)]
pub struct Basemap {
    pub atlas: RwSignal<Option<Atlas>>,
    /// It is never stored, so no project or link can make the page call on a host.
    pub streets: RwSignal<Option<TileAddress>>,
}

async fn read_atlas() -> Option<Atlas> {
    let (outlines, towns) =
        futures::future::join(loader::read("outlines.bin"), loader::read("towns.tsv")).await;
    Some(Atlas::new(&outlines?, &String::from_utf8_lossy(&towns?)))
}

impl Basemap {
    pub(super) fn provide() {
        let basemap = provide(Self::default());
        let work: &Work = use_store();
        let view: &View = use_store();
        // The opening example is too close for coasts, so the first load does without.
        let is_needed = Memo::new(move |_| {
            let is_other = work.opened.get() > 0 && work.scenario.read().name != EXAMPLES[0].name;
            is_other || view.camera.read().is_some() || view.beam_camera.read().is_some()
        });
        Effect::new(move || {
            if is_needed.get() {
                spawn_local(async move { _ = basemap.load().await });
            }
        });
        // Leave to show one area to a host is no leave for the next project's.
        Effect::new(move || {
            work.opened.track();
            basemap.streets.set(None);
        });
    }

    /// `None` where the site is out of reach and not cached. The coarse coasts then stay.
    pub async fn load(&self) -> Option<Atlas> {
        let loading = LOADING.with_borrow_mut(|held| {
            held.get_or_insert_with(|| read_atlas().boxed_local().shared()).clone()
        });
        let atlas = loading.await;
        if atlas.is_none() {
            LOADING.take();
        }
        if *self.atlas.read_untracked() != atlas {
            self.atlas.set(atlas.clone());
        }
        atlas
    }
}
