//! A rate that a row of hops requires is for each direction, and the links of that direction share it.

use super::record::Radio;
use super::value::unit::tidy;
use skyhop_planner::network::Link;

/// Each carrier's part of the whole: by width where all have one, and else alike.
fn shares(widths_mhz: &[Option<f64>]) -> Vec<f64> {
    let weights: Option<Vec<f64>> = widths_mhz.iter().copied().collect();
    let weights = weights.unwrap_or_else(|| vec![1.0; widths_mhz.len()]);
    let total: f64 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}

/// `radios` are all that one end of a row sends, each with the rate of the whole.
pub(super) fn share_among_carriers(radios: &mut [Radio]) {
    let mut sharing: Vec<&mut Radio> =
        radios.iter_mut().filter(|radio| !radio.has_rate_to_itself).collect();
    if sharing.len() > 1 {
        let widths_mhz: Vec<_> = sharing.iter().map(|radio| radio.bandwidth_mhz).collect();
        for (radio, share) in sharing.iter_mut().zip(shares(&widths_mhz)) {
            radio.required_mbps = radio.required_mbps.map(|rate_mbps| tidy(rate_mbps * share));
        }
    }
}

/// Gives the links `back` what the links `go` require together, unless they require something themselves.
pub(super) fn require_in_return(links: &mut [Link], go: &[usize], back: &[usize]) {
    let total_mbps =
        go.iter().filter_map(|&link| links[link].required_mbps).reduce(|sum, rate| sum + rate);
    if let Some(total_mbps) = total_mbps
        && back.iter().all(|&link| links[link].required_mbps.is_none())
    {
        let widths_mhz: Vec<_> = back.iter().map(|&link| links[link].bandwidth_mhz).collect();
        for (&link, share) in back.iter().zip(shares(&widths_mhz)) {
            links[link].required_mbps = Some(tidy(total_mbps * share));
        }
    }
}
