//! A column's part in its table, with the marks of its title resolved.

use super::scheme::Scheme;
use crate::import::title::{Flow, HopEnd, Meaning, Quantity};
use crate::import::value::unit::Unit;

/// What an end receives is read after what the other end is said to send.
const RECEIVER_RANK: u8 = 4;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Role {
    pub quantity: Quantity,
    pub rank: u8,
    /// For what is sent, the end that sends it. `None` holds for both.
    pub end: Option<HopEnd>,
    /// From 1. `None` holds for all.
    pub channel: Option<u8>,
    /// A loss may be in the sending or the receiving path alone, and a frequency be the one received.
    pub flow: Option<Flow>,
    /// A frequency that is called low or high, which does not say who sends it.
    pub is_by_half: bool,
    pub unit: Option<Unit>,
    pub sign: Option<f64>,
    pub is_dms: bool,
}

impl Role {
    /// `None` where a table of this scheme has no use for it.
    pub(super) fn of(meaning: &Meaning, scheme: Scheme) -> Option<Self> {
        let &Meaning { quantity, rank, marks, unit, sign, is_dms, .. } = meaning;
        let end = marks.end.or(marks.half);
        let is_by_half = marks.end.is_none() && marks.half.is_some();
        let mut role = Self {
            quantity,
            rank,
            end,
            channel: marks.channel,
            flow: None,
            is_by_half,
            unit,
            sign,
            is_dms,
        };
        let first = if let Scheme::Numbered { first } = scheme { first } else { 1 };
        let numbered =
            |number: u8| HopEnd::BOTH.get(usize::from(number.checked_sub(first)?)).copied();
        if let Some(number) = marks.end_number {
            role.end = Some(numbered(number)?);
        }
        let numbers_ends = matches!(scheme, Scheme::Numbered { .. })
            || scheme != Scheme::OneEnd && quantity.is_of_an_end();
        match marks.number {
            Some(number) if role.end.is_none() && numbers_ends => {
                role.end = Some(numbered(number)?)
            }
            Some(number) if quantity.is_of_a_carrier() => role.channel = Some(number),
            Some(2..) => return None,
            _ => {}
        }
        if role.channel.is_some_and(|channel| channel > 1) && !quantity.is_of_a_carrier() {
            return None;
        }
        role.channel = role.channel.filter(|_| quantity.is_of_a_carrier());
        match marks.flow {
            Some(flow) => role.with_flow(flow, scheme)?.in_scheme(scheme),
            None => role.in_scheme(scheme),
        }
    }

    fn with_flow(mut self, flow: Flow, scheme: Scheme) -> Option<Self> {
        let quantity = self.quantity;
        match flow {
            Flow::Rx if quantity.is_power() => return None,
            Flow::Rx if quantity.is_of_a_carrier() => {
                self.end = Some(self.end.unwrap_or(HopEnd::First).other());
                self.flow = Some(flow);
                self.rank += RECEIVER_RANK;
            }
            _ if !quantity.is_of_an_end() => {}
            _ if quantity.is_loss() && (scheme != Scheme::Flow || self.end.is_some()) => {
                self.flow = Some(flow)
            }
            Flow::Tx => self.end = self.end.or(Some(HopEnd::First)),
            Flow::Rx if self.end.is_some() => self.rank += RECEIVER_RANK,
            Flow::Rx => self.end = Some(HopEnd::Second),
        }
        Some(self)
    }

    fn in_scheme(mut self, scheme: Scheme) -> Option<Self> {
        let quantity = self.quantity;
        if scheme != Scheme::OneEnd {
            // A name with no end is the link's own.
            let is_of_a_station = quantity.is_coordinate() || quantity == Quantity::Name;
            let is_spare = quantity == Quantity::LinksTo || is_of_a_station && self.end.is_none();
            return (!is_spare).then_some(self);
        }
        match (quantity, self.end) {
            (Quantity::Name, _) if self.rank == Meaning::LETTER_NAME => return None,
            // In a station list, "to" names the stations that it links to.
            (Quantity::Name, Some(HopEnd::Second)) => self.quantity = Quantity::LinksTo,
            (Quantity::Frequency, Some(HopEnd::Second)) => return Some(self),
            (Quantity::LinksTo, _) | (_, Some(HopEnd::First) | None) => {}
            (_, Some(HopEnd::Second)) => return None,
        }
        self.end = None;
        Some(self)
    }

    /// Skyhop's own name for the column, which a mapping reads back.
    pub fn own_name(&self, scheme: Scheme) -> String {
        let is_directed = scheme == Scheme::Flow && self.quantity.is_of_an_end();
        let is_received = self.flow == Some(Flow::Rx)
            && self.end == Some(HopEnd::Second)
            && !self.quantity.is_loss();
        let end = match self.end {
            None => "",
            _ if is_received => "rx_",
            Some(HopEnd::First) if is_directed => "tx_",
            Some(HopEnd::Second) if is_directed => "rx_",
            Some(HopEnd::First) => "a_",
            Some(HopEnd::Second) => "b_",
        };
        let flow = match self.flow.filter(|_| self.quantity.is_loss()) {
            Some(Flow::Tx) => "tx_",
            Some(Flow::Rx) => "rx_",
            None => "",
        };
        let unit = self.unit.filter(|_| !self.quantity.is_coordinate());
        let name = self.quantity.column_name(&format!("{end}{flow}"), unit);
        let reading = match (self.sign, self.quantity) {
            _ if self.is_dms => "_dms",
            (Some(..0.0), Quantity::Latitude) => "_s",
            (Some(..0.0), Quantity::Longitude) => "_w",
            _ => "",
        };
        let channel = self.channel.map_or_else(String::new, |channel| format!("_ch{channel}"));
        format!("{name}{reading}{channel}")
    }
}
