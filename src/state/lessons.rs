//! Four short lessons. Each opens at `#lesson-1` and so on.

use skyhop_formats::examples;
use skyhop_formats::project::Project;
use skyhop_planner::{Carrier, Faults, Plan};

pub struct Lesson {
    pub title: &'static str,
    pub text: &'static str,
    pub task: &'static str,
    example: &'static str,
    /// A plan that is pinned and then started from, as each link's carrier number, with the dish on the first satellite carrier.
    start: &'static [usize],
    view: &'static [(&'static str, &'static str)],
}

pub const LESSONS: [Lesson; 4] = [
    Lesson {
        title: "Why equation 1 exists",
        text: "Relay listens to Hub on carrier 3, and sends to East on carrier 3 too. Its own transmitter is a metre from its receiver, so \
               even back to back it is far louder than the noise. Equation 1 forbids this: no site sends and receives on one carrier.",
        task: "Look at the strongest interferer of Hub → Relay, then give the link another carrier from the list below.",
        example: "lecture",
        start: &[3, 1, 4, 2, 4, 2, 3, 4],
        view: &[("link", "0")],
    },
    Lesson {
        title: "How a terrestrial link harms a dish",
        text: "The satellite's signal has come 39 000 km and is very weak. South aims at Hub from the side that the dish faces, on a carrier \
               that overlaps the dish's. The dish hears it only in a side lobe, and that is enough.",
        task: "Find the loudest link below, then move it to the upper block, or move the dish, and watch the dish's SINR.",
        example: "lecture",
        start: &[3, 2, 4, 1, 4, 2, 1, 3],
        view: &[("station", "0")],
    },
    Lesson {
        title: "What fewer carriers cost",
        text: "Each carrier costs a licence fee. With fewer, more links must share one, and the worst link suffers long before the \
               sum-rate shows it.",
        task: "Under Trade-offs, below the map, click a point to load its plan. Which carrier is the last that is worth its fee?",
        example: "helsinki",
        start: &[],
        view: &[("tab", "trade-offs"), ("colour", "sinr")],
    },
    Lesson {
        title: "Where Algorithm 1 goes wrong",
        text: "Algorithm 1 weighs the rate of the link that it places, never the harm to those already on air. Each round must also use \
               every carrier once, and the dish is never moved.",
        task: "Step to the end, and compare its total with the best plan's. Then beat it by hand.",
        example: "lecture",
        start: &[],
        view: &[("step", "0")],
    },
];

pub(super) fn open(number: &str) -> Result<Project, Faults> {
    let index = number
        .parse::<usize>()
        .ok()
        .and_then(|number| number.checked_sub(1))
        .filter(|&index| index < LESSONS.len());
    let index = index.ok_or_else(|| format!("There is no lesson {number}"))?;
    let lesson = &LESSONS[index];
    let mut project = examples::open(lesson.example)?;
    if lesson.example == "lecture" {
        // Small enough to prove, so the student's plan stands beside the true optimum.
        let settings = project.scenario.settings.clone().with("method", "exact")?;
        project.scenario = project.scenario.edited(|draft| draft.settings = settings)?;
    }
    let [carriers, satellite] = skyhop_planner::rules::offered(&project.scenario);
    let links: Vec<Option<Carrier>> =
        lesson.start.iter().map(|number| carriers.get(number - 1).copied()).collect();
    project.pinned =
        Some(Plan { links, dishes_mhz: vec![satellite.first().map(|carrier| carrier.freq_mhz)] })
            .filter(|plan| plan.fits(&project.scenario));
    project.view = lesson
        .view
        .iter()
        .map(|&(key, value)| (key.into(), value.into()))
        .chain([("lesson".into(), index.to_string())])
        .collect();
    Ok(project)
}
