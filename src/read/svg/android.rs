//! Android's `VectorDrawable`, written again as SVG.

use std::collections::BTreeSet;
use std::fmt::Write as _;

use kurbo::Shape as _;
use usvg::roxmltree::Node;

use super::error::{DrawableError, ShapeError};
use super::paints::merged_paints;
use super::source::escaped;
use crate::geometry::path_data;
use crate::text::{excerpt, xml};
use crate::warning::{Code, Warning};

pub fn is_likely(text: &str) -> bool {
    text.starts_with('<')
        && (text.contains("<vector") || text.contains("<animated-vector"))
        && text.contains("android:")
}

fn value<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value().trim())
}

#[derive(Default)]
struct Writer {
    svg: String,
    /// Colours and numbers that live in other files.
    unknown: BTreeSet<String>,
    /// Colours that come from the theme.
    themed: BTreeSet<String>,
    /// One colour for everything.
    tint: Option<String>,
}

impl Writer {
    fn number(&mut self, node: Node<'_, '_>, name: &str, default: f64) -> f64 {
        let Some(text) = value(node, name) else { return default };
        text.trim_end_matches('f').parse().unwrap_or_else(|_| {
            self.unknown.insert(excerpt(text));
            default
        })
    }

    /// A paint and its alpha. A theme's attribute is what `currentColor` is to SVG.
    fn colour(&mut self, text: &str) -> (String, f64) {
        let hex = text.strip_prefix('#').filter(|hex| hex.chars().all(|c| c.is_ascii_hexdigit()));
        let alpha = |digits: &str| f64::from(u8::from_str_radix(digits, 16).unwrap_or(u8::MAX)) / 255.0;
        match (hex, text.strip_prefix("@android:color/")) {
            (Some(hex), _) if hex.len() == 8 => (format!("#{}", &hex[2..]), alpha(&hex[..2])),
            (Some(hex), _) if hex.len() == 4 => (format!("#{}", &hex[1..]), alpha(&hex[..1].repeat(2))),
            (Some(hex), _) if matches!(hex.len(), 3 | 6) => (format!("#{hex}"), 1.0),
            (_, Some(name @ ("white" | "black"))) => (name.to_owned(), 1.0),
            (_, Some("transparent")) => ("none".to_owned(), 0.0),
            _ => {
                let names = if text.starts_with('?') { &mut self.themed } else { &mut self.unknown };
                names.insert(excerpt(text));
                ("currentColor".to_owned(), 1.0)
            }
        }
    }

