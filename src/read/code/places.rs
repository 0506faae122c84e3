//! Every place in a project's file where a spring is written, and every place that refers to a constant.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::evaluate::{Evaluator, INCIDENTAL_KEYS};
use super::form::{Form, FormBuilder, Slot};
use super::found::{Found, MAX_BYTES, MAX_SPRINGS, SnippetError};
use super::infer::{self, Inference};
use super::lexer::{self, Token};
use super::obstacle::{self, Obstacle};
use super::parser::{self, Expr, Kind, Role, last_segment};
use super::preprocess::code_of_file;
use super::project_context::{ProjectContext, Target, Usage};
use super::site::{Certainty, Shape, Site};
use super::{finder, interpret, resources};
use crate::motion::Spring;
use crate::runtime::retune::{is_shaping_key, unit_travel};
use crate::runtime::{Call, Config, ConfigError, Dialect, Language, Meaning, find_unevaluated};
use crate::text::excerpt;
use crate::warning::Code;

/// A spring in a file: a site, read under one choice of its conditions.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its index among the file's sites, which an edit to a spring does not change.
    pub site: usize,
    pub span: Range<usize>,
    /// The offset that identifies it: its start, or that of its branch of a conditional.
    pub at: usize,
    pub found: Found,
    /// Why it cannot be rewritten.
    pub obstacle: Option<Obstacle>,
    /// The names by which other files could reach it. Empty unless it is a constant.
    pub names: Vec<String>,
    /// The constants that it takes whole, if it has no numbers of its own.
    pub inherited: Vec<Target>,
    /// Whether it may be something else that has a spring's words.
    pub is_doubtful: bool,
    pub(super) config: Config,
    pub(super) form: Form,
    pub(super) language: Language,
}

impl Place {
    pub fn spring(&self) -> Option<Spring> {
        if let Ok(Meaning::Spring(spring)) = self.found.meaning { Some(spring) } else { None }
    }

    /// All that a rewrite can touch, which may take in a parameter's default.
    pub fn editable_span(&self) -> Range<usize> {
        let spans = self.form.slots.iter().map(|slot| &slot.span);
        spans.fold(self.span.clone(), |editable_span, span| {
            editable_span.start.min(span.start)..editable_span.end.max(span.end)
        })
    }
}

/// A use of a name that may lead to a spring.
#[derive(Clone, Debug)]
pub struct Reference {
    pub at: usize,
    pub line: usize,
    pub target: Target,
    pub usage: Option<Usage>,
}

/// The springs and references of one file.
#[derive(Clone, Debug, Default)]
pub struct Analysis {
    pub places: Vec<Place>,
    pub references: Vec<Reference>,
}

/// What the uses of a file's constants say of them, by site.
pub type Usages = BTreeMap<usize, Usage>;

struct Analyser<'e, 't, 'a> {
    text: &'e str,
    tokens: &'e [Token<'a>],
    evaluator: &'e Evaluator<'t, 'a>,
    context: &'e dyn ProjectContext,
    line_ends: Vec<usize>,
}

pub fn analyse(text: &str, context: &dyn ProjectContext, usages: &Usages) -> Result<Analysis, SnippetError> {
    if text.len() > MAX_BYTES {
        return Err(SnippetError::TooLarge);
    }
    let code = code_of_file(text, context);
    let line_ends: Vec<usize> = code.match_indices('\n').map(|(index, _)| index).collect();
    if context.language() == Language::Html {
        return Ok(Analysis { places: resource_places(text, &line_ends), references: Vec::new() });
    }
    let tokens = lexer::tokens_of_file(&code);
    let root = parser::parse(&tokens).map_err(|parser::TooDeep| SnippetError::TooDeep)?;
    let evaluator = Evaluator::in_project(&code, &tokens, &root, context);
    let mut sites = finder::find_every(&root, &evaluator);
    // A transition or a config with no spring in it is a tween, or something else altogether.
    sites.retain(|site| site.certainty == Certainty::Definite || !matches!(site.shape, Shape::Value));
    drop_overruled_defaults(&mut sites);
    let is_understood = |site: &Site<'_, '_>| !context.is_objective_c() || matches!(site.expr.kind, Kind::List(_));
    // MATLAB's files have the same ending as Objective-C's.
    let has_header = super::objective_c::has_header(text);
    sites.retain(|site| is_understood(site) || has_header);
    // In TypeScript, `spring(value: number)` is a signature.
    let is_signature = |expr: &Expr<'_>| match &expr.kind {
        Kind::Call(_, group) => group.entries.iter().any(|it| matches!(it.role, Role::Key(_))),
        _ => false,
    };
    sites.retain(|site| !(context.language() == Language::JavaScript && is_signature(site.expr)));
    if sites.len() > MAX_SPRINGS {
        return Err(SnippetError::TooMany);
    }
    let analyser = Analyser { text, tokens: &tokens, evaluator: &evaluator, context, line_ends };
    let mut places: Vec<Place> = Vec::new();
    for (index, site) in sites.iter().enumerate() {
        for branch_choices in site.variants(&evaluator) {
            evaluator.branch_choices.replace(branch_choices);
            let Some(mut place) = analyser.place(index, site.clone(), usages.get(&index)) else { continue };
            if !is_understood(site) {
                let reason = "in an Objective-C file, only `usingSpringWithDamping:` is read".to_owned();
                place.found.meaning =
                    Err(SnippetError::Config { line: place.found.line, error: ConfigError::Form(reason) });
            }
            if !places.iter().any(|other| other.at == place.at) {
                places.push(place);
            }
        }
    }
    places.sort_by_key(|place| place.at);
    let references = analyser.references(&root, &places);
    Ok(Analysis { places, references })
}

