//! The limits on power and EIRP: the FCC's, and those of the Radio Regulations.
//!
//! Under `rules.power_limits` a breach is a violation. Otherwise only those of 18.6–18.8 GHz, which
//! protect passive sensors on satellites, get a warning.

use super::figures::Score;
use crate::carrier::{Carrier, SAME_MHZ};
use crate::figures::Figures;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use crate::rules::{Rule, Violation};
use crate::settings::Region;
use skyhop_propagation::units::Db;

const NO_LIMIT: f64 = f64::INFINITY;
/// Licences state levels to a tenth of a decibel.
const ROUNDING_DB: f64 = 0.05;
/// From and to in MHz, the greatest EIRP, and the greatest power into the antenna, in dBW.
type Row = (f64, f64, f64, f64);
/// 47 CFR 101.113, and 30.405 at 28 and 39 GHz.
const FCC: [Row; 17] = [
    (5_925.0, 6_425.0, 55.0, NO_LIMIT),
    (6_525.0, 7_125.0, 55.0, NO_LIMIT),
    (10_550.0, 10_600.0, 55.0, NO_LIMIT),
    (10_600.0, 10_680.0, 40.0, NO_LIMIT),
    (10_700.0, 11_700.0, 55.0, NO_LIMIT),
    (12_200.0, 12_700.0, 50.0, NO_LIMIT),
    (12_700.0, 13_200.0, 50.0, NO_LIMIT),
    (13_200.0, 13_250.0, 55.0, NO_LIMIT),
    (17_700.0, 18_600.0, 55.0, NO_LIMIT),
    SENSORS_FCC,
    (18_800.0, 19_700.0, 55.0, NO_LIMIT),
    (21_200.0, 23_600.0, 55.0, NO_LIMIT),
    (24_250.0, 25_250.0, 55.0, NO_LIMIT),
    (27_500.0, 28_350.0, 55.0, NO_LIMIT),
    (38_600.0, 40_000.0, 55.0, NO_LIMIT),
    (E_BAND_FROM_MHZ, 76_000.0, 55.0, 5.0),
    (81_000.0, 86_000.0, 55.0, 5.0),
];
const SENSORS_FCC: Row = (18_600.0, 18_800.0, 35.0, -3.0);
/// Radio Regulations, Nos. 21.3, 21.5 and 21.5A, from memory. They bind only in the bands that are shared
/// with space services, and are applied here without gaps.
const ITU: [Row; 4] = [
    (5_925.0, 10_000.0, 55.0, 13.0),
    (10_000.0, 18_600.0, 55.0, 10.0),
    (18_600.0, 18_800.0, 55.0, -3.0),
    (18_800.0, 29_500.0, 55.0, 10.0),
];
/// 47 CFR 101.143: from and to in MHz, and the length in km under which a path must send less.
const SHORT_PATHS: [(f64, f64, f64); 2] = [(1_850.0, 7_125.0, 17.0), (10_550.0, 13_250.0, 5.0)];
const E_BAND_FROM_MHZ: f64 = 71_000.0;
/// Note 13 of 101.113 allows 150 mW in any 100 MHz there.
const E_BAND_W_IN_100_MHZ: f64 = 0.15;

/// The limit that binds one link on one carrier.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLimit {
    /// Into the antenna. With ATPC the full power counts.
    pub most_dbw: f64,
    /// The antenna's gain, where the limit is on EIRP.
    gain_dbi: Option<f64>,
    source: &'static str,
}

impl PowerLimit {
    pub fn admits(&self, full_dbw: f64) -> bool {
        full_dbw <= self.most_dbw + ROUNDING_DB
    }
}

fn meets(carrier: &Carrier, from_mhz: f64, to_mhz: f64) -> bool {
    carrier.high_mhz().min(to_mhz) - carrier.low_mhz().max(from_mhz) > SAME_MHZ
}

