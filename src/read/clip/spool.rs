//! Frames kept in a nameless temporary file, so that memory does not grow with the clip.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};
use std::sync::{Mutex, PoisonError};

use super::error::{ClipError, MAX_FRAMES, MAX_SECS, SIDES};
use super::picture::Picture;

/// A phone's screen at one pixel a point fits in this.
const MAX_KEPT_PIXELS: usize = 520_000;

struct Entry {
    secs: f64,
    offset: u64,
    bytes: usize,
}

pub struct Clip {
    /// In the recording's own pixels.
    pub size: [usize; 2],
    /// How many of those make one pixel of a [`Picture`], each way.
    pub step: usize,
    file: Mutex<File>,
    entries: Vec<Entry>,
}

/// A clip that is being written.
pub struct Spool(Clip);

pub(super) fn check_length(frames: usize, secs: f64) -> Result<(), ClipError> {
    if frames > MAX_FRAMES || secs > MAX_SECS {
        return Err(ClipError::TooLong);
    }
    Ok(())
}

impl Spool {
    pub fn new(size: [usize; 2]) -> Result<Self, ClipError> {
        let [width, height] = size;
        let step = (1..64).find(|step| (width / step).saturating_mul(height / step) <= MAX_KEPT_PIXELS).unwrap_or(64);
        if size.iter().any(|side| !SIDES.contains(side) || side / step < 4) {
            return Err(ClipError::BadSize { width, height });
        }
        let file = Mutex::new(tempfile::tempfile().map_err(ClipError::Scratch)?);
        Ok(Self(Clip { size, step, file, entries: Vec::new() }))
    }

    pub fn step(&self) -> usize {
        self.0.step
    }

    /// Frames may be added in any order.
    pub fn add(&mut self, secs: f64, picture: &Picture) -> Result<(), ClipError> {
        let Clip { size, step, file, entries } = &mut self.0;
        check_length(entries.len() + 1, secs)?;
        if [picture.width, picture.height] != size.map(|side| side / *step) {
            return Err(ClipError::MixedSizes);
        }
        let packed = lz4_flex::compress(picture.pixels.as_flattened());
        file.get_mut().unwrap_or_else(PoisonError::into_inner).write_all(&packed).map_err(ClipError::Scratch)?;
        let offset = entries.last().map_or(0, |last| last.offset + last.bytes as u64);
        entries.push(Entry { secs, offset, bytes: packed.len() });
        Ok(())
    }

    pub(super) fn times_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        self.0.entries.iter_mut().map(|entry| &mut entry.secs)
    }

    pub fn finish(mut self) -> Result<Clip, ClipError> {
        self.0.entries.sort_by(|a, b| a.secs.total_cmp(&b.secs));
        self.0.entries.dedup_by_key(|entry| entry.secs);
        if self.0.entries.len() < 2 { Err(ClipError::Still) } else { Ok(self.0) }
    }
}

impl Clip {
    pub fn frames(&self) -> usize {
        self.entries.len()
    }

    pub fn secs_of(&self, index: usize) -> f64 {
        self.entries[index].secs
    }

    /// When the last frame appears.
    pub fn last_secs(&self) -> f64 {
        self.secs_of(self.frames() - 1)
    }

    /// The frame that is on screen then.
    pub fn index_at(&self, secs: f64) -> usize {
        // Times that have been stored are rounded.
        self.entries.partition_point(|entry| entry.secs <= secs + 1e-4).saturating_sub(1)
    }

    pub fn picture(&self, index: usize) -> Result<Picture, ClipError> {
        let Entry { offset, bytes, .. } = &self.entries[index];
        let [width, height] = self.size.map(|side| side / self.step);
        let (mut packed, mut pixels) = (vec![0; *bytes], vec![[0; 3]; width * height]);
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(*offset)).and_then(|_| file.read_exact(&mut packed)).map_err(ClipError::Scratch)?;
        drop(file);
        lz4_flex::decompress_into(&packed, pixels.as_flattened_mut())
            .map_err(|error| ClipError::Scratch(std::io::Error::other(error.to_string())))?;
        Ok(Picture { width, height, pixels })
    }
}
