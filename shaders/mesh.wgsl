// The mesh, its shadow and the ground. Follows `motion.wgsl`. All light is linear; the target encodes it as sRGB.

@group(1) @binding(0) var shadow_map: texture_depth_2d;
@group(1) @binding(1) var shadow_sampler: sampler_comparison;

const PI: f32 = 3.14159265;
// What a dielectric reflects head on.
const BASE_REFLECTANCE: f32 = 0.04;

@vertex
fn shadow_vertex(@location(0) position: vec3f, @location(1) normal: vec3f) -> @builtin(position) vec4f {
    return frame.shadow_from_world * vec4f(place(position, normal, 0u).position, 1.0);
}

// From 0 to 1 by screen position, in a pattern too fine to see.
fn grain(pixel: vec2f) -> f32 {
    return fract(dot(floor(pixel), vec2f(0.7548777, 0.5698403)));
}

// How much of the key light reaches a point. `blur` is in widths of the map.
fn sunlit(position: vec3f, blur: f32, pixel: vec2f) -> f32 {
    let seen: vec3f = (frame.shadow_from_world * vec4f(position, 1.0)).xyz;
    if frame.shadow_strength == 0.0 || max(abs(seen.x), abs(seen.y)) > 1.0 {
        return 1.0;
    }
    var lit: f32 = 0.0;
    for (var tap: i32 = 0; tap < 16; tap++) {
        // A sunflower's spiral covers the disc evenly.
        let angle: f32 = f32(tap) * 2.399963 + grain(pixel) * 2.0 * PI;
        let offset: vec2f = vec2f(cos(angle), sin(angle)) * sqrt((f32(tap) + 0.5) / 16.0) * blur;
        lit += textureSampleCompareLevel(shadow_map, shadow_sampler, seen.xy * vec2f(0.5, -0.5) + 0.5 + offset, min(seen.z, 0.999));
    }
    return lit / 16.0;
}

struct Surface {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) albedo: vec3f,
}

fn linear_from_srgb(colour: vec3f) -> vec3f {
    return select(pow((colour + 0.055) / 1.055, vec3f(2.4)), colour / 12.92, colour <= vec3f(0.04045));
}

@vertex
fn mesh_vertex(@location(0) position: vec3f, @location(1) normal: vec3f, @builtin(instance_index) instance: u32) -> Surface {
    let placed: Placed = place(position, normal, instance);
    let unit: vec3f = placed.normal / max(length(placed.normal), 1e-20);
    return Surface(frame.clip_from_world * vec4f(placed.position, 1.0), placed.position, unit, linear_from_srgb(placed.colour));
}

fn fresnel(cosine: f32) -> f32 {
    return BASE_REFLECTANCE + (1.0 - BASE_REFLECTANCE) * pow(saturate(1.0 - cosine), 5.0);
}

// Lambert with a GGX highlight and Smith's masking, for a light that makes white paper white.
fn reflected(albedo: vec3f, normal: vec3f, view: vec3f, light: vec3f) -> vec3f {
    let halfway: vec3f = normalize(view + light);
    let nl: f32 = saturate(dot(normal, light));
    let nv: f32 = max(dot(normal, view), 1e-3);
    let nh: f32 = saturate(dot(normal, halfway));
    let alpha2: f32 = pow(max(frame.roughness, 0.08), 4.0);
    let spread: f32 = alpha2 / (PI * pow(nh * nh * (alpha2 - 1.0) + 1.0, 2.0));
    let masking: f32 = 0.5 / (nl * sqrt(nv * nv * (1.0 - alpha2) + alpha2) + nv * sqrt(nl * nl * (1.0 - alpha2) + alpha2));
    let reflectance: f32 = fresnel(dot(view, halfway));
    return (albedo * (1.0 - reflectance) + PI * spread * masking * reflectance) * nl;
}

