//! Where a figure comes from: stated, fitted to a measured level, estimated or assumed.

use super::table::Cell;
use skyhop_planner::climate::RainSource;
use skyhop_planner::network::Station;
use skyhop_planner::{Figures, Scenario, Score};
use skyhop_propagation::terrain::Terrain;

/// What the marks beside figures mean.
pub const FIGURE_MARKS: &str = "\"Assumed\" marks a default that stands in for a figure which nobody has stated, or a figure \
     worked out from one. \"Fitted\" marks a gain worked out from the measured level.";

/// Each kind of figure at the transmitter and the receiver, with its name for one end and for both.
const AT_ENDS: [([Figures; 2], &str, &str); 3] = [
    ([Figures::TX_GAIN, Figures::RX_GAIN], "gain", "gains"),
    ([Figures::TX_HEIGHT, Figures::RX_HEIGHT], "height", "heights"),
    ([Figures::TX_GROUND, Figures::RX_GROUND], "ground", "ground"),
];

/// The figures of `link` for which a default stands in.
pub(super) fn assumed(scenario: &Scenario, score: &Score, link: usize) -> Figures {
    score.assumed.get(link).copied().unwrap_or_else(|| scenario.assumed(link))
}

/// Such as "gains, receiving height, power".
fn in_words(figures: Figures) -> String {
    let at_ends = AT_ENDS.into_iter().filter_map(|(ends, one, both)| {
        match ends.map(|end| figures.contains(end)) {
            [true, true] => Some(both.into()),
            [true, false] => Some(format!("transmitting {one}")),
            [false, true] => Some(format!("receiving {one}")),
            [false, false] => None,
        }
    });
    let others = [(Figures::POWER, "power"), (Figures::WIDTH, "width")].into_iter();
    let others = others.filter(|&(figure, _)| figures.contains(figure));
    Vec::from_iter(at_ends.chain(others.map(|(_, name)| name.into()))).join(", ")
}

/// Which figures of one link are not stated.
#[derive(Clone, Copy, Default)]
pub(super) struct Provenance {
    pub assumed: Figures,
    pub fitted: Figures,
}

impl Provenance {
    /// A dish has none.
    pub fn of(scenario: &Scenario, score: &Score, receiver: usize) -> Self {
        scenario.network.links.get(receiver).map_or_else(Self::default, |link| Self {
            assumed: assumed(scenario, score, receiver),
            // A gain in the settings overrules a fitted one too.
            fitted: link.fitted.difference(match scenario.settings.gain_dbi {
                Some(_) => Figures::GAINS,
                None => Figures::empty(),
            }),
        })
    }

    /// `cell`, marked if it is worked out from any of `figures` that is not stated.
    pub fn mark(&self, figures: Figures, cell: Cell) -> Cell {
        match (self.assumed.intersects(figures), self.fitted.intersects(figures)) {
            (true, _) => cell.marked("assumed"),
            (_, true) => cell.marked("fitted"),
            _ => cell,
        }
    }

    /// For the columns "Assumed" and "Fitted".
    pub fn cells(&self) -> [Cell; 2] {
        [self.assumed, self.fitted].map(|figures| Cell::text_or_empty(in_words(figures)))
    }
}

/// The ground height at `station`, marked where a neighbour's stands in for it.
pub(super) fn ground_cell(station: &Station, terrain: &Terrain) -> Cell {
    match station.ground_over(terrain) {
        None => Cell::text("unknown"),
        Some(ground_m) if station.is_ground_assumed => Cell::rounded(ground_m, 1).marked("assumed"),
        Some(ground_m) => Cell::rounded(ground_m, 1),
    }
}

/// The rain rate at a link or a dish, marked unless the user or ITU's map gives it.
pub(super) fn rain_cell(scenario: &Scenario, score: &Score, receiver: usize) -> Cell {
    let rate = Cell::rounded(score.rain_mm_h.get(receiver).copied(), 1);
    match scenario.rain_source(receiver) {
        RainSource::Default => rate.marked("assumed"),
        RainSource::Estimate => rate.marked("estimated"),
        _ => rate,
    }
}

/// The same source as data files name it: "default", "stated", "map" or "estimate".
pub(super) fn rain_source(scenario: &Scenario, receiver: usize) -> &'static str {
    match scenario.rain_source(receiver) {
        RainSource::Map => "map",
        source => source.title(),
    }
}
