//! The readers and writers, through the public interface. One program, since each would link slowly.

mod antennas;
mod bands;
mod examples;
mod exports;
mod faults;
mod files;
mod fixtures;
mod layouts;
mod limits;
mod mutations;
mod projects;
mod registers;
mod round_trips;
mod spellings;
mod support;
mod terrain;
mod tiffs;
mod typed;
mod workbooks;
