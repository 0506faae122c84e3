//! Reads springs out of pasted code: tokens, a loose tree, the places that describe a spring, and their dialect.

mod evaluate;
mod infer;
mod lexer;
mod parser;
pub mod props;
mod sites;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use evaluate::{Evaluator, UNKNOWN_SPREAD};
use infer::{Inference, Words};
use sites::Site;

use crate::motion::{Launch, Spring};
use crate::runtime::{Call, Config, ConfigError, Dialect, Meaning, Source, find_unevaluated};
use crate::text::excerpt;
use crate::warning::{Code, Warning};

const MAX_BYTES: usize = 1 << 20;
const MAX_SPRINGS: usize = 1000;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SnippetError {
    #[error("no spring found: expected keys such as tension and friction or stiffness and damping, or a spring call")]
    NoSpring,
    #[error("brackets are nested more than {} deep", parser::MAX_DEPTH)]
    TooDeep,
    #[error("is larger than the limit of {} MB for a snippet", MAX_BYTES >> 20)]
    TooLarge,
    #[error("holds more than {MAX_SPRINGS} springs")]
    TooMany,
    #[error("line {line}: the text ends in the middle of the spring")]
    CutOff { line: usize },
    #[error("line {line}: `{expression}` cannot be evaluated here; paste its definition too")]
    UnknownConfig { line: usize, expression: String },
    #[error("line {line}: {error}")]
    Config { line: usize, error: ConfigError },
}

/// One spring in a text.
#[derive(Clone, Debug)]
pub struct Found {
    /// The variable or key it is stored under.
    pub name: Option<String>,
    pub line: usize,
    pub dialect: &'static Dialect,
    /// Its config, if the library accepts it. A library may accept and play numbers that have no `meaning`.
    pub source: Option<Source>,
    pub meaning: Result<Meaning, SnippetError>,
    pub defaults: Vec<(&'static str, f64)>,
    pub ignored: Vec<String>,
    pub warnings: Vec<Warning>,
}

/// Every different spring in `text`, in order; never an empty list. `travel` gives meaning to relative velocities.
pub fn read(text: &str, dialect: Option<&'static Dialect>, travel: Launch) -> Result<Vec<Found>, SnippetError> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge);
    }
    let text = &*after_diff(text);
    let tokens = lexer::tokens(text);
    let root = parser::parse(&tokens).map_err(|parser::TooDeep| SnippetError::TooDeep)?;
    let evaluator = Evaluator::new(text, &root);
    let sites = sites::find(&root, &evaluator, dialect.is_some());
    if sites.len() > MAX_SPRINGS {
        return Err(SnippetError::TooMany);
    }
    let words = Words::of(text, &tokens);
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(index, _)| index).collect();
    let mut found: Vec<Found> = Vec::new();
    for site in independent(sites, &evaluator) {
        let inference = match dialect {
            Some(dialect) => Inference { dialect, rivals: Vec::new(), is_marked: true },
            None => infer::infer(&site, &evaluator, &words),
        };
        let line = 1 + line_ends.partition_point(|end| *end < site.expr.span.start);
        let next = interpret(&site, &inference, &evaluator, line, travel);
        if !found.iter().any(|earlier| earlier.meaning == next.meaning) {
            found.push(next);
        }
    }
    // A tween counts only where there is no spring.
    if found.iter().any(|found| matches!(found.meaning, Ok(Meaning::Spring(_)))) {
        found.retain(|found| !matches!(found.meaning, Ok(Meaning::Timed(_))));
    }
    if !found.is_empty() {
        return Ok(found);
    }
    // A template, such as Vue's, keeps its code in an attribute's quotes.
    let quoted = tokens.iter().filter_map(|token| match token.lexeme {
        lexer::Lexeme::Text(code) if code.contains('{') => Some(code),
        _ => None,
    });
    let code = quoted.collect::<Vec<_>>().join(", ");
    if code.is_empty() { Err(SnippetError::NoSpring) } else { read(&code, dialect, travel) }
}

/// If `text` is a diff, the code as it stands after it, on the same lines.
fn after_diff(text: &str) -> Cow<'_, str> {
    let has =
        |mark: char| text.lines().any(|line| line.strip_prefix(mark).is_some_and(|rest| rest.starts_with([' ', '\t'])));
    if !(has('+') && has('-')) {
        return text.into();
    }
    let kept = text.lines().map(|line| if line.starts_with('-') { "" } else { line.trim_start_matches('+') });
    kept.collect::<Vec<_>>().join("\n").into()
}

/// Leaves out the configs that only serve to build another.
fn independent<'t, 'a>(sites: Vec<Site<'t, 'a>>, evaluator: &Evaluator<'t, 'a>) -> Vec<Site<'t, 'a>> {
    let mut used = std::collections::HashSet::new();
    for site in &sites {
        site.config(Dialect::react_spring(), evaluator);
        // What lies inside a site is evaluated with it, yet may be a spring of its own.
        let own = &site.expr.span;
        used.extend(evaluator.consumed.take().into_iter().filter(|span| span.start < own.start || span.end > own.end));
    }
    let is_free = |site: &Site<'_, '_>| !used.contains(&site.expr.span) && !site.only_lends_values(&used);
    if sites.iter().any(is_free) { sites.into_iter().filter(is_free).collect() } else { sites }
}

