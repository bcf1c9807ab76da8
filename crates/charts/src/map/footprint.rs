//! The satellite's beam on the ground.

use super::camera::{Camera, Lens};
use super::furniture::{label_placer, scale_and_north};
use super::ground::{ground, towns};
use super::labels::LabelPlacer;
use super::marks::Mark;
use super::plane::Point;
use super::scene::Scene;
use super::style::{Emphasis, Style};
use super::topology::Topology;
use crate::Size;
use skyhop_planner::model::{beam, beam_aim};
use skyhop_propagation::geometry::LatLon;
use skyhop_propagation::spot_beam::SpotBeam;
use skyhop_propagation::units::Db;

/// From the outermost in. The finest only show once the map is down at the network.
const CONTOURS_DB: [f64; 12] =
    [10.0, 6.0, 3.0, 1.0, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001];
const CONTOUR_STEPS: usize = 96;
const COAST_FROM_SPAN_M: f64 = 40e3;

pub struct Footprint<'a> {
    topology: &'a Topology,
    /// `None` where the satellite cannot see the place that it would aim at.
    beam: Option<SpotBeam>,
}

impl<'a> Footprint<'a> {
    pub fn new(topology: &'a Topology) -> Self {
        let (beam, aim) = (beam(&topology.scenario), beam_aim(&topology.scenario));
        let is_in_sight = aim.look_at(0.0, beam.satellite).elevation_deg > 0.0;
        Self { topology, beam: is_in_sight.then_some(beam) }
    }

    pub fn centre(&self) -> Option<LatLon> {
        self.beam?.centre()
    }

    /// The whole beam, and every station.
    pub fn camera(&self, size: Size) -> Option<Camera> {
        let stations =
            self.topology.scenario.network.stations.iter().map(|station| station.place());
        let beam = self.beam.iter().flat_map(|beam| beam.contour(Db(CONTOURS_DB[2]), 24)).flatten();
        Camera::around(&beam.chain(stations).collect::<Vec<_>>(), size)
    }

    /// The stretches of a contour that are on the earth.
    fn contour(beam: &SpotBeam, below_db: f64, lens: &Lens) -> Vec<Vec<Point>> {
        let places = beam.contour(Db(below_db), CONTOUR_STEPS);
        let stretches = places.split(Option::is_none).filter(|stretch| stretch.len() > 1);
        stretches
            .map(|stretch| {
                stretch.iter().flatten().map(|place| lens.point(place.at_altitude(0.0))).collect()
            })
            .collect()
    }

    /// The contours, and apart from them their labels.
    fn contours(
        &self,
        beam: &SpotBeam,
        lens: &Lens,
        style: &Style,
        placer: &mut LabelPlacer,
    ) -> [Vec<Mark>; 2] {
        let theme = &style.theme;
        let neighbours =
            beam.neighbours().iter().flat_map(|beam| Self::contour(beam, 3.0, lens)).collect();
        let stroke = Some((theme.second.faded(0.65), 1.0));
        let mut marks = vec![Mark::Paths { paths: neighbours, fill: None, stroke }];
        let mut labels = Vec::new();
        let centre = self.centre().map(|centre| lens.point(centre.at_altitude(0.0)));
        centre.inspect(|&centre| placer.take(centre, [12.0; 2]));
        for below_db in CONTOURS_DB {
            let paths = Self::contour(beam, below_db, lens);
            let reach = paths
                .iter()
                .flatten()
                .zip(centre.iter().cycle())
                .map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]))
                .fold(0.0, f64::max);
            if below_db < 1.0 && reach < 0.16 * lens.size[1] {
                break;
            }
            let is_inside = |at: &&Point| {
                (0..2).all(|axis| at[axis] > 36.0 && at[axis] < lens.size[axis] - 36.0)
            };
            let spots = paths.iter().flatten().filter(is_inside).step_by(3);
            if let Some(&at) = spots
                .into_iter()
                .find(|&&at| placer.try_take(at, [26.0, 9.0].map(|px| px * style.magnify), None))
            {
                labels.push(Mark::Label {
                    at,
                    text: format!("−{below_db} dB"),
                    size: 10.5 * style.magnify,
                    colour: theme.accent,
                    halo: Some(theme.land),
                });
            }
            let fill = (paths.len() == 1 && paths[0].len() > CONTOUR_STEPS)
                .then(|| theme.accent.faded(if below_db < 1.0 { 0.03 } else { 0.07 }));
            marks.push(Mark::Paths {
                paths,
                fill,
                stroke: Some((theme.accent, if below_db == 3.0 { 2.0 } else { 0.9 })),
            });
        }
        [marks, labels]
    }

    fn out_of_sight(&self, lens: &Lens, style: &Style) -> Vec<Mark> {
        let lon_deg = self.topology.scenario.settings.satellite_lon_deg;
        let lines = [
            format!("The satellite at {lon_deg}° east is below the horizon here."),
            "A first dish picks one that is in sight.".into(),
        ];
        let (colour, halo) = (style.theme.muted, Some(style.theme.land));
        let label = |(text, y)| Mark::Label {
            at: [lens.size[0] / 2.0 - 30.0, y],
            text,
            size: 11.0,
            colour,
            halo,
        };
        lines.into_iter().zip([18.0, 34.0]).map(label).collect()
    }

    pub fn draw(&self, lens: &Lens, style: &Style) -> Vec<Mark> {
        let theme = &style.theme;
        let no_emphasis = Emphasis::default();
        let scene = Scene::new(
            self.topology,
            lens,
            Style { magnify: 0.6 * style.magnify, ..*style },
            &no_emphasis,
        );
        let hops = scene.links.iter().map(|&link| scene.path(link));
        let hops: Vec<[Point; 2]> =
            hops.filter(|[a, b]| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() > 1.0).collect();
        let mut placer = label_placer(lens, theme, [74.0, 84.0]);
        scene.claim_stations(&mut placer);
        hops.iter().for_each(|&hop| placer.take_line(hop, 1.0, None));
        let [contours, mut labels] = match &self.beam {
            Some(beam) => self.contours(beam, lens, style, &mut placer),
            None => [Vec::new(), self.out_of_sight(lens, style)],
        };
        let atlas = self.topology.atlas.as_ref();
        labels.extend(towns(lens, atlas, theme, style.magnify, &mut placer));

        let mut marks = ground(lens, atlas, theme, COAST_FROM_SPAN_M);
        marks.extend(contours);
        marks.push(Mark::lines(hops, theme.muted, 1.0));
        marks.extend(scene.station_symbols());
        if let Some([x, y]) = self.centre().map(|centre| lens.point(centre.at_altitude(0.0))) {
            let cross = vec![[[x - 11.0, y], [x + 11.0, y]], [[x, y - 11.0], [x, y + 11.0]]];
            marks.push(Mark::lines(cross, theme.accent, 1.5));
        }
        marks.into_iter().chain(labels).chain(scale_and_north(lens, theme)).collect()
    }
}
