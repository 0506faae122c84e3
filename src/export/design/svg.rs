//! A design as SVG, with a list of what the page's script has to keep moving. It holds numbers only, and no names.

use std::fmt::Write;

use heck::ToKebabCase;
use kurbo::{Affine, BezPath, PathEl, Size};
use serde_json::{Value, json};

use super::assets::Assets;
use super::plain::plain;
use crate::geometry::FillRule;
use crate::motion::CssColour;
use crate::picture::{Coat, Figure, Ink, Mix, Node, Paint, Sweep};
use crate::sim::design::{Body, Keyed, MovingCoat, MovingShadow, Outline, Part, Place, Placement, Rig, Strand};
use crate::text::number::round_to;

#[derive(Default)]
pub struct Writer {
    definitions: String,
    assets: Assets,
    ids: usize,
    /// For `bindings.js`.
    pub bindings: Vec<Value>,
}

fn number(value: f64) -> f64 {
    round_to(value, 3) + 0.0
}

fn matrix(transform: Affine) -> String {
    format!("matrix({})", transform.as_coeffs().map(|it| (round_to(it, 5) + 0.0).to_string()).join(" "))
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    CssColour::from_rgba8([red, green, blue, u8::MAX]).into()
}

fn keyword(value: impl std::fmt::Debug) -> String {
    format!("{value:?}").to_kebab_case()
}

fn data(path: &BezPath) -> String {
    let point = |point: kurbo::Point| format!("{} {}", number(point.x), number(point.y));
    let command = |element: PathEl| match element {
        PathEl::MoveTo(a) => format!("M{}", point(a)),
        PathEl::LineTo(a) => format!("L{}", point(a)),
        PathEl::QuadTo(a, b) => format!("Q{} {}", point(a), point(b)),
        PathEl::CurveTo(a, b, c) => format!("C{} {} {}", point(a), point(b), point(c)),
        PathEl::ClosePath => "Z".to_owned(),
    };
    path.iter().map(command).collect()
}

fn blend_style(blend: Mix) -> String {
    if blend == Mix::Normal { String::new() } else { format!(" style=\"mix-blend-mode:{}\"", keyword(blend)) }
}

pub fn keyed(keyed: &Keyed) -> Value {
    let keys = keyed.keys.iter().map(|key| key.iter().map(|it| round_to(*it, 4) + 0.0).collect::<Value>());
    json!({ "channel": keyed.channel, "keys": keys.collect::<Value>() })
}

pub fn placement(placement: &Placement) -> Value {
    let Placement { origin, shifts, size, angle } = placement;
    let shifts: Value = shifts.iter().map(keyed).collect();
    json!({ "origin": [number(origin.x), number(origin.y)], "shifts": shifts, "size": keyed(size), "angle": keyed(angle) })
}

fn outline(outline: &Outline, size: &Keyed) -> Value {
    match outline {
        Outline::Box(radii) => json!({ "size": keyed(size), "numbers": keyed(radii), "commands": null }),
        Outline::Path(path, points) => {
            let commands: String = data(path).chars().filter(char::is_ascii_uppercase).collect();
            json!({ "size": keyed(size), "numbers": keyed(points), "commands": commands })
        }
    }
}

impl Writer {
    fn id(&mut self) -> String {
        self.ids += 1;
        format!("d{}", self.ids)
    }

    fn define(&mut self, markup: impl FnOnce(&str) -> String) -> String {
        let id = self.id();
        self.definitions += &markup(&id);
        self.definitions.push('\n');
        id
    }

    /// `format` is one of those of `bindings.js`.
    fn bind(&mut self, id: &str, attribute: &str, format: &str, value: &Keyed) {
        self.bindings.push(
            json!({ "kind": "attribute", "id": id, "attribute": attribute, "format": format, "value": keyed(value) }),
        );
    }

