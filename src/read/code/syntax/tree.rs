//! The tree that all code is read as, whatever its language. It holds values, and no types.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::PathBuf;

use super::language::Syntax;

pub type Id = usize;

/// Whatever lies further out than this is not looked at, so that a chain of a million operators costs no more.
const MAX_ANCESTORS: usize = 256;

/// Each with its word, if it has one, and its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its value, as Rust writes it.
    Number,
    /// Its contents.
    Text,
    /// Texts, with expressions between them.
    Template,
    /// A use of a name.
    Name,
    /// The member's name; its owner, unless Swift leaves that out.
    Member,
    /// Owner and index.
    Index,
    /// Callee, `Arguments` and any trailing closures.
    Call,
    /// Expressions, and a `Field` for each labelled one.
    Arguments,
    /// `Field`s and `Spread`s.
    Object,
    /// Also a message in Objective-C.
    List,
    /// Its key, which is empty if it is computed; that key's expression, if so, and its value.
    Field,
    Spread,
    /// The operator; the operand.
    Unary,
    /// The operator; the operands.
    Binary,
    /// An expression or a statement: the condition and one or two branches.
    Conditional,
    /// The operator; the target and any value.
    Assign,
    /// `Parameters` and a body.
    Function,
    /// Patterns, each in a `Field` if it has a label of its own.
    Parameters,
    /// `{ a, b }` where names are declared.
    ObjectPattern,
    ListPattern,
    /// The declaration of a name.
    Binding,
    /// A pattern and its default value.
    Default,
    /// A pattern and any value. Functions, classes, their members and imported names are declared by one too.
    Variable,
    /// Members.
    Class,
    /// Statements.
    Block,
    Return,
    /// The module's specifier.
    Import,
    /// The name that it is exported under, or `*`; the value.
    Export,
    /// Its tag; the tag as an expression, an `Object` of props, and its children.
    Element,
    /// Anything else, with the parts that could be made out.
    Other,
}

#[derive(Debug)]
pub(super) struct Data {
    pub kind: Kind,
    pub span: Range<usize>,
    /// In `Tree::words`.
    pub word: Range<usize>,
    /// A node comes straight after all that is inside it. This is where those begin.
    pub first: Id,
    pub parent: Option<Id>,
    /// In `Tree::children`.
    pub children: Range<usize>,
    /// For a `Name`, its `Binding`.
    pub binding: Option<Id>,
    /// For brackets and elements, that they are never closed. For a `Binding`, that its scope declares it again.
    pub is_unsure: bool,
}

#[derive(Debug)]
pub struct Tree {
    /// Empty for a paste.
    pub file: PathBuf,
    pub text: String,
    pub syntax: Syntax,
    /// Whether it was pasted, and is no whole file.
    pub is_fragment: bool,
    /// How many faults the parser went past.
    pub fault_count: usize,
    /// The offset of a syntax error that oxc could not get past, and its message. The tree is then the loose parser's.
    pub error: Option<(usize, String)>,
    pub(super) nodes: Vec<Data>,
    pub(super) children: Vec<Id>,
    pub(super) words: String,
    /// By the last name of their target, and by that of its owner.
    pub(super) assignments: HashMap<String, Vec<Id>>,
    /// By name.
    pub(super) bindings: HashMap<String, Vec<Id>>,
    pub(super) line_starts: Vec<usize>,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        self.node(self.nodes.len() - 1)
    }

    pub fn is_paste(&self) -> bool {
        self.file.as_os_str().is_empty()
    }

    pub(super) fn node(&self, id: Id) -> Node<'_> {
        Node { tree: self, id }
    }

    /// Every node, each after those inside it.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        self.root().descendants()
    }

    pub fn all(&self, kind: Kind) -> impl Iterator<Item = Node<'_>> {
        self.nodes().filter(move |node| node.kind() == kind)
    }

    /// The `Assign`s to a variable or member of this name or to a member of that, and the calls that change it as a list.
    pub fn assignments(&self, name: &str) -> impl Iterator<Item = Node<'_>> + use<'_> {
        self.assignments.get(name).into_iter().flatten().map(|id| self.node(*id))
    }

    /// The declarations of a name by a `Variable` at the top of the file or of a class.
    pub fn bindings(&self, name: &str) -> impl Iterator<Item = Node<'_>> + use<'_> {
        self.bindings.get(name).into_iter().flatten().map(|id| self.node(*id))
    }

    /// From 1.
    pub fn line_of(&self, at: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= at)
    }

    /// What is before an offset on its line.
    pub fn line_before(&self, at: usize) -> &str {
        &self.text[self.line_starts[self.line_of(at) - 1]..at]
    }
}

#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub tree: &'t Tree,
    pub(super) id: Id,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tree, other.tree) && self.id == other.id
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (std::ptr::from_ref(self.tree), self.id).hash(state);
    }
}

