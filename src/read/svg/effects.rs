//! Reading a filter as shadows and a blur. Each editor builds them from other primitives, so the graph is followed
//! with a description of each result in place of its pixels.

use kurbo::{Rect, Vec2};
use usvg::filtra_types::{
    BlendMode, Color, ColorInterpolation, ColorMatrix, ComponentTransfer, CompositeOperator, Input, MorphologyOperator,
    Primitive, TransferFunction,
};

use crate::picture::{Effects, Mix, Shadow};

/// One of the things that a result is a stack of.
#[derive(Clone, Copy, PartialEq)]
enum Sheet {
    Source,
    /// The source's silhouette, moved and coloured.
    Cast(Shadow),
    Flood([u8; 3], f64),
}

#[derive(Clone, Default)]
struct Stack {
    /// From the bottom up.
    sheets: Vec<Sheet>,
    blur: f64,
    /// Whether something that cannot be described has been left out of it.
    is_partial: bool,
}

impl From<Sheet> for Stack {
    fn from(sheet: Sheet) -> Self {
        Self { sheets: vec![sheet], ..Self::default() }
    }
}

const SILHOUETTE: Shadow = Shadow {
    offset: Vec2::ZERO,
    deviation: 0.0,
    spread: 0.0,
    colour: [0; 3],
    opacity: 1.0,
    blend: Mix::Normal,
    is_inner: false,
    is_hard: false,
    is_knocked_out: false,
};
/// A filter of merges can double its stack at every step.
const MAX_SHEETS: usize = 32;

/// usvg has one list of blend modes for groups and another for filters.
macro_rules! mix_from {
    ($mode:expr, $kind:ty, $($name:ident)*) => {
        [$((<$kind>::$name, Mix::$name)),*].into_iter().find(|(own, _)| *own == $mode).map(|(_, mix)| mix)
    };
    ($mode:expr => $kind:ty) => {
        mix_from!($mode, $kind, Normal Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight
            Difference Exclusion Hue Saturation Color Luminosity)
    };
}

/// `plus-lighter` becomes `screen`, which is the nearest.
pub fn mix_of_group(mode: usvg::BlendMode) -> Mix {
    mix_from!(mode => usvg::BlendMode).unwrap_or(Mix::Screen)
}

fn rgb(colour: Color) -> [u8; 3] {
    [colour.r, colour.g, colour.b].map(|channel| (channel * 255.0).round() as u8)
}

impl Stack {
    fn sole(&self) -> Option<Sheet> {
        if let [sheet] = self.sheets[..] { Some(sheet) } else { None }
    }

    /// Its alpha, as a shadow. Whatever colour the source has is lost.
    fn as_cast(&self) -> Option<Shadow> {
        match self.sole()? {
            Sheet::Source => Some(Shadow { deviation: self.blur, ..SILHOUETTE }),
            Sheet::Cast(shadow) => Some(shadow),
            Sheet::Flood(..) => None,
        }
    }

    /// The plain silhouette that it is, if it is one.
    fn as_silhouette(&self) -> Option<Shadow> {
        // A source with inner shadows has the outline of the source.
        if self.blur == 0.0 && self.sheets.first() == Some(&Sheet::Source) {
            return Some(SILHOUETTE);
        }
        self.as_cast().filter(|it| it.offset == Vec2::ZERO && it.deviation == 0.0 && it.spread == 0.0 && !it.is_inner)
    }

    fn changed(&self, change: impl FnOnce(&mut Shadow)) -> Option<Self> {
        let mut shadow = self.as_cast().filter(|shadow| !shadow.is_inner)?;
        change(&mut shadow);
        Some(Sheet::Cast(shadow).into())
    }

    fn blurred(&self, [x, y]: [f64; 2]) -> Option<Self> {
        let deviation = (x + y) / 2.0;
        if (x - y).abs() > 0.3 * deviation {
            return None;
        }
        match self.sole() {
            Some(Sheet::Cast(shadow)) if !shadow.is_inner && !shadow.is_knocked_out => {
                self.changed(|shadow| shadow.deviation = shadow.deviation.hypot(deviation))
            }
            _ => Some(Self { blur: self.blur.hypot(deviation), ..self.clone() }),
        }
    }

