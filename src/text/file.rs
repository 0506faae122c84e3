//! The one way text comes in from a file, and the one way it goes out.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::attributes::is_read_only;
use super::draft::{self, Draft, retry_while_busy};
use super::path::{canonical, is_same_file};
use crate::fault::Fault;
use crate::warning::{Code, Warning};

pub const MAX_TEXT_BYTES: usize = 20 << 20;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("cannot be read: {}", reason(.0))]
    Io(#[from] io::Error),
    #[error("is larger than the limit of {} MB", MAX_TEXT_BYTES >> 20)]
    TooLarge,
    #[error("is not a text file")]
    Binary,
    #[error("is not a file")]
    NotAFile,
}

impl Fault for ReadError {}

#[derive(Debug, thiserror::Error)]
#[error("Cannot save {}: {}", path.display(), reason(source))]
pub struct WriteError {
    pub path: PathBuf,
    pub source: io::Error,
}

impl WriteError {
    pub fn replaces_input(path: &Path) -> Self {
        let source = io::Error::other("it is also an input, and would be lost; choose another name");
        Self { path: path.to_owned(), source }
    }
}

/// The system's explanation without its error number or a temporary file's name.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}

#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    pub warning: Option<Warning>,
}

/// Fails for a folder, and for a pipe or a device, which could block a read for ever. A missing file passes.
pub fn check_regular(path: &Path) -> Result<(), ReadError> {
    if path.exists() && !path.is_file() { Err(ReadError::NotAFile) } else { Ok(()) }
}

pub fn read(path: &Path) -> Result<Decoded, ReadError> {
    read_from(File::open(path)?)
}

pub fn read_from(source: impl Read) -> Result<Decoded, ReadError> {
    let mut bytes = Vec::new();
    source.take(MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > MAX_TEXT_BYTES {
        return Err(ReadError::TooLarge);
    }
    decode(&bytes)
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, ReadError> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(match bytes {
        [1..=255, 0, _, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, _, ..] => Some(UTF_16BE),
        _ => None,
    });
    let (text, warning) = match (marked, std::str::from_utf8(bytes)) {
        (Some(encoding), _) => (encoding.decode(bytes).0, None),
        (None, Ok(text)) => (text.into(), None),
        (None, Err(_)) => {
            let message = "The file is not UTF-8, so it was read as Windows-1252. Check accented letters in its name.";
            (WINDOWS_1252.decode(bytes).0, Some(Warning::new(Code::LegacyEncoding, message)))
        }
    };
    if text.contains('\0') {
        return Err(ReadError::Binary);
    }
    // 0x1A is the end-of-file mark that old Windows tools append.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(Decoded { text: text.replace("\r\n", "\n").replace('\r', "\n"), warning })
}

/// When a file was last written, and its length.
pub type Stamp = (std::time::SystemTime, u64);

pub fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Fails if writing `output` would replace one of the files that it is made from.
pub fn protect_inputs(output: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), WriteError> {
    if inputs.into_iter().any(|input| is_same_file(input.as_ref(), output)) {
        return Err(WriteError::replaces_input(output));
    }
    Ok(())
}

/// Replaces the file whole or not at all, whenever the process or the power stops.
pub fn write_atomically(path: &Path, contents: &str) -> Result<(), WriteError> {
    copy_atomically(path, &mut contents.as_bytes())
}

/// Like [`write_atomically`], for contents too large to hold.
pub fn copy_atomically(path: &Path, contents: &mut dyn Read) -> Result<(), WriteError> {
    replace(path, contents).map_err(|source| WriteError { path: path.to_owned(), source })
}

/// A stored file that could not be used.
#[derive(Debug, thiserror::Error)]
pub struct SetAside {
    path: PathBuf,
    reason: String,
    /// `None` if it could not be renamed.
    kept_as: Option<PathBuf>,
}

impl fmt::Display for SetAside {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} could not be read: {}.", self.path.display(), self.reason)?;
        if let Some(kept_as) = &self.kept_as {
            write!(f, " It is kept as {}.", kept_as.display())?;
        }
        Ok(())
    }
}

