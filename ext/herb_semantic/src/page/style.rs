//! What an element's `style`, its classes and the style sheets say about its whitespace. Without a style sheet, the classes
//! that are known are Tailwind's and Bootstrap's.
//!
//! A class may hold at some widths only, or be missing from the style sheet. So it adds a way in which the element may
//! be shown and takes none away, and whitespace must be right in all of them.

use herb_syntax::ruby::Call;
use herb_syntax::{Kind, Node, Tree};

use super::destination::{Destination, Whitespace};
use super::marks::{Mark, Marked, words_in};
use super::style_rules::{Effect, StyleRules};
use crate::action_view::OutputFormat;
use crate::html::Display;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Style {
    /// A bit for each [`Display`].
    displays: u8,
    pub(crate) keeps_whitespace: bool,
    /// Whether it, or something beside it, looks different when it has no content at all.
    pub(crate) asks_if_empty: bool,
    /// Whether the project has named it, or one of its classes, as keeping its content.
    pub(crate) is_preserved: bool,
}

impl Style {
    /// Of an element, a bare open or close tag, or a helper's block.
    pub(crate) fn of(node: Node) -> Self {
        let mut style = Self::of_marked(Marked::of(node));
        // A program that reads XML may take a value with the whitespace around it.
        let is_value = |child: Node| child.kind() == Kind::Text && !child.is_blank() || child.kind() == Kind::Erb;
        let is_xml = Destination::of(node.tree()).format == OutputFormat::Xml;
        if is_xml && node.kind() == Kind::Element && node.body().any(is_value) {
            style.add(Display::Replaced);
        }
        style
    }

    /// Of the element that a helper renders.
    pub(super) fn of_call<'t>(tree: &'t Tree<'t>, call: Call<'t>) -> Self {
        Self::of_marked(Marked::of_call(tree.node_covering(call.name_span()), call))
    }

    fn of_marked(marked: Marked) -> Self {
        let (tree, name) = (marked.node.tree(), marked.element);
        let conventions = &Destination::of(tree).conventions;
        let mut reader = Reader { style: Self::default(), tree, preserved_classes: &conventions.preserved.classes };
        marked.each_mark(|mark| reader.mark(mark));

        let mut style = reader.style;
        style.apply_style_sheets(marked);
        style.asks_if_empty |= Variants::of(tree).about_others;
        style.add(name.map_or(Display::Inline, Display::of));
        match marked.node.as_element() {
            // It may be a button, an image or a `<template>`.
            Some(element) if element.has_dynamic_name() => {
                [Display::Replaced, Display::None].into_iter().for_each(|display| style.add(display));
            }
            Some(element) if matches!(element.name(), "dialog" | "noscript") => style.add(Display::None),
            _ => {}
        }
        if conventions.whitespace == Whitespace::Strict && name.is_some_and(is_box_in_body) {
            style.add(Display::Inline);
        }
        let is_named = |name: &str| conventions.preserved.elements.iter().any(|it| it.eq_ignore_ascii_case(name));
        style.is_preserved |= name.is_some_and(is_named);
        style
    }

    fn apply_style_sheets(&mut self, marked: Marked) {
        let tree = marked.node.tree();
        let sheets = [Some(StyleRules::in_template(tree)), Destination::of(tree).application.style_rules()];
        let mut sheets = sheets.into_iter().flatten().filter(|rules| !rules.is_empty()).peekable();
        let Some(names) = sheets.peek().map(|_| marked.names()) else { return };
        for rule in sheets.flat_map(|rules| rules.matching(&names)) {
            if rule.may_hold_at(marked.node) {
                self.keeps_whitespace |= rule.effect == Effect::KeepsWhitespace;
                self.asks_if_empty |= rule.effect == Effect::AsksIfEmpty;
            }
        }
    }

    pub(super) fn is_verbatim(self) -> bool {
        self.keeps_whitespace || self.is_preserved
    }

    pub(crate) fn may_be(self, display: Display) -> bool {
        self.displays & 1 << display as u8 != 0
    }

    /// Whether it may be one visible thing in the line.
    pub(crate) fn may_be_atomic(self) -> bool {
        self.may_be(Display::InlineBlock) || self.may_be(Display::Replaced)
    }

    pub(crate) fn is_always(self, display: Display) -> bool {
        self.displays == 1 << display as u8
    }

    fn add(&mut self, display: Display) {
        self.displays |= 1 << display as u8;
    }
}

