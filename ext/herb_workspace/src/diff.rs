//! Patches, byte for byte, so that they apply to files in any encoding and with any line ends.

use std::io::Write;
use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};

/// After this long the search for the shortest patch gives way to a longer one that is just as right.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum DiffFormat {
    #[default]
    Unified,
    Context,
}

#[derive(Clone, Copy, Debug)]
pub struct Diff {
    pub format: DiffFormat,
    /// How many unchanged lines stand around each change.
    pub context: usize,
}

impl Diff {
    /// Empty if nothing differs.
    pub fn between(self, path: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
        if old == new {
            return Vec::new();
        }
        let [old, new] = [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
        let changes =
            similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(Instant::now() + PATIENCE));
        let hunks = similar::group_diff_ops(changes, self.context.min(old.len()));

        let mut patch = Patch { old: &old, new: &new, bytes: Vec::new() };
        let (marks, write_hunk): (_, fn(&mut _, &_)) = match self.format {
            DiffFormat::Unified => (["---", "+++"], Patch::unified_hunk),
            DiffFormat::Context => (["***", "---"], Patch::context_hunk),
        };
        _ = writeln!(patch.bytes, "{} {}\n{} {}", marks[0], file_name("a/", path), marks[1], file_name("b/", path));
        hunks.iter().for_each(|hunk| write_hunk(&mut patch, hunk.as_slice()));
        patch.bytes
    }
}

struct Patch<'a> {
    old: &'a [&'a [u8]],
    new: &'a [&'a [u8]],
    bytes: Vec<u8>,
}

impl Patch<'_> {
    fn unified_hunk(&mut self, hunk: &[DiffOp]) {
        let [old, new] = [DiffOp::old_range, DiffOp::new_range].map(|side| {
            let lines = extent(hunk, side);
            format!("{},{}", lines.start + usize::from(!lines.is_empty()), lines.len())
        });
        _ = writeln!(self.bytes, "@@ -{old} +{new} @@");
        for change in hunk {
            if change.tag() == DiffTag::Equal {
                self.lines(" ", &self.old[change.old_range()]);
            } else {
                self.lines("-", &self.old[change.old_range()]);
                self.lines("+", &self.new[change.new_range()]);
            }
        }
    }

    fn context_hunk(&mut self, hunk: &[DiffOp]) {
        self.bytes.extend(b"***************\n");
        self.context_side(hunk, '*', DiffOp::old_range, self.old);
        self.context_side(hunk, '-', DiffOp::new_range, self.new);
    }

    fn context_side(&mut self, hunk: &[DiffOp], rule: char, side: fn(&DiffOp) -> Range<usize>, lines: &[&[u8]]) {
        let Range { start, end } = extent(hunk, side);
        let numbers = if end - start > 1 { format!("{},{end}", start + 1) } else { end.to_string() };
        _ = writeln!(self.bytes, "{rule}{rule}{rule} {numbers} {rule}{rule}{rule}{rule}");
        // A side on which nothing changes is left out.
        if hunk.iter().all(|change| change.tag() == DiffTag::Equal || side(change).is_empty()) {
            return;
        }
        for change in hunk {
            let mark = match change.tag() {
                DiffTag::Equal => "  ",
                DiffTag::Delete => "- ",
                DiffTag::Insert => "+ ",
                DiffTag::Replace => "! ",
            };
            self.lines(mark, &lines[side(change)]);
        }
    }

    fn lines(&mut self, mark: &str, lines: &[&[u8]]) {
        for line in lines {
            self.bytes.extend(mark.as_bytes());
            self.bytes.extend(*line);
            if !line.ends_with(b"\n") {
                self.bytes.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
}

/// The lines that a hunk covers in the old or the new file.
fn extent(hunk: &[DiffOp], side: fn(&DiffOp) -> Range<usize>) -> Range<usize> {
    let ranges = hunk.iter().map(side);
    let first = ranges.clone().find(|range| !range.is_empty()).or_else(|| ranges.clone().next()).unwrap_or_default();
    first.start..first.start + ranges.map(|range| range.len()).sum::<usize>()
}

/// As Git writes it: quoted, with octal escapes, unless it is plain. A tab ends a name that has a space.
fn file_name(prefix: &str, path: &[u8]) -> String {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let escape = |&byte: &u8| if is_plain(byte) { char::from(byte).to_string() } else { format!("\\{byte:03o}") };
    let name: String = path.iter().map(escape).collect();
    match (name.len() == path.len(), name.contains(' ')) {
        (true, false) => format!("{prefix}{name}"),
        (true, true) => format!("{prefix}{name}\t"),
        (false, _) => format!("\"{prefix}{name}\""),
    }
}
