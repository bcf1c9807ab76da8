//! The traffic that a map shows, as data.

use skyhop_planner::Storm;
use skyhop_planner::score::{Aftermath, Fate, Flow};
use std::collections::BTreeMap;

/// A flow, and whatever has gone wrong with it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TrafficLayer {
    pub(super) flow: Flow,
    /// The flow that gets the widest line. It is that with nothing wrong, so that widths stay comparable.
    pub(super) widest_mbps: f64,
    pub(super) storm: Option<Storm>,
    pub(super) failed_links: Vec<usize>,
    /// The modulation of each link that is in a lower one than in clear sky.
    pub(super) stepped_down: BTreeMap<usize, String>,
    fates: Vec<Fate>,
}

impl TrafficLayer {
    /// With nothing wrong.
    pub fn new(flow: &Flow) -> Self {
        let widest_mbps = flow.links.iter().map(|own| own.carried_mbps).fold(1e-9, f64::max);
        Self { flow: flow.clone(), widest_mbps, ..Self::default() }
    }

    /// With a storm drawn there. The figures stay as they are.
    pub fn under(self, storm: Option<Storm>) -> Self {
        Self { storm, ..self }
    }

    /// With the flow of an incident.
    pub fn during(self, aftermath: &Aftermath) -> Self {
        let modulations =
            aftermath.stepped_down.iter().filter_map(|(link, name)| Some((*link, name.clone()?)));
        Self {
            flow: aftermath.flow.clone(),
            storm: aftermath.incident.storm,
            failed_links: aftermath.incident.failed_links.clone(),
            stepped_down: modulations.collect(),
            fates: aftermath.fates.clone(),
            ..self
        }
    }

    pub(super) fn is_dead(&self, link: usize) -> bool {
        self.flow.links[link].rate_mbps == 0.0
    }

    /// A station that is cut off anyway is marked as stranded.
    pub(super) fn fate(&self, station: usize) -> Option<Fate> {
        let fate = self.fates.get(station).copied().filter(|&fate| fate != Fate::Unharmed);
        fate.or(self.flow.stations[station].is_cut_off.then_some(Fate::Stranded))
    }

    /// What goes after a station's name: its share, where that is not the whole.
    pub(super) fn remark(&self, station: usize) -> Option<String> {
        let share = self.flow.stations[station].share().filter(|&share| share < 1.0)?;
        Some(format!("{}\u{a0}%", (100.0 * share).floor()))
    }
}
