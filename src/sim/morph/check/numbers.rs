//! The numbers in a string, as react-spring finds them.

use std::ops::Range;

/// Where react-spring's regular expression finds numbers. It takes no leading dot, and a 0 ends the whole part at once.
pub fn numbers(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let digits = |from: usize| from + bytes[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let (mut found, mut start) = (Vec::new(), 0);
    while start < bytes.len() {
        let mut end = match bytes.get(sign(start)) {
            Some(b'0') => sign(start) + 1,
            Some(b'1'..=b'9') => digits(sign(start)),
            _ => {
                start += 1;
                continue;
            }
        };
        if bytes.get(end) == Some(&b'.') {
            end = digits(end + 1);
        }
        if matches!(bytes.get(end), Some(b'e' | b'E')) && digits(sign(end + 1)) > sign(end + 1) {
            end = digits(sign(end + 1));
        }
        found.push(start..end);
        start = end;
    }
    found
}
