//! The channels of one band, as data.

use super::raster::{Raster, channel_takes};
use crate::band::Band;
use crate::carrier::{Carrier, SAME_MHZ, Spectrum, distinct, is_same_mhz, round_mhz};
use crate::sort;
use std::sync::OnceLock;

/// Which channel of a duplex pair a link sends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    /// The lower.
    Low,
    /// The upper.
    High,
}

impl Side {
    /// Of a link on `own_mhz`, against a border or the frequency of its return link.
    pub(crate) fn against(own_mhz: f64, other_mhz: f64) -> Self {
        Self::high_if(own_mhz > other_mhz)
    }

    pub(crate) fn high_if(is_high: bool) -> Self {
        if is_high { Self::High } else { Self::Low }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::high_if(self == Self::Low)
    }
}

/// Where a band's channels come from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// The settings spell them out.
    Settings,
    /// The rasters of `carriers.plan`.
    Typed,
    /// The published rasters that the frequencies in use fit.
    Recognised,
    /// The file's own, since they fit none.
    Own,
    /// The rasters of `carriers.region`, since nothing is in use.
    Region,
}

/// What the two directions of a hop may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pairing {
    /// Any two channels.
    Free,
    /// Any two that are the duplex spacing apart.
    Spacing,
    /// A channel and its partner. One band can have several spacings, each for its own channels.
    Partners,
}

/// A centre, and that of the other channel of its pair.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Channel {
    freq_mhz: f64,
    partner_mhz: f64,
}

impl Channel {
    fn side(&self) -> Side {
        Side::against(self.freq_mhz, self.partner_mhz)
    }
}

/// The channels that the links of one band may take.
#[derive(Clone, Debug)]
pub struct BandPlan {
    /// The lowest and the highest. They differ only where hops reach from 7 into 8 GHz.
    pub(super) bands: [Band; 2],
    pub(super) origin: Origin,
    /// The channels on offer, from the lowest up.
    pub(super) carriers: Vec<Carrier>,
    /// From the narrowest up. With none, links of every width stand on the centres of `carriers`.
    pub(super) rasters: Vec<Raster>,
    /// Each width in use, with a raster that it stands on. It need not be the narrowest that takes it.
    pub(super) rasters_in_use: Vec<(f64, Raster)>,
    pub(super) held: Spectrum,
    /// The width of a link that states none and is not on air.
    pub(super) usual_width_mhz: f64,
    pub(super) pairing: Pairing,
    /// The commonest spacing, if any is known.
    pub(super) duplex_mhz: Option<f64>,
    /// From the lowest up, held or not.
    channels: Vec<Channel>,
    /// See [`Self::widths_mhz`].
    widths_mhz: OnceLock<Vec<f64>>,
    /// The distances between neighbouring channels.
    steps_mhz: Vec<f64>,
}

impl BandPlan {
    /// With no channels yet.
    pub(super) fn new(bands: [Band; 2], origin: Origin, usual_width_mhz: f64) -> Self {
        Self {
            bands,
            origin,
            carriers: Vec::new(),
            rasters: Vec::new(),
            rasters_in_use: Vec::new(),
            held: Spectrum::default(),
            usual_width_mhz,
            pairing: Pairing::Free,
            duplex_mhz: None,
            channels: Vec::new(),
            widths_mhz: OnceLock::new(),
            steps_mhz: Vec::new(),
        }
    }

    pub(super) fn set_pairs(&mut self, pairs_mhz: Vec<[f64; 2]>) {
        let both = |[a, b]: [f64; 2]| [[a, b], [b, a]];
        let ways = pairs_mhz.into_iter().flat_map(both);
        self.channels =
            ways.map(|[freq_mhz, partner_mhz]| Channel { freq_mhz, partner_mhz }).collect();
        sort::by_key(&mut self.channels, |own| (own.freq_mhz.to_bits(), own.partner_mhz.to_bits()));
        self.channels.dedup();
    }

    /// From the rasters or, with none, from how far apart the carriers stand.
    pub(super) fn note_steps(&mut self) {
        let gaps_mhz =
            self.carriers.windows(2).filter(|_| self.rasters.is_empty()).filter_map(|pair| {
                let gap_mhz = round_mhz(pair[1].freq_mhz - pair[0].freq_mhz);
                let is_step = |own: &Carrier| is_just_over(own.bandwidth_mhz, gap_mhz);
                pair.iter().any(is_step).then_some(gap_mhz)
            });
        let steps_mhz = self.rasters.iter().map(|raster| match raster.is_merged {
            true => raster.step_mhz * (raster.width_mhz / raster.step_mhz).round(),
            false => raster.step_mhz,
        });
        // The channels of interleaved rows stand closer than the step of each.
        let interleaved_mhz = self.rasters.windows(2).filter_map(|rows| {
            let gap_mhz = round_mhz(rows[1].first_mhz - rows[0].first_mhz);
            let is_step = rows[0].width_mhz == rows[1].width_mhz;
            (is_step && is_just_over(rows[0].width_mhz, gap_mhz)).then_some(gap_mhz)
        });
        self.steps_mhz = steps_mhz.chain(interleaved_mhz).chain(gaps_mhz).collect();
        self.steps_mhz.dedup();
    }

