//! Going the other way: from a declaration to the places that use it.

use std::path::Path;
use std::rc::Rc;

use super::evaluator::Evaluator;
use super::value::Value;
use crate::read::code::project::Search;
use crate::read::code::syntax::{Kind, Node, Tree};

/// The name that a default export is imported by: that of its file or, for an index, of its folder.
pub fn module_name(path: &Path) -> &str {
    fn stem(path: &Path) -> &str {
        path.file_name().and_then(|name| name.to_str()?.split('.').next()).unwrap_or_default()
    }
    if stem(path) == "index" { path.parent().map_or("", stem) } else { stem(path) }
}

/// The name that an import takes from its module, if `binding` is one.
fn imported_name(binding: Node<'_>) -> Option<&str> {
    let member = binding.parent()?.value()?;
    let module =
        if member.kind() == Kind::Import { member } else { member.child(0).filter(|it| it.kind() == Kind::Import)? };
    Some(if member == module || member.word() == "default" {
        module_name(Path::new(module.word()))
    } else {
        member.word()
    })
}

/// The names by which a file may use what others declare.
pub fn shared_names(tree: &Tree) -> Vec<&str> {
    let mut names: Vec<&str> = if tree.syntax.is_native() {
        tree.nodes()
            .filter(|it| matches!(it.kind(), Kind::Name | Kind::Member | Kind::Binding))
            .map(Node::word)
            .collect()
    } else {
        // A whole module's members are taken where they are used.
        let is_module = |it: Node<'_>| {
            it.binding().and_then(Node::parent).and_then(Node::value).unwrap_or(it).kind() == Kind::Import
        };
        let members = tree.all(Kind::Member).filter(|it| it.child(0).is_some_and(is_module)).map(Node::word);
        members.chain(tree.all(Kind::Import).map(|it| module_name(Path::new(it.word())))).collect()
    };
    names.sort_unstable();
    names.dedup();
    names
}

