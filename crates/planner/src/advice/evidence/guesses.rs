//! How much of a verdict rests on guesses, and which of them would be most worth replacing.

use super::sensitivity::{Guess, WorthFinding};
use crate::draft::Draft;
use crate::outcome::Solution;
use crate::sort;
use crate::wording::{counted, listed};
use std::collections::BTreeSet;

/// The verdict names this many figures to find, each of another hop.
const MOST_NAMED: usize = 3;

/// How widely one kind of figure is assumed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GuessCount {
    /// The kind.
    pub guess: Guess,
    /// The links on air that have it assumed.
    pub links: usize,
    /// Those of them that a plausible error in it could carry across a limit.
    pub doubtful_links: usize,
}

/// What one plan's verdict rests on. It counts the links that are on air.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Evidence {
    /// All of them.
    pub links: usize,
    /// Those with any assumed figure.
    pub guessed_links: usize,
    /// Those that a plausible error in one figure could carry across a limit.
    pub doubtful_links: usize,
    /// Those with a gain that was fitted to a measured level.
    pub fitted_links: usize,
    /// Each kind that is assumed anywhere, the one that leaves most links in doubt first.
    pub guesses: Vec<GuessCount>,
    /// One for each hop and kind, from the greatest error against its margin down.
    pub worth_finding: Vec<WorthFinding>,
    /// The links whose path crosses a void or leaves the terrain that is loaded.
    pub unknown_ground: Vec<usize>,
}

impl Solution {
    /// What the figures of this plan rest on.
    pub fn evidence(&self, draft: &Draft) -> Evidence {
        let links = &draft.network.links;
        let is_on_air = |link: &usize| self.score.links.get(*link).is_some_and(Option::is_some);
        let on_air = || (0..links.len()).filter(is_on_air);
        let mut all: Vec<WorthFinding> = on_air()
            .flat_map(|link| Guess::ALL.map(|guess| self.worth_finding(draft, link, guess)))
            .flatten()
            .collect();
        let links_where = |is_chosen: &dyn Fn(&WorthFinding) -> bool| {
            let of_links = all.chunk_by(|a, b| a.link == b.link);
            of_links.filter(|findings| findings.iter().any(is_chosen)).count()
        };
        let count = |guess: Guess| GuessCount {
            guess,
            links: links_where(&|finding| finding.guess == guess),
            doubtful_links: links_where(&|finding| finding.guess == guess && finding.could_turn()),
        };
        let mut guesses =
            Guess::ALL.map(count).into_iter().filter(|count| count.links > 0).collect();
        sort::by(&mut guesses, |a: &GuessCount, b| b.doubtful_links.cmp(&a.doubtful_links));
        let (guessed_links, doubtful_links) =
            (links_where(&|_| true), links_where(&WorthFinding::could_turn));

        sort::by(&mut all, |a, b| b.weight().total_cmp(&a.weight()));
        let mut seen = BTreeSet::new();
        all.retain(|finding| seen.insert((links[finding.link].hop, finding.guess)));
        Evidence {
            links: on_air().count(),
            guessed_links,
            doubtful_links,
            fitted_links: on_air().filter(|&link| !links[link].fitted.is_empty()).count(),
            guesses,
            worth_finding: all,
            unknown_ground: self.score.unknown_ground.iter().copied().filter(is_on_air).collect(),
        }
    }
}

impl Evidence {
    /// Whether every figure is stated, and all the ground known.
    pub fn is_empty(&self) -> bool {
        self.guessed_links + self.fitted_links == 0 && self.unknown_ground.is_empty()
    }

    /// How much rests on guesses, what is most worth finding, and whose ground is not known: a
    /// sentence or two each, where there is anything to say.
    pub fn verdict(&self, draft: &Draft) -> Vec<String> {
        let sentences =
            [self.guesses_in_words(), self.findings_in_words(draft), self.ground_in_words(draft)];
        sentences.into_iter().flatten().collect()
    }

    fn guesses_in_words(&self) -> Option<String> {
        let kinds =
            self.guesses.iter().map(|count| format!("{} on {}", count.guess.title(), count.links));
        let doubt = match self.doubtful_links {
            0 => "No plausible error in one of them would carry a link across a limit.".into(),
            links => format!(
                "A plausible error in one of them could carry {} across a floor or the availability target.",
                counted(links, "link")
            ),
        };
        (self.guessed_links > 0).then(|| {
            format!(
                "Figures are assumed on {} of {}: {}. {doubt}",
                self.guessed_links,
                counted(self.links, "link"),
                listed(kinds)
            )
        })
    }

    fn findings_in_words(&self, draft: &Draft) -> Option<String> {
        let mut hops = BTreeSet::new();
        let decisive = self.worth_finding.iter().filter(|finding| {
            finding.could_turn() && hops.insert(draft.network.links[finding.link].hop)
        });
        let named = listed(decisive.take(MOST_NAMED).map(|finding| {
            format!("the {} of {}", finding.guess.title(), draft.network.hop_name(finding.link))
        }));
        (!named.is_empty()).then(|| format!("Most worth finding are {named}."))
    }

    fn ground_in_words(&self, draft: &Draft) -> Option<String> {
        let names = listed(self.unknown_ground.iter().map(|&link| draft.network.link_name(link)));
        (!self.unknown_ground.is_empty()).then(|| {
            format!(
                "Some of the ground is not known under {} ({names}): there a path is neither clear nor blocked.",
                counted(self.unknown_ground.len(), "link")
            )
        })
    }
}
