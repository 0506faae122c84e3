//! Following the thing that moves in a recording.
//!
//! The frames before and after the move give guesses at what the thing is and what lies behind it. The guess that best
//! explains a few frames in between is kept, and is then placed on every frame.

mod changes;
mod cutout;
mod kernel;
mod outline;
mod placing;
mod scrim;
mod stretch;
#[cfg(test)]
pub mod tests;

use glam::Vec2;

use self::changes::Ends;
use self::cutout::{Cutout, Pose};
use self::outline::Area;
use self::placing::{Freedom, Probe, Sighting};
use self::stretch::Stretch;
use crate::motion::{Reference, Series};
use crate::progress::Progress;
use crate::read::clip::{Clip, Picture};
use crate::text::number::round_to;

const PROBES: usize = 6;
/// In the order of a pose's numbers.
const NAMES: [&str; 4] = [Series::X, Series::Y, Series::SCALE, Series::OPACITY];
const NOT_ONE_THING: &str =
    "has a change that cannot be followed as one thing that slides, scales or fades. Try a box around one part";

/// What the user has settled. The rest is proposed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Brief {
    /// Left, top, width and height in the recording's pixels.
    pub region: Option<[f64; 4]>,
    pub start_secs: Option<f64>,
    pub end_secs: Option<f64>,
}

impl Brief {
    fn area(&self, clip: &Clip) -> Result<Option<Area>, String> {
        let Some([x, y, width, height]) = self.region else { return Ok(None) };
        let [right, bottom] = clip.size.map(|side| side as f64);
        if x >= right || y >= bottom || x + width <= 0.0 || y + height <= 0.0 {
            return Err(format!("is {right} × {bottom} pixels, so the region lies outside it"));
        }
        let corner = |x: f64, y: f64| Vec2::new(x as f32, y as f32) / clip.step as f32;
        Ok(Some(Area { min: corner(x, y), max: corner(x + width, y + height) }))
    }

    fn nothing_moves(&self) -> String {
        let place = if self.region.is_some() { " in that region" } else { "" };
        let time = if self.start_secs.or(self.end_secs).is_some() { " at that time" } else { "" };
        format!("has nothing that moves{place}{time}")
    }
}

/// An error reads on from the clip's name.
pub fn measure(clip: &Clip, brief: &Brief, progress: &Progress) -> Result<Reference, String> {
    let area = brief.area(clip)?;
    let stretch = stretch::find(clip, brief, area, progress)?.ok_or_else(|| brief.nothing_moves())?;
    let softenings = if clip.picture(stretch.last)?.is_dithered() { 6 } else { 1 };
    let take = Take { clip, stretch, softenings, area, progress };
    let ends = Ends::new(take.picture(take.stretch.first)?, take.picture(take.stretch.last)?);
    let (mut found, bared) = take.track(&ends)?.ok_or_else(|| brief.nothing_moves())?;
    if let Some(ends) = bared {
        // Over a busy background, what was painted in is too far from the truth to find the thing against.
        let is_better = |other: &Reference| found.as_ref().is_none_or(|it| other.lost_frames <= it.lost_frames);
        found = take.track(&ends)?.and_then(|(other, _)| other).filter(is_better).or(found);
    }
    found.map(Reference::without_strays).ok_or_else(|| NOT_ONE_THING.to_owned())
}

/// The part of a clip that is tracked.
struct Take<'a> {
    clip: &'a Clip,
    stretch: Stretch,
    softenings: usize,
    area: Option<Area>,
    progress: &'a Progress,
}

/// What was measured, if it was one thing, and ends to try again with if it was in both.
type Tracked = (Option<Reference>, Option<Ends>);

