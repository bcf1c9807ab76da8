//! The fifth stage: what a row stands for (a link, a hop, an end or a station), and its records.

mod choice;
mod ends;
mod implied;
mod pairing;
mod paths;
mod rows;
mod sites;
mod station_list;

pub(super) use choice::read_records;
pub(super) use rows::data_rows;
pub(super) use sites::names_a_site;
