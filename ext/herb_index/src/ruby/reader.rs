//! From a Ruby file's tree to its sheet.

use std::sync::Arc;

use herb_semantic::action_view::assets::Wrapper;
use herb_semantic::action_view::render::{Name, Render, Renderer};
use herb_semantic::action_view::wrapped_scope;
use herb_semantic::page::may_show_block_as_written;
use herb_semantic::prelude::*;
use herb_semantic::ruby::variables::Binding;
use herb_semantic::ruby::{Derivation, Derivations};
use herb_syntax::prism::Node::*;
use herb_syntax::ruby::{Call, RubyFile, RubyNode};

use super::assignment::assignments_by;
use super::body::{Body, Opening};
use super::code::{self, Code};
use super::form_result::FormResult;
use super::macros;
use super::member::{Member, Parameters, Yield};
use super::queries::selected_words;
use super::sheet::{RubyRender, Sheet};
use super::stray_names::stray_names;
use crate::files::FilePath;

/// The methods by which a class chooses the folders of its templates.
const FOLDER_METHODS: [&str; 4] = ["_prefixes", "controller_path", "local_prefixes", "mailer_name"];

/// Further methods whose literals say something to Rails.
const CONFIGURING_METHODS: [&str; 4] = ["default_url_options", "url_options", "model_name", "table_name_prefix"];

/// The blocks whose code runs in the class around them.
#[rustfmt::skip]
const TRANSPARENT_BLOCKS: [&str; 13] = [
    "class_eval", "concerning", "each", "each_key", "each_pair", "each_value", "each_with_index", "included", "map",
    "module_eval", "prepended", "times", "upto",
];

impl Sheet {
    pub(super) fn read(path: FilePath, text: Result<&str, &str>) -> Self {
        let blank = Self { path: path.0.into(), ..Self::default() };
        let parsed = text.and_then(|text| {
            Ok((text, RubyFile::parse(text.to_owned()).ok_or("it has a syntax error, or is nested too deeply")?))
        });
        let (text, ruby) = match parsed {
            Ok(parsed) => parsed,
            Err(cause) => return Self { problem: Some(cause.to_owned()), ..blank },
        };
        let top_level = Body { name: "Object".to_owned(), path: blank.path.clone(), ..Body::default() };
        let is_a_controller = ["controller", "mailer"].iter().any(|word| path.0.contains(word));
        let mut reader = Reader {
            derivations: Derivations::among(ruby.nodes()),
            renderer: if is_a_controller { Renderer::Controller } else { Renderer::View },
            bodies: vec![top_level],
            renders: Vec::new(),
        };
        ruby.statements().for_each(|statement| reader.visit(statement, Place::default()));
        Self {
            script: if sets_something_up(path, text) { ruby.statements().map(Code::of).collect() } else { Vec::new() },
            stray_names: stray_names(ruby.nodes(), reader.renders.iter().map(|it| &it.render)),
            selected: selected_words(ruby.nodes()),
            bodies: reader.bodies.into_iter().map(Arc::new).collect(),
            renders: reader.renders,
            ..blank
        }
    }
}

fn sets_something_up(path: FilePath, text: &str) -> bool {
    let draws_routes =
        ["routes.draw", "routes.append", "routes.prepend", "add_routes"].iter().any(|it| text.contains(it));
    path.is_under("config")
        || path.is_schema()
        || text.contains("Rails::Engine")
        || text.contains("Rails::Railtie")
        || draws_routes
}

struct Reader<'t> {
    derivations: Derivations<'t>,
    renderer: Renderer,
    bodies: Vec<Body>,
    renders: Vec<RubyRender>,
}

#[derive(Clone, Copy, Default)]
struct Place<'t> {
    body: usize,
    method: Option<&'t str>,
    /// Whether a method that is defined here is the class's own.
    is_singleton: bool,
    /// Whether a call here runs while the class is being defined, with the class for `self`.
    declares: bool,
    /// The variable that stands for the class, as in `def self.included(base)`.
    stand_in: Option<&'t str>,
    /// The `with_options` around it.
    shared_options: Option<Call<'t>>,
}

impl<'t> Reader<'t> {
    fn visit(&mut self, node: RubyNode<'t>, place: Place<'t>) {
        let inner = match node.prism() {
            ClassNode { .. } | ModuleNode { .. } => self.open(node, place),
            SingletonClassNode { .. } => Place { is_singleton: true, ..place },
            DefNode { .. } => self.define(node, place),
            LambdaNode { .. } => Place { declares: false, ..place },
            ConstantWriteNode { .. }
            | ConstantOrWriteNode { .. }
            | ConstantTargetNode { .. }
            | ConstantPathWriteNode { .. } => self.add_constant(node, place),
            AliasMethodNode { .. } => {
                let names: Vec<_> = node.children().filter_map(RubyNode::literal).collect();
                self.bodies[place.body].members.extend(macros::alias(&names, node.span(), place.is_singleton));
                place
            }
            CallNode { .. } | HashNode { .. } | KeywordHashNode { .. } => {
                self.add_renders(node, place);
                node.as_call().map_or(place, |call| self.read_call(call, place))
            }
            _ => place,
        };
        self.bodies[place.body].assignments.extend(assignments_by(node, &self.derivations));
        node.children().for_each(|child| self.visit(child, inner));
    }

