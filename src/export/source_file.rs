//! A source file of named definitions, in each language's own manner.

use super::Target;
use crate::runtime::Language;

/// A Compose spec is of one type, so each constant comes with a function that makes it for any.
fn for_any_type((name, value): &(String, String)) -> String {
    if value.starts_with("tween") {
        format!("    fun <T> {name}() = tween<T>({name}.durationMillis, {name}.delay, {name}.easing)\n")
    } else {
        format!(
            "    fun <T> {name}(threshold: T? = null) = spring<T>({name}.dampingRatio, {name}.stiffness, threshold)\n"
        )
    }
}

/// `definitions` are identifiers and expressions.
pub fn write(target: Target, definitions: &[(String, String)]) -> String {
    let lines = |start: &str, end: &str| -> String {
        definitions.iter().flat_map(|(name, value)| [start, name, " = ", value, end]).collect()
    };
    let body = match target.language() {
        Language::Kotlin if target == Target::Android => format!(
            "object Springs {{\n{}}}\n",
            definitions
                .iter()
                .flat_map(|(name, value)| ["    fun ", name, "(): SpringForce = ", value, "\n"])
                .collect::<String>()
        ),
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
    let imports = match target {
        Target::Runtime(runtime) => runtime.library.as_ref().map_or(&[][..], |library| library.imports),
        Target::Gsap => super::gsap::IMPORTS,
        Target::Android => &[("SpringForce", "import androidx.dynamicanimation.animation.SpringForce")],
        _ => &[("UI", "import UIKit")],
    };
    let header: String =
        imports.iter().filter(|(cue, _)| body.contains(cue)).flat_map(|(_, line)| [line, "\n"]).collect();
    if header.is_empty() { body } else { format!("{header}\n{body}") }
}
