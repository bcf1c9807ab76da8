//! The FCC's Universal Licensing System: a zip of tables with `|` between the fields.
//!
//! Each table is streamed once. The frequencies go first, and only the licences that have one in
//! Skyhop's bands are kept from the others.

use super::builder::{Builder, OUT_OF_BAND, RowEnd, RowRadio, link_problem, tidy};
use super::table::emission_width_mhz;
use super::{Import, ImportOptions};
use crate::archive::damaged;
use crate::limits;
use skyhop_planner::limits::{
    ALL_BANDS_MHZ, FEEDER_LOSS_DB, GAIN_DBI, GROUND_M, HEIGHT_M, LATITUDE_DEG, LONGITUDE_DEG,
    bandwidth_mhz,
};
use skyhop_planner::network::{Polarization, defaults};
use skyhop_planner::{Band, Faults};
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Seek};
use std::ops::RangeInclusive;
use zip::ZipArchive;

const LONGEST_LINE_BYTES: u64 = 65_536;
/// Kept rows of one table. A row that repeats a carrier does not count.
const MOST_KEPT_ROWS: usize = 3_000_000;

/// A location number and an antenna number.
type AntennaId = (u32, u32);

#[derive(Default)]
struct Licence {
    is_active: bool,
    /// By the frequency's bits: the highest EIRP in dBm and the widest emission in MHz.
    carriers: BTreeMap<(AntennaId, u64), (Option<f64>, Option<f64>)>,
    locations: BTreeMap<u32, RowEnd>,
    antennas: Vec<Antenna>,
    /// The path number, and the transmitting and the receiving antenna.
    paths: Vec<(u32, AntennaId, AntennaId)>,
}

struct Antenna {
    id: AntennaId,
    path: Option<u32>,
    height_m: Option<f64>,
    gain_dbi: Option<f64>,
    line_loss_db: Option<f64>,
    polarization: Option<Polarization>,
}

/// A line of a table. Fields count from 1, as in the FCC's documents.
struct Record<'a>(Vec<&'a str>);

impl Record<'_> {
    fn text(&self, field: usize) -> &str {
        self.0.get(field - 1).map_or("", |text| text.trim())
    }

    fn id(&self, field: usize) -> Option<u32> {
        self.text(field).parse().ok()
    }

    fn within(&self, field: usize, range: RangeInclusive<f64>) -> Option<f64> {
        self.text(field).parse().ok().filter(|value| range.contains(value))
    }

    /// Degrees, minutes, seconds and a hemisphere, in four fields.
    fn angle_deg(&self, first: usize, range: RangeInclusive<f64>) -> Option<f64> {
        let size_deg = self.within(first, 0.0..=180.0)?
            + self.within(first + 1, 0.0..=60.0)? / 60.0
            + self.within(first + 2, 0.0..=60.0)? / 3600.0;
        let sign = match self.text(first + 3) {
            "N" | "E" => 1.0,
            "S" | "W" => -1.0,
            _ => return None,
        };
        Some(tidy(sign * size_deg)).filter(|angle_deg| range.contains(angle_deg))
    }
}

/// Calls `keep` with the licence number and the record of each line. It says whether it kept it.
fn scan(
    zip: &mut ZipArchive<impl Read + Seek>,
    names: &[String],
    table: &str,
    mut keep: impl FnMut(u32, &Record) -> Option<()>,
) -> Result<(), String> {
    let is_table = |name: &String| {
        name.rsplit('/')
            .next()
            .is_some_and(|name| name.eq_ignore_ascii_case(&format!("{table}.dat")))
    };
    let entry = names
        .iter()
        .position(is_table)
        .ok_or_else(|| format!("The FCC register lacks its table {table}.dat"))?;
    let file = zip.by_index(entry).map_err(damaged)?;
    let what = format!("Unpacked, {table}.dat");
    limits::require_size(&what, file.size(), limits::UNPACKED_REGISTER_BYTES)?;
    let (mut reader, mut line, mut size, mut kept) =
        (BufReader::with_capacity(1 << 16, file), Vec::new(), 0, 0);
    loop {
        line.clear();
        let length = reader
            .by_ref()
            .take(LONGEST_LINE_BYTES)
            .read_until(b'\n', &mut line)
            .map_err(damaged)? as u64;
        size += length;
        limits::require_size(&what, size, limits::UNPACKED_REGISTER_BYTES)?;
        if length == 0 {
            return Ok(());
        }
        if length == LONGEST_LINE_BYTES || kept > MOST_KEPT_ROWS {
            return Err(format!(
                "{table}.dat has a line over {LONGEST_LINE_BYTES} bytes, or over {MOST_KEPT_ROWS} rows to keep"
            ));
        }
        let text = str::from_utf8(&line)
            .map_or_else(|_| encoding_rs::WINDOWS_1252.decode(&line).0, Into::into);
        let record = Record(text.split('|').collect());
        if let (true, Some(licence)) = (record.text(1) == table, record.id(2)) {
            kept += usize::from(keep(licence, &record).is_some());
        }
    }
}

