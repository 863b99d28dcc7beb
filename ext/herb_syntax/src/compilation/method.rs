//! The method that Action View makes of a template. From Erubi's engine, and Action View's subclass of it.

use ruby_prism::Options;

use crate::erb_tags::{self, TagData};
use crate::{ErbKind, ErrorKind, ParseError, Span, Tree, ruby};

pub(super) struct Method<'t> {
    tree: &'t Tree<'t>,
    ruby: String,
    /// Where each tag's code starts in that Ruby, and where it stands in the template.
    codes: Vec<(usize, Span)>,
}

impl<'t> Method<'t> {
    pub(super) fn of(tree: &'t Tree<'t>) -> Self {
        let parameters = tree.locals_comment().map_or("", |signature| &tree.source()[signature.parameters]);
        let passed = tree.program.locals.names().filter(|_| tree.locals_comment().is_none());
        let passed: String = passed.flat_map(|name| [name, " = "]).collect();
        let ruby = format!("def template({parameters}\n)\n{passed}local_assigns = output_buffer = nil;");
        let mut method = Self { tree, ruby, codes: Vec::new() };

        let text = without_magic_comments(tree);
        let mut offset = 0;
        for tag in erb_tags::scan(&text, &mut Vec::new()).iter().filter(|tag| tag.kind != ErbKind::Escaped) {
            let footprint = erb_tags::footprint(&text, tag);
            method.add_text(&text[offset..footprint.start()]);
            method.add_tag(&text, tag, footprint);
            offset = footprint.end();
        }
        // Action View holds lone newlines back, and appends the last ones on a line of their own.
        method.add_text(Some(&text[offset..]).filter(|rest| !matches!(*rest, "\n" | "\n\n")).unwrap_or_default());
        method.ruby.push_str("\n@output_buffer\nend\n");
        method
    }

    /// Prism's first error. The later ones mostly follow from it.
    pub(super) fn errors(&self) -> Vec<ParseError> {
        let options = Options::default().encoding_locked(true).build();
        let result = ruby_prism::parse_with_options(self.ruby.as_bytes(), &options);
        let may_be_passed =
            |message: &[u8]| self.tree.locals_comment().is_none() && ruby::unknown_local(message).is_some();
        let first = result.errors().find(|error| !may_be_passed(error.message())).map(|error| {
            let place = Span::new(self.place(error.location().start()), self.place(error.location().end()));
            let message = String::from_utf8_lossy(error.message()).trim_end_matches('.').to_owned();
            ErrorKind::InvalidInMethod(message).at(place)
        });
        first.into_iter().collect()
    }

    /// The nearest offset in the template's code.
    fn place(&self, offset: u32) -> usize {
        let index = self.codes.partition_point(|&(start, _)| start <= offset as usize).saturating_sub(1);
        let Some(&(start, code)) = self.codes.get(index) else { return 0 };
        self.tree.source().floor_char_boundary(code.end().min(code.start() + (offset as usize).saturating_sub(start)))
    }

    fn add_text(&mut self, text: &str) {
        if !text.is_empty() {
            let escaped = text.replace('\\', "\\\\").replace('\'', "\\'");
            self.ruby.extend(["@output_buffer.safe_append='", &escaped, "'.freeze;"]);
        }
    }

    fn add_tag(&mut self, text: &str, tag: &TagData, footprint: Span) {
        let code = &text[tag.code];
        let is_alone = footprint != tag.span;
        let (before, after) = match tag.kind {
            ErbKind::Output | ErbKind::RawOutput if opens_block(code) => ("@output_buffer.append= ", ";"),
            ErbKind::Output | ErbKind::RawOutput => ("@output_buffer.append=(", ");"),
            ErbKind::Statement if is_alone => {
                (&text[footprint.start()..tag.span.start()], &text[tag.span.end()..footprint.end()])
            }
            ErbKind::Statement => ("", if code.ends_with('\n') { "" } else { ";" }),
            ErbKind::Comment | ErbKind::Graphql | ErbKind::Escaped => {
                return self.ruby.push(if is_alone || code.contains('\n') { '\n' } else { ';' });
            }
        };
        self.codes.push((self.ruby.len() + before.len(), tag.code));
        self.ruby.extend([before, code, after]);
    }
}

/// With spaces in their place, so that offsets are kept.
fn without_magic_comments(tree: &Tree) -> String {
    let mut text = tree.source().to_owned();
    for span in
        [tree.locals_comment().map(|it| it.span), tree.encoding_comment().map(|it| it.span)].into_iter().flatten()
    {
        text.replace_range(span.range(), &" ".repeat(span.len()));
    }
    text
}

/// Whether Action View leaves the code of an output tag without parentheses: it ends in `do` or `{`, and parameters.
pub(super) fn opens_block(code: &str) -> bool {
    let code = code.trim_ascii_end();
    let head = code.strip_suffix('|').and_then(|it| it.rsplit_once('|')).map_or(code, |(it, _)| it.trim_ascii_end());
    let is_word = |before: &str| before.ends_with(|last: char| last == ')' || last.is_ascii_whitespace());
    head.ends_with('{') || head.strip_suffix("do").is_some_and(is_word)
}
