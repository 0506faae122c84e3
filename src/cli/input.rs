//! The SPRING argument, and the flags that go with it.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use heck::ToKebabCase;

use crate::document::library::{files_in, name_from_path};
use crate::document::open::{Contents, OpenError, parse_contents};
use crate::document::{Preset, SetEntry, builtin, no_such_spring, spring_lines};
use crate::fault::{About, Fault};
use crate::motion::Launch;
use crate::read::code::{Found, SnippetError, describe};
use crate::runtime::{Dialect, Meaning, Motion, Runtime};
use crate::text::file::{self, Decoded};
use crate::text::{excerpt, likely_spelling};
use crate::warning::{Code, Warning};

pub const SPRING_HELP: &str = "A built-in name, a preset file, FILE#NAME for one of a set, a file holding a snippet, the snippet itself, or - for standard input";

#[derive(clap::Args)]
pub struct Context {
    /// Whose words and defaults a snippet uses [default: inferred]
    #[arg(long, value_parser = choice(Dialect::all().map(|dialect| dialect.name).chain(["exact"]), dialect_named))]
    dialect: Option<&'static Dialect>,
    /// Where the move starts
    #[arg(long, default_value = "0", value_parser = finite, allow_hyphen_values = true)]
    from: f64,
    /// Where it ends
    #[arg(long, default_value = "1", value_parser = finite, allow_hyphen_values = true)]
    to: f64,
}

impl Default for Context {
    fn default() -> Self {
        Self { dialect: None, from: 0.0, to: 1.0 }
    }
}

/// The exact runtime speaks as presets do.
fn dialect_named(name: &str) -> Option<&'static Dialect> {
    Dialect::named(name).or_else(|| (name == "exact").then(Dialect::react_spring))
}

pub fn finite(text: &str) -> Result<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|value: &f64| value.abs() <= 1e12)
        .ok_or_else(|| anyhow!("expected a number between -1e12 and 1e12"))
}

pub fn frame_rate(text: &str) -> Result<f64> {
    let is_valid = |fps: &f64| (1.0..=f64::from(Preset::MAX_FPS)).contains(fps);
    finite(text).ok().filter(is_valid).ok_or_else(|| anyhow!("expected a number from 1 to {}", Preset::MAX_FPS))
}

/// Why a text does not give one spring.
#[derive(Debug, thiserror::Error)]
enum LoadError {
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error("{}", list_several(.0))]
    Several(Vec<Found>),
    /// With the words of [`no_such_spring`].
    #[error("has {0}")]
    NoSuchName(String),
}

impl Fault for LoadError {
    fn follows_name(&self) -> bool {
        matches!(self, Self::NoSuchName(_)) || matches!(self, Self::Open(error) if error.follows_name())
    }
}

/// A line, a name and a spring.
pub type Listed = (usize, Option<String>, Result<Loaded>);

pub struct Loaded {
    /// The whole set, with the spring that was asked for chosen.
    pub preset: Preset,
    /// Whether one spring was asked for by name.
    pub is_one_chosen: bool,
    /// For a file of several presets keyed by name, each as it was written.
    pub keyed: Vec<Preset>,
    pub dialect: &'static Dialect,
    pub defaults: Vec<(&'static str, f64)>,
    pub ignored: Vec<String>,
    pub warnings: Vec<Warning>,
    /// If a snippet is an easing or a decay, `preset.spring` is only the default.
    pub is_snippet: bool,
    /// The file that it was read from.
    pub path: Option<PathBuf>,
}

impl Loaded {
    fn of_preset(preset: Preset, warnings: Vec<Warning>) -> Self {
        Self {
            preset,
            is_one_chosen: false,
            keyed: Vec::new(),
            dialect: Dialect::react_spring(),
            defaults: Vec::new(),
            ignored: Vec::new(),
            warnings,
            is_snippet: false,
            path: None,
        }
    }

    /// For a command that takes all the springs that it is given.
    pub fn presets(&self) -> Vec<Preset> {
        if self.is_one_chosen {
            vec![self.preset.only(self.preset.set.chosen())]
        } else if self.keyed.is_empty() {
            vec![self.preset.clone()]
        } else {
            self.keyed.clone()
        }
    }

