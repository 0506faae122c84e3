//! Where a key that a spring lacks would go, laid out as the code around it is.

use std::ops::Range;

use super::home::holder;
use super::site::{Shape, Site};
use crate::read::code::evaluate::{Evaluator, Value};
use crate::read::code::syntax::{Kind, Lexeme, Lexer, Node, Syntax, Tree};
use crate::runtime::retune::{is_pace_key, is_shaping_key};
use crate::runtime::{Call, Dialect, Language};

/// Stand for a key and its value in [`Insertion::entry`].
pub const KEY: &str = "\u{1}";
pub const CAPITALISED_KEY: &str = "\u{2}";
pub const VALUE: &str = "\u{3}";

/// `span` becomes `prefix`, the entries with `separator` between them, and `suffix`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Insertion {
    pub span: Range<usize>,
    pub prefix: String,
    /// A template for one entry, with [`KEY`] and [`VALUE`] in it.
    pub entry: String,
    pub separator: String,
    pub suffix: String,
    /// Where the entry before needs a comma, if a comment stands between.
    pub comma_at: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Insertions {
    pub back: Option<Insertion>,
    /// Swift's arguments have an order: mass and pace go here, before the others.
    pub front: Option<Insertion>,
}

/// An insertion of `key: value` entries.
fn labelled(prefix: &str, suffix: &str, span: Range<usize>) -> Insertion {
    let (prefix, suffix) = (prefix.to_owned(), suffix.to_owned());
    Insertion { span, prefix, suffix, entry: format!("{KEY}: {VALUE}"), separator: ", ".to_owned(), comma_at: None }
}

fn after(at: usize, entry: String) -> Insertion {
    Insertion { span: at..at, entry, ..Insertion::default() }
}

fn starts_line(tree: &Tree, at: usize) -> bool {
    tree.line_before(at).trim().is_empty()
}

fn line_end(tree: &Tree, at: usize) -> usize {
    tree.text[at..].find(['\n', '\r']).map_or(tree.text.len(), |end| at + end)
}

/// The line ending and the indent that lead to the line of `at`.
fn new_line(tree: &Tree, at: usize) -> String {
    let (before, line) = tree.text.split_at(at - tree.line_before(at).len());
    let ending = ["\r\n", "\r"].into_iter().find(|ending| before.ends_with(ending)).unwrap_or("\n");
    format!("{ending}{}", &line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
}

/// What parts an entry from the one before, going by `entry`.
fn gap(entry: Node<'_>) -> String {
    if starts_line(entry.tree, entry.start()) { new_line(entry.tree, entry.start()) } else { " ".to_owned() }
}

/// The space that most of a file's one-line objects and imports have inside their braces.
fn padding(tree: &Tree) -> &'static str {
    let objects = tree.nodes().filter(|it| matches!(it.kind(), Kind::Object | Kind::ObjectPattern)).map(Node::code);
    let imports = tree.text.match_indices("import {").map(|(at, _)| &tree.text[at + "import ".len()..]);
    let firsts = objects.chain(imports).filter_map(|code| code.strip_prefix('{')?.chars().next());
    let (padded, tight): (Vec<char>, Vec<char>) =
        firsts.filter(|c| !matches!(c, '\n' | '\r' | '}')).partition(|c| *c == ' ');
    if tight.len() > padded.len() { "" } else { " " }
}

/// The same insertion, with its entries in an object of their own between `before` and `after`.
fn wrapped(insertion: Insertion, tree: &Tree, before: &str, after: &str) -> Insertion {
    let pad = padding(tree);
    let (prefix, suffix) =
        (format!("{}{before}{{{pad}", insertion.prefix), format!("{pad}}}{after}{}", insertion.suffix));
    Insertion { comma_at: insertion.comma_at, ..labelled(&prefix, &suffix, insertion.span) }
}

/// Before an entry of an object or a call.
fn before(entry: Node<'_>) -> Insertion {
    let separator = format!(",{}", gap(entry));
    Insertion { separator: separator.clone(), ..labelled("", &separator, entry.start()..entry.start()) }
}

