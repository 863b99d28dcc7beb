use ruby_prism::{ParseOptions, ParseResult};
use self_cell::self_cell;

use super::entry::Entry;
use super::locals::Locals;
use super::outline::Outline;
use super::{blanked, depth, literals, recovery};
use crate::control_flow::{ControlFlow, Keyword};
use crate::erb_tags::{self, TagData};
use crate::node_data::NONE;
use crate::{ErbKind, ErrorKind, LocalsComment, ParseError, Refusal, Span};

self_cell!(
    struct Parsed {
        owner: (String, ParseOptions),
        #[covariant]
        dependent: ParseResult,
    }
);

impl Parsed {
    fn of(ruby: String, locals: &Locals) -> Self {
        Self::new((ruby, locals.options()), |(ruby, options)| ruby_prism::parse_with_options(ruby.as_bytes(), options))
    }
}

type Entries<'p> = Vec<Entry<'p>>;

self_cell!(
    struct Outlined {
        owner: Parsed,
        #[covariant]
        dependent: Entries,
    }
);

/// All of a template's Ruby, parsed as one program in which everything keeps its offset.
pub(crate) struct Program {
    outlined: Outlined,
    /// The entries' indices, sorted by where they start.
    by_position: Vec<u32>,
    /// Where each tag's entries start in that order.
    first_of_tag: Vec<u32>,
    comments: Vec<Span>,
    running_on: Vec<usize>,
    pub(crate) locals: Locals,
    /// Whether it parsed only once its output was left out, or its pins were declared.
    pub(crate) is_second_try: bool,
}

impl Program {
    pub(crate) fn parse(
        text: &str,
        tags: &[TagData],
        signature: Option<LocalsComment>,
        passed: &[String],
        errors: &mut Vec<ParseError>,
    ) -> Result<(Self, ControlFlow), Refusal> {
        let ruby = blanked::ruby_of(text, tags, true);
        depth::check(ruby.as_bytes(), tags)?;
        let mut locals = match signature {
            Some(signature) => Locals::declared_by(&text[signature.parameters]),
            None => Locals::passed(passed, text, tags),
        };
        let mut parsed = Parsed::of(ruby, &locals);
        let is_second_try = parsed.borrow_dependent().is_failure();
        if is_second_try {
            // What is too deep is refused before it is parsed again.
            Outline::of(parsed.borrow_dependent(), tags)?;
            if signature.is_none() {
                locals.add_pinned_in(parsed.borrow_dependent());
            }
            parsed = Parsed::of(blanked::ruby_of(text, tags, false), &locals);
        }

        let (mut keywords, mut comments, mut running_on) = (Vec::new(), Vec::new(), Vec::new());
        let outlined = Outlined::try_new(parsed, |parsed| {
            let result = parsed.borrow_dependent();
            let outline = Outline::of(result, tags)?;
            if result.is_failure() {
                keywords = recovery::recover(text, tags, result, &locals.options(), errors)?;
                return Ok(Vec::new());
            }
            if let Some(opening) = literals::first_unended(&parsed.borrow_owner().0, &outline.entries, tags) {
                errors.push(ErrorKind::UnendedLiteral.at(opening));
                keywords.extend(outline.keywords.iter().map(|&keyword| Keyword { ruby: NONE, ..keyword }));
                return Ok(Vec::new());
            }
            (keywords, running_on) = (outline.keywords, outline.running_on);
            comments.extend(result.comments().map(|comment| within_code(comment.location().into(), tags)));
            Ok(outline.entries)
        })?;

        let entries = outlined.borrow_dependent();
        let mut by_position: Vec<u32> = (0..entries.len() as u32).collect();
        by_position.sort_by_key(|&index| entries[index as usize].span.start());
        let mut passed = 0;
        let first_of_tag = tags.iter().map(|tag| {
            let before = |&&index: &&u32| entries[index as usize].span.start() < tag.span.start();
            passed += by_position[passed..].iter().take_while(before).count();
            passed as u32
        });
        let first_of_tag = first_of_tag.chain([by_position.len() as u32]).collect();
        comments.sort_unstable();
        running_on.sort_unstable();
        let program = Self { outlined, by_position, first_of_tag, comments, running_on, locals, is_second_try };
        Ok((program, ControlFlow::new(keywords, tags.len())))
    }

    /// For Ruby that stands in no template. It is read as if it were one tag.
    pub(crate) fn parse_alone(ruby: String) -> Option<Self> {
        let all = Span::new(0, ruby.len());
        let tags = [TagData { kind: ErbKind::Statement, span: Span::at(0, all.len() + 1), code: all, node: NONE }];
        depth::check(ruby.as_bytes(), &tags).ok()?;
        let locals = Locals::default();
        let outlined = Outlined::try_new(Parsed::of(ruby, &locals), |parsed| {
            let result = Some(parsed.borrow_dependent()).filter(|result| !result.is_failure());
            result.and_then(|result| Outline::of(result, &tags).ok()).map(|outline| outline.entries).ok_or(())
        });
        Some(Self {
            outlined: outlined.ok()?,
            by_position: Vec::new(),
            first_of_tag: Vec::new(),
            comments: Vec::new(),
            running_on: Vec::new(),
            locals,
            is_second_try: false,
        })
    }

    pub(super) fn entries(&self) -> &[Entry<'_>] {
        self.outlined.borrow_dependent()
    }

    /// The indices of those that start in a tag, by position.
    pub(super) fn entries_of(&self, tag: usize) -> &[u32] {
        &self.by_position[self.first_of_tag[tag] as usize..self.first_of_tag[tag + 1] as usize]
    }

    /// The text that Prism read.
    pub(crate) fn text(&self) -> &str {
        &self.outlined.borrow_owner().borrow_owner().0
    }

    /// Where each `yield` starts.
    pub(crate) fn yields(&self) -> impl Iterator<Item = usize> {
        self.entries().iter().filter(|entry| entry.node.as_yield_node().is_some()).map(|entry| entry.span.start())
    }

    pub(crate) fn runs_on(&self, tag: usize) -> bool {
        self.running_on.binary_search(&tag).is_ok()
    }

    pub(crate) fn comments(&self) -> impl Iterator<Item = Span> {
        self.comments.iter().copied()
    }

    pub(crate) fn comments_in(&self, span: Span) -> impl Iterator<Item = Span> {
        let first = self.comments.partition_point(|comment| comment.start() < span.start());
        self.comments[first..].iter().copied().take_while(move |comment| comment.start() < span.end())
    }
}

/// An `=end` line runs up to the newline that stands in for its tag's `%>`.
fn within_code(comment: Span, tags: &[TagData]) -> Span {
    let last_tag = &tags[erb_tags::index_at(tags, comment.end() - 1)];
    Span::new(comment.start(), comment.end().min(last_tag.code.end()))
}
