//! The verdict on a solution, with how near the best it is, in the words that all front ends share.

use crate::draft::Draft;
use crate::outcome::Solution;
use crate::scenario::Scenario;

impl Solution {
    fn storm_in_words(&self) -> Option<String> {
        let storm = self.storm?;
        let receptions = self.score.links.iter().flatten().chain(&self.score.dishes);
        Some(format!(
            "The SINRs, rates and traffic are those in a storm of {} mm/h at {}, {}, which is a \
             scenario and has no probability. The deepest fade is {:.1} dB. Links and dishes \
             under their lowest modulation: {}.",
            storm.peak_mm_h(),
            storm.centre().lat_deg,
            storm.centre().lon_deg,
            self.score.storm_fades_db.iter().copied().fold(0.0, f64::max),
            receptions.filter(|own| own.modulation.is_none()).count()
        ))
    }

    /// How far the plan may be under the best possible, in per cent.
    pub fn gap_pct(&self) -> Option<f64> {
        self.record
            .bound_mbps
            .filter(|&bound_mbps| {
                // The bound is for today's powers, in clear sky.
                self.score.is_legal()
                    && self.storm.is_none()
                    && self.score.powers_dbw.is_empty()
                    && self.score.atpc_db.is_empty()
                    && bound_mbps > 0.0
                    && bound_mbps >= self.score.total_mbps() - 1e-3
            })
            .map(|bound_mbps| 100.0 * (1.0 - self.score.total_mbps() / bound_mbps).max(0.0))
    }

    /// Such as "within 0.25 % of the best possible on the carriers offered". The figure is rounded up.
    pub fn gap_in_words(&self) -> Option<String> {
        let gap_pct = rounded_up(self.gap_pct()?, 2);
        Some(format!("within {gap_pct:.2} % of the best possible on the carriers offered"))
    }

    /// [`Score::verdict`], with how near the best the plan is.
    pub fn verdict(&self, draft: &Draft) -> Vec<String> {
        let mut verdict = self.score.verdict(draft);
        if let Some(gap) = self.gap_in_words() {
            verdict[0] = format!("{}, and {gap}.", verdict[0].trim_end_matches('.'));
        }
        verdict
    }

    /// The verdict, what a plan for economy gains, and what becomes of the traffic.
    pub fn conclusion(&self, scenario: &Scenario) -> Vec<String> {
        self.verdict(scenario)
            .into_iter()
            .chain(self.gain(scenario).map(|own| own.to_string()))
            .chain(self.storm_in_words())
            .chain(self.traffic.iter().flat_map(|own| own.flow.verdict(scenario)))
            .collect()
    }

    pub(crate) fn exact_verdict(&self) -> String {
        match (self.record.is_proven, self.score.is_legal(), self.gap_pct()) {
            (true, true, _) => {
                "Branch and bound has proved this plan the best on the carriers offered.".into()
            }
            (true, false, _) => {
                "Branch and bound has proved that no legal plan exists on the carriers offered."
                    .into()
            }
            (false, _, Some(gap_pct)) => {
                let gap_pct = rounded_up(gap_pct, 3);
                format!(
                    "Branch and bound ran out of steps, with a gap of {gap_pct:.3} % on the \
                     carriers offered."
                )
            }
            (false, _, None) => "Branch and bound ran out of steps.".into(),
        }
    }
}

/// A gap is never shown smaller than it is, but for the rounding of its own sums.
fn rounded_up(gap_pct: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    ((gap_pct * scale - 1e-4).ceil().max(0.0) + 0.0) / scale
}
