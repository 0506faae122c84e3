//! Reads SVG markup through usvg, which resolves styles, transforms, basic shapes and `use`.

use std::collections::{BTreeSet, HashMap};

use kurbo::{Affine, BezPath, Cap, Join, Rect, Shape as _};
use usvg::roxmltree::{Document, ParsingOptions};
use usvg::tiny_skia_path::PathSegment;
use usvg::{Group, ImageHrefResolver, LineCap, LineJoin, Node, Resolvers, Tree};

use super::data::{self, Command, MAX_SEGMENTS};
use super::fill_rule::FillRule;
use super::region::Region;
use super::shape::{Element, Pen, Shape, ShapeError, has_area};
use crate::warning::{Code, Warning};

const MAX_DEPTH: usize = 100;
const ELEMENTS: [&str; 8] = ["<path", "<g", "<rect", "<circle", "<ellipse", "<line", "<polygon", "<polyline"];
/// As JSX or HTML spells them, and as SVG does.
const SPELLINGS: [(&str, &str); 9] = [
    ("viewbox=", "viewBox="),
    ("VIEWBOX=", "viewBox="),
    ("fillRule=", "fill-rule="),
    ("clipRule=", "clip-rule="),
    ("clipPath=", "clip-path="),
    ("strokeWidth=", "stroke-width="),
    ("strokeLinecap=", "stroke-linecap="),
    ("strokeLinejoin=", "stroke-linejoin="),
    ("className=", "class="),
];

pub fn is_likely(text: &str) -> bool {
    let starts_tag = |tag: &&str| text.strip_prefix(*tag).is_some_and(|rest| rest.starts_with([' ', '>', '\n', '\t']));
    let has_prologue = ["<?xml", "<!"].iter().any(|start| text.starts_with(start));
    ELEMENTS.iter().chain(&["<svg"]).any(starts_tag) || (has_prologue && text.contains("<svg"))
}

/// Markup copied from a page or a component leaves out what a file must have. Line numbers stay the same.
fn as_document(text: &str) -> String {
    let is_fragment = ELEMENTS.iter().any(|tag| text.starts_with(tag)) && !text.contains("<svg");
    let mut text = if is_fragment { format!("<svg>{text}</svg>") } else { text.to_owned() };
    let root = text
        .match_indices("<svg")
        .map(|(at, tag)| at + tag.len())
        .find(|end| text[*end..].starts_with([' ', '>', '\n', '\t']));
    for (name, namespace) in [("xmlns", "http://www.w3.org/2000/svg"), ("xmlns:xlink", "http://www.w3.org/1999/xlink")]
    {
        let Some(root) = root else { break };
        let tag = text[root..].split('>').next().unwrap_or_default();
        if !tag.split(name).skip(1).any(|after| after.trim_start().starts_with('=')) {
            text.insert_str(root, &format!(" {name}=\"{namespace}\""));
        }
    }
    SPELLINGS.iter().fold(text, |text, (theirs, svg)| text.replace(theirs, svg))
}

/// The parsers recurse, so depth is judged before they see it.
fn is_too_deep(text: &str) -> bool {
    let mut depth = 0usize;
    text.split('<').skip(1).any(|tag| {
        let is_empty = tag.split_once('>').is_some_and(|(inside, _)| inside.ends_with('/'));
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('!' | '?') => {}
            _ => depth += usize::from(!is_empty),
        }
        depth > MAX_DEPTH
    })
}

/// What usvg does not keep: each path's data as written, the viewBox, and what it cannot draw.
struct Source {
    /// The markup again, with an id on every path and no size on the root, so that usvg does not scale it.
    marked: String,
    paths: HashMap<String, (String, Vec<Command>)>,
    view_box: Option<Rect>,
    has_size: bool,
    unmorphable: BTreeSet<&'static str>,
}

