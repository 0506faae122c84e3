//! A grid of instances, and the ripples that cross it. Nothing here takes longer for more instances.

use std::sync::Arc;

use glam::{DVec2, UVec2, Vec2};

use crate::document::Setup;
use crate::gpu::mesh::{MAX_RIPPLES, Ripple, Uniforms};
use crate::motion::{Flight, Input, MAX_FLIGHT_SECS, Start, State, Take};
use crate::runtime::Player;
use crate::stage::bounded;

/// One move from 0 to 1, as the shader looks it up.
pub struct Response {
    /// Progress, and speed in distances a radian.
    pub samples: Arc<[[f32; 2]]>,
    samples_per_sec: f64,
    is_stepped: bool,
    rest_secs: f64,
    rest_value: f64,
}

impl Response {
    /// Between samples this far apart, in radians, a straight line is within 0.0001 of a swing.
    const STEP: f64 = 0.025;

    fn new(flight: &Flight, distance: f64, omega: f64) -> Self {
        let rest_secs = flight.rest_secs.unwrap_or(MAX_FLIGHT_SECS).clamp(1e-6, MAX_FLIGHT_SECS);
        let sample = |state: State| {
            [
                bounded(state.value / distance).clamp(-20.0, 20.0) as f32,
                bounded(state.velocity / distance / omega) as f32,
            ]
        };
        let (samples, samples_per_sec) = if let Some((fps, states)) = flight.frames() {
            (states.iter().copied().map(sample).collect(), fps)
        } else {
            let steps = (rest_secs * omega / Self::STEP).clamp(1023.0, 65_535.0).ceil();
            // The last is taken just before the snap to rest, which the shader makes itself.
            let secs = |step: u32| rest_secs * (f64::from(step) / steps).min(1.0 - 1e-9);
            ((0..=steps as u32).map(|step| sample(flight.at(secs(step)))).collect(), steps / rest_secs)
        };
        Self {
            samples,
            samples_per_sec,
            is_stepped: flight.frames().is_some(),
            rest_secs,
            rest_value: bounded(flight.end / distance),
        }
    }
}

/// A click: when its ripple starts, and where, in widths of the grid from its middle.
#[derive(Clone, Copy)]
struct Click {
    secs: f64,
    origin: DVec2,
}

pub struct Field {
    pub count: u32,
    /// Columns and rows.
    pub grid: UVec2,
    pub response: Response,
    flight: Flight,
    /// Whether the field rests in the second pose before the first click.
    starts_raised: bool,
    clicks: Vec<Click>,
    stagger_secs: f64,
}

impl Field {
    pub fn new(setup: Setup<'_>, take: &Take, player: &Player) -> Self {
        let (settings, delay_secs) = (&setup.stages.mesh, setup.motion.timing.delay_ms / 1000.0);
        let columns = f64::from(settings.count).sqrt().ceil() as u32;
        // The ripples that were moving when the take began, in the order that `pose` writes them.
        let under_way = take.start.get(1..).unwrap_or_default().as_chunks().0.iter();
        let under_way = under_way.map(|[age, x, y]| Click { secs: -age.value, origin: DVec2::new(x.value, y.value) });
        let clicked = take.inputs.iter().filter_map(|input| match input {
            Input::Toggle(_) => Some(Click { secs: input.start_secs() + delay_secs, origin: DVec2::ZERO }),
            Input::Tap([_, x, y]) => Some(Click { secs: input.start_secs() + delay_secs, origin: DVec2::new(*x, *y) }),
            _ => None,
        });
        let flight = player.fly(setup.travel());
        Self {
            count: settings.count,
            grid: UVec2::new(columns, settings.count.div_ceil(columns)),
            response: Response::new(&flight, setup.distance, setup.motion.spring.omega()),
            flight,
            starts_raised: take.start_of(0).target >= 0.5,
            clicks: under_way
                .chain(clicked)
                .map(|click| Click { origin: click.origin.clamp(DVec2::splat(-0.5), DVec2::splat(0.5)), ..click })
                .collect(),
            stagger_secs: settings.stagger_ms / 1000.0,
        }
    }

    fn crossing_secs(&self, click: Click) -> f64 {
        (click.origin.abs() + 0.5).length() * self.stagger_secs
    }

    /// How long after the last click the farthest instance starts.
    pub fn longest_delay_secs(&self) -> f64 {
        self.clicks.iter().map(|click| self.crossing_secs(*click)).fold(0.0, f64::max)
    }

    /// Whether the field was raised before the ripples that are still moving at `secs`, and those ripples' clicks.
    fn moving(&self, secs: f64) -> (bool, &[Click]) {
        let begun = &self.clicks[..self.clicks.partition_point(|click| click.secs <= secs)];
        let is_over = |click: &&Click| click.secs + self.crossing_secs(**click) + self.response.rest_secs <= secs;
        let over = begun.iter().take_while(is_over).count().max(begun.len().saturating_sub(MAX_RIPPLES));
        (self.starts_raised != (over % 2 == 1), &begun[over..])
    }

    /// Whether the field is raised, and then each moving ripple's age and origin, so that a new take carries them on.
    pub fn pose(&self, secs: f64) -> Vec<Start> {
        let (is_raised, clicks) = self.moving(secs);
        let ripples = clicks.iter().flat_map(|click| [secs - click.secs, click.origin.x, click.origin.y]);
        [f64::from(is_raised)].into_iter().chain(ripples).map(Start::still).collect()
    }

    /// The progress at the place of the last click, as the shader works it out.
    pub fn progress_at_click(&self, secs: f64) -> f64 {
        let here = self.clicks.last().map_or(DVec2::ZERO, |click| click.origin);
        let (is_raised, clicks) = self.moving(secs);
        let (mut age, mut direction) = (f64::INFINITY, if is_raised { 1.0 } else { -1.0 });
        let moved = clicks.iter().map(|click| {
            age = age.min(secs - click.secs - here.distance(click.origin) * self.stagger_secs);
            direction = -direction;
            direction * bounded(self.flight.at(age.max(0.0)).value / self.flight.launch.to)
        });
        f64::from(is_raised) * self.response.rest_value + moved.sum::<f64>()
    }

    pub fn set_ripples(&self, uniforms: &mut Uniforms, secs: f64) {
        let (is_raised, clicks) = self.moving(secs);
        uniforms.state = Vec2::new(f32::from(is_raised) * self.response.rest_value as f32, 0.0);
        uniforms.ripple_count = clicks.len() as u32;
        for (index, (ripple, click)) in uniforms.ripples.iter_mut().zip(clicks).enumerate() {
            let direction = if is_raised == (index % 2 == 0) { -1.0 } else { 1.0 };
            *ripple = Ripple {
                origin: click.origin.as_vec2() * self.grid.x as f32,
                age_secs: (secs - click.secs) as f32,
                direction,
            };
        }
    }

    pub fn set_grid_and_response(&self, uniforms: &mut Uniforms) {
        let response = &self.response;
        (uniforms.columns, uniforms.rows) = self.grid.into();
        uniforms.secs_per_cell = self.stagger_secs as f32 / self.grid.x as f32;
        uniforms.is_stepped = response.is_stepped.into();
        uniforms.last_sample = response.samples.len() as u32 - 1;
        uniforms.samples_per_sec = response.samples_per_sec as f32;
        uniforms.rest_secs = response.rest_secs as f32;
        uniforms.rest_value = response.rest_value as f32;
    }
}
