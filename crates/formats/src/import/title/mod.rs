//! What a column's title says, before the other columns and the values are looked at.

mod equipment;
mod meaning;
mod menu;
mod own;
mod patterns;
mod quantity;
mod vocabulary;

pub use menu::{equipment_names, meaning_label, meaning_names};

pub(super) use meaning::{Flow, HopEnd, Meaning};
pub(crate) use own::exported_title;
pub(super) use own::{is_own_file, is_own_title, is_result};
pub(super) use quantity::Quantity;
pub(super) use vocabulary::{tokens, words};