/// After the last entry between a pair of brackets, laid out as that one is.
fn appended(group: Node<'_>) -> Option<Insertion> {
    let (tree, close) = (group.tree, group.end().checked_sub(1)?);
    if group.is_cut_off() || !group.code().ends_with(['}', ')']) {
        return None;
    }
    let keys = group.children().filter(|it| it.kind() == Kind::Field);
    let quote =
        keys.map(|it| ["\"", "'"].into_iter().find(|quote| it.code().starts_with(quote)).unwrap_or_default()).min();
    let entry = match (tree.syntax, quote.unwrap_or_default()) {
        (Syntax::Kotlin, _) => format!("{KEY} = {VALUE}"),
        (Syntax::Json, _) => format!("\"{KEY}\": {VALUE}"),
        (_, quote) => format!("{quote}{KEY}{quote}: {VALUE}"),
    };
    let Some(last_entry) = group.children().next_back() else {
        let pad = if group.code() == "{}" { padding(tree) } else { "" };
        return Some(Insertion { entry, ..labelled(pad, pad, group.start() + 1..group.start() + 1) });
    };
    // Brackets, a cast or a comma may follow it.
    let last_token = Lexer::new(&tree.text[..close], last_entry.end(), tree.syntax, false).last();
    let has_comma = last_token.as_ref().is_some_and(|it| it.lexeme == Lexeme::Punct(","));
    let last = last_token.map_or(last_entry.end(), |it| it.span.end);
    let line_end = line_end(tree, last);
    let is_stacked = last_entry.line() > group.line() && line_end < close && !tree.text[last..line_end].contains("/*");
    let gap = if is_stacked { new_line(tree, last_entry.start()) } else { " ".to_owned() };
    let at = if is_stacked { line_end } else { last };
    Some(Insertion {
        span: at..at,
        prefix: if has_comma || at > last { gap.clone() } else { format!(",{gap}") },
        entry,
        separator: format!(",{gap}"),
        suffix: if has_comma { "," } else { "" }.to_owned(),
        comma_at: (!has_comma && at > last).then_some(last),
    })
}

/// A `config` among a hook's props or arguments, or among an element's attributes.
fn first_config(props: Node<'_>) -> Option<Insertion> {
    let tree = props.tree;
    if props.kind() == Kind::Arguments {
        return Some(wrapped(wrapped(appended(props)?, tree, "", ""), tree, "config: ", ""));
    } else if props.parent_of_kind(Kind::Element).is_none() {
        // A caller's config has to win still.
        let spread = props.children().find(|it| it.kind() == Kind::Spread);
        return Some(wrapped(spread.map_or_else(|| appended(props), |it| Some(before(it)))?, tree, "config: ", ""));
    }
    let own = props.children().take_while(|it| it.kind() != Kind::Spread).last();
    let (at, gap) = own.map_or((props.start(), " ".to_owned()), |last| (last.end(), gap(last)));
    Some(wrapped(labelled(&gap, "", at..at), tree, "config={", "}"))
}

/// Another method after `link`, on a line of its own if the chain's are.
fn method_after(link: Node<'_>, chain: Node<'_>, call: &str) -> Insertion {
    let methods =
        std::iter::successors(Some(chain), |it| it.child(0).filter(|_| matches!(it.kind(), Kind::Call | Kind::Member)));
    let mut dots = methods.filter(|it| it.kind() == Kind::Member).map(Node::dot);
    let stacked = dots.find(|dot| starts_line(link.tree, *dot));
    // A comment stays with its line.
    let end = line_end(link.tree, link.end());
    let has_comment = stacked.is_some() && link.tree.text[link.end()..end].trim_start().starts_with("//");
    let line = stacked.map(|dot| new_line(link.tree, dot)).unwrap_or_default();
    after(if has_comment { end } else { link.end() }, format!("{line}.{call}({VALUE})"))
}

/// Another statement like `statement`, which sets one key.
fn statement_after(statement: Node<'_>) -> Option<Insertion> {
    let (tree, target) = (statement.tree, statement.child(0)?);
    if statement.kind() == Kind::Call {
        return Some(method_after(statement, statement, &format!("set{CAPITALISED_KEY}")));
    }
    let owner = target.code().strip_suffix(target.word()).filter(|_| statement.kind() == Kind::Assign)?;
    let end = line_end(tree, statement.end());
    let rest = &tree.text[statement.end()..end];
    if starts_line(tree, statement.start()) && !rest.contains('}') && !rest.contains("/*") {
        let semicolon = if rest.starts_with(';') { ";" } else { "" };
        Some(after(end, format!("{}{owner}{KEY} = {VALUE}{semicolon}", new_line(tree, statement.start()))))
    } else {
        Some(after(statement.end(), format!("; {owner}{KEY} = {VALUE}")))
    }
}

