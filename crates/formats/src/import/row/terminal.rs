//! An end of a hop, from its link's row and perhaps from its site's.

use super::cells::{Cells, Found};
use crate::error::RowProblem;
use crate::import::columns::Role;
use crate::import::record::Terminal;
use crate::import::title::{Flow, HopEnd, Quantity};
use crate::import::value::number::number;
use crate::import::value::unit::{RATES, tidy};
use crate::import::value::words::flag;
use skyhop_planner::Figures;
use skyhop_planner::limits::{
    BAND_MHZ, FEEDER_LOSS_DB, GAIN_DBI, GROUND_M, HEIGHT_M, LONGEST_NAME_CHARS, TRAFFIC_MBPS,
};
use skyhop_planner::network::{Dish, Gateway};
use skyhop_propagation::geometry::LatLon;
use std::ops::RangeInclusive;

const DIAMETER_M: RangeInclusive<f64> = 0.1..=6.0;
const ALTITUDE_M: RangeInclusive<f64> = *GROUND_M.start()..=*GROUND_M.end() + *HEIGHT_M.end();

/// What is known of an end so far. Each row that is asked fills only what is missing.
#[derive(Default)]
pub(crate) struct TerminalDraft {
    name: Option<String>,
    pub place: Option<LatLon>,
    ground_m: Option<f64>,
    height_m: Option<f64>,
    is_at_top_of_tower: bool,
    /// With the title of its column.
    altitude_m: Option<(f64, String)>,
    gain_dbi: Option<f64>,
    diameter_m: Option<f64>,
    antenna: Option<String>,
    assumed: Figures,
    fitted: Figures,
    /// Sending and receiving.
    losses_db: [Option<f64>; 2],
    has_dish: Option<bool>,
    dish_freq_mhz: Option<f64>,
    /// The inner `None` is a "no".
    gateway: Option<Option<Gateway>>,
    demand_mbps: Option<f64>,
}

impl TerminalDraft {
    /// Takes a site's own name, where the link's row has only its number.
    pub fn forget_name(&mut self) {
        self.name = None;
    }

    /// The figures that it has, as those of a transmitting end.
    fn stated(&self) -> Figures {
        let figures = [
            (Figures::TX_GROUND, self.ground_m),
            (Figures::TX_HEIGHT, self.height_m),
            (Figures::TX_GAIN, self.gain_dbi.or(self.diameter_m)),
        ];
        figures.into_iter().filter_map(|(figure, value)| value.map(|_| figure)).collect()
    }
}

