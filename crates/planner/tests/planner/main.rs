//! The planner through its public interface. One binary, so that it links once.

mod budget;
mod checker;
mod couplings;
mod degenerate;
mod naive;
mod objectives;
mod optimality;
mod paper;
mod reference;
mod rules;
mod settings;
mod support;
mod tasks;
