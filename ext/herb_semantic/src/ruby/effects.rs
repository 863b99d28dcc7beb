//! What a piece of Ruby may do besides giving a value.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::RubyNode;

/// Methods of Active Model and `Set` that change their receiver, for all their question mark.
const ASK_AND_CHANGE: &[&str] = &["add?", "delete?", "invalid?", "valid?"];

/// What a node of Ruby does.
pub trait Effects: Copy {
    /// Any assignment but a plain call of a setter, such as `a.b = 1` or `a[0] = 1`.
    fn is_assignment(self) -> bool;

    fn writes_instance_variable(self) -> bool;

    /// `break`, `next`, `return`, `raise` and the like, after which the next statement does not run.
    fn is_jump(self) -> bool;

    fn is_variable_or_constant(self) -> bool;

    /// A number, string, symbol, range, pattern, array, hash, `true`, `false` or `nil`, whatever is in it.
    fn is_literal(self) -> bool;

    /// Whether it plainly only asks: it is made of variables, literals, comparisons and methods that end in `?`. A bare
    /// name counts as a variable, since that is how a partial's locals look.
    fn only_reads(self) -> bool;
}

impl Effects for RubyNode<'_> {
    #[rustfmt::skip]
    fn is_assignment(self) -> bool {
        self.writes_instance_variable() || matches!(
            self.prism(),
            LocalVariableWriteNode { .. } | LocalVariableAndWriteNode { .. } | LocalVariableOrWriteNode { .. }
                | LocalVariableOperatorWriteNode { .. } | LocalVariableTargetNode { .. }
                | ClassVariableWriteNode { .. } | ClassVariableAndWriteNode { .. } | ClassVariableOrWriteNode { .. }
                | ClassVariableOperatorWriteNode { .. }
                | GlobalVariableWriteNode { .. } | GlobalVariableAndWriteNode { .. } | GlobalVariableOrWriteNode { .. }
                | GlobalVariableOperatorWriteNode { .. }
                | ConstantWriteNode { .. } | ConstantAndWriteNode { .. } | ConstantOrWriteNode { .. }
                | ConstantOperatorWriteNode { .. }
                | ConstantPathWriteNode { .. } | ConstantPathAndWriteNode { .. } | ConstantPathOrWriteNode { .. }
                | ConstantPathOperatorWriteNode { .. }
                | IndexAndWriteNode { .. } | IndexOrWriteNode { .. } | IndexOperatorWriteNode { .. }
                | CallAndWriteNode { .. } | CallOrWriteNode { .. } | CallOperatorWriteNode { .. }
                | MultiWriteNode { .. } | MatchWriteNode { .. }
        )
    }

    fn writes_instance_variable(self) -> bool {
        matches!(
            self.prism(),
            InstanceVariableWriteNode { .. }
                | InstanceVariableAndWriteNode { .. }
                | InstanceVariableOrWriteNode { .. }
                | InstanceVariableOperatorWriteNode { .. }
                | InstanceVariableTargetNode { .. }
        )
    }

    fn is_jump(self) -> bool {
        matches!(
            self.prism(),
            BreakNode { .. } | NextNode { .. } | RedoNode { .. } | RetryNode { .. } | ReturnNode { .. }
        ) || self.as_call().is_some_and(|call| ["fail", "raise", "throw"].iter().any(|name| call.is_helper(name)))
    }

    fn is_variable_or_constant(self) -> bool {
        matches!(
            self.prism(),
            LocalVariableReadNode { .. }
                | InstanceVariableReadNode { .. }
                | ClassVariableReadNode { .. }
                | GlobalVariableReadNode { .. }
                | ConstantReadNode { .. }
                | ConstantPathNode { .. }
        )
    }

    fn is_literal(self) -> bool {
        matches!(
            self.prism(),
            ArrayNode { .. }
                | FalseNode { .. }
                | FloatNode { .. }
                | HashNode { .. }
                | ImaginaryNode { .. }
                | IntegerNode { .. }
                | InterpolatedStringNode { .. }
                | NilNode { .. }
                | RangeNode { .. }
                | RationalNode { .. }
                | RegularExpressionNode { .. }
                | StringNode { .. }
                | SymbolNode { .. }
                | TrueNode { .. }
        )
    }

    fn only_reads(self) -> bool {
        self.subtree().all(|node| match node.as_call() {
            Some(call) => {
                call.prism().is_variable_call()
                    || call.name().ends_with('?') && !ASK_AND_CHANGE.contains(&call.name())
                    || matches!(call.name(), "!" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "[]")
            }
            // A match sets `$1`.
            None if matches!(node.prism(), RegularExpressionNode { .. }) => false,
            None => {
                node.is_variable_or_constant()
                    || node.is_literal()
                    || matches!(node.prism(), AndNode { .. } | OrNode { .. } | ParenthesesNode { .. })
            }
        })
    }
}
