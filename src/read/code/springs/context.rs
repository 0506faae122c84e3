//! What a spring's meaning depends on, besides its own text.

use super::origin::Origin;
use crate::motion::Launch;
use crate::read::code::evaluate::Evaluator;
use crate::read::code::syntax::Tree;
use crate::runtime::Dialect;

#[derive(Clone, Copy)]
pub struct Options {
    /// A paste is known to be about a spring, so less evidence will do.
    pub is_paste: bool,
    /// The dialect that everything is read in.
    pub chosen: Option<&'static Dialect>,
    /// The dialect that wins where several fit.
    pub preferred: Option<&'static Dialect>,
    /// It gives meaning to relative velocities.
    pub travel: Launch,
}

#[derive(Clone, Copy)]
pub struct Context<'c, 't> {
    /// The file that is being searched, which need not be the one with the numbers.
    pub tree: &'t Tree,
    pub evaluator: &'c Evaluator<'t>,
    pub origin: &'c Origin<'t>,
    pub options: Options,
}
