//! Measuring the frames of a blend, between its ends and beyond them.

use std::f64::consts::TAU;

use kurbo::Point;

use crate::geometry::contour::signed_area;
use crate::geometry::{FillRule, scanline};
use crate::sim::morph::part::Part;

const BETWEEN: [f64; 3] = [0.25, 0.5, 0.75];
const BEYOND: [f64; 4] = [0.15, 0.3, 0.6, 1.0];
/// What a frame may have that neither end has: a share of the area tangled, and turns of the edge.
const MAX_TANGLED: f64 = 0.005;
const MAX_LUMPS: f64 = 0.5;
/// The share of its length that an edge may lose halfway, times the turns that it makes: a plain shape can change more.
const MAX_CRUMPLING: f64 = 0.125;
/// The share of a disc's area, for its edge, that makes a solid stout, and the turns within which an edge is plain.
const STOUT: f64 = 0.22;
const PLAIN: f64 = 1.7;
/// The width of a slit, as a share of the way round it.
const SLIT: f64 = 0.17;
const SCAN_LINES: usize = 48;
const EVEN_STEPS: f64 = 48.0;

/// Corresponding points of each subpath at both ends, and how they are filled unless they are lines.
pub struct Blend {
    subpaths: Vec<Flat>,
    rule: Option<FillRule>,
}

struct Flat {
    points: Vec<[Point; 2]>,
    is_spare: bool,
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    length: f64,
    area: f64,
    /// The area that is inside out, covered twice, or a hole outside its solid.
    tangled: f64,
    /// How much its edge winds either way, in whole turns.
    turning: f64,
}

fn length_of(line: &[Point]) -> f64 {
    line.array_windows().map(|[a, b]| a.distance(*b)).sum()
}

/// Points at even steps along it, so that a kink too small to see counts for nothing.
fn evenly(line: &[Point]) -> Vec<Point> {
    let (step, mut to_go, mut points) = (length_of(line) / EVEN_STEPS, 0.0, Vec::new());
    for [a, b] in line.array_windows().filter(|_| step.is_normal()) {
        let length = a.distance(*b);
        while to_go < length {
            points.push(a.lerp(*b, to_go / length));
            to_go += step;
        }
        to_go -= length;
    }
    points
}

/// Whether an outline comes close to itself again after a long way round, on either side of a slit or a spike.
fn has_slit(outline: &[Point]) -> bool {
    let (points, step) = (evenly(outline), length_of(outline) / EVEN_STEPS);
    (0..points.len()).any(|from| {
        (4..points.len() / 3)
            .any(|steps| points[from].distance(points[(from + steps) % points.len()]) < SLIT * step * steps as f64)
    })
}

fn turning_of(line: &[Point]) -> f64 {
    let turn = |[a, b, c]: &[Point; 3]| (*b - *a).cross(*c - *b).atan2((*b - *a).dot(*c - *b)).abs();
    evenly(line).array_windows().map(turn).sum::<f64>() / TAU
}

/// Whether a solid with this area and this much edge is no kind of line.
pub fn is_stout(area: f64, length: f64) -> bool {
    2.0 * TAU * area > STOUT * length * length
}

/// Whether the middle frame is much thicker somewhere than either end is anywhere. Each is the polygons of solids.
pub fn bulges(frames: &[Vec<Vec<Point>>; 3]) -> bool {
    let thickest =
        |frame: &Vec<Vec<Point>>| scanline::inner_points(frame).iter().map(|(_, it)| *it).fold(0.0, f64::max);
    let [from, middle, to] = frames.each_ref().map(thickest);
    middle > 1.3 * from.max(to)
}

