//! The worker that scores. It holds no solver, and so is small enough for the first load.

use skyhop_app::{EngineRequest, ScorerAnswer as Answer, ScorerJob as Job, serve};
use skyhop_planner::score::{Baseline, Levels};
use skyhop_planner::{Model, Plan, Scenario, Score, Solution};
use skyhop_propagation::terrain::Terrain;

const INTERFERERS_LISTED: usize = 3;

struct Scorer {
    model: Model,
    /// That of this model, once it has been needed.
    baseline: Option<Baseline>,
    /// The last score of this model.
    scored: Option<Score>,
    /// Where the present drag began.
    drag_start: Option<(Model, Baseline, Levels)>,
}

impl Scorer {
    fn score(&mut self, plan: &Plan) -> (&Model, &Score) {
        let held = self.scored.take().filter(|score| score.plan() == *plan);
        let score = held.unwrap_or_else(|| {
            let (model, baseline) = self.with_baseline();
            Score::against(model, baseline, plan)
        });
        (&self.model, self.scored.insert(score))
    }

    fn with_baseline(&mut self) -> (&Model, &Baseline) {
        (&self.model, self.baseline.get_or_insert_with(|| Baseline::of(&self.model)))
    }

    fn answer(&mut self, request: EngineRequest<Job>) -> Answer {
        if let Some(model) = request.new_model(&self.model) {
            self.model = model;
            self.baseline = None;
            self.scored = None;
        }
        let drag_start = self.drag_start.take();
        match request.job {
            Job::Assess(plan, record) => {
                let (model, baseline) = self.with_baseline();
                let solution = Solution::against(model, baseline, &plan).with_record(model, record);
                self.scored = Some(solution.score.clone());
                Answer::Solution(Box::new(solution))
            }
            Job::Follow(plan) => {
                let start = drag_start.unwrap_or_else(|| {
                    let (model, baseline) = self.with_baseline();
                    (model.clone(), baseline.clone(), Levels::new(model, &plan))
                });
                let (before, baseline, levels) = self.drag_start.insert(start);
                let levels = levels.moved(before, &self.model, &plan);
                Answer::Score(Box::new(Score::from_levels_against(&self.model, baseline, &levels)))
            }
            Job::Score(plan) => {
                let (model, baseline) = self.with_baseline();
                Answer::Score(Box::new(Score::against(model, baseline, &plan)))
            }
            Job::Inspect(plan, receiver) => {
                let (model, score) = self.score(&plan);
                Answer::Inspection(score.inspect(model, receiver).map(Box::new))
            }
            Job::Interferers(plan) => {
                let (model, score) = self.score(&plan);
                Answer::Interferers(score.worst_interferers(model, INTERFERERS_LISTED))
            }
            Job::Aftermath(plan, incident) => {
                let (model, score) = self.score(&plan);
                Answer::Aftermath(Box::new(incident.aftermath(model, score)))
            }
            Job::Crossing(plan, incident) => {
                let (model, score) = self.score(&plan);
                Answer::Crossing(incident.crossing(model, score))
            }
        }
    }
}

fn main() {
    let model = Model::new(&Scenario::default(), &Terrain::default());
    let mut scorer = Scorer { model, baseline: None, scored: None, drag_start: None };
    serve(move |request, _, _| scorer.answer(request));
}
