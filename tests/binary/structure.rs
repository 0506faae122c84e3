//! The shape of the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The first word of each path that follows `super::`.
fn names_from_parent(source: &str) -> Vec<&str> {
    fn word(text: &str) -> &str {
        text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    }
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let paths = product.split("super::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.map(word).filter(|name| !name.is_empty()).collect()
}

#[test]
fn files_do_not_import_each_other_in_a_circle() {
    for folder in [
        "morph",
        "morph/check",
        "morph/read",
        "morph/stack",
        "preset",
        "project",
        "runtime",
        "snippet/props",
        "stage/carousel",
    ] {
        let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            if !["mod", "tests", "recordings"].contains(&name.as_str()) {
                let source = fs::read_to_string(if path.is_dir() { path.join("mod.rs") } else { path }).unwrap();
                uses.insert(name, names_from_parent(&source).into_iter().map(str::to_owned).collect());
            }
        }
        // A name that is no file comes from `mod.rs`, which uses every file, and so is never peeled off either.
        while let Some(leaf) = uses.iter().find(|(_, used)| used.is_empty()).map(|(name, _)| name.clone()) {
            uses.remove(&leaf);
            uses.values_mut().for_each(|used| _ = used.remove(&leaf));
        }
        assert!(uses.is_empty(), "in {folder}: {uses:?}");
    }
}
