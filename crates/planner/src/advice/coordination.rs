//! The verdict on adding hops to a live network.
//!
//! The plan is scored once more with its new links off the air, and each receiver is compared. So the
//! work is that of a score or two, however many hops are new.

use crate::model::Model;
use crate::outcome::{Coordination, NewLink, Victim, VictimFigures};
use crate::scenario::Scenario;
use crate::score::{Baseline, Interferer, Score};
use crate::sort;
use crate::wording::{counted, listed};
use skyhop_propagation::units::Db;

/// What may be taken from a receiver that is past the criterion already, as from a locked link.
const MOST_FURTHER_LOSS_DB: f64 = 0.1;
const INTERFERERS_OF_A_NEW_LINK: usize = 5;

impl Coordination {
    /// A transmitter under this I/N raises a threshold by less than 0.05 dB, and is not listed.
    pub const LEAST_I_OVER_N_DB: f64 = -20.0;

    /// `None` unless the plan puts links on air beside others that are on air today.
    pub(crate) fn of(model: &Model, baseline: &Baseline, score: &Score) -> Option<Self> {
        let scenario = &model.scenario;
        let link_count = score.links.len();
        let is_new = |link: usize| scenario.today().carrier_in_use(link).is_none();
        let on_air = (0..link_count).filter(|&link| score.links[link].is_some());
        let (new, mut live): (Vec<usize>, Vec<usize>) = on_air.partition(|&link| is_new(link));
        if new.is_empty() || live.is_empty() {
            return None;
        }
        live.extend(link_count..link_count + score.dishes.len());

        let mut plan_without = score.plan();
        new.iter().for_each(|&link| plan_without.links[link] = None);
        let score_without = Score::against(model, baseline, &plan_without);
        let from_new = score.interferers_among(model, &is_new, &live, usize::MAX);
        let victims = live.into_iter().zip(from_new).filter_map(|(receiver, interferers)| {
            Victim::of(scenario, [&score_without, score], receiver, interferers)
        });
        let mut victims: Vec<Victim> = victims.collect();
        sort::by(&mut victims, |a, b| {
            b.added_degradation_db().total_cmp(&a.added_degradation_db())
        });

        let hops = scenario.hops();
        let into_new = score.interferers_among(model, &|_| true, &new, usize::MAX);
        let new_link = |(link, mut interferers): (usize, Vec<Interferer>)| {
            interferers
                .retain(|source| counts(source) && hops.of(source.link).id != hops.of(link).id);
            interferers.truncate(INTERFERERS_OF_A_NEW_LINK);
            let degradation_db = score.of_receiver(link)?.degradation_db();
            Some(NewLink { link, degradation_db, interferers })
        };
        Some(Self {
            new_links: new.into_iter().zip(into_new).filter_map(new_link).collect(),
            victims,
        })
    }

    /// Whether no receiver goes past its criterion or loses a modulation to the new links.
    pub fn is_harmless(&self) -> bool {
        !self.victims.iter().any(|victim| victim.is_over_criterion || victim.loses_modulation())
    }

    /// Whom the new hops disturb, and who disturbs them: a sentence each.
    pub fn verdict(&self, scenario: &Scenario) -> Vec<String> {
        let hops = self.new_links.iter().map(|new| scenario.hops().of(new.link).id);
        let subject = match sort::distinct(hops).len() {
            1 => "the new hop".into(),
            count => format!("the {count} new hops"),
        };
        [Some(self.victims_in_words(scenario, &subject)), self.worst_in_words(scenario)]
            .into_iter()
            .flatten()
            .chain([self.interferers_in_words(scenario, &subject)])
            .map(|sentence| sentence.replace(" of -", " of −"))
            .collect()
    }

