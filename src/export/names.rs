//! Turns springs' names into identifiers that are valid and distinct in a language.

use std::collections::HashSet;

use heck::{ToKebabCase, ToLowerCamelCase};

use super::{Target, source_file};
use crate::runtime::Language;
use crate::text::distinct;

/// Reserved in at least one of JavaScript, Kotlin, Dart and Swift, or used by the code around a definition. One list
/// keeps a spring's name the same on every platform.
const RESERVED: &str = "abstract any arguments as assert associatedtype async await break case catch class const continue \
    covariant debugger default defer deferred deinit delete do dynamic easings else enum eval export extends extension \
    external factory fallthrough false fileprivate final finally for fun func function get guard if implements import in \
    init inout instanceof interface internal is late let library mixin new nil null object open operator package part \
    precedencegroup private protected protocol public repeat required rethrow rethrows return self set spring static struct \
    subscript super switch this throw throws true try tween typealias typedef typeof undefined val var void when where \
    while with yield";
/// What every Kotlin object has already, and the parameter of our Compose functions.
const KOTLIN_MEMBERS: [&str; 4] = ["equals", "hashCode", "toString", "threshold"];

pub fn identifiers<'a>(names: impl Iterator<Item = &'a str>, target: Target) -> Vec<String> {
    let language = target.language();
    let mut taken: HashSet<String> = if language == Language::Csv { ["ms".to_owned()].into() } else { HashSet::new() };
    let mut in_use = source_file::imported_names(target);
    if language == Language::Kotlin {
        in_use.extend(KOTLIN_MEMBERS);
    }
    names
        .map(|name| {
            let base = match identifier(name, language) {
                base if target == Target::Tailwind && is_tailwind_utility(&base) => format!("spring-{base}"),
                base if in_use.contains(&base.as_str()) => format!("{base}Spring"),
                base => base,
            };
            let separator =
                if base.contains('-') || matches!(language, Language::Css | Language::Json) { "-" } else { "" };
            let unique =
                distinct(base.clone(), |count| format!("{base}{separator}{count}"), |name| taken.contains(name));
            taken.insert(unique.clone());
            unique
        })
        .collect()
}

/// Whether `ease-NAME` or `duration-NAME` is one of Tailwind's own utilities.
fn is_tailwind_utility(name: &str) -> bool {
    ["in", "out", "in-out", "linear", "initial"].contains(&name) || name.bytes().all(|byte| byte.is_ascii_digit())
}

/// What is left of a name in code, in kebab case.
pub fn words(name: &str) -> String {
    let words = deunicode::deunicode(name).to_kebab_case();
    if words.is_empty() { "spring".to_owned() } else { words }
}

fn identifier(name: &str, language: Language) -> String {
    let words = words(name);
    match language {
        Language::Csv if !name.trim().is_empty() => name.to_owned(),
        Language::Css | Language::Json | Language::Csv => words,
        _ if words.starts_with(|c: char| c.is_ascii_digit()) => format!("spring-{words}").to_lower_camel_case(),
        _ if words == "spring" => "customSpring".to_owned(),
        _ if RESERVED.split_whitespace().any(|word| word == words) => format!("{words}Spring"),
        _ => words.to_lower_camel_case(),
    }
}
