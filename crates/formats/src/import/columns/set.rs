//! The roles of all the columns of a table.

use super::evidence::Evidence;
use super::mapped::Mapped;
use super::parts::{attach_loose_parts, attach_sixtieths};
use super::role::Role;
use super::scheme::{Scheme, mark_link_ids, mark_repeated_titles, mark_the_other_end};
use crate::import::grid::Source;
use crate::import::header::Table;
use crate::import::title::{HopEnd, Meaning, Quantity, is_own_file, is_own_title, is_result};
use crate::import::value::number::is_blank;
use crate::import::value::words::letters;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Columns {
    pub roles: Vec<Option<Role>>,
    pub scheme: Scheme,
    pub mapped: Mapped,
    /// Figures that Skyhop wrote itself, and works out again.
    pub results: BTreeSet<usize>,
    /// In German, O is east.
    pub is_o_east: bool,
    pub notices: Vec<String>,
    pub faults: Vec<String>,
    /// The columns of each quantity, in the order in which they are tried.
    ranked: BTreeMap<Quantity, Vec<usize>>,
}

impl Columns {
    pub fn of(table: &Table, mapped: Mapped) -> Self {
        let titles = &table.titles;
        let is_o_east = titles
            .iter()
            .map(|title| letters(title))
            .any(|title| title.contains("lange") || title.contains("laenge") || title == "ow");
        let is_own_file = is_own_file(titles);
        let is_result = |&column: &usize| {
            is_own_file && is_result(&titles[column]) && mapped.names[column].is_none()
        };
        let results: BTreeSet<usize> = (0..titles.len()).filter(is_result).collect();
        // In Skyhop's own table the user's columns follow the results. They were not read before either.
        let first_of_users = match results.last() {
            Some(_) if table.source == Source::Drawing => 0,
            Some(last) => last + 1,
            None => titles.len(),
        };
        let read = |(column, title): (usize, &String)| {
            let is_read =
                !results.contains(&column) && (column < first_of_users || is_own_title(title));
            Meaning::of(title).filter(|_| is_read)
        };
        let mut meanings: Vec<_> = titles.iter().enumerate().map(read).collect();
        attach_sixtieths(table, &mut meanings);
        attach_loose_parts(titles, &mut meanings);
        for (column, meaning) in meanings.iter_mut().enumerate() {
            let is_east = |own: &&mut Meaning| {
                is_o_east
                    && own.quantity == Quantity::Longitude
                    && letters(&titles[column]).ends_with('o')
            };
            meaning.iter_mut().filter(is_east).for_each(|own| own.sign = None);
            *meaning = mapped
                .meaning(column)
                .unwrap_or(meaning.take())
                .filter(|own| !is_empty(table, column, own));
        }

        let mut evidence = Evidence::new(table, &meanings);
        let weigh = |(column, meaning): (usize, Option<Meaning>)| match mapped.names[column] {
            Some(_) => meaning,
            None => evidence.weigh(column, meaning?),
        };
        let mut weighed: Vec<_> = meanings.iter().cloned().enumerate().map(weigh).collect();
        let Evidence { notices, mut faults, .. } = evidence;
        faults.extend(take_strange_units(titles, &mut weighed));
        mark_repeated_titles(titles, &mut weighed);
        mark_the_other_end(&mut weighed);
        let scheme = Scheme::of(&weighed);
        if scheme != Scheme::OneEnd {
            mark_link_ids(table, &mut weighed);
        }
        let roles: Vec<_> =
            weighed.iter().map(|meaning| Role::of(meaning.as_ref()?, scheme)).collect();
        let ranked = ranked(&roles, &mapped);
        Self { roles, scheme, mapped, results, is_o_east, notices, faults, ranked }
    }

    /// Of a table of radios or antennas. A column of models is of the kind that the others describe.
    pub fn of_equipment(table: &Table, mapped: Mapped) -> Self {
        let read = |(title, name): (&String, &Option<String>)| {
            Meaning::of_equipment(name.as_ref().unwrap_or(title))
        };
        let mut meanings: Vec<_> = table.titles.iter().zip(&mapped.names).map(read).collect();
        let faults = take_strange_units(&table.titles, &mut meanings);
        let is_of_radios = meanings.iter().flatten().any(|meaning| {
            matches!(meaning.quantity, Quantity::Modulation | Quantity::Threshold | Quantity::Rate)
        });
        for model in
            meanings.iter_mut().flatten().filter(|meaning| meaning.quantity == Quantity::Name)
        {
            model.quantity =
                if is_of_radios { Quantity::RadioModel } else { Quantity::AntennaModel };
        }
        let scheme = Scheme::OneEnd;
        let roles: Vec<_> =
            meanings.iter().map(|meaning| Role::of(meaning.as_ref()?, scheme)).collect();
        let ranked = ranked(&roles, &mapped);
        Self {
            roles,
            scheme,
            mapped,
            results: BTreeSet::new(),
            is_o_east: false,
            notices: Vec::new(),
            faults,
            ranked,
        }
    }

