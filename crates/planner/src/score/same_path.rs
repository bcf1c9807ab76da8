//! Interference from the links that run along a receiver's own path, as in a 2+0 or XPIC hop. It fades
//! with the wanted signal, and rain depolarises it (P.530 §4.2).

use crate::carrier::Carrier;
use crate::ids::{LinkId, Receiver};
use crate::model::Model;
use skyhop_propagation::units::Db;

/// That part of one receiver's interference.
#[derive(Clone, Copy, Default)]
pub(super) struct SamePath {
    /// In clear sky.
    pub watts: f64,
    /// The same once ATPC has raised each source to its full power.
    pub full_w: f64,
    /// What opposite polarisations keep out besides, at full power and after any canceller.
    pub kept_out_w: f64,
    /// The canceller's XPIF, where a crossed link shares the channel.
    pub crossed: Option<Db>,
}

impl SamePath {
    /// `carrier_of` has the plan.
    pub fn of(
        model: &Model,
        receiver: Receiver,
        victim: &Carrier,
        carrier_of: &dyn Fn(LinkId) -> Option<Carrier>,
    ) -> Self {
        let mut sum = Self::default();
        let Receiver::Link(link) = receiver else { return sum };
        for other in model.rules.sites.parallel_links(link) {
            let reaches = |source: &Carrier| model.scenario.reaches(source, victim);
            let Some(source) = carrier_of(other).filter(reaches) else { continue };
            let tuning = model.tuning(victim.freq_mhz);
            let coupling = model.coupling(other, receiver);
            let is_xpic = source.is_crossed_on_the_channel_of(victim);
            let cancellation = if is_xpic { model.cancellation(other, link) } else { 1.0 };
            let share = model.scenario.leak(&source, victim) / cancellation;
            let watts = share * coupling.watts(&tuning, source.is_crossed_with(victim));
            let reserve = model.links[other].atpc.ratio();
            sum.watts += watts;
            sum.full_w += reserve * watts;
            sum.kept_out_w += reserve * (share * coupling.watts(&tuning, false) - watts);
            if is_xpic && model.scenario.settings.polarization {
                sum.crossed = Some(Db::from_ratio(cancellation));
            }
        }
        sum
    }
}

impl Model {
    /// The I/N that a fade of `fade_db` takes away from `link`, where `carrier_of` has the other links.
    pub(crate) fn relief(
        &self,
        link: LinkId,
        carrier: &Carrier,
        fade_db: f64,
        carrier_of: &dyn Fn(LinkId) -> Option<Carrier>,
    ) -> f64 {
        let SamePath { watts, full_w, kept_out_w, .. } =
            SamePath::of(self, Receiver::Link(link), carrier, carrier_of);
        if watts == 0.0 {
            return 0.0;
        }
        let fade = Db(fade_db).ratio();
        let left_w =
            watts.min(full_w / fade) + kept_out_w * self.depolarised_share(link, carrier) / fade;
        (watts - left_w) / self.link_noise(link, carrier.bandwidth_mhz).watts()
    }
}
