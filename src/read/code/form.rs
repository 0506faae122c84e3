//! How a spring is written at one place: where each number stands, and where another key would go.

use std::ops::Range;

use super::evaluate::{Evaluator, canonical_key};
use super::lexer::{Token, punct};
use super::parser::{Expr, Group, Kind, Role, last_segment};
use super::setters::SetterGroup;
use super::site::{Shape, Site};
use crate::runtime::retune::is_pace_key;
use crate::runtime::{Call, Dialect, Language};

/// Where one key's value is written.
#[derive(Clone, Debug)]
pub struct Slot {
    pub key: String,
    pub span: Range<usize>,
    /// JavaScript's `{ mass }`, which needs its key back to take a number.
    pub is_shorthand: bool,
}

/// Stand for a key and its value in [`Insertion::entry`].
pub const KEY: &str = "\u{1}";
pub const CAPITALISED_KEY: &str = "\u{2}";
pub const VALUE: &str = "\u{3}";

/// Where keys are added: `span` becomes `prefix`, the entries with `separator` between them, and `suffix`.
#[derive(Clone, Debug, Default)]
pub struct Insertion {
    pub span: Range<usize>,
    pub prefix: String,
    /// A template for one entry, with [`KEY`] and [`VALUE`] in it.
    pub entry: String,
    pub separator: String,
    pub suffix: String,
    /// Where the entry before needs a comma, if a comment stands between.
    pub comma_at: Option<usize>,
    /// The keys of a constant that it replaces, which have to be written out.
    pub restated: Vec<(String, serde_json::Value)>,
}

/// What a rewrite needs to know of a spring's text.
#[derive(Clone, Debug, Default)]
pub struct Form {
    pub slots: Vec<Slot>,
    pub insertion: Option<Insertion>,
    /// Swift's arguments have an order: mass and pace go here, before the others.
    pub front_insertion: Option<Insertion>,
    /// Where the spring's branch starts, if it is in a conditional.
    pub branch: Option<usize>,
}

/// Walks a site to work out its [`Form`].
pub struct FormBuilder<'e, 't, 'a> {
    evaluator: &'e Evaluator<'t, 'a>,
    /// The file before preprocessing. Its offsets are the same as in what was parsed.
    text: &'e str,
    tokens: &'e [Token<'a>],
    dialect: &'static Dialect,
    pub form: Form,
    /// The configs that the spring takes whole from elsewhere, by name or by a spread.
    pub inherited: Vec<&'t Expr<'a>>,
}

/// An insertion of `key: value` entries.
fn labelled(prefix: &str, suffix: &str, span: Range<usize>) -> Insertion {
    let (prefix, suffix) = (prefix.to_owned(), suffix.to_owned());
    Insertion {
        span,
        prefix,
        suffix,
        entry: format!("{KEY}: {VALUE}"),
        separator: ", ".to_owned(),
        ..Insertion::default()
    }
}

fn after(at: usize, entry: String) -> Insertion {
    Insertion { span: at..at, entry, ..Insertion::default() }
}

