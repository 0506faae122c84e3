//! Reanimated's builders: `FadeIn.springify().damping(…)`.

use super::finder::Finder;
use super::script::named;
use super::site::{Refusal, Shape, Site};
use crate::read::code::evaluate::{Object, Value};
use crate::read::code::syntax::{Kind, Node};

/// No builder is longer.
const MAX_LINKS: usize = 32;

fn is_key(name: &str) -> bool {
    ["reanimated", "reanimated-3"].into_iter().flat_map(named).any(|dialect| dialect.keys.contains(&name))
}

impl<'t> Finder<'t> {
    /// The method calls of a chain, first to last. It may go on from one that is kept under a name.
    fn links(&self, chain: Node<'t>) -> Vec<Node<'t>> {
        let before = |link: &Node<'t>| {
            let owner = link.child(0).filter(|it| it.kind() == Kind::Member)?.child(0)?;
            let is_call = |it: &Node<'t>| it.kind() == Kind::Call;
            Some(owner)
                .filter(is_call)
                .or_else(|| self.evaluator.trail(&owner.into()).pop().map(|(it, _)| it).filter(is_call))
        };
        let mut links: Vec<_> = std::iter::successors(Some(chain), before).take(MAX_LINKS).collect();
        links.reverse();
        links
    }

    /// Whether the chain that begins with `first_link` is on `BounceIn` or one of its kin, whose moves are always timed.
    fn is_bounce(&self, first_link: Node<'t>) -> bool {
        let Some(owner) = first_link.child(0).and_then(|member| member.child(0)) else { return false };
        matches!(self.evaluator.value(&owner.into()), Ok(Value::External(it)) if it.name().starts_with("Bounce"))
    }

    pub fn builder(&self, chain: Node<'t>) {
        let is_last_link = chain.parent_of_kind(Kind::Member).and_then(Node::called_by).is_none();
        let own =
            std::iter::successors(Some(chain), |link| link.child(0)?.child(0).filter(|it| it.kind() == Kind::Call));
        let mut names = own.take(MAX_LINKS).map(Node::callee_name);
        if !is_last_link || !names.any(|name| name == "springify" || is_key(name)) {
            return;
        }
        let links = self.links(chain);
        if links.iter().all(|link| link.callee_name() != "springify") {
            return;
        }
        let refusal = self
            .is_bounce(links[0])
            .then_some(Refusal::Reason("Reanimated's Bounce animations are timed, and ignore `springify`"));
        let (mut config, mut last) = (Object::default(), chain);
        for link in links {
            // It takes a duration, and forgets an earlier one even if given none.
            let key = if link.callee_name() == "springify" { "duration" } else { link.callee_name() };
            if !is_key(key) {
                continue;
            }
            config.fields.retain(|field| &*field.key != key);
            if let Some(value) = link.arguments().first() {
                config.set(key, (*value).into(), Some(*value).filter(|it| chain.holds(*it)));
            }
            last = if chain.holds(link) { link } else { last };
        }
        let site = Site { shape: Shape::Chain(last), refusal, ..Site::reached(chain, config, named("reanimated")) };
        self.each_spring(|| self.add(site.clone()));
    }
}
