//! What is learnt on the way from rows to a network: faults, rows left out, and guesses.

use super::account::{Import, LeftOut};
use crate::error::{RowError, RowProblem};
use skyhop_planner::Faults;
use skyhop_planner::wording::counted;
use std::collections::{BTreeMap, BTreeSet};

/// More faults than this are counted, not listed.
const MOST_FAULTS: usize = 200;
const MOST_PLACES: usize = 1_000;
pub(super) const OUT_OF_BAND: &str = "outside 5.925–86 GHz";

/// Where in a file something stands.
#[derive(Clone, Debug)]
pub(super) struct Place {
    /// Such as "row 12".
    pub label: String,
    /// The row's number, by which faults are sorted.
    pub number: usize,
    /// Whether it lies outside the shared band, so that only some settings need it.
    pub is_in_other_band: bool,
}

impl From<String> for Place {
    fn from(label: String) -> Self {
        Self { label, number: 0, is_in_other_band: false }
    }
}

/// Rows grouped by something that they have in common.
#[derive(Default)]
struct Tally(BTreeMap<String, (LeftOut, BTreeSet<String>)>);

impl Tally {
    fn add(&mut self, reason: &str, place: &str) {
        let (rows, seen) = self.0.entry(reason.into()).or_insert_with(|| {
            (LeftOut { reason: reason.into(), count: 0, places: Vec::new() }, BTreeSet::new())
        });
        if seen.insert(place.into()) {
            rows.count += 1;
            rows.places.extend((rows.count <= MOST_PLACES).then(|| place.to_owned()));
        }
    }

    /// The largest first.
    fn groups(&self) -> Vec<LeftOut> {
        let mut groups: Vec<LeftOut> = self.0.values().map(|(rows, _)| rows.clone()).collect();
        // Of two labels that differ in a number, the shorter has the lower one.
        groups
            .iter_mut()
            .for_each(|rows| rows.places.sort_by_cached_key(|own| (own.len(), own.clone())));
        groups.sort_by_key(|rows| std::cmp::Reverse(rows.count));
        groups
    }
}

/// Each fault once, with its row's number and its place among the faults.
#[derive(Default)]
struct FaultList(BTreeMap<String, (usize, usize)>);

impl FaultList {
    fn add(&mut self, number: usize, message: String) {
        let order = (number, self.0.len());
        self.0.entry(message).or_insert(order);
    }

    /// In the order of the file.
    fn finish(self) -> Faults {
        let unlisted = self.0.len().saturating_sub(MOST_FAULTS);
        let ordered: BTreeMap<_, _> =
            self.0.into_iter().map(|(message, order)| (order, message)).collect();
        let mut faults = Faults::default();
        ordered.into_values().take(MOST_FAULTS).for_each(|message| faults.add(message));
        if unlisted > 0 {
            faults.add(format!("… and {} more", counted(unlisted, "fault")));
        }
        faults
    }
}

#[derive(Default)]
pub(super) struct Findings {
    skips_bad_rows: bool,
    pub notices: Vec<String>,
    pub questions: Vec<String>,
    remarks: Tally,
    doubts: Tally,
    left_out: Tally,
    faults: FaultList,
    other_band_faults: FaultList,
    row_errors: Vec<RowError>,
}

impl Findings {
    pub fn new(skips_bad_rows: bool) -> Self {
        Self { skips_bad_rows, ..Self::default() }
    }

    /// A fault of the whole table, which no skipping of rows mends.
    pub fn fault(&mut self, message: String) {
        self.faults.add(0, message);
    }

    pub fn bad_row(&mut self, place: &Place, problem: RowProblem) {
        let label = &place.label;
        let error = RowError { row: place.number, place: label.clone(), problem };
        let message = error.to_string();
        if self.row_errors.len() < MOST_FAULTS && !self.row_errors.contains(&error) {
            self.row_errors.push(error);
        }
        if self.skips_bad_rows {
            self.left_out.add("as faulty", label);
        } else if place.is_in_other_band {
            self.left_out.add("as faulty and outside 17.7–19.7 GHz", label);
            self.other_band_faults.add(place.number, message);
        } else {
            self.faults.add(place.number, message);
        }
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.0.is_empty()
    }

    pub fn leave_out(&mut self, label: &str, reason: &str) {
        self.left_out.add(reason, label);
    }

    pub fn left_out(&self) -> Vec<LeftOut> {
        self.left_out.groups()
    }

    /// Something that was assumed for this row, as a sentence without its end.
    pub fn remark(&mut self, label: &str, remark: &str) {
        self.remarks.add(remark, label);
    }

    /// The same, where the user should check the file.
    pub fn doubt(&mut self, label: &str, doubt: &str) {
        self.doubts.add(doubt, label);
    }

    /// An import that has all but its network.
    pub fn finish(mut self) -> Import {
        let sentence = |rows: LeftOut| format!("{}: {}.", rows.reason, rows.listed_places());
        self.notices.extend(self.remarks.groups().into_iter().map(sentence));
        self.questions.extend(self.doubts.groups().into_iter().map(sentence));
        self.row_errors.sort_by_key(|error| error.row);
        Import {
            row_errors: self.row_errors,
            notices: self.notices,
            questions: self.questions,
            left_out: self.left_out.groups(),
            faults: self.faults.finish(),
            other_band_faults: self.other_band_faults.finish(),
            ..Import::default()
        }
    }
}
