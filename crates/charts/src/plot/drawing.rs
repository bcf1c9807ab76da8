//! A plot on any plotters backend.

use super::model::{Kind, Plot};
use crate::map::Point;
use crate::{ChartError, Colour, FONT, SVG_FONT_SCALE, Size, Theme, drawable, fixed, grouped};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

fn tick(value: f64, range: &Range<f64>) -> String {
    match range.end - range.start {
        12.0.. => grouped(value),
        1.2.. => fixed(value, 1),
        _ => fixed(value, 2),
    }
}

type Drawn<T, B> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

impl Plot {
    /// `scale` is the backend's pixels to a CSS pixel. Returns where each series' points went, in CSS pixels.
    pub fn draw<B: DrawingBackend>(
        &self,
        backend: B,
        theme: &Theme,
        scale: f64,
    ) -> Drawn<Vec<Vec<Point>>, B> {
        self.draw_with_fonts_scaled(backend, theme, scale, 1.0)
    }

    fn draw_with_fonts_scaled<B: DrawingBackend>(
        &self,
        backend: B,
        theme: &Theme,
        scale: f64,
        font_scale: f64,
    ) -> Drawn<Vec<Vec<Point>>, B> {
        let root = backend.into_drawing_area();
        root.fill(&theme.paper.paint())?;
        let px = |css: f64| (css * scale).round() as i32;
        let font =
            |colour: Colour| (FONT, 11.0 * scale * font_scale).into_font().color(&colour.paint());
        let top = self.draw_legend(&root, &font(theme.ink), scale)?;
        let (width, height) = root.dim_in_pixel();
        root.draw_text(
            &self.x_label,
            &font(theme.muted).pos(Pos::new(HPos::Center, VPos::Center)),
            (width as i32 / 2 + px(25.0), height as i32 - px(9.0)),
        )?;

        let axis_px =
            px(28.0 + 7.0 * tick(self.y_range.end, &self.y_range).chars().count().max(2) as f64);
        let mut placed = vec![Vec::new(); self.series.len()];
        let panel_px = (width as i32 - axis_px) / self.x_ranges.len().max(1) as i32;
        // Narrow panels have room for one label each, in the middle.
        let is_crowded = self.x_ranges.len() > 2;
        for (index, x_range) in (0..).zip(&self.x_ranges) {
            let own_axis_px = if index == 0 { axis_px } else { 0 };
            let panel = root.clone().shrink(
                (axis_px + index * panel_px - own_axis_px, top),
                (panel_px + own_axis_px, height as i32 - top - px(16.0)),
            );
            let mut chart = ChartBuilder::on(&panel)
                .margin_right(px(14.0))
                .x_label_area_size(px(20.0))
                .margin_left(own_axis_px.min(px(6.0)))
                .y_label_area_size((own_axis_px - px(6.0)).max(0))
                .build_cartesian_2d(x_range.clone(), self.y_range.clone())?;
            chart
                .configure_mesh()
                .disable_x_mesh()
                .max_light_lines(0)
                .bold_line_style(theme.grid.paint())
                .axis_style(theme.muted.faded(0.5).paint())
                .set_all_tick_mark_size(px(3.0))
                .label_style(font(theme.muted))
                .axis_desc_style(font(theme.muted))
                .x_labels(if is_crowded { 0 } else { (panel_px / px(62.0)).max(2) as usize })
                .y_labels((height as i32 / px(42.0)).max(2) as usize)
                .x_label_formatter(&|&x| match self.is_x_whole {
                    true if (x - x.round()).abs() > 1e-6 => String::new(),
                    true => grouped(x),
                    false => tick(x, x_range),
                })
                .y_label_formatter(&|&y| match self.is_y_count {
                    true if y < 0.0 || (y - y.round()).abs() > 1e-6 => String::new(),
                    true => grouped(y),
                    false => tick(y, &self.y_range),
                })
                .y_desc(&self.y_label)
                .draw()?;
            if is_crowded {
                let middle = (x_range.start + x_range.end) / 2.0;
                let (x, y) = chart.backend_coord(&(middle, self.y_range.start));
                let style = font(theme.muted).pos(Pos::new(HPos::Center, VPos::Top));
                root.draw_text(&fixed(middle, 1), &style, (x, y + px(6.0)))?;
            }
            for (series, placed) in self.series.iter().zip(&mut placed) {
                let (points, pen) = (series.points.iter().copied(), |css: f64| {
                    series.colour.paint().stroke_width(px(css).max(1) as u32)
                });
                match &series.kind {
                    Kind::Joined if self.is_scatter => {}
                    Kind::Line | Kind::Joined => {
                        _ = chart.draw_series(LineSeries::new(points.clone(), pen(2.0)))?
                    }
                    Kind::Dashed => {
                        _ = chart.draw_series(DashedLineSeries::new(
                            points.clone(),
                            px(5.0),
                            px(4.0),
                            pen(1.6),
                        ))?
                    }
                    Kind::Ringed => {
                        let ring = |point| Circle::new(point, px(8.0), pen(2.0));
                        _ = chart.draw_series(points.clone().map(ring))?
                    }
                    Kind::Area => {
                        _ = chart.draw_series([Polygon::new(
                            series.points.clone(),
                            series.colour.paint(),
                        )])?
                    }
                    Kind::Boxes(labels) => {
                        for ([from, to], (label, colour)) in series
                            .points
                            .as_chunks()
                            .0
                            .iter()
                            .zip(labels)
                            .filter(|([from, _], _)| x_range.contains(&from.0))
                        {
                            let (a, b) = (chart.backend_coord(from), chart.backend_coord(to));
                            let inset = i32::from(b.0 - a.0 > 3);
                            root.draw(&Rectangle::new(
                                [(a.0 + inset, a.1), (b.0 - inset, b.1)],
                                colour.paint().filled(),
                            ))?;
                            if b.0 - a.0 > px(7.0 * label.len() as f64)
                                && (a.1 - b.1).abs() > px(11.0)
                            {
                                let ink = if colour.0[3] == 255 { colour.ink() } else { theme.ink };
                                root.draw_text(
                                    label,
                                    &font(ink).pos(Pos::new(HPos::Center, VPos::Center)),
                                    ((a.0 + b.0) / 2, (a.1 + b.1) / 2),
                                )?;
                            }
                        }
                    }
                }
                if series.kind == Kind::Joined {
                    chart.draw_series(points.clone().map(|point| {
                        Circle::new(point, px(3.0), series.colour.paint().filled())
                    }))?;
                }
                placed.extend(
                    points
                        .map(|point| chart.backend_coord(&point))
                        .map(|(x, y)| [f64::from(x) / scale, f64::from(y) / scale]),
                );
            }
            for note in self.notes.iter().filter(|note| x_range.contains(&note.at.0)) {
                let (x, y) = chart.backend_coord(&note.at);
                let [right, down] = note.offset;
                let anchor =
                    Pos::new(if right < 0.0 { HPos::Right } else { HPos::Left }, VPos::Center);
                let text = drawable(&note.text);
                root.draw_text(
                    &text,
                    &font(note.colour).pos(anchor),
                    (x + px(right), y + px(down)),
                )?;
            }
        }
        root.present().map(|()| placed)
    }

