//! The power into an antenna, from a row's power, EIRP or ERP.

use super::cells::{Cells, Found};
use crate::import::title::{HopEnd, Quantity, words};
use crate::import::value::unit::{DIPOLE_GAIN_DBI, tidy};
use crate::import::value::words::{is_among, letters};
use skyhop_planner::limits::{GAIN_DBI, POWER_DBW};
use std::ops::RangeInclusive;

const EIRP_DBW: RangeInclusive<f64> = -80.0..=95.0;
/// Figures that were each rounded may differ by this much and still agree.
const AGREEMENT_DB: f64 = 1.0;

/// One carrier's way from its radio to the air.
#[derive(Clone, Copy)]
pub(super) struct Feed {
    pub end: HopEnd,
    pub channel: u8,
    pub loss_db: f64,
    /// Only one that the file states.
    pub gain_dbi: Option<f64>,
}

impl Cells<'_> {
    /// The power into the antenna or, where there is none, the EIRP. Of several powers, such as a
    /// nominal and a greatest, the one that the EIRP agrees with counts.
    pub(super) fn power_or_eirp_dbw(&mut self, feed: Feed) -> (Option<f64>, Option<f64>) {
        let cells = [Quantity::Power, Quantity::MaxPower]
            .map(|own| self.filled(own, feed.end, feed.channel));
        let mut powers: Vec<Found> = cells.into_iter().flatten().collect();
        let eirp_dbw = self.peek(|cells| cells.eirp_dbw(feed));
        let implied_dbw =
            eirp_dbw.zip(feed.gain_dbi).map(|(eirp_dbw, gain_dbi)| eirp_dbw - gain_dbi);
        let mut error_db = |found: &Found| {
            Some((self.peek(|cells| cells.at_antenna_dbw(*found, feed))? - implied_dbw?).abs())
        };
        let errors_db: Vec<Option<f64>> = powers.iter().map(&mut error_db).collect();
        match errors_db.iter().position(|error_db| error_db.is_some_and(|own| own <= AGREEMENT_DB))
        {
            Some(agreeing) => powers.swap(0, agreeing),
            None if errors_db.first().is_some_and(Option::is_some) => self.doubt(format!(
                "Power, loss and gain do not add up to the EIRP within {AGREEMENT_DB} dB. Which \
                 is right? Column \"{}\" is used",
                self.title(powers[0].column)
            )),
            None => {}
        }
        let lacks_unit = powers.first().is_some_and(|own| {
            own.role.unit.is_none() && self.peek(|cells| cells.value_of(*own, &POWER_DBW)).is_none()
        });
        if powers.is_empty() || lacks_unit && eirp_dbw.is_some() {
            return (None, self.eirp_dbw(feed));
        }
        // The greatest power has a use of its own, and so is not passed over.
        let first = powers[0].column;
        powers.retain(|own| own.column == first || own.role.quantity == Quantity::Power);
        (
            self.take_first(powers.into_iter()).and_then(|found| self.at_antenna_dbw(found, feed)),
            None,
        )
    }

    /// Into the antenna. Beside a power that is known, one with no unit is passed over.
    pub(super) fn max_power_dbw(&mut self, feed: Feed) -> Option<f64> {
        let found = self.filled(Quantity::MaxPower, feed.end, feed.channel).next()?;
        if found.role.unit.is_none() {
            self.peek(|cells| cells.at_antenna_dbw(found, feed))?;
        }
        self.mark_read(found.column);
        self.at_antenna_dbw(found, feed)
    }

    /// Into the antenna.
    pub(super) fn min_power_dbw(&mut self, feed: Feed) -> Option<f64> {
        let found = self.filled(Quantity::MinPower, feed.end, feed.channel).next()?;
        self.if_usable(found, "least power with a unit", |cells| {
            cells.at_antenna_dbw(found, feed).filter(|power_dbw| POWER_DBW.contains(power_dbw))
        })
    }

    /// Skyhop's own columns have it at the antenna. Other tools state it at the radio.
    fn at_antenna_dbw(&mut self, found: Found, feed: Feed) -> Option<f64> {
        let stated_dbw = self.value_of(found, &POWER_DBW)?;
        let title = self.title(found.column);
        let is_own = || {
            title.eq_ignore_ascii_case(&found.role.own_name(self.reader.columns.scheme))
                || words(title) == ["power", "dbw"]
        };
        if feed.loss_db == 0.0 || is_own() {
            return Some(stated_dbw);
        }
        self.assume(format!(
            "Column \"{title}\" is taken as the power at the radio, before the feeder loss."
        ));
        Some(tidy(stated_dbw - feed.loss_db))
    }

    fn eirp_dbw(&mut self, feed: Feed) -> Option<f64> {
        let cells = [Quantity::Eirp, Quantity::Erp]
            .map(|quantity| self.filled(quantity, feed.end, feed.channel));
        let found = self.take_first(cells.into_iter().flatten())?;
        let stated_dbw = self.value_of(found, &EIRP_DBW)?;
        let is_isotropic = |kind: Found| is_among(&letters(kind.cell), "i eirp isotropic");
        if found.role.quantity == Quantity::Eirp
            || self.take(Quantity::ErpKind, feed.end).is_some_and(is_isotropic)
        {
            return Some(stated_dbw);
        }
        let title = self.title(found.column);
        self.assume(format!(
            "Column \"{title}\" is taken as ERP, which is {DIPOLE_GAIN_DBI} dB under the EIRP."
        ));
        Some(tidy(stated_dbw + DIPOLE_GAIN_DBI))
    }

    /// What a row's EIRP and power leave for the antenna, where that is a gain that one can have.
    pub(super) fn gain_from_eirp(&mut self, end: HopEnd, loss_db: f64) -> Option<f64> {
        let feed = Feed { end, channel: 1, loss_db, gain_dbi: None };
        let power = self
            .filled(Quantity::Power, end, 1)
            .chain(self.filled(Quantity::MaxPower, end, 1))
            .next()?;
        let difference_db = |cells: &mut Self| {
            Some(tidy(cells.eirp_dbw(feed)? - cells.at_antenna_dbw(power, feed)?))
        };
        self.peek(difference_db).filter(|gain_dbi| GAIN_DBI.contains(gain_dbi))?;
        self.remark("No antenna gain, so it is the EIRP less the power".into());
        difference_db(self)
    }
}
