//! Synthetic scenarios for the tests inside this crate.

use crate::settings::{Preset, Settings};
use crate::{Draft, Model, Scenario};
use skyhop_propagation::terrain::Terrain;
use skyhop_testkit::Synthetic;

pub(crate) fn draft(links: usize, preset: Preset, changes: &[(&str, &str)]) -> Draft {
    // The test kit links to the plain build of this crate, whose types are not this build's.
    let network = serde_json::to_value(Synthetic::new(links, 7).network()).unwrap();
    let mut settings = Settings::new(preset);
    changes.iter().for_each(|(key, text)| settings.set(key, text).unwrap());
    Draft { network: serde_json::from_value(network).unwrap(), settings, ..Draft::default() }
}

pub(crate) fn model(draft: Draft) -> Model {
    Model::new(&Scenario::new(draft).unwrap(), &Terrain::default())
}
