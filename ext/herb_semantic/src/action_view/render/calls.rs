//! The methods that lead to a render, and how each takes its arguments.

use herb_syntax::ruby::{Call, RubyNode};

use super::{Flaw, Name, Pattern, Render, Renderer, Subject};
use crate::action_view::LiteralKind;

/// With one of these options, a controller renders no template.
#[rustfmt::skip]
const OTHER_CONTENT: [&str; 10] =
    ["body", "file", "html", "inline", "js", "json", "plain", "renderable", "turbo_stream", "xml"];

pub(super) fn renders_of(call: Call, renderer: Renderer) -> Vec<Render> {
    let receiver = call.receiver().map(|it| it.as_call().map_or(it.text(), Call::name));
    let is_controller = |name: &str| matches!(name, "controller" | "renderer") || name.ends_with("Controller");
    match (receiver, call.name()) {
        (None | Some("self"), "render") => of_render(call, renderer),
        (Some("helpers" | "view_context" | "h" | "view" | "@template"), "render") => of_render(call, Renderer::View),
        (None, "render_to_string") => of_render(call, Renderer::Controller),
        (Some(it), "render" | "render_to_string") if is_controller(it) => of_render(call, Renderer::Controller),
        (None, "mail") if renderer == Renderer::Controller => of_mail(call),
        (Some("turbo_stream"), _) => of_turbo_stream(call),
        (Some("json"), "partial!") if call.keyword("partial").is_none() => {
            call.arguments().take(1).flat_map(|name| Render::indirect().named(name)).collect()
        }
        _ => match call.keyword("partial") {
            Some(name) => Render::indirect().named(name),
            None if is_broadcast(call) => vec![Render { subject: Subject::Object, ..Render::indirect() }],
            None => Vec::new(),
        },
    }
}

fn of_render(call: Call, renderer: Renderer) -> Vec<Render> {
    let mut arguments = call.arguments();
    let Some(first) = arguments.next() else { return Vec::new() };
    // Phlex wraps the arguments in a call of its own.
    let phlex = first.as_call().filter(|it| it.is_helper("partial") && it.arguments().next().is_some());
    match (phlex, renderer) {
        (Some(partial), _) => of_render(partial, Renderer::View),
        (None, Renderer::View) if first.is_hash() => of_view_options(call),
        (None, Renderer::View) => Render::partial().with_locals(arguments.next()).named(first),
        (None, Renderer::Controller) if call.keyword("partial").is_some() => of_controllers_partial(call),
        (None, Renderer::Controller) => [of_page(call, first), of_page_layout(call)].concat(),
    }
}

fn of_view_options(call: Call) -> Vec<Render> {
    match (call.keyword("partial"), call.keyword("layout"), call.block()) {
        (_, Some(layout), Some(_)) => of_partial_options(call, Some(layout)),
        (Some(_), None, Some(block)) if block.prism().as_block_node().is_some() && call.name() == "render" => {
            let flawed = |render| Render { flaw: Some(Flaw::BlockWithoutLayout), ..render };
            of_partial_options(call, None).into_iter().take(1).map(flawed).collect()
        }
        (Some(_), ..) => of_partial_options(call, None),
        (None, ..) => {
            let template = Render { is_partial: false, ..with_options(call) };
            let pages = call.keyword("template").map(|name| template.named(name));
            pages.map(|pages| [pages, of_page_layout(call)].concat()).unwrap_or_default()
        }
    }
}

/// `around_block` is the `layout:` that takes the place of the partial.
fn of_partial_options(call: Call, around_block: Option<RubyNode>) -> Vec<Render> {
    let plain = with_options(call);
    let (subject, subject_node) = match (call.keyword("collection"), call.keyword("object")) {
        (Some(collection), _) => (Subject::Collection, Some(collection.index())),
        (_, Some(object)) => (Subject::Object, Some(object.index())),
        _ => (Subject::None, None),
    };
    let variable = call.keyword("as").map(RubyNode::literal);
    let mut main = Render { subject, subject_node, variable: variable.flatten().map(str::to_owned), ..plain.clone() };
    main.hides_locals |= variable == Some(None);

    let mut renders = around_block.or(call.keyword("partial")).map(|name| main.named(name)).unwrap_or_default();
    if let Some(layout) = call.keyword("layout").filter(|it| around_block.is_none() && it.literal().is_some()) {
        // It shares the partial's locals, those that are named after the partial too.
        let hides_locals = plain.hides_locals || subject != Subject::None;
        let layouts = Render { hides_locals, ..plain.clone() }.named(layout);
        renders.extend(layouts.into_iter().map(|layout| Render { flaw: None, ..layout }));
    }
    renders.extend(call.keyword("spacer_template").into_iter().flat_map(|name| plain.named(name)));
    renders
}

