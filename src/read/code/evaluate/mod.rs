//! Works out the values of expressions: arithmetic, the text's own variables and the libraries' constants.
//!
//! Springs are read statically: an undecided condition gives one spring for each branch. Carousels are read by
//! executing the code as one phone would, with an [`Execution`].

mod arrays;
mod calls;
mod configs;
mod evaluator;
mod execution;
mod expressions;
mod flow;
mod keys;
mod logic;
mod run;
mod targets;

pub use evaluator::{BranchChoices, Evaluator};
pub use execution::{Execution, is_known};
pub use keys::{INCIDENTAL_KEYS, UNKNOWN_SPREAD, canonical_key, members};
