//! An `AnimatedVectorDrawable` in one file.

use std::fmt::Write as _;

use kurbo::Affine;

use super::svg::{cap_and_join, hex, number};
use crate::export::flat_gradient::{FlatGradient, cannot_carry, is_oval};
use crate::export::keys::{Key, Timeline};
use crate::geometry::FillRule;
use crate::geometry::format::path_data;
use crate::picture::{Gradient, Spread};
use crate::read::svg::layer::Brush;
use crate::sim::morph::check::too_long;
use crate::sim::morph::stack::{Piece, Ramp, Stack, Style};
use crate::text::number::round_to;
use crate::warning::Warning;

/// The colour of a theme's icons, which is what `currentColor` is here.
const CURRENT: &str = "?android:attr/textColorPrimary";

struct Writer<'a> {
    stack: &'a Stack,
    timeline: &'a Timeline,
    warnings: &'a mut Vec<Warning>,
    targets: String,
}

fn attributes(pairs: &[(&str, String)]) -> String {
    pairs.iter().fold(String::new(), |text, (name, value)| format!("{text} android:{name}=\"{value}\""))
}

/// `interpolator` is path data from 0,0 to 1,1.
fn animator(
    property: &str,
    kind: &str,
    [start_ms, end_ms]: [f64; 2],
    [from, to]: [&str; 2],
    interpolator: &str,
) -> String {
    let timing = [("startOffset", start_ms.to_string()), ("duration", (end_ms - start_ms).to_string())];
    let head = attributes(&[("propertyName", property.to_owned()), ("valueType", kind.to_owned())])
        + &attributes(&timing[usize::from(start_ms == 0.0)..]);
    format!(
        r#"        <objectAnimator{head}
            android:valueFrom="{from}"
            android:valueTo="{to}">
          <aapt:attr name="android:interpolator">
            <pathInterpolator android:pathData="{interpolator}"/>
          </aapt:attr>
        </objectAnimator>
"#
    )
}

/// Keys with a share of the whole change each, as one curve from 0,0 to 1,1. It may overshoot.
fn interpolator(keys: &[(Key, f64)]) -> String {
    let (start, length) = (keys[0].0.ms, keys[keys.len() - 1].0.ms - keys[0].0.ms);
    keys.array_windows().fold("M0,0".to_owned(), |text, [(key, from), (next, to)]| {
        let [x1, y1, x2, y2] = key.easing();
        let points = [[x1, y1], [x2, y2], [1.0, 1.0]].map(|[x, y]| {
            let time = (key.ms + (next.ms - key.ms) * x - start) / length;
            format!("{},{}", round_to(time, 6), round_to(from + (to - from) * y, 5) + 0.0)
        });
        format!("{text} C{}", points.join(" "))
    })
}

