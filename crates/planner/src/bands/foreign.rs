//! Telling when a network is more than the presets `paper` and `field` can plan.

use super::configured::{self, F595_DUPLEX_MHZ, blocks, commonest, f595, spacings_mhz};
use crate::band::Band;
use crate::carrier::is_same_mhz;
use crate::draft::Draft;
use crate::errors::ScenarioErrors;
use crate::network::Link;
use crate::settings::{CarrierSource, Settings};
use crate::wording::counted;

/// Closer than this, the two directions of a hop at 18 GHz are no duplex pair of any plan.
const LEAST_DUPLEX_MHZ: f64 = 200.0;

/// Why the network needs the preset `operator`, if it does: it has other bands, or another channel
/// plan than its settings offer. The reason goes on from "The network".
pub fn needs_operator(draft: &Draft) -> Option<String> {
    let Draft { network, settings, .. } = draft;
    let (links, others): (Vec<&Link>, Vec<&Link>) =
        network.links.iter().partition(|link| link.band() == Band::SHARED);
    let others = others.len() + network.set_aside.link_count();
    if others > 0 && !settings.all_bands {
        return Some(format!("has {} outside 17.7–19.7 GHz", counted(others, "link")));
    }
    (settings.carrier_source != CarrierSource::Auto).then(|| other_plan(&links, settings)).flatten()
}

fn other_plan(links: &[&Link], settings: &Settings) -> Option<String> {
    let paper = Settings::default();
    let papers_own = blocks(&paper.block_starts_mhz, paper.carrier_count, paper.bandwidth_mhz);
    let in_use_mhz: Vec<f64> = links.iter().filter_map(|link| link.freq_mhz).collect();
    let is_papers = |&mhz: &f64| papers_own.iter().any(|own| is_same_mhz(own.freq_mhz, mhz));
    if in_use_mhz.iter().all(is_papers) {
        return None;
    }

    let spacings_mhz = spacings_mhz(links);
    let expected_mhz = configured::duplex_spacing_mhz(links, settings);
    let spacing_mhz = commonest(spacings_mhz.iter().copied()).filter(|&spacing_mhz| {
        let hops = spacings_mhz.iter().filter(|&&mhz| is_same_mhz(mhz, spacing_mhz)).count();
        2 * hops > spacings_mhz.len()
            && spacing_mhz >= LEAST_DUPLEX_MHZ
            && ![expected_mhz, F595_DUPLEX_MHZ].contains(&spacing_mhz)
    });
    if let Some(spacing_mhz) = spacing_mhz {
        return Some(format!(
            "has another channel plan, with a duplex spacing of {spacing_mhz} MHz"
        ));
    }

    // The faults of the settings are told where they are validated.
    let offered = configured::terrestrial(links, settings, &mut ScenarioErrors::default());
    let rasters = f595(F595_DUPLEX_MHZ);
    let is_known = |mhz: &&f64| {
        is_papers(mhz)
            || offered.carriers().iter().any(|own| is_same_mhz(own.freq_mhz, **mhz))
            || rasters.iter().any(|raster| raster.partner_mhz(**mhz).is_some())
    };
    let strays = in_use_mhz.len() - in_use_mhz.iter().filter(is_known).count();
    (2 * strays > in_use_mhz.len()).then(|| {
        let links = counted(strays, "link");
        format!(
            "has another channel plan, with {links} off the paper's carriers and those of F.595"
        )
    })
}
