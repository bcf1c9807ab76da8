//! Handing the work on as files.

use super::App;
use crate::platform::workers::ask_files;
use crate::platform::{download, file_stem, store};
use leptos::prelude::*;
use skyhop_app::{FileReply, FileRequest};
use skyhop_charts::{Size, map};
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::Faults;
use wasm_bindgen::JsValue;

const REPORT_MAP_SIZE: Size = [1000.0, 640.0];

pub(super) async fn written(request: FileRequest) -> Result<Vec<u8>, Faults> {
    match ask_files(request, JsValue::NULL).await? {
        FileReply::Bytes(bytes) => Ok(bytes),
        _ => Err("The file came back empty".to_owned().into()),
    }
}

impl App {
    pub async fn export(self, format: Format) {
        let (project, shown) = (self.whole_project(), self.shown.get_untracked());
        if format == Format::Project {
            return self.download_project(project).await;
        }
        let name = file_stem(&project.scenario.name) + format.ending();
        let map_svg = match format {
            Format::Report => map::plan_svg(
                &project.scenario,
                &shown.solution.score,
                &project.terrain,
                REPORT_MAP_SIZE,
            ),
            _ => String::new(),
        };
        let (project, solution) = (Box::new(project), Box::new(shown.solution.clone()));
        self.hand_over(name, FileRequest::Export { format, project, solution, map_svg }).await;
    }

    pub async fn download_project(self, project: Project) {
        let name = file_stem(&project.scenario.name) + Format::Project.ending();
        self.hand_over(name, FileRequest::Pack(Box::new(project))).await;
    }

    async fn hand_over(self, name: String, request: FileRequest) {
        self.activity.set(Some(format!("Writing {name}…")));
        match written(request).await {
            Ok(bytes) => download(&name, &bytes),
            Err(faults) => self.refuse("The file could not be written", faults, None),
        }
        self.activity.set(None);
    }

    /// The stored bytes as they are, readable or not.
    pub async fn download_saved(self, id: String) {
        match store::load(&id).await {
            Ok(Some(saved)) => {
                download("saved-work.skyhop", &saved.project);
                saved.terrain.inspect(|terrain| download("saved-terrain.skyhop", terrain));
            }
            _ => self.refuse(
                "The saved work cannot be reached",
                "The browser's store is blocked, or the work has been deleted.".to_owned(),
                None,
            ),
        }
    }
}