impl Source {
    fn read(text: &str) -> Result<Self, ShapeError> {
        let options = ParsingOptions { allow_dtd: true, nodes_limit: 400_000, ..ParsingOptions::default() };
        let document =
            Document::parse_with_options(text, options).map_err(|error| ShapeError::Markup(error.to_string()))?;
        let root = document.root_element();
        if root.tag_name().name() != "svg" {
            return Err(ShapeError::Markup(format!("its root is <{}>", root.tag_name().name())));
        }
        let numbers = root
            .attribute("viewBox")
            .map(|list| list.split([' ', ',', '\n', '\t']).filter(|word| !word.is_empty()).map(str::parse).collect());
        let view_box = match numbers.and_then(|numbers: Result<Vec<f64>, _>| numbers.ok()).as_deref() {
            Some(&[x, y, width, height]) if width > 0.0 && height > 0.0 => {
                Some(Rect::new(x, y, x + width, y + height)).filter(Rect::is_finite)
            }
            _ => None,
        };
        let sizes = root
            .attributes()
            .filter(|attribute| matches!(attribute.name(), "width" | "height") && attribute.namespace().is_none());
        let mut insertions: Vec<(usize, String)> =
            sizes.filter(|_| view_box.is_some()).map(|size| (size.range().start, "data-".to_owned())).collect();
        let (mut paths, mut unmorphable, mut segments) = (HashMap::new(), BTreeSet::new(), 0);
        for node in root.descendants().filter(|node| node.tag_name().namespace() == root.tag_name().namespace()) {
            match (node.tag_name().name(), node.attribute("d")) {
                ("text", _) => unmorphable.extend(["text"]),
                ("image", _) => unmorphable.extend(["images"]),
                ("path", Some(written)) if !matches!(written.trim(), "" | "none") => {
                    let at_line =
                        |error| ShapeError::DataInSvg { line: document.text_pos_at(node.range().start).row, error };
                    let commands = data::parse(written).map_err(at_line)?;
                    segments += commands.len();
                    if segments > MAX_SEGMENTS {
                        return Err(ShapeError::TooManySegments);
                    }
                    let id =
                        node.attribute("id").map_or_else(|| format!("springlab-{}", node.id().get()), str::to_owned);
                    // An element that came out of an entity has no place of its own in the text.
                    if !node.has_attribute("id")
                        && node.range().start > root.range().start
                        && text[node.range()].starts_with("<path")
                    {
                        insertions.push((node.range().start + "<path".len(), format!(" id=\"{id}\"")));
                    }
                    // An id that is used twice says nothing about which path is which.
                    paths
                        .entry(id)
                        .and_modify(|path| *path = None)
                        .or_insert(Some((written.trim().to_owned(), commands)));
                }
                _ => {}
            }
        }
        let (mut marked, mut copied) = (String::new(), 0);
        for (at, insertion) in insertions {
            marked.extend([&text[copied..at], &insertion]);
            copied = at;
        }
        marked.push_str(&text[copied..]);
        let paths = paths.into_iter().filter_map(|(id, path)| Some((id, path?))).collect();
        Ok(Self {
            marked,
            paths,
            view_box,
            has_size: root.has_attribute("width") && root.has_attribute("height"),
            unmorphable,
        })
    }
}

pub fn read(text: &str) -> Result<Shape, ShapeError> {
    if is_too_deep(text) {
        return Err(ShapeError::Markup(format!("its elements are nested more than {MAX_DEPTH} deep")));
    }
    let source = Source::read(&as_document(text))?;
    // Nothing outside the file is ever loaded.
    let image_href =
        ImageHrefResolver { resolve_data: Box::new(|_, _, _, _| None), resolve_string: Box::new(|_, _, _| None) };
    let options = usvg::Options { max_depth: 2 * MAX_DEPTH as u32, ..usvg::Options::default() };
    let tree = Tree::from_str(&source.marked, &options, &Resolvers { image_href })
        .map_err(|error| ShapeError::Markup(error.to_string()))?;
    let page = Rect::new(0.0, 0.0, f64::from(tree.size().width()), f64::from(tree.size().height()));
    let mut walker = Walker {
        source: &source,
        page: source.view_box.unwrap_or(page),
        drawn: Vec::new(),
        notes: BTreeSet::new(),
        segments: 0,
    };
    let region = walker.group(tree.root(), Affine::translate(walker.page.origin().to_vec2()), Purpose::Artwork)?;
    let Walker { page, drawn, notes, .. } = walker;

    let left_out = source.unmorphable.iter().copied().collect::<Vec<_>>().join(" and ");
    let Some(first) = drawn.first() else {
        return Err(ShapeError::Empty(if left_out.is_empty() {
            left_out
        } else {
            format!(": it has only {left_out}")
        }));
    };
    let mut warnings: Vec<Warning> = notes.iter().map(|note| note.warning()).collect();
    if !left_out.is_empty() {
        warnings.push(Warning::new(
            Code::NotMorphable,
            format!("Its {left_out} cannot be morphed and are left out. Convert text to outlines first."),
        ));
    }
    if drawn.iter().any(|other| other.colour != first.colour) {
        warnings.push(Warning::new(
            Code::NotMorphable,
            "It has several colours, and a path has one, so its silhouette is morphed.",
        ));
    }
    let is_like_first = |other: &Drawn| {
        other
            .pen
            .zip(first.pen)
            .is_some_and(|(a, b)| (a.width - b.width).abs() <= 0.01 * b.width && (a.cap, a.join) == (b.cap, b.join))
    };
    let pen = first
        .pen
        .filter(|_| drawn.iter().all(is_like_first) && !notes.contains(&Note::Mask) && !notes.contains(&Note::Clip));
    Ok(Shape {
        written: first.written.clone(),
        view_box: (source.view_box.is_some() || source.has_size).then_some(page),
        is_markup: true,
        colour: first.colour,
        warnings,
        elements: drawn.into_iter().map(|drawn| drawn.element).collect(),
        region,
        pen,
    })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Note {
    Clip,
    Mask,
    Filter,
    Gradient,
    Opacity,
}

impl Note {
    fn warning(self) -> Warning {
        Warning::new(
            Code::NotMorphable,
            match self {
                Self::Clip => "A clip path cannot be morphed, so it is cut into the shape.",
                Self::Mask => "A mask cannot be morphed, so its outline is cut into the shape.",
                Self::Filter => "Filters cannot be morphed and are left out.",
                Self::Gradient => "Gradients and patterns cannot be morphed, so the shape is one flat colour.",
                Self::Opacity => "Parts that are see-through are morphed as solid.",
            },
        )
    }
}

struct Drawn {
    element: Element,
    written: String,
    colour: Option<[u8; 3]>,
    /// Set if it is a plain stroke and nothing else.
    pen: Option<Pen>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Artwork,
    /// Everything in a clip or an alpha mask lets the artwork through.
    Stencil,
    /// Only the light, or only the dark, parts of a luminance mask.
    Luminance {
        is_light: bool,
    },
}

struct Walker<'a> {
    source: &'a Source,
    page: Rect,
    drawn: Vec<Drawn>,
    notes: BTreeSet<Note>,
    segments: usize,
}

