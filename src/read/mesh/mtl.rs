//! An OBJ's materials, in glTF's terms.

use std::path::Path;

use glam::{Affine2, Vec2, Vec3};

use super::assembly::Assembly;
use super::error::MAX_BYTES;
use super::files::read_beside;
use super::material::{Alpha, Map, Material};
use super::textures::Textures;

pub fn linear(srgb: [f32; 3]) -> Vec3 {
    let channel = |value: f32| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
    Vec3::from(srgb).map(channel)
}

/// The file's name, after options such as `-s 2 2 1`, and the transform that those give.
fn split_options(mut line: &str) -> (&str, Affine2) {
    let (mut scale, mut offset) = (Vec2::ONE, Vec2::ZERO);
    while let Some((option, mut rest)) = line.trim_start().split_once(' ').filter(|(option, _)| option.starts_with('-'))
    {
        let mut numbers = Vec::new();
        while let Some((word, after)) = rest.trim_start().split_once(' ') {
            match word.parse::<f32>() {
                Ok(number) => numbers.push(number),
                Err(_) if matches!(word, "on" | "off") => {}
                Err(_) => break,
            }
            rest = after;
        }
        match (option, &numbers[..]) {
            ("-s", [u, v, ..]) => scale = Vec2::new(*u, *v),
            ("-o", [u, v, ..]) => offset = Vec2::new(*u, *v),
            _ => {}
        }
        line = rest;
    }
    // An OBJ's v runs up the picture.
    let flip = Affine2::from_scale_angle_translation(Vec2::new(1.0, -1.0), 0.0, Vec2::Y);
    (line.trim(), flip * Affine2::from_scale_angle_translation(scale, 0.0, offset))
}

pub fn convert(source: &tobj::Material, model: &Path, textures: &mut Textures, assembly: &mut Assembly) -> Material {
    let number = |key: &str| source.unknown_param.get(key)?.trim().parse::<f32>().ok();
    let mut map = |line: Option<&String>| {
        let (name, transform) = split_options(line?);
        let texture = textures.get(name, true, assembly, || Ok(read_beside(model, name, MAX_BYTES)?))?;
        Some(Map { texture, transform, ..Map::default() })
    };
    let maps = [map(source.diffuse_texture.as_ref()), None, map(source.unknown_param.get("map_Ke")), None, None];
    let others =
        [&source.normal_texture, &source.specular_texture, &source.shininess_texture, &source.dissolve_texture];
    if others.into_iter().any(Option::is_some) {
        assembly.notes.insert("Bump, specular and opacity maps are left out.".to_owned());
    }
    let opacity =
        source.dissolve.or(number("Tr").map(|clear| 1.0 - clear)).filter(|it| *it > 0.0).unwrap_or(1.0).min(1.0);
    // The width of a Blinn-Phong highlight.
    let roughness = source.shininess.map_or(0.6, |power| (2.0 / (power.max(0.0) + 2.0)).powf(0.25));
    Material {
        colour: source.diffuse.map_or(Vec3::ONE, linear).extend(opacity),
        metalness: number("Pm").unwrap_or(0.0),
        roughness: number("Pr").unwrap_or(roughness),
        emission: source.emissive.map_or(Vec3::ZERO, linear),
        alpha: if opacity < 1.0 { Alpha::Blend } else { Alpha::Opaque },
        maps,
        ..Material::default()
    }
}
