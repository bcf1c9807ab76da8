//! The worker that scores. It holds no solver, and so is small enough for the first load.

use skyhop_app::{EngineRequest, ScorerAnswer as Answer, ScorerJob as Job, serve};
use skyhop_planner::score::Levels;
use skyhop_planner::{Model, Plan, Scenario, Score, Solution};
use skyhop_propagation::terrain::Terrain;

const INTERFERERS_LISTED: usize = 3;

struct Scorer {
    model: Model,
    /// The last score of this model.
    scored: Option<Score>,
    /// Where the present drag began.
    drag_start: Option<(Model, Levels)>,
}

impl Scorer {
    fn score(&mut self, plan: &Plan) -> (&Model, &Score) {
        let held = self.scored.take().filter(|score| score.plan() == *plan);
        (&self.model, self.scored.insert(held.unwrap_or_else(|| Score::of(&self.model, plan))))
    }

    fn answer(&mut self, request: EngineRequest<Job>) -> Answer {
        if let Some(model) = request.new_model(&self.model) {
            self.model = model;
            self.scored = None;
        }
        let drag_start = self.drag_start.take();
        match request.job {
            Job::Assess(plan, record) => {
                let solution =
                    Solution::of_plan(&self.model, &plan).with_record(&self.model, record);
                self.scored = Some(solution.score.clone());
                Answer::Solution(Box::new(solution))
            }
            Job::Follow(plan) => {
                let start = drag_start
                    .unwrap_or_else(|| (self.model.clone(), Levels::new(&self.model, &plan)));
                let (before, levels) = self.drag_start.insert(start);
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
    let mut scorer = Scorer { model, scored: None, drag_start: None };
    serve(move |request, _, _| scorer.answer(request));
}
