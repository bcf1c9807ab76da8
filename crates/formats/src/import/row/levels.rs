//! The figures that a link can be planned without: its measured level, its ATPC and its target.

use super::cells::{Cells, Found};
use crate::import::title::{HopEnd, Quantity, is_own_title};
use crate::import::value::number::number;
use crate::import::value::unit::tidy;
use crate::import::value::words::flag;
use skyhop_planner::limits::{ATPC_DB, LEVEL_DBM, TARGET_PCT};

impl Cells<'_> {
    /// Under a title that was only guessed, a cell that `read` refuses is a question and stays as text:
    /// a management system writes "LOS" for a level that it lacks. Under Skyhop's own it is a fault.
    pub(super) fn if_usable(
        &mut self,
        found: Found,
        wanted: &str,
        read: impl Fn(&mut Self) -> Option<f64>,
    ) -> Option<f64> {
        let title = self.title(found.column);
        let is_certain =
            self.reader.columns.mapped.names[found.column].is_some() || is_own_title(title);
        if is_certain || self.peek(&read).is_some() {
            self.mark_read(found.column);
            return read(self);
        }
        self.pass_over(found.column);
        self.doubt(format!(
            "Column \"{title}\" holds no {wanted}, so its cell is kept only as text"
        ));
        None
    }

    /// Of what `receiver` gets.
    pub fn measured_dbm(&mut self, receiver: HopEnd, channel: u8) -> Option<f64> {
        let found = self.filled(Quantity::Measured, receiver, channel).next()?;
        // Radios report 0 where they have no reading.
        let range = *LEVEL_DBM.start()..=-1.0;
        let level_dbm = self
            .if_usable(found, "level from -130 to -1 dBm", |cells| cells.value_of(found, &range))?;
        if found.role.rank > 0 {
            let title = self.title(found.column);
            self.assume(format!(
                "Column \"{title}\" is taken as the level that was measured in clear sky. Ignore it \
                 if it is a prediction."
            ));
        }
        Some(level_dbm)
    }

    /// "Off" is none, and a range may be written as a drop, with a minus.
    pub(super) fn atpc_db(&mut self, end: HopEnd, channel: u8) -> Option<f64> {
        let found = self.filled(Quantity::Atpc, end, channel).next()?;
        let found = match is_own_title(self.title(found.column)) {
            true => found,
            false => Found { cell: found.cell.trim_start_matches(['-', '−']), ..found },
        };
        self.if_usable(found, "ATPC range from 0 to 40 dB", |cells| match flag(found.cell) {
            Some(false) => Some(0.0),
            _ => cells.value_of(found, &ATPC_DB),
        })
    }

    /// A spreadsheet holds 99.99 % as 0.9999.
    pub(super) fn target_pct(&mut self, end: HopEnd, channel: u8) -> Option<f64> {
        let found = self.peek(|cells| cells.of_hop(Quantity::Target, end, channel))?;
        let share = number(found.cell).filter(|reading| reading.unit.is_empty());
        let from_share =
            share.map(|share| tidy(100.0 * share.value)).filter(|pct| TARGET_PCT.contains(pct));
        self.if_usable(found, "target from 99 to 99.999 %", |cells| {
            from_share.or_else(|| cells.value_of(found, &TARGET_PCT))
        })
    }
}
