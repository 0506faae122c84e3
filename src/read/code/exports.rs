//! What a file gives to others under a name.

use super::evaluate::{Evaluator, members};
use super::lexer::{self, Lexeme, Token, punct, word};
use super::parser::{self, Expr, Role};
use super::preprocess::code_of_file;
use super::project_context::{Definition, ProjectContext};
use crate::runtime::Language;

/// An offset that only the outermost scope contains.
const TOP_LEVEL: usize = usize::MAX - 1;

/// The modules of `export * from "…"`.
fn reexported_modules<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    (0..tokens.len()).filter_map(|at| match (word(tokens, at), punct(tokens, at + 1), &tokens.get(at + 3)?.lexeme) {
        ("export", "*", Lexeme::Text(module)) => Some(*module),
        _ => None,
    })
}

/// The `a` of `export { a as name }`.
fn renamed<'a>(tokens: &[Token<'a>], name: &str) -> Option<&'a str> {
    let lists = (0..tokens.len()).filter(|at| word(tokens, *at) == "export" && punct(tokens, at + 1) == "{");
    let mut listed = lists.flat_map(|at| (at + 2..tokens.len()).take(2000).take_while(|at| punct(tokens, *at) != "}"));
    listed.find(|at| word(tokens, at + 1) == "as" && word(tokens, at + 2) == name).map(|at| word(tokens, at))
}

/// What follows `export default` or `module.exports =`, or all of a JSON file.
fn main_export<'t, 'a>(root: &'t Expr<'a>, code: &str, language: Language) -> Option<&'t Expr<'a>> {
    let is_main = |(role, value): &(Role<'_>, &Expr<'_>)| {
        language == Language::Json
            || *role == Role::Assigned("exports")
            || code[..value.span.start]
                .trim_end()
                .strip_suffix("default")
                .is_some_and(|it| it.trim_end().ends_with("export"))
    };
    root.children().into_iter().find(is_main).map(|(_, value)| value)
}

/// The definition of a dotted name in `text`, as another file would see it.
pub fn look_up(text: &str, path: &str, context: &dyn ProjectContext) -> Option<Definition> {
    let (name, rest) = path.split_at(path.find('.').unwrap_or(path.len()));
    if !(name == "default" || text.contains(name) || text.contains("export *")) {
        return None;
    }
    let code = code_of_file(text, context);
    let tokens = lexer::tokens_of_file(&code);
    let root = parser::parse(&tokens).ok()?;
    let evaluator = Evaluator::in_project(&code, &tokens, &root, context);
    let is_script = matches!(context.language(), Language::JavaScript | Language::Json);
    let is_known = |path: &String| evaluator.declares(path, TOP_LEVEL) || evaluator.origin.module_of(path).is_some();
    let own = [Some(path.to_owned()), renamed(&tokens, name).map(|own| format!("{own}{rest}"))];
    if let Some(path) = own.into_iter().flatten().find(is_known) {
        return Some(evaluator.definition_of(&path, TOP_LEVEL));
    }
    if !is_script {
        return None;
    }
    let inner = if name == "default" { rest.trim_start_matches('.') } else { path };
    let names: Vec<&str> = inner.split('.').filter(|it| !it.is_empty()).collect();
    let of_main = main_export(&root, &code, context.language()).and_then(|main| {
        let value = evaluator.value(main).and_then(|value| members(value, names.iter().copied()));
        let target = evaluator.follow(main, &names);
        (value.is_some() || target.is_some()).then_some(Definition { value, target })
    });
    of_main.or_else(|| reexported_modules(&tokens).find_map(|module| context.look_up(Some(module), path)))
}
