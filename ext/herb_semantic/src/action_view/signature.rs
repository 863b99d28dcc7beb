//! The strict locals of a template, read as Action View reads them.

use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{RubyFile, RubyNode};
use herb_syntax::{LocalsComment, Span, Tree};

/// The parameters in `<%# locals: (post:, compact: false) %>`.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    /// What stands between the parentheses.
    pub span: Span,
    pub locals: Vec<DeclaredLocal>,
    /// Whether it ends in `**` or `**rest`.
    pub takes_any: bool,
    /// The name in `**rest`.
    pub rest: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DeclaredLocal {
    pub name: String,
    /// Of the name, without its colon.
    pub span: Span,
    /// None if the local is required.
    pub default: Option<Span>,
    pub default_kind: Option<LiteralKind>,
    /// As `post` is in `post:, title: post.title`.
    pub is_read_by_a_default: bool,
}

/// The kinds of literal that are seldom meant to stand for one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralKind {
    Boolean,
    Integer,
    String,
    Symbol,
}

impl LiteralKind {
    pub fn of(node: RubyNode) -> Option<Self> {
        match node.prism() {
            TrueNode { .. } | FalseNode { .. } => Some(Self::Boolean),
            IntegerNode { .. } => Some(Self::Integer),
            StringNode { .. } | InterpolatedStringNode { .. } => Some(Self::String),
            SymbolNode { .. } | InterpolatedSymbolNode { .. } => Some(Self::Symbol),
            _ => None,
        }
    }
}

impl Signature {
    /// None if the template declares no locals, or does so in a way that Action View refuses to compile. It needs no
    /// tree, and works for Haml and Slim too.
    pub fn of(source: &str) -> Option<Self> {
        const DEFINITION: &str = "def _(";

        let span = Self::find(source)?;
        let method = RubyFile::parse(format!("{DEFINITION}{}\n) end", &source[span]))?;
        let in_source = |it: Span| Span::at(span.start() + it.start() - DEFINITION.len(), it.len());
        let reads = method.nodes().filter(|node| matches!(node.prism(), LocalVariableReadNode { .. }));
        let reads: Vec<_> = reads.map(RubyNode::text).collect();

        let mut signature = Self { span, locals: Vec::new(), takes_any: false, rest: None };
        for parameter in method.nodes().next()?.children() {
            match parameter.prism() {
                RequiredKeywordParameterNode { .. } | OptionalKeywordParameterNode { .. } => {
                    let (name, _) = parameter.text().split_once(':')?;
                    let default = parameter.children().next();
                    signature.locals.push(DeclaredLocal {
                        name: name.to_owned(),
                        span: in_source(Span::at(parameter.span().start(), name.len())),
                        default: default.map(|it| in_source(it.span())),
                        default_kind: default.and_then(LiteralKind::of),
                        is_read_by_a_default: reads.contains(&name),
                    });
                }
                KeywordRestParameterNode { .. } => {
                    let name = parameter.text().trim_start_matches('*').trim();
                    signature.takes_any = true;
                    signature.rest = (!name.is_empty()).then(|| name.to_owned());
                }
                NoKeywordsParameterNode { .. } | BlockParameterNode { .. } => {}
                _ => return None,
            }
        }
        Some(signature)
    }

    /// The same, read once for all who ask.
    pub fn of_template<'t>(tree: &'t Tree) -> Option<&'t Self> {
        tree.locals_comment()?;
        tree.remembered(|tree| Self::of(tree.source())).as_ref()
    }

    /// What Action View takes for the parameters, valid or not. It searches the whole text, whatever tag they stand in.
    pub fn find(source: &str) -> Option<Span> {
        LocalsComment::find(source).map(|comment| comment.parameters)
    }

    pub fn local(&self, name: &str) -> Option<&DeclaredLocal> {
        self.locals.iter().find(|local| local.name == name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_names_defaults_and_the_rest() {
        let source = "<%# locals: (tea:, class: pick(tea, \")\"),\n  cups: 2, **more) -%>\n";
        let signature = Signature::of(source).unwrap();
        let locals = signature.locals.iter().map(|it| (&source[it.span], it.default.map(|default| &source[default])));

        assert!(locals.eq([("tea", None), ("class", Some("pick(tea, \")\")")), ("cups", Some("2"))]));
        assert_eq!(signature.local("cups").unwrap().default_kind, Some(LiteralKind::Integer));
        assert!(signature.local("tea").unwrap().is_read_by_a_default);
        assert_eq!((signature.takes_any, signature.rest.as_deref()), (true, Some("more")));
    }

    #[test]
    fn finds_what_action_view_finds() {
        for source in ["<%# locals: () %>", "-# locals: (**nil)\n%p", "<p>\n<% # locals: ()%>"] {
            assert!(Signature::of(source).is_some_and(|it| it.locals.is_empty() && !it.takes_any), "{source}");
        }
        for source in ["<%#locals: (a:) %>", "<%# locals:(a:) %>", "<%# locals: (a) %>", "<%# locals: (a: ]) %>"] {
            assert_eq!(Signature::of(source), None, "{source}");
        }
    }
}
