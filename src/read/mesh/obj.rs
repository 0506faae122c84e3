//! The faces of an OBJ file, as triangles.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;

use glam::{Mat4, Vec2, Vec3};
use lyon_tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon_tessellation::math::{Point, point};
use lyon_tessellation::path::Polygon;
use lyon_tessellation::{FillOptions, FillTessellator, VertexBuffers};
use tobj::LoadError;

use super::assembly::{Assembly, Piece};
use super::error::{MAX_MATERIALS, MeshError, ObjError};
use super::files::read_beside;
use super::material::VertexAttributes;
use super::mtl;
use super::progress_reader::{PARSING_SHARE, ProgressReader};
use super::textures::Textures;
use crate::progress::Progress;
use crate::text::excerpt;
use crate::text::file::{MAX_TEXT_BYTES, decode};

/// Without comments, and with continued lines joined. Every line keeps its number.
fn plain(text: &str) -> String {
    let (mut plain, mut pending_newlines) = (String::with_capacity(text.len()), 0);
    for line in text.lines().map(|line| line.split('#').next().unwrap_or_default().trim_end()) {
        plain.extend([line.trim_end_matches('\\'), " "]);
        pending_newlines += 1;
        if !line.ends_with('\\') {
            plain.extend(std::iter::repeat_n('\n', std::mem::take(&mut pending_newlines)));
        }
    }
    plain
}

/// `None` for a face that a fan serves as well: a convex one, or one that crosses itself.
fn concave_triangles(face: &[u32], positions: &[Vec3]) -> Option<Vec<[u32; 3]>> {
    let corner = |index: usize| positions[face[index % face.len()] as usize] - positions[face[0] as usize];
    let normal = (0..face.len()).map(|index| corner(index).cross(corner(index + 1))).sum::<Vec3>().try_normalize()?;
    let turns_back = |index: usize| {
        (corner(index + 1) - corner(index)).cross(corner(index + 2) - corner(index + 1)).dot(normal) < 0.0
    };
    if !(0..face.len()).any(turns_back) {
        return None;
    }
    // The tessellator's tolerances suit pixels.
    let scale = 1000.0 / (0..face.len()).map(|index| corner(index).length()).fold(0.0, f32::max);
    let (across, up) = normal.any_orthonormal_pair();
    let points: Vec<Point> =
        (0..face.len()).map(|index| point(corner(index).dot(across), corner(index).dot(up)) * scale).collect();
    let key = |at: &Point| [at.x, at.y].map(|along| (along + 0.0).to_bits());
    let indices: HashMap<_, _> = points.iter().map(key).zip(face).collect();
    let mut filled: VertexBuffers<Point, u32> = VertexBuffers::new();
    if !points.iter().all(|at| at.is_finite()) {
        return None;
    }
    let outline = Polygon { points: &points, closed: true };
    FillTessellator::new()
        .tessellate_polygon(outline, &FillOptions::default(), &mut BuffersBuilder::new(&mut filled, Positions))
        .ok()?;
    let corners =
        filled.indices.iter().map(|index| indices.get(&key(&filled.vertices[*index as usize])).map(|index| **index));
    let facing = |&[a, b, c]: &[u32; 3]| {
        let [p, q, r] = [a, b, c].map(|index| positions[index as usize]);
        if (q - p).cross(r - p).dot(normal) < 0.0 { [a, c, b] } else { [a, b, c] }
    };
    Some(corners.collect::<Option<Vec<u32>>>()?.as_chunks().0.iter().map(facing).collect())
}

fn triangles(mesh: &tobj::Mesh, positions: &[Vec3]) -> Vec<[u32; 3]> {
    if mesh.face_arities.is_empty() {
        return mesh.indices.as_chunks().0.to_vec();
    }
    let (mut triangles, mut rest) = (Vec::new(), mesh.indices.as_slice());
    for face in mesh.face_arities.iter().map_while(|arity| rest.split_off(..*arity as usize)) {
        match (face.len() > 3).then(|| concave_triangles(face, positions)).flatten() {
            Some(concave) => triangles.extend(concave),
            None => triangles.extend(face.array_windows().skip(1).map(|&[b, c]| [face[0], b, c])),
        }
    }
    triangles
}

