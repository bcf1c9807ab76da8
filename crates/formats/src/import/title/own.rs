//! The titles that Skyhop writes, so that it knows its own files.

use super::menu::meaning_names;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// Figures that are worked out again, and never read back: of tables and GeoJSON, and then of KML.
const RESULTS: &str = "sinr_db|rate_mbps|length_km|azimuth_deg|eirp_dbm|modulation|fade_margin_db|availability_pct|\
    shannon_mbps|modem_mbps|i_over_n_db|degradation_db|rain_001_db|availability_validity|outage_min_year|dish_sinr_db|required_sinr_db|storm_fade_db|availability_basis|\
    level_dbm|target_mbps|rain_mm_h|rain_source|\
    SINR (dB)|I/N (dB)|Shannon (Mbit/s)|Modem (Mbit/s)|Modulation|Fade margin (dB)|Rain 0.01 % (dB)|Availability (%)|Outage (min/year)";
/// What GeoJSON and KML call the ends and the carrier.
const ON_MAPS: [&str; 5] = ["from", "to", "Carrier (MHz)", "Width (MHz)", "Pol."];

pub(crate) fn is_result(title: &str) -> bool {
    RESULTS.split('|').any(|own| own == title)
}

pub(crate) fn is_own_title(title: &str) -> bool {
    static NAMES: LazyLock<BTreeSet<String>> =
        LazyLock::new(|| meaning_names().into_iter().flat_map(|(_, names)| names).collect());
    NAMES.contains(title) || ON_MAPS.contains(&title)
}

/// Whether Skyhop wrote a table with these titles.
pub(crate) fn is_own_file(titles: &[String]) -> bool {
    let has = |wanted: &str| titles.iter().any(|title| title == wanted);
    has("sinr_db") && has("rate_mbps")
        || has("SINR (dB)") && has("Modem (Mbit/s)")
        || has("dish_sinr_db")
}

/// The title under which a user's column is written. It never passes for one of Skyhop's own.
pub(crate) fn exported_title(title: &str) -> String {
    if is_result(title) || is_own_title(title) { format!("{title} (file)") } else { title.into() }
}
