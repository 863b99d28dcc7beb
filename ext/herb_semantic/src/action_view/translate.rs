//! What a call of `t` asks I18n for.

use herb_syntax::Span;
use herb_syntax::ruby::{Call, RubyNode};

use crate::action_view::render::alternatives;

/// One key that a call may look up.
#[derive(Clone, Debug, PartialEq)]
pub struct Translate {
    /// With its `scope:` in front. A lazy key starts with a dot.
    pub key: String,
    /// Of the key as it is written, without quotes.
    pub span: Span,
    /// Whether the call has a way to go on without the key: a default, or options that cannot be read.
    pub may_fall_back: bool,
    /// The names of its keyword arguments. None if there may be more.
    pub arguments: Option<Vec<String>>,
    /// Whether it goes through the template's own `t`, which knows lazy keys and a component's files.
    pub is_helper: bool,
}

impl Translate {
    /// Empty unless the call translates, and its key and scope are literals.
    pub fn of(call: Call) -> Vec<Self> {
        if !matches!(call.name(), "t" | "translate" | "t!" | "translate!") {
            return Vec::new();
        }
        let receiver = call.receiver().map(RubyNode::text);
        let translates = matches!(receiver, None | Some("I18n" | "::I18n" | "helpers"));
        let mut arguments = call.arguments();
        let (Some(key), options) = (arguments.next().filter(|_| translates), arguments.next()) else {
            return Vec::new();
        };
        let Some(scope) = call.keyword("scope").map_or(Some(String::new()), scope) else { return Vec::new() };

        let names: Vec<_> = options.iter().flat_map(|it| it.pairs()).filter_map(|(key, _)| key.literal()).collect();
        let are_known = options.is_none_or(|it| it.is_hash() && it.children().count() == names.len());
        let may_fall_back = !are_known || ["default", "locale", "separator"].iter().any(|it| names.contains(it));
        let look_up = |node: RubyNode| {
            let (written, span) = node.literal().zip(node.literal_span())?;
            let is_lazy = written.starts_with('.');
            let is_understood = !written.is_empty() && (!is_lazy || receiver.is_none() && scope.is_empty());
            is_understood.then(|| Self {
                key: format!("{scope}{written}"),
                span,
                may_fall_back,
                arguments: are_known.then(|| names.iter().map(|&name| name.to_owned()).collect()),
                is_helper: receiver.is_none(),
            })
        };
        alternatives(key).into_iter().filter_map(look_up).collect()
    }
}

/// With a dot after it.
fn scope(node: RubyNode) -> Option<String> {
    let is_list = node.prism().as_array_node().is_some();
    let parts = if is_list { node.children().collect() } else { vec![node] };
    parts.into_iter().map(|part| part.literal().filter(|it| !it.starts_with('.')).map(|it| format!("{it}."))).collect()
}

#[test]
fn joins_scopes_and_passes_over_what_is_computed() {
    let ruby =
        "t(:a, scope: [:b, 'c.d']); I18n.t(x ? 'e' : 'f'); t('.g'); t(h); t(:i, scope: j); k.t('l'); I18n.t('.m')";
    let file = herb_syntax::ruby::RubyFile::parse(ruby.into()).unwrap();
    let keys: Vec<_> = file.nodes().filter_map(RubyNode::as_call).flat_map(Translate::of).map(|it| it.key).collect();

    assert_eq!(keys, ["b.c.d.a", "e", "f", ".g"]);
}
