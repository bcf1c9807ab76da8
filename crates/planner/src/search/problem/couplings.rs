//! The sparse table of who disturbs whom, computed once for all solvers.
//!
//! Each entry errs low, by taking the worst diffraction and gas loss in the band, and weak pairs are
//! left out. So a rate worked out from the table is never below the true one, as a bound needs.

use super::reference::{REFERENCE_WIDTH_MHZ, Reference};
use crate::ids::{LinkId, Receiver};
use crate::model::{Model, Screen};
use crate::parallel;
use skyhop_propagation::units::Db;
use typed_index_collections::TiVec;

/// The threshold is raised from here until the table is no larger than the next two allow.
const LOWEST_THRESHOLD: f32 = 1.0 / 16_384.0;
const MOST_MEAN_NEIGHBOURS: usize = 400;
const MOST_ENTRIES: usize = 6_000_000;
const SAMPLED_RECEIVERS: usize = 32;

/// One end of a coupled pair, in eight bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbour {
    /// I/N on one carrier and one polarisation.
    pub co: f32,
    link: u16,
    /// The upper half of the `f32` for opposite polarisations.
    cross: u16,
}

const _: () = assert!(crate::limits::MOST_LINKS <= u16::MAX as usize);

impl Neighbour {
    #[inline(always)]
    pub fn link(&self) -> LinkId {
        LinkId(usize::from(self.link))
    }

    #[inline(always)]
    pub fn cross(&self) -> f32 {
        f32::from_bits(u32::from(self.cross) << 16)
    }
}

/// Who disturbs whom among the links of a model.
#[derive(Clone, Debug, PartialEq)]
pub struct Couplings {
    threshold: f32,
    /// For each link, those that disturb it, in the network's order.
    pub(crate) sources: TiVec<LinkId, Vec<Neighbour>>,
}

/// Works out single entries. Links of different bands have none.
pub(super) struct Meter<'a> {
    model: &'a Model,
    pub references: Vec<Reference>,
    /// For each band, what turns P·Gt·Gr/d² into I/N.
    scales: Vec<f64>,
    /// For each link, the preset's noise over that of its own radio.
    quietness: TiVec<LinkId, f64>,
}

/// Some links of each band.
struct Screens(Vec<Screen>);

impl Screens {
    fn new(model: &Model, is_member: &dyn Fn(LinkId) -> bool) -> Self {
        let bands = model.scenario.bands();
        let mut links = vec![Vec::new(); bands.all().len()];
        for link in model.links.keys().filter(|&link| is_member(link)) {
            links[bands.index_of(link.0)].push(link.0);
        }
        Self(links.into_iter().map(|links| Screen::new(model, links)).collect())
    }
}

impl<'a> Meter<'a> {
    pub fn new(model: &'a Model) -> Self {
        let references = Reference::all(model);
        let noise_w = model.preset_noise(REFERENCE_WIDTH_MHZ).watts();
        let scale = |own: &Reference| model.tuning(own.freq_mhz()).spreading_m2 / noise_w;
        let quietness = model.links.keys().map(|link| {
            let width_mhz = model.rules.width_mhz(link.0);
            (model.preset_noise(width_mhz) - model.link_noise(link, width_mhz)).ratio()
        });
        Self {
            model,
            scales: references.iter().map(scale).collect(),
            quietness: quietness.collect(),
            references,
        }
    }

    pub fn measure(&self, source: LinkId, receiver: Receiver) -> Neighbour {
        let band = self.model.scenario.bands().index_of(source.0);
        let Reference { span_mhz: [low_mhz, high_mhz], gas_db_m } = self.references[band];
        let coupling = self.model.coupling(source, receiver);
        let length_m = coupling.path.length_m;
        let loss = coupling.path.most_diffraction(low_mhz, high_mhz) + Db(gas_db_m * length_m);
        let (quietness, cancellation) = match receiver {
            Receiver::Link(link) => (self.quietness[link], self.model.cancellation(source, link)),
            Receiver::Dish(_) => (1.0, 1.0),
        };
        let scale = self.scales[band] * quietness;
        let co = ((coupling.level - loss).watts() * scale / (length_m * length_m)) as f32;
        let cross = match coupling.discrimination.0 > 0.0 {
            true => co / (coupling.discrimination.ratio() * cancellation) as f32,
            false => co / cancellation as f32,
        };
        Neighbour { co, link: source.0 as u16, cross: (cross.to_bits() >> 16) as u16 }
    }

