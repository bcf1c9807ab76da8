//! The planner through its public interface. One binary, so that it links once.

mod bands;
mod budget;
mod checker;
mod clearance;
mod couplings;
mod degenerate;
mod economy;
mod floors;
mod harsh;
mod naive;
mod naive_floors;
mod naive_sides;
mod neighbours;
mod objectives;
mod operated;
mod optimality;
mod paper;
mod reference;
mod rules;
mod settings;
mod sharing;
mod storms;
mod support;
mod tasks;
mod traffic;
mod verdict;
