//! A source file's text, and the way back to its very bytes.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use encoding_rs::WINDOWS_1252;

use super::error::EditError;
use crate::read::code::Obstacle;
use crate::text::attributes::is_read_only;
use crate::text::exchange::{WriteLock, exchange};
use crate::text::file::{MAX_TEXT_BYTES, ReadError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// Any other. Windows-1252 gives each byte a character, so whatever it is survives.
    Bytes,
}

/// A decoded file. Its text keeps any byte order mark, and its line endings.
pub struct CodeFile {
    pub text: String,
    encoding: Encoding,
    bytes: Vec<u8>,
}

/// Fills `bytes` with the file, or with as much as the limit on any text allows.
pub fn read_into(path: &Path, bytes: &mut Vec<u8>) -> std::io::Result<()> {
    bytes.clear();
    File::open(path)?.take(MAX_TEXT_BYTES as u64 + 1).read_to_end(bytes)?;
    Ok(())
}

/// Going by a byte order mark, or by the zero bytes of ASCII characters.
pub fn is_utf16(bytes: &[u8]) -> bool {
    matches!(bytes, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [1..=255, 0, _, 0, ..] | [0, 1..=255, 0, _, ..])
}

impl CodeFile {
    pub fn read(path: &Path) -> Result<Self, ReadError> {
        // Reading a pipe or a device could block for ever.
        if path.exists() && !path.is_file() {
            return Err(ReadError::Binary);
        }
        let mut bytes = Vec::new();
        read_into(path, &mut bytes)?;
        if bytes.len() > MAX_TEXT_BYTES { Err(ReadError::TooLarge) } else { Ok(Self::decode(bytes)) }
    }

    pub fn decode(bytes: Vec<u8>) -> Self {
        let (text, encoding) = if is_utf16(&bytes) {
            let is_big_endian = matches!(bytes[0], 0xfe | 0);
            let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
            (String::from_utf16_lossy(&units), Encoding::Utf16 { is_big_endian })
        } else if let Ok(text) = std::str::from_utf8(&bytes) {
            (text.to_owned(), Encoding::Utf8)
        } else {
            (WINDOWS_1252.decode_without_bom_handling(&bytes).0.into_owned(), Encoding::Bytes)
        };
        Self { text, encoding, bytes }
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf8 => text.as_bytes().to_vec(),
            Encoding::Utf16 { is_big_endian: true } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf16 { is_big_endian: false } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Bytes => WINDOWS_1252.encode(text).0.into_owned(),
        }
    }

    /// Why the file must not be written, if it must not.
    pub fn obstacle(&self, path: &Path) -> Option<Obstacle> {
        if self.encode(&self.text) != self.bytes || self.text.contains('\0') {
            Some(Obstacle::DamagedText)
        } else {
            is_read_only(path).then_some(Obstacle::ReadOnly)
        }
    }
}

/// A file that was read in order to be written. No other springlab writes it until this is dropped.
pub struct LockedFile {
    pub file: CodeFile,
    path: PathBuf,
    lock: WriteLock,
}

impl LockedFile {
    /// Waits for up to `patience` while another has it.
    pub fn open(path: &Path, patience: Duration) -> Result<Self, EditError> {
        let lock = WriteLock::take(path, patience)?;
        Ok(Self { file: CodeFile::read(path)?, path: path.to_owned(), lock })
    }

    /// Puts `text` in the file's place, unless the file has changed since it was read.
    pub fn replace(&self, text: &str) -> Result<(), EditError> {
        let bytes = self.file.encode(text);
        let is_faithful = CodeFile::decode(bytes.clone()).text == text;
        match self.file.obstacle(&self.path).or((!is_faithful).then_some(Obstacle::Encoding)) {
            Some(obstacle) => Err(EditError::CannotSave { path: self.path.clone(), obstacle }),
            None => Ok(exchange(&self.path, &self.lock, &self.file.bytes, &bytes)?),
        }
    }
}
