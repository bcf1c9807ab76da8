//! Gathering the rows of a table into radios and antennas. Rows that contradict each other are faults.

use crate::error::RowProblem;
use crate::import::findings::{Findings, Place};
use crate::import::row::Reader;
use crate::import::title::Quantity;
use crate::import::value::words::letters;
use skyhop_planner::Band;
use skyhop_planner::equipment::{AntennaModel, Equipment, Radio};
use skyhop_planner::settings::Pattern;
use skyhop_planner::wording::listed;
use std::collections::{BTreeMap, BTreeSet};

/// No radio has more at one width, and each link's modem is searched through them.
const MOST_MODES: usize = 64;

#[derive(Default)]
pub(super) struct Catalogue {
    equipment: Equipment,
    /// By name, band and width: the radio's place in the list, and the row of each of its modulations.
    radios: BTreeMap<(String, Band, u64), (usize, Vec<String>)>,
    /// By name and band: the antenna's place in the list, and its row.
    antennas: BTreeMap<(String, Band), (usize, String)>,
}

/// The first quantity on which two rows disagree, with the figure of the earlier and of the later.
fn disagreement(
    figures: &[(Quantity, Option<f64>, Option<f64>)],
) -> Option<(Quantity, String, String)> {
    figures.iter().find_map(|&(quantity, held, given)| {
        let (held, given) = held.zip(given).filter(|(held, given)| held != given)?;
        Some((quantity, held.to_string(), given.to_string()))
    })
}

fn conflict_in(reader: &Reader, quantity: Quantity, reason: String) -> RowProblem {
    let column = reader.columns.all(quantity).next();
    let title = column.map_or(quantity.name(), |(column, _)| &reader.table.titles[column]);
    RowProblem::Conflict { column: title.into(), reason }
}

impl Catalogue {
    /// Each of `entries` has one modulation.
    pub fn add_radio(
        &mut self,
        entries: Vec<Radio>,
        reader: &Reader,
        place: &Place,
        findings: &mut Findings,
    ) {
        for entry in entries {
            let key = (entry.name.to_ascii_lowercase(), entry.band, entry.width_mhz.to_bits());
            let Some((index, rows)) = self.radios.get_mut(&key) else {
                self.radios.insert(key, (self.equipment.radios.len(), vec![place.label.clone()]));
                self.equipment.radios.push(entry);
                continue;
            };
            let radio = &mut self.equipment.radios[*index];
            let mode = &entry.modes[0];
            let twin = radio
                .modes
                .iter()
                .position(|held| letters(&held.modulation) == letters(&mode.modulation));
            let of_mode = twin.and_then(|twin| {
                let held = &radio.modes[twin];
                let (quantity, held, given) = disagreement(&[
                    (Quantity::Rate, Some(held.rate_mbps), Some(mode.rate_mbps)),
                    (Quantity::Threshold, Some(held.threshold_dbm), Some(mode.threshold_dbm)),
                    (Quantity::TxMin, held.tx_min_dbm, mode.tx_min_dbm),
                    (Quantity::TxMax, held.tx_max_dbm, mode.tx_max_dbm),
                ])?;
                let row = &rows[twin];
                Some((quantity, format!("found {given}, but {row} gives {held} for the same radio, band, width and modulation")))
            });
            let of_radio = disagreement(&[
                (Quantity::NoiseFigure, radio.noise_figure_db, entry.noise_figure_db),
                (Quantity::Xpif, radio.xpif_db, entry.xpif_db),
                (Quantity::Cost, radio.cost, entry.cost),
            ])
            .map(|(quantity, held, given)| {
                (quantity, format!("found {given}, but an earlier row gives {held} for the same radio, band and width"))
            });
            let excess = (twin.is_none() && radio.modes.len() >= MOST_MODES).then(|| {
                (
                    Quantity::Modulation,
                    format!("the radio has over {MOST_MODES} modulations at this width"),
                )
            });
            if let Some((quantity, problem)) = of_mode.or(of_radio).or(excess) {
                findings.bad_row(place, conflict_in(reader, quantity, problem));
                continue;
            }
            radio.noise_figure_db = radio.noise_figure_db.or(entry.noise_figure_db);
            radio.xpif_db = radio.xpif_db.or(entry.xpif_db);
            radio.cost = radio.cost.or(entry.cost);
            match twin {
                Some(twin) => {
                    let held = &mut radio.modes[twin];
                    held.tx_min_dbm = held.tx_min_dbm.or(mode.tx_min_dbm);
                    held.tx_max_dbm = held.tx_max_dbm.or(mode.tx_max_dbm);
                    findings.leave_out(&place.label, "as a repeat of an earlier row");
                }
                None => {
                    radio.modes.extend(entry.modes);
                    rows.push(place.label.clone());
                }
            }
        }
    }

    pub fn add_antenna(
        &mut self,
        entries: Vec<AntennaModel>,
        reader: &Reader,
        place: &Place,
        findings: &mut Findings,
    ) {
        for entry in entries {
            let key = (entry.name.to_ascii_lowercase(), entry.band);
            let Some((index, row)) = self.antennas.get(&key) else {
                self.antennas.insert(key, (self.equipment.antennas.len(), place.label.clone()));
                self.equipment.antennas.push(entry);
                continue;
            };
            let antenna = &mut self.equipment.antennas[*index];
            let patterns = antenna
                .pattern
                .clone()
                .zip(entry.pattern.clone())
                .filter(|(held, given)| held != given);
            let conflict = disagreement(&[
                (Quantity::Gain, Some(antenna.gain_dbi), Some(entry.gain_dbi)),
                (Quantity::Diameter, antenna.diameter_m, entry.diameter_m),
                (Quantity::Cost, antenna.cost, entry.cost),
            ]);
            if let Some((quantity, held, given)) =
                conflict.or(patterns.map(|(held, given)| (Quantity::Pattern, held, given)))
            {
                let problem =
                    format!("found {given}, but {row} gives {held} for the same antenna and band");
                findings.bad_row(place, conflict_in(reader, quantity, problem));
                continue;
            }
            antenna.diameter_m = antenna.diameter_m.or(entry.diameter_m);
            antenna.pattern = antenna.pattern.take().or(entry.pattern);
            antenna.cost = antenna.cost.or(entry.cost);
            findings.leave_out(&place.label, "as a repeat of an earlier row");
        }
    }

    /// With a word on what is sound but unlikely.
    pub fn finish(self, findings: &mut Findings) -> Equipment {
        for (index, rows) in self.radios.values() {
            let modes = &self.equipment.radios[*index].modes;
            for (mode, row) in modes.iter().zip(rows) {
                let mut slower = modes.iter().filter(|other| other.rate_mbps < mode.rate_mbps);
                if slower.any(|other| other.threshold_dbm > mode.threshold_dbm) {
                    findings.doubt(
                        row,
                        "Is the threshold right? It is lower than that of a slower modulation",
                    );
                }
            }
        }
        let patterns =
            self.equipment.antennas.iter().filter_map(|antenna| antenna.pattern.as_deref());
        let of_files = BTreeSet::from_iter(patterns.filter(|name| !Pattern::NAMES.contains(name)));
        if !of_files.is_empty() {
            findings.notices.push(format!(
                "These patterns are taken as the models of manufacturers' pattern files, which \
                 have to be opened too: {}.",
                listed(of_files)
            ));
        }
        self.equipment
    }
}
