// Everything on the floor: flat fills, lamp light, patterns, and strokes with smooth edges.
// A mesh with colours is a set of strokes, and each "colour" holds the two ends of its segment.

#import bevy_sprite::mesh2d_view_bindings::view

struct Paint {
    colour: vec4<f32>,
    // The lamp's place and reach. A reach of zero means no falloff.
    lamp: vec4<f32>,
    // Stroke width in points, padding, pixels per point, pattern.
    style: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> paint: Paint;

struct Vertex {
    // z is the opacity, which fades to nothing across a fill's one-pixel fringe.
    @location(0) position: vec3<f32>,
    // The way to push the vertex on screen.
    @location(2) push: vec2<f32>,
#ifdef VERTEX_COLORS
    @location(4) segment: vec4<f32>,
#endif
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) world: vec3<f32>,
#ifdef VERTEX_COLORS
    @location(1) @interpolate(flat) segment: vec4<f32>,
#endif
}

fn pixels_per_unit() -> f32 {
    return 0.5 * view.viewport.z * view.clip_from_world[0][0];
}

fn half_width() -> f32 {
    return 0.5 * paint.style.x * paint.style.z;
}

@vertex
fn vertex(in: Vertex) -> Fragment {
    var out: Fragment;
    let world = in.position.xy + in.push * (half_width() + 1.0) / pixels_per_unit();
    out.world = vec3(world, in.position.z);
    out.clip = view.clip_from_world * vec4(world, 0.0, 1.0);
#ifdef VERTEX_COLORS
    out.segment = in.segment;
#endif
    return out;
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    var alpha = paint.colour.a * in.world.z;
#ifdef VERTEX_COLORS
    let along = in.segment.zw - in.segment.xy;
    let aside = in.world.xy - in.segment.xy;
    let foot = along * saturate(dot(aside, along) / max(dot(along, along), 1e-20));
    alpha *= saturate(half_width() + 0.5 - length(aside - foot) * pixels_per_unit());
#endif
    // No `if` may test a uniform: Mesa 22's software driver then leaks a copy of the shader at every draw.
    let away = (in.world.xy - paint.lamp.xy) / max(paint.lamp.z, 1e-9);
    alpha *= select(1.0, 0.06 + 0.94 / (1.0 + 15.0 * dot(away, away)), paint.lamp.z > 0.0);

    let points = in.world.xy * pixels_per_unit() / paint.style.z;
    let from_stripe = abs(fract((points.x + points.y) / 13.0) - 0.5) * 9.2;
    alpha *= select(1.0, 0.1 + 0.9 * saturate((0.7 - from_stripe) * paint.style.z + 0.5), paint.style.w == 1.0);
    let from_dot = length(fract(points / 9.0) - 0.5) * 9.0;
    alpha *= select(1.0, saturate((1.1 - from_dot) * paint.style.z + 0.5), paint.style.w == 2.0);
    return vec4(paint.colour.rgb, alpha);
}
