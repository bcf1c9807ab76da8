//! Traffic over a graph of rates. It knows no radio: the planner turns a score into a [`Backhaul`].
//!
//! All traffic comes from the core, so it is one commodity and a maximum flow. Fair shares, failures
//! and dish sites each change a flow that is at hand, which no library's maximum flow offers.
//!
//! ```
//! use skyhop_traffic::{Backhaul, Hop, Site};
//! let backhaul = Backhaul {
//!     sites: vec![
//!         Site { gateway_mbps: f64::INFINITY, ..Site::default() },
//!         Site { demand_mbps: 400.0, dish_mbps: 50.0, ..Site::default() },
//!     ],
//!     hops: vec![Hop { ends: [0, 1], rates_mbps: [250.0, 250.0] }],
//! };
//! assert_eq!(backhaul.route().least_share, 0.75);
//! assert_eq!(backhaul.unserved_by_failure_mbps(), [350.0]);
//! ```
#![warn(missing_docs)]

mod backhaul;
mod detour;
mod failures;
mod fair;
mod flow;
mod loads;
mod residual;
mod routing;
mod siting;
mod spread;

pub use backhaul::{Backhaul, Hop, Site};
pub use routing::{HopFlow, Routing, SiteFlow, Throughput};
