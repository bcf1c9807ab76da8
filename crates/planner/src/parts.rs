//! Bands do not meet, so each is planned on its own: at its own temperature, to its own proof, and
//! with the best of all runs taken for each. Only a limit on retunes and the traffic tie them together.

use crate::band::Band;
use crate::ids::LinkId;
use crate::model::Model;
use crate::plan::Plan;
use crate::score::{Baseline, Score};
use crate::settings::Objective;
use std::borrow::Cow;

/// Which of a model's links and dishes belong to one part.
pub(crate) struct Part {
    /// `None` is the whole.
    band: Option<usize>,
    links: Vec<LinkId>,
    has_dishes: bool,
}

impl Part {
    /// The parts that a solver plans apart. There is at least one.
    pub fn all(model: &Model) -> Vec<Self> {
        let settings = &model.scenario.settings;
        match settings.most_retunes.is_some() || settings.objective == Objective::Traffic {
            true => vec![Self::whole(model)],
            false => Self::bands(model),
        }
    }

    pub fn bands(model: &Model) -> Vec<Self> {
        let bands = model.scenario.bands();
        if bands.all().len() == 1 {
            return vec![Self::whole(model)];
        }
        let parts = bands.all().iter().enumerate().map(|(index, plan)| Self {
            band: Some(index),
            links: model.links.keys().filter(|link| bands.index_of(link.0) == index).collect(),
            has_dishes: plan.band() == Band::SHARED,
        });
        parts.collect()
    }

    fn whole(model: &Model) -> Self {
        Self { band: None, links: model.links.keys().collect(), has_dishes: true }
    }

    /// Some links of a model that has one band.
    pub fn of_links(links: Vec<LinkId>, has_dishes: bool) -> Self {
        Self { band: Some(0), links, has_dishes }
    }

    pub fn model<'a>(&self, whole: &'a Model) -> Cow<'a, Model> {
        self.band.map_or(Cow::Borrowed(whole), |band| {
            Cow::Owned(whole.of_band(band, &self.links, self.has_dishes))
        })
    }

    pub fn baseline(&self, whole: &Baseline) -> Baseline {
        whole.of_links(&self.links)
    }

    pub fn plan(&self, whole: &Plan) -> Plan {
        let links = self.links.iter().map(|link| whole.links[link.0]).collect();
        let dishes_mhz = if self.has_dishes { whole.dishes_mhz.clone() } else { Vec::new() };
        Plan::new(links, dishes_mhz)
            .with_powers(self.links.iter().map(|link| whole.power_dbw(link.0)))
            .with_atpc(self.links.iter().map(|link| whole.atpc_db(link.0)))
    }

    /// Puts the part's own plan in its place in that of the whole.
    pub fn put(&self, own: Plan, mut whole: Plan) -> Plan {
        let mut powers_dbw = std::mem::take(&mut whole.powers_dbw);
        let mut atpc_db = std::mem::take(&mut whole.atpc_db);
        powers_dbw.resize(whole.links.len(), None);
        atpc_db.resize(whole.links.len(), None);
        for (index, link) in self.links.iter().enumerate() {
            whole.links[link.0] = own.links[index];
            powers_dbw[link.0] = own.power_dbw(index);
            atpc_db[link.0] = own.atpc_db(index);
        }
        if self.has_dishes {
            whole.dishes_mhz = own.dishes_mhz;
        }
        whole.with_powers(powers_dbw).with_atpc(atpc_db)
    }

    /// The plan of the whole, from a score of each part.
    pub fn joined<'a>(parts: &[Self], scores: impl IntoIterator<Item = &'a Score>) -> Plan {
        let count = parts.iter().map(|part| part.links.len()).sum();
        let empty = Plan::new(vec![None; count], Vec::new());
        parts.iter().zip(scores).fold(empty, |whole, (part, score)| part.put(score.plan(), whole))
    }

    /// The same, scored.
    pub fn scored(
        whole: &Model,
        baseline: &Baseline,
        parts: &[Self],
        mut scores: Vec<Score>,
    ) -> Score {
        match scores.len() {
            1 => scores.remove(0),
            _ => Score::against(whole, baseline, &Self::joined(parts, &scores)),
        }
    }
}
