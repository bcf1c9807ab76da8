//! The sums of equations 2 and 5 under one plan.

use crate::carrier::{Carrier, SortKey, distinct};
use crate::ids::{LinkId, Receiver};
use crate::model::{Model, Screen, Tuning};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// What is left out of a link's sum is provably under this share of its noise and interference,
/// which moves its SINR by at most 0.022 dB.
const CULLED_SHARE: f64 = 0.005;
/// With no more neighbours on its carrier than this, or at a dish, nothing is left out.
const ALWAYS_IN_FULL: usize = 64;
/// Bounds are sorted into octaves by their `f32` exponent.
const OCTAVES: usize = 256;
/// The first pass works out the interferers that leave this share; they then set what may be culled.
const FIRST_PASS_SHARE: f64 = 0.2;

/// The links on air, grouped by carrier.
pub(crate) struct Emissions<'a> {
    model: &'a Model,
    groups: Vec<(Carrier, Screen)>,
    bounds: Vec<f32>,
    /// A mask is costly to integrate, and many victims have one carrier.
    known_leaks: RefCell<BTreeMap<SortKey, Vec<(usize, f64)>>>,
}

/// The most by which culling can divide a link's noise and interference.
pub(crate) fn most_culled(model: &Model) -> f64 {
    if model.links.len() > ALWAYS_IN_FULL { 1.0 + CULLED_SHARE } else { 1.0 }
}

/// A group of links as one victim's carrier takes them in.
struct Leak<'a> {
    sources: &'a Screen,
    share: f64,
    is_crossed: bool,
    /// They are crossed on the victim's own channel, where its canceller may act.
    is_xpic: bool,
}

/// One interferer, and its power at a receiver.
#[derive(Clone, Copy)]
pub(crate) struct Source {
    pub link: LinkId,
    pub watts: f64,
}

impl Leak<'_> {
    fn source(&self, model: &Model, link: LinkId, receiver: Receiver, tuning: &Tuning) -> Source {
        let coupling = model.coupling(link, receiver);
        let mut watts = self.share * coupling.watts(tuning, self.is_crossed);
        if let (true, Receiver::Link(victim)) = (self.is_xpic, receiver) {
            watts /= model.cancellation(link, victim);
        }
        Source { link, watts }
    }
}

impl<'a> Emissions<'a> {
    pub fn new(model: &'a Model, carriers: &[Option<Carrier>]) -> Self {
        let in_use = distinct(carriers.iter().flatten().copied());
        let mut links = vec![Vec::new(); in_use.len()];
        for (link, carrier) in carriers.iter().enumerate() {
            if let Some(carrier) = carrier {
                let group = in_use.partition_point(|other| other.sort_key() < carrier.sort_key());
                links[group].push(link);
            }
        }
        let screens = links.into_iter().map(|links| Screen::new(model, links));
        let groups = in_use.into_iter().zip(screens).collect();
        Self { model, groups, bounds: Vec::new(), known_leaks: RefCell::default() }
    }

