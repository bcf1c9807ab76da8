//! The lessons and the step-through.

mod equations;
mod heat_map;
mod learn;
mod lesson;
mod stepper;

pub use learn::Learn;
pub use lesson::LessonBanner;
pub use stepper::Stepper;
