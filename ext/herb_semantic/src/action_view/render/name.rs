use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

/// How a template is named where it is rendered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    Literal(String),
    Pattern(Pattern),
    /// A record, or a name that only the running application knows. With its last word: `posts` in `@user.posts`.
    Computed(Option<String>),
}

impl Name {
    /// None for a component, which renders itself.
    pub(super) fn of(node: RubyNode) -> Option<Self> {
        if let Some(literal) = node.literal() {
            return Some(Self::Literal(literal.to_owned()));
        }
        if let Some(pattern) = Pattern::of(node) {
            return Some(Self::Pattern(pattern));
        }
        let mut chain = std::iter::successors(node.as_call(), |call| call.receiver()?.as_call());
        if chain.any(|call| matches!(call.name(), "new" | "with_collection")) {
            return None;
        }
        let word = match node.prism() {
            LocalVariableReadNode { .. } | InstanceVariableReadNode { .. } => Some(node.text().trim_start_matches('@')),
            _ => node.as_call().map(|call| call.name()),
        };
        Some(Self::Computed(word.map(str::to_owned)))
    }

    pub fn literal(&self) -> Option<&str> {
        if let Self::Literal(name) = self { Some(name) } else { None }
    }
}

/// An interpolated string, with a `*` for each part that is not known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern(pub String);

impl Pattern {
    /// Of a string, or of strings that are added or joined as paths. None if no part of it is known.
    pub fn of(node: RubyNode) -> Option<Self> {
        let text = Self::spell(node);
        text.contains(|character| character != '*').then_some(Self(text))
    }

    fn spell(node: RubyNode) -> String {
        let is_interpolated = matches!(node.prism(), InterpolatedStringNode { .. } | InterpolatedSymbolNode { .. });
        match (node.literal(), node.as_call().map(|call| (call.name(), call))) {
            (Some(literal), _) => literal.to_owned(),
            _ if is_interpolated => node.children().map(Self::spell).collect(),
            (_, Some(("+" | "to_s" | "freeze", _))) => node.children().map(Self::spell).collect(),
            (_, Some(("join", call))) if call.receiver().is_some_and(is_path) => {
                call.arguments().map(Self::spell).collect::<Vec<_>>().join("/")
            }
            _ => "*".to_owned(),
        }
    }

    /// What all its matches start with.
    pub fn prefix(&self) -> &str {
        self.0.split('*').next().unwrap_or_default()
    }

    pub fn matches(&self, text: &str) -> bool {
        Self::fits(&self.0, text)
    }

    /// The same for a pattern that is at hand as text.
    pub fn fits(pattern: &str, text: &str) -> bool {
        let Some((start, last)) = pattern.rsplit_once('*') else { return pattern == text };
        let mut parts = start.split('*');
        let between = text.strip_prefix(parts.next().unwrap_or_default()).and_then(|rest| rest.strip_suffix(last));
        between.and_then(|rest| parts.try_fold(rest, |rest: &str, it| Some(rest.split_once(it)?.1))).is_some()
    }
}

fn is_path(receiver: RubyNode) -> bool {
    receiver.text() == "File" || receiver.text().ends_with("root")
}

/// What an expression may come to: the ends of its branches, or else itself.
pub fn alternatives(node: RubyNode<'_>) -> Vec<RubyNode<'_>> {
    match node.prism() {
        IfNode { .. } | UnlessNode { .. } => node.children().skip(1).flat_map(alternatives).collect(),
        OrNode { .. } => node.children().flat_map(alternatives).collect(),
        ParenthesesNode { .. } => node.children().last().map(alternatives).unwrap_or_default(),
        _ => vec![node],
    }
}

#[test]
fn a_pattern_matches_its_parts_in_turn() {
    let pattern = Pattern("steps/*/*_form".into());

    assert!(pattern.matches("steps/a/b_form") && pattern.matches("steps/a/b/c_form"));
    assert!(!pattern.matches("steps/a_form") && !Pattern("ab*bc".into()).matches("abc"));
}
