//! The values of one row of a table of equipment.

use crate::import::row::Cells;
use crate::import::title::HopEnd;
use crate::import::title::Quantity::{self, *};
use crate::import::value::carriers::bands;
use crate::import::value::number::number;
use crate::import::value::words::letters;
use skyhop_planner::equipment::{self, Mode};
use skyhop_planner::limits::*;
use skyhop_propagation::f699;
use std::ops::RangeInclusive;

/// Such a table has no ends, and its columns hold for either.
const ANY: HopEnd = HopEnd::First;

impl Cells<'_> {
    pub(super) fn names(&self, model: Quantity) -> bool {
        self.has(model, ANY)
    }

    /// A radio with one modulation, for each band of the row.
    pub(super) fn radio_entry(&mut self) -> Option<Vec<equipment::Radio>> {
        let name = self.needed_name(RadioModel, "the radio's name");
        let bands = self.bands();
        let widest =
            bands.iter().flatten().min().map_or(ANY_BANDWIDTH_MHZ, |&band| bandwidth_mhz(band));
        let width_mhz = self.needed_measure(Width, widest);
        let modulation = self.needed_name(Modulation, "a modulation, such as 256-QAM");
        let rate_mbps = self.needed_measure(Rate, RADIO_MBPS);
        let threshold_dbm = self.needed_measure(Threshold, *LEVEL_DBM.start()..=-1.0);
        let [tx_min_dbm, tx_max_dbm] = self.power_range_dbm();
        let noise_figure_db = self.measure(NoiseFigure, ANY, NOISE_FIGURE_DB);
        let xpif_db = self.measure(Xpif, ANY, XPIF_DB);
        let cost = self.cost();

        let mut mode = Mode::new(modulation_name(modulation?), rate_mbps?, threshold_dbm?);
        [mode.tx_min_dbm, mode.tx_max_dbm] = [tx_min_dbm, tx_max_dbm];
        let (name, width_mhz) = (name?, width_mhz?);
        let in_band = |band| {
            let mut radio = equipment::Radio::new(&name, band, width_mhz, vec![mode.clone()]);
            [radio.noise_figure_db, radio.xpif_db, radio.cost] = [noise_figure_db, xpif_db, cost];
            radio
        };
        Some(bands?.into_iter().map(in_band).collect())
    }

    /// An antenna for each band of the row.
    pub(super) fn antenna_entry(&mut self) -> Option<Vec<equipment::AntennaModel>> {
        let name = self.needed_name(AntennaModel, "the antenna's name");
        let bands = self.bands();
        let diameter_m = self.measure(Diameter, ANY, DIAMETER_M);
        let is_by_diameter = !self.has(Gain, ANY) && self.has(Diameter, ANY);
        let gain_dbi = if is_by_diameter { None } else { self.needed_measure(Gain, GAIN_DBI) };
        let pattern =
            self.text(Pattern, ANY).map(|text| pattern_key(&text).map_or(text, String::from));
        let cost = self.cost();

        let name = name?;
        let in_band = |band: skyhop_planner::Band| {
            let gain_dbi =
                if is_by_diameter { self.gain_of_diameter(diameter_m?, band)? } else { gain_dbi? };
            let mut antenna = equipment::AntennaModel::new(&name, band, gain_dbi);
            (antenna.diameter_m, antenna.pattern, antenna.cost) =
                (diameter_m, pattern.clone(), cost);
            Some(antenna)
        };
        bands?.into_iter().map(in_band).collect()
    }

    fn gain_of_diameter(&mut self, diameter_m: f64, band: skyhop_planner::Band) -> Option<f64> {
        let gain_dbi = f699::gain_of_diameter(diameter_m, band.ghz()).0;
        if !GAIN_DBI.contains(&gain_dbi) {
            let (least, most) = GAIN_DBI.into_inner();
            return self.refuse(
                Diameter,
                &format!("a diameter that gives {least} to {most} dBi at {band}"),
            );
        }
        self.remark("No antenna gain, so it is worked out from the diameter".into());
        Some(gain_dbi)
    }

    fn power_range_dbm(&mut self) -> [Option<f64>; 2] {
        let range_dbm = [TxMin, TxMax].map(|limit| self.measure(limit, ANY, RADIO_POWER_DBM));
        if let [Some(least_dbm), Some(most_dbm)] = range_dbm
            && least_dbm > most_dbm
        {
            self.refuse::<()>(TxMin, &format!("at most the greatest power, {most_dbm} dBm"));
        }
        for (limit, which) in [(TxMin, "least"), (TxMax, "greatest")] {
            if !self.has(limit, ANY) {
                self.remark(format!("No {which} power, so the radio sets no such limit"));
            }
        }
        range_dbm
    }

    fn bands(&mut self) -> Option<Vec<skyhop_planner::Band>> {
        let bands = self.take(Band, ANY).and_then(|found| bands(found.cell));
        bands.or_else(|| self.refuse(Band, "a band from 6 to 86 GHz, such as 23 or 21.2-23.6"))
    }

    /// In any currency. No price has three decimals, so "1,200" and "1.200" are both over a thousand.
    fn cost(&mut self) -> Option<f64> {
        let amount = |cell: &str| {
            let is_currency = |letter: char| !letter.is_ascii_digit() && !"-−.,".contains(letter);
            let reading = number(cell.trim_start_matches(is_currency))?;
            let is_scaled = ["k", "m"].contains(&letters(&reading.unit).as_str());
            Some(reading.grouped.map_or(reading.value, |(_, grouped)| grouped))
                .filter(|cost| COST.contains(cost) && !is_scaled)
        };
        self.word(self.take(Cost, ANY), amount, "a cost of 0 or more")
    }

    fn needed_name(&mut self, quantity: Quantity, expected: &str) -> Option<String> {
        let name = self
            .take(quantity, ANY)
            .map(Self::model)
            .filter(|name| name.chars().count() <= LONGEST_NAME_CHARS);
        name.or_else(|| {
            self.refuse(
                quantity,
                &format!("{expected}, in at most {LONGEST_NAME_CHARS} characters"),
            )
        })
    }

    fn needed_measure(&mut self, quantity: Quantity, range: RangeInclusive<f64>) -> Option<f64> {
        if self.has(quantity, ANY) {
            return self.measure(quantity, ANY, range);
        }
        let unit = quantity.units()[0].symbol();
        self.refuse(quantity, &format!("a number, {} to {} {unit}", range.start(), range.end()))
    }
}

/// A bare number is that of the constellation's points.
fn modulation_name(cell: String) -> String {
    match cell.parse::<u32>() {
        Ok(4) => "QPSK".into(),
        Ok(points @ 16..) if points.is_power_of_two() => format!("{points}-QAM"),
        _ => cell,
    }
}

/// The value of the setting `terrestrial.pattern` that a cell such as "ETSI class 3" or "F.699" means.
fn pattern_key(cell: &str) -> Option<&'static str> {
    let word = letters(cell);
    let word = word.trim_start_matches("itur").trim_start_matches("itu");
    match word.trim_start_matches("etsi").trim_start_matches("class") {
        "2" => Some("etsi-2"),
        "3" => Some("etsi-3"),
        "4" => Some("etsi-4"),
        "f699" | "f6997" | "f6998" => Some("f699"),
        "f1245" | "f12452" | "f12453" => Some("f1245"),
        _ => None,
    }
}
