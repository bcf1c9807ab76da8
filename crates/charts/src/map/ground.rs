//! What lies under the network: land and sea, borders and towns.

use super::atlas::Atlas;
use super::camera::Lens;
use super::labels::{Label, LabelPlacer};
use super::marks::Mark;
use super::outlines::{Kind, Outline, unpack};
use super::plane::Rect;
use crate::{Colour, Theme};
use std::sync::LazyLock;

/// The atlas's coasts are good to about a kilometre, and would mislead on a closer map.
const FINE_COAST_FROM_SPAN_M: f64 = 15e3;
/// One town is named for this much of the map.
const PX2_A_TOWN: f64 = 36_000.0;

/// Natural Earth's 1:50m land, which is good to some kilometres.
static COARSE: LazyLock<Vec<Outline>> =
    LazyLock::new(|| unpack(include_bytes!("../../data/land.bin")));

/// With no atlas, the coasts show once the map spans `coarse_from_m`.
pub(super) fn ground(
    lens: &Lens,
    atlas: Option<&Atlas>,
    theme: &Theme,
    coarse_from_m: f64,
) -> Vec<Mark> {
    let (outlines, from_m) = atlas.map_or_else(
        || (&COARSE[..], coarse_from_m),
        |own| (own.outlines(), FINE_COAST_FROM_SPAN_M),
    );
    if lens.camera.span_m < from_m {
        return vec![background(lens, theme.land)];
    }
    let mut marks = vec![background(lens, theme.sea)];
    let mut coasts = Vec::new();
    let mut borders = Vec::new();
    for (kind, points) in outlines.iter().filter_map(|own| Some((own.kind, own.traced(lens)?))) {
        if kind == Kind::Border {
            borders.push(points);
        } else {
            marks.push(Mark::polygon(
                points.clone(),
                if kind == Kind::Land { theme.land } else { theme.sea },
            ));
            coasts.push(points);
        }
    }
    marks.push(Mark::Paths {
        paths: borders,
        fill: None,
        stroke: Some((theme.muted.faded(0.35), 1.0)),
    });
    marks.push(Mark::Paths {
        paths: coasts,
        fill: None,
        stroke: Some((theme.muted.faded(0.6), 0.8)),
    });
    marks
}

fn background(lens: &Lens, colour: Colour) -> Mark {
    let [width, height] = lens.size;
    Mark::polygon(vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]], colour)
}

/// The largest in view that find room.
pub(super) fn towns(
    lens: &Lens,
    atlas: Option<&Atlas>,
    theme: &Theme,
    magnify: f64,
    placer: &mut LabelPlacer,
) -> Vec<Mark> {
    let map = Rect { low: [0.0; 2], high: lens.size };
    let near = atlas
        .into_iter()
        .flat_map(Atlas::towns)
        .filter(|town| lens.is_near(town.position, 0.0) && lens.faces(town.position));
    let in_view =
        near.map(|town| (town, lens.point(town.position))).filter(|&(_, at)| map.holds(at));
    let colour = theme.muted.faded(0.85);
    let mut marks = Vec::new();
    for (town, anchor) in in_view.take((lens.size[0] * lens.size[1] / PX2_A_TOWN).ceil() as usize) {
        let label = placer.place(Label {
            anchor,
            gap: 5.0,
            text: &town.name,
            size: 10.5 * magnify,
            colour,
            may_stray: false,
        });
        if !label.is_empty() && placer.try_take(anchor, [2.5; 2], None) {
            marks.push(Mark::polygon(
                [[-2.0, -2.0], [2.0, -2.0], [2.0, 2.0], [-2.0, 2.0]]
                    .map(|[x, y]| [anchor[0] + x, anchor[1] + y])
                    .into(),
                theme.muted.faded(0.6),
            ));
        }
        marks.extend(label);
    }
    marks
}
