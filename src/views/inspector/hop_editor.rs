//! The fields that change a hop, as seen from one of its links.

use super::fields::{About, Reader, Scribe, marked, optional, required};
use crate::state::{Editor, Messages, Selection, View, Work, use_store};
use crate::widgets::{button, confirmed_choice, switch};
use leptos::prelude::*;
use skyhop_formats::import::Typed;
use skyhop_planner::edit::{Choice, Configuration, Edit, HopEdit, LinkEnd};
use skyhop_planner::network::Link;
use skyhop_planner::{Band, Figures, Scenario};

const NO_RADIO: &str = "The settings' modem";
const NO_ANTENNA: &str = "Not named";

/// The link that is selected, and the ways to read and change it.
#[derive(Clone, Copy)]
struct Form {
    index: usize,
    scenario: RwSignal<Scenario>,
    scribe: Scribe,
}

impl Form {
    /// `None` once the link has gone.
    fn read<T>(self, part: impl Fn(&Scenario, &Link) -> T) -> Option<T> {
        let scenario = self.scenario.read();
        Some(part(&scenario, scenario.network.links.get(self.index)?))
    }

    fn holds(self, test: fn(&Scenario, usize) -> bool) -> Memo<bool> {
        Memo::new(move |_| self.read(|scenario, _| test(scenario, self.index)).unwrap_or_default())
    }

    fn when(self, test: fn(&Scenario, usize) -> bool, fields: fn(Self) -> Vec<AnyView>) -> AnyView {
        let is_shown = self.holds(test);
        (move || is_shown.get().then(|| fields(self))).into_any()
    }

    fn edit(self, edit: HopEdit) -> bool {
        self.scribe.apply(Edit::Hop(self.index, edit))
    }

    fn reader(self, part: fn(&Link) -> Option<f64>) -> Reader {
        Box::new(move || self.read(|_, link| part(link))?)
    }

    fn optional(
        self,
        about: About,
        part: fn(&Link) -> Option<f64>,
        edit: fn(Option<f64>) -> HopEdit,
    ) -> AnyView {
        optional(about, self.reader(part), Box::new(move |value| self.edit(edit(value))))
    }

    /// A box for a figure that may be assumed or fitted.
    fn figure(
        self,
        about: About,
        figure: Figures,
        part: fn(&Link) -> Option<f64>,
        edit: fn(f64) -> HopEdit,
    ) -> AnyView {
        let write = Box::new(move |value| self.edit(edit(value)));
        marked(required(about, self.reader(part), write), self.mark(figure))
    }

    fn mark(self, figure: Figures) -> Signal<Option<&'static str>> {
        Signal::derive(move || {
            self.read(|scenario, link| {
                let marks = [(link.fitted, "fitted"), (scenario.assumed(self.index), "assumed")];
                marks.into_iter().find(|(marked, _)| marked.contains(figure)).map(|(_, word)| word)
            })?
        })
    }

    /// The radio or, with an end, the antenna there.
    fn equipment(self, label: &'static str, end: Option<LinkEnd>) -> AnyView {
        let none = if end.is_some() { NO_ANTENNA } else { NO_RADIO };
        let name = Memo::new(move |_| {
            let name = self.read(|_, link| {
                end.map_or(link.radio.as_deref(), |end| end.antenna_name(link)).map(String::from)
            });
            name.flatten().unwrap_or_else(|| none.into())
        });
        let names = Signal::derive(move || {
            let scenario = self.scenario.read();
            let offered = match end {
                Some(_) => scenario.antenna_names(&[self.index]),
                None => scenario.radio_names(&[self.index]),
            };
            [vec![none.into()], offered].concat()
        });
        confirmed_choice(label, names, name, move |name| {
            let name = (name != none).then(|| name.to_owned());
            let choice = match end {
                Some(end) => Choice::Antenna(end, name),
                None => Choice::Radio(name),
            };
            self.scribe.apply(Edit::Equip(vec![self.index], choice))
        })
    }
}

fn configuration(form: Form) -> AnyView {
    let view: &View = use_store();
    let name = Memo::new(move |_| {
        form.read(|scenario, _| scenario.hops().of(form.index).configuration()).unwrap_or_default()
    });
    let names = Signal::stored(Configuration::ALL.map(|(_, name)| name.to_owned()).into());
    confirmed_choice("Configuration", names, name, move |name| {
        let first = untrack(|| form.read(|scenario, _| scenario.hops().of(form.index).links[0]));
        let chosen = Configuration::ALL.into_iter().find(|&(_, known)| known == name);
        let is_set = chosen.is_some_and(|(chosen, _)| form.edit(HopEdit::Configure(chosen)));
        // The selected link may have gone with its pair, but the hop's first never does.
        if view.selection.get_untracked().is_none() {
            view.select(first.map(Selection::Link));
        }
        is_set
    })
}

fn service(form: Form) -> Vec<AnyView> {
    let project = use_store::<Work>().project;
    vec![
        optional(
            ("Power in this plan (dBW; empty: as above)", Typed::PowerDbw),
            Box::new(move || project.read().plan.as_ref()?.power_dbw(form.index)),
            Box::new(move |power_dbw| form.edit(HopEdit::PlannedPowerDbw(power_dbw))),
        ),
        form.optional(
            ("Greatest power (dBW; empty: today's)", Typed::PowerDbw),
            |link| link.max_power_dbw,
            HopEdit::MaxPowerDbw,
        ),
        optional(
            ("Required rate each way (Mbit/s; empty: as today)", Typed::RateMbps),
            Box::new(move || form.read(|scenario, _| scenario.required_mbps(form.index))?),
            Box::new(move |rate_mbps| form.edit(HopEdit::RequiredMbps(rate_mbps))),
        ),
        form.optional(
            ("Least SINR (dB; empty: by the rate)", Typed::SinrDb),
            |link| link.min_sinr_db,
            HopEdit::MinSinrDb,
        ),
    ]
}

