//! A controller, a mailer, a helper or a component as the place where names are used.

use herb_semantic::action_view::render::{Render, Renderer};
use herb_semantic::ruby::{Method, names};
use herb_syntax::prism::Node::{
    BlockNode, ClassNode, DefNode, ForwardingSuperNode, LambdaNode, ModuleNode, SingletonClassNode, SuperNode,
};
use herb_syntax::ruby::{Call, RubyNode};
use herb_syntax::{Span, Tree};

use super::{Absence, Definition, Names, Resolver, is_route_name};
use crate::answer::{Answer, Doubt};
use crate::files::Word;
use crate::ruby::{Ancestry, Body, Member, known};
use crate::views::{Context, Host, is_relative};

/// The methods of controllers and mailers that end as a route helper does, and that views lack. From Rails 8.1.
const NO_ROUTES: [&str; 2] = ["append_view_path", "prepend_view_path"];

/// The class or module that a Ruby file is named after.
#[derive(Clone, Copy)]
pub(super) struct Class<'i> {
    body: &'i Body,
    ancestry: &'i Ancestry,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A controller or a mailer, or a module that one includes.
    Owner,
    Helper,
    Component,
}

impl<'i> Resolver<'i> {
    /// None for a template, and for Ruby of any other kind.
    pub(super) fn class(&self) -> Option<Class<'i>> {
        *self.class.get_or_init(|| {
            let (ruby, file) = (self.parts.ruby, Some(self.path).filter(|it| it.is_ruby()).and_then(|_| self.file())?);
            let body = ruby.sheet(file).bodies.iter().rfind(|body| body.is_in_its_own_file())?;
            let role = match () {
                () if self.component().is_some() => Role::Component,
                () if self.path.is_under("helpers") && body.is_a_module() && body.name.ends_with("Helper") => {
                    Role::Helper
                }
                () if !self.parts.views.owners().heirs_of(&body.name).is_empty() => Role::Owner,
                () => return None,
            };
            Some(Class { body, ancestry: ruby.ancestry(ruby.module(&body.name)?), role })
        })
    }

    pub(super) fn role(&self) -> Option<Role> {
        self.class().map(|class| class.role)
    }

    /// The code of any controller's or mailer's ancestor runs for that controller or mailer.
    pub(super) fn contexts_of_class(&self, class: Class) -> Vec<(Context, bool)> {
        let hosts = match class.role {
            Role::Owner => {
                self.parts.views.owners().heirs_of(&class.body.name).iter().map(|&id| Host::Owner(id)).collect()
            }
            Role::Helper | Role::Component => vec![Host::Anyone],
        };
        hosts.into_iter().map(|host| (Context { host, ..Context::default() }, false)).collect()
    }

    /// The Ruby whose names it answers for: all of a template's, and in a Ruby file that of its class's instances.
    pub fn nodes<'t>(&self, tree: &'t Tree) -> impl Iterator<Item = RubyNode<'t>> + use<'t> {
        let find = |tree: &Tree| InstanceCode::of(tree, self.class().map(|class| class.body.span));
        let for_instances = self.path.is_ruby().then(|| &tree.remembered(find).0);
        tree.ruby_nodes().filter(move |node| for_instances.is_none_or(|all| all[node.index() as usize]))
    }

    /// What a call in a Ruby file renders, as far as its own class decides that.
    pub fn renders(&self, call: Call) -> Vec<Render> {
        let renderer = if self.role() == Some(Role::Owner) { Renderer::Controller } else { Renderer::View };
        let mut renders = Render::of(call, renderer);
        let is_on_self = call.receiver().is_none_or(|it| matches!(it.text(), "self" | "turbo_stream" | "helpers"));
        renders.retain(|render| is_on_self || !is_relative(render));
        let has_another_meaning = || {
            call.receiver().is_none()
                && (!self.own_methods(call.name()).is_empty() || names::is_in_a_lent_block(call.node()))
        };
        if renders.is_empty() || has_another_meaning() { Vec::new() } else { renders }
    }

    /// For a call of `mail`, the templates of the action that it stands in.
    pub fn mail_templates(&self, call: Call) -> Answer<Vec<&'i str>, Absence<'i>> {
        const OTHER_CONTENT: [&str; 3] = ["body", "template_name", "template_path"];

        let Some(class) = self.class().filter(|_| matches!(self.owners(), [only] if only.is_mailer)) else {
            return Answer::Unknown(Doubt::HiddenCaller);
        };
        if class.ancestry.has_an_unseen_base() || !class.ancestry.unseen.is_empty() {
            return Answer::Unknown(Doubt::Gem);
        }
        // A resolver may take templates from the database.
        let view_paths = ["append_view_path", "prepend_view_path"].map(|it| class.ancestry.macros_called(it));
        if view_paths.into_iter().flatten().flat_map(|call| &call.arguments).any(|path| path.spelling() == "*") {
            return Answer::Unknown(Doubt::Computed);
        }
        let is_given = |option: &&str| {
            !call.lacks_keyword(option, 0)
                || class.ancestry.macros_called("default").any(|it| it.option(option).is_some())
        };
        let is_plain =
            call.block().is_none() && !OTHER_CONTENT.iter().any(is_given) && class.ancestry.member("mail").is_none();
        // Once the mail is made, a bare `mail` only gives it back.
        let makes_the_mail = |action: &Method| {
            action.node.subtree().filter_map(RubyNode::as_call).filter(|it| it.is_helper("mail")).count() == 1
                && call.node().is_statement()
                || call.arguments().next().is_some()
        };
        match Method::around(call.node()).filter(|it| is_plain && it.is_an_entry() && makes_the_mail(it)) {
            Some(action) => self.templates(&Render::of_action(action.name, call.name_span())),
            None => Answer::Unknown(Doubt::Computed),
        }
    }

    /// The methods of a helper module, but for those that Ruby, Rails or a gem may call by itself.
    pub(crate) fn helpers_of_its_own<'t>(&self, tree: &'t Tree) -> impl Iterator<Item = Method<'t>> {
        const HOOKS: [&str; 3] = ["initialize", "method_missing", "respond_to_missing?"];

        let files = self.parts.files;
        let is_a_gems_module = || {
            let folder = self.path.constant_name().and_then(|name| name.split('/').next()).unwrap_or_default();
            files.bundle().may_own(folder.trim_end_matches("_helper"))
        };
        let is_anothers = move |Method { node, name, .. }: &Method| {
            HOOKS.contains(name)
                || node.subtree().any(|it| matches!(it.prism(), SuperNode { .. } | ForwardingSuperNode { .. }))
                || known::OF_VIEWS.contains(name)
                || known::OF_OBJECTS.contains(name)
                || is_route_name(name) && self.has_a_route_for(name)
                || self.is_a_popular_helper(name, false)
                || self.may_be_an_absent_gems_helper(name)
                || files.gem_files_with_word(Word::of(name)).any(|it| it.touches_views)
        };
        let module = self.class().filter(|class| class.role == Role::Helper && !is_a_gems_module());
        let is_it = move |node: &RubyNode| node.children().next().map(RubyNode::span) == module.map(|it| it.body.span);
        let modules = tree.ruby_nodes().filter(|it| matches!(it.prism(), ModuleNode { .. })).filter(is_it);
        let methods = modules.flat_map(RubyNode::children).filter(|&it| !changes_self(it)).filter_map(Method::of);
        methods.filter(move |method| !is_anothers(method))
    }

    /// A method of a controller or a mailer. A module has those of a class that includes it.
    pub(super) fn owners_method(&self, name: &str) -> Option<(&'i Body, &'i Member)> {
        self.class()?.ancestry.member(name).or_else(|| self.ancestries().next()?.member(name))
    }

    /// In a Ruby file, a method that `self` may have through an heir, or through whatever includes the module.
    pub(super) fn method_of_any_class(&self, name: &str) -> Option<Definition<'i>> {
        self.class()?;
        if NO_ROUTES.contains(&name) {
            return Some(Definition::BuiltIn);
        }
        let mut bodies = self.parts.ruby.bodies_with(name);
        bodies.find_map(|body| Some(Definition::of((body, body.members.iter().find(|it| it.name == name)?))))
    }
}

