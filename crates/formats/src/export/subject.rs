//! What is exported.

use super::table::Table;
use super::tables;
use skyhop_planner::score::PathView;
use skyhop_planner::{Model, Solution};

const INTERFERERS_REPORTED: usize = 3;

/// What is exported.
pub struct Subject<'a> {
    /// The scenario and its terrain.
    pub model: &'a Model,
    /// The plan and its figures.
    pub solution: &'a Solution,
    /// The topology, for the report. It goes in as it is.
    pub map_svg: &'a str,
}

/// Draws the path of a link as SVG.
pub type ProfileDrawer<'a> = &'a dyn Fn(usize, &PathView) -> String;

/// What a front end can add to a printed export, since this crate has no clock and draws nothing.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Extras<'a> {
    /// Such as 2026-03-31.
    pub date: Option<&'a str>,
    /// For the hop sheets.
    pub profile_svg: Option<ProfileDrawer<'a>>,
    /// Keeps the hop sheets to that of this link.
    pub only_link: Option<usize>,
}

impl Extras<'_> {
    /// Who made it, and when.
    pub(super) fn imprint(&self) -> String {
        let date = self.date.map_or_else(String::new, |date| format!(", {date}"));
        format!("Skyhop {}{date}", env!("CARGO_PKG_VERSION"))
    }
}

impl Subject<'_> {
    /// See [`tables::conclusion`].
    pub(super) fn conclusion(&self) -> Vec<String> {
        tables::conclusion(&self.model.scenario, self.solution)
    }

    /// Where there is a plan in use to change.
    pub(super) fn changes(&self) -> Option<Table> {
        self.solution.in_use.as_ref().map(|_| tables::changes(&self.model.scenario, self.solution))
    }

    pub(super) fn interference(&self) -> Table {
        let score = &self.solution.score;
        tables::interference(
            &self.model.scenario,
            score,
            &score.worst_interferers(self.model, INTERFERERS_REPORTED),
        )
    }
}
