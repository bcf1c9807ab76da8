//! What a user should know about a network's bands and the channels that it has in use.

use super::resolved::Model;
use crate::bands::needs_operator;
use crate::carrier::{Carrier, SAME_MHZ};
use crate::ids::LinkId;
use crate::sites::SharedPath;
use crate::sort;
use crate::wording::listed;

impl Model {
    pub(super) fn band_notices(&self, notices: &mut Vec<String>) {
        let scenario = &self.scenario;
        if let Some(reason) = needs_operator(scenario) {
            let consequence = match scenario.network.set_aside.is_empty() {
                true => {
                    "Under these settings its channels can show as violations, and a plan leaves them"
                }
                false => "They stay in the project, but are set aside and not planned",
            };
            notices.push(format!(
                "The network {reason}. {consequence}. The preset operator takes the network as it is."
            ));
        }
        for (index, plan) in scenario.bands().all().iter().enumerate() {
            let is_member = |link: &LinkId| scenario.bands().index_of(link.0) == index;
            let members = self.links.keys().filter(is_member);
            let widths_mhz: Vec<f64> = members.map(|link| self.rules.width_mhz(link.0)).collect();
            notices.extend(
                plan.notice(&scenario.settings, &widths_mhz).filter(|_| !widths_mhz.is_empty()),
            );
        }
        let strays = &self.rules.own_channel_links;
        if let Some(links) = self.links_where(|link| strays.binary_search(&link).is_ok()) {
            notices.push(format!(
                "On channels of their own, off the rasters of their band: {links}. Each may \
                 stay there, and no other link moves there."
            ));
        }
        let bands = scenario.bands();
        let is_used =
            |mhz: f64| bands.index_at(mhz).is_some_and(|at| !bands.all()[at].is_from_settings());
        let typed_mhz = scenario.settings.typed_plan.iter().map(|raster| raster.first_mhz);
        let held_mhz =
            scenario.settings.also_held_mhz.iter().map(|own| (own.start() + own.end()) / 2.0);
        let idle_mhz = listed(typed_mhz.chain(held_mhz).filter(|&mhz| !is_used(mhz)));
        if !idle_mhz.is_empty() {
            notices.push(format!(
                "What is typed in at {idle_mhz} MHz has no effect: no link is in that band, or \
                 its source of carriers is not auto."
            ));
        }
    }

    /// What breaks no rule, but is more likely a slip in the file than meant.
    pub(super) fn slip_notices(&self, notices: &mut Vec<String>) {
        let sites = &self.rules.sites;
        let paths =
            sites.paths.iter().filter(|path| path.outward.is_empty() || path.back.is_empty());
        // A place is a site in each band, so its first station stands for it.
        let places = |link: LinkId| {
            [sites.ends[link].from, sites.ends[link].to].map(|site| sites.all[site].stations[0])
        };
        let one_way = sort::distinct(paths.flat_map(SharedPath::links));
        let ways = sort::distinct(one_way.iter().map(|&link| places(link)));
        let is_split = |link: LinkId| {
            let [from, to] = places(link);
            one_way.binary_search(&link).is_ok() && ways.binary_search(&[to, from]).is_ok()
        };
        if let Some(links) = self.links_where(is_split) {
            notices.push(format!(
                "With the return link in another band, and so planned as one-way links: \
                 {links}. Check their frequencies; a link with none is at 18 GHz unless band_ghz \
                 says otherwise."
            ));
        }
        let overhangs = |link: LinkId| {
            let plan = self.rules.band_plan(link);
            let edges_mhz = |own: Carrier| [own.low_mhz() + SAME_MHZ, own.high_mhz() - SAME_MHZ];
            self.rules
                .licensed_carrier(link)
                .filter(|carrier| !plan.is_published(carrier))
                .is_some_and(|carrier| !edges_mhz(carrier).iter().all(|&mhz| plan.covers(mhz)))
        };
        if let Some(links) = self.links_where(overhangs) {
            notices.push(format!(
                "In use on a channel that reaches past the edge of its band: {links}."
            ));
        }
    }
}
