//! The user's own ffmpeg, for video that we cannot decode or write.

use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use super::error::{ClipError, DidNotStart};
use super::picture::Picture;
use super::spool::{Clip, Spool, check_length};
use crate::job::Job;
use crate::progress::Progress;

pub fn find() -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    // An app that is opened from the Finder does not get the shell's PATH.
    let usual: &[&str] = if cfg!(target_os = "macos") { &["/opt/homebrew/bin", "/usr/local/bin"] } else { &[] };
    let folders =
        std::env::split_paths(&path).filter(|folder| folder.is_absolute()).chain(usual.iter().map(PathBuf::from));
    folders
        .map(|folder| folder.join(format!("ffmpeg{}", std::env::consts::EXE_SUFFIX)))
        .find(|program| program.is_file())
}

pub fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(["-hide_banner", "-nostats"]);
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(&mut command, 0x0800_0000); // No console window.
    command
}

/// A process that is killed when this is dropped, so that it never outlives the work that started it.
pub struct Running(pub Child);

impl Running {
    pub fn start(command: &mut Command) -> Result<Self, DidNotStart> {
        command.spawn().map(Self).map_err(DidNotStart)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// What ffmpeg's log says of a frame.
struct FrameInfo {
    secs: f64,
    size: [usize; 2],
    length_secs: Option<f64>,
}

fn word_after<'a>(line: &'a str, label: &str) -> Option<&'a str> {
    line.split_once(label)?.1.split_whitespace().next()
}

/// Sends on what the log says of each frame, and returns the first error in it.
fn follow_log(log: impl Read, frames: &Sender<FrameInfo>) -> Option<String> {
    let (mut length_secs, mut error) = (None, None);
    for line in BufReader::new(log).split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        let frame = |length_secs| {
            let (width, height) =
                word_after(Some(&line).filter(|it| it.starts_with("[Parsed_showinfo"))?, " s:")?.split_once('x')?;
            Some(FrameInfo {
                secs: word_after(&line, "pts_time:")?.parse().ok()?,
                size: [width.parse().ok()?, height.parse().ok()?],
                length_secs,
            })
        };
        if let Some(frame) = frame(length_secs) {
            let _ = frames.send(frame);
        } else if let Some(clock) = word_after(&line, "  Duration:") {
            length_secs = clock
                .trim_end_matches(',')
                .split(':')
                .try_fold(0.0, |secs, part| Some(60.0 * secs + part.parse::<f64>().ok()?));
        } else if let Some((_, message)) = line.split_once("[error] ").or(line.split_once("[fatal] ")) {
            error.get_or_insert_with(|| message.trim().trim_end_matches('.').to_owned());
        }
    }
    error
}

fn take_frames(
    mut pixels: impl Read,
    frames: &Receiver<FrameInfo>,
    progress: &Progress,
) -> Result<Option<Spool>, ClipError> {
    let (mut kept, mut rgba) = (None, Vec::new());
    loop {
        let FrameInfo { secs, size, length_secs } = match frames.recv_timeout(Duration::from_millis(100)) {
            Ok(frame) => frame,
            Err(std::sync::mpsc::RecvTimeoutError::Disconnected) => return Ok(kept.map(|(spool, _, _)| spool)),
            Err(_) => {
                progress.check()?;
                continue;
            }
        };
        check_length(0, length_secs.unwrap_or(0.0))?;
        // ffmpeg scales later frames to the size of the first.
        let (spool, start, [width, height]) = match &mut kept {
            Some(kept) => kept,
            none => none.insert((Spool::new(size)?, secs, size)),
        };
        rgba.resize(4 * *width * *height, 0);
        pixels.read_exact(&mut rgba).map_err(ClipError::FfmpegStopped)?;
        spool.add(secs - *start, &Picture::from_rgba(&rgba, *width, spool.step()))?;
        progress.reach((secs / length_secs.unwrap_or(secs + 3.0).max(1e-3)).min(1.0) as f32)?;
    }
}

/// `format` is ffmpeg's name for the container.
pub(super) fn read(program: &Path, path: &Path, format: &str, progress: &Progress) -> Result<Clip, ClipError> {
    let mut input = std::ffi::OsString::from("file:");
    input.push(path);
    let mut command = command(program);
    // A named format cannot turn out to be a playlist that fetches other things.
    command.args(["-nostdin", "-loglevel", "level+info", "-protocol_whitelist", "file", "-f", format, "-i"]).arg(input);
    // Numbering the frames evenly, once their times are logged, stops every version from adding or dropping any.
    command.args([
        "-map",
        "0:v:0",
        "-vf",
        "showinfo,settb=1/25,setpts=N",
        "-r",
        "25",
        "-pix_fmt",
        "rgba",
        "-f",
        "rawvideo",
        "-",
    ]);
    let mut running = Running::start(command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let (Some(pixels), Some(log)) = (running.0.stdout.take(), running.0.stderr.take()) else {
        return Err(DidNotStart(io::ErrorKind::BrokenPipe.into()).into());
    };
    let (sender, frames) = channel();
    let logger = Job::start(move |_| Ok(follow_log(log, &sender)));
    let spool = take_frames(pixels, &frames, progress)?;
    drop(running);
    match (spool, logger.finish().ok().flatten()) {
        (_, Some(error)) => Err(ClipError::FfmpegRefused(error)),
        (Some(spool), None) => spool.finish(),
        (None, None) => Err(ClipError::NoVideo),
    }
}
