//! The fourth stage: the values of one row, with a record of which columns gave any.

mod cells;
mod coordinates;
mod labels;
mod levels;
mod measure;
mod power;
mod radios;
mod reader;
mod terminal;
mod tuning;

pub(super) use cells::Cells;
pub(super) use reader::Reader;
pub(super) use terminal::TerminalDraft;
pub(super) use tuning::Tuning;
