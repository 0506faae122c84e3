//! Motion's transitions, and those of the libraries that borrow its props, such as Moti.

use super::finder::{Attempt, Finder};
use super::script::named;
use super::site::{Evidence, Refusal, Site, is_known_key};
use crate::read::code::evaluate::{External, Field, Frames, Object, Thunk, Unknown, Value};
use crate::read::code::syntax::{Kind, Node};
use crate::runtime::Dialect;

const TRANSITIONS: [&str; 3] = ["transition", "dragTransition", "exitTransition"];
/// Props that say what to animate to, and may say how.
const TARGETS: [&str; 17] = [
    "animate",
    "initial",
    "exit",
    "whileHover",
    "whileTap",
    "whilePress",
    "whileFocus",
    "whileDrag",
    "whileInView",
    "enter",
    "leave",
    "visible",
    "visibleOnce",
    "hovered",
    "tapped",
    "focused",
    "from",
];
/// Tables of targets.
const VARIANTS: [&str; 2] = ["variants", "v-motion"];
const SPRING_KEYS: [&str; 7] =
    ["stiffness", "damping", "mass", "bounce", "visualDuration", "bounceStiffness", "bounceDamping"];
/// These are neither the spring's keys nor a property with a transition of its own.
const SCHEDULE_KEYS: [&str; 5] = ["delay", "times", "repeat", "delayChildren", "staggerChildren"];

impl<'t> Finder<'t> {
    fn dialect_of(&self, callee: &External<'t>) -> Option<&'static str> {
        match Dialect::of_package(callee.package).map(|it| it.name) {
            Some("reanimated") => callee.package.starts_with("moti").then_some("reanimated"),
            Some(name) => Some(name).filter(|name| matches!(*name, "motion" | "vueuse")),
            None if callee.package.is_empty() => self.origin().taker_of_type().map(|it| it.name),
            None => None,
        }
    }

    pub fn transition_element(&self, element: Node<'t>, callee: &External<'t>) {
        let is_likely =
            !callee.package.is_empty() || ["motion.", "m.", "Moti"].iter().any(|it| callee.path.starts_with(it));
        if let Some(dialect) = is_likely.then(|| self.dialect_of(callee)).flatten() {
            self.transition_props(element, dialect);
        }
    }

    pub fn transition_props(&self, element: Node<'t>, dialect: &str) {
        self.each(|| {
            let props = element.child(1).map(|it| self.evaluator.object(it, &Frames::default())).unwrap_or_default();
            if let Some((open @ Unknown::Open(_), ..)) = props.rest {
                return Err(open);
            }
            for prop in props.fields.iter().filter_map(|it| props.field(&it.key)) {
                if TRANSITIONS.contains(&&*prop.key) {
                    self.each_spring(|| self.transition(element, dialect, &prop.value, true));
                } else if TARGETS.contains(&&*prop.key) {
                    self.target(element, dialect, &prop.value);
                } else if VARIANTS.contains(&&*prop.key) {
                    self.variants(element, dialect, &prop.value);
                }
            }
            Ok(())
        });
    }

    /// False if the call takes no transition.
    pub fn transition_call(&self, call: Node<'t>, callee: &External<'t>) -> bool {
        let argument = |index: usize| call.arguments().get(index).map(|it| Thunk::from(*it));
        let path = callee.path.as_str();
        let is_animate = matches!(path, "animate" | "useAnimate().1");
        let is_start = matches!(path, "useAnimation().start" | "useAnimationControls().start" | "useMotion().apply");
        let is_taker = is_animate || is_start || path == "useMotion";
        let Some(dialect) = is_taker.then(|| self.dialect_of(callee)).flatten() else { return false };
        match (argument(0), argument(1)) {
            (_, Some(variants)) if path == "useMotion" => self.variants(call, dialect, &variants),
            (Some(target), _) if is_start => self.target(call, dialect, &target),
            _ => {}
        }
        if let Some(options) = argument(if is_start { 1 } else { 2 }).filter(|_| dialect == "motion") {
            self.each_spring(|| self.transition(call, dialect, &options, true));
        }
        true
    }

    fn variants(&self, taker: Node<'t>, dialect: &str, table: &Thunk<'t>) {
        self.each(|| {
            self.evaluator.settled(table)?.ok();
            for target in self.entries(table) {
                self.target(taker, dialect, &target);
            }
            Ok(())
        });
    }

    fn target(&self, taker: Node<'t>, dialect: &str, target: &Thunk<'t>) {
        self.each(|| {
            if let Ok(Value::Object(target)) = self.evaluator.settled(&self.result(target)?)?
                && let Some(transition) = target.field("transition")
            {
                self.each_spring(|| self.transition(taker, dialect, &transition.value, true));
            }
            Ok(())
        });
    }

    /// `is_whole` is false for one property's own transition, which cannot be told from other keys if it is unknown.
    fn transition(&self, taker: Node<'t>, dialect: &str, value: &Thunk<'t>, is_whole: bool) -> Attempt<'t> {
        let evaluator = &self.evaluator;
        let site = Site { is_transition: true, ..Site::reached(taker, Object::default(), named(dialect)) };
        let mut site = site.with(&self.result(value)?, evaluator);
        let config = site.config.clone();
        if let Some((open @ Unknown::Open(_), ..)) = config.rest {
            return Err(open);
        }
        let is_property = |key: &str| !is_known_key(key) && !SCHEDULE_KEYS.contains(&key) && !key.starts_with("on");
        for property in config.fields.iter().filter(|it| is_whole && is_property(&it.key)) {
            self.each(|| self.transition(taker, dialect, &property.value, false));
        }
        let has_keys = SPRING_KEYS.iter().any(|key| config.field(key).is_some());
        let is_hidden = match config.rest {
            Some((Unknown::Absent, ..)) => config.fields.is_empty(),
            rest => rest.is_some(),
        };
        let is_spring = match config.field("type").map(|it| evaluator.settled(&it.value)).transpose()? {
            Some(Ok(Value::Text(kind))) => &*kind == "spring" || (&*kind == "inertia" && has_keys),
            Some(Ok(Value::Bool(_))) => false,
            Some(Ok(Value::Undefined)) | None => has_keys || (is_hidden && is_whole),
            Some(_) => true,
        };
        if dialect == "reanimated" {
            // Moti keeps these for itself.
            site.config.fields.retain(|field| !is_property(&field.key) && &*field.key != "type");
            site.config.fields.extend(config.field("type").cloned().map(|it| Field { key: "$type".into(), ..it }));
        }
        let is_eased = dialect == "motion" && config.field("type").is_none() && config.field("ease").is_some();
        if is_eased && config.rest.is_none() && !self.options.is_paste {
            let reason = "it has an `ease` and no `type`, so Motion plays a tween and ignores its spring keys";
            site.refusal = Some(Refusal::Reason(reason));
        }
        if is_spring {
            // In a paste, a transition that is unknown is no reason to doubt a spring that is not.
            let is_doubtful = self.options.is_paste && config.fields.is_empty();
            self.add(Site { evidence: if is_doubtful { Evidence::Fallback } else { site.evidence }, ..site })
        } else if self.options.is_paste
            && dialect == "motion"
            && is_whole
            && site.written.is_some_and(|it| it.kind() == Kind::Object)
        {
            self.add(Site { evidence: Evidence::Fallback, ..site })
        } else {
            Ok(())
        }
    }
}