    fn open(&mut self, node: RubyNode<'t>, place: Place<'t>) -> Place<'t> {
        let Some(name) = node.children().next() else { return place };
        let class = node.prism().as_class_node();
        let superclass = class.as_ref().and_then(|it| it.superclass()).and_then(|_| node.children().nth(1));
        let opening = if class.is_some() { Opening::Class } else { Opening::Module };
        let inner = self.add_body(name.text(), name, opening, place);
        if let Some(superclass) = superclass.filter(|it| !self.add_fields(*it, inner)) {
            self.bodies[inner.body].superclass = Some(Code::of(superclass));
        }
        inner
    }

    fn add_body(&mut self, written: &str, name: RubyNode, opening: Opening, place: Place<'t>) -> Place<'t> {
        let outer = &self.bodies[place.body];
        let starts_at_the_top =
            |scope: &str| written.contains("::") && scope.split("::").next() == written.split("::").next();
        let full_name = match outer.nesting.first() {
            Some(scope) if opening != Opening::Patch && !written.starts_with("::") && !starts_at_the_top(scope) => {
                format!("{scope}::{written}")
            }
            _ => written.trim_start_matches("::").to_owned(),
        };
        let own = (opening != Opening::Patch).then(|| full_name.clone());
        let nesting = own.into_iter().chain(outer.nesting.iter().cloned()).collect();
        self.bodies.push(Body {
            name: full_name,
            opening,
            path: outer.path.clone(),
            span: name.span(),
            nesting,
            ..Body::default()
        });
        Place { body: self.bodies.len() - 1, declares: true, ..Place::default() }
    }

    /// Those of `Struct.new(:a)` or `Data.define(:a)`. False for anything else.
    fn add_fields(&mut self, maker: RubyNode, place: Place) -> bool {
        let Some(call) = maker.as_call().filter(|it| makes_a_struct(*it)) else { return false };
        let body = &mut self.bodies[place.body];
        body.superclass = Some(Code::Constant("Struct".to_owned()));
        let fields = code::Call { name: "attr_reader".to_owned(), ..code::Call::without_block(call) };
        body.members.extend(macros::members_made_by(&fields, false));
        true
    }

    fn add_constant(&mut self, node: RubyNode<'t>, place: Place<'t>) -> Place<'t> {
        let written = node.text().split([' ', '=', '|', ',']).next().unwrap_or_default();
        self.bodies[place.body].constants.push((written.to_owned(), node.span()));
        self.bodies[place.body].lists.extend(list_of_literals(node).map(|list| (written.to_owned(), list)));
        let Some(maker) = node.children().last().filter(|it| it.as_call().is_some_and(makes_a_struct)) else {
            return place;
        };
        let inner = self.add_body(written, node, Opening::Class, place);
        self.add_fields(maker, inner);
        inner
    }

    fn define(&mut self, node: RubyNode<'t>, place: Place<'t>) -> Place<'t> {
        let Some(definition) = node.prism().as_def_node() else { return place };
        let name = str::from_utf8(definition.name().as_slice()).unwrap_or_default();
        let literals = || node.subtree().filter_map(RubyNode::literal).map(str::to_owned).collect();
        let body = &mut self.bodies[place.body];
        if FOLDER_METHODS.contains(&name) {
            body.view_folders.extend(folders_in(node));
        }
        let is_singleton = place.is_singleton || definition.receiver().is_some();
        let may_be_a_macro = is_singleton || body.name.ends_with("ClassMethods");
        body.members.push(Member {
            // An operator must not be taken for a pattern.
            name: name.replace('*', "×"),
            span: definition.name_loc().into(),
            is_singleton,
            unfamiliar_macros: may_be_a_macro.then(|| macros::unfamiliar_ones_in(node)),
            parameters: Some(Parameters::of(node)),
            gives: Yield::Value(self.derivations.result_of(node)),
            translates_below: wrapped_scope(node),
            wraps_an_asset: Wrapper::of(node),
            shows_block_as_written: FilePath(&body.path).is_under("helpers") && may_show_block_as_written(node),
            form: FormResult::of(node),
            literals: if CONFIGURING_METHODS.contains(&name) { literals() } else { Vec::new() },
        });
        let stand_in = first_parameter(node).filter(|_| matches!(name, "extended" | "included" | "prepended"));
        Place { method: Some(name), stand_in, body: place.body, ..Place::default() }
    }

    /// Returns the place inside it.
    fn read_call(&mut self, call: Call<'t>, mut place: Place<'t>) -> Place<'t> {
        if let Some(patched) = patched_class(call) {
            place = self.add_body(patched, call.node(), Opening::Patch, place);
        }
        let body = &mut self.bodies[place.body];
        body.view_folders.extend(added_view_folders(call));
        let is_on_the_class = match call.receiver().map(RubyNode::text) {
            None | Some("self") => place.declares,
            variable => variable == place.stand_in,
        };
        if let Some(mut declaration) = macros::declaration(call, is_on_the_class && call.node().is_statement()) {
            if let Some(shared) = place.shared_options {
                declaration = declaration.with_defaults(code::Call::without_block(shared).options());
            }
            body.members.extend(macros::members_made_by(&declaration, place.is_singleton));
            if !macros::is_familiar(&declaration.name) {
                let literals = call.node().subtree().filter_map(RubyNode::literal).map(str::to_owned);
                body.unfamiliar_macros.push((declaration.name.clone(), literals.collect()));
            }
            body.macros.push(declaration);
        }
        match call.name() {
            "class_methods" => Place { is_singleton: true, ..place },
            "class_eval" | "module_eval" | "on_load" => Place { declares: true, ..place },
            "class_exec" | "instance_eval" if is_on_the_class => Place { declares: true, ..place },
            "with_options" if is_on_the_class => {
                let stand_in = call.block().and_then(first_parameter).or(place.stand_in);
                Place { stand_in, shared_options: Some(call), ..place }
            }
            name => Place { declares: place.declares && TRANSPARENT_BLOCKS.contains(&name), ..place },
        }
    }

    fn add_renders(&mut self, node: RubyNode<'t>, place: Place<'t>) {
        for mut render in Render::of_node(node, self.renderer) {
            if render.is_action && render.name.literal() == Some("") {
                render.name = place.method.map_or(Name::Computed(None), |action| Name::Literal(action.to_owned()));
                render.is_direct = false;
            }
            let is_on_self = node
                .as_call()
                .and_then(Call::receiver)
                .is_none_or(|it| matches!(it.text(), "self" | "turbo_stream" | "helpers"));
            let values = passed_values(node, &render, &self.derivations);
            self.renders.push(RubyRender {
                render,
                body: place.body,
                method: place.method.map(str::to_owned),
                is_on_self,
                values,
            });
        }
    }
}

