//! Filling the named slots of the files in `templates/`.

/// `template` with each `/*:name*/` replaced by its value. Values are never searched for slots themselves, and a slot
/// that stands alone on its line takes the line with it when it is empty.
pub fn fill(template: &str, slots: &[(&str, &str)]) -> String {
    let mut pieces = template.split("/*:");
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, after) = piece.split_once("*/").expect("a slot is closed");
        let (_, value) = slots.iter().find(|(slot, _)| *slot == name).expect("every slot is given a value");
        let is_bare_line = value.is_empty() && (filled.is_empty() || filled.ends_with('\n'));
        filled.push_str(value);
        filled.push_str(if is_bare_line { after.strip_prefix('\n').unwrap_or(after) } else { after });
    }
    filled
}

/// `template` with or without its types, which stand between « and ». A paragraph of them takes its blank line along.
pub fn typed(template: &str, has_types: bool) -> String {
    if has_types {
        return template.replace(['«', '»'], "");
    }
    let mut pieces = template.split('«');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (_, after) = piece.split_once('»').expect("a type is closed");
        let is_paragraph = plain.is_empty() || plain.ends_with("\n\n");
        plain.push_str(if is_paragraph { after.trim_start_matches('\n') } else { after });
    }
    plain
}

/// The text of `templates/NAME.jsx` for each name, with a blank line between them.
macro_rules! template {
    ($first:literal $(, $name:literal)*) => {
        concat!(
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/export/templates/", $first, ".jsx")),
            $("\n", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/export/templates/", $name, ".jsx")),)*
        )
    };
}
pub(super) use template;

#[cfg(test)]
mod tests {
    #[test]
    fn a_value_stays_text_and_an_empty_line_goes() {
        let filled = super::fill("a\n/*:none*/\nb(/*:x*/)/*:none*/\n", &[("x", "/*:none*/"), ("none", "")]);
        assert_eq!(filled, "a\nb(/*:none*/)\n");
    }

    #[test]
    fn types_are_kept_or_leave_no_trace() {
        let template = "a;\n\n«type N = number;»\n\nlet b«: N»;\nc«!»\n";
        assert_eq!(super::typed(template, true), "a;\n\ntype N = number;\n\nlet b: N;\nc!\n");
        assert_eq!(super::typed(template, false), "a;\n\nlet b;\nc\n");
    }
}
