//! What a mail lacks of the helpers that a page has.

use super::Resolver;
use crate::ruby::{Ancestry, Call, Code};

impl Resolver<'_> {
    /// Whether a mailer is sure to come to a call, and has not been given those that end in `_path`, as in Rails 4.
    pub(super) fn lacks_path_helpers(&self, always_runs: bool) -> bool {
        let is_a_mailer = |id| self.parts.views.owners().get(id).is_mailer;
        let is_surely_mailed = always_runs
            && self.contexts().iter().any(|(context, is_sure)| *is_sure && context.owner().is_some_and(is_a_mailer));
        self.component().is_none()
            && (is_surely_mailed || self.is_only_mailed())
            && !self.parts.files.bundle().has_rails_before([5, 0])
            && !self.mailers().any(|mailer| self.has_all_route_helpers(mailer))
    }

    /// Whether it is one such as `current_user`, which Devise hands to the views of controllers alone.
    pub(super) fn is_signed_in_without_a_request(&self, helper: &str) -> bool {
        let is_whole = |mailer: &Ancestry| !mailer.has_an_unseen_base() && mailer.unseen.is_empty();
        self.is_of_a_devise_scope(helper)
            && self.is_only_mailed()
            && self.mailers().all(is_whole)
            && !self.is_a_method_of_any_controller(helper)
            && self.doubt_about_helper(helper).is_none()
            && !self.may_be_passed_unseen(helper)
    }

    /// Whether nothing but mailers renders it.
    fn is_only_mailed(&self) -> bool {
        !self.owners().is_empty() && self.owners().iter().all(|owner| owner.is_mailer) && self.knows_all_owners()
    }

    fn mailers(&self) -> impl Iterator<Item = &Ancestry> {
        self.owners().iter().filter(|owner| owner.is_mailer).map(|owner| self.parts.ruby.ancestry(&owner.module))
    }

    fn has_all_route_helpers(&self, mailer: &Ancestry) -> bool {
        let ruby = self.parts.ruby;
        let includes_them = |ancestry: &Ancestry| ancestry.macros_called("include").any(mixes_in_routes);
        let has_them = |module: &str| ruby.module_in(module, &[]).is_some_and(|it| includes_them(ruby.ancestry(it)));
        let by_symbol = |name: &str| ruby.inflector().camelize(name) + "Helper";
        let hands_them_over = |call: &Call| {
            mixes_in_routes(call)
                || call.arguments.iter().filter_map(Code::constant).any(has_them)
                || call.literals().any(|it| it == "all" || has_them(&by_symbol(it)))
        };
        self.class().is_some() && includes_them(mailer)
            || mailer.macros_called("helper").chain(mailer.macros_called("add_template_helper")).any(hands_them_over)
            || mailer.classes().any(|class| has_them(&format!("{}Helper", class.name)))
    }
}

fn mixes_in_routes(call: &Call) -> bool {
    call.arguments.iter().filter_map(Code::as_call).any(|it| it.name == "url_helpers")
}
