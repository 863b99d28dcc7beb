//! What a call of `render`, or of something that leads to one, asks Action View for.

mod calls;
mod name;

use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Span, Tree};

pub use self::name::{Name, Pattern, alternatives};
use crate::action_view::LiteralKind;

/// Where the call stands. `render "a"` names a partial in a view, and a whole template in a controller.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Renderer {
    View,
    Controller,
}

/// One template that a call may render. A layout, a spacer and each branch of a condition have one of their own.
#[derive(Clone, Debug, PartialEq)]
pub struct Render {
    pub name: Name,
    /// For a literal, without its quotes.
    pub name_span: Span,
    pub is_partial: bool,
    /// Whether it names a page from its controller's folders, as `render :edit` does. No name is the running action's.
    pub is_action: bool,
    /// False where other code gets the name first, as in `tabs << { partial: "a" }`.
    pub is_direct: bool,
    /// The formats that it asks for in place of its own template's. Empty if it does but they are not known.
    pub formats: Option<Vec<String>>,
    /// The same for `variants:` and `locale:`.
    pub variants: Option<Vec<String>>,
    pub locales: Option<Vec<String>>,
    pub flaw: Option<Flaw>,
    pub locals: Vec<PassedLocal>,
    /// Whether it may pass more, in a splat or in a hash that is built elsewhere.
    pub hides_locals: bool,
    pub subject: Subject,
    /// The value of `as:`.
    pub variable: Option<String>,
    /// The index of the Ruby node that gives the subject.
    pub subject_node: Option<u32>,
}

/// Why Action View raises without looking for the name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    /// It takes anything but a string for a record.
    NamedBySymbol,
    /// With a block it reads `layout:`, and ignores `partial:`.
    BlockWithoutLayout,
}

/// What is passed in a local that is named after the partial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    None,
    Object,
    /// Each item comes with a counter and an iteration.
    Collection,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PassedLocal {
    pub name: String,
    pub span: Span,
    pub value: Span,
    /// The index of the value's Ruby node.
    pub value_node: u32,
    pub kind: Option<LiteralKind>,
}

impl Render {
    /// Empty for a call that renders no template.
    pub fn of(call: Call, renderer: Renderer) -> Vec<Self> {
        calls::renders_of(call, renderer)
    }

    /// The same for any node. A hash that is no call's argument may be on its way to `render` too.
    pub fn of_node(node: RubyNode, renderer: Renderer) -> Vec<Self> {
        if let Some(call) = node.as_call() {
            return Self::of(call, renderer);
        }
        let is_argument =
            || node.parent().and_then(RubyNode::as_call).is_some_and(|it| it.keyword("partial").is_some());
        let name = node.pairs().find(|(key, _)| key.literal() == Some("partial")).filter(|_| !is_argument());
        name.map(|(_, name)| Self::indirect().named(name)).unwrap_or_default()
    }

    /// Those of a whole template, each with its node.
    pub fn all_in<'t>(tree: &'t Tree) -> impl Iterator<Item = (RubyNode<'t>, &'t Self)> {
        struct Renders(Vec<(u32, Render)>);

        let Renders(renders) = tree.remembered(|tree| {
            let mut renders = Vec::new();
            for node in tree.ruby_nodes().filter(|node| node.as_call().is_some() || node.is_hash()) {
                renders.extend(Self::of_node(node, Renderer::View).into_iter().map(|render| (node.index(), render)));
            }
            Renders(renders)
        });
        renders.iter().filter_map(|(index, render)| Some((tree.ruby_node(*index)?, render)))
    }

    /// What an action renders if it names nothing.
    pub fn of_action(action: &str, name_span: Span) -> Self {
        Self {
            name: Name::Literal(action.to_owned()),
            name_span,
            is_partial: false,
            is_action: true,
            ..Self::partial()
        }
    }

    /// Stands for a call that cannot be parsed.
    pub fn unreadable() -> Self {
        Self::indirect()
    }

    /// The local that its object, or each item of its collection, is passed in to the partial of this base name.
    pub fn subject_local<'a>(&'a self, partial: &'a str) -> Option<&'a str> {
        (self.subject != Subject::None).then(|| self.variable.as_deref().unwrap_or(partial))
    }

    /// The names of all the locals that it is seen to pass to the partial of this base name.
    pub fn local_names(&self, partial: &str) -> Vec<String> {
        let subject = self.subject_local(partial);
        let counted = subject.filter(|_| self.subject == Subject::Collection);
        let counters = counted.into_iter().flat_map(|item| [format!("{item}_counter"), format!("{item}_iteration")]);
        self.locals.iter().map(|local| local.name.clone()).chain(subject.map(str::to_owned)).chain(counters).collect()
    }

    fn partial() -> Self {
        Self {
            name: Name::Computed(None),
            name_span: Span::default(),
            is_partial: true,
            is_action: false,
            is_direct: true,
            formats: None,
            variants: None,
            locales: None,
            flaw: None,
            locals: Vec::new(),
            hides_locals: false,
            subject: Subject::None,
            variable: None,
            subject_node: None,
        }
    }

    fn indirect() -> Self {
        Self { is_direct: false, hides_locals: true, ..Self::partial() }
    }

    /// A copy for each name that `node` may come to.
    fn named(&self, node: RubyNode) -> Vec<Self> {
        let with_name = |node: RubyNode| {
            let name = Name::of(node)?;
            let is_record = matches!(name, Name::Computed(_)) && self.is_partial && self.subject == Subject::None;
            let subject = if is_record { Subject::Collection } else { self.subject };
            let subject_node = if is_record { Some(node.index()) } else { self.subject_node };
            let is_a_symbol = self.is_partial && self.is_direct && LiteralKind::of(node) == Some(LiteralKind::Symbol);
            let flaw = self.flaw.or(is_a_symbol.then_some(Flaw::NamedBySymbol));
            let name_span = node.literal_span().unwrap_or(node.span());
            Some(Self { name, name_span, subject, subject_node, flaw, ..self.clone() })
        };
        alternatives(node).into_iter().filter_map(with_name).collect()
    }

    fn with_locals(mut self, hash: Option<RubyNode>) -> Self {
        let Some(hash) = hash else { return self };
        for (key, value) in hash.pairs().filter(|(key, _)| LiteralKind::of(*key) == Some(LiteralKind::Symbol)) {
            let Some((name, span)) = key.literal().zip(key.literal_span()) else { continue };
            let kind = LiteralKind::of(value);
            self.locals.push(PassedLocal {
                name: name.to_owned(),
                span,
                value: value.span(),
                value_node: value.index(),
                kind,
            });
        }
        self.hides_locals |= !hash.is_hash() || self.locals.len() < hash.children().count();
        self
    }
}

