//! What a controller, a mailer or a component says of its views.

use herb_syntax::prism::Node::{ClassNode, DefNode, ModuleNode};
use herb_syntax::ruby::{Call, RubyFile, RubyNode};

use crate::inflection::flattened;

/// Methods by which a class chooses the folders of its templates.
const FOLDER_METHODS: [&str; 3] = ["_prefixes", "controller_path", "local_prefixes"];

/// Names are [`flattened`].
pub(crate) struct Class {
    pub(crate) name: String,
    /// What its superclass may be called in full, the innermost scope first.
    pub(crate) superclass: Vec<String>,
    pub(crate) layout: Layout,
    pub(crate) methods: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Layout {
    Inherited,
    Named(String),
    /// None, or one that is chosen for each request.
    Unknown,
}

impl Class {
    pub(crate) fn all_in(text: String) -> Vec<Self> {
        RubyFile::parse(text).map(|ruby| ruby.nodes().filter_map(Self::of).collect()).unwrap_or_default()
    }

    fn of(node: RubyNode) -> Option<Self> {
        let has_superclass = node.prism().as_class_node()?.superclass().is_some();
        let outer = node.ancestors().filter(|it| matches!(it.prism(), ClassNode { .. } | ModuleNode { .. }));
        let mut scopes: Vec<_> = outer.filter_map(|it| Some(flattened(it.children().next()?.text()) + "/")).collect();
        scopes.reverse();

        let in_scope = |depth: usize, constant: RubyNode| scopes[..depth].concat() + &flattened(constant.text());
        let name = in_scope(scopes.len(), node.children().next()?);
        let superclass = node.children().nth(1).filter(|_| has_superclass).into_iter().flat_map(|constant| {
            let innermost = if constant.text().starts_with("::") { 0 } else { scopes.len() };
            (0..=innermost).rev().map(move |depth| in_scope(depth, constant))
        });
        let superclass = superclass.filter(|it| *it != name).collect();

        let layout = node.children().filter_map(RubyNode::as_call).filter(|call| call.is_helper("layout")).last();
        let methods = node.subtree().filter_map(defined_name).map(str::to_owned).collect();
        Some(Self { name, superclass, layout: layout.map_or(Layout::Inherited, Layout::of), methods })
    }

    pub(crate) fn defines(&self, names: &[&str]) -> bool {
        self.methods.iter().any(|method| names.contains(&method.as_str()))
    }

    pub(crate) fn chooses_its_folders(&self) -> bool {
        self.defines(&FOLDER_METHODS)
    }

    /// The names of the methods that a file defines, in a class or not, or hands to views with `helper_method`.
    pub(crate) fn methods_in(text: String) -> Vec<String> {
        let Some(ruby) = RubyFile::parse(text) else { return Vec::new() };
        let declaring = ["alias_method", "attr_accessor", "attr_reader", "delegate", "helper_method"];
        let declarations = ruby.nodes().filter(|node| match node.as_call() {
            Some(call) => declaring.contains(&call.name()),
            None => node.prism().as_alias_method_node().is_some(),
        });
        let declared = declarations.flat_map(RubyNode::children).filter_map(RubyNode::literal);
        ruby.nodes().filter_map(defined_name).chain(declared).map(str::to_owned).collect()
    }
}

impl Layout {
    fn of(call: Call) -> Self {
        let mut arguments = call.arguments();
        let name = arguments.next().filter(|it| it.prism().as_string_node().is_some() && arguments.next().is_none());
        name.and_then(RubyNode::literal).map_or(Self::Unknown, |name| Self::Named(name.to_owned()))
    }
}

fn defined_name(node: RubyNode<'_>) -> Option<&str> {
    let DefNode { .. } = node.prism() else { return None };
    str::from_utf8(node.prism().as_def_node()?.name().as_slice()).ok()
}