    fn bind_place(&mut self, id: &str, own: &Placement, home: Option<&Place>) {
        let home = home
            .map(|it| [it.origin.x, it.origin.y, it.size.width, it.size.height, it.angle].map(|it| round_to(it, 4)));
        self.bindings.push(json!({ "kind": "place", "id": id, "placement": placement(own), "home": home }));
    }

    /// The value of a `fill` or a `stroke`. `moves` is its transform, if that changes.
    fn paint(&mut self, paint: &Paint, moves: Option<&Keyed>) -> String {
        let place = matrix(paint.transform());
        let (id, attribute) = match paint {
            Paint::Solid(rgb) => return hex(*rgb),
            Paint::Gradient(gradient) => {
                let stop = |(offset, [red, green, blue, alpha]): &(f64, [u8; 4])| {
                    let (offset, colour, opacity) =
                        (number(*offset), hex([*red, *green, *blue]), number(f64::from(*alpha) / 255.0));
                    format!("<stop offset=\"{offset}\" stop-color=\"{colour}\" stop-opacity=\"{opacity}\"/>")
                };
                let stops: String = gradient.stops.iter().map(stop).collect();
                let (tag, geometry) = match gradient.sweep {
                    Sweep::Linear([a, b]) => {
                        let [x1, y1, x2, y2] = [a.x, a.y, b.x, b.y].map(number);
                        ("linearGradient", format!("x1=\"{x1}\" y1=\"{y1}\" x2=\"{x2}\" y2=\"{y2}\""))
                    }
                    Sweep::Radial { centre, radius, focus, focal_radius } => {
                        let [cx, cy, r, fx, fy, fr] =
                            [centre.x, centre.y, radius, focus.x, focus.y, focal_radius].map(number);
                        (
                            "radialGradient",
                            format!("cx=\"{cx}\" cy=\"{cy}\" r=\"{r}\" fx=\"{fx}\" fy=\"{fy}\" fr=\"{fr}\""),
                        )
                    }
                };
                let rest = format!(
                    "gradientUnits=\"userSpaceOnUse\" gradientTransform=\"{place}\" spreadMethod=\"{}\"",
                    keyword(gradient.spread)
                );
                (self.define(|id| format!("<{tag} id=\"{id}\" {geometry} {rest}>{stops}</{tag}>")), "gradientTransform")
            }
            Paint::Image(_) => {
                let (image, tile) =
                    (self.image(paint, moves), "width=\"1\" height=\"1\" patternUnits=\"userSpaceOnUse\"");
                let pattern = |id: &str| {
                    format!(
                        "<pattern id=\"{id}\" {tile} patternTransform=\"{place}\"><use href=\"#{image}\"/></pattern>"
                    )
                };
                (self.define(pattern), "patternTransform")
            }
        };
        if let Some(moves) = moves {
            self.bind(&id, attribute, "matrix", moves);
        }
        format!("url(#{id})")
    }

    /// The id of an image paint's bitmap, which fills the unit square.
    fn image(&mut self, paint: &Paint, moves: Option<&Keyed>) -> String {
        let Paint::Image(image) = paint else { return String::new() };
        let keys = moves.into_iter().flat_map(|it| &it.keys).map(|key| Affine::new(std::array::from_fn(|it| key[it])));
        format!("i{}", self.assets.add(&image.bitmap, keys.chain([image.transform])))
    }

