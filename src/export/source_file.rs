//! A source file of named definitions, in each language's own manner.

use super::Target;
use super::comment::doc_comment;
use super::part::Definition;
use crate::runtime::Language;

/// A Compose spec is of one type, so each constant comes with a function that makes it for any.
fn for_any_type(Definition { name, value, .. }: &Definition<'_, String>) -> String {
    if value.starts_with("tween") {
        format!("    fun <T> {name}() = tween<T>({name}.durationMillis, {name}.delay, {name}.easing)\n")
    } else {
        format!(
            "    fun <T> {name}(threshold: T? = null) = spring<T>({name}.dampingRatio, {name}.stiffness, threshold)\n"
        )
    }
}

/// Each line that may head the file, with the text in it that calls for that line.
fn imports(target: Target) -> &'static [(&'static str, &'static str)] {
    match target {
        Target::Runtime(runtime) => runtime.library.as_ref().map_or(&[], |library| library.imports),
        Target::Gsap => super::gsap::IMPORTS,
        Target::Android => &[("SpringForce", "import androidx.dynamicanimation.animation.SpringForce")],
        Target::UiKit => &[("UI", "import UIKit")],
        _ => &[],
    }
}

/// The names that the file's imports may bring into it.
pub fn imported_names(target: Target) -> Vec<&'static str> {
    let mut names = Vec::new();
    for (_, line) in imports(target) {
        match line.split_once('{').and_then(|(_, rest)| rest.split_once('}')) {
            Some((list, _)) => names.extend(list.split(',').map(str::trim)),
            None if target.language() == Language::Kotlin => names.extend(line.rsplit('.').next()),
            None => {}
        }
    }
    names
}

/// The value of each definition is an expression.
pub fn write(target: Target, definitions: &[Definition<'_, String>]) -> String {
    let lines_joined_by = |start: &str, joint: &str, end: &str| {
        let indent = &start[..start.len() - start.trim_start().len()];
        let mut lines = String::new();
        for Definition { name, description, value } in definitions {
            lines.extend([&doc_comment(description, target.language(), indent), start, name, joint, value, end]);
        }
        lines
    };
    let lines = |start: &str, end: &str| lines_joined_by(start, " = ", end);
    let body = match target.language() {
        Language::Kotlin if target == Target::Android => {
            format!("object Springs {{\n{}}}\n", lines_joined_by("    fun ", "(): SpringForce = ", "\n"))
        }
        Language::Kotlin => {
            let generic: String = definitions.iter().map(for_any_type).collect();
            format!(
                "object Springs {{\n{}\n    // The same for Dp, Offset, Color and any other type.\n{generic}}}\n",
                lines("    val ", "\n")
            )
        }
        Language::Swift if target == Target::UiKit => {
            format!("@MainActor\nenum Springs {{\n{}}}\n", lines("    static let ", "\n"))
        }
        Language::Swift => format!("enum Springs {{\n{}}}\n", lines("    static let ", "\n")),
        Language::Dart => lines("const ", ";\n"),
        _ => lines("export const ", ";\n"),
    };
    let header: String = imports(target)
        .iter()
        .filter(|(trigger, _)| definitions.iter().any(|definition| definition.value.contains(trigger)))
        .flat_map(|(_, line)| [line, "\n"])
        .collect();
    if header.is_empty() { body } else { format!("{header}\n{body}") }
}
