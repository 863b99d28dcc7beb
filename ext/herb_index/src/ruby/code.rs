//! Ruby that declares rather than computes, such as routes and settings, in a form that outlives its tree.

use herb_semantic::ruby::variables::Binding;
use herb_syntax::Span;
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{self, RubyNode};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Code {
    Nil,
    Boolean(bool),
    Symbol(String),
    Text(String),
    Regexp(String),
    /// A string or symbol that is made of these parts.
    Joined(Vec<Self>),
    List(Vec<Self>),
    /// A `**` stands as a key that is a [`Splat`](Self::Splat).
    Pairs(Vec<(Self, Self)>),
    Splat(Box<Self>),
    Constant(String),
    Variable(String),
    /// Of a variable or a constant.
    Assignment(String, Box<Self>),
    Call(Box<Call>),
    Method(String, Block),
    /// Anything else, with the code in it. Of a conditional, the statements of every branch.
    Other(Vec<Self>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Call {
    pub(crate) receiver: Option<Code>,
    pub(crate) name: String,
    pub(crate) arguments: Vec<Code>,
    pub(crate) block: Option<Block>,
    /// Of the name.
    pub(crate) span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Block {
    pub(crate) parameters: Vec<String>,
    pub(crate) body: Vec<Code>,
}

impl Code {
    pub(crate) fn of(node: RubyNode) -> Self {
        let children = || node.children().map(Self::of).collect();
        let only_child = || Box::new(node.children().last().map_or(Self::Nil, Self::of));
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let prism = node.prism();
        if let Some(call) = node.as_call() {
            let block = call.block().filter(|it| it.prism().as_block_node().is_some()).map(Block::of);
            return Self::Call(Box::new(Call { block, ..Call::without_block(call) }));
        }
        match prism {
            NilNode { .. } => Self::Nil,
            TrueNode { .. } | FalseNode { .. } => Self::Boolean(node.text() == "true"),
            IntegerNode { .. } => Self::Text(node.text().to_owned()),
            SymbolNode { .. } => {
                Self::Symbol(prism.as_symbol_node().map(|it| text(it.unescaped())).unwrap_or_default())
            }
            StringNode { .. } => Self::Text(prism.as_string_node().map(|it| text(it.unescaped())).unwrap_or_default()),
            RegularExpressionNode { .. } => Self::Regexp(node.text().to_owned()),
            InterpolatedStringNode { .. } | InterpolatedSymbolNode { .. } => Self::Joined(children()),
            EmbeddedStatementsNode { .. } | ImplicitNode { .. } | ParenthesesNode { .. } => *only_child(),
            ArrayNode { .. } => Self::List(children()),
            HashNode { .. } | KeywordHashNode { .. } => Self::Pairs(node.children().map(Self::pair).collect()),
            SplatNode { .. } | AssocSplatNode { .. } => Self::Splat(only_child()),
            ConstantReadNode { .. } | ConstantPathNode { .. } => Self::Constant(node.text().to_owned()),
            SelfNode { .. } | LocalVariableReadNode { .. } => {
                Self::Variable(node.text().trim_end_matches(':').to_owned())
            }
            LocalVariableWriteNode { .. } | ConstantWriteNode { .. } => {
                Self::Assignment(node.text().split([' ', '=']).next().unwrap_or_default().to_owned(), only_child())
            }
            LocalVariableOperatorWriteNode { .. } => {
                let name = node.text().split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or_default();
                Self::Assignment(name.to_owned(), Box::new(Self::Other(children())))
            }
            DefNode { .. } => Self::Method(
                prism.as_def_node().map(|it| text(it.name().as_slice())).unwrap_or_default(),
                Block::of(node),
            ),
            IfNode { .. } | UnlessNode { .. } | CaseNode { .. } | WhenNode { .. } => {
                Self::Other(node.children().filter(|it| it.is_statement() || it.is_clause()).map(Self::of).collect())
            }
            // `config.paths += more` is taken for the call that it nearly is.
            CallOperatorWriteNode { .. } | CallOrWriteNode { .. } => {
                let target = node.text().split([' ', '+', '|']).next().unwrap_or_default();
                let name = format!("{}=", target.rsplit('.').next().unwrap_or_default());
                let receiver = node.children().next().map(Self::of);
                Self::Call(Box::new(Call {
                    receiver,
                    name,
                    arguments: vec![*only_child()],
                    block: None,
                    span: node.span(),
                }))
            }
            _ => Self::Other(children()),
        }
    }

    fn pair(node: RubyNode) -> (Self, Self) {
        let mut sides = node.children().map(Self::of);
        match node.prism() {
            AssocNode { .. } => (sides.next().unwrap_or(Self::Nil), sides.next().unwrap_or(Self::Nil)),
            _ => (Self::of(node), Self::Nil),
        }
    }

    /// Of a string or a symbol.
    pub(crate) fn literal(&self) -> Option<&str> {
        if let Self::Symbol(text) | Self::Text(text) = self { Some(text) } else { None }
    }

    pub(crate) fn constant(&self) -> Option<&str> {
        if let Self::Constant(name) = self { Some(name) } else { None }
    }

    pub(crate) fn as_call(&self) -> Option<&Call> {
        if let Self::Call(call) = self { Some(call) } else { None }
    }

    /// The text or path that it may come to, with a `*` for each part that is not known.
    pub(crate) fn spelling(&self) -> String {
        let joined = |call: &Call| call.arguments.iter().map(Self::spelling).collect::<Vec<_>>().join("/");
        match self {
            Self::Symbol(text) | Self::Text(text) => text.clone(),
            Self::Joined(parts) => parts.iter().map(Self::spelling).collect(),
            Self::Call(call) => match (call.name.as_str(), &call.receiver) {
                ("to_s" | "to_sym" | "freeze", Some(receiver)) => receiver.spelling(),
                ("+", Some(receiver)) => receiver.spelling() + &joined(call),
                ("join", Some(Self::Constant(_))) => joined(call),
                ("join" | "/" | "glob", Some(Self::Call(_))) => format!("*/{}", joined(call)),
                _ => "*".to_owned(),
            },
            _ => "*".to_owned(),
        }
    }

    /// Itself and all the code in it, outer code first.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let code = waiting.pop()?;
            let first_child = waiting.len();
            match code {
                Self::Joined(parts) | Self::List(parts) | Self::Other(parts) => waiting.extend(parts),
                Self::Pairs(pairs) => waiting.extend(pairs.iter().flat_map(|(key, value)| [key, value])),
                Self::Splat(inner) | Self::Assignment(_, inner) => waiting.push(inner),
                Self::Method(_, block) => waiting.extend(&block.body),
                Self::Call(call) => {
                    let body = call.block.iter().flat_map(|block| &block.body);
                    waiting.extend(call.receiver.iter().chain(&call.arguments).chain(body));
                }
                _ => {}
            }
            waiting[first_child..].reverse();
            Some(code)
        })
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = &str> {
        self.walk().filter_map(Self::literal)
    }

    pub(crate) fn calls_in(statements: &[Self]) -> Vec<&Call> {
        statements.iter().flat_map(Self::walk).filter_map(Self::as_call).collect()
    }
}

impl Call {
    pub(super) fn without_block(call: ruby::Call) -> Self {
        let (receiver, arguments) = (call.receiver().map(Code::of), call.arguments().map(Code::of).collect());
        Self { receiver, name: call.name().to_owned(), arguments, block: None, span: call.name_span() }
    }

    pub(crate) fn options(&self) -> &[(Code, Code)] {
        if let Some(Code::Pairs(pairs)) = self.arguments.last() { pairs } else { &[] }
    }

    pub(crate) fn option(&self, name: &str) -> Option<&Code> {
        self.options().iter().find(|(key, _)| key.literal() == Some(name)).map(|(_, value)| value)
    }

    /// In place of any that it has.
    pub(crate) fn with_option(mut self, name: &str, value: Code) -> Self {
        let others = self.options().iter().filter(|(key, _)| key.literal() != Some(name)).cloned();
        let options = others.chain([(Code::Symbol(name.to_owned()), value)]).collect();
        self.arguments.truncate(self.positional().len());
        self.arguments.push(Code::Pairs(options));
        self
    }

    /// With those of these options that it lacks.
    pub(super) fn with_defaults(self, defaults: &[(Code, Code)]) -> Self {
        let named = defaults.iter().filter_map(|(key, value)| Some((key.literal()?, value)));
        named.fold(self, |call, (name, value)| match call.option(name) {
            Some(_) => call,
            None => call.with_option(name, value.clone()),
        })
    }

    /// The arguments before the options.
    pub(crate) fn positional(&self) -> &[Code] {
        let has_options = matches!(self.arguments.last(), Some(Code::Pairs(_)));
        &self.arguments[..self.arguments.len() - usize::from(has_options)]
    }

    /// In any of its arguments, however deep.
    pub(crate) fn literals(&self) -> impl Iterator<Item = &str> {
        self.arguments.iter().flat_map(Code::literals)
    }

    /// Whether a call or a constant of this name leads up to it, as `i18n` does in `config.i18n.backend = …`.
    pub(crate) fn follows(&self, name: &str) -> bool {
        let mut receivers = std::iter::successors(self.receiver.as_ref(), |it| it.as_call()?.receiver.as_ref());
        receivers.any(|it| {
            it.as_call()
                .map(|call| call.name.as_str())
                .or(it.constant())
                .is_some_and(|it| it.trim_start_matches("::") == name)
        })
    }
}

impl Block {
    /// Of a block or a method.
    fn of(node: RubyNode) -> Self {
        let is_body = |child: &RubyNode| child.is_statement() || matches!(child.prism(), BeginNode { .. });
        let heads = node.children().filter(|child| !is_body(child)).flat_map(RubyNode::subtree);
        let mut parameters: Vec<_> = heads.filter_map(Binding::of).map(|it| it.name.to_owned()).collect();
        if node.children().any(|it| matches!(it.prism(), NumberedParametersNode { .. })) {
            parameters.push("_1".to_owned());
        }
        Self { parameters, body: node.children().filter(is_body).map(Code::of).collect() }
    }
}
