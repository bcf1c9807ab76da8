//! The files that a plan can be handed on as.

use crate::state::{Exporter, use_store};
use crate::widgets::button;
use leptos::prelude::*;
use skyhop_formats::export::Format;

const FORMATS: [(Format, &str, &str); 9] = [
    (Format::Csv, "Link table (CSV)", "The plan, with the dishes' carriers. It loads back."),
    (Format::Xlsx, "Workbook (xlsx)", "The link table, a summary, interference and traffic."),
    (
        Format::ChangesCsv,
        "Change list (CSV)",
        "Which hops to retune and to what, and which need a visit.",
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

#[component]
pub(super) fn Downloads() -> impl IntoView {
    let exporter: &Exporter = use_store();
    let item = |(format, name, what): (Format, &'static str, &'static str)| {
        view! { <li class="row">{button(name, move || exporter.export(format))}<small>{what}</small></li> }
    };
    view! {
        <ul class="plain downloads">{FORMATS.into_iter().map(item).collect_view()}</ul>
        <p>"Each chart has its own PNG and SVG buttons, for print."</p>
    }
}
