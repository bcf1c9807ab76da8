//! Handing the work on as files.

use super::basemap::Basemap;
use super::context::{provide, use_store};
use super::figures::Figures;
use super::messages::Messages;
use super::work::Work;
use crate::platform::files::{download, file_stem};
use crate::platform::workers::written;
use crate::platform::{loader, store};
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::FileRequest;
use skyhop_charts::Size;
use skyhop_charts::map::{Emphasis, Style, Topology, to_svg, whole_network};
use skyhop_formats::export::Format;
use skyhop_formats::project::Project;
use skyhop_planner::Score;

const REPORT_MAP_SIZE: Size = [1000.0, 640.0];

pub struct Exporter {
    work: &'static Work,
    figures: &'static Figures,
    basemap: &'static Basemap,
    messages: &'static Messages,
}

/// By the user's own clock, such as 2026-03-31.
fn today() -> String {
    let now = js_sys::Date::new_0();
    format!("{}-{:02}-{:02}", now.get_full_year(), now.get_month() + 1, now.get_date())
}

impl Exporter {
    pub(super) fn provide() {
        provide(Self {
            work: use_store(),
            figures: use_store(),
            basemap: use_store(),
            messages: use_store(),
        });
    }

    fn map_svg(&self, project: &Project, score: &Score) -> String {
        let lens = whole_network(&project.scenario.network, REPORT_MAP_SIZE).lens(REPORT_MAP_SIZE);
        let topology = Topology::new(&project.scenario, &score.plan().links, Some(score))
            .with_atlas(self.basemap.atlas.get_untracked());
        to_svg(
            &topology.draw(&lens, &project.terrain, &Emphasis::default(), &Style::PRINT),
            REPORT_MAP_SIZE,
        )
    }

    /// `None`, and a message, while the figures are not yet those of the project.
    fn request(&self, format: Format, only_link: Option<usize>) -> Option<FileRequest> {
        let Some(shown) = untrack(|| self.figures.settled()) else {
            self.messages.note("The plan is not finished yet", "Try again when it is.", None);
            return None;
        };
        let project = Box::new(self.work.whole());
        let map_svg = if format == Format::Report {
            self.map_svg(&project, &shown.solution.score)
        } else {
            String::new()
        };
        Some(FileRequest::Export {
            format,
            project,
            solution: Box::new(shown.solution.clone()),
            map_svg,
            date: today(),
            only_link,
        })
    }

    pub fn export(&'static self, format: Format) {
        if format == Format::Project {
            return self.download_project(self.work.whole());
        }
        let name = file_stem(&self.work.scenario.read_untracked().name) + format.ending();
        self.request(format, None)
            .into_iter()
            .for_each(|request| self.hand_over(name.clone(), request, download));
    }

    pub fn print_hop_sheet(&'static self, link: usize) {
        if let Some(request) = self.request(Format::HopSheets, Some(link)) {
            self.hand_over("the hop sheet".into(), request, |_, bytes| {
                loader::print(&String::from_utf8_lossy(bytes))
            });
        }
    }

    pub fn download_project(&'static self, project: Project) {
        let name = file_stem(&project.scenario.name) + Format::Project.ending();
        self.hand_over(name, FileRequest::Pack(Box::new(project)), download);
    }

    fn hand_over(&'static self, name: String, request: FileRequest, deliver: fn(&str, &[u8])) {
        self.messages.activity.set(Some(format!("Writing {name}…")));
        spawn_local(async move {
            match written(request).await {
                Ok(bytes) => deliver(&name, &bytes),
                Err(faults) => self.messages.refuse("The file could not be written", faults, None),
            }
            self.messages.activity.set(None);
        });
    }

    /// The stored bytes as they are, readable or not.
    pub async fn download_saved(&self, id: String) {
        let Ok(Some(saved)) = store::load(&id).await else {
            let line = "The browser's store is blocked, or the work has been deleted.".to_owned();
            return self.messages.refuse("The saved work cannot be reached", line, None);
        };
        download("saved-work.skyhop", &saved.project);
        saved.terrain.inspect(|terrain| download("saved-terrain.skyhop", terrain));
    }
}
