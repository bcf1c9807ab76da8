//! The last stage: from records to a network, with defaults filled in and the area cut out.

use super::account::Import;
use super::findings::{Findings, OUT_OF_BAND};
use super::hops;
use super::options::ImportOptions;
use super::record::{LinkRecord, Record, Terminal};
use super::stations::Stations;
use super::whereabouts::whereabouts;
use crate::error::RowProblem;
use skyhop_planner::limits::{ALL_BANDS_MHZ, MOST_LINKS};
use skyhop_planner::network::{End, Link, Network, defaults};
use skyhop_planner::{Band, Figures};

pub(super) fn build(
    records: Vec<Record>,
    layout: &str,
    options: &ImportOptions,
    mut findings: Findings,
) -> Import {
    let mut stations = Stations::default();
    let mut links: Vec<Link> = Vec::new();
    // The links of other bands get their stations last, so that the shared band's stations are
    // numbered alike whatever else the file holds.
    let mut waiting = Vec::new();
    let mut labels = Vec::new();
    for record in records {
        match record {
            Record::Station(end) if options.covers(&[end.place]) => _ = stations.at(&end),
            Record::Link(record) if is_kept(&record, options, &mut findings) => {
                labels.push(record.labels.clone());
                let (mut link, ends) = with_defaults(*record, &mut findings);
                match link.band() {
                    Band::SHARED => connect(&mut link, &ends, &mut stations),
                    _ => waiting.push((links.len(), ends)),
                }
                links.push(link);
            }
            _ => {}
        }
    }
    let shared_links = links.len() - waiting.len();
    waiting.into_iter().for_each(|(link, ends)| connect(&mut links[link], &ends, &mut stations));
    findings.notices.extend(stations.notices());
    stations.fault().into_iter().for_each(|fault| findings.fault(fault));

    let mut network = Network { stations: stations.list, links, ..Network::default() };
    hops::pair(&mut network, &labels);
    if shared_links > MOST_LINKS {
        findings.fault(format!(
            "The file has {shared_links} links in 17.7–19.7 GHz; the limit is {MOST_LINKS}. \
             Choose an area"
        ));
        network = Network::default();
    } else if network.stations.is_empty() && !findings.has_faults() {
        let reasons: String = findings.left_out().iter().map(|rows| format!(" {rows}")).collect();
        findings.fault(format!("The file holds no links and no stations.{reasons}"));
    } else if network.links.is_empty() && !findings.has_faults() {
        findings
            .notices
            .push("The file holds stations but no links, so the hops are yours to draw.".into());
    }
    Import {
        whereabouts: whereabouts(&network),
        network: network.in_shared_band(),
        layout: layout.into(),
        ..findings.finish()
    }
}

fn is_kept(record: &LinkRecord, options: &ImportOptions, findings: &mut Findings) -> bool {
    let label = &record.place.label;
    if record.radio.freq_mhz.is_some_and(|freq_mhz| !ALL_BANDS_MHZ.contains(&freq_mhz)) {
        findings.leave_out(label, OUT_OF_BAND);
    } else if !options.covers(&[record.tx.place, record.rx.place]) {
        findings.leave_out(label, "outside the area");
    } else if let Some(reason) = record.problem() {
        findings.bad_row(&record.place, RowProblem::Unsound { reason });
    } else {
        return true;
    }
    false
}

fn with_defaults(record: LinkRecord, findings: &mut Findings) -> (Link, [Terminal; 2]) {
    let LinkRecord { place, tx, rx, radio, labels, own_columns, .. } = record;
    let band = radio.band();
    let assumed_at = |end: &Terminal| {
        let figures = [(Figures::TX_HEIGHT, end.height_m), (Figures::TX_GAIN, end.gain_in(band))];
        let missing = figures.into_iter().filter(|(_, value)| value.is_none());
        missing.fold(end.assumed, |assumed, (figure, _)| assumed | figure)
    };
    let [tx_assumed, rx_assumed] = [&tx, &rx].map(assumed_at);
    if [&tx, &rx].iter().any(|end| end.antenna.is_some() && end.gain_in(band).is_none()) {
        let remedy = match radio.power_dbw.is_none() && radio.eirp_dbw.is_some() {
            true => {
                "Open a table of antennas that has it, and then this file again, since the power comes from the EIRP"
            }
            false => "A table of antennas that has it gives its gain",
        };
        findings.doubt(
            &place.label,
            &format!(
                "An antenna is named but not known, so the default antenna gain stands in. {remedy}"
            ),
        );
    }
    if tx.diameter_m.or(rx.diameter_m).is_some() {
        findings.remark(&place.label, "No antenna gain, so it is worked out from the diameter");
    }
    let mut or_default = |value: Option<f64>, default: f64, what: &str, unit: &str| {
        value.unwrap_or_else(|| {
            findings.remark(
                &place.label,
                &format!("No {what}, so the default of {default} {unit} stands in"),
            );
            default
        })
    };
    let power_dbw = or_default(radio.power_at(&tx), defaults::POWER_DBW, "power", "dBW");
    let [tx_end, rx_end] = [&tx, &rx].map(|end| End {
        station: 0,
        height_m: or_default(end.height_m, defaults::HEIGHT_M, "antenna height", "m"),
        gain_dbi: or_default(end.gain_in(radio.band()), defaults::GAIN_DBI, "antenna gain", "dBi"),
    });
    let link = Link {
        freq_mhz: radio.freq_mhz,
        bandwidth_mhz: radio.bandwidth_mhz,
        polarization: radio.polarization,
        locked: radio.locked,
        named_band: radio.named_band.filter(|&band| band != Band::SHARED),
        tx_loss_db: tx.sending_loss_db,
        rx_loss_db: rx.receiving_loss_db,
        own_columns,
        max_power_dbw: radio.max_power_dbw.filter(|&own| own != power_dbw),
        min_sinr_db: radio.min_sinr_db,
        required_mbps: radio.required_mbps,
        min_power_dbw: radio.min_power_dbw,
        atpc_db: radio.atpc_db,
        target_pct: radio.target_pct,
        measured_dbm: radio.measured_dbm,
        is_xpic: radio.is_xpic,
        assumed: radio.assumed_at(&tx) | tx_assumed | rx_assumed.reversed(),
        fitted: tx.fitted | rx.fitted.reversed(),
        link_id: labels.link_id,
        hop_id: labels.hop_id,
        radio: radio.model,
        tx_antenna: tx.antenna.clone(),
        rx_antenna: rx.antenna.clone(),
        ..Link::new(tx_end, rx_end, power_dbw)
    };
    let ends = [
        Terminal { height_m: Some(tx_end.height_m), assumed: tx_assumed, ..tx },
        Terminal { height_m: Some(rx_end.height_m), assumed: rx_assumed, ..rx },
    ];
    (link, ends)
}

fn connect(link: &mut Link, [tx, rx]: &[Terminal; 2], stations: &mut Stations) {
    link.tx.station = stations.at(tx);
    link.rx.station = stations.at(rx);
}
