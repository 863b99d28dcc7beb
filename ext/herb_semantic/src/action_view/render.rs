//! What a call of `render`, or of something that leads to one, asks Action View for.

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
    /// False where other code gets the name first, as in `tabs << { partial: "a" }`.
    pub is_direct: bool,
    /// The formats that it asks for in place of its own template's. Empty if it does but they are not known.
    pub formats: Option<Vec<String>>,
    pub locals: Vec<PassedLocal>,
    /// Whether it may pass more, in a splat or in a hash that is built elsewhere.
    pub hides_locals: bool,
    pub subject: Subject,
    /// The value of `as:`.
    pub variable: Option<String>,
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
    pub kind: Option<LiteralKind>,
}

impl Render {
    /// Empty for a call that renders no template.
    pub fn of(call: Call, renderer: Renderer) -> Vec<Self> {
        let receiver = call.receiver().map(|it| it.as_call().map_or(it.text(), Call::name));
        let is_controller = |name: &str| matches!(name, "controller" | "renderer") || name.ends_with("Controller");
        match (receiver, call.name()) {
            (None | Some("self"), "render") => of_render(call, renderer),
            (Some("helpers" | "view_context" | "h" | "view" | "@template"), "render") => {
                of_render(call, Renderer::View)
            }
            (None, "render_to_string") => of_render(call, Renderer::Controller),
            (Some(it), "render" | "render_to_string") if is_controller(it) => of_render(call, Renderer::Controller),
            (Some("turbo_stream"), _) => of_turbo_stream(call),
            (Some("json"), "partial!") if call.keyword("partial").is_none() => {
                call.arguments().take(1).flat_map(|name| Self::indirect().named(name)).collect()
            }
            _ => match call.keyword("partial") {
                Some(name) => Self::indirect().named(name),
                None if is_broadcast(call) => vec![Self { subject: Subject::Object, ..Self::indirect() }],
                None => Vec::new(),
            },
        }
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

    /// Stands for a call that cannot be parsed.
    pub fn unreadable() -> Self {
        Self::indirect()
    }

    /// The local that its object, or each item of its collection, is passed in to the partial of this base name.
    pub fn subject_local<'a>(&'a self, partial: &'a str) -> Option<&'a str> {
        (self.subject != Subject::None).then(|| self.variable.as_deref().unwrap_or(partial))
    }

    fn partial() -> Self {
        Self {
            name: Name::Computed(None),
            name_span: Span::default(),
            is_partial: true,
            is_direct: true,
            formats: None,
            locals: Vec::new(),
            hides_locals: false,
            subject: Subject::None,
            variable: None,
        }
    }

    fn indirect() -> Self {
        Self { is_direct: false, hides_locals: true, ..Self::partial() }
    }

    /// A copy for each name that `node` may come to.
    fn named(&self, node: RubyNode) -> Vec<Self> {
        let with_name = |node: RubyNode| {
            let name = Name::of(node)?;
            let is_record = matches!(name, Name::Computed(_)) && self.subject == Subject::None;
            let subject = if is_record { Subject::Collection } else { self.subject };
            Some(Self { name, name_span: node.literal_span().unwrap_or(node.span()), subject, ..self.clone() })
        };
        alternatives(node).into_iter().filter_map(with_name).collect()
    }

    fn with_locals(mut self, hash: Option<RubyNode>) -> Self {
        let Some(hash) = hash else { return self };
        for (key, value) in hash.pairs().filter(|(key, _)| LiteralKind::of(*key) == Some(LiteralKind::Symbol)) {
            let Some((name, span)) = key.literal().zip(key.literal_span()) else { continue };
            let kind = LiteralKind::of(value);
            self.locals.push(PassedLocal { name: name.to_owned(), span, value: value.span(), kind });
        }
        self.hides_locals |= !hash.is_hash() || self.locals.len() < hash.children().count();
        self
    }
}

fn of_render(call: Call, renderer: Renderer) -> Vec<Render> {
    let mut arguments = call.arguments();
    match (arguments.next(), renderer) {
        (None, _) => Vec::new(),
        (Some(first), _) if first.is_hash() => of_options(call, renderer),
        (Some(name), Renderer::View) => Render::partial().with_locals(arguments.next()).named(name),
        (Some(name), Renderer::Controller) => {
            Render { is_partial: false, ..Render::partial() }.with_locals(call.keyword("locals")).named(name)
        }
    }
}

fn of_options(call: Call, renderer: Renderer) -> Vec<Render> {
    let has_splat = call.arguments().last().is_some_and(|options| options.pairs().count() < options.children().count());
    let formats =
        call.keyword("formats").map(|it| it.subtree().filter_map(RubyNode::literal).map(str::to_owned).collect());
    let plain = Render { formats, hides_locals: has_splat, ..Render::partial() }.with_locals(call.keyword("locals"));

    let subject = match (call.keyword("collection"), call.keyword("object")) {
        (Some(_), _) => Subject::Collection,
        (_, Some(_)) => Subject::Object,
        _ => Subject::None,
    };
    let variable = call.keyword("as").map(RubyNode::literal);
    let mut main = Render { subject, variable: variable.flatten().map(str::to_owned), ..plain.clone() };
    main.hides_locals |= variable == Some(None);

    let (partial, layout) = (call.keyword("partial"), call.keyword("layout"));
    let layout_takes_block = renderer == Renderer::View && call.block().is_some() && layout.is_some();
    let Some(partial) = (if layout_takes_block { layout } else { partial }) else {
        let template = call.keyword("template").map(|name| Render { is_partial: false, ..plain }.named(name));
        return template.unwrap_or_default();
    };
    let mut renders = main.named(partial);
    if let Some(layout) = layout.filter(|it| !layout_takes_block && it.literal().is_some()) {
        // It shares the partial's locals, those that are named after the partial too.
        let hides_locals = plain.hides_locals || subject != Subject::None;
        renders.extend(Render { hides_locals, ..plain.clone() }.named(layout));
    }
    renders.extend(call.keyword("spacer_template").into_iter().flat_map(|spacer| plain.named(spacer)));
    renders
}

/// From turbo-rails 2: without a block or options, an action renders its content, or else its target.
fn of_turbo_stream(call: Call) -> Vec<Render> {
    let mut renders = of_options(call, Renderer::View);
    let has_content = matches!(call.name(), "after" | "append" | "before" | "prepend" | "replace" | "update");
    if renders.is_empty() && has_content && call.block().is_none() {
        let content = call.arguments().filter(|it| !it.is_hash()).last();
        let is_render = |it: &RubyNode| it.as_call().is_some_and(|it| it.name() == "render");
        let record = content.filter(|it| LiteralKind::of(*it).is_none() && !is_render(it));
        renders.extend(record.into_iter().flat_map(|record| Render::partial().named(record)));
        renders.retain(|render| matches!(render.name, Name::Computed(_)));
    }
    renders.iter_mut().for_each(|render| _ = render.formats.get_or_insert_with(|| vec!["html".to_owned()]));
    renders
}

/// Whether a model renders its own partial for its subscribers.
fn is_broadcast(call: Call) -> bool {
    let Some(action) = call.name().strip_prefix("broadcast") else { return false };
    let renders = ["_action", "_after", "_append", "_before", "_prepend", "_replace", "_update"];
    matches!(action, "s" | "s_to") || renders.iter().any(|it| action.starts_with(it)) && call.keyword("html").is_none()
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
}
