//! The page's side of its workers. Dropping one stops it at once, whatever it is doing.

use super::loader::start_worker;
use futures::StreamExt;
use futures::channel::mpsc::{UnboundedSender, unbounded};
use gloo::events::EventListener;
use serde::Serialize;
use serde::de::DeserializeOwned;
use skyhop_app::{
    EngineRequest, Envelope, FileReply, FileRequest, ScorerAnswer, ScorerJob, SolverAnswer,
    SolverJob,
};
use skyhop_planner::{Faults, Scenario};
use skyhop_propagation::terrain::Terrain;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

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
        let worker = start_worker(name);
        let waiting = Waiting::default();
        let is_alive = Rc::new(Cell::new(true));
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
        let id = self.last_id.replace(self.last_id.get() + 1);
        let (sender, mut replies) = unbounded();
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

/// A job, the program that does it, and the kind of its answers.
pub trait Job: Serialize {
    const PROGRAM: &'static str;
    type Answer: DeserializeOwned;
}

impl Job for ScorerJob {
    const PROGRAM: &'static str = "scorer";
    type Answer = ScorerAnswer;
}

impl Job for SolverJob {
    const PROGRAM: &'static str = "solver";
    type Answer = SolverAnswer;
}

/// A scorer or a solver, and what it has been sent.
struct Engine {
    remote: Remote,
    holds: RefCell<(Scenario, Terrain)>,
}

thread_local! {
    /// By program and number. They start on demand, and again after they have been stopped.
    static ENGINES: RefCell<BTreeMap<(&'static str, usize), Rc<Engine>>> = const { RefCell::new(BTreeMap::new()) };
}

fn engine(program: &'static str, number: usize) -> Rc<Engine> {
    ENGINES.with_borrow_mut(|engines| {
        engines.retain(|_, engine| engine.remote.is_alive.get());
        let start = || Rc::new(Engine { remote: Remote::new(program), holds: RefCell::default() });
        engines.entry((program, number)).or_insert_with(start).clone()
    })
}

/// Gives `job` to the worker of that number among those of its program.
pub async fn ask<J: Job>(
    number: usize,
    scenario: &Scenario,
    terrain: &Terrain,
    job: J,
    report: &dyn Fn(J::Answer),
) -> Result<J::Answer, Failure> {
    let engine = engine(J::PROGRAM, number);
    let (held_scenario, held_terrain) = engine.holds.replace((scenario.clone(), terrain.clone()));
    let request = EngineRequest {
        scenario: (held_scenario != *scenario).then(|| scenario.clone()),
        terrain: (held_terrain != *terrain).then(|| terrain.clone()),
        job,
    };
    engine.remote.ask(request, JsValue::NULL, report).await
}

/// Stops the workers that are at such jobs. Idle ones stay, with their couplings.
pub fn stop_busy<J: Job>() {
    ENGINES.with_borrow(|engines| {
        let own = engines
            .iter()
            .filter(|((program, _), _)| *program == J::PROGRAM)
            .map(|(_, engine)| &engine.remote);
        own.filter(|remote| !remote.waiting.borrow().is_empty()).for_each(Remote::stop);
    });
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

/// The bytes of a file that the worker writes.
pub async fn written(request: FileRequest) -> Result<Vec<u8>, Faults> {
    match ask_files(request, JsValue::NULL).await? {
        FileReply::Bytes(bytes) => Ok(bytes),
        _ => Err("The file came back empty".to_owned().into()),
    }
}