impl<'t> Node<'t> {
    fn data(self) -> &'t Data {
        &self.tree.nodes[self.id]
    }

    pub fn kind(self) -> Kind {
        self.data().kind
    }

    pub fn word(self) -> &'t str {
        &self.tree.words[self.data().word.clone()]
    }

    pub fn is(self, kind: Kind, word: &str) -> bool {
        self.kind() == kind && self.word() == word
    }

    pub fn span(self) -> Range<usize> {
        self.data().span.clone()
    }

    pub fn start(self) -> usize {
        self.data().span.start
    }

    pub fn end(self) -> usize {
        self.data().span.end
    }

    pub fn code(self) -> &'t str {
        self.tree.text.get(self.span()).unwrap_or_default()
    }

    pub fn line(self) -> usize {
        self.tree.line_of(self.start())
    }

    /// Whether the text ends before its closing bracket or tag.
    pub fn is_cut_off(self) -> bool {
        self.data().is_unsure
    }

    pub fn is_redeclared(self) -> bool {
        self.data().is_unsure
    }

    pub fn binding(self) -> Option<Self> {
        Some(self.tree.node(self.data().binding?))
    }

    pub fn parent(self) -> Option<Self> {
        Some(self.tree.node(self.data().parent?))
    }

    pub fn parent_of_kind(self, kind: Kind) -> Option<Self> {
        self.parent().filter(|parent| parent.kind() == kind)
    }

    /// From its parent outwards.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent()).take(MAX_ANCESTORS)
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        self.tree.children[self.data().children.clone()].iter().map(move |id| self.tree.node(*id))
    }

    pub fn child(self, index: usize) -> Option<Self> {
        self.tree.children[self.data().children.clone()].get(index).map(|id| self.tree.node(*id))
    }

    /// Its index among its parent's children.
    pub fn position(self) -> usize {
        let siblings = self.parent().map_or(&[][..], |parent| &self.tree.children[parent.data().children.clone()]);
        siblings.partition_point(|id| *id < self.id)
    }

    /// All that is inside it, and last itself.
    #[expect(clippy::range_plus_one, reason = "an inclusive range has no exact length")]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (self.data().first..self.id + 1).map(move |id| self.tree.node(id))
    }

    /// Whether `other` is this node, or is inside it.
    pub fn holds(self, other: Self) -> bool {
        self.is_in_file_of(other) && (self.data().first..=self.id).contains(&other.id)
    }

    pub fn is_in_file_of(self, other: Self) -> bool {
        std::ptr::eq(self.tree, other.tree)
    }

    /// The name that a field, a variable or an assignment gives a value.
    pub fn key(self) -> Option<&'t str> {
        match self.kind() {
            Kind::Field => Some(self.word()),
            Kind::Variable | Kind::Assign | Kind::Default => self
                .child(0)
                .filter(|it| matches!(it.kind(), Kind::Binding | Kind::Name | Kind::Member))
                .map(Self::word),
            _ => None,
        }
    }

    /// The value that it gives a name, spreads, returns or exports.
    pub fn value(self) -> Option<Self> {
        match self.kind() {
            Kind::Field | Kind::Spread | Kind::Return | Kind::Export => self.children().next_back(),
            Kind::Variable | Kind::Assign | Kind::Default => self.child(1),
            _ => None,
        }
    }

    /// The value of the last `Field` among its children that has this key.
    pub fn field(self, key: &str) -> Option<Self> {
        self.children().rfind(|child| child.is(Kind::Field, key))?.value()
    }

    /// The arguments of a call, without its trailing closures.
    pub fn arguments(self) -> Vec<Self> {
        let arguments = self.child(1).filter(|it| it.kind() == Kind::Arguments);
        arguments.map_or_else(Vec::new, |it| it.children().collect())
    }

    /// The call or element whose callee it is.
    pub fn called_by(self) -> Option<Self> {
        self.parent().filter(|it| matches!(it.kind(), Kind::Call | Kind::Element) && it.child(0) == Some(self))
    }

    /// The last name of a call's callee.
    pub fn callee_name(self) -> &'t str {
        let callee = self.child(0).filter(|_| self.kind() == Kind::Call);
        callee.filter(|it| matches!(it.kind(), Kind::Name | Kind::Member)).map_or("", Self::word)
    }

    /// Where the dot before a member's name is.
    pub fn dot(self) -> usize {
        self.start() + self.code().rfind('.').unwrap_or(0)
    }

    /// A name and its members, with dots. It starts with a dot if its owner is left out, or is no name.
    pub fn path(self) -> String {
        let owners = std::iter::successors(Some(self), |it| it.child(0).filter(|_| it.kind() == Kind::Member));
        let mut path = String::new();
        for node in owners.take(MAX_ANCESTORS) {
            match node.kind() {
                Kind::Member => path.insert_str(0, &format!(".{}", node.word())),
                Kind::Name => path.insert_str(0, node.word()),
                _ => {}
            }
        }
        path
    }

    /// The `Name` that a chain of members, indices and calls starts from.
    pub fn root_name(self) -> Option<Self> {
        let is_link = |it: &Self| matches!(it.kind(), Kind::Member | Kind::Index | Kind::Call);
        let links = std::iter::successors(Some(self), |it| it.child(0).filter(|_| is_link(it)));
        links.take(MAX_ANCESTORS).find(|it| it.kind() == Kind::Name)
    }

    /// For a variable or a parameter, whether a word before its value, where the type stands, passes `test`.
    pub fn has_type(self, test: impl Fn(&str) -> bool) -> bool {
        let Some((name, value)) = self.key().zip(self.value()) else { return false };
        // A function's type is that of its result.
        let header = match (value.kind(), value.child(0), value.child(1)) {
            (Kind::Function, Some(parameters), Some(body)) => parameters.end()..body.start(),
            _ => self.start()..value.start(),
        };
        let words = self.tree.text.get(header).unwrap_or_default().split(|c: char| !c.is_alphanumeric());
        words.filter(|word| *word != name).any(test)
    }
}
