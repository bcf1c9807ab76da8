//! The FCC's Universal Licensing System: a zip of tables with `|` between the fields.
//!
//! Each table is streamed once. The frequencies go first, and only the licences that have one in
//! Skyhop's bands are kept from the others.

use super::account::Import;
use super::builder::build;
use super::findings::{Findings, OUT_OF_BAND};
use super::options::ImportOptions;
use super::record::{Labels, LinkRecord, Radio, Terminal};
use super::value::number::emission_width_mhz;
use super::value::unit::tidy;
use crate::error::{ReadError, TableError};
use crate::limits;
use crate::unzip::damaged;
use skyhop_planner::Band;
use skyhop_planner::limits::{
    ALL_BANDS_MHZ, FEEDER_LOSS_DB, GAIN_DBI, GROUND_M, HEIGHT_M, LATITUDE_DEG, LONGITUDE_DEG,
    bandwidth_mhz,
};
use skyhop_planner::network::Polarization;
use skyhop_propagation::geometry::LatLon;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Seek};
use std::ops::RangeInclusive;
use zip::ZipArchive;

/// A location number and an antenna number.
type AntennaId = (u32, u32);

#[derive(Default)]
struct Licence {
    is_active: bool,
    call_sign: String,
    /// By the frequency's bits: the highest EIRP in dBm and the widest emission in MHz.
    carriers: BTreeMap<(AntennaId, u64), (Option<f64>, Option<f64>)>,
    locations: BTreeMap<u32, Terminal>,
    antennas: Vec<Antenna>,
    paths: Vec<Path>,
}

