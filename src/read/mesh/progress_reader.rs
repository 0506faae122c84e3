//! A reader that reports how far a parser has got.

use std::io::{self, BufRead, Cursor, Read, Seek};

use crate::progress::Progress;

/// The share of the work that parsing takes; the rest is normals.
pub const PARSING_SHARE: f32 = 0.8;

/// Reports how far a parser has read, and stops it on a cancel.
pub struct ProgressReader<'a> {
    pub bytes: Cursor<&'a [u8]>,
    progress: &'a Progress,
}

impl<'a> ProgressReader<'a> {
    pub fn new(bytes: &'a [u8], progress: &'a Progress) -> Self {
        Self { bytes: Cursor::new(bytes), progress }
    }

    fn report(&self) -> io::Result<()> {
        self.progress
            .reach(PARSING_SHARE * self.bytes.position() as f32 / self.bytes.get_ref().len().max(1) as f32)
            .map_err(io::Error::other)
    }
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.report().and_then(|()| self.bytes.read(buffer))
    }
}

impl BufRead for ProgressReader<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.report().and_then(|()| self.bytes.fill_buf())
    }

    fn consume(&mut self, amount: usize) {
        self.bytes.consume(amount);
    }
}

impl Seek for ProgressReader<'_> {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}
