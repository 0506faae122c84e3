//! The SPRING argument, and the flags that go with it.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::document::library::name_from_path;
use crate::document::open::{Contents, OpenError, parse_contents};
use crate::document::{Preset, builtin};
use crate::fault::{About, Fault};
use crate::motion::Launch;
use crate::read::code::{Found, SnippetError, describe};
use crate::runtime::{Dialect, Meaning, Runtime};
use crate::text::file::{self, Decoded};
use crate::text::{excerpt, likely_spelling};
use crate::warning::{Code, Warning};

pub const SPRING_HELP: &str =
    "A built-in name, a preset file, a file holding a snippet, the snippet itself, or - for standard input";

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
}

impl Fault for LoadError {
    fn follows_name(&self) -> bool {
        matches!(self, Self::Open(error) if error.follows_name())
    }
}

/// A line, a name and a spring.
pub type Listed = (usize, Option<String>, Result<Loaded>);

pub struct Loaded {
    pub preset: Preset,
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
        let dialect = Dialect::react_spring();
        Self { preset, dialect, defaults: Vec::new(), ignored: Vec::new(), warnings, is_snippet: false, path: None }
    }

    fn of_snippet(found: Found, player: Option<&Runtime>) -> Result<Self, OpenError> {
        let is_own_runtime = player.is_some_and(|runtime| runtime.name == found.dialect.name);
        let preset = match found.preset() {
            Ok(preset) => preset,
            // No spring has these numbers, but the library has its own way with them.
            Err(_) if is_own_runtime && found.source.is_some() && !found.warnings.is_empty() => {
                let mut preset = Preset::default();
                preset.source = found.source;
                preset
            }
            Err(error) => return Err(error.into()),
        };
        let Found { dialect, defaults, ignored, warnings, .. } = found;
        Ok(Self { preset, dialect, defaults, ignored, warnings, is_snippet: true, path: None })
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
            self.open(decoded, None, player, travel).about("standard input")
        } else if path.exists() {
            self.load_file(path, player, travel)
        } else {
            let decoded = Decoded { text: argument.to_owned(), warning: None };
            let is_code = argument.contains(['{', '(', '=', '\n']) || argument.contains(": ");
            match self.open(decoded, None, player, travel) {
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
            _ => Decoded { text: argument.to_owned(), warning: None },
        };
        let listed =
            |found: Found| (found.line, found.name.clone(), Loaded::of_snippet(found, None).map_err(Into::into));
        Ok(
            match parse_contents(
                &decoded.text,
                Some(Path::new(argument)).filter(|it| it.exists()),
                self.dialect,
                self.travel(),
            )? {
                Contents::Preset(preset, warnings) => {
                    vec![(1, Some(preset.name.clone()), Ok(Loaded::of_preset(*preset, warnings)))]
                }
                Contents::Springs(found) => found.into_iter().map(listed).collect(),
            },
        )
    }

    pub fn load_file(&self, path: &Path, player: Option<&Runtime>, travel: Launch) -> Result<Loaded> {
        let decoded = file::read(path).about(path.display())?;
        let mut loaded = self.open(decoded, Some(path), player, travel).about(path.display())?;
        loaded.preset.resolve_paths(path);
        loaded.path = Some(path.to_owned());
        if loaded.preset.name.is_empty() {
            loaded.preset.name = name_from_path(path);
        }
        Ok(loaded)
    }

    fn open(
        &self,
        decoded: Decoded,
        file: Option<&Path>,
        player: Option<&Runtime>,
        travel: Launch,
    ) -> Result<Loaded, LoadError> {
        let mut loaded = match parse_contents(&decoded.text, file, self.dialect, travel)? {
            Contents::Preset(preset, mut warnings) => {
                if self.dialect.is_some_and(|dialect| dialect != Dialect::react_spring()) {
                    warnings.push(Warning::new(
                        Code::IgnoredKey,
                        "A preset is always in react-spring's words, so --dialect is ignored.",
                    ));
                }
                Loaded::of_preset(*preset, warnings)
            }
            Contents::Springs(mut found) if found.len() == 1 => Loaded::of_snippet(found.remove(0), player)?,
            Contents::Springs(found) => return Err(LoadError::Several(found)),
        };
        loaded.warnings.extend(decoded.warning);
        Ok(loaded)
    }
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
