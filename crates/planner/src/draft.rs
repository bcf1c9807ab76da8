//! A user's input as plain data, before it is validated.

use crate::network::Network;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use skyhop_propagation::envelope::Envelope;

/// A scenario that has not been validated.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    /// The user's name for the network.
    pub name: String,
    /// The stations and links.
    pub network: Network,
    /// A preset, and the changes to it.
    pub settings: Settings,
    /// For the pattern `vendor`.
    pub antennas: Vec<VendorAntenna>,
}

/// A manufacturer's pattern.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VendorAntenna {
    /// The manufacturer's name for it.
    pub model: String,
    /// On the axis.
    pub gain_dbi: f64,
    /// In the antenna's own polarisation.
    pub co_polar: Envelope,
    /// In the opposite one, if the file has such a cut.
    pub cross_polar: Option<Envelope>,
}
