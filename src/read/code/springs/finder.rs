//! Going through one file for its springs. The files beside this one add the methods that know each library.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;

use super::context::{Context, Options};
use super::home::Home;
use super::origin::Origin;
use super::place::Place;
use super::site::{Evidence, INCIDENTAL_KEYS, Shape, Site, is_known_key};
use crate::read::code::evaluate::{Evaluator, Field, Frames, Purpose, Unknown, Value};
use crate::read::code::found::{MAX_SPRINGS, SnippetError};
use crate::read::code::project::Project;
use crate::read::code::syntax::{Kind, Node, Syntax, Tree};
use crate::runtime::Call;
use crate::runtime::retune::is_shaping_key;
use crate::text::excerpt;

/// Reading a config in every dialect costs about as much as this many steps of evaluation.
const STEPS_PER_PLACE: usize = 200;

pub type Attempt<'t> = Result<(), Unknown<'t>>;

/// A spring that has been found at a home: what its numbers are and where each is written, and its offset.
type Seen<'t> = (Vec<(Option<Node<'t>>, Option<f64>)>, usize);

pub struct Finder<'t> {
    pub tree: &'t Tree,
    pub evaluator: Evaluator<'t>,
    pub options: Options,
    origin: OnceCell<Origin<'t>>,
    seen: RefCell<HashMap<Node<'t>, Vec<Seen<'t>>>>,
    places: RefCell<Vec<Place<'t>>>,
}

/// The springs that a file's calls play, wherever their numbers are, and those of its own that no call is seen to.
pub fn find<'t>(tree: &'t Tree, project: &'t dyn Project, options: Options) -> Result<Vec<Place<'t>>, SnippetError> {
    let evaluator = Evaluator::new(tree, project, Purpose::Springs);
    let finder = Finder {
        tree,
        evaluator,
        options,
        origin: OnceCell::new(),
        seen: RefCell::default(),
        places: RefCell::default(),
    };
    // MATLAB's files have the same ending as Objective-C's.
    if tree.syntax == Syntax::ObjectiveC
        && !options.is_paste
        && !["#import", "@implementation"].iter().any(|it| tree.text.contains(it))
    {
        return Ok(Vec::new());
    }
    for node in tree.nodes() {
        if tree.syntax.is_native() || tree.syntax == Syntax::Unknown {
            finder.native_taker(node);
        }
        if !tree.syntax.is_native() {
            finder.script_taker(node);
        }
        if matches!(node.kind(), Kind::Block | Kind::Class) {
            finder.setters(node);
        }
        if finder.places.borrow().len() > MAX_SPRINGS {
            return Err(SnippetError::TooMany);
        }
    }
    let claimed = Place::claimed(&finder.places.borrow());
    for node in tree.nodes().filter(|node| !claimed.contains(node)) {
        finder.unclaimed(node);
        if finder.places.borrow().len() > MAX_SPRINGS {
            return Err(SnippetError::TooMany);
        }
    }
    if options.is_paste && finder.places.borrow().is_empty() {
        finder.bare_keys();
    }
    if finder.evaluator.is_used_up() {
        return Err(SnippetError::TooInvolved);
    }
    let mut places = finder.places.take();
    if let Some((at, message)) =
        tree.error.as_ref().filter(|_| places.is_empty() && !finder.origin().detected.is_empty())
    {
        return Err(SnippetError::Syntax { line: tree.line_of(*at), message: excerpt(message) });
    }
    let consulted = finder.evaluator.consulted.take();
    for place in &mut places {
        place.related.extend(&consulted);
    }
    Ok(places)
}

