//! Why something cannot be exported.

use std::path::PathBuf;

use crate::document::SetError;
use crate::motion::MAX_FLIGHT_SECS;
use crate::read::clip::install_advice;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ExportError {
    /// `motion` is a phrase, such as "this decay".
    #[error("{target} does not have {motion}. CSS can play it, as linear().")]
    Unsupported { target: &'static str, motion: String },
    #[error("The exact runtime has no code.")]
    ExactRuntime,
    #[error("{0} is not a library.")]
    NotALibrary(String),
    #[error(
        "A timed animation cannot play a spring that does not settle within {MAX_FLIGHT_SECS} s. Change its friction."
    )]
    NeverSettles,
    #[error("A library's decay has no target to arrive at. Use the spring or an easing.")]
    Decay,
    #[error("An animated SVG of this morph would be over {limit_mb} MB. Export the component or Lottie instead.")]
    SvgTooLarge { limit_mb: usize },
    #[error("The stage is still preparing.")]
    StillPreparing,
    #[error("{0}.")]
    Set(#[from] SetError),
    /// With the error that the stage shows.
    #[error("{0}.")]
    StageFailed(String),
}

/// Why an animation cannot be written in the format that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AnimationError {
    #[error("{} must end in .png, .gif, .apng, .mp4 or .webm", .0.display())]
    UnknownFormat(PathBuf),
    #[error("An MP4 cannot be transparent. Choose a colour, or WebM or APNG")]
    TransparentMp4,
    #[error("MP4 and WebM need ffmpeg. {}, or choose GIF or APNG", install_advice())]
    NeedsFfmpeg,
}
