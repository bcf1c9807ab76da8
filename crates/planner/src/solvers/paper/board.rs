//! The links assigned so far, and what each link would get on each carrier.

use super::trace::Cell;
use crate::plan::Carrier;
use crate::solvers::problem::Problem;
use crate::solvers::rate::capacity;

#[derive(Clone, Copy)]
struct Entry {
    snr: f64,
    heard: f64,
    satellite_rate: f64,
    worst_dish: Option<u16>,
    /// How many assigned links it would break equation 1 with.
    clashes: i32,
}

pub(super) struct Board<'a> {
    problem: &'a Problem,
    /// The K carriers, as the problem's channels.
    pub columns: Vec<usize>,
    /// The channel of each link.
    pub channels: Vec<usize>,
    /// The links that are not locked.
    pub free: Vec<usize>,
    /// By link, then by column.
    entries: Vec<Entry>,
}

impl<'a> Board<'a> {
    /// With only the locked links on air. `dish_carriers` is the outcome of step 1.
    pub fn new(problem: &'a Problem, dish_carriers: &[usize]) -> Self {
        let (model, channels) = (&problem.model, &problem.channels);
        let links = &model.scenario.network.links;
        let free: Vec<usize> = (0..links.len()).filter(|&link| !links[link].locked).collect();
        let offered = free.first().map_or_else(Vec::new, |&link| {
            model.rules.carriers_of_width(model.rules.width_mhz(link))
        });
        let columns: Vec<usize> =
            offered.iter().filter_map(|carrier| channels.index_of(carrier)).collect();

        let dish_rate = |dish: usize, heard: f64| {
            capacity(problem.dish_options[dish][dish_carriers[dish]].sinr(heard))
        };
        let lowest_free_rate = (0..dish_carriers.len())
            .map(|dish| dish_rate(dish, 0.0))
            .reduce(f64::min)
            .unwrap_or(0.0);
        let entry = |link: usize, channel: usize| {
            // Equations 9 to 11: only this link is on air.
            let disturbed = channels.dish_leaks[channel].iter().filter_map(|&(carrier, leak)| {
                let dish = dish_carriers.iter().position(|&taken| taken == carrier)?;
                Some((dish, problem.dish_couplings[link][dish] * leak))
            });
            let worst = disturbed.max_by(|a, b| a.1.total_cmp(&b.1));
            let carrier = &channels.carriers[channel];
            Entry {
                snr: model.budget(link, carrier, &model.tuning(carrier.freq_mhz)).sinr(0.0).ratio(),
                heard: 0.0,
                satellite_rate: worst
                    .map_or(lowest_free_rate, |(dish, heard)| dish_rate(dish, heard)),
                worst_dish: worst.map(|(dish, _)| dish as u16),
                clashes: 0,
            }
        };
        let entries =
            (0..links.len()).flat_map(|link| columns.iter().map(move |&channel| (link, channel)));
        let entries = entries.map(|(link, channel)| entry(link, channel)).collect();
        let mut board =
            Self { problem, channels: vec![channels.off(); links.len()], columns, free, entries };
        for link in (0..links.len()).filter(|&link| links[link].locked) {
            board.tune(link, problem.units[problem.unit_of[link]].choices[0].channel(0));
        }
        board
    }

    pub fn tune(&mut self, link: usize, channel: usize) {
        let before = std::mem::replace(&mut self.channels[link], channel);
        self.radiate(link, before, -1);
        self.radiate(link, channel, 1);
    }

    pub fn unassign(&mut self, link: usize) {
        self.tune(link, self.problem.channels.off());
    }

    fn radiate(&mut self, link: usize, channel: usize, sign: i32) {
        let (problem, width) = (self.problem, self.columns.len());
        for touch in &problem.channels.touches[channel] {
            let Ok(column) = self.columns.binary_search(&touch.other) else { continue };
            let leak = f64::from(sign) * f64::from(touch.into_other);
            for victim in &problem.victims[link] {
                self.entries[victim.link() * width + column].heard += f64::from(victim.co) * leak;
            }
            for rival in problem.model.rules.sites.rivals(link) {
                self.entries[rival * width + column].clashes += sign;
            }
        }
    }

    pub fn clashes(&self, link: usize, column: usize) -> i32 {
        self.entries[link * self.columns.len() + column].clashes
    }

    pub fn column_of(&self, link: usize) -> Option<usize> {
        self.columns.binary_search(&self.channels[link]).ok()
    }

    /// Without its cost, which depends on the whole matrix.
    #[inline]
    pub fn cell(&self, link: usize, column: usize) -> Cell {
        let Entry { snr, heard, satellite_rate, worst_dish, clashes } =
            self.entries[link * self.columns.len() + column];
        let heard = if heard > 1e-12 { heard } else { 0.0 };
        Cell {
            snr,
            heard,
            terrestrial_rate: capacity(snr / (1.0 + heard)),
            worst_dish: worst_dish.map(usize::from),
            satellite_rate,
            cost: 0.0,
            forbidden: clashes > 0,
        }
    }

    pub fn on_air(&self) -> Vec<Option<Carrier>> {
        self.channels
            .iter()
            .map(|&channel| self.problem.channels.carriers.get(channel).copied())
            .collect()
    }
}
