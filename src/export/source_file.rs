//! A source file of named definitions, in each language's own manner.

use super::Target;
use crate::runtime::Language;

/// `definitions` are identifiers and expressions.
pub fn write(target: Target, definitions: &[(String, String)]) -> String {
    let lines = |start: &str, end: &str| -> String {
        definitions.iter().flat_map(|(name, value)| [start, name, " = ", value, end]).collect()
    };
    let body = match target.language() {
        Language::Kotlin => format!("object Springs {{\n{}}}\n", lines("    val ", "\n")),
        Language::Swift if target == Target::UiKit => {
            format!("@MainActor\nenum Springs {{\n{}}}\n", lines("    static let ", "\n"))
        }
        Language::Swift => format!("enum Springs {{\n{}}}\n", lines("    static let ", "\n")),
        Language::Dart => lines("const ", ";\n"),
        _ => lines("export const ", ";\n"),
    };
    let imports = match target {
        Target::Runtime(runtime) => runtime.library.as_ref().map_or(&[][..], |library| library.imports),
        _ => &[("UI", "import UIKit")],
    };
    let header: String =
        imports.iter().filter(|(cue, _)| body.contains(cue)).flat_map(|(_, line)| [line, "\n"]).collect();
    if header.is_empty() { body } else { format!("{header}\n{body}") }
}
