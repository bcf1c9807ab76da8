//! A hop from the side, with antennas that can be dragged up and down.

use crate::state::{Dialog, Editor, Figures, Inspecting, View, Work, use_store};
use crate::widgets::{PlotCanvas, button};
use leptos::prelude::*;
use skyhop_charts::map::Point;
use skyhop_charts::plot::{Plot, hop_profile};
use skyhop_formats::export::tables;
use skyhop_planner::limits::HEIGHT_M;
use skyhop_planner::score::{PathView, Sight};
use std::ops::Range;
use std::sync::Arc;
use web_sys::{KeyboardEvent, PointerEvent};

/// A drag under way. The plot keeps its scale meanwhile, or it would move under the pointer.
#[derive(Clone)]
struct Grip {
    from_px: f64,
    from_m: f64,
    m_per_px: f64,
    y_range: Range<f64>,
}

#[derive(Clone, Copy)]
struct Masts {
    link: usize,
    /// With any heights that are being tried.
    path: Memo<Option<PathView>>,
    tried_m: RwSignal<Option<[f64; 2]>>,
    grip: RwSignal<Option<Grip>>,
    editor: &'static Editor,
}

impl Masts {
    fn heights_m(&self) -> [f64; 2] {
        self.path.read().as_ref().map(PathView::masts_m).unwrap_or_default()
    }

    fn try_height(&self, end: usize, height_m: f64) {
        let mut heights_m = untrack(|| self.heights_m());
        heights_m[end] = ((2.0 * height_m).round() / 2.0).clamp(0.5, *HEIGHT_M.end());
        self.tried_m.set(Some(heights_m));
    }

    fn keep(&self, end: usize) {
        let mut heights_m = [None; 2];
        heights_m[end] = self.tried_m.get_untracked().map(|own| own[end]);
        if heights_m[end].is_some() && !self.editor.set_heights(self.link, heights_m) {
            self.tried_m.set(None);
        }
    }
}

/// From the highest point of the plot and the lowest.
fn m_per_px(plot: &Plot, placed: &[Vec<Point>]) -> Option<f64> {
    let points = plot
        .series
        .iter()
        .zip(placed)
        .flat_map(|(series, placed)| series.points.iter().zip(placed));
    let points = points
        .map(|(point, at)| (point.1, at[1]))
        .filter(|(height_m, _)| plot.y_range.contains(height_m));
    let low = points.clone().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let high = points.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (low.1 > high.1).then(|| (high.0 - low.0) / (low.1 - high.1))
}

#[component]
fn Handle(masts: Masts, end: usize, canvas: PlotCanvas) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let PlotCanvas { plot, placed, .. } = canvas;
    let label = move || {
        let network = &scenario.read().network;
        let link = network.links.get(masts.link)?;
        Some(format!(
            "Height of the antenna at {}",
            network.stations[[link.tx, link.rx][end].station].name
        ))
    };
    let style =
        move || placed.read().first()?.get(end).map(|[x, y]| format!("left:{x}px;top:{y}px"));
    let down = move |event: PointerEvent| {
        _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        let plot = plot.read_untracked();
        let grip = |m_per_px| Grip {
            from_px: event.client_y().into(),
            from_m: untrack(|| masts.heights_m())[end],
            m_per_px,
            y_range: plot.y_range.clone(),
        };
        let grip = m_per_px(&plot, &placed.read_untracked()).map(grip);
        drop(plot);
        masts.grip.set(grip);
    };
    let follow = move |event: PointerEvent| {
        if let Some(grip) = masts.grip.get_untracked() {
            masts.try_height(
                end,
                grip.from_m + (grip.from_px - f64::from(event.client_y())) * grip.m_per_px,
            );
        }
    };
    let up = move |_: PointerEvent| {
        masts.grip.set(None);
        masts.keep(end);
    };
    let key = move |event: KeyboardEvent| {
        let step_m = match event.key().as_str() {
            "ArrowUp" => 1.0,
            "ArrowDown" => -1.0,
            _ => return,
        };
        event.prevent_default();
        masts.try_height(end, untrack(|| masts.heights_m())[end] + step_m);
        masts.keep(end);
    };
    view! {
        <div
            class="handle"
            role="slider"
            tabindex="0"
            aria-orientation="vertical"
            aria-label=label
            aria-valuemin="0"
            aria-valuemax=*HEIGHT_M.end()
            aria-valuenow=move || format!("{:.1}", masts.heights_m()[end])
            style=style
            on:pointerdown=down
            on:pointermove=follow
            on:pointerup=up
            on:pointercancel=up
            on:keydown=key
        ></div>
    }
}

#[component]
pub(super) fn Profile(link: usize) -> impl IntoView {
    let scenario = use_store::<Work>().scenario;
    let shown = use_store::<Figures>().shown;
    let inspection = use_store::<Inspecting>().inspection;
    let dialog = use_store::<View>().dialog;
    let tried_m = RwSignal::new(None);
    Effect::new(move || {
        inspection.track();
        tried_m.set(None);
    });
    let path = Memo::new(move |_| {
        let path = inspection.get().filter(|own| own.receiver == link)?.path.clone()?;
        Some(tried_m.get().map_or(path.clone(), |heights_m| path.with_masts(heights_m)))
    });
    let masts = Masts { link, path, tried_m, grip: RwSignal::default(), editor: use_store() };
    let canvas = PlotCanvas::new(Arc::new(move |theme| {
        let plot = path
            .get()
            .map(|path| hop_profile(&path, &shown.read().scenario, link, theme))
            .unwrap_or_default();
        Plot { y_range: masts.grip.get().map_or(plot.y_range.clone(), |grip| grip.y_range), ..plot }
    }));
    // One height for all antennas overrules the link's own.
    let is_movable =
        Memo::new(move |_| scenario.read().settings.height_m.is_none() && path.read().is_some());
    let held = canvas.clone();
    let handles = move || {
        is_movable
            .get()
            .then(|| [0, 1].map(|end| view! { <Handle masts end canvas=held.clone() /> }))
    };
    let words = move || {
        let scenario = &shown.read().scenario;
        tables::clearance_in_words(
            scenario,
            link,
            &path.get().filter(|_| link < scenario.network.links.len())?,
        )
    };
    let clearing_m = Memo::new(move |_| {
        let path = path.get().filter(|path| is_movable.get() && path.sight() == Sight::Blocked)?;
        Some(path.clearing_masts().together_m)
            .filter(|heights_m| heights_m.iter().all(|own| HEIGHT_M.contains(own)))
    });
    let raiser = move |heights_m @ [tx_m, rx_m]: [f64; 2]| {
        button(format!("Raise them to {tx_m} and {rx_m} m"), move || {
            _ = masts.editor.set_heights(link, heights_m.map(Some))
        })
    };
    let lacks_terrain = Memo::new(move |_| {
        path.read().as_ref().is_some_and(|path| !path.has_terrain || !path.gaps_km().is_empty())
    });
    view! {
        <div class="profile">{canvas.figure("Path profile", handles.into_any(), None)}</div>
        <p>{words}</p>
        <p class="row">
            {move || clearing_m.get().map(raiser)}
            {move || {
                lacks_terrain
                    .get()
                    .then(|| button(
                        "Get the terrain…",
                        move || dialog.set(Some(Dialog::Terrain)),
                    ))
            }}
            <small hidden=move || !is_movable.get()>"Drag an antenna to try another height."</small>
        </p>
    }
}
