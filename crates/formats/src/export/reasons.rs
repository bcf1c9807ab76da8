//! Why a receiver does as it does, and what would mend it, in one sentence.

use super::availability::availability_cells;
use super::map_fields::end_names;
use skyhop_planner::score::{Cause, Effect, Inspection, PathView, Reception, Sight};
use skyhop_planner::wording::listed;
use skyhop_planner::{Scenario, Score, Solution};

/// Interference that costs less is not worth naming.
const HARMFUL_DB: f64 = 1.0;

struct Case<'a> {
    scenario: &'a Scenario,
    solution: &'a Solution,
    inspection: &'a Inspection,
    reception: &'a Reception,
    trouble: Trouble,
}

/// A receiver's first place in each of a score's lists.
#[derive(Clone, Copy, Default)]
struct Trouble {
    impairment: Option<usize>,
    shortfall: Option<usize>,
    violation: Option<usize>,
}

/// Those of every receiver, so that many reasons take no search of the lists each.
pub(super) struct Troubles(Vec<Trouble>);

impl Troubles {
    pub fn of(score: &Score) -> Self {
        let mut troubles = vec![Trouble::default(); score.links.len() + score.dishes.len()];
        for (at, impairment) in score.impairments.iter().enumerate() {
            troubles[impairment.receiver].impairment.get_or_insert(at);
        }
        for (at, shortfall) in score.shortfalls.iter().enumerate() {
            troubles[shortfall.link].shortfall.get_or_insert(at);
        }
        for (at, violation) in score.violations.iter().enumerate() {
            violation.links.iter().for_each(|&link| _ = troubles[link].violation.get_or_insert(at));
        }
        Self(troubles)
    }

    /// See [`reason`].
    pub fn reason(
        &self,
        scenario: &Scenario,
        solution: &Solution,
        inspection: &Inspection,
    ) -> String {
        match solution.score.of_receiver(inspection.receiver) {
            Some(reception) => {
                let trouble = self.0[inspection.receiver];
                Case { scenario, solution, inspection, reception, trouble }.in_words()
            }
            None => "It is not planned yet: press Plan, or pick a carrier.".into(),
        }
    }
}

