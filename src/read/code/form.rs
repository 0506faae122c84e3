//! How a spring is written at one place: where each number stands, and where another key would go.

use std::ops::Range;

use super::evaluate::{Evaluator, canonical_key};
use super::lexer::{Token, sign};
use super::parser::{Expr, Group, Kind, Role, last_segment};
use super::setters::Settings;
use super::site::{Shape, Site};
use crate::runtime::retune::is_pace_key;
use crate::runtime::{Call, Dialect, Language};

#[derive(Clone, Debug)]
pub struct Slot {
    pub key: String,
    pub span: Range<usize>,
    /// JavaScript's `{ mass }`, which needs its key back to take a number.
    pub is_shorthand: bool,
}

/// Stand for a key and its value in [`Opening::entry`].
pub const KEY: &str = "\u{1}";
pub const CAPITALISED_KEY: &str = "\u{2}";
pub const VALUE: &str = "\u{3}";

/// Where keys are added: `span` becomes `lead`, the entries with `joint` between them, and `tail`.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    pub span: Range<usize>,
    pub lead: String,
    pub entry: String,
    pub joint: String,
    pub tail: String,
    /// Where the entry before needs a comma, if a comment stands between.
    pub comma_at: Option<usize>,
    /// The keys of a constant that it replaces, which have to be written out.
    pub restated: Vec<(String, serde_json::Value)>,
}

#[derive(Clone, Debug, Default)]
pub struct Form {
    pub slots: Vec<Slot>,
    pub opening: Option<Opening>,
    /// Swift's arguments have an order: mass and pace go here, before the others.
    pub front: Option<Opening>,
    /// The branch of a conditional that it is.
    pub branch: Option<usize>,
}

pub struct Tracer<'e, 't, 'a> {
    evaluator: &'e Evaluator<'t, 'a>,
    /// As the file has it. Places are the same as in what was parsed.
    text: &'e str,
    tokens: &'e [Token<'a>],
    dialect: &'static Dialect,
    pub form: Form,
    /// The configs that it takes whole from elsewhere.
    pub borrowed: Vec<&'t Expr<'a>>,
}

fn labelled(lead: &str, tail: &str, span: Range<usize>) -> Opening {
    let (lead, tail) = (lead.to_owned(), tail.to_owned());
    Opening { span, lead, tail, entry: format!("{KEY}: {VALUE}"), joint: ", ".to_owned(), ..Opening::default() }
}

fn after(at: usize, entry: String) -> Opening {
    Opening { span: at..at, entry, ..Opening::default() }
}

