//! Handing the work on as files.

use super::App;
use crate::platform::workers::ask_files;
use crate::platform::{download, file_stem, store};
use leptos::prelude::*;
use skyhop_app::{FileReply, FileRequest};
use skyhop_charts::{Theme, map};
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::{Faults, Score};
use wasm_bindgen::JsValue;

pub(super) async fn written(request: FileRequest) -> Result<Vec<u8>, Faults> {
    match ask_files(request, JsValue::NULL).await? {
        FileReply::Bytes(bytes) => Ok(bytes),
        _ => Err("The file came back empty".to_owned().into()),
    }
}

fn report_map(project: &Project, score: &Score) -> String {
    const SIZE: [f64; 2] = [1000.0, 640.0];
    let lens = map::whole_network(&project.scenario.network, SIZE).lens(SIZE);
    let style = map::Style { theme: Theme::LIGHT, by_sinr: false, magnify: 1.0 };
    let topology = map::Topology::new(&project.scenario, &score.plan().links, Some(score));
    map::to_svg(&topology.draw(&lens, &project.terrain, &Default::default(), &style), SIZE)
}

impl App {
    pub async fn export(self, format: Format) {
        let (project, shown) = (self.whole_project(), self.shown.get_untracked());
        if format == Format::Project {
            return self.download_project(project).await;
        }
        let name = file_stem(&project.scenario.name) + format.ending();
        let map_svg = match format {
            Format::Report => report_map(&project, &shown.solution.score),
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
