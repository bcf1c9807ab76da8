//! The files that a plan can be handed on as.

use crate::state::{Exporter, Figures, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::export::Format;
use skyhop_planner::Solution;

const FORMATS: [(Format, &str, &str); 12] = [
    (Format::Csv, "Link table (CSV)", "The plan, with the dishes' carriers. It loads back."),
    (Format::Xlsx, "Workbook (xlsx)", "The link table, a summary, interference and traffic."),
    (
        Format::ChangesCsv,
        "Change list (CSV)",
        "Which hops to retune and to what, and which need a visit.",
    ),
    (
        Format::WorkOrder,
        "Work order (xlsx)",
        "The steps in their order, with each link before and after.",
    ),
    (Format::WorkOrderPages, "Work order, a page for each step (HTML)", "To print for the crew."),
    (
        Format::CoordinationNotice,
        "Coordination notice (HTML)",
        "The new hops and whom they disturb, for another licensee or the regulator.",
    ),
    (
        Format::InterferenceCsv,
        "Interference report (CSV)",
        "Each receiver's I/N and worst interferers.",
    ),
    (Format::Report, "Printable report (HTML)", "The verdict, the map, the tables and the models."),
    (Format::HopSheets, "Hop sheets (HTML)", "A printed page for each hop."),
    (Format::Kml, "KML", "For Google Earth."),
    (Format::GeoJson, "GeoJSON", "For GIS programs."),
    (Format::Project, "Project file", "Everything, terrain included, to open here again."),
];

/// Whether the file would hold anything.
fn is_of_use(format: Format, solution: &Solution) -> bool {
    match format {
        Format::WorkOrder | Format::WorkOrderPages => !solution.changes.steps.is_empty(),
        Format::CoordinationNotice => solution.coordination.is_some(),
        _ => true,
    }
}

#[component]
pub(super) fn Downloads() -> impl IntoView {
    let exporter: &Exporter = use_store();
    let shown = use_store::<Figures>().shown;
    let item = move |(format, name, what): (Format, &'static str, &'static str)| {
        let is_offered = Memo::new(move |_| is_of_use(format, &shown.read().solution));
        let row = move || view! { <li class="row">{button(name, move || exporter.export(format))}<small>{what}</small></li> };
        move || is_offered.get().then(row)
    };
    view! {
        <ul class="plain downloads">{FORMATS.into_iter().map(item).collect_view()}</ul>
        <p>"Each chart has its own PNG and SVG buttons, for print."</p>
    }
}
