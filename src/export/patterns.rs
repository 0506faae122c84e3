//! The interface patterns as components. Each is a file in `templates/` and its parts, under the preset's values.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::library::{library_code, unit_react_spring_config};
use super::module::{Module, Platform};
use super::template::template;
use super::{Export, ExportError};
use crate::document::Setup;
use crate::motion::{CssColour, Driver, Range, Spring};
use crate::runtime::Motion;
use crate::sim::pattern::parts::{Pace, Side};
use crate::sim::pattern::{cards, layout, list, presence, sequence};
use crate::text::json;
use crate::warning::{Code, Warning};

pub use super::module::Script;

type Written = Result<Export, ExportError>;

/// The files of a component for the web, all of which honour reduced motion.
macro_rules! web {
    ($($name:literal),+) => {
        template!($($name),+, "parts/reduced-motion")
    };
}

struct Component<'a> {
    setup: Setup<'a>,
    template: &'static str,
    platform: Platform,
    slots: Vec<(&'static str, &'static str)>,
    /// Lines that go above the settings.
    constants: Vec<String>,
    warnings: Vec<Warning>,
}

impl<'a> Component<'a> {
    fn new(setup: Setup<'a>, template: &'static str) -> Result<Self, ExportError> {
        if setup.motion.timing.driver == Driver::Decay {
            return Err(ExportError::Decay);
        }
        Ok(Self {
            setup,
            template,
            platform: Platform::Web,
            slots: Vec::new(),
            constants: Vec::new(),
            warnings: Vec::new(),
        })
    }

    fn warn(&mut self, warnings: Vec<Warning>) {
        let new: Vec<Warning> = warnings.into_iter().filter(|warning| !self.warnings.contains(warning)).collect();
        self.warnings.extend(new);
    }

    /// The config that plays `motion` in a library, for a value in px.
    fn config(&mut self, library: &str, motion: &Motion) -> Result<String, ExportError> {
        let (snippet, warnings) = library_code(library, motion, self.setup.travel())?;
        self.warn(warnings);
        Ok(snippet.value)
    }

    /// A react-spring config for a value from 0 to 1.
    fn unit_config(&mut self, motion: &Motion) -> Result<String, ExportError> {
        let (config, warnings) = unit_react_spring_config(motion, self.setup.travel())?;
        self.warn(warnings);
        Ok(config)
    }

    fn constant(mut self, name: &str, of_type: &str, code: &str) -> Self {
        self.constants.push(format!("const {name}«: {of_type}» = {code};"));
        self
    }

    /// As react-spring's `to` takes it.
    fn interpolation<T>(self, name: &str, of_type: &str, range: &Range<T>, output: impl Fn(&T) -> Value) -> Self {
        let config = json!({
            "range": range.stops.iter().map(|stop| stop.at).collect::<Value>(),
            "output": range.stops.iter().map(|stop| output(&stop.value)).collect::<Value>(),
            "extrapolateLeft": range.below,
            "extrapolateRight": range.above,
        });
        self.constant(name, &format!("InterpolatorConfig<{of_type}>"), &json::pretty_javascript(&config))
    }

    /// Adds the default config, for a value in px.
    fn with_px_config(mut self) -> Result<Self, ExportError> {
        let config = self.config("react-spring", self.setup.motion)?;
        Ok(self.constant("defaultConfig", "SpringConfig", &config))
    }

    /// Adds the default config, for a value from 0 to 1.
    fn with_unit_config(mut self) -> Result<Self, ExportError> {
        let config = self.unit_config(self.setup.motion)?;
        Ok(self.constant("defaultConfig", "SpringConfig", &config))
    }

    /// Fills `slot` with a constant called `name`, or with `config` for a pace that is the preset's.
    fn with_pace_config(mut self, slot: &'static str, name: &'static str, pace: &Pace) -> Result<Self, ExportError> {
        let Some(own) = pace.motion(&self.setup.motor().others) else {
            self.slots.push((slot, "config"));
            return Ok(self);
        };
        let config = self.unit_config(&own)?;
        self.slots.push((slot, name));
        Ok(self.constant(name, "SpringConfig", &config))
    }

