//! The topology's layers, from the ground up.

use super::camera::{Camera, Lens};
use super::furniture::{label_placer, relief, scale_and_north};
use super::ground::{ground, towns};
use super::marks::Mark;
use super::scene::Scene;
use super::style::{Emphasis, Style};
use super::svg::to_svg;
use super::topology::Topology;
use super::traffic::TrafficScene;
use crate::Size;
use skyhop_planner::network::Network;
use skyhop_planner::{Scenario, Score};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::terrain::Terrain;

const COARSE_COAST_FROM_SPAN_M: f64 = 250e3;

impl Topology {
    /// Its marks, from the bottom up.
    pub fn draw(
        &self,
        lens: &Lens,
        terrain: &Terrain,
        emphasis: &Emphasis,
        style: &Style,
    ) -> Vec<Mark> {
        let theme = &style.theme;
        let scene = Scene::new(self, lens, *style, emphasis);
        let mut marks = match self.is_over_streets {
            true => Vec::new(),
            false => ground(lens, self.atlas.as_ref(), theme, COARSE_COAST_FROM_SPAN_M),
        };
        marks.extend(relief(lens, terrain, theme));

        let picked = emphasis.links.iter().filter(|&&link| link < self.lanes.len());
        let picked = picked
            .map(|&link| if self.traffic.is_some() { scene.path(link) } else { scene.line(link) });
        marks.push(Mark::lines(picked.collect(), theme.ink.faded(0.3), scene.link_width() + 9.0));

        let mut placer = label_placer(lens, theme, [178.0, 38.0]);
        marks.extend(match &self.traffic {
            Some(layer) => TrafficScene { scene: &scene, layer }.marks(&mut placer),
            None => scene.carrier_marks(&mut placer),
        });
        let atlas = self.atlas.as_ref().filter(|_| scene.is_labelled() && !self.is_over_streets);
        marks.extend(towns(lens, atlas, theme, style.magnify, &mut placer));
        marks.extend(scale_and_north(lens, theme));
        marks
    }
}

/// The whole network. An empty one starts over Helsinki, as the paper does.
pub fn whole_network(network: &Network, size: Size) -> Camera {
    let places: Vec<LatLon> = network.stations.iter().map(|station| station.place()).collect();
    Camera::around(&places, size)
        .unwrap_or(Camera { centre: LatLon::new(60.19, 24.94), span_m: 30e3 })
}

/// The whole network under a scored plan, as a report or a file shows it.
pub fn plan_svg(scenario: &Scenario, score: &Score, terrain: &Terrain, size: Size) -> String {
    let lens = whole_network(&scenario.network, size).lens(size);
    let topology = Topology::new(scenario, &score.plan().links, Some(score));
    to_svg(&topology.draw(&lens, terrain, &Emphasis::default(), &Style::PRINT), size)
}
