// A model in its own materials. Follows `mesh.wgsl`, and mirrors `gpu::mesh::materials::MaterialUniforms`.

struct Map {
    // The rows of its transform. The first's w is 1 for the second set of coordinates, and the second's if there is a map.
    across: vec4f,
    down: vec4f,
}

struct Material {
    colour: vec4f,
    emission: vec3f,
    // Below this it is cut away.
    cutoff: f32,
    metalness: f32,
    roughness: f32,
    bumpiness: f32,
    occlusion: f32,
    is_blended: f32,
    is_double_sided: f32,
    is_unlit: f32,
    unused: f32,
    maps: array<Map, 5>,
}

@group(2) @binding(0) var<uniform> material: Material;
@group(2) @binding(1) var colour_map: texture_2d<f32>;
@group(2) @binding(2) var colour_sampler: sampler;
@group(2) @binding(3) var finish_map: texture_2d<f32>;
@group(2) @binding(4) var finish_sampler: sampler;
@group(2) @binding(5) var emission_map: texture_2d<f32>;
@group(2) @binding(6) var emission_sampler: sampler;
@group(2) @binding(7) var normal_map: texture_2d<f32>;
@group(2) @binding(8) var normal_sampler: sampler;
@group(2) @binding(9) var occlusion_map: texture_2d<f32>;
@group(2) @binding(10) var occlusion_sampler: sampler;

struct Corner {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uvs: vec4f,
    @location(3) colour: vec4f,
}

struct MaterialSurface {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) colour: vec4f,
    @location(3) uvs: vec4f,
    // -1 where a pose has turned it inside out.
    @location(4) handedness: f32,
}

fn material_surface(corner: Corner, instance: u32, clip_from_world: mat4x4f) -> MaterialSurface {
    let placed: Placed = place(corner.position, corner.normal, instance);
    let unit: vec3f = placed.normal / max(length(placed.normal), 1e-20);
    let tint: vec3f = mix(vec3f(1.0), linear_from_srgb(placed.colour), frame.tint);
    let colour: vec4f = corner.colour * material.colour * vec4f(tint, 1.0);
    return MaterialSurface(clip_from_world * vec4f(placed.position, 1.0), placed.position, unit, colour, corner.uvs, placed.handedness);
}

@vertex
fn material_vertex(corner: Corner, @builtin(instance_index) instance: u32) -> MaterialSurface {
    return material_surface(corner, instance, frame.clip_from_world);
}

@vertex
fn material_shadow_vertex(corner: Corner) -> MaterialSurface {
    return material_surface(corner, 0u, frame.shadow_from_world);
}

fn uv_of(map: Map, uvs: vec4f) -> vec2f {
    let uv: vec3f = vec3f(select(uvs.xy, uvs.zw, map.across.w != 0.0), 1.0);
    return vec2f(dot(map.across.xyz, uv), dot(map.down.xyz, uv));
}

@fragment
fn material_shadow_fragment(surface: MaterialSurface) {
    let alpha: f32 = surface.colour.a * textureSample(colour_map, colour_sampler, uv_of(material.maps[0], surface.uvs)).a;
    if alpha < max(material.cutoff, 0.5 * material.is_blended) {
        discard;
    }
}

// A lamp as a mirror of this roughness shows it: wider and dimmer, with the same light in all.
fn lamp(direction: vec3f, towards: vec3f, width: f32, blur: f32) -> f32 {
    let spread: f32 = width * width + blur * blur;
    let away: f32 = 2.0 - 2.0 * dot(direction, towards);
    return width * width / spread * (1.0 - smoothstep(spread * mix(0.75, 0.0, saturate(blur / width)), spread * 1.6, away));
}

// A photographer's studio, for metal to mirror: a dark floor, a bright ceiling and three soft boxes.
fn studio(direction: vec3f, roughness: f32, fill: vec3f, rim: vec3f) -> vec3f {
    let blur: f32 = 1.3 * roughness * roughness + 0.02;
    let above: f32 = smoothstep(-0.12 - blur, 0.08 + blur, direction.y);
    let room: f32 = mix(0.16 + 0.1 * direction.y, 0.36 + 0.3 * direction.y, above);
    let front: vec3f = normalize(vec3f(frame.eye.x - frame.foot.x, 0.1, frame.eye.z - frame.foot.z) + 1e-4);
    return vec3f(room)
        + vec3f(2.6, 2.5, 2.35) * lamp(direction, frame.light, 0.36, blur)
        + vec3f(1.1, 1.2, 1.4) * lamp(direction, fill, 0.34, blur)
        + vec3f(1.2) * lamp(direction, rim, 0.3, blur)
        + vec3f(0.3) * lamp(direction, front, 0.6, blur + 0.3);
}