impl Insertions {
    pub fn of<'t>(site: &Site<'t>, home: Node<'t>, dialect: &Dialect, evaluator: &Evaluator<'t>) -> Self {
        // Where a caller's numbers are only copied into the config, a key that is added does not get there.
        let is_merged = site.config.fields.iter().any(|field| holder(field) == Some(home));
        let back = match site.shape {
            _ if !(is_merged || site.taker.holds(home)) => None,
            Shape::Missing(props) => props.filter(|it| site.taker.holds(*it)).and_then(first_config),
            Shape::Text(_) => None,
            Shape::Chain(link) => Some(method_after(link, site.taker, KEY)),
            Shape::Statements(last) => last.and_then(statement_after),
            Shape::Keys if home.kind() == Kind::Call && dialect.ecosystem.language == Language::Swift => {
                return home.child(1).map(Self::in_order).unwrap_or_default();
            }
            Shape::Keys => Self::among_keys(site, home, dialect, evaluator),
        };
        Self { back, front: None }
    }

    fn among_keys<'t>(
        site: &Site<'t>,
        home: Node<'t>,
        dialect: &Dialect,
        evaluator: &Evaluator<'t>,
    ) -> Option<Insertion> {
        let tree = home.tree;
        let is_constant = site.config.fields.iter().any(|field| field.entry == Some(home));
        let is_shorthand = home.parent_of_kind(Kind::Field).is_some_and(|field| field.span() == home.span());
        let label = if is_shorthand { format!("{}: ", home.word()) } else { String::new() };
        match (home.kind(), tree.syntax.is_native()) {
            (Kind::Object, false) if home.parent_of_kind(Kind::Element).is_none() => {
                // What a caller spreads in has to win still.
                let shapes = |spread: Node<'t>| {
                    let Ok(Value::Object(keys)) = evaluator.value(&spread.value().unwrap_or(spread).into()) else {
                        return false;
                    };
                    keys.fields.iter().any(|field| is_shaping_key(&field.key))
                };
                let open = home
                    .children()
                    .rev()
                    .take_while(|it| if it.kind() == Kind::Spread { !shapes(*it) } else { !is_shaping_key(it.word()) });
                open.filter(|it| it.kind() == Kind::Spread).last().map_or_else(|| appended(home), |it| Some(before(it)))
            }
            (Kind::Call, true) => appended(home.child(1)?),
            (Kind::Call, false) if home == site.taker => {
                let name = evaluator.text(&site.config.field(Call::KEY)?.value)?;
                let call = dialect.calls.iter().find(|call| call.name == &*name)?;
                let insertion = appended(home.child(1)?)?;
                match *call.positional.get(home.arguments().len())? {
                    Call::CONFIG => Some(wrapped(insertion, tree, "", "")),
                    "bounce" => Some(Insertion { entry: VALUE.to_owned(), ..insertion }),
                    _ => None,
                }
            }
            (Kind::Name, false) if home.word() == "undefined" => {
                Some(wrapped(labelled("", "", home.span()), tree, "", ""))
            }
            (Kind::Name | Kind::Member, false) if is_constant => {
                let mut insertion = wrapped(labelled("", "", home.span()), tree, &label, "");
                insertion.prefix = format!("{}...{}, ", insertion.prefix, home.code());
                Some(insertion)
            }
            (Kind::Name | Kind::Member, false) => {
                let mut insertion = wrapped(labelled("", "", home.span()), tree, &label, "");
                insertion.suffix = format!(", ...{}{}", home.code(), insertion.suffix);
                Some(insertion)
            }
            (Kind::Member, true) if is_constant => Some(labelled("(", ")", home.end()..home.end())),
            _ => None,
        }
    }

    /// Swift's arguments go mass, pace (stiffness, response or duration), damping, and then the rest.
    fn in_order(arguments: Node<'_>) -> Self {
        let entries: Vec<_> = arguments.children().collect();
        let back = match entries.iter().position(|entry| entry.key().is_some_and(is_pace_key)) {
            Some(pace) => entries.get(pace + 1).map_or_else(|| appended(arguments), |next| Some(before(*next))),
            None => entries.first().map_or_else(|| appended(arguments), |first| first.key().map(|_| before(*first))),
        };
        let has_pace = entries.iter().any(|entry| entry.key().is_some_and(is_pace_key));
        Self { back, front: entries.first().filter(|_| has_pace).map(|first| before(*first)) }
    }

    pub fn for_key(&self, key: &str) -> Option<&Insertion> {
        self.front.as_ref().filter(|_| key == "mass" || is_pace_key(key)).or(self.back.as_ref())
    }
}
