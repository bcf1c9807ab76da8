//! What the two-step method saw and chose, step by step.

use crate::carrier::Carrier;
use crate::plan::Plan;
use serde::{Deserialize, Serialize};

/// Past this many links a trace is too large to follow, or to hold.
pub const MOST_TRACED_LINKS: usize = 250;

/// Every matrix of the two-step method.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// Step 1: the SINR in dB of each dish on each satellite carrier, with no link on air.
    pub dish_sinr_db: Vec<Vec<f64>>,
    /// Step 1: the two terms of each of those, C/N and 1 + I_co/N.
    pub dish_signals: Vec<Vec<(f64, f64)>>,
    /// Step 1: the satellite carrier that each dish gets.
    pub dish_carriers: Vec<usize>,
    /// The columns of every matrix of step 2.
    pub carriers: Vec<Carrier>,
    /// In the order in which they ran.
    pub rounds: Vec<Round>,
    /// The total after the first pass and after each sweep.
    pub history_mbps: Vec<f64>,
    /// The sweep whose plan is returned; 0 is the first pass.
    pub best_sweep: usize,
    /// That of the best sweep.
    pub plan: Plan,
}

/// One pass through lines 3 to 14 of Algorithm 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Round {
    /// 0 is the first pass.
    pub sweep: usize,
    /// t, from 0.
    pub group: usize,
    /// The rows of the matrices.
    pub links: Vec<usize>,
    /// By row, then by carrier.
    pub cells: Vec<Vec<Cell>>,
    /// R_t^max and R_s^max.
    pub most_rates: [f64; 2],
    /// The rows and carriers that the Hungarian method paired.
    pub chosen: Vec<(usize, usize)>,
    /// The links on air after the round.
    pub on_air: Vec<Option<Carrier>>,
}

/// One link on one carrier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// As a ratio.
    pub snr: f64,
    /// I/N from the links assigned so far (equation 2).
    pub heard: f64,
    /// R_t, in bit/s/Hz.
    pub terrestrial_rate: f64,
    /// M_w, the dish that it would disturb most (equation 10).
    pub worst_dish: Option<usize>,
    /// R_s, in bit/s/Hz (equation 11).
    pub satellite_rate: f64,
    /// w_t·C_t + w_s·C_s.
    pub cost: f64,
    /// It would break equation 1.
    pub forbidden: bool,
}
