//! The one exact scorer. Every figure that a user sees comes from here.

mod baseline;
mod ceiling;
mod clearance;
mod delivery;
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
mod of_today;
mod open_powers;
mod path_view;
mod power_limits;
mod protection;
mod same_path;
mod scoring;
mod service;
mod sizing;
mod stormy;
mod traffic;
mod verdict;
mod weather;

pub use baseline::Baseline;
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
pub(crate) use floors::{Floor, Requirement, Thresholds, same_path_weight};
pub(crate) use interference::{Emissions, most_culled};
pub(crate) use levels::ALWAYS_SCORED_LINKS;
pub(crate) use modem::{Modem, Modems, Threshold, shannon_bit_s_hz};
pub(crate) use open_powers::{InAFade, OpenPowers};
pub(crate) use sizing::USUAL_DEGRADATION_DB;
