//! Why input was refused.

use serde::{Deserialize, Serialize};
use std::fmt;

/// One reason why input was refused.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    /// Names the place and the cause.
    pub message: String,
    /// The key of the setting that could mend it.
    pub setting: Option<String>,
}

/// All the reasons at once, a line each.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub struct Faults(pub Vec<Fault>);

impl fmt::Display for Faults {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<&str> = self.0.iter().map(|fault| fault.message.as_str()).collect();
        formatter.write_str(&lines.join("\n"))
    }
}

impl From<String> for Faults {
    fn from(message: String) -> Self {
        Self(vec![Fault { message, setting: None }])
    }
}

impl Faults {
    /// Adds a fault that no setting mends.
    pub fn add(&mut self, message: String) {
        self.0.push(Fault { message, setting: None });
    }

    pub(crate) fn add_setting(&mut self, key: &str, message: String) {
        self.0.push(Fault { message, setting: Some(key.into()) });
    }

    /// `Ok` where there are none.
    pub fn into_result(self) -> Result<(), Faults> {
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }
}
