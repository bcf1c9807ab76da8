//! A matrix whose cells are coloured from poor to good, and picked by pointer or arrow keys.

use crate::state::{Look, use_store};
use crate::widgets::{maths, ramp};
use leptos::prelude::*;
use skyhop_charts::fixed;

/// Colours spread over at least this much, so that trifles do not look like differences.
const LEAST_SPREAD: f64 = 2.0;

/// A row and a column.
pub type Pair = (usize, usize);

pub struct HeatMap {
    pub title: &'static str,
    pub rows: Vec<String>,
    pub column_prefix: &'static str,
    /// `None` is a forbidden pair.
    pub values: Vec<Vec<Option<f64>>>,
    pub chosen: Vec<Pair>,
    pub is_cost: bool,
}

impl HeatMap {
    /// The values that get the poorest and the best colour.
    fn scale(&self) -> [f64; 2] {
        let all = || self.values.iter().flatten().flatten().copied();
        let (low, high) = all().reduce(f64::min).zip(all().reduce(f64::max)).unwrap_or_default();
        if self.is_cost {
            [high.max(low + LEAST_SPREAD), low]
        } else {
            [low.min(high - LEAST_SPREAD), high]
        }
    }

    pub fn view(self, pick: RwSignal<Pair>) -> AnyView {
        let theme = use_store::<Look>().theme();
        let [poor, good] = self.scale();
        let rows = self.rows.len();
        let columns = self.values.first().map_or(0, Vec::len);
        let line = |(row, (name, values)): (usize, (&String, &Vec<Option<f64>>))| {
            // One subscription a row, where a matrix may have thousands of cells.
            let picked = Memo::new(move |_| Some(pick.get()).filter(|pair| pair.0 == row));
            let cell = |(column, value): (usize, &Option<f64>)| {
                let colour = value.map(|value| theme.on_scale((value - poor) / (good - poor)));
                let style =
                    colour.map(|colour| format!("background:{colour};color:{}", colour.ink()));
                view! {
                    <td
                        style=style
                        class:chosen=self.chosen.contains(&(row, column))
                        class:picked=move || picked.get() == Some((row, column))
                        on:click=move |_| pick.set((row, column))
                    >
                        {value.map_or("✕".into(), |value| fixed(value, 2))}
                    </td>
                }
            };
            view! {
                <tr>
                    <th scope="row">{name.clone()}</th>
                    {values.iter().enumerate().map(cell).collect_view()}
                </tr>
            }
        };
        let key = move |event: web_sys::KeyboardEvent| {
            let (down, right) = match event.key().as_str() {
                "ArrowUp" => (-1, 0),
                "ArrowDown" => (1, 0),
                "ArrowLeft" => (0, -1),
                "ArrowRight" => (0, 1),
                _ => return,
            };
            event.prevent_default();
            let moved = |at: usize, by: isize, count: usize| {
                at.saturating_add_signed(by).min(count.saturating_sub(1))
            };
            pick.update(|(row, column)| {
                *row = moved(*row, down, rows);
                *column = moved(*column, right, columns);
            });
        };
        let heading = |column: usize| view! { <th scope="col">{format!("{}{column}", self.column_prefix)}</th> };
        view! {
            <header>
                <h3>{maths(self.title)}</h3>
                <small class="legend">
                    <span>{fixed(poor, 1)}{ramp(&theme, false)}{fixed(good, 1)}</span>
                </small>
            </header>
            <div class="scroll" tabindex="0" role="group" aria-label=self.title on:keydown=key>
                <table class="heat">
                    <thead>
                        <tr>
                            <th scope="col">"Carrier"</th>
                            {(1..=columns).map(heading).collect_view()}
                        </tr>
                    </thead>
                    <tbody>
                        {self.rows.iter().zip(&self.values).enumerate().map(line).collect_view()}
                    </tbody>
                </table>
            </div>
        }
        .into_any()
    }
}
