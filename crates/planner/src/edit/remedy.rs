//! Proposing what would mend a shortfall.

use super::request::LinkEnd;
use crate::draft::Draft;
use crate::hops::Hop;
use crate::network::{Link, Polarization};
use crate::outcome::Remedy;
use crate::scenario::Scenario;

impl Remedy {
    /// Proposes the change for the hop of `link`, with today's network kept beside it. A draft that does
    /// not pass validation has no hops, and is left as it is.
    pub fn apply(self, draft: &mut Draft, link: usize) {
        if let Ok(scenario) = Scenario::new(draft.clone()) {
            *draft = Draft::clone(&scenario);
            self.propose(draft, scenario.hops().of(link), link);
        }
    }

    /// More power is for the direction of `short_link` alone.
    pub(super) fn propose(self, draft: &mut Draft, hop: &Hop, short_link: usize) {
        draft.keep_today();
        for &index in &hop.links {
            let most_dbw = match draft.settings.plans_power() {
                true => *draft.power_range_dbw(index).end(),
                false => draft.power_dbw(index),
            };
            let link = &mut draft.network.links[index];
            match self {
                Self::Power(more_db) if hop.goes(index) == hop.goes(short_link) => {
                    link.power_dbw = most_dbw + more_db;
                    link.max_power_dbw = None;
                }
                Self::Power(_) => {}
                Self::Vertical => link.polarization = Some(Polarization::V),
                Self::Dishes(_, gain_dbi) => enlarge_dishes(link, gain_dbi),
                Self::Masts(more_m) => {
                    LinkEnd::BOTH.into_iter().for_each(|end| end.of_mut(link).height_m += more_m)
                }
            }
        }
    }
}

/// A dish that is still to be bought has a known gain, and no longer the old one's name.
fn enlarge_dishes(link: &mut Link, gain_dbi: f64) {
    for end in LinkEnd::BOTH {
        if end.of(link).gain_dbi < gain_dbi {
            end.of_mut(link).gain_dbi = gain_dbi;
            *end.antenna_name_mut(link) = None;
            link.unmark(end.gain());
        }
    }
}
