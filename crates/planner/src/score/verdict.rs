//! The one verdict on a plan, in the words that the page, the report and the command line share.

use super::figures::Score;
use super::impairment::{Cause, Effect, Impairment};
use crate::draft::Draft;
use crate::wording::{counted, listed};

impl Impairment {
    /// "From → To", or "the dish at Hub".
    pub fn name(&self, draft: &Draft) -> String {
        let network = &draft.network;
        match self.receiver.checked_sub(network.links.len()) {
            None => network.link_name(self.receiver),
            Some(dish) => {
                format!("the dish at {}", network.stations[network.dish_stations()[dish]].name)
            }
        }
    }
}

impl Draft {
    /// Such as "99.99 % availability", where all of `links` have that target.
    pub(crate) fn target_in_words(&self, links: impl IntoIterator<Item = usize>) -> String {
        let mut targets_pct = links.into_iter().map(|link| self.target_pct(link));
        let first_pct = targets_pct.next().unwrap_or(self.settings.availability_target_pct);
        match targets_pct.all(|target_pct| target_pct == first_pct) {
            true => format!("{first_pct} % availability"),
            false => "the availability target".into(),
        }
    }
}

fn by_cause(headline: &str, members: &[(Cause, String)]) -> String {
    let causes = Cause::ALL.into_iter().filter_map(|cause| {
        let names: Vec<&String> =
            members.iter().filter(|own| own.0 == cause).map(|own| &own.1).collect();
        (!names.is_empty())
            .then(|| format!("{} {} ({})", names.len(), cause.title(), listed(&names)))
    });
    format!("{headline}: {}.", causes.collect::<Vec<_>>().join("; "))
}

impl Score {
    /// Whether the rules hold, and then who fails and why: a sentence each.
    pub fn verdict(&self, draft: &Draft) -> Vec<String> {
        let rules = match self.violations.len() {
            0 => "The plan is legal.".into(),
            count => format!("The plan is not legal: {}.", counted(count, "violation")),
        };
        let failures = self.failures(draft).into_iter().map(|(headline, group)| {
            by_cause(
                &headline,
                &Vec::from_iter(group.iter().map(|own| (own.cause, own.name(draft)))),
            )
        });
        let shortfalls = self.shortfalls_in_words().map(|headline| {
            let links =
                self.shortfalls.iter().map(|own| (own.cause, draft.network.link_name(own.link)));
            by_cause(&headline, &Vec::from_iter(links))
        });
        let misses_target =
            self.impairments.iter().any(|own| own.effect == Effect::MissesAvailability);
        let basis = misses_target
            .then(|| format!("Availability is {}.", draft.settings.availability_basis()));
        [rules].into_iter().chain(failures).chain(shortfalls).chain(basis).collect()
    }

    /// Such as "2 links cannot reach their floor even alone".
    pub fn shortfalls_in_words(&self) -> Option<String> {
        let count = Some(self.shortfalls.len()).filter(|&count| count > 0)?;
        let whose = if count == 1 { "its" } else { "their" };
        Some(format!("{} cannot reach {whose} floor even alone", counted(count, "link")))
    }

    /// The impairments by how they fail, each group under words such as "2 links carry nothing".
    pub fn failures(&self, draft: &Draft) -> Vec<(String, Vec<Impairment>)> {
        let missing =
            self.impairments.iter().filter(|own| own.effect == Effect::MissesAvailability);
        let target = draft.target_in_words(missing.map(|impairment| impairment.receiver));
        let kinds = [
            ("link", Effect::CarriesNothing, ["carries", "carry"], "nothing"),
            ("dish", Effect::CarriesNothing, ["carries", "carry"], "nothing"),
            ("link", Effect::MissesAvailability, ["misses", "miss"], &target),
        ];
        let groups = kinds.into_iter().filter_map(|(noun, effect, verbs, object)| {
            let is_member = |own: &&Impairment| {
                own.effect == effect && (own.receiver < self.links.len()) == (noun == "link")
            };
            let group: Vec<Impairment> =
                self.impairments.iter().filter(is_member).copied().collect();
            let verb = verbs[usize::from(group.len() != 1)];
            (!group.is_empty())
                .then(|| (format!("{} {verb} {object}", counted(group.len(), noun)), group))
        });
        groups.collect()
    }
}
