//! The carriers that one end sends: one for each frequency and polarisation.

use super::cells::{Cells, Found};
use super::power::Feed;
use super::tuning::Tuning;
use crate::import::record::{Basis, Radio, Terminal};
use crate::import::title::{HopEnd, Quantity};
use crate::import::value::carriers::{Configuration, Polarized, band, configuration, polarization};
use skyhop_planner::limits::{MIN_SINR_DB, REQUIRED_MBPS, bandwidth_mhz};
use skyhop_planner::network::Polarization;
use skyhop_planner::{Band, Figures};

impl<'a> Cells<'a> {
    /// `tunings` is empty where the end has no frequency yet. It is then in `hop_band`, if that is known.
    pub fn radios(
        &mut self,
        end: HopEnd,
        sender: &Terminal,
        tunings: &[Tuning],
        hop_band: Option<Band>,
    ) -> Vec<Radio> {
        let configuration = self
            .of_hop(Quantity::Configuration, end, 1)
            .and_then(|own| configuration(own.cell))
            .unwrap_or_default();
        let slots: Vec<Option<Tuning>> = if tunings.is_empty() {
            vec![None]
        } else {
            tunings.iter().copied().map(Some).collect()
        };
        let mut radios = Vec::new();
        for (index, &tuning) in slots.iter().enumerate() {
            let radio = self.radio(end, sender, tuning, hop_band);
            let stated = match tuning.and_then(|own| own.polarization) {
                Some(own) => Some(Polarized::One(own)),
                None => self.polarized(end, tuning.map_or(1, |own| own.channel)),
            };
            let shares_cell =
                slots.len() == 2 && slots.iter().flatten().all(|own| own.channel == 1);
            let slot = Slot { end, index, count: slots.len(), shares_cell };
            let polarizations = slot.polarizations(stated, configuration);
            // On air, the carriers themselves show which are crossed.
            let is_xpic = radio.is_xpic || tuning.is_none() && polarizations.len() > 1;
            for (twin, polarization) in polarizations.into_iter().enumerate() {
                let basis = if twin > 0 { Basis::Twin(radios.len()) } else { Basis::Stated };
                radios.push(Radio { polarization, basis, is_xpic, ..radio.clone() });
            }
        }
        let wanted = configuration.carriers.unwrap_or(0);
        if tunings.is_empty() {
            // Further carriers repeat the first, or the first two where those are crossed.
            let known = radios.len();
            for before in known..wanted {
                radios.push(Radio { basis: Basis::Twin(before), ..radios[before % known].clone() });
            }
        } else if wanted > radios.len() {
            self.remark(
                "The configuration has more carriers than the row has frequencies, and only \
                 these are read"
                    .into(),
            );
        }
        radios
    }

    /// What both ends of a hop share may stand under one of them alone.
    pub(super) fn of_hop(&self, quantity: Quantity, end: HopEnd, channel: u8) -> Option<Found<'a>> {
        let end = if self.reader.columns.has_for(quantity, end) { end } else { end.other() };
        self.take_first(self.filled(quantity, end, channel))
    }

    fn radio(
        &mut self,
        end: HopEnd,
        sender: &Terminal,
        tuning: Option<Tuning>,
        hop_band: Option<Band>,
    ) -> Radio {
        let channel = tuning.map_or(1, |own| own.channel);
        let feed =
            Feed { end, channel, loss_db: sender.sending_loss_db, gain_dbi: sender.gain_dbi };
        let (power_dbw, eirp_dbw) = self.power_or_eirp_dbw(feed);
        let freq_mhz = tuning.map(|own| own.freq_mhz);
        let named_band = match freq_mhz {
            Some(_) => None,
            None => self
                .word(
                    self.of_hop(Quantity::Band, end, 1),
                    band,
                    "a band from 6 to 86 GHz, such as 23",
                )
                .or(hop_band),
        };
        let radio = Radio { power_dbw, eirp_dbw, freq_mhz, named_band, ..Radio::default() };
        let width = self.of_hop(Quantity::Bandwidth, end, channel);
        let required = self.of_hop(Quantity::RequiredRate, end, channel);
        let min_sinr = self.of_hop(Quantity::MinSinr, end, channel);
        let stated = if width.is_some() { Figures::POWER | Figures::WIDTH } else { Figures::POWER };
        Radio {
            model: self.of_hop(Quantity::RadioModel, end, channel).map(Self::model),
            min_sinr_db: min_sinr.and_then(|found| self.value_of(found, &MIN_SINR_DB)),
            required_mbps: required.and_then(|found| self.value_of(found, &REQUIRED_MBPS)),
            has_rate_to_itself: required.is_some_and(|found| found.role.channel.is_some()),
            target_pct: self.target_pct(end, channel),
            atpc_db: self.atpc_db(end, channel).unwrap_or(0.0),
            // A row with one end has the level of the other direction.
            measured_dbm: (self.reader.columns.ends().len() == 2)
                .then(|| self.measured_dbm(end.other(), channel))
                .flatten(),
            is_xpic: self.flag(Quantity::XpicTwin, end) == Some(true),
            assumed: self.figures_of_end(Quantity::Assumed, end) & stated,
            min_power_dbw: self.min_power_dbw(feed),
            max_power_dbw: self.max_power_dbw(feed),
            bandwidth_mhz: width
                .and_then(|found| self.value_of(found, &bandwidth_mhz(radio.band()))),
            // A return that nobody has a frequency for has none to keep.
            locked: (freq_mhz.is_some() || hop_band.is_none())
                && self.flag(Quantity::Locked, end) == Some(true),
            ..radio
        }
    }

    fn polarized(&mut self, end: HopEnd, channel: u8) -> Option<Polarized> {
        let cell = self.of_hop(Quantity::Polarization, end, channel)?.cell;
        let known = polarization(cell);
        if known.is_none() {
            let shown: String = cell.chars().take(12).collect();
            self.remark(format!(
                "Polarisation \"{shown}\" is neither H nor V, and is taken to couple fully with \
                 both"
            ));
        }
        known
    }
}

/// A frequency's place among those of its end.
struct Slot {
    end: HopEnd,
    index: usize,
    count: usize,
    /// It is one of two in one cell.
    shares_cell: bool,
}

impl Slot {
    /// "V/H" is both on each frequency, unless the configuration has too few carriers for that.
    fn polarizations(
        &self,
        stated: Option<Polarized>,
        configuration: Configuration,
    ) -> Vec<Option<Polarization>> {
        use Polarization::{H, V};
        let has_room = configuration.carriers.is_none_or(|carriers| carriers > self.count);
        let is_dual = configuration.is_dual && (has_room || self.count == 1);
        let one_each =
            self.shares_cell && configuration.carriers.is_none_or(|carriers| carriers == 2);
        match stated {
            Some(Polarized::Both(order)) if one_each && !is_dual => vec![Some(order[self.index])],
            Some(Polarized::Both(order)) if configuration.carriers == Some(1) && !is_dual => {
                vec![Some(order[self.end as usize])]
            }
            Some(Polarized::Both(order)) => order.map(Some).into(),
            Some(Polarized::One(H)) if is_dual => vec![Some(H), Some(V)],
            _ if is_dual => vec![Some(V), Some(H)],
            Some(Polarized::One(own)) => vec![Some(own)],
            None => vec![None],
        }
    }
}