#[cfg(test)]
mod tests {
    use herb_syntax::ruby::RubyFile;

    use super::*;

    /// Each render as its name, then its locals, then `…` if it hides some.
    fn read(ruby: &str, renderer: Renderer) -> Vec<String> {
        let file = RubyFile::parse(ruby.to_owned()).unwrap();
        let describe = |render: Render| {
            let name = match &render.name {
                Name::Literal(name) | Name::Pattern(Pattern(name)) => name.clone(),
                Name::Computed(word) => format!("({})", word.as_deref().unwrap_or_default()),
            };
            let mut words = vec![if render.is_partial { format!("_{name}") } else { name }];
            words.extend(render.locals.iter().map(|local| local.name.clone()));
            words.extend(render.subject_local("itself").map(str::to_owned));
            words.extend(render.hides_locals.then(|| "…".to_owned()));
            words.join(" ")
        };
        file.nodes().flat_map(|node| Render::of_node(node, renderer)).map(describe).collect()
    }

    #[test]
    fn reads_each_form_in_a_view() {
        let forms: &[(&str, &[&str])] = &[
            ("render 'a', b: 1, c:", &["_a b c"]),
            ("render 'a', b: 1, **c", &["_a b …"]),
            ("render :partial => 'a', :locals => { :b => 1 }, :c => 2", &["_a b"]),
            ("render partial: 'a', locals: b", &["_a …"]),
            ("render partial: 'a', collection: b, as: :c, spacer_template: 'd'", &["_a c", "_d"]),
            ("render partial: 'a', object: b, layout: 'c'", &["_a itself", "_c …"]),
            ("render(layout: 'a') { b }", &["_a"]),
            ("render template: 'a/b'", &["a/b"]),
            ("render(a ? 'b' : \"c/#{d}\")", &["_b", "_c/*"]),
            ("render @shop.teas, a: 1", &["_(teas) a itself"]),
            ("turbo_stream.replace 'id', partial: 'a', locals: { b: 1 }", &["_a b"]),
            ("turbo_stream.append 'id', @tea", &["_(tea) itself"]),
            ("render partial('a', b: 1)", &["_a b"]),
            ("tabs << { partial: 'a' }", &["_a …"]),
            ("render Card.new(a); markdown.render 'a'; render plain: 'a'; turbo_stream.remove @a", &[]),
        ];
        for (ruby, expected) in forms {
            assert_eq!(read(ruby, Renderer::View), *expected, "{ruby}");
        }
    }

    #[test]
    fn a_controller_names_whole_templates() {
        let ruby = "render 'a/b', status: 422; render partial: 'c'; helpers.render 'd'; broadcasts_to :shop";

        assert_eq!(read(ruby, Renderer::Controller), ["a/b", "_c", "_d", "_() itself …"]);
    }

    #[test]
    fn a_controller_or_mailer_names_actions_and_layouts() {
        let ruby =
            "render action: :a, layout: 'b'; render locals: { c: 1 }; mail template_path: 'd', template_name: 'e'";

        assert_eq!(read(ruby, Renderer::Controller), ["a", "layouts/b …", " c", "d/e"]);
        assert_eq!(read("render partial: 'a', layout: 'b'", Renderer::Controller), ["_a", "_layouts/b"]);
    }
}
