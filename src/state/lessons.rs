//! Six short lessons. Each opens at `#lesson-1` and so on.

use skyhop_app::StudyPoint;
use skyhop_charts::grouped;
use skyhop_formats::examples;
use skyhop_formats::project::Project;
use skyhop_planner::search::Study;
use skyhop_planner::{Faults, Plan, Scenario, Score, Solution, rules};

/// The licence fee of lesson 3, as the rate that a carrier has to bring.
const FEE_MBPS: f64 = 600.0;
/// A dish that saves less only eases a full trunk, and rescues nobody.
const RESCUE_MBPS: f64 = 100.0;

pub struct Lesson {
    pub title: &'static str,
    pub text: &'static str,
    pub task: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
    pub is_done: fn(&Solution, &[StudyPoint]) -> bool,
    pub aid: Aid,
    /// A sentence on how the student is doing.
    pub gauge: Option<fn(&Solution) -> Option<String>>,
    example: &'static str,
    settings: &'static [(&'static str, &'static str)],
    start: Start,
    view: &'static [(&'static str, &'static str)],
}

/// What a lesson adds to the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Aid {
    None,
    Equation(&'static str),
    /// The map always shows where the dishes point.
    DishAim,
    /// The trade-off plots stand beside the map.
    TradeOffs,
    /// A station's inspector has the switch for its dish.
    Editing,
}

