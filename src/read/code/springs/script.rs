//! The calls and elements of JavaScript's libraries that take a spring.

use super::finder::Finder;
use super::site::{Refusal, Shape, Site};
use crate::read::code::evaluate::{External, Frames, Object, Thunk, Value};
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::{Call, Dialect, Language, is_within_package};

/// Besides those with "pring" in them, the names worth following into another file to see whose they are.
const CALLEES: [&str; 8] =
    ["useTrail", "useTransition", "Controller", "animate", "start", "useMotion", "apply", "createAnimations"];
/// Tamagui hands its configs to the library of its driver.
const TAMAGUI_DRIVERS: [(&str, &str); 4] = [
    ("@tamagui/animations-react-native", "react-native"),
    ("@tamagui/animations-moti", "reanimated"),
    ("@tamagui/animations-reanimated", "reanimated"),
    ("@tamagui/animations-motion", "motion"),
];
pub const LAYOUT_ANIMATION: &str = "it is LayoutAnimation's spring, whose stiffness is not documented";

pub fn named(name: &str) -> Vec<&'static Dialect> {
    Dialect::named(name).into_iter().collect()
}

impl<'t> Finder<'t> {
    pub fn script_taker(&self, node: Node<'t>) {
        match node.kind() {
            Kind::Call if node.callee_name() == "springify" => self.builder(node),
            Kind::Call => {
                self.builder(node);
                self.script_call(node);
            }
            Kind::Element => self.element(node),
            Kind::Field if node.word() == "config" => self.later_config(node),
            Kind::Member if node.word() == "spring" && node.path().contains("LayoutAnimation.") => {
                // As a config's `type`, it stands for that config, which would otherwise be named too.
                let config = node.parent_of_kind(Kind::Field).filter(|it| it.word() == "type").and_then(Node::parent);
                self.refuse(config.unwrap_or(node), Refusal::Reason(LAYOUT_ANIMATION));
            }
            Kind::Text if node.word().starts_with("spring") => self.anime_easing(node),
            _ => {}
        }
    }

    pub fn refuse(&self, taker: Node<'t>, refusal: Refusal) {
        let _ = self.add(Site { refusal: Some(refusal), ..Site::reached(taker, Object::default(), Vec::new()) });
    }

    /// Whether a callee could be a library's under another name. Any other is not worth reading its module for.
    fn may_be_renamed(call: Node<'t>) -> bool {
        let declaration = call
            .root_name()
            .and_then(Node::binding)
            .and_then(|it| it.ancestors().find(|it| it.kind() == Kind::Variable));
        let Some(value) = declaration.and_then(Node::value).or(call.child(0)) else { return false };
        match value.child(0).filter(|_| value.kind() == Kind::Member).unwrap_or(value) {
            module if module.kind() == Kind::Import => {
                Dialect::of_package(module.word()).is_some() || value.word().contains("pring")
            }
            _ if matches!(value.kind(), Kind::Name | Kind::Member | Kind::Conditional) => {
                value.code().contains("pring")
            }
            _ => value.callee_name().starts_with("useAnimat"),
        }
    }

    fn script_call(&self, call: Node<'t>) {
        let name = call.callee_name();
        if name.contains("pring") || CALLEES.contains(&name) || Self::may_be_renamed(call) {
            self.each(|| {
                if let Ok(Value::External(callee)) = self.evaluator.settled(&Frames::default().of(call.child(0)))? {
                    self.library_call(call, &callee);
                }
                Ok(())
            });
        }
    }

    fn library_call(&self, call: Node<'t>, callee: &External<'t>) {
        let (name, path) = (callee.name(), callee.path.as_str());
        let arguments = call.arguments();
        let library = Dialect::of_package(callee.package);
        if let Some((_, driver)) = TAMAGUI_DRIVERS.iter().find(|(package, _)| *package == callee.package) {
            let configs = arguments.first().into_iter().flat_map(|table| self.entries(&(*table).into()));
            for config in configs {
                self.tamagui(call, &config, &named(driver));
            }
        } else if callee.package == "vue-use-spring" && name == "useSpring" {
            let config = arguments.get(1).map_or(Value::Undefined.into(), |it| (*it).into());
            self.each_spring(|| {
                self.add(Site::reached(call, Object::default(), named("react-spring")).with(&config, &self.evaluator))
            });
        } else if library.is_some_and(|it| it.name == "reanimated") && name == "spring" {
            self.refuse(call, Refusal::Library("Reanimated 1".to_owned()));
        } else if self.react_spring_call(call, callee) || self.transition_call(call, callee) {
            // It was theirs.
        } else if let calls @ [_, ..] = &self.calls_of(call, callee)[..] {
            self.config_call(call, calls);
        } else if library.is_none()
            && !callee.package.is_empty()
            && matches!(path, "spring" | "useSpring" | "Spring" | "createSpring")
        {
            self.refuse(call, Refusal::Library(callee.package.to_owned()));
        }
    }

    /// The libraries' calls that `call` could be, and that read its arguments alike.
    fn calls_of(&self, call: Node<'t>, callee: &External<'t>) -> Vec<(&'static Dialect, &'static Call)> {
        // Motion's other ways of following a value take what its hook takes.
        let path = if callee.name() == "springValue" { "useSpring" } else { &callee.path };
        let has_object = call.arguments().iter().any(|it| it.kind() == Kind::Object);
        // A name such as `withSpring` is its library's, whoever passes it on.
        let library =
            Dialect::of_package(callee.package).or(Dialect::named("reanimated").filter(|_| path == "withSpring"));
        let mut calls = match library {
            Some(dialect) => dialect.calls.iter().filter(|it| it.matches(path)).map(|it| (dialect, it)).collect(),
            None if callee.package.is_empty() => self.origin().calls_named(path),
            None => Vec::new(),
        };
        calls.retain(|(dialect, it)| {
            dialect.ecosystem.language == Language::JavaScript
                && (it.positional.contains(&Call::CONFIG) || !has_object || library.is_some())
        });
        if let Some(chosen) = calls.iter().position(|(dialect, _)| Some(*dialect) == self.options.chosen) {
            calls.swap(0, chosen);
        }
        let positional = calls.first().map(|(_, it)| it.positional);
        calls.retain(|(_, it)| Some(it.positional) == positional);
        calls
    }