fn higher(held: Option<f64>, given: Option<f64>) -> Option<f64> {
    held.into_iter().chain(given).reduce(f64::max)
}

fn read_licences(
    zip: &mut ZipArchive<impl Read + Seek>,
    names: &[String],
    builder: &mut Builder,
) -> Result<BTreeMap<u32, Licence>, String> {
    let mut licences: BTreeMap<u32, Licence> = BTreeMap::new();
    let mut out_of_band = 0;
    scan(zip, names, "FR", |licence, record| {
        let freq_mhz = record.within(11, ALL_BANDS_MHZ);
        out_of_band += usize::from(freq_mhz.is_none());
        let key = ((record.id(7)?, record.id(8)?), freq_mhz?.to_bits());
        // A carrier repeats, once for each modulation.
        let carriers = &mut licences.entry(licence).or_default().carriers;
        let is_new = !carriers.contains_key(&key);
        let (eirp_dbm, _) = carriers.entry(key).or_default();
        *eirp_dbm = higher(*eirp_dbm, record.within(21, -100.0..=200.0));
        is_new.then_some(())
    })?;
    builder
        .notices
        .push(format!("Frequency records {OUT_OF_BAND} were passed over: {out_of_band}."));
    scan(zip, names, "HD", |licence, record| {
        licences.get_mut(&licence).map(|licence| licence.is_active = record.text(6) == "A")
    })?;
    scan(zip, names, "EM", |licence, record| {
        let freq_mhz = record.within(8, ALL_BANDS_MHZ)?;
        let key = ((record.id(6)?, record.id(7)?), freq_mhz.to_bits());
        let possible_mhz = bandwidth_mhz(Band::of(freq_mhz)?);
        let (_, width_mhz) = licences.get_mut(&licence)?.carriers.get_mut(&key)?;
        *width_mhz = higher(
            *width_mhz,
            emission_width_mhz(record.text(10))
                .filter(|width_mhz| possible_mhz.contains(width_mhz)),
        );
        None
    })?;
    scan(zip, names, "LO", |licence, record| {
        let locations = &mut licences.get_mut(&licence)?.locations;
        let place =
            LatLon::new(record.angle_deg(20, LATITUDE_DEG)?, record.angle_deg(24, LONGITUDE_DEG)?);
        let name = Some(record.text(43).to_owned()).filter(|name| !name.is_empty());
        locations.insert(
            record.id(9)?,
            RowEnd {
                name,
                place,
                ground_m: record.within(19, GROUND_M),
                height_m: None,
                gain_dbi: None,
                loss_db: 0.0,
                dish: None,
            },
        );
        Some(())
    })?;
    scan(zip, names, "AN", |licence, record| {
        licences.get_mut(&licence)?.antennas.push(Antenna {
            id: (record.id(8)?, record.id(7)?),
            path: record.id(33),
            height_m: record.within(12, HEIGHT_M),
            gain_dbi: record.within(18, GAIN_DBI),
            line_loss_db: record.within(34, FEEDER_LOSS_DB),
            polarization: [("H", Polarization::H), ("V", Polarization::V)]
                .into_iter()
                .find(|(letter, _)| *letter == record.text(16))
                .map(|found| found.1),
        });
        Some(())
    })?;
    scan(zip, names, "PA", |licence, record| {
        licences.get_mut(&licence)?.paths.push((
            record.id(7)?,
            (record.id(8)?, record.id(9)?),
            (record.id(10)?, record.id(11)?),
        ));
        Some(())
    })?;
    Ok(licences)
}

