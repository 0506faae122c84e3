//! `springlab morph check`, `fix` and `frame`.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use serde_json::{Map, json};

use super::input::{Context, choice};
use super::output::{deliver, protect_argument, protect_spring_files};
use super::report::{Format, Report};
use crate::document::Preset;
use crate::export::morph::{self as morph_export, MorphTarget};
use crate::export::{Export, ExportError};
use crate::fault::About;
use crate::geometry::format::view_box;
use crate::read::svg::{Drawing, Shape};
use crate::sim::morph::check::{PLATFORMS, check_shapes};
use crate::sim::morph::stack::{Recipe, Stack};
use crate::sim::morph::{MorphStyle, repair};
use crate::text::file;
use crate::warning::{Code, Warning};

const SHAPE_HELP: &str =
    "SVG, a component, an Android vector, a CSS shape or path data: a file, the text itself, or - for standard input";

#[derive(clap::Subcommand)]
pub enum Command {
    /// Judge two paths as written, for react-spring, CSS and Android
    Check(Pair),
    /// Repair two shapes into paths that morph everywhere
    Fix(Fix),
    /// Draw the layered morph at one progress, as SVG
    Frame(Frame),
}

#[derive(clap::Args)]
pub struct Pair {
    #[arg(value_name = "SHAPE", help = SHAPE_HELP)]
    first: String,
    #[arg(value_name = "SHAPE", help = "The shape it becomes")]
    second: String,
    #[command(flatten)]
    format: Format,
}

#[derive(clap::Args)]
pub struct Shapes {
    #[command(flatten)]
    pair: Pair,
    /// How bare path data is filled
    #[arg(long, default_value = "nonzero", value_parser = ["nonzero", "evenodd"])]
    fill_rule: String,
    /// Draw bare path data as a line instead of filling it
    #[arg(long, conflicts_with = "fill_rule")]
    stroke: bool,
    /// Keep the second shape's coordinates even if its viewBox differs
    #[arg(long)]
    no_fit: bool,
    /// Swap the parts that would look bad morphing, none, or all that the shapes do not share. One path swaps only if told
    #[arg(long, default_value = "auto", value_parser = choice(MorphStyle::ALL.map(MorphStyle::name).into_iter(), MorphStyle::named))]
    style: MorphStyle,
}

#[derive(clap::Args)]
pub struct Frame {
    #[command(flatten)]
    shapes: Shapes,
    /// The spring's value: 0 is the first shape and 1 the second, and it may go beyond them
    #[arg(long, allow_negative_numbers = true, value_parser = progress)]
    progress: f64,
    /// Write to a file instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn progress(text: &str) -> Result<f64> {
    text.parse()
        .ok()
        .filter(|progress: &f64| progress.abs() <= 100.0)
        .ok_or_else(|| anyhow!("it must be a number from -100 to 100"))
}

#[derive(clap::Args)]
pub struct Fix {
    #[command(flatten)]
    shapes: Shapes,
    /// Write code instead of the two paths
    #[arg(long, value_parser = choice(MorphTarget::ALL.map(MorphTarget::name).into_iter(), MorphTarget::named))]
    target: Option<MorphTarget>,
    /// Have the code blend the two paths, and not a stack of layers
    #[arg(long, requires = "target")]
    one_path: bool,
    /// The spring whose timing the code carries, with its stagger if it is a preset
    #[arg(long, default_value = "default", requires = "target")]
    spring: String,
    /// Write to a file instead of printing
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Command {
    pub fn format(&self) -> Format {
        match self {
            Self::Check(pair) => pair.format,
            Self::Fix(Fix { shapes, .. }) | Self::Frame(Frame { shapes, .. }) => shapes.pair.format,
        }
    }

    pub fn run(&self) -> Result<Report> {
        match self {
            Self::Check(pair) => check(pair),
            Self::Fix(arguments) => fix(arguments),
            Self::Frame(arguments) => frame(arguments),
        }
    }
}

fn read_shape(argument: &str, ordinal: &str, drawing: Drawing) -> Result<Shape> {
    let (name, text) = if argument == "-" {
        ("standard input".to_owned(), file::read_from(std::io::stdin()).map(|decoded| decoded.text))
    } else if Path::new(argument).exists() {
        (argument.to_owned(), file::read(Path::new(argument)).map(|decoded| decoded.text))
    } else if !(Shape::is_likely(argument) || Shape::is_in_code(argument))
        && Path::new(argument)
            .extension()
            .is_some_and(|ending| ending.to_string_lossy().chars().all(char::is_alphabetic))
    {
        bail!("{argument}: there is no such file");
    } else {
        (format!("the {ordinal} shape"), Ok(argument.to_owned()))
    };
    Shape::read(&text.about(&name)?, drawing).about(&name)
}

impl Pair {
    fn read(&self, drawing: Drawing) -> Result<[Shape; 2]> {
        Ok([read_shape(&self.first, "first", drawing)?, read_shape(&self.second, "second", drawing)?])
    }
}

fn check(pair: &Pair) -> Result<Report> {
    let shapes = pair.read(Drawing::default())?;
    let report = check_shapes(shapes.each_ref())?;
    let verdicts = || PLATFORMS.iter().zip(report.problems.iter().map(Option::is_none));
    let counts = report.paths.iter().zip(["From", "To"]).map(|(path, label)| {
        format!(
            "{label:<14}{} numbers, {} commands, {} subpaths\n",
            path.counts.numbers, path.counts.commands, path.counts.subpaths
        )
    });
    let lines = verdicts()
        .map(|((_, title), is_ok)| format!("{title:<14}{}\n", if is_ok { "morphs" } else { "does not morph" }));
    let problems: Vec<_> = report.problems.iter().flatten().cloned().collect();
    let json = json!({
        "compatible": verdicts().map(|((name, _), is_ok)| ((*name).to_owned(), is_ok.into())).collect::<Map<_, _>>(),
        "from": report.paths[0].counts,
        "to": report.paths[1].counts,
        "firstMismatch": report.mismatch,
        "problems": problems,
        "warnings": [],
    });
    Ok(Report { problems, ..Report::new(counts.chain(lines).collect(), json, report.warnings.clone()) })
}

impl Shapes {
    fn recipe(&self) -> Recipe {
        Recipe { is_unfitted: self.no_fit, style: self.style, ..Recipe::default() }
    }