fn fading(form: Form) -> Vec<AnyView> {
    vec![
        form.optional(
            ("Availability target (% of the year; empty: the usual)", Typed::TargetPct),
            |link| link.target_pct,
            HopEdit::TargetPct,
        ),
        form.optional(
            ("ATPC range (dB)", Typed::LossDb),
            |link| Some(link.atpc_db),
            |atpc_db| HopEdit::AtpcDb(atpc_db.unwrap_or_default()),
        ),
    ]
}

fn antennas(form: Form) -> Vec<AnyView> {
    vec![
        form.equipment("Antenna model at the transmitter", Some(LinkEnd::Tx)),
        form.figure(
            ("Transmitting antenna (m above ground)", Typed::HeightM),
            Figures::TX_HEIGHT,
            |link| Some(link.tx.height_m),
            |height_m| HopEdit::HeightsM([Some(height_m), None]),
        ),
        form.figure(
            ("Transmitting gain (dBi)", Typed::GainDbi),
            Figures::TX_GAIN,
            |link| Some(link.tx.gain_dbi),
            |gain_dbi| HopEdit::GainDbi(LinkEnd::Tx, gain_dbi),
        ),
        form.optional(
            ("Transmitting feeder loss (dB)", Typed::LossDb),
            |link| Some(link.tx_loss_db),
            |loss_db| HopEdit::FeederLossDb(LinkEnd::Tx, loss_db.unwrap_or_default()),
        ),
        form.equipment("Antenna model at the receiver", Some(LinkEnd::Rx)),
        form.figure(
            ("Receiving antenna (m above ground)", Typed::HeightM),
            Figures::RX_HEIGHT,
            |link| Some(link.rx.height_m),
            |height_m| HopEdit::HeightsM([None, Some(height_m)]),
        ),
        form.figure(
            ("Receiving gain (dBi)", Typed::GainDbi),
            Figures::RX_GAIN,
            |link| Some(link.rx.gain_dbi),
            |gain_dbi| HopEdit::GainDbi(LinkEnd::Rx, gain_dbi),
        ),
        form.optional(
            ("Receiving feeder loss (dB)", Typed::LossDb),
            |link| Some(link.rx_loss_db),
            |loss_db| HopEdit::FeederLossDb(LinkEnd::Rx, loss_db.unwrap_or_default()),
        ),
    ]
}

fn band(form: Form) -> Vec<AnyView> {
    let view: &View = use_store();
    let messages: &Messages = use_store();
    let write = move |ghz: f64| {
        let band = Band::try_from(ghz).map_err(|reason| messages.refuse_change(reason)).ok();
        let moved = band.filter(|&band| form.edit(HopEdit::Band(band)));
        moved.inspect(|&band| view.band.update(|shown| *shown = shown.and(Some(band)))).is_some()
    };
    let read = form.reader(|link| Some(link.band().ghz()));
    vec![required(("Band (GHz)", Typed::BandGhz), read, Box::new(write))]
}

fn width(form: Form) -> Vec<AnyView> {
    let about = ("Own width (MHz)", Typed::BandwidthMhz);
    let field = form.optional(about, |link| link.bandwidth_mhz, HopEdit::WidthMhz);
    vec![marked(field, form.mark(Figures::WIDTH))]
}

#[component]
pub(super) fn HopEditor(index: usize) -> impl IntoView {
    let editor: &Editor = use_store();
    let form = Form { index, scenario: use_store::<Work>().scenario, scribe: Scribe::new() };
    let is_locked = form.holds(|scenario, link| {
        scenario.hops().of(link).links.iter().any(|&link| scenario.network.links[link].locked)
    });
    let is_on_air = form.holds(|scenario, link| scenario.today().carrier_in_use(link).is_some());
    let fields = [
        switch("Locked on its carrier", is_locked.into(), move |is_locked| {
            form.edit(if is_locked { HopEdit::Lock } else { HopEdit::Unlock })
        }),
        form.scribe.switch(is_on_air),
        configuration(form),
        form.when(
            |scenario, link| {
                let mut links = scenario.hops().of(link).links.iter();
                scenario.settings.all_bands
                    && links.all(|&link| scenario.carrier_in_use(link).is_none())
            },
            band,
        ),
        form.when(
            |scenario, link| scenario.settings.own_widths && !scenario.network.links[link].locked,
            width,
        ),
        form.equipment("Radio", None),
        form.figure(
            ("Power (dBW)", Typed::PowerDbw),
            Figures::POWER,
            |link| Some(link.power_dbw),
            HopEdit::PowerDbw,
        ),
        form.when(|scenario, _| scenario.settings.has_floors(), service),
        form.when(|scenario, _| scenario.settings.fading, fading),
    ];
    view! {
        {Vec::from(fields)}
        {antennas(form)}
        <small>
            "Other units work too, such as 18 dBm or 100 ft. The power is that into the antenna. \
             Powers and the least SINR are for this direction, and all else for the whole hop."
        </small>
        <p>{button("Delete the hop", move || editor.delete(Selection::Link(index)))}</p>
    }
}
