//! Projects in temporary folders.

mod finding;
mod forms;
mod ledger;
mod other_writers;
mod reaching;
mod rewriting;

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::{Catalogue, Entry, Plan, scan, set};
use crate::motion::Spring;
use crate::progress::Progress;
use crate::runtime::retune::Goal;
use crate::text::path::canonical;

struct Folder(TempDir);

fn goal(spring: Spring) -> Goal {
    Goal::of(spring, &Spring::default())
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        canonical(self.0.path()).unwrap().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn scan(&self) -> Catalogue {
        scan(self.0.path(), &Progress::default(), &()).unwrap()
    }

    #[track_caller]
    fn only(&self) -> Entry {
        let mut catalogue = self.scan();
        assert_eq!(catalogue.entries.len(), 1, "{:?} {:?}", self.listed(), catalogue.unread);
        catalogue.entries.remove(0)
    }

    fn set(&self, spring: Spring) -> Plan {
        set(&self.only(), &goal(spring), false).unwrap()
    }

    /// Each entry as `file:line dialect mass/tension/friction`, and then its uses.
    fn listed(&self) -> Vec<String> {
        let place =
            |file: &PathBuf, line: usize| format!("{}:{line}", file.strip_prefix(self.path("")).unwrap().display());
        let listed = |it: &Entry| {
            let [mass, tension, friction] =
                [it.spring.mass, it.spring.tension, it.spring.friction].map(crate::text::number::brief);
            let own = format!("{} {} {mass}/{tension}/{friction}", place(&it.file, it.line), it.dialect.name);
            [own].into_iter().chain(it.uses.iter().map(|(file, line)| place(file, *line))).collect::<Vec<_>>().join(" ")
        };
        self.scan().entries.iter().map(listed).collect()
    }
}
