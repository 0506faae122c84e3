//! Reads glTF, GLB, OBJ and STL files into one centred mesh.

mod gltf;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use glam::{Mat4, Vec3};

use super::{Geometry, Vertex, normals};
use crate::progress::Progress;
use crate::text::file::{decode, reason};

const MAX_BYTES: u64 = 500 << 20;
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

fn read_bytes(path: &Path, most: u64) -> Result<Vec<u8>, String> {
    // Reading a pipe or a device could block for ever.
    if path.exists() && !path.is_file() {
        return Err("is not a file".to_owned());
    }
    let describe = |error: io::Error| format!("cannot be read: {}", reason(&error));
    let (mut file, mut bytes) = (File::open(path).map_err(describe)?, Vec::new());
    if file.metadata().map_err(describe)?.len() > most {
        return Err(format!("is larger than the limit of {} MB", MAX_BYTES >> 20));
    }
    file.read_to_end(&mut bytes).map_err(describe)?;
    Ok(bytes)
}

/// Reports how far a parser has read, and stops it on a cancel.
struct Watched<'a> {
    bytes: Cursor<&'a [u8]>,
    progress: &'a Progress,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress
            .reach(PARSING * self.bytes.position() as f32 / self.bytes.get_ref().len().max(1) as f32)
            .map_err(io::Error::other)?;
        self.bytes.read(buffer)
    }
}

impl Seek for Watched<'_> {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

/// Gathers a file's pieces.
#[derive(Default)]
struct Assembly {
    vertices: Vec<Vertex>,
    triangles: Vec<[u32; 3]>,
}

impl Assembly {
    fn check_room(&self, triangles: usize, points: usize) -> Result<(), String> {
        let fits = self.triangles.len() + triangles <= Geometry::MAX_TRIANGLES
            && self.vertices.len() + points <= 3 * Geometry::MAX_TRIANGLES;
        if fits {
            Ok(())
        } else {
            Err(format!("is larger than the limit of {} million triangles", Geometry::MAX_TRIANGLES / 1_000_000))
        }
    }

    /// Normals are computed unless `given` has a usable one for every position.
    fn add(
        &mut self,
        mut positions: Vec<Vec3>,
        given: &[Vec3],
        triangles: Vec<[u32; 3]>,
        transform: Mat4,
    ) -> Result<(), String> {
        self.check_room(triangles.len(), positions.len())?;
        positions.iter_mut().for_each(|position| *position = transform.transform_point3(*position));
        if let Some(index) = positions.iter().position(|position| !position.is_finite()) {
            return Err(format!("has a position that is not a finite number, at vertex {}", index + 1));
        } else if let Some(index) =
            triangles.iter().position(|triangle| triangle.iter().any(|index| *index as usize >= positions.len()))
        {
            return Err(format!("has a triangle, number {}, that refers to a vertex that is not there", index + 1));
        }
        let turn = transform.inverse().transpose();
        let turned = |(position, normal): (&Vec3, &Vec3)| {
            Some(Vertex { position: *position, normal: turn.transform_vector3(*normal).try_normalize()? })
        };
        let (vertices, triangles) = match positions.iter().zip(given).map(turned).collect::<Option<Vec<_>>>() {
            Some(vertices) if vertices.len() == positions.len() => (vertices, triangles),
            _ => normals::shaded(&positions, &triangles),
        };
        let first = self.vertices.len() as u32;
        self.vertices.extend(vertices);
        self.triangles.extend(triangles.into_iter().map(|triangle| triangle.map(|index| first + index)));
        Ok(())
    }
}

fn read_obj(bytes: Watched<'_>, assembly: &mut Assembly) -> Result<(), String> {
    let options = tobj::LoadOptions { single_index: true, triangulate: true, ignore_points: true, ignore_lines: true };
    let loaded = tobj::load_obj_buf(&mut io::BufReader::new(bytes), &options, |_| Err(tobj::LoadError::OpenFileFailed));
    let points = |numbers: &[f32]| numbers.as_chunks().0.iter().copied().map(Vec3::from_array).collect::<Vec<_>>();
    for tobj::Model { mesh, .. } in loaded.map_err(|error| format!("is not a readable OBJ: {error}"))?.0 {
        assembly.add(
            points(&mesh.positions),
            &points(&mesh.normals),
            mesh.indices.as_chunks().0.to_vec(),
            Mat4::IDENTITY,
        )?;
    }
    Ok(())
}

/// A binary STL's header may begin as a text one does, so its length decides. Gives its number of triangles.
fn binary_stl_count(bytes: &[u8]) -> Option<usize> {
    let count = u32::from_le_bytes(*bytes.get(80..)?.first_chunk()?) as usize;
    (bytes.len() as u64 == 84 + 50 * count as u64).then_some(count)
}

fn read_stl(mut bytes: Watched<'_>, assembly: &mut Assembly) -> Result<(), String> {
    assembly.check_room(binary_stl_count(bytes.bytes.get_ref()).unwrap_or(0), 0)?;
    let mesh = stl_io::read_stl(&mut bytes)
        .map_err(|error| format!("is not a readable STL: {}", crate::text::excerpt(&error.to_string())))?;
    // STL's z is up.
    let positions = mesh.vertices.iter().map(|point| Vec3::new(point[0], point[2], -point[1])).collect();
    assembly.add(
        positions,
        &[],
        mesh.faces.iter().map(|face| face.vertices.map(|index| index as u32)).collect(),
        Mat4::IDENTITY,
    )
}

/// Text that the parsers would stumble over: with a byte order mark, a name in another encoding, or old line ends.
fn is_unusual_text(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(4096)];
    let is_marked = [&b"\xff\xfe"[..], b"\xfe\xff"].iter().any(|mark| start.starts_with(mark));
    is_marked || (!start.contains(&0) && (!bytes.is_ascii() || !start.contains(&b'\n')))
}

pub fn read(path: &Path, progress: &Progress) -> Result<Geometry, String> {
    let ending = ending(path);
    if !READABLE.contains(&ending.as_str()) {
        return Err("is not a format that can be read; export it as glTF, GLB, OBJ or STL".to_owned());
    }
    let (mut bytes, mut assembly) = (read_bytes(path, MAX_BYTES)?, Assembly::default());
    if ending == "stl" && binary_stl_count(&bytes).is_some() {
        bytes[..80].fill(0);
    } else if !bytes.starts_with(b"glTF") && is_unusual_text(&bytes) {
        bytes = decode(&bytes).map_err(|error| error.to_string())?.text.into_bytes();
    }
    let watched = Watched { bytes: Cursor::new(&bytes), progress };
    let parse = || match ending.as_str() {
        "obj" => read_obj(watched, &mut assembly),
        "stl" => read_stl(watched, &mut assembly),
        _ => gltf::read(&bytes, path, progress, &mut assembly),
    };
    // The parsers trust some of a file's own figures.
    catch_unwind(AssertUnwindSafe(parse)).map_err(|_| "is damaged")??;
    progress.reach(1.0)?;
    Geometry::new(assembly.vertices, assembly.triangles).fitted()
}
