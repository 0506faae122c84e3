//! The system's file dialog, and what the clipboard brings from other programs.

use std::cell::RefCell;
use std::fs;
use std::rc::Rc;

use super::*;
use crate::app::file_dialog::Answer;

impl Window {
    /// Gives the extensions of the first filter of each dialog that is shown.
    fn answer_dialogs_with(&mut self, answer: Answer) -> Rc<RefCell<Vec<Vec<&'static str>>>> {
        let asked = Rc::new(RefCell::new(Vec::new()));
        let noted = Rc::clone(&asked);
        self.state_mut().dialogs.system = Some(Rc::new(move |question, _| {
            noted.borrow_mut().push(question.filters[0].1.clone());
            crate::job::Job::done(answer.clone())
        }));
        asked
    }
}

#[test]
fn an_instant_cancel_is_a_cancel_and_only_a_missing_dialog_asks_for_typing() {
    let mut window = Window::new();
    let asked = window.answer_dialogs_with(Answer::Cancelled);
    window.command(Key::O);
    assert!(
        window.state().dialogs.open.is_none() && ["json", "svg", "glb"].iter().all(|it| asked.borrow()[0].contains(it))
    );
    window.answer_dialogs_with(Answer::NoDialog);
    window.command(Key::O);
    assert!(window.shows("offers no file dialog") && window.shows("File path"));
}

#[test]
fn the_extension_is_added_and_a_file_that_this_makes_it_meet_is_asked_about() {
    let mut window = Window::new();
    let (chosen, saved) = (window.path("bounce 0.5"), window.path("bounce 0.5.json"));
    fs::write(&saved, "a colleague's").unwrap();
    let asked = window.answer_dialogs_with(Answer::Chosen(chosen));
    window.command(Key::S);
    assert!(window.shows("already exists") && !window.shows("File path") && *asked.borrow() == [["json"]]);
    assert_eq!(fs::read_to_string(&saved).unwrap(), "a colleague's");
    window.click("Replace");
    assert!(fs::read_to_string(&saved).unwrap().contains("tension"));
}

#[test]
fn a_pasted_image_goes_on_the_cards_and_is_still_there_after_a_restart() {
    let mut window = Window::new();
    window.feed(Event::PasteImage(egui::ColorImage::filled([3, 2], egui::Color32::RED).into()));
    window.run_until(|window| window.state().workspace.playback.stage().name == "carousel");
    let window = window.restarted();
    let image = image::open(&window.preset().stages.carousel().images[0]).unwrap().to_rgba8();
    assert_eq!((image.dimensions(), image.get_pixel(2, 1).0), ((3, 2), [255, 0, 0, 255]));
}

#[cfg(unix)]
#[test]
fn files_copied_in_a_file_manager_open_when_pasted() {
    let mut window = Window::new();
    for name in ["a b.svg", "c.svg"] {
        fs::write(window.path(name), "M0 0H9V9Z").unwrap();
    }
    let folder = window.folder.path().display().to_string();
    window.paste(&format!("file://{folder}/a%20b.svg\r\nfile://{folder}/c.svg\r\n"));
    assert_eq!(window.preset().stages.morph.sources().map(|source| source.name), ["a b", "c"]);
}

#[test]
fn a_file_pastes_from_finder_and_from_explorer() {
    let key =
        |pressed| Event::Key { key: Key::V, physical_key: None, pressed, repeat: false, modifiers: Modifiers::NONE };
    // Finder's text is the bare name, and Explorer has none, so only the key's release arrives.
    for (events, opens) in [
        (vec![Event::Paste("a.json".to_owned()), key(false)], true),
        (vec![key(false)], true),
        (vec![key(true), key(false)], false),
    ] {
        let mut window = Window::new();
        let file = window.path("a.json");
        fs::write(&file, r#"{"version": 1, "spring": {"tension": 77}}"#).unwrap();
        window.state_mut().input.clipboard.files = Box::new(move || vec![file.clone()]);
        for event in events {
            window.feed(event);
        }
        assert_eq!(window.spring().tension == 77.0, opens);
    }
}

#[test]
fn a_path_in_quotes_pastes_and_its_images_are_copied_and_saved_without_their_folder() {
    let mut window = Window::new();
    let (file, card) = (window.path("a.json"), window.path("card.png"));
    image::RgbaImage::new(2, 2).save(&card).unwrap();
    fs::write(&file, r#"{"version": 1, "stages": {"carousel": {"images": ["card.png"]}}}"#).unwrap();
    window.paste(&format!("\"{}\"", file.display()));
    assert_eq!(window.preset().stages.carousel().images, [card.as_path()]);

    window.state_mut().workspace.settings.target = "preset".to_owned();
    let copied = window.copied_after(Event::Copy).unwrap();
    assert!(copied.contains(r#"["card.png"]"#), "{copied}");
    window.paste(&copied);
    assert_eq!(window.preset().stages.carousel().images, [card.as_path()]);

    window.answer_dialogs_with(Answer::Chosen(card.clone()));
    window.queue(Command::SaveCode);
    assert!(window.shows("is also an input") && image::open(&card).is_ok());
}
