//! What a plan for economy gains, in the words that the page, the report and the command line share.

use crate::carrier::SAME_MHZ;
use crate::outcome::{Solution, Work};
use crate::scenario::Scenario;
use crate::score::Score;
use crate::settings::PowerChanges;
use crate::wording::{counted, listed, megahertz};

/// A figure and what goes on from it, such as "1,058 MHz" and "in place of 1,446, and no link loses a modulation."
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gain {
    /// The terrestrial spectrum, with its unit.
    pub figure: String,
    /// The rest of its sentence.
    pub claim: String,
    /// Sentences on what it takes, and on whether less would do.
    pub details: Vec<String>,
}

impl std::fmt::Display for Gain {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} {}", self.figure, self.claim)?;
        self.details.iter().try_for_each(|sentence| write!(formatter, " {sentence}"))
    }
}

fn needing(hops: usize) -> String {
    format!("{} {}", counted(hops, "hop"), if hops == 1 { "needs" } else { "need" })
}

fn is_whole(score: &Score) -> bool {
    score.links.iter().all(Option::is_some)
}

impl Solution {
    /// `None` but for a legal plan under the economy objective.
    pub fn gain(&self, scenario: &Scenario) -> Option<Gain> {
        let score = &self.score;
        if !(scenario.settings.plans_power() && score.is_legal()) || score.links.is_empty() {
            return None;
        }
        let spectrum_mhz = score.terrestrial.spectrum_mhz;
        let claim = match &self.in_use {
            None if score.shortfalls.is_empty() => "keep every link's floor.".into(),
            None => "keep every floor that can be reached.".into(),
            Some(_) if self.changes.touched_hops == 0 => "are in use today.".into(),
            Some(in_use) => {
                let today_mhz = in_use.terrestrial.spectrum_mhz;
                let against = match (spectrum_mhz - today_mhz).abs() <= SAME_MHZ {
                    true => "as today".into(),
                    false => format!("in place of {}", megahertz(today_mhz)),
                };
                let with_new = if is_whole(in_use) { "" } else { " with the new links" };
                format!("{against}{with_new}, and {}.", self.modulations_in_words(scenario))
            }
        };
        let details = [
            self.retunes_in_words(),
            self.powers_in_words(scenario),
            self.proof_in_words(scenario),
        ];
        Some(Gain {
            figure: format!("{} MHz", megahertz(spectrum_mhz)),
            claim,
            details: details.into_iter().flatten().collect(),
        })
    }

    fn modulations_in_words(&self, scenario: &Scenario) -> String {
        let target = format!("at {}", scenario.target_in_words(0..self.score.links.len()));
        let lose = |count: usize| {
            format!("{} {}", counted(count, "link"), if count == 1 { "loses" } else { "lose" })
        };
        let floors = match self.score.shortfalls.len() {
            0 => "every floor holds".into(),
            count => format!("every floor holds but for the {count} out of reach"),
        };
        // With no fading the rate at the target is that of clear sky, and is not counted twice.
        let at_target = if scenario.settings.fading { self.changes.slower_at_target } else { 0 };
        match (self.changes.slower_in_clear_sky, at_target) {
            (0, 0) if scenario.settings.fading => "no link loses a modulation".into(),
            (0, 0) => "no link loses a modulation in clear sky".into(),
            (clear, 0) => format!("{floors}, though {} a modulation in clear sky", lose(clear)),
            (0, faded) => format!("{floors}, though {} a modulation {target}", lose(faded)),
            (clear, faded) => format!(
                "{floors}, though {} a modulation {target} and {clear} in clear sky",
                lose(faded)
            ),
        }
    }

    fn retunes_in_words(&self) -> Option<String> {
        self.in_use.as_ref().filter(|_| self.changes.touched_hops > 0)?;
        Some(match (self.changes.retuned_hops, self.changes.visited_hops) {
            (0, 0) => "No hop is retuned.".into(),
            (0, visits) => format!("No hop is retuned; {} a visit to the mast.", needing(visits)),
            (hops, 0) => format!("{} to retune, with no visit to a mast.", counted(hops, "hop")),
            (hops, visits) => {
                format!(
                    "{} to retune; {} a visit to the mast.",
                    counted(hops, "hop"),
                    needing(visits)
                )
            }
        })
    }

    fn powers_in_words(&self, scenario: &Scenario) -> Option<String> {
        if scenario.settings.power_changes != PowerChanges::All {
            let setting = Work::SET_POWER | Work::SET_ATPC;
            let links = self.changes.links.iter().filter(|change| change.work.intersects(setting));
            let count = Some(links.count()).filter(|&count| count > 0)?;
            return Some(format!("The power changes on {}.", counted(count, "link")));
        }
        let saving_db = Some(self.changes.mean_power_saving_db).filter(|db| db.abs() >= 0.05)?;
        let way = if saving_db > 0.0 { "fall" } else { "rise" };
        Some(format!("Powers {way} by {:.1} dB on average.", saving_db.abs()))
    }

    fn proof_in_words(&self, scenario: &Scenario) -> Option<String> {
        let least_mhz = &self.record.least_spectrum_mhz;
        if self.is_spectrum_proved_least() {
            return Some("No less will do on the carriers offered.".into());
        }
        let bands = scenario.bands();
        let proved =
            bands.all().iter().enumerate().zip(least_mhz).filter(|&((band, _), least_mhz)| {
                self.score.segment_of(|link| bands.index_of(link) == band).spectrum_mhz
                    <= least_mhz + SAME_MHZ
            });
        let names = listed(proved.map(|((_, plan), _)| plan.name()));
        (least_mhz.len() == bands.all().len() && !names.is_empty())
            .then(|| format!("At {names} no less will do."))
    }

    /// No legal plan on the carriers offered takes less terrestrial spectrum than this, at any powers.
    pub fn least_spectrum_mhz(&self) -> Option<f64> {
        self.record
            .least_spectrum_mhz
            .iter()
            .copied()
            .reduce(|sum, own| sum + own)
            .filter(|_| self.score.is_legal())
    }

    /// Whether the plan is legal and takes just that.
    pub fn is_spectrum_proved_least(&self) -> bool {
        self.least_spectrum_mhz()
            .is_some_and(|least_mhz| self.score.terrestrial.spectrum_mhz <= least_mhz + SAME_MHZ)
    }
}