struct Path {
    number: u32,
    tx: AntennaId,
    rx: AntennaId,
    /// It bends at a reflector or at two dishes back to back.
    has_passive_repeater: bool,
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
) -> Result<(), ReadError> {
    let is_table = |name: &String| {
        name.rsplit('/')
            .next()
            .is_some_and(|name| name.eq_ignore_ascii_case(&format!("{table}.dat")))
    };
    let entry = names
        .iter()
        .position(is_table)
        .ok_or_else(|| TableError::RegisterLacksTable { table: table.into() })?;
    let file = zip.by_index(entry).map_err(damaged)?;
    let what = format!("Unpacked, {table}.dat");
    crate::error::require_size(&what, file.size(), limits::UNPACKED_REGISTER_BYTES)?;
    let (mut reader, mut line, mut size, mut kept) =
        (BufReader::with_capacity(1 << 16, file), Vec::new(), 0, 0);
    loop {
        line.clear();
        let length = reader
            .by_ref()
            .take(limits::REGISTER_LINE_BYTES)
            .read_until(b'\n', &mut line)
            .map_err(damaged)? as u64;
        size += length;
        crate::error::require_size(&what, size, limits::UNPACKED_REGISTER_BYTES)?;
        if length == 0 {
            return Ok(());
        }
        if length == limits::REGISTER_LINE_BYTES || kept > limits::REGISTER_ROWS {
            return Err(TableError::RegisterTooLarge { table: table.into() }.into());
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
    findings: &mut Findings,
) -> Result<BTreeMap<u32, Licence>, ReadError> {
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
    findings
        .notices
        .push(format!("Frequency records {OUT_OF_BAND} were passed over: {out_of_band}."));
    scan(zip, names, "HD", |licence, record| {
        let licence = licences.get_mut(&licence)?;
        licence.is_active = record.text(6) == "A";
        licence.call_sign = record.text(5).into();
        Some(())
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
        let ground_m = record.within(19, GROUND_M);
        locations.insert(record.id(9)?, Terminal { name, ground_m, ..Terminal::at(place) });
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
        licences.get_mut(&licence)?.paths.push(Path {
            number: record.id(7)?,
            tx: (record.id(8)?, record.id(9)?),
            rx: (record.id(10)?, record.id(11)?),
            has_passive_repeater: record.text(14) == "Y",
        });
        Some(())
    })?;
    Ok(licences)
}

impl Licence {
    fn end(&self, path: u32, id: AntennaId) -> Option<(Terminal, Option<Polarization>)> {
        let antennas = self.antennas.iter().filter(|antenna| antenna.id == id);
        let antenna = antennas.min_by_key(|antenna| antenna.path != Some(path));
        let loss_db = antenna.and_then(|own| own.line_loss_db).unwrap_or(0.0);
        let terminal = Terminal {
            height_m: antenna.and_then(|own| own.height_m),
            gain_dbi: antenna.and_then(|own| own.gain_dbi),
            sending_loss_db: loss_db,
            receiving_loss_db: loss_db,
            ..self.locations.get(&id.0)?.clone()
        };
        Some((terminal, antenna.and_then(|own| own.polarization)))
    }

    /// It fails with the reason to leave the carrier out. Nobody can mend a regulator's file, so its
    /// slips do not stop the import.
    fn link(&self, label: &str, path: &Path, radio: Radio) -> Result<LinkRecord, &'static str> {
        if !self.is_active {
            return Err("as not active");
        }
        if path.has_passive_repeater {
            return Err("as a path over a passive repeater");
        }
        let ends = self.end(path.number, path.tx).zip(self.end(path.number, path.rx));
        let ((tx, polarization), (rx, _)) = ends.ok_or("with no coordinates at one end")?;
        let call_sign = Some(self.call_sign.clone()).filter(|own| !own.is_empty());
        let link_id =
            call_sign.as_ref().map(|call_sign| format!("{call_sign} path {}", path.number));
        let link = LinkRecord {
            labels: Labels { link_id, ..Labels::default() },
            own_columns: call_sign.map(|own| ("Call sign".into(), own)).into_iter().collect(),
            ..LinkRecord::new(label.to_owned().into(), [&tx, &rx], Radio { polarization, ..radio })
        };
        link.problem().map_or(Ok(link), |_| Err("as no real hop has that length or power"))
    }

    /// Each carrier of each path, with its label.
    fn carriers(&self, number: u32) -> impl Iterator<Item = (String, &Path, Radio)> {
        self.paths.iter().flat_map(move |path| {
            let carriers = self.carriers.range((path.tx, 0)..=(path.tx, u64::MAX));
            carriers.map(move |(&(_, freq_bits), &(eirp_dbm, bandwidth_mhz))| {
                let freq_mhz = f64::from_bits(freq_bits);
                let eirp_dbw = eirp_dbm.map(|eirp_dbm| eirp_dbm - 30.0);
                let radio =
                    Radio { eirp_dbw, freq_mhz: Some(freq_mhz), bandwidth_mhz, ..Radio::default() };
                (format!("licence {number} path {} at {freq_mhz} MHz", path.number), path, radio)
            })
        })
    }
}

pub(crate) fn from_uls(
    zip: &mut ZipArchive<impl Read + Seek>,
    names: &[String],
    options: &ImportOptions,
) -> Result<Import, ReadError> {
    let mut findings = Findings::new(options.skip_bad_rows);
    let mut links: Vec<LinkRecord> = Vec::new();
    let mut seen = BTreeMap::new();
    for (number, licence) in read_licences(zip, names, &mut findings)? {
        for (label, path, radio) in licence.carriers(number) {
            let is_in_area = |link: &LinkRecord| options.covers(&[link.tx.place, link.rx.place]);
            let link = licence
                .link(&label, path, radio.clone())
                .and_then(|link| Some(link).filter(is_in_area).ok_or("outside the area"));
            let Ok(link) = link.inspect_err(|reason| findings.leave_out(&label, reason)) else {
                continue;
            };
            // The two polarisations of one channel are two links.
            let key = (link.path(), radio.freq_mhz.map(f64::to_bits), link.radio.polarization);
            let first = *seen.entry(key).or_insert(links.len());
            match links.get_mut(first) {
                Some(held) => {
                    held.radio.eirp_dbw = higher(held.radio.eirp_dbw, radio.eirp_dbw);
                    held.radio.bandwidth_mhz =
                        higher(held.radio.bandwidth_mhz, radio.bandwidth_mhz);
                    findings.remark(
                        &label,
                        "One path, frequency and polarisation is licensed again, and makes one \
                         link with the highest EIRP and the widest emission",
                    );
                }
                None => links.push(link),
            }
        }
    }
    Ok(build(links.into_iter().map(Into::into).collect(), "an FCC ULS register", options, findings))
}
