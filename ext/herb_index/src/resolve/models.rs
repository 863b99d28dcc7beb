//! What Active Record makes of a class: its table, its columns and its associations.

use super::Resolver;
use crate::routes::Engine;
use crate::ruby::{Ancestry, Body, Code};
use crate::schema::Column;

/// What Active Record puts around the name of an attribute or an association to name its further methods.
#[rustfmt::skip]
const PREFIXES: [&str; 9] = ["saved_change_to_", "will_save_change_to_", "restore_", "clear_", "reset_", "reload_", "build_", "create_", "query_"];
#[rustfmt::skip]
const SUFFIXES: [&str; 17] = [
    "_previously_changed", "_previous_change", "_previously_was", "_before_last_save", "_before_type_cast", "_came_from_user",
    "_change_to_be_saved", "_changed", "_change", "_was", "_in_database", "_for_database", "_will_change", "_confirmation",
    "_attributes", "_ids", "_value",
];

pub(super) fn is_a_model(ancestry: &Ancestry) -> bool {
    matches!(ancestry.base.as_deref(), Some("ActiveRecord::Base" | "ApplicationRecord"))
}

impl<'i> Resolver<'i> {
    /// The attributes and associations that a method of this name may be one of, itself first.
    pub(super) fn stems_of(&self, method: &str) -> Vec<String> {
        let plain = method.trim_end_matches(['?', '!', '=']);
        let without_prefix = PREFIXES.iter().find_map(|prefix| plain.strip_prefix(prefix));
        let without_suffix =
            |name: &str| SUFFIXES.iter().find_map(|suffix| name.strip_suffix(suffix)).map(str::to_owned);
        let of_ids = plain.strip_suffix("_ids").map(|name| self.parts.ruby.inflector().plural(name));
        let forms = [Some(plain), without_prefix]
            .into_iter()
            .flatten()
            .flat_map(|name| [Some(name.to_owned()), without_suffix(name)]);
        let mut stems: Vec<_> = [Some(method.to_owned())].into_iter().chain(forms).chain([of_ids]).flatten().collect();
        stems.dedup();
        stems
    }

    /// None if its table is not known. Where two tables may be its own, those of both.
    pub(super) fn columns_of(&self, model: &Ancestry) -> Option<Vec<&'i Column>> {
        let tables: Vec<_> =
            self.table_names(model).iter().filter_map(|name| self.parts.schema.columns_of(name)).collect();
        (!tables.is_empty()).then(|| tables.into_iter().flatten().collect())
    }

    fn table_names(&self, model: &Ancestry) -> Vec<String> {
        if let Some(named) = model.macros_called("table_name=").find_map(|call| call.arguments.first()) {
            return vec![named.spelling().rsplit('.').next().unwrap_or_default().to_owned()];
        }
        let ruby = self.parts.ruby;
        let is_abstract = |body: &Body| {
            body.macros.iter().any(|call| matches!(call.name.as_str(), "abstract_class=" | "primary_abstract_class"))
        };
        let concrete = model
            .classes()
            .take_while(|class| class.name != "ApplicationRecord" && !class.bodies.iter().any(|it| is_abstract(it)));
        let names_its_own = model.bodies().flat_map(|body| &body.members).any(|member| member.name == "table_name");
        let Some(root) = concrete.last().filter(|_| !names_its_own) else { return Vec::new() };

        let path = ruby.inflector().plural(&ruby.inflector().underscore(&root.name));
        // A namespace may or may not put its name in front, and may choose another.
        let mut names: Vec<_> = std::iter::successors(Some(path.as_str()), |it| Some(it.split_once('/')?.1))
            .map(|it| it.replace('/', "_"))
            .collect();
        if let Some(last) = names.last().filter(|_| names.len() > 1).cloned() {
            let prefixers = ruby.bodies_with("table_name_prefix").filter(|body| root.name.starts_with(&body.name));
            let prefixes = prefixers
                .flat_map(|body| &body.members)
                .filter(|it| it.name == "table_name_prefix")
                .flat_map(|it| &it.literals);
            names.extend(prefixes.map(|prefix| format!("{prefix}{last}")));
        }
        names
    }

    /// The class at the other end. Active Record looks for it in the model, and then in each module around that.
    pub(super) fn associated_class(
        &self,
        model: &Ancestry,
        name: &str,
        class_name: Option<&str>,
        is_many: bool,
    ) -> Option<&'i Ancestry> {
        let (ruby, inflector) = (self.parts.ruby, self.parts.ruby.inflector());
        let by_its_name = || inflector.camelize(&if is_many { inflector.singular(name) } else { name.to_owned() });
        let scopes = std::iter::successors(Some(model.modules[0].name.as_str()), |it| Some(it.rsplit_once("::")?.0));
        let class = ruby.module_in(
            &class_name.map_or_else(by_its_name, str::to_owned),
            &scopes.map(str::to_owned).collect::<Vec<_>>(),
        )?;
        Some(ruby.ancestry(class)).filter(|ancestry| is_a_model(ancestry))
    }

    /// What Rails calls the routes of one record, and of all. None if the class chooses its own name.
    pub(super) fn route_keys(&self, model: &Ancestry) -> Option<(String, String)> {
        let is_renamed = model
            .bodies()
            .flat_map(|body| &body.members)
            .any(|it| matches!(it.name.as_str(), "model_name" | "to_model"));
        let name = &model.modules[0].name;
        let in_an_engine = |engine: &Engine| engine.namespace.as_ref().is_some_and(|it| name.starts_with(it.as_str()));
        let is_relative = name.contains("::")
            && (self.parts.routes.engines().iter().any(in_an_engine)
                || self.parts.ruby.sheets_with("use_relative_model_naming").next().is_some());
        let inflector = self.parts.ruby.inflector();
        let one = inflector.underscore(name).replace('/', "_");
        let many = Some(inflector.plural(&one)).filter(|it| *it != one).unwrap_or_else(|| format!("{one}_index"));
        (!is_renamed && !is_relative).then_some((one, many))
    }

    pub(super) fn has_subclasses(&self, class: &Ancestry) -> bool {
        let last = class.modules[0].name.rsplit("::").next().unwrap_or_default();
        let is_it = |superclass: &Code| superclass.constant().is_some_and(|it| it.rsplit("::").next() == Some(last));
        self.parts.ruby.bodies_with(last).any(|body| body.superclass.as_ref().is_some_and(is_it))
    }
}
