//! The triangles of an STL file, text or binary.

use std::io::ErrorKind;

use glam::{Mat4, Vec3};

use super::assembly::{Assembly, Piece};
use super::error::MeshError;
use super::progress_reader::ProgressReader;
use crate::progress::Progress;

const HEADER: usize = 80;

/// A binary file's header may begin as a text one does, so its length decides. Gives its number of triangles.
pub fn binary_count(start: &[u8], length: u64) -> Option<usize> {
    let count = u32::from_le_bytes(*start.get(HEADER..)?.first_chunk()?) as usize;
    // Some writers pad the end.
    length.checked_sub(84 + 50 * count as u64).filter(|spare| *spare < 1024).map(|_| count)
}

/// As one solid in lower case, which is all the parser reads. The file's normals are not used.
fn plain(text: &str) -> Result<String, MeshError> {
    let (mut plain, mut is_closed) = ("solid all\n".to_owned(), false);
    for line in text.lines().map(|line| line.trim().to_ascii_lowercase()).filter(|line| !line.is_empty()) {
        is_closed = line.starts_with("endsolid");
        if line.starts_with("facet") {
            plain.push_str("facet normal 0 0 0\n");
        } else if !is_closed && !line.starts_with("solid") {
            plain.extend([&line, "\n"]);
        }
    }
    if is_closed { Ok(plain + "endsolid all\n") } else { Err(MeshError::StlCutShort) }
}

pub(super) fn read(mut bytes: Vec<u8>, progress: &Progress, assembly: &mut Assembly) -> Result<(), MeshError> {
    if binary_count(&bytes, bytes.len() as u64).is_some() {
        bytes[..HEADER].fill(0);
    } else {
        bytes = plain(&String::from_utf8_lossy(&bytes))?.into_bytes();
    }
    let describe = |error: std::io::Error| match error.kind() {
        ErrorKind::UnexpectedEof => MeshError::StlCutShort,
        _ => MeshError::StlSyntax(error.to_string()),
    };
    let mut corners = Vec::with_capacity(3 * binary_count(&bytes, bytes.len() as u64).unwrap_or(0));
    for facet in stl_io::create_stl_reader(&mut ProgressReader::new(&bytes, progress)).map_err(describe)? {
        // STL's z is up.
        corners.extend(facet.map_err(describe)?.vertices.map(|point| Vec3::new(point[0], point[2], -point[1]) + 0.0));
    }
    drop(bytes);
    assembly.add(welded(&{ corners }), Mat4::IDENTITY)
}

/// Corners at one place become one point. Sorting them takes a fraction of the memory that a hash map would.
fn welded(corners: &[Vec3]) -> Piece {
    let key = |index: &u32| corners[*index as usize].to_array().map(f32::to_bits);
    let mut order: Vec<u32> = (0..corners.len() as u32).collect();
    order.sort_unstable_by_key(key);
    let mut piece = Piece { triangles: vec![[0; 3]; corners.len() / 3], ..Piece::default() };
    for same in order.chunk_by(|a, b| key(a) == key(b)) {
        for corner in same {
            piece.triangles.as_flattened_mut()[*corner as usize] = piece.positions.len() as u32;
        }
        piece.positions.push(corners[same[0] as usize]);
    }
    piece
}
