//! One hop's part in a step: each of its links before and after.

use crate::export::changes::{home_of, hop_label, link_of_hop, users_ids, work_of};
use crate::export::map_fields::end_names;
use crate::export::provenance::Provenance;
use crate::export::subject::Subject;
use skyhop_planner::network::{End, Link, Polarization, Station};
use skyhop_planner::outcome::{Change, Step, Work};
use skyhop_planner::{Carrier, Figures, Scenario, Score};

/// A link on air: today, or under the plan.
pub(super) struct Setting<'a> {
    pub scenario: &'a Scenario,
    pub link: &'a Link,
    pub carrier: Carrier,
    /// At the radio, before its feeder: the figure that is set there.
    pub power_dbm: f64,
    pub atpc_db: f64,
    /// As predicted at the receiving radio, in clear sky.
    pub level_dbm: Option<f64>,
    /// Marked where the settings' modem stands in for its radio.
    pub modulation: Option<String>,
    pub target_mbps: Option<f64>,
    pub provenance: Provenance,
}

impl<'a> Setting<'a> {
    /// `score` has no figures for a link that the plan takes down.
    fn new(
        scenario: &'a Scenario,
        score: Option<&'a Score>,
        index: usize,
        carrier: Carrier,
    ) -> Self {
        let link = &scenario.network.links[index];
        let score = score.filter(|score| index < score.links.len());
        let reception = score.and_then(|score| score.links[index].as_ref());
        let power_dbw =
            score.map_or(scenario.power_dbw(index), |score| score.power_dbw(scenario, index));
        Self {
            scenario,
            link,
            carrier: Carrier {
                polarization: carrier.polarization.or(link.polarization),
                ..carrier
            },
            power_dbm: power_dbw + 30.0 + link.tx_loss_db,
            atpc_db: score.map_or(link.atpc_db, |score| score.atpc_db(scenario, index)),
            level_dbm: score.and_then(|score| *score.levels_dbm.get(index)?),
            modulation: reception.map(|reception| {
                let mark = scenario.radio(index, carrier.bandwidth_mhz).map_or("assumed ", |_| "");
                format!("{mark}{}", reception.modulation.as_deref().unwrap_or("none"))
            }),
            target_mbps: score.and_then(|score| Some(score.service(index)?.target_mbps)),
            provenance: Provenance::of(scenario, score.unwrap_or(&Score::default()), index),
        }
    }

    pub fn station(&self, end: End) -> &'a Station {
        &self.scenario.network.stations[end.station]
    }

    pub fn height_m(&self, end: End) -> f64 {
        self.scenario.settings.height_m.unwrap_or(end.height_m)
    }

    pub fn gain_dbi(&self, end: End) -> f64 {
        self.scenario.settings.gain_dbi.unwrap_or(end.gain_dbi)
    }
}

/// A link of a hop that is worked on. It may itself stay as it is.
pub(super) struct LinkJob<'a> {
    pub index: usize,
    pub work: Work,
    /// `None` is off the air.
    pub before: Option<Setting<'a>>,
    pub after: Option<Setting<'a>>,
}

/// What the receiving radio should read once the step is done.
pub(super) struct ExpectedLevel {
    pub dbm: f64,
    pub basis: Basis,
}

/// What an expected level rests on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Basis {
    /// Today's measured level, moved by what the model says the change does.
    Measured,
    Predicted,
    /// The model, with a default among the powers or gains.
    Assumed,
}

impl Basis {
    pub fn title(self) -> &'static str {
        match self {
            Self::Measured => "the level measured today",
            Self::Predicted => "a prediction",
            Self::Assumed => "a prediction from assumed figures",
        }
    }
}

impl<'a> LinkJob<'a> {
    fn new(subject: &Subject<'a>, index: usize, work: Work) -> Self {
        let (scenario, solution) = (&subject.model.scenario, subject.solution);
        let today = scenario.today();
        let planned = solution.score.links.get(index).and_then(Option::as_ref);
        Self {
            index,
            work,
            before: today
                .carrier_in_use(index)
                .map(|carrier| Setting::new(today, solution.in_use.as_ref(), index, carrier)),
            after: planned.map(|planned| {
                Setting::new(scenario, Some(&solution.score), index, planned.carrier)
            }),
        }
    }

    /// The polarisation that the plan takes it to have, where the record gives none.
    pub fn presumed_polarization(&self) -> Option<Polarization> {
        let is_unrecorded = self.before.as_ref()?.carrier.polarization.is_none();
        self.after.as_ref()?.carrier.polarization.filter(|_| is_unrecorded)
    }

