// Copies the finished picture into the window's own pass, with rounded corners.

struct Placing {
    // In pixels.
    corner_radius: f32,
    // Whether the window's target takes sRGB values as they are, as egui prefers.
    is_gamma: f32,
    unused: vec2f,
}

@group(0) @binding(0) var<uniform> placing: Placing;
@group(0) @binding(1) var picture: texture_2d<f32>;

struct Corner {
    @builtin(position) clip: vec4f,
    @location(0) share: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
    let share: vec2f = vec2f(vec2u(index & 1u, index >> 1u));
    return Corner(vec4f(share * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0), 0.0, 1.0), share);
}

fn srgb_from_linear(colour: vec3f) -> vec3f {
    return select(1.055 * pow(colour, vec3f(1.0 / 2.4)) - 0.055, colour * 12.92, colour <= vec3f(0.0031308));
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
    let size: vec2f = vec2f(textureDimensions(picture));
    let colour: vec3f = textureLoad(picture, vec2u(min(corner.share * size, size - 1.0)), 0).rgb;
    let radius: f32 = max(placing.corner_radius, 0.5);
    let into_corner: vec2f = max(abs(corner.share - 0.5) * size - size / 2.0 + radius, vec2f(0.0));
    let coverage: f32 = saturate(radius + 0.5 - length(into_corner));
    return vec4f(select(colour, srgb_from_linear(colour), placing.is_gamma != 0.0), 1.0) * coverage;
}
