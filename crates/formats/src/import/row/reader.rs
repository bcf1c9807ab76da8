//! What holds for all the rows of a table, and what has been read from them.

use crate::crs::Crs;
use crate::import::columns::Columns;
use crate::import::grid::Row;
use crate::import::header::Table;
use crate::import::value::number::number;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

#[derive(Default)]
pub(super) struct Use {
    /// A value of the column went into a record.
    pub is_read: Cell<bool>,
    /// A value of it gave way to that of another column.
    pub is_passed_over: Cell<bool>,
}

pub(crate) struct Reader<'a> {
    pub table: &'a Table,
    pub columns: &'a Columns,
    pub(super) crs: Option<Crs>,
    pub is_crs_used: Cell<bool>,
    /// The decimal sign, if the table's numbers show one. The other sign may then separate thousands.
    pub(super) decimal_sign: Option<char>,
    pub(super) uses: Vec<Use>,
    /// Units and readings that were assumed, each said once.
    pub assumptions: RefCell<BTreeSet<String>>,
    /// What has to be asked before any row can be read.
    pub open_questions: RefCell<BTreeSet<String>>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, columns: &'a Columns, crs: Option<Crs>) -> Self {
        Self {
            table,
            columns,
            crs,
            is_crs_used: Cell::new(false),
            decimal_sign: decimal_sign(columns, &table.rows),
            uses: table.titles.iter().map(|_| Use::default()).collect(),
            assumptions: RefCell::default(),
            open_questions: RefCell::default(),
        }
    }

    pub fn mark_read(&self, column: usize) {
        self.uses[column].is_read.set(true);
    }

    pub fn is_read(&self, column: usize) -> bool {
        self.uses[column].is_read.get()
    }

    pub fn is_passed_over(&self, column: usize) -> bool {
        self.uses[column].is_passed_over.get()
    }
}

/// The commoner sign among the numbers in which it cannot be separating thousands.
fn decimal_sign(columns: &Columns, rows: &[Row]) -> Option<char> {
    let mut points = 0;
    let mut commas = 0;
    for (column, role) in columns.roles.iter().enumerate() {
        let Some(role) = role.as_ref().filter(|role| !role.quantity.units().is_empty()) else {
            continue;
        };
        for cell in rows.iter().map(|row| row.cell(column)) {
            let is_plain = || {
                let reading = number(cell);
                let is_angle = role.quantity.is_coordinate()
                    && reading.as_ref().is_none_or(|own| own.value.abs() <= 180.0);
                is_angle || reading.is_some_and(|own| own.grouped.is_none())
            };
            let last = cell.rmatches(['.', ',']).next();
            match last.filter(|sign| cell.matches(sign).count() == 1 && is_plain()) {
                Some(".") => points += 1,
                Some(_) => commas += 1,
                None => {}
            }
        }
    }
    (points + commas > 0).then_some(if commas > points { ',' } else { '.' })
}
