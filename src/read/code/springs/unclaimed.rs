//! Numbers that no library's call is seen to take. They are a spring only if their keys could mean nothing else.

use super::finder::{Attempt, Finder};
use super::script::{LAYOUT_ANIMATION, named};
use super::site::{Evidence, Refusal, Site, enclosing_words, is_known_key, spelled_key};
use crate::read::code::evaluate::{Field, Frames, Object, Value, native_call};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::Dialect;
use crate::runtime::retune::is_shaping_key;

/// Each of these is a spring's, and together no one else's.
const PAIRS: [[&str; 2]; 11] = [
    ["stiffness", "damping"],
    ["stiffness", "dampingRatio"],
    ["stiffness", "mass"],
    ["damping", "mass"],
    ["tension", "friction"],
    ["tension", "mass"],
    ["response", "dampingRatio"],
    ["response", "damping"],
    ["duration", "dampingRatio"],
    ["duration", "bounce"],
    ["bounciness", "speed"],
];
/// No one else has one of these.
const SOLE_KEYS: [&str; 5] = ["visualDuration", "dampingFraction", "bounceStiffness", "bounceDamping", "springDamping"];
/// These may be a spring's, if something else says so too.
const SUGGESTIVE_KEYS: [&str; 10] = [
    "tension",
    "friction",
    "stiffness",
    "damping",
    "mass",
    "dampingRatio",
    "bounciness",
    "response",
    "frequency",
    "bounce",
];
/// Keys that a spring may have beside it without being something else.
const COMPANION_KEYS: [&str; 16] = [
    "toValue",
    "useNativeDriver",
    "reduceMotion",
    "delay",
    "repeat",
    "repeatType",
    "repeatDelay",
    "staggerChildren",
    "delayChildren",
    "when",
    "name",
    "label",
    "id",
    "description",
    "blendDuration",
    "$type",
];
const SPRING_TYPES: [&str; 5] = ["spring", "GENTLE", "QUICK", "BOUNCY", "SLOW"];
const TYPE_NAMES: [&str; 6] = ["number", "Double", "Float", "CGFloat", "double", "boolean"];

/// Whether an entry looks like a part of a spring, before anything is evaluated.
fn suggests_spring(entry: Node<'_>) -> bool {
    let (Some(key), Some(value)) = (entry.key(), entry.value()) else { return false };
    match (spelled_key(key, entry), value.kind()) {
        // A type's definition, or a control's settings: `stiffness: { min: 0, max: 500 }`.
        (_, Kind::Name) if TYPE_NAMES.contains(&value.word()) => false,
        (_, Kind::Object) if value.children().len() > 0 && value.field("$value").is_none() => false,
        ("type", _) => SPRING_TYPES.contains(&value.code().trim_matches(|c: char| !c.is_alphabetic())),
        ("response" | "frequency", kind) => kind == Kind::Number,
        (key, _) => {
            SUGGESTIVE_KEYS.contains(&key)
                || SOLE_KEYS.contains(&key)
                || matches!(key, "usingSpringWithDamping" | "springDuration")
        }
    }
}

fn is_familiar(key: &str) -> bool {
    is_known_key(key) || COMPANION_KEYS.contains(&key) || key.starts_with("on") || key.starts_with('$')
}

impl<'t> Finder<'t> {
    pub fn unclaimed(&self, node: Node<'t>) {
        let is_field = |entry: &Node<'t>| entry.kind() == Kind::Field;
        let has_keys = || node.children().filter(is_field).any(suggests_spring);
        let has_constant =
            || node.children().any(|it| it.kind() == Kind::Spread && it.value().is_some_and(|it| self.is_constant(it)));
        match node.kind() {
            Kind::Call => self.without_setters(node),
            Kind::Object if has_keys() || has_constant() => {
                self.each(|| self.record(node, self.evaluator.object(node, &Frames::default())));
            }
            Kind::Arguments | Kind::Block
                if (node.kind() == Kind::Arguments || self.tree.is_fragment) && has_keys() =>
            {
                let is_library_s = node.parent().and_then(native_call).is_some();
                if !is_library_s {
                    self.each(|| {
                        self.record(
                            node.parent_of_kind(Kind::Call).unwrap_or(node),
                            self.evaluator.object(node, &Frames::default()),
                        )
                    });
                }
            }
            Kind::Name | Kind::Member
                if node.parent().is_some_and(|it| !matches!(it.kind(), Kind::Spread | Kind::Member | Kind::Export))
                    && self.is_constant(node) =>
            {
                let site =
                    Site { evidence: Evidence::Distinctive, ..Site::reached(node, Object::default(), Vec::new()) };
                let _ = self.add(site.with(&node.into(), &self.evaluator));
            }
            Kind::Object if self.options.is_paste => self.timed(node),
            _ => {}
        }
    }