fn attributes(mesh: &tobj::Mesh) -> Vec<VertexAttributes> {
    let (uvs, colours) = (mesh.texcoords.as_chunks().0, mesh.vertex_color.as_chunks().0);
    let attribute = |index: usize| VertexAttributes {
        uvs: [uvs.get(index).copied().map_or(Vec2::ZERO, Vec2::from); 2],
        colour: VertexAttributes::packed(colours.get(index).copied().map_or(Vec3::ONE, mtl::linear).extend(1.0)),
    };
    let is_needed = !colours.is_empty() || (!uvs.is_empty() && mesh.material_id.is_some());
    (0..if is_needed { mesh.positions.len() / 3 } else { 0 }).map(attribute).collect()
}

pub(super) fn read(bytes: Vec<u8>, path: &Path, progress: &Progress, assembly: &mut Assembly) -> Result<(), MeshError> {
    let text = plain(&String::from_utf8_lossy(&{ bytes }));
    let notes = RefCell::new(&mut assembly.notes);
    let library = |name: &Path| {
        let name = name.to_string_lossy();
        let text = read_beside(path, &name, MAX_TEXT_BYTES as u64).and_then(|bytes| Ok(decode(&bytes)?));
        let read = |text: &str| tobj::load_mtl_buf(&mut plain(text).as_bytes()).map_err(|_| MeshError::Damaged);
        text.and_then(|decoded| read(&decoded.text)).map_err(|error| {
            notes.borrow_mut().insert(format!("“{}” {error}, so its materials are left out.", excerpt(&name)));
            LoadError::OpenFileFailed
        })
    };
    let options = tobj::LoadOptions { single_index: true, triangulate: false, ignore_points: true, ignore_lines: true };
    let mut reader = ProgressReader::new(text.as_bytes(), progress);
    let loaded = tobj::load_obj_buf(&mut reader, &options, library);
    let describe = |error: LoadError| {
        let line = text[..reader.bytes.position() as usize].trim_end().lines().count();
        match error {
            LoadError::FaceVertexOutOfBounds
            | LoadError::FaceNormalOutOfBounds
            | LoadError::FaceTexCoordOutOfBounds => ObjError::MissingVertex { line },
            LoadError::FaceParseError | LoadError::InvalidPolygon => ObjError::BadFace { line },
            LoadError::PositionParseError | LoadError::NormalParseError | LoadError::TexcoordParseError => {
                ObjError::BadNumber { line }
            }
            source => ObjError::Other { line, source },
        }
    };
    let points = |numbers: &[f32]| numbers.as_chunks().0.iter().copied().map(Vec3::from_array).collect::<Vec<_>>();
    let (models, materials) = loaded.map_err(describe)?;
    let (materials, mut places) = (materials.unwrap_or_default(), HashMap::new());
    let mut textures = Textures::for_at_most(materials.iter().filter(|it| it.diffuse_texture.is_some()).count());
    for tobj::Model { mesh, .. } in models {
        progress.reach(PARSING_SHARE)?;
        let used = mesh.material_id.filter(|id| *id < materials.len().min(MAX_MATERIALS));
        let material = used.map(|id| {
            *places.entry(id).or_insert_with(|| {
                let material = mtl::convert(&materials[id], path, &mut textures, assembly);
                assembly.materials.push(material);
                assembly.materials.len() - 1
            })
        });
        let positions = points(&mesh.positions);
        let triangles = triangles(&mesh, &positions);
        let piece =
            Piece { positions, normals: points(&mesh.normals), attributes: attributes(&mesh), triangles, material };
        assembly.add(piece, Mat4::IDENTITY)?;
    }
    Ok(())
}
