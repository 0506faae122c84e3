//! Which libraries a folder's code is built with, and in which versions.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use serde_json::Value;

use crate::runtime::Dialect;

const REANIMATED: &str = "react-native-reanimated";
const LOCK_FILES: [&str; 5] = ["package-lock.json", "npm-shrinkwrap.json", "yarn.lock", "pnpm-lock.yaml", "bun.lock"];
const SECTIONS: [&str; 4] = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

#[derive(Clone, Debug, Default)]
pub struct Libraries {
    /// What the nearest manifest with a spring library names, or else the nearest of all.
    pub packages: Option<Arc<[String]>>,
    reanimated_major: Option<u32>,
    /// Major and minor version.
    flutter: Option<[u32; 2]>,
}

/// The text of a file that is no link, since that could lead out of the project.
pub fn read_plain(path: &Path) -> Option<String> {
    path.symlink_metadata().ok().filter(|it| it.is_file() && it.len() < 200 << 20)?;
    std::fs::read_to_string(path).ok()
}

pub fn read_json(path: &Path) -> Option<Value> {
    crate::document::parse_json(read_plain(path)?.trim_start_matches('\u{feff}')).ok()
}

fn leading_number(text: &str) -> Option<u32> {
    text.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// The one major version that a range allows.
fn major_of(range: &str) -> Option<u32> {
    let range = range.rsplit('@').next()?.trim();
    let is_open = range.contains("||") || (range.contains('>') && !range.contains('<'));
    if is_open { None } else { leading_number(range.trim_start_matches(['^', '~', '=', 'v', '>', ' '])) }
}

/// The major version of `package` in a lock file, if it has but one.
fn locked_major(lock: &str, package: &str) -> Option<u32> {
    let mut majors = BTreeSet::new();
    for (at, _) in lock.match_indices(package) {
        let start = lock[..at].rfind('\n').map_or(0, |end| end + 1);
        let mut lines = lock[at + package.len()..].lines();
        let lead = lock[start..at].trim_start().trim_start_matches(['"', '\'', '/']);
        let rest = lines.next()?.trim_end();
        if !(lead.is_empty() || lead.ends_with("node_modules/"))
            || rest.starts_with(|c: char| c.is_alphanumeric() || c == '-')
        {
            continue;
        }
        let field = |line: &str| {
            line.trim()
                .trim_start_matches('"')
                .strip_prefix("version")
                .map(|it| it.trim_start_matches(['"', ':', ' ']).to_owned())
        };
        // npm and Yarn give a field below the heading, and pnpm and Bun put the version after an `@`.
        let below = if rest.ends_with(['{', ':']) { lines.take(2).find_map(field) } else { None };
        let is_beside = rest.starts_with(['@', '"']) && !rest.starts_with("\": \"");
        let beside = if is_beside { rest.split_once('@').map(|(_, version)| version.to_owned()) } else { None };
        majors.extend(below.or(beside).as_deref().and_then(leading_number));
    }
    if majors.len() == 1 { majors.first().copied() } else { None }
}

/// Only a pinned version counts, since a lock file gives no more than a lower bound.
fn pinned_flutter(folder: &Path) -> Option<[u32; 2]> {
    let of_manager = |name: &str, key: &str| Some(read_json(&folder.join(name))?[key].as_str()?.to_owned());
    let of_manifest = || {
        let manifest = read_plain(&folder.join("pubspec.yaml"))?;
        let mut values = manifest.lines().filter_map(|line| line.trim().strip_prefix("flutter:"));
        values.find_map(|value| Some(value.trim().trim_matches(['"', '\'']).to_owned()).filter(|it| !it.is_empty()))
    };
    let version = of_manager(".fvmrc", "flutter")
        .or_else(|| of_manager(".fvm/fvm_config.json", "flutterSdkVersion"))
        .or_else(of_manifest)?;
    let (major, rest) = version.split_once('.')?;
    Some([major.parse().ok()?, leading_number(rest)?])
}

impl Libraries {
    /// These libraries, with what the manifests in the subfolder `folder` add or overrule.
    pub fn within(&self, folder: &Path) -> Self {
        let mut own = Self { flutter: pinned_flutter(folder).or(self.flutter), ..self.clone() };
        let manifest = read_json(&folder.join("package.json")).unwrap_or_default();
        let named = || SECTIONS.iter().filter_map(|section| manifest[section].as_object()).flatten();
        let has_library = named().any(|(name, _)| name == "svelte" || Dialect::of_package(name).is_some());
        if has_library || (own.packages.is_none() && manifest.is_object()) {
            own.packages = Some(named().map(|(name, _)| name.clone()).collect());
        }
        let locked = LOCK_FILES.iter().find_map(|name| locked_major(&read_plain(&folder.join(name))?, REANIMATED));
        let ranged =
            || named().filter(|(name, _)| *name == REANIMATED).find_map(|(_, range)| major_of(range.as_str()?));
        // pnpm keeps a workspace's ranges in one catalogue.
        let catalogued = || {
            let workspace = read_plain(&folder.join("pnpm-workspace.yaml"))?;
            let mut entries = workspace.lines().filter_map(|line| line.split_once(':'));
            major_of(
                entries
                    .find(|(name, _)| name.trim().trim_matches(['"', '\'']) == REANIMATED)?
                    .1
                    .trim()
                    .trim_matches(['"', '\'']),
            )
        };
        own.reanimated_major = locked.or_else(ranged).or_else(catalogued).or(self.reanimated_major);
        own
    }

    /// The dialect of the installed version, for a library whose versions differ.
    pub fn version_of(&self, dialect: &'static Dialect) -> Option<&'static Dialect> {
        Dialect::named(match dialect.name {
            "reanimated" | "reanimated-3" => ["reanimated-3", "reanimated"][usize::from(self.reanimated_major? >= 4)],
            "flutter" => ["flutter-legacy", "flutter"][usize::from(self.flutter? >= [3, 32])],
            _ => return None,
        })
    }
}