    /// `shape` is an element that is yet to be closed.
    fn coat(&mut self, shape: &str, coat: &Coat, moving: Option<&MovingCoat>) -> String {
        let id = moving.map(|_| self.id());
        let named = id.as_ref().map(|id| format!(" id=\"{id}\"")).unwrap_or_default();
        let (moves, opacity) = (moving.map(|it| &it.transform), number(coat.opacity));
        let rule = if coat.ink == Ink::Fill(FillRule::EvenOdd) { "evenodd" } else { "nonzero" };
        // A pattern would wrap round at its edges, and Safari draws one blurred while it moves.
        if coat.is_fill() && matches!(&coat.paint, Paint::Image(image) if !image.repeats) {
            let (image, place) = (self.image(&coat.paint, moves), matrix(coat.paint.transform()));
            let clip = self.define(|id| format!("<clipPath id=\"{id}\">{shape} clip-rule=\"{rule}\"/></clipPath>"));
            if let Some((id, moving)) = id.zip(moving) {
                self.bind(&id, "transform", "matrix", &moving.transform);
                self.bind(&id, "opacity", "share", &moving.opacity);
            }
            return format!(
                "<g clip-path=\"url(#{clip})\"><use{named} href=\"#{image}\" transform=\"{place}\" opacity=\"{opacity}\"/></g>"
            );
        }
        let (role, paint) = (if coat.is_fill() { "fill" } else { "stroke" }, self.paint(&coat.paint, moves));
        if let Some((id, moving)) = id.zip(moving) {
            self.bind(&id, &format!("{role}-opacity"), "share", &moving.opacity);
            if matches!(coat.paint, Paint::Solid(_)) {
                self.bind(&id, role, "colour", &moving.colour);
            }
            if !coat.is_fill() {
                self.bind(&id, "stroke-width", "length", &moving.width);
            }
        }
        let style = match &coat.ink {
            Ink::Fill(_) => format!("fill-rule=\"{rule}\""),
            Ink::Stroke(pen) => {
                let dashes: Vec<String> = pen.dash_pattern.iter().map(|length| number(*length).to_string()).collect();
                let dashes = if dashes.is_empty() { "none".to_owned() } else { dashes.join(" ") };
                format!(
                    "fill=\"none\" stroke-width=\"{}\" stroke-linecap=\"{}\" stroke-linejoin=\"{}\" stroke-miterlimit=\"{}\" \
                    stroke-dasharray=\"{dashes}\" stroke-dashoffset=\"{}\"",
                    number(pen.width),
                    keyword(pen.start_cap),
                    keyword(pen.join),
                    number(pen.miter_limit),
                    number(pen.dash_offset)
                )
            }
        };
        format!("{shape}{named} {role}=\"{paint}\" {role}-opacity=\"{opacity}\" {style}/>")
    }

    fn figure(&mut self, figure: &Figure) -> String {
        let shape = format!("<path d=\"{}\"", data(&figure.path));
        figure.coats.iter().map(|coat| self.coat(&shape, coat, None)).collect()
    }

    /// `node` is [`plain`].
    fn node(&mut self, node: &Node) -> String {
        let mut markup = match node.figure() {
            Some(figure) => self.figure(figure),
            None => node.children().iter().map(|child| self.node(child)).collect(),
        };
        for figure in node.clips.iter().filter_map(Node::figure) {
            let is_even_odd = figure.fill().is_some_and(|fill| fill.ink == Ink::Fill(FillRule::EvenOdd));
            let (data, rule) = (data(&figure.path), if is_even_odd { "evenodd" } else { "nonzero" });
            let clip =
                self.define(|id| format!("<clipPath id=\"{id}\"><path d=\"{data}\" clip-rule=\"{rule}\"/></clipPath>"));
            markup = format!("<g clip-path=\"url(#{clip})\">{markup}</g>");
        }
        if node.opacity < 1.0 || node.blend != Mix::Normal {
            markup = format!("<g opacity=\"{}\"{}>{markup}</g>", number(node.opacity), blend_style(node.blend));
        }
        markup
    }

