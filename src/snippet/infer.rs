//! Decides whose words a spring is written in.

use std::collections::HashSet;

use super::evaluate::Evaluator;
use super::lexer::{Lexeme, Token};
use super::sites::Site;
use crate::runtime::{Config, ConfigError, Dialect};

/// Stands for syntax that only Kotlin has.
const KOTLIN: &str = "kotlin";

/// Every name in the text, comments aside.
pub struct Words(HashSet<String>);

impl Words {
    pub fn of(source: &str, tokens: &[Token<'_>]) -> Self {
        let mut words = HashSet::new();
        for (index, token) in tokens.iter().enumerate() {
            match (&token.lexeme, tokens.get(index + 1..index + 3)) {
                // Kotlin's named arguments and type arguments. Motion's `spring` is never called with nothing.
                (Lexeme::Word("spring"), Some([first, second]))
                    if first.lexeme == Lexeme::Sign("<")
                        || (first.lexeme == Lexeme::Sign("(")
                            && matches!(
                                second.lexeme,
                                Lexeme::Sign(")")
                                    | Lexeme::Word("stiffness" | "dampingRatio" | "visibilityThreshold" | "Spring")
                            )) =>
                {
                    words.insert(KOTLIN.to_owned());
                }
                (Lexeme::Word(word), _) => words.extend([(*word).to_owned()]),
                // Module names: `@react-spring/web`, `package:flutter/physics.dart`.
                (Lexeme::Text(text), _) => words.extend(text.split(['@', '/', ':']).take(4).map(str::to_owned)),
                // Kotlin's float suffix.
                (Lexeme::Number(_), _) if source[token.span.clone()].ends_with(['f', 'F']) => {
                    words.extend([KOTLIN.to_owned()]);
                }
                _ => {}
            }
        }
        Self(words)
    }
}

/// Evidence for one dialect, strongest kind first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// Its call, hook or constant.
    is_proven: bool,
    /// Negated: spring keys that it has no word for.
    foreign_keys: isize,
    /// Its markers among the keys, and in the calls and keys around them.
    near_markers: usize,
    has_far_marker: bool,
    /// Negated: keys it would drop, or lack.
    misfits: isize,
}

pub struct Inference {
    pub dialect: &'static Dialect,
    /// Dialects that fit as well.
    pub rivals: Vec<&'static Dialect>,
    /// Whether anything but the keys pointed to it.
    pub is_marked: bool,
}

pub fn infer<'t, 'a>(site: &Site<'t, 'a>, evaluator: &Evaluator<'t, 'a>, words: &Words) -> Inference {
    let scores: Vec<(&Dialect, Score)> = Dialect::all()
        .map(|dialect| {
            evaluator.constants_of.take();
            let config = site.config(dialect, evaluator);
            let uses_constant = evaluator.constants_of.take().contains(&dialect);
            (dialect, score(dialect, site, &config, uses_constant, words))
        })
        .collect();
    let best = scores.iter().map(|(_, score)| *score).max();
    let mut rivals: Vec<&Dialect> =
        scores.iter().filter(|(_, score)| Some(*score) == best).map(|(dialect, _)| *dialect).collect();
    let is_marked = best.is_some_and(|best| best.is_proven || best.near_markers > 0 || best.has_far_marker);
    Inference { dialect: rivals.remove(0), rivals, is_marked }
}

fn score(dialect: &Dialect, site: &Site<'_, '_>, config: &Config, uses_constant: bool, words: &Words) -> Score {
    // `type: "spring"` is Motion's, or that of Moti, which borrows Motion's props and plays them with Reanimated.
    let is_moti =
        ["moti", "MotiView", "MotiText", "MotiImage", "MotiPressable"].iter().any(|word| words.0.contains(*word));
    let by_type = Dialect::named(if is_moti { "reanimated" } else { "motion" })
        .filter(|_| config.get("type").is_some_and(|kind| kind == "spring"));
    let is_proven = match (site.proven.or(by_type), site.callee()) {
        (Some(proven), None) => proven == dialect,
        (_, Some(callee)) => Dialect::calls_named(callee).iter().any(|(owner, _)| *owner == dialect),
        (None, None) => uses_constant,
    };
    let is_foreign = |key: &&String| {
        !dialect.keys.contains(&key.as_str()) && Dialect::all().any(|other| other.keys.contains(&key.as_str()))
    };
    let near: Vec<&str> = (site.enclosing.iter().flat_map(|path| path.split('.')))
        .chain(config.keys().map(String::as_str))
        .chain(config.get("type").and_then(|value| value.as_str()))
        .collect();
    let near_markers = dialect.markers.iter().filter(|marker| near.contains(marker)).count();
    // `toValue` settles it even beside a key that React Native would ignore.
    let has_own_marker = dialect.markers.iter().any(|marker| config.contains_key(*marker));
    Score {
        is_proven: is_proven || (has_own_marker && site.proven.or(by_type).is_none() && site.callee().is_none()),
        foreign_keys: -(config.keys().filter(is_foreign).count() as isize),
        near_markers,
        has_far_marker: dialect.markers.iter().any(|marker| words.0.contains(*marker)),
        misfits: match dialect.read(&super::completed(config, dialect, site)) {
            Ok(reading) => -(reading.ignored.len() as isize),
            Err(ConfigError::Form(_)) => isize::MIN,
            Err(_) => 0,
        },
    }
}