    /// A call that takes a config, or its numbers one by one.
    fn config_call(&self, call: Node<'t>, calls: &[(&'static Dialect, &'static Call)]) {
        let ((dialect, known), evaluator) = (calls[0], &self.evaluator);
        let arguments = call.arguments();
        // Motion's `spring` takes an object too.
        let index = known.positional.iter().position(|it| *it == Call::CONFIG);
        let config = index
            .map_or_else(|| arguments.first().filter(|it| it.kind() == Kind::Object), |index| arguments.get(index));
        self.each_spring(|| {
            let keys_only = Call { positional: if config.is_some() { &[] } else { known.positional }, ..*known };
            let keys = evaluator.keys_of(call, &keys_only, &Frames::default());
            let mut site = Site::reached(call, keys, calls.iter().map(|(dialect, _)| *dialect).collect());
            if let Some(config) = config {
                site = site.with(&(*config).into(), evaluator);
            }
            if index.is_none() && config.is_some() {
                // There its duration is in milliseconds, as in the hook.
                site.config.fields.retain(|field| &*field.key != Call::KEY);
                if site.config.field("duration").is_some() {
                    site.config.set(Call::KEY, Value::Text("useSpring".into()).into(), None);
                }
            } else if dialect.name == "remotion" {
                // It keeps its numbers one level down.
                site = match site.config.field("config").map(|it| it.value.clone()) {
                    Some(inner) => site.with(&inner, evaluator),
                    None => Site { shape: Shape::Missing(site.written.filter(|it| it.kind() == Kind::Object)), ..site },
                };
                site.config.fields.retain(|field| &*field.key != "config");
            }
            self.add(site)
        });
    }

    /// The values of a table.
    pub fn entries(&self, table: &Thunk<'t>) -> Vec<Thunk<'t>> {
        let Ok(Value::Object(table)) = self.evaluator.value(table) else { return Vec::new() };
        table.fields.iter().map(|field| field.value.clone()).collect()
    }

    fn element(&self, element: Node<'t>) {
        let Some(props) = element.child(1) else { return };
        let is_relevant = |prop: Node<'t>| {
            prop.kind() == Kind::Spread
                || ["ransition", "onfig", "anima", "while", "variants", "exit", "enter", "initial"]
                    .iter()
                    .any(|it| prop.word().contains(it))
        };
        if props.children().any(|it| it.word().starts_with("v-motion")) {
            return self.transition_props(element, "vueuse");
        } else if !(props.children().any(is_relevant)
            || ["Spring", "Trail", "Transition", "Parallax"].iter().any(|it| element.word().ends_with(it)))
        {
            return;
        }
        let Some(callee) = self.evaluator.callee(element) else { return };
        if ["tamagui", "@tamagui"].iter().any(|it| is_within_package(callee.package, it)) {
            let packages = self.evaluator.project.packages(self.tree).unwrap_or_default();
            let installed = TAMAGUI_DRIVERS.iter().filter(|(package, _)| packages.iter().any(|it| it == package));
            let mut drivers: Vec<_> = installed.flat_map(|(_, driver)| named(driver)).collect();
            if drivers.is_empty() {
                drivers = [named("react-native"), named("reanimated")].concat();
            }
            for config in ["animationConfig", "transitionConfig"].into_iter().filter_map(|name| props.field(name)) {
                self.tamagui(element, &config.into(), &drivers);
            }
        } else if !self.react_spring_element(element, &callee) {
            self.transition_element(element, &callee);
        }
    }

    fn tamagui(&self, taker: Node<'t>, config: &Thunk<'t>, drivers: &[&'static Dialect]) {
        self.each_spring(|| {
            let mut site = Site::reached(taker, Object::default(), drivers.to_vec()).with(config, &self.evaluator);
            let kind = site.config.field("type").and_then(|it| self.evaluator.text(&it.value));
            let is_timed = kind.map_or(site.config.field("duration").is_some(), |kind| &*kind != "spring");
            if drivers[0].name != "motion" {
                site.config.fields.retain(|field| &*field.key != "type");
            }
            if is_timed { Ok(()) } else { self.add(site) }
        });
    }

    /// anime.js 3's `easing: "spring(mass, stiffness, damping, velocity)"`.
    fn anime_easing(&self, text: Node<'t>) {
        let list = text.word().strip_prefix("spring(").and_then(|it| it.strip_suffix(')'));
        let is_easing = text.parent().and_then(Node::key) == Some("easing") && self.origin().may_use("anime");
        let may_be = is_easing || (text.word().starts_with("spring(") && self.origin().modules.contains(&"animejs"));
        if !may_be || !(text.word() == "spring" || text.word().starts_with("spring(")) {
            return;
        } else if list.is_none() && text.word() != "spring" {
            return self.refuse(text, Refusal::Reason("its numbers are put into a string as the code runs"));
        }
        let mut config = Object::default();
        for (key, number) in
            ["mass", "stiffness", "damping", "velocity"].into_iter().zip(list.into_iter().flat_map(|it| it.split(',')))
        {
            config.set(key, Value::Text(number.trim().into()).into(), Some(text));
        }
        let _ = self.add(Site { shape: Shape::Text(text), ..Site::reached(text, config, named("anime-3")) });
    }
}
