//! What the topology's colours and symbols stand for.

use crate::state::{Colouring, Incidents, Look, View, Work, use_store};
use crate::widgets::ramp;
use leptos::prelude::*;
use skyhop_charts::map::Topology;
use skyhop_charts::{Theme, fixed};
use skyhop_planner::Band;
use skyhop_planner::score::Fate;

const MOST_CARRIERS: usize = 16;
const FATES: [(Fate, &str); 4] = [
    (Fate::Stranded, "stranded"),
    (Fate::Slowed, "slowed"),
    (Fate::Rerouted, "rerouted"),
    (Fate::Rescued, "rescued"),
];

pub(super) fn sinr_scale(drawn: &Topology, theme: &Theme) -> Option<AnyView> {
    let [low_db, high_db] = drawn.sinr_range_db?;
    Some(
        view! {
            <span>
                {format!("SINR {} dB", fixed(low_db, 1))}{ramp(theme, false)}
                {format!("{} dB", fixed(high_db, 1))}
            </span>
        }
        .into_any(),
    )
}

fn carriers(drawn: &Topology, band: Option<Band>, theme: &Theme) -> AnyView {
    let numbering = &drawn.numbering;
    let chip = |&freq_mhz: &f64| {
        let colour = numbering.colour(theme, freq_mhz);
        let style = format!("background:{colour};color:{}", colour.ink());
        view! {
            <span>
                <b style=style>{numbering.number(freq_mhz)}</b>
                {freq_mhz.to_string()}
            </span>
        }
    };
    let plan = drawn.scenario.bands().all().iter().find(|plan| Some(plan.band()) == band);
    let mut in_use = numbering.in_use_mhz().to_vec();
    in_use.retain(|&freq_mhz| plan.is_none_or(|plan| plan.covers(freq_mhz)));
    let shown = in_use.len().min(MOST_CARRIERS);
    let end = match in_use.len() - shown {
        0 if shown == 0 => "No link is on air".to_owned(),
        0 => "MHz".into(),
        more => format!("MHz, and {more} more"),
    };
    view! {
        {in_use[..shown].iter().map(chip).collect_view()}
        <span>{end}</span>
    }
    .into_any()
}

fn loads(fates: &[Fate], theme: &Theme) -> AnyView {
    let halo = |(fate, name): (Fate, &'static str)| {
        let colour = theme.of_fate(fate).filter(|_| fates.contains(&fate))?;
        Some(view! {
            <span>
                <i class="halo" style=format!("color:{colour}")></i>
                {name}
            </span>
        })
    };
    view! {
        <span>"Load 0"{ramp(theme, true)}"100 %"</span>
        <span>
            <i class="full"></i>
            "bottleneck"
        </span>
        {FATES.map(halo).into_iter().collect_view()}
        <span>
            <i class="gateway"></i>
            "gateway"
        </span>
    }
    .into_any()
}

#[component]
pub(super) fn Legend(drawn: Memo<Topology>) -> impl IntoView {
    let work: &Work = use_store();
    let view: &View = use_store();
    let look: &Look = use_store();
    let incidents: &Incidents = use_store();
    let fates = Memo::new(move |_| {
        let aftermath = incidents.aftermath.get();
        Vec::from_iter(
            FATES
                .map(|own| own.0)
                .into_iter()
                .filter(|fate| aftermath.as_ref().is_some_and(|own| own.fates.contains(fate))),
        )
    });
    let colours = move || {
        let theme = look.theme();
        if drawn.read().shows_traffic() {
            return loads(&fates.read(), &theme);
        }
        let scale =
            sinr_scale(&drawn.read(), &theme).filter(|_| view.colouring.get() == Colouring::Sinr);
        scale.unwrap_or_else(|| carriers(&drawn.read(), work.band(), &theme))
    };
    view! {
        {colours}
        <span>
            <i class="dish"></i>
            "dish"
        </span>
    }
}
