//! Controls, tables and canvases that know nothing of a project.
//!
//! Each returns an `AnyView` and boxes its closures at once, so that its body is compiled only once.

mod controls;
mod figure;
mod gestures;
mod pen;
mod plot;
mod surface;
mod table;

pub use controls::{
    button, choice, close, confirmed_choice, field, form, lines, maths, switch, toggle,
};
pub use figure::{Print, figure, ramp};
pub use gestures::Gestures;
pub use pen::paint;
pub use plot::{PlotCanvas, plot};
pub use surface::Surface;
pub use table::{Picked, data_table, rows_holding, searched_card, table_card};
