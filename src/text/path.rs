//! Paths as people write them, and whether two name one file.

use std::io;
use std::path::{Path, PathBuf};

/// `text` without the `\\?\` that Windows puts before a resolved path. The standard library adds it where it is needed.
fn without_verbatim_prefix(text: &str) -> Option<String> {
    let rest = text.strip_prefix(r"\\?\")?;
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        // A volume with no letter has no other spelling.
        None => (rest.get(1..2) == Some(":")).then(|| rest.to_owned()),
    }
}

/// The usual spelling of a resolved path.
pub fn plain(path: &Path) -> PathBuf {
    path.to_str().and_then(without_verbatim_prefix).map_or_else(|| path.to_owned(), PathBuf::from)
}

/// Absolute, with links resolved.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    #[expect(clippy::disallowed_methods, reason = "this is its replacement")]
    path.canonicalize().map(|path| plain(&path))
}

/// Whatever their spellings, and through links of either kind.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    // Opening a pipe could block for ever.
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

/// Its last part, to show. Empty if it has none.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_paths_lose_their_prefix_where_they_have_another_spelling() {
        for (resolved, expected) in [
            (r"\\?\C:\app\src", r"C:\app\src"),
            (r"\\?\UNC\server\share\app", r"\\server\share\app"),
            (r"\\?\Volume{1}\app", r"\\?\Volume{1}\app"),
            ("/app/src", "/app/src"),
        ] {
            assert_eq!(plain(Path::new(resolved)).to_str(), Some(expected));
        }
    }
}