fn affine(transform: usvg::Transform) -> Affine {
    Affine::new([transform.sx, transform.ky, transform.kx, transform.sy, transform.tx, transform.ty].map(f64::from))
}

fn colour(paint: &usvg::Paint) -> Option<[u8; 3]> {
    let colour = match paint {
        usvg::Paint::Color(colour) => *colour,
        usvg::Paint::LinearGradient(gradient) => gradient.stops().first()?.color(),
        usvg::Paint::RadialGradient(gradient) => gradient.stops().first()?.color(),
        usvg::Paint::Pattern(_) => return None,
    };
    Some([colour.red, colour.green, colour.blue])
}

/// usvg's own outline as path data, for basic shapes and for copies made by `use`.
fn data_of(path: &usvg::Path) -> String {
    let words = path.data().segments().map(|segment| match segment {
        PathSegment::MoveTo(a) => format!("M{} {}", a.x, a.y),
        PathSegment::LineTo(a) => format!("L{} {}", a.x, a.y),
        PathSegment::QuadTo(a, b) => format!("Q{} {} {} {}", a.x, a.y, b.x, b.y),
        PathSegment::CubicTo(a, b, c) => format!("C{} {} {} {} {} {}", a.x, a.y, b.x, b.y, c.x, c.y),
        PathSegment::Close => "Z".to_owned(),
    });
    words.collect()
}

