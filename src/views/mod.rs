//! The page, part by part. Each part takes the stores that it uses.

mod convergence;
mod dialogs;
mod headline;
mod incident;
mod inspector;
mod messages;
mod page;
mod parts;
mod preview;
mod settings;
mod tabs;
mod teaching;
mod toolbar;
mod window_events;

pub use page::Page;
