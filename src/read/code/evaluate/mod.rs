//! Works out the values of expressions, without running anything: springs, lists and icons all ask here.
//!
//! A value is worked out only when it is asked for, a step at a time, so the way to where a number is written is known
//! too. What depends on a condition or on a function's caller is [`Unknown::Open`] until an outcome has been chosen,
//! and [`Evaluator::each_outcome`] tries them in turn.

mod arrays;
mod calls;
mod components;
mod elements;
mod evaluator;
mod expressions;
mod names;
mod objects;
mod operators;
mod phone;
mod react_native;
mod references;
mod value;

pub use calls::{converted, native_call};
pub use elements::Element;
pub use evaluator::{Evaluator, Purpose};
pub use objects::{UNKNOWN_SPREAD, is_known};
pub use phone::Phone;
pub use references::{anchor_of, module_name, shared_names};
pub use value::{External, Field, Frames, Object, Thunk, Unknown, Value};