    fn gradient(&mut self, node: Node<'_, '_>) -> String {
        let id = format!("gradient-{}", node.id().get());
        let [x1, y1, x2, y2, x, y, radius] =
            ["startX", "startY", "endX", "endY", "centerX", "centerY", "gradientRadius"]
                .map(|name| self.number(node, name, 0.0));
        let (tag, place) = match value(node, "type") {
            Some("radial") => ("radialGradient", format!(r#"cx="{x}" cy="{y}" r="{radius}""#)),
            kind => {
                if kind == Some("sweep") {
                    self.unknown.insert("android:type=\"sweep\"".to_owned());
                }
                ("linearGradient", format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#))
            }
        };
        let spread = match value(node, "tileMode") {
            Some("repeat") => "repeat",
            Some("mirror") => "reflect",
            _ => "pad",
        };
        let items = node.children().filter(|child| child.has_tag_name("item"));
        let mut stops: Vec<_> = items.map(|item| (self.number(item, "offset", 0.0), value(item, "color"))).collect();
        if stops.is_empty() {
            stops = [(0.0, "startColor"), (0.5, "centerColor"), (1.0, "endColor")]
                .map(|(at, name)| (at, value(node, name)))
                .into();
        }
        let _ = write!(self.svg, r#"<{tag} id="{id}" gradientUnits="userSpaceOnUse" spreadMethod="{spread}" {place}>"#);
        for (offset, text) in stops.into_iter().filter_map(|(offset, text)| Some((offset, text?))) {
            let (colour, alpha) = self.colour(text);
            let _ = write!(self.svg, r#"<stop offset="{offset}" stop-color="{colour}" stop-opacity="{alpha}"/>"#);
        }
        let _ = write!(self.svg, "</{tag}>");
        format!("url(#{id})")
    }

    /// `kind` is `fill` or `stroke`.
    fn paint(&mut self, path: Node<'_, '_>, kind: &str) -> String {
        let name = format!("{kind}Color");
        let inline =
            path.children().find(|child| value(*child, "name").is_some_and(|attribute| attribute.ends_with(&name)));
        let (paint, alpha) = match (inline.and_then(|attribute| attribute.first_element_child()), value(path, &name)) {
            (Some(gradient), _) => (self.gradient(gradient), 1.0),
            (None, Some(text)) => self.colour(text),
            (None, None) => ("none".to_owned(), 0.0),
        };
        let paint = match &self.tint {
            Some(tint) if alpha > 0.0 => tint.clone(),
            _ => paint,
        };
        format!(r#" {kind}="{paint}" {kind}-opacity="{}""#, alpha * self.number(path, &format!("{kind}Alpha"), 1.0))
    }

    fn path(&mut self, node: Node<'_, '_>, data: &str) {
        let (fill, stroke) = (self.paint(node, "fill"), self.paint(node, "stroke"));
        let [width, limit] =
            [("strokeWidth", 0.0), ("strokeMiterLimit", 4.0)].map(|(name, it)| self.number(node, name, it));
        let [rule, cap, join] = [("fillType", "nonzero"), ("strokeLineCap", "butt"), ("strokeLineJoin", "miter")]
            .map(|(name, default)| escaped(&value(node, name).unwrap_or(default).to_lowercase()));
        let [start, end, offset] = [("trimPathStart", 0.0), ("trimPathEnd", 1.0), ("trimPathOffset", 0.0)]
            .map(|(name, it)| self.number(node, name, it));
        let length = path_data::outline(&path_data::parse_until_error(data).0).perimeter(0.01);
        let trim = match end - start {
            0.0 => return,
            1.0 => String::new(),
            share => {
                let (shown, from) = (share.rem_euclid(1.0) * length, (start + offset).rem_euclid(1.0) * length);
                format!(r#" stroke-dasharray="{shown} {}" stroke-dashoffset="{}""#, length - shown, length - from)
            }
        };
        let _ = write!(
            self.svg,
            r#"<path{} d="{}"{fill}{stroke} fill-rule="{rule}" stroke-width="{width}" stroke-linecap="{cap}" stroke-linejoin="{join}" stroke-miterlimit="{limit}"{trim}/>"#,
            name_of(node),
            escaped(data),
        );
    }

    /// A clip holds for what follows it in its group.
    fn children(&mut self, parent: Node<'_, '_>) -> Result<(), ShapeError> {
        let mut clips = 0;
        for node in parent.children().filter(Node::is_element) {
            let data = value(node, "pathData").unwrap_or_default();
            let line = || node.document().text_pos_at(node.range().start).row;
            if data.starts_with('@') {
                return Err(ShapeError::DataElsewhere { line: line(), resource: data.to_owned() });
            } else if !data.is_empty() {
                path_data::parse(data).map_err(|error| ShapeError::DataInSvg { line: line(), error })?;
            }
            match node.tag_name().name() {
                "path" => self.path(node, data),
                "clip-path" => {
                    let (id, data) = (node.id().get(), escaped(data));
                    let _ = write!(
                        self.svg,
                        r#"<clipPath id="c{id}"><path d="{data}"/></clipPath><g clip-path="url(#c{id})">"#
                    );
                    clips += 1;
                }
                "group" => {
                    let [px, py, x, y, degrees] = ["pivotX", "pivotY", "translateX", "translateY", "rotation"]
                        .map(|name| self.number(node, name, 0.0));
                    let [sx, sy] = ["scaleX", "scaleY"].map(|name| self.number(node, name, 1.0));
                    let there = format!("translate({} {}) rotate({degrees}) scale({sx} {sy})", x + px, y + py);
                    let _ = write!(self.svg, r#"<g{} transform="{there} translate({} {})">"#, name_of(node), -px, -py);
                    self.children(node)?;
                    self.svg += "</g>";
                }
                _ => {}
            }
        }
        self.svg += &"</g>".repeat(clips);
        Ok(())
    }
}

fn name_of(node: Node<'_, '_>) -> String {
    value(node, "name").map(|name| format!(r#" data-name="{}""#, escaped(name))).unwrap_or_default()
}

pub fn to_svg(text: &str) -> Result<(String, Vec<Warning>), ShapeError> {
    // A piece copied out of a larger file leaves its namespace behind.
    let namespace = r#"<vector xmlns:android="http://schemas.android.com/apk/res/android""#;
    let text = if text.contains("xmlns:android") { text.to_owned() } else { text.replacen("<vector", namespace, 1) };
    let document = xml::parse(&text).map_err(DrawableError::Xml)?;
    let vector = document.descendants().find(|node| node.has_tag_name("vector"));
    let vector = vector.ok_or(DrawableError::VectorElsewhere)?;
    let mut writer = Writer::default();
    writer.tint = value(vector, "tint").map(|tint| writer.colour(tint).0);
    let [width, height] = ["viewportWidth", "viewportHeight"].map(|name| writer.number(vector, name, 0.0));
    if !(width > 0.0 && height > 0.0) {
        return Err(DrawableError::NoViewport.into());
    }
    let alpha = writer.number(vector, "alpha", 1.0);
    writer.children(vector)?;
    let mut warnings = Vec::new();
    if writer.tint.is_none() {
        warnings.extend(merged_paints(&writer.themed));
    }
    if !writer.unknown.is_empty() {
        let unknown = writer.unknown.into_iter().take(3).collect::<Vec<_>>().join("`, `");
        let message = format!("`{unknown}` cannot be evaluated here. As a colour, it is drawn as `currentColor`.");
        warnings.push(Warning::new(Code::Unevaluated, message));
    }
    if vector != document.root_element() {
        let message =
            format!("Only the first <vector> in this <{}> is read.", document.root_element().tag_name().name());
        warnings.push(Warning::new(Code::NotMorphable, message));
    }
    Ok((format!(r#"<svg viewBox="0 0 {width} {height}"><g opacity="{alpha}">{}</g></svg>"#, writer.svg), warnings))
}
