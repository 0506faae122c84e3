//! The pictures that the stages show when the user has given none.

use std::sync::{Arc, Once, OnceLock};

use egui::{Color32, ColorImage, Context, Id, TextureHandle, TextureOptions, Vec2, vec2};

use crate::document::Artwork;
use crate::job::Job;

const SMALL_SIDE: usize = 224;
const LARGE_SIDE: usize = 448;
/// The top of the sky, the horizon, and the nearest hill.
const SCHEMES: [[u32; 3]; 7] = [
    [0x5b47e6, 0xffa98a, 0x241a5e],
    [0x0f8bd6, 0xb8f3e6, 0x0a3f5c],
    [0xe8476f, 0xffd98a, 0x571843],
    [0x13876f, 0xe8f59e, 0x0b3a36],
    [0x1c2470, 0xc88bf0, 0x100f38],
    [0xf0792e, 0xffe9b0, 0x6b2716],
    [0x3f6df2, 0xffc4dd, 0x1b2a6e],
];

/// The landscapes, small and large. A large one takes longer than a frame, so all are begun once one is asked for.
static LANDSCAPES: [[OnceLock<Arc<ColorImage>>; SCHEMES.len()]; 2] =
    [const { [const { OnceLock::new() }; SCHEMES.len()] }; 2];

fn landscape_image(index: usize, is_large: bool) -> Arc<ColorImage> {
    static BEGUN: [Once; 2] = [const { Once::new() }; 2];
    let make = move |index: usize| {
        let side = if is_large { LARGE_SIDE } else { SMALL_SIDE };
        LANDSCAPES[usize::from(is_large)][index].get_or_init(|| Arc::new(picture(Artwork::Landscapes, index, side)))
    };
    BEGUN[usize::from(is_large)].call_once(|| {
        // Nothing waits for the job: it leaves the pictures in `LANDSCAPES`.
        let _job = Job::start(move |_| {
            for index in (0..SCHEMES.len()).rev() {
                make(index);
            }
            Ok(())
        });
    });
    Arc::clone(make(index))
}

/// They repeat for ever.
pub fn texture(ctx: &Context, artwork: Artwork, index: usize, is_large: bool) -> TextureHandle {
    let index = index % SCHEMES.len();
    let id = Id::unique(("artwork", artwork, index, is_large));
    ctx.data(|data| data.get_temp(id)).unwrap_or_else(|| {
        let image = match artwork {
            Artwork::Landscapes => landscape_image(index, is_large),
            Artwork::Stats => Arc::new(picture(artwork, index, if is_large { LARGE_SIDE } else { SMALL_SIDE })),
        };
        let texture = ctx.load_texture("artwork", image, TextureOptions::LINEAR);
        ctx.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    })
}

fn picture(artwork: Artwork, index: usize, side: usize) -> ColorImage {
    // How much of a pixel lies inside an edge that is `depth` away, in shares of the picture.
    let coverage = |depth: f32| (depth * side as f32 / 2.0 + 0.5).clamp(0.0, 1.0);
    let [top, horizon, ground] =
        SCHEMES[index].map(|hex| Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8));
    let seed = index as f32;
    let ridge = |x: f32, layer: f32| {
        0.56 + 0.11 * layer
            + 0.05 * (x * (5.0 - layer) + seed * 2.1 + layer * 1.7).sin()
            + 0.016 * (x * 13.0 + seed + layer * 4.0).sin()
    };
    let ridges: Vec<[f32; 3]> =
        (0..side).map(|x| [0.0, 1.0, 2.0].map(|layer| ridge(x as f32 / side as f32, layer))).collect();
    let sun = vec2(0.5 + 0.15 * (seed * 2.4).cos(), 0.38 + 0.07 * (seed * 1.3).sin());
    let landscape = |at: Vec2, column: usize| {
        let away = (at - sun).length();
        let light = 0.88 * coverage(0.09 - away).max(0.3 * (1.0 - away / 0.3).max(0.0).powi(2));
        let sky = top.lerp_to_gamma(horizon, (at.y / 0.62).min(1.0)).lerp_to_gamma(Color32::WHITE, light);
        let hills = ridges[column].iter().zip([0.4, 0.72, 1.0]).filter(|(ridge, _)| at.y > **ridge - 0.01);
        hills.fold(sky, |behind, (ridge, near)| {
            behind.lerp_to_gamma(horizon.lerp_to_gamma(top, 0.55).lerp_to_gamma(ground, near), coverage(at.y - ridge))
        })
    };
    let gauge = |at: Vec2| {
        let (from_centre, share) = (at - Vec2::splat(0.5), 0.35 + 0.55 * (seed * 0.618 + 0.6).fract());
        let ring = coverage(0.035 - (from_centre.length() - 0.23).abs());
        let turn = (from_centre.x.atan2(-from_centre.y) / std::f32::consts::TAU).rem_euclid(1.0);
        top.lerp_to_gamma(ground, 0.15 + 0.6 * at.y)
            .lerp_to_gamma(horizon, ring * (0.22 + 0.78 * coverage(share - turn)))
    };
    let pixel = |index: usize| {
        let at = vec2((index % side) as f32, (index / side) as f32) / side as f32;
        if artwork == Artwork::Stats { gauge(at) } else { landscape(at, index % side) }
    };
    ColorImage::new([side; 2], (0..side * side).map(pixel).collect())
}
