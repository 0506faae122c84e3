//! react-spring knows nothing about paths. It finds the numbers in both strings, blends them by position and writes
//! them back into the first string. This does the same, and then looks at what came out.

use std::fmt::Write as _;
use std::ops::Range;

use super::numbers::numbers;
use super::written::Written;
use crate::geometry::path_data::{self, Command};
use crate::warning::{Code, Warning};

/// How far a frame may be from the true blend, to allow for rounding to one decimal.
const TOLERANCE: f64 = 0.06;

/// react-spring's major version.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    Nine,
    Ten,
}

fn has_unit(text: &str) -> bool {
    let is_unit = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'%';
    // The pattern may stop short of an exponent, and take its `e` for a unit.
    numbers(text)
        .into_iter()
        .any(|span| text.as_bytes().get(span.end).is_some_and(is_unit) || text[span].contains(['e', 'E']))
}

/// A number in the first string, with the two values that it is blended between.
#[derive(Clone, Debug)]
struct Slot {
    span: Range<usize>,
    ends: [f64; 2],
    decimals: Option<usize>,
}

/// react-spring's string interpolator.
#[derive(Clone, Debug)]
pub struct Blender {
    texts: [String; 2],
    slots: Vec<Slot>,
    /// What it appends to every number, having mistaken it for a unit that the first string lacks.
    unit: String,
}

impl Blender {
    /// `None` where react-spring throws its arity error.
    pub fn new(from: &str, to: &str, version: Version) -> Option<Self> {
        let (spans, others) = (numbers(from), numbers(to));
        let slot = |(span, other): (&Range<usize>, &Range<usize>)| {
            let words = [&from[span.clone()], &to[other.clone()]];
            let [a, b] = words.map(|word| word.split_once('.').map_or(0, |(_, fraction)| fraction.len()));
            let decimals = (version == Version::Ten && a == b && a > 0).then_some(a.min(100));
            Slot { span: span.clone(), ends: words.map(|word| word.parse().unwrap_or(f64::NAN)), decimals }
        };
        let mut unit = String::new();
        if !has_unit(from) && has_unit(to) {
            let starts = std::iter::once(0).chain(others.iter().map(|span| span.end));
            unit = starts
                .zip(others.iter().map(|span| span.start).chain([to.len()]))
                .map(|(start, end)| &to[start..end])
                .collect();
            // The first is enough to spoil a frame, and all of it after every number grows with the square of the path.
            unit.truncate(unit.floor_char_boundary(64));
        }
        let slots = spans.iter().zip(&others).map(slot).collect();
        (spans.len() <= others.len()).then(|| Self { texts: [from, to].map(str::to_owned), slots, unit })
    }

    pub fn moves_in_tenths(&self) -> bool {
        self.slots.iter().any(|slot| slot.decimals == Some(1) && slot.ends[0] != slot.ends[1])
    }

