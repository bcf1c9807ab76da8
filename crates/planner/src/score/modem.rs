//! What a modem carries at a given SINR.

use crate::carrier::Carrier;
use crate::equipment::Mode;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::settings::{DvbStandard, Modulation, RateModel, Settings};
use crate::sort;
use skyhop_propagation::units::Db;

/// Name, information bits a symbol, and ideal Es/N0 in dB (EN 302 307-1, Table 13).
#[rustfmt::skip]
const DVB_S2: [(&str, f64, f64); 28] = [
    ("QPSK 1/4", 0.490243, -2.35), ("QPSK 1/3", 0.656448, -1.24), ("QPSK 2/5", 0.789412, -0.30),
    ("QPSK 1/2", 0.988858, 1.00), ("QPSK 3/5", 1.188304, 2.23), ("QPSK 2/3", 1.322253, 3.10),
    ("QPSK 3/4", 1.487473, 4.03), ("QPSK 4/5", 1.587196, 4.68), ("QPSK 5/6", 1.654663, 5.18),
    ("QPSK 8/9", 1.766451, 6.20), ("QPSK 9/10", 1.788612, 6.42), ("8PSK 3/5", 1.779991, 5.50),
    ("8PSK 2/3", 1.980636, 6.62), ("8PSK 3/4", 2.228124, 7.91), ("8PSK 5/6", 2.478562, 9.35),
    ("8PSK 8/9", 2.646012, 10.69), ("8PSK 9/10", 2.679207, 10.98), ("16APSK 2/3", 2.637201, 8.97),
    ("16APSK 3/4", 2.966728, 10.21), ("16APSK 4/5", 3.165623, 11.03), ("16APSK 5/6", 3.300184, 11.61),
    ("16APSK 8/9", 3.523143, 12.89), ("16APSK 9/10", 3.567342, 13.13), ("32APSK 3/4", 3.703295, 12.73),
    ("32APSK 4/5", 3.951571, 13.64), ("32APSK 5/6", 4.119540, 14.28), ("32APSK 8/9", 4.397854, 15.69),
    ("32APSK 9/10", 4.453027, 16.05),
];

/// The same for the S2X additions (EN 302 307-2, Table 20a).
#[rustfmt::skip]
const DVB_S2X: [(&str, f64, f64); 38] = [
    ("QPSK 13/45", 0.567805, -2.03), ("QPSK 9/20", 0.889135, 0.22), ("QPSK 11/20", 1.088581, 1.45),
    ("8APSK 5/9-L", 1.647211, 4.73), ("8APSK 26/45-L", 1.713601, 5.13), ("8PSK 23/36", 1.896173, 6.12),
    ("8PSK 25/36", 2.062148, 7.02), ("8PSK 13/18", 2.145136, 7.49), ("16APSK 1/2-L", 1.972253, 5.97),
    ("16APSK 8/15-L", 2.104850, 6.55), ("16APSK 5/9-L", 2.193247, 6.84), ("16APSK 26/45", 2.281645, 7.51),
    ("16APSK 3/5", 2.370043, 7.80), ("16APSK 3/5-L", 2.370043, 7.41), ("16APSK 28/45", 2.458441, 8.10),
    ("16APSK 23/36", 2.524739, 8.38), ("16APSK 2/3-L", 2.635236, 8.43), ("16APSK 25/36", 2.745734, 9.27),
    ("16APSK 13/18", 2.856231, 9.71), ("16APSK 7/9", 3.077225, 10.65), ("16APSK 77/90", 3.386618, 11.99),
    ("32APSK 2/3-L", 3.291954, 11.10), ("32APSK 32/45", 3.510192, 11.75), ("32APSK 11/15", 3.620536, 12.17),
    ("32APSK 7/9", 3.841226, 13.05), ("64APSK 32/45-L", 4.206428, 13.98), ("64APSK 11/15", 4.338659, 14.81),
    ("64APSK 7/9", 4.603122, 15.47), ("64APSK 4/5", 4.735354, 15.87), ("64APSK 5/6", 4.936639, 16.55),
    ("128APSK 3/4", 5.163248, 17.73), ("128APSK 7/9", 5.355556, 18.53), ("256APSK 29/45-L", 5.065690, 16.98),
    ("256APSK 2/3-L", 5.241514, 17.24), ("256APSK 31/45-L", 5.417338, 18.10), ("256APSK 32/45", 5.593162, 18.59),
    ("256APSK 11/15-L", 5.768987, 18.84), ("256APSK 3/4", 5.900855, 19.57),
];

