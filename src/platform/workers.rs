//! The page's side of its workers. Dropping one stops it at once, whatever it is doing.

use futures::StreamExt;
use futures::channel::mpsc::{UnboundedSender, unbounded};
use gloo::events::EventListener;
use serde::Serialize;
use serde::de::DeserializeOwned;
use skyhop_app::{Answer, EngineRequest, Envelope, FileReply, FileRequest, Job};
use skyhop_planner::{Faults, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// From `web/boot.js`, which knows where this build keeps its code.
    #[wasm_bindgen(js_namespace = skyhop, js_name = startWorker)]
    fn start_worker(name: &str) -> web_sys::Worker;
}

#[derive(Debug)]
pub enum Failure {
    Stopped,
    Broken(String),
}

type Waiting = Rc<RefCell<BTreeMap<u32, UnboundedSender<Result<Envelope, String>>>>>;

struct Remote {
    worker: web_sys::Worker,
    waiting: Waiting,
    last_id: Cell<u32>,
    is_alive: Rc<Cell<bool>>,
    _listeners: [EventListener; 2],
}

impl Remote {
    fn new(name: &str) -> Self {
        let (worker, waiting, is_alive) =
            (start_worker(name), Waiting::default(), Rc::new(Cell::new(true)));
        let (replies, errors, alive) = (waiting.clone(), waiting.clone(), is_alive.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            if let Ok(envelope) = Envelope::of(event.unchecked_ref()) {
                replies
                    .borrow()
                    .get(&envelope.id)
                    .map(|sender| sender.unbounded_send(Ok(envelope)));
            }
        });
        let on_error = EventListener::new(&worker, "error", move |event| {
            alive.set(false);
            let message = js_sys::Reflect::get(event, &"message".into())
                .ok()
                .and_then(|message| message.as_string())
                .unwrap_or_default();
            errors
                .take()
                .into_values()
                .for_each(|sender| _ = sender.unbounded_send(Err(message.clone())));
        });
        Self {
            worker,
            waiting,
            last_id: Cell::new(0),
            is_alive,
            _listeners: [on_message, on_error],
        }
    }

    fn stop(&self) {
        self.is_alive.set(false);
        self.worker.terminate();
        self.waiting.take();
    }

    async fn ask<Reply: DeserializeOwned>(
        &self,
        request: impl Serialize,
        blob: JsValue,
        mut report: impl FnMut(Reply),
    ) -> Result<Reply, Failure> {
        if !self.is_alive.get() {
            return Err(Failure::Stopped);
        }
        let (id, (sender, mut replies)) =
            (self.last_id.replace(self.last_id.get() + 1), unbounded());
        self.waiting.borrow_mut().insert(id, sender);
        let message = Envelope::seal(id, true, &request, blob).map_err(Failure::Broken)?;
        self.worker.post_message(&message).map_err(|_| Failure::Broken("out of memory".into()))?;
        loop {
            let envelope =
                replies.next().await.ok_or(Failure::Stopped)?.map_err(Failure::Broken)?;
            let reply = envelope.open().map_err(Failure::Broken)?;
            if envelope.is_last {
                self.waiting.borrow_mut().remove(&id);
                return Ok(reply);
            }
            report(reply);
        }
    }
}

impl Drop for Remote {
    fn drop(&mut self) {
        self.stop();
    }
}

/// A planning worker, and what it has been sent.
pub struct Engine {
    remote: Remote,
    holds: RefCell<(Scenario, Terrain)>,
}

impl Engine {
    pub async fn ask(
        &self,
        scenario: &Scenario,
        terrain: &Terrain,
        job: Job,
        report: impl FnMut(Answer),
    ) -> Result<Answer, Failure> {
        let (held_scenario, held_terrain) = self.holds.replace((scenario.clone(), terrain.clone()));
        let request = EngineRequest {
            scenario: (held_scenario != *scenario).then(|| scenario.clone()),
            terrain: (held_terrain != *terrain).then(|| terrain.clone()),
            job,
        };
        self.remote.ask(request, JsValue::NULL, report).await
    }
}

/// Workers that start on demand, and again after they have been stopped.
#[derive(Default)]
pub struct Pool(RefCell<BTreeMap<usize, Rc<Engine>>>);

impl Pool {
    pub fn engine(&self, index: usize) -> Rc<Engine> {
        let mut engines = self.0.borrow_mut();
        engines.retain(|_, engine| engine.remote.is_alive.get());
        engines
            .entry(index)
            .or_insert_with(|| {
                Rc::new(Engine { remote: Remote::new("engine"), holds: RefCell::default() })
            })
            .clone()
    }

    /// Idle workers stay, with their couplings.
    pub fn stop_busy(&self) {
        self.0
            .borrow()
            .values()
            .filter(|engine| !engine.remote.waiting.borrow().is_empty())
            .for_each(|engine| engine.remote.stop());
    }
}

thread_local! {
    /// These run the solvers.
    pub static SOLVERS: Pool = Pool::default();
    /// This one scores, and so is free while the solvers are busy.
    pub static SCORER: Pool = Pool::default();
}

/// Each file gets a worker of its own, which gives its memory back when it is done.
pub async fn ask_files(request: FileRequest, blob: JsValue) -> Result<FileReply, Faults> {
    match Remote::new("files").ask(request, blob, |_| {}).await {
        Ok(FileReply::Refused(faults)) => Err(faults),
        Ok(reply) => Ok(reply),
        Err(Failure::Broken(reason)) => {
            Err(format!("The file could not be handled: {reason}").into())
        }
        Err(Failure::Stopped) => Err("The file's worker was stopped".to_owned().into()),
    }
}
