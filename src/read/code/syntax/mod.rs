//! Text in, one kind of [`Tree`] out.
//!
//! oxc parses JavaScript, TypeScript and JSON, and the code in Vue, Svelte and Astro files. The loose parser takes
//! pasted fragments, markup and the other languages: it knows what they share and steps over the rest.

mod builder;
mod declarations;
mod expressions;
mod language;
mod lexer;
mod markup;
mod parse;
mod parser;
mod resources;
mod scopes;
mod script;
mod statements;
mod tree;

pub use language::Syntax;
pub use lexer::{Lexeme, Lexer};
pub use tree::{Kind, Node, Tree};
