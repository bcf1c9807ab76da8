//! How a table tells the two ends of a hop apart.

use crate::import::header::Table;
use crate::import::title::{Flow, HopEnd, Meaning, Quantity, tokens, words};
use crate::import::value::number::is_number;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scheme {
    /// A row has one place.
    OneEnd,
    /// By Tx and Rx, so that a row has a direction.
    Flow,
    /// By letters or words.
    Named,
    Numbered {
        first: u8,
    },
}

/// The coordinates, or in a table that has none, the names.
fn anchors(meanings: &[Option<Meaning>]) -> Vec<&Meaning> {
    let of = |quantities: &[Quantity]| -> Vec<_> {
        meanings.iter().flatten().filter(|own| quantities.contains(&own.quantity)).collect()
    };
    Some(of(&[Quantity::Latitude, Quantity::Longitude]))
        .filter(|found| !found.is_empty())
        .unwrap_or_else(|| of(&[Quantity::Name]))
}

impl Scheme {
    pub(super) fn of(meanings: &[Option<Meaning>]) -> Self {
        let anchors = anchors(meanings);
        let numbers = anchors.iter().filter_map(|own| own.marks.end_number.or(own.marks.number));
        let has = |is_marked: fn(&Meaning) -> bool| anchors.iter().any(|own| is_marked(own));
        let pairs_rows = |own: &Meaning| own.quantity == Quantity::Azimuth || own.quantity.is_id();
        let is_register = anchors.iter().all(|own| own.marks.flow == Some(Flow::Tx))
            && meanings.iter().flatten().any(pairs_rows);
        match numbers.min() {
            _ if has(|own| own.marks.end.is_some()) => Self::Named,
            _ if has(|own| own.marks.flow.is_some()) && !is_register => Self::Flow,
            Some(first) => Self::Numbered { first: first.min(1) },
            None => Self::OneEnd,
        }
    }
}

/// Where a row has two ends, an "ID", a "Link" or a "Name" that names neither is the link's own.
pub(super) fn mark_link_ids(table: &Table, meanings: &mut [Option<Meaning>]) {
    for (column, meaning) in meanings.iter_mut().enumerate() {
        let is_unmarked = |meaning: &&mut Meaning| {
            matches!(meaning.quantity, Quantity::Name | Quantity::LinksTo)
                && meaning.marks == Default::default()
        };
        let Some(meaning) = meaning.as_mut().filter(is_unmarked) else { continue };
        let title = &table.titles[column];
        // A register numbers the paths of each licence from 1.
        let counts_paths = words(title) == ["path"] && table.cells(column).all(is_number);
        if !counts_paths && ["id", "link", "name"].iter().any(|bare| tokens(title) == [*bare]) {
            (meaning.quantity, meaning.rank) = (Quantity::LinkId, 1);
        }
    }
}

/// In "Site, Lat, Lon, Site, Lat, Lon" the first of each title is the first end's.
pub(super) fn mark_repeated_titles(titles: &[String], meanings: &mut [Option<Meaning>]) {
    let mut by_title: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (column, meaning) in meanings.iter().enumerate() {
        let is_unmarked =
            |own: &&Meaning| own.marks.end.is_none() && own.marks.end_number.is_none();
        if let Some(own) = meaning.as_ref().filter(is_unmarked) {
            by_title
                .entry((words(&titles[column]), own.quantity, own.marks))
                .or_default()
                .push(column);
        }
    }
    by_title.retain(|_, columns| columns.len() == 2);
    let anchor = anchors(meanings).first().map(|own| own.quantity);
    let has_ends = Scheme::of(meanings) != Scheme::OneEnd
        || by_title.keys().any(|(_, quantity, _)| Some(*quantity) == anchor);
    for columns in by_title.into_values().filter(|_| has_ends) {
        for (column, end) in columns.into_iter().zip(HopEnd::BOTH) {
            meanings[column].iter_mut().for_each(|own| own.marks.end = Some(end));
        }
    }
}

/// In "Lat, Lon, Remote lat, Remote lon" the columns with no mark are those of the other end.
pub(super) fn mark_the_other_end(meanings: &mut [Option<Meaning>]) {
    let end_marks =
        |own: &Meaning| (own.marks.end, own.marks.end_number.or(own.marks.number), own.marks.flow);
    let kinds: BTreeSet<_> = anchors(meanings).into_iter().map(end_marks).collect();
    let [(None, None, None), marked] = Vec::from_iter(kinds)[..] else { return };
    let marked_end = match marked {
        (Some(end), ..) => end,
        (.., Some(Flow::Tx)) => HopEnd::First,
        _ => HopEnd::Second,
    };
    let is_marked = |own: &Meaning| {
        let (end, number, flow) = end_marks(own);
        (end, number) == (marked.0, marked.1)
            && (marked.2.is_none() || flow == marked.2 && own.quantity.is_of_an_end())
    };
    let quantities: BTreeSet<Quantity> =
        meanings.iter().flatten().filter(|own| is_marked(own)).map(|own| own.quantity).collect();
    for own in meanings.iter_mut().flatten().filter(|own| quantities.contains(&own.quantity)) {
        let end = match end_marks(own) {
            _ if is_marked(own) => marked_end,
            (None, None, _) => marked_end.other(),
            _ => continue,
        };
        if marked.2.is_some() {
            own.marks.flow = Some(if end == HopEnd::First { Flow::Tx } else { Flow::Rx });
        } else {
            own.marks.end = Some(end);
            own.marks.end_number = None;
            own.marks.number = None;
        }
    }
}
