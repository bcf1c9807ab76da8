//! Why a job was not run.

use crate::error::JobError;
use skyhop_planner::Faults;

pub struct Refusal {
    pub faults: Faults,
    /// How the file was read, as far as it was.
    pub notices: Vec<String>,
    /// The flags that may get past the faults. The engine knows no flags, so it cannot name them.
    pub help: Option<&'static str>,
}

impl From<Faults> for Refusal {
    fn from(faults: Faults) -> Self {
        Self { faults, notices: Vec::new(), help: None }
    }
}

impl From<JobError> for Refusal {
    fn from(error: JobError) -> Self {
        error.to_string().into()
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Faults::from(message).into()
    }
}
