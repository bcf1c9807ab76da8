//! The sparse table of who disturbs whom, computed once for all solvers.
//!
//! Each entry errs low, by taking the worst diffraction and gas loss in the band, and weak pairs are
//! left out. So a rate worked out from the table is never below the true one, as a bound needs.

use crate::limits::BAND_MHZ;
use crate::model::{Model, Screen};
use crate::parallel;
use skyhop_propagation::units::Db;

/// Couplings are stated at this frequency, and against the noise in this width.
pub(super) const REFERENCE_MHZ: f64 = 18_700.0;
pub(super) const REFERENCE_WIDTH_MHZ: f64 = 56.0;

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
    pub fn link(&self) -> usize {
        usize::from(self.link)
    }

    #[inline(always)]
    pub fn cross(&self) -> f32 {
        f32::from_bits(u32::from(self.cross) << 16)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Couplings {
    threshold: f32,
    /// For each link, those that it hears, in the network's order.
    pub(crate) sources: Vec<Vec<Neighbour>>,
}

/// Works out single entries.
pub(super) struct Meter<'a> {
    model: &'a Model,
    /// Turns P·Gt·Gr/d² into I/N.
    scale: f64,
    gas_db_m: f64,
}

impl<'a> Meter<'a> {
    pub fn new(model: &'a Model) -> Self {
        let scale = model.tuning(REFERENCE_MHZ).spreading_m2
            / model.link_noise(REFERENCE_WIDTH_MHZ).watts();
        Self { model, scale, gas_db_m: model.tuning(*BAND_MHZ.end()).gas_db_m }
    }

    pub fn measure(&self, link: usize, receiver: usize) -> Neighbour {
        let coupling = self.model.coupling(link, receiver);
        let length_m = coupling.path.length_m;
        let loss = coupling.path.most_diffraction(*BAND_MHZ.start(), *BAND_MHZ.end())
            + Db(self.gas_db_m * length_m);
        let co = ((coupling.level - loss).watts() * self.scale / (length_m * length_m)) as f32;
        let cross = if coupling.discrimination.0 > 0.0 {
            co / coupling.discrimination.ratio() as f32
        } else {
            co
        };
        Neighbour { co, link: link as u16, cross: (cross.to_bits() >> 16) as u16 }
    }

    fn row(&self, screen: &Screen, receiver: usize, threshold: f32) -> Vec<Neighbour> {
        let mut bounds = Vec::new();
        screen.append_bounds(self.model, receiver, self.scale as f32, &mut bounds);
        let candidates = screen
            .links()
            .iter()
            .zip(bounds)
            .filter(|&(&link, bound)| bound >= threshold && link != receiver);
        let mut row: Vec<_> = candidates
            .map(|(&link, _)| self.measure(link, receiver))
            .filter(|entry| entry.co >= threshold)
            .collect();
        row.shrink_to_fit();
        row
    }

    /// In steps of 1.5 dB, so that moving a station seldom changes it.
    fn threshold(&self, everyone: &Screen) -> f32 {
        let links = self.model.link_count();
        let mean_neighbours = MOST_MEAN_NEIGHBOURS.min(MOST_ENTRIES / links.max(1));
        let mut threshold = LOWEST_THRESHOLD;
        if links > mean_neighbours {
            let rows = (0..SAMPLED_RECEIVERS)
                .map(|sample| self.row(everyone, sample * links / SAMPLED_RECEIVERS, threshold));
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
    pub fn new(model: &Model) -> Self {
        let (meter, everyone) =
            (Meter::new(model), Screen::new(model, (0..model.link_count()).collect()));
        let threshold = meter.threshold(&everyone);
        Self {
            threshold,
            sources: parallel::map(model.link_count(), |receiver| {
                meter.row(&everyone, receiver, threshold)
            }),
        }
    }

    /// Turns the couplings of `before` into those of `model`. Only the pairs with a changed link in
    /// them are worked out again, and the result equals [`Couplings::new`]. Returns how many links changed.
    pub fn update(&mut self, before: &Model, model: &Model) -> usize {
        let links = 0..model.link_count();
        let (meter, everyone) = (Meter::new(model), Screen::new(model, links.clone().collect()));
        let Some(changed) = model
            .links_changed_since(before)
            .filter(|_| meter.threshold(&everyone) == self.threshold)
        else {
            self.sources = Vec::new();
            *self = Self::new(model);
            return links.len();
        };
        let moved = Screen::new(model, links.filter(|&link| changed[link]).collect());
        for (receiver, row) in self.sources.iter_mut().enumerate() {
            if changed[receiver] {
                *row = meter.row(&everyone, receiver, self.threshold);
            } else {
                row.retain(|entry| !changed[entry.link()]);
                for entry in meter.row(&moved, receiver, self.threshold) {
                    row.insert(row.partition_point(|other| other.link < entry.link), entry);
                }
            }
        }
        moved.links().len()
    }

    /// How many pairs are stored.
    pub fn pairs(&self) -> usize {
        self.sources.iter().map(Vec::len).sum()
    }

    /// For each link, those that hear it, the loudest first.
    pub(super) fn victims(&self) -> Vec<Vec<Neighbour>> {
        let mut counts = vec![0; self.sources.len()];
        self.sources.iter().flatten().for_each(|entry| counts[entry.link()] += 1);
        let mut victims: Vec<Vec<Neighbour>> = counts.into_iter().map(Vec::with_capacity).collect();
        for (receiver, row) in self.sources.iter().enumerate() {
            row.iter().for_each(|entry| {
                victims[entry.link()].push(Neighbour { link: receiver as u16, ..*entry })
            });
        }
        for row in &mut victims {
            row.sort_unstable_by_key(|entry| {
                (u64::from(!entry.co.to_bits()) << 16) | u64::from(entry.link)
            });
        }
        victims
    }
}
