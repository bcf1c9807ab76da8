//! Links that a row implies, such as its return, give way to rows that state them.

use crate::import::findings::Findings;
use crate::import::record::{Basis, LinkRecord, Radio, Record};
use skyhop_planner::network::Polarization;
use std::collections::{BTreeMap, BTreeSet};

type Path = [[u64; 2]; 2];

/// The links that are kept so far.
#[derive(Default)]
struct Known {
    count_on: BTreeMap<Path, usize>,
    /// Stated links that no return has given way to yet.
    unclaimed_on: BTreeMap<Path, usize>,
    stated: BTreeSet<(Path, u64)>,
    carriers: BTreeSet<(Path, u64, Option<Polarization>)>,
}

impl Known {
    fn is_new(&mut self, link: &LinkRecord) -> bool {
        let path = link.path();
        let Radio { freq_mhz, polarization, basis, .. } = link.radio;
        match (basis, freq_mhz.map(f64::to_bits)) {
            (Basis::Stated, _) => true,
            (Basis::Return, Some(freq)) if self.stated.contains(&(path, freq)) => false,
            (_, Some(freq)) => !self.carriers.contains(&(path, freq, polarization)),
            (Basis::Return, None) => {
                let unclaimed = self.unclaimed_on.get_mut(&path).filter(|count| **count > 0);
                unclaimed.map(|count| *count -= 1).is_none()
            }
            (Basis::Twin(before), None) => {
                self.count_on.get(&path).is_none_or(|&count| count <= before)
            }
        }
    }

    fn add(&mut self, link: &LinkRecord) {
        let path = link.path();
        let freq = link.radio.freq_mhz.map(f64::to_bits);
        *self.count_on.entry(path).or_default() += 1;
        self.carriers.extend(freq.map(|freq| (path, freq, link.radio.polarization)));
        if link.radio.basis == Basis::Stated {
            *self.unclaimed_on.entry(path).or_default() += 1;
            self.stated.extend(freq.map(|freq| (path, freq)));
        }
    }
}

pub(super) fn without_repeats(records: Vec<Record>) -> Vec<Record> {
    let mut order: Vec<(usize, &LinkRecord)> =
        records.iter().enumerate().filter_map(|(at, record)| Some((at, record.link()?))).collect();
    if order.iter().all(|(_, link)| link.radio.basis == Basis::Stated) {
        return records;
    }
    order.sort_by_key(|(_, link)| link.radio.basis);
    let mut known = Known::default();
    let mut is_kept = vec![true; records.len()];
    for (at, link) in order {
        is_kept[at] = known.is_new(link);
        if is_kept[at] {
            known.add(link);
        }
    }
    records
        .into_iter()
        .zip(is_kept)
        .filter_map(|(record, is_kept)| is_kept.then_some(record))
        .collect()
}

/// Gives each link that has none a return like itself, but with no carrier.
pub(super) fn with_returns(records: Vec<Record>) -> Vec<Record> {
    let paths: BTreeSet<Path> =
        records.iter().filter_map(Record::link).map(LinkRecord::path).collect();
    let return_of = |link: &LinkRecord| {
        let radio = Radio {
            power_dbw: link.radio.power_at(&link.tx),
            eirp_dbw: None,
            freq_mhz: None,
            named_band: Some(link.radio.band()),
            locked: false,
            measured_dbm: None,
            assumed: link.radio.assumed_at(&link.tx),
            ..link.radio.clone()
        };
        let back = LinkRecord { tx: link.rx.clone(), rx: link.tx.clone(), radio, ..link.clone() };
        (!paths.contains(&back.path())).then(|| back.into())
    };
    records
        .into_iter()
        .flat_map(|record| {
            let back = record.link().and_then(return_of);
            [Some(record), back]
        })
        .flatten()
        .collect()
}

pub(super) fn ask_if_one_way(records: &[Record], findings: &mut Findings) {
    let paths: BTreeSet<Path> =
        records.iter().filter_map(Record::link).map(LinkRecord::path).collect();
    if paths.len() > 1 && !paths.iter().any(|&[from, to]| paths.contains(&[to, from])) {
        findings.questions.push(
            "Every hop runs one way. Is each row meant as both directions? Then map the column \
             of the return's frequency, or add the returns."
                .into(),
        );
    }
}
