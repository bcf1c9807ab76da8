//! The first stage: from a file to grids of text.

mod ods;
mod sheet;
mod shown;
mod text;
mod xls;
mod xlsx;

pub(crate) use sheet::{Row, Sheet, Source, Usage};
pub(crate) use shown::number_text;
pub(crate) use text::Separator;
pub(crate) use {ods::read as read_ods, xls::read as read_xls, xlsx::read as read_xlsx};
