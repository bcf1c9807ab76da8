//! Which links of a plan are the two directions of a hop, and so which send high.

use crate::bands::Side;
use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::scenario::Scenario;
use crate::sites::Sites;
use typed_index_collections::TiVec;

/// The hops of one plan.
#[derive(Clone, Debug)]
pub(super) struct Hops {
    /// Each link's return link. With no duplex rule there are none.
    pub partners: TiVec<LinkId, Option<LinkId>>,
    /// `None` off the air.
    pub sides: TiVec<LinkId, Option<Side>>,
}

impl Hops {
    pub fn of(scenario: &Scenario, sites: &Sites, carriers: &[Option<Carrier>]) -> Self {
        let band_plan = |link: LinkId| scenario.bands().of_link(link.0);
        let on_air = |links: &[LinkId]| -> Vec<(LinkId, Carrier)> {
            links.iter().filter_map(|&link| Some((link, carriers[link.0]?))).collect()
        };
        let mut partners: TiVec<LinkId, Option<LinkId>> = vec![None; carriers.len()].into();
        for path in sites.paths.iter().filter(|_| scenario.settings.duplex) {
            let mut outward = on_air(&path.outward);
            let mut back = on_air(&path.back);
            let mut hops = strike_pairs(&mut outward, &mut back, &|(link, a), (_, b)| {
                band_plan(*link).are_paired(a, b)
            });
            hops.extend(outward.into_iter().zip(back));
            for ((a, _), (b, _)) in hops {
                partners[a] = Some(b);
                partners[b] = Some(a);
            }
        }
        // The upper channel of a pair is the high one, whatever the spacing.
        let side = |link: LinkId| {
            let freq_mhz = carriers[link.0]?.freq_mhz;
            Some(match partners[link].and_then(|partner| carriers[partner.0]) {
                Some(partner) => Side::against(freq_mhz, partner.freq_mhz),
                None => band_plan(link).side(freq_mhz),
            })
        };
        Self { sides: partners.keys().map(side).collect(), partners }
    }
}

/// Removes one link from each list for as long as two match, and returns those pairs.
pub(super) fn strike_pairs<T: Copy>(
    outward: &mut Vec<T>,
    back: &mut Vec<T>,
    matches: &dyn Fn(&T, &T) -> bool,
) -> Vec<(T, T)> {
    let mut pairs = Vec::new();
    outward.retain(|ours| {
        let found = back.iter().position(|theirs| matches(ours, theirs));
        pairs.extend(found.map(|found| (*ours, back.remove(found))));
        found.is_none()
    });
    pairs
}
