//! A glTF's default scene, in its default pose.

mod data;
mod materials;
mod meshopt;
mod primitive;
mod scene;
mod schema;

use std::collections::BTreeMap;
use std::path::Path;

use glam::Mat4;

use super::assembly::Assembly;
use super::error::{GltfError, MeshError};
use super::progress_reader::PARSING_SHARE;
use crate::progress::Progress;
use data::Data;
use materials::Materials;
use primitive::{Source, declared_size, has_surface};
use scene::{Scene, instance_count};
use schema::{Node, Root, item};

/// A file may insist on these. They are applied, or concern only looks and are named if they are left out.
const ACCEPTED_EXTENSIONS: [&str; 11] = [
    "KHR_draco_mesh_compression",
    "EXT_meshopt_compression",
    "KHR_meshopt_compression",
    "KHR_mesh_quantization",
    "EXT_mesh_gpu_instancing",
    "KHR_node_visibility",
    "KHR_materials_",
    "KHR_texture_",
    "EXT_texture_",
    "KHR_lights_",
    "KHR_animation_",
];

/// The JSON, and a GLB's own buffer.
fn chunks(bytes: &[u8]) -> Result<(&[u8], Option<&[u8]>), GltfError> {
    if !bytes.starts_with(b"glTF") {
        return Ok((bytes, None));
    }
    let word = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let chunk = |at: usize| bytes.get(at + 8..)?.get(..word(at)?);
    match (word(4), word(8).filter(|length| (20..=bytes.len()).contains(length)).and(chunk(12))) {
        (Some(1), _) => Err(GltfError::Version1),
        (_, Some(json)) => Ok((json.trim_ascii_end(), chunk(20 + json.len()))),
        (_, None) => Err(GltfError::CutShort),
    }
}

fn parse(json: &[u8]) -> Result<Root, GltfError> {
    let root: Root = serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_slice(json))
        .map_err(|error| GltfError::Syntax(error.to_string()))?;
    match root.extensions_required.iter().find(|name| !ACCEPTED_EXTENSIONS.iter().any(|known| name.starts_with(known)))
    {
        Some(name) => Err(GltfError::NeedsExtension(name.clone())),
        None => Ok(root),
    }
}

fn note_omissions(root: &Root, assembly: &mut Assembly) {
    let has_strokes =
        root.meshes.iter().flat_map(|mesh| &mesh.primitives).any(|it| it.mode.is_some_and(|mode| mode < 4));
    let notes = [
        (has_strokes, "Its points and lines are left out."),
        (!root.animations.is_empty(), "Its own animations are not played."),
        (root.extensions_used.iter().any(|name| name.contains("_lights_")), "Its own lights are left out."),
    ];
    assembly.notes.extend(notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()));
}

pub(super) fn read(bytes: &[u8], path: &Path, progress: &Progress, assembly: &mut Assembly) -> Result<(), MeshError> {
    let (json, blob) = chunks(bytes)?;
    let mut root = parse(json)?;
    // A library of meshes has no nodes.
    if root.nodes.is_empty() {
        root.nodes.extend((0..root.meshes.len()).map(|mesh| Node { mesh: Some(mesh), ..Node::default() }));
        root.scenes.clear();
    }
    let (scene, data) = (Scene::of(&root)?, Data::new(&root, path, blob));
    let mut nodes_by_mesh: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for &node in &scene.shown {
        if let Some(mesh) = root.nodes[node].mesh {
            nodes_by_mesh.entry(mesh).or_default().push(node);
        }
    }

    // The declared sizes are checked before anything is unpacked.
    let (mut work, mut declared) = (Vec::new(), [0usize; 2]);
    for (mesh, nodes) in &nodes_by_mesh {
        let mesh = item(&root.meshes, *mesh, "mesh")?;
        let copies = nodes.iter().map(|node| instance_count(&root.nodes[*node], &root)).fold(0, usize::saturating_add);
        for primitive in mesh.primitives.iter().filter(|primitive| has_surface(primitive)) {
            let size = declared_size(primitive, &root)?;
            declared = [0, 1].map(|part| declared[part].saturating_add(size[part].max(1).saturating_mul(copies)));
            assembly.check_limits(declared[0], declared[1])?;
            work.push((mesh, primitive, nodes));
        }
    }

    let mut materials = Materials::of(&data);
    for (done, (mesh, primitive, nodes)) in work.iter().enumerate() {
        let source = Source::open(primitive, &data)?;
        let material = primitive.material.map(|material| materials.index_of(material, assembly)).transpose()?;
        let has_maps = material.is_some_and(|it| assembly.materials[it].maps.iter().any(Option::is_some));
        let mut whole = source.piece(material, has_maps)?;
        for (turn, &index) in nodes.iter().enumerate() {
            let node = &root.nodes[index];
            let mut piece = if turn + 1 == nodes.len() { std::mem::take(&mut whole) } else { whole.clone() };
            source.morph(&mut piece, node.weights.as_ref().unwrap_or(&mesh.weights))?;
            let is_posed = node.skin.map_or(Ok(false), |skin| source.pose(&mut piece, &scene.joints(skin, &data)?))?;
            // A skin's joints place it, and its own node has no say.
            let placements = if is_posed { vec![Mat4::IDENTITY] } else { scene.placements(index, &data)? };
            for (piece, placement) in std::iter::repeat_n(piece, placements.len()).zip(placements) {
                progress.reach(PARSING_SHARE * (done as f32 + 0.5) / work.len() as f32)?;
                assembly.add(piece, placement)?;
            }
        }
    }
    note_omissions(&root, assembly);
    Ok(())
}
