//! Widths that suit the traffic. The search takes each link's width as given, so it runs once for each
//! set of widths here, and the one scorer chooses between the plans.

use crate::hops::HopId;
use crate::ids::LinkId;
use crate::model::Model;
use crate::score::{Baseline, Modems, USUAL_DEGRADATION_DB};
use std::collections::BTreeMap;

/// How many times its own width a hop may take, and the margin in dB that it keeps against
/// interference. Wide channels crowd the band, and tight margins may leave no legal plan.
const SIZINGS: [(f64, f64); 4] = [
    (1.0, USUAL_DEGRADATION_DB),
    (2.1, USUAL_DEGRADATION_DB),
    (f64::INFINITY, USUAL_DEGRADATION_DB),
    (f64::INFINITY, 8.0),
];

/// The sets of widths that are worth trying beside the links' own.
pub(super) fn worth_trying_mhz(model: &Model, baseline: &Baseline) -> Vec<Vec<f64>> {
    let own_mhz: Vec<f64> = model.links.keys().map(|link| model.rules.width_mhz(link.0)).collect();
    let mut sets = Vec::new();
    for (most_times, margin_db) in
        SIZINGS.into_iter().filter(|_| model.scenario.settings.plans_widths())
    {
        let widths_mhz =
            Sizing { model, baseline, modems: Modems::new(model), most_times, margin_db }
                .widths_mhz();
        if widths_mhz != own_mhz && !sets.contains(&widths_mhz) {
            sets.push(widths_mhz);
        }
    }
    sets
}

struct Sizing<'a> {
    model: &'a Model,
    baseline: &'a Baseline,
    modems: Modems<'a>,
    most_times: f64,
    margin_db: f64,
}

impl Sizing<'_> {
    fn rate_mbps(&self, link: LinkId, width_mhz: f64) -> f64 {
        self.model.sure_mbps(&self.modems, link, width_mhz, self.margin_db)
    }

    /// Its own width, and the others at which it keeps its floor.
    fn open_mhz(&self, link: LinkId) -> Vec<f64> {
        let model = self.model;
        let own_mhz = model.rules.width_mhz(link.0);
        let keeps_floor = |width_mhz: f64| {
            model.hardest_carrier(link, width_mhz).is_some_and(|carrier| {
                self.baseline.requirement_on(model, link, &carrier).is_none_or(|requirement| {
                    let lacking_db = requirement.thresholds.lacking_db(model, link, &carrier);
                    !requirement.is_too_narrow && lacking_db <= -USUAL_DEGRADATION_DB / 2.0
                })
            })
        };
        let is_open = |&width_mhz: &f64| {
            width_mhz == own_mhz || width_mhz <= self.most_times * own_mhz && keeps_floor(width_mhz)
        };
        model.open_widths_mhz(link).filter(is_open).collect()
    }

    fn widths_mhz(&self) -> Vec<f64> {
        let model = self.model;
        let links = || model.links.keys();
        let mut widths_mhz: Vec<f64> = links().map(|link| model.rules.width_mhz(link.0)).collect();
        // The links of a hop take one width, so that they can still make pairs.
        let mut hops: BTreeMap<HopId, Vec<LinkId>> = BTreeMap::new();
        for link in links().filter(|&link| model.rules.is_width_free(link)) {
            hops.entry(model.scenario.hops().id_of(link.0)).or_default().push(link);
        }
        let hops: Vec<(Vec<LinkId>, Vec<f64>)> = hops
            .into_values()
            .map(|hop| {
                let mut open_mhz = self.open_mhz(hop[0]);
                for theirs_mhz in hop[1..].iter().map(|&link| self.open_mhz(link)) {
                    open_mhz.retain(|width_mhz| theirs_mhz.contains(width_mhz));
                }
                (hop, open_mhz)
            })
            .collect();

        let today_mbps: Vec<f64> =
            links().map(|link| self.rate_mbps(link, widths_mhz[link.0])).collect();
        let mut most_mbps = today_mbps.clone();
        for (hop, open_mhz) in &hops {
            for &link in hop {
                most_mbps[link.0] = open_mhz
                    .iter()
                    .map(|&own| self.rate_mbps(link, own))
                    .fold(most_mbps[link.0], f64::max);
            }
        }
        let needs_mbps = match model.scenario.settings.plans_power() {
            true => links()
                .map(|link| {
                    self.baseline
                        .requirement(link)
                        .and_then(|own| own.rate_mbps)
                        .unwrap_or(today_mbps[link.0])
                })
                .collect(),
            false => model.layout().needs_mbps(
                &most_mbps,
                &today_mbps,
                &model.dishes_alone_mbps(&self.modems),
            ),
        };
        for (hop, open_mhz) in hops {
            let lacking_kbps = |width_mhz: f64| {
                let lacking_mbps = hop
                    .iter()
                    .map(|&link| (needs_mbps[link.0] - self.rate_mbps(link, width_mhz)).max(0.0));
                (1e3 * lacking_mbps.sum::<f64>()) as u64
            };
            let best_mhz =
                open_mhz.into_iter().min_by_key(|&own| (lacking_kbps(own), own.to_bits()));
            hop.iter().for_each(|link| widths_mhz[link.0] = best_mhz.unwrap_or(widths_mhz[link.0]));
        }
        widths_mhz
    }
}
