use std::f32::consts::PI;

use glam::{Affine3A, Vec3, vec3};

use super::*;
use crate::read::mesh::Ray;
use crate::read::svg::{Drawing, Shape};
use crate::testing::area;

#[test]
fn the_built_in_shapes_have_the_areas_of_the_solids() {
    let (r, [ring, tube]) = (primitives::CORNER_RADIUS, primitives::TORUS_RADII);
    let rounded = 6.0 * (1.0 - 2.0 * r).powi(2) + 6.0 * PI * r * (1.0 - 2.0 * r) + 4.0 * PI * r * r;
    let frame = extrude(&Shape::read("M0 0H4V4H0Z M1 1H3V3H1Z", Drawing::EvenOdd).unwrap()).unwrap();
    for (geometry, expected) in [
        (primitives::cube(), 6.0),
        (primitives::rounded_cube(6), rounded),
        (primitives::sphere(48), PI),
        (primitives::torus(48), 4.0 * PI * PI * ring * tube),
        (frame, 2.0 * 0.75 + 6.0 * 0.26),
    ] {
        assert!((area(&geometry) / expected - 1.0).abs() < 0.003, "{} {expected}", area(&geometry));
        assert!((geometry.bounds.size().max_element() - 1.0).abs() < 1e-5 && geometry.bounds.centre().length() < 1e-5);
    }
}

#[test]
fn a_ray_passes_through_the_hole_of_a_torus_even_when_it_is_mirrored() {
    let mirrored = Affine3A::from_scale(vec3(-2.0, 1.0, 1.0));
    let hits = [0.0, 0.7, 1.05]
        .map(|x| primitives::torus(24).is_hit(mirrored, Ray { origin: vec3(x, 0.01, 5.0), direction: Vec3::NEG_Z }));
    assert_eq!(hits, [false, true, false]);
}

#[test]
fn stretching_keeps_the_volume() {
    let pose = Pose { scale: [1.0, 2.0, 3.0], rotation: [10.0, 20.0, 30.0], ..Pose::default() };
    assert!((transform([&pose, &pose], 0.3, 0.5).matrix3.determinant() - 6.0).abs() < 1e-4);
}
