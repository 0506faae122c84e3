//! Seeded random use of the whole window. `MONKEY_STEPS` and `MONKEY_SEED` make it longer or different.

use egui::{MouseWheelUnit, Shape, TouchPhase, vec2};
use egui_kittest::kittest::NodeT;

use super::*;
use crate::app::dialogs::Dialog;
use crate::app::state::settings::{MIN_SIZE, Tab};
use crate::runtime::Runtime;
use crate::stage::{self, Stage};

const KEYS: [Key; 18] = [
    Key::D,
    Key::G,
    Key::Space,
    Key::Enter,
    Key::Escape,
    Key::Tab,
    Key::Tab,
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
    Key::End,
    Key::T,
    Key::T,
    Key::P,
    Key::M,
    Key::R,
    Key::CloseBracket,
];
const TYPED: [&str; 12] = ["0", "-1", "1", "0,5", "3", "1e9", "1e-9", "999", "NaN", "50%", "", "é\u{202e}🙂 </b>"];

struct Monkey {
    window: Window,
    stage: &'static Stage,
    random: fastrand::Rng,
}

/// What was typed may be shown as it is, or quoted in an error.
fn says_nan(text: &str) -> bool {
    let mut outside_quotes = text.split(['“', '”']).step_by(2);
    !TYPED.contains(&text) && outside_quotes.any(|part| part.contains("NaN"))
}

fn is_sound(shape: &Shape) -> bool {
    match shape {
        Shape::Vec(shapes) => shapes.iter().all(is_sound),
        Shape::Path(path) => !path.points.iter().any(|point| point.any_nan()),
        Shape::Mesh(mesh) => !mesh.vertices.iter().any(|vertex| vertex.pos.any_nan()),
        Shape::Text(text) => !text.pos.any_nan() && !says_nan(text.galley.text()),
        shape => !shape.visual_bounding_rect().any_nan(),
    }
}

impl Monkey {
    fn point_in(&mut self, rect: Rect) -> Pos2 {
        rect.lerp_inside(vec2(self.random.f32(), self.random.f32()))
    }

    /// On a control of the stage or the inspector, or anywhere on the stage.
    fn aim(&mut self, is_wanted: fn(Role) -> bool) -> Pos2 {
        let room = Rect::from_min_max(Pos2::new(200.0, 48.0), MIN_SIZE.into());
        let controls =
            self.window.query_all_by(|node| is_wanted(node.role())).filter(|node| !node.accesskit_node().is_disabled());
        let rects: Vec<Rect> = controls.map(|node| node.rect()).filter(|rect| room.contains(rect.center())).collect();
        let rect = self.random.choice(rects).filter(|_| self.random.u8(..5) > 0).unwrap_or(room.with_max_x(690.0));
        self.point_in(rect)
    }

    fn click(&mut self, point: Pos2) {
        self.window.press_at(point);
        self.window.button(point, false);
    }

    fn act(&mut self) {
        match self.random.u8(..20) {
            0..6 => {
                let point = self.aim(egui::accessibility::is_input);
                self.click(point);
            }
            6..10 => {
                let from = self.aim(|role| matches!(role, Role::Slider | Role::Figure));
                let to = self.point_in(Rect::from_center_size(from, vec2(700.0, 500.0)));
                self.window.press_at(from);
                for share in [0.4, 1.0] {
                    self.window.feed(Event::PointerMoved(from.lerp(to, share)));
                }
                self.window.button(to, false);
            }
            10..12 => {
                let point = self.aim(|role| role == Role::TextInput);
                self.click(point);
                self.window.step();
                self.window.feed(Event::Text(TYPED[self.random.usize(..TYPED.len())].to_owned()));
                self.window.key_press(Key::Enter);
            }
            12..15 => self.window.key_press(KEYS[self.random.usize(..KEYS.len())]),
            15 => self
                .window
                .key_press_modifiers(Modifiers::COMMAND, if self.random.u8(..4) > 0 { Key::Z } else { Key::Y }),
            16 => {
                let playback = &mut self.window.state_mut().workspace.playback;
                playback.scrub(self.random.f64() * playback.clock.length_secs());
            }
            17 => {
                let (point, delta) =
                    (self.aim(egui::accessibility::is_input), vec2(0.0, self.random.f32() * 600.0 - 400.0));
                self.window.feed(Event::PointerMoved(point));
                self.window.feed(Event::MouseWheel {
                    unit: MouseWheelUnit::Point,
                    delta,
                    phase: TouchPhase::Move,
                    source: egui::MouseWheelSource::Unknown,
                    modifiers: Modifiers::NONE,
                });
            }
            18 => {
                let runtime = self.random.choice(Runtime::all().collect::<Vec<_>>()).unwrap();
                self.window.state_mut().workspace.commands.push(Command::PlayAs(runtime));
            }
            _ => self.window.state_mut().workspace.settings.tab = Some(Tab::Stage),
        }
        let app = self.window.state_mut();
        // It must not write outside its folder.
        app.dialogs.open.take_if(|dialog| matches!(dialog, Dialog::Path(_)));
        if app.workspace.playback.stage() != self.stage {
            app.workspace.commands.push(Command::ShowStage(self.stage));
        }
        self.window.step();
    }

    fn check(&self, step: u64) {
        let (playback, name) = (&self.window.state().workspace.playback, self.stage.name);
        let pose = playback.scene().pose(playback.shown_secs());
        let context = || format!("on {name} at step {step} with {}", self.window.preset().to_json());
        assert!(pose.iter().all(|it| (it.value + it.velocity + it.target).is_finite()), "{pose:?} {}", context());
        assert!(playback.clock.secs().is_finite() && playback.clock.length_secs() > 0.0, "{}", context());
        let unsound = self.window.output().shapes.iter().find(|clipped| !is_sound(&clipped.shape));
        assert!(unsound.is_none(), "{unsound:?} {}", context());
        if step.is_multiple_of(10) {
            let reread = Preset::from_json(&self.window.preset().to_json()).map(|(preset, _)| preset.to_json());
            assert_eq!(reread, Ok(self.window.preset().to_json()), "{}", context());
        }
    }
}

#[test]
fn random_use_of_every_stage_gives_no_panic_no_nan_and_a_preset_that_opens_again() {
    let setting = |name, default: u64| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    for (stage, seed) in stage::all().zip(100 * setting("MONKEY_SEED", 1)..) {
        let window = Window::with(builder().with_size(MIN_SIZE).allow_missing_glyphs(), tempfile::tempdir().unwrap());
        let mut monkey = Monkey { window, stage, random: fastrand::Rng::with_seed(seed) };
        for step in 0..setting("MONKEY_STEPS", 200) {
            monkey.act();
            monkey.check(step);
        }
    }
}
