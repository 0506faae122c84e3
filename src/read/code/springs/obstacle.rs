//! What keeps a spring in code from being rewritten.

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("it is given by a name, and has no numbers")]
    GivenByName,
    #[error("`{key}` is worked out by `{code}`, which has no number that could be changed in its place")]
    WorkedOut { key: String, code: String },
    #[error("`{key}` is written at {place}, where others may use it too")]
    Elsewhere { key: String, place: String },
    #[error("`{key}` comes from `{name}`, which {place} uses for something else")]
    SharedName { key: String, name: String, place: String },
    #[error("`{0}` comes from a whole number, which could not take a fraction")]
    WholeNumber(String),
    #[error("there is no place here to write `{0}`")]
    NoPlaceFor(String),
    #[error("no numbers in this form make a spring")]
    NoSuchSpring,
    #[error("two of its keys share one number")]
    SharedNumber,
    #[error("it lacks `type: \"spring\"`, so its `duration` is that of a tween")]
    Tween,
    #[error("two calls take its numbers in different units")]
    TwoUnits,
    #[error("the new text would not be valid code")]
    WouldNotParse,
    #[error("the file's text is damaged, so its bytes could not be written back as they are")]
    DamagedText,
    #[error("its encoding cannot hold the new text")]
    Encoding,
    #[error("the file is read-only")]
    ReadOnly,
}
