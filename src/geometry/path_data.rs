//! SVG path data, parsed with what was written where: general parsers keep only the geometry.

use std::ops::Range;

use kurbo::{Arc, BezPath, CubicBez, PathEl, Point, QuadBez, SvgArc, Vec2};

use crate::text::excerpt;

/// A shape with more is refused.
pub const MAX_SEGMENTS: usize = 50_000;

const MAX_COORDINATE: f64 = 1e9;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at character {}{}: {problem}", position + 1, if near.is_empty() { String::new() } else { format!(" (“{near}”)") })]
pub struct DataError {
    /// In characters, from 0.
    pub position: usize,
    near: String,
    problem: String,
}

/// One command. A repeat with no letter of its own is one too.
#[derive(Clone, Debug, PartialEq)]
pub struct Command {
    /// In the case it was written in. The repeats of a move are lines.
    pub letter: char,
    pub span: Range<usize>,
    /// Where the pen is before and after.
    pub start: Point,
    pub end: Point,
    absolute: [f64; 7],
}

fn arity(letter: char) -> Option<usize> {
    Some(match letter.to_ascii_uppercase() {
        'Z' => 0,
        'H' | 'V' => 1,
        'M' | 'L' | 'T' => 2,
        'S' | 'Q' => 4,
        'C' => 6,
        'A' => 7,
        _ => return None,
    })
}

impl Command {
    pub fn kind(&self) -> char {
        self.letter.to_ascii_uppercase()
    }

    /// Its numbers, in absolute coordinates.
    pub fn numbers(&self) -> &[f64] {
        &self.absolute[..arity(self.letter).unwrap_or(0)]
    }

    pub fn arc_flags(&self) -> Option<[bool; 2]> {
        (self.kind() == 'A').then(|| [self.absolute[3] != 0.0, self.absolute[4] != 0.0])
    }

    fn point(&self, index: usize) -> Point {
        Point::new(self.absolute[index], self.absolute[index + 1])
    }

    /// `None` for any other command, and for an arc that is drawn as a line.
    fn arc(&self) -> Option<Arc> {
        let [large_arc, sweep] = self.arc_flags()?;
        let (radii, x_rotation) = (self.point(0).to_vec2(), self.absolute[2].to_radians());
        Arc::from_svg_arc(&SvgArc { from: self.start, to: self.end, radii, x_rotation, large_arc, sweep })
    }

