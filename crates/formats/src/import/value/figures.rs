//! Cells that list columns, such as those whose figures are assumed.

use skyhop_planner::Figures;

/// The figures in a cell such as `tx_gain_dbi power_dbw`, however it parts them. `a_` and `b_` stand for
/// `tx_` and `rx_`, and a name with neither is that of both ends. `None` where it names anything else.
pub(crate) fn named_figures(cell: &str) -> Option<Figures> {
    let cell = cell.to_ascii_lowercase();
    let figures = |name: &str| {
        let of_end = |end: &str, rest: &str| Figures::of_column(&format!("{end}_{rest}"));
        match name.split_once('_') {
            Some(("a", rest)) => of_end("tx", rest),
            Some(("b", rest)) => of_end("rx", rest),
            _ => {
                Figures::of_column(name).or_else(|| Some(of_end("tx", name)? | of_end("rx", name)?))
            }
        }
    };
    let names = cell.split(|letter: char| !(letter.is_alphanumeric() || letter == '_'));
    names.filter(|name| !name.is_empty()).map(figures).collect()
}
