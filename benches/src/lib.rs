//! The workloads that are timed both natively and in a browser.

use skyhop_planner::model::Screen;
use skyhop_planner::search::Couplings;
use skyhop_planner::{Draft, Model, Scenario, solve};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::Synthetic;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::wasm_bindgen;

/// A synthetic network under the paper preset. Each method returns a figure that depends on all of
/// its work, so that none is optimised away and two builds can be checked against each other.
#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
pub struct Workload {
    model: Model,
}

#[cfg_attr(target_arch = "wasm32", wasm_bindgen)]
impl Workload {
    pub fn synthetic(links: usize) -> Self {
        let draft = Draft { network: Synthetic::new(links, 1).network(), ..Draft::default() };
        let scenario = Scenario::new(draft).expect("a synthetic network is sound");
        Self { model: Model::new(&scenario, &Terrain::default()) }
    }

    /// The coupling kernel alone, over every pair of links.
    pub fn kernel(&self) -> f64 {
        let links = self.model.scenario.network.links.len();
        let (screen, mut bounds) = (Screen::new(&self.model, (0..links).collect()), Vec::new());
        let one_bound = |receiver: usize| {
            bounds.clear();
            screen.append_bounds(&self.model, receiver, 1.0, &mut bounds);
            f64::from(std::hint::black_box(&bounds)[links - 1 - receiver])
        };
        (0..links).map(one_bound).sum()
    }

    /// The kernel, and then each pair that it cannot rule out. Returns the pairs stored.
    pub fn couplings(&self) -> f64 {
        Couplings::new(&self.model).pairs() as f64
    }

    /// Couplings, Algorithm 1, the search and the bound. Returns the total in Mbit/s.
    pub fn plan(&self) -> f64 {
        solve(self.model.clone(), &|_, _| {}).score.total_mbps()
    }
}
