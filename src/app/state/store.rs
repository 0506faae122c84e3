//! What outlives the window: settings, and the documents with unsaved work.
//!
//! Both are written as they change, off the interface's thread, so that a kill loses at most a moment.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use egui::Context;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::document::{Document, History, Origin};
use super::settings::Settings;
use crate::document::Preset;
use crate::fault::About;
use crate::job::Job;
use crate::text::file::{self, SetAside};
use crate::text::json;

const VERSION: u32 = 1;
/// Each open window has a session file of its own.
const MAX_WINDOWS: usize = 32;

#[derive(Serialize, Deserialize)]
struct StoredDocument {
    origin: Origin,
    preset: Value,
    saved: Value,
    /// Which spring of the set is on the sliders.
    #[serde(default)]
    chosen: usize,
}

#[derive(Serialize)]
struct Session {
    documents: Vec<StoredDocument>,
}

/// What could be read of a file, and the first thing that could not.
type Salvaged<T> = (T, Option<anyhow::Error>);

impl StoredDocument {
    fn read(value: &Value) -> Result<Document> {
        let stored = Self::deserialize(value)?;
        let mut document = Document::new(Preset::from_value(stored.saved)?.0, stored.origin);
        document.preset = Preset::from_value(stored.preset)?.0;
        document.preset.set.choose(stored.chosen);
        Ok(document)
    }
}

fn documents_in(session: &Value) -> Salvaged<Vec<Document>> {
    let Some(stored) = session["documents"].as_array() else {
        return (Vec::new(), Some(anyhow!("it lists no documents")));
    };
    let (mut documents, mut problem) = (Vec::new(), None);
    for value in stored {
        match StoredDocument::read(value) {
            Ok(document) => documents.push(document),
            Err(error) => problem = problem.or(Some(error)),
        }
    }
    (documents, problem)
}

/// A setting that is wrong goes back to its default, and the others are kept.
fn settings_in(stored: &Value) -> Salvaged<Settings> {
    let (mut stored, mut problem) = (stored.clone(), None);
    if let Some(fields) = stored.as_object_mut() {
        fields.retain(|key, value| {
            let Err(error) = Settings::deserialize(json!({ key: value })) else { return true };
            problem.get_or_insert(anyhow!("`{key}` is wrong: {error}"));
            false
        });
    }
    match Settings::deserialize(stored) {
        Ok(settings) => (settings.checked(), problem),
        Err(error) => (Settings::default(), Some(error.into())),
    }
}

/// For what is needed before there is a window. Anything wrong is left for [`Store::open`] to deal with.
pub fn peek_at_settings(folder: &Path) -> Settings {
    read(&folder.join("settings.json")).map(|stored| settings_in(&stored).0).unwrap_or_default()
}

pub struct Restored {
    pub settings: Settings,
    pub documents: Vec<Document>,
    pub problems: Vec<SetAside>,
}

/// A file to write, and how to make its contents.
type PendingWrite = (PathBuf, Box<dyn FnOnce() -> Value + Send>);

pub struct Store {
    settings_path: PathBuf,
    session_path: PathBuf,
    /// Held for as long as the window is open; the system lets go of it however the process ends.
    _lock: Option<File>,
    kept_settings: Settings,
    kept_documents: Vec<Document>,
    writer: Option<(Sender<PendingWrite>, Job<()>)>,
    errors: Receiver<String>,
}

impl Store {
    pub fn open(folder: &Path, ctx: Context) -> (Self, Restored) {
        let mut problems = Vec::new();
        let settings_path = folder.join("settings.json");
        let settings = load(&settings_path, settings_in, &mut problems);
        let (session_path, session_lock) = claim_session(&folder.join("sessions"));
        let documents = load(&session_path, documents_in, &mut problems);
        let ((writes, queue), (report, errors)) = (channel(), channel());
        let writer = Job::start(move |_| {
            write_all(&queue, &report, &ctx);
            Ok(())
        });
        // What was salvaged from a file that is now set aside has to be written again.
        let kept_settings = if settings_path.exists() { settings.clone() } else { Settings::default() };
        let kept_documents = if session_path.exists() { documents.clone() } else { Vec::new() };
        let store = Self {
            settings_path,
            session_path,
            _lock: session_lock,
            kept_settings,
            kept_documents,
            writer: Some((writes, writer)),
            errors,
        };
        (store, Restored { settings, documents, problems })
    }