/// Android's `SpringForce()` has its defaults only if no setter follows it, closely or by its name.
fn drop_overruled_defaults(sites: &mut Vec<Site<'_, '_>>) {
    const NEAR_BYTES: usize = 400;
    let setters: Vec<(usize, &str)> = (sites.iter())
        .filter_map(|site| match &site.shape {
            Shape::Setters(settings) if !settings.values.is_empty() => Some((site.expr.span.start, settings.owner)),
            _ => None,
        })
        .collect();
    sites.retain(|site| {
        let overrules = |(at, owner): &(usize, &str)| {
            (site.expr.span.start..site.expr.span.end + NEAR_BYTES).contains(at)
                || site.name.is_some_and(|name| owner.split('.').any(|part| part == name))
        };
        site.certainty == Certainty::Definite
            || !matches!(site.shape, Shape::Setters(_))
            || !setters.iter().any(overrules)
    });
}

fn line_of(line_ends: &[usize], at: usize) -> usize {
    1 + line_ends.partition_point(|end| *end < at)
}

fn resource_places(text: &str, line_ends: &[usize]) -> Vec<Place> {
    let place = |(site, token): (usize, resources::Token)| {
        let (dialect, at) = (Dialect::named("android")?, token.start);
        let found = interpret::of_config(&token.config, dialect, line_of(line_ends, at), unit_travel());
        let slot = |(key, span): (&str, Range<usize>)| Slot { key: key.to_owned(), span, is_shorthand: false };
        let form = Form { slots: token.values.into_iter().map(slot).collect(), ..Form::default() };
        Some(Place {
            site,
            span: at..form.slots.last()?.span.end,
            at,
            found: Found { name: Some(excerpt(&token.name)), ..found },
            obstacle: obstacle::find(&form, dialect, &token.config, text),
            names: Vec::new(),
            inherited: Vec::new(),
            is_doubtful: token.config.len() < 2,
            config: token.config,
            form,
            language: Language::Html,
        })
    };
    let tokens = if text.contains("<resources") { resources::springs(text) } else { Vec::new() };
    tokens.into_iter().enumerate().filter_map(place).collect()
}

