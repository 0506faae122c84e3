//! Which file a JavaScript import names.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::kinds::SCRIPT_EXTENSIONS;
use super::manifests::read_json;
use crate::text::path::canonical;

/// What a folder's imports can start with, besides a dot.
#[derive(Clone, Debug, Default)]
pub struct Aliases {
    /// A prefix and the path that it stands for, nearest first.
    prefixes: Vec<(String, PathBuf)>,
}

impl Aliases {
    /// The aliases that the subfolder `folder` defines, followed by these.
    pub fn within(&self, folder: &Path) -> Self {
        let mut own = Self::default();
        for name in ["tsconfig.json", "tsconfig.app.json", "tsconfig.base.json", "jsconfig.json"] {
            own.add_compiler_options(&folder.join(name), 3);
        }
        if let Some(manifest) = read_json(&folder.join("package.json")) {
            own.add_all(&manifest["imports"], folder);
            for name in ["packages", "libs", "apps"] {
                own.add_workspaces(&folder.join(name), 1);
            }
            // Bundlers are set up in code, which is never run. These are what nearly all of them choose.
            let usual =
                [("$lib", "src/lib"), ("@/", "src/"), ("~/", "src/"), ("@/", ""), ("~/", ""), ("", "src/"), ("", "")];
            own.prefixes.extend(usual.map(|(prefix, path)| (prefix.to_owned(), folder.join(path))));
        }
        own.prefixes.extend(self.prefixes.iter().cloned());
        own
    }

    fn add_all(&mut self, map: &Value, base: &Path) {
        for (pattern, paths) in map.as_object().into_iter().flatten() {
            let paths =
                paths.as_array().map_or(std::slice::from_ref(paths), Vec::as_slice).iter().filter_map(Value::as_str);
            let before_star = |text: &str| text.split('*').next().unwrap_or_default().to_owned();
            self.prefixes.extend(paths.map(|path| (before_star(pattern), base.join(before_star(path)))));
        }
    }

    fn add_compiler_options(&mut self, path: &Path, depth: usize) {
        let (Some(config), Some(folder)) = (read_json(path), path.parent()) else { return };
        let options = &config["compilerOptions"];
        let base = options["baseUrl"].as_str().map(|base| folder.join(base));
        self.add_all(&options["paths"], base.as_deref().unwrap_or(folder));
        self.prefixes.extend(base.map(|base| (String::new(), base)));
        if let Some(parent) = config["extends"].as_str().filter(|parent| parent.starts_with('.') && depth > 0) {
            self.add_compiler_options(&folder.join(parent).with_extension("json"), depth - 1);
        }
    }

    /// The packages in `group`, and in its folders that only group more of them, down to `depth`.
    fn add_workspaces(&mut self, group: &Path, depth: usize) {
        for folder in group.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()) {
            let Some(manifest) = read_json(&folder.join("package.json")) else {
                if depth > 0 && !folder.ends_with("node_modules") {
                    self.add_workspaces(&folder, depth - 1);
                }
                continue;
            };
            let Some(name) = manifest["name"].as_str() else { continue };
            let main = manifest["main"].as_str().map(|main| folder.join(main));
            let places = [folder.join("src"), folder.clone()].into_iter().chain(main);
            self.prefixes.extend(places.map(|place| (name.to_owned(), place)));
        }
    }

    /// The file that `module` names from `folder`, if that is inside `root`.
    pub fn file_of(&self, module: &str, folder: &Path, root: &Path) -> Option<PathBuf> {
        let aliased = self.prefixes.iter().filter_map(|(prefix, path)| {
            let rest = module.strip_prefix(prefix.as_str())?.trim_start_matches('/');
            Some(if rest.is_empty() { path.clone() } else { path.join(rest) })
        });
        let stems = if module.starts_with('.') { vec![folder.join(module)] } else { aliased.collect() };
        let mut candidates = stems.into_iter().flat_map(|stem| {
            let endings = |stem: PathBuf| SCRIPT_EXTENSIONS.map(|extension| stem.with_added_extension(extension));
            let mut paths = vec![stem.clone()];
            paths.extend(endings(stem.clone()));
            // TypeScript's imports name the file that it will be compiled to.
            if module.ends_with("js") {
                paths.extend(["ts", "tsx"].map(|it| stem.with_extension(it)));
            }
            paths.extend(endings(stem.join("index")));
            paths
        });
        canonical(&candidates.find(|path| path.is_file())?).ok().filter(|path| path.starts_with(root))
    }
}