/// Of each local that a render passes, and last of its subject.
pub(crate) fn passed_values<'t>(call: RubyNode<'t>, render: &Render, derivations: &Derivations<'t>) -> Vec<Derivation> {
    let nodes = render.locals.iter().map(|local| local.value_node).chain(render.subject_node);
    nodes.map(|index| derivations.of(call.at(index))).collect()
}

/// As by `lookup_context.prefixes << "shared"`.
pub(crate) fn added_view_folders(call: Call) -> Vec<String> {
    let is_on_them =
        || call.receiver().is_some_and(|it| it.text().ends_with("prefixes") && it.text().contains("lookup_context"));
    let changes_them = matches!(call.name(), "<<" | "append" | "concat" | "insert" | "prepend" | "push" | "unshift");
    if changes_them && is_on_them() || call.name() == "prefixes=" {
        call.arguments().flat_map(folders_in).collect()
    } else {
        Vec::new()
    }
}

fn folders_in(node: RubyNode) -> Vec<String> {
    let is_computed = |it: RubyNode| {
        let is_plain_call =
            |call: Call| matches!(call.name(), "+" | "<<" | "|" | "prefixes" | "lookup_context" | "unshift" | "freeze");
        it.is_variable_or_constant() || it.as_call().is_some_and(|call| !is_plain_call(call))
    };
    let mut folders: Vec<_> = node.subtree().filter_map(RubyNode::literal).map(str::to_owned).collect();
    folders.extend(node.subtree().any(is_computed).then(|| "*".to_owned()));
    folders
}

fn first_parameter(definition: RubyNode<'_>) -> Option<&str> {
    let heads = definition.children().filter(|child| !child.is_statement());
    heads.flat_map(RubyNode::subtree).find_map(Binding::of).map(|binding| binding.name)
}

/// What an assignment gives, if that is such a list, frozen or not.
fn list_of_literals(assignment: RubyNode) -> Option<Code> {
    let value = assignment.children().last()?;
    let list = value.as_call().filter(|call| call.name() == "freeze").and_then(Call::receiver).unwrap_or(value);
    let is_one = matches!(list.prism(), ArrayNode { .. }) && list.children().all(|it| it.literal().is_some());
    is_one.then(|| Code::of(list))
}

fn makes_a_struct(call: Call) -> bool {
    matches!((call.receiver().map(RubyNode::text), call.name()), (Some("Struct"), "new") | (Some("Data"), "define"))
}

/// The class that a call adds to from outside.
fn patched_class(call: Call<'_>) -> Option<&str> {
    if call.name() == "on_load" {
        return match call.arguments().next()?.literal()? {
            "action_controller" | "action_controller_base" => Some("ActionController::Base"),
            "action_mailer" => Some("ActionMailer::Base"),
            "action_view" => Some("ActionView::Base"),
            "active_record" => Some("ActiveRecord::Base"),
            "view_component" => Some("ViewComponent::Base"),
            _ => None,
        };
    }
    let patches = macros::counts_anywhere(call.name()) || call.name() == "send";
    let class =
        call.receiver().filter(|it| patches && matches!(it.prism(), ConstantReadNode { .. } | ConstantPathNode { .. }));
    class.map(RubyNode::text)
}
