//! What every map has: relief, a scale bar and north.

use super::camera::Lens;
use super::labels::LabelPlacer;
use super::marks::Mark;
use crate::{Size, Theme};
use skyhop_propagation::terrain::{Sample, Terrain};

/// With the corner of the scale bar taken, and `buttons_px` of the upper right one for the page.
pub(super) fn label_placer(lens: &Lens, theme: &Theme, buttons_px: Size) -> LabelPlacer {
    let mut placer = LabelPlacer::new(lens, theme.land);
    placer.take([85.0, lens.size[1] - 25.0], [80.0, 25.0]);
    placer.take([lens.size[0], 0.0], buttons_px);
    placer
}

pub(super) fn scale_and_north(lens: &Lens, theme: &Theme) -> [Mark; 4] {
    let most_m = 110.0 * lens.metres_per_px;
    let decade_m = 10_f64.powf(most_m.log10().floor());
    let length_m = [5.0, 2.0, 1.0]
        .map(|step| step * decade_m)
        .into_iter()
        .find(|&length_m| length_m <= most_m)
        .unwrap_or(decade_m);
    let (left, right, y) = (52.0, 52.0 + length_m / lens.metres_per_px, lens.size[1] - 16.0);
    let label = |at, text| Mark::Label {
        at,
        text,
        size: 11.0,
        colour: theme.muted,
        halo: Some(theme.land),
    };
    [
        Mark::Paths {
            paths: vec![vec![[left, y - 5.0], [left, y], [right, y], [right, y - 5.0]]],
            fill: None,
            stroke: Some((theme.muted, 1.5)),
        },
        label(
            [(left + right) / 2.0, y - 10.0],
            if length_m < 1e3 {
                format!("{length_m:.0} m")
            } else {
                format!("{:.0} km", length_m / 1e3)
            },
        ),
        Mark::Paths {
            paths: vec![vec![[24.0, y - 18.0], [30.0, y], [24.0, y - 4.0], [18.0, y]]],
            fill: Some(theme.muted),
            stroke: None,
        },
        label([24.0, y - 27.0], "N".into()),
    ]
}

/// Hills lit from the north-west, as a translucent layer. Voids are red.
pub(super) fn relief(lens: &Lens, terrain: &Terrain, theme: &Theme) -> Option<Mark> {
    const MOST_SAMPLES: f64 = 60_000.0;
    terrain.rasters().first()?;
    let step_px = (lens.size[0] * lens.size[1] / MOST_SAMPLES).sqrt().max(1.0);
    let [columns, rows] = lens.size.map(|side| (side / step_px).ceil() as usize + 1);
    let sample = |cell: usize| {
        let at = [
            ((cell % columns) as f64 + 0.5) / columns as f64 * lens.size[0],
            ((cell / columns) as f64 + 0.5) / rows as f64 * lens.size[1],
        ];
        lens.place(at).map_or(Sample::Outside, |place| terrain.sample(place))
    };
    let samples: Vec<Sample> = (0..columns * rows).map(sample).collect();
    let height_m = |sample: &Sample| {
        if let Sample::Height(height_m) = sample { Some(*height_m) } else { None }
    };
    let (lowest_m, highest_m) =
        samples.iter().filter_map(height_m).fold((f64::MAX, f64::MIN), |(low, high), height_m| {
            (low.min(height_m), high.max(height_m))
        });
    let pixel = |(cell, sample): (usize, &Sample)| match *sample {
        Sample::Outside => [0; 4],
        Sample::Void => theme.alarm.faded(0.3).0,
        Sample::Height(own_m) => {
            let south_east = (cell % columns + 1 < columns)
                .then(|| samples.get(cell + columns + 1).and_then(height_m))
                .flatten();
            let rise = (south_east.unwrap_or(own_m) - own_m) / (step_px * lens.metres_per_px);
            let light = (0.55 + 0.45 * (5.0 * rise).tanh()) * 255.0;
            let altitude = (own_m - lowest_m) / (highest_m - lowest_m).max(30.0);
            [
                light * (0.9 + 0.1 * altitude),
                light * (1.0 - 0.12 * altitude),
                light * (0.85 - 0.2 * altitude),
                60.0 + 50.0 * altitude,
            ]
            .map(|part| part as u8)
        }
    };
    Some(Mark::Backdrop {
        columns: columns as u32,
        rows: rows as u32,
        pixels: samples.iter().enumerate().flat_map(pixel).collect(),
    })
}
