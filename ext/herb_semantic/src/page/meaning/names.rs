//! Whether a name that meant a variable still does, and one that meant a method.

use herb_syntax::Tree;
use herb_syntax::ruby::RubyNode;
use rustc_hash::FxHashMap;

use crate::action_view::Signature;
use crate::ruby::variables;

/// False if a variable is left without its value, or has come to hide a helper of its name.
pub fn names_mean_the_same(before: &Tree, after: &Tree) -> bool {
    let mut changes = FxHashMap::<&str, Change>::default();
    for (tree, step) in [(before, -1), (after, 1)] {
        for node in tree.ruby_nodes() {
            if let Some(name) = variables::name_read_by(node) {
                changes.entry(name).or_default().reads += step;
            } else if let Some(name) = plain_call(node) {
                changes.entry(name).or_default().calls += step;
            }
        }
    }
    let (old, new) = (Signature::of_template(before), Signature::of_template(after));
    // What callers pass is a variable whether or not a signature says so.
    let is_newly_declared = |name| new.is_some_and(|it| it.local(name).is_some()) && old.is_none();
    let was_required = |name| old.and_then(|it| it.local(name)).is_some_and(|it| it.default.is_none()) && new.is_none();
    changes
        .iter()
        .all(|(name, it)| it.reads.signum() * it.calls.signum() >= 0 || is_newly_declared(name) || was_required(name))
}

/// How many more uses of one name there are than before.
#[derive(Default)]
struct Change {
    reads: i32,
    calls: i32,
}

/// The name in `a`, `a()` or `self.a`.
fn plain_call(node: RubyNode<'_>) -> Option<&str> {
    let call = node.as_call().filter(|call| call.receiver().is_none_or(|it| it.text() == "self"))?;
    (call.arguments().next().is_none() && call.block().is_none()).then(|| call.name())
}

#[test]
fn tells_a_variable_from_a_helper() {
    let holds = |before, after| names_mean_the_same(&Tree::parse(before).unwrap(), &Tree::parse(after).unwrap());

    assert!(!holds("<% a = 1 %><%= a + self.a %>", "<% a = 1 %><%= a + a %>"));
    assert!(!holds("<% a = 1 %><%= a() %>", "<% a = 1 %><%= a %>"));
    assert!(!holds("<% p a = 1 %><%= b(a:) %>", "<%= b(a:) %>"));
    assert!(!holds("<%# locals: (a: 1) %><%= a %>", "<%= a %>"));
    assert!(holds("<%= self.a %>", "<%= a %>") && holds("<% a = 1 %><%= a %>", "1"));
    assert!(holds("<%# locals: (a:) %><%= a %>", "<%= a %>") && holds("<%= a %>", "<%# locals: (a: nil) %><%= a %>"));
}
