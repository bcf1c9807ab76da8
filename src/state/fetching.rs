//! Fetching terrain, once the user has asked for it.

use super::context::{provide, use_store};
use super::history::History;
use super::messages::Messages;
use super::previewing::Previewing;
use super::view::{Dialog, View};
use super::work::Work;
use crate::platform::network::{self, Miss};
use crate::platform::workers::ask_files;
use futures::future::{AbortHandle, abortable, join_all};
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_bytes::ByteBuf;
use skyhop_app::{FileReply, FileRequest};
use skyhop_formats::terrain::{TileSet, extended};
use skyhop_planner::Faults;
use skyhop_propagation::terrain::{Raster, Terrain};
use std::cell::{Cell, RefCell};
use wasm_bindgen::JsValue;

const NOT_FETCHED: &str = "The terrain was not fetched";
/// A browser opens no more connections than this to one host.
const REQUESTS_AT_ONCE: usize = 6;

pub struct TerrainFetcher {
    /// The tiles that are done, and all of them.
    pub progress: RwSignal<Option<[usize; 2]>>,
    stopper: StoredValue<Option<AbortHandle>>,
    history: &'static History,
    previewing: &'static Previewing,
    view: &'static View,
    messages: &'static Messages,
}

impl TerrainFetcher {
    pub(super) fn provide() {
        let fetcher = provide(Self {
            progress: RwSignal::default(),
            stopper: StoredValue::default(),
            history: use_store(),
            previewing: use_store(),
            view: use_store(),
            messages: use_store(),
        });
        let work: &Work = use_store();
        Effect::new(move || {
            work.opened.track();
            fetcher.cancel();
        });
    }

    pub fn cancel(&self) {
        self.stopper.try_update_value(Option::take).flatten().inspect(|stopper| stopper.abort());
        self.progress.set(None);
    }

    pub fn fetch(&'static self, tiles: TileSet) {
        self.cancel();
        self.messages.dismiss(NOT_FETCHED);
        self.progress.set(Some([0, tiles.tiles().len()]));
        let (job, stopper) = abortable(async move {
            let outcome = self.raster(&tiles).await;
            self.progress.set(None);
            self.view.dialog.update(|open| _ = open.take_if(|own| *own == Dialog::Terrain));
            match outcome {
                Ok((raster, missing)) => self.take(&tiles, raster, missing),
                Err(faults) => self.messages.refuse(NOT_FETCHED, faults, None),
            }
        });
        self.stopper.set_value(Some(stopper));
        spawn_local(async move { _ = job.await });
    }

    async fn raster(&self, tiles: &TileSet) -> Result<(Raster, usize), Faults> {
        let files = self.files(tiles).await.ok_or_else(|| {
            format!(
                "{} cannot be reached, or does not serve this page. Check the network and the \
                 address; nothing has changed",
                tiles.address().host()
            )
        })?;
        match ask_files(FileRequest::Mosaic(tiles.clone(), files), JsValue::NULL).await? {
            FileReply::Mosaic(raster, missing) => Ok((raster, missing)),
            _ => Err("The tiles came back empty".to_owned().into()),
        }
    }

    /// A tile that fails twice is left empty. `None` if the host fails before it has answered once.
    async fn files(&self, tiles: &TileSet) -> Option<Vec<ByteBuf>> {
        let urls = &Vec::from_iter(tiles.tiles().into_iter().map(|tile| tiles.address().of(tile)));
        let files = &RefCell::new(vec![ByteBuf::new(); urls.len()]);
        let next = &Cell::new(0);
        let has_answered = &Cell::new(false);
        let work = |_| async move {
            while let Some(url) = urls.get(next.get()) {
                let index = next.replace(next.get() + 1);
                let mut outcome = network::fetch(url).await;
                if matches!(outcome, Err(Miss::Failed)) {
                    outcome = network::fetch(url).await;
                }
                has_answered.set(has_answered.get() || !matches!(outcome, Err(Miss::Failed)));
                if !has_answered.get() {
                    return;
                }
                files.borrow_mut()[index] = ByteBuf::from(outcome.unwrap_or_default());
                self.progress
                    .update(|progress| progress.iter_mut().for_each(|[done, _]| *done += 1));
            }
        };
        join_all((0..REQUESTS_AT_ONCE).map(work)).await;
        has_answered.get().then(|| files.take())
    }

    /// It takes the place of any that was fetched before. A plan that was made over it stays.
    fn take(&self, tiles: &TileSet, raster: Raster, missing: usize) {
        let is_the_plans_own =
            self.view.named_terrain.try_update(Option::take).flatten() == Some(tiles.to_string());
        self.previewing.accept();
        let is_taken = self.history.change(|project| {
            let mut kept = Terrain::default();
            let from_files = project
                .terrain
                .rasters()
                .iter()
                .filter(|own| own.name().parse::<TileSet>().is_err());
            from_files.for_each(|own| kept.add(own.clone()));
            project.terrain = extended(&kept, [raster])?;
            project.plan.take_if(|_| !is_the_plans_own);
            Ok(())
        });
        if is_taken && missing > 0 {
            let line = format!(
                "{missing} of {} did not come. A straight line stands in across them, and \
                 Summary lists the hops concerned.",
                tiles.tiles().len()
            );
            self.messages.note("Some tiles are missing", line, None);
        }
    }
}
