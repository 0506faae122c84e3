//! The user's pictures in the interface patterns. These draw on a real adapter.

use image::{Rgb, RgbImage};

use super::*;
use crate::stage::gallery;

const FILL: [u8; 3] = [0, 255, 0];
const RIM: [u8; 3] = [255, 0, 255];

impl Window {
    /// One colour, with a rim of another at its left and right.
    fn drop_picture(&mut self, name: &str, [width, height]: [u32; 2]) -> PathBuf {
        let path = self.path(name);
        let pixel = |x, _| Rgb(if (width / 16..width - width / 16).contains(&x) { FILL } else { RIM });
        RgbImage::from_fn(width, height, pixel).save(&path).unwrap();
        self.open_file(&path);
        self.wait_for_stage();
        path
    }

    fn show_pattern(&mut self, name: &str) {
        self.queue(Command::ShowPattern(gallery::all().find(|pattern| pattern.name == name).unwrap()));
    }

    /// How many pixels are about `colour`, dimmed or not.
    fn count_of(&mut self, colour: [u8; 3]) -> usize {
        let is_like = |pixel: &&image::Rgba<u8>| {
            let [high, low] =
                if colour == FILL { [pixel[1], pixel[0].max(pixel[2])] } else { [pixel[0].min(pixel[2]), pixel[1]] };
            high > low.saturating_add(90) && (colour == FILL || pixel[0].abs_diff(pixel[2]) < 12)
        };
        self.render().unwrap().pixels().filter(is_like).count()
    }
}

fn window() -> Window {
    Window::with(builder().with_size([1000.0, 640.0]).wgpu(), tempfile::tempdir().unwrap())
}

#[test]
fn a_picture_dropped_on_any_pattern_stays_there_and_is_drawn() {
    let mut window = window();
    for pattern in gallery::all() {
        window.queue(Command::New);
        window.show_pattern(pattern.name);
        window.drop_picture("photo.png", [400, 300]);
        assert_eq!(window.state().workspace.pattern(), Some(pattern));
        window.state_mut().workspace.playback.scrub(0.7);
        window.settle();
        assert!(window.count_of(FILL) > 2000, "{}", pattern.name);
    }
}

#[test]
fn a_wide_picture_is_cut_to_its_card_until_it_is_uncropped_and_has_no_words_on_it() {
    let mut window = window();
    window.show_pattern("Swipe cards");
    window.drop_picture("photo.png", [800, 400]);
    assert!(window.count_of(RIM) < 30 && !window.texts().iter().any(|text| text == "Violet Ridge"));
    window.click("Options");
    window.click("Uncropped");
    // An eighth of it is rim.
    let share = window.count_of(RIM) as f64 / window.count_of(FILL) as f64;
    assert!((share - 1.0 / 7.0).abs() < 0.03, "{share}");

    window.click("Stage");
    window.press(Key::Num5);
    let numbers = |window: &Window| window.texts().iter().filter(|text| *text == "2").count();
    assert_eq!(numbers(&window), 2);
    window.drop_picture("photo.png", [800, 400]);
    assert_eq!(numbers(&window), 0);
}

#[test]
fn a_screenshot_becomes_the_screen_can_change_places_and_is_saved_by_a_relative_path() {
    let mut window = Window::new();
    window.show_pattern("Bottom sheet");
    let (home, sheet) = (window.drop_picture("home.png", [390, 844]), window.drop_picture("sheet.png", [390, 400]));
    let pictures = |window: &Window| window.preset().stages.modal.pictures.clone();
    assert_eq!((pictures(&window).screen, pictures(&window).images), (Some(home.clone()), vec![sheet.clone()]));
    window.click("Stage");
    window.click("Put home.png on the sheet");
    assert_eq!((pictures(&window).screen, pictures(&window).images), (Some(sheet.clone()), vec![home]));
    let saved = window.preset().saved_at(&window.path("shop.json")).to_value();
    assert_eq!(
        saved["stages"]["modal"]["pictures"],
        serde_json::json!({ "images": ["home.png"], "screen": "sheet.png" })
    );

    std::fs::remove_file(sheet).unwrap();
    let window = &mut window.restarted();
    window.run_until(|window| window.shows("sheet.png cannot be read"));
}
