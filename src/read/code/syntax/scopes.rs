//! Which declaration a name refers to, where oxc has not said: in a loose tree, and from markup to its scripts.

use std::collections::{HashMap, HashSet};

use super::tree::{Id, Kind, Node, Tree};

fn is_scope(node: &Node<'_>) -> bool {
    matches!(node.kind(), Kind::Block | Kind::Class | Kind::Function | Kind::Conditional | Kind::Object)
}

/// In `let size = size * 2`, the second is an outer one.
fn is_in_own_value(name: Node<'_>, binding: Node<'_>) -> bool {
    let mut outwards = name.ancestors().take_while(|it| it.kind() != Kind::Function);
    outwards.any(|it| matches!(it.kind(), Kind::Variable | Kind::Default) && it.child(0) == Some(binding))
}

pub fn resolve(tree: &mut Tree) {
    let mut declared: HashMap<(Id, &str, bool), Node<'_>> = HashMap::new();
    let mut names = HashSet::new();
    let mut redeclared = Vec::new();
    for binding in tree.all(Kind::Binding) {
        let Some(scope) = binding.ancestors().find(is_scope) else { continue };
        names.insert(binding.word());
        let kind = binding.parent().and_then(Node::value).map(Node::kind);
        // A function may share its name with a value. So may a Swift type with its extensions.
        let key = (scope.id, binding.word(), kind == Some(Kind::Function));
        if declared.insert(key, binding).is_some() && kind != Some(Kind::Class) {
            redeclared.push(binding.id);
        }
    }
    let mut resolved = Vec::new();
    for name in tree.all(Kind::Name).filter(|it| it.binding().is_none() && names.contains(it.word())) {
        let is_called = name.called_by().is_some();
        let in_scope = |scope: Node<'_>| {
            [is_called, !is_called].into_iter().find_map(|it| declared.get(&(scope.id, name.word(), it)))
        };
        let mut visible = name.ancestors().filter(is_scope).filter_map(in_scope);
        if let Some(binding) = visible.find(|binding| !is_in_own_value(name, **binding)) {
            resolved.push((name.id, binding.id));
        }
    }
    for id in redeclared {
        tree.nodes[id].is_unsure = true;
    }
    for (name, binding) in resolved {
        tree.nodes[name].binding = Some(binding);
    }
}