impl Names<'_, '_, '_> {
    pub(super) fn may_have_another_self(&self, node: RubyNode) -> bool {
        match self.resolver.class() {
            Some(class) => names::is_in_a_lent_block(node) || class.ancestry.member("method_missing").is_some(),
            None => names::may_have_another_self(node),
        }
    }
}

/// For each node of a Ruby file, whether it runs for the instances of one class.
struct InstanceCode(Vec<bool>);

impl InstanceCode {
    fn of(tree: &Tree, class_name: Option<Span>) -> Self {
        let (mut inside, mut for_instances) = (Vec::<(bool, bool)>::new(), Vec::new());
        for node in tree.ruby_nodes() {
            let (is_in_the_class, is_later) = node.parent().map(|it| inside[it.index() as usize]).unwrap_or_default();
            for_instances.push(is_in_the_class && is_later);
            let is_the_class = || node.children().next().map(RubyNode::span) == class_name;
            inside.push((
                if changes_self(node) { is_the_class() } else { is_in_the_class },
                is_later || runs_later(node),
            ));
        }
        Self(for_instances)
    }
}

fn changes_self(node: RubyNode) -> bool {
    matches!(node.prism(), ClassNode { .. } | ModuleNode { .. } | SingletonClassNode { .. })
        || node.prism().as_def_node().is_some_and(|it| it.receiver().is_some())
        || node.as_call().is_some_and(|call| call.name() == "class_methods")
}

/// What stands right in a class runs while that is being defined.
fn runs_later(node: RubyNode) -> bool {
    matches!(node.prism(), BlockNode { .. } | DefNode { .. } | LambdaNode { .. })
}
