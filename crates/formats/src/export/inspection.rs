//! The tables behind one receiver's figures, for the inspector and the hop sheets.

use super::availability::availability_cells;
use super::table::{Cell, Table};
use skyhop_planner::score::{Inspection, Reception};
use skyhop_planner::{Scenario, Score};

/// A receiver's budget, line by line.
pub fn budget(scenario: &Scenario, score: &Score, inspection: &Inspection) -> Table {
    let budget = &inspection.budget;
    let reception = score.of_receiver(inspection.receiver);
    let figure = |read: fn(&Reception) -> Option<f64>| reception.and_then(read);
    let link = scenario.network.links.get(inspection.receiver);
    let tx_loss_db = link.map(|own| own.tx_loss_db).filter(|&loss_db| loss_db > 0.0);
    let rx_loss_db = link.map(|own| own.rx_loss_db).filter(|&loss_db| loss_db > 0.0);
    let lines = [
        ("Distance", Some(budget.distance_km), "km"),
        ("Azimuth from true north", Some(inspection.azimuth_deg), "°"),
        ("Elevation", Some(inspection.elevation_deg), "°"),
        ("Transmit power", Some(budget.power_dbw + tx_loss_db.unwrap_or(0.0)), "dBW"),
        ("− Transmitting feeder", tx_loss_db, "dB"),
        ("+ Transmitting gain", Some(budget.tx_gain_dbi), "dBi"),
        ("− Free space", Some(budget.free_space_db), "dB"),
        ("− Diffraction", Some(budget.diffraction_db), "dB"),
        ("− Gases", scenario.settings.gas.then_some(budget.gas_db), "dB"),
        ("+ Receiving gain", Some(budget.rx_gain_dbi + rx_loss_db.unwrap_or(0.0)), "dBi"),
        ("− Receiving feeder", rx_loss_db, "dB"),
        ("= Received", Some(budget.received().0), "dBW"),
        ("Thermal noise", Some(budget.noise_dbw), "dBW"),
        ("The satellite's other beams", budget.co_channel_dbw, "dBW"),
        (
            "Terrestrial interference",
            figure(|own| own.i_over_n_db).map(|level_db| level_db + budget.noise_dbw),
            "dBW",
        ),
        ("SINR", figure(|own| Some(own.sinr_db)), "dB"),
        ("Its floor", score.service(inspection.receiver).map(|own| own.required_sinr_db), "dB"),
        ("Shannon rate", figure(|own| Some(own.shannon_mbps)), "Mbit/s"),
        ("Modem rate", figure(|own| Some(own.modem_mbps)), "Mbit/s"),
        ("Fade margin", figure(|own| Some(own.fading?.margin_db)), "dB"),
        ("Rain, 0.01 % of the year", figure(|own| Some(own.fading?.rain_001_db)), "dB"),
    ];
    let rows = lines.into_iter().filter_map(|(name, value, unit)| {
        Some(vec![Cell::text(name), Cell::rounded(value?, 2), Cell::text(unit)])
    });
    Table::new("Budget", ["Line", "Value", "Unit"], rows)
}

/// A row for each of its strongest interferers.
pub fn interferers(scenario: &Scenario, score: &Score, inspection: &Inspection) -> Table {
    let network = &scenario.network;
    let rows = inspection
        .interferers
        .iter()
        .filter(|source| source.link < network.links.len())
        .map(|source| {
            let angles = format!("{:.0}°, {:.0}°", source.off_axis_deg[0], source.off_axis_deg[1]);
            let theirs = score.links.get(source.link).and_then(Option::as_ref);
            let carriers = theirs
                .zip(score.of_receiver(inspection.receiver))
                .map(|(a, b)| (a.carrier, b.carrier));
            vec![
                Cell::Text(network.link_name(source.link)),
                Cell::rounded(source.i_over_n_db, 1),
                Cell::rounded(carriers.map(|(theirs, own)| theirs.freq_mhz - own.freq_mhz), 1),
                Cell::rounded(
                    carriers.map(|(theirs, own)| scenario.rejection_db(&theirs, &own)),
                    1,
                ),
                if source.distance_km < 0.005 {
                    Cell::text("same site")
                } else {
                    Cell::rounded(source.distance_km, 2)
                },
                Cell::Text(angles),
            ]
        });
    Table::new(
        "Strongest interferers",
        ["Link", "I/N (dB)", "Offset (MHz)", "Rejection (dB)", "km", "Off axes"],
        rows,
    )
}

/// A row for each of its modulations.
pub fn modulations(inspection: &Inspection) -> Table {
    let rows = inspection.modulations.iter().map(|step| {
        let figures = [
            Cell::text(&step.name),
            Cell::rounded(step.rate_mbps, 0),
            Cell::rounded(step.margin_db, 1),
        ];
        figures.into_iter().chain(availability_cells(&step.availability)).collect()
    });
    Table::new(
        "Availability in each modulation",
        ["Modulation", "Mbit/s", "Margin (dB)", "%", "Outage (min/year)"],
        rows,
    )
}