impl Writer<'_> {
    /// `share_at` is how far from the first value to the second a progress takes it.
    fn blend(
        &self,
        piece: &Piece,
        (property, kind): (&str, &str),
        knots: &[f64],
        ends: [&str; 2],
        share_at: impl Fn(f64) -> f64,
    ) -> String {
        let keys = self.timeline.keys(piece.member, knots, share_at);
        let (Some((first, _)), Some((last, _)), true) = (keys.first(), keys.last(), ends[0] != ends[1]) else {
            return String::new();
        };
        animator(property, kind, [first.ms.round(), last.ms.round()], ends, &interpolator(&keys))
    }

    fn straight(&self, piece: &Piece, property: &str, change: f64) -> String {
        self.blend(piece, (property, "floatType"), &[], ["0", &number(round_to(change, 6))], |progress| progress)
    }

    fn ramp(&self, piece: &Piece, property: &str, ramp: &Ramp) -> String {
        let [from, to] = [0.0, 1.0].map(|progress| ramp.at(progress));
        if from == to {
            return self
                .key_to_key(piece, (property, "floatType"), &ramp.knots(), |progress| number(ramp.at(progress)));
        }
        let share_at = |progress: f64| (ramp.at(progress) - from) / (to - from);
        self.blend(piece, (property, "floatType"), &ramp.knots(), [&number(from), &number(to)], share_at)
    }

    fn shape(&self, piece: &Piece, data: impl Fn(f64) -> String) -> String {
        let knots = piece.shape_knots();
        if knots.is_empty() {
            return self.blend(piece, ("pathData", "pathType"), &[], [&data(0.0), &data(1.0)], |progress| progress);
        }
        self.key_to_key(piece, ("pathData", "pathType"), &knots, data)
    }

    /// For what is no blend of its two ends: a form that is held in overshoot, or a value that comes back to its start.
    fn key_to_key(
        &self,
        piece: &Piece,
        (property, kind): (&str, &str),
        knots: &[f64],
        value_at: impl Fn(f64) -> String,
    ) -> String {
        let keys = self.timeline.keys(piece.member, knots, value_at);
        if keys.is_empty() {
            return String::new();
        }
        let step = |(index, [(key, from), (next, to)]): (usize, &[(Key, String); 2])| {
            let wait_ms = if index == 0 { key.ms.round() } else { 0.0 };
            let times = [wait_ms, wait_ms + next.ms.round() - key.ms.round()];
            animator(property, kind, times, [from, to], &interpolator(&[(*key, 0.0), (*next, 1.0)]))
        };
        let steps: Vec<String> = keys.array_windows().enumerate().map(step).collect();
        format!("        <set android:ordering=\"sequentially\">\n{}        </set>\n", steps.concat())
    }

    fn animate(&mut self, name: &str, animators: &[String]) {
        if animators.iter().any(|animator| !animator.is_empty()) {
            let inside = format!(
                "    <aapt:attr name=\"android:animation\">\n      <set>\n{}      </set>\n    </aapt:attr>",
                animators.concat()
            );
            let _ = writeln!(self.targets, "  <target android:name=\"{name}\">\n{inside}\n  </target>");
        }
    }

    fn gradient(&mut self, gradient: &Gradient, flat: &FlatGradient, painted: &str) -> String {
        let [start, end] = flat.ends;
        if flat.focus.is_some_and(|focus| focus.distance(start) > 0.01 * start.distance(end)) {
            cannot_carry(
                self.warnings,
                "Android's radial gradients have no focal point, so they spread from their centres.",
            );
        }
        if is_oval(gradient) && flat.squash.is_none() {
            cannot_carry(self.warnings, "Android has no oval gradient on a stroke, so it is round.");
        }
        let (kind, place) = match flat.focus {
            Some(_) => {
                ("radial", vec![("centerX", start.x), ("centerY", start.y), ("gradientRadius", start.distance(end))])
            }
            None => ("linear", vec![("startX", start.x), ("startY", start.y), ("endX", end.x), ("endY", end.y)]),
        };
        let tiling = match gradient.spread {
            Spread::Pad => "clamp",
            Spread::Reflect => "mirror",
            Spread::Repeat => "repeat",
        };
        let mut own = vec![("type", kind.to_owned()), ("tileMode", tiling.to_owned())];
        own.extend(place.into_iter().map(|(name, value)| (name, number(value))));
        let mut text = format!(
            "          <aapt:attr name=\"android:{painted}Color\">\n            <gradient{}>\n",
            attributes(&own)
        );
        for (offset, [r, g, b, alpha]) in gradient.stops.iter() {
            let stop = [("offset", number(*offset)), ("color", format!("#{alpha:02x}{r:02x}{g:02x}{b:02x}"))];
            let _ = writeln!(text, "              <item{}/>", attributes(&stop));
        }
        text + "            </gradient>\n          </aapt:attr>\n"
    }

    fn path(&mut self, piece: &Piece, name: &str) -> String {
        let (painted, mut own, mut animators) = match &piece.style {
            Style::Fill(rule) => (
                "fill",
                if *rule == FillRule::EvenOdd { vec![("fillType", "evenOdd".to_owned())] } else { Vec::new() },
                Vec::new(),
            ),
            Style::Stroke { pen, width } => {
                let [cap, join] = cap_and_join(pen);
                let mut own =
                    vec![("strokeWidth", number(width.at(0.0))), ("strokeLineCap", cap), ("strokeLineJoin", join)];
                if pen.miter_limit != 4.0 {
                    own.push(("strokeMiterLimit", number(pen.miter_limit)));
                }
                ("stroke", own, vec![self.ramp(piece, "strokeWidth", width)])
            }
        };
        let (colour, alpha) = (format!("{painted}Color"), format!("{painted}Alpha"));
        for (property, ramp) in [(alpha.as_str(), &piece.opacity), ("trimPathEnd", &piece.drawn)] {
            if ramp.at(0.0) != 1.0 {
                own.push((property, number(ramp.at(0.0))));
            }
            animators.push(self.ramp(piece, property, ramp));
        }
        let (mut inside, mut flat) = (String::new(), None);
        match &piece.brush {
            Brush::Current => own.push((&colour, CURRENT.to_owned())),
            Brush::Solid(from) => {
                own.push((&colour, hex(*from)));
                // Colour channels wrap round if they overshoot.
                let ends = [*from, piece.to_colour.unwrap_or(*from)].map(hex);
                animators.push(
                    self.blend(piece, (&colour, "colorType"), &[0.0, 1.0], [&ends[0], &ends[1]], |it| {
                        it.clamp(0.0, 1.0)
                    }),
                );
            }
            Brush::Gradient(gradient) => {
                inside = self.gradient(gradient, flat.insert(FlatGradient::of(gradient, painted == "fill")), painted);
            }
        }
        let (transform, decimals) =
            (flat.as_ref().map_or(Affine::IDENTITY, FlatGradient::unsquash), self.stack.decimals);
        let data = |progress: f64| path_data(&(transform * piece.path_at(progress)), decimals);
        if piece.changes_shape {
            animators.push(self.shape(piece, data));
        }
        self.animate(name, &animators);
        if let Some(long) = too_long(&data(0.0), &data(1.0))
            && self.warnings.iter().all(|other| other.code != long.code)
        {
            self.warnings.push(long);
        }
        let head = format!(
            "        <path android:name=\"{name}\"{}\n            android:pathData=\"{}\"",
            attributes(&own),
            data(0.0)
        );
        let path =
            if inside.is_empty() { format!("{head}/>\n") } else { format!("{head}>\n{inside}        </path>\n") };
        match flat.and_then(|flat| flat.squash) {
            Some((scale, degrees)) => group(&[("scaleY", number(scale.y)), ("rotation", number(degrees))], &path),
            None => path,
        }
    }

    fn piece(&mut self, index: usize) -> String {
        let piece = &self.stack.pieces[index];
        let path = self.path(piece, &format!("path{}", index + 1));
        if !piece.is_posed() {
            return path;
        }
        let name = format!("group{}", index + 1);
        let [from, to] = piece.pose.pivot;
        let scale = number(piece.scale.at(0.0));
        let changes = [("translateX", to.x - from.x), ("translateY", to.y - from.y), ("rotation", piece.pose.degrees)];
        let mut animators: Vec<String> =
            changes.map(|(property, change)| self.straight(piece, property, change)).into();
        animators.extend(["scaleX", "scaleY"].map(|property| self.ramp(piece, property, &piece.scale)));
        self.animate(&name, &animators);
        group(
            &[
                ("name", name),
                ("pivotX", number(from.x)),
                ("pivotY", number(from.y)),
                ("scaleX", scale.clone()),
                ("scaleY", scale),
            ],
            &path,
        )
    }
}