impl Take<'_> {
    fn picture(&self, index: usize) -> Result<Picture, String> {
        Ok((0..self.softenings).fold(self.clip.picture(index)?, |picture, _| picture.softened()))
    }

    /// `None` if nothing differs between the ends.
    fn track(&self, ends: &Ends) -> Result<Option<Tracked>, String> {
        let probes = self.stretch.probes(PROBES).into_iter().map(|index| Ok(Probe::new(self.picture(index)?, ends)));
        let probes: Vec<Probe> = probes.collect::<Result<_, String>>()?;
        let Some((cutout, mut freedom)) = choose(ends, self.area, &probes, self.progress)? else { return Ok(None) };
        loop {
            let sightings = self.follow(ends, &cutout, freedom)?;
            let reference = report(self.clip, &cutout, freedom, &sightings);
            // A property that does not move with the main one was only soaking up noise, and pulling the others.
            let is_noise = |name: &str| {
                let Some([main, rest @ ..]) = reference.as_ref().map(|it| &it.series[..]) else { return false };
                rest.iter().any(|series| series.name == name && series.line_against(main).correlation.abs() < 0.5)
            };
            let Some(way) = NAMES.into_iter().position(is_noise) else {
                let bared = freedom.has(Pose::SCALE).then(|| kernel::bared(ends, &cutout, &sightings)).flatten();
                return Ok(Some((reference.filter(is_mostly_seen), bared)));
            };
            freedom = freedom.without(way);
        }
    }

    /// Each frame's time, and where the thing is on it.
    fn follow(&self, ends: &Ends, cutout: &Cutout, freedom: Freedom) -> Result<Vec<(f64, Sighting)>, String> {
        let Self { clip, stretch, progress, .. } = self;
        // Outwards from the frame that it was cut from, where its place is certain.
        let mut order: Vec<usize> = (stretch.first..=stretch.last).collect();
        if cutout.is_from_last {
            order.reverse();
        }
        let (mut sightings, mut recent, mut latest) = (Vec::new(), [Pose::REST; 2], None::<(Probe, Sighting)>);
        for (done, index) in order.iter().enumerate() {
            progress.reach(0.6 + 0.4 * done as f32 / order.len() as f32)?;
            let frame = self.picture(*index)?;
            let (probe, sighting) = latest.take().filter(|(probe, _)| probe.is_of(&frame)).unwrap_or_else(|| {
                let probe = Probe::new(frame, ends);
                let sighting = probe.sight(cutout, freedom, recent);
                (probe, sighting)
            });
            if let Sighting::Seen(pose) = sighting {
                recent = [recent[1], pose];
            }
            sightings.push((clip.secs_of(*index), sighting));
            latest = Some((probe, sighting));
        }
        sightings.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(sightings)
    }
}

fn is_mostly_seen(reference: &Reference) -> bool {
    let (span, points) = (reference.series[0].span(), &reference.series[0].points);
    let is_on_the_way = |point: &&[f64; 2]| {
        (point[1] - points[0][1]).abs().min((point[1] - points[points.len() - 1][1]).abs()) > 0.01 * span
    };
    reference.lost_frames as usize <= points.iter().filter(is_on_the_way).count()
}

/// The guess that explains the probes best, with no more freedom than it needs.
fn choose<'a>(
    ends: &'a Ends,
    area: Option<Area>,
    probes: &[Probe],
    progress: &Progress,
) -> Result<Option<(Cutout<'a>, Freedom)>, String> {
    let cost = |cutout: &Cutout, freedom| {
        probes.iter().map(|probe| probe.cost(cutout, freedom)).sum::<f32>() / probes.len() as f32
    };
    let mut best: Option<(f32, Cutout)> = None;
    for (tried, cutout) in Cutout::guesses(ends, area).enumerate() {
        progress.reach(0.3 + 0.02 * tried.min(12) as f32)?;
        let score = cost(&cutout, Freedom::ALL) + cutout.doubt;
        if best.as_ref().is_none_or(|(least, _)| score < *least) {
            best = Some((score, cutout));
        }
    }
    Ok(best.map(|(_, cutout)| {
        let close = |freedom| {
            probes.iter().map(|probe| probe.close_costs(&cutout, freedom)).sum::<Vec2>() / probes.len() as f32
        };
        let mut chosen = (Freedom::ALL, close(Freedom::ALL));
        for way in [Pose::SCALE, Pose::OPACITY, Pose::X, Pose::Y] {
            let fewer = chosen.0.without(way);
            let cost = close(fewer);
            if cost.cmple(1.2 * chosen.1 + Vec2::new(0.005, 0.03)).all() {
                chosen = (fewer, cost.min(chosen.1));
            }
        }
        (cutout, chosen.0)
    }))
}

