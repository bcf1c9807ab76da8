//! What differs between today and a plan, link by link, and what that does to the rates.

use super::steps;
use crate::carrier::{Carrier, is_same_mhz};
use crate::ids::LinkId;
use crate::model::Model;
use crate::network::{End, Link};
use crate::outcome::{Change, Changes, Work};
use crate::scenario::Scenario;
use crate::score::{Baseline, Score};

/// Sums of decibels that differ by less than this are the same.
const SAME_DB: f64 = 1e-9;

impl Work {
    /// To move `link` from one carrier to another.
    pub(crate) fn to_retune(
        scenario: &Scenario,
        link: LinkId,
        today: &Carrier,
        planned: &Carrier,
    ) -> Self {
        let band_plan = scenario.bands().of_link(link.0);
        let is_same_band = band_plan.covers(today.freq_mhz);
        let [side_today, side] = [today, planned].map(|carrier| band_plan.side(carrier.freq_mhz));
        Self::those([
            (Self::RETUNE, !is_same_mhz(today.freq_mhz, planned.freq_mhz)),
            (Self::SET_WIDTH, !is_same_mhz(today.bandwidth_mhz, planned.bandwidth_mhz)),
            (Self::TURN_FEED, today.is_crossed_with(planned)),
            (Self::SWAP_RADIOS, is_same_band && side_today != side),
            (Self::CHANGE_RADIO | Self::CHANGE_ANTENNA, !is_same_band),
        ])
    }

    fn those<const N: usize>(tests: [(Self, bool); N]) -> Self {
        tests.into_iter().filter(|&(_, is_needed)| is_needed).map(|(work, _)| work).collect()
    }

    /// To give `link` the antennas and the radio that it has in `scenario`.
    fn to_rebuild(scenario: &Scenario, link: usize) -> Self {
        let settings = &scenario.settings;
        let [now, then] =
            [scenario, scenario.today()].map(|scenario| &scenario.network.links[link]);
        let differs = |figure: fn(&End) -> f64| {
            figure(&now.tx) != figure(&then.tx) || figure(&now.rx) != figure(&then.rx)
        };
        let place = |end: End| scenario.today().network.stations[end.station].place();
        let has_moved = [now.tx, now.rx].map(place) != [then.tx, then.rx].map(place);
        let losses_db = |link: &Link| [link.tx_loss_db, link.rx_loss_db];
        Self::those([
            (
                Self::MOVE_ANTENNA,
                has_moved || settings.height_m.is_none() && differs(|end| end.height_m),
            ),
            (Self::CHANGE_ANTENNA, settings.gain_dbi.is_none() && differs(|end| end.gain_dbi)),
            (
                Self::CHANGE_ANTENNA,
                [&now.tx_antenna, &now.rx_antenna] != [&then.tx_antenna, &then.rx_antenna],
            ),
            (Self::CHANGE_ANTENNA, losses_db(now) != losses_db(then)),
            (Self::CHANGE_RADIO, now.radio != then.radio),
        ])
    }

    /// All that `link` needs under a plan. It is empty where the plan leaves it off the air.
    fn of(scenario: &Scenario, score: &Score, link: usize) -> Self {
        let today = scenario.today();
        let Some(reception) = &score.links[link] else { return Self::empty() };
        let Some(carrier_today) = today.carrier_in_use(link) else { return Self::INSTALL };
        let differs = |a_db: f64, b_db: f64| (a_db - b_db).abs() > SAME_DB;
        Self::to_retune(scenario, LinkId(link), &carrier_today, &reception.carrier)
            | Self::to_rebuild(scenario, link)
            | Self::those([
                (Self::SET_POWER, differs(score.power_dbw(scenario, link), today.power_dbw(link))),
                (
                    Self::SET_ATPC,
                    differs(score.atpc_db(scenario, link), today.network.links[link].atpc_db),
                ),
            ])
    }

    fn leaves_its_carrier(self) -> bool {
        self.intersects(Self::RETUNE | Self::SET_WIDTH | Self::TURN_FEED)
    }
}

pub(crate) fn retuned_hops(model: &Model, score: &Score) -> usize {
    let scenario = &model.scenario;
    scenario.hops().count_where(|link| Work::of(scenario, score, link).leaves_its_carrier())
}

pub(crate) fn touched_hops(model: &Model, score: &Score) -> usize {
    let scenario = &model.scenario;
    scenario.hops().count_where(|link| !Work::of(scenario, score, link).is_empty())
}

impl Change {
    fn new(link: usize, work: Work) -> Self {
        Self { link, is_retuned: work.leaves_its_carrier(), visit: work.visit(), work, step: 0 }
    }
}

impl Changes {
    pub(crate) fn of(model: &Model, baseline: &Baseline, score: &Score) -> Self {
        let scenario = &model.scenario;
        let today = scenario.today();
        let count = model.links.len();
        let works: Vec<Work> = (0..count).map(|link| Work::of(scenario, score, link)).collect();
        let changed = (0..count).filter(|&link| !works[link].is_empty());
        let removed = count..today.network.links.len();
        let mut changes: Vec<Change> = changed
            .map(|link| Change::new(link, works[link]))
            .chain(removed.map(|link| Change::new(link, Work::TAKE_DOWN)))
            .collect();
        let steps = steps::in_safe_order(model, baseline, score, &mut changes);
        let removed_links =
            changes.split_off(changes.partition_point(|change| change.link < count));

        let slower = |rate_mbps: fn(&Score, usize) -> Option<f64>| {
            let today_mbps =
                |link: usize| baseline.today().and_then(|today| rate_mbps(today, link));
            (0..count).filter(|&link| rate_mbps(score, link) < today_mbps(link)).count()
        };
        let saving_db = |link: usize| today.sent_dbw(link) - score.sent_dbw(scenario, link);
        let hops = scenario.hops();
        Self {
            links: changes,
            retuned_hops: hops.count_where(|link| works[link].leaves_its_carrier()),
            visited_hops: hops.count_where(|link| (works[link] - Work::INSTALL).visit().is_some()),
            touched_hops: steps.iter().map(|step| step.hops.len()).sum(),
            slower_in_clear_sky: slower(|score, link| Some(score.links[link].as_ref()?.modem_mbps)),
            slower_at_target: slower(|score, link| Some(score.service(link)?.target_mbps)),
            mean_power_saving_db: (0..count).map(saving_db).sum::<f64>() / count.max(1) as f64,
            removed_links,
            steps,
        }
    }
}
