//! The browser's services: workers, the store, downloads.

pub mod address;
pub mod files;
pub mod focus;
pub mod loader;
pub mod network;
pub mod preferences;
pub mod screen;
pub mod store;
pub mod workers;
