//! GIF and APNG.

use std::fs::File;
use std::io::{BufReader, Seek};
use std::time::Duration;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, Frames, ImageDecoder};

use super::error::ClipError;
use super::picture::Picture;
use super::spool::{Clip, Spool, check_length};
use crate::progress::Progress;

/// What browsers show a frame for when it asks for no time at all.
const UNSET_DELAY_SECS: f64 = 0.1;

/// Each frame's delay in hundredths, without unpacking its pixels.
fn gif_delays(file: &File) -> impl Iterator<Item = u16> {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(BufReader::new(file)).ok();
    std::iter::from_fn(move || Some(decoder.as_mut()?.read_next_frame().ok()??.delay))
}

pub fn is_animated_gif(file: &File) -> bool {
    gif_delays(file).nth(1).is_some()
}

pub fn is_animated_png(file: &File) -> bool {
    let reader = png::Decoder::new(BufReader::new(file)).read_info();
    reader.is_ok_and(|reader| reader.info().animation_control.is_some_and(|control| control.num_frames > 1))
}

fn spool(decoder: &impl ImageDecoder) -> Result<Spool, ClipError> {
    let (width, height) = decoder.dimensions();
    Spool::new([width as usize, height as usize])
}

fn fill(spool: &mut Spool, frames: Frames, mut file: &File, bytes: u64, progress: &Progress) -> Result<(), ClipError> {
    let mut secs = 0.0;
    for (index, frame) in frames.enumerate() {
        let frame = frame.map_err(|source| ClipError::DamagedImageFrame { frame: index + 1, source })?;
        spool.add(secs, &Picture::from_rgba(frame.buffer(), frame.buffer().width() as usize, spool.step()))?;
        secs +=
            Some(Duration::from(frame.delay()).as_secs_f64()).filter(|delay| *delay > 0.0).unwrap_or(UNSET_DELAY_SECS);
        progress.reach(file.stream_position().unwrap_or(0) as f32 / bytes as f32)?;
    }
    Ok(())
}

pub fn read_gif(mut file: &File, bytes: u64, progress: &Progress) -> Result<Clip, ClipError> {
    gif_delays(file).enumerate().try_fold(0.0, |secs, (index, delay)| {
        check_length(index + 1, secs).map(|()| secs + f64::from(delay) / 100.0)
    })?;
    file.rewind().map_err(ClipError::Unreadable)?;
    let decoder = GifDecoder::new(BufReader::new(file))?;
    let mut spool = spool(&decoder)?;
    fill(&mut spool, decoder.into_frames(), file, bytes, progress)?;
    if let Some(fps) = rounded_rate(&spool.times_mut().map(|secs| *secs).collect::<Vec<_>>()) {
        for secs in spool.times_mut() {
            *secs = (*secs * fps).round() / fps;
        }
    }
    spool.finish()
}

pub fn read_png(file: &File, bytes: u64, progress: &Progress) -> Result<Clip, ClipError> {
    let decoder = PngDecoder::new(BufReader::new(file))?;
    let mut spool = spool(&decoder)?;
    fill(&mut spool, decoder.apng()?.into_frames(), file, bytes, progress)?;
    spool.finish()
}

/// A GIF counts in hundredths, so 30 frames a second are stored as 30, 40, 30 ms. This finds the rate again.
fn rounded_rate(times: &[f64]) -> Option<f64> {
    const MIN_FRAMES: usize = 12;
    if times.len() < MIN_FRAMES {
        return None;
    }
    let explains = |fps: f64, nudge: f64| {
        times.iter().all(|secs| ((secs * fps).round() / fps * 100.0 + nudge).floor() == (secs * 100.0).round())
    };
    let is_rate = |fps: &f64| [1e-6, 0.5, 1.0 - 1e-6].into_iter().any(|nudge| explains(*fps, nudge));
    [12.0, 15.0, 24.0, 30.0, 60.0].into_iter().find(is_rate)
}
