//! Antenna pattern envelopes in the NSMA format (WG16.99.050), as vendors publish them.
//!
//! Skyhop's patterns are symmetric about the axis, so the envelope is the highest of the azimuth
//! cuts, over both sides and both polarisations.

use skyhop_planner::VendorAntenna;
use skyhop_propagation::envelope::Envelope;
use skyhop_propagation::geometry::wrap_deg;

const DIPOLE_GAIN_DBI: f64 = 2.15;

#[derive(Default)]
struct Cut {
    is_azimuth: bool,
    is_cross_polar: bool,
    stated_points: Option<usize>,
    /// Angles within ±180°.
    points: Vec<(f64, f64)>,
}

pub(crate) fn is_nsma(text: &str) -> bool {
    text.lines().take(200).any(|line| {
        ["PATCUT:", "REVNUM:", "ANTMAN:"]
            .iter()
            .any(|key| line.trim_start().to_ascii_uppercase().starts_with(key))
    })
}

pub(crate) fn read(text: &str) -> Result<VendorAntenna, String> {
    let (mut maker, mut model, mut units, mut gain) =
        (String::new(), String::new(), String::from("DBI/DBR"), None);
    let mut cuts: Vec<Cut> = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let line = line.split('!').next().unwrap_or_default().trim();
        let number = |text: &str| {
            let value = text
                .trim()
                .replace('−', "-")
                .replace(',', ".")
                .parse()
                .ok()
                .filter(|value: &f64| value.is_finite());
            value.ok_or_else(|| {
                format!(
                    "Line {} of the antenna file has \"{}\"; expected a number",
                    index + 1,
                    text.trim()
                )
            })
        };
        if let Some((key, value)) = line.split_once(':') {
            let value = value.trim_matches([',', ';', ' ', '\t']);
            let upper = value.to_ascii_uppercase();
            match (key.trim().to_ascii_uppercase().as_str(), cuts.last_mut()) {
                ("ANTMAN", _) => maker = value.into(),
                ("MODNUM", _) => model = value.into(),
                ("GUNITS", _) => units = upper.replace(' ', ""),
                ("MDGAIN", _) => gain = Some(number(value)?),
                ("PATCUT", _) => cuts.push(Cut {
                    is_azimuth: matches!(upper.as_str(), "AZ" | "H"),
                    ..Cut::default()
                }),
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
            let angle_deg = if angle_deg.abs() > 180.0 { wrap_deg(angle_deg) } else { angle_deg };
            cut.points.push((angle_deg, number(fields.next().unwrap_or_default())?));
        }
    }

    if let Some(cut) =
        cuts.iter().find(|cut| cut.stated_points.is_some_and(|stated| stated != cut.points.len()))
    {
        return Err(format!(
            "A cut of the antenna file has {} points, not the number that its NUPOIN line states",
            cut.points.len()
        ));
    }
    let gain = gain.ok_or("The antenna file has no MDGAIN line")?;
    let (gain_dbi, peak) = match units.as_str() {
        "DBI/DBR" => (gain, 0.0),
        "DBD/DBR" => (gain + DIPOLE_GAIN_DBI, 0.0),
        "DBI/DBI" => (gain, gain),
        "DBD/DBD" => (gain + DIPOLE_GAIN_DBI, gain),
        _ => {
            return Err(format!(
                "The antenna file's GUNITS is {units}; expected DBI/DBR, DBD/DBR, DBI/DBI or DBD/DBD"
            ));
        }
    };
    let envelope = |is_cross_polar: bool| {
        highest(
            cuts.iter().filter(|cut| cut.is_azimuth && cut.is_cross_polar == is_cross_polar),
            peak,
        )
    };
    let co_polar = envelope(false)?
        .ok_or("The antenna file has no co-polar azimuth cut (PATCUT AZ with POLARI H/H or V/V)")?;
    let name = format!("{maker} {model}").trim().to_owned();
    Ok(VendorAntenna {
        model: if name.is_empty() { "Vendor antenna".into() } else { name },
        gain_dbi,
        co_polar,
        cross_polar: envelope(true)?,
    })
}

/// The highest level of any cut on either side, just before and just after each tabulated angle.
fn highest<'a>(cuts: impl Iterator<Item = &'a Cut>, peak: f64) -> Result<Option<Envelope>, String> {
    const MOST_POINTS: usize = 20_000;
    let invalid = |error| format!("The antenna file is no envelope: {error}");
    let mut sides = Vec::new();
    for (cut, sign) in cuts.take(40).flat_map(|cut| [(cut, 1.0), (cut, -1.0)]) {
        // A cut from 0° to 360° states the back once, for both of its sides.
        let has = |is_wanted: fn(f64) -> bool| {
            cut.points.iter().any(|(angle_deg, _)| is_wanted(angle_deg * sign))
        };
        let borrows_back = has(|phi_deg| phi_deg > 0.0) && !has(|phi_deg| phi_deg == 180.0);
        let side = cut.points.iter().filter(|(angle_deg, _)| {
            angle_deg * sign >= 0.0 || borrows_back && angle_deg.abs() == 180.0
        });
        let mut points: Vec<(f64, f64)> =
            side.map(|&(angle_deg, level)| (angle_deg.abs(), (level - peak).max(-150.0))).collect();
        if sign < 0.0 {
            points.reverse();
        }
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        if points.len() > 1 {
            sides.push(Envelope::try_from(points).map_err(invalid)?);
        }
    }
    let mut angles_deg: Vec<f64> =
        sides.iter().flat_map(|side| side.points()).map(|point| point.0).collect();
    angles_deg.sort_by(f64::total_cmp);
    angles_deg.dedup();
    if angles_deg.len() > MOST_POINTS {
        return Err(format!("The antenna file has more than {MOST_POINTS} angles"));
    }
    let level = |phi_deg: f64| {
        (sides.iter().map(|side| side.level(phi_deg).0).fold(f64::MIN, f64::max) * 1e3).round()
            / 1e3
    };
    let mut points: Vec<_> = angles_deg
        .iter()
        .flat_map(|&phi_deg| [(phi_deg, level(phi_deg)), (phi_deg, level(phi_deg + 1e-9))])
        .collect();
    points.dedup();
    (!points.is_empty()).then(|| Envelope::try_from(points).map_err(invalid)).transpose()
}
