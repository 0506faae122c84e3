//! The tab's rules: the spring and the delay of what is selected, and the list of all that have been set.

use egui::{Align, Layout, Ui, vec2};

use super::loading::loading;
use super::selection::Selection;
use crate::document::Preset;
use crate::motion::Timing;
use crate::sim::design::{Direction, Entrance, Property, Rig, Rule};
use crate::stage::{Request, StageCache};
use crate::text::excerpt;
use crate::text::number::brief;
use crate::ui::{
    Button, Icon, Paint, Palette, Scale, Slider, Type, heading, hint, list_item, property, region, segmented, select,
};

const DELAY: Slider = Slider {
    label: "Delay",
    tooltip: "How long it waits before it starts",
    unit: "ms",
    scale: Scale::Root(1.5),
    range: 0.0..=1000.0,
    limits: 0.0..=Timing::MAX_MS,
    decimals: 0,
    default: 0.0,
};
const STAGGER: Slider = Slider {
    label: "Stagger",
    tooltip: "How long each layer in it waits after the one before, in reading order",
    range: 0.0..=200.0,
    ..DELAY
};
const DIRECTIONS: [(Option<Direction>, &str, &str); 3] = [
    (None, "Both", "Whichever way it goes"),
    (Some(Direction::Forward), "Forward", "Only on the way to a later frame"),
    (Some(Direction::Back), "Back", "Only on the way to an earlier frame"),
];
const ENTRANCE_TIPS: [&str; 3] = [
    "It fades in and out",
    "It comes in from the edge that it lies against, or else rises as it fades in",
    "It grows as it fades in",
];
const MAX_LISTED: usize = 40;

fn scope_ui(ui: &mut Ui, selection: &mut Selection) {
    let title = selection.layer.as_deref().map_or_else(|| "All layers".to_owned(), excerpt);
    let back = Button::icon(Icon::X, "Deselect the layer").tooltip("Go back to all layers").small();
    if heading(ui, &title, |ui| selection.layer.is_some() && back.show(ui).clicked()) {
        (selection.layer, selection.property, selection.direction) = (None, None, None);
    }
    let about = ("Property", "Which of its changes the settings below are for");
    let name = |property: Option<Property>| property.map_or("All", Property::title);
    let options = || [None].into_iter().chain(Property::ALL.map(Some)).map(|it| (it, name(it).to_owned(), ""));
    let row = |ui: &mut Ui| select(ui, about, name(selection.property), ui.available_width(), options);
    if let (Some(chosen), _) = property(ui, about.0, about.1, false, row) {
        selection.property = chosen;
    }
    property(ui, "Direction", "Which way the settings below are for", false, |ui| {
        segmented(ui, ui.available_width(), &mut selection.direction, &DIRECTIONS)
    });
}

fn give_spring(preset: &mut Preset, scope: &Rule, index: Option<usize>) {
    if index.is_some() {
        preset.name_design_spring();
    }
    let name = index.map(|index| preset.set.entries()[index].motion.name.clone());
    preset.stages.design.edit_rule(scope, |rule| rule.spring = name);
}

fn spring_ui(ui: &mut Ui, preset: &mut Preset, scope: &Rule, own: &Rule) -> Option<Request> {
    const ADD: &str = "Add another";
    let about = ("Spring", "The spring of the set that moves it");
    if !preset.set.has_several() {
        let button = Button::new(ADD).with_icon(Icon::Plus).tooltip("Give it a copy of the spring, to tune by itself");
        let (is_clicked, _) = property(ui, about.0, about.1, false, |ui| button.show(ui).clicked());
        return is_clicked.then(|| Request::AddSpringFor(scope.clone()));
    }
    let inherited = match (*scope == Rule::default(), preset.stages.design.names_springs()) {
        (true, false) => "The one on the sliders",
        (true, true) => "The first of the set",
        (false, _) => "Same as its parent",
    };
    let springs = preset.set.motions().enumerate().map(|(index, motion)| (Some(index), motion.name.clone(), ""));
    let new = Some(preset.set.entries().len());
    let options = || [(None, inherited.to_owned(), "")].into_iter().chain(springs).chain([(new, ADD.to_owned(), "")]);
    let row =
        |ui: &mut Ui| select(ui, about, own.spring.as_deref().unwrap_or(inherited), ui.available_width(), options);
    let (chosen, is_reset) = property(ui, about.0, about.1, own.spring.is_some(), row);
    let index = chosen.or(is_reset.then_some(None))?;
    if index == new {
        return Some(Request::AddSpringFor(scope.clone()));
    }
    give_spring(preset, scope, index);
    index.map(Request::ChooseSpring)
}

fn describe(rule: &Rule) -> [String; 2] {
    let layer = rule.layer.as_deref().unwrap_or("All layers");
    let scope = [Some(layer), rule.property.map(Property::title), rule.direction.map(Direction::title)];
    let settings = [
        rule.spring.clone(),
        rule.delay_ms.map(|ms| format!("after {} ms", brief(ms))),
        rule.stagger_ms.map(|ms| format!("{} ms apart", brief(ms))),
        rule.unpaired.map(|entrance| entrance.title().to_lowercase()),
    ];
    [
        scope.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        settings.into_iter().flatten().collect::<Vec<_>>().join(", "),
    ]
}

