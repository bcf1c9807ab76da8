//! The built program, run as a script would run it.

mod bad_input;
mod contract;
mod equipment;
mod faults;
mod flags;
mod imports;
mod operator;
mod outputs;
mod saving;
mod support;
mod traffic;
