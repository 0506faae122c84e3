//! One primitive's triangles and attributes, whether they are plain or packed by Draco.

use draco_core::{DecodeLimits, DecoderBuffer, ErrorKind, Mesh, MeshDecoder};
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::data::Data;
use super::schema::{Draco, Primitive, Root, item};
use crate::read::mesh::assembly::Piece;
use crate::read::mesh::error::{GltfError, MAX_BYTES, MAX_TRIANGLES, MeshError};
use crate::read::mesh::material::VertexAttributes;

const TRIANGLES: u32 = 4;
const STRIP: u32 = 5;
const FAN: u32 = 6;

pub fn has_surface(primitive: &Primitive) -> bool {
    (TRIANGLES..=FAN).contains(&primitive.mode.unwrap_or(TRIANGLES)) && primitive.attributes.contains_key("POSITION")
}

/// The triangles and points that it says it has.
pub fn declared_size(primitive: &Primitive, root: &Root) -> Result<[usize; 2], GltfError> {
    let count = |index: usize| item(&root.accessors, index, "accessor").map(|accessor| accessor.count);
    let points = count(primitive.attributes["POSITION"])?;
    let corners = primitive.indices.map_or(Ok(points), count)?;
    Ok([
        if primitive.mode.is_none_or(|mode| mode == TRIANGLES) { corners / 3 } else { corners.saturating_sub(2) },
        points,
    ])
}

/// Reads one primitive's data, from its accessors or from its decoded Draco mesh.
pub struct Source<'s> {
    data: &'s Data<'s>,
    primitive: &'s Primitive,
    unpacked: Option<(&'s Draco, Mesh)>,
}

fn points(numbers: &[f32]) -> Vec<Vec3> {
    numbers.as_chunks().0.iter().copied().map(Vec3::from_array).collect()
}