    /// The band that it is for or, of 7 and 8 GHz together, the lower.
    pub fn band(&self) -> Band {
        self.bands[0]
    }

    /// Such as "18 GHz".
    pub fn name(&self) -> String {
        match self.bands {
            [low, high] if low == high => low.to_string(),
            [low, high] => format!("{} and {high}", low.ghz()),
        }
    }

    /// Whether a centre frequency is in its band.
    pub fn covers(&self, freq_mhz: f64) -> bool {
        Band::of(freq_mhz).is_some_and(|band| self.bands.contains(&band))
    }

    /// Whether the settings spell its channels out, and it takes nothing from the plan in use.
    pub(crate) fn is_from_settings(&self) -> bool {
        self.origin == Origin::Settings
    }

    /// Whether a link may stay on a channel of its own that no raster has: it is licensed there.
    pub(crate) fn keeps_own_channels(&self) -> bool {
        self.origin == Origin::Recognised
    }

    /// The channels on offer, from the lowest up.
    pub fn carriers(&self) -> &[Carrier] {
        &self.carriers
    }

    /// The carriers that a link of this width may take, from the lowest up.
    pub fn carriers_of_width(&self, width_mhz: f64) -> Vec<Carrier> {
        if self.rasters.is_empty() {
            let fits = |channel: &&Carrier| {
                channel_takes(channel.bandwidth_mhz, width_mhz)
                    || self.held.contains(&Carrier::new(channel.freq_mhz, width_mhz))
            };
            let channels = self.carriers.iter().filter(fits);
            return distinct(channels.map(|channel| Carrier::new(channel.freq_mhz, width_mhz)));
        }
        self.raster_carriers(width_mhz, true)
    }

    /// The widths of which the spectrum held has a channel, or a pair where hops take pairs, from the narrowest up.
    pub(crate) fn widths_mhz(&self) -> &[f64] {
        self.widths_mhz.get_or_init(|| self.held_widths_mhz())
    }

    fn held_widths_mhz(&self) -> Vec<f64> {
        let own_mhz = self.carriers.iter().map(|carrier| carrier.bandwidth_mhz);
        let mut widths_mhz: Vec<f64> = match self.rasters.is_empty() {
            true => own_mhz.collect(),
            false => self.rasters.iter().map(|raster| raster.width_mhz).collect(),
        };
        sort::by(&mut widths_mhz, f64::total_cmp);
        widths_mhz.dedup();
        widths_mhz.retain(|&width_mhz| {
            let carriers = self.carriers_of_width(width_mhz);
            carriers.iter().any(|a| carriers.iter().any(|b| a != b && self.are_paired(a, b)))
        });
        widths_mhz
    }

    /// The carriers of the rasters that a link of this width could take with more spectrum.
    pub(crate) fn unheld_carriers(&self, width_mhz: f64) -> Vec<Carrier> {
        self.raster_carriers(width_mhz, false)
    }

    /// The narrowest that take the width, or else the widest; and those that it is in use on.
    pub(super) fn rasters_for(&self, width_mhz: f64) -> impl Iterator<Item = &Raster> {
        let narrowest = self.rasters.iter().find(|raster| raster.takes(width_mhz));
        let channel_mhz = narrowest.or(self.rasters.last()).map(|raster| raster.width_mhz);
        let in_use = self.rasters_in_use.iter().filter(move |(own_mhz, _)| *own_mhz == width_mhz);
        let own = self.rasters.iter().filter(move |raster| Some(raster.width_mhz) == channel_mhz);
        own.chain(in_use.map(|(_, raster)| raster))
    }