/// A controller looks for the partial's layout in `layouts`, where a view would look beside the partial.
fn of_controllers_partial(call: Call) -> Vec<Render> {
    let layout = call.keyword("layout").and_then(RubyNode::literal_span);
    let mut renders = of_partial_options(call, None);
    for render in renders.iter_mut().filter(|it| Some(it.name_span) == layout) {
        if let Some(name) = render.name.literal().filter(|name| !name.contains("layouts")) {
            (render.name, render.is_direct) = (Name::Literal(format!("layouts/{name}")), false);
        }
    }
    renders
}

/// What a controller renders where it names no partial.
fn of_page(call: Call, first: RubyNode) -> Vec<Render> {
    let page = Render { is_partial: false, ..with_options(call) };
    let action = Render { is_action: true, ..page.clone() };
    match (call.keyword("template"), call.keyword("action")) {
        _ if !first.is_hash() => {
            let has_a_folder = |render: &Render| render.name.literal().is_some_and(|name| name.contains('/'));
            page.named(first).into_iter().map(|it| Render { is_action: !has_a_folder(&it), ..it }).collect()
        }
        (Some(name), _) => page.named(name),
        (_, Some(name)) => action.named(name),
        _ if OTHER_CONTENT.iter().any(|option| call.keyword(option).is_some()) => Vec::new(),
        _ => vec![Render { name: Name::Literal(String::new()), name_span: call.name_span(), ..action }],
    }
}

fn of_page_layout(call: Call) -> Vec<Render> {
    let layout = Render { is_partial: false, ..Render::indirect() };
    let mut layouts = call.keyword("layout").map(|name| layout.named(name)).unwrap_or_default();
    layouts.retain(|layout| !matches!(layout.name, Name::Computed(None)));
    for layout in &mut layouts {
        layout.name = match &layout.name {
            Name::Literal(name) => Name::Literal(format!("layouts/{}", name.trim_start_matches("layouts/"))),
            _ => Name::Pattern(Pattern("layouts/*".to_owned())),
        };
    }
    layouts
}

fn of_mail(call: Call) -> Vec<Render> {
    let (folder, name) = (call.keyword("template_path"), call.keyword("template_name"));
    let page = Render { is_partial: false, is_action: folder.is_none(), ..Render::partial() };
    let Some(folder) = folder else { return name.map(|name| page.named(name)).unwrap_or_default() };

    let spell = |part: Option<RubyNode>| part.and_then(Pattern::of).map_or("*".to_owned(), |it| it.0);
    let path = format!("{}/{}", spell(Some(folder)).trim_end_matches('/'), spell(name));
    let name_span = name.unwrap_or(folder).span();
    let name = if path.contains('*') { Name::Pattern(Pattern(path)) } else { Name::Literal(path) };
    vec![Render { name, name_span, ..page }]
}

/// A partial with what the options say of any template.
fn with_options(call: Call) -> Render {
    let options = call.arguments().last().filter(|it| it.is_hash());
    let has_splat = options.is_some_and(|options| options.pairs().count() < options.children().count());
    let is_elsewhere = options.is_none() && call.arguments().count() > 1;
    let list = |name| call.keyword(name).map(literals);
    let details =
        Render { formats: list("formats"), variants: list("variants"), locales: list("locale"), ..Render::partial() };
    Render { hides_locals: has_splat || is_elsewhere, ..details }.with_locals(call.keyword("locals"))
}

/// Empty if any is computed.
fn literals(node: RubyNode) -> Vec<String> {
    let items = if node.prism().as_array_node().is_some() { node.children().collect() } else { vec![node] };
    items.into_iter().map(|item| item.literal().map(str::to_owned)).collect::<Option<_>>().unwrap_or_default()
}

/// From turbo-rails 2: without a block or options, an action renders its content, or else its target.
fn of_turbo_stream(call: Call) -> Vec<Render> {
    let mut renders = of_view_options(call);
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
