//! The fields that change a station or a link.

use crate::state::{Editor, Messages, Selection, View, Work, use_store};
use crate::widgets::{button, field, switch};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::Band;
use skyhop_planner::network::{End, Gateway, Link, Station};

/// A box's label, and what it takes.
type About = (&'static str, Typed);
type Reader = Box<dyn Fn() -> Option<f64> + Send + Sync>;

/// A box for a number that may be left empty.
fn optional(
    (label, kind): About,
    read: Reader,
    write: Box<dyn Fn(Option<f64>) -> bool>,
) -> AnyView {
    let messages: &Messages = use_store();
    let value = Signal::derive(move || read().map_or_else(String::new, |value| value.to_string()));
    field(label, value, move |text| match text.trim() {
        "" => write(None),
        _ => messages
            .or_refuse(label, text, kind.parse(text))
            .is_some_and(|value| write(Some(value))),
    })
}

fn required(about @ (label, _): About, read: Reader, write: Box<dyn Fn(f64) -> bool>) -> AnyView {
    let messages: &Messages = use_store();
    optional(
        about,
        read,
        Box::new(move |value| {
            messages.or_refuse(label, "", value.ok_or("a number".into())).is_some_and(&write)
        }),
    )
}

#[component]
pub(super) fn StationEditor(index: usize) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let view: &View = use_store();
    let editor: &Editor = use_store();
    let own = Memo::new(move |_| scenario.read().network.stations.get(index).cloned());
    let read = move |part: fn(&Station) -> Option<f64>| -> Reader {
        Box::new(move || part(own.read().as_ref()?))
    };
    let has =
        move |part: fn(&Station) -> bool| Memo::new(move |_| own.read().as_ref().is_some_and(part));
    let edit = move |change: &dyn Fn(&mut Station)| {
        editor.edit(|draft| change(&mut draft.network.stations[index]))
    };
    let moving = move |write: fn(&mut Station, f64)| {
        Box::new(move |angle_deg: f64| {
            let is_moved = edit(&|station| write(station, angle_deg));
            own.get_untracked().inspect(|station| view.keep_in_sight(station.place()));
            is_moved
        })
    };
    let set_height = move |height_m: f64| {
        editor.edit(|draft| {
            draft.network.stations[index].mast_m = height_m;
            let ends = draft.network.links.iter_mut().flat_map(|link| [&mut link.tx, &mut link.rx]);
            ends.filter(|end| end.station == index).for_each(|end| end.height_m = height_m);
        })
    };
    let name = Signal::derive(move || own.get().map(|station| station.name).unwrap_or_default());
    let is_gateway = has(|own| own.gateway.is_some());
    let capacity = move || {
        let write =
            move |capacity_mbps| edit(&|own| own.gateway = Some(Gateway::new(capacity_mbps)));
        optional(
            ("Its capacity (Mbit/s; empty: no limit)", Typed::RateMbps),
            read(|own| own.gateway?.capacity_mbps),
            Box::new(write),
        )
    };
    let fields = [
        field("Name", name, move |name| edit(&|own| own.name = name.trim().into())),
        required(
            ("Latitude (° north)", Typed::LatitudeDeg),
            read(|own| Some(own.lat_deg)),
            moving(|own, deg| own.lat_deg = deg),
        ),
        required(
            ("Longitude (° east)", Typed::LongitudeDeg),
            read(|own| Some(own.lon_deg)),
            moving(|own, deg| own.lon_deg = deg),
        ),
        optional(
            ("Ground (m above sea; empty: terrain)", Typed::HeightM),
            read(|own| own.ground_m),
            Box::new(move |m| edit(&|own| own.ground_m = m)),
        ),
        required(
            ("All antennas here (m above ground)", Typed::HeightM),
            read(|own| Some(own.mast_m)),
            Box::new(set_height),
        ),
        switch("Satellite dish", has(|own| own.dish.is_some()).into(), move |has_dish| {
            editor.set_dish(index, has_dish)
        }),
        switch("Gateway to the core", is_gateway.into(), move |is_on| {
            edit(&|own| own.gateway = is_on.then(Gateway::default))
        }),
        (move || is_gateway.get().then(capacity)).into_any(),
        optional(
            ("Demand (Mbit/s; empty: the usual)", Typed::RateMbps),
            read(|own| own.demand_mbps),
            Box::new(move |mbps| edit(&|own| own.demand_mbps = mbps)),
        ),
    ];
    view! {
        {Vec::from(fields)}
        <p>
            {button(
                "Delete the station and its hops",
                move || editor.delete(Selection::Station(index)),
            )}
        </p>
    }
}

