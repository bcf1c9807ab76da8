//! What to know before the first step.

use super::procedure::LEVEL_TOLERANCE_DB;
use crate::export::changes::order_in_words;
use crate::export::provenance::FIGURE_MARKS;
use crate::export::subject::Subject;
use skyhop_planner::wording::counted;

/// A paragraph, under a word or two.
pub(super) struct Note {
    pub label: &'static str,
    pub text: String,
    pub is_warning: bool,
}

/// Why the work should not be started as it stands, if there is a reason.
pub(super) fn warning(subject: &Subject) -> Option<String> {
    let violations = subject.solution.score.violations.len();
    (violations > 0).then(|| {
        format!(
            "The plan is not legal: {}. Do not start before the planner has seen them.",
            counted(violations, "violation")
        )
    })
}

/// `None` where nothing is on air today.
fn losses_in_words(subject: &Subject) -> Option<String> {
    let changes = &subject.solution.changes;
    subject.solution.in_use.as_ref()?;
    let has_targets = subject.model.scenario.settings.has_floors();
    let removed = match changes.removed_links.len() {
        0 => String::new(),
        count => format!(" The plan takes down {}.", counted(count, "link")),
    };
    let slower = match (changes.slower_in_clear_sky, changes.slower_at_target) {
        (0, 0) if has_targets => {
            "No link that stays ends up slower than today, in clear sky or at its availability target.".into()
        }
        (clear, faded) if has_targets => format!(
            "Links that end up slower than today: {clear} in clear sky, and {faded} at their availability target."
        ),
        (clear, _) => format!(
            "Links that end up slower than today in clear sky: {clear}. These settings check no availability target."
        ),
    };
    Some(slower + &removed)
}

pub(super) fn notes(subject: &Subject) -> Vec<Note> {
    let (scenario, solution) = (&subject.model.scenario, subject.solution);
    let note = |label, text: String| Note { label, text, is_warning: false };
    let Some(order) = order_in_words(scenario, solution) else {
        return vec![note("Steps", "The plan changes nothing, so there is no work to do.".into())];
    };
    let changes = &solution.changes;
    let is_slower = changes.slower_in_clear_sky + changes.slower_at_target > 0;
    let is_unsafe = changes.steps.iter().any(|step| !step.links_under_floor.is_empty());
    let levels = format!(
        "Powers and levels are at the radio, in clear sky. Where a level was measured today and the \
         antennas stay, the level to expect is that level, moved by the change. Else it is predicted. \
         The change in level holds whatever the gains truly are, so go by it where it is given, and \
         allow {LEVEL_TOLERANCE_DB} dB either way. Modulations are those once all steps are done."
    );
    let going_back = "Do the steps in their order. A hop is off the air while it is worked on. To go \
         back, undo the steps that are done in the reverse order, the last first.";
    let notes = [
        warning(subject).map(|text| Note { label: "Stop", text, is_warning: true }),
        Some(note("The plan", subject.conclusion().join(" "))),
        Some(Note { label: "Steps", text: order, is_warning: is_unsafe }),
        losses_in_words(subject).map(|text| Note { label: "Rates", text, is_warning: is_slower }),
        Some(note("Order", going_back.into())),
        Some(note("Levels", levels)),
        Some(note("Marks", FIGURE_MARKS.into())),
    ];
    notes.into_iter().flatten().collect()
}
