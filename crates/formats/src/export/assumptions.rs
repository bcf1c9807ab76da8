//! The models that a plan's figures rest on.

use super::table::{Cell, Table};
use crate::terrain::TileSet;
use skyhop_planner::Model;
use skyhop_planner::settings::{Diffraction, GasMethod, MaskClass, Pattern};
use skyhop_planner::wording::listed;

/// Fetched terrain is named by its source, since its address may hold a key.
fn credited(name: &str) -> String {
    name.parse::<TileSet>().map_or_else(|_| name.into(), |tiles| tiles.credit())
}

pub(super) fn models(model: &Model) -> Table {
    let scenario = &model.scenario;
    let settings = &scenario.settings;
    let pattern: String = match settings.pattern {
        Pattern::F1245 => "ITU-R F.1245-2, and F.1245-3 at E-band".into(),
        Pattern::F699 => "ITU-R F.699, 1–70 GHz, and F.699-9 at E-band".into(),
        Pattern::Etsi2 => "ETSI EN 302 217-4, class 2".into(),
        Pattern::Etsi3 => "ETSI EN 302 217-4, class 3".into(),
        Pattern::Etsi4 => "ETSI EN 302 217-4, class 4".into(),
        Pattern::Vendor => format!(
            "NSMA envelopes: {}",
            listed(scenario.antennas.iter().map(|antenna| &antenna.model))
        ),
    };
    let has_own_patterns =
        scenario.equipment.antennas.iter().any(|antenna| antenna.pattern.is_some());
    let pattern = pattern
        + if has_own_patterns { ", but where the table of antennas names another" } else { "" };
    let diffraction = match settings.diffraction {
        Diffraction::Bullington => "ITU-R P.526-13 §4.5.1, Bullington",
        Diffraction::DeltaBullington => "ITU-R P.526-13 §4.5.2, delta-Bullington",
        Diffraction::None => "not counted",
    };
    let gases = match settings.gas_method {
        GasMethod::ClosedForm => "ITU-R P.676-10 Annex 2, and P.676-12 Annex 1 above 54 GHz",
        _ => "ITU-R P.676-12 Annex 1, line by line; P.676-10 Annex 2 towards the satellite",
    };
    let neighbours = match settings.mask {
        MaskClass::None => "only where they overlap".into(),
        mask => {
            format!("ETSI EN 302 217-2 mask of class {}, into a raised-cosine filter", mask.name())
        }
    };
    let rasters = model.terrain().rasters();
    let terrain = if rasters.is_empty() {
        "none: a straight line between ground heights".into()
    } else {
        listed(rasters.iter().map(|raster| credited(raster.name())))
    };
    let when = |is_on: bool, edition: &'static str| if is_on { edition } else { "not counted" };
    let rows = [
        ["Geometry", "WGS84, straight rays"],
        ["Link antennas", &pattern],
        ["Dishes", "ITU-R S.465-6, with APEREC026V01 in the main lobe"],
        ["Satellite beam", "Bessel spot beam"],
        ["Free space", "ITU-R P.525"],
        ["Diffraction", diffraction],
        ["Terrain", &terrain],
        ["Gases", when(settings.gas, gases)],
        ["Neighbouring channels", &neighbours],
        ["Rain and multipath", when(settings.fading, "ITU-R P.838-3, P.530-17 and P.618-13")],
        ["Dish modems", "ETSI EN 302 307-1 (DVB-S2) and -2 (S2X)"],
    ];
    Table::new(
        "Models",
        ["Subject", "Model and edition"],
        rows.map(|row| row.map(Cell::text).into()),
    )
}
