//! Reads glTF, GLB, OBJ and STL files into one centred mesh.

mod assembly;
mod count;
mod error;
mod geometry;
mod gltf;
pub mod material;
mod mtl;
pub mod normals;
mod obj;
mod stl;
#[cfg(test)]
mod tests;
mod textures;

use std::fs::File;
use std::io::{self, BufRead, Cursor, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

pub use error::MeshError;
pub use geometry::{Bounds, Geometry, Ray, Vertex};

use crate::progress::Progress;
use crate::text::file::{ReadError, check_regular, decode};
use assembly::{Assembly, Piece};
use error::{MAX_BYTES, MAX_TRIANGLES};

const READABLE: [&str; 4] = ["gltf", "glb", "obj", "stl"];
const UNREADABLE: [&str; 10] = ["fbx", "dae", "ply", "blend", "usd", "usdz", "3ds", "3mf", "step", "stp"];
/// The share of the work that parsing takes; the rest is normals.
const PARSING: f32 = 0.8;

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether its name says that it is a 3D model, readable or not.
pub fn is_mesh(path: &Path) -> bool {
    READABLE.iter().chain(&UNREADABLE).any(|known| *known == ending(path))
}

fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, MeshError> {
    check_regular(path)?;
    let mut file = File::open(path).map_err(ReadError::Io)?;
    if file.metadata().map_err(ReadError::Io)?.len() > limit {
        return Err(MeshError::TooLarge);
    }
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes).map_err(ReadError::Io)?;
    Ok(bytes)
}

/// A file that a model names, from the model's own folder.
fn read_beside(model: &Path, name: &str, most: u64) -> Result<Vec<u8>, MeshError> {
    let name = name.replace('\\', "/");
    // Exporters often write the path that it had on the author's computer.
    let places = [model.with_file_name(&name), model.with_file_name(name.rsplit('/').next().unwrap_or_default())];
    read_bytes(places.iter().find(|place| place.exists()).unwrap_or(&places[0]), most)
}

/// Reports how far a parser has read, and stops it on a cancel.
struct Watched<'a> {
    bytes: Cursor<&'a [u8]>,
    progress: &'a Progress,
}

impl<'a> Watched<'a> {
    fn new(bytes: &'a [u8], progress: &'a Progress) -> Self {
        Self { bytes: Cursor::new(bytes), progress }
    }

    fn report(&self) -> io::Result<()> {
        self.progress
            .reach(PARSING * self.bytes.position() as f32 / self.bytes.get_ref().len().max(1) as f32)
            .map_err(io::Error::other)
    }
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.report().and_then(|()| self.bytes.read(buffer))
    }
}

impl BufRead for Watched<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.report().and_then(|()| self.bytes.fill_buf())
    }

    fn consume(&mut self, amount: usize) {
        self.bytes.consume(amount);
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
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
        assembly.check_room(counted.unwrap_or(0), 0)?;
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
    // The parsers trust some of a file's own figures.
    catch_unwind(AssertUnwindSafe(parse)).map_err(|_| MeshError::Damaged)??;
    progress.reach(1.0)?;
    assembly.finish()
}
