//! Patterns in the Planet (MSI) format: a line for each angle, with the loss against the peak.

use super::cut::{Cut, highest, in_mhz, number};
use crate::error::AntennaError;
use crate::import::DIPOLE_GAIN_DBI;
use skyhop_planner::VendorAntenna;

pub(super) fn is_planet(text: &str) -> bool {
    let starts_cut = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        matches!(words[..], [key, count] if key.eq_ignore_ascii_case("HORIZONTAL") && count.parse::<u32>().is_ok())
    };
    text.split(['\n', '\r']).take(1_000).any(starts_cut)
}

pub(super) fn read(text: &str) -> Result<VendorAntenna, AntennaError> {
    let mut names = ["", ""];
    let mut gain_dbi = None;
    let mut freq_mhz = None;
    let mut cuts: Vec<Cut> = Vec::new();
    let text = text.replace("\r\n", "\n");
    for (index, line) in text.split(['\n', '\r']).enumerate() {
        let Some((key, value)) = line.trim().split_once([' ', '\t']) else { continue };
        let first_number = || {
            number(
                value.trim().split([' ', '\t', 'd', 'D', 'M', 'G']).next().unwrap_or_default(),
                index,
            )
        };
        match (key.to_ascii_uppercase().as_str(), cuts.last_mut()) {
            ("MAKE", _) => names[0] = value.trim(),
            ("NAME", _) => names[1] = value.trim(),
            ("FREQUENCY", _) => freq_mhz = first_number().ok().map(in_mhz),
            // The format's own unit is dBd.
            ("GAIN", _) if value.to_ascii_lowercase().contains("dbi") => {
                gain_dbi = Some(first_number()?)
            }
            ("GAIN", _) => gain_dbi = Some(first_number()? + DIPOLE_GAIN_DBI),
            (plane @ ("HORIZONTAL" | "VERTICAL"), _) => {
                let mut cut = Cut::new(plane == "HORIZONTAL");
                cut.stated_points = Some(first_number()? as usize);
                cuts.push(cut);
            }
            (_, Some(cut)) if !key.starts_with(char::is_alphabetic) => {
                cut.add(number(key, index)?, -number(value, index)?.abs())
            }
            _ => {}
        }
    }
    cuts.retain(|cut| cut.is_azimuth);
    cuts.iter().try_for_each(Cut::check_count)?;
    let envelope = highest(cuts.iter(), 0.0)?.ok_or(AntennaError::Missing("HORIZONTAL cut"))?;
    Ok(VendorAntenna {
        model: Some(names.join(" ").trim().to_owned())
            .filter(|name| !name.is_empty())
            .unwrap_or("Vendor antenna".into()),
        gain_dbi: gain_dbi.ok_or(AntennaError::Missing("GAIN line"))?,
        co_polar: match freq_mhz {
            Some(freq_mhz) => envelope.measured_over([freq_mhz; 2]),
            None => envelope,
        },
        cross_polar: None,
    })
}
