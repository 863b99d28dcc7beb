//! The ids that markup and Action View's form helpers give, as far as the template shows them.

use herb_syntax::html::Attribute;
use herb_syntax::ruby::{Call, Helper, RubyNode};
use herb_syntax::{ErbTag, Kind, Node};

use crate::action_view::{self, user_text};
use crate::ruby::effects::Effects;

pub(super) enum Id {
    Known(String),
    StartingWith(String),
    /// That of a builder's field, which may have a scope before its name.
    OfField {
        name: String,
        needs_scope: bool,
        has_suffix: bool,
    },
    Any,
}

impl Id {
    pub(super) fn known(&self) -> Option<&str> {
        if let Self::Known(id) = self { Some(id) } else { None }
    }

    pub(super) fn may_be(&self, wanted: &str) -> bool {
        match self {
            Self::Known(id) => id == wanted,
            Self::StartingWith(start) => wanted.starts_with(start),
            Self::OfField { name, needs_scope, has_suffix } => wanted.match_indices(name.as_str()).any(|(start, _)| {
                let (before, after) = (&wanted[..start], &wanted[start + name.len()..]);
                (before.ends_with('_') || before.is_empty() && !needs_scope) && (after.is_empty() || *has_suffix)
            }),
            Self::Any => true,
        }
    }
}

/// Those that the node itself renders. `is_scoped` is said of the form builder.
pub(super) fn of(node: Node, is_scoped: bool) -> Vec<Id> {
    if let Some(attribute) = node.as_attribute() {
        return of_attribute(attribute).into_iter().collect();
    }
    let Some(tag) = node.erb().filter(|&tag| tag.is_output() || action_view::writes_to_buffer(tag)) else {
        return Vec::new();
    };
    match node.holder().map(Node::kind) {
        Some(Kind::Document | Kind::Element) => of_output(tag, is_scoped),
        Some(Kind::OpenTag) if !tag.statements().all(user_text::is_fixed) => vec![Id::Any],
        _ => Vec::new(),
    }
}

/// As `sanitize_to_id` of Action View.
pub(super) fn from_name(name: &str) -> String {
    let keep = |it: char| if it.is_ascii_alphanumeric() || matches!(it, '-' | ':' | '.') { it } else { '_' };
    name.chars().filter(|&it| it != ']').map(keep).collect()
}

fn of_attribute(attribute: Attribute) -> Option<Id> {
    match attribute.name()? {
        "id" => Some(attribute.static_value().map_or_else(
            || {
                Id::StartingWith(
                    attribute.written_value().and_then(|it| it.split("<%").next()).unwrap_or_default().to_owned(),
                )
            },
            |id| Id::Known(id.to_owned()),
        )),
        // Alpine and Vue bind it.
        name => name.ends_with(":id").then_some(Id::Any),
    }
}

fn of_output(tag: ErbTag, is_scoped: bool) -> Vec<Id> {
    let mut ids = Vec::new();
    for statement in tag.statements() {
        add_ids(statement, is_scoped, &mut ids);
    }
    ids
}

fn add_ids(value: RubyNode, is_scoped: bool, ids: &mut Vec<Id>) {
    let Some(call) = value.as_call() else {
        if value.is_variable_or_constant() || value.prism().as_yield_node().is_some() {
            return ids.push(Id::Any);
        }
        // Of a condition, only the branches are output.
        let has_branches = value.children().any(RubyNode::is_statement);
        let parts = value.children().filter(|part| !has_branches || part.is_statement() || part.is_clause());
        return parts.for_each(|part| add_ids(part, is_scoped, ids));
    };
    if let Some(id) = call.keyword("id") {
        ids.push(id.literal().map_or(Id::Any, |id| Id::Known(id.to_owned())));
    } else if let Some(id) = of_field(call, is_scoped) {
        ids.push(id);
    } else if !holds_no_field(call) {
        ids.push(Id::Any);
    }
    // Markup can be passed as content, as in `tag.p(text_field_tag(:q))`.
    if !is_field(call.name()) {
        let content = call
            .arguments()
            .chain(call.block().into_iter().flat_map(RubyNode::children).filter(|it| it.is_statement()));
        let nested = content.filter(|it| it.as_call().is_some_and(|inner| inner.arguments().next().is_some()));
        nested.for_each(|it| add_ids(it, is_scoped, ids));
    }
}

fn is_field(helper: &str) -> bool {
    const OTHERS: [&str; 7] =
        ["check_box", "checkbox", "radio_button", "rich_text_area", "rich_textarea", "text_area", "textarea"];
    let name = helper.strip_suffix("_tag").unwrap_or(helper);
    action_view::returns_markup(helper) && (name.ends_with("_field") || name == "select" || OTHERS.contains(&name))
}

fn of_field(call: Call, is_scoped: bool) -> Option<Id> {
    let helper = Some(call.name()).filter(|name| is_field(name))?;
    let is_radio = helper.starts_with("radio_button");
    let names_before_options = if call.is_on_view() { 2 } else { 1 } + usize::from(is_radio || helper == "select");
    let mut names = call.arguments().map(RubyNode::literal);
    let first = names.next().flatten().filter(|_| call.lacks_keyword("id", names_before_options));
    let Some(first) = first.map(|name| from_name(name.trim_end_matches('?'))) else { return Some(Id::Any) };

    Some(match (call.is_on_view(), helper.ends_with("_tag")) {
        (true, true) if is_radio => Id::StartingWith(first + "_"),
        (true, true) => Id::Known(first),
        // The first argument names the model.
        (true, false) => Id::StartingWith(first + "_"),
        (false, _) => Id::OfField { name: first, needs_scope: is_scoped, has_suffix: is_radio },
    })
}

/// Whether the call is known to render nothing that a label could be for, apart from its arguments and its block.
fn holds_no_field(call: Call) -> bool {
    let is_reader = |call: Call| call.receiver().is_some() && call.arguments().next().or(call.block()).is_none();
    match call.name() {
        "l" | "pluralize" | "t" | "translate" => true,
        "button" | "button_tag" | "label" | "label_tag" | "submit" | "submit_tag" => true,
        _ if Helper::of(call).is_some() => call.lacks_keyword("id", 2),
        name => {
            is_reader(call)
                && !["field", "html", "input", "render", "select", "tag"].iter().any(|word| name.contains(word))
        }
    }
}
