//! Adding equipment to a project, and choosing it for hops.

use super::editing::{Editing, Outcome};
use super::error::EditError;
use super::remark::Remark;
use super::request::{Choice, Intent, LinkEnd};
use crate::draft::VendorAntenna;
use crate::equipment::{Equipment, is_same_name};
use crate::network::Link;
use crate::settings::Pattern;
use std::collections::BTreeMap;

/// A data sheet's gain is that at the middle of the band, and a register's may be this far from it.
const SAME_ANTENNA_DB: f64 = 1.0;

impl Editing<'_> {
    pub(super) fn add_equipment(&mut self, equipment: &Equipment) {
        self.draft.equipment.merge(equipment.clone());
        self.replan();
    }

    pub(super) fn add_pattern(&mut self, pattern: &VendorAntenna) -> Outcome {
        self.draft.antennas.retain(|other| other.model != pattern.model);
        self.draft.antennas.push(pattern.clone());
        self.replan();
        Ok(self.draft.settings.set("terrestrial.pattern", "vendor")?)
    }

    pub(super) fn remove_patterns(&mut self) -> Outcome {
        self.draft.antennas.clear();
        self.replan();
        if self.draft.settings.pattern == Pattern::Vendor {
            self.draft.settings.set("terrestrial.pattern", "f1245")?;
        }
        Ok(())
    }

    /// A hop for which no table has the choice is passed over, unless all are. Several hops are planned afresh.
    pub(super) fn equip(&mut self, links: &[usize], choice: &Choice) -> Outcome {
        links.iter().try_for_each(|&link| self.require_link(link))?;
        let hops: BTreeMap<_, usize> =
            links.iter().rev().map(|&link| (self.hop(link).id, link)).collect();
        let generic = Equipment::generic();
        let outcomes: Vec<Result<Intent, EditError>> = hops
            .into_values()
            .map(|link| match choice {
                Choice::Radio(name) => self.set_radio(link, name, &generic),
                Choice::Antennas(name) => self.set_antennas(link, &LinkEnd::BOTH, name, &generic),
                Choice::Antenna(end, name) => self.set_antennas(link, &[*end], name, &generic),
            })
            .collect();
        let count = |intent| outcomes.iter().filter(|&outcome| *outcome == Ok(intent)).count();
        let [corrected, proposed] = [Intent::Correction, Intent::Proposal].map(count);
        if corrected + proposed == 0 {
            return Err(outcomes.into_iter().find_map(Result::err).unwrap_or(EditError::NoHops));
        }
        if outcomes.len() > 1 {
            let passed_over = outcomes.len() - corrected - proposed;
            self.remarks.push(Remark::Equipped { corrected, proposed, passed_over });
            self.replan();
        }
        Ok(())
    }

    fn set_radio(
        &mut self,
        link: usize,
        name: &Option<String>,
        generic: &Equipment,
    ) -> Result<Intent, EditError> {
        let links = &self.hop(link).links;
        if let Some(name) = name {
            self.stock_radio(links, name, generic)?;
        }
        let is_unnamed = |link: &Link| link.radio.is_none();
        let intents = links.iter().map(|&link| {
            if are_same(self.draft.network.links[link].radio.as_deref(), name.as_deref()) {
                return Intent::Correction;
            }
            self.state(link, &is_unnamed, &|link| link.radio.clone_from(name))
        });
        Ok(overall(intents))
    }

    /// Sees that the project has the radio for each of `links`. A generic one comes with all its widths in the band.
    fn stock_radio(&mut self, links: &[usize], name: &str, generic: &Equipment) -> Outcome {
        let band = self.before.network.links[links[0]].band();
        let equipment = &self.draft.equipment;
        let is_stocked = equipment.radio_widths(name, band).next().is_some();
        let source = if is_stocked { equipment } else { generic };
        for &link in links {
            let stated_mhz = self.before.network.links[link].bandwidth_mhz;
            let planned_mhz = self.plan.links[link].map(|carrier| carrier.bandwidth_mhz);
            let width_mhz =
                planned_mhz.or(stated_mhz).unwrap_or(self.before.bands().usual_width_mhz(link));
            if source.radio(name, band, width_mhz).is_none() {
                return Err(EditError::NoSuchRadio { name: name.into(), band, width_mhz });
            }
        }
        if !is_stocked {
            self.draft.equipment.radios.extend(generic.radio_widths(name, band).cloned());
        }
        Ok(())
    }

    fn set_antennas(
        &mut self,
        link: usize,
        ends: &[LinkEnd],
        name: &Option<String>,
        generic: &Equipment,
    ) -> Result<Intent, EditError> {
        let gain_dbi = name.as_ref().map(|name| self.stock_antenna(link, name, generic));
        let gain_dbi = gain_dbi.transpose()?;
        let antennas: Vec<_> = ends.iter().flat_map(|&end| self.at_antenna(link, end)).collect();
        let intents = antennas.into_iter().map(|(link, end)| {
            if are_same(end.antenna_name(&self.draft.network.links[link]), name.as_deref()) {
                return Intent::Correction;
            }
            let has_that_gain = |link: &Link| {
                let is_near =
                    |gain_dbi: f64| (end.of(link).gain_dbi - gain_dbi).abs() <= SAME_ANTENNA_DB;
                !link.is_unstated(end.gain()) && gain_dbi.is_some_and(is_near)
            };
            // A stated gain that the antenna does not have shows that another one is on the mast.
            let may_be_there = |link: &Link| {
                end.antenna_name(link).is_none()
                    && (link.is_unstated(end.gain()) || has_that_gain(link))
            };
            self.state(link, &may_be_there, &|link| {
                let keeps_gain = end.antenna_name(link).is_none() && has_that_gain(link);
                if let Some(gain_dbi) = gain_dbi.filter(|_| !keeps_gain) {
                    end.of_mut(link).gain_dbi = gain_dbi;
                    link.unmark(end.gain());
                }
                end.antenna_name_mut(link).clone_from(name);
            })
        });
        Ok(overall(intents))
    }

    /// Sees that the project has the antenna in the band of `link`, and returns its gain in dBi.
    fn stock_antenna(
        &mut self,
        link: usize,
        name: &str,
        generic: &Equipment,
    ) -> Result<f64, EditError> {
        let band = self.before.network.links[link].band();
        if let Some(antenna) = self.draft.equipment.antenna(name, band) {
            return Ok(antenna.gain_dbi);
        }
        let antenna = generic.antenna(name, band);
        let antenna =
            antenna.ok_or_else(|| EditError::NoSuchAntenna { name: name.into(), band })?;
        self.draft.equipment.antennas.push(antenna.clone());
        Ok(antenna.gain_dbi)
    }
}

fn are_same(a: Option<&str>, b: Option<&str>) -> bool {
    a.zip(b).map_or(a == b, |(a, b)| is_same_name(a, b))
}

/// A hop needs a crew if any of its links does.
fn overall(intents: impl Iterator<Item = Intent>) -> Intent {
    intents.fold(Intent::Correction, |so_far, intent| match intent {
        Intent::Proposal => intent,
        Intent::Correction => so_far,
    })
}