impl Blend {
    pub fn of<'a>(parts: impl IntoIterator<Item = &'a Part>, rule: Option<FillRule>) -> Self {
        let flat = |part: &Part| Flat { points: part.points(), is_spare: part.is_spare() };
        Self { subpaths: parts.into_iter().map(flat).collect(), rule }
    }

    fn lines_at(&self, progress: f64) -> Vec<Vec<Point>> {
        let line = |flat: &Flat| {
            let progress = if flat.is_spare { progress.clamp(0.0, 1.0) } else { progress };
            flat.points.iter().map(|[a, b]| a.lerp(*b, progress)).collect()
        };
        self.subpaths.iter().map(line).collect()
    }

    fn frame_at(&self, progress: f64) -> Frame {
        let (lines, mut area, mut signed) = (self.lines_at(progress), 0.0, 0.0);
        if let Some(rule) = self.rule {
            scanline::spans(&lines, scanline::bounds(lines.iter().flatten()), SCAN_LINES, |span| {
                area += if rule.fills(span.winding) { span.area } else { 0.0 };
                signed += f64::from(span.winding) * span.area;
            });
        }
        Frame {
            length: lines.iter().map(|line| length_of(line)).sum(),
            turning: lines.iter().map(|line| turning_of(line)).sum(),
            tangled: (area - signed.abs()).abs(),
            area,
        }
    }

    /// The thinnest frame between the ends against the thinner end: by thickness for solids, and for lines by the length
    /// of the one that shrinks most.
    fn thinness(&self) -> f64 {
        let bulks = [0.0, 1.0, BETWEEN[0], BETWEEN[1], BETWEEN[2]].map(|progress| match self.rule {
            Some(_) => {
                let frame = self.frame_at(progress);
                vec![frame.area / frame.length]
            }
            None => self.lines_at(progress).iter().map(|line| length_of(line)).collect(),
        });
        let mut least = 1.0_f64;
        for between in &bulks[2..] {
            for (index, bulk) in between.iter().enumerate() {
                least = least.min(bulk / bulks[0][index].min(bulks[1][index]));
            }
        }
        least
    }

    /// The share of the edge at the progress `from` that runs the opposite way at `to`.
    fn folded(&self, from: f64, to: f64) -> f64 {
        let (mut folded, mut all) = (0.0, 0.0);
        for (before, after) in self.lines_at(from).iter().zip(self.lines_at(to)) {
            for ([a, b], [c, d]) in before.array_windows().zip(after.array_windows()) {
                folded +=
                    if (*b - *a).dot(*d - *c) < -0.1 * a.distance(*b) * c.distance(*d) { a.distance(*b) } else { 0.0 };
                all += a.distance(*b);
            }
        }
        folded / all
    }

    /// Whether it dwindles on its way, or its edges pass through each other.
    pub fn pinches(&self) -> bool {
        match self.rule {
            Some(_) => self.thinness() < 0.7 || self.folded(0.0, 1.0) > 0.12,
            None => self.thinness() < 0.45,
        }
    }

    /// Whether any subpath that encloses something at both ends is flat halfway.
    fn flattens(&self) -> bool {
        let [from, middle, to] = [0.0, 0.5, 1.0].map(|progress| self.lines_at(progress));
        (0..middle.len()).any(|index| {
            let [from, middle, to] = [&from, &middle, &to].map(|lines| signed_area(&lines[index]).abs());
            middle < 0.1 * from.min(to)
        })
    }

    /// Whether its subpaths dwindle, run over each other, turn over or all pass through the middle.
    pub fn collides(&self) -> bool {
        let extent = |progress: f64| scanline::bounds(self.lines_at(progress).iter().flatten()).size().max_side();
        let [from, middle, to] = [0.0, 0.5, 1.0].map(|progress| self.frame_at(progress));
        self.pinches()
            || self.thinness() < if self.rule.is_some() { 0.85 } else { 0.6 }
            || middle.area < 0.75 * from.area.min(to.area)
            || middle.tangled > from.tangled.max(to.tangled) + 0.02 * middle.area
            || self.flattens()
            || extent(0.5) < 0.6 * extent(0.0).min(extent(1.0))
    }

    /// Whether every frame between the ends is a shape that someone might have drawn.
    pub fn looks_good(&self) -> bool {
        let ([from, to], frames) = ([0.0, 1.0].map(|end| self.frame_at(end)), BETWEEN.map(|at| self.frame_at(at)));
        let worst = |measure: fn(&Frame) -> f64| frames.iter().map(measure).fold(0.0, f64::max);
        // Edges that set out in different directions blend into shorter ones.
        let crumpling = 1.0 - frames[1].length / f64::midpoint(from.length, to.length);
        let lumps = worst(|frame| frame.turning) - from.turning.max(to.turning);
        let tangled = worst(|frame| frame.tangled) - from.tangled.max(to.tangled);
        // A hole that closes up is one more thing for the eye to follow.
        let spares = self.subpaths.iter().filter(|flat| flat.is_spare).count() as f64;
        let intricacy = frames[1].turning.max(from.turning).max(to.turning) + 2.0 * spares;
        // Between two stout solids of which one is plain, every frame is a plain solid too.
        let is_plain = [from, to].iter().all(|end| is_stout(end.area, end.length))
            && [from, to].iter().any(|end| is_stout(end.area / 2.0, end.length) && end.turning < PLAIN);
        // A slit would be a bite out of them.
        let is_slit = || [0.0, 1.0].iter().any(|end| self.lines_at(*end).first().is_some_and(|line| has_slit(line)));
        // A long winding line has nothing in common with a short plain one.
        let unravels = [[from, to], [to, from]].iter().any(|[long, short]| {
            long.length > 1.8 * short.length && long.turning > short.turning + 0.4 && short.turning < 0.6
        });
        !self.pinches()
            && tangled <= MAX_TANGLED * from.area.max(to.area)
            && lumps < MAX_LUMPS
            && if is_plain { !is_slit() } else { crumpling * intricacy < MAX_CRUMPLING && !unravels }
            && !(self.rule.is_some() && self.subpaths.len() > 1 && bulges(&[0.0, 0.5, 1.0].map(|at| self.lines_at(at))))
    }

    /// Whether the blend has pinched, torn or turned any of itself inside out, this far beyond the end `side`.
    fn is_broken(&self, side: usize, beyond: f64) -> bool {
        let (at_end, progress) = (side as f64, if side == 0 { -beyond } else { 1.0 + beyond });
        let has_dwindled = |(line, before): (&Vec<Point>, Vec<Point>)| match self.rule {
            Some(_) => signed_area(line) * signed_area(&before) < 0.1 * signed_area(&before).powi(2),
            None => length_of(line) < 0.2 * length_of(&before),
        };
        let [end, frame] = [at_end, progress].map(|progress| self.frame_at(progress));
        self.lines_at(progress).iter().zip(self.lines_at(at_end)).any(has_dwindled)
            || self.folded(at_end, progress) > 0.01
            || (frame.tangled - end.tangled).abs() > 0.002 * end.area
            || frame.turning > end.turning + 0.1
    }

    /// How far beyond the end `side` the blend may carry on, unless no spring breaks it: half as far as it holds up.
    pub fn safe_overshoot(&self, side: usize) -> Option<f64> {
        let broken = BEYOND.iter().position(|beyond| self.is_broken(side, *beyond))?;
        Some(if broken > 1 { BEYOND[broken - 1] / 2.0 } else { 0.0 })
    }
}
