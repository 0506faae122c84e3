//! What a file has besides its contents: who may write it, its owner, its links, its ACL and its extended attributes.

use std::fs::{self, File};
use std::io;
use std::path::Path;

/// Whether the file is there, and is not this user's to write. A rename would replace it all the same.
pub fn is_read_only(path: &Path) -> bool {
    #[cfg(unix)]
    {
        use rustix::io::Errno;
        if matches!(
            rustix::fs::access(path, rustix::fs::Access::WRITE_OK),
            Err(Errno::ACCESS | Errno::PERM | Errno::ROFS)
        ) {
            return true;
        }
    }
    // Root passes the check above whatever the mode says.
    path.metadata().is_ok_and(|metadata| metadata.permissions().readonly())
}

/// Whether a rename over the file would lose something that [`copy`] cannot bring along. Its other names would be left
/// with the old contents, and on Windows its owner, its ACL and its alternate streams would go.
#[cfg_attr(not(unix), expect(clippy::unnecessary_wraps, unused_variables, reason = "only Unix looks at the file"))]
pub fn is_irreplaceable(path: &Path) -> io::Result<bool> {
    #[cfg(unix)]
    return Ok(std::os::unix::fs::MetadataExt::nlink(&path.metadata()?) > 1);
    #[cfg(not(unix))]
    Ok(true)
}

/// Gives an empty `draft` as many of the attributes of `original` as it can. Returns whether that was all of them.
pub fn copy(original: &Path, draft: &File, draft_path: &Path) -> io::Result<bool> {
    let metadata = fs::metadata(original)?;
    let has_extended = copy_extended(original, draft_path).is_ok();
    let has_owner = copy_owner(&metadata, draft).is_ok();
    draft.set_permissions(metadata.permissions())?;
    Ok(has_extended && has_owner)
}

#[cfg(unix)]
fn copy_owner(original: &fs::Metadata, draft: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let own = draft.metadata()?;
    // Apart, since anyone may choose among their groups but only root may give a file away.
    if own.gid() != original.gid() {
        fchown(draft, None, Some(original.gid()))?;
    }
    if own.uid() != original.uid() {
        fchown(draft, Some(original.uid()), None)?;
    }
    Ok(())
}

#[cfg(not(unix))]
#[expect(clippy::unnecessary_wraps, reason = "it can fail on other systems")]
fn copy_owner(_: &fs::Metadata, _: &File) -> io::Result<()> {
    Ok(())
}

/// Linux keeps a file's ACL among its extended attributes.
#[cfg(target_os = "linux")]
fn copy_extended(original: &Path, draft: &Path) -> io::Result<()> {
    let (wanted, inherited) = (extended(original)?, extended(draft)?);
    for name in inherited.keys().filter(|name| !wanted.contains_key(*name)) {
        rustix::fs::removexattr(draft, name.as_slice())?;
    }
    for (name, value) in wanted.iter().filter(|(name, value)| inherited.get(*name) != Some(value)) {
        rustix::fs::setxattr(draft, name.as_slice(), value, rustix::fs::XattrFlags::empty())?;
    }
    Ok(())
}

/// Each extended attribute's name and value.
#[cfg(target_os = "linux")]
fn extended(path: &Path) -> io::Result<std::collections::BTreeMap<Vec<u8>, Vec<u8>>> {
    /// The kernel's limit on a value, and on the list of names.
    const MAX_BYTES: usize = 1 << 16;
    let (mut names, mut value) = (vec![0; MAX_BYTES], vec![0; MAX_BYTES]);
    let length = match rustix::fs::listxattr(path, &mut names[..]) {
        Err(rustix::io::Errno::NOTSUP) => 0,
        length => length?,
    };
    let mut all = std::collections::BTreeMap::new();
    for name in names[..length].split(|byte| *byte == 0).filter(|name| !name.is_empty()) {
        let length = rustix::fs::getxattr(path, name, &mut value[..])?;
        all.insert(name.to_vec(), value[..length].to_vec());
    }
    Ok(all)
}

/// On macOS a copy brings the ACL and the extended attributes along.
#[cfg(not(target_os = "linux"))]
fn copy_extended(original: &Path, draft: &Path) -> io::Result<()> {
    if cfg!(target_os = "macos") {
        let copied = fs::copy(original, draft);
        File::create(draft)?;
        copied?;
    }
    Ok(())
}
