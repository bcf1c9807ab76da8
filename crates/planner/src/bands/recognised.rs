//! A band's channel plan, from the frequencies that are in use there.

use super::band_plan::{BandPlan, Origin, Pairing};
use super::catalogue;
use super::configured::{F595_DUPLEX_MHZ, chosen_raster, commonest, pairs_among};
use super::raster::{Raster, with_merged};
use super::usage::Usage;
use crate::band::Band;
use crate::carrier::{Carrier, Spectrum, distinct, is_same_mhz, round_mhz};
use crate::settings::{Held, Region, Settings};
use crate::sort;
use std::cmp::Reverse;

/// Files round frequencies such as 6226.89 MHz, which moves a spacing by up to this.
const SAME_SPACING_MHZ: f64 = 0.15;
/// A spacing of the file's own counts if this share of the band's hops has it, and at least two do.
/// A rarer one is a slip, and a violation.
const LEAST_SHARE_OF_HOPS: f64 = 0.1;

/// What is known of one band.
pub(super) struct Evidence<'a> {
    pub bands: [Band; 2],
    pub settings: &'a Settings,
    pub usage: Vec<Usage>,
    /// Those that the band's links state, on air or not.
    pub widths_mhz: Vec<f64>,
    /// Where the links are a proposal: today's carriers in all bands, which stay held.
    pub held_today: &'a [Carrier],
}

