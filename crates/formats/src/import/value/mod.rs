//! What one cell says, whatever its column.

pub(super) mod carriers;
pub(super) mod coordinate;
pub(super) mod number;
pub(super) mod typed;
pub(crate) mod unit;
pub(super) mod words;

pub(super) mod figures;
