//! Putting a name to an error. A reader knows what is wrong, and only its caller knows what the thing is called.

use std::fmt::Display;

/// An error whose message leaves out what it is about.
pub trait Fault: Display {
    /// Whether the message reads on from a name, as "is damaged" does. Any other is set off by a colon.
    fn follows_name(&self) -> bool {
        true
    }

    fn about(&self, name: impl Display) -> String {
        let joint = if self.follows_name() { " " } else { ": " };
        format!("{name}{joint}{self}")
    }
}

/// For the window and the command line, where an error is only ever shown.
pub trait About<T> {
    fn about(self, name: impl Display) -> anyhow::Result<T>;
}

impl<T, E: Fault> About<T> for Result<T, E> {
    fn about(self, name: impl Display) -> anyhow::Result<T> {
        self.map_err(|error| anyhow::Error::msg(error.about(name)))
    }
}
