use glam::{Vec3, vec3};
use serde_json::json;

use super::*;
use crate::sim::mesh::primitives;
use crate::testing::area;

fn loaded(name: &str, bytes: &[u8], beside: &[u8]) -> Result<Geometry, MeshError> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    std::fs::write(folder.path().join("my data.bin"), beside).unwrap();
    read(&folder.path().join(name), &Progress::default())
}

const TRIANGLE: [[f32; 3]; 3] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];

fn gltf_with(change: impl FnOnce(&mut serde_json::Value)) -> Result<Geometry, MeshError> {
    let mut file = json!({
        "asset": { "version": "2.0" }, "scenes": [{ "nodes": [0] }],
        "nodes": [{ "mesh": 0, "scale": [2, 1, 1], "children": [1] }, { "mesh": 0, "translation": [1, 0, 0] }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
        "accessors": [{ "bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0] }],
        "bufferViews": [{ "buffer": 0, "byteLength": 36 }], "buffers": [{ "uri": "my%20data.bin", "byteLength": 36 }],
    });
    change(&mut file);
    loaded("model.gltf", file.to_string().as_bytes(), bytemuck::cast_slice(&TRIANGLE))
}

#[test]
fn a_concave_face_keeps_its_notch_and_every_solid_of_an_stl_is_read() {
    let u = "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 2 3 0\nv 2 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nf 1 2 3 4 \\\n 5 6 7 8 # a U\n";
    assert!((area(&loaded("u.obj", u.as_bytes(), &[]).unwrap()) - 7.0 / 9.0).abs() < 1e-6);
    let solid = |z: u8| {
        format!(
            "solid\nfacet normal nan nan nan\nouter loop\nvertex 0 0 {z}\nvertex 1 0 {z}\nvertex 0 1 {z}\nendloop\nendfacet\nendsolid\n"
        )
    };
    assert_eq!(area(&loaded("two.stl", (solid(0) + &solid(1).to_uppercase()).as_bytes(), &[]).unwrap()), 1.0);
}

#[test]
fn gltf_nodes_are_applied_in_turn() {
    // The child's triangle spans 2 to 4, so the whole is 4 by 1.
    let geometry = gltf_with(|_| ()).unwrap();
    assert_eq!((geometry.triangles.len(), geometry.bounds.size()), (2, vec3(1.0, 0.25, 0.0)));
}

/// Adds an accessor with these numbers, in a buffer of its own.
fn add_accessor(file: &mut serde_json::Value, kind: &str, width: usize, numbers: &[f32]) -> usize {
    let escaped = percent_encoding::percent_encode(bytemuck::cast_slice(numbers), percent_encoding::NON_ALPHANUMERIC);
    let index = file["accessors"].as_array().unwrap().len();
    for (list, item) in [
        ("buffers", json!({ "uri": format!("data:,{escaped}") })),
        ("bufferViews", json!({ "buffer": index, "byteLength": 4 * numbers.len() })),
        (
            "accessors",
            json!({ "bufferView": index, "componentType": 5126, "count": numbers.len() / width, "type": kind }),
        ),
    ] {
        file[list].as_array_mut().unwrap().push(item);
    }
    index
}

#[test]
fn skins_morph_weights_and_instances_shape_a_gltf() {
    let size = |change: fn(&mut serde_json::Value)| {
        let alone = |file: &mut serde_json::Value| {
            file["nodes"] = json!([{ "mesh": 0 }]);
            change(file);
        };
        gltf_with(alone).unwrap().bounds.size()
    };
    // The joint turns y into z and doubles it, and the skinned node's own scale counts for nothing.
    let skinned = size(|file| {
        let half = 0.5f32.sqrt();
        file["nodes"] = json!([{ "mesh": 0, "skin": 0, "scale": [9, 1, 1] }, { "rotation": [half, 0, 0, half], "scale": [1, 2, 1] }]);
        file["skins"] = json!([{ "joints": [1] }]);
        for (name, numbers) in [("JOINTS_0", [0.0; 4]), ("WEIGHTS_0", [0.5, 0.0, 0.0, 0.0])] {
            file["meshes"][0]["primitives"][0]["attributes"][name] =
                add_accessor(file, "VEC4", 4, &numbers.repeat(3)).into();
        }
    });
    let morphed = size(|file| {
        let shifts = add_accessor(file, "VEC3", 3, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 6.0, 0.0]);
        file["meshes"][0]["primitives"][0]["targets"] = json!([{ "POSITION": shifts }]);
        file["meshes"][0]["weights"] = json!([0.5]);
    });
    let instanced = size(|file| {
        let shifts = add_accessor(file, "VEC3", 3, &[0.0, 0.0, 0.0, 0.0, 0.0, 5.0]);
        file["nodes"][0]["extensions"] =
            json!({ "EXT_mesh_gpu_instancing": { "attributes": { "TRANSLATION": shifts } } });
    });
    for (found, expected) in
        [(skinned, vec3(0.5, 0.0, 1.0)), (morphed, vec3(0.25, 1.0, 0.0)), (instanced, vec3(0.2, 0.2, 1.0))]
    {
        assert!(found.abs_diff_eq(expected, 1e-6), "{found} {expected}");
    }
}

#[test]
fn a_missing_texture_or_an_unknown_finish_is_named_and_the_rest_is_kept() {
    let geometry = gltf_with(|file| {
        file["meshes"][0]["primitives"][0]["material"] = 0.into();
        let pbr = json!({ "baseColorFactor": [1, 0, 0, 1], "baseColorTexture": { "index": 0 } });
        file["materials"] = json!([{ "pbrMetallicRoughness": pbr, "extensions": { "KHR_materials_sheen": {} } }]);
        (file["textures"], file["images"]) = (json!([{ "source": 0 }]), json!([{ "uri": "gone.png" }]));
    });
    let Geometry { appearance, warnings, .. } = geometry.unwrap();
    assert_eq!(appearance.unwrap().materials[0].colour.to_array(), [1.0, 0.0, 0.0, 1.0]);
    assert!(warnings[0].message.contains("gone.png") && warnings[1].message.contains("sheen"), "{warnings:?}");

    let obj = b"mtllib my data.bin\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl b\nf 1 2 3\n";
    let material = loaded("a.obj", obj, b"newmtl a\nKd 1 1 1\nnewmtl b\nKd 0 0.5 1 # sky\nd 0.25\n")
        .unwrap()
        .appearance
        .unwrap()
        .materials
        .remove(0);
    assert!(
        material.colour.abs_diff_eq(glam::vec4(0.0, 0.214, 1.0, 0.25), 1e-3)
            && material.alpha == material::Alpha::Blend
    );
}

#[test]
fn broken_files_say_what_is_wrong() {
    for (outcome, expected) in [
        (gltf_with(|file| file["nodes"][1]["children"] = json!([0])), "contain each other"),
        (gltf_with(|file| file["accessors"][0]["count"] = json!(4)), "accessor 0 reaches beyond"),
        (gltf_with(|file| file["accessors"][0]["componentType"] = json!(5124)), "wrong type"),
        (gltf_with(|file| file["meshes"][0]["primitives"][0]["attributes"]["POSITION"] = json!(7)), "accessor 7"),
        (gltf_with(|file| file["buffers"][0]["uri"] = json!("gone.bin")), "“gone.bin” beside it"),
        (gltf_with(|file| file["extensionsRequired"] = json!(["EXT_other"])), "needs `EXT_other`"),
        // Refused by its own figures, with no data to unpack.
        (gltf_with(|file| file["accessors"][0] = json!({ "count": 5_000_000 })), "3 million triangles"),
        (
            gltf_with(|file| {
                let packed = json!({ "buffer": 0, "byteLength": 36, "byteStride": 12, "count": 1u64 << 40, "mode": "ATTRIBUTES" });
                file["bufferViews"][0]["extensions"] = json!({ "EXT_meshopt_compression": packed });
            }),
            "once unpacked",
        ),
        (
            gltf_with(|file| {
                let packed = json!({ "bufferView": 0, "attributes": { "POSITION": 0 } });
                file["meshes"][0]["primitives"][0]["extensions"] = json!({ "KHR_draco_mesh_compression": packed });
            }),
            "not valid Draco",
        ),
        (loaded("a.glb", b"glTF\x02\0\0\0\x04\0\0\0", &[]), "cut short"),
        (loaded("a.obj", b"v 0 0 0\nf 1 2 3\n", &[]), "a vertex that is not there"),
        (loaded("a.obj", b"v 0 0 0\n# note\nv 1 x 0\nv 0 1 0\n", &[]), "number on line 3"),
        (loaded("a.obj", b"v 0 0 0\nv nan 0 0\nv 0 1 0\nf 1 2 3\n", &[]), "vertex 2"),
        (loaded("a.obj", b"", &[]), "no triangles"),
        (loaded("a.fbx", b"", &[]), "export it as glTF"),
    ] {
        let error = outcome.unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn computed_normals_are_smooth_on_a_sphere_and_sharp_on_a_cube() {
    let obj = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 0 0 2\nv 2 0 2\nv 2 2 2\nv 0 2 2\nf 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf -8 -4 -1 -5\n";
    let cube = loaded("cube.OBJ", format!("\u{feff}{obj}").as_bytes(), &[]).unwrap();
    assert!(cube.vertices.len() == 24 && cube.vertices.iter().all(|vertex| vertex.normal.dot(vertex.position) == 0.5));

    let ball = primitives::sphere(16);
    let mut stl = [b"solid, though binary".as_slice(), &[0; 60], &(ball.triangles.len() as u32).to_le_bytes()].concat();
    for triangle in &ball.triangles {
        let corners = triangle.map(|index| (ball.vertices[index as usize].position * 1e4).round() + 0.0);
        stl.extend([&[0; 12], bytemuck::cast_slice(&corners), &[0; 2]].concat());
    }
    let ball = loaded("ball.stl", &stl, &[]).unwrap();
    assert!(
        ball.vertices
            .iter()
            .all(|vertex| vertex.normal == Vec3::ZERO || vertex.normal.dot(vertex.position).abs() > 0.499)
    );
    assert!(loaded("ball.stl", &stl[..2000], &[]).is_err());
}
