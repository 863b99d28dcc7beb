//! The methods that a class or a module defines with `def`.

use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};

#[derive(Clone, Copy)]
pub struct Method<'t> {
    pub node: RubyNode<'t>,
    pub name: &'t str,
    pub name_span: Span,
}

impl<'t> Method<'t> {
    pub fn of(node: RubyNode<'t>) -> Option<Self> {
        let definition = node.prism().as_def_node()?;
        let name = str::from_utf8(definition.name().as_slice()).ok()?;
        Some(Self { node, name, name_span: definition.name_loc().into() })
    }

    /// The one that `node` stands in.
    pub fn around(node: RubyNode<'t>) -> Option<Self> {
        node.ancestors().find_map(Self::of)
    }

    /// Whether it is public and its own class never calls it, so that in a controller or a mailer it runs only as an
    /// action of its own.
    pub fn is_an_entry(self) -> bool {
        let Some(class) = self.node.parent().filter(|it| it.prism().as_class_node().is_some()) else { return false };
        let before = class.children().take_while(|&it| it != self.node).map(RubyNode::text);
        let visibility = before.filter(|it| matches!(*it, "private" | "protected" | "public")).last();
        let uses_it = |node: RubyNode| match node.as_call() {
            Some(call) => call.name() == self.name && call.receiver().is_none_or(|it| it.text() == "self"),
            None if node.literal() == Some(self.name) => node.parent().is_some_and(takes_a_method),
            None => false,
        };
        visibility.is_none_or(|it| it == "public") && !class.subtree().any(uses_it)
    }
}

fn takes_a_method(node: RubyNode) -> bool {
    let is_such = |name: &str| {
        matches!(name, "alias_method" | "helper_method" | "method" | "private" | "protected")
            || name.ends_with("send")
            || name.ends_with("_action")
    };
    node.prism().as_alias_method_node().is_some() || node.as_call().map(Call::name).is_some_and(is_such)
}

#[test]
fn an_entry_is_public_and_not_called() {
    let ruby = "class A\n def a = b\n def b; end\n def c; end\n alias d c\n before_action :g, only: :a\n def g; end\n \
                private def e; end\n private\n def f; end\nend";
    let file = herb_syntax::ruby::RubyFile::parse(ruby.into()).unwrap();

    assert!(file.nodes().filter_map(Method::of).filter(|it| it.is_an_entry()).map(|it| it.name).eq(["a"]));
}
