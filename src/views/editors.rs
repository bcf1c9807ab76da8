//! The fields that change a station or a link.

use super::forms::typed;
use super::widgets::{button, field, switch};
use crate::platform::focus;
use crate::state::{App, Selection};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::Band;
use skyhop_planner::network::{End, Link, Network, Station};

/// The selection, if it still exists.
pub fn selected(app: App) -> Option<Selection> {
    let network = &app.scenario.read().network;
    app.view.selection.get().filter(|selection| match *selection {
        Selection::Station(station) => station < network.stations.len(),
        Selection::Link(link) => link < network.links.len(),
    })
}

/// A box for a number of the network. `write` gets `None` for an empty box, where `may_be_empty`.
fn number(
    app: App,
    (label, kind): (&'static str, Typed),
    may_be_empty: bool,
    read: impl Fn(&Network) -> Option<f64> + Send + Sync + 'static,
    write: impl Fn(Option<f64>) -> bool + 'static,
) -> AnyView {
    let value = Signal::derive(move || {
        read(&app.scenario.read().network).map_or_else(String::new, |value| value.to_string())
    });
    field(label, value, move |text| match text.trim() {
        "" if may_be_empty => write(None),
        _ => typed(app, label, kind, text).is_some_and(|value| write(Some(value))),
    })
}

pub fn delete(app: App, selection: Selection) {
    app.delete(selection);
    focus::back();
}

pub fn station(app: App, index: usize) -> impl IntoView {
    let own = Memo::new(move |_| app.scenario.read().network.stations.get(index).cloned());
    let edit = move |change: &dyn Fn(&mut Station)| {
        app.edit(|draft| change(&mut draft.network.stations[index]))
    };
    let coordinate = move |about, read: fn(&Station) -> f64, write: fn(&mut Station, f64)| {
        let moved = move |angle_deg: Option<f64>| {
            let is_moved = edit(&|station| write(station, angle_deg.unwrap_or_default()));
            own.get_untracked().inspect(|station| app.view.keep_in_sight(station.place()));
            is_moved
        };
        number(app, about, false, move |network| network.stations.get(index).map(read), moved)
    };
    let name = Signal::derive(move || own.get().map(|station| station.name).unwrap_or_default());
    let has_dish = Signal::derive(move || own.get().is_some_and(|station| station.dish.is_some()));
    let set_height = move |height_m: Option<f64>| {
        app.edit(|draft| {
            let (network, height_m) = (&mut draft.network, height_m.unwrap_or_default());
            network.stations[index].mast_m = height_m;
            let ends = network.links.iter_mut().flat_map(|link| [&mut link.tx, &mut link.rx]);
            ends.filter(|end| end.station == index).for_each(|end| end.height_m = height_m);
        })
    };
    let set_ground = move |ground_m| edit(&|station| station.ground_m = ground_m);
    view! {
        {field("Name", name, move |name| edit(&|station| station.name = name.trim().into()))}
        {coordinate(("Latitude (° north)", Typed::LatitudeDeg), |station| station.lat_deg, |station, value| station.lat_deg = value)}
        {coordinate(("Longitude (° east)", Typed::LongitudeDeg), |station| station.lon_deg, |station, value| station.lon_deg = value)}
        {number(app, ("Ground (m above sea; empty: terrain)", Typed::HeightM), true, move |network| network.stations.get(index)?.ground_m, set_ground)}
        {number(app, ("All antennas here (m above ground)", Typed::HeightM), false, move |network| Some(network.stations.get(index)?.mast_m), set_height)}
        {switch("Satellite dish", has_dish, move |has_dish| app.set_dish(index, has_dish))}
        <p>{button("Delete the station and its hops", move || delete(app, Selection::Station(index)))}</p>
    }
}

pub fn link(app: App, index: usize) -> impl IntoView {
    let edit =
        move |change: &dyn Fn(&mut Link)| app.edit(|draft| change(&mut draft.network.links[index]));
    let antenna = move |about, is_tx: bool, part: fn(&mut End) -> &mut f64| {
        let read = move |network: &Network| {
            let link = network.links.get(index)?;
            Some(*part(&mut if is_tx { link.tx } else { link.rx }))
        };
        let write = move |value: Option<f64>| {
            app.edit_antenna(index, is_tx, |end| *part(end) = value.unwrap_or_default())
        };
        number(app, about, false, read, write)
    };
    let is_locked = Memo::new(move |_| {
        app.scenario.read().network.links.get(index).is_some_and(|link| link.locked)
    });
    let has_width = Memo::new(move |_| app.scenario.read().settings.own_widths && !is_locked.get());
    let set_power =
        move |power_dbw: Option<f64>| app.set_power(index, power_dbw.unwrap_or_default());
    let set_width = move |width_mhz| edit(&|link| link.bandwidth_mhz = width_mhz);
    let feeder = move |label: &'static str, is_tx: bool| {
        let read = move |network: &Network| {
            network.links.get(index).map(|own| if is_tx { own.tx_loss_db } else { own.rx_loss_db })
        };
        let write = move |loss_db: Option<f64>| {
            app.set_feeder_loss(index, is_tx, loss_db.unwrap_or_default())
        };
        number(app, (label, Typed::LossDb), true, read, write)
    };
    let optional = move |about, part: fn(&mut Link) -> &mut Option<f64>| {
        let read = move |network: &Network| *part(&mut network.links.get(index)?.clone());
        number(app, about, true, read, move |value| edit(&|link| *part(link) = value))
    };
    let has_floors = Memo::new(move |_| app.scenario.read().settings.has_floors());
    let service = move || {
        let planned = move |_: &Network| app.project.read().plan.as_ref()?.power_dbw(index);
        (
            number(
                app,
                ("Power in this plan (dBW; empty: today's)", Typed::PowerDbw),
                true,
                planned,
                move |power_dbw| app.set_planned_power(index, power_dbw),
            ),
            optional(("Greatest power (dBW; empty: today's)", Typed::PowerDbw), |link| {
                &mut link.max_power_dbw
            }),
            optional(("Required rate (Mbit/s; empty: as today)", Typed::RateMbps), |link| {
                &mut link.required_mbps
            }),
            optional(("Least SINR (dB; empty: by the rate)", Typed::SinrDb), |link| {
                &mut link.min_sinr_db
            }),
        )
    };
    let has_band = Memo::new(move |_| {
        let scenario = app.scenario.read();
        scenario.settings.all_bands
            && scenario.network.links.get(index).is_some_and(|own| own.freq_mhz.is_none())
    });
    let set_band = move |ghz: Option<f64>| {
        let band =
            Band::try_from(ghz.unwrap_or_default()).map_err(|reason| app.refuse_change(reason));
        band.is_ok_and(|band| app.set_band(index, band))
    };
    view! {
        {switch("Locked on its carrier", is_locked.into(), move |is_locked| app.set_locked(Some(index), is_locked))}
        {number(app, ("Power (dBW)", Typed::PowerDbw), false, move |network| Some(network.links.get(index)?.power_dbw), set_power)}
        {move || has_floors.get().then(service)}
        {antenna(("Transmitting antenna (m above ground)", Typed::HeightM), true, |end| &mut end.height_m)}
        {antenna(("Transmitting gain (dBi)", Typed::GainDbi), true, |end| &mut end.gain_dbi)}
        {antenna(("Receiving antenna (m above ground)", Typed::HeightM), false, |end| &mut end.height_m)}
        {antenna(("Receiving gain (dBi)", Typed::GainDbi), false, |end| &mut end.gain_dbi)}
        {feeder("Transmitting feeder loss (dB)", true)}
        {feeder("Receiving feeder loss (dB)", false)}
        {move || has_band.get().then(|| {
            number(app, ("Band (GHz)", Typed::BandGhz), false, move |network| Some(network.links.get(index)?.band().ghz()), set_band)
        })}
        {move || has_width.get().then(|| {
            number(app, ("Own width at the next plan (MHz)", Typed::BandwidthMhz), true, move |network| network.links.get(index)?.bandwidth_mhz, set_width)
        })}
        <small>"Other units work too, such as 18 dBm or 100 ft. The power is that into the antenna. An antenna or a feeder changes for both directions of its hop."</small>
        <p>{button("Delete the hop", move || delete(app, Selection::Link(index)))}</p>
    }
}