    fn row(&self, screens: &Screens, victim: LinkId, threshold: f32) -> Vec<Neighbour> {
        let band = self.model.scenario.bands().index_of(victim.0);
        let screen = &screens.0[band];
        let mut bounds = Vec::new();
        let scale = self.scales[band] * self.quietness[victim];
        screen.append_bounds(self.model, victim.0, scale as f32, &mut bounds);
        let candidates =
            screen.ids().zip(bounds).filter(|&(link, bound)| bound >= threshold && link != victim);
        let mut row: Vec<_> = candidates
            .map(|(link, _)| self.measure(link, Receiver::Link(victim)))
            .filter(|entry| entry.co >= threshold)
            .collect();
        row.shrink_to_fit();
        row
    }

    /// In steps of 1.5 dB, so that moving a station seldom changes it.
    fn threshold(&self, everyone: &Screens) -> f32 {
        let links = self.model.links.len();
        let mean_neighbours = MOST_MEAN_NEIGHBOURS.min(MOST_ENTRIES / links.max(1));
        let mut threshold = LOWEST_THRESHOLD;
        if links > mean_neighbours {
            let victims = (0..SAMPLED_RECEIVERS).map(|n| LinkId(n * links / SAMPLED_RECEIVERS));
            let rows = victims.map(|victim| self.row(everyone, victim, threshold));
            let mut sampled: Vec<f32> = rows.flatten().map(|entry| entry.co).collect();
            while sampled.len() > mean_neighbours * SAMPLED_RECEIVERS {
                threshold *= std::f32::consts::SQRT_2;
                sampled.retain(|&co| co >= threshold);
            }
        }
        threshold
    }
}

impl Couplings {
    /// Works out every pair that the screening kernel cannot rule out.
    pub fn new(model: &Model) -> Self {
        let meter = Meter::new(model);
        let everyone = Screens::new(model, &|_| true);
        let threshold = meter.threshold(&everyone);
        let row = |victim: usize| meter.row(&everyone, LinkId(victim), threshold);
        Self { threshold, sources: parallel::map(model.links.len(), row).into() }
    }

    /// Turns the couplings of `before` into those of `model`. Only the pairs with a changed link in
    /// them are worked out again, and the result equals [`Couplings::new`]. Returns how many links changed.
    pub fn update(&mut self, before: &Model, model: &Model) -> usize {
        let meter = Meter::new(model);
        let everyone = Screens::new(model, &|_| true);
        let band_of = |model: &Model, link: LinkId| model.scenario.bands().index_of(link.0);
        let is_stated_alike = |_: &_| {
            meter.references == Reference::all(before)
                && model.links.keys().all(|link| band_of(model, link) == band_of(before, link))
                && meter.threshold(&everyone) == self.threshold
        };
        let Some(changed) = model.links_changed_since(before).filter(is_stated_alike) else {
            // Freed first, so that two tables are never held at once.
            self.sources = TiVec::new();
            *self = Self::new(model);
            return model.links.len();
        };
        let moved = Screens::new(model, &|link| changed[link]);
        for (victim, row) in self.sources.iter_mut_enumerated() {
            if changed[victim] {
                *row = meter.row(&everyone, victim, self.threshold);
            } else {
                row.retain(|entry| !changed[entry.link()]);
                for entry in meter.row(&moved, victim, self.threshold) {
                    row.insert(row.partition_point(|other| other.link < entry.link), entry);
                }
            }
        }
        changed.iter().filter(|&&changed| changed).count()
    }

    /// How many pairs are stored.
    pub fn pairs(&self) -> usize {
        self.sources.iter().map(Vec::len).sum()
    }

    /// For each link, those that it disturbs, the loudest first.
    pub(super) fn victims(&self) -> TiVec<LinkId, Vec<Neighbour>> {
        let mut counts: TiVec<LinkId, usize> = vec![0; self.sources.len()].into();
        self.sources.iter().flatten().for_each(|entry| counts[entry.link()] += 1);
        let mut victims: TiVec<LinkId, Vec<Neighbour>> =
            counts.into_iter().map(Vec::with_capacity).collect();
        for (victim, row) in self.sources.iter_enumerated() {
            for entry in row {
                victims[entry.link()].push(Neighbour { link: victim.0 as u16, ..*entry });
            }
        }
        for row in &mut victims {
            row.sort_unstable_by_key(|entry| {
                (u64::from(!entry.co.to_bits()) << 16) | u64::from(entry.link)
            });
        }
        victims
    }
}
