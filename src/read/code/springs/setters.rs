//! Springs that are put together a statement at a time: `force.setStiffness(200f)` or `animation.damping = 7`.

use super::finder::Finder;
use super::script::named;
use super::site::{Evidence, Refusal, Shape, Site};
use crate::read::code::evaluate::{Frames, Object, Thunk, Value};
use crate::read::code::syntax::{Kind, Node, Syntax};
use crate::runtime::{Call, Dialect, Language};

const KEYS: [&str; 6] = ["mass", "tension", "friction", "stiffness", "damping", "dampingRatio"];
/// A spring that is made with no numbers keeps its defaults, unless a setter follows within this many bytes.
const NEAR_BYTES: usize = 400;

/// One key that a statement sets.
#[derive(Clone, Copy)]
struct Setter<'t> {
    /// The code of what it is set on.
    owner: &'t str,
    key: &'static str,
    statement: Node<'t>,
    value: Node<'t>,
}

fn key_named(name: &str) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.eq_ignore_ascii_case(name))
}

fn setter(node: Node<'_>) -> Option<Setter<'_>> {
    let target = node.child(0)?;
    let (owner, key, value) = match node.kind() {
        Kind::Assign
            if node.word() == "="
                && (target.kind() == Kind::Member
                    || node.ancestors().nth(2).is_some_and(|it| {
                        matches!(it.callee_name(), "apply" | "run" | "withSpringForceProperties")
                    })) =>
        {
            (target.child(0).map_or("", Node::code), key_named(target.word())?, node.value()?)
        }
        Kind::Call => {
            let key = key_named(node.callee_name().strip_prefix("set")?)
                .filter(|_| !matches!(node.tree.syntax.language(), Some(Language::JavaScript)))?;
            // The links of one chain are set on its start.
            let owner = target.code().split(".set").next().filter(|_| target.kind() == Kind::Member);
            (owner.unwrap_or_default().trim(), key, *node.arguments().first()?)
        }
        // Material's tokens: `val FastDamping = 0.9f` beside `val FastStiffness = 1400f`.
        Kind::Variable if matches!(node.tree.syntax, Syntax::Kotlin | Syntax::Xml) => {
            let ends =
                if node.tree.syntax == Syntax::Xml { ["_damping", "_stiffness"] } else { ["Damping", "Stiffness"] };
            let (stem, end) = ends.into_iter().find_map(|end| Some((target.word().strip_suffix(end)?, end)))?;
            let is_paired = ends.iter().all(|end| node.tree.bindings(&format!("{stem}{end}")).next().is_some());
            (stem, key_named(end.trim_start_matches('_')).filter(|_| is_paired)?, node.value()?)
        }
        _ => return None,
    };
    // What is set on a new object is set on the variable that gets it.
    let is_new = owner.contains('(') || (node.kind() == Kind::Assign && target.kind() == Kind::Name);
    let holder = node.ancestors().take(8).find(|it| matches!(it.kind(), Kind::Variable | Kind::Assign));
    let variable =
        holder.filter(|it| is_new && it.value().is_some_and(|it| it.kind() == Kind::Call)).and_then(|it| it.child(0));
    let owner = variable.map_or(owner, Node::code).trim_start_matches("this.").trim_start_matches("self.");
    Some(Setter { owner, key, statement: node, value })
}

/// The setters in a statement, but not in the blocks inside it, in order.
fn collect<'t>(node: Node<'t>, setters: &mut Vec<Setter<'t>>, depth: u8) {
    if depth > 0 && !matches!(node.kind(), Kind::Block | Kind::Class | Kind::Element) {
        for child in node.children() {
            collect(child, setters, depth - 1);
        }
        setters.extend(setter(node));
    }
}

impl<'t> Finder<'t> {
    /// Each object that a block's statements set up. A key that is set again makes another spring.
    pub fn setters(&self, block: Node<'t>) {
        let mut setters = Vec::new();
        for statement in block.children() {
            collect(statement, &mut setters, 24);
        }
        let mut groups: Vec<Vec<Setter<'t>>> = Vec::new();
        for next in setters {
            match groups.iter_mut().rev().take(32).find(|group| group[0].owner == next.owner) {
                Some(group) if group.iter().all(|it| it.key != next.key) => group.push(next),
                _ => groups.push(vec![next]),
            }
        }
        for group in groups {
            self.set_up(&group);
        }
    }

