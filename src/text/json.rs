//! JSON laid out to be read and diffed: whole numbers bare, short lists and objects on one line.

use serde_json::Value;

const LINE_WIDTH: usize = 100;

pub fn pretty(value: &Value) -> String {
    let mut text = String::new();
    write_block(&mut text, value, 0, &quoted);
    text.push('\n');
    text
}

/// A JavaScript literal. Its strings can neither end a line nor close a `<script>`.
pub fn pretty_javascript(value: &Value) -> String {
    let mut text = String::new();
    write_block(&mut text, value, 0, &str::to_owned);
    text.replace('<', "\\u003c").replace('\u{2028}', "\\u2028").replace('\u{2029}', "\\u2029")
}

/// One line of JSON.
pub fn inline(value: &Value) -> String {
    inline_with_keys(value, &quoted)
}

/// One line of JavaScript. Keys are ours, so they need no quotes.
pub fn javascript(value: &Value) -> String {
    inline_with_keys(value, &str::to_owned)
}

fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

fn inline_with_keys(value: &Value, key_text: &dyn Fn(&str) -> String) -> String {
    let nested = |value| inline_with_keys(value, key_text);
    match value {
        Value::Array(items) => format!("[{}]", items.iter().map(nested).collect::<Vec<_>>().join(", ")),
        Value::Object(fields) if !fields.is_empty() => {
            let fields = fields.iter().map(|(key, value)| format!("{}: {}", key_text(key), nested(value)));
            format!("{{ {} }}", fields.collect::<Vec<_>>().join(", "))
        }
        Value::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() && (float == 0.0 || (1e-6..1e15).contains(&float.abs())) => {
                (float + 0.0).to_string()
            }
            _ => number.to_string(),
        },
        other => other.to_string(),
    }
}

fn write_block(text: &mut String, value: &Value, depth: usize, key_text: &dyn Fn(&str) -> String) {
    let (brackets, children): (_, Vec<(Option<&String>, &Value)>) = match value {
        Value::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
        Value::Object(fields) => (['{', '}'], fields.iter().map(|(key, value)| (Some(key), value)).collect()),
        scalar => return text.push_str(&inline(scalar)),
    };
    let is_flat = children.iter().all(|(_, child)| !child.is_object() && !child.is_array());
    if children.is_empty() || (depth > 0 && is_flat) {
        let line = inline_with_keys(value, key_text);
        if children.is_empty() || line.len() + 2 * depth < LINE_WIDTH {
            return text.push_str(&line);
        }
    }
    text.push(brackets[0]);
    for (index, (key, child)) in children.into_iter().enumerate() {
        text.push_str(if index == 0 { "\n" } else { ",\n" });
        text.push_str(&"  ".repeat(depth + 1));
        if let Some(key) = key {
            text.push_str(&key_text(key));
            text.push_str(": ");
        }
        write_block(text, child, depth + 1, key_text);
    }
    text.push('\n');
    text.push_str(&"  ".repeat(depth));
    text.push(brackets[1]);
}