impl Model {
    /// `None` where the rule is off, or no limit is known.
    pub(crate) fn power_limit(&self, link: LinkId, carrier: &Carrier) -> Option<PowerLimit> {
        let settings = &self.scenario.settings;
        settings.power_limits.then_some(())?;
        let is_fcc = settings.region == Region::Fcc || self.rules.band_plan(link).follows_the_fcc();
        let (rows, source) = match is_fcc {
            true => (&FCC[..], "the FCC's limit"),
            false => (&ITU[..], "the limit of the Radio Regulations"),
        };
        let (eirp_dbw, mut power_dbw) = rows
            .iter()
            .filter(|(from_mhz, to_mhz, ..)| meets(carrier, *from_mhz, *to_mhz))
            .map(|&(.., eirp_dbw, power_dbw)| (eirp_dbw, power_dbw))
            .reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)))?;
        if is_fcc && carrier.freq_mhz > E_BAND_FROM_MHZ {
            let spread = (carrier.bandwidth_mhz / 100.0).max(1.0);
            power_dbw = power_dbw.min(Db::from_ratio(E_BAND_W_IN_100_MHZ * spread).0);
        }
        let length_km = self.links[link].path.length_m / 1e3;
        let short = SHORT_PATHS.into_iter().find(|&(from_mhz, to_mhz, shortest_km)| {
            is_fcc && meets(carrier, from_mhz, to_mhz) && length_km < shortest_km
        });
        let (eirp_dbw, eirp_source) = short.map_or((eirp_dbw, source), |(.., shortest_km)| {
            let less_db = 40.0 * libm::log10(shortest_km / length_km);
            (eirp_dbw - less_db, "the FCC's limit for so short a path")
        });
        let gain_dbi = self.tx_gain_dbi(link);
        Some(match eirp_dbw - gain_dbi <= power_dbw {
            true => PowerLimit {
                most_dbw: eirp_dbw - gain_dbi,
                gain_dbi: Some(gain_dbi),
                source: eirp_source,
            },
            false => PowerLimit { most_dbw: power_dbw, gain_dbi: None, source },
        })
    }

    /// Whether any power that a solver may give `link` keeps the limit on `carrier`.
    pub(crate) fn can_keep_limit(&self, link: LinkId, carrier: &Carrier) -> bool {
        self.power_limit(link, carrier).is_none_or(|limit| {
            let open = self.usual_powers(link, carrier);
            limit.admits(open.full_dbw(open.least_dbw))
        })
    }

    pub(crate) fn is_over_limit(&self, link: LinkId, carrier: &Carrier, full_dbw: f64) -> bool {
        self.power_limit(link, carrier).is_some_and(|limit| !limit.admits(full_dbw))
    }
}

/// `model` is at the plan's powers.
pub(super) fn check(model: &Model, score: &Score) -> Vec<Violation> {
    let of_link = |link: LinkId| {
        let carrier = &score.links[link.0].as_ref()?.carrier;
        let full_dbw = model.links[link].full_power().0;
        let limit = model.power_limit(link, carrier).filter(|limit| !limit.admits(full_dbw))?;
        let what = if limit.gain_dbi.is_some() { "of EIRP" } else { "into its antenna" };
        let gain_dbi = limit.gain_dbi.unwrap_or(0.0);
        let guesses =
            Figures::POWER | limit.gain_dbi.map_or(Figures::empty(), |_| Figures::TX_GAIN);
        let doubt = match model.scenario.assumed(link.0).intersects(guesses) {
            true => ". That rests on an assumed figure",
            false => "",
        };
        let message = format!(
            "{} sends {:.1} dBW {what}; {} is {:.1} dBW{doubt}",
            model.name(Receiver::Link(link)),
            full_dbw + gain_dbi,
            limit.source,
            // Rounded down, so that the figure shown keeps the limit.
            ((limit.most_dbw + gain_dbi) * 10.0 + 1e-6).floor() / 10.0,
        );
        Some(Violation { rule: Rule::PowerLimit, message, links: vec![link.0], stations: vec![] })
    };
    model.links.keys().filter_map(of_link).collect()
}

impl Score {
    /// A warning for each limit of 18.6–18.8 GHz that a link passes, where the limits are no rule.
    pub(crate) fn power_notices(&self, model: &Model) -> Vec<String> {
        if model.scenario.settings.power_limits {
            return Vec::new();
        }
        let (from_mhz, to_mhz, most_eirp_dbw, most_power_dbw) = SENSORS_FCC;
        let notice = |over_db: &dyn Fn(LinkId) -> f64, limit: String| {
            let links = model.links_where(|link| {
                let reception = self.links[link.0].as_ref();
                reception.is_some_and(|reception| meets(&reception.carrier, from_mhz, to_mhz))
                    && self.power_dbw(&model.scenario, link.0) + over_db(link) > 0.0
            })?;
            Some(format!("In 18.6–18.8 GHz with more than {limit}: {links}."))
        };
        let by_power = notice(
            &|_| -most_power_dbw,
            format!(
                "{most_power_dbw} dBW into the antenna, the limit of the FCC and of the Radio \
                 Regulations"
            ),
        );
        let by_eirp = notice(
            &|link| model.tx_gain_dbi(link) - most_eirp_dbw,
            format!("{most_eirp_dbw} dBW of EIRP, the FCC's limit"),
        );
        by_power.into_iter().chain(by_eirp).collect()
    }
}
