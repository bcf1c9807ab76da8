//! The work order: a plan's steps, as a crew follows them.

mod job;
mod pages;
mod preface;
mod procedure;
mod sheets;

pub(super) use pages::pages;
pub(super) use sheets::sheets;
