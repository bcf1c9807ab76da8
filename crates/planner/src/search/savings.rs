//! Spectrum against the hops retuned, over all bands.

use super::tasks::Finding;
use crate::carrier::{SAME_MHZ, round_mhz};
use crate::outcome::Saving;
use crate::sort;

/// From the fewest retunes up, those that take less spectrum than all before them.
fn front(mut savings: Vec<Saving>) -> Vec<Saving> {
    sort::by(&mut savings, |a, b| {
        a.retuned_hops.cmp(&b.retuned_hops).then(a.spectrum_mhz.total_cmp(&b.spectrum_mhz))
    });
    savings.dedup_by(|next, kept| next.spectrum_mhz > kept.spectrum_mhz - SAME_MHZ);
    savings
}

/// Bands do not meet, so any plan of one goes with any of another.
pub(super) fn curve(findings: &[&Finding], parts: usize) -> Vec<Saving> {
    (0..parts).fold(vec![Saving::default()], |others, part| {
        let own = front(
            findings.iter().filter_map(|own| own.savings.get(part)).flatten().copied().collect(),
        );
        let sums = own.iter().flat_map(|own| {
            others.iter().map(|other| Saving {
                retuned_hops: own.retuned_hops + other.retuned_hops,
                spectrum_mhz: round_mhz(own.spectrum_mhz + other.spectrum_mhz),
            })
        });
        front(sums.collect())
    })
}
