//! The worker that plans. It loads when it is first needed.

use skyhop_app::{EngineRequest, SolverAnswer as Answer, SolverJob as Job, StudyPoint, serve};
use skyhop_planner::search::{Planner, Study, site_dishes};
use skyhop_planner::{Model, Scenario, Solution};
use skyhop_propagation::terrain::Terrain;

struct Solver {
    model: Model,
    /// It may be for an earlier model, whose couplings it then passes on.
    planner: Option<Planner>,
}

impl Solver {
    fn planner(&mut self) -> &Planner {
        let is_current = |planner: &Planner| {
            planner.model().scenario == self.model.scenario
                && planner.model().terrain() == self.model.terrain()
        };
        let planner = match self.planner.take() {
            Some(planner) if is_current(&planner) => planner,
            Some(planner) => planner.updated(self.model.clone()),
            None => Planner::new(self.model.clone()),
        };
        self.planner.insert(planner)
    }

    fn study(&mut self, study: Study) -> StudyPoint {
        let score = self.planner().study(study);
        StudyPoint {
            study,
            plan: score.plan(),
            terrestrial: score.terrestrial,
            satellite: score.satellite,
            is_legal: score.is_legal(),
        }
    }

    fn answer(&mut self, request: EngineRequest<Job>, report: &dyn Fn(Answer)) -> Answer {
        if let Some(model) = request.new_model(&self.model) {
            self.model = model;
        }
        match request.job {
            Job::Run(task) => Answer::Finding(
                self.planner()
                    .pursue(task, &mut |progress, level| report(Answer::Progress(progress, level))),
            ),
            Job::Conclude(findings) => {
                Answer::Solution(Solution::conclude(&self.model, &findings).map(Box::new))
            }
            Job::ListStudies => Answer::Studies(Study::all(&self.model)),
            Job::Study(study) => Answer::Study(Box::new(self.study(study))),
            Job::Trace => Answer::Trace(self.planner().trace().map(Box::new)),
            Job::Site(count) => Answer::Siting(site_dishes(&self.model, count)),
        }
    }
}

fn main() {
    let model = Model::new(&Scenario::default(), &Terrain::default());
    let mut solver = Solver { model, planner: None };
    serve(move |request, _, report| solver.answer(request, report));
}
