//! A glTF's materials, read as they are needed.

use std::collections::HashMap;

use glam::{Affine2, Vec2, Vec3, Vec4};
use serde_json::Value;

use super::data::Data;
use super::schema::item;
use crate::read::mesh::assembly::Assembly;
use crate::read::mesh::error::{MAX_MATERIALS, MeshError};
use crate::read::mesh::material::{Alpha, Map, Material, Wrap};
use crate::read::mesh::textures::{TextureError, Textures};
use crate::text::excerpt;

const DRAWN: [&str; 2] = ["KHR_materials_unlit", "KHR_materials_emissive_strength"];
const GLOSSY: &str = "KHR_materials_pbrSpecularGlossiness";
const GLASS: &str = "KHR_materials_transmission";

pub struct Materials<'m> {
    data: &'m Data<'m>,
    textures: Textures,
    /// From a material's number in the file to its index in the assembly.
    indices: HashMap<usize, usize>,
}

fn number(value: &Value, default: f32) -> f32 {
    value.as_f64().map_or(default, |number| number as f32)
}

fn numbers<const N: usize>(value: &Value, default: f32) -> [f32; N] {
    std::array::from_fn(|index| number(&value[index], default))
}

fn index(value: &Value) -> Option<usize> {
    value.as_u64().map(|index| index as usize)
}

impl<'m> Materials<'m> {
    pub fn of(data: &'m Data<'m>) -> Self {
        Self { data, textures: Textures::for_at_most(data.root.images.len()), indices: HashMap::new() }
    }

    pub fn index_of(&mut self, material: usize, assembly: &mut Assembly) -> Result<usize, MeshError> {
        if !self.indices.contains_key(&material) {
            if self.indices.len() == MAX_MATERIALS {
                return Err(MeshError::TooManyMaterials);
            }
            let read = self.read(item(&self.data.root.materials, material, "material")?, assembly);
            self.indices.insert(material, assembly.materials.len());
            assembly.materials.push(read);
        }
        Ok(self.indices[&material])
    }

    fn map(&mut self, info: &Value, is_srgb: bool, assembly: &mut Assembly) -> Option<Map> {
        let (data, root) = (self.data, self.data.root);
        let texture = root.textures.get(index(&info["index"])?)?;
        let mut others = texture["extensions"].as_object().into_iter().flat_map(|all| all.values());
        let readable = index(&texture["extensions"]["EXT_texture_webp"]["source"]).or(index(&texture["source"]));
        let source = readable.or_else(|| others.find_map(|it| index(&it["source"])))?;
        let image = root.images.get(source)?;
        let name = match (&image.uri, &image.name) {
            (Some(uri), _) if !uri.starts_with("data:") => uri.clone(),
            (_, Some(name)) => format!("{name} ({source})"),
            _ => source.to_string(),
        };
        let bytes = || match (&image.uri, image.buffer_view) {
            (Some(uri), _) => Ok(data.fetch(uri)?),
            (_, view) => view.and_then(|view| data.view(view).ok()).map(<[u8]>::to_vec).ok_or(TextureError::NoData),
        };
        let sampler = index(&texture["sampler"]).and_then(|it| root.samplers.get(it)).unwrap_or(&Value::Null);
        let wrap = |key: &str| match sampler[key].as_u64() {
            Some(33071) => Wrap::Clamp,
            Some(33648) => Wrap::Mirror,
            _ => Wrap::Repeat,
        };
        let moved = &info["extensions"]["KHR_texture_transform"];
        let [scale, offset] = [numbers(&moved["scale"], 1.0), numbers(&moved["offset"], 0.0)].map(Vec2::from);
        let set = index(&moved["texCoord"]).or(index(&info["texCoord"])).unwrap_or(0);
        if set > 1 {
            assembly.notes.insert("Textures that use a third set of coordinates are left out.".to_owned());
            return None;
        }
        Some(Map {
            texture: self.textures.get(&name, is_srgb, assembly, bytes)?,
            uses_second_uv: set == 1,
            transform: Affine2::from_scale_angle_translation(scale, -number(&moved["rotation"], 0.0), offset),
            wrap: [wrap("wrapS"), wrap("wrapT")],
            is_pixelated: sampler["magFilter"] == 9728,
        })
    }

    fn read(&mut self, source: &Value, assembly: &mut Assembly) -> Material {
        let (pbr, extensions) = (&source["pbrMetallicRoughness"], &source["extensions"]);
        let strength = number(&extensions["KHR_materials_emissive_strength"]["emissiveStrength"], 1.0);
        let glossy = if pbr.is_null() { extensions.get(GLOSSY) } else { None };
        let infos = [
            (glossy.map_or(&pbr["baseColorTexture"], |it| &it["diffuseTexture"]), true),
            (&pbr["metallicRoughnessTexture"], false),
            (&source["emissiveTexture"], true),
            (&source["normalTexture"], false),
            (&source["occlusionTexture"], false),
        ];
        let mut material = Material {
            colour: Vec4::from(numbers(glossy.map_or(&pbr["baseColorFactor"], |it| &it["diffuseFactor"]), 1.0)),
            metalness: if glossy.is_some() { 0.0 } else { number(&pbr["metallicFactor"], 1.0) },
            roughness: glossy.map_or(number(&pbr["roughnessFactor"], 1.0), |it| {
                (1.0 - number(&it["glossinessFactor"], 1.0)).max(0.3)
            }),
            emission: Vec3::from(numbers(&source["emissiveFactor"], 0.0)) * strength,
            alpha: match source["alphaMode"].as_str() {
                Some("MASK") => Alpha::Mask(number(&source["alphaCutoff"], 0.5)),
                Some("BLEND") => Alpha::Blend,
                _ => Alpha::Opaque,
            },
            is_double_sided: source["doubleSided"] == true,
            is_unlit: extensions.get(DRAWN[0]).is_some(),
            bumpiness: number(&source["normalTexture"]["scale"], 1.0),
            occlusion: number(&source["occlusionTexture"]["strength"], 1.0),
            maps: infos.map(|(info, is_srgb)| self.map(info, is_srgb, assembly)),
        };
        let clearness =
            number(&extensions[GLASS]["transmissionFactor"], 0.0).clamp(0.0, 1.0) * (1.0 - material.metalness);
        if clearness > 0.0 {
            material.alpha = Alpha::Blend;
            material.colour.w *= 1.0 - 0.8 * clearness;
        }
        for name in
            extensions.as_object().into_iter().flat_map(|all| all.keys()).filter(|name| !DRAWN.contains(&name.as_str()))
        {
            assembly.notes.insert(match name.as_str() {
                GLASS => "Glass is drawn see-through, without refraction.".to_owned(),
                GLOSSY => "Specular and glossiness materials are drawn by their diffuse colour.".to_owned(),
                name => format!("`{}` is left out of its materials.", excerpt(name)),
            });
        }
        material
    }
}
