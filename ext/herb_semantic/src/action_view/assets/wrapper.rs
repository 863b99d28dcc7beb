//! A method that does no more with its first argument than to name an asset.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

use super::{AssetKind, is_diverted};
use crate::action_view::render::Pattern;
use crate::ruby::variables::{Binding, Origin};

/// In each, a `%s` stands for the argument.
#[derive(Clone, Debug, PartialEq)]
pub enum Wrapper {
    /// It hands this name to one of the helpers for assets.
    Asset(AssetKind, String),
    /// It reads this file, from the application's root.
    File(String),
    /// It gives an element this class, such as `icon--%s`.
    Class(String),
}

impl Wrapper {
    pub fn of(definition: RubyNode) -> Option<Self> {
        let parameter = definition.children().find_map(Binding::of).filter(|it| it.origin == Origin::Positional)?.name;
        let is_a_read =
            |node: &RubyNode| matches!(node.prism(), LocalVariableReadNode { .. }) && node.text() == parameter;
        let mut reads = definition.subtree().filter(is_a_read);
        let read = reads.next()?;
        let is_changed = definition.subtree().filter_map(Binding::of).filter(|it| it.name == parameter).count() > 1;
        if is_changed || !always_runs(read, definition) {
            return None;
        }
        let (text, template) = spelt_around(read)?;
        let is_the_only_use = reads.next().is_none();
        Self::asset(text, &template)
            .or_else(|| Self::file(text, &template, definition).filter(|_| is_the_only_use))
            .or_else(|| Self::class(text, &template).filter(|_| is_the_only_use))
    }

    /// The name, path or class for one argument.
    pub fn applied_to(&self, argument: &str) -> String {
        let (Self::Asset(_, template) | Self::File(template) | Self::Class(template)) = self;
        template.replace("%s", argument)
    }

    /// The other way round.
    pub fn argument_for<'n>(&self, applied: &'n str) -> Option<&'n str> {
        let (Self::Asset(_, template) | Self::File(template) | Self::Class(template)) = self;
        let (before, after) = template.split_once("%s")?;
        applied.strip_prefix(before)?.strip_suffix(after)
    }

    fn asset(text: RubyNode, template: &str) -> Option<Self> {
        let call = text.parent()?.as_call().filter(|it| it.is_on_view() && it.arguments().next() == Some(text))?;
        let kind = AssetKind::of_helper(call.name()).filter(|_| !template.contains('*') && !is_diverted(call))?;
        Some(Self::Asset(kind, template.to_owned()))
    }

    fn file(text: RubyNode, template: &str, definition: RubyNode) -> Option<Self> {
        let path = match text.parent().and_then(RubyNode::as_call).filter(|it| it.name() == "join") {
            Some(join) if join.receiver()?.text() == "Rails.root" && join.arguments().last() == Some(text) => {
                let folders: Option<Vec<_>> =
                    join.arguments().filter(|it| *it != text).map(RubyNode::literal).collect();
                [folders?, vec![template]].concat().join("/")
            }
            _ => template.strip_prefix("*/").filter(|_| text.text().starts_with("\"#{Rails.root}"))?.to_owned(),
        };
        let is_read =
            definition.subtree().filter_map(RubyNode::as_call).any(|it| matches!(it.name(), "binread" | "read"));
        let is_an_asset = path.contains("assets/") || path.starts_with("public/");
        (is_read && is_an_asset && !path.contains('*')).then_some(Self::File(path))
    }

    fn class(text: RubyNode, template: &str) -> Option<Self> {
        let holder = text.parent()?;
        let is_a_class = match holder.as_call() {
            Some(call) => matches!(call.name(), "class_names" | "token_list"),
            None => holder.children().next().and_then(RubyNode::literal) == Some("class"),
        };
        let class = template.split(' ').find(|word| word.ends_with("-%s") && !word.contains('*'))?;
        is_a_class.then(|| Self::Class(class.to_owned()))
    }
}

/// The string that a variable is put into, or else itself, and how that is spelt.
fn spelt_around(read: RubyNode<'_>) -> Option<(RubyNode<'_>, String)> {
    let Some(hole) = read.parent().filter(|it| matches!(it.prism(), EmbeddedStatementsNode { .. })) else {
        return Some((read, "%s".to_owned()));
    };
    let string = hole.parent().filter(|it| matches!(it.prism(), InterpolatedStringNode { .. }))?;
    let spell = |part| if part == hole { "%s".to_owned() } else { Pattern::of(part).map_or("*".to_owned(), |it| it.0) };
    Some((string, string.children().map(spell).collect()))
}

fn always_runs(node: RubyNode, definition: RubyNode) -> bool {
    let is_a_fork = |outer: RubyNode| {
        matches!(
            outer.prism(),
            AndNode { .. }
                | BeginNode { .. }
                | CaseNode { .. }
                | IfNode { .. }
                | OrNode { .. }
                | RescueModifierNode { .. }
                | UnlessNode { .. }
        )
    };
    let returns_earlier =
        |it: RubyNode| matches!(it.prism(), ReturnNode { .. }) && it.span().end() <= node.span().start();
    !node.ancestors().take_while(|it| *it != definition).any(is_a_fork) && !definition.subtree().any(returns_earlier)
}

#[test]
fn only_a_thin_method_is_a_wrapper() {
    let wrapper = |body: &str| {
        let ruby = herb_syntax::ruby::RubyFile::parse(format!("def icon(name, size = 1)\n{body}\nend")).unwrap();
        ruby.statements().next().and_then(Wrapper::of)
    };
    let file = Some(Wrapper::File("app/assets/icons/%s.svg".into()));

    assert_eq!(
        wrapper(r#"image_tag "i/#{name}.png", alt: name"#),
        Some(Wrapper::Asset(AssetKind::Image, "i/%s.png".into()))
    );
    assert_eq!(wrapper(r##"Rails.root.join("app", "assets/icons", "#{name}.svg").read"##), file);
    assert_eq!(wrapper(r##"path = "#{Rails.root}/app/assets/icons/#{name}.svg"; File.read(path)"##), file);
    assert_eq!(wrapper(r#"tag.i class: "glyph glyph-#{name}""#), Some(Wrapper::Class("glyph-%s".into())));
    for body in [
        r##"image_tag "#{size}/#{name}.png""##,
        "name = name.downcase; image_tag name",
        "image_tag name.dasherize",
        "image_tag name if size",
        "return unless size; image_tag name",
        "image_tag name\nrescue\nnil",
    ] {
        assert_eq!(wrapper(body), None, "{body}");
    }
}
