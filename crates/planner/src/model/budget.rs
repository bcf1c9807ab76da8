//! Link budgets: the terms of equations 2, 3, 5 and 6.

use super::path::{Path, SAME_SPOT_M};
use super::resolved::{Model, PlacedLink};
use super::terminal::Terminal;
use crate::carrier::Carrier;
use crate::ids::{DishId, LinkId, Receiver};
use serde::{Deserialize, Serialize};
use skyhop_propagation::geometry::{Ecef, Look};
use skyhop_propagation::p525;
use skyhop_propagation::p530::Multipath;
use skyhop_propagation::units::{Db, Dbi, Dbw};

/// The widths in which Table I states the noise.
const LINK_NOISE_WIDTH_MHZ: f64 = 56.0;
const DISH_NOISE_WIDTH_MHZ: f64 = 62.4;

/// The wanted signal at a receiver, line by line, and what it has to beat without any neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Budget {
    /// Along the straight ray.
    pub distance_km: f64,
    /// Into the transmitting antenna, in clear sky.
    pub power_dbw: f64,
    /// Towards the receiver.
    pub tx_gain_dbi: f64,
    /// By P.525.
    pub free_space_db: f64,
    /// By P.526.
    pub diffraction_db: f64,
    /// By P.676.
    pub gas_db: f64,
    /// On the axis, less the feeder loss behind the antenna.
    pub rx_gain_dbi: f64,
    /// Thermal, in the carrier's width.
    pub noise_dbw: f64,
    /// I_co, from the satellite's other beams.
    pub co_channel_dbw: Option<f64>,
}

impl Budget {
    /// The wanted signal at the receiver's input.
    pub fn received(&self) -> Dbw {
        let loss = Db(self.free_space_db) + Db(self.diffraction_db) + Db(self.gas_db);
        Dbw(self.power_dbw) + Dbi(self.tx_gain_dbi) - loss + Dbi(self.rx_gain_dbi)
    }

    pub(crate) fn noise_w(&self) -> f64 {
        Dbw(self.noise_dbw).watts()
    }

    pub(crate) fn co_channel_w(&self) -> f64 {
        self.co_channel_dbw.map_or(0.0, |level| Dbw(level).watts())
    }

    /// Equations 3 and 6.
    pub(crate) fn sinr(&self, interference_w: f64) -> Db {
        self.received() - Dbw::from_watts(interference_w + self.co_channel_w() + self.noise_w())
    }
}

/// How one link's transmitter reaches another's receiver, at any frequency.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coupling {
    /// P + Gt + Gr, less the receiver's feeder loss.
    pub level: Dbw,
    /// What opposite polarisations add to the loss. The worse of the two antennas decides.
    pub discrimination: Db,
    pub path: Path,
}

/// The losses that depend on the victim's frequency alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    freq_mhz: f64,
    /// Free space over 1 m, as a gain.
    pub spreading_m2: f64,
    pub gas_db_m: f64,
}

impl Coupling {
    /// The whole of the interferer's power at the victim, before any overlap factor.
    pub fn watts(&self, tuning: &Tuning, crossed: bool) -> f64 {
        let length_m = self.path.length_m;
        let loss = self.path.diffraction(tuning.freq_mhz) + Db(tuning.gas_db_m * length_m);
        let loss = if crossed { loss + self.discrimination } else { loss };
        (self.level - loss).watts() * tuning.spreading_m2 / (length_m * length_m)
    }
}

impl Model {
    pub(crate) fn tuning(&self, freq_mhz: f64) -> Tuning {
        Tuning {
            freq_mhz,
            spreading_m2: 1.0 / p525::loss(freq_mhz / 1e3, 1e-3).ratio(),
            gas_db_m: self
                .air
                .as_ref()
                .map_or(0.0, |air| air.attenuation_db_km(freq_mhz / 1e3) / 1e3),
        }
    }

    /// Thermal noise at the receiver of a link whose radio states no noise figure.
    pub(crate) fn preset_noise(&self, bandwidth_mhz: f64) -> Dbw {
        Dbw(self.scenario.settings.noise_dbw) - Db::from_ratio(LINK_NOISE_WIDTH_MHZ / bandwidth_mhz)
    }

    pub(crate) fn dish_noise(&self, bandwidth_mhz: f64) -> Dbw {
        Dbw(self.scenario.settings.dish_noise_dbw)
            - Db::from_ratio(DISH_NOISE_WIDTH_MHZ / bandwidth_mhz)
    }

    pub(crate) fn dish_look(&self, dish: DishId) -> Look {
        let terminal = &self.dishes[dish].rx;
        terminal.place.look_at(terminal.altitude_m(), self.beam.satellite)
    }