    /// Writes those of `settings` and `derived` that the template reads.
    fn write(self, settings: &impl Serialize, derived: Value, script: Script) -> Export {
        let is_read = |key: &str| {
            let mut uses = self.template.split("settings.").skip(1).filter_map(|rest| rest.strip_prefix(key));
            uses.any(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let fields = [json!(settings), derived].into_iter().filter_map(|value| value.as_object().cloned()).flatten();
        let read: Map<String, Value> = fields.filter(|(key, _)| is_read(key)).collect();
        let settings = (!read.is_empty()).then(|| json::pretty_javascript(&read.into()));
        let Self { template, platform, slots, constants, warnings, .. } = self;
        let code = Module { platform, constants: &constants, settings, template, slots: &slots }.write(script);
        Export::new(code, warnings)
    }
}

pub fn pager(setup: Setup<'_>, script: Script) -> Written {
    Ok(Component::new(setup, web!("pager", "parts/swipe"))?.with_px_config()?.write(
        &setup.stages.pager,
        Value::Null,
        script,
    ))
}

pub fn cards(setup: Setup<'_>, script: Script) -> Written {
    let settings = &setup.stages.cards;
    let derived = json!({
        "ways": Side::ALL.map(|side| (side.direction(), json!(settings.way(side)))).into_iter().collect::<Value>(),
        "flight": cards::EXIT_DISTANCE,
        "driftMs": cards::DRIFT_MS,
    });
    let component = Component::new(setup, web!("cards", "parts/held-spring", "parts/swipe"))?
        .with_px_config()?
        .interpolation("rotation", "number", &settings.rotation, |degrees| json!(degrees))
        .interpolation("opacity", "number", &settings.opacity, |opacity| json!(opacity));
    Ok(component.write(settings, derived, script))
}

pub fn page_slide(setup: Setup<'_>, script: Script) -> Written {
    Ok(Component::new(setup, web!("page-slide", "parts/held-spring", "parts/swipe"))?.with_px_config()?.write(
        &setup.stages.page_slide,
        Value::Null,
        script,
    ))
}

pub fn list(setup: Setup<'_>, script: Script) -> Written {
    let settings = &setup.stages.list;
    let is_reveal = settings.effect == list::Effect::Reveal;
    // The shared part is first, because a worklet captures the constants that it reads where it is defined.
    let template =
        if is_reveal { template!("parts/scroll", "list-reveal") } else { template!("parts/scroll", "list-edges") };
    let (animate, config_type) = match setup.motion.timing.driver {
        Driver::Easing => ("withTiming", "WithTimingConfig"),
        _ => ("withSpring", "WithSpringConfig"),
    };
    let slots = vec![("animate", animate), ("configType", config_type)];
    let mut component = Component { platform: Platform::Native, slots, ..Component::new(setup, template)? };
    let config = component.config("reanimated", setup.motion)?;
    component = component.constant("defaultConfig", config_type, &config);
    if is_reveal {
        let chase = Spring { velocity_per_ms: 0.0, ..setup.motion.spring.for_unit_move(setup.travel()) };
        let config = component.config("reanimated", &Motion::of_spring(chase))?;
        component = component.constant("defaultChaseConfig", "WithSpringConfig", &config).constant(
            "reveals",
            "Reveal[]",
            &json::pretty_javascript(&json!(settings.reveals)),
        );
    }
    let derived = json!({
        "columns": settings.columns(), "gap": list::GAP, "margin": list::MARGIN,
        "pileDepth": list::PILE_DEPTH, "pilePeek": list::PILE_PEEK,
    });
    Ok(component.write(settings, derived, script))
}

pub fn presence(setup: Setup<'_>, script: Script) -> Written {
    let settings = &setup.stages.presence;
    let template = match settings.subject {
        presence::Subject::Item => web!("presence-item", "parts/phases"),
        presence::Subject::Pages => web!("presence-pages", "parts/phases"),
        presence::Subject::Toasts => web!("presence-toasts", "parts/stack", "parts/phases"),
        presence::Subject::List => web!("presence-list", "parts/stack", "parts/phases"),
    };
    let mut component = Component::new(setup, template)?.with_unit_config()?;
    if setup.motion.spring.velocity() != 0.0 || setup.motion.spring.chosen_precision().is_some() {
        let message = "The velocity and precision are for a move from 0 to 1. Scale them for the properties in px.";
        component.warn(vec![Warning::new(Code::CurveGap, message)]);
    }
    let [from, enter, leave] = settings.states();
    let derived = json!({
    "from": from, "enter": enter, "leave": leave,
    "enterDelayMs": settings.enter_timing.delay_ms, "leaveDelayMs": settings.leave_timing.delay_ms,
    });
    let component = component
        .with_pace_config("enterConfig", "defaultEnterConfig", &settings.enter_timing)?
        .with_pace_config("leaveConfig", "defaultLeaveConfig", &settings.leave_timing)?;
    Ok(component.write(settings, derived, script))
}

pub fn modal(setup: Setup<'_>, script: Script) -> Written {
    Ok(Component::new(setup, web!("modal", "parts/dialog", "parts/held-spring", "parts/swipe"))?
        .with_unit_config()?
        .write(&setup.stages.modal, Value::Null, script))
}

pub fn sequence(setup: Setup<'_>, script: Script) -> Written {
    let settings = &setup.stages.sequence;
    let template = match settings.kind {
        sequence::Kind::Trail => web!("sequence-trail", "parts/rows"),
        sequence::Kind::Stagger => web!("sequence-stagger", "parts/rows"),
        sequence::Kind::Independent => web!("sequence-independent", "parts/rows"),
        sequence::Kind::Chain => web!("sequence-chain"),
        sequence::Kind::Type => web!("sequence-type"),
        sequence::Kind::Dots => web!("sequence-dots", "parts/beats"),
        sequence::Kind::Spinner => web!("sequence-spinner", "parts/beats"),
    };
    let mut component = Component::new(setup, template)?;
    let component = if settings.kind == sequence::Kind::Independent {
        let line = |place| Ok(format!("  {},\n", component.unit_config(&settings.slowed(place, setup.motion))?));
        let lines = (0..settings.count).map(line).collect::<Result<String, ExportError>>()?;
        component.constant("defaultConfigs", "SpringConfig[]", &format!("[\n{lines}]"))
    } else {
        component.with_unit_config()?
    };
    Ok(component.write(settings, json!({ "step": sequence::SPINNER_STEP }), script))
}

pub fn layout(setup: Setup<'_>, script: Script) -> Written {
    let template = match setup.stages.layout.kind {
        layout::Kind::Feedback => web!("layout-feedback"),
        layout::Kind::Flip => web!("layout-flip"),
        layout::Kind::Expand => web!("layout-expand", "parts/dialog"),
        layout::Kind::Units => web!("layout-units"),
    };
    Ok(Component::new(setup, template)?.with_unit_config()?.write(&setup.stages.layout, Value::Null, script))
}

pub fn gauge(setup: Setup<'_>, script: Script) -> Written {
    let settings = &setup.stages.gauge;
    // As hex, because react-spring does not read every CSS colour.
    let hex = |colour: &CssColour| json!(CssColour::from_rgba8(colour.rgba8()));
    let component = Component::new(setup, web!("gauge"))?.with_unit_config()?.interpolation(
        "colours",
        "string",
        &settings.colours,
        hex,
    );
    Ok(component.write(settings, json!({ "sweep": settings.sweep() }), script))
}
