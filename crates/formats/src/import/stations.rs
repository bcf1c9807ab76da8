//! The stations that the ends of links stand at.

use super::record::{Terminal, place_key};
use super::value::words::folded_name;
use skyhop_planner::Figures;
use skyhop_planner::network::Station;
use skyhop_planner::wording::{counted, listed};
use std::collections::{BTreeMap, BTreeSet};

/// Past this many ground heights at one place, each row gets a station without a search.
const MOST_ALIKE: usize = 20;

#[derive(Default)]
pub(super) struct Stations {
    pub list: Vec<Station>,
    /// By folded name and place. There are several only where rows disagree on the ground.
    alike: BTreeMap<(Option<String>, [u64; 2]), Vec<usize>>,
    unnamed: usize,
    /// Those whose mast is still the default.
    without_mast: BTreeSet<usize>,
    /// Those whose name is spelled in more than one way.
    respelled: BTreeSet<usize>,
    /// Those to which rows give different demands, or different capacities as gateways.
    disputed: BTreeSet<usize>,
}

impl Stations {
    /// The station of an end, which is added if it is new.
    pub fn at(&mut self, end: &Terminal) -> usize {
        let key = (end.name.as_deref().map(folded_name), place_key(end.place));
        let alike = self.alike.entry(key).or_default();
        let list = &mut self.list;
        let agrees = |&&index: &&usize| {
            list[index].ground_m.zip(end.ground_m).is_none_or(|(held, given)| held == given)
        };
        let index = alike.iter().take(MOST_ALIKE).find(agrees).copied().unwrap_or_else(|| {
            let known = alike.first().map(|&first| list[first].name.clone());
            let name = known.or_else(|| end.name.clone()).unwrap_or_else(|| {
                self.unnamed += 1;
                format!("Site {}", self.unnamed)
            });
            alike.push(list.len());
            self.without_mast.insert(list.len());
            list.push(Station { is_mast_assumed: true, ..Station::new(name, end.place) });
            list.len() - 1
        });
        let station = &mut list[index];
        if end.name.as_ref().is_some_and(|name| *name != station.name) {
            self.respelled.insert(index);
        }
        if station.ground_m.is_none() {
            station.is_ground_assumed = end.assumed.contains(Figures::TX_GROUND);
        }
        station.ground_m = station.ground_m.or(end.ground_m);
        if station.own_columns.is_empty() {
            station.own_columns = end.own_columns.clone();
        }
        if let Some(height_m) = end.height_m {
            let is_first = self.without_mast.remove(&index);
            let is_assumed = end.assumed.contains(Figures::TX_HEIGHT);
            if is_first || height_m > station.mast_m {
                (station.mast_m, station.is_mast_assumed) = (height_m, is_assumed);
            } else if height_m == station.mast_m {
                station.is_mast_assumed &= is_assumed;
            }
        }
        if let Some(dish) = end.dish {
            let held = list[alike[0]].dish.get_or_insert(dish);
            held.freq_mhz = held.freq_mhz.or(dish.freq_mhz);
        }
        let first = &mut list[alike[0]];
        if differ(&mut first.demand_mbps, end.demand_mbps) | differ(&mut first.gateway, end.gateway)
        {
            self.disputed.insert(alike[0]);
        }
        index
    }

    /// Neither the first of two figures nor their sum is sure to be what was meant.
    pub fn fault(&self) -> Option<String> {
        let names = listed(self.disputed.iter().map(|&station| &self.list[station].name));
        (!names.is_empty()).then(|| {
            format!(
                "Rows give one station different demands, or different capacities as a gateway: \
                 {names}. Give each station one figure, and leave its other cells empty or the \
                 same"
            )
        })
    }

    pub fn notices(&self) -> Vec<String> {
        let name = |station: &usize| self.list[*station].name.as_str();
        let mut places: BTreeMap<&str, usize> = BTreeMap::new();
        let mut dishes: BTreeMap<[u64; 2], Vec<&str>> = BTreeMap::new();
        for ((_, place), alike) in &self.alike {
            *places.entry(name(&alike[0])).or_default() += 1;
            dishes
                .entry(*place)
                .or_default()
                .extend(self.list[alike[0]].dish.map(|_| name(&alike[0])));
        }
        let reused = places.into_iter().filter(|&(_, count)| count > 1).map(|(name, _)| name);
        let split = self.alike.values().filter(|alike| alike.len() > 1);
        let findings = [
            ("The same name stands at different places, which are kept apart", listed(reused)),
            (
                "Rows give different ground heights for one station, and each keeps its own",
                listed(split.map(|alike| name(&alike[0]))),
            ),
            (
                "One station's name is spelled in several ways, and the first is kept",
                listed(self.respelled.iter().map(name)),
            ),
            (
                "Stations with different names stand at one place, and each has a dish of its own",
                listed(dishes.into_values().filter(|names| names.len() > 1).flatten()),
            ),
        ];
        let findings = findings.into_iter().filter(|(_, names)| !names.is_empty());
        let numbered = (self.unnamed > 0).then(|| {
            format!(
                "No name for {}, so they are numbered: Site 1 and on.",
                counted(self.unnamed, "station")
            )
        });
        numbered
            .into_iter()
            .chain(findings.map(|(finding, names)| format!("{finding}: {names}.")))
            .collect()
    }
}

/// Keeps the first value that is given, and says whether a later one is another.
fn differ<T: Copy + PartialEq>(held: &mut Option<T>, given: Option<T>) -> bool {
    given.is_some_and(|given| *held.get_or_insert(given) != given)
}