    pub(crate) fn budget(&self, receiver: Receiver, carrier: &Carrier) -> Budget {
        match receiver {
            Receiver::Link(link) => self.link_budget(link, carrier, &self.tuning(carrier.freq_mhz)),
            Receiver::Dish(dish) => self.dish_budget(dish, carrier),
        }
    }

    /// `tuning` is that of `carrier`.
    pub(crate) fn link_budget(&self, link: LinkId, carrier: &Carrier, tuning: &Tuning) -> Budget {
        let PlacedLink { tx, rx, power, path, .. } = &self.links[link];
        Budget {
            distance_km: path.length_m / 1e3,
            power_dbw: power.0,
            tx_gain_dbi: self.antennas[tx.antenna].peak.0,
            free_space_db: path.free_space(carrier.freq_mhz).0,
            diffraction_db: path.diffraction(carrier.freq_mhz).0,
            gas_db: tuning.gas_db_m * path.length_m,
            rx_gain_dbi: self.antennas[rx.antenna].peak.0 - rx.feeder_loss_db,
            noise_dbw: self.link_noise(link, carrier.bandwidth_mhz).0,
            co_channel_dbw: None,
        }
    }

    fn dish_budget(&self, dish: DishId, carrier: &Carrier) -> Budget {
        let settings = &self.scenario.settings;
        let rx = &self.dishes[dish].rx;
        let look = self.dish_look(dish);
        let f_ghz = carrier.freq_mhz / 1e3;
        let distance_km = settings.range_km.unwrap_or(look.range_m / 1e3);
        let budget = Budget {
            distance_km,
            power_dbw: settings.satellite_power_dbw,
            tx_gain_dbi: settings.satellite_gain_dbi + self.beam.relative_gain(rx.position).0,
            free_space_db: p525::loss(f_ghz, distance_km).0,
            diffraction_db: 0.0,
            gas_db: self
                .air
                .as_ref()
                .map_or(0.0, |air| air.atmosphere.slant_loss(f_ghz, look.elevation_deg).0),
            rx_gain_dbi: self.antennas[rx.antenna].peak.0,
            noise_dbw: self.dish_noise(carrier.bandwidth_mhz).0,
            co_channel_dbw: None,
        };
        Budget {
            co_channel_dbw: Some((budget.received() - Db(settings.co_channel_db)).0),
            ..budget
        }
    }

    pub(crate) fn multipath(&self, link: LinkId, freq_mhz: f64) -> Multipath {
        let PlacedLink { tx, rx, path, climate, .. } = &self.links[link];
        Multipath::new(
            path.length_m / 1e3,
            freq_mhz / 1e3,
            [tx.altitude_m(), rx.altitude_m()],
            climate.dn1,
            climate.roughness_m,
        )
    }

    /// θ at the transmitter of `source` and at `receiver`, each towards the other.
    pub(crate) fn off_axis_deg(&self, source: LinkId, receiver: Receiver) -> [f64; 2] {
        let tx = &self.links[source].tx;
        let rx = self.terminal(receiver);
        let ray = rx.position - tx.position;
        if ray.length() < SAME_SPOT_M {
            [180.0; 2]
        } else {
            [tx.axis.angle_to_deg(ray), rx.axis.angle_to_deg(ray * -1.0)]
        }
    }

    pub(crate) fn coupling(&self, source: LinkId, receiver: Receiver) -> Coupling {
        let PlacedLink { tx, power, .. } = &self.links[source];
        let rx = self.terminal(receiver);
        let ray = rx.position - tx.position;
        let length_m = ray.length();
        // Most pairs meet in the flat back lobes, where the exact angle is not worth its arc tangent.
        let angle_deg = |end: &Terminal, towards: Ecef| {
            let is_behind =
                length_m < SAME_SPOT_M || end.axis.dot(towards) < end.flat_cosine * length_m;
            if is_behind { 180.0 } else { end.axis.angle_to_deg(towards) }
        };
        let tx_deg = angle_deg(tx, ray);
        let rx_deg = angle_deg(rx, ray * -1.0);
        let sender = &self.antennas[tx.antenna];
        let listener = &self.antennas[rx.antenna];
        let discrimination = if self.scenario.settings.polarization {
            Db(sender.discrimination(tx_deg).0.min(listener.discrimination(rx_deg).0))
        } else {
            Db(0.0)
        };
        Coupling {
            level: *power + sender.gain(tx_deg) + listener.gain(rx_deg) - Db(rx.feeder_loss_db),
            discrimination,
            path: self.medium.interfering_path(tx, rx, &self.edges),
        }
    }
}
