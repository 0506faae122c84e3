//! AndroidX's `PathParser`, as read from its source: it cuts the text at each written letter and compares the pieces.

use super::written::Written;
use crate::warning::{Code, Warning};

/// One written letter, with all the numbers up to the next.
struct Piece {
    letter: char,
    /// The index of its first command.
    command: usize,
    /// How many numbers it holds, and how many Android reads; `None` if that throws.
    numbers: usize,
    read: Option<usize>,
}

/// Android splits only at a space, a comma, a minus or a second dot.
fn count_floats(text: &str) -> Option<usize> {
    let mut count = 0;
    for word in text.trim().split([' ', ',']).filter(|word| !word.is_empty()) {
        let (mut start, mut has_dot) = (0, false);
        for (at, c) in word.char_indices().chain([(word.len(), '\0')]) {
            let splits = match c {
                '-' => at > start && !word[..at].ends_with(['e', 'E']),
                '.' => has_dot,
                c => c == '\0',
            };
            if splits {
                word[start..at].trim().parse::<f32>().ok()?;
                start = at;
                has_dot = false;
                count += 1;
            }
            has_dot |= c == '.';
        }
    }
    Some(count)
}

fn pieces(path: &Written) -> Vec<Piece> {
    let is_lettered = |index: &usize| path.text[path.commands[*index].span.start..].starts_with(char::is_alphabetic);
    let firsts: Vec<usize> = (0..path.commands.len()).filter(is_lettered).chain([path.commands.len()]).collect();
    let piece = |&[first, next]: &[usize; 2]| {
        let commands = &path.commands[first..next];
        let end = path.commands.get(next).map_or(path.text.len(), |next| next.span.start);
        let read =
            if commands[0].kind() == 'Z' { Some(0) } else { count_floats(&path.text[commands[0].span.start + 1..end]) };
        Piece {
            letter: commands[0].letter,
            command: first,
            numbers: commands.iter().map(|command| command.numbers().len()).sum(),
            read,
        }
    };
    firsts.array_windows().map(piece).collect()
}

/// The first command at fault, and why.
pub fn fault(paths: [&Written; 2]) -> Option<(usize, Warning)> {
    let [from, to] = paths.map(pieces);
    let differing = (0..from.len().max(to.len())).find_map(|index| match (from.get(index), to.get(index)) {
        (Some(a), Some(b)) if a.letter != b.letter => {
            Some((a.command, format!("is `{}` in the first path and `{}` in the second", a.letter, b.letter)))
        }
        (Some(a), Some(b)) if a.numbers != b.numbers => Some((
            a.command,
            format!(
                "has {} numbers after its `{}` in the first path and {} in the second",
                a.numbers, a.letter, b.numbers
            ),
        )),
        (Some(only), None) | (None, Some(only)) => Some((only.command, "is in only one of the paths".to_owned())),
        _ => None,
    });
    let (index, message) = if let Some((index, reason)) = differing {
        (index, format!("Android throws “Can't morph from”: command {} {reason}.", index + 1))
    } else {
        let index = from.iter().chain(&to).find(|piece| piece.read != Some(piece.numbers))?.command;
        (
            index,
            format!(
                "Android misreads command {}: it does not split numbers at a `+`, a tab, a line break or packed arc flags.",
                index + 1
            ),
        )
    };
    Some((index, Warning::new(Code::AndroidMismatch, message)))
}