    /// Whether it names one of a JavaScript library's springs, such as `config.wobbly`.
    fn is_constant(&self, name: Node<'t>) -> bool {
        let owner = name.child(0).map_or("", Node::word);
        let is_likely =
            name.word().contains("SpringConfig") || owner.to_lowercase().contains("config") || owner == "presets";
        let is_import = name.child(0).is_some_and(|it| it.kind() == Kind::Import);
        is_likely
            && !is_import
            && !self.tree.syntax.is_native()
            && matches!(self.evaluator.value(&name.into()), Ok(Value::Object(it)) if it.node == Some(name))
    }

    /// Whether a config's keys, or its keys and its name, could mean nothing but a spring.
    pub fn is_distinctive(&self, config: &Object<'t>, node: Node<'t>) -> bool {
        let keys: Vec<&str> = config.fields.iter().map(|field| spelled_key(&field.key, node)).collect();
        let has = |key: &&str| keys.contains(key);
        let kind =
            config.field("type").map(|it| self.evaluator.text(&it.value).map_or(it.value.code().into(), |it| it));
        let is_number = |field: &Field<'t>| {
            let value = field.value.node().and_then(|it| it.field("$value")).map_or(field.value.clone(), Into::into);
            // One that waits for a choice is taken on trust.
            self.evaluator
                .settled(&value)
                .map_or(true, |it| it.is_ok_and(|it| it.as_text().is_some_and(|it| it.trim().parse::<f64>().is_ok())))
        };
        let has_number = config
            .fields
            .iter()
            .any(|it| (is_shaping_key(spelled_key(&it.key, node)) || SOLE_KEYS.contains(&&*it.key)) && is_number(it));
        let is_named = || {
            let is_in_function =
                node.ancestors().take_while(|it| it.key().is_none()).any(|it| it.kind() == Kind::Block);
            let name =
                node.ancestors().find_map(Node::key).filter(|_| !is_in_function).unwrap_or_default().to_lowercase();
            name.contains("spring") || name == "transition"
        };
        match kind {
            Some(kind) if SPRING_TYPES.contains(&&*kind) => {
                let is_figma_s = self.tree.syntax == Syntax::Json || self.options.is_paste;
                let may_be_season = self.tree.syntax == Syntax::Json && !self.options.is_paste
                    || keys.iter().any(|key| ["name", "label", "id"].contains(key));
                (&*kind == "spring" || is_figma_s)
                    && (has_number || (keys.iter().all(|key| is_familiar(key)) && !may_be_season))
            }
            Some(kind) if ["tween", "timing", "keyframes"].contains(&&*kind) => false,
            _ if !has_number => false,
            _ if PAIRS.iter().any(|pair| pair.iter().all(has)) || SOLE_KEYS.iter().any(has) => true,
            _ => {
                let is_marked = is_named() || ["toValue", "useNativeDriver"].iter().any(has);
                is_marked
                    && keys.iter().any(|key| *key != "mass" && SUGGESTIVE_KEYS.contains(key))
                    && keys.iter().all(|key| is_familiar(key))
            }
        }
    }

    fn record(&self, node: Node<'t>, config: Object<'t>) -> Attempt<'t> {
        let origin = self.origin();
        let keys: Vec<String> = config.fields.iter().map(|field| spelled_key(&field.key, node).to_owned()).collect();
        let has = |key: &str| keys.iter().any(|own| own == key);
        let is_familiar = keys.iter().all(|key| is_familiar(key));
        let is_props = node.parent_of_kind(Kind::Element).is_some();
        let is_whole_file = !origin.modules.is_empty();
        let evidence = if self.is_distinctive(&config, node) {
            Evidence::Distinctive
        } else if !self.options.is_paste || is_props || (is_whole_file && node.kind() == Kind::Call) {
            return Ok(());
        } else if is_familiar && (!is_whole_file || !origin.detected.is_empty()) {
            Evidence::Suggestive
        } else if !is_whole_file || origin.foreign_library().is_some() {
            Evidence::Fallback
        } else {
            return Ok(());
        };
        let mut words = enclosing_words(node).take_while(|word| *word != "spring");
        let is_transition = words.find(|word| {
            matches!(*word, "transition" | "animate")
                || word.starts_with("use")
                || !word.starts_with(char::is_lowercase)
                || word.ends_with("props")
        });
        let mut site = Site {
            evidence,
            is_transition: matches!(is_transition, Some("transition" | "animate")),
            ..Site::reached(node, config, Vec::new())
        };
        // React Navigation hands these to `Animated.spring`.
        let is_navigation =
            node.ancestors().nth(1).and_then(|it| it.field("animation")).is_some_and(|it| it.is(Kind::Text, "spring"));
        if is_navigation {
            site.dialects = named("react-native");
        }
        let callee =
            node.parent_of_kind(Kind::Arguments).and_then(Node::parent).and_then(|call| self.evaluator.callee(call));
        let says_so = has("type") && ["stiffness", "damping", "bounce"].into_iter().any(has);
        site.refusal = if has("springDamping") {
            Some(Refusal::Reason(LAYOUT_ANIMATION))
        } else if self.options.is_paste || is_navigation {
            None
        } else if is_props {
            Some(Refusal::Reason("these are a component's props, and how it plays them is not known"))
        } else if callee.is_some_and(|it| Dialect::of_package(it.package).is_some()) {
            Some(Refusal::Reason("it is given to a library's call that is not known to play a spring"))
        } else if !has("type") && self.multiplies_one_of(&keys) {
            Some(Refusal::Reason("no library is seen to take it, and this file has physics of its own"))
        } else if !is_familiar && !says_so {
            Some(Refusal::Reason("no library is seen to take it, and it has keys that no spring has"))
        } else {
            None
        };
        self.add(site)
    }

    /// Whether the file multiplies by one of these keys, or by a variable that holds it, as code that steps a spring does.
    fn multiplies_one_of(&self, keys: &[String]) -> bool {
        let is_key = |node: Node<'t>| {
            matches!(node.kind(), Kind::Name | Kind::Member)
                && ["stiffness", "tension", "friction", "damping"].contains(&node.word())
                && keys.iter().any(|key| key == node.word())
        };
        let holds_key = |name: Node<'t>| {
            let value = name.binding().and_then(|it| it.parent_of_kind(Kind::Variable)).and_then(Node::value);
            value.is_some_and(|it| is_key(it) || (it.kind() == Kind::Binary && it.children().any(is_key)))
        };
        let is_factor = |node: &Node<'t>| {
            let operation = node.ancestors().find(|it| it.kind() != Kind::Unary);
            operation.is_some_and(|it| it.is(Kind::Binary, "*") || it.is(Kind::Assign, "*="))
        };
        let names = self.tree.nodes().filter(|it| matches!(it.kind(), Kind::Name | Kind::Member));
        self.evaluator.spend(self.tree.nodes().len() / 64).is_ok()
            && names.filter(is_factor).any(|it| is_key(it) || holds_key(it))
    }

    /// In a paste with no spring, a transition or a config that has only a time.
    fn timed(&self, object: Node<'t>) {
        let dialect = match object.parent().and_then(Node::key) {
            Some("config") => "react-spring",
            Some("transition") => "motion",
            _ => return,
        };
        if self.origin().may_use(dialect) {
            let site = Site {
                evidence: Evidence::Fallback,
                is_transition: true,
                ..Site::reached(object, Object::default(), named(dialect))
            };
            self.each(|| self.add(site.clone().with(&object.into(), &self.evaluator)));
        }
    }

    /// A paste with no other sign of a spring may still be nothing but one's keys, or variables that are named so.
    pub fn bare_keys(&self) {
        let root = self.tree.root();
        let record = root.child(0).filter(|it| root.children().len() == 1 && it.kind() == Kind::Object).unwrap_or(root);
        let mut config = Object { node: Some(record), ..Object::default() };
        for entry in record.children() {
            if let Some((key, value)) = entry.key().zip(entry.value()) {
                config.set(spelled_key(key, entry), value.into(), Some(entry));
            }
        }
        let keys = || config.fields.iter().map(|field| &*field.key);
        let is_telling =
            |key: &str| is_known_key(key) && !matches!(key, "type" | "duration" | "speed" | "ratio" | "response");
        let are_variables = record.children().all(|it| it.kind() != Kind::Field);
        let is_empty_object = record != root && config.fields.is_empty();
        if (are_variables && record.children().any(suggests_spring))
            || (keys().any(is_telling) && keys().all(is_known_key))
            || (self.options.chosen.is_some() && (is_empty_object || keys().any(is_known_key)))
            || (keys().any(|key| matches!(key, "toValue" | "useNativeDriver")) && keys().all(|key| key != "duration"))
        {
            let site =
                Site { evidence: Evidence::Fallback, ..Site::reached(record, config.clone(), Vec::<&Dialect>::new()) };
            self.each(|| self.add(site.clone()));
        }
    }
}
