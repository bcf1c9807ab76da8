//! The tables behind one receiver's figures, for the inspector and the hop sheets.

use super::availability::availability_cells;
use super::provenance::{Provenance, rain_cell};
use super::table::{Cell, Table};
use super::transmitter::radio_cell;
use skyhop_planner::score::{Inspection, Reception};
use skyhop_planner::{Figures, Scenario, Score};

/// A line of a budget: its name, its value and its unit. One with no value is left out.
pub(super) type Line = (&'static str, Cell, &'static str);

fn figure(value: impl Into<Option<f64>>) -> Cell {
    Cell::rounded(value, 2)
}

/// From the transmitter to the receiver's input.
pub(super) fn signal_lines(
    scenario: &Scenario,
    score: &Score,
    inspection: &Inspection,
) -> Vec<Line> {
    let &Inspection { receiver, ref budget, .. } = inspection;
    let link = scenario.network.links.get(receiver);
    let provenance = Provenance::of(scenario, score, receiver);
    let mark = |figures: Figures, value: f64| provenance.mark(figures, figure(value));
    let if_any = |loss_db: f64| figure(Some(loss_db).filter(|&loss_db| loss_db > 0.005));
    let [tx_loss_db, rx_loss_db] = link.map_or([0.0; 2], |link| [link.tx_loss_db, link.rx_loss_db]);
    let greatest_dbw = link.map_or(budget.power_dbw, |_| score.power_dbw(scenario, receiver));
    let of_level = Figures::POWER | Figures::GAINS;
    let measured_dbm = link.and_then(|link| link.measured_dbm);
    vec![
        ("Radio", link.map_or(Cell::Empty, |_| radio_cell(scenario, score, receiver)), ""),
        ("Distance", figure(budget.distance_km), "km"),
        ("Azimuth from true north", figure(inspection.azimuth_deg), "°"),
        ("Elevation", figure(inspection.elevation_deg), "°"),
        ("Transmit power", mark(Figures::POWER, greatest_dbw + tx_loss_db), "dBW"),
        ("− Turned down in clear sky", if_any(greatest_dbw - budget.power_dbw), "dB"),
        ("− Transmitting feeder", if_any(tx_loss_db), "dB"),
        ("+ Transmitting gain", mark(Figures::TX_GAIN, budget.tx_gain_dbi), "dBi"),
        ("− Free space", figure(budget.free_space_db), "dB"),
        ("− Diffraction", figure(budget.diffraction_db), "dB"),
        ("− Gases", figure(scenario.settings.gas.then_some(budget.gas_db)), "dB"),
        ("+ Receiving gain", mark(Figures::RX_GAIN, budget.rx_gain_dbi + rx_loss_db), "dBi"),
        ("− Receiving feeder", if_any(rx_loss_db), "dB"),
        ("= Received", figure(budget.received().0), "dBW"),
        (
            "Predicted level",
            link.map_or(Cell::Empty, |_| mark(of_level, budget.received().0 + 30.0)),
            "dBm",
        ),
        ("Measured today", figure(measured_dbm), "dBm"),
    ]
}

/// From the noise to the rates.
pub(super) fn service_lines(
    scenario: &Scenario,
    score: &Score,
    inspection: &Inspection,
) -> Vec<Line> {
    let &Inspection { receiver, ref budget, .. } = inspection;
    let reception = score.of_receiver(receiver);
    let read = |read: &dyn Fn(&Reception) -> Option<f64>| figure(reception.and_then(read));
    let service = score.service(receiver);
    let is_faded = reception.is_some_and(|reception| reception.fading.is_some());
    let has_target = is_faded && receiver < scenario.network.links.len();
    vec![
        ("Thermal noise", figure(budget.noise_dbw), "dBW"),
        ("The satellite's other beams", figure(budget.co_channel_dbw), "dBW"),
        (
            "Terrestrial interference",
            read(&|reception| Some(reception.i_over_n_db? + budget.noise_dbw)),
            "dBW",
        ),
        ("SINR", read(&|reception| Some(reception.sinr_db)), "dB"),
        ("Its floor", figure(service.map(|service| service.required_sinr_db)), "dB"),
        ("Shannon rate", read(&|reception| Some(reception.shannon_mbps)), "Mbit/s"),
        ("Modem rate", read(&|reception| Some(reception.modem_mbps)), "Mbit/s"),
        (
            "Availability target",
            Cell::exact(has_target.then(|| scenario.target_pct(receiver))),
            "%",
        ),
        (
            "Rate at the target",
            figure(service.filter(|_| has_target).map(|service| service.target_mbps)),
            "Mbit/s",
        ),
        ("Fade margin", read(&|reception| Some(reception.fading?.margin_db)), "dB"),
        (
            "Rain rate",
            if is_faded { rain_cell(scenario, score, receiver) } else { Cell::Empty },
            "mm/h",
        ),
        ("Rain, 0.01 % of the year", read(&|reception| Some(reception.fading?.rain_001_db)), "dB"),
    ]
}

/// A receiver's budget, line by line, with each figure marked that is assumed, fitted or estimated.
/// The lines that are words have no unit.
pub fn budget(scenario: &Scenario, score: &Score, inspection: &Inspection) -> Table {
    let [assumed, fitted] = Provenance::of(scenario, score, inspection.receiver).cells();
    let lines = signal_lines(scenario, score, inspection)
        .into_iter()
        .chain(service_lines(scenario, score, inspection))
        .chain([("Assumed", assumed, ""), ("Fitted to the measured level", fitted, "")]);
    let rows = lines
        .filter(|(_, value, _)| *value != Cell::Empty)
        .map(|(name, value, unit)| vec![Cell::text(name), value, Cell::text_or_empty(unit.into())]);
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
