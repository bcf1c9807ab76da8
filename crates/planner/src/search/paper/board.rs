//! The links assigned so far, and what each link would get on each carrier.

use super::trace::Cell;
use crate::carrier::Carrier;
use crate::ids::{ChannelId, DishId, LinkId, Receiver};
use crate::search::problem::Problem;
use crate::search::rate::capacity;
use typed_index_collections::TiVec;

#[derive(Clone, Copy)]
struct Entry {
    snr: f64,
    i_over_n: f64,
    satellite_rate: f64,
    worst_dish: Option<u16>,
    /// How many assigned links it would break equation 1 with.
    clashes: i32,
}

pub(super) struct Board<'a> {
    problem: &'a Problem,
    /// The K carriers.
    pub columns: Vec<ChannelId>,
    pub channels: TiVec<LinkId, ChannelId>,
    /// The links that are not locked.
    pub free: Vec<LinkId>,
    /// By link, then by column.
    entries: Vec<Entry>,
}

impl<'a> Board<'a> {
    /// With only the locked links on air. `dish_carriers` is the outcome of step 1.
    pub fn new(problem: &'a Problem, dish_carriers: &[usize]) -> Self {
        let model = &problem.model;
        let channels = &problem.channels;
        let (locked, free): (Vec<LinkId>, Vec<LinkId>) =
            model.links.keys().partition(|&link| model.rules.is_locked(link));
        let offered = free.first().map_or(&[][..], |&link| model.rules.free_carriers(link));
        let columns: Vec<ChannelId> =
            offered.iter().filter_map(|carrier| channels.id_of(carrier)).collect();

        let dish_rate = |dish: DishId, i_over_n: f64| {
            capacity(problem.dish_options[dish][dish_carriers[dish.0]].sinr(i_over_n))
        };
        let free_rates = model.dishes.keys().map(|dish| dish_rate(dish, 0.0));
        let lowest_free_rate = free_rates.reduce(f64::min).unwrap_or(0.0);
        let entry = |link: LinkId, channel: ChannelId| {
            // Equations 9 to 11: only this link is on air.
            let disturbed = problem.leaks.into_dishes[channel].iter().filter_map(|leak| {
                let dish = DishId(dish_carriers.iter().position(|&taken| taken == leak.carrier)?);
                Some((dish, problem.dish_couplings[link][dish] * leak.factor))
            });
            let worst = disturbed.max_by(|a, b| a.1.total_cmp(&b.1));
            let budget = model.budget(Receiver::Link(link), &channels.carriers[channel]);
            Entry {
                snr: budget.sinr(0.0).ratio(),
                i_over_n: 0.0,
                satellite_rate: worst
                    .map_or(lowest_free_rate, |(dish, i_over_n)| dish_rate(dish, i_over_n)),
                worst_dish: worst.map(|(dish, _)| dish.0 as u16),
                clashes: 0,
            }
        };
        let cells =
            model.links.keys().flat_map(|link| columns.iter().map(move |&channel| (link, channel)));
        let mut board = Self {
            problem,
            channels: vec![channels.off(); model.links.len()].into(),
            entries: cells.map(|(link, channel)| entry(link, channel)).collect(),
            columns,
            free,
        };
        for link in locked {
            board.tune(link, problem.units[problem.unit_of[link]].choices[0].channel(0));
        }
        board
    }

    pub fn tune(&mut self, link: LinkId, channel: ChannelId) {
        let before = std::mem::replace(&mut self.channels[link], channel);
        self.radiate(link, before, -1);
        self.radiate(link, channel, 1);
    }

    pub fn unassign(&mut self, link: LinkId) {
        self.tune(link, self.problem.channels.off());
    }

    fn radiate(&mut self, link: LinkId, channel: ChannelId, sign: i32) {
        let problem = self.problem;
        let width = self.columns.len();
        for leak in &problem.leaks.between[channel] {
            let Ok(column) = self.columns.binary_search(&leak.other) else { continue };
            let factor = f64::from(sign) * f64::from(leak.into_other);
            for victim in &problem.victims[link] {
                self.entries[victim.link().0 * width + column].i_over_n +=
                    f64::from(victim.co) * factor;
            }
        }
        for (other, conflict) in problem.conflicts.of(link) {
            for barred in problem.conflicts.barred(conflict, channel) {
                if let Ok(column) = self.columns.binary_search(barred) {
                    self.entries[other.0 * width + column].clashes += sign;
                }
            }
        }
    }

    pub fn clashes(&self, link: LinkId, column: usize) -> i32 {
        self.entries[link.0 * self.columns.len() + column].clashes
    }

    pub fn column_of(&self, link: LinkId) -> Option<usize> {
        self.columns.binary_search(&self.channels[link]).ok()
    }

    /// Without its cost, which depends on the whole matrix.
    #[inline]
    pub fn cell(&self, link: LinkId, column: usize) -> Cell {
        let Entry { snr, i_over_n, satellite_rate, worst_dish, clashes } =
            self.entries[link.0 * self.columns.len() + column];
        let i_over_n = if i_over_n > 1e-12 { i_over_n } else { 0.0 };
        Cell {
            snr,
            heard: i_over_n,
            terrestrial_rate: capacity(snr / (1.0 + i_over_n)),
            worst_dish: worst_dish.map(usize::from),
            satellite_rate,
            cost: 0.0,
            forbidden: clashes > 0,
        }
    }

    /// Of the links that are assigned, in bit/s/Hz, by the stored couplings.
    pub fn total_rate(&self) -> f64 {
        let rates = self
            .channels
            .keys()
            .filter_map(|link| Some(self.cell(link, self.column_of(link)?).terrestrial_rate));
        rates.sum()
    }

    pub fn on_air(&self) -> Vec<Option<Carrier>> {
        self.channels.iter().map(|&channel| self.problem.channels.carrier(channel)).collect()
    }
}
