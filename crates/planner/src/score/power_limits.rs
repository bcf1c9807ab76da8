//! The power limits of 18.6–18.8 GHz, which protect passive sensors on satellites. They differ by
//! country, so a breach is a warning and no violation.

use super::figures::Score;
use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::{Budget, Model};

const CENTRE_MHZ: f64 = 18_700.0;
const WIDTH_MHZ: f64 = 200.0;
/// 47 CFR 101.113.
const MOST_EIRP_DBW: f64 = 35.0;
/// Radio Regulations, No. 21.5A.
const MOST_POWER_DBW: f64 = -3.0;

impl Score {
    /// A warning for each limit that a link passes.
    pub(crate) fn power_notices(&self, model: &Model) -> Vec<String> {
        let model = &*model.at_powers(&self.powers_dbw);
        let sensors = Carrier::new(CENTRE_MHZ, WIDTH_MHZ);
        let budget = |link: LinkId| {
            let carrier = self.links[link.0].as_ref()?.carrier;
            carrier.overlaps(&sensors).then(|| model.budget(Receiver::Link(link), &carrier))
        };
        let notice = |is_over: fn(Budget) -> bool, limit: String| {
            let links = model.links_where(|link| budget(link).is_some_and(is_over))?;
            Some(format!("In 18.6–18.8 GHz with more than {limit}: {links}."))
        };
        let by_power = notice(
            |own| own.power_dbw > MOST_POWER_DBW,
            format!(
                "{MOST_POWER_DBW} dBW into the antenna, the limit of the Radio Regulations, \
                 which is known from memory alone"
            ),
        );
        let by_eirp = notice(
            |own| own.power_dbw + own.tx_gain_dbi > MOST_EIRP_DBW,
            format!("{MOST_EIRP_DBW} dBW of EIRP, the FCC's limit"),
        );
        by_power.into_iter().chain(by_eirp).collect()
    }
}
