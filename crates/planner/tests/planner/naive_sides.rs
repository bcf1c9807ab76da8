//! The rule on high and low sites, from its wording: a site may be mixed only if no turning of hops
//! would mend it. Small networks try every turning.

use crate::naive::{OnAir, band, ends, same};
use skyhop_planner::Draft;
use std::collections::BTreeSet;

const MOST_TRIED: usize = 8;

/// A station in one band.
type Site = (usize, u32);

/// A link, as far as this rule goes.
struct Sender {
    ends: [usize; 2],
    site: Site,
    is_high: bool,
    was_high: Option<bool>,
    is_locked: bool,
    /// The same for the two directions of a hop.
    hop: usize,
}

fn senders(draft: &Draft, links: &[OnAir]) -> Vec<Sender> {
    let middle_mhz = |freq_mhz: f64| match band(draft, freq_mhz).0 {
        18 => 18_700.0,
        23 => 22_800.0,
        _ => 38_250.0,
    };
    let mut partners: Vec<Option<usize>> = vec![None; links.len()];
    for wants_spacing in [true, false].into_iter().filter(|_| draft.settings.duplex) {
        for (a, b) in (0..links.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let [ours_mhz, theirs_mhz] = [a, b].map(|link| links[link].1.freq_mhz);
            let (ghz, spacing_mhz) = band(draft, ours_mhz);
            let is_hop = ends(links[a].0).into_iter().rev().eq(ends(links[b].0))
                && band(draft, theirs_mhz).0 == ghz
                && (!wants_spacing || same((ours_mhz - theirs_mhz).abs(), spacing_mhz));
            if is_hop && partners[a].is_none() && partners[b].is_none() {
                partners[a] = Some(b);
                partners[b] = Some(a);
            }
        }
    }
    let sender = |(index, &(link, carrier)): (usize, &OnAir)| {
        let partner = partners[index].map(|partner| links[partner]);
        let is_over = |own_mhz: f64, other_mhz: Option<f64>| {
            own_mhz > other_mhz.unwrap_or(middle_mhz(own_mhz))
        };
        Sender {
            ends: ends(link),
            site: (link.tx.station, band(draft, carrier.freq_mhz).0),
            is_high: is_over(carrier.freq_mhz, partner.map(|(_, theirs)| theirs.freq_mhz)),
            was_high: link
                .freq_mhz
                .map(|mhz| is_over(mhz, partner.and_then(|(other, _)| other.freq_mhz))),
            is_locked: link.locked,
            hop: partners[index].map_or(index, |partner| partner.min(index)),
        }
    };
    links.iter().enumerate().map(sender).collect()
}

fn mixed(senders: &[Sender], is_high: &dyn Fn(&Sender) -> bool) -> BTreeSet<Site> {
    let sites = |high: bool| -> BTreeSet<Site> {
        senders.iter().filter(|own| is_high(own) == high).map(|own| own.site).collect()
    };
    &sites(true) & &sites(false)
}

pub fn mixed_stations(draft: &Draft, links: &[OnAir]) -> Vec<usize> {
    mixed(&senders(draft, links), &|own| own.is_high)
        .into_iter()
        .map(|(station, _)| station)
        .collect()
}

pub fn are_sound(draft: &Draft, links: &[OnAir]) -> bool {
    let senders = senders(draft, links);
    let now = mixed(&senders, &|own| own.is_high);
    let hops = Vec::from_iter(senders.iter().map(|own| own.hop).collect::<BTreeSet<_>>());
    let most_retunes = draft.settings.most_retunes;
    if now.is_empty() {
        return true;
    }
    if hops.len() > MOST_TRIED {
        // Too many to try. Locks and limits can force a site to mix; otherwise only an odd ring can.
        let is_tied = most_retunes.is_some() || senders.iter().any(|own| own.is_locked);
        let is_needed = |site: &Site| !can_alternate(&senders, &(&now - &BTreeSet::from([*site])));
        return is_tied || draft.settings.duplex && now.iter().all(is_needed);
    }
    let mends = |turning: usize| {
        let is_turned = |own: &Sender| turning >> hops.binary_search(&own.hop).unwrap() & 1 == 1;
        let is_high = |own: &Sender| own.is_high != is_turned(own);
        let retuned =
            senders.iter().filter(|own| own.was_high.is_some_and(|was| was != is_high(own)));
        let retuned: BTreeSet<_> =
            retuned.map(|own| (BTreeSet::from(own.ends), own.site.1)).collect();
        let then = mixed(&senders, &is_high);
        then.is_subset(&now)
            && then != now
            && !senders.iter().any(|own| own.is_locked && is_turned(own))
            && retuned.len() <= most_retunes.unwrap_or(u32::MAX) as usize
    };
    !(0..1 << hops.len()).any(mends)
}

/// Whether the sites but `spared` can be given two colours, with each hop between the two.
fn can_alternate(senders: &[Sender], spared: &BTreeSet<Site>) -> bool {
    let mut colours = std::collections::BTreeMap::new();
    for start in senders.iter().map(|own| own.site) {
        let mut waiting = vec![(start, colours.get(&start).copied().unwrap_or(true))];
        while let Some((site, colour)) = waiting.pop() {
            match colours.insert(site, colour) {
                _ if spared.contains(&site) => {}
                Some(before) if before != colour => return false,
                Some(_) => {}
                None => {
                    let sent = senders.iter().filter(|own| own.site == site);
                    waiting.extend(sent.map(|own| ((own.ends[1], site.1), !colour)));
                }
            }
        }
    }
    true
}
