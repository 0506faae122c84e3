//! Filling the named slots of the files in `snippets/`.

/// `template` with each `/*:name*/` replaced by its value. Values are never searched for slots themselves, and a slot
/// that stands alone on its line takes the line with it when it is empty.
pub fn fill(template: &str, slots: &[(&str, &str)]) -> String {
    let mut pieces = template.split("/*:");
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, after) = piece.split_once("*/").expect("a slot is closed");
        let (_, value) = slots.iter().find(|(slot, _)| *slot == name).expect("every slot is given a value");
        let is_bare_line = value.is_empty() && (filled.is_empty() || filled.ends_with('\n'));
        filled.extend([value, after.strip_prefix('\n').filter(|_| is_bare_line).unwrap_or(after)]);
    }
    filled
}

/// The text of `snippets/NAME.jsx` for each name, one after another.
macro_rules! snippet {
    ($($name:literal),+) => {
        concat!($(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/snippets/", $name, ".jsx"))),+)
    };
}
pub(super) use snippet;

#[cfg(test)]
mod tests {
    #[test]
    fn a_value_stays_text_and_an_empty_line_goes() {
        let filled = super::fill("a\n/*:none*/\nb(/*:x*/)/*:none*/\n", &[("x", "/*:none*/"), ("none", "")]);
        assert_eq!(filled, "a\nb(/*:none*/)\n");
    }
}