@fragment
fn material_fragment(surface: MaterialSurface, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    let base: vec4f = surface.colour * textureSample(colour_map, colour_sampler, uv_of(material.maps[0], surface.uvs));
    let finish: vec4f = textureSample(finish_map, finish_sampler, uv_of(material.maps[1], surface.uvs));
    let glow: vec3f = textureSample(emission_map, emission_sampler, uv_of(material.maps[2], surface.uvs)).rgb;
    let bump_uv: vec2f = uv_of(material.maps[3], surface.uvs);
    let bump: vec3f = textureSample(normal_map, normal_sampler, bump_uv).xyz * 2.0 - 1.0;
    let hollow: f32 = textureSample(occlusion_map, occlusion_sampler, uv_of(material.maps[4], surface.uvs)).r;

    let view: vec3f = normalize(frame.eye - surface.position);
    let steps: mat2x3f = mat2x3f(dpdx(surface.position), dpdy(surface.position));
    let uv_steps: mat2x2f = mat2x2f(dpdx(bump_uv), dpdy(bump_uv));
    let is_outside: bool = is_front == (surface.handedness > 0.0);
    if base.a < material.cutoff || !(is_outside || material.is_double_sided != 0.0) {
        discard;
    }
    let alpha: f32 = mix(1.0, saturate(base.a), material.is_blended);
    if material.is_unlit != 0.0 {
        return vec4f(base.rgb * alpha, alpha);
    }

    var normal: vec3f = seen_normal(surface.normal, cross(steps[0], steps[1]), view);
    // The directions in which the picture runs, from how it and the surface change across a pixel.
    let side: f32 = sign(determinant(uv_steps));
    let right: vec3f = (steps[0] * uv_steps[1].y - steps[1] * uv_steps[0].y) * side;
    let up: vec3f = (steps[0] * uv_steps[1].x - steps[1] * uv_steps[0].x) * side;
    if material.maps[3].down.w != 0.0 && min(length(right), length(up)) > 0.0 {
        let lean: vec3f = (normalize(right) * bump.x + normalize(up) * bump.y) * material.bumpiness;
        normal = normalize(normal * max(bump.z, 0.05) + select(-lean, lean, is_outside));
    }

    let metalness: f32 = saturate(material.metalness * finish.b);
    let roughness: f32 = clamp(material.roughness * finish.g, 0.04, 1.0);
    let matt: vec3f = base.rgb * (1.0 - metalness);
    let head_on: vec3f = mix(vec3f(BASE_REFLECTANCE), base.rgb, metalness);
    let grazing: f32 = pow(saturate(1.0 - dot(normal, view)), 5.0) * (1.0 - roughness) * (1.0 - roughness);
    let fill: vec3f = fill_light();
    let rim: vec3f = rim_light(view);
    let lit: f32 = sunlit(surface.position + normal * 0.03 * frame.radius, 0.004, surface.clip.xy);
    let open: f32 = mix(1.0, hollow, material.occlusion) * mix(0.6, 1.0, saturate((surface.position.y - frame.foot.y) * 2.5));
    let mirrored: vec3f = studio(normalize(mix(reflect(-view, normal), normal, roughness * roughness * 0.7)), roughness, fill, rim);
    let daylight: vec3f = saturate(dot(normal, frame.light)) * vec3f(0.74, 0.71, 0.67) * lit
        + saturate(dot(normal, fill)) * vec3f(0.2, 0.22, 0.26)
        + saturate(dot(normal, rim)) * 0.14
        + mix(0.22, 0.42, 0.5 + 0.5 * normal.y) * open;
    let gleam: vec3f = mirrored * mix(head_on, vec3f(1.0), grazing) * open * mix(0.75, 1.0, lit);
    // Glass keeps its reflections however clear it is.
    let colour: vec3f = (matt * daylight + material.emission * glow) * alpha + gleam * mix(min(4.0 * alpha, 1.0), alpha, metalness);
    return vec4f(compressed(colour), alpha);
}
