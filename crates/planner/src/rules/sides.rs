//! Which links of a plan send high, and which low.

use crate::bands::Side;
use crate::carrier::Carrier;
use crate::ids::LinkId;
use crate::scenario::Scenario;
use typed_index_collections::TiVec;

/// The other direction of a link's pair, where the rules tie the two together.
pub(super) fn duplex_partner(scenario: &Scenario, link: LinkId) -> Option<LinkId> {
    scenario.hops().return_link(link.0).filter(|_| scenario.settings.duplex).map(LinkId)
}

/// `None` off the air. The upper channel of a pair is the high one, whatever the spacing.
pub(super) fn sides(
    scenario: &Scenario,
    carriers: &[Option<Carrier>],
) -> TiVec<LinkId, Option<Side>> {
    let side = |link: usize| {
        let freq_mhz = carriers[link]?.freq_mhz;
        Some(match duplex_partner(scenario, LinkId(link)).and_then(|partner| carriers[partner.0]) {
            Some(partner) => Side::against(freq_mhz, partner.freq_mhz),
            None => scenario.bands().of_link(link).side(freq_mhz),
        })
    };
    (0..carriers.len()).map(side).collect()
}