/// One modulation, as one receiver has it on one width of channel.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ModemStep<'a> {
    pub name: &'a str,
    pub rate_mbps: f64,
    pub threshold: Threshold,
}

/// The SINR that a modulation needs, and the power to which the radio backs off while it runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Threshold {
    pub sinr_db: f64,
    /// Into the antenna.
    pub most_dbw: f64,
}

impl Threshold {
    /// Any SINR meets it.
    pub const NONE: Self = Self::of(f64::NEG_INFINITY);

    /// With no back-off.
    pub const fn of(sinr_db: f64) -> Self {
        Self { sinr_db, most_dbw: f64::INFINITY }
    }

    /// The SINR that a link must have at `power_dbw` to meet it once the radio has backed off.
    pub fn at(self, power_dbw: f64) -> f64 {
        self.sinr_db + (power_dbw - self.most_dbw).max(0.0)
    }
}

/// The modulations of one receiver on one width of channel. There is at least one.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Modem<'a> {
    /// The settings' table, or DVB's.
    Table { steps: &'a [Modulation], width_mhz: f64 },
    /// A radio's table states levels at the radio, so it comes with the link's noise and feeder.
    Radio { modes: &'a [Mode], noise_dbm: f64, tx_loss_db: f64 },
}

impl<'a> Modem<'a> {
    /// In no order.
    pub fn steps(self) -> impl Iterator<Item = ModemStep<'a>> {
        let count = match self {
            Self::Table { steps, .. } => steps.len(),
            Self::Radio { modes, .. } => modes.len(),
        };
        (0..count).map(move |index| self.step(index))
    }

    fn step(self, index: usize) -> ModemStep<'a> {
        match self {
            Self::Table { steps, width_mhz } => ModemStep {
                name: &steps[index].name,
                rate_mbps: width_mhz * steps[index].bit_s_hz,
                threshold: Threshold::of(steps[index].threshold_db),
            },
            Self::Radio { modes, noise_dbm, tx_loss_db } => {
                let Mode { modulation, rate_mbps, threshold_dbm, tx_max_dbm, .. } = &modes[index];
                let most_dbw = tx_max_dbm.unwrap_or(f64::INFINITY) - 30.0 - tx_loss_db;
                let threshold = Threshold { sinr_db: threshold_dbm - noise_dbm, most_dbw };
                ModemStep { name: modulation, rate_mbps: *rate_mbps, threshold }
            }
        }
    }

    /// The step that needs the least SINR at `power_dbw`, of those that carry `rate_mbps`.
    pub fn easiest_for(self, rate_mbps: f64, power_dbw: f64) -> Option<ModemStep<'a>> {
        const ROUNDING_MBPS: f64 = 1e-7;
        let enough = self.steps().filter(|step| step.rate_mbps + ROUNDING_MBPS >= rate_mbps);
        enough.min_by(|a, b| a.threshold.at(power_dbw).total_cmp(&b.threshold.at(power_dbw)))
    }

    /// The last step to fail.
    pub fn lowest(self, power_dbw: f64) -> ModemStep<'a> {
        self.easiest_for(0.0, power_dbw).unwrap_or(self.step(0))
    }

    pub fn fastest(self) -> ModemStep<'a> {
        self.steps().max_by(|a, b| a.rate_mbps.total_cmp(&b.rate_mbps)).unwrap_or(self.step(0))
    }

    /// The fastest step that runs where `power_dbw` gives `sinr`.
    pub fn at(self, sinr: Db, power_dbw: f64) -> Option<ModemStep<'a>> {
        let running = self.steps().filter(|step| step.threshold.at(power_dbw) <= sinr.0);
        running.max_by(|a, b| a.rate_mbps.total_cmp(&b.rate_mbps))
    }

    pub fn rate_mbps(self, sinr: Db, power_dbw: f64) -> f64 {
        self.at(sinr, power_dbw).map_or(0.0, |step| step.rate_mbps)
    }
}