impl Licence {
    fn end(&self, path: u32, id: AntennaId) -> Option<(RowEnd, Option<Polarization>)> {
        let antenna = self
            .antennas
            .iter()
            .filter(|antenna| antenna.id == id)
            .min_by_key(|antenna| antenna.path != Some(path));
        let (height_m, gain_dbi, polarization) = antenna.map_or((None, None, None), |antenna| {
            (antenna.height_m, antenna.gain_dbi, antenna.polarization)
        });
        let loss_db = antenna.and_then(|antenna| antenna.line_loss_db).unwrap_or(0.0);
        Some((
            RowEnd { height_m, gain_dbi, loss_db, ..self.locations.get(&id.0)?.clone() },
            polarization,
        ))
    }
}

pub(crate) fn from_uls(
    zip: &mut ZipArchive<impl Read + Seek>,
    names: &[String],
    options: &ImportOptions,
) -> Result<Import, Faults> {
    let mut builder = Builder::new(options);
    let mut links: Vec<(String, RowEnd, RowEnd, RowRadio)> = Vec::new();
    let mut seen: BTreeMap<([u64; 5], Option<Polarization>), usize> = BTreeMap::new();
    for (number, licence) in read_licences(zip, names, &mut builder)? {
        for &(path, tx_id, rx_id) in &licence.paths {
            for (&(_, freq_bits), &(eirp_dbm, bandwidth_mhz)) in
                licence.carriers.range((tx_id, 0)..=(tx_id, u64::MAX))
            {
                let freq_mhz = f64::from_bits(freq_bits);
                let place = format!("licence {number} path {path} at {freq_mhz} MHz");
                let (Some((tx, polarization)), Some((rx, _)), true) =
                    (licence.end(path, tx_id), licence.end(path, rx_id), licence.is_active)
                else {
                    builder.leave_out(
                        &place,
                        if licence.is_active {
                            "with no coordinates at one end"
                        } else {
                            "as not active"
                        },
                    );
                    continue;
                };
                let eirp_dbw = eirp_dbm.map(|eirp_dbm| eirp_dbm - 30.0);
                let radio = RowRadio {
                    eirp_dbw,
                    freq_mhz: Some(freq_mhz),
                    bandwidth_mhz,
                    polarization,
                    ..RowRadio::default()
                };
                // Nobody can mend a regulator's file, so its slips are left out and do not stop the import.
                if link_problem(
                    &tx,
                    &rx,
                    &radio,
                    eirp_dbw.map(|eirp_dbw| eirp_dbw - tx.gain_dbi.unwrap_or(defaults::GAIN_DBI)),
                )
                .is_some()
                {
                    builder.leave_out(&place, "as no real hop has that length or power");
                    continue;
                }
                let key = [
                    tx.place.lat_deg,
                    tx.place.lon_deg,
                    rx.place.lat_deg,
                    rx.place.lon_deg,
                    freq_mhz,
                ]
                .map(f64::to_bits);
                // The two polarisations of one channel are two links.
                let key = (key, polarization);
                match seen.get(&key) {
                    Some(&first) => {
                        let held = &mut links[first].3;
                        (held.eirp_dbw, held.bandwidth_mhz) = (
                            higher(held.eirp_dbw, eirp_dbw),
                            higher(held.bandwidth_mhz, bandwidth_mhz),
                        );
                        builder.remark(&place, "One path, frequency and polarisation is licensed again, and makes one link with the highest EIRP and the widest emission");
                    }
                    None if builder.is_in_area(&[&tx, &rx]) => {
                        seen.insert(key, links.len());
                        links.push((place, tx, rx, radio));
                    }
                    None => builder.leave_out(&place, "outside the area"),
                }
            }
        }
    }
    links.iter().for_each(|(place, tx, rx, radio)| builder.link(place, tx, rx, *radio));
    Ok(builder.finish("an FCC ULS register"))
}
