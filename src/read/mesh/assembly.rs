//! Gathers a file's pieces into one mesh, sorted by material.

use std::collections::BTreeSet;

use glam::{Mat4, Vec3};

use super::error::{MAX_TRIANGLES, MeshError};
use super::material::{Alpha, Appearance, Material, Part, Texture, VertexAttributes};
use super::{Bounds, Geometry, Vertex, normals};
use crate::warning::{Code, Warning};

/// See-through pieces are sorted one by one up to this many, and the rest by material.
const MAX_SORTED: usize = 256;
const MAX_NOTES: usize = 12;

#[derive(Clone, Default)]
pub struct Piece {
    pub positions: Vec<Vec3>,
    /// They are computed unless there is a usable one for every position.
    pub normals: Vec<Vec3>,
    /// None, or one for every position.
    pub attributes: Vec<VertexAttributes>,
    pub triangles: Vec<[u32; 3]>,
    /// An index into [`Assembly::materials`].
    pub material: Option<usize>,
}

#[derive(Default)]
pub struct Assembly {
    vertices: Vec<Vertex>,
    attributes: Vec<VertexAttributes>,
    /// Triangles that are drawn together, with the index of their material.
    batches: Vec<(Option<usize>, Vec<[u32; 3]>)>,
    triangle_count: usize,
    pub materials: Vec<Material>,
    pub textures: Vec<Texture>,
    /// What is left out, each as a sentence.
    pub notes: BTreeSet<String>,
}

/// Moves the buffer rather than copying it where it can, since a model is often one piece.
fn append<T>(whole: &mut Vec<T>, mut more: Vec<T>) {
    if whole.is_empty() { *whole = more } else { whole.append(&mut more) }
}

impl Assembly {
    pub fn check_limits(&self, triangles: usize, points: usize) -> Result<(), MeshError> {
        let fits = self.triangle_count.saturating_add(triangles) <= MAX_TRIANGLES
            && self.vertices.len().saturating_add(points) <= 3 * MAX_TRIANGLES;
        if fits { Ok(()) } else { Err(MeshError::TooManyTriangles) }
    }

    pub fn add(&mut self, piece: Piece, transform: Mat4) -> Result<(), MeshError> {
        let Piece { mut positions, normals: given, mut attributes, mut triangles, material } = piece;
        self.check_limits(triangles.len(), positions.len())?;
        for position in &mut positions {
            *position = transform.transform_point3(*position);
        }
        if let Some(index) = positions.iter().position(|position| !position.is_finite()) {
            return Err(MeshError::InfinitePosition(index + 1));
        } else if let Some(index) =
            triangles.iter().position(|triangle| triangle.iter().any(|index| *index as usize >= positions.len()))
        {
            return Err(MeshError::MissingVertex(index + 1));
        }
        if transform.determinant() < 0.0 {
            for triangle in &mut triangles {
                triangle.swap(1, 2);
            }
        }
        let turn = transform.inverse().transpose();
        let turned = |(position, normal): (&Vec3, &Vec3)| {
            Some(Vertex { position: *position, normal: turn.transform_vector3(*normal).try_normalize()? })
        };
        let vertices = match positions.iter().zip(&given).map(turned).collect::<Option<Vec<_>>>() {
            Some(vertices) if vertices.len() == positions.len() => vertices,
            _ => {
                let (vertices, split) = normals::shaded(&positions, &triangles);
                if !attributes.is_empty() {
                    let whole = std::mem::replace(&mut attributes, vec![VertexAttributes::default(); vertices.len()]);
                    let corners = split.as_flattened().iter().zip(triangles.as_flattened());
                    for (new, old) in corners {
                        attributes[*new as usize] = whole[*old as usize];
                    }
                }
                triangles = split;
                vertices
            }
        };
        self.check_limits(0, vertices.len())?;
        let first = self.vertices.len();
        if !attributes.is_empty() {
            self.attributes.resize(first, VertexAttributes::default());
            append(&mut self.attributes, attributes);
        }
        append(&mut self.vertices, vertices);
        for index in triangles.as_flattened_mut() {
            *index += first as u32;
        }
        self.triangle_count += triangles.len();
        let is_sorted =
            material.is_some_and(|it| self.materials[it].alpha == Alpha::Blend) && self.batches.len() < MAX_SORTED;
        match self.batches.iter_mut().rfind(|(other, _)| *other == material && !is_sorted) {
            Some((_, batch)) => batch.append(&mut triangles),
            None => self.batches.push((material, triangles)),
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Geometry, MeshError> {
        let Self { vertices, mut attributes, batches, mut materials, textures, notes, .. } = self;
        let has_appearance = !attributes.is_empty()
            && attributes.iter().any(|attribute| attribute.colour != VertexAttributes::default().colour)
            || batches.iter().any(|(material, _)| material.is_some());
        let (mut triangles, mut parts) = (Vec::new(), Vec::new());
        for (material, batch) in batches {
            let centre = Bounds::of(batch.iter().map(|triangle| vertices[triangle[0] as usize].position)).centre();
            let range = triangles.len() as u32..(triangles.len() + batch.len()) as u32;
            parts.push(Part { triangles: range, material: material.unwrap_or(materials.len()), centre });
            append(&mut triangles, batch);
        }
        materials.push(Material::default());
        attributes.resize(if has_appearance { vertices.len() } else { 0 }, VertexAttributes::default());
        let appearance = has_appearance.then_some(Appearance { attributes, materials, textures, parts });
        let warnings = notes.into_iter().take(MAX_NOTES).map(|note| Warning::new(Code::NotDrawn, note)).collect();
        Geometry { appearance, warnings, ..Geometry::new(vertices, triangles) }.fitted()
    }
}