impl<'e, 't, 'a> Tracer<'e, 't, 'a> {
    pub fn of(
        site: &Site<'t, 'a>,
        dialect: &'static Dialect,
        evaluator: &'e Evaluator<'t, 'a>,
        text: &'e str,
        tokens: &'e [Token<'a>],
    ) -> Self {
        let mut tracer = Self { evaluator, text, tokens, dialect, form: Form::default(), borrowed: Vec::new() };
        match (&site.shape, site.expr.group()) {
            (Shape::Record, Some(group)) => {
                let call = site.calls.iter().find(|(owner, _)| *owner == dialect).or(site.calls.first());
                tracer.record(site.expr, group, call.map(|(_, call)| *call));
            }
            (Shape::Value, _) => tracer.config(site.expr),
            (Shape::Builder, _) => tracer.builder(site.expr),
            (Shape::Settings(settings), _) => tracer.settings(site.expr, settings),
            (Shape::Defaults, _) => tracer.hook(site.expr),
            _ => {}
        }
        tracer
    }

    fn language(&self) -> Language {
        self.dialect.home.language
    }

    /// The result of a conditional that the picks choose.
    fn chosen(&mut self, mut expr: &'t Expr<'a>) -> &'t Expr<'a> {
        while let Some(branch) = self.evaluator.branch_of(expr) {
            self.form.branch = Some(branch.span.start);
            expr = branch;
        }
        expr
    }

    fn slot(&mut self, key: &str, value: &'t Expr<'a>, is_shorthand: bool) {
        let (key, value) = (canonical_key(key).to_owned(), self.chosen(value));
        let inner = match &value.kind {
            // What a caller passes still has to get through.
            Kind::Operation(parts, operators) if matches!(operators[..], ["??" | "||"]) => {
                parts.last().filter(|_| self.evaluator.value(&parts[0]).is_none())
            }
            Kind::Object(group) => group.entries.iter().find(|it| it.role == Role::Key("$value")).map(|it| &it.value),
            Kind::Call(_, group) if matches!(group.entries[..], [ref only] if only.role == Role::Key("milliseconds")) => {
                Some(&group.entries[0].value).filter(|it| matches!(it.kind, Kind::Number(_)))
            }
            _ => self.evaluator.default_of(value),
        };
        let Expr { kind, span } = inner.unwrap_or(value);
        let is_quoted = matches!(kind, Kind::Text(_)) && self.text[span.clone()].is_ascii() && span.len() > 2;
        let span = if is_quoted { span.start + 1..span.end - 1 } else { span.clone() };
        self.form.slots.retain(|earlier| earlier.key != key);
        self.form.slots.push(Slot { key, span, is_shorthand: is_shorthand && inner.is_none() });
    }

    /// An expression whose value is the config.
    fn config(&mut self, expr: &'t Expr<'a>) {
        let expr = self.chosen(expr);
        match &expr.kind {
            Kind::Object(group) => return self.record(expr, group, None),
            Kind::Call(callee, group) if let Some((_, call)) = self.evaluator.origin.calls_named(callee).first() => {
                return self.record(expr, group, Some(call));
            }
            _ => self.borrowed.push(expr),
        }
        let (code, span) = (&self.text[expr.span.clone()], expr.span.clone());
        let is_library_constant = matches!(expr.kind, Kind::Path(_))
            && self.evaluator.follow(expr, &[]).is_some_and(|it| it.span == span && it.file.is_none());
        let is_shorthand =
            matches!(&expr.kind, Kind::Path(name) if name == "config" && self.evaluator.is_shorthand(name, expr));
        let open = if is_shorthand { "config: { " } else { "{ " };
        self.form.front = None;
        self.form.opening = match (self.language(), self.evaluator.value(expr)) {
            (Language::Swift, _) if is_library_constant => Some(labelled("(", ")", span.end..span.end)),
            (Language::JavaScript, _) if code == "undefined" => Some(labelled(open, " }", span)),
            (Language::JavaScript, Some(serde_json::Value::Object(keys))) if is_library_constant => {
                Some(Opening { restated: keys.into_iter().collect(), ..labelled(open, " }", span) })
            }
            (Language::JavaScript, _) if matches!(expr.kind, Kind::Path(_) | Kind::Chain(_) | Kind::Call(..)) => {
                Some(labelled(&format!("{open}...{code}, "), " }", span))
            }
            (Language::JavaScript, _) => Some(labelled(&format!("{open}...({code}), "), " }", span)),
            _ => None,
        };
    }

    fn record(&mut self, expr: &'t Expr<'a>, group: &'t Group<'a>, call: Option<&Call>) {
        let mut positional = call.map_or(&[][..], |call| call.positional).iter();
        let mut inner = None;
        let is_nested = |key: &str| key == "config" && self.dialect.name == "remotion";
        let entries: Vec<_> = (group.entries.iter())
            .map(|entry| match (entry.role, &entry.value.kind) {
                (Role::Positional, _) if call.is_some() => (positional.next().copied().unwrap_or_default(), false),
                (Role::Positional, Kind::Path(name)) if self.evaluator.is_shorthand(name, &entry.value) => {
                    (&**name, true)
                }
                (Role::Declared(_), _) => ("", false),
                (role, _) => (role.name().unwrap_or_default(), false),
            })
            .map(|(key, is_shorthand)| (if is_nested(key) { Call::CONFIG } else { key }, is_shorthand))
            .collect();
        for (entry, (key, is_shorthand)) in group.entries.iter().zip(entries) {
            match key {
                _ if entry.role == Role::Spread => self.spread(&entry.value),
                "" => {}
                Call::CONFIG => inner = Some(&entry.value),
                key => self.slot(key, &entry.value, is_shorthand),
            }
        }
        if let Some(inner) = inner {
            return self.config(inner);
        }
        let keeps_config_apart =
            self.dialect.name == "remotion" && self.text[..expr.span.start].trim_end().ends_with('(');
        self.form.opening = match (self.language(), &expr.kind, positional.next()) {
            _ if !group.is_closed => None,
            (Language::JavaScript, Kind::Call(..), Some(&Call::CONFIG)) => {
                self.appended(expr, group).map(|it| wrapped(it, ""))
            }
            (Language::JavaScript, Kind::Call(..), Some(&"bounce")) => {
                self.appended(expr, group).map(|opening| Opening { entry: VALUE.to_owned(), ..opening })
            }
            (Language::JavaScript, Kind::Call(..), _) => None,
            (Language::Swift, Kind::Call(..), _) => self.in_order(expr, group),
            _ if keeps_config_apart => self.appended(expr, group).map(|opening| wrapped(opening, "config: ")),
            (_, Kind::Object(_), _) if let Some(last) = self.last_assignment(group) => self.statement_after(last),
            _ => self.appended(expr, group),
        };
    }

    fn spread(&mut self, value: &'t Expr<'a>) {
        let value = match &self.chosen(value).kind {
            Kind::Operation(parts, operators) if operators.last() == Some(&"&&") => {
                let is_taken =
                    self.evaluator.value(value).is_some_and(|it| it.as_object().is_some_and(|it| !it.is_empty()));
                if !is_taken {
                    return;
                }
                let Some(last) = parts.last() else { return };
                self.form.branch = Some(last.span.start);
                last
            }
            _ => self.chosen(value),
        };
        match &value.kind {
            Kind::Object(group) => self.record(value, group, None),
            _ => self.borrowed.push(value),
        }
    }

    /// The value of the last key that is given with `=`, as in a block.
    fn last_assignment(&self, group: &'t Group<'a>) -> Option<&'t Expr<'a>> {
        let is_key = |role: Role<'_>| matches!(role, Role::Assigned(key) if self.dialect.keys.contains(&key));
        group.entries.iter().rfind(|entry| is_key(entry.role)).map(|entry| &entry.value)
    }

    fn line_start(&self, at: usize) -> usize {
        self.text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1)
    }

    fn line_end(&self, at: usize) -> usize {
        self.text[at..].find(['\n', '\r']).map_or(self.text.len(), |end| at + end)
    }

    /// The line ending and the indent that lead to the line of `at`.
    fn new_line(&self, at: usize) -> String {
        let (before, line) = self.text.split_at(self.line_start(at));
        let ending = ["\r\n", "\r"].into_iter().find(|ending| before.ends_with(ending)).unwrap_or("\n");
        format!("{ending}{}", &line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
    }

    /// Another statement like the one that sets `value`.
    fn statement_after(&self, value: &Expr<'a>) -> Option<Opening> {
        let start = self.line_start(value.span.start);
        let end = self.line_end(value.span.end);
        let before = self.text[start..value.span.start].trim_start();
        let rest = &self.text[value.span.end..end];
        let statement = before.rsplit([';', '{']).next()?.trim_start();
        let owner = statement.rfind('.').map_or("", |dot| &statement[..=dot]);
        if statement.split('=').next()?.trim().contains([' ', '(']) {
            None
        } else if statement.len() == before.len() && !rest.contains('}') && !rest.contains("/*") {
            let semicolon = if rest.starts_with(';') { ";" } else { "" };
            Some(after(end, format!("{}{owner}{KEY} = {VALUE}{semicolon}", self.new_line(start))))
        } else {
            Some(after(value.span.end, format!("; {owner}{KEY} = {VALUE}")))
        }
    }

    /// After the last entry between a pair of brackets, laid out as that one is.
    fn appended(&self, expr: &Expr<'a>, group: &Group<'a>) -> Option<Opening> {
        let closer = self.tokens.partition_point(|token| token.span.end < expr.span.end);
        let last = self.tokens.get(closer.checked_sub(1)?)?.span.end;
        let close = self.tokens.get(closer)?.span.start;
        let quote = (group.entries.iter().filter(|entry| matches!(entry.role, Role::Key(_))))
            .map(|entry| self.text[..entry.value.span.start].trim_end().trim_end_matches(':').trim_end())
            .map(|label| ["\"", "'"].into_iter().find(|quote| label.ends_with(quote)).unwrap_or_default())
            .min();
        let entry = match (self.language(), quote.unwrap_or_default()) {
            (Language::Kotlin, _) => format!("{KEY} = {VALUE}"),
            (_, quote) => format!("{quote}{KEY}{quote}: {VALUE}"),
        };
        let Some(final_entry) = group.entries.last() else {
            let space = if last == close && matches!(expr.kind, Kind::Object(_)) { " " } else { "" };
            return Some(Opening { entry, ..labelled(space, space, last..last) });
        };
        let has_comma = sign(self.tokens, closer - 1) == ",";
        let line_end = self.line_end(last);
        let is_stacked = self.line_start(final_entry.value.span.start) > expr.span.start
            && line_end < close
            && !self.text[last..line_end].contains("/*");
        let gap = if is_stacked { self.new_line(final_entry.value.span.start) } else { " ".to_owned() };
        let at = if is_stacked { line_end } else { last };
        Some(Opening {
            span: at..at,
            lead: if has_comma || at > last { gap.clone() } else { format!(",{gap}") },
            entry,
            joint: format!(",{gap}"),
            tail: if has_comma { "," } else { "" }.to_owned(),
            comma_at: (!has_comma && at > last).then_some(last),
            restated: Vec::new(),
        })
    }

    /// Swift's arguments go mass, pace, damping, and then the rest.
    fn in_order(&mut self, expr: &Expr<'a>, group: &Group<'a>) -> Option<Opening> {
        let Some(first) = group.entries.first() else { return self.appended(expr, group) };
        let label = self.text[..first.value.span.start].rfind(first.role.name()?)?;
        let is_stacked = self.line_start(label) > expr.span.start;
        let joint = if is_stacked { format!(",{}", self.new_line(label)) } else { ", ".to_owned() };
        let front = Opening { joint: joint.clone(), ..labelled("", &joint, label..label) };
        let Some(pace) = group.entries.iter().position(|entry| entry.role.name().is_some_and(is_pace_key)) else {
            return Some(front);
        };
        self.form.front = Some(front.clone());
        let Some(next) = group.entries.get(pace + 1) else { return self.appended(expr, group) };
        let label = self.text[..next.value.span.start].rfind(next.role.name()?)?;
        Some(Opening { span: label..label, ..front })
    }

    fn builder(&mut self, expr: &'t Expr<'a>) {
        for link in expr.links() {
            let Kind::Call(callee, arguments) = &link.kind else { continue };
            let is_start = last_segment(callee) == "springify";
            let key = if is_start { "duration" } else { last_segment(callee) };
            self.form.slots.retain(|earlier| earlier.key != key);
            if let Some(first) = arguments.entries.first() {
                self.slot(key, &first.value, false);
            }
            if is_start || (self.form.opening.is_some() && self.dialect.keys.contains(&key)) {
                self.form.opening = Some(after(link.span.end, format!(".{KEY}({VALUE})")));
            }
        }
    }

    fn settings(&mut self, expr: &'t Expr<'a>, settings: &Settings<'t, 'a>) {
        for (key, value) in &settings.values {
            self.slot(key, value, false);
        }
        let setter = |at: usize| after(at, format!(".set{CAPITALISED_KEY}({VALUE})"));
        self.form.opening = match settings.values.last() {
            Some((_, last)) if self.evaluator.line_before(last).ends_with('(') => {
                let rest = self.text[last.span.end..].trim_start().strip_prefix(')');
                rest.map(|rest| setter(self.text.len() - rest.len()))
            }
            Some((_, last)) => self.statement_after(last),
            None => self.evaluator.text_of(expr).contains("SpringForce").then(|| setter(expr.span.end)),
        };
    }

    /// A react-spring hook with no config takes one among its props.
    fn hook(&mut self, expr: &'t Expr<'a>) {
        let Some(arguments) = expr.group() else { return };
        let is_value_hook = self.evaluator.text_of(expr).starts_with("useSpringValue");
        // A list of dependencies may come last, and a transition's items first.
        let is_props = |argument: &&Expr<'a>| !matches!(argument.kind, Kind::List(_));
        let Some(mut props) = arguments.entries.iter().map(|entry| &entry.value).rfind(is_props) else { return };
        if is_value_hook && arguments.entries.len() == 1 {
            self.form.opening = self.appended(expr, arguments).map(|it| wrapped(wrapped(it, ""), "config: "));
            return;
        }
        if let Kind::Operation(parts, operators) = &props.kind
            && operators[..] == ["=>"]
            && self.text[..parts[1].span.start].trim_end().ends_with('(')
        {
            props = &parts[1];
        }
        let Kind::Object(group) = &props.kind else { return self.borrowed.push(props) };
        let is_config = |value: &Expr<'_>| self.evaluator.text_of(value) == "config";
        self.borrowed.extend(group.entries.iter().filter(|it| it.role == Role::Spread).map(|it| &it.value));
        if !group.entries.iter().any(|entry| entry.role.name() == Some("config") || is_config(&entry.value)) {
            self.form.opening = self.appended(props, group).map(|opening| wrapped(opening, "config: "));
        }
    }
}

/// The same opening, with its entries in an object of their own after `label`.
fn wrapped(opening: Opening, label: &str) -> Opening {
    let inner = labelled(&format!("{}{label}{{ ", opening.lead), &format!(" }}{}", opening.tail), opening.span);
    Opening { comma_at: opening.comma_at, ..inner }
}
