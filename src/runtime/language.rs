//! The languages that code is read and written in.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    JavaScript,
    Kotlin,
    Dart,
    Swift,
    Css,
    Json,
    Csv,
    /// And other markup.
    Html,
}
