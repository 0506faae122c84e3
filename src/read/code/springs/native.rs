//! The calls of SwiftUI, UIKit, Compose and Flutter that make a spring.

use super::finder::Finder;
use super::script::named;
use super::site::{Refusal, Site};
use crate::read::code::evaluate::{Frames, Object, Value, native_call};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::{Dialect, Language, UIKIT_RATIO_KEY};

/// SwiftUI's methods on an animation.
const MODIFIERS: [&str; 4] = ["speed", "delay", "repeatForever", "repeatCount"];
const PRESETS: [&str; 6] = ["spring", "smooth", "snappy", "bouncy", "interactiveSpring", "interpolatingSpring"];
/// UIKit and Core Animation take these among a call's other arguments.
const UIKIT_KEYS: [&str; 3] = [UIKIT_RATIO_KEY, "springDuration", "perceptualDuration"];

fn names_animation(word: &str) -> bool {
    let word = word.to_lowercase();
    word.contains("anim") || word.contains("spring")
}

/// Each call of a modifier that is chained onto an animation.
fn modifiers(animation: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let next = |link: &Node<'_>| -> bool {
        link.parent_of_kind(Kind::Member).is_some_and(|it| MODIFIERS.contains(&it.word()))
    };
    std::iter::successors(Some(animation), move |link| link.parent().filter(|_| next(link))?.called_by()).skip(1)
}

impl<'t> Finder<'t> {
    pub fn native_taker(&self, node: Node<'t>) {
        let is_swift = matches!(self.tree.syntax, Syntax::Swift | Syntax::Unknown);
        let name = node.callee_name();
        match node.kind() {
            Kind::Call
                if let Some((dialect, _)) = native_call(node)
                    && !self.may_be_script(node, dialect) =>
            {
                self.animation(node, dialect);
            }
            Kind::Call
                if ["default", "fast", "slow"].iter().any(|pace| {
                    name.strip_prefix(pace).is_some_and(|it| matches!(it, "SpatialSpec" | "EffectsSpec"))
                }) =>
            {
                self.refuse(
                    node,
                    Refusal::Reason("it is a spring of Material's motion scheme, whose numbers depend on the theme"),
                );
            }
            Kind::Member if is_swift && PRESETS.contains(&node.word()) && node.called_by().is_none() => {
                self.preset(node);
            }
            Kind::Call if name.ends_with("SpringSimulation") => self.simulation(node),
            Kind::Call
                if is_swift && name == "speed" && self.is_kept_spring(node.child(0).and_then(|it| it.child(0))) =>
            {
                self.refuse(node, Refusal::Reason("`.speed` changes a spring that is written elsewhere"));
            }
            Kind::Arguments | Kind::List => self.uikit(node),
            _ => {}
        }
    }

    /// In a fragment of no known language, Motion has a `spring` too.
    fn may_be_script(&self, call: Node<'t>, dialect: &Dialect) -> bool {
        let calls = || self.origin().calls_named(&call.child(0).map(Node::path).unwrap_or_default());
        self.tree.syntax == Syntax::Unknown
            && self.options.chosen != Some(dialect)
            && calls().iter().any(|(other, _)| other.ecosystem.language == Language::JavaScript)
    }

    fn animation(&self, node: Node<'t>, dialect: &'static Dialect) {
        let (evaluator, frames) = (&self.evaluator, Frames::default());
        self.each_spring(|| {
            let mut site = Site::reached(node, Object::default(), vec![dialect]).with(&node.into(), evaluator);
            for modifier in modifiers(node) {
                match (modifier.callee_name(), modifier.arguments().first()) {
                    ("speed", Some(speed)) => site.config.set(".speed", (*speed).into(), None),
                    (name, _) => {
                        site.config.set(if name == "delay" { name } else { "repeat" }, Value::Bool(true).into(), None);
                    }
                }
            }
            // A call that it is given to may add its velocity.
            let outer =
                node.parent_of_kind(Kind::Field).unwrap_or(node).parent_of_kind(Kind::Arguments).and_then(Node::parent);
            if let Some(outer) = outer
                && let Some(wrapper) = dialect.wrappers.iter().find(|it| it.name == outer.callee_name())
            {
                for field in evaluator
                    .keys_of(outer, wrapper, &frames)
                    .fields
                    .into_iter()
                    .filter(|it| dialect.keys.contains(&&*it.key))
                {
                    site.config.set(&field.key, field.value, None);
                }
            }
            self.add(site)
        });
    }

