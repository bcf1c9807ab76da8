//! Bands do not meet, so each is planned on its own: at its own temperature, to its own proof, and
//! with the best of all runs taken for each. Only a limit on retunes ties them together.

use crate::band::Band;
use crate::ids::LinkId;
use crate::model::Model;
use crate::plan::Plan;
use crate::score::Score;
use std::borrow::Cow;

/// Which of a model's links and dishes belong to one part.
pub(super) struct Part {
    /// `None` is the whole.
    band: Option<usize>,
    links: Vec<LinkId>,
    has_dishes: bool,
}

impl Part {
    /// The parts that a solver plans apart. There is at least one.
    pub fn all(model: &Model) -> Vec<Self> {
        match model.scenario.settings.most_retunes {
            Some(_) => vec![Self::whole(model)],
            None => Self::bands(model),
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

    pub fn model<'a>(&self, whole: &'a Model) -> Cow<'a, Model> {
        self.band.map_or(Cow::Borrowed(whole), |band| Cow::Owned(whole.of_band(band, &self.links)))
    }

    pub fn plan(&self, whole: &Plan) -> Plan {
        Plan {
            links: self.links.iter().map(|link| whole.links[link.0]).collect(),
            dishes_mhz: if self.has_dishes { whole.dishes_mhz.clone() } else { Vec::new() },
        }
    }

    /// The plan of the whole, from a score of each part.
    pub fn joined<'a>(parts: &[Self], scores: impl IntoIterator<Item = &'a Score>) -> Plan {
        let count = parts.iter().map(|part| part.links.len()).sum();
        let mut whole = Plan { links: vec![None; count], dishes_mhz: Vec::new() };
        for (part, score) in parts.iter().zip(scores) {
            let Plan { links, dishes_mhz } = score.plan();
            part.links.iter().zip(links).for_each(|(link, carrier)| whole.links[link.0] = carrier);
            whole.dishes_mhz.extend(dishes_mhz);
        }
        whole
    }

    /// The same, scored.
    pub fn scored(whole: &Model, parts: &[Self], mut scores: Vec<Score>) -> Score {
        match scores.len() {
            1 => scores.remove(0),
            _ => Score::of(whole, &Self::joined(parts, &scores)),
        }
    }
}