impl Model {
    /// The link's own radio, or else the settings' modem.
    pub(crate) fn modem(&self, link: LinkId, width_mhz: f64) -> Modem<'_> {
        match self.scenario.radio(link.0, width_mhz) {
            Some(radio) => Modem::Radio {
                modes: &radio.modes,
                noise_dbm: self.link_noise(link, width_mhz).0 + 30.0,
                tx_loss_db: self.scenario.network.links[link.0].tx_loss_db,
            },
            None => Modem::Table { steps: &self.scenario.settings.modulations, width_mhz },
        }
    }
}

/// The steps of DVB whose rates and thresholds both rise, over the whole width of a carrier.
fn dish_steps(settings: &Settings) -> Vec<Modulation> {
    // Es/N0 is measured in the symbol rate, which takes in less of the flat noise than B_s does.
    let widening = 1.0 + settings.roll_off;
    let additions = if settings.dvb == DvbStandard::S2x { &DVB_S2X[..] } else { &[] };
    let mut all: Vec<_> = DVB_S2.iter().chain(additions).collect();
    sort::by(&mut all, |a, b| a.2.total_cmp(&b.2));
    all.dedup_by(|harder, kept| harder.1 <= kept.1);
    let step = |&(name, bits, es_n0_db): &(&str, f64, f64)| Modulation {
        name: name.into(),
        bit_s_hz: bits / widening,
        threshold_db: es_n0_db + settings.dvb_margin_db - Db::from_ratio(widening).0,
    };
    all.into_iter().map(step).collect()
}

pub(crate) fn shannon_bit_s_hz(sinr: Db) -> f64 {
    libm::log2(1.0 + sinr.ratio())
}

/// Turns levels into rates, at the powers that a model has.
pub(crate) struct Modems<'a> {
    model: &'a Model,
    dish_steps: Vec<Modulation>,
}

impl<'a> Modems<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, dish_steps: dish_steps(&model.scenario.settings) }
    }

    pub fn of(&self, receiver: Receiver, width_mhz: f64) -> Modem<'_> {
        match receiver {
            Receiver::Link(link) => self.model.modem(link, width_mhz),
            Receiver::Dish(_) => self.of_dishes(width_mhz),
        }
    }

    pub fn of_dishes(&self, width_mhz: f64) -> Modem<'_> {
        Modem::Table { steps: &self.dish_steps, width_mhz }
    }

    /// What is sent to `receiver` in clear sky.
    pub fn sent_dbw(&self, receiver: Receiver) -> f64 {
        match receiver {
            Receiver::Link(link) => self.model.links[link].power.0,
            Receiver::Dish(_) => self.model.scenario.settings.satellite_power_dbw,
        }
    }

    /// The rate that counts, in clear sky.
    pub fn rate_mbps(&self, receiver: Receiver, carrier: &Carrier, sinr: Db) -> f64 {
        self.rate_at_mbps(receiver, carrier, sinr, self.sent_dbw(receiver))
    }

    /// The same where `sinr` is that at another power.
    pub fn rate_at_mbps(
        &self,
        receiver: Receiver,
        carrier: &Carrier,
        sinr: Db,
        power_dbw: f64,
    ) -> f64 {
        match self.model.scenario.settings.rate_model {
            RateModel::Shannon => carrier.bandwidth_mhz * shannon_bit_s_hz(sinr),
            RateModel::Modem => self.of(receiver, carrier.bandwidth_mhz).rate_mbps(sinr, power_dbw),
        }
    }
}
