//! How a move begins: from where, to where, and with what velocity.

/// Where a move's initial velocity comes from. Runtimes treat the three differently.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kick {
    /// The config's own.
    Configured,
    /// A release, or a flag: it replaces the config's.
    Given(f64),
    /// The velocity of the move this one interrupts.
    Inherited(f64),
}

impl Kick {
    pub fn velocity(self, configured: f64) -> f64 {
        match self {
            Self::Configured => configured,
            Self::Given(velocity) | Self::Inherited(velocity) => velocity,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Launch {
    pub from: f64,
    pub to: f64,
    pub kick: Kick,
}

impl Launch {
    pub const fn new(from: f64, to: f64) -> Self {
        Self { from, to, kick: Kick::Configured }
    }

    pub fn distance(&self) -> f64 {
        (self.to - self.from).abs()
    }
}
