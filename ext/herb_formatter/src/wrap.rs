//! Breaks long lines of Ruby, in steps that keep the first lines light.
//!
//! The widest list on a line that is too long (arguments, an array or a hash) gives way first. Its content moves to the
//! next line; if that is not enough, its closing delimiter gets a line too; then each element does; and then the lists
//! within an element that is still too long get their turn.

mod list;

use herb_syntax::{ErbTag, Span};

use self::list::{Brackets, List};
use crate::Options;
use crate::kept::speaks_to_rubocop;

/// The tag with its long lines of Ruby broken, or `None` if they all fit or none can be broken.
///
/// ```
/// use herb_formatter::{Options, wrap_ruby};
///
/// let tree = herb_syntax::Tree::parse("<%= badge(user, size: :large) %>").unwrap();
/// let wrapped = wrap_ruby(tree.erb_tags().next().unwrap(), &Options { max_line_length: 20, ..Options::default() });
///
/// assert_eq!(wrapped.unwrap(), "<%= badge(\n  user,\n  size: :large) %>");
/// ```
pub fn wrap_ruby(tag: ErbTag, options: &Options) -> Option<String> {
    let before = &tag.tree().source()[..tag.span().start()];
    // Further back than this, the tag starts past the limit whatever the characters are.
    let reach = before.len().saturating_sub(options.max_line_length.saturating_mul(4));
    let line = match before.as_bytes()[reach..].iter().rposition(|&byte| byte == b'\n') {
        Some(newline) => &before[reach + newline + 1..],
        None if reach == 0 => before,
        None => return None,
    };

    let start =
        Start { indentation: options.indentation_of(line), column: options.columns(line) + tag.opening().len() };
    let code = wrap_code(tag, tag.code_span(), start, tag.closing().len(), options)?;
    Some([tag.opening(), &code, tag.closing()].concat())
}

/// Where code begins.
#[derive(Clone, Copy)]
pub(crate) struct Start {
    /// That of its first line, in columns.
    pub(crate) indentation: usize,
    pub(crate) column: usize,
}

/// Breaks `code`, a part of `tag` after which `tail` more columns must fit.
pub(crate) fn wrap_code(tag: ErbTag, code: Span, start: Start, tail: usize, options: &Options) -> Option<String> {
    let source = tag.tree().source();
    let lines = source[code].split('\n').scan(code.start(), |offset, text| {
        let span = Span::at(std::mem::replace(offset, *offset + text.len() + 1), text.len());
        let later_line = || Start { indentation: options.indentation_of(text), column: 0 };
        let start = if span.start() == code.start() { start } else { later_line() };
        Some(Line { span, start, comma: "", tail: if span.end() == code.end() { tail } else { 0 } })
    });
    let mut wrapper = Wrapper { source, options, lists: Vec::new(), output: String::new() };
    if !tag.kind().is_ruby() || lines.clone().all(|line| wrapper.fits(line)) || speaks_to_rubocop(tag) {
        return None;
    }

    wrapper.lists = list::lists_in(tag);
    wrapper.lists.retain(|list| list.is_worth_breaking(options.max_line_length));
    for line in lines {
        wrapper.write(line);
        wrapper.output.extend((line.span.end() < code.end()).then_some('\n'));
    }
    (wrapper.output != source[code]).then_some(wrapper.output)
}

/// A part of the source that is to stand on one line.
#[derive(Clone, Copy)]
struct Line {
    span: Span,
    start: Start,
    comma: &'static str,
    /// The columns taken by what follows on the same line.
    tail: usize,
}

struct Wrapper<'t> {
    source: &'t str,
    options: &'t Options,
    /// By position, outer ones first.
    lists: Vec<List>,
    output: String,
}

impl Wrapper<'_> {
    fn write(&mut self, line: Line) {
        let mut pending = vec![line];
        let mut is_first = true;
        while let Some(line) = pending.pop() {
            if let Some(list) = self.list_to_break(line) {
                pending.extend(self.split(line, list).into_iter().rev());
                continue;
            }
            if !std::mem::take(&mut is_first) {
                self.output.push('\n');
                self.options.write_indentation(line.start.indentation, &mut self.output);
            }
            self.output.extend([&self.source[line.span], line.comma]);
        }
    }

    fn fits(&self, line: Line) -> bool {
        let room = self.options.max_line_length.checked_sub(line.start.column + line.comma.len() + line.tail);
        room.is_some_and(|room| line.span.len() / 4 <= room && self.options.columns(&self.source[line.span]) <= room)
    }

    /// The widest list that opens before the limit, if the line is too long.
    fn list_to_break(&self, line: Line) -> Option<&List> {
        if self.fits(line) {
            return None;
        }
        let first = self.lists.partition_point(|list| list.span.start() < line.span.start());
        let opens_in_time = |list: &&List| {
            let head = Span::new(line.span.start(), list.span.start());
            line.span.contains(head) && self.fits(Line { span: head, comma: "", tail: 1, ..line })
        };
        let candidates = self.lists[first..].iter().take_while(opens_in_time);
        candidates.filter(|list| line.span.contains(list.span)).min_by_key(|list| std::cmp::Reverse(list.span.len()))
    }

    /// The lines of the first step that fits, or else of the last.
    fn split(&self, line: Line, list: &List) -> Vec<Line> {
        let at = |indentation| Start { indentation, column: indentation };
        let outer = at(line.start.indentation);
        let before = &self.source[line.span.start()..list.span.start()];
        let continues_list = list.brackets == Brackets::None && before.trim_ascii().is_empty();
        let inner = if continues_list { outer } else { at(line.start.indentation + self.options.indent()) };
        let rest_from = |offset, start| Line { span: Span::new(offset, line.span.end()), start, ..line };
        let up_to = |offset, comma| Line { span: Span::new(line.span.start(), offset), comma, tail: 0, ..line };

        let arrange = |rows: &[Span], closes_alone: bool| {
            let mut lines: Vec<_> = rows.iter().map(|&span| Line { span, start: inner, comma: ",", tail: 0 }).collect();
            let last = lines.last_mut().expect("a list has elements");
            if !closes_alone {
                *last = rest_from(last.span.start(), inner);
            } else {
                last.comma = if list.brackets == Brackets::Collection { "," } else { "" };
                lines.push(rest_from(list.span.end() - 1, outer));
            }
            match list.brackets {
                Brackets::None => lines[0] = up_to(rows[0].end(), ","),
                _ => lines.insert(0, up_to(list.span.start() + 1, "")),
            }
            lines
        };
        let all_fit = |lines: &Vec<Line>| lines.iter().all(|&line| self.fits(line));

        let groups = list.groups();
        let has_brackets = list.brackets != Brackets::None;
        let gentle_steps = [(has_brackets || groups.len() > 1, false), (has_brackets, true)];
        let gentle = gentle_steps.into_iter().filter(|&(applies, _)| applies);
        let fitting = gentle.map(|(_, closes_alone)| arrange(&groups, closes_alone)).find(all_fit);
        fitting.unwrap_or_else(|| arrange(&list.elements, has_brackets))
    }
}