    /// The columns whose values tell which rows belong together, the best first.
    pub fn ids(&self) -> impl Iterator<Item = usize> {
        let ids = [Quantity::Hop, Quantity::HopId, Quantity::LinkId].into_iter();
        ids.flat_map(|quantity| self.all(quantity)).map(|(column, _)| column)
    }

    /// Every column of a quantity, the best first.
    pub fn all(&self, quantity: Quantity) -> impl Iterator<Item = (usize, &Role)> + Clone {
        let columns = self.ranked.get(&quantity).into_iter().flatten();
        columns.filter_map(|&column| Some((column, self.roles[column].as_ref()?)))
    }

    /// Those that hold for an end, the best first.
    pub fn of_end(
        &self,
        quantity: Quantity,
        end: HopEnd,
    ) -> impl Iterator<Item = (usize, &Role)> + Clone {
        self.all(quantity).filter(move |(_, role)| role.end.is_none_or(|own| own == end))
    }

    pub fn has(&self, quantity: Quantity) -> bool {
        self.ranked.contains_key(&quantity)
    }

    pub fn has_for(&self, quantity: Quantity, end: HopEnd) -> bool {
        self.of_end(quantity, end).next().is_some()
    }

    /// The ends that each row has.
    pub fn ends(&self) -> &'static [HopEnd] {
        &HopEnd::BOTH[..if self.scheme == Scheme::OneEnd { 1 } else { 2 }]
    }

    pub fn has_coordinates(&self) -> bool {
        self.has(Quantity::Latitude) || self.has(Quantity::Longitude)
    }

    /// Whether it names both ends of each hop, and leaves their places to a list of sites.
    pub fn lacks_sites(&self) -> bool {
        let names_ends = HopEnd::BOTH.iter().all(|&end| self.has_for(Quantity::Name, end));
        self.scheme != Scheme::OneEnd && names_ends && !self.has_coordinates()
    }

    pub fn is_site_list(&self) -> bool {
        self.scheme == Scheme::OneEnd && self.has_coordinates()
    }
}

/// A table with no rows is judged by its titles alone, and a coordinate is missed by its row.
fn is_empty(table: &Table, column: usize, meaning: &Meaning) -> bool {
    let is_filled = |cell: &str| meaning.quantity == Quantity::Name || !is_blank(cell);
    let is_needed = meaning.quantity.is_coordinate() && meaning.rank == 0;
    !(table.rows.is_empty() || is_needed || table.cells(column).any(is_filled))
}

/// A column in an unknown unit is a fault, unless another holds the same in a known one.
fn take_strange_units(titles: &[String], meanings: &mut [Option<Meaning>]) -> Vec<String> {
    let role = |own: &Meaning| {
        (
            if own.quantity.is_power() && !own.quantity.is_only_of_equipment() {
                Quantity::Power
            } else {
                own.quantity
            },
            own.marks.end,
            own.marks.end_number,
        )
    };
    let sound: BTreeSet<_> =
        meanings.iter().flatten().filter(|own| own.strange_unit.is_none()).map(role).collect();
    let mut faults = Vec::new();
    for (title, meaning) in titles.iter().zip(meanings) {
        let Some(own) = meaning.take_if(|own| own.strange_unit.is_some()) else { continue };
        let units: Vec<_> = own.quantity.units().iter().map(|unit| unit.symbol()).collect();
        faults.extend(own.strange_unit.as_ref().filter(|_| !sound.contains(&role(&own))).map(
            |unit| {
                format!(
                    "Column \"{title}\": \"{unit}\" is no known unit of {}; expected {}. Map the \
                 column, or ignore it",
                    own.quantity.name(),
                    units.join(", ")
                )
            },
        ));
    }
    faults
}

fn ranked(roles: &[Option<Role>], mapped: &Mapped) -> BTreeMap<Quantity, Vec<usize>> {
    let mut columns: Vec<(usize, &Role)> = roles
        .iter()
        .enumerate()
        .filter_map(|(column, role)| Some((column, role.as_ref()?)))
        .collect();
    columns.sort_by_key(|&(column, role)| {
        let lacks_unit = role.quantity.is_power() && role.unit.is_none();
        (
            mapped.names[column].is_none(),
            lacks_unit,
            role.channel.is_none(),
            role.rank,
            role.end.is_none(),
        )
    });
    let mut ranked: BTreeMap<Quantity, Vec<usize>> = BTreeMap::new();
    columns
        .into_iter()
        .for_each(|(column, role)| ranked.entry(role.quantity).or_default().push(column));
    ranked
}
