//! The page's state, in small stores. A component takes those that it uses with [`use_store`].
//!
//! [`Work`] is what the user has made. [`Figures`] has its score, which arrives a moment later.

mod basemap;
mod context;
mod dragging;
mod editing;
mod equipment_import;
mod exporting;
mod fetching;
mod figures;
mod history;
mod importing;
mod incidents;
mod inspecting;
mod lessons;
mod look;
mod messages;
mod opening;
mod planning;
mod previewing;
mod saving;
mod siting;
mod stepping;
mod view;
mod work;

pub use basemap::Basemap;
pub use context::use_store;
pub use dragging::Dragger;
pub use editing::Editor;
pub use equipment_import::{EquipmentImporter, EquipmentPreview};
pub use exporting::Exporter;
pub use fetching::TerrainFetcher;
pub use figures::{Figures, Run, Shown};
pub use history::History;
pub use importing::Importer;
pub use incidents::Incidents;
pub use inspecting::Inspecting;
pub use lessons::{Aid, LESSONS, Lesson};
pub use look::Look;
pub use messages::{Message, Messages, Offer};
pub use opening::Opener;
pub use planning::Planning;
pub use previewing::{Preview, Previewing};
pub use saving::{Keeper, SaveStatus};
pub use siting::Siter;
pub use stepping::{Step, Stepping};
pub use view::{Colouring, Dialog, Selection, Staged, Tab, Tool, View};
pub use work::Work;

/// Each store may use those before it.
pub fn start() {
    Messages::provide();
    Look::provide();
    View::provide();
    Work::provide();
    Keeper::provide();
    Previewing::provide();
    Figures::provide();
    Planning::provide();
    History::provide();
    Editor::provide();
    Dragger::provide();
    Inspecting::provide();
    Stepping::provide();
    Incidents::provide();
    Siter::provide();
    Basemap::provide();
    TerrainFetcher::provide();
    Exporter::provide();
    Opener::provide();
    EquipmentImporter::provide();
    Importer::provide();
}
