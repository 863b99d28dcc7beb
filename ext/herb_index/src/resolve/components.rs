//! The component that a template belongs to, and the components that it renders.

use super::{Definition, Resolver};
use crate::files::FilePath;
use crate::ruby::{Ancestry, Member, known};

/// What `ViewComponent::Base` has besides a view's methods, in versions 3 and 4.
#[rustfmt::skip]
const OF_COMPONENTS: [&str; 17] = [
    "before_render", "call", "content", "content?", "current_template", "format", "helpers", "i18n_scope", "output_postamble",
    "output_preamble", "render?", "render_in", "render_parent", "render_parent_to_string", "view_context", "virtual_path",
    "with_content",
];

impl<'i> Resolver<'i> {
    /// The class that stands beside the template, or beside its folder.
    pub(super) fn component(&self) -> Option<&'i Ancestry> {
        *self.component.get_or_init(|| {
            let (ruby, path) = (self.parts.ruby, Some(self.path).filter(|path| !path.is_partial())?);
            // In a folder of its own, the template has the name of the class once more.
            let folder = Some(path.folder())
                .filter(|it| FilePath(it).file_name() == path.base_name() || !path.is_under("views"));
            let file = [Some(path.stem()), folder]
                .into_iter()
                .flatten()
                .find_map(|stem| ruby.files.catalog().find(&format!("{stem}.rb")))?;
            let class = ruby.sheet(file).bodies.iter().find(|body| body.is_a_class() && body.is_in_its_own_file())?;
            ruby.module(&class.name).map(|module| ruby.ancestry(module)).filter(|ancestry| is_a_component(ancestry))
        })
    }

    pub(super) fn component_method(&self, component: &'i Ancestry, name: &str) -> Option<Definition<'i>> {
        let is_built_in =
            || OF_COMPONENTS.contains(&name) || known::OF_VIEWS.contains(name) || known::OF_OBJECTS.contains(name);
        let own = component.member(name).or_else(|| component.member(name.trim_end_matches('?'))).map(Definition::of);
        own.or_else(|| self.slot(component, name)).or_else(|| is_built_in().then_some(Definition::BuiltIn))
    }

    /// The `renders_one` or `renders_many` behind a method such as `with_header`.
    fn slot(&self, component: &'i Ancestry, method: &str) -> Option<Definition<'i>> {
        // Before version 3, a setter has no prefix.
        let wanted = method.strip_prefix("with_").unwrap_or(method);
        component.bodies().find_map(|body| {
            let mut slots = body.macros_called("renders_one").chain(body.macros_called("renders_many"));
            let slot = slots.find(|slot| {
                let name = slot.arguments.first().map(|it| it.spelling()).unwrap_or_default();
                let one = if slot.name == "renders_many" {
                    self.parts.ruby.inflector().singular(&name)
                } else {
                    name.clone()
                };
                // One with `types:` has a setter for each, which may be named freely.
                let of_a_type = slot.option("types").is_some()
                    && (wanted.starts_with(&one) || wanted != method && slot.literals().any(|it| it == wanted));
                name == "*" && wanted != method
                    || wanted == name
                    || wanted.trim_end_matches("_content") == one
                    || wanted == one
                    || of_a_type
            })?;
            Some(Definition::at(&body.path, slot.span))
        })
    }

    /// The names of a component's setters.
    pub(super) fn slot_setters(&self, component: &Ancestry) -> Vec<String> {
        let names = |name| component.macros_called(name).filter_map(|slot| slot.arguments.first()?.literal());
        let many = names("renders_many").map(|name| self.parts.ruby.inflector().singular(name));
        names("renders_one").map(str::to_owned).chain(many).map(|name| format!("with_{name}")).collect()
    }

    /// The `initialize` that `new` comes to, if it is written out once and nothing stands before it.
    pub(super) fn initializer_of(&self, class: &str) -> Option<&'i Member> {
        let ancestry = self.class_called(class)?;
        let has_its_own_new = ancestry.bodies().flat_map(|body| &body.members).any(|member| member.name == "new");
        let (body, initializer) = ancestry.member("initialize")?;
        // Whatever comes before it in the ancestry may bring another, as dry-initializer does.
        let mut before = ancestry.bodies().take_while(|it| it.name != body.name);
        let is_first = before.all(|it| {
            it.unfamiliar_macros.is_empty()
                && it.macros_called("option").chain(it.macros_called("param")).next().is_none()
        });
        let is_wrapped = ancestry.macros_called("prepend").next().is_some()
            || body.name != ancestry.modules[0].name && !ancestry.unseen.is_empty();
        let is_of_phlex = ancestry.base.as_deref().is_some_and(|base| base.starts_with("Phlex::"));
        let is_known = is_a_component(ancestry) || is_of_phlex || !ancestry.has_an_unseen_base();
        // `Data.define` turns arguments into keywords on their way.
        let is_wrapped = is_wrapped || ancestry.base.as_deref() == Some("Struct");
        (is_known && is_first && !is_wrapped && !has_its_own_new).then_some(initializer)
    }
}

pub(super) fn is_a_component(ancestry: &Ancestry) -> bool {
    ancestry.base.as_deref().is_some_and(|base| base.contains("Component"))
}