    /// The string that it shows at progress `t`.
    pub fn frame(&self, t: f64) -> String {
        if t == 0.0 || t == 1.0 {
            return self.texts[usize::from(t == 1.0)].clone();
        }
        let (mut frame, mut copied) = (String::new(), 0);
        for Slot { span, ends: [a, b], decimals } in &self.slots {
            frame.push_str(&self.texts[0][copied..span.start]);
            // JavaScript prints no sign on -0, which matters where the sign was the only separator.
            let value = if a == b { *a } else { t * (b - a) + a } + 0.0;
            let _ = match decimals {
                Some(decimals) => write!(frame, "{value:.decimals$}"),
                None if value != 0.0 && value.abs() < 1e-6 => write!(frame, "{value:e}"),
                None => write!(frame, "{value}"),
            };
            frame.push_str(&self.unit);
            copied = span.end;
        }
        frame + &self.texts[0][copied..]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Throws,
    /// From this command on, a frame is not the first path's commands.
    Malformed(usize),
    WrongShape(usize),
}

impl Fault {
    pub fn command(self) -> Option<usize> {
        match self {
            Self::Throws => None,
            Self::Malformed(index) | Self::WrongShape(index) => Some(index),
        }
    }
}

/// The frames to look at between the ends. A long path gets fewer, to keep the check quick.
pub fn inside(path: &Written) -> Vec<f64> {
    let count = if path.counts.numbers > 4000 { 4 } else { 20 };
    (1..count).map(|step| f64::from(step) / f64::from(count)).chain([0.01, 0.99]).collect()
}

pub fn judge([from, to]: [&Written; 2], version: Version, times: &[f64]) -> Option<Fault> {
    let Some(blender) = Blender::new(&from.text, &to.text, version) else { return Some(Fault::Throws) };
    let mut wrong = None;
    for &t in times {
        let (frame, error) = path_data::parse_until_error(&blender.frame(t));
        let is_blend = |index: usize| {
            let (Some(shown), Some(a), Some(b)) = (frame.get(index), from.commands.get(index), to.commands.get(index))
            else {
                return false;
            };
            let ends = a.numbers().iter().zip(b.numbers());
            a.kind() == b.kind()
                && shown
                    .numbers()
                    .iter()
                    .zip(ends)
                    .all(|(shown, (a, b))| (shown - (a + (b - a) * t)).abs() <= TOLERANCE)
        };
        let astray = (0..from.commands.len().max(to.commands.len())).find(|index| !is_blend(*index));
        if error.is_some() || !frame.iter().map(Command::kind).eq(from.commands.iter().map(Command::kind)) {
            return Some(Fault::Malformed(astray.unwrap_or(frame.len()).min(from.commands.len() - 1)));
        }
        wrong = [wrong, astray].into_iter().flatten().min();
    }
    wrong.map(Fault::WrongShape)
}

pub fn explain(fault: Fault, [from, to]: [&Written; 2]) -> Warning {
    let (code, effect, index) = match fault {
        Fault::Throws => {
            let (a, b) = (from.counts.numbers, to.counts.numbers);
            let message = format!(
                "react-spring throws `The arity of each \"output\" value must be equal`: it finds {a} numbers in the path it starts from and only {b} in the other."
            );
            return Warning::new(Code::ArityMismatch, message);
        }
        Fault::Malformed(index) => (Code::MalformedFrames, "writes broken path data", index),
        Fault::WrongShape(index) => (Code::WrongShape, "draws the wrong shape", index),
    };
    Warning::new(code, format!("react-spring {effect} and then jumps to the end: {}.", cause([from, to], index)))
}

fn cause([from, to]: [&Written; 2], index: usize) -> String {
    let number = index + 1;
    let (Some(a), Some(b)) = (from.commands.get(index), to.commands.get(index)) else {
        return format!(
            "one path has {} commands and the other {}, and it keeps the first's",
            from.commands.len(),
            to.commands.len()
        );
    };
    let words = [(from, a), (to, b)].map(|(path, command)| &path.text[command.span.clone()]);
    let has_leading_dot =
        |word: &&str| word.match_indices('.').any(|(at, _)| !numbers(word).iter().any(|span| span.contains(&at)));
    let reason = if !has_unit(&from.text) && has_unit(&to.text) {
        return "a letter touches a number in only one path, so it takes the letters for a unit and appends them to every number".to_owned();
    } else if a.kind() != b.kind() || (a.letter != b.letter && index > 0 && a.kind() != 'Z') {
        format!(
            "is `{}` in one path and `{}` in the other, and it puts the second's numbers under the first's letters",
            a.letter, b.letter
        )
    } else if a.arc_flags() != b.arc_flags() {
        "is an arc whose flags differ, and it blends a flag like any number".to_owned()
    } else if words.iter().any(has_leading_dot) {
        "has a number that starts with a dot, and it reads `.5` as 5".to_owned()
    } else if words.iter().any(|word| numbers(word).len() != a.numbers().len()) {
        "has numbers packed together, which it splits in the wrong places".to_owned()
    } else if words[0].contains(['-', '+']) && a.numbers().len() > 1 {
        "has only a sign between two numbers, and they run together when the sign goes".to_owned()
    } else {
        "gets its numbers from the wrong places, or rounded too far".to_owned()
    };
    format!("command {number} {reason}")
}
