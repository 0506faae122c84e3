//! The file that is written beside another and then renamed over it.

use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::Path;
use std::time::Duration;

use tempfile::NamedTempFile;

use super::attributes;

const PREFIX: &str = ".springlab-";
const SUFFIX: &str = ".draft";
/// Together about two seconds, which outlasts a virus scanner's or a dev server's look at a file.
const BUSY_ATTEMPTS: u32 = 40;
const BUSY_PAUSE: Duration = Duration::from_millis(50);

/// It is locked while it lives, which tells it from one whose process was killed. Dropping it removes it.
pub struct Draft(NamedTempFile);

impl Draft {
    pub fn new(folder: &Path) -> io::Result<Self> {
        loop {
            // `make_in` leaves the permissions to the umask, where `tempfile_in` would make the file private.
            let file = tempfile::Builder::new()
                .prefix(PREFIX)
                .suffix(SUFFIX)
                .make_in(folder, |path| File::create_new(path))?;
            // Not every file system has locks.
            let _ = file.as_file().lock();
            // Until it was locked, another write could take it for abandoned.
            if file.path().try_exists()? {
                return Ok(Self(file));
            }
        }
    }

    /// Returns whether it now has all the attributes of `original`. Call it before [`Self::fill`].
    pub fn take_attributes_of(&self, original: &Path) -> io::Result<bool> {
        attributes::copy(original, self.0.as_file(), self.0.path())
    }

    pub fn fill(&mut self, contents: &mut dyn Read) -> io::Result<()> {
        io::copy(contents, self.0.as_file_mut())?;
        self.0.as_file().sync_all()
    }

    pub fn read_back(&mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.rewind()?;
        self.0.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub fn rename_over(&mut self, path: &Path) -> io::Result<()> {
        fs::rename(self.0.path(), path)?;
        self.0.disable_cleanup(true);
        Ok(())
    }
}

/// Removes the drafts that killed writes have left in `folder`.
pub fn remove_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_draft =
            entry.file_name().to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX));
        if is_draft
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::open(entry.path())
            && file.try_lock_shared().is_ok()
        {
            // One that cannot be removed is no reason to fail a write.
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Windows denies access (5), or reports a sharing (32) or lock (33) violation, while anything has the file open.
fn is_busy(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::ResourceBusy || (cfg!(windows) && matches!(error.raw_os_error(), Some(5 | 32 | 33)))
}

/// Repeats `attempt` for as long as the file seems busy for a moment.
pub fn retry_while_busy<T>(mut attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for _ in 1..BUSY_ATTEMPTS {
        match attempt() {
            Err(error) if is_busy(&error) => std::thread::sleep(BUSY_PAUSE),
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_abandoned_drafts_are_removed() {
        let folder = tempfile::tempdir().unwrap();
        let (abandoned, theirs) =
            (folder.path().join(".springlab-a1b2c3.draft"), folder.path().join(".springlab-config"));
        fs::write(&abandoned, "").unwrap();
        fs::write(&theirs, "").unwrap();
        let in_use = Draft::new(folder.path()).unwrap();
        remove_abandoned(folder.path());
        assert_eq!([&abandoned, &theirs, in_use.0.path()].map(Path::exists), [false, true, true]);
    }

    #[test]
    fn a_busy_file_is_tried_again_and_any_other_failure_is_not() {
        let busy = if cfg!(windows) { io::Error::from_raw_os_error(32) } else { io::ErrorKind::ResourceBusy.into() };
        let mut outcomes = [Err(busy), Ok(1), Err(io::ErrorKind::StorageFull.into()), Ok(2)].into_iter();
        assert_eq!(retry_while_busy(|| outcomes.next().unwrap()).unwrap(), 1);
        assert!(retry_while_busy(|| outcomes.next().unwrap()).is_err());
    }
}
