//! Today's links and the planned ones in one model, so that each can be heard at the other.

use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::model::Model;
use crate::network::{Link, Network};
use crate::outcome::{Change, Work};
use crate::scenario::Scenario;
use crate::score::Score;
use std::borrow::Cow;

/// The network before any step, or after all.
pub(super) struct End<'a> {
    /// Both ends have the same antennas, and each its own powers.
    pub model: Cow<'a, Model>,
    pub score: &'a Score,
    /// By the model's links.
    pub carriers: Vec<Option<Carrier>>,
    /// Where each link of the score is in the model.
    pub places: Vec<LinkId>,
}

pub(super) struct Transition<'a> {
    pub today: End<'a>,
    pub planned: End<'a>,
    /// For each link of the model, the link of the scores that it stands for.
    pub stands_for: Vec<usize>,
}

impl<'a> Transition<'a> {
    /// `None` where the two networks together are past the limits of a scenario.
    pub fn new(
        model: &'a Model,
        [today, planned]: [&'a Score; 2],
        changes: &[Change],
    ) -> Option<Self> {
        let scenario = &model.scenario;
        let copied = rebuilt_links(scenario, changes);
        let both = match copied.is_empty() {
            true => None,
            false => Some(Model::new(&with_copies(scenario, &copied)?, model.terrain())),
        };
        let stands_for: Vec<usize> = (0..model.links.len()).chain(copied.iter().copied()).collect();
        let end = |score: &'a Score, scenario: &Scenario, has_copies: bool| {
            let mut places: Vec<LinkId> = (0..score.links.len()).map(LinkId).collect();
            for (&link, place) in copied.iter().filter(|_| has_copies).zip(model.links.len()..) {
                places[link] = LinkId(place);
            }
            let mut carriers = vec![None; stands_for.len()];
            let [mut powers_dbw, mut atpc_db] = [0; 2].map(|_| vec![None; stands_for.len()]);
            for (link, place) in places.iter().enumerate() {
                carriers[place.0] = score.links[link].as_ref().map(|reception| reception.carrier);
                powers_dbw[place.0] = Some(score.power_dbw(scenario, link));
                atpc_db[place.0] = Some(score.atpc_db(scenario, link));
            }
            let model = match &both {
                Some(both) => Cow::Owned(both.at_powers(&powers_dbw, &atpc_db).into_owned()),
                None => model.at_powers(&powers_dbw, &atpc_db),
            };
            End { model, score, carriers, places }
        };
        let (today, planned) = (end(today, scenario.today(), true), end(planned, scenario, false));
        Some(Self { today, planned, stands_for })
    }
}

/// The links of today's hops that the proposal gives other antennas or radios, or takes down.
fn rebuilt_links(scenario: &Scenario, changes: &[Change]) -> Vec<usize> {
    let rebuilding =
        Work::MOVE_ANTENNA | Work::CHANGE_ANTENNA | Work::CHANGE_RADIO | Work::TAKE_DOWN;
    let rebuilt = changes.iter().filter(|change| change.work.intersects(rebuilding));
    let hops = scenario.today().hops();
    crate::sort::distinct(rebuilt.flat_map(|change| hops.of(change.link).links.iter().copied()))
}

fn with_copies(scenario: &Scenario, copied: &[usize]) -> Option<Scenario> {
    let today = &scenario.today().network;
    let first_hop = scenario.network.unused_hop_number();
    let copy = |&link: &usize| {
        let link = &today.links[link];
        Link { hop: link.hop.map(|hop| first_hop + hop), ..link.clone() }
    };
    let links = scenario.network.links.iter().cloned().chain(copied.iter().map(copy)).collect();
    // Today's stations begin with the proposal's.
    let network = Network { stations: today.stations.clone(), links, ..Network::default() };
    Scenario::new(scenario.with_network(network)).ok()
}