/// A sentence as the end of another.
fn as_clause(sentence: &str) -> String {
    let sentence = sentence.split(". ").next().unwrap_or(sentence).trim_end_matches('.');
    let mut letters = sentence.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

/// The sentence that an inspection opens with.
pub fn reason(scenario: &Scenario, solution: &Solution, inspection: &Inspection) -> String {
    Troubles::of(&solution.score).reason(scenario, solution, inspection)
}

/// Where a path is tightest, and the mast heights that would clear it.
pub fn clearance_in_words(scenario: &Scenario, link: usize, path: &PathView) -> Option<String> {
    let [from, to] = end_names(&scenario.network, link);
    let gaps =
        path.gaps_km().into_iter().map(|[from_km, to_km]| format!("{from_km:.2} to {to_km:.2}"));
    let gaps = format!("The ground is not known {} km from {from}", listed(gaps));
    if path.sight() == Sight::Unknown {
        let verdict = "so the path is neither clear nor blocked";
        return Some(match path.least_clearance() {
            Some(least) => format!(
                "{gaps}, {verdict}. Over the rest, the least clearance is {:.1} m.",
                least.above_ground_m
            ),
            None => format!("The ground is not known along the way or at an end, {verdict}."),
        });
    }
    let least = path.least_clearance()?;
    let masts = path.clearing_masts();
    let tightest = format!(
        "The least clearance is {:.1} m, or {:.2} radii of the first Fresnel zone, {:.2} km \
         from {from}.",
        least.above_ground_m, least.fresnel_zones, least.distance_km
    );
    let heights = format!(
        "{} m at {from} alone, {} m at {to} alone, or {} and {} m together",
        masts.alone_m[0], masts.alone_m[1], masts.together_m[0], masts.together_m[1]
    );
    let advice = if least.is_clear() {
        "It would still clear 0.6 of the zone with antennas down to"
    } else {
        "To clear 0.6 of the zone it takes antennas at"
    };
    let caveat = if !path.gaps_km().is_empty() {
        format!(" {gaps}, and may take more.")
    } else if path.has_terrain {
        String::new()
    } else {
        " No terrain is loaded, so the ground is taken as an even slope.".into()
    };
    Some(
        format!("{tightest} {advice} {heights}.{caveat}")
            .replace("is -", "is −")
            .replace("or -", "or −"),
    )
}

impl Case<'_> {
    fn in_words(&self) -> String {
        let score = &self.solution.score;
        let impairment = self.trouble.impairment.map(|at| &score.impairments[at]);
        let shortfall = self.trouble.shortfall.map(|at| &score.shortfalls[at]);
        let violation = self.trouble.violation.map(|at| &score.violations[at]);
        let (trouble, cause) = match (impairment, shortfall, violation) {
            (Some(own), ..) if own.effect == Effect::CarriesNothing => {
                ("It carries nothing".into(), own.cause)
            }
            (.., Some(own)) => {
                return format!(
                    "It breaks a rule ({}): {}; {}.",
                    own.rule.title(),
                    own.message.trim_end_matches('.'),
                    as_clause(own.rule.remedy())
                );
            }
            (Some(own), ..) => (self.availability(), own.cause),
            (_, Some(own), _) if own.cause == Cause::TooNarrow => {
                ("It cannot carry its required rate".into(), own.cause)
            }
            (_, Some(own), _) => {
                (format!("Even alone it is {:.1} dB short of its floor", own.lacking_db), own.cause)
            }
            _ if self.reception.modulation.is_none() => {
                ("It is too weak for any modulation".into(), self.likely_cause())
            }
            _ => return self.healthy(),
        };
        format!("{trouble}, because {}; {}.", self.cause(cause), self.remedy(cause))
    }

    fn availability(&self) -> String {
        let target_pct = match self.inspection.path {
            Some(_) => self.scenario.target_pct(self.inspection.receiver),
            None => self.scenario.settings.availability_target_pct,
        };
        let own = self
            .reception
            .fading
            .map(|own| format!(" ({} %)", availability_cells(&own.availability)[0]));
        format!("It misses {target_pct} % availability{}", own.unwrap_or_default())
    }

    /// For a receiver that the verdict does not list, since Shannon gives it a rate.
    fn likely_cause(&self) -> Cause {
        let blocked_db = self.inspection.budget.diffraction_db;
        match &self.inspection.path {
            _ if self.interference_db() > blocked_db.max(3.0) => Cause::InterferedWith,
            None => Cause::WeakSignal,
            Some(path) if blocked_db > 3.0 && path.sight() == Sight::Unknown => {
                Cause::UnknownGround
            }
            Some(_) if blocked_db > 3.0 => Cause::Blocked,
            Some(_) => Cause::TooLong,
        }
    }

    /// What interference takes from the SINR.
    fn interference_db(&self) -> f64 {
        self.reception.alone_db - self.reception.sinr_db
    }

    fn cause(&self, cause: Cause) -> String {
        let budget = &self.inspection.budget;
        let path = self.inspection.path.as_ref();
        let network = &self.scenario.network;
        let strongest =
            self.inspection.interferers.first().filter(|own| own.link < network.links.len());
        let strongest = strongest.map(|own| network.link_name(own.link));
        match (cause, path.and_then(PathView::least_clearance), strongest) {
            (Cause::Blocked, Some(least), _) => {
                let obstacle = if path.is_some_and(|own| own.has_terrain) {
                    "the terrain"
                } else {
                    "the earth's bulge"
                };
                let [from, _] = end_names(network, self.inspection.receiver);
                format!(
                    "{obstacle} blocks it {:.1} km from {from}, which costs {:.0} dB",
                    least.distance_km, budget.diffraction_db
                )
            }
            (Cause::Buried, ..) => {
                "the file's ground height puts an antenna under the terrain".into()
            }
            (Cause::TooLong, ..) => {
                format!("{:.1} km is too long for its power, antennas and band", budget.distance_km)
            }
            (Cause::InterferedWith, _, Some(name)) => {
                format!("interference, led by {name}, costs it {:.1} dB", self.interference_db())
            }
            (Cause::WeakSignal, ..) => "the satellite's signal is too weak here".into(),
            (Cause::TooNarrow, ..) => {
                format!("{} MHz is too narrow a channel", self.reception.carrier.bandwidth_mhz)
            }
            _ => format!("it is {}", cause.title()),
        }
    }

    fn remedy(&self, cause: Cause) -> String {
        let worked_out =
            self.trouble.shortfall.and_then(|at| self.solution.remedies.get(at)?.first());
        let remedy = match (cause, &self.inspection.path) {
            (Cause::Blocked, Some(path)) => {
                let [tx_m, rx_m] = path.clearing_masts().together_m;
                Some(format!("antennas at {tx_m} and {rx_m} m would clear it"))
            }
            (Cause::InterferedWith, _) => self.better_carrier(),
            (Cause::TooLong, _) => worked_out.map(|own| format!("{} would mend it", own.title())),
            _ => None,
        };
        remedy.unwrap_or_else(|| as_clause(cause.remedy()))
    }

    /// The best that breaks neither equation 1 nor 4, on the receiver's own side of a duplex band.
    fn better_carrier(&self) -> Option<String> {
        let plan = self
            .inspection
            .path
            .as_ref()
            .map(|_| self.scenario.bands().of_link(self.inspection.receiver));
        let side = |freq_mhz: f64| {
            plan.filter(|_| self.scenario.settings.high_low).map(|plan| plan.side(freq_mhz))
        };
        let open = self.inspection.alternatives.iter().filter(|own| {
            !own.clashes && side(own.carrier.freq_mhz) == side(self.reception.carrier.freq_mhz)
        });
        let best = open.max_by(|a, b| a.sinr_db.total_cmp(&b.sinr_db))?;
        let gain_db = best.sinr_db - self.reception.sinr_db;
        (gain_db >= HARMFUL_DB / 2.0).then(|| {
            format!(
                "{} MHz would give it {gain_db:.1} dB more (others may lose)",
                best.carrier.freq_mhz
            )
        })
    }

    fn healthy(&self) -> String {
        if self.inspection.path.as_ref().is_some_and(|path| path.sight() == Sight::Unknown) {
            return "It works over the ground that is known, but its path is neither clear nor \
                    blocked until the terrain's gap is filled."
                .into();
        }
        let is_blocked = self.inspection.budget.diffraction_db >= HARMFUL_DB;
        if is_blocked && self.inspection.budget.diffraction_db > self.interference_db() {
            return format!(
                "It works, but {}; {}.",
                self.cause(Cause::Blocked),
                self.remedy(Cause::Blocked)
            );
        }
        if self.interference_db() >= HARMFUL_DB {
            // A hop sheet's inspection has tried no other carrier.
            let has_tried = !self.inspection.alternatives.is_empty();
            let remedy = self
                .better_carrier()
                .or(has_tried.then(|| "no other carrier would do better".into()));
            let remedy = remedy.map_or_else(String::new, |remedy| format!("; {remedy}"));
            return format!("It works, but {}{remedy}.", self.cause(Cause::InterferedWith));
        }
        let limit = match self.inspection.path {
            Some(_) => format!("its own noise over {:.1} km", self.inspection.budget.distance_km),
            None => "noise and the satellite's other beams".into(),
        };
        format!(
            "It is healthy and needs no mending: it is limited by {limit}, and interference \
             costs it {:.1} dB.",
            self.interference_db().max(0.0)
        )
    }
}
