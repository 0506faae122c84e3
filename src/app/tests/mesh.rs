use egui::vec2;

use super::*;
use crate::document::Solid;

fn opened(preset: &str) -> Window {
    let mut window = Window::new();
    window.paste(preset);
    window
}

fn finish_tasks(window: &mut Window) {
    while !window.state().pending_tasks().is_empty() {
        window.step();
    }
    window.settle();
}

#[test]
fn only_a_click_on_the_solid_toggles_it_and_an_interruption_keeps_its_velocity() {
    let mut window = opened("spreading-box");
    let view = window.rect("Mesh view");
    let click = |window: &mut Window, at: Pos2| {
        window.press_at(at);
        window.button(at, false);
    };
    click(&mut window, view.left_center() + vec2(20.0, 0.0));
    assert_eq!(window.preset().stages.mesh.take, None);
    window.state_mut().workspace.playback.scrub(0.1);
    let before = window.state().workspace.playback.scene().pose(0.1)[0];
    click(&mut window, view.center());
    let after = window.state().workspace.playback.scene().pose(0.0)[0];
    assert!(
        before.velocity > 1.0 && (after.velocity - before.velocity).abs() < 1e-9 && after.target == 0.0,
        "{before:?} {after:?}"
    );
    let code = window.own_code();
    for part in [
        "mass: 5, tension: 400, friction: 50, precision: 0.0001",
        "[1, 1, 1], [5, 1, 5]",
        "[0, Math.PI, 0]",
        "\"#6246ea\", \"#e45858\"",
        "roughness={0.5}",
    ] {
        assert!(code.contains(part), "{part} in {code}");
    }
}

#[test]
fn orbiting_is_one_step_of_undo_and_a_click_on_the_field_starts_a_ripple_there() {
    let mut window = opened("ripple");
    let (view, before) = (window.rect("Mesh view"), window.preset().stages.mesh.camera);
    window.drag(view.center(), view.center() + vec2(85.0, 0.0));
    assert!(window.preset().stages.mesh.camera.yaw.abs() < 8.0);
    window.press_at(view.center() + vec2(120.0, 0.0));
    window.button(view.center() + vec2(120.0, 0.0), false);
    let inputs = &window.preset().stages.mesh.take.as_ref().unwrap().inputs;
    assert!(matches!(inputs[..], [crate::motion::Input::Tap([_, x, y])] if x > 0.1 && y.abs() < 0.05), "{inputs:?}");
    window.command(Key::Z);
    window.command(Key::Z);
    assert_eq!(window.preset().stages.mesh.camera, before);
}

#[test]
fn a_dropped_mesh_is_shown_and_a_broken_one_leaves_it_there() {
    let mut window = Window::new();
    window.drop_file("wedge.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    finish_tasks(&mut window);
    let before = window.preset().clone();
    assert_eq!((window.state().workspace.playback.stage().name, before.stages.mesh.shape), ("mesh", Solid::File));
    window.drop_file("broken.glb", "glTF and no more");
    finish_tasks(&mut window);
    assert!(window.shows("broken.glb is cut short") && *window.preset() == before);
}

#[test]
fn every_part_of_the_overview_answers_a_touch() {
    for part in ["Mesh view", "Morph the other way", "Phones", "Curve peak"] {
        let mut window = Window::new();
        window.press(Key::Num1);
        let (before, centre) = (window.preset().clone(), window.rect(part).center() + vec2(0.0, 8.0));
        window.drag(centre, centre - vec2(if matches!(part, "Phones" | "Curve peak") { 30.0 } else { 0.0 }, 0.0));
        assert_eq!(window.preset().motion().spring != before.motion().spring, part == "Curve peak");
        assert_eq!(window.preset().stages.overview.take.is_some(), part != "Curve peak", "{part}");
    }
}

#[test]
fn an_export_from_the_menu_writes_its_file_and_a_cancelled_one_leaves_nothing() {
    let mut window = Window::new();
    for (format, name, is_cancelled) in [("APNG", "cancelled.apng", true), ("PNG", "frame.png", false)] {
        window.state_mut().workspace.commands.push(Command::ExportAnimation);
        window.settle();
        window.click(format);
        window.enter("Width", "320");
        window.enter("Height", "800");
        window.click("Export…");
        let path = window.path(name);
        window.enter("File path", path.to_str().unwrap());
        if is_cancelled {
            window.click("Cancel");
        }
        finish_tasks(&mut window);
    }
    assert_eq!(image::image_dimensions(window.path("frame.png")).unwrap(), (320, 800));
    assert_eq!(std::fs::read_dir(window.folder.path()).unwrap().count(), 2, "the frame and the data folder");
}
