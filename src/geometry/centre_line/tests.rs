use kurbo::{Affine, BezPath, Point, Shape as _};
use proptest::prelude::*;

use super::*;
use crate::geometry::FillRule;
use crate::geometry::contour::{Contour, to_segment};
use crate::geometry::region::Region;
use crate::testing::seeded;

/// The one solid that kurbo makes of these lines.
fn outlined(data: &str, pen: &Stroke) -> Solid {
    let region = Region::Stroke(BezPath::from_svg(data).unwrap(), pen.clone(), Affine::IDENTITY);
    let [solid] = region.resolve(Affine::IDENTITY).unwrap().try_into().unwrap();
    solid
}

fn pens(width: f64) -> [Stroke; 2] {
    [Stroke::new(width), Stroke::new(width).with_caps(Cap::Butt).with_join(Join::Miter)]
}

fn apart(a: &Contour, b: &Contour) -> f64 {
    let farthest = |own: &Contour, other: &Contour| {
        let line = other.samples(400);
        let distance = |point: Point| line.array_windows().map(|it| to_segment(point, *it).0).fold(f64::MAX, f64::min);
        own.samples(60).into_iter().map(distance).fold(0.0, f64::max).sqrt()
    };
    farthest(a, b).max(farthest(b, a))
}

#[track_caller]
fn assert_recovered(data: &str, pen: &Stroke) {
    let (drawn, found) =
        (Contour::all_in(&BezPath::from_svg(data).unwrap(), false), lines_of(&outlined(data, pen), 20.0));
    let shown: Vec<String> = found.iter().map(|line| line.contour.path().to_svg()).collect();
    assert_eq!(found.len(), drawn.len(), "{data} {pen:?}: {shown:?}");
    for own in &drawn {
        let line = found.iter().find(|line| apart(&line.contour, own) < 0.1 * pen.width);
        let line = line.unwrap_or_else(|| panic!("{data} {pen:?}: {shown:?}"));
        assert!((line.pen.width / pen.width - 1.0).abs() < 0.02 && line.contour.is_closed == own.is_closed, "{data}");
        assert!(own.is_closed || line.pen.start_cap == pen.start_cap, "{data} {pen:?}");
    }
}

#[test]
fn the_lines_that_were_outlined_are_found_again_with_their_pens() {
    for data in [
        "M4 12H20",
        "M5 5L19 19M19 5L5 19",
        "M4 12H20M12 4V20",
        "M4 12L10 18L20 6",
        "M4 4H20M12 4V20",
        "M3 12H20M13 5L20 12L13 19",
        "M6 4L19 12L6 20Z",
        "M4 4H20V20H4Z",
        "M4 16A9 9 0 0 1 20 16",
        "M4 10A6 6 0 0 1 16 10A6 6 0 0 1 4 10ZM14.243 14.243L21 21",
        "M3 12A9 9 0 0 1 21 12A9 9 0 0 1 3 12ZM2 2L22 22",
    ] {
        for pen in [pens(1.0), pens(2.0)].concat() {
            assert_recovered(data, &pen);
        }
    }
}

#[test]
fn solids_of_no_even_width_have_no_lines() {
    for data in ["M6 4L19 12L6 20Z", "M4 4H20V20H4Z", "M11 11h2v2h-2Z", "M11 12a1 1 0 0 1 2 0a1 1 0 0 1 -2 0Z"] {
        let solids = Region::Fill(BezPath::from_svg(data).unwrap(), FillRule::NonZero).resolve(Affine::IDENTITY);
        assert!(lines_of(&solids.unwrap()[0], 20.0).is_empty(), "{data}");
    }
}

#[test]
fn a_disc_on_a_bar_comes_apart_into_the_two() {
    let disc = kurbo::Circle::new((9.0, 12.0), 3.5);
    let bar = Region::Stroke(BezPath::from_svg("M2 12H22").unwrap(), Stroke::new(2.0), Affine::IDENTITY);
    let merged = Region::Union(vec![bar, Region::Fill(disc.to_path(1e-3), FillRule::NonZero)]);
    let solid = &merged.resolve(Affine::IDENTITY).unwrap()[0];
    let lines = lines_of(solid, 20.0);
    assert!(lines.len() == 1 && (lines[0].contour.length - 20.0).abs() < 0.1, "{lines:?}");
    let thick = thick_parts(solid, &cut_out(solid, &lines).rest, 2.0);
    assert!(thick.len() == 1 && (thick[0].area() / disc.area() - 1.0).abs() < 0.05, "{thick:?}");
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_two_lines_that_cross_are_found(
        turn in 0.0..3.1_f64, between in 0.9..2.2_f64, width in 1.0..2.2_f64, cap in 0..2_usize,
    ) {
        let line = |angle: f64| format!("M{} {}l{} {}", -9.0 * angle.cos(), -9.0 * angle.sin(), 18.0 * angle.cos(), 18.0 * angle.sin());
        assert_recovered(&(line(turn) + &line(turn + between)), &pens(width)[cap]);
    }
}