    /// Of the box whose outline has the id `caster`.
    fn shadow(&mut self, shadow: &MovingShadow, caster: &str, outline: &Value) -> String {
        let (id, own) = (self.id(), &shadow.shadow);
        let _ = writeln!(
            self.definitions,
            "<filter id=\"{id}-filter\" filterUnits=\"userSpaceOnUse\" color-interpolation-filters=\"sRGB\">\
            <feGaussianBlur id=\"{id}-blur\"/></filter><clipPath id=\"{id}-clip\">{}</clipPath>",
            if own.is_inner {
                format!("<use href=\"#{caster}\"/>")
            } else {
                format!("<path id=\"{id}-around\" clip-rule=\"evenodd\"/>")
            }
        );
        self.bindings.push(json!({ "kind": "shadow", "id": id, "outline": outline, "numbers": keyed(&shadow.numbers), "isInner": own.is_inner }));
        let clip =
            if own.is_inner || own.is_knocked_out { format!(" clip-path=\"url(#{id}-clip)\"") } else { String::new() };
        format!(
            "<g{clip}{}><path id=\"{id}\" fill-rule=\"evenodd\" filter=\"url(#{id}-filter)\"/></g>",
            blend_style(own.blend)
        )
    }

    fn part(&mut self, part: &Part) -> String {
        let id = self.id();
        self.bind(&id, "opacity", "share", &part.opacity);
        let inside = match &part.body {
            Body::Still { still, home, tint } => {
                self.bind_place(&id, &part.placement, Some(home));
                let node = plain(&still.node, Affine::IDENTITY, still.reach);
                match (tint, node.as_ref().and_then(Node::figure)) {
                    (Some(tint), Some(figure)) => {
                        self.bind(&id, "fill", "colour", tint);
                        self.figure(figure).replacen(" fill=\"", " data-fill=\"", 1)
                    }
                    _ => node.map(|node| self.node(&node)).unwrap_or_default(),
                }
            }
            Body::Live { outline: own, coats, shadows } => {
                self.bind_place(&id, &part.placement, None);
                let (path, outline) =
                    (self.define(|id| format!("<path id=\"{id}\"/>")), outline(own, &part.placement.size));
                self.bindings.push(json!({ "kind": "outline", "id": path, "outline": outline }));
                let mut cast = |is_inner: bool| -> String {
                    shadows
                        .iter()
                        .filter(|it| it.shadow.is_inner == is_inner)
                        .map(|it| self.shadow(it, &path, &outline))
                        .collect()
                };
                let (under, over, shape) = (cast(false), cast(true), format!("<use href=\"#{path}\""));
                let coats: String = coats.iter().map(|it| self.coat(&shape, &it.coat, Some(it))).collect();
                under + &coats + &over
            }
        };
        format!("<g id=\"{id}\">{inside}</g>\n")
    }

    fn strand(&mut self, strand: &Strand) -> String {
        let inside: String = strand.children().iter().map(|child| self.strand(child)).collect();
        match strand {
            Strand::Part(part) => self.part(part),
            Strand::Clip(placement, own, _) => {
                let clip = self.define(|id| format!("<clipPath id=\"{id}\"><path id=\"{id}-path\"/></clipPath>"));
                let path = format!("{clip}-path");
                self.bind_place(&path, placement, None);
                self.bindings.push(json!({ "kind": "outline", "id": path, "outline": outline(own, &placement.size) }));
                format!("<g clip-path=\"url(#{clip})\">\n{inside}</g>\n")
            }
            Strand::Fade(fade, _) => {
                let id = self.id();
                self.bind(&id, "opacity", "share", fade);
                format!("<g id=\"{id}\">\n{inside}</g>\n")
            }
            Strand::Blend(blend, _) => format!("<g{}>\n{inside}</g>\n", blend_style(*blend)),
        }
    }

    pub fn svg(&mut self, rig: &Rig) -> String {
        let body: String = rig.strands.iter().map(|strand| self.strand(strand)).collect();
        for (index, asset) in self.assets.0.iter().enumerate() {
            let place = "width=\"1\" height=\"1\" preserveAspectRatio=\"none\"";
            let _ = writeln!(self.definitions, "<image id=\"i{index}\" {place} href=\"{}\"/>", asset.data_url());
        }
        let Size { width, height } = rig.design.size;
        format!(
            "<svg viewBox=\"0 0 {width} {height}\" aria-hidden=\"true\">\n<defs>\n{}</defs>\n{body}</svg>",
            self.definitions
        )
    }
}
