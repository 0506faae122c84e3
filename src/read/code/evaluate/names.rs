//! What a name stands for: a variable, a parameter, an import, or something declared in another file.

use std::f64::consts::PI;
use std::rc::Rc;

use super::evaluator::{Evaluator, Purpose};
use super::value::{External, Frames, Object, Thunk, Unknown, Value};
use crate::read::code::project::Search;
use crate::read::code::syntax::{Kind, Node, Syntax, Tree};
use crate::runtime::{Dialect, Language};

/// Swift leaves out the type that is expected. These are the ones that a spring's code expects.
const IMPLIED_TYPES: [&str; 5] = ["Animation", "Spring", "Double", "CGFloat", "TimeInterval"];
/// A name that is declared in more files than this could be anything.
const MAX_DECLARING_FILES: usize = 64;

/// The names of the types around a declaration, innermost first. `None` if it is inside a function.
fn owners(binding: Node<'_>) -> Option<Vec<&str>> {
    let (mut owners, mut variable) = (Vec::new(), binding.parent_of_kind(Kind::Variable)?);
    while let Some(class) = variable.parent_of_kind(Kind::Class) {
        variable = class.parent()?;
        owners.push(variable.key()?);
    }
    (variable.parent()?.parent().is_none()).then_some(owners)
}

/// How a Kotlin or Java file sees a name of another's package. Where two packages have it, the last of these wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Visibility {
    Hidden,
    WildcardImport,
    SamePackage,
    Import,
}

fn visibility(declaring: &Tree, name: &str, from: &Tree) -> Visibility {
    fn package(tree: &Tree) -> &str {
        let line = tree.text.lines().find_map(|line| line.strip_prefix("package "));
        line.unwrap_or_default().trim().trim_end_matches(';')
    }
    let declared_in = package(declaring);
    let imports = |member: &str| {
        let path = format!("{declared_in}.{member}");
        from.all(Kind::Import).any(|it| it.word() == path)
    };
    if imports(name) {
        Visibility::Import
    } else if declared_in == package(from) {
        Visibility::SamePackage
    } else if imports("*") {
        Visibility::WildcardImport
    } else {
        Visibility::Hidden
    }
}

impl<'t> Evaluator<'t> {
    pub(super) fn named(&self, name: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let Some(binding) = name.binding() else { return self.undeclared(name, frames) };
        let member = binding.parent().and_then(Node::value).filter(|it| it.kind() == Kind::Member);
        match member.and_then(|it| Some((it.child(0)?, it.word()))) {
            // A library's constant counts as written where it is used, and not where it is imported.
            Some((import, member)) if import.kind() == Kind::Import && Dialect::of_package(import.word()).is_some() => {
                self.member(&self.module(import), member, name)
            }
            _ => Ok(frames.of(binding)),
        }
    }

    pub(super) fn declared(&self, binding: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let is_member = binding.parent().is_some_and(|it| it.parent_of_kind(Kind::Class).is_some());
        let is_object = binding.parent().and_then(Node::value).is_some_and(|it| it.kind() == Kind::Object);
        let changes = self.changes(binding.tree, binding.word(), |target| {
            let is_its_member = is_object && target.child(0).and_then(Node::binding) == Some(binding);
            let is_it = target.binding() == Some(binding) || (is_member && target.is(Kind::Member, binding.word()));
            is_it || is_its_member
        })?;
        // SwiftUI's `$name` lets a control change it.
        let is_bound = binding.tree.syntax == Syntax::Swift
            && is_member
            && binding.tree.text.contains(&format!("${}", binding.word()));
        let is_empty = binding.parent_of_kind(Kind::Variable).is_some_and(|it| it.value().is_none());
        match changes[..] {
            _ if binding.is_redeclared() || is_bound => Err(Unknown::Opaque),
            [] => self.given(binding, frames),
            [only] if is_empty && only.is(Kind::Assign, "=") => Ok(frames.of(only.value())),
            _ => Err(Unknown::Opaque),
        }
    }