/// False if no [`Style`] in the template is verbatim. That holds for most, and spares reading their class lists.
pub(super) fn may_keep_whitespace(tree: &Tree) -> bool {
    struct MayKeep(bool);
    const SIGNS: [&str; 8] = [
        "mermaid",
        "plaintext-only",
        "text-pre-",
        "textarea",
        "white-space",
        "whitespace-break",
        "whitespace-pre",
        "xml:space",
    ];

    let look = |tree: &Tree| {
        let (destination, source) = (Destination::of(tree), tree.source().to_ascii_lowercase());
        let is_a_letter = |it: char| it.is_ascii_alphabetic();
        let is_a_word = |at: usize| !source[..at].ends_with(is_a_letter) && !source[at + 3..].starts_with(is_a_letter);
        let has_rules = |rules: &StyleRules| !rules.is_empty();
        !destination.conventions.preserved.is_empty()
            || destination.application.style_rules().is_some_and(has_rules)
            || source.contains("<style") && has_rules(StyleRules::in_template(tree))
            || SIGNS.iter().any(|sign| source.contains(sign))
            || memchr::memmem::find_iter(source.as_bytes(), "pre").any(is_a_word)
    };
    tree.remembered(|tree| MayKeep(look(tree))).0
}

/// Whether whitespace next to an element's tags is sure not to show, as far as the template tells.
pub fn is_always_block(node: Node) -> bool {
    matches!(node.kind(), Kind::Element | Kind::OpenTag) && Style::of(node).is_always(Display::Block)
}

/// Whether a style sheet could sensibly make it part of a line.
fn is_box_in_body(element: &str) -> bool {
    Display::of(element) != Display::None && !matches!(element, "body" | "br" | "head" | "html")
}

struct Reader<'t> {
    style: Style,
    tree: &'t Tree<'t>,
    preserved_classes: &'t [String],
}

impl Reader<'_> {
    fn mark(&mut self, mark: Mark) {
        match mark {
            Mark::Attribute { name, value } => self.attribute(name, value),
            Mark::Ruby(code) => {
                self.classes(code);
                self.declarations(code);
            }
            Mark::ComputedName(code) => {
                let mut words = code.split(|it: char| !it.is_ascii_alphabetic());
                self.style.keeps_whitespace |= words.any(|word| matches!(word, "pre" | "textarea"));
            }
        }
    }

    fn attribute(&mut self, name: &str, value: &str) {
        match name {
            "class" => self.classes(value),
            "style" => self.declarations(value),
            // Alpine and Vue hide with the last two.
            "hidden" | "popover" | "x-show" | "v-show" => self.style.add(Display::None),
            "contenteditable" => self.style.keeps_whitespace |= value.eq_ignore_ascii_case("plaintext-only"),
            "data-controller" => self.style.keeps_whitespace |= value.contains("mermaid"),
            "xml:space" => self.style.keeps_whitespace = true,
            _ => {}
        }
    }

    fn classes(&mut self, list: &str) {
        for word in words_in(list) {
            // Without Tailwind's variants, its mark of importance, and the colon of a key in Ruby.
            let class = word.trim_end_matches([':', '!']).rsplit([':', '!']).next().unwrap_or_default();
            let class = class.strip_prefix("tw-").unwrap_or(class);
            self.style.displays |= display_of_class(class).map_or(0, |display| 1 << display as u8);
            self.style.keeps_whitespace |= class_keeps_whitespace(class);
            self.style.is_preserved |= self.preserved_classes.iter().any(|it| it == word || it == class);
            self.style.asks_if_empty |= word.contains("empty:") || word.contains(":empty");
            self.style.asks_if_empty |= match class.split('/').next() {
                Some("group") => Variants::of(self.tree).about_groups,
                Some("peer") => Variants::of(self.tree).about_peers,
                _ => false,
            };
            if word.contains('[') {
                self.declarations(word);
            }
        }
    }

    fn declarations(&mut self, css: &str) {
        let is_in_name = |it: char| it.is_ascii_alphanumeric() || it == '-';
        for colon in memchr::memchr_iter(b':', css.as_bytes()) {
            let before = css[..colon].trim_ascii_end();
            let property = &before[before.trim_end_matches(is_in_name).len()..];
            let value = css[colon + 1..].trim_ascii_start().split(|it| !is_in_name(it)).next().unwrap_or_default();
            let is = |name: &str| property.eq_ignore_ascii_case(name);
            let is_any = |values: &[&str]| values.iter().any(|it| value.eq_ignore_ascii_case(it));

            if is("display") {
                self.style.add(Display::of_keyword(&value.to_ascii_lowercase()));
                // It is computed, or has two keywords, as in `inline flex`.
                if is_any(&["", "inline"]) {
                    [Display::InlineBlock, Display::None].into_iter().for_each(|display| self.style.add(display));
                }
            } else if is("float") || is("position") && !is_any(&["relative", "static", "sticky"]) {
                self.style.add(Display::None);
            }
            self.style.keeps_whitespace |= declaration_keeps_whitespace(property, value);
        }
    }
}