// Leaves colours alone until they near white, and then rolls them off.
fn compressed(colour: vec3f) -> vec3f {
    return min(colour, vec3f(0.8)) + 0.2 * (1.0 - exp(-max(colour - 0.8, vec3f(0.0)) / 0.2));
}

// The side that is seen is lit as the outside, so neither a mirrored scale nor a file's winding matters.
fn seen_normal(blended: vec3f, across: vec3f, view: vec3f) -> vec3f {
    let facing: vec3f = select(view, across * sign(dot(across, view)), dot(across, across) > 0.0);
    let given: vec3f = select(facing, blended, dot(blended, blended) > 1e-6);
    return normalize(select(given, -given, dot(given, facing) < 0.0));
}

fn fill_light() -> vec3f {
    return normalize(vec3f(frame.light.z, 0.2, -frame.light.x));
}

fn rim_light(view: vec3f) -> vec3f {
    return normalize(vec3f(-view.x, 0.55, -view.z) + 0.5 * fill_light());
}

@fragment
fn mesh_fragment(surface: Surface) -> @location(0) vec4f {
    let view: vec3f = normalize(frame.eye - surface.position);
    let normal: vec3f = seen_normal(surface.normal, cross(dpdx(surface.position), dpdy(surface.position)), view);

    let lit: f32 = sunlit(surface.position + normal * 0.03 * frame.radius, 0.004, surface.clip.xy);
    let fill: vec3f = fill_light();
    let rim: vec3f = rim_light(view);
    let openness: f32 = mix(0.45, 1.0, saturate((surface.position.y - frame.foot.y) * 1.6));
    let sky: f32 = mix(0.12, 0.34, 0.5 + 0.5 * normal.y) * openness;
    let mirrored_sky: f32 = smoothstep(-0.1 - frame.roughness, 0.3 + frame.roughness, reflect(-view, normal).y);
    let sheen: f32 = mirrored_sky * mix(fresnel(dot(normal, view)), BASE_REFLECTANCE, frame.roughness) * 0.35;
    let colour: vec3f = reflected(surface.albedo, normal, view, frame.light) * vec3f(0.98, 0.94, 0.88) * lit
        + reflected(surface.albedo, normal, view, fill) * vec3f(0.2, 0.22, 0.28)
        + reflected(surface.albedo, normal, view, rim) * 0.16
        + surface.albedo * sky
        + sheen;
    return vec4f(compressed(colour), 1.0);
}

struct Ground {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
}

const GROUND_RADII: f32 = 3.0;

@vertex
fn ground_vertex(@builtin(vertex_index) index: u32) -> Ground {
    let corner: vec2f = vec2f(vec2u(index & 1u, index >> 1u)) * 2.0 - 1.0;
    let position: vec3f = frame.foot + vec3f(corner.x, 0.0, corner.y) * GROUND_RADII * frame.radius;
    return Ground(frame.clip_from_world * vec4f(position, 1.0), position);
}

@fragment
fn ground_fragment(ground: Ground) -> @location(0) vec4f {
    let from_foot: vec2f = (ground.position - frame.foot).xz / frame.radius;
    let pool: f32 = pow(saturate(1.0 - length(from_foot) / GROUND_RADII), 2.0);
    let tiles: vec2f = from_foot * 3.0;
    let to_line: vec2f = abs(fract(tiles + 0.5) - 0.5) / max(fwidth(tiles), vec2f(1e-6));
    let line: f32 = 1.0 - saturate(min(to_line.x, to_line.y));
    let lit: vec3f = mix(frame.backdrop, frame.floor, pool * (1.0 + 0.9 * line));
    let shade: f32 = 1.0 - frame.shadow_strength * (1.0 - sunlit(ground.position, 0.022, ground.clip.xy));
    // Under one level of sRGB, to hide the bands in a dark gradient.
    let dither: f32 = (grain(ground.clip.xy) - 0.5) * 0.008 * sqrt(lit.g) * saturate(pool * 40.0) * f32(any(frame.floor != frame.backdrop));
    return vec4f(lit * shade + dither, 1.0);
}