    /// The statements that change something of this name. `this.draw = this.draw.bind(this)` changes nothing.
    pub(super) fn changes(
        &self,
        tree: &'t Tree,
        name: &str,
        is_meant: impl Fn(Node<'t>) -> bool,
    ) -> Result<Vec<Node<'t>>, Unknown<'t>> {
        let mut changes = Vec::new();
        for change in tree.assignments(name) {
            self.spend(1)?;
            if change.child(0).is_some_and(&is_meant) && change.value().is_none_or(|it| it.callee_name() != "bind") {
                changes.push(change);
            }
        }
        Ok(changes)
    }

    /// The value that a name, or a pattern of names, is given.
    fn given(&self, pattern: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let parent = pattern.parent().ok_or(Unknown::Opaque)?;
        let whole = |pattern: Node<'t>| self.value(&self.given(pattern, frames)?);
        self.nested(|| match (parent.kind(), parent.parent()) {
            (Kind::Variable, _) => match self.svelte_prop(pattern, frames) {
                Some(prop) => self.or_default(prop, pattern, frames.of(parent.value())),
                None => Ok(frames.of(parent.value())),
            },
            (Kind::Default, _) => self.or_default(self.given(parent, frames), pattern, frames.of(parent.value())),
            (Kind::Parameters, Some(function)) => self.argument(function, pattern, frames),
            (Kind::Field, Some(outer)) if outer.kind() == Kind::Parameters => self.given(parent, frames),
            (Kind::Field, Some(outer)) if !parent.word().is_empty() => {
                self.member(&whole(outer)?, parent.word(), pattern)
            }
            (Kind::ListPattern, _) => match self.first_state(pattern, frames) {
                Some(state) => Ok(state),
                None => self.member(&whole(parent)?, &pattern.position().to_string(), pattern),
            },
            (Kind::Spread, Some(outer)) if outer.kind() == Kind::ObjectPattern => {
                let Value::Object(object) = whole(outer)? else { return Err(Unknown::Opaque) };
                let mut rest = Object::clone(&object);
                // They stay in their places, since an unknown spread is known by its place among them.
                for field in
                    rest.fields.iter_mut().filter(|it| outer.children().any(|taken| taken.is(Kind::Field, &it.key)))
                {
                    field.key = "".into();
                }
                Ok(Value::Object(Rc::new(rest)).into())
            }
            _ => Err(Unknown::Opaque),
        })
    }

    pub(super) fn or_default(
        &self,
        given: Result<Thunk<'t>, Unknown<'t>>,
        name: Node<'t>,
        default: Thunk<'t>,
    ) -> Result<Thunk<'t>, Unknown<'t>> {
        match given.clone().and_then(|given| self.value(&given)) {
            Ok(Value::Undefined) => Ok(default),
            Ok(Value::External(external)) if !external.package.is_empty() && external.made_by.is_none() => given,
            Err(open @ Unknown::Open(_)) => Err(open),
            // A spring's default is listed where it is written, and each caller's where that is.
            Err(Unknown::Absent) if self.phone().is_none() => Ok(default),
            Err(_) | Ok(Value::External(_)) => {
                if self.phone().is_none() || self.number(&default).is_ok() {
                    self.assumed.borrow_mut().push(name.code());
                }
                Ok(default)
            }
            Ok(_) => given,
        }
    }

    /// A name that its own file does not declare.
    pub(super) fn undeclared(&self, name: Node<'t>, frames: &Frames<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let (word, tree) = (name.word(), name.tree);
        let class = name.ancestors().find(|it| it.kind() == Kind::Class);
        let value = match word {
            "true" | "false" => Value::Bool(word == "true"),
            "null" | "nil" => Value::Null,
            "undefined" => Value::Undefined,
            "this" | "self" | "Self" => Value::Code(class.unwrap_or(tree.root()), frames.clone()),
            _ => {
                if let [only] = self.changes(tree, word, |it| it.is(Kind::Name, word) && it.binding().is_none())?[..] {
                    return Ok(frames.of(only.value().filter(|_| only.word() == "=")));
                }
                if let Some(prop) = self.template_prop(name, frames) {
                    return prop;
                }
                let owner = class.and_then(Node::parent).and_then(Node::key);
                let of_owner = owner.and_then(|owner| self.declaration(tree, word, &[owner]));
                if let Some(binding) = of_owner.or_else(|| self.declaration(tree, word, &[])) {
                    return Ok(frames.of(binding));
                }
                match self.purpose {
                    Purpose::Icon if word == "props" => Value::Object(Rc::default()),
                    Purpose::Icon if word.starts_with(char::is_lowercase) => Value::Undefined,
                    _ => return Ok(self.external(External { package: "", path: word.to_owned(), made_by: None }, name)),
                }
            }
        };
        Ok(value.into())
    }

    /// Swift's `.name`, and `Owner.name` where the owner is declared elsewhere or extended there.
    pub(super) fn static_member(&self, member: Node<'t>) -> Option<Node<'t>> {
        if member.tree.syntax.language() == Some(Language::JavaScript) {
            return None;
        }
        let path = member.path();
        let mut owners: Vec<&str> = path.rsplit('.').skip(1).collect();
        if member.child(0).is_none() {
            return IMPLIED_TYPES.iter().find_map(|owner| self.declaration(member.tree, member.word(), &[owner]));
        } else if let ["self" | "Self"] = owners[..] {
            owners = vec![member.ancestors().find(|it| it.kind() == Kind::Class)?.parent()?.key()?];
        }
        let is_type = |owner: &&str| owner.starts_with(char::is_uppercase);
        if owners.iter().all(is_type) { self.declaration(member.tree, member.word(), &owners) } else { None }
    }

    /// The one declaration of a name within these types, innermost first, in a language that needs no imports.
    fn declaration(&self, from: &'t Tree, name: &str, within: &[&str]) -> Option<Node<'t>> {
        if !(from.syntax.is_native() || (from.syntax == Syntax::Unknown && !within.is_empty())) {
            return None;
        }
        let mut found = self.declarations(from, name);
        found.retain(|binding| {
            // An extension names only the innermost of the types that it is in.
            let agrees = |owners: Vec<&str>| {
                owners.is_empty() == within.is_empty() && owners.iter().zip(within).all(|(a, b)| a == b)
            };
            let is_private =
                !std::ptr::eq(binding.tree, from) && binding.tree.line_before(binding.start()).contains("private ");
            owners(*binding).is_some_and(agrees) && !is_private
        });
        if found.len() > 1 && from.syntax.language() == Some(Language::Kotlin) {
            let outermost = within.last().unwrap_or(&name);
            let best = found.iter().map(|it| visibility(it.tree, outermost, from)).max();
            found.retain(|it| Some(visibility(it.tree, outermost, from)) == best);
        }
        if let [only] = found[..] { Some(only) } else { None }
    }

    /// Every declaration of a name in this file, and in the project's others of its language.
    pub fn declarations(&self, from: &'t Tree, name: &str) -> Vec<Node<'t>> {
        if self.is_searching.get() {
            self.project.search(Search::Declaration(name.to_owned()));
        }
        let mut files = self.project.files_with(name, self.tree);
        files.retain(|file| !std::ptr::eq(*file, from) && file.syntax.language() == from.syntax.language());
        files.retain(|file| file.bindings(name).next().is_some());
        files.truncate(if files.len() > MAX_DECLARING_FILES { 0 } else { files.len() });
        for file in &files {
            self.note_consulted(file);
        }
        files.into_iter().chain([from]).flat_map(|file| file.bindings(name)).take(MAX_DECLARING_FILES).collect()
    }

    /// A library's constant, or else `external` itself. `code` is where it is named.
    pub(super) fn external(&self, external: External<'t>, code: Node<'t>) -> Thunk<'t> {
        let language = code.tree.syntax.language();
        let may_own = |dialect: &&Dialect| match external.package {
            "" => language.is_none_or(|language| language == dialect.ecosystem.language),
            package => dialect.has_package(package),
        };
        let mut owners = Dialect::all().filter(may_own).filter(|_| external.made_by.is_none());
        if let Some(constant) = owners.find_map(|dialect| (dialect.constant)(&external.path)) {
            return Self::of_json(&constant, code).into();
        }
        if external.name().eq_ignore_ascii_case("pi") {
            return Value::Number(PI).into();
        }
        let of_phone = self.phone().and_then(|phone| phone.value(&external, code));
        of_phone.map_or_else(|| Value::External(Rc::new(external)), |it| Self::of_json(&it, code)).into()
    }

    pub(super) fn module(&self, import: Node<'t>) -> Value<'t> {
        let package = import.word();
        let is_library = Dialect::of_package(package).is_some();
        match if is_library { None } else { self.project.module(import.tree, package) } {
            Some(tree) => Value::Module(tree),
            None => Value::External(Rc::new(External { package, path: String::new(), made_by: None })),
        }
    }

    /// What a file gives to others under a name.
    pub(super) fn export(&self, tree: &'t Tree, name: &str, code: Node<'t>) -> Result<Thunk<'t>, Unknown<'t>> {
        let exports = || tree.root().children().filter(|it| it.kind() == Kind::Export);
        if name == "default" && tree.syntax.is_component() {
            return Ok(Value::Code(tree.root(), Frames::default()).into());
        } else if let Some(export) = exports().rfind(|it| it.word() == name) {
            return Ok(export.into());
        } else if let [only] = self.changes(tree, name, |it| it.path().ends_with(&format!("exports.{name}")))?[..] {
            return Ok(Frames::default().of(only.value()));
        }
        let assigned = self.changes(tree, "exports", |it| it.path() == "module.exports")?.pop().and_then(Node::value);
        match assigned.or_else(|| exports().find(|_| tree.syntax == Syntax::Json)) {
            Some(whole) if name == "default" => return Ok(whole.into()),
            Some(whole) => return self.member(&self.value(&whole.into())?, name, code),
            None => {}
        }
        let modules = exports().filter(|it| it.word() == "*").filter_map(|it| self.value(&it.into()).ok());
        let (files, packages): (Vec<_>, Vec<_>) = modules.partition(|it| matches!(it, Value::Module(_)));
        let mut modules = files.iter().chain(&packages);
        modules.find_map(|module| self.nested(|| self.member(module, name, code)).ok()).ok_or(Unknown::Opaque)
    }
}