fn list_ui(ui: &mut Ui, rules: &mut Vec<Rule>, selection: &mut Selection, is_gone: impl Fn(&Option<String>) -> bool) {
    heading(ui, "Rules", |_| ());
    let (palette, mut removed) = (Palette::of(ui), None);
    for (index, rule) in rules.iter().enumerate().take(MAX_LISTED) {
        let (id, rect) = ui.allocate_space(vec2(ui.available_width(), 36.0));
        if !ui.is_rect_visible(rect) {
            continue;
        }
        let ([scope, settings], text) = (describe(rule), rect.with_max_x(rect.right() - 26.0));
        if list_item(ui, rect.expand2(vec2(6.0, 0.0)), id, &scope, rule.has_scope_of(&selection.scope())).clicked() {
            (selection.layer, selection.property, selection.direction) =
                (rule.layer.clone(), rule.property, rule.direction);
        }
        let (ink, settings) = if is_gone(&rule.layer) {
            (palette.subdued, "No layer has this name")
        } else {
            (palette.text, settings.as_str())
        };
        ui.painter().label_within(text.translate(vec2(0.0, -7.5)), &scope, Type::Body, ink);
        ui.painter().label_within(text.translate(vec2(0.0, 8.0)), settings, Type::Small, palette.subdued);
        let label = format!("Remove the rule for {scope}");
        if region(ui, rect, Layout::right_to_left(Align::Center), |ui| {
            Button::icon(Icon::X, &label).small().show(ui).clicked()
        }) {
            removed = Some(index);
        }
    }
    if rules.len() > MAX_LISTED {
        hint(ui, &format!("And {} more, which show when their layers are selected.", rules.len() - MAX_LISTED));
    }
    if let Some(index) = removed {
        rules.remove(index);
    }
}

/// Whether the spring on the sliders is given to anything.
fn is_chosen_in_use(preset: &Preset, rig: &Rig) -> bool {
    let score = preset.setup().score();
    !preset.stages.design.names_springs()
        || rig.tempos.iter().flatten().any(|tempo| score.motion(tempo).name == preset.motion().name)
}

pub fn settings_ui(ui: &mut Ui, preset: &mut Preset, cache: &StageCache) -> Option<Request> {
    let mut selection = Selection::of(ui);
    let rig = loading(&preset.stages.design, cache).shown.map(|loaded| loaded.rig(&preset.stages.design, cache));
    let is_gone = |layer: &Option<String>| {
        layer.as_ref().zip(rig.as_ref()).is_some_and(|(layer, rig)| rig.design.layer_named(layer).is_none())
    };
    if is_gone(&selection.layer) {
        selection = Selection { mode: selection.mode, step: selection.step, ..Selection::default() };
    }
    scope_ui(ui, &mut selection);
    let scope = selection.scope();
    let rule_for = |preset: &Preset, scope: &Rule| {
        preset.stages.design.rules.iter().rfind(|it| it.has_scope_of(scope)).cloned().unwrap_or_default()
    };
    let own = rule_for(preset, &scope);
    let request = spring_ui(ui, preset, &scope, &own);
    let (mut delay_ms, mut stagger_ms) = (own.delay_ms.unwrap_or(0.0), own.stagger_ms.unwrap_or(0.0));
    if DELAY.show(ui, &mut delay_ms) {
        preset.stages.design.edit_rule(&scope, |rule| rule.delay_ms = Some(delay_ms).filter(|ms| *ms > 0.0));
    }
    if STAGGER.show(ui, &mut stagger_ms) {
        preset.stages.design.edit_rule(&scope, |rule| rule.stagger_ms = Some(stagger_ms).filter(|ms| *ms > 0.0));
    }
    let whole = Rule { layer: scope.layer, ..Rule::default() };
    let own = rule_for(preset, &whole).unpaired;
    let mut entrance = own.or(rule_for(preset, &Rule::default()).unpaired).unwrap_or_default();
    let options = Entrance::ALL.map(|it| (it, it.title(), ENTRANCE_TIPS[it as usize]));
    let row = |ui: &mut Ui| segmented(ui, ui.available_width(), &mut entrance, &options);
    let (is_chosen, is_reset) =
        property(ui, "In and out", "How a layer that is in only one of the frames comes and goes", own.is_some(), row);
    if is_chosen || is_reset {
        preset.stages.design.edit_rule(&whole, |rule| rule.unpaired = is_chosen.then_some(entrance));
    }
    ui.push_id("advice", |ui| {
        if rig.as_ref().is_some_and(|rig| !is_chosen_in_use(preset, rig)) {
            hint(ui, &format!("“{}” is on the sliders, but no layer has it.", excerpt(&preset.motion().name)));
        } else if selection.layer.is_none() && preset.stages.design.rules.is_empty() {
            hint(ui, "Select a layer, in the list or with a right click on the picture, to give it its own.");
        }
    });
    ui.push_id("rules", |ui| {
        if !preset.stages.design.rules.is_empty() {
            list_ui(ui, &mut preset.stages.design.rules, &mut selection, is_gone);
        }
    });
    if selection != Selection::of(ui) {
        Selection::change(ui, |kept| *kept = selection);
    }
    request
}
