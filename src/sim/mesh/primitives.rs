//! The built-in shapes, each one unit across and oriented as three.js has them.

use std::f32::consts::{PI, TAU};

use glam::{Vec3, vec3};

use crate::read::mesh::{Geometry, Vertex};

pub const CORNER_RADIUS: f32 = 0.14;
/// Of the ring, and of its tube.
pub const TORUS_RADII: [f32; 2] = [0.35, 0.15];

/// `sheets` grids of quads. `point` gets a sheet, a column and a row.
fn grids(sheets: u32, [columns, rows]: [u32; 2], point: impl Fn(u32, u32, u32) -> Vertex) -> Geometry {
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    for (sheet, row, column) in (0..sheets)
        .flat_map(|sheet| (0..=rows).flat_map(move |row| (0..=columns).map(move |column| (sheet, row, column))))
    {
        let (here, below) = (vertices.len() as u32, vertices.len() as u32 + columns + 1);
        vertices.push(point(sheet, column, row));
        if row < rows && column < columns {
            triangles.extend([[here, here + 1, below], [here + 1, below + 1, below]]);
        }
    }
    Geometry::new(vertices, triangles)
}

/// The outward axis of one of a cube's faces, and two along it.
fn face_axes(face: u32) -> [Vec3; 3] {
    let axis = |step: u32| Vec3::AXES[((face + step) % 3) as usize];
    [if face < 3 { axis(0) } else { -axis(0) }, axis(1), axis(2)]
}

pub fn cube() -> Geometry {
    grids(6, [1, 1], |face, column, row| {
        let [normal, across, down] = face_axes(face);
        Vertex { position: normal / 2.0 + across * (column as f32 - 0.5) + down * (row as f32 - 0.5), normal }
    })
}

/// Each face takes `steps` over its half of a rounded edge.
pub fn rounded_cube(steps: u32) -> Geometry {
    // Which end of the face a line is at, and how far round the edge.
    let place = |line: u32| {
        let (side, from_flat) = if line <= steps { (-1.0, steps - line) } else { (1.0, line - steps - 1) };
        (side, side * (PI / 4.0 * from_flat as f32 / steps as f32).tan())
    };
    grids(6, [2 * steps + 1; 2], |face, column, row| {
        let ([out, across, down], (x, x_lean), (y, y_lean)) = (face_axes(face), place(column), place(row));
        let normal = (out + across * x_lean + down * y_lean).normalize();
        Vertex { position: (out + across * x + down * y) * (0.5 - CORNER_RADIUS) + normal * CORNER_RADIUS, normal }
    })
}

pub fn sphere(steps: u32) -> Geometry {
    grids(1, [2 * steps, steps], |_, column, row| {
        let [around, down] = [column, row].map(|line| PI * line as f32 / steps as f32);
        let normal = vec3(down.sin() * around.cos(), down.cos(), down.sin() * around.sin());
        Vertex { position: normal / 2.0, normal }
    })
}

pub fn torus(steps: u32) -> Geometry {
    grids(1, [2 * steps, steps], |_, column, row| {
        let (around, tube) = (PI * column as f32 / steps as f32, TAU * row as f32 / steps as f32);
        let out = vec3(around.cos(), around.sin(), 0.0);
        let normal = out * tube.cos() + Vec3::Z * tube.sin();
        Vertex { position: out * TORUS_RADII[0] + normal * TORUS_RADII[1], normal }
    })
}
