// What every pass shares: the frame's figures, and where each instance stands. Mirrors `gpu::mesh::Uniforms`.

struct Pose {
    scale: vec4f,
    // In radians.
    rotation: vec4f,
    position: vec4f,
    // In sRGB, where react-spring blends colours.
    colour: vec4f,
}

struct Ripple {
    // In cells from the middle of the grid.
    origin: vec2f,
    age_secs: f32,
    // 1 for a move towards the second pose, and -1 for one back.
    direction: f32,
}

struct Frame {
    clip_from_world: mat4x4f,
    shadow_from_world: mat4x4f,
    eye: vec3f,
    roughness: f32,
    light: vec3f,
    shadow_strength: f32,
    // On the ground, under the middle of the move.
    foot: vec3f,
    radius: f32,
    backdrop: vec3f,
    squash: f32,
    floor: vec3f,
    lift: f32,
    poses: array<Pose, 2>,
    // The progress, and its speed in distances a radian, before any ripple.
    state: vec2f,
    columns: u32,
    rows: u32,
    pitch: f32,
    secs_per_cell: f32,
    ripple_count: u32,
    is_stepped: u32,
    samples_per_sec: f32,
    last_sample: u32,
    rest_secs: f32,
    rest_value: f32,
    ripples: array<Ripple, 16>,
    // How much the pose's colour tints a model's own materials.
    tint: f32,
}

@group(0) @binding(0) var<uniform> frame: Frame;
// One move from 0 to 1 as the chosen runtime plays it: progress and speed, row after row.
@group(0) @binding(1) var response: texture_2d<f32>;

fn response_sample(index: u32) -> vec2f {
    let within: u32 = min(index, frame.last_sample);
    let width: u32 = textureDimensions(response).x;
    return textureLoad(response, vec2u(within % width, within / width), 0).xy;
}

fn response_at(secs: f32) -> vec2f {
    if secs <= 0.0 {
        return vec2f(0.0);
    }
    if secs >= frame.rest_secs {
        return vec2f(frame.rest_value, 0.0);
    }
    let place: f32 = secs * frame.samples_per_sec;
    if frame.is_stepped != 0u {
        // The hair keeps a time that is exactly on a frame from rounding down to the one before.
        return response_sample(u32(place + 1e-4));
    }
    return mix(response_sample(u32(place)), response_sample(u32(place) + 1u), fract(place));
}

fn cell_of(instance: u32) -> vec2f {
    let cell: vec2f = vec2f(vec2u(instance % frame.columns, instance / frame.columns));
    return cell - vec2f(vec2u(frame.columns, frame.rows) - 1u) / 2.0;
}

// A spring is linear, so moves add up, and one that interrupts another keeps its velocity.
fn state_of(instance: u32) -> vec2f {
    var state: vec2f = frame.state;
    var age: f32 = 1e9;
    for (var index: u32 = 0u; index < frame.ripple_count; index++) {
        let ripple: Ripple = frame.ripples[index];
        // No ripple overtakes the one before it.
        age = min(age, ripple.age_secs - distance(cell_of(instance), ripple.origin) * frame.secs_per_cell);
        state += ripple.direction * response_at(age);
    }
    return state;
}

// About x, then y, then z, in the mesh's own frame.
fn rotation(angles: vec3f) -> mat3x3f {
    let s: vec3f = sin(angles);
    let c: vec3f = cos(angles);
    return mat3x3f(1.0, 0.0, 0.0, 0.0, c.x, s.x, 0.0, -s.x, c.x)
        * mat3x3f(c.y, 0.0, -s.y, 0.0, 1.0, 0.0, s.y, 0.0, c.y)
        * mat3x3f(c.z, s.z, 0.0, -s.z, c.z, 0.0, 0.0, 0.0, 1.0);
}

struct Placed {
    position: vec3f,
    normal: vec3f,
    colour: vec3f,
    handedness: f32,
}

fn place(position: vec3f, normal: vec3f, instance: u32) -> Placed {
    let state: vec2f = state_of(instance);
    let t: f32 = state.x;
    let first: Pose = frame.poses[0];
    let second: Pose = frame.poses[1];
    let stretch: f32 = frame.squash * tanh(clamp(state.y, -10.0, 10.0));
    let sized: vec3f = mix(first.scale.xyz, second.scale.xyz, t) * exp(vec3f(-0.5, 1.0, -0.5) * stretch);
    // Never quite zero, so that the normal keeps a direction.
    let scale: vec3f = max(abs(sized), vec3f(1e-4)) * select(vec3f(1.0), vec3f(-1.0), sized < vec3f(0.0));
    let turn: mat3x3f = rotation(mix(first.rotation.xyz, second.rotation.xyz, t));
    let cell: vec2f = cell_of(instance) * frame.pitch;
    let shift: vec3f = mix(first.position.xyz, second.position.xyz, t) * frame.lift + vec3f(cell.x, 0.0, cell.y);
    let colour: vec3f = saturate(mix(first.colour.rgb, second.colour.rgb, t));
    return Placed(turn * (position * scale) + shift, turn * (normal / scale), colour, sign(scale.x) * sign(scale.y) * sign(scale.z));
}
