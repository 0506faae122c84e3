//! The shape of the source: what may use what.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// From the bottom up. A module may use those on its own line and those before it.
const LAYERS: [&[&str]; 7] = [
    &["fault", "interrupt", "job", "notice", "progress", "text", "warning"],
    &["geometry", "motion", "picture", "runtime"],
    &["read"],
    &["sim"],
    &["document", "export", "project"],
    &["gpu", "stage", "ui"],
    &["app", "cli"],
];
const FIRST_LAYER_THAT_SHOWS: usize = 5;

/// A module's or an item's path from the crate's root.
type ItemPath = Vec<String>;

/// The product's code by module, without tests, comments and strings.
struct Source(BTreeMap<ItemPath, String>);

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn without_comments_and_strings(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(first) = text.chars().next() {
        let after = |end: &str, from: usize| from + text[from..].find(end).unwrap() + end.len();
        let skipped = if text.starts_with("//") {
            after("\n", 0)
        } else if text.starts_with("r#\"") {
            after("\"#", 3)
        } else if text.starts_with("r\"") && !code.ends_with(is_word) {
            after("\"", 2)
        } else if text.starts_with("'\"'") || text.starts_with("\\\"'") {
            3
        } else if first == '"' {
            let mut end = 1;
            while text.as_bytes()[end] != b'"' {
                end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
            }
            end + 1
        } else {
            code.push(first);
            first.len_utf8()
        };
        text = &text[skipped..];
    }
    code
}

/// `a::{b, c::{self, d as e}}` as `a::b`, `a::c` and `a::c::d`, each with the name that it brings in.
fn expand(tree: &str) -> Vec<(ItemPath, String)> {
    let Some((prefix, list)) = tree.split_once('{') else {
        let (path, alias) = tree.split_once(" as ").unwrap_or((tree, ""));
        let words = path.split("::").map(str::trim).filter(|word| !matches!(*word, "" | "self"));
        let path: ItemPath = words.map(str::to_owned).collect();
        let name = if alias.is_empty() { path.last().cloned().unwrap_or_default() } else { alias.trim().to_owned() };
        return vec![(path, name)];
    };
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    };
    let members = list[..list.rfind('}').unwrap()].split(is_separator).filter(|member| !member.trim().is_empty());
    members.flat_map(|member| expand(&format!("{prefix}{}", member.trim()))).collect()
}

fn imports(code: &str) -> Vec<(ItemPath, String)> {
    let starts = code.match_indices("use ").filter(|(at, _)| !code[..*at].ends_with(is_word));
    starts.flat_map(|(at, keyword)| expand(code[at + keyword.len()..].split(';').next().unwrap())).collect()
}

/// Every path that `code` imports, and those that it spells out from `crate` or `super`.
fn paths(code: &str) -> Vec<ItemPath> {
    let mut paths: Vec<ItemPath> = imports(code).into_iter().map(|(path, _)| path).collect();
    for word in code.split(|c: char| !is_word(c) && c != ':') {
        if (word.starts_with("crate::") || word.starts_with("super::")) && !word.ends_with(':') {
            paths.push(word.split("::").map(str::to_owned).collect());
        }
    }
    paths
}

impl Source {
    fn read() -> Self {
        let mut source = Self(BTreeMap::new());
        source.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        source
    }

    fn add_folder(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            if name.ends_with("tests") || ["bench", "main", "recordings", "testing"].contains(&name.as_str()) {
                continue;
            }
            let own = if name == "mod" || name == "lib" { module.to_vec() } else { [module, &[name]].concat() };
            if path.is_dir() {
                self.add_folder(&path, &own);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
                self.0.insert(own, without_comments_and_strings(product).replace("pub(in crate::", "pub(in "));
            }
        }
    }

    /// The module that defines what `user` calls `path`, through any re-exports. `None` if another crate does.
    fn definer(&self, user: &[String], path: &[String]) -> Option<ItemPath> {
        let mut module = user.to_vec();
        for (index, word) in path.iter().enumerate() {
            let child = [&module[..], &path[index..=index]].concat();
            match word.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.contains_key(&child) => module = child,
                _ if index == 0 => return None,
                _ => {
                    return match imports(&self.0[&module]).into_iter().find(|(_, name)| name == word) {
                        Some((original, _)) if original.len() > 1 => self.definer(&module, &original),
                        _ => Some(module),
                    };
                }
            }
        }
        Some(module)
    }

    /// Each module with another that it uses.
    fn uses(&self) -> BTreeSet<(ItemPath, ItemPath)> {
        let mut uses = BTreeSet::new();
        for (user, code) in &self.0 {
            for used in paths(code).iter().filter_map(|path| self.definer(user, path)) {
                if used != *user {
                    uses.insert((user.clone(), used));
                }
            }
        }
        uses
    }
}

fn layer_of(module: &[String]) -> usize {
    let Some(top) = module.first() else { return LAYERS.len() };
    LAYERS.iter().position(|layer| layer.contains(&top.as_str())).unwrap_or_else(|| panic!("{top} is in no layer"))
}

#[test]
fn imports_are_followed_to_the_file_that_defines_them() {
    let path = |text: &str| text.split("::").map(str::to_owned).collect::<ItemPath>();
    let uses = Source::read().uses();
    assert!(uses.contains(&(path("app::pins"), path("runtime::named_motion"))), "through `pub use`");
    assert!(uses.contains(&(path("app::pins"), path("app::state::document"))), "through `super` and braces");
}

#[test]
fn layers_only_look_down() {
    for (user, used) in Source::read().uses() {
        assert!(layer_of(&used) <= layer_of(&user), "{user:?} uses {used:?}");
    }
}

#[test]
fn nothing_below_the_interface_knows_of_it() {
    for (module, code) in Source::read().0.iter().filter(|(module, _)| layer_of(module) < FIRST_LAYER_THAT_SHOWS) {
        for name in ["egui::", "eframe::", "clap::"] {
            assert!(!code.contains(name), "{module:?} uses {name}");
        }
    }
}

#[test]
fn errors_have_types_until_they_are_shown() {
    for (module, code) in &Source::read().0 {
        let may_be_untyped = layer_of(module) >= FIRST_LAYER_THAT_SHOWS || *module == ["fault"] || *module == ["job"];
        assert!(may_be_untyped || !code.contains("anyhow"), "{module:?} uses anyhow");
        for line in code.lines().filter(|line| line.contains("Result<")) {
            assert!(!line.contains(", String>") && !line.contains(", &'static str>"), "in {module:?}: {line}");
        }
    }
}

/// A folder's `mod.rs` is on top of the files in it, so what they share goes in a file of its own.
#[test]
fn no_file_uses_the_mod_rs_above_it() {
    let upward: Vec<_> = Source::read().uses().into_iter().filter(|(user, used)| user.starts_with(used)).collect();
    assert!(upward.is_empty(), "{upward:?}");
}

/// In every folder, with each subfolder counted as one.
#[test]
fn nothing_imports_in_a_circle() {
    let mut edges = BTreeSet::new();
    for (user, used) in Source::read().uses() {
        let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
        if shared < user.len().min(used.len()) {
            edges.insert((user[..=shared].join("::"), used[..=shared].join("::")));
        }
    }
    // An edge of a circle has another that leads to it, and another that leads on.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| before.iter().any(|it| it.1 == *from) && before.iter().any(|it| it.0 == *to));
        if edges == before {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:?}");
}