/// Renames a file that cannot be used, so that it is never written over.
pub fn set_aside(path: &Path, reason: impl fmt::Display) -> SetAside {
    let numbered = |count| format!("unreadable-{count}");
    let ending = super::distinct("unreadable".to_owned(), numbered, |ending| path.with_extension(ending).exists());
    let aside = path.with_extension(ending);
    let kept_as = fs::rename(path, &aside).is_ok().then_some(aside);
    SetAside { path: path.to_owned(), reason: reason.to_string(), kept_as }
}

/// A scratch file in the folder of `path`, which shows early that the folder can be written to.
pub fn nameless_beside(path: &Path) -> io::Result<File> {
    match std::path::absolute(path)?.parent().filter(|folder| folder.is_dir()) {
        _ if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Some(folder) => tempfile::tempfile_in(folder),
        None => Err(io::Error::other("its folder does not exist")),
    }
}

/// Like [`write_atomically`], for a file in a folder of ours that may not exist yet.
pub fn write_creating_folder(path: &Path, contents: &str) -> Result<(), WriteError> {
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| replace(path, &mut contents.as_bytes()))
        .map_err(|source| WriteError { path: path.to_owned(), source })
}

/// Writes every file or none. Each is drafted before any is replaced, and a failure after that puts the others back.
pub fn write_all_or_none(files: &[(&Path, &str)]) -> Result<(), WriteError> {
    let failed = |path: &Path, source| WriteError { path: path.to_owned(), source };
    let mut drafts = Vec::new();
    for (path, text) in files {
        let draft = || {
            let real = real_path(path)?;
            let before = if real.exists() { Some(fs::read(&real)?) } else { None };
            Ok((draft_for(&real, &mut text.as_bytes())?, real, before))
        };
        drafts.push(draft().map_err(|source| failed(path, source))?);
    }
    let mut replaced: Vec<(PathBuf, Option<Vec<u8>>)> = Vec::new();
    for (mut draft, path, before) in drafts {
        if let Err(source) = retry_while_busy(|| draft.rename_over(&path)) {
            for (path, before) in replaced {
                // The first failure is the one to report.
                let _ = before.map_or_else(|| fs::remove_file(&path), |bytes| replace(&path, &mut bytes.as_slice()));
            }
            return Err(failed(&path, source));
        }
        replaced.push((path, before));
    }
    Ok(())
}

/// Renaming over a link would replace the link and leave its target stale.
fn real_path(path: &Path) -> io::Result<PathBuf> {
    canonical(path).or_else(|_| std::path::absolute(path))
}

fn draft_for(path: &Path, contents: &mut dyn Read) -> io::Result<Draft> {
    let exists = path.exists();
    if exists && is_read_only(path) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    if !folder.is_dir() {
        return Err(io::Error::other("its folder does not exist"));
    }
    draft::remove_abandoned(folder);
    let mut draft = Draft::new(folder)?;
    if exists {
        // The whole file is being made anew, so an owner that cannot be kept is no reason to refuse.
        draft.take_attributes_of(path)?;
    }
    draft.fill(contents)?;
    Ok(draft)
}

fn replace(path: &Path, contents: &mut dyn Read) -> io::Result<()> {
    let path = real_path(path)?;
    // A device or pipe cannot be renamed over; a folder fails here with the right reason.
    if path.exists() && !path.is_file() {
        return io::copy(contents, &mut File::create(&path)?).map(drop);
    }
    let mut draft = draft_for(&path, contents)?;
    retry_while_busy(|| draft.rename_over(&path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "{\"name\": \"Café\"}\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            b"{\"name\": \"Caf\xe9\"}\r\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes).unwrap().text, text);
        }
    }

    #[test]
    fn binary_and_endless_input_is_refused() {
        assert!(matches!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\r"), Err(ReadError::Binary)));
        assert!(matches!(read_from(io::repeat(b' ')), Err(ReadError::TooLarge)));
    }

    #[test]
    fn a_refused_write_says_why_and_leaves_the_file_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.json");
        write_atomically(&path, "old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, "new").unwrap_err().to_string().ends_with("the file is read-only"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn writing_through_a_link_keeps_the_link() {
        let folder = tempfile::tempdir().unwrap();
        let (target, link) = (folder.path().join("target"), folder.path().join("link"));
        fs::write(&target, "old").unwrap();
        std::os::unix::fs::symlink(&target, &link).unwrap();
        write_atomically(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    }
}
