//! The reasons behind the figures of the selected link or dish.

use super::widgets::{button, close, data_table};
use super::{economy, editors, verdict};
use crate::charts;
use crate::platform::focus;
use crate::state::{App, Selection, Shown};
use leptos::prelude::*;
use skyhop_charts::{Numbering, fixed, plot};
use skyhop_formats::export::{Cell, Table, tables};
use skyhop_planner::Carrier;
use skyhop_planner::network::Polarization;
use skyhop_planner::score::{Inspection, Reception};

fn reception<'a>(shown: &'a Shown, inspection: &Inspection) -> Option<&'a Reception> {
    let score = &shown.solution.score;
    score
        .links
        .get(inspection.receiver)
        .map_or_else(|| score.dishes.get(inspection.receiver - score.links.len()), Option::as_ref)
}

fn budget(shown: &Shown, inspection: &Inspection) -> Table {
    let (budget, reception) = (&inspection.budget, reception(shown, inspection));
    let figure = |read: fn(&Reception) -> Option<f64>| reception.and_then(read);
    let link = shown.scenario.network.links.get(inspection.receiver);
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
        ("− Gases", shown.scenario.settings.gas.then_some(budget.gas_db), "dB"),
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
        (
            "Its floor",
            shown.solution.score.service(inspection.receiver).map(|own| own.required_sinr_db),
            "dB",
        ),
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

fn interferers(shown: &Shown, inspection: &Inspection) -> Table {
    let network = &shown.scenario.network;
    let rows = inspection
        .interferers
        .iter()
        .filter(|source| source.link < network.links.len())
        .map(|source| {
            let angles = format!("{:.0}°, {:.0}°", source.off_axis_deg[0], source.off_axis_deg[1]);
            let theirs = shown.solution.score.links.get(source.link).and_then(Option::as_ref);
            let carriers =
                theirs.zip(reception(shown, inspection)).map(|(a, b)| (a.carrier, b.carrier));
            vec![
                Cell::Text(network.link_name(source.link)),
                Cell::rounded(source.i_over_n_db, 1),
                Cell::rounded(carriers.map(|(theirs, own)| theirs.freq_mhz - own.freq_mhz), 1),
                Cell::rounded(
                    carriers.map(|(theirs, own)| shown.scenario.rejection_db(&theirs, &own)),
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

fn alternatives(shown: &Shown, inspection: &Inspection) -> Table {
    let (own, is_dish) = (
        reception(shown, inspection).map(|reception| reception.carrier),
        inspection.path.is_none(),
    );
    let numbering = Numbering::new(&shown.scenario, &shown.solution.score.plan().links);
    let is_link = inspection.receiver < shown.scenario.network.links.len();
    let plan = is_link.then(|| shown.scenario.bands().of_link(inspection.receiver));
    let rows = inspection.alternatives.iter().enumerate().map(|(index, other)| {
        let number = if is_dish {
            format!("S{}", index + 1)
        } else {
            numbering.number(other.carrier.freq_mhz).to_string()
        };
        let clash = if is_dish {
            "another dish has it (eq. 4)"
        } else {
            "a site hears itself (eq.\u{a0}1)"
        };
        let is_flipped = plan.zip(own).is_some_and(|(plan, own)| {
            plan.side(own.freq_mhz) != plan.side(other.carrier.freq_mhz)
        });
        let notes = [
            (own == Some(other.carrier), "now"),
            (other.clashes, clash),
            (is_flipped && shown.scenario.settings.high_low, "swaps high and low"),
        ];
        let note = notes.into_iter().find(|(applies, _)| *applies).map_or("", |(_, note)| note);
        vec![
            Cell::Text(format!("{number}:\u{a0}{}\u{a0}MHz", other.carrier.freq_mhz)),
            Cell::rounded(other.sinr_db, 2),
            Cell::rounded(other.rate_mbps, 1),
            Cell::text(note),
        ]
    });
    Table::new(
        "On each carrier (click to set it by hand)",
        ["Carrier", "SINR (dB)", "Mbit/s", "Note"],
        rows,
    )
}

fn modulations(_: &Shown, inspection: &Inspection) -> Table {
    let rows = inspection.modulations.iter().map(|step| {
        let figures = [
            Cell::text(&step.name),
            Cell::rounded(step.rate_mbps, 0),
            Cell::rounded(step.margin_db, 1),
        ];
        figures.into_iter().chain(tables::availability_cells(&step.availability)).collect()
    });
    Table::new(
        "Availability in each modulation",
        ["Modulation", "Mbit/s", "Margin (dB)", "%", "Outage (min/year)"],
        rows,
    )
}

fn reasons(app: App) -> impl IntoView {
    let section = move |make: fn(&Shown, &Inspection) -> Table, picked| {
        let table = Memo::new(move |_| {
            app.inspection
                .get()
                .map(|inspection| make(&app.shown.read(), &inspection))
                .unwrap_or_default()
        });
        let has_rows = Memo::new(move |_| !table.read().rows.is_empty());
        move || {
            has_rows.get().then(|| view! { <h3>{table.read_untracked().title.clone()}</h3>{data_table(move || table.get(), picked)} })
        }
    };
    let to_interferer = Callback::new(move |row: usize| {
        let link =
            app.inspection.get_untracked().and_then(|own| Some(own.interferers.get(row)?.link));
        app.view.select(link.map(Selection::Link));
        focus::to("inspector");
    });
    let retune = move |choose: &dyn Fn(&Inspection) -> Option<Carrier>| {
        let selection = untrack(|| editors::selected(app))
            .filter(|_| app.project.read_untracked().plan.is_some())?;
        let mut carrier = choose(&*app.inspection.get_untracked()?)?;
        let is_polarized = app.scenario.read_untracked().settings.polarization;
        carrier.polarization = carrier.polarization.or(is_polarized.then_some(Polarization::V));
        app.set_carrier(selection, carrier);
        Some(())
    };
    let to_carrier = Callback::new(move |row: usize| {
        _ = retune(&|inspection| Some(inspection.alternatives.get(row)?.carrier))
    });
    let flip = move || {
        retune(&|inspection| {
            let carrier = reception(&app.shown.get_untracked(), inspection)?.carrier;
            Some(Carrier {
                polarization: Some(if carrier.polarization == Some(Polarization::H) {
                    Polarization::V
                } else {
                    Polarization::H
                }),
                ..carrier
            })
        });
    };
    let has_path = Memo::new(move |_| {
        app.inspection.read().as_ref().is_some_and(|inspection| inspection.path.is_some())
    });
    let profile = move |theme: &_| {
        app.inspection
            .get()
            .and_then(|inspection| Some(plot::path_profile(inspection.path.as_ref()?, theme)))
            .unwrap_or_default()
    };
    view! {
        {section(interferers, Some(to_interferer))}
        {section(alternatives, Some(to_carrier))}
        {move || (has_path.get() && app.scenario.read().settings.polarization).then(|| view! { <p>{button("Turn to the other polarisation", flip)}</p> })}
        {section(budget, None)}
        {move || has_path.get().then(|| charts::plot(app, "Path profile", profile, None))}
        {section(modulations, None)}
        {move || app.inspection.read().is_some().then(|| verdict::availability_note(app))}
    }
}

pub fn dismiss(app: App) {
    app.view.select(None);
    focus::back();
}

pub fn panel(app: App) -> impl IntoView {
    let selection =
        Memo::new(move |_| editors::selected(app).filter(|_| app.view.step.get().is_none()));
    let title = move || {
        let network = &app.scenario.read().network;
        match editors::selected(app) {
            Some(Selection::Link(link)) => network.link_name(link),
            Some(Selection::Station(station)) => network.stations[station].name.clone(),
            None => String::new(),
        }
    };
    let summary = move || {
        let shown = app.shown.read();
        let own = match selection.get()? {
            Selection::Link(link) => shown.solution.score.links.get(link)?.as_ref(),
            Selection::Station(station) => shown.solution.score.dishes.get(
                shown.scenario.network.dish_stations().iter().position(|&dish| dish == station)?,
            ),
        };
        Some(own.map_or_else(
            || "Off the air. Press Plan, or pick a carrier below.".into(),
            |own| {
                let polarization = own
                    .carrier
                    .polarization
                    .map_or_else(String::new, |polarization| format!(" {polarization}"));
                format!(
                    "{} dB and {:.1} Mbit/s on {} MHz{polarization}",
                    fixed(own.sinr_db, 2),
                    own.rate_mbps,
                    own.carrier.freq_mhz
                )
            },
        ))
    };
    move || {
        let (editor, is_open) = match selection.get()? {
            Selection::Link(link) => (editors::link(app, link).into_any(), false),
            Selection::Station(station) => (
                editors::station(app, station).into_any(),
                app.view.lesson.get_untracked().is_none(),
            ),
        };
        let link =
            if let Some(Selection::Link(link)) = selection.get() { Some(link) } else { None };
        Some(view! {
            <section class="card panel inspector" id="inspector" tabindex="-1" aria-label="Inspector">
                <header><h2>{title}</h2>{close("the inspector", move || dismiss(app))}</header>
                <p><strong>{summary}</strong></p>
                {link.map(|link| economy::remedies(app, link))}
                <details open=is_open><summary>"Edit"</summary>{editor}</details>
                {reasons(app)}
            </section>
        })
    }
}
