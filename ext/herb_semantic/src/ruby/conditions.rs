//! Conditions that cannot both hold, such as `if open` and `unless open`.

use herb_syntax::prism::Node::{AndNode, IfNode, OrNode, ParenthesesNode, UnlessNode};
use herb_syntax::ruby::RubyNode;
use herb_syntax::{Kind, Node};

use crate::ruby::effects::Effects;

/// How far outwards conditions are looked for, and how many are kept. Keeps deep templates linear.
const REACH: usize = 32;

/// What must be so for something to be rendered.
#[derive(Default)]
pub(crate) struct Conditions<'t>(Vec<Fact<'t>>);

/// A question about a subject, and its answer.
struct Fact<'t> {
    subject: &'t str,
    question: Question<'t>,
    answer: bool,
}

#[derive(PartialEq)]
enum Question<'t> {
    IsTrue,
    IsPresent,
    Equals(RubyNode<'t>),
}

impl<'t> Conditions<'t> {
    /// Those of the control flow around `node`, and of the modifiers around `ruby`, which stands in its tag.
    pub(crate) fn of(node: Node<'t>, ruby: Option<RubyNode<'t>>) -> Self {
        let mut conditions = Self::default();
        let outwards = [node].into_iter().chain(node.ancestors());
        for (inner, outer) in outwards.zip(node.ancestors()).take(REACH) {
            let answer = match outer.kind() {
                Kind::If | Kind::Elsif => !inner.kind().is_clause(),
                Kind::Unless => inner.kind().is_clause(),
                _ => continue,
            };
            outer.ruby().and_then(|it| it.children().next()).inspect(|&test| conditions.add(test, answer));
        }
        let in_tag = ruby.into_iter().flat_map(RubyNode::ancestors).take_while(|it| node.span().contains(it.span()));
        for modifier in in_tag.filter(|it| matches!(it.prism(), IfNode { .. } | UnlessNode { .. })).take(REACH) {
            let test = modifier.children().next().filter(|test| test.span().end() == modifier.span().end());
            test.inspect(|&test| conditions.add(test, matches!(modifier.prism(), IfNode { .. })));
        }
        conditions
    }

    pub(crate) fn contradict(&self, others: &Self) -> bool {
        self.0.iter().any(|fact| others.0.iter().any(|other| fact.contradicts(other)))
    }

    fn add(&mut self, test: RubyNode<'t>, answer: bool) {
        let call = test.as_call().and_then(|call| Some((call.name(), call.receiver()?, call.arguments().next())));
        let (subject, question, answer) = match (test.prism(), call) {
            _ if self.0.len() == REACH => return,
            (AndNode { .. }, _) if answer => return test.children().for_each(|part| self.add(part, true)),
            (OrNode { .. }, _) if !answer => return test.children().for_each(|part| self.add(part, false)),
            (ParenthesesNode { .. }, _) => {
                return test.children().last().into_iter().for_each(|it| self.add(it, answer));
            }
            (_, Some(("!" | "nil?", subject, None))) => return self.add(subject, !answer),
            (_, Some(("any?" | "present?", subject, None))) => (subject, Question::IsPresent, answer),
            (_, Some(("blank?" | "empty?" | "none?", subject, None))) => (subject, Question::IsPresent, !answer),
            (_, Some(("==", subject, Some(value)))) => (subject, Question::Equals(value), answer),
            (_, Some(("!=", subject, Some(value)))) => (subject, Question::Equals(value), !answer),
            _ => (test, Question::IsTrue, answer),
        };
        self.0.push(Fact { subject: subject.text(), question, answer });
    }
}

impl Fact<'_> {
    fn contradicts(&self, other: &Self) -> bool {
        let answers_differ = self.answer != other.answer;
        self.subject == other.subject
            && match (&self.question, &other.question) {
                (Question::Equals(one), Question::Equals(another)) if one.text() == another.text() => answers_differ,
                (Question::Equals(one), Question::Equals(another)) => {
                    self.answer && other.answer && one.is_literal() && another.is_literal()
                }
                (one, another) => one == another && answers_differ,
            }
    }
}