impl<'s> Source<'s> {
    pub fn open(primitive: &'s Primitive, data: &'s Data<'s>) -> Result<Self, MeshError> {
        let unpack = |draco: &'s Draco| {
            let max_triangles = MAX_TRIANGLES as u64;
            let limits = DecodeLimits::default()
                .with_max_faces(max_triangles)
                .with_max_points(3 * max_triangles)
                .with_max_decoded_bytes(MAX_BYTES);
            let mut packed = DecoderBuffer::new(data.view(draco.buffer_view)?).with_limits(limits);
            let mut mesh = Mesh::new();
            MeshDecoder::new().decode(&mut packed, &mut mesh).map_err(|error| match error.kind() {
                ErrorKind::LimitExceeded => MeshError::TooManyTriangles,
                _ => GltfError::BadDraco(draco.buffer_view).into(),
            })?;
            Ok::<_, MeshError>((draco, mesh))
        };
        Ok(Self { data, primitive, unpacked: primitive.extensions.draco.as_ref().map(unpack).transpose()? })
    }

    /// Its numbers and their width. It is empty if the primitive has no such attribute.
    fn attribute(&self, name: &str, widths: &[usize]) -> Result<(Vec<f32>, usize), MeshError> {
        let Some(&index) = self.primitive.attributes.get(name) else { return Ok((Vec::new(), widths[0])) };
        let packed = self.unpacked.as_ref().and_then(|(draco, mesh)| Some((*draco.attributes.get(name)?, mesh)));
        let Some((id, mesh)) = packed else { return self.data.numbers(index, widths) };
        let accessor = item(&self.data.root.accessors, index, "accessor")?;
        let attribute = match mesh.attribute_by_unique_id(id) {
            Some(attribute) if widths.contains(&accessor.width()) => attribute,
            _ => return Err(GltfError::MissingDracoAttribute(name.to_owned()).into()),
        };
        let mut numbers = attribute.read_f32s(mesh.num_points(), accessor.width());
        if attribute.data_type() != draco_core::DataType::Float32 {
            accessor.normalise(&mut numbers);
        }
        Ok((numbers, accessor.width()))
    }

    fn triangles(&self, point_count: usize) -> Result<Vec<[u32; 3]>, MeshError> {
        if let Some((_, mesh)) = &self.unpacked {
            return Ok(mesh.faces().iter().map(|face| face.map(|point| point.0)).collect());
        }
        let indices: Vec<u32> = match self.primitive.indices {
            Some(index) => self.data.numbers(index, &[1])?.0.into_iter().map(|index| index as u32).collect(),
            None => (0..point_count as u32).collect(),
        };
        let turn = |(index, &[a, b, c]): (usize, &[u32; 3])| if index % 2 == 0 { [a, b, c] } else { [b, a, c] };
        Ok(match self.primitive.mode {
            Some(STRIP) => indices.array_windows().enumerate().map(turn).collect(),
            Some(FAN) => indices.array_windows().skip(1).map(|&[b, c]| [indices[0], b, c]).collect(),
            _ => indices.as_chunks().0.to_vec(),
        })
    }

    fn vertex_attributes(&self, count: usize, has_maps: bool) -> Result<Vec<VertexAttributes>, MeshError> {
        let (colours, width) = self.attribute("COLOR_0", &[3, 4])?;
        let mut attributes = vec![VertexAttributes::default(); if has_maps || !colours.is_empty() { count } else { 0 }];
        for (attribute, colour) in attributes.iter_mut().zip(colours.chunks(width)) {
            attribute.colour =
                VertexAttributes::packed(Vec3::from_slice(colour).extend(colour.get(3).copied().unwrap_or(1.0)));
        }
        if has_maps {
            for set in 0..2 {
                let uvs = self.attribute(&format!("TEXCOORD_{set}"), &[2])?.0;
                for (attribute, uv) in attributes.iter_mut().zip(uvs.chunks(2)) {
                    attribute.uvs[set] = Vec2::from_slice(uv);
                }
            }
        }
        Ok(attributes)
    }

    pub fn piece(&self, material: Option<usize>, has_maps: bool) -> Result<Piece, MeshError> {
        let positions = points(&self.attribute("POSITION", &[3])?.0);
        let normals = points(&self.attribute("NORMAL", &[3])?.0);
        let triangles = self.triangles(positions.len())?;
        let attributes = self.vertex_attributes(positions.len(), has_maps)?;
        Ok(Piece { positions, normals, attributes, triangles, material })
    }

    /// Adds each morph target by its weight.
    pub fn morph(&self, piece: &mut Piece, weights: &[f32]) -> Result<(), MeshError> {
        for (target, weight) in self.primitive.targets.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            for (name, own) in [("POSITION", &mut piece.positions), ("NORMAL", &mut piece.normals)] {
                let Some(&index) = target.get(name) else { continue };
                let shifts = points(&self.data.numbers(index, &[3])?.0);
                for (point, shift) in own.iter_mut().zip(shifts) {
                    *point += *weight * shift;
                }
            }
        }
        Ok(())
    }

    /// Moves each point with its joints. Returns whether it has any.
    pub fn pose(&self, piece: &mut Piece, joints: &[Mat4]) -> Result<bool, MeshError> {
        let (indices, weights) = (self.attribute("JOINTS_0", &[4])?.0, self.attribute("WEIGHTS_0", &[4])?.0);
        for (vertex, (indices, weights)) in
            indices.chunks(4).zip(weights.chunks(4)).enumerate().take(piece.positions.len())
        {
            let weights = Vec4::from_slice(weights);
            let shares = if weights.element_sum() > 0.0 { weights / weights.element_sum() } else { Vec4::X };
            let mut blend = Mat4::ZERO;
            for (index, share) in indices.iter().zip(shares.to_array()).filter(|(_, share)| *share != 0.0) {
                blend += *item(joints, *index as usize, "joint")? * share;
            }
            piece.positions[vertex] = (blend * piece.positions[vertex].extend(1.0)).truncate();
            if let Some(normal) = piece.normals.get_mut(vertex) {
                *normal = (blend * normal.extend(0.0)).truncate();
            }
        }
        Ok(!indices.is_empty() && !weights.is_empty())
    }
}
