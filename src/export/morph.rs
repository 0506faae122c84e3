//! A repaired morph as paths, a react-spring component, an animated SVG or an Android drawable.

use kurbo::{Cap, Join};
use serde_json::{Value, json};

use super::{DEFAULT_ACCURACY, Export, Options, Unexportable, css};
use crate::morph::{FillRule, Morph, Paint, Pen};
use crate::motion::{CssColour, Launch};
use crate::preset::{MorphSettings, Preset};
use crate::text::json;
use crate::text::number::round_to;

/// An animated SVG holds a whole path for each stop of the timing.
const MAX_SVG_BYTES: usize = 2 << 20;
/// How long an animated SVG rests on each shape.
const HOLD_MS: f64 = 600.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MorphTarget {
    Paths,
    ReactSpring,
    Svg,
    Android,
}

impl MorphTarget {
    pub const ALL: [Self; 4] = [Self::Paths, Self::ReactSpring, Self::Svg, Self::Android];

    pub fn name(self) -> &'static str {
        match self {
            Self::Paths => "paths",
            Self::ReactSpring => "react-spring",
            Self::Svg => "svg",
            Self::Android => "android",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|target| target.name() == name)
    }
}

/// How a morph is coloured.
#[derive(Clone, Debug)]
pub struct Look {
    pub colours: [CssColour; 2],
    /// The width of a line around a filled shape, in percent of the viewBox; 0 for none.
    pub outline: f64,
    pub outline_colour: CssColour,
}

impl Look {
    /// The designer's colours, else the files' own. Black and white are what icon sets use for "any colour".
    pub fn of(settings: &MorphSettings, own: [Option<[u8; 3]>; 2]) -> Self {
        let defaults = [[0x82, 0x72, 0xff], [0xf0, 0x56, 0x7a]];
        let colours = [0, 1].map(|side| {
            let [r, g, b] = own[side].filter(|rgb| *rgb != [0; 3] && *rgb != [255; 3]).unwrap_or(defaults[side]);
            settings.colours()[side].clone().unwrap_or_else(|| CssColour::from_rgba8([r, g, b, u8::MAX]))
        });
        Self { colours, outline: settings.outline, outline_colour: settings.outline_colour.clone() }
    }

    pub fn outline_pen(&self, morph: &Morph) -> Option<Pen> {
        let width = round_to(self.outline / 100.0 * morph.view_box.size().max_side(), 4);
        (width > 0.0 && matches!(morph.paint, Paint::Fill(_))).then_some(Pen {
            width,
            cap: Cap::Round,
            join: Join::Round,
        })
    }

    /// As hex, whatever was typed, so that no text of the user's reaches the code.
    fn hex_at(&self, t: f64) -> String {
        hex(&self.colours[0], &self.colours[1], t)
    }
}

fn hex(from: &CssColour, to: &CssColour, t: f64) -> String {
    CssColour::from_rgba8(from.mix(to, t).map(|channel| (channel * 255.0).round() as u8)).into()
}

fn cap_and_join(pen: Pen) -> [String; 2] {
    [format!("{:?}", pen.cap), format!("{:?}", pen.join)].map(|name| name.to_lowercase())
}

pub fn paths(morph: &Morph) -> Value {
    let rule = if let Paint::Fill(rule) = morph.paint { rule } else { FillRule::NonZero };
    let mut value = json!({ "from": morph.data[0], "to": morph.data[1], "fillRule": rule.name(), "viewBox": morph.view_box_text() });
    if let Paint::Stroke([from, to]) = morph.paint {
        let [linecap, linejoin] = cap_and_join(from);
        value["stroke"] = json!({ "width": from.width, "toWidth": to.width, "linecap": linecap, "linejoin": linejoin });
    }
    value
}

/// `travel` is the move that the preset's velocity and precision are measured against.
pub fn write(
    target: MorphTarget,
    morph: &Morph,
    look: &Look,
    preset: &Preset,
    travel: Launch,
) -> Result<Export, Unexportable> {
    let options = Options { travel, accuracy: DEFAULT_ACCURACY, fps: 60.0 };
    let mut warnings = Vec::new();
    let code = match target {
        MorphTarget::Paths => json::pretty(&paths(morph)),
        MorphTarget::ReactSpring => {
            let config;
            (config, warnings) = super::unit_react_spring_config(preset, travel)?;
            component(morph, look, &config)
        }
        MorphTarget::Svg => animated_svg(morph, look, &css::sampled(preset, options)?)?,
        MorphTarget::Android => drawable(morph, look, &css::sampled(preset, options)?),
    };
    if matches!(target, MorphTarget::Svg | MorphTarget::Android) {
        warnings.extend(super::unscheduled(preset));
    }
    Ok(Export { code, config: Value::Null, gap: None, warnings })
}

