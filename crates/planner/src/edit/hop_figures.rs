//! Changing a hop's antennas, powers and width, and what it must deliver.

use super::editing::{Editing, rounded};
use super::remark::Remark;
use super::request::LinkEnd;
use crate::advice::GainFit;
use crate::figures::Figures;
use crate::hops::Hop;
use crate::network::Link;
use crate::scenario::Scenario;

impl Scenario {
    /// What the hop of `link` must carry in that link's direction: the sum of its links' shares.
    pub fn required_mbps(&self, link: usize) -> Option<f64> {
        let hop = self.hops().of(link);
        let same_way = hop.links.iter().filter(|&&other| hop.goes(other) == hop.goes(link));
        let shares_mbps = same_way.filter_map(|&other| self.network.links[other].required_mbps);
        shares_mbps.reduce(|sum, share| sum + share).map(rounded)
    }
}

impl Editing<'_> {
    /// A file may give each direction an antenna of its own, at another height. That one is left alone.
    fn on_same_dish(&self, link: usize, end: LinkEnd) -> Vec<(usize, LinkEnd)> {
        let height_m =
            |link: usize, end: LinkEnd| end.of(&self.before.network.links[link]).height_m;
        let mut ends = self.at_antenna(link, end);
        ends.retain(|&(other, other_end)| height_m(other, other_end) == height_m(link, end));
        ends
    }

    pub(super) fn set_height(&mut self, link: usize, end: LinkEnd, height_m: f64) {
        for (link, end) in self.on_same_dish(link, end) {
            self.state_figure(link, end.height(), &|link| end.of_mut(link).height_m = height_m);
        }
    }

    pub(super) fn set_gain(&mut self, link: usize, end: LinkEnd, gain_dbi: f64) {
        for (link, end) in self.on_same_dish(link, end) {
            self.state_figure(link, end.gain(), &|link| {
                // A name that came with a stated gain is that of another antenna.
                if !link.is_unstated(end.gain()) && end.of(link).gain_dbi != gain_dbi {
                    *end.antenna_name_mut(link) = None;
                }
                end.of_mut(link).gain_dbi = gain_dbi;
            });
        }
    }

    pub(super) fn fit_gains(&mut self, fit: &GainFit) {
        fit.apply(&mut self.draft);
        self.remarks.push(Remark::GainsFitted(fit.in_words(self.before)));
        self.replan();
    }

    pub(super) fn set_feeder_loss(&mut self, link: usize, end: LinkEnd, loss_db: f64) {
        for (link, end) in self.at_antenna(link, end) {
            if end == LinkEnd::Rx {
                self.state(link, &|_| false, &|link| link.rx_loss_db = loss_db);
                continue;
            }
            let behind_feeder = |link: &Link| {
                let more_db = link.tx_loss_db - loss_db;
                move |power_dbw: f64| rounded(power_dbw + more_db)
            };
            let planned_dbw = &mut self.plan.powers_dbw[link];
            *planned_dbw = planned_dbw.map(behind_feeder(&self.draft.network.links[link]));
            self.state(link, &|_| false, &|link| {
                let after = behind_feeder(link);
                link.power_dbw = after(link.power_dbw);
                link.max_power_dbw = link.max_power_dbw.map(after);
                link.min_power_dbw = link.min_power_dbw.map(after);
                link.tx_loss_db = loss_db;
            });
        }
    }

    /// Another width has other channels, so the hop is planned afresh.
    pub(super) fn set_width(&mut self, hop: &Hop, width_mhz: Option<f64>) {
        for &link in &hop.links {
            self.state_figure(link, Figures::WIDTH, &|link| link.bandwidth_mhz = width_mhz);
        }
        self.replan();
    }

    /// The plan's own power would hide the change, and so goes.
    pub(super) fn set_power(&mut self, link: usize, power_dbw: f64) {
        for link in self.same_way(link) {
            self.state_figure(link, Figures::POWER, &|link| link.power_dbw = power_dbw);
            self.plan.powers_dbw[link] = None;
        }
    }

    pub(super) fn set_atpc(&mut self, hop: &Hop, atpc_db: f64) {
        for &link in &hop.links {
            self.state(link, &|_| false, &|link| link.atpc_db = atpc_db);
            self.plan.atpc_db[link] = None;
        }
    }

    /// What is asked of a link is no work for a crew, and today's network is judged by it too.
    pub(super) fn require_of(&mut self, links: &[usize], change: &dyn Fn(&mut Link)) {
        links.iter().for_each(|&link| self.draft.correct_link(link, change));
    }

    /// Has the links of one direction carry `rate_mbps` together.
    pub(super) fn share_rate(&mut self, links: &[usize], rate_mbps: Option<f64>) {
        for (link, share_mbps) in self.shares_mbps(links, rate_mbps) {
            self.draft.correct_link(link, |link| link.required_mbps = share_mbps);
        }
    }

    /// By their widths, so that all need the same modulation. Without a width for each, they share equally.
    pub(super) fn shares_mbps(
        &self,
        links: &[usize],
        rate_mbps: Option<f64>,
    ) -> Vec<(usize, Option<f64>)> {
        let widths_mhz: Option<Vec<f64>> =
            links.iter().map(|&link| self.draft.network.links[link].bandwidth_mhz).collect();
        let weights = widths_mhz.unwrap_or_else(|| vec![1.0; links.len()]);
        let whole: f64 = weights.iter().sum();
        let share = |weight: f64| rate_mbps.map(|rate_mbps| rate_mbps * (weight / whole));
        links.iter().copied().zip(weights.into_iter().map(share)).collect()
    }
}
