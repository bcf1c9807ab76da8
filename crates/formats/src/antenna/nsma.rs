//! Antenna pattern envelopes in the NSMA format (WG16.99.050), as vendors publish them.

use super::cut::{Cut, highest, in_mhz, number};
use crate::error::AntennaError;
use crate::import::DIPOLE_GAIN_DBI;
use skyhop_planner::VendorAntenna;

pub(super) fn is_nsma(text: &str) -> bool {
    text.lines().take(200).any(|line| {
        ["PATCUT:", "REVNUM:", "ANTMAN:"]
            .iter()
            .any(|key| line.trim_start().to_ascii_uppercase().starts_with(key))
    })
}

pub(super) fn read(text: &str) -> Result<VendorAntenna, AntennaError> {
    let mut maker = String::new();
    let mut model = String::new();
    let mut units = String::from("DBI/DBR");
    let mut gain = None;
    let mut range_mhz = [None, None];
    let mut cuts: Vec<Cut> = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let line = line.split('!').next().unwrap_or_default().trim();
        let number = |text: &str| number(text, index);
        if let Some((key, value)) = line.split_once(':') {
            let value = value.trim_matches([',', ';', ' ', '\t']);
            let upper = value.to_ascii_uppercase();
            match (key.trim().to_ascii_uppercase().as_str(), cuts.last_mut()) {
                ("ANTMAN", _) => maker = value.into(),
                ("MODNUM", _) => model = value.into(),
                ("GUNITS", _) => units = upper.replace(' ', ""),
                ("MDGAIN", _) => gain = Some(number(without_tolerance(value))?),
                ("LOWFRQ", _) if !value.is_empty() => range_mhz[0] = Some(in_mhz(number(value)?)),
                ("HGHFRQ", _) if !value.is_empty() => range_mhz[1] = Some(in_mhz(number(value)?)),
                ("PATCUT", _) => cuts.push(Cut::new(matches!(upper.as_str(), "AZ" | "H"))),
                ("POLARI", Some(cut)) => {
                    cut.is_cross_polar =
                        upper.split_once('/').is_some_and(|(a, b)| a.trim() != b.trim())
                }
                ("NUPOIN", Some(cut)) => cut.stated_points = Some(number(value)? as usize),
                _ => {}
            }
        } else if let (Some(cut), false) = (cuts.last_mut(), line.is_empty()) {
            // Where semicolons part the fields, a comma is a decimal sign.
            let separator = if line.contains(';') { ';' } else { ',' };
            let mut fields = line.split([separator, '\t', ' ']).filter(|field| !field.is_empty());
            let angle_deg = number(fields.next().unwrap_or_default())?;
            cut.add(angle_deg, number(fields.next().unwrap_or_default())?);
        }
    }

    cuts.iter().try_for_each(Cut::check_count)?;
    let gain = gain.ok_or(AntennaError::Missing("MDGAIN line"))?;
    let (gain_dbi, peak) = match units.as_str() {
        "DBI/DBR" => (gain, 0.0),
        "DBD/DBR" => (gain + DIPOLE_GAIN_DBI, 0.0),
        "DBI/DBI" => (gain, gain),
        "DBD/DBD" => (gain + DIPOLE_GAIN_DBI, gain),
        _ => return Err(AntennaError::Units { text: units }),
    };
    let envelope = |is_cross_polar: bool| {
        highest(
            cuts.iter().filter(|cut| cut.is_azimuth && cut.is_cross_polar == is_cross_polar),
            peak,
        )
    };
    let co_polar = envelope(false)?
        .ok_or(AntennaError::Missing("co-polar azimuth cut (PATCUT AZ with POLARI H/H or V/V)"))?;
    let co_polar = match range_mhz {
        [None, None] => co_polar,
        [low_mhz, high_mhz] => co_polar.measured_over(
            [low_mhz.or(high_mhz), high_mhz.or(low_mhz)].map(Option::unwrap_or_default),
        ),
    };
    let name = format!("{maker} {model}").trim().to_owned();
    Ok(VendorAntenna {
        model: if name.is_empty() { "Vendor antenna".into() } else { name },
        gain_dbi,
        co_polar,
        cross_polar: envelope(true)?,
    })
}

/// "38.7,0.5" is a gain and its tolerance, but in "38,7" the comma is a decimal sign.
fn without_tolerance(gain: &str) -> &str {
    let marks: &[char] = if gain.contains('.') && !gain.contains(';') {
        &[',', ' ', '±', '+']
    } else {
        &[';', ' ', '±', '+']
    };
    gain.split(marks).find(|part| !part.is_empty()).unwrap_or(gain)
}
