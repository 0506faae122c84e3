//! Writing while editors, checkouts and other springlabs change the same files.

use std::fs;
use std::time::Duration;

use super::{Folder, goal};
use crate::motion::Spring;
use crate::project::{EditError, Writer, WriterEvent, WriterRequest, set};
use crate::text::exchange::WriteLock;

/// Only a failing test waits this long.
const LIMIT: Duration = Duration::from_mins(1);

fn code(name: &str, stiffness: u32) -> String {
    format!(
        "import {{ withSpring }} from 'react-native-reanimated';\n\
         export const {name} = () => withSpring(1, {{ stiffness: {stiffness}, damping: 20, mass: 1 }});\n"
    )
}

fn stiff(stiffness: u32) -> Spring {
    Spring::new(1.0, stiffness.into(), 20.0)
}

/// A writer that has the folder's only spring as number 0.
fn writer_for(folder: &Folder) -> Writer {
    let writer = Writer::start(folder.path(".data"), folder.path(""), || ());
    writer.send(WriterRequest::scanned(&folder.scan()));
    writer.send(WriterRequest::Register(0, Box::new(folder.only())));
    writer
}

fn wait_for<T>(writer: &Writer, pick: impl Fn(WriterEvent) -> Option<T>) -> T {
    loop {
        if let Some(picked) = pick(writer.events.recv_timeout(LIMIT).unwrap()) {
            return picked;
        }
    }
}

fn wait_until_blocked(writer: &Writer) -> EditError {
    wait_for(writer, |event| if let WriterEvent::Blocked(_, error) = event { Some(error) } else { None })
}

fn wait_until_written(writer: &Writer, spring: Spring) {
    wait_for(writer, |event| matches!(event, WriterEvent::Current(_, entry) if entry.spring == spring).then_some(()));
}

#[test]
fn a_spring_with_the_same_numbers_and_another_name_is_not_written() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let (entry, writer) = (folder.only(), writer_for(&folder));
    folder.write("a.js", code("slide", 200));
    assert!(matches!(set(&entry, &goal(stiff(300)), false), Err(EditError::Replaced)));
    writer.send(WriterRequest::Write(0, stiff(300)));
    assert!(matches!(wait_until_blocked(&writer), EditError::Replaced));
    assert_eq!(folder.read("a.js"), code("slide", 200));

    // The write was given up, so it does not land on the way back either.
    folder.write("a.js", code("pop", 200));
    drop(writer);
    assert_eq!(folder.read("a.js"), code("pop", 200));
}

#[test]
fn the_last_value_lands_once_a_missing_or_half_typed_file_is_back() {
    let half_typed = "import { withSpring } from 'react-native-reanimated';\nexport const pop = (";
    for meanwhile in [None, Some(""), Some(half_typed)] {
        let folder = Folder::with(&[("a.js", &code("pop", 200))]);
        let writer = writer_for(&folder);
        match meanwhile {
            Some(text) => folder.write("a.js", text),
            None => fs::remove_file(folder.path("a.js")).unwrap(),
        }
        writer.send(WriterRequest::Write(0, stiff(300)));
        assert!(wait_until_blocked(&writer).may_pass());
        writer.send(WriterRequest::Write(0, stiff(400)));
        folder.write("a.js", code("pop", 200));
        wait_until_written(&writer, stiff(400));
        assert_eq!(folder.read("a.js"), code("pop", 400));
    }
}

#[test]
fn a_write_that_was_withdrawn_does_not_land() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let writer = writer_for(&folder);
    folder.write("a.js", "");
    writer.send(WriterRequest::Write(0, stiff(300)));
    writer.send(WriterRequest::Withdraw(0));
    writer.send(WriterRequest::Preview(0, stiff(300)));
    wait_for(&writer, |event| matches!(event, WriterEvent::Previewed(..)).then_some(()));
    folder.write("a.js", code("pop", 200));
    drop(writer);
    assert_eq!(folder.read("a.js"), code("pop", 200));
}

#[test]
fn a_write_waits_for_a_file_that_is_locked() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let (writer, lock) = (writer_for(&folder), WriteLock::take(&folder.path("a.js"), LIMIT).unwrap());
    writer.send(WriterRequest::Write(0, stiff(300)));
    assert!(wait_until_blocked(&writer).to_string().contains("locked"));
    assert_eq!(folder.read("a.js"), code("pop", 200));
    drop(lock);
    wait_until_written(&writer, stiff(300));
}

#[test]
fn a_file_that_was_read_only_when_it_was_scanned_is_written_once_it_is_not() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let writable = folder.path("a.js").metadata().unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    fs::set_permissions(folder.path("a.js"), read_only).unwrap();
    assert!(folder.only().obstacle.is_some());
    let writer = writer_for(&folder);
    writer.send(WriterRequest::Write(0, stiff(300)));
    assert!(wait_until_blocked(&writer).to_string().contains("read-only"));
    fs::set_permissions(folder.path("a.js"), writable).unwrap();
    wait_until_written(&writer, stiff(300));
}

#[test]
fn writes_follow_a_renamed_file_and_so_does_their_revert() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let writer = writer_for(&folder);
    writer.send(WriterRequest::Write(0, stiff(300)));
    wait_until_written(&writer, stiff(300));
    fs::rename(folder.path("a.js"), folder.path("b.js")).unwrap();
    writer.send(WriterRequest::Write(0, stiff(400)));
    writer.send(WriterRequest::scanned(&folder.scan()));
    wait_until_written(&writer, stiff(400));
    assert_eq!(folder.read("b.js"), code("pop", 400));
    writer.send(WriterRequest::Revert(None));
    drop(writer);
    assert_eq!((folder.read("b.js"), folder.path("a.js").exists()), (code("pop", 200), false));
}

#[test]
fn a_copy_that_was_always_there_is_not_taken_for_a_renamed_file() {
    let folder = Folder::with(&[("a.js", &code("pop", 200))]);
    let writer = writer_for(&folder);
    folder.write("copy.js", code("pop", 200));
    writer.send(WriterRequest::scanned(&folder.scan()));
    writer.send(WriterRequest::Write(0, stiff(200)));
    wait_until_written(&writer, stiff(200));
    fs::remove_file(folder.path("a.js")).unwrap();
    writer.send(WriterRequest::scanned(&folder.scan()));
    writer.send(WriterRequest::Write(0, stiff(300)));
    drop(writer);
    assert_eq!(folder.read("copy.js"), code("pop", 200));
}
