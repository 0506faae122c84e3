//! Why a list cannot be read from code.

use crate::fault::Fault;
use crate::read::code::SnippetError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum PropsError {
    #[error(transparent)]
    Code(#[from] SnippetError),
    #[error(
        "no scroller found: expected a JSON object, a `<ScrollView>`, `<FlatList>` or `<Carousel>`, or a call of Embla"
    )]
    NoScroller,
    #[error(
        "{0} is not simulated; the carousels that are: React Native's lists, react-native-reanimated-carousel, \
         react-native-snap-carousel and Embla"
    )]
    UnknownLibrary(String),
    #[error("the text ends in the middle of the list's props")]
    CutOffProps,
    #[error("the text ends in the middle of Embla's options")]
    CutOffOptions,
    #[error("the code is too involved to evaluate; paste only the list and what it uses")]
    TooInvolved,
    #[error("`{key}` is `{code}`, which cannot be evaluated here; paste its definition too, or write its value")]
    Unevaluated { key: String, code: String },
}

impl Fault for PropsError {
    fn follows_name(&self) -> bool {
        matches!(self, Self::Code(error) if error.follows_name())
    }
}
