//! The graph, as plain data.

/// Sites and the hops between them. Every figure is at least 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Backhaul {
    /// Hops refer to them by their place here.
    pub sites: Vec<Site>,
    /// Each fails as one.
    pub hops: Vec<Hop>,
}

/// A place where traffic enters, passes or ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Site {
    /// What it asks for.
    pub demand_mbps: f64,
    /// What the core can feed in here. It may be infinite.
    pub gateway_mbps: f64,
    /// What the satellite can.
    pub dish_mbps: f64,
}

/// All the links between two sites.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hop {
    /// Places in [`Backhaul::sites`].
    pub ends: [usize; 2],
    /// From the first end to the second, and back.
    pub rates_mbps: [f64; 2],
}

impl Backhaul {
    /// Of all sites.
    pub fn demand_mbps(&self) -> f64 {
        self.sites.iter().fold(0.0, |sum, site| sum + site.demand_mbps)
    }

    /// The same with no dishes.
    pub fn without_satellite(&self) -> Self {
        let sites = self.sites.iter().map(|&site| Site { dish_mbps: 0.0, ..site });
        Self { sites: sites.collect(), hops: self.hops.clone() }
    }
}