/// Motion needs `type: "spring"` in a transition, but its spring hooks imply it, and so does a config on its own.
fn completed(config: &Config, dialect: &Dialect, site: &Site<'_, '_>) -> Config {
    let mut config = config.clone();
    let is_transition = site
        .enclosing
        .iter()
        .rev()
        .take_while(|word| **word != "spring")
        .any(|word| matches!(*word, "transition" | "animate"));
    if dialect.name == "motion" && !config.contains_key("type") && !config.contains_key("ease") && !is_transition {
        config.insert("type".to_owned(), "spring".into());
        if config.contains_key(Call::KEY) && config.contains_key("visualDuration") {
            config.entry("bounce").or_insert(0.3.into());
        }
    }
    config
}

fn interpret<'t, 'a>(
    site: &Site<'t, 'a>,
    inference: &Inference,
    evaluator: &Evaluator<'t, 'a>,
    line: usize,
    travel: Launch,
) -> Found {
    let dialect = inference.dialect;
    let written = site.config(dialect, evaluator);
    let mut config = completed(&written, dialect, site);
    let mut warnings = Vec::new();
    // These usually come from the gesture or the layout, and the spring is the same without them.
    for key in ["velocity", "initialVelocity", "tolerance", "visibilityThreshold"] {
        if let Some(expression) = config.get(key).and_then(find_unevaluated) {
            let message = format!("`{key}` is `{expression}`, which cannot be evaluated here, so it is left out.");
            warnings.push(Warning::new(Code::Unevaluated, message));
            config.shift_remove(key);
        }
    }
    if let Some(props) = site.unknown_props(evaluator) {
        let message = format!(
            "`{}` cannot be evaluated here. If it holds a config, these defaults are not your spring.",
            excerpt(props)
        );
        warnings.push(Warning::new(Code::Unevaluated, message));
    }
    let is_spring_api =
        site.callee().is_some() || site.enclosing.iter().any(|word| word.to_lowercase().contains("spring"));
    if config.contains_key("type") && !written.contains_key("type") && inference.is_marked && !is_spring_api {
        warnings.push(Warning::new(
            Code::MissingType,
            "Read as a spring, but a Motion transition also needs `type: \"spring\"`.",
        ));
    }
    let at_line = |error| SnippetError::Config { line, error };
    let reading = match config.get(UNKNOWN_SPREAD).and_then(|text| text.as_str()) {
        _ if site.is_cut_off() => Err(SnippetError::CutOff { line }),
        Some(expression) => Err(SnippetError::UnknownConfig { line, expression: excerpt(expression) }),
        None => dialect.read(&config).map_err(at_line),
    };
    let name = config.get("name").and_then(|name| name.as_str()).or(site.name).map(excerpt);
    let source = reading.is_ok().then(|| Source::new(dialect, &config));
    let (meaning, defaults, ignored) = match reading {
        Ok(reading) => {
            warnings.extend(reading.warnings);
            (reading.program.meaning(travel).map_err(at_line), reading.defaults, reading.ignored)
        }
        Err(error) => (Err(error), Vec::new(), Vec::new()),
    };
    // Leaving out what has no value can change what the rest means.
    let means_the_same =
        |source: &Source| source.program().and_then(|it| it.meaning(travel).ok()).as_ref() == meaning.as_ref().ok();
    let source = source.filter(|source| source.config.len() == config.len() || means_the_same(source));
    if let Ok(Meaning::Spring(spring)) = &meaning {
        warnings.extend(other_units(&config, spring));
        let rival_spring = |rival: &Dialect| {
            let config = completed(&site.config(rival, evaluator), rival, site);
            match rival.read(&config).ok()?.program.meaning(travel).ok()? {
                Meaning::Spring(spring) => Some(spring),
                Meaning::Timed(_) => None,
            }
        };
        // Bare tension and friction are react-spring's by definition.
        if !(dialect == Dialect::react_spring() && (config.contains_key("tension") || config.contains_key("friction")))
        {
            warnings
                .extend(inference.rivals.iter().find_map(|rival| guess(dialect, spring, rival, &rival_spring(rival)?)));
        }
    }
    Found { name, line, dialect, source, meaning, defaults, ignored, warnings }
}

/// A spring's numbers, for a message.
pub fn describe(spring: &Spring) -> String {
    crate::runtime::Words::default().describe(spring)
}

fn guess(dialect: &Dialect, spring: &Spring, rival: &Dialect, other: &Spring) -> Option<Warning> {
    let figures = |spring: &Spring| [spring.omega(), spring.damping_ratio(), spring.velocity()];
    let differs = figures(spring).iter().zip(figures(other)).any(|(a, b)| (a - b).abs() > 1e-6 * a.abs());
    let message = format!(
        "Read as {} ({}), but the same words in {} mean {}. Choose the dialect to be sure.",
        dialect.title,
        describe(spring),
        rival.title,
        describe(other)
    );
    differs.then(|| Warning::new(Code::DialectGuess, message))
}

/// Numbers that are valid, but far more likely to be in someone else's units.
fn other_units(config: &Config, spring: &Spring) -> Option<Warning> {
    if !config.contains_key("stiffness") || config.contains_key("mass") || config.contains_key("dampingRatio") {
        None
    } else if spring.tension < 1.0 {
        let damping = if config.contains_key("damping") { spring.friction } else { 0.8 };
        let likely = describe(&Spring::new(1.0, 3600.0 * spring.tension, 60.0 * damping));
        Some(Warning::new(
            Code::SvelteUnits,
            format!("A stiffness below 1 is probably Svelte's, where this is roughly {likely}."),
        ))
    } else if spring.friction > 0.0 && spring.friction <= 1.0 && spring.tension >= 100.0 {
        let likely = describe(&spring.reshaped(spring.omega(), spring.friction));
        let message = format!("Material's tokens call the damping ratio “damping”; if this is one, it means {likely}.");
        Some(Warning::new(Code::DialectGuess, message))
    } else {
        None
    }
}
