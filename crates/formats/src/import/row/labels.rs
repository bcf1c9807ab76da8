//! What a row says about itself: its ids, and which of its figures are guesses.

use super::cells::Cells;
use crate::import::record::Labels;
use crate::import::title::{HopEnd, Quantity, is_own_file};
use crate::import::value::figures::named_figures;
use skyhop_planner::Figures;

impl Cells<'_> {
    pub fn labels(&self) -> Labels {
        let text = |quantity| self.text(quantity, HopEnd::First);
        let (hop, hop_id) = (text(Quantity::Hop), text(Quantity::HopId));
        // In Skyhop's own tables, `hop` only counts the hops.
        let users_hop = hop.clone().filter(|_| !is_own_file(&self.reader.table.titles));
        Labels {
            link_id: text(Quantity::LinkId),
            hop: hop.or_else(|| hop_id.clone()),
            hop_id: hop_id.or(users_hop),
            pair: text(Quantity::Pair),
            duplex_row: None,
        }
    }

    /// The figures that a column such as `assumed` lists, as seen with `end` transmitting.
    pub(super) fn figures_of_end(&mut self, quantity: Quantity, end: HopEnd) -> Figures {
        let expected = "names of columns, such as tx_gain_dbi or power_dbw";
        let figures =
            self.word(self.take(quantity, end), named_figures, expected).unwrap_or_default();
        if end == HopEnd::First { figures } else { figures.reversed() }
    }
}