    /// Queues whatever has changed.
    pub fn keep(&mut self, settings: &Settings, history: &History) {
        if *settings != self.kept_settings {
            self.kept_settings = settings.clone();
            let mut settings = settings.clone();
            // JSON cannot hold a path that is not Unicode.
            settings.recent.retain(|path| path.to_str().is_some());
            self.queue((self.settings_path.clone(), Box::new(move || json!(settings))));
        }
        let documents = history.to_store();
        if !documents.iter().copied().eq(&self.kept_documents) {
            self.kept_documents = documents.into_iter().cloned().collect();
            let documents = self.kept_documents.clone();
            let stored = |document: Document| StoredDocument {
                preset: document.preset.to_value(),
                saved: document.saved.to_value(),
                chosen: document.preset.set.chosen(),
                origin: if document.path().is_some_and(|path| path.to_str().is_none()) {
                    Origin::Nowhere
                } else {
                    document.origin
                },
            };
            self.queue((
                self.session_path.clone(),
                Box::new(move || json!(Session { documents: documents.into_iter().map(stored).collect() })),
            ));
        }
    }

    fn queue(&self, write: PendingWrite) {
        if let Some((writes, _)) = &self.writer {
            // The writer ends only when this sender is dropped.
            let _ = writes.send(write);
        }
    }

    pub fn take_errors(&self) -> Vec<String> {
        self.errors.try_iter().collect()
    }

    /// Waits until everything is on disk. Nothing is kept after this.
    pub fn flush(&mut self) {
        if let Some((writes, writer)) = self.writer.take() {
            drop(writes);
            let _ = writer.finish();
        }
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.flush();
    }
}

/// What could not be written is tried again with the next write, and once more at the end.
fn write_all(queue: &Receiver<PendingWrite>, report: &Sender<String>, ctx: &Context) {
    let mut unwritten: BTreeMap<PathBuf, String> = BTreeMap::new();
    while let Ok(first) = queue.recv() {
        // A drag queues a write every frame; only the last for each file counts.
        std::thread::sleep(Duration::from_millis(40));
        let (was_failing, mut first_error) = (!unwritten.is_empty(), None);
        for (path, contents) in std::iter::once(first).chain(queue.try_iter()).collect::<BTreeMap<_, _>>() {
            let mut contents = contents();
            contents["version"] = VERSION.into();
            unwritten.insert(path, json::pretty(&contents));
        }
        unwritten.retain(|path, text| {
            file::write_creating_folder(path, text).map_err(|error| first_error.get_or_insert(error)).is_err()
        });
        if let Some(error) = first_error.filter(|_| !was_failing) {
            let _ =
                report.send(format!("{error}. Unsaved work may not come back after quitting, so save it elsewhere."));
            ctx.request_repaint();
        }
    }
    for (path, text) in &unwritten {
        let _ = file::write_creating_folder(path, text);
    }
}

fn read(path: &Path) -> Result<Value> {
    // A session holds several presets whole, so it is not held to the limit on one file.
    let bytes = fs::read(path).map_err(|error| anyhow!(file::reason(&error)))?;
    let text = file::decode(&bytes).about("it")?.text;
    let value: Value = serde_json::from_str(&text)?;
    if value["version"].as_u64().is_some_and(|version| version > u64::from(VERSION)) {
        bail!("a newer springlab wrote it");
    }
    Ok(value)
}

/// A file with anything wrong in it is set aside, and what is sound in it is used.
fn load<T: Default>(path: &Path, salvage: fn(&Value) -> Salvaged<T>, problems: &mut Vec<SetAside>) -> T {
    if !path.exists() {
        return T::default();
    }
    let (contents, problem) = read(path).map_or_else(|reason| (T::default(), Some(reason)), |value| salvage(&value));
    problems.extend(problem.map(|reason| file::set_aside(path, reason)));
    contents
}

/// Takes a session file that no open window has, preferring one with unsaved work in it.
fn claim_session(folder: &Path) -> (PathBuf, Option<File>) {
    let path = |slot: usize| folder.join(format!("{slot}.json"));
    let priority = |slot: &usize| {
        let session = read(&path(*slot)).unwrap_or_default();
        let is_unsaved = |document: &Value| document["preset"] != document["saved"];
        let documents = session["documents"].as_array().map_or(&[][..], Vec::as_slice);
        Reverse((documents.last().is_some_and(is_unsaved), documents.iter().any(is_unsaved)))
    };
    let mut slots: Vec<usize> = (1..=MAX_WINDOWS).collect();
    slots.sort_by_cached_key(priority);
    let lock = |slot: usize| {
        fs::create_dir_all(folder).ok()?;
        let file = File::create(path(slot).with_extension("lock")).ok()?;
        file.try_lock().ok().map(|()| (path(slot), Some(file)))
    };
    // Where nothing can be locked, the first slot is shared; if nothing can be written, the writer says so.
    slots.into_iter().find_map(lock).unwrap_or_else(|| (path(1), None))
}