    fn of_snippet(found: Found, player: Option<&Runtime>) -> Result<Self, OpenError> {
        let is_own_runtime = player.is_some_and(|runtime| runtime.name == found.dialect.name);
        let motion = match found.motion() {
            Ok(motion) => motion,
            // No spring has these numbers, but the library has its own way with them.
            Err(_) if is_own_runtime && found.source.is_some() && !found.warnings.is_empty() => {
                Motion { source: found.source, ..Motion::default() }
            }
            Err(error) => return Err(error.into()),
        };
        let Found { dialect, defaults, ignored, warnings, .. } = found;
        Ok(Self {
            dialect,
            defaults,
            ignored,
            is_snippet: true,
            ..Self::of_preset(Preset::of_motion(motion), warnings)
        })
    }
}

/// `FILE#NAME` as a file that exists and a name. Either may hold a `#`, so the longest such file is taken.
pub fn split_name(argument: &str) -> Option<(&Path, &str)> {
    /// Longer than any path, so that a long snippet is not tried at each of its `#`s.
    const MAX_PATH_BYTES: usize = 4096;
    let places = argument.rmatch_indices('#').map(|(at, _)| at).filter(|at| *at < MAX_PATH_BYTES);
    places.map(|at| (Path::new(&argument[..at]), &argument[at + 1..])).find(|(path, _)| path.exists() && !path.is_dir())
}

/// The place of `name` among `names`. Failing that it may be spelt as in code, if only one is.
fn position_of(name: &str, names: &[&str]) -> Result<usize, LoadError> {
    let alike: Vec<usize> =
        (0..names.len()).filter(|index| names[*index].to_kebab_case() == name.to_kebab_case()).collect();
    match (names.iter().position(|known| *known == name.trim()), &alike[..]) {
        (Some(index), _) | (None, &[index]) => Ok(index),
        _ => Err(LoadError::NoSuchName(no_such_spring(name, names.iter().copied()))),
    }
}

impl Context {
    pub fn travel(&self) -> Launch {
        Launch::new(self.from, self.to)
    }

    /// `player` is the runtime that will play it, and `travel` the move.
    pub fn load(&self, argument: &str, player: Option<&Runtime>, travel: Launch) -> Result<Loaded> {
        let path = Path::new(argument);
        if let Some(builtin) = builtin::named(argument) {
            Ok(Loaded::of_preset(builtin.preset(), Vec::new()))
        } else if argument == "-" {
            let decoded = file::read_from(std::io::stdin()).about("standard input")?;
            self.open(decoded, None, None, player, travel).about("standard input")
        } else if path.exists() {
            self.load_file(path, None, player, travel)
        } else if let Some((path, name)) = split_name(argument) {
            self.load_file(path, Some(name), player, travel)
        } else {
            let decoded = Decoded { text: argument.to_owned(), warning: None };
            let is_code = argument.contains(['{', '(', '=', '\n']) || argument.contains(": ");
            match self.open(decoded, None, None, player, travel) {
                Err(LoadError::Open(OpenError::Snippet(SnippetError::NoSpring))) if !is_code => {
                    Err(not_found(argument))
                }
                loaded => Ok(loaded?),
            }
        }
    }

    /// Every spring that `argument` holds, each with its line and name, or why it cannot be read.
    pub fn load_every(&self, argument: &str) -> Result<Vec<Listed>> {
        let decoded = match argument {
            "-" => file::read_from(std::io::stdin()).about("standard input")?,
            _ if builtin::named(argument).is_some() => {
                return Ok(vec![(1, Some(argument.to_owned()), self.load(argument, None, self.travel()))]);
            }
            _ if Path::new(argument).exists() => file::read(Path::new(argument)).about(argument)?,
            _ if split_name(argument).is_some() => {
                let loaded = self.load(argument, None, self.travel())?;
                return Ok(vec![(1, Some(loaded.preset.named_motion().name), Ok(loaded))]);
            }
            _ => Decoded { text: argument.to_owned(), warning: None },
        };
        let listed =
            |found: Found| (found.line, found.name.clone(), Loaded::of_snippet(found, None).map_err(Into::into));
        let file = Some(Path::new(argument)).filter(|it| it.exists());
        let (presets, mut warnings) = match parse_contents(&decoded.text, file, self.dialect, self.travel())? {
            Contents::Preset(preset, warnings) if preset.set.is_lone() => {
                return Ok(vec![(1, Some(preset.name.clone()), Ok(Loaded::of_preset(*preset, warnings)))]);
            }
            Contents::Preset(set, warnings) => {
                (set.named_entries().map(|entry| Preset::of_motion(entry.motion)).collect(), warnings)
            }
            Contents::Presets(presets, warnings) => (presets, warnings),
            Contents::Springs(found) => return Ok(found.into_iter().map(listed).collect()),
        };
        let lines = spring_lines(&decoded.text).into_iter().chain(std::iter::repeat(1));
        // The file's warnings are told once, with its first spring.
        let listed = |(line, preset): (usize, Preset)| {
            (line, Some(preset.name.clone()), Ok(Loaded::of_preset(preset, std::mem::take(&mut warnings))))
        };
        Ok(lines.zip(presets).map(listed).collect())
    }

