//! What an element's own `style` and classes say about its whitespace. The classes are Tailwind's and Bootstrap's.
//!
//! A class may hold at some widths only, or be missing from the style sheet. So it adds a way in which the element may
//! be shown and takes none away, and whitespace must be right in all of them.

use herb_syntax::{Kind, Node};

use crate::action_view::{self, OutputFormat};
use crate::html::Display;
use crate::page::destination::{Destination, Whitespace};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Style {
    /// A bit for each [`Display`].
    displays: u8,
    pub(crate) keeps_whitespace: bool,
    /// Whether the project has named it, or one of its classes, as keeping its content.
    pub(crate) is_preserved: bool,
}

impl Style {
    /// Of an element, a bare open or close tag, or a helper's block.
    pub(crate) fn of(node: Node) -> Self {
        let Destination { format, conventions, .. } = Destination::of(node.tree());
        let mut reader = Reader { style: Self::default(), preserved_classes: &conventions.preserved.classes };
        let name = if node.kind() == Kind::Block { reader.block(node) } else { Some(reader.element(node)) };

        let mut style = reader.style;
        style.add(name.map_or(Display::Inline, Display::of));
        if conventions.whitespace == Whitespace::Strict && name.is_some_and(is_box_in_body) {
            style.add(Display::Inline);
        }
        // A program that reads XML may take a value with the whitespace around it.
        let is_value = |child: Node| child.kind() == Kind::Text && !child.is_blank() || child.kind() == Kind::Erb;
        if *format == OutputFormat::Xml && node.kind() == Kind::Element && node.body().any(is_value) {
            style.add(Display::Replaced);
        }
        let is_named = |name: &str| conventions.preserved.elements.iter().any(|it| it.eq_ignore_ascii_case(name));
        style.is_preserved |= name.is_some_and(is_named);
        style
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

/// Whether whitespace next to an element's tags is sure not to show, as far as the template tells.
pub fn is_always_block(node: Node) -> bool {
    matches!(node.kind(), Kind::Element | Kind::OpenTag) && Style::of(node).is_always(Display::Block)
}

/// Whether a style sheet could sensibly make it part of a line.
fn is_box_in_body(element: &str) -> bool {
    Display::of(element) != Display::None && !matches!(element, "body" | "br" | "head" | "html")
}

struct Reader<'a> {
    style: Style,
    preserved_classes: &'a [String],
}

impl Reader<'_> {
    fn element<'t>(&mut self, node: Node<'t>) -> &'t str {
        let Some(element) = node.as_element() else { return node.name() };
        if matches!(element.name(), "dialog" | "noscript") {
            self.style.add(Display::None);
        }
        for part in element.open_tag().descendants() {
            if let Some(attribute) = part.as_attribute() {
                self.attribute(attribute.name().unwrap_or_default(), attribute.written_value().unwrap_or_default());
            } else if let Some(tag) = part.erb().filter(|_| !is_in_attribute(part)) {
                self.ruby(tag.code());
            }
        }
        if element.has_dynamic_name() {
            // It may be a button, an image or a `<template>`.
            [Display::Replaced, Display::None].into_iter().for_each(|display| self.style.add(display));
            self.computed_name(&node.tree().source()[element.written_name()]);
            return "";
        }
        element.name()
    }

    /// The name of the element around the block, if that is known.
    fn block<'t>(&mut self, block: Node<'t>) -> Option<&'t str> {
        let call = block.ruby()?.parent()?.as_call()?;
        for argument in call.arguments().filter(|argument| argument.is_hash()) {
            self.ruby(argument.text());
        }
        if call.name() == "content_tag" {
            call.arguments().take(1).for_each(|name| self.computed_name(name.text()));
        }
        action_view::element_of_block(call)
    }

    fn computed_name(&mut self, code: &str) {
        let mut words = code.split(|it: char| !it.is_ascii_alphabetic());
        self.style.keeps_whitespace |= words.any(|word| matches!(word, "pre" | "textarea"));
    }

    fn attribute(&mut self, name: &str, value: &str) {
        match name {
            "class" => self.classes(value),
            "style" => self.declarations(value),
            // Alpine and Vue hide with the last two.
            "hidden" | "popover" | "x-show" | "v-show" => self.style.add(Display::None),
            "xml:space" => self.style.keeps_whitespace = true,
            _ => {}
        }
    }

    /// Code that gives attributes. Any word in it may be a class or a declaration.
    fn ruby(&mut self, code: &str) {
        self.classes(code);
        self.declarations(code);
    }

    fn classes(&mut self, list: &str) {
        let ends_word = |it: char| it.is_ascii_whitespace() || matches!(it, '"' | '\'' | ',' | '<' | '>' | '(' | ')');
        for word in list.split(ends_word).filter(|word| !word.is_empty()) {
            // Without Tailwind's variants, its mark of importance, and the colon of a key in Ruby.
            let class = word.trim_end_matches([':', '!']).rsplit([':', '!']).next().unwrap_or_default();
            let class = class.strip_prefix("tw-").unwrap_or(class);
            self.style.displays |= display_of_class(class).map_or(0, |display| 1 << display as u8);
            self.style.keeps_whitespace |= class_keeps_whitespace(class);
            self.style.is_preserved |= self.preserved_classes.iter().any(|it| it == word || it == class);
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
            } else if is("white-space") || is("white-space-collapse") {
                self.style.keeps_whitespace |= !is_any(&["collapse", "normal", "nowrap"]);
            }
        }
    }
}

fn is_in_attribute(node: Node) -> bool {
    node.holder().is_some_and(|holder| holder.kind() != Kind::OpenTag)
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

fn class_keeps_whitespace(class: &str) -> bool {
    class.starts_with("whitespace-pre") || class.starts_with("text-pre-") || class == "whitespace-break-spaces"
}
