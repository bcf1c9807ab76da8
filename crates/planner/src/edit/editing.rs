//! An edit under way, and the one place that tells a proposal from a correction.

use super::error::EditError;
use super::remark::Remark;
use super::request::{Intent, LinkEnd};
use crate::band::Band;
use crate::draft::Draft;
use crate::figures::Figures;
use crate::hops::Hop;
use crate::network::{End, Link};
use crate::plan::Plan;
use crate::scenario::Scenario;
use skyhop_propagation::terrain::Terrain;

pub(super) type Outcome = Result<(), EditError>;

/// To six decimals, about 10 cm of a degree, which keeps links and tables short.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 1e6).round() / 1e6
}

/// Copies of the scenario and the plan, which an edit changes in step.
pub(super) struct Editing<'a> {
    pub before: &'a Scenario,
    pub terrain: &'a Terrain,
    pub draft: Draft,
    /// With a power and an ATPC range for each link. Where there is no plan, the plan in use stands in.
    pub plan: Plan,
    pub has_plan: bool,
    pub intent: Option<Intent>,
    pub remarks: Vec<Remark>,
}

impl<'a> Editing<'a> {
    pub fn new(before: &'a Scenario, plan: Option<&Plan>, terrain: &'a Terrain) -> Self {
        let mut editing = Self {
            before,
            terrain,
            draft: Draft::clone(before),
            plan: plan.cloned().unwrap_or_else(|| Plan::in_use(before)),
            has_plan: plan.is_some(),
            intent: None,
            remarks: Vec::new(),
        };
        editing.extend_plan();
        editing
    }

    /// Gives the plan an entry for each link. Those that it lacked are off the air.
    pub fn extend_plan(&mut self) {
        let count = self.draft.network.links.len();
        self.plan.links.resize(count, None);
        self.plan.powers_dbw.resize(count, None);
        self.plan.atpc_db.resize(count, None);
    }

    pub fn replan(&mut self) {
        self.has_plan = false;
    }

    pub fn require_plan(&self) -> Outcome {
        self.has_plan.then_some(()).ok_or(EditError::NotPlanned)
    }

    pub fn require_link(&self, link: usize) -> Outcome {
        (link < self.before.network.links.len()).then_some(()).ok_or(EditError::NoSuchLink(link))
    }

    pub fn require_station(&self, station: usize) -> Outcome {
        let exists = station < self.before.network.stations.len();
        exists.then_some(()).ok_or(EditError::NoSuchStation(station))
    }

    pub fn require_unlocked(&self, mut links: impl Iterator<Item = usize>) -> Outcome {
        let network = &self.before.network;
        let locked = links.find(|&link| network.links[link].locked);
        locked.map_or(Ok(()), |link| Err(EditError::Locked(network.link_name(link))))
    }

    pub fn hop(&self, link: usize) -> &'a Hop {
        self.before.hops().of(link)
    }

    /// The links of its hop that run the way of `link`, itself among them.
    pub fn same_way(&self, link: usize) -> Vec<usize> {
        let hop = self.hop(link);
        let [go, back] = hop.ways();
        if hop.goes(link) { go } else { back }
    }

    /// Each link of its hop, with its own end at the antenna that is `end` of `link`.
    pub fn at_antenna(&self, link: usize, end: LinkEnd) -> Vec<(usize, LinkEnd)> {
        let hop = self.hop(link);
        let end_of = |other| if hop.goes(other) == hop.goes(link) { end } else { end.opposite() };
        hop.links.iter().map(|&other| (other, end_of(other))).collect()
    }

    /// The link, for a change that a crew is to make.
    pub fn propose(&mut self, link: usize) -> &mut Link {
        self.draft.keep_today();
        &mut self.draft.network.links[link]
    }

    /// Gives `link` a figure. That is a correction if `is_unstated` holds for the link both now and
    /// today, and otherwise a proposal, unless the user has said which. Returns which it was.
    pub fn state(
        &mut self,
        link: usize,
        is_unstated: &dyn Fn(&Link) -> bool,
        change: &dyn Fn(&mut Link),
    ) -> Intent {
        let was_unstated = is_unstated(&self.draft.network.links[link])
            && self.draft.link_today(link).is_none_or(is_unstated);
        let usual = if was_unstated { Intent::Correction } else { Intent::Proposal };
        let intent = self.intent.unwrap_or(usual);
        match intent {
            Intent::Correction => self.draft.correct_link(link, change),
            Intent::Proposal => change(self.propose(link)),
        }
        intent
    }

    /// [`Self::state`] for a figure that bears a mark while it is unstated. The mark goes.
    pub fn state_figure(&mut self, link: usize, figure: Figures, change: &dyn Fn(&mut Link)) {
        self.state(link, &|link| link.is_unstated(figure), &|link| {
            change(link);
            link.unmark(figure);
        });
    }

    /// Takes links out of the network and the plan.
    pub fn remove_links(&mut self, is_gone: &dyn Fn(usize) -> bool) {
        fn remove<T>(list: &mut Vec<T>, is_gone: &dyn Fn(usize) -> bool) {
            let mut places = 0..;
            list.retain(|_| !places.next().is_some_and(is_gone));
        }
        self.draft.keep_today();
        remove(&mut self.draft.network.links, is_gone);
        remove(&mut self.plan.links, is_gone);
        remove(&mut self.plan.powers_dbw, is_gone);
        remove(&mut self.plan.atpc_db, is_gone);
    }
}

impl Link {
    pub(super) fn is_unstated(&self, figure: Figures) -> bool {
        (self.assumed | self.fitted).intersects(figure)
            || figure == Figures::WIDTH && self.bandwidth_mhz.is_none()
    }

    pub(super) fn unmark(&mut self, figures: Figures) {
        self.assumed.remove(figures);
        self.fitted.remove(figures);
    }

    /// It stays in its band.
    pub(super) fn take_off_air(&mut self) {
        self.name_band(self.band());
        self.freq_mhz = None;
        self.locked = false;
    }

    /// A link that names no band is at 18 GHz, and so fits the oldest format.
    pub(super) fn name_band(&mut self, band: Band) {
        self.named_band = Some(band).filter(|&band| band != Band::SHARED);
    }
}

impl LinkEnd {
    /// The transmitting end first.
    pub const BOTH: [Self; 2] = [Self::Tx, Self::Rx];

    /// The antenna at this end of `link`.
    pub fn of(self, link: &Link) -> End {
        self.pick(link.tx, link.rx)
    }

    /// The name of that antenna.
    pub fn antenna_name(self, link: &Link) -> Option<&str> {
        self.pick(&link.tx_antenna, &link.rx_antenna).as_deref()
    }

    /// The gain at this end.
    pub fn gain(self) -> Figures {
        self.pick(Figures::TX_GAIN, Figures::RX_GAIN)
    }

    /// The antenna's height at this end.
    pub fn height(self) -> Figures {
        self.pick(Figures::TX_HEIGHT, Figures::RX_HEIGHT)
    }

    pub(super) fn ground(self) -> Figures {
        self.pick(Figures::TX_GROUND, Figures::RX_GROUND)
    }

    pub(super) fn of_mut(self, link: &mut Link) -> &mut End {
        self.pick(&mut link.tx, &mut link.rx)
    }

    pub(super) fn antenna_name_mut(self, link: &mut Link) -> &mut Option<String> {
        self.pick(&mut link.tx_antenna, &mut link.rx_antenna)
    }

    fn opposite(self) -> Self {
        self.pick(Self::Rx, Self::Tx)
    }

    fn pick<T>(self, tx: T, rx: T) -> T {
        if self == Self::Tx { tx } else { rx }
    }
}
