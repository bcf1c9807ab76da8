//! Labels that keep clear of stations, of links and of each other. One that finds no place is left out.

use super::camera::Lens;
use super::marks::Mark;
use super::plane::{Point, Rect, distance, shifted};
use crate::Colour;
use std::f64::consts::TAU;

const LONGEST_LABEL_CHARS: usize = 28;
/// In sixteenths of a turn from straight up, the best first.
const SIDES: [u8; 16] = [0, 8, 4, 12, 2, 14, 6, 10, 1, 15, 7, 9, 3, 13, 5, 11];
/// How much further out than its gap a label may go, in its own height.
const RINGS: [f64; 6] = [0.0, 0.6, 1.3, 2.2, 3.2, 4.4];
/// From this ring out a line leads to the label.
const LED_FROM: f64 = 1.0;

/// The stations at a link's ends, the lower first.
pub(super) type Hop = [usize; 2];

struct Line {
    ends: [Point; 2],
    half_width: f64,
    hop: Option<Hop>,
}

/// A text, and what it names.
pub(super) struct Label<'a> {
    pub anchor: Point,
    /// Between the anchor and the text.
    pub gap: f64,
    pub text: &'a str,
    pub size: f64,
    pub colour: Colour,
    /// It may stand off, on a line, where there is no room beside its anchor.
    pub may_stray: bool,
}

/// The room that labels, symbols and links have taken.
pub(super) struct LabelPlacer {
    bounds: Rect,
    halo: Colour,
    boxes: Vec<Rect>,
    lines: Vec<Line>,
}

/// In a bold sans-serif. It errs on the wide side.
fn width_em(text: &str) -> f64 {
    let em = |letter: char| match letter {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' | '\u{a0}' | '\u{202f}' => 0.36,
        'f' | 'r' | 't' | '-' | '/' => 0.48,
        'm' | 'w' | 'M' | 'W' | '%' | '\u{2e80}'.. => 1.02,
        _ if letter.is_uppercase() => 0.77,
        _ => 0.69,
    };
    text.chars().map(em).sum()
}

impl LabelPlacer {
    pub fn new(lens: &Lens, halo: Colour) -> Self {
        Self {
            bounds: Rect { low: [0.0; 2], high: lens.size },
            halo,
            boxes: Vec::new(),
            lines: Vec::new(),
        }
    }

    pub fn take(&mut self, centre: Point, half: Point) {
        self.boxes.push(Rect::around(centre, half));
    }

    pub fn take_line(&mut self, ends: [Point; 2], width: f64, hop: Option<Hop>) {
        self.lines.push(Line { ends, half_width: width / 2.0, hop });
    }

    /// Takes the room if it is free of all but the links of `own_hop`.
    pub fn try_take(&mut self, centre: Point, half: Point, own_hop: Option<Hop>) -> bool {
        let wanted = Rect::around(centre, half);
        let is_crossed =
            |line: &Line| (line.hop.is_none() || line.hop != own_hop) && line.crosses(&wanted);
        let is_free = !self.boxes.iter().any(|own| own.overlaps(&wanted))
            && !self.lines.iter().any(is_crossed);
        self.boxes.extend(is_free.then_some(wanted));
        is_free
    }

    /// The text, and before it any line that leads to it.
    pub fn place(&mut self, label: Label) -> Vec<Mark> {
        let Label { anchor, gap, size, colour, .. } = label;
        let text: String = match label.text.chars().count() > LONGEST_LABEL_CHARS {
            true => label.text.chars().take(LONGEST_LABEL_CHARS - 1).chain(['…']).collect(),
            false => label.text.into(),
        };
        let half = [size * width_em(&text) / 2.0, 0.55 * size];
        let Some((at, ring)) = self.free_place(&label, half) else { return Vec::new() };
        let taken = Rect::around(at, half);
        self.boxes.push(taken);
        let leader = taken.clip([anchor, at]).filter(|_| ring >= LED_FROM).map(|[edge, _]| {
            let way = [0, 1].map(|axis| (edge[axis] - anchor[axis]) / distance(anchor, edge));
            [shifted(anchor, way, 0.6 * gap), edge]
        });
        self.lines.extend(leader.map(|ends| Line { ends, half_width: 0.5, hop: None }));
        let leader = leader.map(|ends| Mark::lines(vec![ends], colour.faded(0.6), 1.0));
        leader
            .into_iter()
            .chain([Mark::Label { at, text, size, colour, halo: Some(self.halo) }])
            .collect()
    }

    /// The label's centre, and its ring.
    fn free_place(&self, label: &Label, half: Point) -> Option<(Point, f64)> {
        let rings = &RINGS[..if label.may_stray { RINGS.len() } else { 1 }];
        let reach = label.gap + label.size * rings[rings.len() - 1];
        let near = Rect::around(label.anchor, half.map(|own| 2.0 * own + reach));
        let boxes: Vec<&Rect> = self.boxes.iter().filter(|own| own.overlaps(&near)).collect();
        let lines: Vec<&Line> = self.lines.iter().filter(|own| own.crosses(&near)).collect();
        let place = |ring: f64, side: u8| {
            let (sin, cos) = (TAU * f64::from(side) / 16.0).sin_cos();
            let touch = shifted(label.anchor, [sin, -cos], label.gap + ring * label.size);
            // The text lies wholly on the far side of where it touches the ring.
            let beyond = [sin, -cos].map(|own| (1.5 * own).clamp(-1.0, 1.0));
            ([0, 1].map(|axis| touch[axis] + beyond[axis] * half[axis]), ring)
        };
        let mut free = rings.iter().flat_map(|&ring| SIDES.map(|side| place(ring, side))).filter(
            |&(at, _)| {
                let wanted = Rect::around(at, half);
                self.bounds.holds(wanted.low)
                    && self.bounds.holds(wanted.high)
                    && !boxes.iter().any(|own| own.overlaps(&wanted))
                    && !lines.iter().any(|own| own.crosses(&wanted))
            },
        );
        // A line that led over another station or label would seem to start there.
        let is_led_clear = |&(at, ring): &(Point, f64)| {
            let is_in_the_way =
                |own: &&Rect| !own.holds(label.anchor) && own.clip([label.anchor, at]).is_some();
            ring < LED_FROM || !boxes.iter().any(is_in_the_way)
        };
        free.clone().find(is_led_clear).or_else(|| free.next())
    }
}

impl Line {
    fn crosses(&self, rect: &Rect) -> bool {
        rect.grown(self.half_width).clip(self.ends).is_some()
    }
}
