use std::fs;
use std::process::Command;
use std::time::Duration;

use proptest::prelude::*;

use super::Folder;
use crate::motion::Spring;
use crate::project::changed_file::ChangedFile;
use crate::project::code_file::LockedFile;
use crate::project::ledger::Ledger;
use crate::project::{Writer, WriterEvent, WriterRequest};
use crate::testing::seeded;

const CODE: &str = "import { useSpring, config } from '@react-spring/web';\r\n\
    useSpring({ x, config: config.wobbly }); useSpring({ y });\r\n\
    useSpring({ config: {\r\n  tension: 1.50e2 // k\r\n} });\r\n\
    useSpring({ config: { tension: up ? 100 : 200, friction: 9 } });";

impl Folder {
    fn ledger(&self) -> Ledger {
        Ledger::open(&self.path(".data"), &self.path("")).unwrap()
    }

    fn tune(&self, index: usize, spring: Spring) {
        let entry = self.scan().entries.remove(index);
        let on_disk = LockedFile::open(&entry.file, Duration::from_mins(1)).unwrap();
        self.ledger().write(&on_disk, &entry, spring).unwrap();
    }

    fn follow_renames(&self) {
        let files = self.scan().entries.into_iter().map(|entry| (entry.file, entry.text)).collect();
        self.ledger().follow_renames(&files).unwrap();
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn any_run_of_writes_is_reverted_to_the_byte_around_an_edit_by_hand(
        writes in prop::collection::vec((0..5usize, 1..9u8, 1..4u8), 1..7),
    ) {
        let folder = Folder::with(&[("my app/a.js", CODE)]);
        for (step, (index, tension, friction)) in writes.iter().enumerate() {
            folder.tune(*index, Spring::new(1.0, 50.0 * f64::from(*tension), 9.0 * f64::from(*friction)));
            if step == 0 {
                folder.write("my app/a.js", format!("// new\r\n{}", folder.read("my app/a.js").replace("x,", "wide,")));
            }
        }
        prop_assert!(folder.ledger().revert(None).is_empty());
        prop_assert_eq!(folder.read("my app/a.js"), format!("// new\r\n{}", CODE.replace("x,", "wide,")));
        prop_assert!(folder.ledger().summary().changes.is_empty());
    }
}

#[test]
fn coming_back_to_the_first_numbers_gives_back_the_first_text() {
    let folder = Folder::with(&[("a.js", CODE)]);
    for (index, entry) in folder.scan().entries.iter().enumerate() {
        folder.tune(index, Spring::new(2.0, 333.0, 17.0));
        assert_eq!(folder.ledger().summary().changes[0].original, entry.spring);
        folder.tune(index, entry.spring);
        assert_eq!(folder.read("a.js"), CODE);
    }
}

#[test]
fn git_takes_the_patch() {
    let (folder, copy) = (Folder::with(&[("my app/a.js", CODE)]), Folder::with(&[("my app/a.js", CODE)]));
    for index in [0, 2, 4] {
        folder.tune(index, Spring::new(1.0, 333.0, 17.0));
    }
    copy.write("p", folder.ledger().summary().patch);
    let output = Command::new("git").args(["apply", "p"]).current_dir(copy.path("")).output().unwrap();
    assert_eq!(copy.read("my app/a.js"), folder.read("my app/a.js"), "{output:?}");
}

#[test]
fn a_number_that_someone_has_changed_since_is_not_reverted() {
    let folder = Folder::with(&[("a.js", CODE)]);
    folder.tune(0, Spring::new(1.0, 333.0, 17.0));
    folder.tune(2, Spring::new(1.0, 444.0, 26.0));
    folder.write("a.js", folder.read("a.js").replace("444", "445"));
    assert_eq!(folder.ledger().revert(None).len(), 1);
    assert_eq!(folder.read("a.js"), CODE.replace("1.50e2", "445"));
}

#[test]
fn a_kill_between_the_record_and_the_write_loses_nothing() {
    let folder = Folder::with(&[("a.js", CODE)]);
    let stored = || serde_json::from_str::<serde_json::Value>(&folder.read(".data/changes.json")).unwrap();
    folder.tune(0, Spring::new(1.0, 333.0, 17.0));
    let (text, earlier) = (folder.read("a.js"), stored());
    folder.tune(0, Spring::new(1.0, 444.0, 17.0));
    let mut ahead = stored();
    ahead["previous"] = earlier["files"][0].clone();
    for on_disk in [folder.read("a.js"), text] {
        folder.write(".data/changes.json", ahead.to_string());
        folder.write("a.js", on_disk);
        assert!(folder.ledger().revert(None).is_empty());
        assert_eq!(folder.read("a.js"), CODE);
    }
}

#[test]
fn the_list_of_changes_of_version_1_is_read() {
    let folder = Folder::with(&[("a.js", "useSpring({ config: { tension: 400 } })")]);
    let stored = include_str!("../../../tests/fixtures/changes-1.json");
    folder.write(".data/changes.json", stored.replace("\"FILE\"", &serde_json::json!(folder.path("a.js")).to_string()));
    folder.ledger().revert(None);
    assert_eq!(folder.read("a.js"), "useSpring({ config: { tension: 9 } })");
}

#[test]
fn a_burst_is_thinned_out_and_its_last_value_lands() {
    let folder = Folder::with(&[("a.js", "useSpring({ config: { tension: 9 } })")]);
    let mut writer = Writer::start(folder.path(".data"), folder.path(""), || ());
    writer.send(WriterRequest::Register(0, Box::new(folder.only())));
    let start = std::time::Instant::now();
    for tension in 100..=140 {
        writer.send(WriterRequest::Write(0, Spring::new(1.0, tension.into(), 26.0)));
        std::thread::sleep(std::time::Duration::from_millis(8));
    }
    let events = std::mem::replace(&mut writer.events, std::sync::mpsc::channel().1);
    drop(writer);
    let writes = events.try_iter().filter(|report| matches!(report, WriterEvent::Current(..))).count();
    // A slow machine makes this easier to meet, never harder.
    assert!(100 * (writes as u128 - 1) <= start.elapsed().as_millis(), "{writes}");
    assert_eq!(folder.read("a.js"), "useSpring({ config: { tension: 140 } })");
}

const POP: &str = "import { withSpring } from 'react-native-reanimated';\n\
    export const pop = () => withSpring(1, { stiffness: 200, damping: 20, mass: 1 });\n";

fn with_tuned_pop() -> Folder {
    let folder = Folder::with(&[("a.js", POP)]);
    folder.tune(0, Spring::new(1.0, 300.0, 20.0));
    assert_eq!(folder.read("a.js"), POP.replace("200", "300"));
    folder
}

#[test]
fn a_number_that_is_now_another_keys_or_another_springs_is_not_reverted() {
    for theirs in [
        POP.replace("stiffness: 200, damping: 20, mass: 1", "duration: 300"),
        POP.replace("200", "300").replace("pop", "slide"),
    ] {
        let folder = with_tuned_pop();
        folder.write("a.js", &theirs);
        assert_eq!(folder.ledger().summary().count(), 0);
        assert!(folder.ledger().revert(None)[0].to_string().contains("edited by hand"));
        assert_eq!(folder.read("a.js"), theirs);
    }
}

#[test]
fn a_file_that_was_moved_and_edited_keeps_its_changes() {
    // Its old name may go to a file that only passes it on.
    for left_behind in [None, Some("export * from './ui/b';\n")] {
        let folder = with_tuned_pop();
        folder.write("ui/b.ts", format!("// Moved here.\n{}", folder.read("a.js")));
        match left_behind {
            Some(text) => folder.write("a.js", text),
            None => fs::remove_file(folder.path("a.js")).unwrap(),
        }
        folder.follow_renames();
        assert_eq!(folder.ledger().summary().changes[0].file, folder.path("ui/b.ts"));
        assert!(folder.ledger().revert(None).is_empty());
        assert_eq!(folder.read("ui/b.ts"), format!("// Moved here.\n{POP}"));
    }
}

#[test]
fn a_project_that_was_moved_keeps_its_changes() {
    let (folder, moved) = (with_tuned_pop(), Folder::with(&[]));
    for name in ["a.js", ".data"] {
        fs::rename(folder.path(name), moved.path(name)).unwrap();
    }
    moved.follow_renames();
    assert!(moved.ledger().revert(None).is_empty());
    assert_eq!(moved.read("a.js"), POP);
}

#[test]
fn a_missing_file_is_listed_as_such_and_its_lookalike_is_left_alone() {
    let folder = with_tuned_pop();
    let tuned = folder.read("a.js");
    folder.write("twin.js", &tuned);
    folder.follow_renames();
    fs::remove_file(folder.path("a.js")).unwrap();
    folder.follow_renames();
    let summary = folder.ledger().summary();
    assert!(summary.changes.is_empty() && summary.count() == 1 && summary.unread[0].reason.contains("cannot be read"));
    assert!(folder.ledger().revert(None)[0].to_string().contains("a.js cannot be read"));
    folder.write("a.js", &tuned);
    assert!(folder.ledger().revert(None).is_empty());
    assert_eq!([folder.read("a.js"), folder.read("twin.js")], [POP, &tuned]);
}

#[test]
fn a_revert_while_the_file_is_not_code_does_not_lose_the_change() {
    let folder = with_tuned_pop();
    let tuned = folder.read("a.js");
    folder.write("a.js", format!("/* {tuned}"));
    assert_eq!(folder.ledger().revert(None).len(), 1);
    assert_eq!(folder.ledger().summary().unread.len(), 1);
    folder.write("a.js", tuned);
    assert!(folder.ledger().revert(None).is_empty());
    assert_eq!(folder.read("a.js"), POP);
}

#[test]
fn a_write_that_landed_is_no_error_though_the_ledger_cannot_be_saved_after_it() {
    let folder = Folder::with(&[]);
    let next = ChangedFile::unchanged(&folder.path("a.js"), "new");
    let outcome = folder.ledger().commit("old", next, |_| {
        fs::remove_file(folder.path(".data/changes.json")).unwrap();
        fs::create_dir(folder.path(".data/changes.json")).unwrap();
        Ok(())
    });
    assert!(outcome.is_ok());
}
