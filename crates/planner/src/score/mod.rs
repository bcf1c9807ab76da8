//! The one exact scorer. Every figure that a user sees comes from here.

mod ceiling;
mod clearance;
mod diagnosis;
mod fading;
mod figures;
mod floors;
mod impairment;
mod incident;
mod inspect;
mod interference;
mod levels;
mod modem;
mod path_view;
mod power_limits;
mod protection;
mod scoring;
mod service;
mod sizing;
mod stormy;
mod traffic;
mod verdict;

pub use ceiling::{ceiling_mbps, dishes_alone};
pub use clearance::{CLEAR_FRESNEL_ZONES, Clearance, ClearingMasts, Sight};
pub use fading::{Availability, Validity};
pub use figures::{Fading, Reception, Score, Segment, Service};
pub use impairment::{Cause, Effect, Impairment, Shortfall};
pub use incident::{Aftermath, Crossing, Fate, Incident, Moment};
pub use inspect::{Alternative, Inspection, Interferer, ModulationStep};
pub use levels::Levels;
pub use path_view::PathView;
pub use traffic::{Failure, Flow, LinkFlow, StationFlow, Traffic};

pub(crate) use ceiling::{dishes_ceiling_mbps, link_ceilings_mbps};
pub(crate) use interference::{Emissions, most_culled};
pub(crate) use levels::ALWAYS_SCORED_LINKS;
pub(crate) use modem::{Modem, Modems, shannon_bit_s_hz};
pub(crate) use sizing::USUAL_DEGRADATION_DB;