    /// The later of its settings.
    pub fn latest(&self) -> Option<&Setting<'a>> {
        self.after.as_ref().or(self.before.as_ref())
    }

    pub fn measured_dbm(&self) -> Option<f64> {
        self.before.as_ref()?.link.measured_dbm
    }

    /// It holds whatever the gains truly are, so long as the antennas stay.
    pub fn level_change_db(&self) -> Option<f64> {
        let keeps_antennas = !self.work.intersects(Work::MOVE_ANTENNA | Work::CHANGE_ANTENNA);
        let [before_dbm, after_dbm] =
            [&self.before, &self.after].map(|setting| setting.as_ref()?.level_dbm);
        let is_power_known = !(self.work.contains(Work::SET_POWER)
            && self.before.as_ref()?.provenance.assumed.contains(Figures::POWER));
        Some(after_dbm? - before_dbm?).filter(|_| keeps_antennas && is_power_known)
    }

    pub fn expected_level(&self) -> Option<ExpectedLevel> {
        let after = self.after.as_ref()?;
        let is_assumed = after.provenance.assumed.intersects(Figures::POWER | Figures::GAINS);
        Some(match self.measured_dbm().zip(self.level_change_db()) {
            Some((measured_dbm, change_db)) => {
                ExpectedLevel { dbm: measured_dbm + change_db, basis: Basis::Measured }
            }
            None if is_assumed => ExpectedLevel { dbm: after.level_dbm?, basis: Basis::Assumed },
            None => ExpectedLevel { dbm: after.level_dbm?, basis: Basis::Predicted },
        })
    }
}

/// One hop's part in a step.
pub(super) struct HopJob<'a> {
    /// "A – B", with the user's id.
    pub label: String,
    /// What the user's records call it. It may be empty.
    pub id: String,
    pub configuration: String,
    pub work: Work,
    /// The network that has it, and there the link that runs from its end A.
    pub home: &'a Scenario,
    pub first: usize,
    /// For each duplex pair, the link that end A sends and the link that end B sends.
    pub pairs: Vec<[Option<LinkJob<'a>>; 2]>,
}

impl<'a> HopJob<'a> {
    /// The hops of `step`.
    pub fn all(subject: &Subject<'a>, step: &Step) -> Vec<Self> {
        step.hops.iter().filter_map(|changes| Self::new(subject, changes)).collect()
    }

    fn new(subject: &Subject<'a>, changes: &[Change]) -> Option<Self> {
        let scenario = &subject.model.scenario;
        let kept_links = scenario.network.links.len();
        let member = link_of_hop(scenario, changes)?;
        let home = home_of(scenario, member);
        let hop = home.hops().of(member);
        let work_on = |link: usize| {
            changes.iter().find(|change| change.link == link).map(|change| change.work)
        };

        // Pairs that go are only in today's hop, which may face the other way.
        let kept_pairs = hop.pairs.iter().filter(|_| member < kept_links);
        let mut members = Vec::from_iter(kept_pairs.map(|pair| [pair.go, pair.back]));
        let end_a = &home.network.stations[home.network.links[hop.links[0]].tx.station];
        let today = scenario.today();
        for link in changes.iter().map(|change| change.link).filter(|&link| link >= kept_links) {
            if members.iter().all(|pair| !pair.contains(&Some(link))) {
                let back = today.hops().return_link(link).filter(|&back| back >= kept_links);
                let sender = &today.network.stations[today.network.links[link].tx.station];
                let is_from_a = sender.place() == end_a.place() || sender.name == end_a.name;
                members.push(if is_from_a { [Some(link), back] } else { [back, Some(link)] });
            }
        }
        let job = |link: Option<usize>| {
            let job = LinkJob::new(subject, link?, work_on(link?).unwrap_or_default());
            job.latest().is_some().then_some(job)
        };
        Some(Self {
            label: hop_label(home, member),
            id: users_ids(&home.network, hop),
            configuration: hop.configuration(),
            work: work_of(changes),
            home,
            first: hop.links[0],
            pairs: members.into_iter().map(|pair| pair.map(job)).collect(),
        })
    }

    /// The names of its ends A and B.
    pub fn end_names(&self) -> [&'a str; 2] {
        end_names(&self.home.network, self.first)
    }

    pub fn links(&self) -> impl Iterator<Item = &LinkJob<'a>> {
        self.pairs.iter().flatten().flatten()
    }

    /// Whether any of its links is on air before the step.
    pub fn is_live(&self) -> bool {
        self.links().any(|link| link.before.is_some())
    }

    /// Whether any is after it.
    pub fn stays(&self) -> bool {
        self.links().any(|link| link.after.is_some())
    }
}
