//! Frames to MP4 and WebM, through the user's ffmpeg.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::Stdio;

use tempfile::TempDir;

use super::format::Format;
use crate::read::clip::ffmpeg::{self, Running};

pub struct Video {
    running: Running,
    log: File,
    folder: TempDir,
}

const DRAFT: &str = "draft";

impl Video {
    pub fn new(format: Format, [width, height]: [u32; 2], fps: u16, is_transparent: bool) -> io::Result<Self> {
        let (folder, log) = (tempfile::tempdir()?, tempfile::tempfile()?);
        let mut command = ffmpeg::command(&ffmpeg::find().ok_or(io::ErrorKind::NotFound)?);
        command.args(["-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgba"]);
        command.args(["-s", &format!("{width}x{height}"), "-r", &fps.to_string(), "-i", "-"]);
        // Players guess the colour space of an unlabelled file, and guess differently.
        command.args(["-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709", "-color_primaries", "bt709"]);
        command.args(["-color_trc", "iec61966-2-1", "-pix_fmt", if is_transparent { "yuva420p" } else { "yuv420p" }]);
        command.args(match format {
            Format::Mp4 => &["-crf", "16", "-movflags", "+faststart"][..],
            _ => &["-crf", "22", "-b:v", "0", "-cpu-used", "4"],
        });
        command.args(["-f", format.extension(), DRAFT]).current_dir(folder.path());
        let running = Running::start(command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log.try_clone()?));
        Ok(Self { running: running.map_err(io::Error::other)?, log, folder })
    }

    /// Waits for ffmpeg to end.
    fn wait(&mut self) -> io::Result<()> {
        // Closing its input tells ffmpeg that there are no more frames.
        self.running.0.stdin = None;
        if self.running.0.wait()?.success() {
            return Ok(());
        }
        let mut log_text = String::new();
        self.log.rewind().and_then(|()| self.log.read_to_string(&mut log_text))?;
        Err(io::Error::other(format!("ffmpeg failed: {}", log_text.lines().next().unwrap_or("it gave no reason"))))
    }

    pub fn add(&mut self, rgba: &[u8]) -> io::Result<()> {
        let written = self.running.0.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(rgba);
        written.or_else(|error| self.wait().and(Err(error)))
    }

    pub fn finish(mut self, mut out: impl Write) -> io::Result<()> {
        self.wait()?;
        io::copy(&mut File::open(self.folder.path().join(DRAFT))?, &mut out)?;
        out.flush()
    }
}
