//! Pan, zoom, pinch, click and drag on a map, by pointer or by keyboard.

use super::surface::{Surface, offset};
use leptos::prelude::*;
use skyhop_charts::map::{Camera, Lens, Point};
use skyhop_propagation::geometry::LatLon;
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

/// A press that moves less than this is a click.
const SLOP_PX: f64 = 4.0;
const KEY_PAN_PX: f64 = 60.0;
const ZOOM_STEP: f64 = 1.6;

#[derive(Clone, Copy)]
pub struct Gestures {
    pub camera: RwSignal<Option<Camera>>,
    pub lens: Signal<Lens>,
    /// The thing under a point that can be dragged, if any.
    pub grab: Callback<Point, Option<usize>>,
    pub drag: Callback<(usize, LatLon)>,
    pub release: Callback<()>,
    pub click: Callback<Point>,
}

#[derive(Default)]
struct Press {
    pointers: Vec<(i32, Point)>,
    held: Option<usize>,
    has_moved: bool,
    camera_before: Option<Camera>,
}

fn apart(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Gestures {
    /// For a map on which nothing can be clicked or dragged.
    pub fn panning(camera: RwSignal<Option<Camera>>, lens: Signal<Lens>) -> Self {
        Self {
            camera,
            lens,
            grab: Callback::new(|_| None),
            drag: Callback::new(|_| {}),
            release: Callback::new(|()| {}),
            click: Callback::new(|_| {}),
        }
    }

    /// `what` names the map, and `whole` the button that fits it.
    pub fn zoom_buttons(self, what: &str, whole: &'static str) -> AnyView {
        view! {
            <button
                aria-label=format!("Zoom in on the {what}")
                on:click=move |_| self.zoom(ZOOM_STEP, None)
            >
                "+"
            </button>
            <button
                aria-label=format!("Zoom out of the {what}")
                on:click=move |_| self.zoom(1.0 / ZOOM_STEP, None)
            >
                "−"
            </button>
            <button on:click=move |_| self.camera.set(None)>{whole}</button>
        }
        .into_any()
    }

    fn zoom(self, factor: f64, about: Option<Point>) {
        let lens = self.lens.get_untracked();
        self.camera
            .set(Some(lens.zoomed(factor, about.unwrap_or(lens.size.map(|side| side / 2.0)))));
    }

    fn pan(self, by: Point) {
        self.camera.set(Some(self.lens.get_untracked().panned(by)));
    }

    fn follow(self, press: &mut Press, event: &PointerEvent) {
        let Some(own) = press.pointers.iter().position(|(id, _)| *id == event.pointer_id()) else {
            return;
        };
        let from = press.pointers[own].1;
        let to = offset(event);
        let lens = self.lens.get_untracked();
        if !press.has_moved && apart(from, to) < SLOP_PX {
            return;
        }
        press.has_moved = true;
        press.pointers[own].1 = to;
        match (press.pointers.get(1 - own.min(1)).filter(|_| press.pointers.len() > 1), press.held)
        {
            (Some(&(_, other)), _) => {
                // The places under both fingers stay under them, but for any turn.
                self.pan([0, 1].map(|axis| (to[axis] - from[axis]) / 2.0));
                let middle = [0, 1].map(|axis| (to[axis] + other[axis]) / 2.0);
                self.zoom(apart(to, other).max(1.0) / apart(from, other).max(1.0), Some(middle))
            }
            (None, Some(held)) => {
                // A map that fits itself would move under the pointer.
                self.camera.maybe_update(|camera| camera.replace(lens.camera).is_none());
                lens.place(to).inspect(|&place| self.drag.run((held, place)));
            }
            (None, None) => self.pan([to[0] - from[0], to[1] - from[1]]),
        }
    }

    fn key(self, event: &KeyboardEvent) {
        match event.key().as_str() {
            "ArrowLeft" => self.pan([KEY_PAN_PX, 0.0]),
            "ArrowRight" => self.pan([-KEY_PAN_PX, 0.0]),
            "ArrowUp" => self.pan([0.0, KEY_PAN_PX]),
            "ArrowDown" => self.pan([0.0, -KEY_PAN_PX]),
            "+" | "=" => self.zoom(ZOOM_STEP, None),
            "-" => self.zoom(1.0 / ZOOM_STEP, None),
            "0" => self.camera.set(None),
            _ => return,
        }
        event.prevent_default();
    }

    pub fn canvas(self, surface: Surface, label: Signal<String>) -> AnyView {
        let press = StoredValue::new(Press::default());
        let down = move |event: PointerEvent| {
            if event.button() == 0 {
                surface
                    .node
                    .get_untracked()
                    .map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
                press.update_value(|press| {
                    press.held =
                        self.grab.run(offset(&event)).filter(|_| press.pointers.is_empty());
                    press.has_moved = !press.pointers.is_empty();
                    press.camera_before = self.camera.get_untracked();
                    press.pointers.push((event.pointer_id(), offset(&event)));
                });
            }
        };
        let up = move |event: PointerEvent| {
            let Press { pointers, held, has_moved, camera_before } =
                press.try_update_value(std::mem::take).unwrap_or_default();
            match (pointers.is_empty(), has_moved || event.type_() == "pointercancel") {
                (true, _) => {}
                // The browser has taken the swipe, to scroll the page with.
                _ if event.type_() == "pointercancel" && held.is_none() => {
                    self.camera.set(camera_before)
                }
                (false, true) => self.release.run(()),
                (false, false) => self.click.run(offset(&event)),
            }
        };
        // On a phone one finger scrolls the page, unless it holds a station.
        let touch = move |event: web_sys::TouchEvent| {
            if event.touches().length() > 1 || press.with_value(|press| press.held.is_some()) {
                event.prevent_default();
            }
        };
        let wheel = move |event: WheelEvent| {
            event.prevent_default();
            let lines = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
            self.zoom(
                (-0.002 * lines * event.delta_y()).clamp(-1.0, 1.0).exp(),
                Some(offset(&event)),
            );
        };
        view! {
            <canvas
                node_ref=surface.node
                class="map"
                role="img"
                tabindex="0"
                aria-label=label
                on:pointerdown=down
                on:pointerup=up
                on:pointercancel=up
                on:wheel=wheel
                on:touchstart=touch
                on:pointermove=move |event| press.update_value(|press| self.follow(press, &event))
                on:keydown=move |event| self.key(&event)
            />
        }
        .into_any()
    }
}
