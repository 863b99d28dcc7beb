//! The routes that Rails, Devise and Doorkeeper draw by code of their own. Each `{}` stands for Devise's scope.

use super::mapper::Mapper;
use super::scope::{Scope, text};
use super::table::{Route, RouteSet};
use crate::ruby::{Call, Code};

/// From the routes of Active Storage, Action Mailbox, Railties and turbo-rails.
#[rustfmt::skip]
const OF_RAILS: [&str; 15] = [
    "rails_blob", "rails_blob_representation*", "rails_direct_uploads", "rails_disk_service", "rails_info*", "rails_mailers",
    "rails_representation", "rails_service_blob*", "rails_storage_proxy", "rails_storage_redirect", "update_rails_disk_service",
    "rails_*_inbound_emails", "rails_mandrill_inbound_health_check", "*rails_conductor_*", "turbo_*_historical_location",
];

/// The module that a model names, what `only:` and `skip:` call its routes, and their names.
#[rustfmt::skip]
const OF_DEVISE: [(&str, &str, &[&str]); 7] = [
    ("database_authenticatable", "session", &["new_{}_session", "{}_session", "destroy_{}_session"]),
    ("recoverable", "password", &["new_{}_password", "edit_{}_password", "{}_password"]),
    ("registerable", "registration", &["cancel_{}_registration", "new_{}_registration", "edit_{}_registration", "{}_registration"]),
    ("confirmable", "confirmation", &["new_{}_confirmation", "{}_confirmation"]),
    ("lockable", "unlock", &["new_{}_unlock", "{}_unlock"]),
    ("omniauthable", "omniauth_callback", &["{}_*omniauth_authorize", "{}_*omniauth_callback"]),
    ("invitable", "invitation", &["accept_{}_invitation", "remove_{}_invitation", "new_{}_invitation", "{}_invitation"]),
];

/// Devise's own modules that draw nothing.
const WITHOUT_ROUTES: [&str; 4] = ["rememberable", "timeoutable", "trackable", "validatable"];

#[rustfmt::skip]
const OF_DOORKEEPER: [&str; 12] = [
    "native_oauth_authorization", "oauth_authorization", "oauth_token", "oauth_revoke", "oauth_introspect", "oauth_token_info",
    "oauth_applications", "oauth_application", "new_oauth_application", "edit_oauth_application",
    "oauth_authorized_applications", "oauth_authorized_application",
];

pub(super) fn add_those_of_rails(set: &mut RouteSet) {
    OF_RAILS.iter().for_each(|&name| set.add(Route { name: Some(name.to_owned()), ..Route::default() }));
}

impl Mapper<'_, '_> {
    pub(super) fn add_devise(&mut self, call: &Call, scope: &Scope) {
        let inflector = self.ruby.inflector();
        for resource in call.positional().iter().map(text) {
            let prefix = call.option("as").map(text).or(scope.name.clone()).map(|it| it + "_").unwrap_or_default();
            let name = call.option("singular").map_or_else(|| inflector.singular(&(prefix + &resource)), text);
            let class =
                call.option("class_name").map_or_else(|| inflector.camelize(&inflector.singular(&resource)), text);
            let model = self.ruby.module_in(&class, &[]).map(|model| self.ruby.ancestry(model));
            let declared = model.into_iter().flat_map(|it| it.macros_called("devise")).flat_map(Call::positional);
            let modules: Vec<_> = declared.map(Code::spelling).collect();
            // Another gem's module may have sessions, or routes of its own.
            let is_known = |module: &String| {
                WITHOUT_ROUTES.contains(&module.as_str()) || OF_DEVISE.iter().any(|it| it.0 == module)
            };
            let has_others = !modules.iter().all(is_known);
            let lists = |option, routes: &str| {
                call.option(option).map(|it| it.literals().any(|it| it.starts_with(routes) || it == "all"))
            };

            for (module, routes, names) in OF_DEVISE {
                let has_it = modules.is_empty() || has_others || modules.iter().any(|it| it == module);
                if has_it && lists("skip", routes) != Some(true) && lists("only", routes) != Some(false) {
                    names.iter().for_each(|it| self.add_helper(it.replace("{}", &name), call));
                }
            }
            let stems = modules.iter().filter(|it| !is_known(it)).map(|it| it.chars().take(4).collect::<String>());
            self.set.patterns.extend(stems.flat_map(|stem| [format!("*{name}_*{stem}*"), format!("*{stem}*_{name}*")]));
            self.set.devise_scopes.push((name, class));
        }
    }

    pub(super) fn add_doorkeeper(&mut self, call: &Call, scope: &Scope) {
        let prefix = scope.name.as_ref().map_or("oauth_".to_owned(), |outer| format!("{outer}_oauth_"));
        OF_DOORKEEPER.iter().for_each(|name| self.add_helper(name.replace("oauth_", &prefix), call));
        let renames = call.block.iter().flat_map(|block| Code::calls_in(&block.body)).any(|it| it.name == "as");
        self.set.patterns.extend(renames.then(|| "*oauth_*".to_owned()));
    }
}