    /// Adds the keys that other blocks set on the same object. One that is set in several places could be any of them.
    fn add_set_elsewhere(&self, config: &mut Object<'t>, group: &[Setter<'t>]) {
        let owner = group[0].owner;
        let is_local = |function: Node<'t>| function.descendants().any(|it| it.is(Kind::Binding, owner));
        // A closure that sets up a variable is not where that is declared.
        let scope = group[0].statement.ancestors().filter(|it| it.kind() == Kind::Function).find(|it| is_local(*it));
        let scope = scope.unwrap_or(self.tree.root());
        if owner.is_empty() || owner.contains('(') || self.evaluator.spend(scope.descendants().len() / 16).is_err() {
            return;
        }
        for other in scope
            .descendants()
            .filter_map(setter)
            .filter(|it| it.owner == owner && group.iter().all(|own| own.key != it.key))
        {
            let value = if config.field(other.key).is_some() { Thunk::UNKNOWN } else { other.value.into() };
            config.set(other.key, value, None);
        }
    }

    fn set_up(&self, group: &[Setter<'t>]) {
        let (evaluator, origin, first) = (&self.evaluator, self.origin(), group[0]);
        let has = |keys: &[&str]| group.iter().any(|it| keys.contains(&it.key));
        let is_android = self.tree.syntax != Syntax::Swift
            && (origin.detected.iter().any(|it| it.name == "android") || first.statement.kind() == Kind::Variable)
            && has(&["stiffness", "dampingRatio"]);
        let is_core_animation = origin.has("CASpringAnimation") && has(&["stiffness", "damping"]);
        let owner =
            first.statement.child(0).and_then(|it| it.child(0)).filter(|_| first.statement.kind() == Kind::Assign);
        self.each_spring(|| {
            let dialects = if is_android {
                named("android")
            } else if is_core_animation {
                named("swiftui")
            } else {
                Vec::new()
            };
            let mut site = Site::reached(first.statement, Object::default(), dialects);
            // They may change a config that is written elsewhere, or one of Svelte's stores.
            let declared = owner.map(|it| it.binding().and_then(Node::parent).and_then(Node::value).unwrap_or(it));
            match declared.map(|it| evaluator.value(&it.into())) {
                Some(Ok(Value::Object(config))) => site.config.spread(&config),
                Some(Ok(Value::External(store)))
                    if store.package == "svelte/motion"
                        && let Some((call, frames)) = store.made_by.clone() =>
                {
                    let known = Call {
                        name: if call.callee_name() == "spring" { "spring" } else { "Spring" },
                        positional: &["", Call::CONFIG],
                    };
                    site.config = evaluator.keys_of(call, &known, &frames);
                    site.dialects = Dialect::of_package(store.package).into_iter().collect();
                }
                _ => {}
            }
            if is_android || is_core_animation {
                self.add_set_elsewhere(&mut site.config, group);
            }
            for setter in group {
                site.config.set(setter.key, Frames::default().of(setter.value), Some(setter.statement));
            }
            site.shape = Shape::Statements(group.last().map(|it| it.statement));
            site.written = Some(first.value);
            if self.tree.syntax == Syntax::ObjectiveC && is_core_animation {
                site.refusal = Some(Refusal::Reason("in an Objective-C file, only `usingSpringWithDamping:` is read"));
            }
            if site.dialects.is_empty() {
                let is_suggestive = self.options.is_paste && origin.modules.is_empty() && has(&KEYS[1..]);
                site.evidence = match self.is_distinctive(&site.config, first.statement) {
                    true => Evidence::Distinctive,
                    false if is_suggestive => Evidence::Suggestive,
                    false => return Ok(()),
                };
                site.dialects = if first.statement.kind() == Kind::Call { named("android") } else { Vec::new() };
            }
            self.add(site)
        });
    }

    /// Android's `SpringForce()` and its like have their defaults only if no setter follows, closely or by their name.
    pub fn without_setters(&self, call: Node<'t>) {
        let dialect = match (call.callee_name(), call.arguments().len()) {
            ("SpringForce", _) | ("SpringAnimation", 3) => "android",
            ("CASpringAnimation", _) if call.child(1).is_some_and(|it| it.field("perceptualDuration").is_none()) => {
                "swiftui"
            }
            _ => return,
        };
        let name = call.ancestors().find_map(Node::key);
        let overrules = |it: Setter<'t>| {
            (call.start()..call.end() + NEAR_BYTES).contains(&it.value.start())
                || it.owner.split('.').any(|part| Some(part) == name)
        };
        if self.evaluator.spend(self.tree.nodes().len() / 16).is_ok()
            && !self.tree.nodes().filter_map(setter).any(overrules)
        {
            let shape = Shape::Statements(Some(call).filter(|_| call.callee_name() == "SpringForce"));
            let _ = self.add(Site { shape, ..Site::reached(call, Object::default(), named(dialect)) });
        }
    }
}
