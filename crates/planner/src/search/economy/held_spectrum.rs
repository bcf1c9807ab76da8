//! The spectrum that a plan takes, and the ways to take less.

use super::state::State;
use crate::carrier::{Carrier, SAME_MHZ, Spectrum, distinct};
use crate::ids::{ChannelId, UnitId};
use crate::sort;
use fastrand::Rng;
use typed_index_collections::TiVec;

/// The channels that stay open when some spectrum is given up.
pub(super) struct Cut {
    pub is_open: TiVec<ChannelId, bool>,
    /// The units that have to move.
    pub displaced: Vec<UnitId>,
    /// What is saved if they all find room in what the others take already.
    saving_mhz: f64,
}

fn covers(carrier: &Carrier, freq_mhz: f64) -> bool {
    (carrier.low_mhz()..carrier.high_mhz()).contains(&freq_mhz)
}

impl State<'_> {
    fn carriers_of(&self, units: impl Iterator<Item = UnitId>) -> Vec<Carrier> {
        let mut is_taken = self.problem.channels.table(|_| false);
        for &link in units.flat_map(|unit| &self.problem.units[unit].links) {
            is_taken[self.radios[link].channel] = true;
        }
        let carriers = self.problem.channels.carriers.iter().zip(is_taken);
        distinct(
            carriers.filter(|own| own.1).map(|(own, _)| Carrier { polarization: None, ..*own }),
        )
    }

    fn taken(&self) -> Vec<Carrier> {
        self.carriers_of(self.choices.keys())
    }

    pub fn spectrum_mhz(&self) -> f64 {
        Spectrum::of(self.taken()).width_mhz()
    }

    /// The channels inside `carriers` that cover none of `given_up_mhz`.
    fn channels_within(
        &self,
        carriers: Vec<Carrier>,
        given_up_mhz: &[f64],
    ) -> TiVec<ChannelId, bool> {
        let spectrum = Spectrum::of(carriers);
        let is_kept = |own: &Carrier| {
            spectrum.contains(own) && !given_up_mhz.iter().any(|&mhz| covers(own, mhz))
        };
        self.problem.channels.carriers.iter().map(is_kept).chain([true]).collect()
    }

    /// Gives up all that the plan does not take.
    pub fn close_the_rest(&mut self) {
        self.is_open = self.channels_within(self.taken(), &[]);
    }

    /// `None` where a unit would be left with no channel.
    fn cut(&mut self, carriers: Vec<Carrier>, given_up_mhz: &[f64]) -> Option<Cut> {
        let is_open = self.channels_within(carriers, given_up_mhz);
        let units = &self.problem.units;
        let is_displaced = |&unit: &UnitId| {
            units[unit].links.iter().any(|&link| !is_open[self.radios[link].channel])
        };
        let (displaced, staying): (Vec<UnitId>, Vec<UnitId>) = units.keys().partition(is_displaced);
        let has_room = |&unit: &UnitId| {
            units[unit].choices.iter().any(|own| is_open[own.channel(0)] && is_open[own.channel(1)])
        };
        self.work += 4 * (units.len() + is_open.len()) as u64;
        let saving_mhz =
            self.spectrum_mhz() - Spectrum::of(self.carriers_of(staying.into_iter())).width_mhz();
        displaced.iter().all(has_room).then_some(Cut { is_open, displaced, saving_mhz })
    }

    /// A frequency between each two neighbouring edges of the carriers taken.
    fn stretches_mhz(&self) -> Vec<f64> {
        let taken = self.taken();
        let mut edges_mhz: Vec<f64> =
            taken.iter().flat_map(|own| [own.low_mhz(), own.high_mhz()]).collect();
        sort::by(&mut edges_mhz, f64::total_cmp);
        let wide = edges_mhz.windows(2).filter(|pair| pair[1] - pair[0] > 2.0 * SAME_MHZ);
        let middles = wide.map(|pair| 0.5 * (pair[0] + pair[1]));
        middles.filter(|&mhz| taken.iter().any(|own| covers(own, mhz))).collect()
    }

    /// Each way to give up one stretch of spectrum. Those that move the fewest units a MHz come first.
    pub fn cuts(&mut self) -> Vec<Cut> {
        let taken = self.taken();
        let mut cuts: Vec<Cut> = Vec::new();
        for freq_mhz in self.stretches_mhz() {
            let cut = self.cut(taken.clone(), &[freq_mhz]);
            cuts.extend(
                cut.filter(|cut| cuts.iter().all(|other| other.displaced != cut.displaced)),
            );
        }
        let effort = |cut: &Cut| cut.displaced.len() as f64 / cut.saving_mhz;
        sort::by(&mut cuts, |a, b| effort(a).total_cmp(&effort(b)));
        cuts
    }

    /// Each way to take back a channel that hops have left, for a stretch that is no narrower and is home to
    /// no more hops. The most hopeful come first.
    pub fn trades(&mut self) -> Vec<Cut> {
        let home_carriers = |unit: UnitId| {
            let choice = &self.problem.units[unit].choices[self.terms.homes[unit]?];
            let channels = [0, 1].map(|slot| choice.channel(slot));
            let carriers = channels.iter().filter_map(|&own| self.problem.channels.carrier(own));
            (!channels.iter().all(|&own| self.is_open[own]))
                .then(|| distinct(carriers.map(|own| Carrier { polarization: None, ..own })))
        };
        let left: Vec<Vec<Carrier>> = self.retuned_units().filter_map(home_carriers).collect();
        let (taken, stretches_mhz) = (self.taken(), self.stretches_mhz());
        let mut trades: Vec<(usize, Cut)> = Vec::new();
        for (_, home) in left.iter().enumerate().filter(|(at, own)| !left[..*at].contains(own)) {
            let waiting = left.iter().filter(|own| *own == home).count();
            let added_mhz = Spectrum::of(home.clone()).width_mhz();
            for &freq_mhz in &stretches_mhz {
                let Some(cut) = self.cut([&taken[..], home].concat(), &[freq_mhz]) else {
                    continue;
                };
                let is_home = |&&unit: &&UnitId| self.choices[unit] == self.terms.homes[unit];
                let spare = waiting.checked_sub(cut.displaced.iter().filter(is_home).count());
                if cut.saving_mhz + SAME_MHZ >= added_mhz
                    && trades.iter().all(|(_, other)| other.is_open != cut.is_open)
                {
                    trades.extend(spare.map(|spare| (spare, cut)));
                }
            }
        }
        sort::by_key(&mut trades, |(spare, _)| std::cmp::Reverse(*spare));
        trades.into_iter().map(|(_, cut)| cut).collect()
    }

    /// A channel that the plan does not take, for two stretches that it does. Channels that lie further
    /// apart leak less into each other. `None` where the draw would save nothing.
    pub fn random_exchange(&mut self, rng: &mut Rng) -> Option<Cut> {
        let mut pick = |count: usize| rng.u32(..count.max(1) as u32) as usize;
        let unit = self.problem.units.get(UnitId(pick(self.choices.len())))?;
        let choice = &unit.choices[pick(unit.choices.len())];
        let fresh = [0, 1].map(|slot| choice.channel(slot));
        let stretches_mhz = self.stretches_mhz();
        let given_up_mhz = [
            *stretches_mhz.get(pick(stretches_mhz.len()))?,
            stretches_mhz[pick(stretches_mhz.len())],
        ];
        let added = fresh.map(|channel| self.problem.channels.carrier(channel));
        let carriers = self.taken().into_iter().chain(added.into_iter().flatten()).collect();
        let cut = self.cut(carriers, &given_up_mhz)?;
        let is_fresh = fresh.iter().any(|&channel| !self.is_open[channel]);
        let added_mhz = Spectrum::of(added.into_iter().flatten()).width_mhz();
        (is_fresh && cut.saving_mhz > added_mhz + SAME_MHZ).then_some(cut)
    }
}