    fn victims_in_words(&self, scenario: &Scenario, subject: &str) -> String {
        if self.victims.is_empty() {
            return format!(
                "No live link or dish gets an I/N of {} dB or more from any transmitter of {subject}.",
                Self::LEAST_I_OVER_N_DB
            );
        }
        let count = |is_member: &dyn Fn(&Victim) -> bool| {
            self.victims.iter().filter(|victim| is_member(victim)).count()
        };
        let links = count(&|victim| victim.receiver < scenario.network.links.len());
        let kinds = [(links, "live link"), (self.victims.len() - links, "dish")];
        let reached = kinds.into_iter().filter(|&(count, _)| count > 0);
        let over = match count(&|victim| victim.is_over_criterion) {
            0 => "none is pushed past its I/N criterion".into(),
            1 => "1 is pushed past its I/N criterion".into(),
            over => format!("{over} are pushed past their I/N criterion"),
        };
        let slower = match count(&Victim::loses_modulation) {
            0 => String::new(),
            1 => ", and 1 loses a modulation".into(),
            slower => format!(", and {slower} lose a modulation"),
        };
        format!(
            "Interference from {subject} reaches {}: {over}{slower}.",
            listed(reached.map(|(count, noun)| counted(count, noun)))
        )
    }

    fn worst_in_words(&self, scenario: &Scenario) -> Option<String> {
        let worst = self.victims.first()?;
        let network = &scenario.network;
        let name = match worst.receiver.checked_sub(network.links.len()) {
            None => network.link_name(worst.receiver),
            Some(dish) => {
                format!("the dish at {}", network.stations[network.dish_stations()[dish]].name)
            }
        };
        Some(format!(
            "The worst affected is {name}, whose threshold rises by {:.2} dB{}.",
            worst.added_degradation_db(),
            led_by(scenario, &worst.interferers)
        ))
    }

    fn interferers_in_words(&self, scenario: &Scenario, subject: &str) -> String {
        let reached = self.new_links.iter().filter(|new| !new.interferers.is_empty());
        match reached.max_by(|a, b| a.degradation_db.total_cmp(&b.degradation_db)) {
            None => format!(
                "No transmitter of another hop reaches {subject} with an I/N of {} dB or more.",
                Self::LEAST_I_OVER_N_DB
            ),
            Some(worst) => format!(
                "Other hops disturb {subject} most on {}, whose threshold rises by {:.2} dB{}.",
                scenario.network.link_name(worst.link),
                worst.degradation_db,
                led_by(scenario, &worst.interferers)
            ),
        }
    }
}

fn counts(source: &Interferer) -> bool {
    source.i_over_n_db >= Coordination::LEAST_I_OVER_N_DB
}

fn led_by(scenario: &Scenario, interferers: &[Interferer]) -> String {
    interferers.first().map_or_else(String::new, |strongest| {
        let name = scenario.network.link_name(strongest.link);
        format!(", led by {name} with an I/N of {:.1} dB", strongest.i_over_n_db)
    })
}

impl Victim {
    /// `scores` are without the new links and with them. `None` where they leave `receiver` alone.
    fn of(
        scenario: &Scenario,
        scores: [&Score; 2],
        receiver: usize,
        mut interferers: Vec<Interferer>,
    ) -> Option<Self> {
        let [without, with] = scores.map(|score| VictimFigures::of(score, receiver));
        let (without, with) = without.zip(with)?;
        let settings = &scenario.settings;
        let is_dish = receiver >= scenario.network.links.len();
        let criterion_db =
            settings.dish_max_i_over_n_db.filter(|_| is_dish).unwrap_or(settings.criterion_db);
        let allowed_db = match Db::from_ratio(1.0 + Db(criterion_db).ratio()).0 {
            allowed_db if without.degradation_db <= allowed_db => allowed_db,
            _ => without.degradation_db + MOST_FURTHER_LOSS_DB,
        };
        let counted_sources = interferers.partition_point(counts);
        interferers.truncate(counted_sources.max(1));
        let is_over_criterion = with.degradation_db > allowed_db;
        let victim = Self { receiver, interferers, without, with, criterion_db, is_over_criterion };
        (counted_sources > 0 || is_over_criterion || victim.loses_modulation()).then_some(victim)
    }
}

impl VictimFigures {
    fn of(score: &Score, receiver: usize) -> Option<Self> {
        let reception = score.of_receiver(receiver)?;
        Some(Self {
            degradation_db: reception.degradation_db(),
            modulation: reception.modulation.clone(),
            modem_mbps: reception.modem_mbps,
            target_mbps: score.service(receiver).map(|service| service.target_mbps),
        })
    }
}