/// The attributes that do not change, in SVG's spelling, and the one that takes the colour.
fn fixed_attributes(morph: &Morph, look: &Look) -> (Vec<(&'static str, String)>, &'static str) {
    let pen_attributes = |pen: Pen| {
        let [cap, join] = cap_and_join(pen);
        vec![("stroke-width", pen.width.to_string()), ("stroke-linecap", cap), ("stroke-linejoin", join)]
    };
    match morph.paint {
        Paint::Stroke([pen, _]) => ([vec![("fill", "none".to_owned())], pen_attributes(pen)].concat(), "stroke"),
        Paint::Fill(rule) => {
            let colour = ("stroke", hex(&look.outline_colour, &look.outline_colour, 0.0));
            let outline = look.outline_pen(morph).map(|pen| [vec![colour], pen_attributes(pen)].concat());
            ([vec![("fill-rule", rule.name().to_owned())], outline.unwrap_or_default()].concat(), "fill")
        }
    }
}

/// The widths at both ends, if the stroke changes.
fn changing_width(morph: &Morph) -> Option<[f64; 2]> {
    if let Paint::Stroke([from, to]) = morph.paint {
        (from.width != to.width).then_some([from.width, to.width])
    } else {
        None
    }
}

fn component(morph: &Morph, look: &Look, config: &str) -> String {
    let (fixed, coloured) = fixed_attributes(morph, look);
    let mut props = vec![
        "d={t.to([0, 1], [FROM, TO])}".to_owned(),
        format!("{coloured}={{t.to([0, 1], [\"{}\", \"{}\"], \"clamp\")}}", look.hex_at(0.0), look.hex_at(1.0)),
    ];
    props.extend(fixed.into_iter().map(|(name, value)| match changing_width(morph) {
        Some([from, to]) if name == "stroke-width" => format!("strokeWidth={{t.to([0, 1], [{from}, {to}])}}"),
        _ => format!("{}=\"{value}\"", heck::AsLowerCamelCase(name)),
    }));
    let (props, view_box, [from, to]) = (props.join("\n        "), morph.view_box_text(), &morph.data);
    let easings = if config.contains("easings.") { " easings," } else { "" };
    format!(
        r#"import {{ animated,{easings} useSpring }} from "@react-spring/web";

export function Morph({{ active, ...props }}) {{
  const {{ t }} = useSpring({{ t: active ? 1 : 0, config: {config} }});
  return (
    <svg viewBox="{view_box}" overflow="visible" {{...props}}>
      <animated.path
        {props}
      />
    </svg>
  );
}}

const FROM = "{from}";
const TO = "{to}";
"#
    )
}

/// SMIL, which unlike CSS `d` needs no newer browser. It has no easing that overshoots, so each stop is a frame.
fn animated_svg(morph: &Morph, look: &Look, timing: &css::Sampled) -> Result<String, Unexportable> {
    if 2 * (timing.stops.len() + 1) * morph.data[0].len() > MAX_SVG_BYTES {
        return Err(Unexportable(format!(
            "An animated SVG of this morph would be over {} MB. Export the paths instead.",
            MAX_SVG_BYTES >> 20
        )));
    }
    let leg_ms = timing.duration_ms + HOLD_MS;
    let leg = |start: f64, progress: fn(f64) -> f64| {
        timing
            .stops
            .iter()
            .map(move |[time, value]| (start + time * timing.duration_ms / leg_ms / 2.0, progress(*value)))
    };
    let frames: Vec<(f64, f64)> =
        leg(0.0, |value| value).chain(leg(0.5, |value| 1.0 - value)).chain([(1.0, 0.0)]).collect();
    let list = |item: &dyn Fn(&(f64, f64)) -> String| frames.iter().map(item).collect::<Vec<_>>().join(";");
    let times = list(&|(time, _)| round_to(*time, 6).to_string());
    let animate = |name: &str, value: &dyn Fn(f64) -> String| {
        let values = list(&|(_, progress)| value(*progress));
        format!(
            "    <animate attributeName=\"{name}\" dur=\"{}ms\" repeatCount=\"indefinite\" keyTimes=\"{times}\" values=\"{values}\"/>\n",
            2.0 * leg_ms
        )
    };
    let (fixed, coloured) = fixed_attributes(morph, look);
    let mut animations = animate(coloured, &|t| look.hex_at(t.clamp(0.0, 1.0)));
    if let Some([from, to]) = changing_width(morph) {
        animations += &animate("stroke-width", &|t| round_to((from + (to - from) * t).max(0.0), 4).to_string());
    }
    animations += &animate("d", &|t| morph.data_at(t));
    let fixed: Vec<String> = fixed.iter().map(|(name, value)| format!("{name}=\"{value}\"")).collect();
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{}\" overflow=\"visible\">\n  <path {} {coloured}=\"{}\" d=\"{}\">\n{animations}  </path>\n</svg>\n",
        morph.view_box_text(),
        fixed.join(" "),
        look.hex_at(0.0),
        morph.data[0],
    ))
}

