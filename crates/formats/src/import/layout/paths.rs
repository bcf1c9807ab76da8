//! Tables whose rows have two ends: a row for each link, or for each hop.

use super::rows::place_in_bands;
use super::sites::Sites;
use crate::error::RowProblem;
use crate::import::columns::Scheme;
use crate::import::findings::{Findings, Place};
use crate::import::grid::Row;
use crate::import::rates::share_among_carriers;
use crate::import::record::{Basis, Labels, LinkRecord, Radio, Record, Terminal, hop_fault};
use crate::import::row::{Cells, Reader};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::words::is_return;
use skyhop_planner::Band;
use skyhop_propagation::geometry::LatLon;

pub(super) struct Paths<'a> {
    reader: &'a Reader<'a>,
    pub sites: Option<Sites<'a>>,
    /// Each row has a return, whether or not it gives that a frequency.
    is_by_hop: bool,
    /// Some row gave both directions.
    pub has_hops: bool,
}

impl<'a> Paths<'a> {
    /// Ends with no direction make a hop, unless the table gives each row one carrier or a direction.
    pub fn new(reader: &'a Reader<'a>, sites: Option<Sites<'a>>) -> Self {
        let columns = reader.columns;
        let sent = [
            Quantity::Power,
            Quantity::MaxPower,
            Quantity::Eirp,
            Quantity::Erp,
            Quantity::Frequency,
        ];
        let mut of_senders = sent.into_iter().flat_map(|quantity| columns.all(quantity));
        let second_sends =
            of_senders.any(|(_, role)| role.end == Some(HopEnd::Second) && role.flow.is_none());
        let is_directed = columns.has(Quantity::Direction) || columns.has(Quantity::Frequency);
        let is_by_hop = second_sends || columns.scheme != Scheme::Flow && !is_directed;
        Self { reader, sites, is_by_hop, has_hops: false }
    }

    pub fn read(&mut self, index: usize, findings: &mut Findings) -> Vec<Record> {
        let row = &self.reader.table.rows[index];
        let Some(place) = place_in_bands(self.reader, row, findings) else { return Vec::new() };
        let mut cells = Cells::new(self.reader, row);
        let records = if self.is_lone_station(&cells, row) {
            cells.remark("A row with one end is read as a station with no links".into());
            cells.terminal(HopEnd::First, false).map(|end| vec![end.into()])
        } else {
            let links = self.links(&mut cells, index, &place, findings);
            links.map(|links| {
                links
                    .into_iter()
                    .map(|link| LinkRecord { rows: [Some(index), None], ..link }.into())
                    .collect()
            })
        };
        let is_sound = cells.report(&place, findings);
        records.filter(|_| is_sound).unwrap_or_default()
    }

    /// Skyhop writes a station with no links as a row with only its first end.
    fn is_lone_station(&self, cells: &Cells, row: &Row) -> bool {
        let mut roles = self.reader.columns.roles.iter().enumerate();
        cells.has(Quantity::Dish, HopEnd::First)
            && self.sites.is_none()
            && roles.all(|(column, role)| {
                let is_of_first = role.as_ref().is_none_or(|own| {
                    own.end == Some(HopEnd::First) && own.quantity.is_of_an_end()
                        || own.quantity == Quantity::Assumed
                });
                is_of_first || row.cell(column).is_empty()
            })
    }

    fn links(
        &mut self,
        cells: &mut Cells,
        index: usize,
        place: &Place,
        findings: &mut Findings,
    ) -> Option<Vec<LinkRecord>> {
        let directions = cells
            .filled(Quantity::Direction, HopEnd::First, 1)
            .next()
            .filter(|_| self.reader.columns.scheme != Scheme::Flow);
        let direction = directions.and_then(|_| cells.take(Quantity::Direction, HopEnd::First));
        let is_reversed =
            cells.word(direction, is_return, "a direction: 1 or 2, A-B or B-A") == Some(true);
        let mut tunings = cells.tunings();
        let has_return =
            self.is_by_hop && direction.is_none() || !tunings[1].is_empty() && !is_reversed;
        let first = if is_reversed { HopEnd::Second } else { HopEnd::First };
        if is_reversed {
            cells.remark(
                "The second direction of a hop is read from its second end to its first".into(),
            );
            // A frequency with no end of its own is that of the row's direction.
            if !self.is_by_hop {
                tunings.swap(0, 1);
            }
        }
        let ends = HopEnd::BOTH.map(|end| {
            let sends = has_return || end == first;
            match &mut self.sites {
                Some(sites) => sites.terminal(cells, end, sends, findings),
                None => cells.terminal(end, sends),
            }
        });
        // The carriers are read all the same, so that all of a row's faults come at once.
        let stand_in = Terminal::at(LatLon::new(0.0, 0.0));
        let band = tunings.iter().flatten().next().and_then(|own| Band::of(own.freq_mhz));
        let senders = [first, first.other()].into_iter().take(1 + usize::from(has_return));
        let sent: Vec<(HopEnd, Vec<Radio>)> = senders
            .map(|end| {
                let sender = ends[end as usize].as_ref().unwrap_or(&stand_in);
                let mut radios = cells.radios(end, sender, &tunings[end as usize], band);
                share_among_carriers(&mut radios);
                (end, radios)
            })
            .collect();
        let labels = &Labels { duplex_row: has_return.then_some(index), ..cells.labels() };
        let [Some(a), Some(b)] = &ends else { return None };
        if let Some(reason) = hop_fault([a, b]).filter(|_| has_return) {
            // A fault of the hop itself is said once.
            return cells.complain(RowProblem::Unsound { reason });
        }
        self.has_hops |= has_return;
        let links = sent.into_iter().flat_map(|(end, radios)| {
            let path = if end == HopEnd::First { [a, b] } else { [b, a] };
            let least = if end == first { Basis::Stated } else { Basis::Return };
            let link = move |radio: Radio| {
                let radio = Radio { basis: radio.basis.max(least), ..radio };
                LinkRecord { labels: labels.clone(), ..LinkRecord::new(place.clone(), path, radio) }
            };
            radios.into_iter().map(link).enumerate()
        });
        // Each carrier is followed by its return.
        let mut links: Vec<(usize, LinkRecord)> = links.collect();
        links.sort_by_key(|&(carrier, _)| carrier);
        Some(links.into_iter().map(|(_, link)| link).collect())
    }
}
