//! The dialogs.

mod downloads;
mod frame;
mod saved_work;
mod share;
mod start;

pub use frame::Dialogs;
