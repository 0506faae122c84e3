//! Where a glTF's nodes, instances and joints put its meshes.

use glam::{Mat4, Quat, Vec3};

use super::data::Data;
use super::schema::{Node, Root, item};
use crate::read::mesh::error::{GltfError, MeshError};

fn local(node: &Node) -> Mat4 {
    node.matrix.as_ref().map_or_else(
        || {
            composed(
                node.translation.unwrap_or_default(),
                node.rotation.unwrap_or([0.0, 0.0, 0.0, 1.0]),
                node.scale.unwrap_or([1.0; 3]),
            )
        },
        Mat4::from_cols_array,
    )
}

fn composed(translation: [f32; 3], rotation: [f32; 4], scale: [f32; 3]) -> Mat4 {
    let rotation = Quat::from_vec4(glam::Vec4::from(rotation).normalize_or(glam::Vec4::W));
    Mat4::from_scale_rotation_translation(Vec3::from(scale), rotation, Vec3::from(translation))
}

pub struct Scene {
    /// The world transform of every node, since a joint need not be in the scene.
    worlds: Vec<Mat4>,
    /// The nodes that are to be seen.
    pub shown: Vec<usize>,
}

impl Scene {
    pub fn of(root: &Root) -> Result<Self, MeshError> {
        let mut has_parent = vec![false; root.nodes.len()];
        for &child in root.nodes.iter().flat_map(|node| &node.children) {
            item(&root.nodes, child, "node")?;
            if std::mem::replace(&mut has_parent[child], true) {
                return Err(GltfError::NotATree.into());
            }
        }
        let tops = || (0..root.nodes.len()).filter(|index| !has_parent[*index]);
        let (mut worlds, mut placed) = (vec![Mat4::IDENTITY; root.nodes.len()], 0);
        let mut pending: Vec<_> = tops().map(|index| (index, Mat4::IDENTITY)).collect();
        while let Some((index, parent)) = pending.pop() {
            worlds[index] = parent * local(&root.nodes[index]);
            placed += 1;
            pending.extend(root.nodes[index].children.iter().map(|child| (*child, worlds[index])));
        }
        if placed < root.nodes.len() {
            return Err(GltfError::NotATree.into());
        }
        let scene = root.scenes.get(root.scene.unwrap_or(0)).or(root.scenes.first());
        let mut pending = scene.map_or_else(|| tops().collect(), |scene| scene.nodes.clone());
        let (mut shown, mut is_seen) = (Vec::new(), vec![false; root.nodes.len()]);
        while let Some(index) = pending.pop() {
            let node = item(&root.nodes, index, "node")?;
            let is_hidden = node.extensions.get("KHR_node_visibility").is_some_and(|it| it["visible"] == false);
            if !is_hidden && !std::mem::replace(&mut is_seen[index], true) {
                shown.push(index);
                pending.extend(&node.children);
            }
        }
        shown.sort_unstable();
        Ok(Self { worlds, shown })
    }

    /// One transform for each of a node's instances.
    pub fn placements(&self, index: usize, data: &Data<'_>) -> Result<Vec<Mat4>, MeshError> {
        let node = &data.root.nodes[index];
        let read = |name: &str, width: usize| match instance_accessor(node, name) {
            Some(accessor) => data.numbers(accessor, &[width]).map(|(numbers, _)| numbers),
            None => Ok(Vec::new()),
        };
        let (shifts, turns, sizes) = (read("TRANSLATION", 3)?, read("ROTATION", 4)?, read("SCALE", 3)?);
        let instance = |at: usize| {
            let turn = turns.as_chunks().0.get(at).copied().unwrap_or([0.0, 0.0, 0.0, 1.0]);
            let [shift, size] = [(&shifts, 0.0), (&sizes, 1.0)]
                .map(|(all, rest)| all.as_chunks().0.get(at).copied().unwrap_or([rest; 3]));
            self.worlds[index] * composed(shift, turn, size)
        };
        Ok((0..instance_count(node, data.root)).map(instance).collect())
    }

    /// What takes a skinned point to the world, for each joint of a skin.
    pub fn joints(&self, skin: usize, data: &Data<'_>) -> Result<Vec<Mat4>, MeshError> {
        let skin = item(&data.root.skins, skin, "skin")?;
        let inverses =
            skin.inverse_bind_matrices.map(|accessor| data.numbers(accessor, &[16])).transpose()?.unwrap_or_default().0;
        let joint = |(place, node): (usize, &usize)| {
            Ok(*item(&self.worlds, *node, "node")?
                * inverses.as_chunks().0.get(place).map_or(Mat4::IDENTITY, Mat4::from_cols_array))
        };
        skin.joints.iter().enumerate().map(joint).collect()
    }
}

fn instance_accessor(node: &Node, name: &str) -> Option<usize> {
    node.extensions.get("EXT_mesh_gpu_instancing")?["attributes"][name].as_u64().map(|index| index as usize)
}

pub fn instance_count(node: &Node, root: &Root) -> usize {
    let accessors = ["TRANSLATION", "ROTATION", "SCALE"].into_iter().filter_map(|name| instance_accessor(node, name));
    accessors.filter_map(|index| root.accessors.get(index)).map(|accessor| accessor.count).max().unwrap_or(1)
}
