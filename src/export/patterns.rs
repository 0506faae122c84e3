//! The interface patterns as components. Each is a file in `snippets/`, with the preset's values written in at the top.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::template::{fill, snippet};
use super::{Export, Unexportable, library_code, unit_react_spring_config};
use crate::motion::{CssColour, Driver, Range, Spring, Timing};
use crate::pattern::parts::{Pace, Side};
use crate::pattern::{cards, layout, list, presence, sequence};
use crate::preset::Preset;
use crate::runtime::Snippet;
use crate::text::json;
use crate::warning::{Code, Warning};

type Written = Result<Export, Unexportable>;

struct Component<'a> {
    preset: &'a Preset,
    template: &'static str,
    imports: Vec<&'static str>,
    /// Lines that go above the settings.
    constants: Vec<String>,
    warnings: Vec<Warning>,
}

impl<'a> Component<'a> {
    fn new(preset: &'a Preset, template: &'static str) -> Result<Self, Unexportable> {
        if preset.timing.driver == Driver::Decay {
            return Err(Unexportable(
                "A library's decay has no target to arrive at. Use the spring or an easing.".to_owned(),
            ));
        }
        Ok(Self { preset, template, imports: Vec::new(), constants: Vec::new(), warnings: Vec::new() })
    }

    fn playing(&self, (spring, timing): (Spring, Timing)) -> Preset {
        let mut preset = Preset::default();
        (preset.spring, preset.timing, preset.distance) = (spring, timing, self.preset.distance);
        preset
    }

    fn tuned(&self) -> (Spring, Timing) {
        (self.preset.spring, self.preset.timing)
    }

    fn warn(&mut self, warnings: Vec<Warning>) {
        let new: Vec<Warning> = warnings.into_iter().filter(|warning| !self.warnings.contains(warning)).collect();
        self.warnings.extend(new);
    }

    /// An easing is written with a name that `library` exports.
    fn import_easing(&mut self, library: &str, timing: &Timing) {
        let line = match library {
            "reanimated" => r#"import { Easing, withTiming } from "react-native-reanimated";"#,
            _ => r#"import { easings } from "@react-spring/web";"#,
        };
        if timing.driver == Driver::Easing && !self.imports.contains(&line) {
            self.imports.push(line);
        }
    }

    /// The code that plays `motion` in a library, for a value in px.
    fn code(&mut self, library: &str, motion: (Spring, Timing)) -> Result<Snippet, Unexportable> {
        let (snippet, warnings) = library_code(library, &self.playing(motion), self.preset.travel())?;
        self.import_easing(library, &motion.1);
        self.warn(warnings);
        Ok(snippet)
    }

    /// A react-spring config for a value from 0 to 1.
    fn unit_config(&mut self, motion: (Spring, Timing)) -> Result<String, Unexportable> {
        let (config, warnings) = unit_react_spring_config(&self.playing(motion), self.preset.travel())?;
        self.import_easing("react-spring", &motion.1);
        self.warn(warnings);
        Ok(config)
    }

    fn constant(mut self, name: &str, code: &str) -> Self {
        self.constants.push(format!("const {name} = {code};"));
        self
    }

    fn in_px(mut self) -> Result<Self, Unexportable> {
        let config = self.code("react-spring", self.tuned())?.value;
        Ok(self.constant("config", &config))
    }

    fn in_shares(mut self) -> Result<Self, Unexportable> {
        let config = self.unit_config(self.tuned())?;
        Ok(self.constant("config", &config))
    }

    /// A pace of the preset's own is the `config` that is already there.
    fn paced(mut self, name: &str, pace: &Pace) -> Result<Self, Unexportable> {
        let config = pace.own().map_or(Ok("config".to_owned()), |own| self.unit_config(own))?;
        Ok(self.constant(name, &config))
    }

