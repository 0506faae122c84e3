//! The triangles of a glTF scene, each where its nodes put it.

use std::path::Path;

use glam::{Mat4, Vec3};
use gltf::accessor::{DataType, Dimensions};
use gltf::buffer::{Data, Source};
use gltf::mesh::Mode;
use gltf::{Accessor, Gltf, Primitive, Semantic};

use super::{Assembly, MAX_BYTES, PARSING, read_bytes};
use crate::progress::Progress;
use crate::text::excerpt;

/// Nodes that hold each other would go on for ever.
const MOST_VISITS: usize = 1_000_000;

/// Extensions that change how positions are stored. The others concern looks, which are not read.
const COMPRESSIONS: [&str; 3] = ["draco", "meshopt", "quantization"];

fn open(bytes: &[u8]) -> Result<Gltf, String> {
    let describe = |error: gltf::Error| {
        format!(
            "is not a readable glTF: {}",
            error.to_string().chars().take(200).collect::<String>().trim_end_matches('.')
        )
    };
    if bytes.starts_with(b"glTF") && bytes.get(8..12).is_none_or(|length| *length != (bytes.len() as u32).to_le_bytes())
    {
        return Err("is cut short or damaged: it is not as long as its header says".to_owned());
    }
    let Gltf { document, blob } = Gltf::from_slice_without_validation(bytes).map_err(describe)?;
    let mut root = document.into_json();
    if let Some(name) = root.extensions_required.iter().find(|name| COMPRESSIONS.iter().any(|kind| name.contains(kind)))
    {
        return Err(format!("needs `{}`, which cannot be read; export it without compression", excerpt(name)));
    }
    let mut used =
        root.meshes.iter().flat_map(|mesh| &mesh.primitives).flat_map(|primitive| primitive.attributes.values());
    if let Some(index) = used.find(|index| index.value() >= root.accessors.len()) {
        return Err(format!("refers to accessor {}, which is not there", index.value()));
    }
    root.extensions_required.clear();
    root.textures.clear();
    root.materials.clear();
    root.meshes.iter_mut().flat_map(|mesh| &mut mesh.primitives).for_each(|primitive| primitive.material = None);
    Ok(Gltf { document: gltf::Document::from_json(root).map_err(describe)?, blob })
}

fn buffers(gltf: &mut Gltf, path: &Path) -> Result<Vec<Vec<u8>>, String> {
    let (mut blob, mut room) = (gltf.blob.take(), MAX_BYTES);
    let read = |buffer: gltf::Buffer<'_>| match buffer.source() {
        Source::Uri(uri) if !uri.starts_with("data:") => {
            let name = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
            let bytes = read_bytes(&path.with_file_name(&*name), room)
                .map_err(|error| format!("needs “{}” beside it, which {error}", excerpt(&name)))?;
            room = room.saturating_sub(bytes.len() as u64);
            Ok(bytes)
        }
        source => Data::from_source_and_blob(source, path.parent(), &mut blob)
            .map(|data| data.0)
            .map_err(|error| format!("has a damaged buffer: {error}")),
    };
    gltf.buffers().map(read).collect()
}

/// The reader takes an accessor's word for its type and length.
fn check(accessor: &Accessor<'_>, is_index: bool, buffers: &[Vec<u8>]) -> Result<(), String> {
    let is_typed = match (accessor.dimensions(), accessor.data_type()) {
        (Dimensions::Scalar, DataType::U8 | DataType::U16 | DataType::U32) => is_index,
        (Dimensions::Vec3, DataType::F32) => !is_index,
        _ => false,
    };
    let fits = accessor.view().map_or(accessor.sparse().is_some(), |view| {
        let [count, size, stride, offset] =
            [accessor.count(), accessor.size(), view.stride().unwrap_or(accessor.size()), accessor.offset()]
                .map(|number| number as u128);
        count > 0
            && stride >= size
            && offset + (count - 1) * stride + size <= view.length() as u128
            && view.offset().saturating_add(view.length()) <= buffers[view.buffer().index()].len()
    });
    let fault = if is_typed { "reaches beyond its data" } else { "is of the wrong type" };
    if is_typed && fits { Ok(()) } else { Err(format!("is damaged: accessor {} {fault}", accessor.index())) }
}

fn add(primitive: &Primitive<'_>, transform: Mat4, buffers: &[Vec<u8>], assembly: &mut Assembly) -> Result<(), String> {
    let accessors = [
        (primitive.get(&Semantic::Positions), false),
        (primitive.get(&Semantic::Normals), false),
        (primitive.indices(), true),
    ];
    for (accessor, is_index) in accessors.into_iter().filter_map(|(accessor, is_index)| Some((accessor?, is_index))) {
        check(&accessor, is_index, buffers)?;
        assembly.check_room(accessor.count() / 3, 0)?;
    }
    let reader = primitive.reader(|buffer| Some(&buffers[buffer.index()]));
    let [positions, normals]: [Vec<Vec3>; 2] = [reader.read_positions(), reader.read_normals()]
        .map(|points| points.into_iter().flatten().map(Vec3::from_array).collect());
    let indices: Vec<u32> = reader
        .read_indices()
        .map_or_else(|| (0..positions.len() as u32).collect(), |indices| indices.into_u32().collect());
    let triangles = match primitive.mode() {
        Mode::Triangles => indices.as_chunks().0.to_vec(),
        Mode::TriangleStrip => indices
            .array_windows()
            .enumerate()
            .map(|(index, &[a, b, c])| if index % 2 == 0 { [a, b, c] } else { [b, a, c] })
            .collect(),
        Mode::TriangleFan => indices.array_windows().skip(1).map(|&[b, c]| [indices[0], b, c]).collect(),
        Mode::Points | Mode::Lines | Mode::LineLoop | Mode::LineStrip => return Ok(()),
    };
    assembly.add(positions, &normals, triangles, transform)
}

pub(super) fn read(bytes: &[u8], path: &Path, progress: &Progress, assembly: &mut Assembly) -> Result<(), String> {
    let mut gltf = open(bytes)?;
    let buffers = buffers(&mut gltf, path)?;
    let scene = gltf.default_scene().or_else(|| gltf.scenes().next());
    let mut pending: Vec<_> = scene.iter().flat_map(gltf::Scene::nodes).map(|node| (node, Mat4::IDENTITY)).collect();
    // A library of meshes has no scene.
    let mut placed: Vec<_> = gltf.meshes().filter(|_| scene.is_none()).map(|mesh| (mesh, Mat4::IDENTITY)).collect();
    let mut visits = 0;
    while let Some((node, parent)) = pending.pop() {
        visits += 1 + node.children().len();
        if visits > MOST_VISITS {
            return Err("has nodes that contain each other, or too many of them".to_owned());
        }
        let transform = parent * Mat4::from_cols_array_2d(&node.transform().matrix());
        placed.extend(node.mesh().map(|mesh| (mesh, transform)));
        pending.extend(node.children().map(|child| (child, transform)));
    }
    for (index, (mesh, transform)) in placed.iter().enumerate() {
        progress.reach(PARSING * (index as f32 + 0.5) / placed.len() as f32)?;
        mesh.primitives().try_for_each(|primitive| add(&primitive, *transform, &buffers, assembly))?;
    }
    Ok(())
}
