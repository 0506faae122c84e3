//! Export animation. Its preview and its files are drawn on a real adapter.

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;

use super::*;

#[test]
fn a_clip_is_previewed_trimmed_slowed_and_put_side_by_side() {
    let mut window = Window::new();
    window.queue(Command::ExportAnimation);
    window.run_until(|window| window.shows("Preview"));
    window.click("Side by side");
    window.choose("Spring 2", "toggle");
    window.choose("Another spring", "toast");
    window.enter("Width", "300");
    window.enter("Height", "120");
    window.run_until(|window| window.state().exporter.preview.texture.as_ref().unwrap().size() == [300, 120]);
    let (start, end) = (window.rect("Start of the clip").center(), window.rect("End of the clip").center());
    let length_secs = window.state().exporter.preview.length_secs.unwrap();
    window.drag(start, start.lerp(end, 0.25));
    assert!((window.state().exporter.animation.start_secs - 0.25 * length_secs).abs() < 0.011);
    window.enter("Starts at", "100");
    window.enter("Ends at", "200");
    window.click("0.25×");
    assert!(window.shows("400 ms in 20 frames"));
    window.click("Export…");
    window.type_path("clip.gif");
    window.run_until(|window| window.shows("Saved clip.gif"));
    let file = std::io::BufReader::new(std::fs::File::open(window.path("clip.gif")).unwrap());
    let frames = GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!((frames.len(), frames[0].buffer().dimensions()), (20, (300, 120)));
    let names: Vec<&str> =
        window.state().exporter.animation.springs.iter().map(crate::runtime::Motion::title).collect();
    assert_eq!(names, ["wobbly", "toggle", "toast"]);
}

#[test]
fn springs_that_are_being_compared_are_offered_side_by_side_under_where_they_came_from() {
    let mut window = Window::new();
    window.paste(".spring(response: 0.35, dampingFraction: 0.7)");
    window.click("Compare");
    window.paste(".spring(response: 0.6, dampingFraction: 1)");
    window.queue(Command::ExportAnimation);
    let choices = &window.state().exporter.animation;
    assert!(choices.shot == crate::app::render_options::Shot::SideBySide);
    let names: Vec<&str> = choices.springs.iter().map(crate::runtime::Motion::title).collect();
    assert_eq!(names, ["109.7 / 20.94", "SwiftUI spring"]);
}
