//! Changing a file that is someone else's, and that other programs write too.

use std::fs::{self, File, TryLockError};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use super::attributes;
use super::draft::{self, Draft, retry_while_busy};
use super::file::WriteError;
use super::path::canonical;

const LOCK_PAUSE: Duration = Duration::from_millis(3);

/// Keeps every other springlab from exchanging a file, from before it is read until after it is replaced.
pub struct WriteLock {
    _locked: Option<File>,
}

impl WriteLock {
    /// Fails if another holds it for longer than `patience`.
    pub fn take(path: &Path, patience: Duration) -> Result<Self, WriteError> {
        let (locked, start) = (lockable(path).ok(), Instant::now());
        // Not every file system has locks, so any other failure leaves it to the comparison before the rename.
        while let Some(Err(TryLockError::WouldBlock)) = locked.as_ref().map(File::try_lock) {
            if start.elapsed() >= patience {
                return Err(WriteError {
                    path: path.to_owned(),
                    source: io::Error::other("another program has it locked"),
                });
            }
            std::thread::sleep(LOCK_PAUSE);
        }
        Ok(Self { _locked: locked })
    }
}

/// The file's folder, since a lock on the file itself would stay with the one that a rename replaces. Windows cannot
/// lock a folder, so there all of a user's writes share one file.
fn lockable(path: &Path) -> io::Result<File> {
    if cfg!(windows) {
        File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(std::env::temp_dir().join("springlab-writes.lock"))
    } else {
        File::open(canonical(path)?.parent().ok_or(io::ErrorKind::InvalidInput)?)
    }
}

/// Puts `new` in a file that still holds `old`, and keeps its owner, permissions, attributes and hard links.
pub fn exchange(path: &Path, _lock: &WriteLock, old: &[u8], new: &[u8]) -> Result<(), WriteError> {
    canonical(path)
        .and_then(|target| exchange_at(&target, old, new))
        .map_err(|source| WriteError { path: path.to_owned(), source })
}

fn exchange_at(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    if attributes::is_read_only(path) {
        return Err(io::Error::other("the file is read-only"));
    }
    let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
    draft::remove_abandoned(folder);
    let mut draft = retry_while_busy(|| stand_in_for(path, folder))?;
    if let Some(draft) = &mut draft {
        draft.fill(&mut &*new)?;
        if draft.read_back()? != new {
            return Err(io::Error::other("what was written did not read back the same"));
        }
    }
    retry_while_busy(|| {
        if fs::read(path)? != old {
            return Err(io::Error::other("another program has just changed it"));
        }
        match &mut draft {
            Some(draft) => draft.rename_over(path),
            None => overwrite(path, old, new),
        }
    })
}

/// A draft that can take the file's place with nothing lost, if there can be one.
fn stand_in_for(path: &Path, folder: &Path) -> io::Result<Option<Draft>> {
    if attributes::is_irreplaceable(path)? {
        return Ok(None);
    }
    match Draft::new(folder) {
        Ok(draft) => Ok(draft.take_attributes_of(path)?.then_some(draft)),
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Ok(None),
        Err(error) => Err(error),
    }
}

/// Writes into the file itself. Unlike a rename this is not one step, so it is only for files that have no stand-in.
fn overwrite(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let mut write = |bytes: &[u8]| {
        // What makes it longer goes first, so that a full disk fails before any of the old text is touched.
        let (head, tail) = bytes.split_at(bytes.len().min(old.len()));
        file.seek(SeekFrom::Start(head.len() as u64))?;
        file.write_all(tail)?;
        file.rewind()?;
        file.write_all(head)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    // The first error is the one to report, whether or not the old text can be put back.
    write(new).inspect_err(|_| drop(write(old)))
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

    use tempfile::TempDir;

    use super::*;

    fn old_file() -> (TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.js");
        fs::write(&path, "old").unwrap();
        (folder, path)
    }

    fn put(path: &Path, old: &str, new: &str) -> Result<(), WriteError> {
        exchange(path, &WriteLock::take(path, Duration::from_mins(1))?, old.as_bytes(), new.as_bytes())
    }

    #[test]
    fn the_lock_outlasts_a_rename_and_leaves_no_file() {
        let (folder, path) = old_file();
        let lock = WriteLock::take(&path, Duration::from_mins(1)).unwrap();
        exchange(&path, &lock, b"old", b"new").unwrap();
        assert!(WriteLock::take(&path, Duration::ZERO).is_err());
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        drop(lock);
        assert!(put(&path, "old", "other").unwrap_err().to_string().ends_with("has just changed it"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    }

    #[test]
    fn hard_links_stay_one_file() {
        let (folder, path) = old_file();
        let link = folder.path().join("b.js");
        fs::hard_link(&path, &link).unwrap();
        for (old, new) in [("old", "much longer"), ("much longer", "x")] {
            put(&path, old, new).unwrap();
            assert_eq!([&path, &link].map(|path| fs::read_to_string(path).unwrap()), [new, new]);
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_owner_the_acl_and_extended_attributes_are_kept() {
        use std::os::unix::fs::{MetadataExt, chown};

        use rustix::fs::{XattrFlags, getxattr, setxattr};

        const ACCESS: &str = "system.posix_acl_access";
        // The kernel's form of `u::rw,u:4321:rw,g::r,m::rw,o::-`: a version, then tags, permissions and ids.
        let mut acl = 2u32.to_le_bytes().to_vec();
        for (tag, permissions, id) in [(1u16, 6u16, !0), (2, 6, 4321u32), (4, 4, !0), (16, 6, !0), (32, 0, !0)] {
            acl.extend([&tag.to_le_bytes()[..], &permissions.to_le_bytes(), &id.to_le_bytes()].concat());
        }
        let attributes = |path: &Path| {
            let value = |name: &str| {
                let mut bytes = [0; 256];
                getxattr(path, name, &mut bytes[..]).ok().map(|length| bytes[..length].to_vec())
            };
            let metadata = path.metadata().unwrap();
            (metadata.uid(), metadata.gid(), metadata.mode(), value("user.tag"), value(ACCESS))
        };
        // The second has no ACL, and must not gain the one that its folder gives to new files.
        for is_on_folder in [false, true] {
            let (folder, path) = old_file();
            let (holder, name) =
                if is_on_folder { (folder.path(), "system.posix_acl_default") } else { (&*path, ACCESS) };
            // Each is set where this user and this file system allow it.
            let _ = setxattr(&path, "user.tag", b"red", XattrFlags::empty());
            let _ = setxattr(holder, name, &acl, XattrFlags::empty());
            let _ = chown(&path, Some(1234), Some(5678));
            let before = attributes(&path);
            put(&path, "old", "new").unwrap();
            assert_eq!((fs::read_to_string(&path).unwrap(), attributes(&path)), ("new".to_owned(), before));
        }
    }
}
