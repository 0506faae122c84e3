//! Reading code: tokens, a loose tree, scopes and values, in which springs, easings and lists are found.

mod component;
#[cfg(test)]
mod context_tests;
mod evaluate;
mod exports;
mod figma;
mod finder;
mod form;
mod found;
mod infer;
mod interpret;
mod jsx;
mod lexer;
mod objective_c;
mod obstacle;
mod operators;
mod origin;
mod outline;
mod parser;
mod places;
mod preprocess;
mod project_context;
pub mod props;
mod resources;
mod rewrite;
mod scopes;
mod script;
mod setters;
mod site;
#[cfg(test)]
mod tests;
mod timed;
mod transitions;

use std::collections::HashSet;

pub use component::Component;
pub use exports::look_up;
pub use found::{Found, MAX_BYTES, SnippetError, Unevaluated};
pub use interpret::describe;
pub use obstacle::Obstacle;
pub use operators::as_text;
pub use outline::Outline;
pub use places::{Analysis, Place, Reference, Usages, analyse};
pub use project_context::{Definition, ProjectContext, Target, Usage};
pub use rewrite::{Edit, rewrite};

use crate::motion::Launch;
use crate::read::css;
use crate::runtime::{Dialect, Meaning};
use crate::text::excerpt;
use evaluate::{BranchChoices, Evaluator};
use found::MAX_SPRINGS;
use infer::Inference;
use preprocess::{after_diff, with_bindings_as_code};
use site::Site;

/// Every different spring in `text`, in order; never an empty list. `travel` gives meaning to relative velocities.
pub fn read(text: &str, dialect: Option<&'static Dialect>, travel: Launch) -> Result<Vec<Found>, SnippetError> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge);
    }
    let text = &*objective_c::with_defines_as_code(with_bindings_as_code(&after_diff(text)));
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(index, _)| index).collect();
    let line_of = |start: usize| 1 + line_ends.partition_point(|end| *end < start);
    let tokens = lexer::tokens(text);
    let root = parser::parse(&tokens).map_err(|parser::TooDeep| SnippetError::TooDeep)?;
    let evaluator = Evaluator::new(text, &tokens, &root, dialect);
    let mut sites = finder::find(&root, &evaluator, dialect.is_some());
    let resources = resources::springs(text);
    if sites.len() + resources.len() > MAX_SPRINGS {
        return Err(SnippetError::TooMany);
    }
    // A transition with one of Figma's eases in it is not Motion's, though it has the same keys.
    let figma_eases = figma::eases(&root, &evaluator);
    sites.retain(|site| !figma_eases.iter().any(|ease| site.expr.span.contains(&ease.start)));
    let of_resource = |token: resources::Token| {
        let found =
            interpret::of_config(&token.config, dialect.or(Dialect::named("android"))?, line_of(token.start), travel);
        Some(Found { name: Some(excerpt(&token.name)), ..found })
    };
    let mut all: Vec<Found> = resources.into_iter().filter_map(of_resource).collect();
    for (site, branch_choices) in independent(&sites, &evaluator) {
        evaluator.branch_choices.replace(branch_choices);
        let inference = dialect.map_or_else(|| infer::infer(site, &evaluator), Inference::chosen);
        all.push(interpret::of_site(site, &inference, &evaluator, line_of(site.expr.span.start), travel));
    }
    let is_timed = |found: &Found| matches!(found.meaning, Ok(Meaning::Timed(_)));
    // A comment counts only where the code has no spring, and a tween only where there is none at all.
    if all.iter().all(is_timed)
        && let Some(figma) = Dialect::named("figma")
    {
        for (start, config) in figma::commented_springs(text) {
            all.push(interpret::of_config(&config, dialect.unwrap_or(figma), line_of(start), travel));
        }
    }
    if all.iter().any(|found| matches!(found.meaning, Ok(Meaning::Spring(_)))) {
        all.retain(|found| !is_timed(found));
    } else if all.is_empty() {
        let sheet = css::without_comments(text);
        let mut tweens = figma_eases;
        tweens.extend(timed::find(&root, &evaluator));
        if tweens.is_empty() {
            tweens = transitions::find(&sheet);
        }
        if tweens.is_empty() {
            tweens.extend(figma::lone_ease(text));
        }
        let of_tween = |tween: timed::Tween<'_>| interpret::of_tween(line_of(tween.start), tween);
        all.extend(tweens.into_iter().take(MAX_SPRINGS).filter_map(of_tween));
    }
    let mut different: Vec<Found> = Vec::new();
    for next in all {
        if !different.iter().any(|earlier| earlier.meaning == next.meaning) {
            different.push(next);
        }
    }
    if different.is_empty() { Err(SnippetError::NoSpring) } else { Ok(different) }
}

/// Each variant of each site, without the configs that only serve to build another.
fn independent<'s, 't, 'a>(
    sites: &'s [Site<'t, 'a>],
    evaluator: &Evaluator<'t, 'a>,
) -> Vec<(&'s Site<'t, 'a>, BranchChoices)> {
    let (mut used, mut variants) = (HashSet::new(), Vec::new());
    evaluator.consumed.take();
    for site in sites {
        variants.extend(site.variants(evaluator).into_iter().map(|branch_choices| (site, branch_choices)));
        // What lies inside a site is evaluated with it, yet may be a spring of its own.
        let own = &site.expr.span;
        used.extend(evaluator.consumed.take().into_iter().filter(|span| span.start < own.start || span.end > own.end));
    }
    if sites.iter().any(|site| !used.contains(&site.expr.span)) {
        variants.retain(|(site, _)| !used.contains(&site.expr.span));
    }
    variants
}
