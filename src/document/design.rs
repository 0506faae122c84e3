//! The design stage's settings, and the springs that they call for.

use std::cell::OnceCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::set::SpringSet;
use crate::fault::Fault;
use crate::motion::{Launch, Take};
use crate::read::frame::{Frame, FrameError};
use crate::runtime::{Motion, Runtime};
use crate::sim::design::samples::Sample;
use crate::sim::design::{Design, Entrance, Mend, Play, Rig, Rule, Tempo};
use crate::sim::pattern::parts::Motor;
use crate::warning::Warning;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct DesignSettings {
    /// Two to eight SVG files or screenshots, in order.
    #[schemars(length(max = Design::MAX_FRAMES))]
    pub frames: Vec<PathBuf>,
    /// What is shown while there are no frames.
    pub sample: Sample,
    pub rules: Vec<Rule>,
    /// Pairs that were mended by hand.
    pub pairs: Vec<Mend>,
    /// Played instead of the scripted take.
    pub take: Option<Take>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", error.about(path.display()))]
pub struct DesignError {
    pub path: PathBuf,
    pub error: FrameError,
}

/// Each on a thread of its own.
pub fn open_frames(paths: &[PathBuf]) -> Vec<Result<Arc<Frame>, DesignError>> {
    let open =
        |path: &PathBuf| Frame::open(path).map(Arc::new).map_err(|error| DesignError { path: path.clone(), error });
    std::thread::scope(|scope| {
        let threads: Vec<_> = paths.iter().map(|path| scope.spawn(move || open(path))).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

impl DesignSettings {
    pub fn frame_names(&self) -> Vec<String> {
        if self.frames.is_empty() {
            return self.sample.frames().iter().map(|(name, _)| (*name).to_owned()).collect();
        }
        self.frames.iter().map(|path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned()).collect()
    }

    /// A take counts frames and layers by their places, and a mend its frames, so those of changed frames are dropped.
    pub fn set_frames(&mut self, frames: Vec<PathBuf>) {
        if frames == self.frames {
            return;
        }
        if self.frames.is_empty() || frames.is_empty() {
            self.rules.retain(|rule| rule.layer.is_none());
        }
        let is_kept = |frame: usize| frames.get(frame).is_some_and(|path| self.frames.get(frame) == Some(path));
        self.pairs.retain(|mend| is_kept(mend.frame) && is_kept(mend.frame + 1));
        (self.frames, self.take) = (frames, None);
    }

    /// Screenshots cross-fade as one layer, unless they are to slide or scale as two.
    pub fn pairs_screenshots(&self) -> bool {
        self.rules.iter().all(|rule| rule.unpaired.is_none_or(|entrance| entrance == Entrance::Fade))
    }

    /// Of its own frames, which have been read, or else of its sample.
    pub fn design_of(&self, mut frames: Vec<Arc<Frame>>) -> Design {
        if frames.is_empty() {
            let sample = |(_, svg): &(&str, &str)| Arc::new(Frame::of_svg(svg).expect("the samples are valid"));
            frames = self.sample.frames().iter().map(sample).collect();
        }
        let fitted =
            |own: &Arc<Frame>| frames.iter().find_map(|it| own.at_scale_of(it)).map_or(Arc::clone(own), Arc::new);
        Design::new(frames.iter().map(fitted).collect(), &self.pairs, self.pairs_screenshots())
    }

    /// Reads its files.
    pub fn rig(&self) -> Result<Rig, DesignError> {
        let frames = open_frames(&self.frames).into_iter().collect::<Result<_, _>>()?;
        Ok(Rig::new(Arc::new(self.design_of(frames)), &self.rules))
    }

    /// What was left out of each frame, and the rules and mends that do nothing.
    pub fn warnings(&self, rig: &Rig) -> Vec<Warning> {
        let (mut all, names): (Vec<(&Warning, Vec<&str>)>, _) = (Vec::new(), self.frame_names());
        for (frame, name) in rig.design.frames.iter().zip(&names) {
            for warning in &frame.warnings {
                match all.iter_mut().find(|(known, _)| *known == warning) {
                    Some((_, frames)) => frames.push(name),
                    None => all.push((warning, vec![name])),
                }
            }
        }
        let of_frames = all.into_iter().map(|(warning, frames)| warning.clone().about(&frames.join(", ")));
        of_frames.chain(rig.design.warnings.iter().chain(&rig.warnings).cloned()).collect()
    }

    /// Changes the rule with the scope of `scope`, which is added if need be and removed once it sets nothing.
    pub fn edit_rule(&mut self, scope: &Rule, change: impl FnOnce(&mut Rule)) {
        let index = self.rules.iter().rposition(|rule| rule.has_scope_of(scope)).unwrap_or_else(|| {
            let Rule { layer, property, direction, .. } = scope.clone();
            self.rules.push(Rule { layer, property, direction, ..Rule::default() });
            self.rules.len() - 1
        });
        change(&mut self.rules[index]);
        if self.rules[index].sets_nothing() {
            self.rules.remove(index);
        }
    }

    pub(super) fn forget_springs_outside(&mut self, set: &SpringSet) {
        self.rules.retain_mut(|rule| {
            let lost = rule.spring.take_if(|name| set.is_lone() || set.named(name).is_none());
            lost.is_none() || !rule.sets_nothing()
        });
    }

    pub fn names_springs(&self) -> bool {
        self.rules.iter().any(|rule| rule.spring.is_some())
    }
}

/// The springs that a design plays, and how they are played.
#[derive(Clone, PartialEq)]
pub struct Score {
    /// The first is for what no rule gives a spring.
    pub(super) motions: Vec<Motion>,
    pub runtime: &'static Runtime,
    pub distance: f64,
    pub fps: u32,
}

impl Score {
    /// Among [`Self::motions`].
    pub fn index(&self, tempo: &Tempo) -> usize {
        self.motions.iter().position(|motion| tempo.spring.as_ref() == Some(&motion.name)).unwrap_or(0)
    }

    pub fn motion(&self, tempo: &Tempo) -> &Motion {
        &self.motions[self.index(tempo)]
    }

    /// Each that a layer can be given by the rules.
    pub fn motions(&self) -> &[Motion] {
        &self.motions
    }

    pub fn travel(&self) -> Launch {
        Launch::new(0.0, self.distance)
    }

    /// With the spring's own delay.
    pub fn wait_ms(&self, tempo: &Tempo) -> f64 {
        tempo.wait_ms() + self.motion(tempo).timing.delay_ms
    }

    pub fn play(&self, rig: &Rig, take: &Take) -> Play {
        let motors = vec![OnceCell::new(); self.motions.len()];
        Play::new(rig, take, |tempo| {
            let make = || Rc::new(Motor::new(self.runtime, self.motion(tempo), self.distance, self.fps.into()));
            Rc::clone(motors[self.index(tempo)].get_or_init(make))
        })
    }
}
