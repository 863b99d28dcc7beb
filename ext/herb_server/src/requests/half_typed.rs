//! What is being typed at the cursor, in a tag that may not parse yet.
//!
//! The call is cut off at the cursor, given a marker and whatever closes it, and then read like any other.

use herb_semantic::action_view::Translate;
use herb_semantic::action_view::render::{Render, Renderer};
use herb_syntax::ruby::{Call, RubyFile, RubyNode};

pub(super) const MARKER: &str = "_herb_cursor_";

/// How far before the cursor the call may start.
const MAX_LENGTH: usize = 4096;

pub(super) enum Typing {
    PartialName,
    /// In this render, which has the locals before the cursor.
    Local(Render),
    TranslationKey,
}

impl Typing {
    /// `before` is the template up to the cursor. Also gives what has been typed of the name.
    pub(super) fn at_end_of(before: &str) -> Option<(Self, &str)> {
        let code = code_before(before)?;
        let code = &code[code.ceil_char_boundary(code.len().saturating_sub(MAX_LENGTH))..];
        let is_in_a_name = |it: char| it.is_alphanumeric() || matches!(it, '_' | '/' | '.' | '-');
        let typed = &code[code.trim_end_matches(is_in_a_name).len()..];

        let mut starts = (0..code.len()).rev().filter(|&at| code.is_char_boundary(at) && starts_a_call(code, at));
        starts.find_map(|at| Self::in_call(&code[at..], typed)).map(|typing| (typing, typed))
    }

    fn in_call(call: &str, typed: &str) -> Option<Self> {
        let closers = closers(call);
        let endings = [format!("{MARKER}{closers}"), format!("{MARKER}: nil{closers}")];
        let marked = format!("{typed}{MARKER}");
        endings
            .iter()
            .filter_map(|ending| RubyFile::parse(format!("{call}{ending}")))
            .find_map(|ruby| ruby.nodes().filter_map(RubyNode::as_call).find_map(|call| Self::of_marked(call, &marked)))
    }

    fn of_marked(call: Call, marked: &str) -> Option<Self> {
        let of_render = |render: Render| match render.name.literal() == Some(marked) {
            true => render.is_partial.then_some(Self::PartialName),
            false => render.locals.iter().any(|local| local.name == marked).then_some(Self::Local(render)),
        };
        let translation = Translate::of(call).iter().any(|it| it.key == marked).then_some(Self::TranslationKey);
        translation.or_else(|| Render::of(call, Renderer::View).into_iter().find_map(of_render))
    }
}

/// The Ruby of the tag that is open at the end of `template`.
pub(super) fn code_before(template: &str) -> Option<&str> {
    let (_, code) = template.rsplit_once("<%")?;
    (!code.contains("%>") && !code.starts_with(['#', '%'])).then_some(code)
}

fn starts_a_call(code: &str, at: usize) -> bool {
    let starts_a_word = !code[..at].ends_with(|it: char| it.is_alphanumeric() || matches!(it, '_' | '.' | ':' | '@'));
    let names = ["render ", "render(", "t ", "t(", "translate", "I18n.t", "helpers.", "turbo_stream."];
    starts_a_word && names.iter().any(|name| code[at..].starts_with(name))
}

/// What closes the quotes and brackets that are open at the end of `code`, the innermost first.
pub(super) fn closers(code: &str) -> String {
    let (mut open, mut characters) = (Vec::new(), code.chars().peekable());
    while let Some(character) = characters.next() {
        let is_in_a_string = matches!(open.last(), Some('"' | '\''));
        match character {
            '\\' => _ = characters.next(),
            _ if open.last() == Some(&character) => _ = open.pop(),
            '#' if open.last() == Some(&'"') && characters.next_if_eq(&'{').is_some() => open.push('}'),
            _ if is_in_a_string => {}
            '"' | '\'' => open.push(character),
            '(' => open.push(')'),
            '[' => open.push(']'),
            '{' => open.push('}'),
            _ => {}
        }
    }
    open.into_iter().rev().collect()
}

#[test]
fn tells_what_is_being_typed() {
    let cases = [
        ("<%= render \"teas/ca", Some("partial teas/ca")),
        ("<% if a then b(render(partial: '", Some("partial ")),
        ("<%= render 'a', title: t('b'), si", Some("local si")),
        ("<%= render partial: 'a',\n  locals: { ", Some("local ")),
        ("<%= link_to \"#{t(\".ti", Some("key .ti")),
        ("<%= render 'a', title: I18n.t(:te", Some("key te")),
        ("<%= render 'a', title: ti", None),
        ("<%= render partial: 'a', lo", None),
        ("<%= render 'a' %> t 'b", None),
    ];
    for (before, expected) in cases {
        let found = Typing::at_end_of(before).map(|(typing, typed)| match typing {
            Typing::PartialName => format!("partial {typed}"),
            Typing::Local(_) => format!("local {typed}"),
            Typing::TranslationKey => format!("key {typed}"),
        });
        assert_eq!(found.as_deref(), expected, "{before}");
    }
}
