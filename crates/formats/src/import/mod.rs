//! Networks from tables, drawings and registers, with an account of all that was guessed or left out.
//!
//! A table passes through stages, each a folder here that imports only those before it:
//! `grid` (cells) → `header` (titles) → `columns` (roles) → `row` (values) → `layout` (records), and
//! `builder` makes the network, whose links `hops` pairs. `equipment` reads radios and antennas from
//! the same rows. `value` and `title` know what a cell and a title can say.

mod account;
mod builder;
mod columns;
mod drawing;
mod equipment;
mod findings;
mod grid;
mod header;
mod hops;
mod layout;
mod mapping;
mod options;
mod questions;
mod rates;
mod record;
mod report;
mod row;
mod sheets;
mod stations;
mod tables;
mod title;
mod uls;
mod value;
mod whereabouts;

pub use account::{Column, Import, LeftOut};
pub use mapping::Mapping;
pub use options::{Area, ImportOptions};
pub use title::{equipment_names, meaning_label, meaning_names};
pub use value::typed::Typed;

pub(crate) use mapping::is_mapping_file;
pub(crate) use sheets::Sheets;

pub(crate) use tables::{Tabled, from_sheets};
pub(crate) use title::exported_title;
pub(crate) use uls::from_uls;
pub(crate) use value::unit::DIPOLE_GAIN_DBI;