impl Evidence<'_> {
    fn covers(&self, raster: &Raster) -> bool {
        Band::of(raster.first_mhz).is_some_and(|band| self.bands.contains(&band))
    }

    /// The setting is for the shared band alone.
    fn set_spacing_mhz(&self) -> Option<f64> {
        self.settings.duplex_spacing_mhz.filter(|_| self.bands[0] == Band::SHARED)
    }

    fn published(&self, region: Region) -> Vec<Raster> {
        let is_allowed =
            |own: &Raster| self.set_spacing_mhz().is_none_or(|mhz| mhz == own.duplex_mhz);
        let rasters = catalogue::rasters(region);
        self.with_merged(
            rasters.filter(|raster| self.covers(raster) && is_allowed(raster)).collect(),
        )
    }

    fn with_merged(&self, rasters: Vec<Raster>) -> Vec<Raster> {
        with_merged(rasters, self.widths_mhz.iter().copied())
    }

    /// How many links fit a raster of the region.
    pub fn fit(&self, region: Region) -> usize {
        let rasters = self.published(region);
        self.usage.iter().filter(|own| rasters.iter().any(|raster| fits(raster, own))).count()
    }

    /// How fully the links fill the region's channels that they fit, as a sum of per cents.
    pub fn snugness(&self, region: Region) -> usize {
        let rasters = self.published(region);
        let filled_pct = |own: &Usage| {
            let width_mhz = own.width_mhz?;
            let fitting = rasters.iter().filter(|raster| fits(raster, own));
            fitting.map(|raster| (100.0 * width_mhz / raster.width_mhz).min(100.0) as usize).max()
        };
        self.usage.iter().filter_map(filled_pct).sum()
    }

    /// The plan, and the width of each link on air. `leaning` is the region of the whole network,
    /// which settles a tie.
    pub fn band_plan(&self, leaning: Region) -> (BandPlan, Vec<f64>) {
        let (origin, candidates) = self.candidates(leaning);
        let rasters = self.raster_of_each(&candidates);
        let widths_mhz = self.width_of_each(&candidates, &rasters);
        let usual_width_mhz = commonest(widths_mhz.iter().chain(&self.widths_mhz).copied());
        let family = match origin {
            Origin::Recognised => family(&candidates, &rasters),
            _ => candidates.clone(),
        };
        let usual_width_mhz = usual_width_mhz.unwrap_or_else(|| self.default_width_mhz(&family));

        let mut plan = BandPlan::new(self.bands, origin, usual_width_mhz);
        plan.rasters = family;
        sort::by(&mut plan.rasters, |a, b| a.width_mhz.total_cmp(&b.width_mhz));
        for (&width_mhz, raster) in widths_mhz.iter().zip(&rasters) {
            let entry = raster.map(|raster| (width_mhz, raster));
            plan.rasters_in_use.extend(entry.filter(|entry| !plan.rasters_in_use.contains(entry)));
        }
        let in_use = self.usage.iter().zip(&widths_mhz);
        let in_use =
            distinct(in_use.map(|(own, &width_mhz)| Carrier::new(own.freq_mhz, width_mhz)));
        self.pair(&mut plan, &candidates, &in_use);
        self.hold(&mut plan, in_use);
        (plan, widths_mhz)
    }

    /// The rasters that the band's links may be on.
    fn candidates(&self, leaning: Region) -> (Origin, Vec<Raster>) {
        let typed = self.settings.typed_plan.iter().map(Raster::from);
        let typed: Vec<Raster> = typed.filter(|raster| self.covers(raster)).collect();
        if !typed.is_empty() {
            return (Origin::Typed, self.with_merged(typed));
        }
        if self.usage.is_empty() {
            let mut rasters = self.published(self.settings.region);
            let duplex_mhz = rasters.first().map(|first| first.duplex_mhz);
            rasters.retain(|raster| Some(raster.duplex_mhz) == duplex_mhz);
            return (Origin::Region, rasters);
        }
        let regions = [Region::Cept, Region::Fcc].into_iter();
        let best = regions.max_by_key(|&region| (self.fit(region), region == leaning));
        match best.filter(|&region| 2 * self.fit(region) >= self.usage.len()) {
            Some(region) => (Origin::Recognised, self.published(region)),
            None => (Origin::Own, Vec::new()),
        }
    }

    /// How far a width is from the settings' own, as a key to sort by.
    fn oddness(&self, width_mhz: f64) -> u64 {
        let preferred_mhz = chosen_raster(self.settings, F595_DUPLEX_MHZ).width_mhz;
        (width_mhz / preferred_mhz).max(preferred_mhz / width_mhz).to_bits()
    }

    fn default_width_mhz(&self, rasters: &[Raster]) -> f64 {
        let widths_mhz = rasters.iter().map(|raster| raster.width_mhz);
        let nearest_mhz = widths_mhz.min_by_key(|&width_mhz| self.oddness(width_mhz));
        nearest_mhz.unwrap_or(self.settings.bandwidth_mhz)
    }

    /// The narrowest that a link fits or, if it states no width, the one that the most links fit.
    fn raster_of_each(&self, candidates: &[Raster]) -> Vec<Option<Raster>> {
        let votes = |raster: &Raster| self.usage.iter().filter(|own| fits(raster, own)).count();
        let votes: Vec<usize> = candidates.iter().map(votes).collect();
        let best = |own: &Usage| {
            let fitting = candidates.iter().zip(&votes).filter(|(raster, _)| fits(raster, own));
            let best = fitting.min_by_key(|&(raster, &votes)| {
                let width = own.width_mhz.map(|_| raster.width_mhz.to_bits());
                (width, Reverse(votes), self.oddness(raster.width_mhz))
            });
            best.map(|(raster, _)| *raster)
        };
        self.usage.iter().map(best).collect()
    }

    /// Its own, else its raster's, else the commonest of the others.
    fn width_of_each(&self, candidates: &[Raster], rasters: &[Option<Raster>]) -> Vec<f64> {
        let known = self.usage.iter().zip(rasters);
        let known_mhz: Vec<Option<f64>> =
            known.map(|(own, raster)| own.width_mhz.or(raster.map(|own| own.width_mhz))).collect();
        let stand_in_mhz = commonest(known_mhz.iter().flatten().copied())
            .unwrap_or_else(|| self.default_width_mhz(candidates).min(self.least_gap_mhz()));
        known_mhz.into_iter().map(|width_mhz| width_mhz.unwrap_or(stand_in_mhz)).collect()
    }

    /// Channels of the file's own are no wider than they stand apart. Under 1 MHz is a slip.
    fn least_gap_mhz(&self) -> f64 {
        let centres = distinct(self.usage.iter().map(|own| Carrier::new(own.freq_mhz, 1.0)));
        let gaps_mhz =
            centres.windows(2).map(|pair| round_mhz(pair[1].freq_mhz - pair[0].freq_mhz));
        gaps_mhz.filter(|&gap_mhz| gap_mhz > 1.0).fold(f64::INFINITY, f64::min)
    }

    /// The spacings that many of the band's hops have, the commonest first.
    fn own_spacings_mhz(&self) -> Vec<f64> {
        let mut left: Vec<f64> =
            self.usage.iter().filter_map(Usage::spacing_mhz).filter(|&mhz| mhz > 0.0).collect();
        // Each hop is counted from both its ends.
        let least = (LEAST_SHARE_OF_HOPS * left.len() as f64).max(4.0);
        let mut most = 0;
        let mut spacings_mhz = Vec::new();
        while let Some(spacing_mhz) = commonest(left.iter().copied()) {
            let before = left.len();
            left.retain(|own_mhz| (own_mhz - spacing_mhz).abs() > SAME_SPACING_MHZ);
            let count = before - left.len();
            most = most.max(count);
            if count < most && (count as f64) < least {
                break;
            }
            spacings_mhz.push(spacing_mhz);
        }
        spacings_mhz
    }

    /// The rasters' pairs, and those in use at a spacing that the band has.
    fn pair(&self, plan: &mut BandPlan, candidates: &[Raster], in_use: &[Carrier]) {
        let mut spacings_mhz = match (plan.origin, self.set_spacing_mhz()) {
            (Origin::Typed, _) => Vec::new(),
            (_, Some(spacing_mhz)) => vec![spacing_mhz],
            (_, None) => self.own_spacings_mhz(),
        };
        let mut pairs_mhz: Vec<[f64; 2]> = match plan.origin {
            Origin::Own => spacings_mhz.iter().flat_map(|&mhz| pairs_among(in_use, mhz)).collect(),
            _ => plan.rasters.iter().flat_map(|raster| raster.pairs_mhz()).collect(),
        };
        spacings_mhz.extend(plan.rasters.iter().chain(candidates).map(|own| own.duplex_mhz));
        let is_known = |own_mhz: f64| {
            spacings_mhz.iter().any(|spacing_mhz| (own_mhz - spacing_mhz).abs() <= SAME_SPACING_MHZ)
        };
        let hops = self.usage.iter().filter(|own| own.spacing_mhz().is_some_and(is_known));
        pairs_mhz.extend(hops.filter_map(|own| Some([own.freq_mhz, own.return_mhz?])));
        plan.set_pairs(pairs_mhz);
        plan.duplex_mhz = spacings_mhz.first().copied();
        plan.pairing = if self.settings.duplex { Pairing::Partners } else { Pairing::Free };
    }

    /// Sets the spectrum that is held, and the carriers in it.
    fn hold(&self, plan: &mut BandPlan, in_use: Vec<Carrier>) {
        let holds_all = self.settings.held == Held::All || in_use.is_empty();
        let opened = plan.rasters.iter().filter(|_| holds_all).flat_map(|own| own.channels());
        let also_held = self.settings.also_held_mhz.iter().map(|own| [*own.start(), *own.end()]);
        let also_held = also_held.filter(|edges| plan.covers((edges[0] + edges[1]) / 2.0));
        let today = self.held_today.iter().filter(|carrier| plan.covers(carrier.freq_mhz));
        plan.held = Spectrum::of(opened.chain(in_use.iter().chain(today).copied())).with(also_held);

        let mut widths_mhz: Vec<f64> = in_use.iter().map(|own| own.bandwidth_mhz).collect();
        widths_mhz.extend(self.widths_mhz.iter().chain([&plan.usual_width_mhz]));
        sort::by(&mut widths_mhz, f64::total_cmp);
        widths_mhz.dedup();
        plan.carriers = match plan.origin {
            Origin::Own => in_use,
            _ => distinct(widths_mhz.iter().flat_map(|&mhz| plan.carriers_of_width(mhz))),
        };
        plan.note_steps();
    }
}

fn fits(raster: &Raster, own: &Usage) -> bool {
    let is_partner =
        |partner_mhz: f64| own.return_mhz.is_none_or(|mhz| is_same_mhz(mhz, partner_mhz));
    // Only its width shows that a link joins channels.
    own.width_mhz.map_or(!raster.is_merged, |width_mhz| raster.takes(width_mhz))
        && raster.partner_mhz(own.freq_mhz).is_some_and(is_partner)
}

/// The rasters in use, and those of other widths over the same spectrum at the same spacing.
fn family(candidates: &[Raster], in_use: &[Option<Raster>]) -> Vec<Raster> {
    let is_akin = |raster: &&Raster| in_use.iter().flatten().any(|used| used.is_akin_to(raster));
    candidates.iter().filter(is_akin).copied().collect()
}