    fn recoloured(&self, matrix: &[f32; 20], is_linear: bool) -> Option<Self> {
        let is_identity = |(index, factor): (usize, &f32)| *factor == f32::from(index % 6 == 0);
        if matrix.iter().enumerate().all(is_identity) {
            return Some(self.clone());
        }
        let mut shadow = self.as_cast()?;
        let (rows, _) = matrix.as_chunks::<5>();
        let reads_colour = |row: &[f32; 5]| row[..3] != [0.0; 3];
        if rows[3][4] != 0.0 || (self.sole() == Some(Sheet::Source) && rows.iter().any(reads_colour)) {
            return None;
        }
        let [r, g, b] = shadow.colour.map(|channel| f32::from(channel) / 255.0);
        shadow.colour = [0, 1, 2].map(|index| {
            let [red, green, blue, alpha, constant] = rows[index];
            let channel = (red * r + green * g + blue * b + alpha + constant).clamp(0.0, 1.0);
            (255.0 * if is_linear { from_linear(channel) } else { channel }).round() as u8
        });
        Some(with_alpha(shadow, rows[3][3].into()))
    }

    /// `self` over `below`.
    fn over(&self, below: &Self, mode: Mix) -> Self {
        let mut stack = below.clone();
        for sheet in &self.sheets {
            match *sheet {
                // Figma blends a drop shadow with nothing but the shadows under it.
                Sheet::Cast(shadow) => stack.sheets.push(Sheet::Cast(Shadow { blend: mode, ..shadow })),
                other => stack.sheets.push(other),
            }
        }
        let blurs_one_side = self.blur != below.blur && !self.sheets.is_empty() && !below.sheets.is_empty();
        stack.is_partial |= self.is_partial || blurs_one_side || stack.sheets.len() > MAX_SHEETS;
        stack.sheets.truncate(MAX_SHEETS);
        stack.blur = if below.sheets.is_empty() { self.blur } else { self.blur.min(below.blur) };
        stack
    }

    fn composited(&self, other: &Self, operator: CompositeOperator) -> Option<Self> {
        let inner = |hole: &Self, outline: &Self| {
            let is_hard = outline.as_silhouette()?.is_hard;
            hole.changed(|shadow| *shadow = Shadow { is_inner: true, is_hard, ..*shadow })
        };
        match (operator, self.sole()) {
            (CompositeOperator::Over, _) => Some(self.over(other, Mix::Normal)),
            (CompositeOperator::In, Some(Sheet::Flood(colour, opacity))) => {
                let shadow = other.as_cast()?;
                Some(Sheet::Cast(Shadow { colour, opacity: shadow.opacity * opacity, ..shadow }).into())
            }
            (CompositeOperator::In, Some(Sheet::Cast(shadow))) if shadow.is_inner => {
                other.as_silhouette().map(|_| self.clone())
            }
            (CompositeOperator::Out, _) if other.as_silhouette().is_some() => {
                self.changed(|shadow| shadow.is_knocked_out = true)
            }
            (CompositeOperator::Out | CompositeOperator::Arithmetic { k1: 0.0, k2: 1.0, k3: -1.0, k4: 0.0 }, _) => {
                inner(other, self)
            }
            (CompositeOperator::Arithmetic { k1: 0.0, k2: -1.0, k3: 1.0, k4: 0.0 }, _) => inner(self, other),
            _ => None,
        }
    }
}

fn from_linear(channel: f32) -> f32 {
    if channel <= 0.003_130_8 { 12.92 * channel } else { 1.055 * channel.powf(1.0 / 2.4) - 0.055 }
}

fn with_alpha(shadow: Shadow, factor: f64) -> Stack {
    let is_hard = factor > 8.0 && shadow.deviation == 0.0;
    let opacity = (shadow.opacity * factor).clamp(0.0, 1.0);
    let is_partial = factor > 1.05 && !is_hard;
    Stack { is_partial, ..Sheet::Cast(Shadow { opacity, is_hard: is_hard || shadow.is_hard, ..shadow }).into() }
}

