//! Every change that a user can make to a project, as data, and what it means.
//!
//! An [`Edit`] turns a scenario and its plan into new ones, or is refused and leaves them alone. A change
//! to a hop is made to all its links and to no others. It is one of three kinds:
//!
//! - A proposal is work for a crew. Today's network is kept beside it, so it is in the change list.
//! - A correction states a figure that nobody had stated, or what a hop must deliver. It holds today too.
//! - [`Edit::Adopt`] makes the plan and all proposals today's network.
//!
//! ```
//! use skyhop_planner::Scenario;
//! use skyhop_planner::edit::Edit;
//! use skyhop_propagation::{geometry::LatLon, terrain::Terrain};
//!
//! let mut scenario = Scenario::default();
//! for edit in [
//!     Edit::AddStation("Mill".into(), LatLon::new(52.10, 5.10)),
//!     Edit::AddStation("Farm".into(), LatLon::new(52.13, 5.15)),
//!     Edit::AddHop([0, 1], None),
//! ] {
//!     scenario = edit.apply(&scenario, None, &Terrain::default())?.scenario;
//! }
//! assert_eq!(scenario.hops().all()[0].configuration(), "1+0");
//! # Ok::<(), skyhop_planner::edit::EditError>(())
//! ```

mod apply;
mod carriers;
mod editing;
mod equipping;
mod error;
mod going_back;
mod hop_figures;
mod hops;
mod locks;
mod offers;
mod remark;
mod remedy;
mod request;
mod settings;
mod stations;
mod undo;

pub use apply::Edited;
pub use error::EditError;
pub use remark::Remark;
pub use request::{Choice, Configuration, Edit, HopEdit, Intent, LinkEnd, StationEdit};
pub use undo::UndoStack;
