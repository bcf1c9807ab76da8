//! The sums of equations 2 and 5 under one plan.

use crate::model::{Model, Screen};
use crate::plan::{Carrier, distinct, sort_key};

/// What is left out of a link's sum is provably under this share of its noise and interference,
/// which moves its SINR by at most 0.022 dB.
const CULLED_SHARE: f64 = 0.005;
/// With no more neighbours on its carrier than this, or at a dish, nothing is left out.
const ALWAYS_IN_FULL: usize = 64;
/// Bounds are sorted into octaves by their `f32` exponent.
const OCTAVES: usize = 256;

/// The links on air, grouped by carrier.
pub(crate) struct Airwaves<'a> {
    model: &'a Model,
    groups: Vec<(Carrier, Screen)>,
    bounds: Vec<f32>,
}

impl<'a> Airwaves<'a> {
    pub fn new(model: &'a Model, carriers: &[Option<Carrier>]) -> Self {
        let in_use = distinct(carriers.iter().flatten().copied());
        let mut links = vec![Vec::new(); in_use.len()];
        for (link, carrier) in carriers.iter().enumerate() {
            if let Some(carrier) = carrier {
                links[in_use.partition_point(|other| sort_key(other) < sort_key(carrier))]
                    .push(link);
            }
        }
        let screens = links.into_iter().map(|links| Screen::new(model, links));
        Self { model, groups: in_use.into_iter().zip(screens).collect(), bounds: Vec::new() }
    }

    /// The groups that overlap `victim`, each with its overlap factor and whether it is cross-polar.
    fn overlapping(&self, victim: &Carrier) -> impl Iterator<Item = (&Screen, f64, bool)> {
        let groups = self.groups.iter().filter(|(source, _)| source.overlap_mhz(victim) > 0.0);
        groups.map(|(source, screen)| {
            (screen, self.model.overlap_share(source, victim), source.is_crossed_with(victim))
        })
    }

    /// Every interferer of `receiver` on `victim`, with its power in W.
    pub fn sources(&self, receiver: usize, victim: &Carrier) -> Vec<(usize, f64)> {
        let tuning = self.model.tuning(victim.freq_mhz);
        let mut sources = Vec::new();
        for (screen, share, crossed) in self.overlapping(victim) {
            let others = screen.links().iter().filter(|&&link| link != receiver);
            sources.extend(others.map(|&link| {
                (link, share * self.model.coupling(link, receiver).watts(&tuning, crossed))
            }));
        }
        sources
    }

    /// The interference at `receiver` on `victim`, in W.
    pub fn total_w(&mut self, receiver: usize, victim: &Carrier) -> f64 {
        let mut total_w = 0.0;
        self.visit(receiver, victim, |_, watts| total_w += watts);
        total_w
    }

    /// Calls `found` for each interferer that matters, with its power in W.
    pub fn visit(&mut self, receiver: usize, victim: &Carrier, mut found: impl FnMut(usize, f64)) {
        let model = self.model;
        let candidates: usize =
            self.overlapping(victim).map(|(screen, ..)| screen.links().len()).sum();
        if candidates <= ALWAYS_IN_FULL || receiver >= model.link_count() {
            return self
                .sources(receiver, victim)
                .into_iter()
                .for_each(|(link, watts)| found(link, watts));
        }

        let (tuning, noise_w) =
            (model.tuning(victim.freq_mhz), model.link_noise(victim.bandwidth_mhz).watts());
        let mut bounds = std::mem::take(&mut self.bounds);
        bounds.clear();
        for (screen, share, _) in self.overlapping(victim) {
            screen.append_bounds(
                model,
                receiver,
                (share * tuning.spreading_m2 / noise_w) as f32,
                &mut bounds,
            );
        }
        let octave = |bound: f32| (bound.to_bits() >> 23) as usize % OCTAVES;
        let mut octave_sums = [0.0; OCTAVES];
        bounds.iter().for_each(|&bound| octave_sums[octave(bound)] += f64::from(bound));
        let first_octave_past = |allowance: f64| {
            let mut sum = 0.0;
            let exceeds = |octave_sum: &f64| {
                sum += octave_sum;
                sum > allowance
            };
            octave_sums.iter().position(exceeds).unwrap_or(OCTAVES)
        };

        // The strong interferers go first: the more there is of them, the more weak ones may be left out.
        let (mut heard, mut done_from) = (1.0, OCTAVES);
        for allowance_share in [0.2, CULLED_SHARE] {
            let wanted = first_octave_past(allowance_share * heard).min(done_from)..done_from;
            let mut rest = &bounds[..];
            for (screen, share, crossed) in self.overlapping(victim) {
                let (own, after) = rest.split_at(screen.links().len());
                rest = after;
                for (&link, &bound) in screen.links().iter().zip(own) {
                    if wanted.contains(&octave(bound)) && link != receiver {
                        let watts = share * model.coupling(link, receiver).watts(&tuning, crossed);
                        heard += watts / noise_w;
                        found(link, watts);
                    }
                }
            }
            done_from = wanted.start;
        }
        self.bounds = bounds;
    }
}

#[cfg(test)]
mod tests {
    use crate::settings::Preset;
    use crate::{Plan, Score, fixtures};

    #[test]
    fn culling_moves_no_sinr_by_more_than_a_twentieth_of_a_decibel() {
        for (preset, power_dbw) in [(Preset::Paper, ""), (Preset::Paper, "10"), (Preset::Field, "")]
        {
            let changes = [("terrestrial.power_dbw", power_dbw), ("carriers.channels", "1-2")];
            let model = fixtures::model(fixtures::draft(1_500, preset, &changes));
            let mut rng = fastrand::Rng::with_seed(1);
            let links = (0..1_500).map(|_| rng.choice(&model.rules.carriers).copied()).collect();
            let plan = Plan { links, dishes_mhz: vec![None; 3] };
            let mut most_moved_db = 0.0_f64;
            for (receiver, link) in Score::of(&model, &plan).links.iter().flatten().enumerate() {
                let tuning = model.tuning(link.carrier.freq_mhz);
                let sharing = (0..1_500).filter(|&source| {
                    source != receiver && plan.links[source] == Some(link.carrier)
                });
                let full_w =
                    sharing.map(|source| model.coupling(source, receiver).watts(&tuning, false));
                let full_db = model.budget(receiver, &link.carrier, &tuning).sinr(full_w.sum()).0;
                most_moved_db = most_moved_db.max((link.sinr_db - full_db).abs());
            }
            // The lower limit shows that something was culled.
            assert!((1e-6..=0.05).contains(&most_moved_db), "{most_moved_db}");
        }
    }
}
