//! Recordings: decoded once into a temporary file, from which any frame can be had at once.

mod animated;
mod error;
pub mod ffmpeg;
#[cfg(feature = "h264")]
mod h264;
#[cfg(feature = "h264")]
mod mp4;
mod picture;
mod spool;

use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

pub use error::{ClipError, install_advice};
pub use picture::Picture;
pub use spool::Clip;

use crate::progress::Progress;
use error::MAX_BYTES;

#[cfg(test)]
pub use spool::Spool;

pub const EXTENSIONS: [&str; 8] = ["gif", "apng", "png", "mp4", "m4v", "mov", "webm", "mkv"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Container {
    Gif,
    Png,
    Mp4,
    Matroska,
}

impl Container {
    /// By the first bytes, since downloads often have the wrong ending.
    fn of(path: &Path) -> Option<Self> {
        let mut head = [0; 8];
        File::open(Some(path).filter(|path| path.is_file())?).ok()?.read_exact(&mut head).ok()?;
        match &head {
            [b'G', b'I', b'F', b'8', ..] => Some(Self::Gif),
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [0x1a, 0x45, 0xdf, 0xa3, ..] => Some(Self::Matroska),
            [0, _, _, _, name @ ..] => matches!(name, b"ftyp" | b"moov" | b"mdat" | b"wide").then_some(Self::Mp4),
            _ => None,
        }
    }
}

/// Whether it is one of the kinds of file that hold recordings, or is named as one.
pub fn is_picture_or_video(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    Container::of(path).is_some() || EXTENSIONS.iter().any(|known| ending.eq_ignore_ascii_case(known))
}

pub fn is_video(path: &Path) -> bool {
    is_picture_or_video(path)
        && !matches!(Container::of(path), Some(Container::Gif | Container::Png))
        && path
            .extension()
            .is_none_or(|ending| !ending.eq_ignore_ascii_case("png") && !ending.eq_ignore_ascii_case("gif"))
}

/// Whether it is a GIF or PNG of more than one frame.
pub fn is_animated_image(path: &Path) -> bool {
    match (Container::of(path), File::open(path)) {
        (Some(Container::Gif), Ok(file)) => animated::is_animated_gif(&file),
        (Some(Container::Png), Ok(file)) => animated::is_animated_png(&file),
        _ => false,
    }
}

/// With our own decoders where they can, and otherwise with the user's ffmpeg.
pub fn read(path: &Path, progress: &Progress) -> Result<Clip, ClipError> {
    let bytes = std::fs::metadata(path).map_err(ClipError::Unreadable)?.len();
    if bytes > MAX_BYTES {
        return Err(ClipError::TooLarge);
    }
    let container = Container::of(path).ok_or(ClipError::UnknownFormat)?;
    let file = File::open(path).map_err(ClipError::Unreadable)?;
    let decode = || match container {
        Container::Gif => animated::read_gif(&file, bytes, progress),
        Container::Png => animated::read_png(&file, bytes, progress),
        #[cfg(feature = "h264")]
        Container::Mp4 => h264::read(&file, bytes, progress),
        #[cfg(not(feature = "h264"))]
        Container::Mp4 => Err(ClipError::NeedsFfmpeg("MP4 or MOV")),
        Container::Matroska => Err(ClipError::NeedsFfmpeg("WebM")),
    };
    // The video crates are young, and index by what the file says.
    match catch_unwind(AssertUnwindSafe(decode)).unwrap_or(Err(ClipError::Damaged)) {
        Err(ClipError::NeedsFfmpeg(_)) if let Some(program) = ffmpeg::find() => {
            ffmpeg::read(&program, path, if container == Container::Mp4 { "mov" } else { "matroska" }, progress)
        }
        outcome => outcome,
    }
}