    /// Flutter's, if its spring is not written in it.
    fn simulation(&self, call: Node<'t>) {
        if let Some(spring) = call.arguments().first().filter(|it| native_call(**it).is_none()) {
            let site = Site::reached(call, Object::default(), named("flutter"));
            self.each_spring(|| self.add(site.clone().with(&(*spring).into(), &self.evaluator)));
        }
    }

    /// Whether a name stands for a spring.
    fn is_kept_spring(&self, name: Option<Node<'t>>) -> bool {
        let name = name.filter(|it| matches!(it.kind(), Kind::Name | Kind::Member));
        name.is_some_and(
            |name| matches!(self.evaluator.value(&name.into()), Ok(Value::Object(it)) if it.node != Some(name)),
        )
    }

    /// `.snappy` and its kin. Other types have a `.smooth` too, so it has to stand where an animation is expected.
    fn preset(&self, member: Node<'t>) {
        let Some(swiftui) = Dialect::named("swiftui") else { return };
        let is_library_s =
            || matches!(self.evaluator.value(&member.into()), Ok(Value::Object(it)) if it.node == Some(member));
        if !member.child(0).is_none_or(|owner| matches!(owner.word(), "Animation" | "Spring")) || !is_library_s() {
            return;
        }
        let is_expected = member.child(0).is_some() || modifiers(member).next().is_some();
        match if is_expected { Some(true) } else { self.expects_animation(member) } {
            Some(true) => self.animation(member, swiftui),
            None if self.options.is_paste => self.animation(member, swiftui),
            None if !self.is_declared(member.word()) => {
                self.refuse(
                    member,
                    Refusal::Reason("it is not seen to be an `Animation`, and other types may have this name"),
                );
            }
            _ => {}
        }
    }

    fn is_declared(&self, name: &str) -> bool {
        let outer = self.evaluator.is_searching.replace(true);
        let is_declared = !self.evaluator.declarations(self.tree, name).is_empty();
        self.evaluator.is_searching.set(outer);
        is_declared
    }

    /// `None` if the type that is expected of `value` cannot be told.
    fn expects_animation(&self, value: Node<'t>) -> Option<bool> {
        let is_animation = |word: &str| matches!(word, "Animation" | "Spring");
        let before = self.tree.line_before(value.start()).trim_end();
        if ["case", "==", "!="].iter().any(|end| before.ends_with(end)) {
            return Some(false);
        }
        for outer in value.ancestors() {
            match outer.kind() {
                Kind::Variable | Kind::Default => return Some(outer.has_type(is_animation)),
                Kind::Field | Kind::Assign if outer.key().is_some_and(names_animation) => return Some(true),
                Kind::Field if outer.parent_of_kind(Kind::Arguments).is_some() => {
                    return Some(self.takes_animation(outer));
                }
                Kind::Assign => return None,
                Kind::Call => {
                    let is_own =
                        self.evaluator.value(&outer.child(0)?.into()).is_ok_and(|it| matches!(it, Value::Code(..)));
                    let is_taken = names_animation(outer.callee_name()) || outer.callee_name() == "Transaction";
                    return if is_taken || is_own { Some(is_taken || self.takes_animation(outer)) } else { None };
                }
                _ => {}
            }
        }
        None
    }

    /// Whether the project declares this argument as an `Animation`. Of a whole call, whether it declares any so.
    fn takes_animation(&self, argument: Node<'t>) -> bool {
        let call = if argument.kind() == Kind::Call { Some(argument) } else { argument.ancestors().nth(1) };
        let callee = call.and_then(|it| self.evaluator.value(&it.child(0)?.into()).ok());
        let Some(Value::Code(callee, _)) = callee else { return false };
        let declared = callee.child(0).filter(|_| callee.kind() == Kind::Function).unwrap_or(callee);
        let label = format!("{}:", argument.word());
        declared.code().split(&label).skip(1).any(|kind| kind.trim_start().starts_with("Animation"))
    }

    /// A call or a message with one of UIKit's labels.
    fn uikit(&self, arguments: Node<'t>) {
        let call = arguments.parent_of_kind(Kind::Call).unwrap_or(arguments);
        let is_animator = arguments.field("dampingRatio").is_some() && call.callee_name() == "UIViewPropertyAnimator";
        if !(is_animator || UIKIT_KEYS.iter().any(|key| arguments.field(key).is_some())) {
            return;
        }
        let mut config = self.evaluator.object(arguments, &Frames::default());
        // Swift 2 kept the first label in the method's name, as Objective-C does.
        if let Some(first) = arguments.child(0).filter(|_| call.callee_name() == "animateWithDuration") {
            config.set("animateWithDuration", first.into(), Some(first));
        }
        self.each_spring(|| self.add(Site::reached(call, config.clone(), named("swiftui"))));
    }
}