    fn raster_carriers(&self, width_mhz: f64, is_held: bool) -> Vec<Carrier> {
        let band = Spectrum::between([self.bands[0].edges_mhz()[0], self.bands[1].edges_mhz()[1]]);
        let mut carriers = Vec::new();
        for raster in self.rasters_for(width_mhz) {
            // A licence that is named covers whole channels. What is merely in use covers its own width.
            let needed_mhz = match raster.takes(width_mhz) {
                true if self.is_from_settings() => raster.width_mhz,
                true => width_mhz.min(raster.width_mhz),
                false => width_mhz,
            };
            let is_in_band = |&mhz: &f64| band.contains(&Carrier::new(mhz, raster.width_mhz));
            // The outer channels of a published raster may lap over the edge, as at 161 MHz duplex.
            let is_sound =
                |pair: &[f64; 2]| raster.publication.is_some() || pair.iter().all(is_in_band);
            let pairs = raster.pairs_mhz().filter(is_sound);
            let wanted = |&mhz: &f64| self.held.contains(&Carrier::new(mhz, needed_mhz)) == is_held;
            carriers.extend(pairs.flatten().filter(wanted).map(|mhz| Carrier::new(mhz, width_mhz)));
        }
        distinct(carriers)
    }

    /// Whether a published raster has a channel there that takes `carrier`.
    pub(crate) fn is_published(&self, carrier: &Carrier) -> bool {
        self.rasters.iter().any(|raster| {
            raster.publication.is_some()
                && raster.takes(carrier.bandwidth_mhz)
                && raster.partner_mhz(carrier.freq_mhz).is_some()
        })
    }

    /// The carrier as a mask counts it: a width just over a step, as 56 on 55 MHz, is the step.
    pub(crate) fn on_its_step(&self, carrier: &Carrier) -> Carrier {
        let mut steps_mhz = self.steps_mhz.iter().copied();
        let step_mhz = steps_mhz.find(|&step_mhz| is_just_over(carrier.bandwidth_mhz, step_mhz));
        Carrier { bandwidth_mhz: step_mhz.unwrap_or(carrier.bandwidth_mhz), ..*carrier }
    }

    fn channels_at(&self, freq_mhz: f64) -> impl Iterator<Item = &Channel> {
        let first = self.channels.partition_point(|channel| channel.freq_mhz < freq_mhz - SAME_MHZ);
        self.channels[first..].iter().take_while(move |own| is_same_mhz(own.freq_mhz, freq_mhz))
    }

    /// The side of a link on this centre that has no return link to go by: that of its channel.
    /// Off every channel, it is that of the nearest, or of its half of the band.
    pub fn side(&self, freq_mhz: f64) -> Side {
        let distance = |channel: &&Channel| (channel.freq_mhz - freq_mhz).abs().to_bits();
        let nearest =
            || self.channels.iter().filter(|_| !self.is_from_settings()).min_by_key(distance);
        let channel = self.channels_at(freq_mhz).next().or_else(nearest);
        channel.map_or_else(|| Side::against(freq_mhz, self.band().middle_mhz()), Channel::side)
    }

    /// The distance between the two channels of a hop, if hops take pairs. Of several, the commonest.
    pub fn duplex_spacing_mhz(&self) -> Option<f64> {
        self.duplex_mhz.filter(|_| self.pairing != Pairing::Free)
    }

    /// Where the return link goes when a link is put on this centre, if hops take pairs.
    pub fn partner_mhz(&self, freq_mhz: f64) -> Option<f64> {
        let side = self.side(freq_mhz);
        let mut partners_mhz = self.partners_mhz(freq_mhz).into_iter();
        partners_mhz.find(|&mhz| Side::against(freq_mhz, mhz) == side && self.covers(mhz))
    }

    /// Every centre where it may go.
    pub(crate) fn partners_mhz(&self, freq_mhz: f64) -> Vec<f64> {
        match (self.pairing, self.duplex_mhz) {
            (Pairing::Spacing, Some(by_mhz)) => {
                vec![round_mhz(freq_mhz - by_mhz), round_mhz(freq_mhz + by_mhz)]
            }
            (Pairing::Partners, _) => {
                self.channels_at(freq_mhz).map(|own| own.partner_mhz).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether its published rasters are the FCC's.
    pub(crate) fn follows_the_fcc(&self) -> bool {
        let mut published = self.rasters.iter().filter_map(|raster| raster.publication).peekable();
        published.peek().is_some() && published.all(|by| by.source.starts_with("47 CFR"))
    }

    /// Whether the two directions of a hop may take these.
    pub(crate) fn are_paired(&self, a: &Carrier, b: &Carrier) -> bool {
        self.pairing == Pairing::Free
            || self.partners_mhz(a.freq_mhz).iter().any(|&mhz| is_same_mhz(mhz, b.freq_mhz))
    }
}

fn is_just_over(width_mhz: f64, step_mhz: f64) -> bool {
    width_mhz > step_mhz && channel_takes(step_mhz, width_mhz)
}
