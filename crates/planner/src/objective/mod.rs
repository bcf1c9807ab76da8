//! The objectives, a type and a file each. A new one is a [`criterion::Criterion`] and a name in the settings.

mod criterion;
mod economy;
mod fair;
mod goal;
mod ranking;
mod spectrum;
mod sum_rate;
mod traffic;

pub(crate) use criterion::{Bound, Strategy};
pub(crate) use fair::NOISE_LIMITED_DB;
pub(crate) use goal::Goal;
pub(crate) use ranking::Ranking;
pub(crate) use traffic::service_of;