    /// The springs of `argument`, which may be a folder of presets.
    pub fn load_all(&self, argument: &str) -> Result<Vec<Loaded>> {
        if !is_folder(argument) {
            return Ok(vec![self.load(argument, None, self.travel())?]);
        }
        let paths = files_in(Path::new(argument)).map_err(|error| anyhow!("{argument}: {}", file::reason(&error)))?;
        if paths.is_empty() {
            bail!("{argument}: the folder holds no .json presets");
        }
        paths.iter().map(|path| self.load_file(path, None, None, self.travel())).collect()
    }

    fn load_file(&self, path: &Path, name: Option<&str>, player: Option<&Runtime>, travel: Launch) -> Result<Loaded> {
        let decoded = file::read(path).about(path.display())?;
        let mut loaded = self.open(decoded, Some(path), name, player, travel).about(path.display())?;
        for preset in loaded.keyed.iter_mut().chain([&mut loaded.preset]) {
            preset.resolve_paths(path);
        }
        loaded.path = Some(path.to_owned());
        if loaded.preset.name.is_empty() {
            loaded.preset.name = name_from_path(path);
        }
        Ok(loaded)
    }

    /// `name` is that of the one spring that is wanted.
    fn open(
        &self,
        decoded: Decoded,
        file: Option<&Path>,
        name: Option<&str>,
        player: Option<&Runtime>,
        travel: Launch,
    ) -> Result<Loaded, LoadError> {
        let mut loaded = match (parse_contents(&decoded.text, file, self.dialect, travel)?, name) {
            (Contents::Preset(preset, warnings), None) => Loaded::of_preset(*preset, warnings),
            (Contents::Preset(mut preset, warnings), Some(name)) => {
                if preset.name.is_empty() {
                    preset.name = file.map(name_from_path).unwrap_or_default();
                }
                let entries: Vec<SetEntry> = preset.named_entries().collect();
                preset.set.choose(position_of(name, &entries.iter().map(|it| it.motion.title()).collect::<Vec<_>>())?);
                Loaded::of_preset(*preset, warnings)
            }
            (Contents::Presets(keyed, warnings), None) => {
                let loaded =
                    Loaded::of_preset(Preset::gathered(&keyed[0], &keyed[1..]).map_err(OpenError::from)?, warnings);
                Loaded { keyed, ..loaded }
            }
            (Contents::Presets(mut keyed, warnings), Some(name)) => {
                let index = position_of(name, &keyed.iter().map(Preset::title).collect::<Vec<_>>())?;
                Loaded::of_preset(keyed.swap_remove(index), warnings)
            }
            (Contents::Springs(mut found), Some(name)) => {
                let names: Vec<&str> = found.iter().map(|it| it.name.as_deref().unwrap_or("Untitled")).collect();
                let index = position_of(name, &names)?;
                Loaded::of_snippet(found.swap_remove(index), player)?
            }
            (Contents::Springs(mut found), None) if found.len() == 1 => Loaded::of_snippet(found.remove(0), player)?,
            (Contents::Springs(found), None) => return Err(LoadError::Several(found)),
        };
        if !loaded.is_snippet && self.dialect.is_some_and(|dialect| dialect != Dialect::react_spring()) {
            let message = "A preset is always in react-spring's words, so --dialect is ignored.";
            loaded.warnings.push(Warning::new(Code::IgnoredKey, message));
        }
        loaded.is_one_chosen = name.is_some();
        loaded.warnings.extend(decoded.warning);
        Ok(loaded)
    }
}

pub fn is_folder(argument: &str) -> bool {
    builtin::named(argument).is_none() && Path::new(argument).is_dir()
}

fn not_found(argument: &str) -> anyhow::Error {
    let hint = likely_spelling(argument, builtin::ALL.iter().map(|builtin| builtin.name)).map_or_else(
        || "`springlab presets` lists the built-in ones.".to_owned(),
        |name| format!("Did you mean `{name}`?"),
    );
    let shown = if argument.len() < 200 { argument.to_owned() } else { excerpt(argument) };
    anyhow!("no spring found: “{shown}” is not a built-in preset, a file or a snippet. {hint}")
}

fn list_several(found: &[Found]) -> String {
    let lines = found.iter().take(10).map(|found| {
        let name = found.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        let warnings: String = found.warnings.iter().flat_map(|warning| ["\n    ", &warning.message]).collect();
        match &found.meaning {
            Ok(Meaning::Spring(spring)) => format!("\n  line {}{name}: {}{warnings}", found.line, describe(spring)),
            Ok(Meaning::Timed(_)) => format!("\n  line {}{name}: a timed animation", found.line),
            Err(error) => format!("\n  {error}"),
        }
    });
    format!(
        "several different springs ({}); give one of them, or list them with `inspect --all`:{}",
        found.len(),
        lines.collect::<String>()
    )
}

/// Accepts the listed names, and gives what `find` makes of the one typed.
pub fn choice<T: Clone + Send + Sync + 'static>(
    names: impl Iterator<Item = &'static str>,
    find: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| find(&name).ok_or("unknown name"))
}