/// An `AnimatedVectorDrawable` in one file. A path interpolator may overshoot, so it carries the spring.
fn drawable(morph: &Morph, look: &Look, timing: &css::Sampled) -> String {
    // Android puts alpha first.
    let argb = |hex: String| if hex.len() == 9 { format!("#{}{}", &hex[7..], &hex[1..7]) } else { hex };
    let (fixed, coloured) = fixed_attributes(morph, look);
    let attribute = |(name, value): (&str, String)| {
        let (name, value) = match name {
            "fill" => return None,
            "fill-rule" => ("fillType", value.replace("zero", "Zero").replace("odd", "Odd")),
            "stroke" => ("strokeColor", argb(value)),
            "stroke-width" => ("strokeWidth", value),
            "stroke-linecap" => ("strokeLineCap", value),
            _ => ("strokeLineJoin", value),
        };
        Some(format!("\n            android:{name}=\"{value}\""))
    };
    let fixed: String = fixed.into_iter().filter_map(attribute).collect();
    let animator = |property: &str, kind: &str, [from, to]: [&str; 2], most: f64| {
        let point = |[time, value]: &[f64; 2]| format!("{},{}", round_to(*time, 5), value.clamp(1.0 - most, most));
        format!(
            r#"        <objectAnimator android:propertyName="{property}" android:valueType="{kind}" android:duration="{}"
            android:valueFrom="{from}"
            android:valueTo="{to}">
          <aapt:attr name="android:interpolator">
            <pathInterpolator android:pathData="M{}"/>
          </aapt:attr>
        </objectAnimator>
"#,
            timing.duration_ms.round(),
            timing.stops.iter().map(point).collect::<Vec<_>>().join(" L"),
        )
    };
    let [from_colour, to_colour] = [0.0, 1.0].map(|t| argb(look.hex_at(t)));
    let mut animators = animator("pathData", "pathType", [&morph.data[0], &morph.data[1]], f64::INFINITY);
    // Colour channels wrap round if they overshoot.
    animators += &animator(&format!("{coloured}Color"), "colorType", [&from_colour, &to_colour], 1.0);
    if let Some([from, to]) = changing_width(morph) {
        animators += &animator("strokeWidth", "floatType", [&from.to_string(), &to.to_string()], f64::INFINITY);
    }
    let (view_box, data) = (morph.view_box, &morph.data[0]);
    let [x, y, width, height] =
        [-view_box.x0, -view_box.y0, view_box.width(), view_box.height()].map(|value| round_to(value, 4));
    let height_dp = round_to(24.0 * height / width, 2);
    format!(
        r#"<animated-vector xmlns:android="http://schemas.android.com/apk/res/android" xmlns:aapt="http://schemas.android.com/aapt">
  <aapt:attr name="android:drawable">
    <vector android:width="24dp" android:height="{height_dp}dp" android:viewportWidth="{width}" android:viewportHeight="{height}">
      <group android:translateX="{x}" android:translateY="{y}">
        <path android:name="morph"
            android:{coloured}Color="{from_colour}"{fixed}
            android:pathData="{data}"/>
      </group>
    </vector>
  </aapt:attr>
  <target android:name="morph">
    <aapt:attr name="android:animation">
      <set>
{animators}      </set>
    </aapt:attr>
  </target>
</animated-vector>
"#
    )
}
