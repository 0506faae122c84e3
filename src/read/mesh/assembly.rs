//! Gathers a file's pieces into one mesh, sorted by material.

use std::collections::BTreeSet;

use glam::{Mat4, Vec3};

use super::material::{Alpha, Coat, Dress, Material, Part, Texture};
use super::{Bounds, Geometry, Vertex, normals};
use crate::warning::{Code, Warning};

/// See-through pieces are sorted one by one up to this many, and the rest by material.
const MOST_SORTED: usize = 256;
const MOST_NOTES: usize = 12;
pub const MOST_MATERIALS: usize = 4096;

#[derive(Clone, Default)]
pub struct Piece {
    pub positions: Vec<Vec3>,
    /// They are computed unless there is a usable one for every position.
    pub normals: Vec<Vec3>,
    /// None, or one for every position.
    pub coats: Vec<Coat>,
    pub triangles: Vec<[u32; 3]>,
    /// A place in [`Assembly::materials`].
    pub material: Option<usize>,
}

#[derive(Default)]
pub struct Assembly {
    vertices: Vec<Vertex>,
    coats: Vec<Coat>,
    batches: Vec<(Option<usize>, Vec<[u32; 3]>)>,
    triangle_count: usize,
    pub materials: Vec<Material>,
    pub textures: Vec<Texture>,
    /// What is left out, each as a sentence.
    pub notes: BTreeSet<String>,
}

/// Takes the very buffer where it can, since a model is often one piece.
fn append<T>(whole: &mut Vec<T>, mut more: Vec<T>) {
    if whole.is_empty() { *whole = more } else { whole.append(&mut more) }
}

impl Assembly {
    pub fn check_room(&self, triangles: usize, points: usize) -> Result<(), String> {
        let fits = self.triangle_count.saturating_add(triangles) <= Geometry::MAX_TRIANGLES
            && self.vertices.len().saturating_add(points) <= 3 * Geometry::MAX_TRIANGLES;
        if fits {
            Ok(())
        } else {
            Err(format!("is larger than the limit of {} million triangles", Geometry::MAX_TRIANGLES / 1_000_000))
        }
    }

    pub fn add(&mut self, piece: Piece, transform: Mat4) -> Result<(), String> {
        let Piece { mut positions, normals: given, mut coats, mut triangles, material } = piece;
        self.check_room(triangles.len(), positions.len())?;
        positions.iter_mut().for_each(|position| *position = transform.transform_point3(*position));
        if let Some(index) = positions.iter().position(|position| !position.is_finite()) {
            return Err(format!("has a position that is not a finite number, at vertex {}", index + 1));
        } else if let Some(index) =
            triangles.iter().position(|triangle| triangle.iter().any(|index| *index as usize >= positions.len()))
        {
            return Err(format!("has a triangle, number {}, that refers to a vertex that is not there", index + 1));
        }
        if transform.determinant() < 0.0 {
            triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        let turn = transform.inverse().transpose();
        let turned = |(position, normal): (&Vec3, &Vec3)| {
            Some(Vertex { position: *position, normal: turn.transform_vector3(*normal).try_normalize()? })
        };
        let vertices = match positions.iter().zip(&given).map(turned).collect::<Option<Vec<_>>>() {
            Some(vertices) if vertices.len() == positions.len() => vertices,
            _ => {
                let (vertices, split) = normals::shaded(&positions, &triangles);
                if !coats.is_empty() {
                    let whole = std::mem::replace(&mut coats, vec![Coat::default(); vertices.len()]);
                    let corners = split.as_flattened().iter().zip(triangles.as_flattened());
                    corners.for_each(|(new, old)| coats[*new as usize] = whole[*old as usize]);
                }
                triangles = split;
                vertices
            }
        };
        self.check_room(0, vertices.len())?;
        let first = self.vertices.len();
        if !coats.is_empty() {
            self.coats.resize(first, Coat::default());
            append(&mut self.coats, coats);
        }
        append(&mut self.vertices, vertices);
        triangles.as_flattened_mut().iter_mut().for_each(|index| *index += first as u32);
        self.triangle_count += triangles.len();
        let is_sorted =
            material.is_some_and(|it| self.materials[it].alpha == Alpha::Blend) && self.batches.len() < MOST_SORTED;
        match self.batches.iter_mut().rfind(|(other, _)| *other == material && !is_sorted) {
            Some((_, batch)) => batch.append(&mut triangles),
            None => self.batches.push((material, triangles)),
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Geometry, String> {
        let Self { vertices, mut coats, batches, mut materials, textures, notes, .. } = self;
        let is_dressed = !coats.is_empty() && coats.iter().any(|coat| coat.colour != Coat::default().colour)
            || batches.iter().any(|(material, _)| material.is_some());
        let (mut triangles, mut parts) = (Vec::new(), Vec::new());
        for (material, batch) in batches {
            let centre = Bounds::of(batch.iter().map(|triangle| vertices[triangle[0] as usize].position)).centre();
            let range = triangles.len() as u32..(triangles.len() + batch.len()) as u32;
            parts.push(Part { triangles: range, material: material.unwrap_or(materials.len()), centre });
            append(&mut triangles, batch);
        }
        materials.push(Material::default());
        coats.resize(if is_dressed { vertices.len() } else { 0 }, Coat::default());
        let dress = is_dressed.then_some(Dress { coats, materials, textures, parts });
        let warnings = notes.into_iter().take(MOST_NOTES).map(|note| Warning::new(Code::NotDrawn, note)).collect();
        Geometry { dress, warnings, ..Geometry::new(vertices, triangles) }.fitted()
    }
}
