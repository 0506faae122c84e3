//! The licence, and the notices of the fonts and crates that the executable holds.

pub const NOTICE: &str = concat!(
    include_str!("../packaging/NOTICE"),
    "\n\n======== Crates ========\n\n",
    include_str!("../packaging/NOTICE-CRATES")
);
