// Everything on the floor: flat fills, lamp light, patterns, and strokes with smooth edges.
// A mesh with colours has strokes in it, and each "colour" holds the two ends of its segment.

#import bevy_sprite::mesh2d_view_bindings::view

struct Paint {
    colour: vec4<f32>,
    // The colour at the source, and the share of the opacity that is left far from it.
    near: vec4<f32>,
    // The two ends of what shines. A lamp's are one point.
    source: vec4<f32>,
    // Stroke width in points, one over the reach squared, pixels per point, padding.
    style: vec4<f32>,
    // Whether it is striped, whether it is dotted, the opacity of their dark casing, and their pitch in points.
    pattern: vec4<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> paint: Paint;

struct Vertex {
    // z is the opacity, which fades to nothing across a fill's one-pixel fringe. A stroke has 2 there.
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

fn from_segment(place: vec2<f32>, ends: vec4<f32>) -> vec2<f32> {
    let along = ends.zw - ends.xy;
    let aside = place - ends.xy;
    return aside - along * saturate(dot(aside, along) / max(dot(along, along), 1e-20));
}

// No `if` may test a uniform: Mesa 22's software driver then leaks a copy of the shader at every draw.
@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    // A small hot core within a wide halo. It is 1 at the source, and everywhere for a mark with no source.
    let away = from_segment(in.world.xy, paint.source);
    let spread = dot(away, away) * paint.style.y;
    let halo = 1.0 / (1.0 + 2.6 * spread);
    let heat = 0.45 / (1.0 + 60.0 * spread) + 0.55 * halo * halo;
    // Only the core pales, so that the halo keeps its colour.
    let colour = mix(paint.colour.rgb, paint.near.rgb, heat * heat);
    let opacity = paint.colour.a * mix(paint.near.a, 1.0, heat);

    // A pattern is a bright line in a dark casing, so that one of the two shows on any floor.
    let cells = in.world.xy * (pixels_per_unit() / (paint.style.z * paint.pattern.w));
    let from_stripe = abs(fract(cells.x + cells.y) - 0.5) * 0.707 * paint.pattern.w - 0.6;
    let from_dot = length(fract(cells) - 0.5) * paint.pattern.w - 1.2;
    let outside = select(select(-100.0, from_dot, paint.pattern.y > 0.0), from_stripe, paint.pattern.x > 0.0);
    var line = saturate(0.5 - outside * paint.style.z) * in.world.z;
    var casing = saturate(0.5 - (outside - 0.8) * paint.style.z) * paint.pattern.z;
#ifdef VERTEX_COLORS
    let stroke = saturate(half_width() + 0.5 - length(from_segment(in.world.xy, in.segment)) * pixels_per_unit());
    line = select(line, stroke, in.world.z > 1.5);
    casing = select(casing, 0.0, in.world.z > 1.5);
#endif
    let cover = mix(casing, 1.0, line);
    return vec4(colour * (line / max(cover, 1e-6)), opacity * cover);
}
