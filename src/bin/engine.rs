//! The worker that plans and scores.

use skyhop_app::{Answer, EngineRequest, Job, StudyPoint, serve};
use skyhop_planner::score::Levels;
use skyhop_planner::solvers::{Planner, Study};
use skyhop_planner::{Model, Plan, Scenario, Score, Solution};
use skyhop_propagation::terrain::Terrain;

const INTERFERERS_LISTED: usize = 3;

struct Engine {
    model: Model,
    /// It may be for an earlier model, whose couplings it then passes on.
    planner: Option<Planner>,
    /// The last score of this model.
    scored: Option<Score>,
    /// Where the present drag began.
    drag_start: Option<(Model, Levels)>,
}

impl Engine {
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

    fn score(&mut self, plan: &Plan) -> (&Model, &Score) {
        let held = self.scored.take().filter(|score| score.plan() == *plan);
        (&self.model, self.scored.insert(held.unwrap_or_else(|| Score::of(&self.model, plan))))
    }

    fn solution(&mut self, solution: Option<Solution>) -> Answer {
        self.scored = solution.as_ref().map(|solution| solution.score.clone());
        Answer::Solution(solution.map(Box::new))
    }

    fn answer(&mut self, request: EngineRequest, report: &dyn Fn(Answer)) -> Answer {
        if request.scenario.is_some() || request.terrain.is_some() {
            let scenario = request.scenario.as_ref().unwrap_or(&self.model.scenario);
            (self.model, self.scored) = (
                Model::new(scenario, request.terrain.as_ref().unwrap_or(self.model.terrain())),
                None,
            );
        }
        let drag_start = self.drag_start.take();
        match request.job {
            Job::Run(task) => Answer::Finding(
                self.planner()
                    .pursue(task, &mut |progress, level| report(Answer::Progress(progress, level))),
            ),
            Job::Study(study) => {
                let score = self.planner().study(study);
                let (terrestrial, satellite) = (score.terrestrial, score.satellite);
                Answer::Study(Box::new(StudyPoint {
                    study,
                    plan: score.plan(),
                    terrestrial,
                    satellite,
                    is_legal: score.is_legal(),
                }))
            }
            Job::ListStudies => Answer::Studies(Study::all(&self.model)),
            Job::Trace => Answer::Trace(self.planner().trace().map(Box::new)),
            Job::Conclude(findings) => self.solution(Solution::conclude(&self.model, &findings)),
            Job::Assess(plan, record) => self.solution(Some(
                Solution::of_plan(&self.model, &plan).with_record(&self.model, record),
            )),
            Job::Follow(plan) => {
                let (before, levels) = self.drag_start.insert(
                    drag_start
                        .unwrap_or_else(|| (self.model.clone(), Levels::new(&self.model, &plan))),
                );
                Answer::Score(Box::new(Score::from_levels(
                    &self.model,
                    &levels.moved(before, &self.model, &plan),
                )))
            }
            Job::Score(plan) => Answer::Score(Box::new(Score::of(&self.model, &plan))),
            Job::Inspect(plan, receiver) => {
                let (model, score) = self.score(&plan);
                Answer::Inspection(score.inspect(model, receiver).map(Box::new))
            }
            Job::Interferers(plan) => {
                let (model, score) = self.score(&plan);
                Answer::Interferers(score.worst_interferers(model, INTERFERERS_LISTED))
            }
        }
    }
}

fn main() {
    let mut engine = Engine {
        model: Model::new(&Scenario::default(), &Terrain::default()),
        planner: None,
        scored: None,
        drag_start: None,
    };
    serve(move |request, _, report| engine.answer(request, report));
}
