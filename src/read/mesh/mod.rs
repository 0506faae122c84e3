//! Reads glTF, GLB, OBJ and STL files into one centred mesh.

mod assembly;
mod count;
mod error;
mod files;
mod geometry;
mod gltf;
pub mod material;
mod mtl;
pub mod normals;
mod obj;
mod progress_reader;
mod stl;
#[cfg(test)]
mod tests;
mod textures;

use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

pub use error::MeshError;
pub use geometry::{Bounds, Geometry, Ray, Vertex};

use crate::progress::Progress;
use crate::text::file::decode;
use assembly::Assembly;
use error::{MAX_BYTES, MAX_TRIANGLES};
use files::read_bytes;

const READABLE: [&str; 4] = ["gltf", "glb", "obj", "stl"];
const UNREADABLE: [&str; 10] = ["fbx", "dae", "ply", "blend", "usd", "usdz", "3ds", "3mf", "step", "stp"];
fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether its name says that it is a 3D model, readable or not.
pub fn is_mesh(path: &Path) -> bool {
    READABLE.iter().chain(&UNREADABLE).any(|known| *known == ending(path))
}

/// Text that the parsers would stumble over: with a byte order mark, a name in another encoding, or old line ends.
fn is_unusual_text(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let is_marked = [&b"\xff\xfe"[..], b"\xfe\xff"].iter().any(|mark| start.starts_with(mark));
    is_marked || (!start.contains(&0) && (!bytes.is_ascii() || !start.contains(&b'\n')))
}

pub fn read(path: &Path, progress: &Progress) -> Result<Geometry, MeshError> {
    let ending = ending(path);
    if !READABLE.contains(&ending.as_str()) {
        return Err(MeshError::UnknownFormat);
    }
    let mut assembly = Assembly::default();
    // Any fault in opening it is reported when it is read.
    if !ending.starts_with("gl") && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_BYTES) {
        let counted = File::open(path).and_then(|file| count::triangles(file, MAX_TRIANGLES));
        assembly.check_limits(counted.unwrap_or(0), 0)?;
    }
    let mut bytes = read_bytes(path, MAX_BYTES)?;
    let is_binary =
        bytes.starts_with(b"glTF") || (ending == "stl" && stl::binary_count(&bytes, bytes.len() as u64).is_some());
    if !is_binary && is_unusual_text(&bytes) {
        bytes = decode(&bytes)?.text.into_bytes();
    }
    let parse = || match ending.as_str() {
        "obj" => obj::read(bytes, path, progress, &mut assembly),
        "stl" => stl::read(bytes, progress, &mut assembly),
        _ => gltf::read(&{ bytes }, path, progress, &mut assembly),
    };
    // The parsers trust some of a file's own counts and offsets, so a damaged one can make them panic.
    catch_unwind(AssertUnwindSafe(parse)).map_err(|_| MeshError::Damaged)??;
    progress.reach(1.0)?;
    assembly.finish()
}