impl<'t, 'a> Analyser<'_, 't, 'a> {
    fn place(&self, index: usize, mut site: Site<'t, 'a>, usage: Option<&Usage>) -> Option<Place> {
        let evaluator = self.evaluator;
        let stands_alone = site.calls.is_empty() && site.proven.is_none() && matches!(site.expr.kind, Kind::Object(_));
        let mut inference = infer::infer(&site, evaluator);
        let usage = usage.filter(|usage| stands_alone && (usage.is_dialect_certain || !inference.is_marked));
        if let Some(usage) = usage {
            inference = Inference { is_chosen: false, ..Inference::chosen(usage.dialect) };
            site.given_to.clone_from(&usage.call);
            if usage.is_transition {
                site.enclosing.push("transition");
            }
        }
        let version = self.context.version_of(inference.dialect);
        inference.dialect = version.unwrap_or(inference.dialect);
        let dialect = inference.dialect;
        inference
            .alternatives
            .retain(|alternative| dialect.older() != Some(alternative) && alternative.older() != Some(dialect));
        let FormBuilder { form, inherited, .. } = FormBuilder::of(&site, dialect, evaluator, self.text, self.tokens);
        let at = form.branch.unwrap_or(site.expr.span.start);
        let line = line_of(&self.line_ends, at);
        let mut found = interpret::of_site(&site, &inference, evaluator, line, unit_travel());
        if matches!(found.meaning, Ok(Meaning::Timed(_))) {
            return None;
        }
        if matches!(site.shape, Shape::Defaults)
            && let Some(props) = inherited.iter().find(|it| self.may_hold_config(it))
        {
            found.meaning = Err(SnippetError::UnknownConfig { line, expression: excerpt(evaluator.text_of(props)) });
        }
        if form.slots.iter().any(|slot| is_shaping_key(&slot.key) && self.text[..slot.span.start].ends_with("={")) {
            let error =
                ConfigError::Form("these are a component's props, and how it plays them is not known".to_owned());
            found.meaning = Err(SnippetError::Config { line, error });
        }
        if matches!(found.name.as_deref(), Some("value" | "current")) {
            let assigned = evaluator.line_before(site.expr).rsplit_once('.').map(|(owner, _)| owner);
            let owner = assigned.and_then(|it| it.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next());
            found.name = owner.filter(|owner| !owner.is_empty()).map(excerpt);
        }
        // A constant that nobody is seen to use as a transition may well be given to a hook.
        let is_transition = site.enclosing.iter().any(|word| matches!(*word, "transition" | "animate"));
        let is_version_known = version.is_some();
        let has_ignored = !found.ignored.is_empty();
        found.warnings.retain(|warning| match warning.code {
            Code::VersionDiffers => !is_version_known,
            Code::MissingType => is_transition,
            Code::IgnoredKey => has_ignored && !found.schedule_warnings.contains(warning),
            _ => true,
        });
        let mut config = site.completed(&site.config(dialect, evaluator), dialect);
        config.retain(|key, value| !INCIDENTAL_KEYS.contains(&key.as_str()) || find_unevaluated(value).is_none());
        let own_keys = form.slots.iter().filter(|slot| is_shaping_key(&slot.key)).count();
        let is_bare = site.calls.is_empty() && site.proven.is_none() && usage.is_none() && !config.contains_key("type");
        let shaping = config.keys().filter(|key| is_shaping_key(key) && !found.ignored.contains(key));
        let is_distinctive = shaping.filter(|key| !matches!(key.as_str(), "duration" | "speed")).count() >= 2
            || matches!(site.shape, Shape::Value)
            || (inference.is_marked
                && config.keys().any(|key| is_shaping_key(key) && key != "mass" && !found.ignored.contains(key)));
        Some(Place {
            site: index,
            span: site.expr.span.clone(),
            at,
            obstacle: obstacle::find(&form, dialect, &config, self.text),
            names: self.names(&site, dialect),
            inherited: if own_keys == 0 {
                inherited.iter().filter_map(|it| evaluator.follow(it, &[])).collect()
            } else {
                Vec::new()
            },
            is_doubtful: is_bare && !is_distinctive,
            found,
            config,
            form,
            language: dialect.ecosystem.language,
        })
    }

    /// Whether props that a hook takes from elsewhere could have a config. Unknown ones could.
    fn may_hold_config(&self, props: &Expr<'a>) -> bool {
        let is_clear = |value: serde_json::Value| {
            value.as_object().is_some_and(|keys| !keys.keys().any(|key| key == "config" || key.starts_with('$')))
        };
        !self.evaluator.value(props).is_some_and(is_clear)
    }

    fn names(&self, site: &Site<'t, 'a>, dialect: &Dialect) -> Vec<String> {
        // In JavaScript a spring's call gives the moving value, and not a config.
        let is_value = dialect.ecosystem.language == Language::JavaScript && dialect.name != "anime";
        if is_value && matches!(site.expr.kind, Kind::Call(..) | Kind::Chain(_)) {
            return Vec::new();
        }
        let outermost = site.enclosing.first().copied().filter(|name| *name != "exports" && !name.contains('.'));
        let is_main = self.context.language() == Language::Json
            || ["export default", "module.exports", "as default"].iter().any(|words| self.text.contains(words));
        // A table may be exported under another name than its own, but keeps its keys.
        let names = [outermost.filter(|_| is_value), site.enclosing.last().copied().filter(|name| !name.contains('.'))];
        let is_distinctive = |name: &&str| site.enclosing.len() == 1 || !matches!(*name, "config" | "transition");
        let own = names.into_iter().flatten().filter(is_distinctive).chain(is_main.then_some("default"));
        // Never empty, so that it counts as a constant within its file.
        own.map(str::to_owned).chain([String::new()]).collect()
    }

    fn references(&self, root: &'t Expr<'a>, places: &[Place]) -> Vec<Reference> {
        let evaluator = self.evaluator;
        let mut references = Vec::new();
        let mut pending = vec![(Role::Positional, root)];
        let mut seen = HashSet::new();
        while let Some((role, expr)) = pending.pop() {
            let (head, member) = match &expr.kind {
                Kind::Chain(links) => match links[1].children()[..] {
                    [(_, Expr { kind: Kind::Text(key), .. })] if matches!(links[1].kind, Kind::List(_)) => {
                        (&links[0], Some(*key))
                    }
                    _ => (expr, None),
                },
                _ => (expr, None),
            };
            if !evaluator.is_pattern(expr) || expr.group().is_some() {
                pending.extend(expr.children());
            }
            let (Kind::Path(path), at) = (&head.kind, head.span.start) else { continue };
            let enclosing = places.iter().filter(|place| place.span.contains(&at)).min_by_key(|place| place.span.len());
            if !seen.insert(at) || !self.is_use(head) || !(enclosing.is_some() || self.may_lead_to_spring(path, at)) {
                continue;
            }
            let path = member.map_or_else(|| path.clone(), |key| format!("{path}.{key}"));
            if let Some(target) = evaluator.target(&path, at) {
                let usage =
                    self.usage(enclosing, role == Role::Assigned("transition") || role == Role::Key("transition"));
                references.push(Reference { at, line: line_of(&self.line_ends, at), target, usage });
            }
        }
        references.sort_by_key(|reference| reference.at);
        references
    }

    /// False where a name is only exported, destructured or given to `typeof`, which plays no spring.
    fn is_use(&self, name: &Expr<'a>) -> bool {
        let before = self.evaluator.line_before(name);
        let statement = self.text[self.text.floor_char_boundary(name.span.start.saturating_sub(600))..name.span.start]
            .rsplit_once('{');
        let is_listed = statement.is_some_and(|(head, list)| {
            !list.contains('}') && ["export", "module.exports ="].iter().any(|it| head.trim_end().ends_with(it))
        });
        let is_declared =
            ["typeof", "export default", "module.exports =", "} =", "let", "var", "val"].iter().any(|end| {
                before
                    .strip_suffix(end)
                    .is_some_and(|rest| end.starts_with('}') || !rest.ends_with(char::is_alphanumeric))
            });
        !(is_listed || is_declared || self.evaluator.is_pattern(name))
    }

    /// Opening every module that a file imports from would cost far more than the scan.
    fn may_lead_to_spring(&self, path: &str, at: usize) -> bool {
        let origin = &self.evaluator.origin;
        if self.evaluator.declares(path, at) {
            return true;
        }
        match origin.module_of(path) {
            Some((module, name)) if name.starts_with("default") => self
                .context
                .may_name_spring(module.rsplit('/').next().and_then(|file| file.split('.').next()).unwrap_or(module)),
            Some((_, name)) => name.split('.').any(|name| self.context.may_name_spring(name)),
            None => self.context.may_name_spring(last_segment(path)),
        }
    }

    fn usage(&self, enclosing: Option<&Place>, is_transition: bool) -> Option<Usage> {
        if let Some(place) = enclosing.filter(|place| !place.is_doubtful) {
            let is_guess = place.found.warnings.iter().any(|warning| warning.code == Code::DialectGuess);
            let call = place.config.get(Call::KEY).cloned();
            return Some(Usage {
                dialect: place.found.dialect,
                is_dialect_certain: !is_guess,
                call,
                is_transition: false,
            });
        }
        let detected = &self.evaluator.origin.detected;
        let motion = detected.iter().find(|dialect| is_transition && dialect.name == "motion");
        let mut libraries =
            detected.iter().filter(|dialect| !dialect.ecosystem.packages.is_empty() && dialect.name != "reanimated-3");
        let only = libraries.next().filter(|_| libraries.next().is_none());
        Some(Usage {
            dialect: motion.or(only)?,
            call: None,
            is_dialect_certain: motion.is_some(),
            is_transition: motion.is_some(),
        })
    }
}
