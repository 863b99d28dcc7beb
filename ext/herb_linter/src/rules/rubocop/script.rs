//! A template's Ruby as a file for RuboCop, and the way back from there.
//!
//! Each tag's code has lines of its own. Markup is a call and output is an assignment, each with a name of its own, so
//! that no cop takes a block for empty, a value for unused or two branches for the same.

use std::fmt::Write;
use std::iter::repeat_n;

use herb_semantic::action_view::Signature;
use herb_semantic::page::Destination;
use herb_syntax::prism::Node::{InstanceVariableReadNode, LocalVariableReadNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{ErbKind, ErbTag, Span, Tree};
use rustc_hash::FxHashMap;

/// How the names start that stand for markup and output.
const STAND_IN: &str = "__herb";

/// No code is aligned further to the right.
const MAX_COLUMN: usize = 200;

pub(super) struct Script<'t> {
    text: String,
    /// In order.
    pieces: Vec<Piece<'t>>,
    /// The offset of each character, and of the end. Empty for ASCII.
    offsets: Vec<usize>,
}

/// One tag's code, without the whitespace around it.
#[derive(Clone, Copy)]
pub(super) struct Piece<'t> {
    pub(super) tag: ErbTag<'t>,
    pub(super) in_template: Span,
    pub(super) in_script: Span,
}

impl Piece<'_> {
    /// The place in the template of a part of it.
    pub(super) fn translate(&self, part: Span) -> Span {
        Span::at(part.start() - self.in_script.start() + self.in_template.start(), part.len())
    }
}

impl<'t> Script<'t> {
    /// None if the template has no Ruby, or does not compile.
    pub(super) fn of(tree: &'t Tree<'t>) -> Option<Self> {
        if !tree.erb_tags().any(has_code) || !tree.compile_errors().is_empty() {
            return None;
        }
        let mut script = Self { text: String::new(), pieces: Vec::new(), offsets: Vec::new() };
        // First, so that no comment is taken for a magic one.
        script.add_markup();
        match Signature::of_template(tree) {
            Some(signature) => signature.locals.iter().for_each(|local| script.declare(&local.name)),
            None => Destination::of(tree).locals.iter().for_each(|name| script.declare(name)),
        }
        script.add_tags(tree);
        script.add_markup();

        if !script.text.is_ascii() {
            script.offsets = script.text.char_indices().map(|(offset, _)| offset).chain([script.text.len()]).collect();
        }
        Some(script)
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Whether some text of RuboCop's speaks of what we have put in the markup's place.
    pub(super) fn is_quoted_in(text: &str) -> bool {
        text.contains(STAND_IN)
    }

    /// The bytes of a range of characters.
    pub(super) fn span(&self, (start, end): (usize, usize)) -> Option<Span> {
        let offset = |index: usize| match self.offsets.is_empty() {
            true => (index <= self.text.len()).then_some(index),
            false => self.offsets.get(index).copied(),
        };
        Some(Span::new(offset(start)?, offset(end.max(start))?))
    }

    /// The code in which an offset lies, or at whose end.
    pub(super) fn piece_at(&self, offset: usize) -> Option<Piece<'t>> {
        let piece = self.pieces.get(self.pieces.partition_point(|piece| piece.in_script.end() < offset))?;
        (piece.in_script.start() <= offset).then_some(*piece)
    }

    /// The part of a range that lies in the tag where it starts. None if it starts in no tag's code.
    pub(super) fn place_of(&self, range: (usize, usize)) -> Option<Span> {
        let span = self.span(range)?;
        let piece =
            self.piece_at(span.start()).filter(|piece| span.is_empty() || span.start() < piece.in_script.end())?;
        Some(piece.translate(Span::new(span.start(), span.end().min(piece.in_script.end()))))
    }

    /// The last code that starts before a character, or else the first.
    pub(super) fn nearest_code(&self, index: usize) -> Span {
        let offset = self.span((index, index)).map_or(self.text.len(), Span::start);
        self.pieces[self.pieces.partition_point(|piece| piece.in_script.start() <= offset).saturating_sub(1)]
            .in_template
    }