fn report(clip: &Clip, cutout: &Cutout, freedom: Freedom, sightings: &[(f64, Sighting)]) -> Option<Reference> {
    /// Something fainter than this has no edges to measure.
    const LEAST_OPACITY: f32 = 0.15;
    /// A move of fewer pixels says less than the fade that goes with it.
    const FADE_AS_PIXELS: f64 = 6.0;
    let (step, bounds) = (clip.step as f64, cutout.bounds);
    let (centre, size) = ((bounds.centre() + 0.5).as_dvec2() * step, bounds.size().as_dvec2() * step);
    let ways = [
        (Pose::X, Series::X, centre.x, step, 1.0),
        (Pose::Y, Series::Y, centre.y, step, 1.0),
        (Pose::SCALE, Series::SCALE, 0.0, 1.0, 0.65 * size.max_element()),
        (Pose::OPACITY, Series::OPACITY, 0.0, 1.0, FADE_AS_PIXELS * step),
    ];
    let measured = ways.into_iter().filter(|way| freedom.has(way.0)).map(|(way, name, origin, unit, pixels)| {
        let value = |sighting: &Sighting| match sighting {
            Sighting::Seen(pose) if way == Pose::OPACITY || pose.opacity() >= LEAST_OPACITY => Some(pose.0[way]),
            Sighting::Hidden if way == Pose::OPACITY => Some(0.0),
            _ => None,
        };
        let point = |(secs, sighting): &(f64, Sighting)| {
            Some([round_to(secs * 1000.0, 3), round_to(origin + unit * f64::from(value(sighting)?), 4)])
        };
        let points: Vec<[f64; 2]> = sightings.iter().filter_map(point).collect();
        let series =
            Series { name: name.to_owned(), starts_hidden: value(&sightings[0].1).is_none(), points }.without_repeats();
        (series.span() * pixels, series)
    });
    let mut measured: Vec<_> =
        measured.filter(|(pixels, series)| *pixels >= 0.75 * step && series.points.len() >= 3).collect();
    measured.sort_by(|a, b| b.0.total_cmp(&a.0));

    let is_seen = |(_, sighting): &(f64, Sighting)| sighting.pose().is_some();
    let in_view = sightings.iter().position(is_seen)?..sightings.iter().rposition(is_seen)?;
    // An overshoot can take it off the screen and back.
    let is_leaving = |index: usize| {
        let latest = sightings[..index].iter().rev().find_map(|(_, sighting)| sighting.pose());
        latest.is_some_and(|pose| cutout.is_half_gone(pose))
    };
    let is_lost = |(index, (_, sighting)): &(usize, &(f64, Sighting))| match sighting {
        // As it comes into view or leaves, there is too little of it to know.
        Sighting::Lost => in_view.contains(index) || index + 2 < in_view.start || *index > in_view.end + 2,
        Sighting::Hidden => in_view.contains(index) && !freedom.has(Pose::OPACITY) && !is_leaving(*index),
        Sighting::Seen(_) => false,
    };
    (!measured.is_empty()).then(|| Reference {
        series: measured.into_iter().map(|(_, series)| series).collect(),
        stretch_ms: [sightings[0].0, sightings[sightings.len() - 1].0].map(|secs| round_to(secs * 1000.0, 3)),
        bounds: Some([centre.x - size.x / 2.0, centre.y - size.y / 2.0, size.x, size.y]),
        lost_frames: sightings.iter().enumerate().filter(is_lost).count() as u32,
    })
}
