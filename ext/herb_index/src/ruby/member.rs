//! A method, written out or made by a macro.

use herb_semantic::action_view::assets::Wrapper;
use herb_semantic::ruby::Derivation;
use herb_semantic::ruby::variables::Binding;
use herb_syntax::Span;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

use super::form_result::FormResult;

#[derive(Clone, Debug, Default)]
pub(crate) struct Member {
    /// A `*` stands for what is computed.
    pub(crate) name: String,
    pub(crate) span: Span,
    pub(crate) is_singleton: bool,
    /// None unless it is written out.
    pub(crate) parameters: Option<Parameters>,
    pub(crate) gives: Yield,
    /// If it only hands its first argument on to `t`: the scope of that key, with its dot.
    pub(crate) translates_below: Option<String>,
    /// Whether it is a helper that may put its block into `<pre>` or the like.
    pub(crate) shows_block_as_written: bool,
    /// The calls by which it may give a form.
    pub(crate) form: FormResult,
    /// If all that its first argument does is to name an asset.
    pub(crate) wraps_an_asset: Option<Wrapper>,
    /// If it is a class method: the macros that it calls, of those that are not Ruby's or Rails'.
    pub(crate) unfamiliar_macros: Option<Vec<String>>,
    /// The strings and symbols in it, if it is one of the few methods that configure Rails by their result.
    pub(crate) literals: Vec<String>,
}

/// What a method returns.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Yield {
    #[default]
    Unknown,
    Value(Derivation),
    /// The record or records of an association. Without a class name it goes by its own.
    Association {
        class_name: Option<String>,
        is_many: bool,
    },
    /// Those of the association `source` of the records of another.
    Through {
        via: String,
        source: Option<String>,
        is_many: bool,
    },
    /// Records of its own class.
    Scope,
}

/// What a method takes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters {
    pub required: usize,
    /// None if it takes any number.
    pub most: Option<usize>,
    /// Each with whether it is required.
    pub keywords: Vec<(String, bool)>,
    pub takes_any_keyword: bool,
}

impl Parameters {
    pub(super) fn of(definition: RubyNode) -> Self {
        let mut parameters = Self { most: Some(0), ..Self::default() };
        for node in definition.children().filter(|child| !child.is_statement()) {
            let is_required = matches!(node.prism(), RequiredParameterNode { .. } | MultiTargetNode { .. });
            match node.prism() {
                RequiredParameterNode { .. } | MultiTargetNode { .. } | OptionalParameterNode { .. } => {
                    parameters.required += usize::from(is_required);
                    parameters.most = parameters.most.map(|most| most + 1);
                }
                RestParameterNode { .. } => parameters.most = None,
                RequiredKeywordParameterNode { .. } | OptionalKeywordParameterNode { .. } => {
                    let is_required = node.children().next().is_none();
                    parameters.keywords.extend(Binding::of(node).map(|it| (it.name.to_owned(), is_required)));
                }
                KeywordRestParameterNode { .. } => parameters.takes_any_keyword = true,
                ForwardingParameterNode { .. } => (parameters.most, parameters.takes_any_keyword) = (None, true),
                _ => {}
            }
        }
        parameters
    }

    pub fn takes_keywords(&self) -> bool {
        self.takes_any_keyword || !self.keywords.is_empty()
    }
}