    fn read(&self, output: Option<&Path>) -> Result<[Shape; 2]> {
        if let Some(output) = output {
            protect_argument(output, &self.pair.first)?;
            protect_argument(output, &self.pair.second)?;
        }
        self.pair.read(match self.fill_rule.as_str() {
            _ if self.stroke => Drawing::Stroke,
            "evenodd" => Drawing::EvenOdd,
            _ => Drawing::NonZero,
        })
    }
}

fn frame(arguments: &Frame) -> Result<Report> {
    let shapes = arguments.shapes.read(arguments.output.as_deref())?;
    let stack = Stack::new(shapes.each_ref(), &arguments.shapes.recipe())?;
    let svg = morph_export::still(&stack, arguments.progress);
    let json = json!({ "svg": svg, "style": stack.style, "warnings": [] });
    Ok(Report::new(deliver(arguments.output.as_deref(), svg)?, json, stack.warnings))
}

fn fix(arguments: &Fix) -> Result<Report> {
    let (shapes, recipe) = (arguments.shapes.read(arguments.output.as_deref())?, arguments.shapes.recipe());
    let shapes = shapes.each_ref();
    let repaired = || repair(shapes, !recipe.is_unfitted, recipe.style, &[]);
    let (text, mut json, warnings) = match arguments.target {
        None => {
            let morph = repaired()?;
            (format!("{}\n{}\n", morph.data[0], morph.data[1]), morph_export::paths(&morph), morph.warnings)
        }
        Some(target) if target == MorphTarget::Paths || arguments.one_path => {
            let morph = repaired()?;
            let Export { code, warnings, .. } = match target {
                MorphTarget::Paths => arguments.code(|_| Ok(morph_export::write_paths(&morph)))?,
                _ => arguments.code_of(target, &Stack::of_one_path(&morph, shapes, &recipe))?,
            };
            (code, morph_export::paths(&morph), warnings)
        }
        Some(target) => {
            let stack = Stack::new(shapes, &recipe)?;
            let Export { code, mut warnings, .. } = arguments.code_of(target, &stack)?;
            let mut json = json!({ "from": null, "to": null, "fillRule": null, "viewBox": view_box(stack.view_box) });
            // Layers need no repair, but the JSON has its keys.
            match arguments.shapes.pair.format.json.then(repaired) {
                Some(Ok(morph)) => json = morph_export::paths(&morph),
                Some(Err(error)) => {
                    warnings.push(Warning::new(Code::PathsLeftOut, format!("`from` and `to` are null, as {error}.")));
                }
                None => {}
            }
            json["style"] = json!(stack.style);
            (code, json, warnings)
        }
    };
    if arguments.target.is_some() {
        json["code"] = text.as_str().into();
    }
    json["warnings"] = json!([]);
    Ok(Report::new(deliver(arguments.output.as_deref(), text)?, json, warnings))
}

impl Fix {
    /// What `write` makes with the spring, under the warnings of both.
    fn code(&self, write: impl Fn(&Preset) -> Result<Export, ExportError>) -> Result<Export> {
        let context = Context::default();
        let loaded = context.load(&self.spring, None, context.travel())?;
        if let Some(output) = &self.output {
            protect_spring_files(output, &self.spring, &loaded, false)?;
        }
        let export = write(&loaded.preset)?;
        Ok(Export { warnings: [loaded.warnings, export.warnings].concat(), ..export })
    }

    fn code_of(&self, target: MorphTarget, stack: &Stack) -> Result<Export> {
        self.code(|preset| {
            let stagger_ms = preset.stages.morph.stagger_ms;
            morph_export::write(target, stack, &preset.named_motion(), stagger_ms, Context::default().travel())
        })
    }
}