/// What other code reaches a value by: the `Binding` or default `Export` that it is stored under, or a component's
/// whole file. `None` if it is only handed to somebody.
pub fn anchor_of(value: Node<'_>) -> Option<Node<'_>> {
    if value.parent().is_none() {
        return value.tree.syntax.is_component().then_some(value);
    }
    for outer in value.ancestors() {
        match outer.kind() {
            Kind::Variable | Kind::Default => return outer.child(0).filter(|it| it.kind() == Kind::Binding),
            Kind::Export => return Some(outer),
            Kind::Assign if outer.key() == Some("exports") => return Some(outer),
            Kind::Arguments if value.tree.syntax.is_native() => return None,
            Kind::Field | Kind::Object | Kind::List | Kind::Arguments | Kind::Conditional | Kind::Spread => {}
            // A wrapper is named as a component is, or gives back the function. `map` and `useEffect` do not.
            Kind::Call
                if value.kind() != Kind::Function
                    || ["memo", "forwardRef", "useCallback", "observer"].contains(&outer.callee_name()) => {}
            Kind::Member | Kind::Function | Kind::Block | Kind::Return | Kind::Binary
                if value.tree.syntax.is_native() && value.kind() != Kind::Function => {}
            _ => return None,
        }
    }
    None
}

impl<'t> Evaluator<'t> {
    /// The names under which other files can know an anchor.
    fn public_names(anchor: Node<'t>) -> Vec<&'t str> {
        let (tree, module) = (anchor.tree, module_name(&anchor.tree.file));
        if anchor.kind() != Kind::Binding {
            return vec![module];
        } else if tree.syntax.is_native() {
            let is_local = anchor
                .ancestors()
                .any(|it| it.kind() == Kind::Function || (it.kind() == Kind::Block && it != tree.root()));
            let is_private = tree.line_before(anchor.start()).contains("private ");
            return if is_local || is_private { Vec::new() } else { vec![anchor.word()] };
        }
        let statements = tree.root().children().filter(|it| it.kind() == Kind::Export || it.key() == Some("exports"));
        let exports = statements.filter(|it| it.descendants().any(|name| name.binding() == Some(anchor)));
        exports.map(|it| if it.kind() == Kind::Export && it.word() != "default" { it.word() } else { module }).collect()
    }

    /// Has the project read the files that may use an anchor.
    pub fn search_for_uses(&self, anchor: Node<'t>) {
        for name in Self::public_names(anchor).into_iter().filter(|name| !name.is_empty()) {
            self.project.search(Search::Mention(name.to_owned()));
        }
    }

    /// Each use of an anchor, with the members that are taken from it there.
    pub fn references(&self, anchor: Node<'t>) -> Rc<[Node<'t>]> {
        if self.is_searching.get() {
            self.search_for_uses(anchor);
        }
        if let Some(known) = self.references.borrow().get(&anchor) {
            return Rc::clone(known);
        }
        // Finding them may need the arguments of the very function that they are wanted for.
        self.references.borrow_mut().insert(anchor, Rc::default());
        let (names, mut files) = (Self::public_names(anchor), vec![anchor.tree]);
        for file in names.iter().flat_map(|name| self.project.files_with(name, self.tree)) {
            if !files.iter().any(|known| std::ptr::eq(*known, file)) {
                files.push(file);
            }
        }
        let is_named = |node: &Node<'t>| {
            let name = node.binding().and_then(imported_name).unwrap_or(node.word());
            let is_import = node.child(0).is_some_and(|it| it.kind() == Kind::Import)
                && node.parent_of_kind(Kind::Variable).is_some();
            !is_import
                && matches!(node.kind(), Kind::Name | Kind::Member)
                && (name == anchor.word() || names.contains(&name))
        };
        let leads_there = |node: &Node<'t>| {
            let is_file = |it| matches!(it, Value::Code(root, _) if root == anchor);
            let is_on_trail = |(step, _): &(Node<'t>, _)| *step == anchor || anchor.value() == Some(*step);
            node.binding() == Some(anchor)
                || self.trail(&(*node).into()).iter().any(is_on_trail)
                || (anchor.parent().is_none() && self.value(&(*node).into()).is_ok_and(is_file))
        };
        let with_members = |node: Node<'t>| {
            let is_owner = |it: &Node<'t>, outer: Node<'t>| {
                matches!(outer.kind(), Kind::Member | Kind::Index) && outer.child(0) == Some(*it)
            };
            std::iter::successors(Some(node), |it| it.parent().filter(|outer| is_owner(it, *outer)))
                .last()
                .unwrap_or(node)
        };
        let found: Rc<[Node<'t>]> = self.aside(|| {
            let nodes =
                files.iter().filter(|file| self.spend(file.nodes().len() / 256).is_ok()).flat_map(|file| file.nodes());
            nodes.filter(is_named).filter(leads_there).map(with_members).collect()
        });
        for reference in found.iter() {
            self.note_consulted(reference.tree);
        }
        self.references.borrow_mut().insert(anchor, Rc::clone(&found));
        found
    }

    /// The calls and elements that use a function or a component.
    pub(super) fn callers(&self, function: Node<'t>) -> Vec<Node<'t>> {
        let Some(anchor) = anchor_of(function) else { return Vec::new() };
        let is_stored_alone = anchor == function || !function.parent().is_some_and(|it| it.kind() == Kind::Field);
        let is_it = |callee: &Node<'t>| {
            is_stored_alone && !matches!(callee.kind(), Kind::Member | Kind::Index)
                || matches!(self.value(&(*callee).into()), Ok(Value::Code(code, _)) if code == function)
        };
        let references = self.references(anchor);
        let callees = references.iter().copied().filter(|it| it.called_by().is_some() && !function.holds(*it));
        callees.filter(is_it).filter_map(Node::called_by).collect()
    }
}