impl<'t> Finder<'t> {
    pub fn origin(&self) -> &Origin<'t> {
        self.origin.get_or_init(|| Origin::of(self.tree, self.evaluator.project, self.options.chosen))
    }

    fn context(&self) -> Context<'_, 't> {
        Context { tree: self.tree, evaluator: &self.evaluator, origin: self.origin(), options: self.options }
    }

    /// Does `attempt` for each outcome of the conditions and callers that it depends on.
    pub fn each(&self, mut attempt: impl FnMut() -> Attempt<'t>) {
        self.evaluator.each_outcome(&mut || {
            self.evaluator.assumed.take();
            attempt()
        });
    }

    /// Like `each`, for what is known to be a spring, so that its numbers are looked for in the whole project.
    pub fn each_spring(&self, attempt: impl FnMut() -> Attempt<'t>) {
        let outer = self.evaluator.is_searching.replace(true);
        self.each(attempt);
        self.evaluator.is_searching.set(outer);
    }

    /// Makes every choice that the spring depends on. False if it is only what is left of a function's spring without
    /// the arguments that its callers give, since each of those is an outcome of its own.
    fn settle(&self, site: &mut Site<'t>) -> Result<bool, Unknown<'t>> {
        let evaluator = &self.evaluator;
        let decides = |key: &str| (is_known_key(key) && !INCIDENTAL_KEYS.contains(&key)) || key == ".speed";
        let has_callers = evaluator.chosen_callers().contains(&None);
        // With callers, it is a spring of its own only if it has a number of its own.
        let is_own = |key: &str| if has_callers { is_shaping_key(key) } else { decides(key) };
        let mut is_absent = false;
        match site.config.rest {
            Some((open @ Unknown::Open(_), ..)) => return Err(open),
            Some((Unknown::Absent, code, _)) if site.config.fields.iter().any(|it| is_own(&it.key)) => {
                evaluator.assumed.borrow_mut().extend(Some(code.code()).filter(|_| !has_callers));
                site.config.rest = None;
            }
            Some((unknown, ..)) => is_absent = matches!(unknown, Unknown::Absent),
            None => {}
        }
        for field in site.config.fields.iter().filter_map(|it| site.config.field(&it.key)).filter(|it| decides(&it.key))
        {
            is_absent |= matches!(evaluator.settled(&field.value)?, Err(Unknown::Absent));
        }
        Ok(!(is_absent && has_callers))
    }

    pub fn add(&self, mut site: Site<'t>) -> Attempt<'t> {
        let evaluator = &self.evaluator;
        evaluator.spend(site.config.fields.len().pow(2) / 16)?;
        site.normalise(evaluator);
        if !self.settle(&mut site)? {
            return Ok(());
        }
        evaluator.spend(STEPS_PER_PLACE)?;
        let assumed = evaluator.assumed.take();
        let home = Home::of(&site, evaluator);
        if let Some(at) = self.offset(&site, &home) {
            let outer = evaluator.is_searching.take();
            let place = Place::new(self.context(), &site, &home, at, assumed.first().copied());
            evaluator.is_searching.set(outer);
            self.places.borrow_mut().extend(place);
        }
        if site.evidence == Evidence::Reached && !self.options.is_paste {
            self.add_bases(&site, &home);
        }
        Ok(())
    }

    /// Each different spring of one home gets an offset of its own within it, as long as there are any.
    fn offset(&self, site: &Site<'t>, home: &Home<'t>) -> Option<usize> {
        let number = |field: &&Field<'t>| {
            let written = self.evaluator.trail(&field.value).pop().map(|(node, _)| node);
            (written, self.evaluator.number(&field.value).ok())
        };
        let numbers: Vec<_> = site.shaping(&self.evaluator).iter().map(number).collect();
        let mut seen = self.seen.borrow_mut();
        let seen = seen.entry(home.node).or_default();
        if let Some((_, at)) = seen.iter().find(|(other, _)| *other == numbers) {
            return Some(*at);
        }
        let is_read = numbers.iter().all(|(_, number)| number.is_some());
        let mut free = home.offsets.iter().copied().filter(|at| seen.iter().all(|(_, taken)| taken != at));
        // What cannot be read is said once, and takes no offset from what can.
        let at = if is_read || self.options.is_paste { free.next()? } else { return home.offsets.first().copied() };
        seen.push((numbers, at));
        Some(at)
    }

    /// A whole spring that a config is built on is one of that library's too.
    fn add_bases(&self, site: &Site<'t>, home: &Home<'t>) {
        for base in home.parts.iter().copied().filter(|part| *part != home.node && part.kind() == Kind::Object) {
            let mut config = self.evaluator.object(base, &Frames::default());
            let is_whole = config.rest.is_none()
                && self.is_distinctive(&config, base)
                && config.fields.iter().all(|it| {
                    !is_known_key(&it.key)
                        || matches!(
                            self.evaluator.value(&it.value),
                            Ok(Value::Number(_) | Value::Text(_) | Value::Bool(_))
                        )
                });
            config.fields.extend(site.config.field(Call::KEY).cloned());
            let own = Site { config, is_transition: false, shape: Shape::Keys, written: None, ..site.clone() };
            let home = Home::of(&own, &self.evaluator);
            if is_whole
                && home.node == base
                && !own.shaping(&self.evaluator).is_empty()
                && let Some(at) = self.offset(&own, &home)
            {
                let place = Place::new(self.context(), &own, &home, at, None)
                    .map(|place| Place { is_played_as_written: false, ..place });
                self.places.borrow_mut().extend(place);
            }
        }
    }
}