#[rustfmt::skip]
fn display_of_class(class: &str) -> Option<Display> {
    if let Some(rest) = class.strip_prefix("d-") {
        // Bootstrap's may name a width, as in `d-md-inline`.
        let keyword = ["sm-", "md-", "lg-", "xl-", "xxl-", "print-"].iter().find_map(|width| rest.strip_prefix(width));
        return Some(Display::of_keyword(keyword.unwrap_or(rest)));
    }
    match class {
        "contents" | "inline" => Some(Display::Inline),
        "badge" | "btn" | "btn-group" | "form-check-inline" | "inline-block" | "inline-flex" | "inline-grid"
        | "inline-table" | "list-inline-item" => Some(Display::InlineBlock),
        "absolute" | "fixed" | "hidden" | "position-absolute" | "position-fixed" | "pull-left" | "pull-right"
        | "sr-only" | "visually-hidden" => Some(Display::None),
        _ => class.starts_with("float-").then_some(Display::None),
    }
}

/// Mermaid reads its diagram from the element's lines.
pub(super) fn class_keeps_whitespace(class: &str) -> bool {
    class.starts_with("whitespace-pre")
        || class.starts_with("text-pre-")
        || matches!(class, "language-mermaid" | "mermaid" | "whitespace-break-spaces")
}

pub(super) fn declaration_keeps_whitespace(property: &str, value: &str) -> bool {
    const COLLAPSING: [&str; 9] =
        ["collapse", "inherit", "initial", "no-wrap", "normal", "nowrap", "revert", "unset", "wrap"];
    let is_any = |text: &str, names: &[&str]| names.iter().any(|name| text.eq_ignore_ascii_case(name));
    is_any(property, &["white-space", "white-space-collapse"]) && !is_any(value, &COLLAPSING)
}

/// Which of Tailwind's variants a template has that ask whether another element is empty.
#[derive(Default)]
struct Variants {
    /// Such as `group-empty:`.
    about_groups: bool,
    about_peers: bool,
    /// Such as `*:empty:` and `has-[ul:empty]:`, whose element has no mark of its own.
    about_others: bool,
}

impl Variants {
    fn of<'t>(tree: &'t Tree) -> &'t Self {
        tree.remembered(
            |tree| if tree.source().contains("empty") { Self::in_text(tree.source()) } else { Self::default() },
        )
    }

    fn in_text(source: &str) -> Self {
        let asks =
            |marker| ["-empty", "-not-empty", "-[:empty"].iter().any(|it| source.contains(&format!("{marker}{it}")));
        let leads_elsewhere = |class: &str| ["*:", "has-", "[&>", "[&_"].iter().any(|it| class.contains(it));
        let mut classes = source.split([' ', '\n', '\t', '"', '\'']);
        Self {
            about_groups: asks("group"),
            about_peers: asks("peer"),
            about_others: classes.any(|class| class.contains("empty") && leads_elsewhere(class)),
        }
    }
}
