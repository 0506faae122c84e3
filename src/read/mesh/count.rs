//! Counting a file's triangles as it streams past, so that one with too many is refused before it is held in memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use super::stl;

/// A longer line is counted in pieces, which can only count too few.
const MAX_LINE_BYTES: u64 = 1 << 20;

/// At least this many are in an OBJ or STL file. It stops counting once past `enough`.
pub fn triangles(file: File, enough: usize) -> io::Result<usize> {
    let length = file.metadata()?.len();
    let mut reader = BufReader::with_capacity(1 << 16, file);
    if let Some(count) = stl::binary_count(reader.fill_buf()?, length) {
        return Ok(count);
    }
    let (mut line, mut count) = (Vec::new(), 0);
    while count <= enough && reader.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line)? > 0 {
        count += match line.trim_ascii_start() {
            [b'f', b' ' | b'\t', face @ ..] => {
                let corners = face.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                corners.take_while(|word| word[0] != b'#').count().saturating_sub(2)
            }
            words => usize::from(words.starts_with(b"facet")),
        };
        line.clear();
    }
    Ok(count)
}