    /// Along the top, in as many rows as it takes. Returns where it ends.
    fn draw_legend<B: DrawingBackend>(
        &self,
        root: &DrawingArea<B, Shift>,
        font: &TextStyle,
        scale: f64,
    ) -> Drawn<i32, B> {
        let px = |css: f64| (css * scale).round() as i32;
        let (mut x, mut y) = (6.0, 10.0);
        for series in self.series.iter().filter(|series| !series.name.is_empty()) {
            let width = 33.0 + 6.2 * series.name.chars().count() as f64;
            if px(x + width - 10.0) > root.dim_in_pixel().0 as i32 {
                (x, y) = (6.0, y + 15.0);
            }
            let half_height =
                if matches!(series.kind, Kind::Area | Kind::Boxes(_)) { 4.0 } else { 1.0 };
            let strokes: &[(f64, f64)] = if series.kind == Kind::Dashed {
                &[(0.0, 5.0), (9.0, 14.0)]
            } else {
                &[(0.0, 14.0)]
            };
            for (from, to) in strokes {
                root.draw(&Rectangle::new(
                    [(px(x + from), px(y - half_height)), (px(x + to), px(y + half_height))],
                    series.colour.paint().filled(),
                ))?;
            }
            root.draw_text(
                &series.name,
                &font.pos(Pos::new(HPos::Left, VPos::Center)),
                (px(x + 19.0), px(y)),
            )?;
            x += width;
        }
        Ok(px(y + 16.0))
    }

    /// [`Self::svg`], with its error in words.
    pub fn to_svg(&self, theme: &Theme, size: Size) -> Result<String, String> {
        self.svg(theme, size).map_err(|error| error.to_string())
    }

    /// A whole document.
    pub fn svg(&self, theme: &Theme, size: Size) -> Result<String, ChartError> {
        if !size.iter().all(|side| (1.0..f64::INFINITY).contains(side)) {
            return Err(ChartError::NoRoom(size));
        }
        // plotters rounds to whole pixels, so it draws at twice the size.
        const SCALE: f64 = 2.0;
        let mut svg = String::new();
        let backend =
            SVGBackend::with_string(&mut svg, ((size[0] * SCALE) as u32, (size[1] * SCALE) as u32));
        self.draw_with_fonts_scaled(backend, theme, SCALE, SVG_FONT_SCALE)
            .map_err(|error| ChartError::Drawing(error.to_string()))?;
        Ok(svg)
    }
}
