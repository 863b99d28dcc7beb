//! A call without a receiver: a local, a helper, or a method of the template's component.

use std::sync::Arc;

use herb_semantic::action_view::Signature;
use herb_semantic::ruby::names::{self, Guards};
use herb_syntax::ruby::Call;

use super::{Definition, Names};
use crate::answer::{Answer, Doubt};
use crate::ruby::{Body, Parameters, known};
use crate::spelling::nearest;

impl<'i, 't> Names<'_, 'i, 't> {
    /// For any name but a route helper's, which [`route`](Self::route) answers for.
    pub fn bare_name(&self, call: Call<'t>) -> Answer<Definition<'i>> {
        let (resolver, name) = (self.resolver, call.name());
        if let Some(found) = self.local_or_method(call) {
            return Answer::Found(found);
        }
        if resolver.parts.routes.behind_proxy(name, resolver.application()).is_some() {
            return Answer::Found(Definition::BuiltIn);
        }
        self.unseen_name(call, || self.likeliest_name(call))
    }

    pub(super) fn local_or_method(&self, call: Call<'t>) -> Option<Definition<'i>> {
        let (resolver, name) = (self.resolver, call.name());
        if names::bare_name(call.node()).is_some() && self.tree.locals_comment().is_none() && resolver.is_passed(name) {
            return Some(Definition::Local);
        }
        match resolver.component() {
            Some(component) => resolver.component_method(component, name),
            None => resolver.view_method(name),
        }
    }

    /// For a name that is nowhere to be seen at first sight.
    pub(super) fn unseen_name(
        &self,
        call: Call<'t>,
        likeliest: impl FnOnce() -> Option<String>,
    ) -> Answer<Definition<'i>> {
        let (resolver, name) = (self.resolver, call.name());
        if self.is_guarded(name, call.node()) {
            return Answer::Unknown(Doubt::Guarded);
        }
        if self.may_have_another_self(call.node()) || self.is_in_a_builders_block(call) {
            return Answer::Unknown(Doubt::Receiver);
        }
        if resolver.is_signed_in_without_a_request(name) {
            return Answer::Missing(None);
        }
        if let Some(found) = resolver.library_method(name).or_else(|| resolver.method_of_any_class(name)) {
            return Answer::Found(found);
        }
        let of_component = resolver.component().map(|component| resolver.doubt_about_member(component, name));
        if let Some(doubt) = of_component.unwrap_or_else(|| resolver.doubt_about_helper(name)) {
            return Answer::Unknown(doubt);
        }
        let meant = likeliest();
        let is_a_slip = resolver.is_a_slip_of(name, meant.as_deref());
        let lacks_its_sigil = meant.as_deref().is_some_and(|meant| meant.starts_with('@'));
        // Rails' own helpers are all known, but not the locals that it passes.
        let serves_rails = resolver.path.is_under("active_storage") || resolver.path.is_under("action_text");
        let may_be_a_gems = resolver.has_foreign_names() && (!serves_rails || names::bare_name(call.node()).is_some())
            || resolver.may_be_in_an_unseen_module(name)
            || !lacks_its_sigil && resolver.may_be_an_absent_gems_helper(name);
        let may_be_a_local =
            names::bare_name(call.node()).is_some() && self.tree.locals_comment().is_none() && !resolver.path.is_ruby();
        // Another template that has the same name may well be passing it.
        let may_be_passed =
            || resolver.may_be_passed_unseen(name) && (!is_a_slip || resolver.others_with(name).next().is_some());
        match is_a_slip {
            _ if resolver.is_a_popular_helper(name, is_a_slip) => Answer::Unknown(Doubt::Gem),
            false if may_be_a_gems => Answer::Unknown(Doubt::Gem),
            _ if may_be_a_local && may_be_passed() => Answer::Unknown(Doubt::HiddenCaller),
            // The slip is then the caller's, and is reported there.
            _ if may_be_a_local && resolver.is_misspelt_by_a_caller(name) => Answer::Found(Definition::Local),
            _ => Answer::Missing(meant),
        }
    }

    /// Whether a class has the method, and may run the block around the call as its own.
    fn is_in_a_builders_block(&self, call: Call<'t>) -> bool {
        let (resolver, ruby) = (self.resolver, self.resolver.parts.ruby);
        let runs_blocks =
            |body: &Body| ["instance_eval", "instance_exec"].iter().any(|it| ruby.file_has_word(body, it));
        let is_a_builder = |body: &&Arc<Body>| {
            body.is_a_class() && !body.name.ends_with("Controller") && body.member(call.name()).is_some()
        };
        let blocks = call.node().ancestors().filter(|it| it.prism().as_block_node().is_some());
        let mut takers = blocks.filter_map(|block| block.parent()?.as_call());
        takers.any(|taker| {
            let is_lent = resolver.own_methods(taker.name()).iter().any(|(body, _)| runs_blocks(body));
            ruby.bodies_with(call.name()).filter(is_a_builder).any(|body| is_lent || runs_blocks(body))
        })
    }

    pub(super) fn likeliest_name(&self, call: Call<'t>) -> Option<String> {
        let (resolver, name) = (self.resolver, call.name());
        let is_bare = names::bare_name(call.node()).is_some();
        let with_sigil = Some(format!("@{name}")).filter(|it| is_bare && resolver.is_set_by_an_owner(it));

        let signature = Signature::of_template(self.tree);
        let declared = signature.into_iter().flat_map(|it| &it.locals).map(|local| local.name.as_str());
        let variables = names::variables_at(self.tree, call.node()).map(|binding| binding.name);
        let locals = variables.chain(declared).chain(resolver.passed_locals().iter().map(String::as_str));
        let local = nearest(name, locals.filter(|it| is_bare && *it != name));
        let method = || match resolver.component() {
            Some(_) if !resolver.in_helper_modules(name).is_empty() => Some(format!("helpers.{name}")),
            Some(component) => {
                resolver.nearest_member(component, name).or_else(|| resolver.nearest_helper(name).map(str::to_owned))
            }
            None => resolver.nearest_helper(name).map(str::to_owned),
        };
        with_sigil.or(local.map(str::to_owned)).or_else(method)
    }

    /// What each definition takes that a call may come to, if they are all the application's own: those of a helper,
    /// or of the `initialize` behind a `new`.
    pub fn parameters(&self, call: Call<'t>) -> Option<Vec<&'i Parameters>> {
        let (resolver, name) = (self.resolver, call.name());
        let definitions = match call.receiver() {
            Some(class) if name == "new" => vec![resolver.initializer_of(class.text())?],
            Some(_) => return None,
            None => {
                // Which of two namesakes a view gets depends on the order of its modules.
                let has_a_namesake = known::OF_VIEWS.contains(name)
                    || resolver.is_handed_over_by_any(name)
                    || super::is_route_name(name);
                let is_unclear =
                    has_a_namesake && resolver.component().is_none() || names::may_have_another_self(call.node());
                let own = Some(resolver.own_methods(name)).filter(|own| !own.is_empty() && !is_unclear)?;
                let may_be_a_local = names::bare_name(call.node()).is_some()
                    && self.tree.locals_comment().is_none()
                    && resolver.path.is_partial();
                if may_be_a_local
                    || Guards::of(self.tree).include(name)
                    || self.local_or_method(call) == Some(Definition::Local)
                {
                    return None;
                }
                own.into_iter().map(|(_, member)| member).collect()
            }
        };
        let all: Vec<_> = definitions.into_iter().map(|member| member.parameters.as_ref()).collect::<Option<_>>()?;
        let may_run_on_ruby_2 = || resolver.parts.files.bundle().has_rails_before([7, 0]);
        (!(all.iter().any(|it| may_be_converted(call, it)) && may_run_on_ruby_2())).then_some(all)
    }
}

/// Whether Ruby 2 may take the last argument for keywords, or the keywords for an argument.
fn may_be_converted(call: Call, parameters: &Parameters) -> bool {
    let Some(last) = call.arguments().last().filter(|_| parameters.takes_keywords()) else { return false };
    let is_spare = call.arguments().count() > parameters.required;
    match last.prism().as_keyword_hash_node() {
        Some(_) => !is_spare,
        None => is_spare && last.literal().is_none(),
    }
}