    /// How many cubics draw it. A quarter turn is within 0.03% of the radius.
    pub fn pieces(&self) -> usize {
        self.arc().map_or(1, |arc| (arc.sweep_angle.abs() / 1.6).ceil().max(1.0) as usize)
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl Reader<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn skip_space(&mut self) {
        self.at = self.text.len() - self.rest().trim_start_matches([' ', '\t', '\n', '\r', '\x0c']).len();
    }

    fn skip_separator(&mut self) {
        self.skip_space();
        self.at += usize::from(self.rest().starts_with(','));
        self.skip_space();
    }

    fn error(&self, problem: impl Into<String>) -> DataError {
        let near = excerpt(&self.rest().chars().take(12).collect::<String>());
        DataError { position: self.text[..self.at].chars().count(), near, problem: problem.into() }
    }

    fn number(&mut self) -> Option<f64> {
        let bytes = self.rest().as_bytes();
        let digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
        let mut end = digits(sign(0));
        if bytes.get(end) == Some(&b'.') {
            end = digits(end + 1);
        }
        if matches!(bytes.get(end), Some(b'e' | b'E')) && digits(sign(end + 1)) > sign(end + 1) {
            end = digits(sign(end + 1));
        }
        let value = self.rest()[..end].parse().ok().filter(|value: &f64| value.abs() <= MAX_COORDINATE)?;
        self.at += end;
        Some(value)
    }

    fn flag(&mut self) -> Option<f64> {
        let value = self.rest().bytes().next().filter(|byte| matches!(byte, b'0' | b'1'))?;
        self.at += 1;
        Some(f64::from(value - b'0'))
    }

    fn arguments(&mut self, letter: char, count: usize) -> Result<[f64; 7], DataError> {
        let mut numbers = [0.0; 7];
        for (index, number) in numbers.iter_mut().enumerate().take(count) {
            if index == 0 {
                self.skip_space();
            } else {
                self.skip_separator();
            }
            *number = if count == 7 && (index == 3 || index == 4) {
                self.flag().ok_or_else(|| self.error("an arc's flag must be 0 or 1"))?
            } else {
                let problem =
                    || format!("`{letter}` needs {count} numbers of at most 1e9, and number {} is not one", index + 1);
                self.number().ok_or_else(|| self.error(problem()))?
            };
        }
        Ok(numbers)
    }
}

pub fn parse(text: &str) -> Result<Vec<Command>, DataError> {
    match parse_until_error(text) {
        (commands, None) => Ok(commands),
        (_, Some(error)) => Err(error),
    }
}

/// As a browser does, keeps the commands that come before an error.
pub fn parse_until_error(text: &str) -> (Vec<Command>, Option<DataError>) {
    let (mut reader, mut commands) = (Reader { text, at: 0 }, Vec::new());
    let mut subpath_start = Point::ZERO;
    reader.skip_space();
    while !reader.rest().is_empty() {
        match next_command(&mut reader, commands.last(), subpath_start) {
            _ if commands.len() > MAX_SEGMENTS => {
                return (commands, Some(reader.error(format!("there are more than {MAX_SEGMENTS} commands"))));
            }
            Ok(command) => {
                if command.kind() == 'M' {
                    subpath_start = command.end;
                }
                commands.push(command);
            }
            Err(error) => return (commands, Some(error)),
        }
        reader.skip_separator();
    }
    (commands, None)
}

fn next_command(
    reader: &mut Reader<'_>,
    previous: Option<&Command>,
    subpath_start: Point,
) -> Result<Command, DataError> {
    let (first, start) = (reader.at, previous.map_or(Point::ZERO, |previous| previous.end));
    let next = reader.rest().chars().next().unwrap_or_default();
    let letter = match previous.map(|previous| previous.letter) {
        None if !matches!(next, 'M' | 'm') => return Err(reader.error("path data must start with `M` or `m`")),
        _ if arity(next).is_some() => {
            reader.at += 1;
            next
        }
        _ if !matches!(next, '0'..='9' | '.' | '-' | '+') => return Err(reader.error("this is not a path command")),
        None | Some('Z' | 'z') => return Err(reader.error("a number cannot follow `Z`")),
        Some('M') => 'L',
        Some('m') => 'l',
        Some(repeated) => repeated,
    };
    let count = arity(letter).unwrap_or(0);
    let mut absolute = reader.arguments(letter, count)?;
    let origin = if letter.is_ascii_lowercase() { start } else { Point::ZERO };
    let kind = letter.to_ascii_uppercase();
    let coordinates = &mut absolute[if kind == 'A' { 5 } else { 0 }..count];
    for (index, coordinate) in coordinates.iter_mut().enumerate() {
        *coordinate += if index % 2 == 1 || kind == 'V' { origin.y } else { origin.x };
    }
    let end = match (kind, &*coordinates) {
        ('H', [x]) => Point::new(*x, start.y),
        ('V', [y]) => Point::new(start.x, *y),
        (_, [.., x, y]) => Point::new(*x, *y),
        _ => subpath_start,
    };
    Ok(Command { letter, span: first..reader.at, start, end, absolute })
}

/// The commands as moves, lines, cubics and closes, with `pieces(index)` cubics for an arc.
pub fn outline_in_pieces(commands: &[Command], pieces: impl Fn(usize) -> usize) -> BezPath {
    let mut path = BezPath::new();
    // The last control point, and whether it was a cubic's.
    let mut control: Option<(Point, bool)> = None;
    for (index, command) in commands.iter().enumerate() {
        let Command { start, end, .. } = *command;
        if path.elements().last() == Some(&PathEl::ClosePath) && command.kind() != 'M' {
            path.move_to(start);
        }
        let before = control.take();
        let mirrored = |is_cubic| {
            before.filter(|(_, was_cubic)| *was_cubic == is_cubic).map_or(start, |(point, _)| start + (start - point))
        };
        match command.kind() {
            'M' => path.move_to(end),
            'Z' => path.close_path(),
            kind @ ('C' | 'S') => {
                let (first, second) =
                    if kind == 'C' { (command.point(0), command.point(2)) } else { (mirrored(true), command.point(0)) };
                control = Some((second, true));
                path.curve_to(first, second, end);
            }
            kind @ ('Q' | 'T') => {
                let middle = if kind == 'Q' { command.point(0) } else { mirrored(false) };
                control = Some((middle, false));
                let CubicBez { p1, p2, .. } = QuadBez::new(start, middle, end).raise();
                path.curve_to(p1, p2, end);
            }
            'A' => append_arc(&mut path, command, pieces(index)),
            _ => path.line_to(end),
        }
    }
    path
}

pub fn outline(commands: &[Command]) -> BezPath {
    outline_in_pieces(commands, |index| commands[index].pieces())
}

/// kurbo picks its own number of cubics, and two paths that are to correspond need the same.
fn append_arc(path: &mut BezPath, command: &Command, pieces: usize) {
    let Some(arc) = command.arc() else {
        for piece in 1..=pieces {
            path.line_to(command.start.lerp(command.end, piece as f64 / pieces as f64));
        }
        return;
    };
    let step = arc.sweep_angle / pieces as f64;
    let arm = 4.0 / 3.0 * (step / 4.0).tan();
    let ellipse = kurbo::Affine::rotate(arc.x_rotation)
        .pre_scale_non_uniform(arc.radii.x, arc.radii.y)
        .then_translate(arc.center.to_vec2());
    for piece in 0..pieces {
        let [from, to] = [piece, piece + 1].map(|n| Vec2::from_angle(arc.start_angle + step * n as f64));
        let place = |point: Vec2| ellipse * point.to_point();
        let end = if piece + 1 == pieces { command.end } else { place(to) };
        path.curve_to(place(from + arm * from.turn_90()), place(to - arm * to.turn_90()), end);
    }
}
