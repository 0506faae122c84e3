//! Works out the values of expressions: arithmetic, the text's own variables and the libraries' constants.
//!
//! Springs are read statically: an undecided condition gives one spring for each branch. Carousels are read by
//! executing the code as one phone would, with a [`Running`].

mod arrays;
mod calls;
mod configs;
mod evaluator;
mod execute;
mod expressions;
mod flow;
mod keys;
mod logic;
mod running;
mod targets;

pub use evaluator::{Evaluator, Picks};
pub use keys::{INCIDENTAL_KEYS, UNKNOWN_SPREAD, canonical_key, members};
pub use running::{Running, is_known};
