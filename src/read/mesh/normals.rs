//! Normals for triangles that came without them: smooth across gentle edges, and sharp across creases.

use glam::Vec3;

use super::Vertex;

/// The cosine of 40°.
const CREASE: f32 = 0.766;
/// The tip of a larger fan is shaded flat, since smoothing it takes quadratic time.
const MAX_NEIGHBOURS: usize = 256;

/// Every index must be within `positions`.
pub fn shaded(positions: &[Vec3], triangles: &[[u32; 3]]) -> (Vec<Vertex>, Vec<[u32; 3]>) {
    let facing = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| positions[index as usize].as_dvec3());
        (b - a).cross(c - a).normalize_or_zero().as_vec3()
    };
    let facings: Vec<Vec3> = triangles.iter().map(facing).collect();
    let mut corners: Vec<(u32, u32)> =
        (0u32..).zip(triangles.as_flattened()).map(|(corner, point)| (*point, corner)).collect();
    corners.sort_unstable();
    let (mut vertices, mut shaded) = (Vec::<Vertex>::new(), triangles.to_vec());
    for fan in corners.chunk_by(|a, b| a.0 == b.0) {
        let first = vertices.len();
        let neighbours = if fan.len() <= MAX_NEIGHBOURS { fan } else { &[] };
        let around = neighbours.iter().map(|(_, corner)| facings[*corner as usize / 3]);
        for &(point, corner) in fan {
            let own = facings[corner as usize / 3];
            let normal = around.clone().filter(|other| other.dot(own) > CREASE).sum::<Vec3>().normalize_or(own);
            let same = (first..vertices.len()).take(8).find(|index| vertices[*index].normal == normal);
            shaded.as_flattened_mut()[corner as usize] = same.unwrap_or(vertices.len()) as u32;
            if same.is_none() {
                vertices.push(Vertex { position: positions[point as usize], normal });
            }
        }
    }
    (vertices, shaded)
}