    /// Writes those of `settings` and `derived` that the template reads.
    fn write(self, settings: &impl Serialize, derived: Value) -> Export {
        let is_read = |key: &str| {
            let mut uses = self.template.split("settings.").skip(1).filter_map(|rest| rest.strip_prefix(key));
            uses.any(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let fields = [json!(settings), derived].into_iter().filter_map(|value| value.as_object().cloned()).flatten();
        let read: Map<String, Value> = fields.filter(|(key, _)| is_read(key)).collect();
        let mut lines = self.constants.clone();
        if !read.is_empty() {
            lines.push(format!("const settings = {};", json::pretty_javascript(&read.into())));
        }
        let code = fill(self.template, &[("imports", &self.imports.join("\n")), ("values", &lines.join("\n"))]);
        Export { code, config: Value::Null, gap: None, warnings: self.warnings }
    }
}

/// As react-spring's `to` takes it.
fn interpolation<T>(range: &Range<T>, output: impl Fn(&T) -> Value) -> Value {
    json!({
        "range": range.stops.iter().map(|stop| stop.at).collect::<Value>(),
        "output": range.stops.iter().map(|stop| output(&stop.value)).collect::<Value>(),
        "extrapolateLeft": range.below,
        "extrapolateRight": range.above,
    })
}

pub fn pager(preset: &Preset) -> Written {
    Ok(Component::new(preset, snippet!("pager"))?.in_px()?.write(&preset.stages.pager, Value::Null))
}

pub fn cards(preset: &Preset) -> Written {
    let settings = &preset.stages.cards;
    let derived = json!({
        "rotation": interpolation(&settings.rotation, |degrees| json!(degrees)),
        "opacity": interpolation(&settings.opacity, |opacity| json!(opacity)),
        "ways": Side::ALL.map(|side| (side.direction(), json!(settings.way(side)))).into_iter().collect::<Value>(),
        "flight": cards::FLIGHT,
        "driftMs": cards::DRIFT_MS,
    });
    Ok(Component::new(preset, snippet!("cards"))?.in_px()?.write(settings, derived))
}

pub fn page_slide(preset: &Preset) -> Written {
    Ok(Component::new(preset, snippet!("page-slide"))?.in_px()?.write(&preset.stages.page_slide, Value::Null))
}

pub fn list(preset: &Preset) -> Written {
    let settings = &preset.stages.list;
    let is_reveal = settings.effect == list::Effect::Reveal;
    let mut component = Component::new(
        preset,
        if is_reveal { snippet!("list", "list-reveal") } else { snippet!("list", "list-edges") },
    )?;
    let call = component.code("reanimated", component.tuned())?.usage;
    if is_reveal {
        let chase = Spring { velocity_per_ms: 0.0, ..preset.spring.for_unit_move(preset.travel()) };
        let config = component.code("reanimated", (chase, Timing::default()))?.value;
        component = component.constant("chase", &config);
    }
    let derived = json!({
        "columns": settings.columns(), "gap": list::GAP, "margin": list::MARGIN,
        "pileDepth": list::PILE_DEPTH, "pilePeek": list::PILE_PEEK,
    });
    Ok(component.constant("animateTo", &format!("(toValue) => {call}")).write(settings, derived))
}

pub fn presence(preset: &Preset) -> Written {
    let settings = &preset.stages.presence;
    let template = match settings.subject {
        presence::Subject::Item => snippet!("presence-item"),
        presence::Subject::Pages => snippet!("presence-pages"),
        presence::Subject::Toasts | presence::Subject::List => snippet!("presence-list"),
    };
    let mut component = Component::new(preset, template)?.in_shares()?;
    if preset.spring.velocity() != 0.0 || preset.spring.chosen_precision().is_some() {
        let message = "The velocity and precision are for a move from 0 to 1. Scale them for the properties in px.";
        component.warn(vec![Warning::new(Code::CurveGap, message)]);
    }
    let [from, enter, leave] = settings.states();
    let derived = json!({
        "from": from, "enter": enter, "leave": leave,
        "enterDelayMs": settings.enter_timing.delay_ms, "leaveDelayMs": settings.leave_timing.delay_ms,
        "anchor": if settings.subject == presence::Subject::Toasts { "bottom" } else { "top" },
    });
    let component =
        component.paced("enterConfig", &settings.enter_timing)?.paced("leaveConfig", &settings.leave_timing)?;
    Ok(component.write(settings, derived))
}

pub fn modal(preset: &Preset) -> Written {
    Ok(Component::new(preset, snippet!("modal"))?.in_shares()?.write(&preset.stages.modal, Value::Null))
}

pub fn sequence(preset: &Preset) -> Written {
    let settings = &preset.stages.sequence;
    let template = match settings.kind {
        sequence::Kind::Trail => snippet!("sequence-trail"),
        sequence::Kind::Stagger => snippet!("sequence-stagger"),
        sequence::Kind::Independent => snippet!("sequence-independent"),
        sequence::Kind::Chain => snippet!("sequence-chain"),
        sequence::Kind::Type => snippet!("sequence-type"),
        sequence::Kind::Dots => snippet!("sequence-dots"),
        sequence::Kind::Spinner => snippet!("sequence-spinner"),
    };
    let mut component = Component::new(preset, template)?;
    let component = if settings.kind == sequence::Kind::Independent {
        let line = |place| Ok(format!("  {},\n", component.unit_config(settings.slowed(place, component.tuned()))?));
        let lines = (0..settings.count).map(line).collect::<Result<String, Unexportable>>()?;
        component.constant("configs", &format!("[\n{lines}]"))
    } else {
        component.in_shares()?
    };
    Ok(component.write(settings, json!({ "step": sequence::SPINNER_STEP })))
}

pub fn layout(preset: &Preset) -> Written {
    let template = match preset.stages.layout.kind {
        layout::Kind::Feedback => snippet!("layout-feedback"),
        layout::Kind::Flip => snippet!("layout-flip"),
        layout::Kind::Expand => snippet!("layout-expand"),
        layout::Kind::Units => snippet!("layout-units"),
    };
    Ok(Component::new(preset, template)?.in_shares()?.write(&preset.stages.layout, Value::Null))
}

pub fn gauge(preset: &Preset) -> Written {
    let settings = &preset.stages.gauge;
    // As hex, because react-spring does not read every CSS colour.
    let colours = interpolation(&settings.colours, |colour| json!(CssColour::from_rgba8(colour.rgba8())));
    let derived = json!({ "sweep": settings.sweep(), "colours": colours });
    Ok(Component::new(preset, snippet!("gauge"))?.in_shares()?.write(settings, derived))
}
