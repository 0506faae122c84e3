//! The triangles of an STL file, text or binary.

use std::io::ErrorKind;

use glam::{Mat4, Vec3};

use super::{Assembly, Watched};
use crate::progress::Progress;

const HEADER: usize = 80;
const CUT_SHORT: &str = "is not a readable STL: it is cut short or damaged";

/// A binary file's header may begin as a text one does, so its length decides. Gives its number of triangles.
pub fn binary_count(start: &[u8], length: u64) -> Option<usize> {
    let count = u32::from_le_bytes(*start.get(HEADER..)?.first_chunk()?) as usize;
    // Some writers pad the end.
    length.checked_sub(84 + 50 * count as u64).filter(|spare| *spare < 1024).map(|_| count)
}

/// As one solid in lower case, which is all the parser reads. The file's normals are not used.
fn plain(text: &str) -> Result<String, String> {
    let (mut plain, mut is_closed) = ("solid all\n".to_owned(), false);
    for line in text.lines().map(|line| line.trim().to_ascii_lowercase()).filter(|line| !line.is_empty()) {
        is_closed = line.starts_with("endsolid");
        if line.starts_with("facet") {
            plain.push_str("facet normal 0 0 0\n");
        } else if !is_closed && !line.starts_with("solid") {
            plain.extend([&line, "\n"]);
        }
    }
    if is_closed { Ok(plain + "endsolid all\n") } else { Err(CUT_SHORT.to_owned()) }
}

pub(super) fn read(mut bytes: Vec<u8>, progress: &Progress, assembly: &mut Assembly) -> Result<(), String> {
    if binary_count(&bytes, bytes.len() as u64).is_some() {
        bytes[..HEADER].fill(0);
    } else {
        bytes = plain(&String::from_utf8_lossy(&bytes))?.into_bytes();
    }
    let mesh = stl_io::read_stl(&mut Watched::new(&bytes, progress)).map_err(|error| match error.kind() {
        ErrorKind::UnexpectedEof => CUT_SHORT.to_owned(),
        _ => format!("is not a readable STL: {}", error.to_string().chars().take(120).collect::<String>()),
    })?;
    // STL's z is up.
    let positions = mesh.vertices.iter().map(|point| Vec3::new(point[0], point[2], -point[1])).collect();
    assembly.add(
        positions,
        &[],
        mesh.faces.iter().map(|face| face.vertices.map(|index| index as u32)).collect(),
        Mat4::IDENTITY,
    )
}
