//! Choosing where the dishes go.

use super::context::{provide, use_store};
use super::editing::Editor;
use super::figures::{Figures, Run};
use super::messages::Messages;

use super::work::Work;
use leptos::prelude::*;
use leptos::task::spawn_local;
use skyhop_app::{SolverAnswer, SolverJob};
use skyhop_planner::edit::Edit;
use skyhop_planner::outcome::Siting;
use skyhop_planner::{Draft, Scenario};

const NOT_SITED: &str = "The dishes were not sited";

pub struct Siter {
    /// The last that was found, while the scenario differs from its own in nothing but the dishes.
    pub siting: Memo<Option<Siting>>,
    found: RwSignal<Option<(Draft, Siting)>>,
    work: &'static Work,
    figures: &'static Figures,
    editor: &'static Editor,

    messages: &'static Messages,
}

fn without_dishes(scenario: &Scenario) -> Draft {
    let mut draft = Draft::clone(scenario);
    draft.set_dishes(&[]);
    draft
}

impl Siter {
    pub(super) fn provide() {
        let work: &Work = use_store();
        let found = RwSignal::new(None::<(Draft, Siting)>);
        let siting = Memo::new(move |_| {
            let found = found.read();
            let (draft, siting) = found.as_ref()?;
            (*draft == without_dishes(&work.scenario.read())).then(|| siting.clone())
        });
        provide(Self {
            siting,
            found,
            work,
            figures: use_store(),
            editor: use_store(),

            messages: use_store(),
        });
    }

    /// Puts `count` dishes where they save most, in place of the network's own, and plans afresh.
    pub fn site(&'static self, count: usize) {
        let cleared = self.work.project.with_untracked(|now| {
            Edit::SiteDishes(Vec::new()).apply(&now.scenario, None, &now.terrain)
        });
        let scenario = match cleared {
            Ok(cleared) => cleared.scenario,
            Err(error) => return self.messages.refuse(NOT_SITED, error, None),
        };
        let draft = Draft::clone(&scenario);
        self.figures.begin_epoch();
        self.figures.run.set(Some(Run { is_study: true, ..Run::default() }));
        let answer = self.figures.ask_about(scenario, SolverJob::Site(count));
        spawn_local(async move {
            let Some(SolverAnswer::Siting(siting)) = answer.await else { return };
            self.figures.run.set(None);
            match siting {
                Ok(siting) => {
                    self.editor.apply(Edit::SiteDishes(siting.stations.clone()));
                    self.found.set(Some((draft, siting)));
                }
                Err(faults) => self.messages.refuse(NOT_SITED, faults, None),
            }
        });
    }

    /// Takes the sites of one point of the curve.
    pub fn take_point(&self, point: usize) {
        if let Some(siting) = self.siting.get_untracked()
            && let Some(point) = siting.curve.get(point)
        {
            self.editor.apply(Edit::SiteDishes(point.stations.clone()));
        }
    }
}
