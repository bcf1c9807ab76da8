//! ITU-R P.676: absorption by oxygen and water vapour.

mod closed_form;
mod line_by_line;
mod lines;

pub use closed_form::{Atmosphere, CLOSED_FORM_HIGHEST_GHZ, LOWEST_ELEVATION_DEG};
pub use line_by_line::LineByLine;
