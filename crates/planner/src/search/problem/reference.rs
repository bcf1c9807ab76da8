//! The frequency and the width at which each band's couplings are stated.

use crate::band::Band;
use crate::carrier::{Carrier, distinct};
use crate::model::Model;

/// Couplings are stated against the noise in the width of the paper's carriers.
pub(super) const REFERENCE_WIDTH_MHZ: f64 = 56.0;

/// What holds for all the carriers that the links of one band may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reference {
    /// The lowest and the highest centre.
    pub span_mhz: [f64; 2],
    /// The worst of them.
    pub gas_db_m: f64,
}

impl Reference {
    /// One for each of the model's bands.
    pub fn all(model: &Model) -> Vec<Self> {
        let plans = model.scenario.bands().all().iter();
        let references = plans.map(|plan| {
            let in_use =
                model.rules.in_use.iter().flatten().filter(|own| plan.covers(own.freq_mhz));
            let carriers = distinct(plan.carriers().iter().chain(in_use).copied());
            // The dishes may be anywhere in their band, and there the gas only rises with frequency.
            let centres_mhz = match plan.band() == Band::SHARED || carriers.is_empty() {
                true => plan.band().edges_mhz().to_vec(),
                false => carriers.iter().map(|own| own.freq_mhz).collect(),
            };
            let gases_db_m = centres_mhz.iter().map(|&freq_mhz| model.tuning(freq_mhz).gas_db_m);
            Self {
                span_mhz: [centres_mhz[0], centres_mhz[centres_mhz.len() - 1]],
                gas_db_m: gases_db_m.fold(0.0, f64::max),
            }
        });
        references.collect()
    }

    pub fn freq_mhz(&self) -> f64 {
        (self.span_mhz[0] + self.span_mhz[1]) / 2.0
    }

    /// Free space at the victim's frequency, as a gain over that at the reference.
    pub fn spreading(&self, victim: &Carrier) -> f64 {
        let ratio = self.freq_mhz() / victim.freq_mhz;
        ratio * ratio
    }
}