impl Walker<'_> {
    fn group(&mut self, group: &Group, parent: Affine, purpose: Purpose) -> Result<Region, ShapeError> {
        let transform = parent * affine(group.transform());
        let mut regions = Vec::new();
        for node in group.children().iter().filter(|_| group.opacity().get() > 0.0) {
            match node {
                Node::Group(inner) => regions.push(self.group(inner, transform, purpose)?),
                Node::Path(path) if path.is_visible() => regions.extend(self.path(path, transform, purpose)?),
                _ => {}
            }
        }
        let mut region = Region::Union(regions);
        let Some(bounds) = region.bounds() else { return Ok(region) };
        self.notes.extend((!group.filters().is_empty()).then_some(Note::Filter));
        self.notes.extend((group.opacity().get() < 1.0).then_some(Note::Opacity));
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            let stencil = self.group(clip.root(), transform * affine(clip.transform()), Purpose::Stencil)?;
            // Editors wrap the artwork in a clip the size of its frame.
            if !covers(&stencil, bounds.intersect(self.page)) {
                self.notes.insert(Note::Clip);
                region = Region::Intersection(Box::new([region, stencil]));
            }
        }
        if let Some(mask) = group.mask() {
            let mut layer = |purpose| self.group(mask.root(), transform, purpose);
            let stencil = match mask.kind() {
                usvg::MaskType::Alpha => layer(Purpose::Stencil)?,
                usvg::MaskType::Luminance => Region::Difference(Box::new([
                    layer(Purpose::Luminance { is_light: true })?,
                    layer(Purpose::Luminance { is_light: false })?,
                ])),
            };
            self.notes.insert(Note::Mask);
            region = Region::Intersection(Box::new([region, stencil]));
        }
        Ok(region)
    }

    fn path(&mut self, path: &usvg::Path, transform: Affine, purpose: Purpose) -> Result<Vec<Region>, ShapeError> {
        // `use` can repeat a small file's paths many times over.
        self.segments += path.data().len();
        if self.segments > 4 * MAX_SEGMENTS || self.drawn.len() > MAX_SEGMENTS {
            return Err(ShapeError::TooManySegments);
        }
        let (written, commands) = match self.source.paths.get(path.id()) {
            Some(own) => own.clone(),
            None => (data_of(path), data::parse(&data_of(path))?),
        };
        let local = data::outline(&commands);
        let shows = |paint: &usvg::Paint, opacity: usvg::Opacity| {
            let is_light = colour(paint).is_none_or(|rgb| rgb.map(u32::from).iter().sum::<u32>() > 382);
            opacity.get() > 0.0 && purpose != Purpose::Luminance { is_light: !is_light }
        };
        let fill = path.fill().filter(|fill| shows(fill.paint(), fill.opacity()) && has_area(&local));
        let stroke = path.stroke().filter(|stroke| shows(stroke.paint(), stroke.opacity()));
        let mut regions = Vec::new();
        if let Some(fill) = fill {
            let rule = if fill.rule() == usvg::FillRule::EvenOdd { FillRule::EvenOdd } else { FillRule::NonZero };
            regions.push(Region::Fill(transform * &local, rule));
        }
        let mut pen = None;
        if let Some(stroke) = stroke {
            let style = stroke_style(stroke, &local)?;
            let [a, b, c, d, ..] = transform.as_coeffs();
            let is_uniform = (a.hypot(b) - c.hypot(d)).abs() + (a * c + b * d).abs().sqrt() < 0.02 * a.hypot(b);
            let width = style.width * a.hypot(b);
            pen = (fill.is_none() && is_uniform && style.dash_pattern.is_empty()).then_some(Pen {
                width,
                cap: style.start_cap,
                join: style.join,
            });
            regions.push(Region::Stroke(local, style, transform));
        }
        let paint =
            fill.map(|fill| (fill.paint(), fill.opacity())).or(stroke.map(|stroke| (stroke.paint(), stroke.opacity())));
        if let Some((paint, opacity)) = paint.filter(|_| purpose == Purpose::Artwork) {
            self.notes.extend((!matches!(paint, usvg::Paint::Color(_))).then_some(Note::Gradient));
            self.notes.extend((opacity.get() < 1.0).then_some(Note::Opacity));
            self.drawn.push(Drawn { element: Element { commands, transform }, written, colour: colour(paint), pen });
        }
        Ok(regions)
    }
}

fn stroke_style(stroke: &usvg::Stroke, path: &BezPath) -> Result<kurbo::Stroke, ShapeError> {
    let cap = match stroke.linecap() {
        LineCap::Butt => Cap::Butt,
        LineCap::Round => Cap::Round,
        LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        LineJoin::Miter | LineJoin::MiterClip => Join::Miter,
        LineJoin::Round => Join::Round,
        LineJoin::Bevel => Join::Bevel,
    };
    let dashes: Vec<f64> = stroke.dasharray().unwrap_or_default().iter().copied().map(f64::from).collect();
    if !dashes.is_empty() && path.perimeter(0.1) / dashes.iter().sum::<f64>() > MAX_SEGMENTS as f64 / 10.0 {
        return Err(ShapeError::TooManySegments);
    }
    let style = kurbo::Stroke::new(f64::from(stroke.width().get())).with_caps(cap).with_join(join);
    Ok(style.with_miter_limit(f64::from(stroke.miterlimit().get())).with_dashes(f64::from(stroke.dashoffset()), dashes))
}

/// Whether `stencil` is one rectangle around all of `area`.
fn covers(stencil: &Region, area: Rect) -> bool {
    match stencil {
        Region::Union(regions) => matches!(&regions[..], [only] if covers(only, area)),
        Region::Fill(path, _) => {
            let (bounds, slack) = (path.bounding_box(), 1e-4 * area.size().max_side());
            path.area().abs() > 0.9999 * bounds.area() && bounds.inflate(slack, slack).contains_rect(area)
        }
        _ => false,
    }
}
