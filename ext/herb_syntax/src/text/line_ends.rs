//! The line ends of a file, and how new text gets the same.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

/// A lone CR counts only where there is nothing else: to Ruby it ends no comment and no statement.
pub(super) fn usual(bytes: &[u8]) -> &'static str {
    let line_feeds = memchr::memchr_iter(b'\n', bytes).count();
    let pairs = memchr::memmem::find_iter(bytes, b"\r\n").count();
    if line_feeds == 0 && bytes.contains(&b'\r') {
        "\r"
    } else if pairs * 2 > line_feeds {
        "\r\n"
    } else {
        "\n"
    }
}

/// `new`, with the end that each of its lines had in `old`, or else the `usual` one. `bytes` is `old` as it was saved.
pub(super) fn carry_over(bytes: &[u8], old: &str, new: &str, usual: &'static str) -> String {
    let mut ends = FxHashMap::<_, VecDeque<_>>::default();
    identities(old).zip(ends_in(bytes)).for_each(|(line, end)| ends.entry(line).or_default().push_back(end));

    let mut result = String::with_capacity(new.len() + new.len() / 16);
    for (line, identity) in new.split_inclusive('\n').zip(identities(new)) {
        let Some(content) = line.strip_suffix('\n') else { return result + line };
        result += content;
        result += match ends.get_mut(&identity).and_then(VecDeque::pop_front).unwrap_or(usual) {
            // The two would read as one line end.
            "\n" if result.ends_with('\r') => "\r\n",
            end => end,
        };
    }
    result
}

/// Layout moves no letter past another, so a line is known by its content and by how many letters precede its end.
fn identities(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split('\n').scan(0, |letters, line| {
        *letters += line.bytes().filter(u8::is_ascii_alphanumeric).count();
        Some((*letters, line.trim_ascii()))
    })
}

fn ends_in(bytes: &[u8]) -> impl Iterator<Item = &'static str> {
    memchr::memchr2_iter(b'\r', b'\n', bytes).filter_map(|at| match bytes[at..] {
        [b'\r', b'\n', ..] => Some("\r\n"),
        [b'\r', ..] => Some("\r"),
        _ => (!bytes[..at].ends_with(b"\r")).then_some("\n"),
    })
}
