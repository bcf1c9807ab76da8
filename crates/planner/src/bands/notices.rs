//! A band's channel plan in words.

use super::band_plan::{BandPlan, Origin};
use super::raster::Raster;
use crate::carrier::Carrier;
use crate::settings::{Held, Settings};
use crate::sort;
use crate::wording::listed;

/// Each value once, from the lowest up.
fn figures(values: impl Iterator<Item = f64>) -> String {
    let mut values: Vec<f64> = values.collect();
    sort::by(&mut values, f64::total_cmp);
    values.dedup();
    listed(values)
}

impl BandPlan {
    /// Names the plan, the spectrum held, and what rests on memory. `widths_mhz` are those of the
    /// band's links. `None` where the settings spell the channels out.
    pub(crate) fn notice(&self, settings: &Settings, widths_mhz: &[f64]) -> Option<String> {
        let mut rasters: Vec<&Raster> = Vec::new();
        for raster in widths_mhz.iter().flat_map(|&width_mhz| self.rasters_for(width_mhz)) {
            rasters.extend(Some(raster).filter(|raster| !rasters.contains(raster)));
        }
        let mut sources: Vec<&str> =
            rasters.iter().filter_map(|raster| Some(raster.publication?.source)).collect();
        sources.dedup();
        let channels = format!(
            "channels of {} MHz, {} MHz duplex",
            figures(rasters.iter().map(|raster| raster.width_mhz)),
            figures(rasters.iter().map(|raster| raster.duplex_mhz))
        );
        let region = settings.region.name().to_ascii_uppercase();
        let plan = match self.origin {
            Origin::Settings => return None,
            Origin::Typed => format!("the channel plan is the typed one, with {channels}"),
            Origin::Recognised => {
                format!("the frequencies in use fit {}, with {channels}", listed(sources))
            }
            Origin::Region => format!(
                "nothing is in use, so the channel plan is that of the region {region}: {}, \
                 with {channels}",
                listed(sources)
            ),
            Origin::Own => format!(
                "no published raster fits, so the channel plan is the file's own channels{}",
                self.duplex_mhz.map_or_else(String::new, |mhz| format!(", {mhz} MHz duplex"))
            ),
        };
        let mut notice = format!("At {} {plan}. {}", self.name(), self.holding(settings));
        let is_too_wide = |width_mhz: &f64| {
            let takes = |raster: &Raster| !raster.is_merged && raster.takes(*width_mhz);
            !self.rasters.is_empty() && !self.rasters.iter().any(takes)
        };
        let too_wide = figures(widths_mhz.iter().copied().filter(is_too_wide));
        if !too_wide.is_empty() {
            notice += &format!(
                " Links of {too_wide} MHz are wider than any channel, and are taken to join neighbours, \
                 with their centre midway. That needs the regulator's consent."
            );
        }
        let remembered =
            rasters.iter().filter(|own| own.publication.is_some_and(|own| own.is_from_memory));
        let remembered = figures(remembered.map(|raster| raster.width_mhz));
        if !remembered.is_empty() {
            notice += &format!(
                " The raster of {remembered} MHz is known from memory alone: compare it with \
                 your licence."
            );
        }
        Some(notice)
    }

    fn holding(&self, settings: &Settings) -> String {
        let width_mhz = self.held.width_mhz();
        let is_held = |channel: Carrier| self.held.contains(&channel);
        let wants_more = settings.held == Held::All
            || settings.also_held_mhz.iter().any(|own| self.covers(*own.start()));
        if self.rasters.is_empty() && wants_more {
            "Links keep to those channels, since no raster is known to open: type one in.".into()
        } else if !self.rasters.is_empty()
            && self.rasters.iter().all(|own| own.channels().all(is_held))
        {
            "The whole raster is taken as held.".into()
        } else {
            format!(
                "Links keep to the {} MHz that the network holds.",
                (1e2 * width_mhz).round() / 1e2
            )
        }
    }
}