    fn add_tags(&mut self, tree: &'t Tree<'t>) {
        let directives = directives_beside_code(tree);
        let (mut done, mut follows_output) = (0, false);
        for tag in tree.erb_tags() {
            let has_markup =
                tag.kind() == ErbKind::Escaped || !tree.source()[done..tag.span().start()].trim_ascii().is_empty();
            // Next to output it would tell the cops nothing more, and parsing is most of their time.
            if has_markup && !follows_output && !(tag.is_output() && has_code(tag)) {
                self.add_markup();
            }
            (done, follows_output) = (tag.span().end(), tag.is_output() && has_code(tag) && tag.keyword_count() == 0);

            let directive = directives.get(&last_line(tag)).copied();
            if has_code(tag) {
                self.add_code(tag, directive);
            } else if let Some(own) = directive_in(tag).filter(|_| directive.is_none()) {
                _ = writeln!(self.text, "# {own}");
            }
        }
    }

    fn add_markup(&mut self) {
        _ = writeln!(self.text, "{STAND_IN}{}", self.text.len());
    }

    /// As a keyword parameter, a local may be named like a keyword. No code can read such a one by its name.
    fn declare(&mut self, name: &str) {
        if !RESERVED.contains(&name) {
            _ = writeln!(self.text, "{name} = {STAND_IN}{}", self.text.len());
        }
    }

    fn add_code(&mut self, tag: ErbTag<'t>, directive: Option<&str>) {
        let code = tag.code().trim_ascii();
        let in_template = Span::at(tag.code_span().end() - tag.code().trim_ascii_start().len(), code.len());
        let is_wrapped = tag.is_output() && needs_parentheses(tag);
        if tag.is_output() {
            _ = writeln!(self.text, "@{STAND_IN}{} ={}", self.text.len(), if is_wrapped { " (" } else { "" });
        }
        // Its lines stay aligned as they are in the template.
        if code.contains('\n') {
            let column = tag.tree().position(in_template.start()).column as usize;
            self.text.extend(repeat_n(' ', column.min(MAX_COLUMN)));
        }
        self.pieces.push(Piece { tag, in_template, in_script: Span::at(self.text.len(), code.len()) });
        self.text += code;

        if tag.ruby_comments().next().is_none() && !code.contains("<<") {
            // `f key:` and `when 2..` would take the next line for an operand.
            self.text += if !is_wrapped && (code.ends_with(':') || code.ends_with("..")) { ";" } else { "" };
            self.text.extend(directive.into_iter().flat_map(|directive| [" # ", directive]));
        }
        self.text += if is_wrapped { "\n)\n" } else { "\n" };
    }
}

/// Ruby's keywords that are written in lower case.
const RESERVED: [&str; 35] = [
    "alias", "and", "begin", "break", "case", "class", "def", "do", "else", "elsif", "end", "ensure", "false", "for",
    "if", "in", "module", "next", "nil", "not", "or", "redo", "rescue", "retry", "return", "self", "super", "then",
    "true", "undef", "unless", "until", "when", "while", "yield",
];

fn has_code(tag: ErbTag) -> bool {
    tag.kind().is_ruby() && !tag.code().trim_ascii().is_empty()
}

/// Whether `a = ` in front would not take all of an output tag's code, as with `b if c` or `not b`.
fn needs_parentheses(tag: ErbTag) -> bool {
    let is_plain = |node: RubyNode| match node.as_call() {
        Some(call) => call.name() != "!",
        None => matches!(node.prism(), LocalVariableReadNode { .. } | InstanceVariableReadNode { .. }),
    };
    tag.keyword_count() == 0 && !tag.expression().is_some_and(is_plain)
}

fn last_line(tag: ErbTag) -> u32 {
    tag.tree().lines().line_at(tag.span().end())
}

/// The text of `<%# rubocop:disable … %>` and its kin.
fn directive_in(tag: ErbTag<'_>) -> Option<&str> {
    let text = tag.code().trim_ascii();
    (tag.kind() == ErbKind::Comment && text.starts_with("rubocop:") && !text.contains('\n')).then_some(text)
}

/// By line, the `disable` comments that follow code. As in Ruby, such a comment is for its line alone.
fn directives_beside_code<'t>(tree: &'t Tree<'t>) -> FxHashMap<u32, &'t str> {
    let (mut directives, mut line_of_code) = (FxHashMap::default(), 0);
    for tag in tree.erb_tags() {
        let disabling = directive_in(tag).filter(|text| !text.starts_with("rubocop:enable"));
        if has_code(tag) {
            line_of_code = last_line(tag);
        } else if let Some(text) = disabling.filter(|_| last_line(tag) == line_of_code) {
            directives.insert(line_of_code, text);
        }
    }
    directives
}
