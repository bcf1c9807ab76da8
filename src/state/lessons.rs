//! Four short lessons. Each opens at `#lesson-1` and so on.

use super::App;
use leptos::prelude::*;
use skyhop_app::StudyPoint;
use skyhop_formats::examples;
use skyhop_formats::project::Project;
use skyhop_planner::solvers::Study;
use skyhop_planner::{Faults, Plan, Score, Solution, rules};

/// The licence fee of lesson 3, as the rate that a carrier has to bring.
const FEE_MBPS: f64 = 600.0;

pub struct Lesson {
    pub title: &'static str,
    pub text: &'static str,
    pub task: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
    pub is_done: fn(&Solution, &[StudyPoint]) -> bool,
    shows_trade_offs: bool,
    example: &'static str,
    start: Start,
    view: &'static [(&'static str, &'static str)],
}

/// The plan that the student begins with, once the solvers have found the one to measure it by.
enum Start {
    /// Each link's carrier number, with the dish on the first satellite carrier.
    Carriers(&'static [usize]),
    Paper,
    Best,
}

pub const LESSONS: [Lesson; 4] = [
    Lesson {
        title: "Why equation 1 exists",
        text: "Hub listens to South on carrier 3, and sends on carrier 3 too. Its own transmitters are so near that, even \
               pointing away, they are far louder than the noise. Equation 1 forbids this: no site sends and receives on one carrier.",
        task: "See who interferes with South → Hub. Then give that link a carrier that makes the plan legal.",
        moral: "Hub no longer hears itself. Compare the link's SINR on the carriers that Hub sends on with the others.",
        is_done: |solution, _| solution.score.is_legal(),
        shows_trade_offs: false,
        example: "lecture",
        start: Start::Carriers(&[3, 2, 1, 3, 3, 2, 4, 1]),
        view: &[("link", "3")],
    },
    Lesson {
        title: "How a terrestrial link harms a dish",
        text: "The satellite's signal has come 39\u{202f}000\u{a0}km and is very weak. South aims at Hub from the side that the dish faces, on \
               a carrier that overlaps the dish's. The dish hears it only in a side lobe, and that is enough.",
        task: "Lift the dish above 8 dB, legally: click its loudest interferer and retune that link, or retune the dish.",
        moral: "The dish is in the clear. The links hardly noticed, which is why a plan must be told to look after the dishes.",
        is_done: |Solution { score, .. }, _| {
            score.is_legal() && score.satellite.worst_sinr_db > Some(8.0)
        },
        shows_trade_offs: false,
        example: "lecture",
        start: Start::Carriers(&[4, 3, 2, 1, 4, 1, 1, 2]),
        view: &[("station", "0")],
    },
    Lesson {
        title: "What fewer carriers cost",
        text: "With fewer carriers, more links must share one. Each point of the plots is the highest sum-rate found with that many, \
               so its worst link does not always follow. Say that a carrier's licence costs as much as 600 Mbit/s earns.",
        task: "In the plot of rate against carriers, click the point that leaves the most after the fees.",
        moral: "Each carrier up to this one pays its fee, and those after it do not. See what the saving costs the worst link.",
        is_done: |solution, studies| pays_best(&solution.score, studies),
        shows_trade_offs: true,
        example: "helsinki",
        start: Start::Best,
        view: &[("tab", "trade-offs"), ("colour", "sinr")],
    },
    Lesson {
        title: "Where Algorithm 1 goes wrong",
        text: "Algorithm 1 weighs the rate of the link that it places, never the harm to the links already on air. Each round must \
               also use every carrier once, and the dish keeps the carrier that it got in step 1.",
        task: "Step to the end and take the method's plan. Then beat it by hand: click a link or the dish, and retune it.",
        moral: "You have beaten Algorithm 1. Skyhop's own search does the same: it tries such moves, and counts the harm of each.",
        is_done: |Solution { score, paper, .. }, _| {
            score.is_legal()
                && paper.as_ref().is_some_and(|paper| score.total_mbps() > paper.total_mbps() + 0.5)
        },
        shows_trade_offs: false,
        example: "lecture",
        start: Start::Paper,
        view: &[("step", "0")],
    },
];

pub fn after_fees_mbps(total_mbps: f64, carriers: usize) -> f64 {
    total_mbps - FEE_MBPS * carriers as f64
}

fn pays_best(score: &Score, studies: &[StudyPoint]) -> bool {
    let after_fees = |point: &StudyPoint| match point.study {
        Study::Carriers(count) if point.is_legal => {
            after_fees_mbps(point.terrestrial.rate_mbps + point.satellite.rate_mbps, count as usize)
        }
        _ => f64::MIN,
    };
    let best = studies.iter().max_by(|a, b| after_fees(a).total_cmp(&after_fees(b)));
    best.is_some_and(|point| point.plan == score.plan())
}

pub(super) fn open(number: &str) -> Result<Project, Faults> {
    let index = number.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let (index, lesson) = index
        .and_then(|index| Some((index, LESSONS.get(index)?)))
        .ok_or_else(|| format!("There is no lesson {number}"))?;
    let mut project = examples::open(lesson.example)?;
    // The lecture network is small enough to prove, so the student's plan stands beside the true optimum.
    let method = if lesson.example == "lecture" { "exact" } else { "best" };
    let settings = project.scenario.settings.clone().with("method", method)?;
    project.scenario = project.scenario.edited(|draft| {
        (draft.name, draft.settings) = (format!("Lesson {number} (synthetic)"), settings);
    })?;
    project.view.extend(lesson.view.iter().map(|&(key, value)| (key.into(), value.into())));
    project.view.insert("lesson".into(), index.to_string());
    Ok(project)
}

impl App {
    pub fn lesson(self) -> Option<(usize, &'static Lesson)> {
        self.view.lesson.get().and_then(|index| Some((index, LESSONS.get(index)?)))
    }

    /// Whether the trade-off plots stand beside the map.
    pub fn teaches_trade_offs(self) -> bool {
        self.lesson().is_some_and(|(_, lesson)| lesson.shows_trade_offs)
    }

    /// Where a lesson has just been opened and solved, the plan that the student begins with.
    pub(super) fn lesson_start(self, solution: &Solution) -> Option<Plan> {
        let (_, lesson) = untrack(|| self.lesson()).filter(|_| !self.is_kept())?;
        let scenario = self.scenario.get_untracked();
        let plan = match lesson.start {
            Start::Carriers(numbers) => {
                let [carriers, satellite] = rules::offered(&scenario);
                Plan::new(
                    numbers.iter().map(|number| carriers.get(number - 1).copied()).collect(),
                    vec![satellite.first().map(|carrier| carrier.freq_mhz)],
                )
            }
            Start::Paper => solution.record.paper.clone()?,
            Start::Best => return None,
        };
        plan.fits(&scenario).then_some(plan)
    }
}
