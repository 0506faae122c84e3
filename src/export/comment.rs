//! A user's words as a comment that cannot become code.

use crate::runtime::Language;

/// Editors show these out of order, so that what is read is not what is compiled.
fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// One line, in the form that editors show when the name under it is pointed at. Nothing for no words.
pub fn doc_comment(text: &str, language: Language, indent: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control() || is_direction_mark(c));
    let line = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    // Kotlin's comments nest, `</` could end a `<style>` or `<script>` around it, and `@` begins a tag that tools obey.
    let in_block = || line.replace("*/", "* /").replace("/*", "/ *").replace("</", "< /").replace('@', "＠");
    match language {
        _ if line.is_empty() => String::new(),
        Language::Swift | Language::Dart => format!("{indent}/// {line}\n"),
        Language::Css => format!("{indent}/* {} */\n", in_block()),
        _ => format!("{indent}/** {} */\n", in_block()),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn no_text_gets_out_of_its_comment(text in "a[*/<\\\\ \n\r\u{2028}\u{85}a]{0,12}") {
            for language in [Language::JavaScript, Language::Kotlin, Language::Css, Language::Swift] {
                let comment = doc_comment(&text, language, "");
                prop_assert_eq!(comment.matches(['\n', '\r', '\u{2028}', '\u{85}']).count(), 1);
                if language != Language::Swift {
                    prop_assert!(comment.matches("/*").count() == 1 && comment.find("*/") == Some(comment.len() - 3));
                    prop_assert!(!comment.contains("</"));
                }
            }
        }
    }
}
