//! What the links of one band are on today, and which of their frequencies make hops.

use crate::carrier::round_mhz;
use crate::ids::LinkId;
use crate::network::Network;
use crate::sites::SharedPath;
use crate::sort;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A link on air.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    pub link: LinkId,
    pub freq_mhz: f64,
    pub width_mhz: Option<f64>,
    /// The frequency of its return link, if the file has one.
    pub return_mhz: Option<f64>,
}

impl Usage {
    pub fn spacing_mhz(&self) -> Option<f64> {
        self.return_mhz.map(|return_mhz| spacing_mhz([self.freq_mhz, return_mhz]))
    }
}

fn spacing_mhz([a_mhz, b_mhz]: [f64; 2]) -> f64 {
    round_mhz((a_mhz - b_mhz).abs())
}

/// No real path has more frequencies one way. Past it they are taken to have no return link.
const MOST_MATCHED: usize = 64;

/// Every link on air that `is_in_band` picks. Where a path has several frequencies, those pair up
/// whose distance is the commonest in the band.
pub(super) fn of_band(
    network: &Network,
    paths: &[SharedPath],
    is_in_band: &dyn Fn(LinkId) -> bool,
) -> Vec<Usage> {
    let freq_mhz = |link: LinkId| network.links[link.0].freq_mhz.filter(|_| is_in_band(link));
    let frequencies_mhz = |links: &[LinkId]| {
        let mut all_mhz: Vec<f64> = links.iter().filter_map(|&link| freq_mhz(link)).collect();
        sort::by(&mut all_mhz, f64::total_cmp);
        all_mhz.dedup();
        all_mhz.truncate(MOST_MATCHED);
        all_mhz
    };
    let candidates = paths.iter().map(|path| {
        let back_mhz = frequencies_mhz(&path.back);
        let with_each = |out_mhz: f64| back_mhz.iter().map(move |&back_mhz| [out_mhz, back_mhz]);
        frequencies_mhz(&path.outward).into_iter().flat_map(with_each).collect()
    });
    let candidates: Vec<Vec<[f64; 2]>> = candidates.collect();
    let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
    for &pair in candidates.iter().flatten() {
        *counts.entry(spacing_mhz(pair).to_bits()).or_default() += 1;
    }

    let mut usage = Vec::new();
    for (path, mut candidates) in paths.iter().zip(candidates) {
        let spacing = |pair: &[f64; 2]| spacing_mhz(*pair).to_bits();
        sort::by_key(&mut candidates, |pair| Reverse((counts[&spacing(pair)], spacing(pair))));
        let mut hops: Vec<[f64; 2]> = Vec::new();
        for pair in candidates {
            if hops.iter().all(|hop| hop[0] != pair[0] && hop[1] != pair[1]) {
                hops.push(pair);
            }
        }
        for (way, links) in [&path.outward, &path.back].into_iter().enumerate() {
            usage.extend(links.iter().filter_map(|&link| {
                let freq_mhz = freq_mhz(link)?;
                let return_mhz =
                    hops.iter().find(|hop| hop[way] == freq_mhz).map(|hop| hop[1 - way]);
                let width_mhz = network.links[link.0].bandwidth_mhz;
                Some(Usage { link, freq_mhz, width_mhz, return_mhz })
            }));
        }
    }
    usage
}
