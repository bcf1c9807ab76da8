//! The results that Lagunas et al. printed for their own network, which is not public.

use super::table::{Cell, Table};

const COLUMNS: [&str; 6] = [
    "Segment",
    "Carriers",
    "Spectrum (MHz)",
    "Mean SINR (dB)",
    "Sum-rate (Mbit/s)",
    "Efficiency (bit/s/Hz)",
];

fn row(segment: &str, figures: [Option<f64>; 5]) -> Vec<Cell> {
    [Cell::text(segment)].into_iter().chain(figures.map(Cell::exact)).collect()
}

/// Their Tables II and III.
pub fn published() -> [Table; 2] {
    let step_1 = [row("Satellite", [3.0, 187.2, 10.3, 664.7, 3.55].map(Some))];
    let step_2 = [
        row("Terrestrial, their method", [8.0, 448.0, 60.9, 31_721.0, 70.81].map(Some)),
        row("Terrestrial, their benchmark", [8.0, 448.0, 56.04, 29_190.0, 65.16].map(Some)),
        row("Satellite", [3.0, 187.2, 5.28, 489.97, 2.62].map(Some)),
        row("Total", [None, Some(448.0), None, Some(32_211.0), Some(71.9)]),
    ];
    [
        Table::new(
            "Published: the paper's Table II, for the authors' own network",
            COLUMNS,
            step_1,
        ),
        Table::new(
            "Published: the paper's Table III, for the authors' own network",
            COLUMNS,
            step_2,
        ),
    ]
}