/// `None` if it cannot be described.
fn result<I>(primitive: &Primitive<I>, inputs: &[&Stack], is_linear: bool) -> Option<Stack> {
    let pair = |x: f32, y: f32| [f64::from(x), f64::from(y)];
    match (primitive, inputs) {
        (Primitive::Flood(flood), _) => {
            let opacity = f64::from(flood.opacity * flood.color.a);
            Some(if opacity == 0.0 { Stack::default() } else { Sheet::Flood(rgb(flood.color), opacity).into() })
        }
        (Primitive::Merge(_), _) => {
            Some(inputs.iter().fold(Stack::default(), |below, it| it.over(&below, Mix::Normal)))
        }
        (Primitive::Blend(blend), [top, below]) => Some(top.over(below, mix_from!(blend.mode => BlendMode)?)),
        (Primitive::Composite(composite), [first, second]) => first.composited(second, composite.operator),
        (Primitive::GaussianBlur(blur), [input]) => input.blurred(pair(blur.std_dev_x, blur.std_dev_y)),
        (Primitive::Offset(offset), [input]) if (offset.dx, offset.dy) == (0.0, 0.0) => Some((*input).clone()),
        (Primitive::Offset(offset), [input]) => {
            input.changed(|shadow| shadow.offset += Vec2::new(offset.dx.into(), offset.dy.into()))
        }
        (Primitive::Morphology(change), [input]) => {
            let sign = if change.operator == MorphologyOperator::Dilate { 1.0 } else { -1.0 };
            input.changed(|shadow| shadow.spread += sign * f64::from(change.radius_x + change.radius_y) / 2.0)
        }
        (Primitive::ColorMatrix(ColorMatrix::Matrix(matrix)), [input]) => input.recoloured(matrix, is_linear),
        (Primitive::ComponentTransfer(transfer), [input]) => match (transfer, input.sole()?) {
            (
                ComponentTransfer {
                    red: TransferFunction::Identity,
                    green: TransferFunction::Identity,
                    blue: TransferFunction::Identity,
                    alpha: TransferFunction::Linear { slope, intercept: 0.0 },
                },
                Sheet::Cast(shadow),
            ) => Some(with_alpha(shadow, (*slope).into())),
            _ => None,
        },
        (Primitive::DropShadow(drop), [input]) => {
            let shadow = Shadow {
                offset: Vec2::new(drop.dx.into(), drop.dy.into()),
                deviation: f64::from(drop.std_dev_x + drop.std_dev_y) / 2.0,
                colour: rgb(drop.color),
                opacity: f64::from(drop.opacity * drop.color.a),
                ..SILHOUETTE
            };
            Some(input.over(&Sheet::Cast(shadow).into(), Mix::Normal))
        }
        _ => None,
    }
}

/// What it does, and whether that is all that it does.
pub fn of(filter: &usvg::filter::Filter) -> (Effects, bool) {
    let (source, alpha) = (Stack::from(Sheet::Source), Stack::from(Sheet::Cast(SILHOUETTE)));
    let mut results: Vec<Stack> = Vec::new();
    for node in filter.nodes() {
        let input = |input: &Input| match input {
            Input::SourceGraphic => &source,
            Input::SourceAlpha => &alpha,
            Input::Result(index) => results.get(*index).unwrap_or(&source),
        };
        let inputs: Vec<&Stack> = node.inputs.iter().map(input).collect();
        // A step that cannot be described passes on the source, if it was given it.
        let passed = || inputs.first().filter(|it| it.sheets.contains(&Sheet::Source)).map(|it| (*it).clone());
        let mut stack = result(&node.primitive, &inputs, node.color_interpolation == ColorInterpolation::LinearRgb)
            .unwrap_or_else(|| Stack { is_partial: true, ..passed().unwrap_or_default() });
        stack.is_partial |= inputs.iter().any(|input| input.is_partial);
        results.push(stack);
    }
    let last = results.pop().unwrap_or(source);
    let (mut shadows, mut shows_source, mut is_whole) = (Vec::new(), false, !last.is_partial);
    for sheet in &last.sheets {
        match sheet {
            Sheet::Source => shows_source = true,
            Sheet::Cast(shadow) if shadow.is_inner || !shows_source || shadow.is_knocked_out => shadows.push(*shadow),
            Sheet::Cast(_) | Sheet::Flood(..) => is_whole = false,
        }
    }
    let area = filter.rect();
    let region = Rect::new(area.left().into(), area.top().into(), area.right().into(), area.bottom().into());
    // Better the bare source than nothing at all.
    shows_source |= !is_whole && shadows.is_empty();
    (Effects { shadows, shows_source, blur: last.blur, region }, is_whole)
}
