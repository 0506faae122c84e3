//! Boxes and convex shapes, in a picture's pixels.

use glam::Vec2;

use crate::read::clip::Picture;

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub min: Vec2,
    pub max: Vec2,
}

impl Area {
    pub fn of(picture: &Picture) -> Self {
        Self { min: Vec2::ZERO, max: Vec2::new(picture.width as f32, picture.height as f32) - 1.0 }
    }

    pub fn around(points: impl IntoIterator<Item = Vec2>) -> Self {
        let nothing = Self { min: Vec2::MAX, max: Vec2::MIN };
        points.into_iter().fold(nothing, |area, point| Self { min: area.min.min(point), max: area.max.max(point) })
    }

    pub fn contains(&self, point: Vec2) -> bool {
        point.cmpge(self.min).all() && point.cmple(self.max).all()
    }

    pub fn centre(&self) -> Vec2 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> Vec2 {
        self.max - self.min
    }
}

/// A convex shape, as where it starts and ends on each row.
#[derive(Clone)]
pub struct Hull(Vec<[f32; 2]>);

const EMPTY: [f32; 2] = [f32::MAX, f32::MIN];

impl Hull {
    pub fn around(points: impl Iterator<Item = Vec2>, height: usize) -> Self {
        let mut rows = vec![EMPTY; height];
        for point in points {
            let [left, right] = &mut rows[point.y as usize];
            (*left, *right) = (left.min(point.x), right.max(point.x));
        }
        for (side, outwards) in [(0, -1.0), (1, 1.0)] {
            let mut corners: Vec<Vec2> = Vec::new();
            for (y, row) in rows.iter().enumerate().filter(|(_, row)| row[side].abs() < f32::MAX) {
                let point = Vec2::new(row[side], y as f32);
                while matches!(corners[..], [.., a, b] if outwards * (b - a).perp_dot(point - a) <= 0.0) {
                    corners.pop();
                }
                corners.push(point);
            }
            for [a, b] in corners.array_windows() {
                for (y, row) in rows.iter_mut().enumerate().take(b.y as usize).skip(a.y as usize) {
                    row[side] = a.x + (b.x - a.x) * (y as f32 - a.y) / (b.y - a.y);
                }
            }
        }
        Self(rows)
    }

    pub fn row(&self, y: f32) -> [f32; 2] {
        self.0.get((y + 0.5) as usize).filter(|_| y > -0.5).copied().unwrap_or(EMPTY)
    }

    pub fn contains(&self, point: Vec2) -> bool {
        let [left, right] = self.row(point.y);
        point.x > left - 0.5 && point.x < right + 0.5
    }

    /// What it has in common with itself moved by `shift`.
    pub fn overlap(&self, shift: Vec2) -> Self {
        let common = |(y, [left, right]): (usize, &[f32; 2])| {
            let moved = self.row(y as f32 - shift.y);
            [left.max(moved[0] + shift.x), right.min(moved[1] + shift.x)]
        };
        Self(self.0.iter().enumerate().map(common).collect())
    }

    pub fn bounds(&self) -> Area {
        let rows = self.0.iter().enumerate().filter(|(_, [left, right])| left <= right);
        Area::around(rows.flat_map(|(y, ends)| ends.map(|x| Vec2::new(x, y as f32))))
    }
}
