//! Branch and bound on each independent group of links that is small enough for it. Annealing can
//! miss the one legal plan of a small, harsh network, and a group of a large one is no different.

use super::exact;
use super::problem::{Couplings, Problem};
use crate::ids::{LinkId, UnitId};
use crate::objective::Goal;
use crate::parts::Part;
use crate::score::Score;
use crate::sort;
use pathfinding::directed::bfs::bfs_reach;

/// A group is small if its units' options multiply to no more than two to this power.
const MOST_BITS: f64 = 40.0;
/// A link that gives a dish a lower I/N than this is planned apart from it.
const FAINT_AT_A_DISH: f64 = 1e-4;
/// The steps of one group, and of all together.
const STEPS: i64 = 20_000_000;
const ALL_STEPS: i64 = 60_000_000;

/// `start`, or a better plan.
pub(super) fn improved(problem: &Problem, goal: Goal, start: Score) -> Score {
    let model = &problem.model;
    let is_small = |units: &[UnitId]| {
        let bits = units.iter().map(|&unit| libm::log2(problem.units[unit].choices.len() as f64));
        bits.sum::<f64>() <= MOST_BITS
    };
    let ranking = |score: &Score| goal.rank(model, score);
    let found = if is_small(&Vec::from_iter(problem.units.keys())) {
        exact::solve(problem, start.clone(), STEPS).score
    } else if model.scenario.settings.most_retunes.is_some()
        || model.scenario.bands().all().len() > 1
    {
        return start;
    } else {
        let mut small = independent_groups(problem);
        small.retain(|group| !group.units.is_empty() && is_small(&group.units));
        let steps = STEPS.min(ALL_STEPS / small.len().max(1) as i64);
        let mut plan = start.plan();
        for part in small.into_iter().map(|group| group.part(problem)) {
            let part_model = part.model(model).into_owned();
            let couplings = Couplings::new(&part_model);
            let small = Problem::new(part_model, part.baseline(&problem.baseline), couplings);
            let before = small.score(&part.plan(&plan));
            plan = part.put(exact::solve(&small, before, steps).score.plan(), plan);
        }
        if plan == start.plan() {
            return start;
        }
        problem.score(&plan)
    };
    if ranking(&found).beats(&ranking(&start)) { found } else { start }
}

struct Group {
    units: Vec<UnitId>,
    has_dishes: bool,
}

impl Group {
    fn part(self, problem: &Problem) -> Part {
        let mut links: Vec<LinkId> =
            self.units.iter().flat_map(|&unit| problem.units[unit].links.clone()).collect();
        sort::by_key(&mut links, |&link| link);
        Part::of_links(links, self.has_dishes)
    }
}

/// Units that neither couple, nor share a site, nor both reach the dishes, are in different groups.
fn independent_groups(problem: &Problem) -> Vec<Group> {
    let sites = &problem.model.rules.sites;
    let dishes = problem.units.len();
    let reaches_dishes =
        |&link: &LinkId| problem.dish_couplings[link].iter().any(|&own| own > FAINT_AT_A_DISH);
    let neighbours = |&node: &usize| -> Vec<usize> {
        let Some(unit) = problem.units.get(UnitId(node)) else {
            return problem
                .model
                .links
                .keys()
                .filter(reaches_dishes)
                .map(|link| problem.unit_of[link].0)
                .collect();
        };
        let links = unit.links.iter().flat_map(|&link| {
            let coupled = problem.victims[link].iter().chain(&problem.couplings.sources[link]);
            let ends = [sites.ends[link].from, sites.ends[link].to].map(|site| &sites.all[site]);
            let cosite =
                ends.into_iter().flat_map(|site| site.sending.iter().chain(&site.receiving));
            coupled.map(|other| other.link()).chain(cosite.copied())
        });
        let with_dishes = unit.links.iter().any(reaches_dishes).then_some(dishes);
        links.map(|link| problem.unit_of[link].0).chain(with_dishes).collect()
    };
    let mut is_grouped = vec![false; dishes + 1];
    let mut groups = Vec::new();
    for first in 0..=dishes {
        if !is_grouped[first] {
            let nodes: Vec<usize> = bfs_reach(first, neighbours).collect();
            nodes.iter().for_each(|&node| is_grouped[node] = true);
            let units = nodes.iter().filter(|&&node| node < dishes).map(|&node| UnitId(node));
            groups.push(Group { units: units.collect(), has_dishes: nodes.contains(&dishes) });
        }
    }
    groups
}
