//! Telling by its name what a file or folder is to a project.

use std::path::{Component, Path, PathBuf};

use crate::read::code::syntax::Syntax;
use crate::text::path::canonical;

/// In the order in which they are tried for an import that has no extension.
pub const SCRIPT_EXTENSIONS: [&str; 12] =
    ["ts", "tsx", "js", "jsx", "mjs", "cjs", "mts", "cts", "vue", "svelte", "astro", "json"];
const MANIFESTS: [&str; 5] = ["package.json", "pubspec.yaml", "Package.swift", "build.gradle", "build.gradle.kts"];
const WORKSPACE_FILES: [&str; 5] =
    ["pnpm-workspace.yaml", "lerna.json", "settings.gradle", "settings.gradle.kts", "melos.yaml"];
const DEPENDENCY_FOLDERS: [&str; 6] =
    ["node_modules", "bower_components", "Pods", "Carthage", "DerivedData", "storybook-static"];
/// Build output, unless it is inside a source folder such as `src`.
const OUTPUT_FOLDERS: [&str; 5] = ["dist", "build", "out", "target", "coverage"];

/// `None` for a file that is not read for springs.
pub fn syntax_of(path: &Path) -> Option<Syntax> {
    let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
    let is_generated = [".min.js", ".bundle.js", ".d.ts", "-lock.json"].iter().any(|end| name.ends_with(end));
    Syntax::of_file(path).filter(|_| !is_generated && name != "package.json")
}

/// Whether a path within a project is hidden, installed or built.
pub fn is_left_out(within: &Path) -> bool {
    let mut is_in_sources = false;
    within.components().filter(|part| matches!(part, Component::Normal(_))).any(|part| {
        let name = part.as_os_str().to_str().unwrap_or_default();
        is_in_sources |= matches!(name, "src" | "Sources" | "lib" | "components" | "pages" | "screens");
        name.starts_with('.')
            || DEPENDENCY_FOLDERS.contains(&name)
            || (OUTPUT_FOLDERS.contains(&name) && !is_in_sources)
    })
}

/// Whether a change to this file can change how springs are read.
pub fn is_setting(path: &Path) -> bool {
    let name = path.file_name().and_then(|name| name.to_str()).unwrap_or_default();
    MANIFESTS.contains(&name) || name.contains("lock") || matches!(name, ".gitignore" | ".fvmrc")
}

fn is_workspace(folder: &Path) -> bool {
    let manifest = || std::fs::read_to_string(folder.join("package.json")).unwrap_or_default();
    WORKSPACE_FILES.iter().any(|name| folder.join(name).is_file()) || manifest().contains("\"workspaces\"")
}

/// The folder of the project that `path` is in, since its constants may be used anywhere in that. `path` is canonical.
pub fn root_of(path: &Path) -> PathBuf {
    let start = if path.is_dir() { path } else { path.parent().unwrap_or(path) };
    // Home, the temporary folder and all above them hold many projects.
    let shared = [std::env::home_dir(), canonical(&std::env::temp_dir()).ok()];
    let may_be_project =
        |folder: &&Path| folder.parent().is_some() && !shared.iter().flatten().any(|shared| shared.starts_with(folder));
    let mut within: Vec<&Path> = start.ancestors().take_while(may_be_project).collect();
    let repository = within.iter().position(|folder| folder.join(".git").exists());
    within.truncate(repository.map_or(usize::MAX, |index| index + 1));
    let has_manifest = |folder: &&&Path| MANIFESTS.iter().any(|name| folder.join(name).is_file());
    let workspace = within.iter().find(|folder| is_workspace(folder));
    // With nothing to go by, a file's project is the folder that holds its folder.
    let guess = within.iter().take(if path.is_dir() { 1 } else { 2 }).next_back();
    let marked = workspace.or_else(|| within.iter().find(has_manifest)).or_else(|| within.get(repository?));
    marked.or(guess).map_or(path, |root| *root).to_owned()
}
