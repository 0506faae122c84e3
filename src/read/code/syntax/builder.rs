//! Putting a tree together from the leaves up, as both parsers do.

use std::collections::HashMap;
use std::ops::Range;
use std::path::PathBuf;

use super::language::Syntax;
use super::tree::{Data, Id, Kind, Node, Tree};

/// How many nodes were waiting for a parent at some moment.
pub type Mark = usize;

pub struct Builder {
    pub tree: Tree,
    /// The nodes that have no parent yet.
    waiting: Vec<Id>,
}

impl Builder {
    pub fn new(text: &str, syntax: Syntax, is_fragment: bool) -> Self {
        let ending = if text.contains('\n') { '\n' } else { '\r' };
        let tree = Tree {
            file: PathBuf::new(),
            text: text.to_owned(),
            syntax,
            is_fragment,
            fault_count: 0,
            error: None,
            nodes: Vec::new(),
            children: Vec::new(),
            words: String::new(),
            assignments: HashMap::new(),
            bindings: HashMap::new(),
            line_starts: [0].into_iter().chain(text.match_indices(ending).map(|(at, _)| at + 1)).collect(),
        };
        Self { tree, waiting: Vec::new() }
    }

    pub fn mark(&self) -> Mark {
        self.waiting.len()
    }

    /// The node that was made after `mark`, or further on by an index added to it.
    pub fn at(&self, mark: Mark) -> Option<Node<'_>> {
        self.waiting.get(mark).map(|id| self.tree.node(*id))
    }

    /// Makes a node of all that were made since `mark`.
    pub fn wrap(&mut self, mark: Mark, kind: Kind, word: &str, span: Range<usize>) -> Id {
        let Tree { nodes, children, words, .. } = &mut self.tree;
        let id = nodes.len();
        let first = self.waiting.get(mark).map_or(id, |child| nodes[*child].first);
        let (children_start, word_start) = (children.len(), words.len());
        for child in self.waiting.drain(mark.min(self.waiting.len())..) {
            nodes[child].parent = Some(id);
            children.push(child);
        }
        words.push_str(word);
        nodes.push(Data {
            kind,
            span: span.start..span.end.max(span.start),
            word: word_start..words.len(),
            first,
            parent: None,
            children: children_start..children.len(),
            binding: None,
            is_unsure: false,
        });
        self.waiting.push(id);
        id
    }

    pub fn leaf(&mut self, kind: Kind, word: &str, span: Range<usize>) -> Id {
        self.wrap(self.mark(), kind, word, span)
    }

    /// Makes a group of all that was made since `mark`.
    pub fn wrap_group(&mut self, mark: Mark, kind: Kind, word: &str, span: Range<usize>, is_closed: bool) {
        let id = self.wrap(mark, kind, word, span);
        self.tree.nodes[id].is_unsure = !is_closed;
    }

    /// Makes sure that just one node was made since `mark`.
    pub fn join(&mut self, mark: Mark, span: Range<usize>) {
        if self.mark() != mark + 1 {
            self.wrap(mark, Kind::Other, "", span);
        }
    }

    pub fn discard(&mut self, mark: Mark) {
        if let Some(id) = self.waiting.get(mark) {
            self.tree.nodes.truncate(self.tree.nodes[*id].first);
            self.waiting.truncate(mark);
        }
    }

    /// Adds the value of one of a module's names, or with no name the module itself.
    pub fn import(&mut self, module: &str, name: Option<&str>, span: Range<usize>) {
        let mark = self.mark();
        self.leaf(Kind::Import, module, span.clone());
        if let Some(name) = name {
            self.wrap(mark, Kind::Member, name, span);
        }
    }

    /// Exports the names that were declared since `mark`, or the one value as the default.
    pub fn export(&mut self, mark: Mark, is_default: bool, span: Range<usize>) {
        if is_default && self.at(mark).is_some_and(|it| it.kind() != Kind::Variable) {
            self.wrap(mark, Kind::Export, "default", span);
            return;
        }
        let patterns = (mark..self.mark()).filter_map(|mark| self.at(mark)?.child(0));
        let bindings = patterns.flat_map(Node::descendants).filter(|it| it.kind() == Kind::Binding);
        for (binding, name) in bindings.map(|it| (it.id, it.word().to_owned())).collect::<Vec<_>>() {
            let (mark, span) = (self.mark(), self.tree.nodes[binding].span.clone());
            let id = self.leaf(Kind::Name, &name, span.clone());
            self.tree.nodes[id].binding = Some(binding);
            self.wrap(mark, Kind::Export, if is_default { "default" } else { &name }, span);
        }
    }

    /// Makes a call of the callee and arguments since `mark`. One of `require` is an import.
    pub fn call(&mut self, mark: Mark, span: Range<usize>) {
        let is_require = self.at(mark).is_some_and(|callee| callee.is(Kind::Name, "require"));
        let module = self.at(mark + 1).and_then(|it| it.child(0)).filter(|it| is_require && it.kind() == Kind::Text);
        if let Some(module) = module.map(|it| it.word().to_owned()) {
            self.discard(mark);
            self.import(&module, None, span);
        } else {
            self.wrap(mark, Kind::Call, "", span);
        }
    }

    pub fn finish(mut self) -> Tree {
        self.wrap(0, Kind::Block, "", 0..self.tree.text.len());
        let mut assignments: HashMap<String, Vec<Id>> = HashMap::new();
        let mut bindings: HashMap<String, Vec<Id>> = HashMap::new();
        for node in self.tree.nodes() {
            let is_member = || node.parent().is_some_and(|it| it.kind() == Kind::Class || it.parent().is_none());
            if let Some(name) = node.child(0).filter(|it| it.kind() == Kind::Binding && is_member()) {
                bindings.entry(name.word().to_owned()).or_default().push(name.id);
            }
            let is_change = node.kind() == Kind::Assign
                || (node.kind() == Kind::Member && ["push", "unshift", "splice"].contains(&node.word()));
            if let Some(target) = node.child(0).filter(|_| is_change) {
                assignments.entry(target.word().to_owned()).or_default().push(node.id);
                if let Some(owner) = target.child(0).filter(|it| it.kind() == Kind::Name && it.word() != target.word())
                {
                    assignments.entry(owner.word().to_owned()).or_default().push(node.id);
                }
            }
        }
        Tree { assignments, bindings, ..self.tree }
    }
}