fn group(own: &[(&str, String)], inside: &str) -> String {
    let inside: Vec<String> = inside.lines().map(|line| format!("  {line}\n")).collect();
    format!("        <group{}>\n{}        </group>\n", attributes(own), inside.concat())
}

pub fn write(stack: &Stack, timeline: &Timeline, warnings: &mut Vec<Warning>) -> String {
    let mut writer = Writer { stack, timeline, warnings, targets: String::new() };
    let paths: String = (0..stack.pieces.len()).map(|index| writer.piece(index)).collect();
    let (view_box, targets) = (stack.view_box, writer.targets);
    let [x, y, width, height] = [-view_box.x0, -view_box.y0, view_box.width(), view_box.height()].map(number);
    let height_dp = round_to(24.0 * view_box.height() / view_box.width(), 2);
    format!(
        r#"<animated-vector xmlns:android="http://schemas.android.com/apk/res/android" xmlns:aapt="http://schemas.android.com/aapt">
  <aapt:attr name="android:drawable">
    <vector android:width="24dp" android:height="{height_dp}dp" android:viewportWidth="{width}" android:viewportHeight="{height}">
      <group android:translateX="{x}" android:translateY="{y}">
{paths}      </group>
    </vector>
  </aapt:attr>
{targets}</animated-vector>
"#
    )
}
