//! Recordings: decoded once into a temporary file, from which any frame can be had at once.

mod animated;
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

pub use picture::Picture;
pub use spool::Clip;

use crate::progress::Progress;
use crate::text::file::reason;

#[cfg(test)]
pub use spool::Spool;

pub const EXTENSIONS: [&str; 8] = ["gif", "apng", "png", "mp4", "m4v", "mov", "webm", "mkv"];
const MOST_BYTES: u64 = 2 << 30;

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
        (Some(Container::Gif), Ok(file)) => animated::gif_moves(&file),
        (Some(Container::Png), Ok(file)) => animated::png_moves(&file),
        _ => false,
    }
}

/// Why our own decoder gave up.
enum Refusal {
    /// No other decoder would do better.
    Final(String),
    /// What it is, as in "HEVC video".
    Foreign(String),
}

impl From<String> for Refusal {
    fn from(problem: String) -> Self {
        Self::Final(problem)
    }
}

fn unreadable(error: &std::io::Error) -> String {
    format!("cannot be read: {}", reason(error))
}

/// An error reads on from the file's name.
pub fn read(path: &Path, progress: &Progress) -> Result<Clip, String> {
    let bytes = std::fs::metadata(path).map_err(|error| unreadable(&error))?.len();
    if bytes > MOST_BYTES {
        return Err(format!("is larger than the limit of {} GB. Trim it to the move first", MOST_BYTES >> 30));
    }
    let container = Container::of(path).ok_or("is not a GIF, APNG, MP4, MOV or WebM recording, or is damaged")?;
    let file = File::open(path).map_err(|error| unreadable(&error))?;
    let own = || match container {
        Container::Gif => Ok(animated::read_gif(&file, bytes, progress)?),
        Container::Png => Ok(animated::read_png(&file, bytes, progress)?),
        #[cfg(feature = "h264")]
        Container::Mp4 => h264::read(&file, bytes, progress),
        #[cfg(not(feature = "h264"))]
        Container::Mp4 => Err(Refusal::Foreign("MP4 or MOV video".to_owned())),
        Container::Matroska => Err(Refusal::Foreign("WebM video".to_owned())),
    };
    // The video crates are young, and index by what the file says.
    match catch_unwind(AssertUnwindSafe(own)).unwrap_or_else(|_| Err("is damaged".to_owned().into())) {
        Ok(clip) => Ok(clip),
        Err(Refusal::Final(problem)) => Err(problem),
        Err(Refusal::Foreign(kind)) => {
            ffmpeg::read(path, if container == Container::Mp4 { "mov" } else { "matroska" }, &kind, progress)
        }
    }
}
