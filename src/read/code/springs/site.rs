//! A config, with what is known of who takes it.

use serde_json::Value as Json;

use crate::read::code::evaluate::{Evaluator, Field, Object, Thunk, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::retune::is_shaping_key;
use crate::runtime::{Call, Config, Dialect};
use crate::warning::Warning;

/// Keys that usually come from the gesture or the layout.
pub const INCIDENTAL_KEYS: [&str; 14] = [
    "velocity",
    "initialVelocity",
    "initialSpringVelocity",
    "tolerance",
    "visibilityThreshold",
    "overshootClamping",
    "clamp",
    "precision",
    "restDelta",
    "restSpeed",
    "restDisplacementThreshold",
    "restSpeedThreshold",
    "energyThreshold",
    "snapToEnd",
];

/// Why it is taken for a spring, from the weakest reason to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// A paste has nothing better: a hook with no config, a transition with no spring keys, or a key among others.
    Fallback,
    /// It was pasted, and has a spring's keys and no others.
    Suggestive,
    /// Its keys could mean nothing else.
    Distinctive,
    /// A library's call takes it.
    Reached,
}

/// How more keys are added to it.
#[derive(Clone, Copy)]
pub enum Shape<'t> {
    /// Among the others: in an object, or as a call's arguments.
    Keys,
    /// There is no config yet. It goes under `config`, in these props or arguments.
    Missing(Option<Node<'t>>),
    /// As a method after this call of a chain.
    Chain(Node<'t>),
    /// As a statement like this one.
    Statements(Option<Node<'t>>),
    /// Not at all: its numbers are listed in this string.
    Text(Node<'t>),
}

/// Why it cannot be read, whatever its numbers.
#[derive(Clone)]
pub enum Refusal {
    Library(String),
    Reason(&'static str),
}

#[derive(Clone)]
pub struct Site<'t> {
    /// The call, element or statement that takes it or, if none is known, the config itself.
    pub taker: Node<'t>,
    pub config: Object<'t>,
    /// The expression that stands for the config, where the taker has one.
    pub written: Option<Node<'t>>,
    /// The libraries that the taker could belong to. With none, the keys and the file have to tell.
    pub dialects: Vec<&'static Dialect>,
    pub evidence: Evidence,
    /// Whether it is a whole Motion transition, which is no spring unless it says so.
    pub is_transition: bool,
    pub shape: Shape<'t>,
    pub refusal: Option<Refusal>,
    pub doubt: Option<Warning>,
}

/// The libraries' spelling of a key. In a paste it may be typed in any case, or with separators.
pub fn spelled_key<'k>(written: &'k str, node: Node<'_>) -> &'k str {
    if !(node.tree.is_paste() || node.tree.syntax == Syntax::Json) {
        return written;
    }
    let letters = written.replace(['_', '-', ' '], "");
    Dialect::all().flat_map(|it| it.keys).find(|key| key.eq_ignore_ascii_case(&letters)).map_or(written, |key| key)
}

pub fn is_known_key(key: &str) -> bool {
    Dialect::all().any(|dialect| dialect.keys.contains(&key))
}

impl<'t> Site<'t> {
    pub fn reached(taker: Node<'t>, config: Object<'t>, dialects: Vec<&'static Dialect>) -> Self {
        Self {
            taker,
            config,
            written: None,
            dialects,
            evidence: Evidence::Reached,
            is_transition: false,
            shape: Shape::Keys,
            refusal: None,
            doubt: None,
        }
    }

    /// Adds the keys of `config`, which the taker is given.
    pub fn with(mut self, config: &Thunk<'t>, evaluator: &Evaluator<'t>) -> Self {
        self.config.node.get_or_insert(self.taker);
        evaluator.spread(&mut self.config, config);
        self.written = evaluator.written(config);
        self
    }

    /// Spells the keys as the libraries do, and takes a design token for its value.
    pub fn normalise(&mut self, evaluator: &Evaluator<'t>) {
        for field in &mut self.config.fields {
            field.key = spelled_key(&field.key, self.taker).into();
            match field.value.node() {
                // YAML and prose leave the quotes off, and Motion takes its own function.
                Some(name)
                    if &*field.key == "type"
                        && name.is(Kind::Name, "spring")
                        && evaluator.known(&field.value).is_err() =>
                {
                    field.value = Value::Text("spring".into()).into();
                }
                Some(token) if let Some(value) = token.field("$value") => field.value = value.into(),
                _ => {}
            }
        }
    }

    /// The fields that set the mass, the pace or the damping, in the order in which they were last set.
    pub fn shaping(&self, evaluator: &Evaluator<'t>) -> Vec<&Field<'t>> {
        let is_last = |field: &&Field<'t>| self.config.field(&field.key).is_some_and(|last| std::ptr::eq(last, *field));
        let is_set = |field: &&Field<'t>| !matches!(evaluator.value(&field.value), Ok(Value::Undefined));
        // Beside its physics, Motion ignores a duration.
        let has_physics = ["stiffness", "damping", "mass"].iter().any(|key| self.config.field(key).is_some());
        let heeds = |dialect: &&Dialect, key: &str| {
            dialect.keys.contains(&key)
                && !(dialect.name == "motion" && has_physics && matches!(key, "duration" | "visualDuration" | "bounce"))
        };
        let counts = |key: &str| {
            is_shaping_key(key) && (self.dialects.is_empty() || self.dialects.iter().any(|it| heeds(it, key)))
        };
        self.config.fields.iter().filter(|field| counts(&field.key)).filter(is_last).filter(is_set).collect()
    }

    /// `keys` as the library sees them. Motion needs `type: "spring"` in a transition, but its spring hooks imply it,
    /// and so does a config on its own.
    pub fn completed(&self, keys: &Config, dialect: &Dialect) -> Config {
        let mut config = keys.clone();
        let is_implied =
            ["type", "ease", "bounceStiffness", "bounceDamping"].iter().all(|key| !config.contains_key(*key));
        if dialect.name == "motion" && is_implied && !self.is_transition {
            config.insert("type".to_owned(), "spring".into());
            if config.get(Call::KEY).and_then(Json::as_str) == Some("spring") && config.contains_key("visualDuration") {
                config.entry("bounce").or_insert(0.3.into());
            }
        }
        config
    }
}

/// The keys, variables, tags and callees around a node, innermost first.
pub fn enclosing_words(node: Node<'_>) -> impl Iterator<Item = &str> {
    let word = |outer: Node<'_>| -> Option<std::ops::Range<usize>> { Some(outer.child(0)?.span()) };
    node.ancestors().flat_map(move |outer| {
        let words = match outer.kind() {
            Kind::Call | Kind::Element => {
                word(outer).and_then(|span| outer.tree.text.get(span)).filter(|it| it.len() < 80)
            }
            _ => outer.key(),
        };
        words.into_iter().flat_map(|words| words.rsplit('.'))
    })
}
