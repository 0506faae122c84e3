//! The quality measures, taken from the two output strings alone, with resvg and kurbo rather than springlab's code.

use kurbo::{BezPath, ParamCurve, PathEl, Point};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Options, Resolvers, Tree};
use serde_json::Value;

const PIXELS: u32 = 256;

pub struct Fixed {
    originals: [String; 2],
    result: Value,
}

fn draw(markup: &str, pixmap: &mut Pixmap, place: Transform, side: f32) {
    let tree = Tree::from_str(markup, &Options::default(), &Resolvers::default()).unwrap();
    resvg::render(
        &tree,
        place.pre_scale(side / tree.size().width(), side / tree.size().height()),
        &mut pixmap.as_mut(),
    );
}

fn coverage(markup: &str) -> Vec<u8> {
    let mut pixmap = Pixmap::new(PIXELS, PIXELS).unwrap();
    draw(markup, &mut pixmap, Transform::identity(), PIXELS as f32);
    pixmap.pixels().iter().map(|pixel| pixel.alpha()).collect()
}

impl Fixed {
    pub fn new(originals: [String; 2], result: Value) -> Self {
        Self { originals, result }
    }

    fn text(&self, key: &str) -> &str {
        self.result[key].as_str().unwrap()
    }

    fn side(&self) -> f64 {
        self.text("viewBox").split(' ').nth(2).unwrap().parse().unwrap()
    }

    /// Both ends as plain absolute path data, and the viewBox's side: what a peer is given.
    pub fn original_data(&self) -> (String, String, f64) {
        let data = |markup: &String| {
            BezPath::from_svg(markup.split(" d=\"").nth(1).unwrap_or("M0 0H1V1Z\"").split('"').next().unwrap())
                .unwrap()
                .to_svg()
        };
        (data(&self.originals[0]), data(&self.originals[1]), self.side())
    }

    fn frame(&self, t: f64) -> String {
        let blend = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
            (Ok(a), Ok(b)) => format!("{:.3}", a + (b - a) * t),
            _ => a.to_owned(),
        };
        self.text("from").split(' ').zip(self.text("to").split(' ')).map(blend).collect::<Vec<_>>().join(" ")
    }

    fn markup(&self, t: f64) -> String {
        let stroke = &self.result["stroke"];
        let paint = match (stroke["linecap"].as_str(), stroke["linejoin"].as_str()) {
            (Some(cap), Some(join)) => format!(
                "fill='none' stroke='#000' stroke-width='{}' stroke-linecap='{cap}' stroke-linejoin='{join}'",
                stroke["width"]
            ),
            _ => format!("fill-rule='{}'", self.text("fillRule")),
        };
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='{}'><path {paint} d='{}'/></svg>",
            self.text("viewBox"),
            self.frame(t)
        )
    }

    /// The worse end's intersection over union with its file.
    pub fn fidelity(&self) -> f64 {
        let iou = |side: u8| {
            let (ours, theirs) =
                (coverage(&self.markup(f64::from(side))), coverage(&self.originals[usize::from(side)]));
            let sum =
                |pick: fn(u8, u8) -> u8| ours.iter().zip(&theirs).map(|(a, b)| f64::from(pick(*a, *b))).sum::<f64>();
            sum(u8::min) / sum(u8::max)
        };
        iou(0).min(iou(1))
    }

    /// Each subpath, with curves cut into 16 chords.
    fn polygons(&self, t: f64) -> Vec<Vec<Point>> {
        let path = BezPath::from_svg(&self.frame(t)).unwrap();
        let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        let points = |segment: kurbo::PathSeg| (0..=16).map(move |step| segment.eval(f64::from(step) / 16.0));
        subpaths.map(|elements| kurbo::segments(elements.iter().copied()).flat_map(points).collect()).collect()
    }

    /// The area whose winding number passes `counts`, along scan lines 1/256 of the viewBox apart.
    fn area(&self, polygons: &[Vec<Point>], counts: impl Fn(i32) -> bool) -> f64 {
        let step = self.side() / f64::from(PIXELS);
        let line_area = |line: i32| {
            let y = (f64::from(line) + 0.5) * step;
            let edges = polygons.iter().flat_map(|polygon| polygon.iter().zip(polygon.iter().cycle().skip(1)));
            let crossing = |(a, b): (&Point, &Point)| {
                ((a.y <= y) != (b.y <= y))
                    .then(|| (a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), if b.y < a.y { 1 } else { -1 }))
            };
            let mut crossings: Vec<(f64, i32)> = edges.filter_map(crossing).collect();
            crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut winding = 0;
            let length = |pair: &[(f64, i32)]| {
                winding += pair[0].1;
                if counts(winding) { pair[1].0 - pair[0].0 } else { 0.0 }
            };
            crossings.windows(2).map(length).sum::<f64>() * step
        };
        (-32..288).map(line_area).sum()
    }

    fn filled_area(&self, t: f64) -> f64 {
        let is_even_odd = self.text("fillRule") == "evenodd";
        self.area(&self.polygons(t), |winding| if is_even_odd { winding % 2 != 0 } else { winding != 0 })
    }

    /// The worst of three frames' `excess` over the ends', as a share of the ends' mean area.
    fn worst(&self, excess: impl Fn(f64) -> f64) -> f64 {
        let worst = [0.25, 0.5, 0.75].map(&excess).into_iter().fold(0.0, f64::max);
        (worst - excess(0.0).max(excess(1.0))) / f64::midpoint(self.filled_area(0.0), self.filled_area(1.0))
    }

    pub fn self_intersection(&self) -> f64 {
        let crossed = |polygon: &[Vec<Point>]| {
            self.area(polygon, |winding| winding != 0)
                - self.area(polygon, |winding| winding == 1).max(self.area(polygon, |winding| winding == -1))
        };
        self.worst(|t| self.polygons(t).chunks(1).map(crossed).sum())
    }

    /// What holes paint by leaving their outline or covering each other.
    pub fn stray_holes(&self) -> f64 {
        self.worst(|t| self.area(&self.polygons(t), |winding| winding < 0))
    }

    pub fn middle_area(&self) -> f64 {
        self.filled_area(0.5) / f64::midpoint(self.filled_area(0.0), self.filled_area(1.0))
    }

    /// With trailing zeros dropped and one character between numbers.
    pub fn frame_bytes(&self) -> f64 {
        let length = |word: &str| word.parse::<f64>().map_or(0, |number| number.to_string().len() + 1);
        self.frame(0.5).split(' ').map(length).sum::<usize>() as f64
    }
}

/// Four morphs to a row, each at five times and in overshoot.
pub fn contact_sheet<'a>(morphs: impl Iterator<Item = &'a Fixed>) -> Pixmap {
    const CELL: f32 = 64.0;
    let mut sheet = Pixmap::new(4 * 6 * 68 + 120, 13 * 76).unwrap();
    sheet.fill(Color::WHITE);
    for (index, fixed) in morphs.enumerate() {
        for (column, t) in [0.0, 0.25, 0.5, 0.75, 1.0, 1.15].into_iter().enumerate() {
            let place = Transform::from_translate(
                (index % 4 * (6 * 68 + 30) + column * 68) as f32,
                (index / 4 * 76 + 6) as f32,
            );
            draw(&fixed.markup(t), &mut sheet, place, CELL);
        }
    }
    sheet
}
