//! Panels, the subject alone, two springs side by side, and what must not cover what.

use egui::vec2;

use super::*;
use crate::app::command::MENUS;
use crate::app::state::document::Origin;
use crate::app::state::settings::MIN_SIZE;
use crate::stage;

fn smallest() -> Window {
    Window::with(builder().with_size(MIN_SIZE), tempfile::tempdir().unwrap())
}

#[test]
fn panels_resize_and_fold_and_come_back_so_after_a_restart() {
    let mut window = Window::new();
    let (edge, slider) = (window.rect("Edge of the inspector").center(), window.rect("Mass"));
    window.drag(edge, edge - vec2(150.0, 0.0));
    let edge = window.rect("Edge of the sidebar").center();
    window.drag(edge, Pos2::new(20.0, edge.y));
    let mut window = window.restarted();
    assert!((window.rect("Mass").width() - slider.width() - 150.0).abs() < 4.0 && !window.shows("Search presets"));
    window.press(Key::F6);
    assert!(window.get_by_label("Mass").is_focused());
    window.click("Unfold the sidebar");
    window.command(Key::I);
    assert!(window.shows("Search presets") && !window.shows("Mass"));
}

#[test]
fn wide_panels_give_way_in_a_small_window() {
    let mut window = smallest();
    let settings = &mut window.state_mut().workspace.settings;
    (settings.sidebar.width, settings.inspector.width) = (Some(420.0), Some(1e9));
    window.settle();
    assert!(window.rect("Edge of the inspector").right() - window.rect("Edge of the sidebar").left() >= 492.0);
}

#[test]
fn one_key_shows_any_subject_alone_with_the_spring_in_reach() {
    let mut window = Window::new();
    window.press(Key::F);
    for stage in stage::all() {
        window.queue(Command::ShowStage(stage));
        assert!(window.shows("Tension value"), "{}", stage.name);
        let text = format!("{:?}", window.output().shapes);
        for guide in ["Search", "Exported", "Position", "Progress", "Filmstrip", "Distance", "Diagnosis"] {
            assert!(!text.contains(&format!("text: \"{guide}")), "{guide} on {}", stage.name);
        }
    }
    window.queue(Command::ShowStage(stage::named("mesh").unwrap()));
    assert!(window.rect("Mesh view").size().min_elem() > 770.0);
    window.press(Key::Escape);
    assert!(window.shows("Search presets"));
}

#[test]
fn a_pinned_spring_plays_the_same_take_beside_the_current_one_and_a_key_swaps_them() {
    let mut window = Window::new();
    window.queue(Command::TogglePin(Origin::Builtin("slow".to_owned())));
    let (current, pinned) = (window.spring(), window.state().workspace.settings.pins[0].spring);
    window.queue(Command::ShowStage(stage::named("mesh").unwrap()));
    let progress = |window: &Window| {
        let playback = &window.state().workspace.playback;
        [playback.scene(), playback.pinned_scene().unwrap()].map(|scene| scene.pose(0.2)[0].value)
    };
    let exact =
        |spring: Spring| crate::motion::Flight::ideal(&spring, crate::motion::Launch::new(0.0, 1.0)).at(0.2).value;
    assert!((progress(&window)[0] - exact(current)).abs() + (progress(&window)[1] - exact(pinned)).abs() < 1e-9);
    window.press(Key::S);
    assert!((progress(&window)[1] - exact(current)).abs() < 1e-9 && window.spring() == pinned);
    assert_eq!(window.state().workspace.settings.pins[0].name, "wobbly");
    window.press(Key::S);
    assert!(!window.is_dirty() && window.state().workspace.settings.pins[0].name == "slow");

    window.press(Key::F);
    for stage in stage::all().filter(|stage| stage.take.is_some()) {
        window.queue(Command::ShowStage(stage));
        let playback = &window.state().workspace.playback;
        assert!(window.shows("Swap with the pinned spring"), "{}", stage.name);
        assert_eq!(playback.scene().pose(0.0), playback.pinned_scene().unwrap().pose(0.0), "{}", stage.name);
    }
    window.press(Key::B);
    assert!(!window.shows("Swap with the pinned spring"));
}

#[test]
fn a_sliders_tooltip_covers_no_other_control_of_its_panel() {
    let mut window = smallest();
    for label in ["Tension", "Tension value"] {
        let centre = window.rect(label).center();
        window.feed(Event::PointerMoved(centre));
        window.run_steps(60);
        let tip = window.get_by_label_contains("How hard it is pulled").rect();
        assert!(
            tip.right() < window.rect("Edge of the inspector").right() && tip.y_range().contains(centre.y),
            "{tip}"
        );
    }
}

#[test]
fn in_the_smallest_window_every_menu_fits_without_scrolling() {
    let mut window = smallest();
    window.state_mut().workspace.settings.recent = (0..8).map(|index| format!("/{index}.json").into()).collect();
    for (title, _) in MENUS {
        window.get_all_by_role_and_label(Role::Button, title).next().unwrap().click();
        window.settle();
        let rows: Vec<Rect> = window.query_all_by_role(Role::MenuItem).map(|row| row.rect()).collect();
        assert!(rows.len() > 2 && rows.iter().all(|row| row.bottom() < MIN_SIZE[1] - 20.0), "{title}");
        window.press(Key::Escape);
    }
}

#[test]
fn the_wide_view_has_all_the_code_on_its_own_lines() {
    let mut window = smallest();
    window.queue(Command::ShowStage(stage::named("pager").unwrap()));
    window.click("Export");
    window.choose("Target", "Pager component");
    let code = window.own_code();
    window.press(Key::E);
    let view = window.get_by_label("Exported code, unwrapped");
    assert_eq!(view.value().unwrap(), code.trim_end());
    assert!((view.rect().height() / 17.0 - code.lines().count() as f32).abs() < 1.0, "{}", view.rect());
}

#[test]
fn no_card_of_facts_needs_scrolling_at_any_time() {
    let mut window = Window::new();
    for stage in stage::all().filter(|stage| stage.is_pattern()) {
        window.queue(Command::ShowStage(stage));
        window.unfold_details();
        for step in 0..10 {
            let playback = &mut window.state_mut().workspace.playback;
            playback.scrub(playback.clock.length_secs() * f64::from(step) / 9.0);
            window.settle();
            let is_cut = |widget: &&egui::WidgetRect| {
                (240.0..1100.0).contains(&widget.rect.left())
                    && widget.rect.height() - widget.interact_rect.height() > 0.5
            };
            let cut = window.ctx.viewport(|viewport| {
                viewport.prev_pass.widgets.get_layer(egui::LayerId::background()).find(is_cut).map(|widget| widget.rect)
            });
            assert_eq!(cut, None, "{} at step {step}", stage.name);
        }
    }
}