impl Cells<'_> {
    /// `None` without sound coordinates. `sends` says whether the row's power is this end's.
    pub fn terminal(&mut self, end: HopEnd, sends: bool) -> Option<Terminal> {
        let mut draft = TerminalDraft::default();
        self.fill(&mut draft, end, sends);
        self.finish(draft)
    }

    pub fn fill(&mut self, draft: &mut TerminalDraft, end: HopEnd, sends: bool) {
        let stated_before = draft.stated();
        draft.name = draft.name.take().or_else(|| self.name(end));
        draft.place = draft.place.or_else(|| self.place(end));
        draft.ground_m = draft.ground_m.or_else(|| self.measure(Quantity::Ground, end, GROUND_M));
        self.fill_height(draft, end);
        draft.losses_db = [Flow::Tx, Flow::Rx]
            .map(|flow| draft.losses_db[flow as usize].or_else(|| self.loss_db(end, flow)));
        if draft.gain_dbi.or(draft.diameter_m).is_none() {
            let loss_db = draft.losses_db[0].unwrap_or(0.0);
            let gain_dbi = self.measure(Quantity::Gain, end, GAIN_DBI);
            draft.gain_dbi =
                gain_dbi.or_else(|| sends.then(|| self.gain_from_eirp(end, loss_db))?);
            draft.diameter_m = draft
                .gain_dbi
                .map_or_else(|| self.measure(Quantity::Diameter, end, DIAMETER_M), |_| None);
        }
        draft.antenna = draft
            .antenna
            .take()
            .or_else(|| self.take(Quantity::AntennaModel, end).map(Self::model));
        // A row speaks only for the figures that it gave.
        let given = draft.stated() - stated_before;
        draft.assumed |= self.figures_of_end(Quantity::Assumed, end) & given;
        draft.fitted |= self.figures_of_end(Quantity::Fitted, end) & given & Figures::TX_GAIN;
        draft.gateway = draft.gateway.or_else(|| self.gateway(end));
        draft.demand_mbps =
            draft.demand_mbps.or_else(|| self.measure(Quantity::Demand, end, TRAFFIC_MBPS));
        draft.has_dish = draft.has_dish.or_else(|| self.flag(Quantity::Dish, end));
        if draft.has_dish == Some(true) {
            draft.dish_freq_mhz = draft
                .dish_freq_mhz
                .or_else(|| self.measure(Quantity::DishFrequency, end, BAND_MHZ));
        }
    }

    pub fn azimuth_deg(&mut self, end: HopEnd) -> Option<f64> {
        self.measure(Quantity::Azimuth, end, -360.0..=360.0)
            .map(|own_deg| own_deg.rem_euclid(360.0))
    }

    /// 1 is a yes, unless the title or the cell has a unit.
    fn gateway(&mut self, end: HopEnd) -> Option<Option<Gateway>> {
        let found = self.take(Quantity::Gateway, end)?;
        let is_number = number(found.cell).is_some();
        let has_unit = !self.title(found.column).to_lowercase().ends_with("gateway")
            && found.role.unit.is_some();
        match flag(found.cell).filter(|&is_gateway| !(is_gateway && is_number && has_unit)) {
            Some(is_gateway) => Some(is_gateway.then(Gateway::default)),
            None if is_number => {
                let role = Role { unit: found.role.unit.or(Some(RATES[0])), ..found.role.clone() };
                let capacity_mbps = self.value_of(Found { role: &role, ..found }, &TRAFFIC_MBPS)?;
                Some(Some(Gateway::new(Some(capacity_mbps))))
            }
            None => self.reject(found.column, "yes, no, or a capacity in Mbit/s"),
        }
    }

    fn name(&mut self, end: HopEnd) -> Option<String> {
        let read =
            |name: &str| (name.chars().count() <= LONGEST_NAME_CHARS).then(|| name.to_owned());
        self.word(
            self.take(Quantity::Name, end),
            read,
            &format!("a name of at most {LONGEST_NAME_CHARS} characters"),
        )
    }

    /// The antenna's height above sea level goes before its tower's height above ground.
    fn fill_height(&mut self, draft: &mut TerminalDraft, end: HopEnd) {
        const TOWER_RANK: u8 = 2;
        let has_altitude = draft.altitude_m.is_some() || self.has(Quantity::Altitude, end);
        let first = self.filled(Quantity::Height, end, 1).next();
        if draft.height_m.is_none()
            && first.is_some_and(|own| own.role.rank < TOWER_RANK || !has_altitude)
        {
            draft.height_m = self.measure(Quantity::Height, end, HEIGHT_M);
            draft.is_at_top_of_tower = first.is_some_and(|own| own.role.rank >= TOWER_RANK);
        }
        if draft.altitude_m.is_none()
            && draft.height_m.and(draft.ground_m).is_none()
            && let Some(found) = self.take(Quantity::Altitude, end)
        {
            draft.altitude_m = self
                .value_of(found, &ALTITUDE_M)
                .map(|altitude_m| (altitude_m, self.title(found.column).into()));
        }
    }

    /// A loss that is called Tx holds both ways, unless the table has one that is called Rx too:
    /// Pathloss's "TX line" is a transmission line. An attenuator is where its title says.
    fn loss_db(&mut self, end: HopEnd, flow: Flow) -> Option<f64> {
        let mut losses_db = Vec::new();
        for quantity in [Quantity::FeederLoss, Quantity::BranchingLoss, Quantity::OtherLoss] {
            let tells_flows_apart = quantity == Quantity::OtherLoss
                || self
                    .reader
                    .columns
                    .of_end(quantity, end)
                    .any(|(_, role)| role.flow == Some(Flow::Rx));
            let cells = self
                .filled(quantity, end, 1)
                .filter(|own| own.role.flow.is_none_or(|own| own == flow) || !tells_flows_apart);
            let counted: Vec<_> = match quantity {
                Quantity::OtherLoss => cells.inspect(|own| self.mark_read(own.column)).collect(),
                _ => self.take_first(cells).into_iter().collect(),
            };
            losses_db
                .extend(counted.into_iter().filter_map(|own| self.value_of(own, &FEEDER_LOSS_DB)));
        }
        losses_db.into_iter().reduce(|sum_db, loss_db| tidy(sum_db + loss_db))
    }

    pub fn finish(&mut self, mut draft: TerminalDraft) -> Option<Terminal> {
        match (draft.altitude_m, draft.ground_m, draft.height_m) {
            (Some((altitude_m, title)), Some(ground_m), None) => {
                let height_m = tidy(altitude_m - ground_m);
                self.assume(format!(
                    "Column \"{title}\" is above sea level, so the ground's height is taken off it."
                ));
                draft.height_m =
                    Some(height_m).filter(|own| HEIGHT_M.contains(own)).or_else(|| {
                        let reason = format!(
                            "{altitude_m} m above sea level is {height_m} m above the ground; \
                         expected 0.1 to 1000 m"
                        );
                        self.complain(RowProblem::Conflict { column: title, reason })
                    });
            }
            (Some((altitude_m, title)), None, Some(height_m)) => {
                self.assume(format!(
                    "The ground's height is column \"{title}\" less the antenna's height."
                ));
                draft.ground_m = Some(tidy(altitude_m - height_m));
            }
            (Some((_, title)), None, None) => {
                let reason =
                    "an altitude above sea level needs the ground's height beside it".into();
                return self.complain(RowProblem::Conflict { column: title, reason });
            }
            (None, Some(ground_m), Some(height_m)) if looks_above_sea_level(height_m, ground_m) => {
                self.doubt(
                    "Is the antenna's height above sea level? It is read as above ground, but \
                     is just over the ground's own"
                        .into(),
                );
            }
            _ => {}
        }
        Some(Terminal {
            name: draft.name,
            ground_m: draft.ground_m,
            height_m: draft.height_m,
            is_at_top_of_tower: draft.is_at_top_of_tower,
            gain_dbi: draft.gain_dbi,
            diameter_m: draft.diameter_m,
            antenna: draft.antenna,
            assumed: draft.assumed,
            fitted: draft.fitted,
            sending_loss_db: draft.losses_db[0].unwrap_or(0.0),
            receiving_loss_db: draft.losses_db[1].unwrap_or(0.0),
            dish: (draft.has_dish == Some(true)).then_some(Dish { freq_mhz: draft.dish_freq_mhz }),
            gateway: draft.gateway.flatten(),
            demand_mbps: draft.demand_mbps,
            ..Terminal::at(draft.place?)
        })
    }
}

fn looks_above_sea_level(height_m: f64, ground_m: f64) -> bool {
    const TALL_MAST_M: f64 = 150.0;
    ground_m > TALL_MAST_M && (0.0..TALL_MAST_M).contains(&(height_m - ground_m))
}