impl<'e, 't, 'a> FormBuilder<'e, 't, 'a> {
    pub fn of(
        site: &Site<'t, 'a>,
        dialect: &'static Dialect,
        evaluator: &'e Evaluator<'t, 'a>,
        text: &'e str,
        tokens: &'e [Token<'a>],
    ) -> Self {
        let mut builder = Self { evaluator, text, tokens, dialect, form: Form::default(), inherited: Vec::new() };
        match (&site.shape, site.expr.group()) {
            (Shape::Record, Some(group)) => {
                let call = site.calls.iter().find(|(owner, _)| *owner == dialect).or(site.calls.first());
                builder.record(site.expr, group, call.map(|(_, call)| *call));
            }
            (Shape::Value, _) => builder.config(site.expr),
            (Shape::Builder, _) => builder.builder(site.expr),
            (Shape::Setters(settings), _) => builder.settings(site.expr, settings),
            (Shape::Defaults, _) => builder.hook(site.expr),
            _ => {}
        }
        builder
    }

    fn language(&self) -> Language {
        self.dialect.ecosystem.language
    }

    /// The branch of a conditional that the evaluator's `branch_choices` select.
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
            _ => self.inherited.push(expr),
        }
        let (code, span) = (&self.text[expr.span.clone()], expr.span.clone());
        let is_library_constant = matches!(expr.kind, Kind::Path(_))
            && self.evaluator.follow(expr, &[]).is_some_and(|it| it.span == span && it.file.is_none());
        let is_shorthand =
            matches!(&expr.kind, Kind::Path(name) if name == "config" && self.evaluator.is_shorthand(name, expr));
        let open = if is_shorthand { "config: { " } else { "{ " };
        self.form.front_insertion = None;
        self.form.insertion = match (self.language(), self.evaluator.value(expr)) {
            (Language::Swift, _) if is_library_constant => Some(labelled("(", ")", span.end..span.end)),
            (Language::JavaScript, _) if code == "undefined" => Some(labelled(open, " }", span)),
            (Language::JavaScript, Some(serde_json::Value::Object(keys))) if is_library_constant => {
                Some(Insertion { restated: keys.into_iter().collect(), ..labelled(open, " }", span) })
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
        self.form.insertion = match (self.language(), &expr.kind, positional.next()) {
            _ if !group.is_closed => None,
            (Language::JavaScript, Kind::Call(..), Some(&Call::CONFIG)) => {
                self.appended(expr, group).map(|it| wrapped(it, ""))
            }
            (Language::JavaScript, Kind::Call(..), Some(&"bounce")) => {
                self.appended(expr, group).map(|insertion| Insertion { entry: VALUE.to_owned(), ..insertion })
            }
            (Language::JavaScript, Kind::Call(..), _) => None,
            (Language::Swift, Kind::Call(..), _) => self.in_order(expr, group),
            _ if keeps_config_apart => self.appended(expr, group).map(|insertion| wrapped(insertion, "config: ")),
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
            _ => self.inherited.push(value),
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
    fn statement_after(&self, value: &Expr<'a>) -> Option<Insertion> {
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
    fn appended(&self, expr: &Expr<'a>, group: &Group<'a>) -> Option<Insertion> {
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
            return Some(Insertion { entry, ..labelled(space, space, last..last) });
        };
        let has_comma = punct(self.tokens, closer - 1) == ",";
        let line_end = self.line_end(last);
        let is_stacked = self.line_start(final_entry.value.span.start) > expr.span.start
            && line_end < close
            && !self.text[last..line_end].contains("/*");
        let gap = if is_stacked { self.new_line(final_entry.value.span.start) } else { " ".to_owned() };
        let at = if is_stacked { line_end } else { last };
        Some(Insertion {
            span: at..at,
            prefix: if has_comma || at > last { gap.clone() } else { format!(",{gap}") },
            entry,
            separator: format!(",{gap}"),
            suffix: if has_comma { "," } else { "" }.to_owned(),
            comma_at: (!has_comma && at > last).then_some(last),
            restated: Vec::new(),
        })
    }

    /// Swift's arguments go mass, pace (stiffness, response or duration), damping, and then the rest.
    fn in_order(&mut self, expr: &Expr<'a>, group: &Group<'a>) -> Option<Insertion> {
        let Some(first) = group.entries.first() else { return self.appended(expr, group) };
        let label = self.text[..first.value.span.start].rfind(first.role.name()?)?;
        let is_stacked = self.line_start(label) > expr.span.start;
        let separator = if is_stacked { format!(",{}", self.new_line(label)) } else { ", ".to_owned() };
        let front_insertion = Insertion { separator: separator.clone(), ..labelled("", &separator, label..label) };
        let Some(pace) = group.entries.iter().position(|entry| entry.role.name().is_some_and(is_pace_key)) else {
            return Some(front_insertion);
        };
        self.form.front_insertion = Some(front_insertion.clone());
        let Some(next) = group.entries.get(pace + 1) else { return self.appended(expr, group) };
        let label = self.text[..next.value.span.start].rfind(next.role.name()?)?;
        Some(Insertion { span: label..label, ..front_insertion })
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
            if is_start || (self.form.insertion.is_some() && self.dialect.keys.contains(&key)) {
                self.form.insertion = Some(after(link.span.end, format!(".{KEY}({VALUE})")));
            }
        }
    }

    fn settings(&mut self, expr: &'t Expr<'a>, settings: &SetterGroup<'t, 'a>) {
        for (key, value) in &settings.values {
            self.slot(key, value, false);
        }
        let setter = |at: usize| after(at, format!(".set{CAPITALISED_KEY}({VALUE})"));
        self.form.insertion = match settings.values.last() {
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
            self.form.insertion = self.appended(expr, arguments).map(|it| wrapped(wrapped(it, ""), "config: "));
            return;
        }
        if let Kind::Operation(parts, operators) = &props.kind
            && operators[..] == ["=>"]
            && self.text[..parts[1].span.start].trim_end().ends_with('(')
        {
            props = &parts[1];
        }
        let Kind::Object(group) = &props.kind else { return self.inherited.push(props) };
        let is_config = |value: &Expr<'_>| self.evaluator.text_of(value) == "config";
        self.inherited.extend(group.entries.iter().filter(|it| it.role == Role::Spread).map(|it| &it.value));
        if !group.entries.iter().any(|entry| entry.role.name() == Some("config") || is_config(&entry.value)) {
            self.form.insertion = self.appended(props, group).map(|insertion| wrapped(insertion, "config: "));
        }
    }
}

/// The same insertion, with its entries in an object of their own after `label`.
fn wrapped(insertion: Insertion, label: &str) -> Insertion {
    let inner =
        labelled(&format!("{}{label}{{ ", insertion.prefix), &format!(" }}{}", insertion.suffix), insertion.span);
    Insertion { comma_at: insertion.comma_at, ..inner }
}
