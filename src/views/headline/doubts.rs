//! How much of the headline rests on guesses and on ground that is not known.

use crate::state::Shown;
use skyhop_planner::wording::counted;

#[derive(Clone, PartialEq)]
pub(super) struct Doubts {
    /// What follows "Legal" on the badge, where the truth could be otherwise.
    pub caveat: Option<&'static str>,
    /// Sentences for the tile, each after a space. It is empty where all is known.
    pub words: String,
}

impl Doubts {
    pub fn of(Shown { scenario, solution }: &Shown) -> Self {
        let evidence = solution.evidence(scenario);
        let unknown_links = evidence.unknown_ground.len();
        let caveats = [
            (unknown_links, ", but over unknown ground"),
            (evidence.doubtful_links, ", if the guesses hold"),
        ];
        let guessed = (evidence.guessed_links > 0).then(|| {
            let links = counted(evidence.links, "link");
            format!(" Figures are assumed on {} of {links}.", evidence.guessed_links)
        });
        let unknown = (unknown_links > 0)
            .then(|| format!(" Ground is unknown under {}.", counted(unknown_links, "link")));
        Self {
            caveat: caveats.into_iter().find(|&(links, _)| links > 0).map(|(_, caveat)| caveat),
            words: guessed.into_iter().chain(unknown).collect(),
        }
    }
}