#[component]
pub(super) fn LinkEditor(index: usize) -> impl IntoView {
    let work: &Work = use_store();
    let editor: &Editor = use_store();
    let messages: &Messages = use_store();
    let own = Memo::new(move |_| work.scenario.read().network.links.get(index).cloned());
    let read =
        move |part: fn(&Link) -> f64| -> Reader { Box::new(move || own.read().as_ref().map(part)) };
    let antenna = move |about: About, is_tx: bool, part: fn(&mut End) -> &mut f64| {
        let read = move || own.get().map(|link| *part(&mut if is_tx { link.tx } else { link.rx }));
        required(
            about,
            Box::new(read),
            Box::new(move |value| editor.edit_antenna(index, is_tx, &|end| *part(end) = value)),
        )
    };
    let feeder = move |label, is_tx: bool, part| {
        optional(
            (label, Typed::LossDb),
            read(part),
            Box::new(move |loss_db| {
                editor.set_feeder_loss(index, is_tx, loss_db.unwrap_or_default())
            }),
        )
    };
    let of_link = move |about: About, part: fn(&mut Link) -> &mut Option<f64>| {
        let write =
            move |value| editor.edit(|draft| *part(&mut draft.network.links[index]) = value);
        optional(about, Box::new(move || *part(&mut own.get()?)), Box::new(write))
    };

    let is_locked = Memo::new(move |_| own.read().as_ref().is_some_and(|link| link.locked));
    let has_floors = Memo::new(move |_| work.scenario.read().settings.has_floors());
    let service = move || {
        let planned = move || work.project.read().plan.as_ref()?.power_dbw(index);
        vec![
            optional(
                ("Power in this plan (dBW; empty: today's)", Typed::PowerDbw),
                Box::new(planned),
                Box::new(move |dbw| editor.set_planned_power(index, dbw)),
            ),
            of_link(("Greatest power (dBW; empty: today's)", Typed::PowerDbw), |link| {
                &mut link.max_power_dbw
            }),
            of_link(("Required rate (Mbit/s; empty: as today)", Typed::RateMbps), |link| {
                &mut link.required_mbps
            }),
            of_link(("Least SINR (dB; empty: by the rate)", Typed::SinrDb), |link| {
                &mut link.min_sinr_db
            }),
        ]
    };
    let has_band = Memo::new(move |_| {
        work.scenario.read().settings.all_bands
            && own.read().as_ref().is_some_and(|link| link.freq_mhz.is_none())
    });
    let band = move || {
        let write = move |ghz: f64| {
            Band::try_from(ghz)
                .map_err(|reason| messages.refuse_change(reason))
                .is_ok_and(|band| editor.set_band(index, band))
        };
        required(("Band (GHz)", Typed::BandGhz), read(|link| link.band().ghz()), Box::new(write))
    };
    let has_width =
        Memo::new(move |_| work.scenario.read().settings.own_widths && !is_locked.get());
    let width = move || {
        of_link(("Own width at the next plan (MHz)", Typed::BandwidthMhz), |link| {
            &mut link.bandwidth_mhz
        })
    };
    let fields = [
        switch("Locked on its carrier", is_locked.into(), move |is_locked| {
            editor.set_locked(Some(index), is_locked)
        }),
        required(
            ("Power (dBW)", Typed::PowerDbw),
            read(|link| link.power_dbw),
            Box::new(move |dbw| editor.set_power(index, dbw)),
        ),
        (move || has_floors.get().then(service)).into_any(),
        antenna(("Transmitting antenna (m above ground)", Typed::HeightM), true, |end| {
            &mut end.height_m
        }),
        antenna(("Transmitting gain (dBi)", Typed::GainDbi), true, |end| &mut end.gain_dbi),
        antenna(("Receiving antenna (m above ground)", Typed::HeightM), false, |end| {
            &mut end.height_m
        }),
        antenna(("Receiving gain (dBi)", Typed::GainDbi), false, |end| &mut end.gain_dbi),
        feeder("Transmitting feeder loss (dB)", true, |link| link.tx_loss_db),
        feeder("Receiving feeder loss (dB)", false, |link| link.rx_loss_db),
        (move || has_band.get().then(band)).into_any(),
        (move || has_width.get().then(width)).into_any(),
    ];
    view! {
        {Vec::from(fields)}
        <small>
            "Other units work too, such as 18 dBm or 100 ft. The power is that into the \
             antenna. An antenna or a feeder changes for both directions of its hop."
        </small>
        <p>{button("Delete the hop", move || editor.delete(Selection::Link(index)))}</p>
    }
}
