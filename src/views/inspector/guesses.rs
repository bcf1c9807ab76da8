//! Naming a link's assumed and fitted figures.

use skyhop_planner::Figures;
use skyhop_planner::edit::LinkEnd;
use skyhop_planner::wording::listed;

/// Such as "both gains, the receiver's height and the power".
pub(super) fn figures_in_words(figures: Figures) -> String {
    let at_ends = [
        ("gain", LinkEnd::BOTH.map(LinkEnd::gain)),
        ("height", LinkEnd::BOTH.map(LinkEnd::height)),
        ("ground height", [Figures::TX_GROUND, Figures::RX_GROUND]),
    ];
    let at_ends = at_ends.map(|(noun, ends)| match ends.map(|end| figures.contains(end)) {
        [true, true] => Some(format!("both {noun}s")),
        [true, false] => Some(format!("the transmitter's {noun}")),
        [false, true] => Some(format!("the receiver's {noun}")),
        [false, false] => None,
    });
    let others = [("the power", Figures::POWER), ("the width", Figures::WIDTH)]
        .map(|(words, figure)| figures.contains(figure).then(|| words.to_owned()));
    listed(at_ends.into_iter().chain(others).flatten())
}
