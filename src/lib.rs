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
use skyhop_formats::terrain::TileSet;
use skyhop_planner::outcome::{Record, Siting};
use skyhop_planner::score::{Aftermath, Crossing, Incident, Inspection, Interferer, Segment};
use skyhop_planner::search::{Finding, Progress, Study, Task, Trace};
use skyhop_planner::{Faults, Model, Plan, Scenario, Score, Solution, VendorAntenna};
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
pub struct EngineRequest<Job> {
    pub scenario: Option<Scenario>,
    pub terrain: Option<Terrain>,
    pub job: Job,
}

impl<Job> EngineRequest<Job> {
    /// The model to go on with, unless `held` is still it.
    pub fn new_model(&self, held: &Model) -> Option<Model> {
        (self.scenario.is_some() || self.terrain.is_some()).then(|| {
            Model::new(
                self.scenario.as_ref().unwrap_or(&held.scenario),
                self.terrain.as_ref().unwrap_or(held.terrain()),
            )
        })
    }
}

#[derive(Serialize, Deserialize)]
pub enum ScorerJob {
    Assess(Plan, Record),
    /// A score in the middle of a drag.
    Follow(Plan),
    Score(Plan),
    Inspect(Plan, usize),
    Interferers(Plan),
    Aftermath(Plan, Incident),
    Crossing(Plan, Incident),
}

#[derive(Serialize, Deserialize)]
pub enum ScorerAnswer {
    Solution(Box<Solution>),
    Score(Box<Score>),
    Inspection(Option<Box<Inspection>>),
    Interferers(Vec<Vec<Interferer>>),
    Aftermath(Box<Aftermath>),
    Crossing(Crossing),
}

#[derive(Serialize, Deserialize)]
pub enum SolverJob {
    Run(Task),
    Conclude(Vec<Finding>),
    ListStudies,
    Study(Study),
    Trace,
    /// Where this many dishes should go.
    Site(usize),
}

#[derive(Serialize, Deserialize)]
pub enum SolverAnswer {
    /// With the objective's own figure.
    Progress(Progress, Option<f64>),
    Finding(Finding),
    Solution(Option<Box<Solution>>),
    Studies(Vec<Study>),
    Study(Box<StudyPoint>),
    Trace(Result<Box<Trace>, String>),
    Siting(Result<Siting, Faults>),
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
        date: String,
        /// For one hop's sheet.
        only_link: Option<usize>,
    },
    /// With each tile's file, or nothing for one that did not come.
    Mosaic(TileSet, Vec<serde_bytes::ByteBuf>),
    Pack(Box<Project>),
}

#[derive(Serialize, Deserialize)]
pub enum FileReply {
    Network(Box<Import>),
    Equipment(Box<Import>),
    Project(Box<Project>),
    Terrain(Vec<Raster>),
    /// With the count of the tiles that are missing from it.
    Mosaic(Raster, usize),
    Antenna(VendorAntenna),
    Mappings(Vec<Mapping>),
    Climate(ClimateMap),
    Bytes(#[serde(with = "serde_bytes")] Vec<u8>),
    Refused(Faults),
}
