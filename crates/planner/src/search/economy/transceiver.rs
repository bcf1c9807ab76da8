//! One link during a search: what it hears, and what it has to send for that.

use super::terms::LinkTerms;
use crate::ids::ChannelId;

/// A link's floor holds under two conditions, and it sends what the harder one asks.
#[derive(Clone, Copy)]
pub(super) struct Transceiver {
    pub channel: ChannelId,
    /// In clear sky, over today's, at which the couplings are stated. It is 0 off the air.
    pub power: f64,
    /// From the stored couplings.
    pub i_over_n: f64,
    /// The noise, which is 1, and the I/N that the stored couplings miss.
    pub background: f64,
    /// The I/N that the fade at the target takes away, since it runs along the link's own path.
    pub relief: f64,
    pub terms: LinkTerms,
    /// Multiplies its needs, where the scorer is stricter or a floor has been given up.
    pub correction: f64,
    /// It grows for as long as the link stays short.
    pub weight: f64,
    /// The links that it breaks a rule with.
    pub clashes: i32,
    pub is_waiting: bool,
    pub is_listed: bool,
}

impl Transceiver {
    pub fn off_air(channel: ChannelId) -> Self {
        Self {
            channel,
            power: 0.0,
            i_over_n: 0.0,
            background: 1.0,
            relief: 0.0,
            terms: LinkTerms::default(),
            correction: 1.0,
            weight: 1.0,
            clashes: 0,
            is_waiting: false,
            is_listed: false,
        }
    }

    /// In clear sky and in the fade: the share that it hears of the most that it can bear.
    #[inline(always)]
    fn needs(&self) -> [f64; 2] {
        let heard = self.background + self.i_over_n;
        [
            self.correction * heard * f64::from(self.terms.clear.sensitivity),
            self.correction * (heard - self.relief) * f64::from(self.terms.faded.sensitivity),
        ]
    }

    /// Over 1, no power keeps its floor.
    #[inline(always)]
    pub fn need(&self) -> f64 {
        let [clear, faded] = self.needs();
        larger(clear, faded)
    }

    /// What each further unit of I/N adds to its need, at most.
    #[inline(always)]
    pub fn sensitivity(&self) -> f64 {
        self.correction * f64::from(self.terms.clear.sensitivity.max(self.terms.faded.sensitivity))
    }

    /// The power that keeps its floor `headroom` times over, or comes nearest to that.
    #[inline(always)]
    pub fn wanted(&self, headroom: f64) -> f64 {
        let power = |need: f64, top: f32| {
            let share = need * headroom;
            f64::from(top) * if share < 1.0 { share } else { 1.0 }
        };
        let [clear, faded] = self.needs();
        let needed = larger(power(clear, self.terms.clear.top), power(faded, self.terms.faded.top));
        larger(needed, f64::from(self.terms.least))
    }

    pub fn is_short(&self) -> bool {
        self.need() > 1.0 || self.clashes > 0
    }
}

/// `f64::max` tests for NaN, which costs in the inner loop.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
