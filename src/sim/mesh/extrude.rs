//! Gives a flat shape depth.

use glam::{Vec3, vec3};
use kurbo::{PathEl, Shape as _};
use lyon_tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon_tessellation::math::{Point, point};
use lyon_tessellation::path::{Path, Polygon};
use lyon_tessellation::{FillOptions, FillTessellator, VertexBuffers};

use crate::fault::Fault;
use crate::geometry::{FillRule, stroke};
use crate::read::mesh::{Geometry, MeshError, Vertex, normals};
use crate::read::svg::Shape;
use crate::sim::morph::{MorphStyle, Paint, RepairError, repair};

/// As a share of the shape's longest side.
const DEPTH: f32 = 0.26;

#[derive(Debug, thiserror::Error)]
pub enum ExtrudeError {
    #[error(transparent)]
    Repair(#[from] RepairError),
    #[error("has no size")]
    NoSize,
    #[error("cannot be filled with triangles: {0}")]
    Tessellation(#[from] lyon_tessellation::TessellationError),
    #[error(transparent)]
    Mesh(#[from] MeshError),
}

impl Fault for ExtrudeError {
    fn follows_name(&self) -> bool {
        !matches!(self, Self::Repair(_))
    }
}

pub fn extrude(shape: &Shape) -> Result<Geometry, ExtrudeError> {
    let morph = repair([shape, shape], false, MorphStyle::Morph, &[])?;
    let (path, side) = (morph.path_at(0.0), morph.bounds().size().max_side());
    let (path, options) = match morph.paint {
        Paint::Fill(FillRule::EvenOdd) => (path, FillOptions::even_odd()),
        Paint::Fill(FillRule::NonZero) => (path, FillOptions::non_zero()),
        Paint::Stroke([pen, _]) => (stroke::outline(&path, &pen.stroke(), side / 4000.0), FillOptions::non_zero()),
    };
    let bounds = path.bounding_box();
    let (centre, side) = (bounds.center(), bounds.size().max_side());
    if !side.is_normal() {
        return Err(ExtrudeError::NoSize);
    }
    let mut outlines: Vec<Vec<Point>> = Vec::new();
    let place = |at: kurbo::Point| point(((at.x - centre.x) / side) as f32, ((centre.y - at.y) / side) as f32);
    kurbo::flatten(path, side / 4000.0, |element| match (element, outlines.last_mut()) {
        (PathEl::MoveTo(at), _) => outlines.push(vec![place(at)]),
        (PathEl::LineTo(at), Some(outline))
            if [outline[0], outline[outline.len() - 1]].iter().all(|end| end.distance_to(place(at)) > 1e-5) =>
        {
            outline.push(place(at));
        }
        _ => {}
    });

    let (mut filled, mut rim, mut walls) = (Path::builder(), Vec::new(), Vec::new());
    for outline in &outlines {
        filled.add_polygon(Polygon { points: outline, closed: true });
        let (first, count) = (rim.len() as u32, outline.len() as u32);
        rim.extend(outline.iter().flat_map(|at| [0.5, -0.5].map(|side| vec3(at.x, at.y, side * DEPTH))));
        for [a, b] in (0..count).map(|index| [index, (index + 1) % count].map(|index| first + 2 * index)) {
            walls.extend([[a, a + 1, b], [b, a + 1, b + 1]]);
        }
    }
    let mut cap: VertexBuffers<Point, u32> = VertexBuffers::new();
    let tessellated = FillTessellator::new().tessellate_path(
        &filled.build(),
        &options,
        &mut BuffersBuilder::new(&mut cap, Positions),
    );
    tessellated?;
    let (mut vertices, mut triangles) = normals::shaded(&rim, &walls);
    for normal in [Vec3::Z, Vec3::NEG_Z] {
        let first = vertices.len() as u32;
        vertices.extend(
            cap.vertices.iter().map(|at| Vertex { position: vec3(at.x, at.y, normal.z * DEPTH / 2.0), normal }),
        );
        triangles
            .extend(cap.indices.as_chunks().0.iter().map(|triangle: &[u32; 3]| triangle.map(|index| first + index)));
    }
    Ok(Geometry::new(vertices, triangles).fitted()?)
}