/// The plan that the student begins with, once the solvers have found the one to measure it by.
enum Start {
    /// Each link's carrier number, with the dish on the first satellite carrier.
    Carriers(&'static [usize]),
    Paper,
    Best,
}

pub const LESSONS: [Lesson; 6] = [
    Lesson {
        title: "Why equation 1 exists",
        text: "Hub listens to South on carrier 3, and sends on carrier 3 too. Its own \
               transmitters are so near that, even pointing away, they are far louder than the \
               noise. Equation 1 forbids this.",
        task: "See who interferes with South → Hub. Then give that link a carrier that makes \
               the plan legal.",
        moral: "Hub no longer hears itself. Compare the link's SINR on the carriers that Hub \
                sends on with the others.",
        is_done: |solution, _| solution.score.is_legal(),
        aid: Aid::Equation(
            "a_t(j) ≠ a_t(i) for each link j into a station and each link i out of it, where \
             a_t is a link's carrier (eq. 1)",
        ),
        gauge: None,
        example: "lecture",
        settings: &[],
        start: Start::Carriers(&[3, 2, 1, 3, 3, 2, 4, 1]),
        view: &[("link", "3")],
    },
    Lesson {
        title: "How a terrestrial link harms a dish",
        text: "The satellite's signal has come 39\u{202f}000\u{a0}km and is very weak. South \
               aims at Hub from the side that the dish faces, on a carrier that overlaps the \
               dish's. The dish hears it only in a side lobe, and that is enough.",
        task: "Lift the dish above 8 dB, legally: click its loudest interferer and retune that \
               link, or retune the dish.",
        moral: "The dish is in the clear. The links hardly noticed, which is why a plan must be \
                told to look after the dishes.",
        is_done: |Solution { score, .. }, _| {
            score.is_legal() && score.satellite.worst_sinr_db > Some(8.0)
        },
        aid: Aid::DishAim,
        gauge: None,
        example: "lecture",
        settings: &[],
        start: Start::Carriers(&[4, 3, 2, 1, 4, 1, 1, 2]),
        view: &[("station", "0")],
    },
    Lesson {
        title: "What fewer carriers cost",
        text: "With fewer carriers, more links must share one. Each point of the plots is the \
               highest sum-rate found with that many, so its worst link does not always follow. \
               Say that a carrier's licence costs as much as 600 Mbit/s earns.",
        task: "In the plot of rate against carriers, click the point that leaves the most after \
               the fees.",
        moral: "Each carrier up to this one pays its fee, and those after it do not. See what \
                the saving costs the worst link.",
        is_done: |solution, studies| pays_best(&solution.score, studies),
        aid: Aid::TradeOffs,
        gauge: Some(after_fees_in_words),
        example: "helsinki",
        settings: &[],
        start: Start::Best,
        view: &[("tab", "trade-offs"), ("colour", "sinr")],
    },
    Lesson {
        title: "Where Algorithm 1 goes wrong",
        text: "Algorithm 1 weighs the rate of the link that it places, never the harm to the \
               links already on air. Each round must also use every carrier once, and the dish \
               keeps the carrier that it got in step 1.",
        task: "Step to the end and take the method's plan. Then beat it by hand: click a link \
               or the dish, and retune it.",
        moral: "You have beaten Algorithm 1. Skyhop's own search does the same: it tries such \
                moves, and counts the harm of each.",
        is_done: |Solution { score, paper, .. }, _| {
            score.is_legal()
                && paper.as_ref().is_some_and(|paper| score.total_mbps() > paper.total_mbps() + 0.5)
        },
        aid: Aid::None,
        gauge: None,
        example: "lecture",
        settings: &[],
        start: Start::Paper,
        view: &[("step", "0")],
    },
    Lesson {
        title: "Why the highest sum-rate is not the most traffic",
        text: "This plan has the highest sum-rate on three carriers. But the sum counts a bit \
               on an idle link as much as one on the trunk, which is full: the stations behind \
               it do not get all that they ask for. The demands are synthetic.",
        task: "Give the red trunk a carrier of its own: move the two links into Hub off carrier \
               3, and then the trunk onto it.",
        moral: "All the traffic arrives, and the sum-rate has fallen. The objective Traffic \
                looks for such plans.",
        is_done: |Solution { score, traffic, .. }, _| {
            score.is_legal() && traffic.as_ref().is_some_and(|own| own.flow.is_whole())
        },
        aid: Aid::None,
        gauge: Some(|solution| {
            Some(format!("The sum-rate is {} Mbit/s.", grouped(solution.score.total_mbps())))
        }),
        example: "lecture",
        settings: &[("carriers.count", "3")],
        start: Start::Best,
        view: &[("colour", "load")],
    },
    Lesson {
        title: "Where a dish earns its keep",
        text: "The hop from Hub to Relay is down. The dish stands at Hub, which has the core \
               anyway, so it rescues nobody. A dish helps only on the far side of a break, so it \
               should stand behind as many hops as it can.",
        task: "Take the dish from Hub, and put it where it helps against two different \
               failures. Click a station for its dish.",
        moral: "At the end of the chain the dish serves whichever hop breaks. Under Traffic, \
                Skyhop sites dishes by this measure.",
        is_done: |Solution { score, traffic, .. }, _| {
            let failures = traffic.iter().flat_map(|own| &own.failures);
            score.dishes.len() == 1
                && failures
                    .filter(|own| {
                        own.unserved_mbps + RESCUE_MBPS < own.unserved_without_satellite_mbps
                    })
                    .count()
                    >= 2
        },
        aid: Aid::Editing,
        gauge: Some(|solution| {
            Some(format!(
                "Over all failures, {} Mbit/s are unserved on average.",
                grouped(solution.traffic.as_ref()?.mean_unserved_mbps)
            ))
        }),
        example: "lecture",
        settings: &[],
        start: Start::Best,
        view: &[("failed", "0"), ("station", "0")],
    },
];

fn after_fees_mbps(total_mbps: f64, carriers: usize) -> f64 {
    total_mbps - FEE_MBPS * carriers as f64
}

fn after_fees_in_words(Solution { score, .. }: &Solution) -> Option<String> {
    let carriers = score.plan().carriers().len();
    let left_mbps = grouped(after_fees_mbps(score.total_mbps(), carriers));
    Some(format!("The plan on the map, with {carriers} carriers, leaves {left_mbps} Mbit/s."))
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
    let mut settings = project.scenario.settings.clone().with("method", method)?;
    lesson.settings.iter().try_for_each(|(key, value)| settings.set(key, value))?;
    project.scenario = project.scenario.edited(|draft| {
        draft.name = format!("Lesson {number} (synthetic)");
        draft.settings = settings;
    })?;
    project.view.extend(lesson.view.iter().map(|&(key, value)| (key.into(), value.into())));
    project.view.insert("lesson".into(), index.to_string());
    Ok(project)
}

impl Lesson {
    /// The plan that the student begins with, where that is not the solvers' own.
    pub(super) fn first_plan(&self, scenario: &Scenario, solved: &Solution) -> Option<Plan> {
        let plan = match self.start {
            Start::Carriers(numbers) => {
                let [carriers, satellite] = rules::offered(scenario);
                let links = numbers.iter().map(|number| carriers.get(number - 1).copied());
                Plan::new(links.collect(), vec![satellite.first().map(|carrier| carrier.freq_mhz)])
            }
            Start::Paper => solved.record.paper.clone()?,
            Start::Best => return None,
        };
        plan.fits(scenario).then_some(plan)
    }
}
