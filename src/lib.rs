//! What the page and its workers say to each other. It is no public interface.
//!
//! A message is a plain object whose body is packed into bytes, so that a score of 20,000 links
//! crosses in one piece.
#![doc(hidden)]

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use skyhop_formats::ClimateMap;
use skyhop_formats::export::Format;
use skyhop_formats::import::{Import, ImportOptions, Mapping};
use skyhop_formats::project::Project;
use skyhop_planner::score::{Inspection, Interferer, Segment};
use skyhop_planner::solvers::{Finding, Progress, Record, Study, Task, Trace};
use skyhop_planner::{Faults, Plan, Scenario, Score, Solution, VendorAntenna};
use skyhop_propagation::terrain::{Raster, Terrain};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Envelope {
    /// A reply carries the number of its request.
    pub id: u32,
    /// False on a progress report.
    pub is_last: bool,
    #[serde(with = "serde_bytes")]
    body: Vec<u8>,
    /// A file, which the worker reads piece by piece.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub blob: JsValue,
}

impl Envelope {
    pub fn seal(
        id: u32,
        is_last: bool,
        body: &impl Serialize,
        blob: JsValue,
    ) -> Result<JsValue, String> {
        let body = postcard::to_stdvec(body).map_err(|error| error.to_string())?;
        serde_wasm_bindgen::to_value(&Self { id, is_last, body, blob })
            .map_err(|error| error.to_string())
    }

    pub fn of(event: &web_sys::MessageEvent) -> Result<Self, String> {
        serde_wasm_bindgen::from_value(event.data()).map_err(|error| error.to_string())
    }

    pub fn open<T: DeserializeOwned>(&self) -> Result<T, String> {
        postcard::from_bytes(&self.body).map_err(|error| error.to_string())
    }
}

/// Runs a worker: `answer` gets each request, its file, and a way to report progress.
pub fn serve<Request: DeserializeOwned, Reply: Serialize>(
    mut answer: impl FnMut(Request, JsValue, &dyn Fn(Reply)) -> Reply + 'static,
) {
    console_error_panic_hook::set_once();
    let scope: web_sys::DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let sender = scope.clone();
    let listener = Closure::<dyn FnMut(web_sys::MessageEvent)>::new(move |event| {
        // A throw reaches the page as the worker's error event.
        let envelope = Envelope::of(&event).unwrap_throw();
        let send = |is_last, reply: Reply| {
            sender
                .post_message(
                    &Envelope::seal(envelope.id, is_last, &reply, JsValue::NULL).unwrap_throw(),
                )
                .unwrap_throw();
        };
        send(
            true,
            answer(envelope.open().unwrap_throw(), envelope.blob.clone(), &|reply| {
                send(false, reply)
            }),
        );
    });
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// The scenario and the terrain are sent only when they differ from those that the worker holds.
#[derive(Serialize, Deserialize)]
pub struct EngineRequest {
    pub scenario: Option<Scenario>,
    pub terrain: Option<Terrain>,
    pub job: Job,
}

#[derive(Serialize, Deserialize)]
pub enum Job {
    Run(Task),
    Study(Study),
    ListStudies,
    Trace,
    Conclude(Vec<Finding>),
    Assess(Plan, Record),
    /// A score in the middle of a drag.
    Follow(Plan),
    Score(Plan),
    Inspect(Plan, usize),
    Interferers(Plan),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    /// With the objective's own figure.
    Progress(Progress, Option<f64>),
    Finding(Finding),
    Study(Box<StudyPoint>),
    Studies(Vec<Study>),
    Trace(Result<Box<Trace>, String>),
    Solution(Option<Box<Solution>>),
    Score(Box<Score>),
    Inspection(Option<Box<Inspection>>),
    Interferers(Vec<Vec<Interferer>>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StudyPoint {
    pub study: Study,
    pub plan: Plan,
    pub terrestrial: Segment,
    pub satellite: Segment,
    pub is_legal: bool,
}

#[derive(Serialize, Deserialize)]
pub enum FileRequest {
    /// One file, or a table of links and its list of sites.
    Read {
        names: Vec<String>,
        options: ImportOptions,
    },
    Export {
        format: Format,
        project: Box<Project>,
        solution: Box<Solution>,
        map_svg: String,
    },
    Pack(Box<Project>),
}

#[derive(Serialize, Deserialize)]
pub enum FileReply {
    Network(Box<Import>),
    Project(Box<Project>),
    Terrain(Vec<Raster>),
    Antenna(VendorAntenna),
    Mappings(Vec<Mapping>),
    Climate(ClimateMap),
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
    Refused(Faults),
}