    fn leaks_into(&self, victim: &Carrier) -> Vec<Leak<'_>> {
        let mut known = self.known_leaks.borrow_mut();
        let shares = known.entry(victim.sort_key()).or_insert_with(|| {
            let shares =
                self.groups.iter().map(|(carrier, _)| self.model.scenario.leak(carrier, victim));
            shares.enumerate().filter(|&(_, share)| share > 0.0).collect()
        });
        let leak = |&(group, share): &(usize, f64)| {
            let (carrier, sources) = &self.groups[group];
            Leak {
                sources,
                share,
                is_crossed: carrier.is_crossed_with(victim),
                is_xpic: carrier.is_crossed_on_the_channel_of(victim),
            }
        };
        shares.iter().map(leak).collect()
    }

    /// Every interferer of `receiver` on `victim`.
    pub fn sources(&self, receiver: Receiver, victim: &Carrier) -> Vec<Source> {
        let tuning = self.model.tuning(victim.freq_mhz);
        let mut sources = Vec::new();
        for leak in self.leaks_into(victim) {
            let others = leak.sources.ids().filter(|&link| Receiver::Link(link) != receiver);
            sources.extend(others.map(|link| leak.source(self.model, link, receiver, &tuning)));
        }
        sources
    }

    /// The interference at `receiver` on `victim`, in W.
    pub fn total_w(&mut self, receiver: Receiver, victim: &Carrier) -> f64 {
        let mut total_w = 0.0;
        self.visit(receiver, victim, |source| total_w += source.watts);
        total_w
    }

    /// Calls `found` for each interferer that matters.
    pub fn visit(&mut self, receiver: Receiver, victim: &Carrier, found: impl FnMut(Source)) {
        let mut bounds = std::mem::take(&mut self.bounds);
        let leaks = self.leaks_into(victim);
        let candidates: usize = leaks.iter().map(|leak| leak.sources.links().len()).sum();
        match receiver {
            Receiver::Link(link) if candidates > ALWAYS_IN_FULL => {
                visit_culled(self.model, link, victim, &leaks, None, &mut bounds, found)
            }
            _ => self.sources(receiver, victim).into_iter().for_each(found),
        }
        self.bounds = bounds;
    }

    /// Calls `found` with each interferer's I/N. What is left out is faint against `bearable`, a 1 + I/N,
    /// however loud the others are.
    pub fn visit_to_within(
        &mut self,
        link: LinkId,
        victim: &Carrier,
        bearable: f64,
        mut found: impl FnMut(LinkId, f64),
    ) {
        let noise_w = self.model.link_noise(link, victim.bandwidth_mhz).watts();
        let found = |source: Source| found(source.link, source.watts / noise_w);
        if self.model.links.len() <= ALWAYS_IN_FULL {
            return self.sources(Receiver::Link(link), victim).into_iter().for_each(found);
        }
        let mut bounds = std::mem::take(&mut self.bounds);
        let leaks = self.leaks_into(victim);
        visit_culled(self.model, link, victim, &leaks, Some(bearable), &mut bounds, found);
        self.bounds = bounds;
    }
}

/// What is left out is faint against `bearable` or, with none, against the sum. `bounds` is only a buffer.
fn visit_culled(
    model: &Model,
    link: LinkId,
    victim: &Carrier,
    leaks: &[Leak],
    bearable: Option<f64>,
    bounds: &mut Vec<f32>,
    mut found: impl FnMut(Source),
) {
    let tuning = model.tuning(victim.freq_mhz);
    let noise_w = model.link_noise(link, victim.bandwidth_mhz).watts();
    bounds.clear();
    for leak in leaks {
        let to_i_over_n = (leak.share * tuning.spreading_m2 / noise_w) as f32;
        leak.sources.append_bounds(model, link.0, to_i_over_n, bounds);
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
    let mut one_plus_i_over_n = 1.0;
    let mut done_from = OCTAVES;
    let shares: &[f64] =
        if bearable.is_some() { &[CULLED_SHARE] } else { &[FIRST_PASS_SHARE, CULLED_SHARE] };
    for share in shares {
        let wanted = first_octave_past(share * bearable.unwrap_or(one_plus_i_over_n)).min(done_from)
            ..done_from;
        let mut rest = &bounds[..];
        for leak in leaks {
            let (own, after) = rest.split_at(leak.sources.links().len());
            rest = after;
            for (other, &bound) in leak.sources.ids().zip(own) {
                if wanted.contains(&octave(bound)) && other != link {
                    let source = leak.source(model, other, Receiver::Link(link), &tuning);
                    one_plus_i_over_n += source.watts / noise_w;
                    found(source);
                }
            }
        }
        done_from = wanted.start;
    }
}

#[cfg(test)]
mod tests {
    use crate::ids::{LinkId, Receiver};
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
            let plan = Plan::new(links, vec![None; 3]);
            let mut most_moved_db = 0.0_f64;
            for (receiver, link) in Score::of(&model, &plan).links.iter().flatten().enumerate() {
                let tuning = model.tuning(link.carrier.freq_mhz);
                let sharing = (0..1_500).filter(|&source| {
                    source != receiver && plan.links[source] == Some(link.carrier)
                });
                let victim = Receiver::Link(LinkId(receiver));
                let full_w = sharing
                    .map(|source| model.coupling(LinkId(source), victim).watts(&tuning, false));
                let full_db = model.budget(victim, &link.carrier).sinr(full_w.sum()).0;
                most_moved_db = most_moved_db.max((link.sinr_db - full_db).abs());
            }
            // The lower limit shows that something was culled.
            assert!((1e-6..=0.05).contains(&most_moved_db), "{most_moved_db}");
        }
    }
}
