//! The kinds of file that frames are written to, and what each can hold.

use std::path::Path;

use crate::export::error::AnimationError;
use crate::read::clip::ffmpeg;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Png,
    Gif,
    Apng,
    Mp4,
    Webm,
}

impl Format {
    pub fn extension(self) -> &'static str {
        ["png", "gif", "apng", "mp4", "webm"][self as usize]
    }

    pub fn is_video(self) -> bool {
        matches!(self, Self::Mp4 | Self::Webm)
    }

    /// Video keeps colour for each two pixels, so its sides are even.
    pub fn size_for(self, wanted: [u32; 2]) -> [u32; 2] {
        wanted.map(|side| side.next_multiple_of(if self.is_video() { 2 } else { 1 }))
    }

    pub fn of(path: &Path) -> Result<Self, AnimationError> {
        let matches =
            |format: &Self| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(format.extension()));
        [Self::Png, Self::Gif, Self::Apng, Self::Mp4, Self::Webm]
            .into_iter()
            .find(matches)
            .ok_or_else(|| AnimationError::UnknownFormat(path.to_owned()))
    }

    /// Fails if it cannot be written on this computer, or cannot be transparent and has to be.
    pub fn check(self, is_transparent: bool) -> Result<(), AnimationError> {
        if self == Self::Mp4 && is_transparent {
            Err(AnimationError::TransparentMp4)
        } else if self.is_video() && ffmpeg::find().is_none() {
            Err(AnimationError::NeedsFfmpeg)
        } else {
            Ok(())
        }
    }

    /// Viewers slow down a GIF frame that is shorter than two hundredths of a second.
    pub fn max_fps(self) -> u16 {
        if self == Self::Gif { 50 } else { 240 }
    }

    /// When each frame starts, and when the last ends, in ticks; and the ticks in a second. A GIF counts in
    /// hundredths, so its frames are drawn at the very times they will be shown.
    pub fn schedule(self, secs: f64, fps: u16) -> (Vec<u32>, u16) {
        let count = (secs * f64::from(fps)).round().max(1.0) as u32;
        match self {
            Self::Png => (vec![0, 0], 1),
            Self::Apng | Self::Mp4 | Self::Webm => ((0..=count).collect(), fps),
            Self::Gif => {
                let total = ((secs * 100.0).round() as u32).max(2);
                let count = count.min(total / 2);
                (
                    (0..=count)
                        .map(|frame| (f64::from(frame) * f64::from(total) / f64::from(count)).round() as u32)
                        .collect(),
                    100,
                )
            }
        }
    }
}
