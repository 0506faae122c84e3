//! Triangles, their bounds, and whether a ray meets them.

use std::sync::atomic::{AtomicUsize, Ordering};

use bytemuck::{Pod, Zeroable};
use glam::{Affine3A, BVec3, Vec3};

use super::error::MeshError;
use super::material::Appearance;
use crate::warning::Warning;

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: Vec3,
    pub direction: Vec3,
}

impl Bounds {
    pub fn of(points: impl Iterator<Item = Vec3>) -> Self {
        let none = Self { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY };
        points.fold(none, |bounds, point| Self { min: bounds.min.min(point), max: bounds.max.max(point) })
    }

    pub fn size(self) -> Vec3 {
        self.max - self.min
    }

    pub fn centre(self) -> Vec3 {
        self.min + self.size() / 2.0
    }

    pub fn corners(self) -> impl Iterator<Item = Vec3> {
        (0..8)
            .map(move |bits| Vec3::select(BVec3::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0), self.max, self.min))
    }
}

#[derive(Debug)]
pub struct Geometry {
    /// Tells it from any other, so that it is sent to the GPU once.
    pub serial: usize,
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
    pub bounds: Bounds,
    pub appearance: Option<Appearance>,
    /// What its file has that is not drawn.
    pub warnings: Vec<Warning>,
}

impl Geometry {
    pub fn new(vertices: Vec<Vertex>, triangles: Vec<[u32; 3]>) -> Self {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        let bounds = Bounds::of(triangles.iter().flatten().map(|index| vertices[*index as usize].position));
        Self {
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
            vertices,
            triangles,
            bounds,
            appearance: None,
            warnings: Vec::new(),
        }
    }

    /// Centred, with its longest side 1.
    pub fn fitted(mut self) -> Result<Self, MeshError> {
        let (centre, side) = (self.bounds.centre(), self.bounds.size().max_element());
        if self.triangles.is_empty() {
            return Err(MeshError::NoTriangles);
        } else if !side.is_normal() {
            return Err(MeshError::NoSize);
        }
        let fit = |point: Vec3| (point - centre) / side;
        for vertex in &mut self.vertices {
            vertex.position = fit(vertex.position);
        }
        if let Some(appearance) = &mut self.appearance {
            for part in &mut appearance.parts {
                part.centre = fit(part.centre);
            }
        }
        self.bounds = Bounds { min: fit(self.bounds.min), max: fit(self.bounds.max) };
        Ok(self)
    }

    /// Whether the ray meets a triangle, from either side.
    pub fn is_hit(&self, transform: Affine3A, ray: Ray) -> bool {
        let inverse = transform.inverse();
        let (origin, direction) = (inverse.transform_point3(ray.origin), inverse.transform_vector3(ray.direction));
        self.triangles.iter().any(|triangle| {
            let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
            // Cramer's rule, for the point's place in the triangle and along the ray.
            let (ab, ac, from_a) = (b - a, c - a, origin - a);
            let (p, q) = (direction.cross(ac), from_a.cross(ab));
            let [u, v, along] = [from_a.dot(p), direction.dot(q), ac.dot(q)].map(|term| term / ab.dot(p));
            u >= 0.0 && v >= 0.0 && u + v <= 1.0 && along > 0.0
        })
    }
}
